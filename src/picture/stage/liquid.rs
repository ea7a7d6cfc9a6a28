//! What says that this is a liquid: light from above, bubbles at rest in it, and ripples over the release.

use std::f64::consts::TAU;

use nalgebra::Vector3;

use super::StageBuilder;
use super::framing::CLEARANCE;
use crate::picture::plot::{Colour, Palette, Point};
use crate::scene::Camera;

/// Flat triangles behind the 3D view, which darken with depth and are crossed by shafts of light.
pub(crate) struct Backdrop {
    /// As shares across the view and down it. They reach beyond its edges.
    pub corners: Vec<(Point, Colour)>,
    pub indices: Vec<u32>,
}

impl Backdrop {
    pub(super) fn of(palette: &Palette) -> Self {
        const COLUMNS: u32 = 40;
        const ROWS: u32 = 8;
        let (mut corners, mut indices) = (Vec::new(), Vec::new());
        for row in 0..ROWS {
            for column in 0..COLUMNS {
                let down = f64::from(row) / f64::from(ROWS - 1);
                // The columns lean as the shafts do, so they start left of the view.
                let shaft = f64::from(column) / f64::from(COLUMNS - 1);
                let across = 1.3 * shaft - 0.28 + 0.25 * down;
                let brightness = (0.5 + 0.3 * (31.0 * shaft).sin() + 0.2 * (53.0 * shaft + 1.0).sin()).powi(3);
                let colour = palette.liquid_at(down).mix(palette.sunlight, 0.3 * brightness * (1.0 - down).powi(2));
                corners.push((Point::new(across, down), colour));
                if row > 0 && column > 0 {
                    let (here, above) = (row * COLUMNS + column, (row - 1) * COLUMNS + column);
                    indices.extend([above - 1, above, here, above - 1, here, here - 1]);
                }
            }
        }
        Self { corners, indices }
    }
}

impl StageBuilder<'_> {
    /// They stay where they are in the liquid, so they show the camera sinking.
    pub(super) fn bubbles(&mut self) {
        const REACH: i64 = 2;
        if self.stage.backdrop.is_none() || self.direction.seamless || self.moment.scene.view.camera == Camera::Top {
            return;
        }
        let eye = self.stage.eye;
        // A power of two, so that the bubbles stay put while the camera zooms a little.
        let cell = eye.half_height.log2().round().exp2();
        let middle = (eye.target / cell).map(f64::floor);
        let side = 2 * REACH + 1;
        for k in 0..side.pow(3) {
            let steps = Vector3::new(k % side, k / side % side, k / (side * side));
            let index = middle + steps.map(|step| (step - REACH) as f64);
            let at = (index + Vector3::from_fn(|axis, _| scatter(index, axis))) * cell - eye.target;
            let nearness = 1.0 - at.norm() / (cell * REACH as f64);
            if nearness > 0.0 {
                self.bubble(at, 1.8 + 3.4 * scatter(index, 3).powi(2), (3.0 * nearness).min(1.0));
            }
        }
    }

    fn bubble(&mut self, at: Vector3<f64>, radius: f64, opacity: f64) {
        let (eye, colour) = (self.stage.eye, self.labels.palette.glint);
        let size = radius * eye.point_size_at(at);
        let on_page = |offset: Point| at + eye.lab_from_view * offset.push(0.0) * size;
        let outline = circle(16).map(|offset| (on_page(offset), (colour, 0.22 * opacity)));
        self.stage.translucent.fan((at, (colour, 0.0)), outline);
        self.stage.translucent.dot(on_page(Point::new(-0.35, 0.4)), 0.24 * radius, (Colour::WHITE, 0.5 * opacity));
    }

    /// Rings over the top of a path. Where the view has sunk past that, they are out of sight.
    pub(super) fn ripples(&mut self, release: Vector3<f64>) {
        if self.stage.backdrop.is_none() {
            return;
        }
        let colour = self.labels.palette.glint;
        let centre = release + Vector3::z() * 0.5 * CLEARANCE * self.framing.disk_scale;
        for (radius, opacity) in [(0.6, 0.3), (1.15, 0.2), (1.8, 0.11), (2.5, 0.05)] {
            let radius = radius * self.framing.disk_scale;
            let ring = circle(48).map(|offset| (centre + offset.push(0.0) * radius, (colour, opacity)));
            self.stage.translucent.line(ring, 1.4);
        }
    }
}

/// Points round the unit circle, ending where they began.
pub(super) fn circle(steps: u16) -> impl Iterator<Item = Point> {
    (0..=steps).map(move |step| {
        let (sin, cos) = (TAU * f64::from(step) / f64::from(steps)).sin_cos();
        Point::new(cos, sin)
    })
}

/// A number from 0 to 1 that looks random and is always the same for one cell.
fn scatter(cell: Vector3<f64>, draw: usize) -> f64 {
    let phase = cell.dot(&Vector3::new(12.9898, 78.233, 37.719)) + draw as f64;
    (phase.sin() * 43_758.545).rem_euclid(1.0)
}
