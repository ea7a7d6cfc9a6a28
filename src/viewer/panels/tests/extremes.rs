//! Scenes that are allowed but extreme, with paths up to a googol radii long.

use super::*;
use crate::body::{Resistance, Shape, Units};
use crate::picture::plot::{Canvas, Palette, Region};
use crate::picture::stage::{Direction, Stage};
use crate::scene::{Camera, Cloud, ReleasedBody, limits};

fn barely_turning_disks() -> impl Iterator<Item = ReleasedBody> {
    let nearly_flat = [100.0, 1e4, 1e6, 1e15, 1e30, 1e60, 1e300].map(|radius| (radius, 0.0));
    let barely_ballasted = [1e-20, -1e-90, 1e-300].map(|ballast| (f64::INFINITY, ballast));
    nearly_flat.into_iter().chain(barely_ballasted).flat_map(|(radius, ballast)| {
        [(40.0, 60.0, false), (0.018, 90.0, false), (0.0, 90.0, true)].map(|(pitch, roll, from_centre)| ReleasedBody {
            radius,
            ballast,
            pitch,
            roll,
            from_centre,
            ..ReleasedBody::default()
        })
    })
}

/// Whether the disk is in the picture, and large enough to be seen.
fn shows_the_disk(session: &Session) -> bool {
    let (view, mut labels) = (Region::new(0.0, 0.0, 800.0, 600.0), Canvas::new(Palette::of(Theme::Dark)));
    let Stage { eye, groups, .. } = Stage::new(&session.moment(), Direction::default(), view, &mut labels);
    eye.project(groups[0].placements[0].0).is_some_and(|seen| view.min < seen && seen < view.max)
        && groups[0].scale > 4.0 * eye.point_size(eye.distance)
}

#[test]
fn every_camera_shows_a_disk_that_barely_turns() {
    let mut window = open();
    change(&mut window, |scene| {
        (scene.view.ghosts, scene.view.arrows, scene.view.plots) = (true, true, Plot::all().into())
    });
    for disk in barely_turning_disks() {
        for camera in [Camera::Follow, Camera::Overview, Camera::Top, Camera::Side] {
            for (true_scale, cursor) in [(false, 0.3), (true, 2.7)] {
                change(&mut window, |scene| {
                    scene.disks[0] = disk.clone();
                    (scene.view.camera, scene.view.true_scale) = (camera, true_scale);
                });
                window.state_mut().player.clock.cursor = cursor;
                window.step();
                assert!(shows_the_disk(window.state()), "{:?}", window.state().scene());
            }
        }
    }
}

fn extreme_disk(random: &mut fastrand::Rng) -> ReleasedBody {
    let mut pick = |values: &[f64]| *random.choice(values).unwrap();
    let angles = [0.0, 1e-300, 1e-9, 37.0, 89.999_999_999_999, 90.0, 135.0, 180.0, -270.0, 1e300];
    let aspect = pick(&[0.5, 1.0, 1.0, 1.0 + 1e-15, 2.0]);
    ReleasedBody {
        radius: pick(&[Shape::tightest_radius(aspect), 2.0, 1e3, 1e8, 1e20, 1e40, 1e99, 1e308, f64::INFINITY]),
        aspect,
        ballast: pick(&[0.0, 0.0, 0.0, 0.2, -0.2, 1e-15, -1e-95]),
        pitch: pick(&angles),
        roll: pick(&angles),
        yaw: pick(&angles),
        from_centre: random.u8(..4) == 0,
        mirrored: random.bool(),
        ..ReleasedBody::default()
    }
}

fn extreme_matrix(random: &mut fastrand::Rng) -> Resistance {
    let mut rows = [[0.0; 6]; 6];
    (0..6).for_each(|i| rows[i][i] = random.choice([1e-12, 1.0, 10.0, 16.0, 1e12]).unwrap());
    for (i, j) in [(3, 1), (4, 0)] {
        let share = random.choice([0.0, 1e-200, 1e-80, -1e-9, 0.01, -0.01, 0.999_999_999]).unwrap();
        rows[i][j] = share * f64::sqrt(rows[i][i] * rows[j][j]);
        rows[j][i] = rows[i][j];
    }
    Resistance::from_rows(rows).unwrap()
}

fn extreme_scene(random: &mut fastrand::Rng) -> Scene {
    let mut scene = Scene { disks: (0..random.usize(1..4)).map(|_| extreme_disk(random)).collect(), ..quick_scene() };
    let mut end = |range: std::ops::RangeInclusive<f64>| random.choice(<[f64; 2]>::from(range.into_inner())).unwrap();
    let units = Units {
        radius_mm: end(limits::LENGTH_MM),
        thickness_mm: end(limits::LENGTH_MM),
        viscosity: end(limits::VISCOSITY),
        ..Units::default()
    };
    let view = &mut scene.view;
    (view.zoom, view.elevation, scene.playback.cycles) =
        (end(limits::ZOOM), end(limits::ELEVATION), end(limits::CYCLES));
    view.camera = random.choice([Camera::Follow, Camera::Overview, Camera::Top, Camera::Side]).unwrap();
    (view.true_scale, view.ghosts, view.arrows, view.plots) = (random.bool(), true, true, Plot::all().into());
    scene.units = random.bool().then_some(units);
    scene.cloud = (random.u8(..8) == 0).then_some(Cloud { count: 6, seed: 1 });
    scene
}

/// The same with pinches, weights off the middle, light disks and vessels.
fn extreme_real_scene(random: &mut fastrand::Rng) -> Scene {
    let mut scene = extreme_scene(random);
    scene.solver.quality = crate::Quality::Draft;
    for disk in &mut scene.disks {
        disk.pinch = random.choice([0.0, 1e-300, 1e-9, 0.05, 0.6]).unwrap();
        disk.weight_at = [(); 3].map(|()| random.choice([0.0, 0.0, 1e-200, 1e-8, -0.01, 1.0]).unwrap());
        disk.ease_pinch();
    }
    if let Some(units) = scene.units.as_mut().filter(|_| scene.cloud.is_none()) {
        units.disk_density = random.choice([900.0, 1130.0]).unwrap();
        let [width_mm, depth_mm] = [(); 2].map(|()| random.choice([4.0, 2000.0]).unwrap() * units.radius_mm);
        scene.vessel = Some(crate::scene::Vessel { width_mm, depth_mm, ..Default::default() });
    }
    scene
}

/// The same with bodies of other shapes among the disks.
fn extreme_mesh_scene(random: &mut fastrand::Rng) -> Scene {
    let mut scene = extreme_real_scene(random);
    for disk in &mut scene.disks {
        let name = random.choice(["cube", "rod", "bowl", "corkscrew"]).filter(|_| random.u8(..4) > 0);
        disk.body = name.map(|name| crate::body::MeshBody::built_in(name).unwrap());
    }
    scene
}

#[test]
fn meshes_move_rigidly_and_can_be_drawn_in_random_scenes() {
    seeds().into_iter().for_each(|seed| show_at_random(seed, 16, extreme_mesh_scene));
}

#[test]
fn random_scenes_and_matrices_at_their_limits_move_rigidly_and_can_be_drawn() {
    seeds().into_iter().for_each(|seed| show_at_random(seed, 200, extreme_scene));
}

#[test]
fn random_lopsided_bodies_and_vessels_at_their_limits_move_rigidly_and_can_be_drawn() {
    seeds().into_iter().for_each(|seed| show_at_random(seed, 40, extreme_real_scene));
}

fn show_at_random(seed: u64, count: usize, scene: fn(&mut fastrand::Rng) -> Scene) {
    let (mut window, mut random) = (open(), fastrand::Rng::with_seed(seed));
    for _ in 0..count {
        let session = window.state_mut();
        session.player.simulation.given = (random.u8(..3) == 0).then(|| extreme_matrix(&mut random));
        let wanted = scene(&mut random);
        let accepted = session.change(|scene| *scene = wanted.clone());
        assert_eq!(accepted, Ok(()), "seed {seed}: {wanted:?}");
        session.player.clock.cursor = random.f64() * session.scene().playback.cycles;
        window.run_steps(2);
        let session = window.state();
        assert!(session.simulation().falls.iter().map(|fall| &fall.disk).eq(&wanted.disks));
        assert_eq!((&session.notice, refusals::messages(&window.ctx)), (&None, Vec::new()));
        for fall in &session.simulation().falls {
            let pose = fall.trajectory.at(session.moment().time);
            let astray = (pose.lab_from_body * pose.up_in_body - nalgebra::Vector3::z()).norm();
            assert!(astray < 1e-6, "seed {seed}: {astray} for {:?}, {:?}", fall.disk, fall.trajectory.mobility);
        }
    }
}
