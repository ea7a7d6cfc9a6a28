use nalgebra::Vector3;

use super::*;
use crate::scene::measurements::AngleUnit;

/// That the runs are those released at these pitches, point for point.
pub(super) fn assert_runs(measured: &Measured, pitches: &[f64], text: &str) {
    assert_eq!(measured.runs.len(), pitches.len(), "{:?}\n{text}", measured.understood);
    for (run, &pitch) in measured.runs.iter().zip(pitches) {
        let expected = (0..12).map(|step| fall(pitch).at(50.0 * f64::from(step)).up_in_body);
        let gaps = run.points.iter().zip(expected).map(|(point, up)| (point.up_in_body() - up).norm());
        assert!(run.points.len() == 12 && gaps.fold(0.0, f64::max) < 1e-4, "{:?}\n{text}", measured.understood);
    }
}

fn quaternion_rows(write: impl Fn(f64, [f64; 4], Release) -> String) -> String {
    rows(40.0, |time, at| write(time, at.lab_from_body().coords.into(), at))
}

#[test]
fn one_run_is_read_however_it_is_written() {
    let (plain, table) = (plain_rows(40.0), format!("{HEADER}{}", plain_rows(40.0)));
    let with = |write: &dyn Fn(f64, f64, f64) -> String| rows(40.0, |time, at| write(time, at.pitch_deg, at.roll_deg));
    for text in [
        table.clone(),
        table.replace(',', ";").replace('.', ","),
        table.replace(',', "\t").replace("pitch (deg)", "PITCH [°]"),
        table.replace(',', " , ").replace('\n', "\n\n,,,\n"),
        table.replace(',', "   "),
        format!("# time pitch_deg roll_deg\n{}", plain.replace(',', " ")),
        format!("sep=,\nPitch, roll and time of disk 2\nfps,30\n\nt,PitchAngle,RollAngle\ns,deg,deg\n{plain}"),
        format!("{table}mean,59.08,14.83\n,14.35,29.22\nEnd of data\n"),
        format!("{table}700,inf,inf\n750,,\n800,NaN,3\n850,-9999,-9999\n"),
        format!("Zeit,pitch,roll\n{plain}"),
        format!("\"t\"\t\"pitch\"\t\"roll\"\n{}", with(&|t, p, r| format!("\"{}\"\t{t}\t{p}\t{r}", t / 50.0 + 1.0))),
        format!("frame,run time (s),pitch,roll\n{}", with(&|t, p, r| format!("{},{t},{p},{r}", t / 50.0))),
        format!("t,pitch_err,pitch_mean,roll_err,roll_mean\n{}", with(&|t, p, r| format!("{t},0.5,{p},0.7,{r}"))),
        format!("t,pitch ci,roll ci,pitch fit,roll fit\n{}", with(&|t, p, r| format!("{t},0.5,0.7,{p},{r}"))),
        format!("t,pitch/π,roll (π rad)\n{}", with(&|t, p, r| format!("{t},{},{}", p / 180.0, r / 180.0))),
        format!(
            "clock,t,pitch,roll\n{}",
            with(&|t, p, r| format!("x,12:{:02}:{:02},{p}°,{r}°", t as u32 / 60, t as u32 % 60))
        ),
        format!("t,qx,qy,qz,qw\n{}", quaternion_rows(|t, [x, y, z, w], _| format!("{t},{x},{y},{z},{w}"))),
        format!(
            "t,q0,q1,q2,q3,pitch,roll\n{}",
            quaternion_rows(|t, [x, y, z, w], at| format!("{t},{w},{x},{y},{z},{},{}", at.roll_deg, at.pitch_deg))
        ),
    ] {
        let measured = read(&text);
        assert_runs(&measured, &[40.0], &text);
        assert_eq!((measured.remarks.len(), measured.runs[0].times.len()), (0, 12), "{:?}\n{text}", measured.remarks);
    }
}

#[test]
fn runs_are_told_apart_by_structure_whatever_their_columns_are_called() {
    let labelled =
        |label: &str, pitch| plain_rows(pitch).lines().map(|line| format!("{label},{line}\n")).collect::<String>();
    let (first, second) = (plain_rows(40.0), plain_rows(65.0));
    let zipped = |a: &str, b: &str, between: &str| {
        a.lines().zip(b.lines()).map(|(a, b)| format!("{a}{between}{b}\n")).collect::<String>()
    };
    for text in [
        format!("Versuch,{HEADER}{}{}", labelled("7", 40.0), labelled("3", 65.0)),
        format!("blob,{HEADER}{}", zipped(&labelled("a", 40.0), &labelled("b", 65.0), "\n")),
        format!("run,{HEADER}{}{}", labelled("drop A", 40.0).replacen(' ', "\u{a0}", 3), labelled("drop B", 65.0)),
        format!("run,{HEADER}a{}b{}", labelled("", 40.0), labelled("", 65.0)),
        format!("first drop\n{HEADER}{first}\nsecond drop\n{HEADER}{second}"),
        format!("t,A pitch,A roll,t,B pitch,B roll\n{}", zipped(&first, &second, ",")),
        format!("{HEADER}{first}{second}"),
    ] {
        assert_runs(&read(&text), &[40.0, 65.0], &text);
    }
}

#[test]
fn odd_times_and_lost_frames_are_never_passed_in_silence() {
    let plain = plain_rows(40.0);
    let lines: Vec<&str> = plain.lines().collect();
    for (rows, remark) in [
        (format!("{plain}{plain}"), "starts again at line 14"),
        (format!("{plain}{}\n", lines[11]), "repeat at line 14"),
        (lines.iter().rev().map(|line| format!("{line}\n")).collect(), "sorted by time"),
        (plain.replace(lines[3], "150,0,0").replace(lines[4], "200,0,0"), "zeros at lines 5–6"),
    ] {
        let measured = read(&format!("{HEADER}{rows}"));
        assert!(measured.remarks.concat().contains(remark), "{:?}", measured.remarks);
    }
    let upright = read(&format!("{HEADER}0,0,0\n1,0.5,0\n2,20,0\n"));
    assert_eq!(upright.runs[0].points.len(), 3);
}

#[test]
fn corrections_overrule_every_guess() {
    let plain = plain_rows(40.0);
    let text = |value: &str| Some(value.to_owned());
    for source in [
        Measurements { columns: text("time,pitch,roll"), ..inline(&plain) },
        Measurements { columns: text("pitch=θ,roll=3"), ..inline(&format!("t,θ,φ\n{plain}")) },
        Measurements { unit: Some(AngleUnit::Degrees), ..inline(&format!("t,pitch (rad),roll (rad)\n{plain}")) },
        Measurements { skip: text("2-3, 16"), ..inline(&format!("{HEADER}0,1,1\n0,2,2\n{plain}900,3,3\n")) },
    ] {
        assert_runs(&Measured::read(&source).unwrap(), &[40.0], &format!("{source:?}"));
    }
    let twice = inline(&format!("{HEADER}{plain}{plain}600,0,0\n"));
    let whole = Measured::read(&Measurements { no_split: true, keep_zeros: true, ..twice }).unwrap();
    assert_eq!((whole.runs.len(), whole.runs[0].points.len()), (1, 25));
}

#[test]
fn each_convention_gives_the_up_direction_of_its_rotations() {
    let (yaw, pitch, roll) = (20_f64.to_radians(), 35_f64.to_radians(), 50_f64.to_radians());
    let [(sy, cy), (sp, cp), (sr, cr)] = [yaw, pitch, roll].map(f64::sin_cos);
    for (convention, up) in [
        (Convention::Zxy, [-cp * sr, sp, cp * cr]),
        (Convention::Zyx, [-sp, cp * sr, cp * cr]),
        (Convention::Xyz, [sr * sy - cr * sp * cy, sr * cy + cr * sp * sy, cr * cp]),
        (Convention::Zxz, [sp * sr, sp * cr, cp]),
        (Convention::Zyz, [-sp * cr, sp * sr, cp]),
    ] {
        let source = Measurements { convention: Some(convention), ..inline("yaw,pitch,roll\n20,35,50\n") };
        let found = Measured::read(&source).unwrap().runs[0].points[0].up_in_body();
        assert!((found - Vector3::from(up)).norm() < 1e-12, "{convention:?}");
    }
}

#[test]
fn a_table_that_cannot_be_read_is_refused_with_its_cause_and_remedy() {
    for (text, expected) in [
        ("title\npitch,roll\n30,40\n\n\n3O,40\n", "runs.csv:6: '3O' under \"pitch\""),
        ("pitch,roll\n30,5,40,5\n", "runs.csv:2: the row has more cells"),
        ("x,y\n1,2\n", "its columns are x, y"),
        ("0,40,90\n", "3 columns and no header). Say what each column holds"),
        ("pitch,roll\n", "has no rows"),
        ("pitch,roll\n1,2\n", "degrees or radians"),
        ("pitch (rad),roll (rad)\n40,90\n", "90 is not plausible"),
    ] {
        let message = Measured::read(&inline(text)).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn a_workbook_is_read_from_its_first_sheet_with_angles() {
    let file = Some(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/runs.xlsx").into());
    let measured = Measured::read(&Measurements { file, ..Measurements::default() }).unwrap();
    assert_eq!(
        measured.runs[0].points,
        [(40.0, 90.0), (43.09, 21.54)].map(|(pitch, roll)| Release::tilted(pitch, roll))
    );
    assert!(measured.understood[0].1.contains("Drop 1") && measured.understood[1].1.contains("Notes"));
}

#[test]
fn mangled_tables_are_refused_or_give_finite_runs() {
    crate::reference::seeds().into_iter().for_each(mangle_tables);
}

fn mangle_tables(seed: u64) {
    let mut random = fastrand::Rng::with_seed(seed);
    let table = format!(
        "note\nrun,t,pitch,roll,qw,qx,qy,qz\n{}",
        quaternion_rows(|t, q, at| format!(
            "a,{t},{:.1},{:.1},{:.2},{:.2},{:.2},{:.2}",
            at.pitch_deg, at.roll_deg, q[3], q[0], q[1], q[2]
        ))
    );
    let pieces = [
        ",", ";", "\n", "\"", " ", "(", "#", "1e308", "-", "π", "pitch", "0,0", ":", "nan", "", "1:2:", " PM", "T",
        "é", "1,000",
    ];
    for _ in 0..3000 {
        let mut text: Vec<char> = table.chars().collect();
        for _ in 0..random.usize(1..8) {
            let start = if random.bool() { random.usize(..40) } else { random.usize(..text.len() - 9) };
            text.splice(start..start + random.usize(..9), random.choice(pieces).unwrap().chars());
        }
        let text: String = text.into_iter().collect();
        for run in Measured::read(&inline(&text)).map(|measured| measured.runs).unwrap_or_default() {
            assert!(
                !run.points.is_empty() && run.points.iter().all(|point| point.up_in_body().sum().is_finite()),
                "{text}"
            );
        }
    }
}
