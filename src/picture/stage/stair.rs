//! What shows which way a spiral winds: its axis, a faint stair from there out to the path, and an arrow on the floor.

use nalgebra::{UnitQuaternion, Vector3};

use super::StageBuilder;
use crate::scene::Camera;
use crate::simulation::Fall;

/// The least height between two treads, in points.
const CLOSEST_TREADS: f64 = 4.5;

impl StageBuilder<'_> {
    /// `pieces` are the stretches of the path that are in view.
    pub(super) fn stair(&mut self, lane: usize, fall: &Fall, pieces: &[Vec<Vector3<f64>>]) {
        let view = &self.moment.scene.view;
        let is_spiral = fall.body.is_disk() && fall.trajectory.handedness().is_some();
        if !is_spiral || view.true_scale || view.camera == Camera::Top || fall.vessel.is_some() {
            return;
        }
        let foot = self.place(lane, fall.centre.push(0.0)).xy().push(self.floor_centre(lane).z);
        self.axis(lane, fall, foot);
        self.sense_of_turning(lane, fall);
        // Only a path that repeats is known to wind round that very line.
        if fall.trajectory.axis().is_none() {
            return;
        }
        let colour = self.labels.palette.series[lane];
        for piece in pieces {
            let edges = piece.iter().flat_map(|&at| {
                let opacity = 0.11 + 0.06 * self.nearness(lane, at);
                [(foot.xy().push(at.z), (colour, 0.6 * opacity), [0.0; 2]), (at, (colour, opacity), [0.0; 2])]
            });
            let edges: Vec<_> = edges.collect();
            self.stage.translucent.surface(2, edges.into_iter());
        }
        for at in self.treads(lane, fall) {
            let paint = (colour, 0.27 + 0.17 * self.nearness(lane, at));
            self.stage.translucent.line([(foot.xy().push(at.z), paint), (at, paint)], 1.0);
        }
    }

    /// Strands pass in front of it and behind it.
    fn axis(&mut self, lane: usize, fall: &Fall, foot: Vector3<f64>) {
        let (eye, palette) = (self.stage.eye, self.labels.palette);
        let ends = [fall.path.first(), fall.path.last()].into_iter().flatten();
        let highest = ends.map(|sample| self.place(lane, sample.pose.position).z).fold(foot.z, f64::max);
        let top = foot.xy().push((highest + 0.5 * self.framing.disk_scale).min(2.0 * eye.half_height));
        let colour = palette.ink.mix(palette.liquid_at(0.5), 0.45);
        self.stage.solids.wire(&[foot, top], 1.3 * eye.point_size(eye.distance), colour);
    }

    /// The outer ends of the treads in view, at even steps of time.
    fn treads(&self, lane: usize, fall: &Fall) -> Vec<Vector3<f64>> {
        const MOST: f64 = 2000.0;
        let (eye, cycle, [first, last]) = (self.stage.eye, fall.trajectory.cycle(), fall.times());
        let drop_in_cycle = fall.trajectory.at(cycle).position.z.abs() / self.framing.compression;
        let fitting = drop_in_cycle / eye.point_size(eye.distance) / CLOSEST_TREADS;
        // A power of two, so that the treads stay put as the view changes a little.
        let interval = cycle / fitting.log2().floor().exp2().min(16.0);
        if fitting < 4.0 || (last - first) / interval > MOST {
            return Vec::new();
        }
        let times = (0..).map(|step| ((first / interval).ceil() + f64::from(step)) * interval);
        let ends = times.take_while(|&time| time <= last).map(|time| self.place(lane, fall.trajectory.at(time).position));
        ends.filter(|at| self.is_path_in_view(at)).collect()
    }

    /// An arrow along the near edge of the floor.
    fn sense_of_turning(&mut self, lane: usize, fall: &Fall) {
        const HALF_ANGLE: f64 = 0.75;
        if !self.has_floor() {
            return;
        }
        let (eye, centre) = (self.stage.eye, self.floor_centre(lane));
        let nearest = eye.right().cross(&Vector3::z()) * 0.88 * self.framing.floor_radius();
        let sense = fall.trajectory.ending().spin.signum();
        let turned = |share: f64| UnitQuaternion::from_axis_angle(&Vector3::z_axis(), sense * HALF_ANGLE * share);
        let points: Vec<_> = (-8..=8).map(|step| centre + turned(f64::from(step) / 8.0) * nearest).collect();
        let colour = self.labels.palette.ink.mix(self.labels.palette.liquid_at(1.0), 0.15);
        self.stage.solids.arrow(&points, 1.6 * eye.point_size(eye.distance), colour);
    }
}
