//! What shows which way a spiral winds: its axis, a faint stair round that, and an arrow on the floor.
//!
//! The stair is not swept from the axis to the path. A few degrees from the helix, the path's loops already go round
//! the axis against the disk's own turning, and such a sheet would have the wrong hand. It turns steadily at the disk's
//! mean rate instead, and the path touches its edge once in every cycle. At the helix, its edge is the path.

use nalgebra::{UnitQuaternion, Vector2, Vector3};

use super::StageBuilder;
use crate::motion::Sample;
use crate::scene::Camera;
use crate::simulation::Fall;

const TREADS_PER_PERIOD: f64 = 12.0;
/// The edge has this many straight pieces from one tread to the next.
const STEPS_PER_TREAD: f64 = 3.0;
/// The heights of a period's flight, in points, between which the stair fades in. Close flights would hide the path.
const LOWEST_FLIGHT: f64 = 20.0;
const FULL_FLIGHT: f64 = 95.0;

/// The stair's edge, seen from above.
pub(super) struct Winding {
    period: f64,
    /// Anticlockwise, in radians per unit of time.
    rate: f64,
    /// When the path is furthest from its axis, and where it then is from there.
    tip: (f64, Vector2<f64>),
}

impl Winding {
    pub fn of(fall: &Fall) -> Option<Self> {
        // Only with two mirror planes is the turn in a period known to be less than a whole one.
        let trajectory = Some(&fall.trajectory).filter(|trajectory| trajectory.mobility.has_two_mirrors())?;
        let (period, sense) = (trajectory.period()?, trajectory.ending().spin.signum());
        let turn_deg = sense * (sense * trajectory.turn_per_period_deg()?).rem_euclid(360.0);
        let from_axis = |sample: &Sample| (sample.time, sample.pose.position.xy() - fall.centre);
        let tip = fall.orbit.iter().map(from_axis).max_by(|a, b| a.1.norm().total_cmp(&b.1.norm()))?;
        Some(Self { period, rate: turn_deg.to_radians() / period, tip })
    }

    /// From the axis to the edge, at the height that the disk has at this time.
    pub fn edge(&self, time: f64) -> Vector2<f64> {
        nalgebra::Rotation2::new(self.rate * (time - self.tip.0)) * self.tip.1
    }
}

impl StageBuilder<'_> {
    pub(super) fn winding(&mut self, lane: usize, fall: &Fall) {
        let view = &self.moment.scene.view;
        let is_spiral = fall.body.has_telling_path() && fall.trajectory.handedness().is_some();
        if !is_spiral || view.true_scale || view.camera == Camera::Top || fall.vessel.is_some() {
            return;
        }
        let foot = self.place(lane, fall.centre.push(0.0)).xy().push(self.floor_centre(lane).z);
        self.axis(lane, fall, foot);
        self.sense_of_turning(lane, fall);
        if let Some(winding) = Winding::of(fall) {
            self.stair(lane, fall, &winding, foot.xy());
        }
    }

    fn stair(&mut self, lane: usize, fall: &Fall, winding: &Winding, axis: Vector2<f64>) {
        const MOST_STEPS: u16 = 4000;
        let (eye, palette, [first, last]) = (self.stage.eye, self.labels.palette, fall.times());
        let height = |time: f64| self.place(lane, fall.trajectory.at(time).position).z;
        let flight = (height(0.0) - height(winding.period)).abs() / eye.point_size(eye.distance);
        let strength = ((flight - LOWEST_FLIGHT) / (FULL_FLIGHT - LOWEST_FLIGHT)).min(1.0).sqrt();
        if flight <= LOWEST_FLIGHT {
            return;
        }
        let step = winding.period / (TREADS_PER_PERIOD * STEPS_PER_TREAD);
        let numbers = (0..MOST_STEPS).map(|count| (first / step).ceil() + f64::from(count));
        let mut steps = Vec::new();
        for number in numbers.take_while(|number| number * step <= last) {
            let inner = axis.push(height(number * step));
            let outer = inner + winding.edge(number * step).push(0.0);
            if self.is_path_in_view(&outer) {
                steps.push((inner, outer, self.nearness(lane, outer), number % STEPS_PER_TREAD == 0.0));
            }
        }
        // Paler than the path, and stronger in front than behind.
        let colour = palette.series[lane].mix(palette.ink, 0.45);
        let paint = |nearness: f64, opacity: f64| (colour, strength * opacity * (1.0 + 0.65 * nearness));
        let sketch = &mut self.stage.translucent;
        let sheet = steps.iter().flat_map(|&(inner, outer, nearness, _)| {
            [(inner, paint(nearness, 0.04), [0.0; 2]), (outer, paint(nearness, 0.08), [0.0; 2])]
        });
        sketch.surface(2, sheet);
        sketch.line(steps.iter().map(|&(_, outer, nearness, _)| (outer, paint(nearness, 0.32))), 1.3);
        for &(inner, outer, nearness, _) in steps.iter().filter(|(.., is_tread)| *is_tread) {
            sketch.line([inner, outer].map(|at| (at, paint(nearness, 0.17))), 1.0);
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
