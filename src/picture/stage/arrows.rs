//! Named arrows on the disk: its axes, gravity, its velocity and its spin.

use nalgebra::Vector3;

use super::{Mount, StageBuilder};
use crate::picture::plot::Colour;

impl StageBuilder<'_> {
    pub(super) fn body_axes(&mut self, disk: usize, mount: Mount) {
        let pose = self.moment.simulation.falls[disk].trajectory.at(self.moment.time);
        for (axis, name) in ["x₁", "x₂", "x₃"].into_iter().enumerate() {
            let along = pose.lab_from_body * Vector3::ith(axis, 1.45);
            self.named_arrow(mount, along, name, self.labels.palette.soft());
        }
    }

    pub(super) fn motion_arrows(&mut self, disk: usize, mount: Mount) {
        let (trajectory, palette) = (&self.moment.simulation.falls[disk].trajectory, self.labels.palette);
        let pose = trajectory.at(self.moment.time);
        let sense = if self.gravity_reversed { -1.0 } else { 1.0 };
        self.named_arrow(mount, -1.05 * sense * Vector3::z(), "gravity", palette.ink);
        let heading = trajectory.velocity(&pose).try_normalize(0.0).unwrap_or_default();
        self.named_arrow(mount, 1.65 * sense * heading, "velocity", palette.series[1]);

        // The root lets the slow pitching show beside the quick rolling.
        let fastest =
            (0..3).map(|axis| trajectory.mobility.spin_in_body(Vector3::ith(axis, 1.0)).norm()).fold(0.0, f64::max);
        let spin = trajectory.spin(&pose);
        if spin.norm() > 1e-3 * fastest {
            let length = 0.9 + 0.7 * (spin.norm() / fastest).sqrt();
            self.named_arrow(mount, spin.normalize() * sense * length, "spin", palette.series[3]);
        }
    }

    fn named_arrow(&mut self, mount: Mount, along: Vector3<f64>, name: &str, colour: Colour) {
        let tip = mount.point(along);
        self.stage.solids.arrow(&[mount.origin, tip], self.wire_radius(mount, 0.032), colour);
        self.label_outside_disk(tip, mount, name, colour);
    }
}
