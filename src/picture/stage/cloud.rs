//! The two clouds, each seen by someone who sinks at its mean speed.

use std::f64::consts::TAU;

use nalgebra::Vector3;

use super::{DiskGroup, Finish, StageBuilder};
use crate::body::Shape;
use crate::motion::STARTING_RADIUS;

impl StageBuilder<'_> {
    pub(super) fn clouds(&mut self) {
        let (simulation, time, palette) = (self.moment.simulation, self.moment.time, self.labels.palette);
        let Some(clouds) = &simulation.clouds else { return };
        let floor = -0.55 * self.framing.extent.y;
        self.floor(floor, 1.4 * self.framing.extent.x);
        let kinds = [
            ("flat disks", Shape::FLAT, palette.series[1]),
            ("bent disks", simulation.falls[0].problem.shape, palette.series[0]),
        ];
        for (index, (motion, (name, shape, colour))) in clouds.motions.iter().zip(kinds).enumerate() {
            let (spread, depth) = motion.spread_and_depth(time);
            let placements = motion
                .disks_at(time)
                .map(|(start, moved, attitude)| (start + self.place(index, moved + depth * Vector3::z()), attitude))
                .collect();
            self.stage.groups.push(DiskGroup {
                shape,
                colour,
                finish: Finish::Distant,
                scale: self.framing.disk_scale,
                placements,
            });
            // On the floor, the size at the start and the size now.
            let centre = self.place(index, Vector3::zeros()) + floor * Vector3::z();
            for (radius, opacity) in [(STARTING_RADIUS, 0.3), (STARTING_RADIUS + spread, 1.0)] {
                let ring = (0..=96)
                    .map(|k| (TAU * f64::from(k) / 96.0).sin_cos())
                    .map(|(sin, cos)| (centre + radius * Vector3::new(cos, sin, 0.0), (colour, opacity)));
                self.stage.translucent.line(ring, 1.6);
            }
            self.label(centre - 2.3 * floor * Vector3::z(), name, colour);
        }
    }
}
