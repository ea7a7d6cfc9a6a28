//! The two clouds, each seen by someone who sinks at its mean speed.

use nalgebra::Vector3;

use super::liquid::circle;
use super::{DiskGroup, Finish, StageBuilder};
use crate::body::{Body, Shape};
use crate::motion::STARTING_RADIUS;
use crate::picture::plot::Point;

impl StageBuilder<'_> {
    pub(super) fn clouds(&mut self) {
        let (simulation, time, palette) = (self.moment.simulation, self.moment.time, self.labels.palette);
        let Some(clouds) = &simulation.illustrations.clouds else { return };
        let kinds = [
            ("flat disks", Body::Disk(Shape::FLAT), palette.series[1]),
            (simulation.falls[0].body.plural(), simulation.falls[0].body.clone(), palette.series[0]),
        ];
        for (lane, (motion, (name, body, colour))) in clouds.motions.iter().zip(kinds).enumerate() {
            let (spread, depth) = motion.spread_and_depth(time);
            let placements = motion
                .disks_at(time)
                .map(|(start, moved, attitude)| (start + self.place(lane, moved + depth * Vector3::z()), attitude))
                .collect();
            let scale = self.framing.disk_scale;
            self.stage.groups.push(DiskGroup { body, colour, finish: Finish::Distant, scale, placements });

            // On the floor, the size at the start inside the size now.
            let centre = self.place(lane, Vector3::zeros()) + self.viewpoint.lowest * Vector3::z();
            let radius = STARTING_RADIUS + spread;
            self.plate(centre, radius);
            for (radius, paint) in [(STARTING_RADIUS, (palette.shadow, 0.7)), (radius, (colour, 1.0))] {
                self.stage.translucent.line(circle(96).map(|offset| (centre + offset.push(0.0) * radius, paint)), 2.0);
            }
            if let Some(under) = self.stage.eye.project(centre) {
                self.label_on_page(Point::new(under.x, self.stage.clip.max.y - 18.0), name, colour);
            }
        }
    }
}
