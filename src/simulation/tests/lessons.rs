//! What each lesson's caption claims, checked against the model.

use nalgebra::Vector3;

use super::*;
use crate::body::{Kind, MeshBody, Units};
use crate::motion::{Fate, Handedness, Trajectory};
use crate::picture::plot::Moment;
use crate::scene::ReleasedBody;
use crate::simulation::Activity;

pub(super) fn path(simulation: &Simulation) -> &Trajectory {
    &simulation.falls[0].trajectory
}

pub(super) fn final_up(simulation: &Simulation, disk: usize) -> Vector3<f64> {
    simulation.falls[disk].path.last().unwrap().pose.up_in_body
}

/// The torques that would right the U and overturn it.
pub(super) fn torques(simulation: &Simulation) -> [f64; 2] {
    let up = path(simulation).release.up_in_body();
    let pushes = simulation.illustrations.forces.as_ref().unwrap().pushes(up, Vector3::zeros());
    let turning = || pushes.iter().map(|push| push.torque.dot(&Vector3::z().cross(&up).normalize()));
    [turning().map(|torque| torque.max(0.0)).sum(), turning().map(|torque| (-torque).max(0.0)).sum()]
}

#[test]
fn the_spirals_change_hand_past_ninety_degrees() {
    assert!(path(&lesson("welcome")).is_helix());
    for name in ["welcome", "spiral"] {
        assert_eq!(path(&lesson(name)).handedness(), Some(Handedness::Right));
        assert_eq!(path(&edited(name, |scene| scene.disks[0].pitch = 100.0)).handedness(), Some(Handedness::Left));
    }
    let twins = lesson("twins");
    let hands: Vec<_> = twins.falls.iter().map(|fall| fall.trajectory.handedness()).collect();
    assert_eq!(hands, [Some(Handedness::Right), Some(Handedness::Left)]);
    assert!(twins.falls[0].orbit.iter().all(|sample| sample.phase.x < 90.0));
}

#[test]
fn the_flat_disk_glides_without_turning_and_spirals_once_it_is_bent() {
    let flat = lesson("flat");
    let end = flat.falls[0].path.last().unwrap().pose;
    assert!(end.lab_from_body.angle_to(&path(&flat).at(0.0).lab_from_body) < 1e-7 && end.position.xy().norm() > 10.0);
    assert!(path(&edited("flat", |scene| scene.disks[0].radius = 0.5)).handedness().is_some());
}

#[test]
fn rolling_rights_the_u_and_pitching_overturns_it() {
    assert!(final_up(&lesson("rolling"), 0).z > 0.999 && final_up(&lesson("pitching"), 0).z < -0.999);
    assert_eq!(final_up(&edited("rolling", |scene| scene.disks[0].roll = 180.0), 0).z, -1.0);
    assert!(path(&edited("pitching", |scene| scene.disks[0].roll = 5.0)).period().is_some());
}

#[test]
fn the_pushes_right_a_rolled_u_strongly_and_overturn_a_pitched_one_weakly() {
    let ([righting, against], [level, overturning]) =
        (torques(&lesson("roll-forces")), torques(&lesson("pitch-forces")));
    assert!(righting > 2.0 * against && level < overturning && overturning < 1.15 * level);
    let net = |roll: f64| {
        let [righting, against] = torques(&edited("roll-forces", |scene| scene.disks[0].roll = roll));
        righting - against
    };
    assert!(net(90.0) > net(80.0).max(net(100.0)));
}

#[test]
fn the_family_runs_from_a_cross_through_a_star_and_a_rosette_to_a_helix() {
    let turn = |name: &str| (-path(&lesson(name)).turn_per_period_deg().unwrap()).rem_euclid(360.0);
    assert!((turn("cross") - 180.0).abs() < 0.5 && (turn("star") - 225.0).abs() < 5.0);
    let wobble = |simulation: Simulation| {
        let (orbit, start) = (&simulation.falls[0].orbit, path(&simulation).release.up_in_body());
        orbit.iter().map(|sample| sample.pose.up_in_body.angle(&start).to_degrees()).fold(0.0, f64::max)
    };
    assert!(wobble(lesson("rosette")) < 5.0 && wobble(lesson("helix")) < 1e-4);
    let sweep_end = |scene: &mut Scene| scene.disks[0].pitch = scene.video.sweep.unwrap().to;
    assert!(path(&edited("sweep", sweep_end)).is_helix());
    let cross = lesson("cross");
    let rolls = |time: f64| matches!(Activity::of(path(&cross), &path(&cross).at(time)), Activity::Rolling { .. });
    assert!(rolls(0.0) && !rolls(cross.falls[0].next_phase(0.0).unwrap()));
}

#[test]
fn reversed_gravity_brings_the_disk_back_to_its_release() {
    let (scene, simulation) = (presets::scene("reverse").unwrap(), lesson("reverse"));
    let turning_time = scene.playback.falling_cycles() * simulation.cycle;
    let shown =
        |time: f64| path(&simulation).at(Moment { scene: &scene, simulation: &simulation, time }.retraced().time);
    // The picture runs time backwards; this integrates under the opposite weight.
    let lowest = shown(turning_time);
    let rising = Trajectory::new(path(&simulation).mobility.reversed(), path(&simulation).angles(&lowest));
    for share in [0.3, 1.0] {
        let (elapsed, drawn) = (share * turning_time, shown((1.0 + share) * turning_time));
        assert!((lowest.position + rising.at(elapsed).position - drawn.position).norm() < 1e-6);
    }
}

#[test]
fn the_flattest_of_three_curvatures_is_nearly_edge_on_and_sixteen_times_slower() {
    let simulation = lesson("curvatures");
    let [tightest, flattest] = [0, 2].map(|disk| &simulation.falls[disk].trajectory);
    assert!(simulation.falls.iter().all(|fall| fall.trajectory.is_helix()) && flattest.release.pitch_deg > 85.0);
    assert_eq!((flattest.cycle() / tightest.cycle()).round(), 16.0);
}

#[test]
fn a_longer_disk_and_a_ballasted_one_settle_upright() {
    let (settler, ballast) = (lesson("settler"), lesson("ballast"));
    assert!(final_up(&settler, 0).z > 0.999 && final_up(&ballast, 1).z > 0.999);
    assert_eq!([0, 1].map(|disk| ballast.falls[disk].trajectory.mobility.kind()), [Kind::Flutterer, Kind::Settler]);
}

#[test]
fn the_flat_cloud_goes_on_spreading_and_the_bent_one_does_not() {
    let simulation = lesson("cloud");
    let spreads = &simulation.illustrations.clouds.as_ref().unwrap().spreads;
    let (middle, end) = (spreads[spreads.len() / 2].1, spreads[spreads.len() - 1].1);
    assert!(end[0] > 1.9 * middle[0] && end[1] < 1.2 * middle[1]);
}

#[test]
fn the_synthetic_runs_fit_their_own_curvature_best() {
    let misfit =
        |simulation: Simulation| simulation.measured().unwrap().1.iter().map(|fit| fit.misfit_deg).sum::<f64>();
    assert!(misfit(lesson("measured")) < misfit(edited("measured", |scene| scene.disks[0].radius = 0.7)));
}

#[test]
fn a_pinch_draws_the_loops_into_a_helix_and_a_strong_one_gives_a_glide() {
    let shrinkage = |simulation: &Simulation, disk: usize| {
        let fall = &simulation.falls[disk];
        let helix = fall.trajectory.ending().state.unwrap().direction();
        final_up(simulation, disk).angle(&helix) / fall.path[0].pose.up_in_body.angle(&helix)
    };
    let (pinched, imperfect) = (lesson("pinched"), lesson("imperfect"));
    assert!(path(&pinched).fate() == Fate::Helix && shrinkage(&pinched, 0) < 0.05);
    assert!(path(&imperfect).fate() == Fate::Periodic && shrinkage(&imperfect, 1) < 0.3);
    assert_eq!(path(&lesson("glide")).fate(), Fate::Glide);
    assert_eq!(path(&edited("glide", |scene| scene.disks[0].pinch = 0.2)).fate(), Fate::Helix);
}

#[test]
fn a_run_ends_where_the_disk_first_touches_its_vessel() {
    for (name, touched) in [("experiment", "the bottom"), ("jar", "the surface")] {
        let simulation = lesson(name);
        let fall = &simulation.falls[0];
        let (vessel, contact) = (fall.vessel.unwrap(), fall.contact.unwrap());
        let height = fall.trajectory.at(1e9).position.z;
        let gap = (height - vessel.bottom).min(vessel.top - height);
        assert!(contact.with == touched && (0.2..1.1).contains(&gap) && fall.cycles_in(contact.time).unwrap() < 1.0);
        assert!(fall.doubts().is_empty() && fall.times()[1] == contact.time);
    }
    let gliding = edited("experiment", |scene| {
        scene.disks[0].radius = f64::INFINITY;
        scene.vessel.as_mut().unwrap().width_mm = 60.0;
    });
    assert_eq!(gliding.falls[0].contact.unwrap().with, "a wall");
}

#[test]
fn the_gallerys_bodies_do_what_their_slides_say() {
    let drag = lesson("stokes").falls[0].matrix.resistance.rows();
    for (found, over_pi) in [(drag[0][0], 6.0), (drag[3][3], 8.0)] {
        assert!((found / (over_pi * std::f64::consts::PI) - 1.0).abs() < 3e-3, "{found}");
    }
    let rod = lesson("rod");
    assert!(path(&rod).fate() == Fate::Glide && final_up(&rod, 0) == path(&rod).release.up_in_body());
    let end = path(&rod).at(100.0).position;
    let slant = crate::numbers::rounded(end.xy().norm().atan2(-end.z).to_degrees(), 2);
    assert_eq!(rod.falls[0].character(), format!("glides {slant}° off the vertical"));
    let ends: Vec<_> = lesson("cube").falls.iter().map(|fall| fall.trajectory.at(100.0).position).collect();
    assert!(ends.iter().all(|end| end.xy().norm() < 1e-9 && (end.z - ends[0].z).abs() < 1e-9));
    let bowl = lesson("bowl");
    assert!(path(&bowl).fate() == Fate::Straight && final_up(&bowl, 0).z > 0.99);
    let hands =
        |simulation: Simulation| simulation.falls.iter().map(|fall| fall.trajectory.handedness()).collect::<Vec<_>>();
    let both = [Some(Handedness::Right), Some(Handedness::Left)];
    assert_eq!([hands(lesson("corkscrews")), hands(lesson("unhanded"))], [both; 2]);
    let upside_down = |scene: &mut Scene| {
        scene.disks.truncate(1);
        scene.disks[0].weight_at[2] *= -1.0;
    };
    assert_eq!(hands(edited("corkscrews", upside_down)), both[..1]);
}

#[test]
fn real_bodies_sink_as_their_weights_say() {
    let beside_sphere = |name: &str| {
        let mut scene = Scene { units: Some(Units { radius_mm: 2.0, ..Units::default() }), ..Scene::default() };
        scene.disks = ["sphere", name]
            .map(|name| ReleasedBody { body: MeshBody::built_in(name).ok(), ..ReleasedBody::default() })
            .into();
        let speed_unit = scene.real_units().unwrap().speed_mm_per_s();
        simulated(scene).falls.iter().map(|fall| -fall.trajectory.at(1.0).position.z * speed_unit).collect::<Vec<_>>()
    };
    let (speeds, Units { disk_density, fluid_density, viscosity, .. }) = (beside_sphere("cube"), Units::default());
    let stokes = 2.0 / 9.0 * (disk_density - fluid_density) * 9.81 * 0.002_f64.powi(2) / viscosity * 1e3;
    assert!((speeds[0] / stokes - 1.0).abs() < 5e-3, "{speeds:?}");
    // The cube inside the sphere has 0.368 of its volume and 0.779 of its drag.
    assert!((speeds[1] / speeds[0] - 0.472).abs() < 5e-3, "{speeds:?}");
}

#[test]
fn the_film_lasts_a_minute_and_more_and_leaves_time_to_read_each_caption() {
    const WORDS_PER_SECOND: f64 = 3.0;
    let slides = presets::lecture("story").unwrap().lecture.scenes();
    assert!((60.0..100.0).contains(&slides.iter().map(|slide| slide.video.seconds).sum::<f64>()));
    for slide in slides {
        let starts: Vec<f64> = [0.0].into_iter().chain(slide.later_captions.iter().map(|later| later.0)).collect();
        let ends = starts[1..].iter().copied().chain([slide.video.seconds]);
        for (&start, end) in starts.iter().zip(ends) {
            let title = if start == 0.0 { slide.title.as_str() } else { "" };
            let words = format!("{title} {}", slide.caption_at(start)).split_whitespace().count();
            assert!(words as f64 <= WORDS_PER_SECOND * (end - start), "{}", slide.caption_at(start));
        }
    }
}
