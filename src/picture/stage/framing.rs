//! How much of the stage the camera takes in, and how the paths are laid out on it.

use nalgebra::{Vector2, Vector3};

use super::Eye;
use crate::motion::STARTING_RADIUS;
use crate::picture::plot::{Moment, Region};
use crate::scene::{Camera, FlowView, limits};
use crate::simulation::Fall;

/// The following camera stands still while the disk strays less than about this many of its radii from its axis.
const LEASH: f64 = 3.0;
/// The most disk radii across that a path may be. Beyond it, rounding would shake a close-up, so the disk is enlarged.
const LARGEST_PATH: f64 = 1e11;
/// The camera cuts to a view that differs by more than this factor, where easing would show nothing for seconds.
const LARGEST_EASED_RATIO: f64 = 1e4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Framing {
    /// True height over drawn height.
    pub compression: f64,
    /// Above 1 where a disk of true size would be lost in the view.
    pub disk_scale: f64,
    /// Each disk's sideways shift, which sets the spirals side by side.
    shifts: [Vector2<f64>; limits::DISKS],
    spacing: f64,
    /// The greatest distance of a path from its middle, and at least a disk's radius.
    reach: f64,
    /// Half of the width and of the height to take in.
    pub(super) extent: Vector2<f64>,
}

impl Framing {
    pub fn of(Moment { scene, simulation, .. }: &Moment) -> Self {
        let (view, falls) = (&scene.view, &simulation.falls);
        let mut framing = Self {
            compression: 1.0,
            disk_scale: 1.0,
            shifts: [Vector2::zeros(); limits::DISKS],
            spacing: 0.0,
            reach: 1.0,
            extent: Vector2::zeros(),
        };
        if let Some(clouds) = &simulation.clouds {
            let radii = [0, 1].map(|k| {
                STARTING_RADIUS + 4.0 + clouds.spreads.iter().map(|(_, spreads)| 1.4 * spreads[k]).fold(0.0, f64::max)
            });
            (framing.shifts[0].x, framing.shifts[1].x) = (-radii[1], radii[0]);
            framing.extent = Vector2::new(1.06, 0.55) * (radii[0] + radii[1]);
            framing.compression = if view.true_scale { 1.0 } else { 4.0 };
            framing.disk_scale = (framing.extent.x / 130.0).max(1.0);
            return framing;
        }
        if let Some(flow) = scene.flow {
            framing.extent = Vector2::repeat(
                [(FlowView::Traction, 1.45), (FlowView::Mesh, 2.0)]
                    .iter()
                    .find(|(show, _)| *show == flow.show)
                    .map_or(2.75, |&(_, extent)| extent),
            );
            return framing;
        }
        let reach = falls.iter().map(|fall| fall.reach).fold(0.0, f64::max);
        framing.reach = reach.max(1.0);
        if !view.true_scale {
            // A cycle is drawn about as tall as the path is wide, or tall enough to hold a few ghosts.
            let drawn = (0.8 + 0.6 * reach).max(if view.ghosts { 12.0 } else { 0.0 });
            framing.compression = (-simulation.focused().trajectory.at(simulation.cycle).position.z / drawn).max(1.0);
        }
        let follows = matches!(view.camera, Camera::Follow | Camera::Side);
        let [top, bottom] = framing.heights(falls);
        let size = falls.iter().map(|fall| fall.centre.norm() + fall.reach).fold(-bottom, f64::max);
        let radius = (size / LARGEST_PATH).max(1.0);
        let (near_reach, room) = (reach.min(LEASH * radius), if view.ghosts { 1.4 } else { 1.0 });
        framing.spacing = 2.0 * if follows { near_reach } else { reach } + 2.4 * radius;
        for (index, fall) in falls.iter().enumerate() {
            framing.shifts[index] = framing.lane(index, falls.len()) - fall.centre;
        }
        let half_width = 0.5 * framing.spacing * falls.len() as f64 + 0.6 * radius;
        framing.extent = match view.camera {
            Camera::Follow | Camera::Side => Vector2::new(half_width, (3.3 * radius + 0.5 * near_reach) * room),
            Camera::Overview => {
                Vector2::new(1.15 * half_width, 0.58 * (top - bottom) + 0.45 * half_width + 1.5 * radius)
            }
            Camera::Top => Vector2::new(1.1 * half_width, 0.6 * framing.spacing + 0.4 * radius),
        };
        framing.disk_scale = if follows { radius } else { (framing.extent.max() / (20.0 * view.zoom)).max(radius) };
        framing
    }

    /// Moves a share of the way to `goal`, and says whether it has arrived.
    pub fn approach(&mut self, goal: &Self, share: f64) -> bool {
        let ratios = [goal.reach / self.reach, goal.compression / self.compression, goal.disk_scale / self.disk_scale];
        if ratios.iter().any(|ratio| ratio.max(ratio.recip()) > LARGEST_EASED_RATIO) {
            *self = *goal;
        }
        let towards = |from: f64, to: f64| {
            if (to - from).abs() < 2e-3 * to.abs().max(1.0) { to } else { from + share * (to - from) }
        };
        // Scales can differ a thousandfold, so they move by ratios.
        let scale_towards =
            |from: f64, to: f64| if (to / from - 1.0).abs() < 2e-3 { to } else { from * (to / from).powf(share) };
        *self = Self {
            compression: scale_towards(self.compression, goal.compression),
            disk_scale: scale_towards(self.disk_scale, goal.disk_scale),
            shifts: std::array::from_fn(|k| self.shifts[k].zip_map(&goal.shifts[k], towards)),
            spacing: towards(self.spacing, goal.spacing),
            reach: scale_towards(self.reach, goal.reach),
            extent: self.extent.zip_map(&goal.extent, scale_towards),
        };
        self == goal
    }

    fn lane(&self, disk: usize, count: usize) -> Vector2<f64> {
        Vector2::x() * self.spacing * (disk as f64 - 0.5 * (count - 1) as f64)
    }

    /// The drawn heights of the paths' top and bottom.
    pub(super) fn heights(&self, falls: &[Fall]) -> [f64; 2] {
        let ends = falls
            .iter()
            .map(|fall| [0, fall.path.len() - 1].map(|end| fall.path[end].pose.position.z / self.compression));
        ends.reduce(|a, b| [a[0].max(b[0]), a[1].min(b[1])]).unwrap_or_default()
    }

    /// A disk's lab position in the compressed lab.
    pub(super) fn place(&self, disk: usize, position: Vector3<f64>) -> Vector3<f64> {
        (position.xy() + self.shifts[disk]).push(position.z / self.compression)
    }

    pub(super) fn eye(&self, Moment { scene, simulation, time }: &Moment, view: Region) -> Eye {
        let followed = if scene.flow.is_some() { 0 } else { simulation.focus };
        let disk = self.place(followed, simulation.falls[followed].trajectory.at(*time).position);
        let astray = disk.xy() - self.lane(followed, simulation.falls.len());
        // The camera waits for the disk below the release, so that the first picture shows the path ahead.
        let (waiting, following, ease) = (
            -0.42 * self.extent.y / scene.view.zoom,
            disk.z + 0.06 * self.extent.y / scene.view.zoom,
            0.15 * self.extent.y / scene.view.zoom,
        );
        let height = 0.5 * (waiting + following - (waiting - following).hypot(ease));
        let leash = LEASH * self.disk_scale;
        let target = match scene.view.camera {
            _ if scene.cloud.is_some() => Vector3::zeros(),
            _ if scene.flow.is_some() => disk,
            Camera::Follow | Camera::Side => (astray * (1.0 - leash / leash.hypot(astray.norm()))).push(height),
            Camera::Overview => Vector3::z() * 0.5 * self.heights(&simulation.falls).iter().sum::<f64>(),
            Camera::Top => Vector3::z() * disk.z,
        };
        // The top and side cameras stand far off, so that there is next to no perspective.
        let (elevation, remoteness) = match scene.view.camera {
            Camera::Follow | Camera::Overview => (scene.view.elevation, 3.4),
            Camera::Top => (90.0, 200.0),
            Camera::Side => (0.0, 200.0),
        };
        let view = view.inset(0.0, 0.0, 0.0, 0.0);
        let half_height = self.extent.y.max(self.extent.x * view.size().y / view.size().x) / scene.view.zoom;
        let azimuth = if scene.view.camera == Camera::Top { -90.0 } else { scene.view.azimuth };
        Eye {
            target,
            lab_from_view: Eye::orientation(azimuth, elevation),
            distance: remoteness * half_height,
            half_height,
            view,
        }
    }
}
