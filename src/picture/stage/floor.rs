//! The floor under each path with the path's shadow on it, and the depth scale.

use nalgebra::Vector3;

use super::StageBuilder;
use super::framing::CLEARANCE;
use super::liquid::circle;
use crate::numbers::{round_step, tick_label};
use crate::picture::plot::{Pen, Point, Region, TextStyle};
use crate::scene::Camera;

impl StageBuilder<'_> {
    /// The middle of the floor under a lane. It sinks with the camera, and the paths end above it.
    pub(super) fn floor_centre(&self, lane: usize) -> Vector3<f64> {
        let height = self.viewpoint.lowest - CLEARANCE * self.framing.disk_scale;
        if self.framing.huddle.is_some() {
            return Vector3::z() * height;
        }
        let beside_focus = self.framing.lanes[lane] - self.framing.lanes[self.moment.simulation.focus];
        let eye = self.stage.eye;
        let in_place = eye.right() * self.framing.lanes[lane] - eye.target.xy().push(0.0);
        // A camera that has left the lane's middle far behind takes the floor along.
        let is_left_behind =
            self.moment.simulation.focused().reach > 1.1 * self.framing.reach && self.moment.scene.view.true_scale;
        let middle = if is_left_behind { eye.right() * beside_focus } else { in_place };
        middle + Vector3::z() * height
    }

    pub(super) fn has_floor(&self) -> bool {
        let view = &self.moment.scene.view;
        view.shadow && matches!(view.camera, Camera::Follow | Camera::Overview) && view.elevation > 3.0
    }

    pub(super) fn floors(&mut self) {
        if self.moment.simulation.together.is_some() {
            return self.surroundings();
        }
        if let Some(vessel) = self.moment.simulation.falls[0].vessel {
            return (0..self.moment.simulation.falls.len()).for_each(|lane| self.vessel(lane, &vessel));
        }
        if !self.has_floor() {
            return;
        }
        for lane in 0..self.moment.simulation.falls.len() {
            self.plate(self.floor_centre(lane), self.framing.floor_radius());
            self.shadow(lane);
        }
    }

    /// A pool of light for shadows to fall on.
    pub(super) fn plate(&mut self, centre: Vector3<f64>, radius: f64) {
        let colour = self.labels.palette.floor;
        let edge = |opacity: f64| circle(64).map(move |offset| (centre + offset.push(0.0) * radius, (colour, opacity)));
        self.stage.translucent.fan((centre, (colour, 0.75)), edge(0.4));
        self.stage.translucent.line(edge(0.8), 1.2);
    }

    fn shadow(&mut self, lane: usize) {
        let (fall, time) = (&self.moment.simulation.falls[lane], self.moment.time);
        let (centre, radius) = (self.floor_centre(lane), self.framing.floor_radius());
        let colour = self.labels.palette.shadow;
        let on_floor = |builder: &Self, position| builder.place(lane, position).xy().push(centre.z);
        for (part, opacity) in fall.split_at(time).into_iter().zip([0.9, 0.4]) {
            let points = self.in_short_steps(fall, part, |position| on_floor(self, position));
            let painted = points.into_iter().map(|at| {
                let inside = (20.0 * (1.0 - (at - centre).norm() / radius)).clamp(0.0, 1.0);
                (at, (colour, opacity * inside))
            });
            self.stage.translucent.line(painted, 2.0);
        }
        let under_disk = on_floor(self, fall.trajectory.at(time).position);
        let blot =
            circle(24).map(|offset| (under_disk + offset.push(0.0) * 0.6 * self.framing.disk_scale, (colour, 0.0)));
        self.stage.translucent.fan((under_disk, (colour, 1.0)), blot);
    }

    /// A ruler at the right, true for the vertical line through the middle of the view.
    pub(super) fn depth_scale(&mut self) {
        const TICK_SPACING: f64 = 60.0;
        let (eye, palette, scales) = (self.stage.eye, self.labels.palette, self.moment.scales());
        let is_upright = eye.lab_from_view.inverse_transform_vector(&Vector3::z()).y > 0.35;
        if !(self.moment.scene.view.depth_scale && is_upright) || self.stage.clip.size().x < 380.0 {
            return;
        }
        let per_height = self.framing.compression * scales.length;
        let step = round_step(TICK_SPACING * eye.point_size(eye.distance) * per_height);
        let middle = -eye.target.z * per_height;
        let ruler = self.stage.clip.inset(0.0, 34.0, 10.0, 34.0);
        let style = TextStyle::new(palette.ink.mix(palette.liquid_at(0.5), 0.2), 1.0, 0.5);

        let rises = self.moment.simulation.focused().trajectory.mobility.rises();
        let name = format!("{} ({})", if rises { "height" } else { "depth" }, scales.length_unit);
        let name_room =
            Region::new(ruler.max.x - style.width_of(&name), ruler.min.y - 28.0, style.width_of(&name), 16.0);
        self.labels.text(name_room.at(1.0, 0.5), name, style);
        self.labels
            .hint(name_room, "How far the disk has sunk or risen since its release. \"Radii\" are radii of the disk.");
        self.taken.push(name_room);

        let pen = Pen::new(palette.ink.mix(palette.liquid_at(0.5), 0.6), 1.0);
        self.labels.line([ruler.at(1.0, 0.0), ruler.max], pen);
        for tick in -20..=20 {
            let depth = ((middle / step).round() + f64::from(tick)) * step;
            let Some(seen) = eye.project(Vector3::z() * (middle - depth) / per_height) else { continue };
            let text = tick_label(if rises { -depth } else { depth } + 0.0, step);
            let width = style.width_of(&text);
            let room = Region::new(ruler.max.x - 9.0 - width, seen.y - 8.0, width, 16.0);
            let is_free = !self.taken.iter().any(|other| other.overlaps(&room));
            if (ruler.min.y..ruler.max.y).contains(&seen.y) && is_free {
                self.labels.line([Point::new(ruler.max.x, seen.y), Point::new(ruler.max.x - 6.0, seen.y)], pen);
                self.labels.text(room.at(1.0, 0.5), text, style);
                self.taken.push(room);
            }
        }
    }
}
