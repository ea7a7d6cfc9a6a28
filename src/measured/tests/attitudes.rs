use clap::ValueEnum;
use nalgebra::{UnitQuaternion, Vector3};

use super::tables::assert_runs;
use super::*;
use crate::scene::measurements::TableUp;

/// As x, y, z, w.
fn cells(turn: UnitQuaternion<f64>) -> String {
    format!("{:.6},{:.6},{:.6},{:.6}", turn.i, turn.j, turn.k, turn.w)
}

fn scalar_first(turn: UnitQuaternion<f64>) -> String {
    format!("{:.6},{:.6},{:.6},{:.6}", turn.w, turn.i, turn.j, turn.k)
}

fn with_y_up(turn: UnitQuaternion<f64>) -> UnitQuaternion<f64> {
    let table_from_ours = UnitQuaternion::from_axis_angle(&Vector3::x_axis(), -std::f64::consts::FRAC_PI_2);
    table_from_ours * turn * table_from_ours.inverse()
}

/// A row for each time, from the attitudes of the disks released at 40° and at 65°.
fn two_bodies(write: impl Fn(f64, Release, Release) -> String) -> String {
    let second = fall(65.0);
    rows(40.0, |time, at| write(time, at, second.angles(&second.at(time))))
}

#[test]
fn a_quaternion_is_told_from_a_position_with_the_same_names() {
    let position_first =
        rows(40.0, |time, at| format!("{time},0.01,0.02,{},{}", -time / 1e3, cells(at.lab_from_body())));
    let position_last =
        rows(40.0, |time, at| format!("{time},{},0.01,0.02,{}", cells(at.lab_from_body()), -time / 1e3));
    for text in [
        format!("t,X,Y,Z,X,Y,Z,W\n{position_first}"),
        format!("t,X,Y,Z,X.1,Y.1,Z.1,W\n{position_first}"),
        format!("t,X,Y,Z,W,X,Y,Z\n{position_last}"),
    ] {
        assert_runs(&read(&text), &[40.0], &text);
    }
}

#[test]
fn no_second_body_is_dropped() {
    let quaternions = two_bodies(|t, a, b| format!("{t},{},{}", cells(a.lab_from_body()), cells(b.lab_from_body())));
    let angles = |between: &str| {
        two_bodies(|t, a, b| format!("{t};{};{};{between}{};{}", a.pitch_deg, a.roll_deg, b.pitch_deg, b.roll_deg))
    };
    for text in [
        format!("t,A_qx,A_qy,A_qz,A_qw,B_qx,B_qy,B_qz,B_qw\n{quaternions}"),
        format!("t,qx1,qy1,qz1,qw1,qx2,qy2,qz2,qw2\n{quaternions}"),
        format!("t,x_red,y_red,z_red,w_red,x_blue,y_blue,z_blue,w_blue\n{quaternions}"),
        format!("t,X,Y,Z,W,X,Y,Z,W\n{quaternions}"),
        format!("t;pitch;roll\n{}", angles(";")),
        format!(
            "bodies;2\npitch;roll\n{}",
            two_bodies(|_, a, b| format!("{};{};;{};{}", a.pitch_deg, a.roll_deg, b.pitch_deg, b.roll_deg))
        ),
    ] {
        assert_runs(&read(&text), &[40.0, 65.0], &text);
    }
    let names: Vec<_> = read(&format!("t,A_q1,A_q2,A_q3,A_q4,B_q1,B_q2,B_q3,B_q4\n{quaternions}")).runs;
    assert_eq!([&names[0].name, &names[1].name], ["A", "B"]);

    assert!(Measured::read(&inline("x;pitch;roll\n0;40;90;;1;65\n0;41;80;;1;66\n")).is_err());

    let unnamed = inline(&format!("t;pitch;roll\n{}", angles("")));
    let refusal = Measured::read(&unnamed).unwrap_err().to_string();
    assert!(refusal.contains("5 against 3") && !refusal.contains("commas"), "{refusal}");
    let columns = advised(&refusal, "--measured-columns").map(str::to_owned);
    assert_runs(&Measured::read(&Measurements { columns, ..unnamed }).unwrap(), &[40.0, 65.0], &refusal);
}

/// The table with the corrections that the remarks advise, if they advise any.
fn as_advised(text: &str) -> Option<Measurements> {
    let remarks = fits_and_remarks(&inline(text), None).1.concat();
    let corrected = Measurements {
        convention: advised(&remarks, "--measured-convention").map(|word| Convention::from_str(word, false).unwrap()),
        up: advised(&remarks, "--measured-up").map(|word| TableUp::from_str(word, false).unwrap()),
        columns: advised(&remarks, "--measured-columns").map(str::to_owned),
        ..inline(text)
    };
    (corrected != inline(text)).then_some(corrected)
}

type Writer = fn(UnitQuaternion<f64>) -> String;

/// Each is a header, and how such a table writes an attitude.
const MISREAD: [(&str, Writer); 7] = [
    ("q1,q2,q3,q4", scalar_first),
    ("q0,q1,q2,q3", cells),
    ("X,Y,Z,W", |turn| cells(with_y_up(turn))),
    ("qx,qy,qz,qw", |turn| cells(turn.inverse())),
    ("q1,q2,q3,q4", |turn| scalar_first(with_y_up(turn.inverse()))),
    ("roll (rad),pitch (rad),yaw (rad)", |turn| format!("{:?}", turn.euler_angles()).replace(['(', ')'], "")),
    ("roll (rad),pitch (rad),yaw (rad)", |turn| {
        format!("{:?}", with_y_up(turn).euler_angles()).replace(['(', ')'], "")
    }),
];

#[test]
fn a_misread_attitude_gets_the_correction_that_mends_it() {
    for (header, write) in MISREAD {
        let text = format!("t,{header}\n{}", rows(40.0, |time, at| format!("{time},{}", write(at.lab_from_body()))));
        let corrected = as_advised(&text).unwrap_or_else(|| panic!("no advice for\n{text}"));
        assert_runs(&Measured::read(&corrected).unwrap(), &[40.0], &text);
    }
}

#[test]
fn advice_on_noisy_runs_of_any_length_is_right_or_absent() {
    for seed in reference::seeds() {
        let mut random = fastrand::Rng::with_seed(seed);
        for (header, write) in MISREAD {
            let pitch = 15.0 + 55.0 * random.f64();
            let fall = Trajectory::new(
                reference::mobility(0.5),
                Release { yaw_deg: 360.0 * random.f64(), ..Release::tilted(pitch, 90.0) },
            );
            let (start, step) = (900.0 * random.f64(), 1.0 + 30.0 * random.f64());
            let mut text = format!("t,{header}\n");
            for time in (0..20).map(|k| start + step * f64::from(k)) {
                let noise = UnitQuaternion::from_scaled_axis(Vector3::from_fn(|_, _| 0.02 * (random.f64() - 0.5)));
                text += &format!("{time},{}\n", write(noise * fall.at(time).lab_from_body));
            }
            let Some(corrected) = as_advised(&text) else { continue };
            let first = Measured::read(&corrected).unwrap().runs[0].points[0].up_in_body();
            assert!((first - fall.at(start).up_in_body).norm() < 0.03, "seed {seed}: {corrected:?}");
        }
    }
}

#[test]
fn a_run_that_follows_no_orbit_gets_no_advice() {
    let drift = (0..8).map(f64::from).map(|k| (k, Release::tilted(3.0 + 0.8 * k, 6.0 - 0.5 * k)));
    let rows: String =
        drift.map(|(k, at)| format!("{k},{},{},{}\n", at.pitch_deg, at.roll_deg, cells(at.lab_from_body()))).collect();
    for header in ["t,pitch (deg),roll (deg),qx,qy,qz,qw", "t,pitch (deg),roll (deg),a,b,c,d", "t,a,b,q1,q2,q3,q4"] {
        assert_eq!(as_advised(&format!("{header}\n{rows}")), None);
    }
}
