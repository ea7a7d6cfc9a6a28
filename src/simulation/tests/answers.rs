//! The lessons' exercises carried out on the model, and their answers compared. The lessons' own tests have the rest.

use std::f64::consts::PI;

use nalgebra::Vector3;

use super::lessons::{final_up, path, torques};
use super::*;
use crate::body::{Kind, PLASTICS, Units};
use crate::motion::{Fate, Handedness};
use crate::numbers::rounded;
use crate::simulation::{Activity, DiskMotion, Runner, SheetFields, SurfaceFields};
use crate::stokes::Quality;

fn tilted(name: &str, pitch: f64, roll: f64) -> Simulation {
    edited(name, |scene| scene.disks[0].set_release(crate::body::Release::tilted(pitch, roll)))
}

/// The pitching and the rolling at the release, in lab axes.
fn spins(simulation: &Simulation) -> [Vector3<f64>; 2] {
    let pose = path(simulation).at(0.0);
    let axles = [Vector3::x(), Vector3::y()].map(|axis| pose.lab_from_body * axis);
    axles.map(|axle| axle * axle.dot(&path(simulation).spin(&pose)))
}

#[test]
fn the_two_spins_add_about_the_vertical_and_cancel_sideways_only_on_the_helix() {
    let [pitching, rolling] = spins(&tilted("twist", 66.0, 90.0));
    assert!(pitching.z < 0.0 && rolling.z < 0.0);
    for one_tilt in [tilted("twist", 0.0, 90.0), tilted("twist", 66.0, 0.0)] {
        assert!(spins(&one_tilt).iter().all(|spin| spin.z.abs() < 1e-15));
    }
    let sum_beyond_centre =
        |offset: f64| -> Vector3<f64> { spins(&edited("balance", |scene| scene.disks[0].pitch = offset)).iter().sum() };
    let [before, at, past] = [-3.0, 0.0, 3.0].map(sum_beyond_centre);
    assert!(at.xy().norm() < 1e-9 * at.norm() && before.y * past.y < 0.0 && past.z < 0.0);
    assert_eq!(path(&lesson("hand")).release.pitch_deg.round(), 104.0);
    assert!(spins(&lesson("hand")).iter().all(|spin| spin.z > 0.0));
}

#[test]
fn the_hand_changes_at_pitch_ninety_which_no_fall_crosses() {
    for (pitch, roll) in [(5.0, 20.0), (40.0, 160.0), (89.0, 90.0), (91.0, 90.0), (140.0, 30.0), (175.0, 120.0)] {
        let simulation = tilted("spiral", pitch, roll);
        let hand = if pitch < 90.0 { Handedness::Right } else { Handedness::Left };
        assert_eq!(path(&simulation).handedness(), Some(hand));
        assert!(simulation.falls[0].orbit.iter().all(|sample| (sample.phase.x - 90.0) * (pitch - 90.0) >= 0.0));
    }
    let moved = edited("unhanded", |scene| scene.disks[1].set_release(crate::body::Release::tilted(80.0, 90.0)));
    assert!(moved.falls.iter().all(|fall| fall.trajectory.handedness() == Some(Handedness::Right)));
}

#[test]
fn the_heading_turns_with_the_bent_disk_and_not_with_the_flat_one() {
    let turned = |simulation: Simulation| {
        let heading = |time: f64| path(&simulation).velocity(&path(&simulation).at(time)).xy();
        heading(0.0).angle(&heading(969.0 / 4.0)).to_degrees().round()
    };
    assert_eq!(turned(lesson("heading")), 90.0);
    assert_eq!(turned(edited("heading", |scene| scene.disks[0].radius = f64::INFINITY)), 0.0);
}

#[test]
fn the_u_is_its_own_mirror_image_and_either_angle_overturns_it() {
    assert!(path(&edited("bend", |scene| scene.disks[0].radius = 0.5)).mobility.has_two_mirrors());
    for simulation in [tilted("pitch", 180.0, 0.0), tilted("roll", 0.0, 180.0)] {
        assert_eq!(path(&simulation).release.up_in_body().z, -1.0);
    }
    let gap = |simulation: Simulation| (torques(&simulation)[0] - torques(&simulation)[1]).abs();
    assert_eq!((gap(tilted("pitch-forces", 0.0, 35.0)) / gap(lesson("pitch-forces"))).round(), 9.0);
}

#[test]
fn paths_widen_and_wobble_more_away_from_the_helix() {
    let at = |offset: f64| edited("sweep", |scene| scene.disks[0].pitch = offset);
    let [far, near, helix] = [-36.0, -6.0, 0.0].map(at);
    assert!(far.falls[0].reach > near.falls[0].reach && near.falls[0].reach > helix.falls[0].reach);
    let widest_roll =
        |simulation: &Simulation| simulation.falls[0].orbit.iter().map(|at| at.phase.y).fold(0.0, f64::max);
    assert!(widest_roll(&near) > widest_roll(&lesson("rosette")));
    assert!(helix.falls[0].reach < 1.0);
    says("helix", format!("{:.0} radii", -path(&helix).at(helix.cycle).position.z));

    let cross = lesson("cross");
    let rolls = |step: &u8| {
        let pose = path(&cross).at(cross.cycle * f64::from(*step) / 100.0);
        matches!(Activity::of(path(&cross), &pose), Activity::Rolling { .. })
    };
    assert!((0..100).filter(rolls).count() < 15);
    let pitch = |radius: f64| {
        edited("curvatures", |scene| scene.disks[2].radius = radius).falls[2].trajectory.release.pitch_deg
    };
    assert!(pitch(2.0) < pitch(10.0) && pitch(10.0) < 90.0);
}

#[test]
fn the_least_ballast_and_the_effect_of_half_the_pinch_are_as_stated() {
    let kind =
        |ballast: f64| edited("ballast", |scene| scene.disks[1].ballast = ballast).falls[1].trajectory.mobility.kind();
    assert_eq!([kind(0.0145), kind(0.0155)], [Kind::Flutterer, Kind::Settler]);
    says("ballast", "0.015");
    assert_eq!(path(&edited("settler", |scene| scene.disks[0].aspect = 0.9)).mobility.kind(), Kind::Flutterer);

    let distance_left = |pinch: f64, cycles: f64| {
        let simulation = edited("imperfect", |scene| (scene.disks[1].pinch, scene.playback.cycles) = (pinch, cycles));
        let (fall, helix) = (&simulation.falls[1], simulation.falls[1].trajectory.ending().state.unwrap().direction());
        let last_cycle = fall.path.iter().filter(|sample| sample.time > (cycles - 1.0) * simulation.cycle);
        last_cycle.map(|sample| sample.pose.up_in_body.angle(&helix)).fold(0.0, f64::max)
    };
    assert!((distance_left(0.01, 50.0) / distance_left(0.02, 25.0) - 1.0).abs() < 0.1);
    let endings = [(20.0, 40.0), (69.0, 90.0), (-50.0, 150.0), (120.0, 60.0), (-160.0, 100.0)].map(|(pitch, roll)| {
        let simulation = tilted("pinched", pitch, roll);
        assert_eq!(path(&simulation).fate(), Fate::Helix);
        rounded(path(&simulation).ending().spin, 3)
    });
    assert_eq!(std::collections::BTreeSet::from(endings).len(), 2);
}

#[test]
fn a_flattened_cloud_goes_on_spreading() {
    let simulation = edited("cloud", |scene| scene.disks[0].radius = f64::INFINITY);
    let spreads = &simulation.illustrations.clouds.as_ref().unwrap().spreads;
    assert!(spreads[spreads.len() - 1].1[1] > 1.9 * spreads[spreads.len() / 2].1[1]);
}

#[test]
fn the_laboratorys_answers_are_the_models() {
    let (units, experiment) = (presets::scene("experiment").unwrap().units.unwrap(), lesson("experiment"));
    says("experiment", format!("{:.1} m", 1e-3 * units.radius_mm * path(&experiment).fall_per_period().unwrap()));
    let glycerol = presets::scene("jar").unwrap().units.unwrap();
    let sinking = PLASTICS.iter().filter(|plastic| !Units { disk_density: plastic.density, ..glycerol }.rises());
    let names: Vec<&str> = sinking.map(|plastic| plastic.name).collect();
    says("jar", format!(": {} and {}.", names[..names.len() - 1].join(", "), names[names.len() - 1]));

    let misfit = |curvature: f64| {
        let simulation = edited("measured", |scene| scene.disks[0].radius = curvature.recip());
        simulation.measured().unwrap().1.iter().map(|fit| fit.misfit_deg).sum::<f64>()
    };
    assert!(misfit(1.9) < misfit(1.7).min(misfit(2.1)));
}

#[test]
fn the_rod_slants_most_near_forty_degrees_and_the_bowl_stays_over_only_if_balanced() {
    let (mobility, bowl) = (path(&lesson("rod")).mobility, lesson("bowl"));
    let slant = |pitch: &u8| {
        let up = crate::body::Release::tilted(f64::from(*pitch), 0.0).up_in_body();
        mobility.velocity_in_body(up).angle(&-up).to_degrees()
    };
    let best = (0..90).max_by(|a, b| slant(a).total_cmp(&slant(b))).unwrap();
    says("rod", format!("Near {best}°, where it is {:.0}°", slant(&best)));
    let ending = |pitch: f64| {
        let trajectory = crate::motion::Trajectory::new(path(&bowl).mobility, crate::body::Release::tilted(pitch, 0.0));
        trajectory.at(1e5).up_in_body.z.round()
    };
    assert_eq!([ending(179.0), ending(180.0), final_up(&bowl, 0).z.round()], [1.0, -1.0, 1.0]);
}

fn with_flow(name: &str, exercise: impl FnOnce(&mut Scene)) -> (Simulation, DiskMotion) {
    let mut scene = presets::scene(name).unwrap();
    (scene.solver.method, scene.solver.quality) = (Method::BoundaryIntegral, Quality::Draft);
    exercise(&mut scene);
    let mut simulation = Simulation::default();
    simulation.complete(&scene, &mut Runner::new(Cache::default()), &Progress::default()).unwrap();
    let motion = DiskMotion::of(path(&simulation), &path(&simulation).at(0.0));
    (simulation, motion)
}

#[test]
fn a_level_flat_disk_has_no_eddies_and_one_even_amplitude_and_half_its_mean_load_in_the_middle() {
    let (simulation, motion) = with_flow("syrup", |_| {});
    let fields = simulation.flow().unwrap();
    let speed_at = |wanted: Vector3<f64>| {
        let nearest = fields.slice.iter().min_by(|a, b| (a.0 - wanted).norm().total_cmp(&(b.0 - wanted).norm()));
        (nearest.unwrap().1.unwrap() * motion.0).xyz().norm()
    };
    for (across, height) in [(0.1, 0.5), (0.8, 0.3), (0.3, 2.0)] {
        assert!(
            (speed_at(Vector3::new(across, 0.0, height)) - speed_at(Vector3::new(across, 0.0, -height))).abs() < 0.01
        );
    }
    let SurfaceFields::Sheet(sheet) = &fields.body.surface else { panic!("a disk is a sheet") };
    let SheetFields { tractions, amplitudes, .. } = &**sheet;
    let mean = simulation.falls[0].matrix.resistance.rows()[2][2] / PI;
    assert!(((tractions[0].1 * motion.0).norm() / mean - 0.5).abs() < 0.03);
    let first = amplitudes[0].1 * motion.0;
    assert!(first.norm() < 1.001 * first.amax());
    assert!(amplitudes.iter().all(|(_, basis)| (basis * motion.0 - first).norm() < 0.02 * first.norm()));
}

#[test]
fn the_pressure_is_high_under_the_disk_and_low_over_it() {
    let (simulation, motion) = with_flow("flow", |_| {});
    let up = path(&simulation).release.up_in_body();
    let pressure = |side: f64| {
        let beyond = simulation.flow().unwrap().slice.iter().filter(|(point, _)| side * point.dot(&up) > 1.0);
        beyond.map(|(_, basis)| (basis.unwrap_or_default() * motion.0).w).collect::<Vec<_>>()
    };
    assert!(pressure(-1.0).iter().all(|&under| under > 0.0) && pressure(1.0).iter().all(|&over| over < 0.0));
}
