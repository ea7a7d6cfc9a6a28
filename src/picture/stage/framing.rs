//! How the paths are scaled and laid out, and how much of them the camera takes in.
//!
//! A helix is a hundred times as tall as it is wide, and narrower than the disk itself. So, unless true scale is asked
//! for, the height is compressed and the disk is drawn at a fixed share of the path's width. Every path
//! then fills the same room, and nothing is remembered from frame to frame, so the view holds still under a slider.

use nalgebra::{Vector2, Vector3};

use super::Eye;
use super::group::Huddle;
use crate::motion::STARTING_RADIUS;
use crate::picture::plot::{Moment, Region};
use crate::scene::{Camera, FlowView, Scene, limits};
use crate::simulation::{Container, Fall, Simulation};

/// The drawn disk's radius and the most height in view, in the path's radii.
const DISK_SHARE: f64 = 0.58;
const TALLEST_VIEW: f64 = 5.0;
/// A cycle's drawn height over the path's mean distance from its axis: low enough for the coils to cross in the picture.
const CYCLE_HEIGHT: f64 = 1.2;
/// The room that a disk needs on every side, in its radii.
pub(super) const CLEARANCE: f64 = 1.15;
/// At true scale, the camera takes in this many disk radii to either side of a path's middle, and this height.
const TRUE_SCALE_REACH: f64 = 3.0;
const TRUE_SCALE_HEIGHT: f64 = 9.0;
/// The most disk radii across that a path may be. Beyond it, rounding would shake a close-up, so the disk is enlarged.
const LARGEST_PATH: f64 = 1e11;
/// Room for what perspective enlarges.
const MARGIN: f64 = 1.07;

/// What the 3D view is about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Subject {
    Paths,
    /// The selected disk alone.
    Disk,
    Flow,
    Clouds,
}

impl Subject {
    pub fn of(scene: &Scene) -> Self {
        if scene.cloud.is_some() {
            Self::Clouds
        } else if scene.flow.is_some() {
            Self::Flow
        } else if scene.view.path {
            Self::Paths
        } else {
            Self::Disk
        }
    }
}

/// Each path has a lane. The lanes stand in a row across the view, however the camera turns.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Framing {
    /// True height over drawn height.
    pub compression: f64,
    /// Drawn size of the disk over its true size.
    pub disk_scale: f64,
    /// The point of the lab, seen from above, that stands in the middle of each lane.
    centres: [Vector2<f64>; limits::DISKS],
    /// How far each lane is to the right.
    pub(super) lanes: [f64; limits::DISKS],
    /// How far from its lane's middle a path stays in view.
    pub(super) reach: f64,
    /// Half of the width of all the lanes together.
    half_width: f64,
    /// The drawn height of path to take in.
    height: f64,
    /// Bodies that feel each other share one lane. Unless their whole vessel is in view, the camera follows this.
    pub(super) huddle: Option<Huddle>,
}

/// The camera, and what fits in its view.
#[derive(Clone, Copy)]
pub(super) struct Viewpoint {
    pub eye: Eye,
    /// The height on the stage at which the paths end, clear of the floor.
    pub lowest: f64,
}

impl Framing {
    pub fn of(moment: &Moment) -> Self {
        let Moment { scene, simulation, .. } = moment;
        let around_disk = |reach: f64| Self::around_disk(reach, simulation);
        match Subject::of(scene) {
            Subject::Paths if simulation.together.is_some() => Self::of_group(moment),
            Subject::Paths => Self::of_paths(scene, simulation),
            Subject::Disk => around_disk(1.8),
            Subject::Flow => match scene.flow.map(|flow| flow.show) {
                Some(FlowView::Traction) => around_disk(1.25),
                Some(FlowView::Mesh) => around_disk(1.75),
                _ => around_disk(2.5),
            },
            Subject::Clouds => Self::of_clouds(scene, simulation),
        }
    }

    fn around_disk(reach: f64, simulation: &Simulation) -> Self {
        // The bubbles pass at this many radii a cycle.
        const DRAWN_FALL: f64 = 8.0;
        let focused = simulation.focused();
        let trajectory = focused.company.as_ref().map_or(&focused.trajectory, |company| &company.alone);
        let fall = (trajectory.at(simulation.cycle).position.z - trajectory.start.z).abs();
        Self {
            compression: (fall / DRAWN_FALL).max(1.0),
            disk_scale: 1.0,
            centres: [Vector2::zeros(); limits::DISKS],
            lanes: [0.0; limits::DISKS],
            reach,
            half_width: reach,
            height: 2.0 * reach,
            huddle: None,
        }
    }

    /// Always at true scale.
    fn of_group(moment: &Moment) -> Self {
        // In a larger vessel the bodies would be specks.
        const LARGEST_IN_VIEW: f64 = 80.0;
        let plain = Self { compression: 1.0, ..Self::around_disk(1.0, moment.simulation) };
        let is_whole = moment.scene.view.camera == Camera::Overview;
        let fits = |vessel: &Container| (vessel.top - vessel.bottom).max(2.0 * vessel.half_width) < LARGEST_IN_VIEW;
        match moment.simulation.falls[0].vessel.filter(|vessel| is_whole || fits(vessel)) {
            Some(vessel) => {
                let reach = vessel.reach();
                Self { reach, half_width: reach + CLEARANCE, height: vessel.top - vessel.bottom, ..plain }
            }
            None => {
                let huddle = Huddle::of(moment);
                Self { reach: huddle.radius, huddle: Some(huddle), ..plain }
            }
        }
    }

    fn of_clouds(scene: &Scene, simulation: &Simulation) -> Self {
        let spreads = simulation.illustrations.clouds.iter().flat_map(|clouds| &clouds.spreads);
        let radii = [0, 1].map(|cloud| {
            let widest = spreads.clone().map(|(_, spreads)| spreads[cloud]).fold(0.0, f64::max);
            1.5 * STARTING_RADIUS + 1.4 * widest
        });
        let half_width = radii[0] + radii[1];
        let mut framing = Self {
            compression: if scene.view.true_scale { 1.0 } else { 4.0 },
            disk_scale: (half_width / 90.0).max(1.0),
            half_width,
            height: 1.2 * half_width,
            ..Self::around_disk(half_width, simulation)
        };
        framing.lanes[0] = -radii[1];
        framing.lanes[1] = radii[0];
        framing
    }

    fn of_paths(scene: &Scene, simulation: &Simulation) -> Self {
        let falls = &simulation.falls;
        let widest = falls.iter().map(|fall| fall.reach).fold(0.0, f64::max);
        let [top, bottom] = true_heights(falls);
        let true_height = top - bottom;
        let whole = matches!(scene.view.camera, Camera::Overview | Camera::Top);
        let mut framing = Self::around_disk(1.0, simulation);

        if let Some(vessel) = falls[0].vessel {
            framing.compression = 1.0;
            framing.reach = vessel.reach();
            framing.height = true_height;
        } else if scene.view.true_scale && whole {
            let in_view = if scene.view.camera == Camera::Top { widest } else { true_height.max(widest) };
            framing.compression = 1.0;
            framing.disk_scale = (in_view / (18.0 * scene.view.zoom)).max(1.0);
            framing.reach = widest.max(framing.disk_scale);
            framing.height = true_height;
        } else if scene.view.true_scale {
            let size = falls.iter().map(|fall| fall.centre.norm() + fall.reach).fold(top.max(-bottom), f64::max);
            framing.compression = 1.0;
            framing.disk_scale = (size / LARGEST_PATH).max(1.0);
            framing.reach = widest.clamp(framing.disk_scale, TRUE_SCALE_REACH * framing.disk_scale);
            framing.height = TRUE_SCALE_HEIGHT * framing.disk_scale;
        } else {
            // Only the disk's spiral is worth shrinking it for. Another body that spins on the spot must be seen to.
            let spirals =
                falls.iter().any(|fall| fall.body.has_telling_path() && fall.trajectory.handedness().is_some());
            let radius = widest.max(if spirals { 0.02 } else { DISK_SHARE.recip() });
            let [first, last] = falls[0].times();
            let fall_per_cycle = true_height * simulation.cycle / (last - first);
            let to_fit = true_height / (TALLEST_VIEW * radius);
            let by_cycle = fall_per_cycle / (CYCLE_HEIGHT * roundness(simulation.focused()) * radius);
            framing.compression = if whole { to_fit } else { to_fit.min(by_cycle) }.max(1.0);
            framing.disk_scale = DISK_SHARE * radius;
            framing.reach = radius;
            framing.height = (true_height / framing.compression).min(TALLEST_VIEW * radius);
        }

        let lane_radius = framing.lane_radius();
        framing.half_width = lane_radius * falls.len() as f64;
        for (index, fall) in falls.iter().enumerate() {
            framing.centres[index] = if fall.vessel.is_some() { Vector2::zeros() } else { fall.centre };
            framing.lanes[index] = lane_radius * (2 * index + 1) as f64 - framing.half_width;
        }
        framing
    }

    pub(super) fn lane_radius(&self) -> f64 {
        self.reach + CLEARANCE * self.disk_scale
    }

    /// The radius of the floor under each lane.
    pub(super) fn floor_radius(&self) -> f64 {
        self.reach + 0.8 * self.disk_scale
    }

    /// A disk's lab position in the compressed lab, for a camera with this direction to its right.
    pub(super) fn place(&self, disk: usize, position: Vector3<f64>, right: Vector3<f64>) -> Vector3<f64> {
        (position.xy() - self.centres[disk]).push(position.z / self.compression) + right * self.lanes[disk]
    }

    pub(super) fn viewpoint(&self, moment: &Moment, view: Region) -> Viewpoint {
        let (scene, simulation) = (moment.scene, moment.simulation);
        // A long lens keeps every coil at nearly the same slant. The top and side cameras have next to no perspective.
        let (azimuth, elevation, remoteness) = match scene.view.camera {
            Camera::Follow | Camera::Overview => (scene.view.azimuth, scene.view.elevation, 7.0),
            Camera::Top => (-90.0, 90.0, 200.0),
            Camera::Side => (scene.view.azimuth, 0.0, 200.0),
        };
        let lab_from_view = Eye::orientation(azimuth, elevation);
        let right = lab_from_view * Vector3::x();
        let aspect = view.size().x / view.size().y;
        let eye = |target: Vector3<f64>, half_height: f64| {
            let distance = remoteness * half_height * (0.4 * aspect).max(1.0);
            Eye { target, lab_from_view, distance, half_height, view }
        };
        let half_height_for = |height: f64| MARGIN * (0.5 * height).max(self.half_width / aspect) / scene.view.zoom;

        let subject = Subject::of(scene);
        let followed = if subject == Subject::Flow { 0 } else { simulation.focus };
        let disk = self.place(followed, simulation.falls[followed].trajectory.at(moment.time).position, right);
        if subject != Subject::Paths {
            let target = if subject == Subject::Clouds { Vector3::zeros() } else { disk };
            return Viewpoint { eye: eye(target, half_height_for(self.height)), lowest: -0.25 * self.height };
        }

        if let Some(huddle) = self.huddle {
            let needed = huddle.on_page(elevation);
            let half_height = MARGIN * needed.y.max(needed.x / aspect) / scene.view.zoom;
            // A camera that is too close for all of them keeps to the selected one.
            let target = huddle.middle.lerp(&disk, (1.0 - scene.view.zoom.recip()).max(0.0));
            return Viewpoint { eye: eye(target, half_height), lowest: -3.0 * half_height };
        }

        // On the page, the stretch of path in view needs room above it for a disk, and below it for the floor.
        let (sin, cos) = elevation.abs().to_radians().sin_cos();
        let above = self.reach * sin + self.disk_scale;
        let below = above.max(CLEARANCE * self.disk_scale * cos + self.floor_radius() * sin);
        let half_height = half_height_for(self.height * cos + above + below);
        let room = (2.0 * half_height / MARGIN - above - below).max(0.0);
        let [top, bottom] = true_heights(&simulation.falls).map(|height| height / self.compression);
        let stretch = (room / cos.max(1e-9)).min(0.6 * remoteness * half_height).min(top - bottom);
        // The camera waits at either end, and in between keeps the disk a little below the middle.
        let middle = (disk.z + 0.1 * stretch).min(top - 0.5 * stretch).max(bottom + 0.5 * stretch);
        let lift = 0.5 * (above - below) * (room / half_height).min(1.0) / cos.max(0.3);

        // It moves sideways only as far as it must to keep the disk in view.
        let seen = (half_height * aspect).min(half_height / sin.max(0.1));
        let slack = (seen - CLEARANCE * self.disk_scale).max(0.0);
        let astray = disk.xy() - (right * self.lanes[followed]).xy();
        let within_lane = beyond(astray, slack.min(self.reach * MARGIN));
        let among_lanes =
            beyond((right * self.lanes[followed]).xy(), (half_height * aspect - self.lane_radius()).max(0.0));
        let target = (within_lane + among_lanes).push(middle + lift);
        Viewpoint { eye: eye(target, half_height), lowest: -lift - 0.5 * stretch }
    }
}

/// The path's mean distance from its middle over its greatest: 1 for a helix, and less for narrow loops.
fn roundness(fall: &Fall) -> f64 {
    const SAMPLES: u8 = 16;
    let step = fall.trajectory.cycle() / f64::from(SAMPLES);
    let distance = |k: u8| (fall.trajectory.at(step * f64::from(k)).position.xy() - fall.centre).norm();
    let mean = (0..SAMPLES).map(distance).sum::<f64>() / f64::from(SAMPLES);
    if mean < fall.reach { (mean / fall.reach).max(0.5) } else { 1.0 }
}

/// The part of a vector that is longer than `length`.
fn beyond(vector: Vector2<f64>, length: f64) -> Vector2<f64> {
    let whole = vector.norm();
    if whole > length { vector * (1.0 - length / whole) } else { Vector2::zeros() }
}

/// The heights of the top and the bottom of the vessel, or else of the paths, in the lab.
fn true_heights(falls: &[Fall]) -> [f64; 2] {
    if let Some(vessel) = falls[0].vessel {
        return [vessel.top, vessel.bottom];
    }
    let ends = falls.iter().flat_map(|fall| [fall.path.first(), fall.path.last()]).flatten();
    let heights = ends.map(|sample| sample.pose.position.z);
    [heights.clone().fold(f64::NEG_INFINITY, f64::max), heights.fold(f64::INFINITY, f64::min)]
}
