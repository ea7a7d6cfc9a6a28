//! What the lecture on neighbours and walls claims, and how a group's motion arrives.

use nalgebra::Vector3;

use super::*;
use crate::scene::ReleasedBody;
use crate::simulation::{Job, Runner, Scales};

fn position(simulation: &Simulation, body: usize, time: f64) -> Vector3<f64> {
    simulation.falls[body].trajectory.at(time).position
}

/// How far apart the first two are, all along the timeline.
fn distances(simulation: &Simulation) -> Vec<f64> {
    let times = simulation.falls[0].path.iter().map(|sample| sample.time);
    times.map(|time| (position(simulation, 0, time) - position(simulation, 1, time)).norm()).collect()
}

/// Whether they reach a distance in this range, and later come back within `near`.
fn part_and_return(simulation: &Simulation, far: std::ops::Range<f64>, near: f64) -> bool {
    let distances = distances(simulation);
    let Some(parted) = distances.iter().position(|distance| far.contains(distance)) else { return false };
    distances.iter().all(|&distance| distance < far.end) && distances[parted..].iter().any(|&distance| distance < near)
}

#[test]
fn a_close_pair_of_balls_leaves_a_third_behind() {
    let simulation = lesson("pair");
    let [first, second, third] = [0, 1, 2].map(|body| position(&simulation, body, 600.0).z);
    assert!(first.max(second) < third - 4.0 && simulation.remarks().is_empty(), "{first} {second} {third}");
    let column = edited("pair", |scene| scene.disks[1].position = [-5.0, 0.0, 2.6]);
    assert!((position(&column, 0, 600.0).z / first - 1.1).abs() < 0.02);
}

#[test]
fn flat_disks_come_back_only_if_they_turn_past_level() {
    let turns_past_level =
        |simulation: &Simulation| simulation.falls[0].path.iter().any(|at| at.pose.up_in_body.x > 0.0);
    let (bound, parting) = (lesson("bound"), edited("parting", |scene| scene.playback.cycles = 60.0));
    assert!(part_and_return(&bound, 6.0..7.0, 1.0) && turns_past_level(&bound), "{:?}", distances(&bound));
    assert!(distances(&parting).is_sorted() && !turns_past_level(&parting));
    assert!(bound.remarks().is_empty() && parting.remarks().is_empty(), "{:?}", bound.remarks());
    let last_roll = parting.falls[0].path.last().unwrap().phase.y;
    says("parting", format!("{last_roll:.0}°"));

    let released_apart = |gap: f64| {
        edited("bound", |scene| {
            scene.playback.cycles = 60.0;
            (scene.disks[0].position[0], scene.disks[1].position[0]) = (-0.5 * gap, 0.5 * gap);
        })
    };
    assert!(turns_past_level(&released_apart(0.75)) && !turns_past_level(&released_apart(0.85)));
    says("bound", "about 0.8 radii");
}

#[test]
fn mirror_twins_leave_their_helices_swing_apart_and_come_back_mirrored() {
    let simulation = lesson("near-twins");
    assert!(part_and_return(&simulation, 15.5..16.5, 4.5), "{:?}", distances(&simulation));
    for fall in &simulation.falls {
        assert!(fall.company.as_ref().unwrap().alone.is_helix());
        assert!(fall.path.iter().any(|sample| (sample.phase.y - 90.0).abs() > 80.0));
    }
    let [left, right] = [0, 1].map(|body| position(&simulation, body, 1800.0));
    assert!((Vector3::new(-left.x, left.y, left.z) - right).norm() < 1e-9 && simulation.remarks().is_empty());
    let uneven = edited("near-twins", |scene| scene.disks[0].position[2] = 0.3);
    assert!(part_and_return(&uneven, 15.0..17.0, 4.5));
    assert!((position(&uneven, 0, 900.0).z - position(&uneven, 1, 900.0).z).abs() > 1.0);
}

#[test]
fn a_tilted_disk_levels_out_over_the_floor_and_all_but_stops() {
    let simulation = lesson("landing");
    let trajectory = &simulation.falls[0].trajectory;
    let [first, last] = [0.0, trajectory.stop].map(|time| trajectory.motion_at(time)[0].norm());
    assert!(trajectory.at(trajectory.stop).up_in_body.z > 0.9999 && last < 0.01 * first, "{first} {last}");
    let edge_on = edited("landing", |scene| scene.disks[0].pitch = 90.0);
    says("landing", format!("{:.0} times", trajectory.stop / edge_on.falls[0].trajectory.stop));
}

#[test]
fn a_narrow_jar_takes_longer_than_a_wide_one() {
    for (name, time, share) in [("wide-jar", "after 4 min", "86%"), ("narrow-jar", "after 5.5 min", "63%")] {
        let scales = Scales::new(presets::scene(name).unwrap().real_units());
        let rows = format!("{:?}", lesson(name).falls[0].vessel_rows(&scales));
        assert!([time, share, "from the bottom"].iter().all(|claim| rows.contains(claim)), "{rows}");
    }
    let unfelt = edited("wide-jar", |scene| scene.set_interacting(false));
    let units = presets::scene("wide-jar").unwrap().real_units().unwrap();
    says("wide-jar", format!("{:.1} minutes", unfelt.falls[0].contact.unwrap().time * units.time_s() / 60.0));
    let near_wall = edited("narrow-jar", |scene| scene.disks[0].position[0] = 1.5);
    assert!(near_wall.falls[0].trajectory.stop > lesson("narrow-jar").falls[0].trajectory.stop);
}

fn pair() -> Scene {
    let released = |x: f64, pitch: f64| ReleasedBody { position: [x, 0.0, 0.0], pitch, ..ReleasedBody::default() };
    let mut scene =
        Scene { disks: vec![released(-2.0, 72.0), released(2.0, 108.0)], interacting: true, ..Scene::default() };
    scene.solver.method = Method::BoundaryIntegral;
    scene
}

#[test]
fn a_motion_that_magnifies_errors_is_remarked_on() {
    let (scene, mut simulation) = (pair(), Simulation { horizon: Some(30_000.0), ..Simulation::default() });
    simulation.complete(&scene, &mut Runner::new(Cache::default()), &Progress::default()).unwrap();
    let from = simulation.falls[0].company.as_ref().unwrap().findings.too_sensitive.unwrap();
    assert!(from > 2000.0, "{from}");
    assert!(matches!(&simulation.remarks()[..], [remark] if remark.contains("too sensitive to trust")));
}

#[test]
fn the_window_ends_with_the_motion_of_an_export_and_never_loses_what_it_has_shown() {
    let (scene, mut simulation, mut runner) = (pair(), Simulation::default(), Runner::new(Cache::default()));
    let (mut shown, mut legs) = (0.0, 0);
    simulation.update(&scene).unwrap();
    while let Some(job) = simulation.jobs(&scene, true).into_iter().next() {
        legs += usize::from(matches!(job, Job::Leg(_)));
        let outcome = runner.run(&job, &Progress::default()).unwrap();
        simulation.accept(job, outcome);
        simulation.update(&scene).unwrap();
        let now = simulation.falls[0].path.last().unwrap().time;
        assert!(now >= shown);
        shown = now;
    }
    assert!(legs >= 2 && position(&simulation, 1, 1200.0) == position(&simulated(scene), 1, 1200.0));
}
