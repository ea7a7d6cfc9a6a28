//! The fluid's forces on the disk, coloured by the way that each would turn it, and the torque that they sum to.

use nalgebra::{Unit, UnitQuaternion, Vector3};

use super::{Mount, StageBuilder};
use crate::picture::plot::{Colour, Pen, Point, Region, TextStyle};
use crate::simulation::Push;

/// An arrow's length in disk radii, for a force of the disk's whole weight.
const ARROW_PER_WEIGHT: f64 = 15.0;
/// The torque that gets the longest arc, and the one that fills a bar, in weights times radii.
const FULL_ARC_TORQUE: f64 = 0.14;
const FULL_BAR_TORQUE: f64 = 0.3;
/// A smaller torque is taken for none.
const NEGLIGIBLE_TORQUE: f64 = 2e-4;

impl StageBuilder<'_> {
    pub(super) fn forces(&mut self, disk: usize, mount: Mount) {
        let Some(forces) = &self.moment.simulation.illustrations.forces else { return };
        let (fall, palette) = (&self.moment.simulation.falls[disk], self.labels.palette);
        let pose = fall.trajectory.at(self.moment.time);
        let (up, weight_at) = (pose.up_in_body, fall.disk.weight_position());
        let lift = if self.pulls_up(disk) { -up } else { up };
        let pushes = forces.pushes(lift, weight_at);
        // Turning about this axis brings the U's opening towards the top.
        let righting_axis = Vector3::z().cross(&up).try_normalize(0.0).unwrap_or(Vector3::y());
        let colour_of = |torque: f64| if torque > 0.0 { palette.righting } else { palette.overturning };
        let on_stage = |point: Vector3<f64>| mount.point(pose.lab_from_body * point);

        for Push { at, force, torque } in &pushes {
            let ends = [on_stage(*at), on_stage(at + force * ARROW_PER_WEIGHT)];
            self.stage.solids.arrow(&ends, self.wire_radius(mount, 0.015), colour_of(torque.dot(&righting_axis)));
        }
        self.weight(disk, mount, 0.03);

        let total: Vector3<f64> = pushes.iter().map(|push| push.torque).sum();
        let net = total.dot(&righting_axis);
        if total.norm() > NEGLIGIBLE_TORQUE {
            self.torque_arc(pose.lab_from_body * total, mount, colour_of(net));
        }
        let turning = || pushes.iter().map(|push| push.torque.dot(&righting_axis));
        let righting: f64 = turning().filter(|&torque| torque > 0.0).sum();
        self.balance([righting, righting - net], total.norm());
    }

    fn pulls_up(&self, disk: usize) -> bool {
        self.gravity_reversed != self.moment.simulation.falls[disk].trajectory.mobility.rises()
    }

    /// An arrow from where the net weight acts. Returns that point.
    fn weight(&mut self, disk: usize, mount: Mount, thickness: f64) -> Vector3<f64> {
        let (fall, ink) = (&self.moment.simulation.falls[disk], self.labels.palette.ink);
        let offset = fall.trajectory.at(self.moment.time).lab_from_body * fall.disk.weight_position();
        let pull = if self.pulls_up(disk) { Vector3::z() } else { -Vector3::z() };
        let ends = [mount.point(offset), mount.point(offset + 1.35 * pull)];
        self.stage.solids.ball(ends[0], 0.05 * mount.scale, ink);
        self.stage.solids.arrow(&ends, self.wire_radius(mount, thickness), ink);
        let name = if fall.trajectory.mobility.rises() { "buoyancy" } else { "weight" };
        self.label_outside_disk(ends[1], mount, name, ink);
        ends[0]
    }

    /// The marks are flat, since the point may lie inside the body.
    pub(super) fn moved_weight(&mut self, disk: usize, mount: Mount) {
        let (eye, palette) = (self.stage.eye, self.labels.palette);
        let point = self.weight(disk, mount, 0.014);
        let (Some(middle), Some(point)) = (eye.project(mount.origin), eye.project(point)) else { return };
        self.labels.line([middle, point], Pen::new(palette.ink, 1.2));
        self.labels.cross(middle, 3.0, Pen::new(palette.ink, 1.2));
        self.labels.dot(point, 4.5, palette.panel);
        self.labels.dot(point, 3.3, palette.ink);
        self.labels
            .hint(Region::around(point, 8.0), "The weight acts at this dot. The cross is the middle of the body.");
    }

    /// Over the disk, and the longer the larger the torque. The root lets a pitching torque show at all.
    fn torque_arc(&mut self, torque: Vector3<f64>, mount: Mount, colour: Colour) {
        const RADIUS: f64 = 1.55;
        let axis = Unit::new_normalize(torque);
        let middle = axis.cross(&Vector3::z().cross(&axis)).try_normalize(1e-6).unwrap_or(Vector3::x()) * RADIUS;
        let sweep = 1.7 * (torque.norm() / FULL_ARC_TORQUE).sqrt().min(1.2);
        let on_arc = |step: u8| UnitQuaternion::from_axis_angle(&axis, sweep * (f64::from(step) / 24.0 - 0.5)) * middle;
        let points: Vec<_> = (0..=24).map(|step| mount.point(on_arc(step))).collect();
        self.stage.solids.arrow(&points, self.wire_radius(mount, 0.04), colour);
        self.label_outside_disk(points[0], mount, "torque", colour);
    }

    /// Two bars for the torques each way, and what is left of them.
    fn balance(&mut self, torques: [f64; 2], whole_torque: f64) {
        let hint = "Each arrow's torque about the weight, summed each way, in weights times disk radii.";
        let Some(inside) = self.card("The liquid's pushes, added up", hint, 184.0) else { return };
        let palette = self.labels.palette;
        let style = |colour| TextStyle::new(colour, 0.0, 0.0).sized(13.0);

        let upright =
            if self.moment.simulation.focused().body.is_a_u() { "turning the U upright" } else { "turning it upright" };
        let rows = [(upright, palette.righting), ("turning it over", palette.overturning)];
        let full = FULL_BAR_TORQUE.max(torques[0]).max(torques[1]);
        let width = |torque: f64| inside.size().x * torque / full;
        for (row, ((name, colour), torque)) in rows.into_iter().zip(torques).enumerate() {
            let corner = inside.min + Point::new(0.0, 28.0 + 48.0 * row as f64);
            self.labels.text(corner, name, style(colour));
            let value = TextStyle::new(colour, 1.0, 0.0).sized(13.0);
            self.labels.text(Point::new(inside.max.x, corner.y), format!("{torque:.3}"), value);
            self.labels.fill(Region::new(corner.x, corner.y + 20.0, width(torque), 16.0), colour);
            let level = corner.x + width(torques[0].min(torques[1]));
            self.labels
                .line([16.0, 40.0].map(|down| Point::new(level, corner.y + down + 1.0)), Pen::new(palette.ink, 1.2));
        }
        let net = torques[0] - torques[1];
        let (verdict, colour) = match net {
            _ if whole_torque < NEGLIGIBLE_TORQUE => ("They balance", palette.ink),
            _ if net.abs() < NEGLIGIBLE_TORQUE.max(0.1 * whole_torque) => ("So it turns another way", palette.ink),
            _ if net > 0.0 => ("So it turns upright", palette.righting),
            _ => ("So it turns over", palette.overturning),
        };
        self.labels.text(inside.at(0.0, 1.0), verdict, TextStyle::new(colour, 0.0, 1.0).sized(17.0).bold());
    }
}
