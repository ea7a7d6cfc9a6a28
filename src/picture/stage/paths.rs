//! The paths, with their disks, ghosts and names.

use nalgebra::Vector3;

use super::labels::label_width;
use super::solids::Ring;
use super::{DiskGroup, Finish, Grip, StageBuilder};
use crate::motion::{Fate, Sample};
use crate::numbers::rounded;
use crate::picture::plot::{Colour, HANDEDNESS_HINT, Point};
use crate::scene::{Camera, ReleasedBody};
use crate::simulation::Fall;

impl StageBuilder<'_> {
    pub(super) fn paths(&mut self) {
        let simulation = self.moment.simulation;
        for (lane, fall) in simulation.falls.iter().enumerate() {
            let mount = self.mount_on_path(lane);
            self.mounted_disk(lane, mount);
            self.path(lane, fall);
            self.ghosts(lane, fall);
            if fall.company.is_some() {
                self.member(lane);
                continue;
            }
            if let Some(centre) = self.stage.eye.project(mount.origin).filter(|_| lane == simulation.focus) {
                self.stage.grips.push(Grip { centre, radius: self.points_per_radius(mount) });
            }
            self.name(lane, fall);
        }
    }

    fn path(&mut self, lane: usize, fall: &Fall) {
        let eye = self.stage.eye;
        let point = eye.point_size(eye.distance);
        let [behind, ahead] = fall.split_at(self.moment.time).map(|part| {
            let points = self.in_short_steps(fall, part, |position| self.place(lane, position));
            self.pieces_in_view(points).iter().map(|piece| thinned(piece, point).collect()).collect::<Vec<Vec<_>>>()
        });
        self.winding(lane, fall);
        if fall.body.has_telling_path() {
            self.tubes(lane, fall, [behind, ahead]);
        } else {
            self.dotted_line(fall, [behind, ahead]);
        }
        let release = self.place(lane, fall.trajectory.start);
        let is_open = fall.vessel.is_none() && fall.company.is_none();
        if release.norm() < 4.0 * eye.half_height && is_open && !fall.trajectory.mobility.rises() {
            self.ripples(release);
        }
    }

    /// The pieces of the path behind the disk, and those ahead of it.
    fn tubes(&mut self, lane: usize, fall: &Fall, parts: [Vec<Vec<Vector3<f64>>>; 2]) {
        let (eye, palette) = (self.stage.eye, self.labels.palette);
        let point = eye.point_size(eye.distance);
        // Among bodies that feel each other, the bodies are the thing to look at.
        let (thickness, thinnest) = if fall.company.is_some() { (0.035, 1.0) } else { (0.1, 1.8) };
        let radius = (thickness * self.framing.disk_scale).clamp(thinnest * point, 6.0 * point);
        let colour = palette.series[lane];
        // Until the disk has moved, the path ahead is all there is to see.
        let travelled = (8.0 * self.moment.time / self.moment.simulation.cycle).min(1.0);
        let ahead = (radius * (1.0 - 0.35 * travelled), colour.mix(palette.liquid_at(0.5), 0.25 * travelled));
        let mut last_rings = Vec::new();
        for (pieces, (radius, colour)) in parts.into_iter().zip([(radius, colour), ahead]) {
            for piece in pieces.into_iter().filter(|piece| !piece.is_empty()) {
                last_rings = piece.into_iter().map(|at| self.ring(lane, at, radius, colour)).collect();
                self.stage.solids.tube(&last_rings);
            }
        }
        if fall.trajectory.stop.is_infinite() {
            self.arrowhead(&last_rings);
        }
        let release = self.place(lane, fall.trajectory.start);
        if self.is_path_in_view(&release) {
            self.stage.solids.ball(release, 1.5 * radius, colour);
        }
    }

    /// Any other body may itself be a rod or a coil, so its path is flat dots in plain ink, which no body looks like.
    fn dotted_line(&mut self, fall: &Fall, parts: [Vec<Vec<Vector3<f64>>>; 2]) {
        const SPACING: f64 = 8.0;
        let (eye, ink) = (self.stage.eye, self.labels.palette.ink);
        // The dots are at fixed heights in the lab, so that they do not crawl along the path.
        let rise = SPACING * eye.point_size(eye.distance);
        let is_from_above = self.moment.scene.view.camera == Camera::Top;
        for (pieces, opacity) in parts.iter().zip([0.85, 0.4]) {
            for piece in pieces {
                self.stage.translucent.line(piece.iter().map(|&at| (at, (ink, 0.2 * opacity))), 1.0);
            }
            for step in pieces.iter().flat_map(|piece| piece.windows(2)).filter(|_| !is_from_above) {
                let [from, to] = [step[0], step[1]].map(|at| (at.z + eye.target.z) / rise);
                let levels = (0..64).map(|count| from.min(to).ceil() + f64::from(count));
                for level in levels.take_while(|&level| level < from.max(to)) {
                    self.stage.translucent.dot(
                        step[0].lerp(&step[1], (level - from) / (to - from)),
                        1.7,
                        (ink, opacity),
                    );
                }
            }
        }
        if let ([.., before, end], true) = (parts[1].concat().as_slice(), fall.trajectory.stop.is_infinite()) {
            self.stage.translucent.arrowhead(*end, end - before, 10.0, (ink, 0.7));
        }
    }

    /// Shows which way the path is travelled, at its end.
    fn arrowhead(&mut self, rings: &[Ring]) {
        let Some(end) = rings.last() else { return };
        let behind = rings.iter().rfind(|ring| (ring.centre - end.centre).norm() > end.radius);
        if let Some(heading) = behind.and_then(|ring| (end.centre - ring.centre).try_normalize(0.0)) {
            self.stage.solids.cone(end.centre, end.centre + heading * 6.0 * end.radius, 2.4 * end.radius, end.colour);
        }
    }

    /// Near strands are thick and bright, and far ones thin and hazy, so that a still shows which is which.
    fn ring(&self, lane: usize, at: Vector3<f64>, radius: f64, colour: Colour) -> Ring {
        let nearness = self.nearness(lane, at);
        Ring {
            centre: at,
            radius: radius * (1.0 + 0.24 * nearness),
            colour: colour.mix(self.labels.palette.liquid_at(0.6), 0.24 * (1.0 - nearness)),
        }
    }

    /// From −1 at the back of a lane to 1 at its front.
    pub(super) fn nearness(&self, lane: usize, at: Vector3<f64>) -> f64 {
        let towards_eye = self.stage.eye.right().cross(&Vector3::z());
        ((at - self.floor_centre(lane)).dot(&towards_eye) / self.framing.reach).clamp(-1.0, 1.0)
    }

    /// The height at which the paths are cut off.
    fn lowest_in_view(&self) -> f64 {
        let is_top = self.moment.scene.view.camera == Camera::Top;
        if is_top { f64::NEG_INFINITY } else { self.viewpoint.lowest - 0.2 * self.framing.disk_scale }
    }

    /// Whether a point is above the floor and near the view.
    pub(super) fn is_path_in_view(&self, at: &Vector3<f64>) -> bool {
        at.z >= self.lowest_in_view() && at.norm() < 0.55 * self.stage.eye.distance
    }

    fn pieces_in_view(&self, points: Vec<Vector3<f64>>) -> Vec<Vec<Vector3<f64>>> {
        let (lowest, is_in_view) = (self.lowest_in_view(), |at: &Vector3<f64>| self.is_path_in_view(at));
        let mut pieces = vec![Vec::new()];
        for step in points.windows(2) {
            let (from, to) = (step[0], step[1]);
            let piece = pieces.len() - 1;
            if is_in_view(&from) {
                pieces[piece].push(from);
            }
            // Ending exactly at the lowest height keeps the end from flickering as the camera sinks.
            if (from.z < lowest) != (to.z < lowest) && (is_in_view(&from) || is_in_view(&to)) {
                pieces[piece].push(from.lerp(&to, (from.z - lowest) / (from.z - to.z)));
            }
            if !is_in_view(&to) && !pieces[piece].is_empty() {
                pieces.push(Vec::new());
            }
        }
        let piece = pieces.len() - 1;
        pieces[piece].extend(points.last().filter(|last| is_in_view(last)));
        pieces
    }

    /// The samples where `show` puts them. Steps that are long beside the view are divided where they pass through it.
    pub(super) fn in_short_steps(
        &self,
        fall: &Fall,
        samples: impl Iterator<Item = Sample>,
        show: impl Fn(Vector3<f64>) -> Vector3<f64>,
    ) -> Vec<Vector3<f64>> {
        // Where rounding is coarser than the view, no division makes a step short.
        const MOST_DIVISIONS: usize = 10_000;
        let (mut points, mut waiting, mut last, mut divisions) = (Vec::new(), Vec::new(), None, 0..MOST_DIVISIONS);
        let is_long = |from: Vector3<f64>, to: Vector3<f64>| {
            (to - from).norm() > 0.04 * self.stage.eye.half_height.max(0.5 * to.norm().min(from.norm()))
        };
        for sample in samples {
            waiting.push((sample.time, show(sample.pose.position)));
            while let Some(&(time, at)) = waiting.last() {
                let middle = last
                    .filter(|&(_, from)| is_long(from, at))
                    .map(|(before, _)| (before, f64::midpoint(before, time)))
                    .filter(|&(before, middle)| before < middle && middle < time && divisions.next().is_some());
                if let Some((_, middle)) = middle {
                    waiting.push((middle, show(fall.trajectory.at(middle).position)));
                } else {
                    points.push(at);
                    last = waiting.pop();
                }
            }
        }
        points
    }

    /// Where the disk was, at even steps of time that leave about a disk's width between them.
    fn ghosts(&mut self, lane: usize, fall: &Fall) {
        const MOST: u8 = 48;
        if !self.moment.scene.view.ghosts {
            return;
        }
        let [first, last] = fall.times().map(|time| time.min(fall.trajectory.stop));
        let places: Vec<_> = fall.path.iter().map(|sample| self.place(lane, sample.pose.position)).collect();
        let length: f64 = places.windows(2).map(|step| (step[1] - step[0]).norm()).sum();
        let interval = 2.0 * self.framing.disk_scale * (last - first) / length;
        let latest = (self.moment.time / interval - 0.5).floor();
        let times = (0..MOST).map(|back| (latest - f64::from(back)) * interval).filter(|&time| time >= 0.0);
        let poses = times.map(|time| fall.trajectory.at(time));
        let placements = poses.map(|pose| (self.place(lane, pose.position), pose.lab_from_body));
        self.stage.groups.push(DiskGroup {
            body: fall.body.clone(),
            colour: self.labels.palette.series[lane],
            finish: Finish::Ghost,
            scale: self.framing.disk_scale,
            placements: placements.filter(|(at, _)| at.z >= self.viewpoint.lowest).collect(),
        });
    }

    /// Under each path: what sets its disk apart from the others, or else what kind of path it is.
    fn name(&mut self, lane: usize, fall: &Fall) {
        let (falls, eye) = (&self.moment.simulation.falls, self.stage.eye);
        let character = match fall.contact {
            _ if self.direction.sweeping => None,
            Some(contact) => {
                Some(format!("reaches {} in {}", contact.with, self.moment.scales().duration_text(contact.time)))
            }
            None => Some(fall.character()),
        };
        let distinction = distinction(&fall.disk, &self.moment.scene.disks);
        // The path of a body that spins on the spot is too narrow to show which way it goes.
        let spinning = distinction
            .as_ref()
            .filter(|_| !fall.body.has_telling_path() && fall.trajectory.fate() == Fate::Helix)
            .map(|_| {
                let sense = if fall.trajectory.ending().spin < 0.0 { "clockwise" } else { "anticlockwise" };
                format!("{sense} from above")
            });
        let mut names = Vec::from_iter(spinning.into_iter().chain(distinction.or(character)));
        if falls.len() > 1 {
            let number = (lane + 1).to_string();
            let room = 2.0 * self.framing.lane_radius() / eye.point_size(eye.distance);
            let short =
                fall.trajectory.handedness().map(|hand| hand.text().to_owned()).filter(|_| !self.direction.sweeping);
            let numbered = names.iter().chain(&short).map(|name| format!("{number}: {name}"));
            names = numbered.filter(|name| label_width(name) < room).chain([number.clone()]).collect();
        }
        let front = eye.right().cross(&Vector3::z()) * self.framing.floor_radius();
        let (Some(name), Some(edge)) = (names.first(), eye.project(self.floor_centre(lane) + front)) else { return };
        if (self.stage.clip.min.x..self.stage.clip.max.x).contains(&edge.x) {
            let label = self.label_on_page(edge + Point::new(0.0, 12.0), name, self.labels.palette.series[lane]);
            if name.contains("handed") {
                self.explain(label, HANDEDNESS_HINT);
            }
        }
    }
}

/// The first property in which the scene's bodies differ, as this one has it.
fn distinction(disk: &ReleasedBody, all: &[ReleasedBody]) -> Option<String> {
    let varies = |property: fn(&ReleasedBody) -> f64| all.iter().any(|other| property(other) != property(disk));
    if all.iter().any(|other| other.body != disk.body) {
        Some(disk.body.as_ref().map_or("disk".into(), |mesh| format!("{:.24}", mesh.name())))
    } else if varies(|disk| disk.radius) {
        Some(if disk.radius.is_finite() { format!("radius {}", rounded(disk.radius, 3)) } else { "flat".into() })
    } else if varies(|disk| disk.aspect) {
        Some(format!("aspect {}", rounded(disk.aspect, 3)))
    } else if varies(|disk| disk.pinch) {
        Some(if disk.pinch == 0.0 { "no pinch".into() } else { format!("pinch {}", rounded(disk.pinch, 3)) })
    } else if varies(|disk| disk.ballast) {
        Some(if disk.ballast == 0.0 { "no ballast".into() } else { format!("ballast {}", rounded(disk.ballast, 3)) })
    } else {
        None
    }
}

/// Leaves out the points at which a line hardly bends. `point` is the length of one point of the page.
fn thinned(line: &[Vector3<f64>], point: f64) -> impl Iterator<Item = Vector3<f64>> {
    const BEND: f64 = 0.07;
    let mut last_kept = 0;
    let is_needed = move |&index: &usize| {
        if index == 0 || index + 1 == line.len() {
            return true;
        }
        let (behind, ahead) = (line[index] - line[last_kept], line[index + 1] - line[index]);
        let needed = behind.norm() > 20.0 * point || behind.norm() > 1.5 * point && behind.angle(&ahead) > BEND;
        if needed {
            last_kept = index;
        }
        needed
    };
    (0..line.len()).filter(is_needed).map(|index| line[index])
}
