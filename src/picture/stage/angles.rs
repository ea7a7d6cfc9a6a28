//! Pitch and roll, drawn on the disk: each as an arc from a marked zero, with its value beside it.
//!
//! Near pitch 90° the zeros swing round in an instant while the disk hardly moves. So the values are placed by the
//! disk's own axis alone, one over the disk and one under it, where they can neither jump nor meet.

use std::f64::consts::FRAC_PI_2;

use nalgebra::{Unit, UnitQuaternion, Vector3};

use super::labels::half_size;
use super::{Angle, Mount, StageBuilder};
use crate::body::Release;
use crate::numbers::rounded;
use crate::picture::plot::{Colour, PITCH_HINT, Palette, Point, ROLL_HINT, Region, TextStyle};

/// In disk radii.
const AXIS_LENGTH: f64 = 1.46;
const PITCH_ARC_RADIUS: f64 = 1.36;
const ROLL_ARC_RADIUS: f64 = 0.46;
/// How far along its axis the roll's dial stands, clear of the disk.
const ROLL_ARC_OFFSET: f64 = -1.36;
/// The labels keep this far from the middle of the disk.
const DISK_CLEARANCE: f64 = 1.1;
/// Between a label and what it stands over or under, in points.
const GAP: f64 = 7.0;
/// The top of the view belongs to the label that says what the disk is doing.
const HEADROOM: f64 = 28.0;
/// A smaller disk, in points for a radius, has no room to name the zeros.
const SMALLEST_WITH_ZEROS: f64 = 50.0;

const PITCH_ZERO_HINT: &str = "At pitch 0° the disk's long axis lies level, along this line.";
const ROLL_ZERO_HINT: &str = "At roll 0° the U opens along this line: as nearly upwards as its pitch allows.";

/// One angle in lab axes.
struct Arc {
    name: &'static str,
    hint: &'static str,
    zero_hint: &'static str,
    colour: Colour,
    radians: f64,
    axis: Vector3<f64>,
    centre: Vector3<f64>,
    /// From the centre to where the angle is zero.
    start: Vector3<f64>,
}

impl Arc {
    fn at(&self, radians: f64) -> Vector3<f64> {
        self.centre + UnitQuaternion::from_axis_angle(&Unit::new_normalize(self.axis), radians) * self.start
    }

    /// From zero to an angle.
    fn points(&self, radians: f64) -> impl Iterator<Item = Vector3<f64>> {
        const STEPS: u8 = 40;
        (0..=STEPS).map(move |step| self.at(radians * f64::from(step) / f64::from(STEPS)))
    }

    fn whole_circle(&self) -> impl Iterator<Item = Vector3<f64>> {
        self.points(std::f64::consts::TAU)
    }
}

/// The pitch's and the roll's.
fn arcs(angles: Release, palette: &Palette) -> [Arc; 2] {
    // Each angle turns the body from where the angles before it leave it.
    let yawed = Release { pitch_deg: 0.0, roll_deg: 0.0, ..angles }.lab_from_body();
    let pitched = Release { roll_deg: 0.0, ..angles }.lab_from_body();
    let pitch = Arc {
        name: "pitch",
        hint: PITCH_HINT,
        zero_hint: PITCH_ZERO_HINT,
        colour: palette.pitch,
        radians: angles.pitch_deg.to_radians(),
        axis: yawed * Vector3::x(),
        centre: Vector3::zeros(),
        start: yawed * Vector3::y() * PITCH_ARC_RADIUS,
    };
    let roll = Arc {
        name: "roll",
        hint: ROLL_HINT,
        zero_hint: ROLL_ZERO_HINT,
        colour: palette.roll,
        radians: angles.roll_deg.to_radians(),
        axis: pitched * Vector3::y(),
        centre: pitched * Vector3::y() * ROLL_ARC_OFFSET,
        start: pitched * Vector3::z() * ROLL_ARC_RADIUS,
    };
    [pitch, roll]
}

impl StageBuilder<'_> {
    /// `only` leaves out the other angle.
    pub(super) fn angles(&mut self, disk: usize, mount: Mount, only: Option<Angle>) {
        let trajectory = &self.moment.simulation.falls[disk].trajectory;
        let [pitch, roll] = arcs(trajectory.angles_as_mapped(&trajectory.at(self.moment.time)), &self.labels.palette);
        // The pitch is the slope of the roll's axis, so that is always there.
        self.axis_rod(&roll, mount);
        // Where the pitch is negative its arc hangs below the disk, and the labels change places.
        let pitch_side = 1.0 - 2.0 * ramp(-roll.axis.z, 0.0, 0.3);
        let mut labelled = Vec::new();
        if only != Some(Angle::Roll) {
            self.arc(&pitch, mount);
            let top = pitch.at(pitch.radians.clamp(-FRAC_PI_2, FRAC_PI_2));
            let outline = pitch.points(pitch.radians).chain([roll.axis * AXIS_LENGTH]);
            labelled.push((&pitch, self.value(&pitch, mount, top, outline, pitch_side)));
        }
        if only != Some(Angle::Pitch) {
            self.arc(&roll, mount);
            self.stage.translucent.line(roll.whole_circle().map(|at| (mount.point(at), (roll.colour, 0.3))), 1.2);
            labelled.push((&roll, self.value(&roll, mount, roll.centre, roll.whole_circle(), -pitch_side)));
        }
        if only == Some(Angle::Pitch) {
            self.axis_rod(&pitch, mount);
        }
        let values: Vec<Region> = labelled.iter().filter_map(|(_, label)| *label).collect();
        for (arc, _) in labelled {
            self.zero(arc, mount, &values);
        }
    }

    fn axis_rod(&mut self, arc: &Arc, mount: Mount) {
        let ends = [-AXIS_LENGTH, AXIS_LENGTH].map(|length| mount.point(arc.axis * length));
        self.stage.solids.wire(&ends, self.wire_radius(mount, 0.017), arc.colour);
    }

    fn arc(&mut self, arc: &Arc, mount: Mount) {
        let points: Vec<_> = arc.points(arc.radians).map(|at| mount.point(at)).collect();
        let [centre, zero, end] = [arc.centre, arc.at(0.0), arc.at(arc.radians)].map(|at| mount.point(at));
        let sketch = &mut self.stage.translucent;
        sketch.fan((centre, (arc.colour, 0.04)), points.iter().map(|&at| (at, (arc.colour, 0.14))));
        sketch.line([centre, end].map(|at| (at, (arc.colour, 0.75))), 1.3);
        sketch.line([centre, zero].map(|at| (at, (arc.colour, 0.9))), 1.8);
        self.stage.solids.ball(zero, self.wire_radius(mount, 0.045), arc.colour);
        self.stage.solids.arrow(&points, self.wire_radius(mount, 0.026), arc.colour);
    }

    /// Writes the angle straight over `anchor`, clear of an outline and of the disk; or under them if `side` is −1.
    fn value(
        &mut self,
        arc: &Arc,
        mount: Mount,
        anchor: Vector3<f64>,
        outline: impl Iterator<Item = Vector3<f64>>,
        side: f64,
    ) -> Option<Region> {
        let (eye, radius) = (self.stage.eye, self.points_per_radius(mount));
        let (middle, anchor) = (eye.project(mount.origin)?, eye.project(mount.point(anchor))?);
        // The patch keeps one size, whatever the digits.
        let half = half_size(&format!("{} 180°", arc.name));
        let furthest = (AXIS_LENGTH + 0.2) * radius - half.x;
        let aside = (anchor.x - middle.x).min(furthest).max(-furthest.max(0.0));
        let edge_in_radii = (aside.abs() - half.x).max(0.0) / radius;
        let round_disk = radius * DISK_CLEARANCE * (1.0 - (edge_in_radii / 1.3).powi(2)).max(0.0);
        let heights: Vec<f64> =
            outline.filter_map(|at| eye.project(mount.point(at))).map(|at| middle.y - at.y).collect();
        let clear = |sign: f64| heights.iter().map(|height| sign * height).fold(round_disk, f64::max) + GAP + half.y;
        let height = 0.5 * ((1.0 + side) * clear(1.0) - (1.0 - side) * clear(-1.0));

        let room = self.stage.clip.inset(4.0, HEADROOM, 4.0, 2.0);
        let centre = (middle + Point::new(aside, -height)).sup(&(room.min + half)).inf(&(room.max - half));
        let patch = Region { min: centre - half, max: centre + half };
        let text = format!("{} {}°", arc.name, rounded(arc.radians.to_degrees().round(), 3));
        self.label_in(patch, &text, arc.colour);
        self.labels.hint(patch, arc.hint);
        Some(patch)
    }

    /// Names the arc's start. The name fades where it would be behind the disk or meet a value.
    fn zero(&mut self, arc: &Arc, mount: Mount, values: &[Region]) {
        let (eye, radius) = (self.stage.eye, self.points_per_radius(mount));
        let beyond_start = arc.centre + arc.start + arc.start.normalize() * (6.0 / radius + 0.11);
        let (Some(middle), Some(at)) = (eye.project(mount.origin), eye.project(mount.point(beyond_start))) else {
            return;
        };
        let room = Region::around(at, 8.0);
        let inside = self.stage.clip.inset(0.0, HEADROOM, 0.0, 0.0);
        let to_edge = (room.min - inside.min).inf(&(inside.max - room.max)).min();
        let gaps = values.iter().map(|value| (value.min - room.max).sup(&(room.min - value.max)).max());
        let in_front = (mount.point(beyond_start) - mount.origin).dot(&eye.position().normalize()) / mount.scale;
        let unhidden = ramp((at - middle).norm() / radius, 0.85, 1.1).max(ramp(in_front, 0.6, 0.9));
        let opacity = unhidden * ramp(gaps.fold(to_edge, f64::min), 0.0, 6.0);
        if radius >= SMALLEST_WITH_ZEROS && opacity > 0.0 {
            self.labels.text(at, "0°", TextStyle { opacity, ..TextStyle::new(arc.colour, 0.5, 0.5).bold() });
            self.labels.hint(room, arc.zero_hint);
        }
    }

    /// A radius given in disk radii, but never too thin to see.
    pub(super) fn wire_radius(&self, mount: Mount, radius: f64) -> f64 {
        (radius * mount.scale).max(0.9 * self.stage.eye.point_size_at(mount.origin))
    }
}

/// From 0 to 1 as the value goes from `from` to `to`.
fn ramp(value: f64, from: f64, to: f64) -> f64 {
    ((value - from) / (to - from)).clamp(0.0, 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_arc_runs_from_its_zero_to_the_bodys_own_axis() {
        let angles = Release { yaw_deg: 25.0, pitch_deg: 40.0, roll_deg: 130.0 };
        let [pitch, roll] = arcs(angles, &Palette::of(crate::scene::Theme::Dark));
        assert!(pitch.start.z == 0.0 && roll.start.z > 0.0 && roll.start.dot(&pitch.axis).abs() < 1e-12);
        for (arc, axis) in [(pitch, Vector3::y()), (roll, Vector3::z())] {
            assert!((arc.at(arc.radians) - arc.centre).angle(&(angles.lab_from_body() * axis)) < 1e-6, "{}", arc.name);
        }
    }
}
