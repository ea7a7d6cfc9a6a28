//! Bodies whose paths are up to a googol radii long.

use super::*;
use crate::plot::{Canvas, Figure, Palette, Region};
use crate::scene::{Camera, Disk};
use crate::viewer::stage::{Direction, Framing, Stage};

fn barely_turning_disks() -> impl Iterator<Item = Disk> {
    let nearly_flat = [100.0, 1e4, 1e6, 1e15, 1e30, 1e60, 1e300].map(|radius| (radius, 0.0));
    let barely_ballasted = [1e-20, -1e-90, 1e-300].map(|ballast| (f64::INFINITY, ballast));
    nearly_flat.into_iter().chain(barely_ballasted).flat_map(|(radius, ballast)| {
        [(40.0, 60.0, false), (0.018, 90.0, false), (0.0, 90.0, true)].map(|(pitch, roll, from_centre)| Disk {
            radius,
            ballast,
            pitch,
            roll,
            from_centre,
            ..Disk::default()
        })
    })
}

/// Whether the disk is in the picture, and large enough to be seen.
fn shows_the_disk(session: &Session, framing: &Framing) -> bool {
    let (moment, view) = (session.moment(), Region::new(0.0, 0.0, 800.0, 600.0));
    let direction = Direction { framing, posing: None };
    let Stage { eye, groups, .. } = Stage::new(&moment, &direction, view, &mut Canvas::new(Palette::of(Theme::Dark)));
    eye.project(groups[0].placements[0].0).is_some_and(|seen| view.min < seen && seen < view.max)
        && groups[0].scale > 4.0 * eye.point_size(eye.distance)
}

#[test]
fn every_camera_shows_a_disk_that_barely_turns() {
    let mut window = open();
    let view = &mut window.state_mut().scene.view;
    (view.ghosts, view.arrows, view.plots) = (true, true, Figure::LINKED.into());
    for disk in barely_turning_disks() {
        for camera in [Camera::Follow, Camera::Overview, Camera::Top, Camera::Side] {
            for (true_scale, cursor) in [(false, 0.3), (true, 2.7)] {
                let session = window.state_mut();
                (session.scene.disks[0], session.clock.cursor) = (disk, cursor);
                (session.scene.view.camera, session.scene.view.true_scale) = (camera, true_scale);
                window.step();
                let session = window.state();
                assert!(shows_the_disk(session, &Framing::of(&session.moment())), "{:?}", session.scene);
            }
        }
    }
}

#[test]
fn a_camera_held_by_a_drag_survives_a_leap_in_scale_and_finds_the_disk_within_a_second() {
    let mut window = open();
    window.state_mut().scene.view.camera = Camera::Overview;
    let margin = Pos2::new(900.0, 995.0);
    for disk in barely_turning_disks().step_by(3).flat_map(|disk| [disk, Disk::default()]) {
        button(&mut window, margin, true);
        (window.state_mut().scene.disks[0], window.state_mut().clock.cursor) = (disk, 1.3);
        window.step();
        button(&mut window, margin, false);
        window.run_steps(60);
        assert!(shows_the_disk(window.state(), &window.state().framing), "{disk:?}");
    }
}
