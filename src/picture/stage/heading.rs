//! The direction in which each body glides: a level arrow on the body, and its earlier ones on the floor.

use nalgebra::Vector3;

use super::StageBuilder;
use crate::simulation::Fall;

/// In the drawn disk's radii.
const LENGTH: f64 = 2.1;
const MARKS_PER_CYCLE: u8 = 8;
const HINT: &str = "The direction in which it slips sideways as it sinks. The arrows on the floor are earlier ones.";

impl StageBuilder<'_> {
    pub(super) fn headings(&mut self) {
        if !self.moment.scene.view.heading {
            return;
        }
        for (lane, fall) in self.moment.simulation.falls.iter().enumerate() {
            self.earlier_headings(lane, fall);
            let Some(heading) = self.heading(fall, self.moment.time) else { continue };
            let (mount, ink) = (self.mount_on_path(lane), self.labels.palette.ink);
            let tip = mount.point(LENGTH * heading);
            self.stage.solids.arrow(&[mount.origin, tip], self.wire_radius(mount, 0.06), ink);
            if lane == self.moment.simulation.focus {
                let label = self.label_outside_disk(tip, mount, "heading", ink);
                self.explain(label, HINT);
            }
        }
    }

    /// Of the last cycle. They fade with age.
    fn earlier_headings(&mut self, lane: usize, fall: &Fall) {
        if !self.has_floor() || fall.vessel.is_some() {
            return;
        }
        let (floor, ink) = (self.floor_centre(lane), self.labels.palette.ink);
        let (now, cycle) = (self.moment.time, self.moment.simulation.cycle);
        let interval = cycle / f64::from(MARKS_PER_CYCLE);
        let earlier = (0..MARKS_PER_CYCLE).map(|back| ((now / interval).floor() - f64::from(back)) * interval);
        let mut marks: Vec<_> =
            earlier.filter(|&time| time >= 0.0).filter_map(|time| Some((time, self.heading(fall, time)?))).collect();
        // On a straight glide they would lie on top of each other.
        marks.dedup_by(|(_, older), (_, newer)| older.angle(newer) < 1e-3);
        for (time, heading) in marks {
            let tail = self.place(lane, fall.trajectory.at(time).position).xy().push(floor.z);
            let tip = tail + 0.8 * self.framing.disk_scale * heading;
            if (tail - floor).norm() < self.framing.floor_radius() {
                let paint = (ink, 0.95 * (1.0 - (now - time) / cycle).sqrt());
                self.stage.translucent.line([(tail, paint), (tip, paint)], 2.0);
                self.stage.translucent.arrowhead(tip, heading, 9.0, paint);
            }
        }
    }

    /// A level unit vector, unless the body goes straight down.
    fn heading(&self, fall: &Fall, time: f64) -> Option<Vector3<f64>> {
        let [velocity, _] = fall.trajectory.motion_at(time);
        let sense = if self.gravity_reversed { -1.0 } else { 1.0 };
        (sense * velocity.xy().push(0.0)).try_normalize(1e-6 * velocity.norm())
    }
}
