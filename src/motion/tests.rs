use std::f64::consts::SQRT_2;

use nalgebra::{Vector3, Vector4, Vector6};

use super::*;
use crate::body::{Kind, Mobility, Release, Shape, wrap_deg};
use crate::progress::Progress;
use crate::reference::{self, mobility};
use crate::stokes::{Method, Settings, solve};

fn released(radius: f64, pitch: f64, roll: f64) -> Trajectory {
    Trajectory::new(mobility(radius), Release::tilted(pitch, roll))
}

fn random_releases(count: usize) -> impl Iterator<Item = Trajectory> {
    let mut random = fastrand::Rng::with_seed(3);
    (0..count).map(move |_| {
        let [yaw_deg, pitch_deg, roll_deg] = [(); 3].map(|()| {
            if random.u8(..5) == 0 { 90.0 * f64::from(random.i8(-5..5)) } else { 900.0 * random.f64() - 450.0 }
        });
        let resistance = reference::round_disk([0.35, 0.5, 1.0, 16.0, f64::INFINITY][random.usize(..5)]);
        let ballast = if random.bool() { 0.0 } else { 0.4 * random.f64() - 0.2 };
        Trajectory::new(Mobility::new(&resistance, ballast).unwrap(), Release { yaw_deg, pitch_deg, roll_deg })
    })
}

#[test]
fn every_reference_orbit_is_matched() {
    for row in reference::table(include_str!("../../tests/data/orbits.csv")) {
        let trajectory = released(row[0], row[1], row[2]);
        assert!((trajectory.period().unwrap() / row[3] - 1.0).abs() < 1e-6, "{row:?}");
        assert!((trajectory.turn_per_period_deg().unwrap() - row[4]).abs() < 1e-4, "{row:?}");
        let (pose, position) = (trajectory.at(row[5]), Vector3::from_row_slice(&row[6..9]));
        assert!((pose.position - position).norm() < 1e-6 * position.norm(), "{row:?}");
        let (found, expected) = (Vector4::from(pose.quaternion()), Vector4::from_row_slice(&row[9..]));
        assert!((found - expected).amax().min((found + expected).amax()) < 1e-5, "{row:?}");
    }
}

/// The paper's equations for (x1, x2, x3, yaw, pitch, roll), with its appendix's C12 and C21 exchanged.
fn papers_rates(state: Vector6<f64>) -> Vector6<f64> {
    let resistance = reference::round_disk(0.5);
    let ([k1, k2, k3, o1, o2, _], [c21, c12]) = (resistance.matrix().diagonal().into(), resistance.couplings());
    let (rolling, pitching) = (k1 * o2 - c12 * c12, k2 * o1 - c21 * c21);
    let (a, b) = (c21 / pitching, c12 / rolling);
    let [(sy, cy), (sp, cp), (sr, cr)] = [3, 4, 5].map(|i| state[i].sin_cos());
    let (m1, m2, m3) = (o2 / rolling, o1 / pitching, 1.0 / k3);
    let (across, along) = ((m1 - m3) * cp * sr * cr, (m1 * sr * sr + m3 * cr * cr - m2) * sp * cp);
    let sinking = m2 * sp * sp + (m1 * sr * sr + m3 * cr * cr) * cp * cp;
    let angles = [-a * sr * sp / cp, a * sp * cr, sr / cp * (a - (a + b) * cp * cp)];
    Vector6::new(cy * across - sy * along, sy * across + cy * along, -sinking, angles[0], angles[1], angles[2])
}

#[test]
fn the_papers_angle_equations_agree_away_from_their_singularity() {
    let release = Release { yaw_deg: 20.0, pitch_deg: 70.0, roll_deg: 100.0 };
    let trajectory = Trajectory::new(mobility(0.5), release);
    let mut state = Vector6::new(0.0, 0.0, 0.0, 20.0_f64.to_radians(), 70.0_f64.to_radians(), 100.0_f64.to_radians());
    for _ in 0..1500 {
        let first = papers_rates(state);
        let second = papers_rates(state + 0.5 * first);
        let third = papers_rates(state + 0.5 * second);
        state += (first + 2.0 * (second + third) + papers_rates(state + third)) / 6.0;
    }
    let pose = trajectory.at(1500.0);
    let angles = trajectory.angles(&pose);
    assert!((pose.position - state.xyz()).norm() < 1e-6, "{} {state}", pose.position);
    for (found, expected) in [angles.yaw_deg, angles.pitch_deg, angles.roll_deg].into_iter().zip(&state.as_slice()[3..])
    {
        assert!(wrap_deg(found - expected.to_degrees()).abs() < 1e-5);
    }
}

#[test]
fn the_centre_falls_along_a_right_handed_helix() {
    let mobility = mobility(0.5);
    let (pitch, turn) = (mobility.centre_pitch_deg().unwrap(), mobility.helix_period().unwrap());
    assert!((pitch - 76.45).abs() < 0.01 && (turn - 969.0).abs() < 0.5);
    for offset in [0.0, 1e-9, 1e-5, 1e-3] {
        let helix = released(0.5, pitch + offset, 90.0);
        assert_eq!(helix.handedness(), Some(Handedness::Right));
        assert!((helix.period().unwrap() * SQRT_2 / turn - 1.0).abs() < 1e-6);
        assert!(helix.at(turn).position.xy().norm() < 1e-3);
        assert!((helix.angles(&helix.at(turn / 4.0)).yaw_deg + 90.0).abs() < 0.01);
    }
}

#[test]
fn saddles_fall_straight_for_ever() {
    for (pitch, roll) in [(0.0, 0.0), (180.0, 0.0), (0.0, 180.0), (-180.0, 540.0)] {
        let trajectory = released(0.5, pitch, roll);
        let pose = trajectory.at(1e9);
        assert_eq!((pose.position.xy().norm(), trajectory.period(), trajectory.handedness()), (0.0, None, None));
        assert_eq!(pose.lab_from_body, trajectory.release.lab_from_body());
    }
}

#[test]
fn separatrices_end_on_a_saddle() {
    for (pitch, roll, final_e3) in
        [(10.0, 0.0, -1.0), (30.0, 180.0, -1.0), (90.0, 37.0, -1.0), (0.0, 170.0, 1.0), (180.0, 10.0, 1.0)]
    {
        let trajectory = released(0.5, pitch, roll);
        assert_eq!(trajectory.period(), None);
        assert!((trajectory.at(1e7).up_in_body.z - final_e3).abs() < 1e-12, "{pitch} {roll}");
    }
}

#[test]
fn a_flat_disk_glides_without_turning() {
    let trajectory = released(f64::INFINITY, 45.0, 0.0);
    assert_eq!(trajectory.mobility.kind(), Kind::Drifter);
    assert!((trajectory.at(64.0).position - Vector3::new(0.0, -1.0, -5.0)).norm() < 1e-8);
}

#[test]
fn ballast_turns_the_flutterer_into_a_settler() {
    let with = |ballast| Mobility::new(&reference::round_disk(0.5), ballast).unwrap();
    assert_eq!([with(0.0148).kind(), with(0.015).kind()], [Kind::Flutterer, Kind::Settler]);
    assert!((Trajectory::new(with(0.05), Release::tilted(120.0, 20.0)).at(1e6).up_in_body.z - 1.0).abs() < 1e-12);
}

#[test]
fn the_invariant_is_kept_and_the_angles_give_the_attitude() {
    for trajectory in random_releases(200) {
        let (a, b) = (trajectory.mobility.pitch_rate(), trajectory.mobility.roll_rate());
        let invariant = |up: Vector3<f64>| (a * up.x.abs().ln() + b * up.y.abs().ln()) / (a.abs() + b.abs());
        for fraction in [0.0, 0.37, 0.8, 5.6] {
            let pose = trajectory.at(fraction * trajectory.cycle());
            assert!((pose.lab_from_body * pose.up_in_body - Vector3::z()).norm() < 1e-9, "{:?}", trajectory.release);
            assert!(trajectory.angles(&pose).lab_from_body().angle_to(&pose.lab_from_body) < 1e-7);
            let drift = invariant(pose.up_in_body) - invariant(trajectory.release.up_in_body());
            assert!(pose.up_in_body.xy().abs().min() < 1e-300 || a == 0.0 || drift.abs() < 1e-9, "{drift}");
        }
    }
}

#[test]
fn the_mirror_twin_follows_the_mirrored_path() {
    for trajectory in random_releases(100) {
        let twin = Trajectory::new(trajectory.mobility, trajectory.release.mirror_twin());
        let time = 2.3 * trajectory.cycle();
        let (own, mirrored) =
            (trajectory.at(time).position, twin.at(time).position.component_mul(&Vector3::new(-1.0, 1.0, 1.0)));
        assert!((own - mirrored).norm() < 1e-9 * own.norm(), "{:?}", trajectory.release);
        assert!(trajectory.handedness().is_none() || trajectory.handedness() != twin.handedness());
    }
}

#[test]
fn any_angles_fold_into_the_plane_without_stray_lines() {
    for trajectory in random_releases(200) {
        let outline = trajectory.outline();
        for pair in outline.windows(2) {
            let (from, to) = (pair[0].phase, pair[1].phase);
            assert!(to.iter().all(|angle| (0.0..=180.0).contains(angle)));
            let along_the_singular_line = (from.x - 90.0).abs() < 2.0 && (to.x - 90.0).abs() < 2.0;
            assert!((to - from).norm() < 2.1 || along_the_singular_line, "{:?}: {from} to {to}", trajectory.release);
        }
        let folded = Trajectory::new(trajectory.mobility, Release::tilted(outline[0].phase.x, outline[0].phase.y));
        assert_eq!(folded.handedness(), trajectory.handedness());
        assert!((folded.release.up_in_body().abs() - trajectory.release.up_in_body().abs()).norm() < 1e-12);
    }
}

fn nearly_flat(radius: f64) -> Mobility {
    let settings = Settings { method: Method::BoundaryIntegral, ..Settings::default() };
    let solution = solve(Shape::round(radius).unwrap(), settings, &Progress::default()).unwrap();
    Mobility::new(&solution.resistance, 0.0).unwrap()
}

#[test]
fn ever_flatter_disks_follow_one_limiting_path() {
    for (pitch, roll) in [(40.0, 60.0), (10.0, 90.0), (130.0, 175.0)] {
        let turn_and_path = |radius: f64| {
            let trajectory = Trajectory::new(nearly_flat(radius), Release::tilted(pitch, roll));
            let period = trajectory.period().unwrap();
            (trajectory.turn_per_period_deg().unwrap(), trajectory.at(7.3 * period).position / period)
        };
        let limit = turn_and_path(1e3);
        for (turn, position) in [1e4, 1e6, 1e15, 1e30].map(turn_and_path) {
            assert!(wrap_deg(turn - limit.0).abs() < 1e-3 && (position - limit.1).norm() < 1e-6, "{turn} {position}");
        }
    }
}

#[test]
fn a_body_that_only_pitches_falls_straight_when_its_pitch_is_too_small_to_grow() {
    let trajectory =
        Trajectory::new(mobility(0.5).with_rates([mobility(0.5).pitch_rate(), 0.0]), Release::tilted(1e-300, 90.0));
    assert_eq!(trajectory.outline().len(), 1);
}

#[test]
fn a_path_is_unbroken_from_one_period_to_the_next() {
    for trajectory in random_releases(100) {
        for join in trajectory.period().into_iter().flat_map(|period| [period, 2.0 * period, 37.0 * period]) {
            let [before, after] = [-1e-5, 1e-5].map(|offset| trajectory.at(join + offset));
            assert!((after.position - before.position).norm() < 1e-5, "{:?}", trajectory.release);
            assert!((*after.lab_from_body - *before.lab_from_body).norm() < 1e-5, "{:?}", trajectory.release);
        }
    }
}

#[test]
fn nearly_flat_disks_and_tiny_angles_stay_finite() {
    for radius in [100.0, 1e6, 1e30, 1e120, 1e308] {
        let mobility = nearly_flat(radius);
        for (pitch, roll) in [(30.0, 60.0), (1e-300, 1e-300), (89.999_999_999, 90.0)] {
            let trajectory = Trajectory::new(mobility, Release::tilted(pitch, roll));
            let pose = trajectory.at(0.7 * trajectory.cycle());
            assert!(
                (pose.up_in_body.norm() - 1.0).abs() < 1e-6 && pose.position.z.is_finite(),
                "{radius} {pitch}: {pose:?}"
            );
            assert!(radius > 1e30 || trajectory.period().is_some(), "{radius} {pitch}");
        }
    }
}

#[test]
fn the_portraits_orbits_are_closed_and_nest_round_the_centre() {
    let (orbits, centre) = (portrait(&mobility(0.5)), mobility(0.5).centre_pitch_deg().unwrap());
    let pitches = |orbit: &Vec<_>| orbit.iter().map(|sample: &Sample| sample.phase.x).collect::<Vec<f64>>();
    let lowest: Vec<f64> = orbits.iter().map(|orbit| pitches(orbit).into_iter().fold(90.0, f64::min)).collect();
    assert!(lowest.len() == 6 && lowest.is_sorted() && lowest[5] < centre, "{lowest:?}");
    for orbit in &orbits {
        assert!((orbit[0].phase - orbit[orbit.len() - 1].phase).norm() < 1e-6);
        assert!(pitches(orbit).into_iter().any(|pitch| pitch > centre));
    }
}
