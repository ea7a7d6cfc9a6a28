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
        let [velocity, spin] = trajectory.motion_at(self.moment.time);
        let sense = if self.gravity_reversed { -1.0 } else { 1.0 };
        // Gravity and velocity are nearly parallel, and the disk would hide them, so they stand on either side of it.
        let beside = |side: f64| Mount { origin: mount.origin + self.stage.eye.right() * side * mount.scale, ..mount };
        let (left, right) = (beside(-1.1), beside(1.1));
        self.free_arrow(left, -1.1 * sense * Vector3::z(), "gravity", palette.ink);
        let heading = velocity.try_normalize(0.0).unwrap_or_default();
        self.free_arrow(right, 1.1 * sense * heading, "velocity", palette.series[1]);

        // The root lets the slow pitching show beside the quick rolling.
        let fastest =
            (0..3).map(|axis| trajectory.mobility.spin_in_body(Vector3::ith(axis, 1.0)).norm()).fold(0.0, f64::max);
        // A neighbour or a wall may turn it faster than it ever turns alone.
        let fastest = fastest.max(spin.norm());
        if spin.norm() > 1e-3 * fastest {
            let length = 1.3 + 0.35 * (spin.norm() / fastest).sqrt();
            self.named_arrow(mount, spin.normalize() * sense * length, "spin", palette.series[3]);
        }
    }

    /// Centred on the mount, with its name over its top.
    fn free_arrow(&mut self, mount: Mount, along: Vector3<f64>, name: &str, colour: Colour) {
        let ends = [-0.5, 0.5].map(|share| mount.point(share * along));
        self.stage.solids.arrow(&ends, self.wire_radius(mount, 0.04), colour);
        self.label(mount.point(0.85 * Vector3::z()), name, colour);
    }

    fn named_arrow(&mut self, mount: Mount, along: Vector3<f64>, name: &str, colour: Colour) {
        let tip = mount.point(along);
        self.stage.solids.arrow(&[mount.origin, tip], self.wire_radius(mount, 0.032), colour);
        self.label_outside_disk(tip, mount, name, colour);
    }
}
