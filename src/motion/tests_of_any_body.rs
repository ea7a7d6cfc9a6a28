use nalgebra::{Matrix3, Matrix6, Rotation3, Vector3, Vector4};

use super::*;
use crate::body::{Mobility, Release, Resistance};
use crate::reference;

fn pinched(body: usize, weight_at: [f64; 3]) -> Mobility {
    Mobility::with_weight_at(&reference::pinched_resistances()[body].1, weight_at).unwrap()
}

/// A body whose B is a hundredth of this.
fn spinning(spin: Matrix3<f64>) -> Mobility {
    let mut mobility = Matrix6::identity() * 0.1;
    mobility.fixed_view_mut::<3, 3>(3, 0).copy_from(&(-0.01 * spin));
    mobility.fixed_view_mut::<3, 3>(0, 3).copy_from(&(-0.01 * spin.transpose()));
    Mobility::new(&Resistance::from_solver(mobility.try_inverse().unwrap()).unwrap(), 0.0).unwrap()
}

#[test]
fn every_reference_fall_is_matched() {
    for fall in reference::pinched()["falls"].as_array().unwrap() {
        let numbers = |field: &str| serde_json::from_value::<Vec<f64>>(fall[field].clone()).unwrap();
        let mobility = pinched(fall["body"].as_u64().unwrap() as usize, numbers("weight_at").try_into().unwrap());
        let [yaw_deg, pitch_deg, roll_deg] = numbers("yaw_pitch_roll_deg").try_into().unwrap();
        let pose = Trajectory::new(mobility, Release { yaw_deg, pitch_deg, roll_deg }).at(fall["t"].as_f64().unwrap());
        let (found, expected) = (Vector4::from(pose.quaternion()), Vector4::from_vec(numbers("quaternion")));
        let errors = [
            (pose.position - Vector3::from_vec(numbers("position"))).amax() / pose.position.norm(),
            (found - expected).amax().min((found + expected).amax()),
        ];
        println!("{errors:?}");
        assert!(errors.iter().all(|&error| error < 1e-6), "{fall}: {errors:?}");
    }
}

#[test]
fn the_order_of_reading_changes_nothing() {
    let released = || Trajectory::new(pinched(0, [0.001, 0.0, 0.0]), Release::tilted(30.0, 60.0));
    let (times, forwards, backwards) = ([3.0, 777.7, 5e3, 4e4, 1e9], released(), released());
    let poses = times.map(|time| forwards.at(time));
    assert!(times.iter().zip(poses).rev().all(|(&time, pose)| backwards.at(time) == pose));
}

#[test]
fn a_pinched_disk_keeps_to_its_mirror_plane_and_leaves_it_from_the_slightest_tilt() {
    let [exact, slight] = [0.0, 1e-60].map(|roll| Trajectory::new(pinched(1, [0.0; 3]), Release::tilted(20.0, roll)));
    assert!(exact.at(1e6).up_in_body.x == 0.0 && exact.fate() == Fate::Glide);
    let helix = slight.ending().state.unwrap();
    assert!(slight.fate() == Fate::Helix && (slight.at(1e7).up_in_body - helix.direction()).norm() < 1e-9);
}

#[test]
fn a_turned_disks_matrix_gives_the_same_closed_orbits() {
    let turn = Rotation3::from_euler_angles(0.3, -1.1, 0.7);
    let mut both = Matrix6::zeros();
    [0, 3].into_iter().for_each(|k| both.fixed_view_mut::<3, 3>(k, k).copy_from(turn.matrix()));
    let turned = Resistance::from_solver(both * reference::round_disk(0.5).matrix() * both.transpose()).unwrap();
    let plain = Trajectory::new(reference::mobility(0.5), Release::tilted(50.0, 70.0));
    let general =
        Trajectory::new(Mobility::new(&turned, 0.0).unwrap(), Release::with_up(turn * plain.release.up_in_body()));
    assert!((general.period().unwrap() / plain.period().unwrap() - 1.0).abs() < 1e-8);
    assert_eq!((general.fate(), general.handedness()), (Fate::Periodic, plain.handedness()));
}

#[test]
fn rounding_in_a_forbidden_entry_leaves_a_flutterer_fluttering() {
    let mut rows = reference::round_disk(0.5).rows();
    (rows[3][2], rows[2][3]) = (5e-4, 5e-4);
    assert_eq!(Mobility::new(&Resistance::from_rows(rows).unwrap(), 0.0).unwrap(), reference::mobility(0.5));
}

#[test]
fn a_light_disk_makes_the_same_motion_upside_down() {
    let (heavy, release) = (pinched(1, [0.0; 3]), Release::tilted(50.0, 70.0));
    let sinking = Trajectory::new(heavy, release);
    let rising = Trajectory::new(heavy.reversed(), Release { pitch_deg: 230.0, ..release });
    let flipped = rising.at(3000.0).position.component_mul(&Vector3::new(1.0, -1.0, -1.0));
    assert!((flipped - sinking.at(3000.0).position).norm() < 1e-8 && rising.handedness() == sinking.handedness());
}

#[test]
fn the_fate_of_random_bodies_is_where_long_integration_ends() {
    let (mut random, mut limit_cycles, mut undecided) = (fastrand::Rng::with_seed(5), 0, 0);
    for _ in 0..150 {
        let general = Matrix3::from_fn(|_, _| 2.0 * random.f64() - 1.0);
        // Limit cycles belong to matrices that are not far from symmetric.
        let mobility = spinning(general + general.transpose() * random.f64().sqrt());
        let trajectory = Trajectory::new(mobility, Release::tilted(360.0 * random.f64(), 180.0 * random.f64()));
        let (ending, skeleton) = (trajectory.ending(), Skeleton::of(&mobility));
        assert!(skeleton.states.iter().all(|state| {
            (mobility.spin_in_body(state.direction()) - state.direction() * state.spin).norm() < 1e-10
        }));
        let distance = |state: &SteadyState, time: f64| (trajectory.at(time).up_in_body - state.direction()).norm();
        match ending.state {
            _ if !ending.is_sure => undecided += 1,
            Some(state) => {
                let nearest = skeleton.states.iter().min_by(|a, b| distance(a, 3e5).total_cmp(&distance(b, 3e5)));
                assert!(state.stability == Stability::Stable && nearest == Some(&state), "{mobility:?}");
            }
            None => {
                let repeats = |cycle: &LimitCycle| {
                    (trajectory.at(1e6).up_in_body - trajectory.at(1e6 + cycle.period).up_in_body).norm() < 1e-3
                };
                assert!(skeleton.cycles.iter().any(|cycle| cycle.attracts && repeats(cycle)), "{mobility:?}");
                limit_cycles += 1;
            }
        }
    }
    assert!(limit_cycles > 0 && undecided < 15, "{limit_cycles} {undecided}");
}

#[test]
fn a_motion_that_never_settles_is_given_up_and_says_when() {
    // So nearly symmetric a body that its laps neither close nor narrow in the steps allowed.
    let trajectory = Trajectory::new(
        spinning(Matrix3::new(1.0, 1e-6, 2e-6, 0.0, 2.0, 1e-6, 0.0, 0.0, 3.0)),
        Release::tilted(30.0, 20.0),
    );
    let end = trajectory.given_up_before(1e12).unwrap();
    assert!(end > 1e5 && trajectory.given_up_before(0.5 * end).is_none(), "{end}");
    assert!((trajectory.at(2.0 * end).up_in_body - trajectory.at(end).up_in_body).norm() < 1e-12);
}
