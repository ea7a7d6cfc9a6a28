//! Pitch and roll, drawn on the disk: each as its axis, and an arc from where the angle would be zero.

use nalgebra::{Unit, UnitQuaternion, Vector3};

use super::{Angle, Mount, StageBuilder};
use crate::body::Release;
use crate::numbers::rounded;
use crate::picture::plot::{Colour, PITCH_HINT, ROLL_HINT};

/// In disk radii.
const AXIS_LENGTH: f64 = 1.55;
const PITCH_ARC_RADIUS: f64 = 1.38;
const ROLL_ARC_RADIUS: f64 = 0.58;
/// How far along its axis the roll's arc stands, clear of the disk.
const ROLL_ARC_OFFSET: f64 = -1.42;

const LEVEL_HINT: &str = "The pitch's arc starts here. At pitch 0° the roll axis lies level, and points this way.";

/// One angle in lab axes.
struct Arc {
    name: &'static str,
    hint: &'static str,
    colour: Colour,
    degrees: f64,
    axis: Vector3<f64>,
    centre: Vector3<f64>,
    /// From the centre to where the angle is zero.
    start: Vector3<f64>,
}

impl Arc {
    fn at(&self, degrees: f64) -> Vector3<f64> {
        self.centre
            + UnitQuaternion::from_axis_angle(&Unit::new_normalize(self.axis), degrees.to_radians()) * self.start
    }
}

impl StageBuilder<'_> {
    pub(super) fn angles(&mut self, disk: usize, mount: Mount) {
        let (trajectory, palette) = (&self.moment.simulation.falls[disk].trajectory, self.labels.palette);
        let angles = trajectory.angles_as_mapped(&trajectory.at(self.moment.time));
        // Each angle turns the body from where the angles before it leave it.
        let yawed = Release { pitch_deg: 0.0, roll_deg: 0.0, ..angles }.lab_from_body();
        let pitched = Release { roll_deg: 0.0, ..angles }.lab_from_body();
        let pitch = Arc {
            name: "pitch",
            hint: PITCH_HINT,
            colour: palette.pitch,
            degrees: angles.pitch_deg,
            axis: yawed * Vector3::x(),
            centre: Vector3::zeros(),
            start: yawed * Vector3::y() * PITCH_ARC_RADIUS,
        };
        let roll = Arc {
            name: "roll",
            hint: ROLL_HINT,
            colour: palette.roll,
            degrees: angles.roll_deg,
            axis: pitched * Vector3::y(),
            centre: pitched * Vector3::y() * ROLL_ARC_OFFSET,
            start: pitched * Vector3::z() * ROLL_ARC_RADIUS,
        };
        let shown: &[&Arc] = match self.direction.posing {
            Some(Angle::Pitch) => &[&pitch],
            Some(Angle::Roll) => &[&roll],
            None => &[&pitch, &roll],
        };
        // The pitch is the slope of the roll's axis, so that is always there.
        self.axis_rod(&roll, mount);
        if self.direction.posing != Some(Angle::Roll) {
            self.axis_rod(&pitch, mount);
        }
        let anchors: Vec<_> = shown.iter().map(|arc| self.arc(arc, mount)).collect();
        if self.points_per_radius(mount) > 62.0 || shown.len() == 1 {
            if self.direction.posing != Some(Angle::Roll) && pitch.degrees.abs() > 25.0 {
                let label = self.label_outside_disk(mount.point(pitch.start), mount, "level: 0°", pitch.colour);
                self.explain(label, LEVEL_HINT);
            }
            for (arc, anchor) in shown.iter().zip(anchors) {
                // At the end that is further from the angle's own label.
                let ends = [-AXIS_LENGTH, AXIS_LENGTH].map(|length| mount.point(arc.axis * length));
                let distances = ends.map(|end| self.across_sight(end - anchor, mount).norm());
                let end = ends[usize::from(distances[1] >= distances[0])];
                let label = self.label_outside_disk(end, mount, &format!("{} axis", arc.name), arc.colour);
                self.explain(label, arc.hint);
            }
        }
    }

    fn axis_rod(&mut self, arc: &Arc, mount: Mount) {
        let ends = [-AXIS_LENGTH, AXIS_LENGTH].map(|length| mount.point(arc.axis * length));
        self.stage.solids.wire(&ends, self.wire_radius(mount, 0.017), arc.colour);
    }

    /// Returns the point that its label stands off.
    fn arc(&mut self, arc: &Arc, mount: Mount) -> Vector3<f64> {
        const STEPS: u8 = 40;
        let on_arc = |share: f64| mount.point(arc.at(share * arc.degrees));
        let points: Vec<_> = (0..=STEPS).map(|step| on_arc(f64::from(step) / f64::from(STEPS))).collect();
        let centre = mount.point(arc.centre);
        let sketch = &mut self.stage.translucent;
        sketch.fan((centre, (arc.colour, 0.05)), points.iter().map(|&at| (at, (arc.colour, 0.16))));
        for end in [on_arc(0.0), on_arc(1.0)] {
            sketch.line([centre, end].map(|at| (at, (arc.colour, 0.75))), 1.3);
        }
        self.stage.solids.arrow(&points, self.wire_radius(mount, 0.03), arc.colour);
        let text = format!("{} {}°", arc.name, rounded(arc.degrees.round(), 3));
        // The label stands off the point of the arc that appears furthest from the disk.
        let eye = self.stage.eye;
        let reach =
            |share: f64| (on_arc(share) - mount.origin).cross(&(eye.position() - mount.origin).normalize()).norm();
        let shares = (1..8).map(|eighth| f64::from(eighth) / 8.0);
        let weight = |share: f64| (reach(share) / mount.scale).powi(6) + 1e-9;
        let share = shares.clone().map(|share| share * weight(share)).sum::<f64>() / shares.map(weight).sum::<f64>();
        let label = self.label_outside_disk(on_arc(share), mount, &text, arc.colour);
        self.explain(label, arc.hint);
        on_arc(share)
    }

    /// A radius given in disk radii, but never too thin to see.
    pub(super) fn wire_radius(&self, mount: Mount, radius: f64) -> f64 {
        (radius * mount.scale).max(0.9 * self.stage.eye.point_size_at(mount.origin))
    }
}
