//! What shows that the disk is sinking: specks at rest in the fluid, a floor with the path's shadow, and a depth scale.

use nalgebra::Vector3;

use super::StageBuilder;
use crate::numbers::{round_step, tick_label};
use crate::picture::plot::{Pen, Point, TextStyle};
use crate::scene::Camera;

impl StageBuilder<'_> {
    pub(super) fn surroundings(&mut self) {
        let view = &self.moment.scene.view;
        if view.camera != Camera::Top {
            self.specks();
        }
        if view.shadow && view.camera != Camera::Side {
            let height = match view.camera {
                Camera::Overview => {
                    self.framing.heights(&self.moment.simulation.falls)[1]
                        - self.stage.eye.target.z
                        - 1.3 * self.framing.disk_scale
                }
                _ => -(0.62 * self.stage.eye.half_height).max(1.6 * self.framing.disk_scale),
            };
            let radius = self.stage.eye.half_height * if view.camera == Camera::Overview { 0.6 } else { 1.15 };
            self.floor(height, radius.max(1.3 * self.framing.extent.x / view.zoom));
            if view.camera != Camera::Top {
                self.shadows(height);
            }
        }
        if view.depth_scale && view.camera != Camera::Top {
            self.depth_scale();
        }
    }

    fn specks(&mut self) {
        const REACH: i64 = 5;
        let eye = self.stage.eye;
        // A power of two, so that the specks stay put while the camera zooms a little.
        let cell = (0.45 * eye.half_height).log2().round().exp2();
        let (middle, side) = ((eye.target / cell).map(f64::floor), 2 * REACH + 1);
        for k in 0..side.pow(3) {
            let index =
                middle + Vector3::new(k % side, k / side % side, k / (side * side)).map(|step| (step - REACH) as f64);
            let scatter = |axis: f64| {
                ((index.dot(&Vector3::new(12.9898, 78.233, 37.719)) + axis).sin() * 43_758.545).rem_euclid(1.0)
            };
            let at = (index + Vector3::new(scatter(0.0), scatter(1.0), scatter(2.0))) * cell - eye.target;
            self.stage.translucent.dot(
                at,
                1.1,
                (self.labels.palette.tint(0.5), 0.8 * (1.0 - at.norm() / (cell * REACH as f64)).max(0.0)),
            );
        }
    }

    /// A grid that fades out at `radius`. It keeps its place sideways, so drifting shows against it.
    pub(super) fn floor(&mut self, height: f64, radius: f64) {
        let (step, target, colour) = (round_step(radius / 7.0), self.stage.eye.target, self.labels.palette.tint(0.24));
        let paint = |at: Vector3<f64>| (colour, (1.0 - at.xy().norm() / radius).max(0.0).powf(1.5));
        for (axis, k) in (0..2).flat_map(|axis| (-7..=7).map(move |k| (axis, f64::from(k)))) {
            let middle = Vector3::ith(axis, k * step - target[axis].rem_euclid(step)) + Vector3::z() * height;
            let along = Vector3::ith(1 - axis, radius);
            self.stage.translucent.segment(middle - along, middle + along, 1.0, paint);
        }
    }

    fn shadows(&mut self, height: f64) {
        let (palette, time) = (self.labels.palette, self.moment.time);
        for (index, fall) in self.moment.simulation.falls.iter().enumerate() {
            let colour = palette.series[index].mix(palette.tint(0.5), 0.75).mix(palette.stage, 0.1);
            let [past, _] = fall.split_at(time);
            let flattened = self.in_short_steps(fall, past, |position| self.place(index, position).xy().push(height));
            self.stage.translucent.line(flattened.into_iter().map(|at| (at, (colour, 0.9))), 1.6);
            let disk = self.place(index, fall.trajectory.at(time).position);
            self.stage.translucent.segment(disk, disk.xy().push(height), 1.0, |_| (colour, 0.3));
            self.stage.translucent.dot(disk.xy().push(height), 3.5, (colour, 1.0));
        }
    }

    /// A ruler at the right, true for the vertical line through the middle of the view.
    fn depth_scale(&mut self) {
        let (eye, palette, scales) = (self.stage.eye, self.labels.palette, self.moment.scales());
        let per_height = self.framing.compression * scales.length;
        let (step, middle) =
            (round_step(eye.half_height * per_height * 130.0 / eye.view.size().y), -eye.target.z * per_height);
        let ruler = eye.view.inset(0.0, 34.0, 16.0, 14.0);
        if eye.lab_from_view.inverse_transform_vector(&Vector3::z()).y < 0.35 {
            return;
        }
        self.labels.text(
            ruler.at(1.0, 0.0) - Point::new(0.0, 10.0),
            format!("depth ({})", scales.length_unit),
            TextStyle::new(palette.soft(), 1.0, 1.0),
        );
        self.labels.line([ruler.at(1.0, 0.0), ruler.max], Pen::new(palette.tint(0.25), 1.0));
        for depth in (-40..=40).map(|k| ((middle / step).round() + f64::from(k)) * step).filter(|&depth| depth >= 0.0) {
            let seen = eye
                .project(Vector3::z() * (middle - depth) / per_height)
                .filter(|seen| (ruler.min.y..ruler.max.y).contains(&seen.y));
            if let Some(tick) = seen.map(|seen| Point::new(ruler.max.x, seen.y)) {
                self.labels.line([tick, tick - Point::new(7.0, 0.0)], Pen::new(palette.tint(0.5), 1.0));
                self.labels.text(
                    tick - Point::new(11.0, 0.0),
                    tick_label(depth, step),
                    TextStyle::new(palette.soft(), 1.0, 0.5),
                );
            }
        }
    }
}
