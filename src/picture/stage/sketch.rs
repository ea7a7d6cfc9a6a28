//! Coloured triangles, and lines and dots of fixed width on the screen made from them.

use bytemuck::{Pod, Zeroable};
use nalgebra::{Matrix3, Vector3};

use super::Eye;
use crate::picture::plot::Colour;

/// A colour and its opacity.
pub(super) type Paint = (Colour, f64);

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct SketchVertex {
    /// As [`Eye::rendered`] gives it.
    pub position: [f32; 3],
    /// Of length 1 on the edge of a line or a dot, which the shader smooths; 0 for plain triangles.
    pub offset: [f32; 2],
    /// With the opacity, by which it has not been multiplied.
    pub colour: [u8; 4],
}

pub(crate) struct Sketch {
    eye: Eye,
    view_from_lab: Matrix3<f64>,
    on_dark: bool,
    pub vertices: Vec<SketchVertex>,
    pub indices: Vec<u32>,
}

impl Sketch {
    pub(super) fn new(eye: Eye, background: Colour) -> Self {
        let view_from_lab = eye.lab_from_view.inverse().to_rotation_matrix().into_inner();
        Self { eye, view_from_lab, on_dark: background.0[1] < 128, vertices: Vec::new(), indices: Vec::new() }
    }

    fn vertex(&mut self, at: Vector3<f64>, (Colour([red, green, blue]), opacity): Paint, offset: [f64; 2]) -> u32 {
        // Colours are blended as sRGB, in which thin paint looks fainter on a dark background than on a light one.
        let opacity = if self.on_dark { opacity * (2.0 - opacity) } else { opacity };
        self.vertices.push(SketchVertex {
            position: self.eye.rendered(at),
            offset: offset.map(|x| x as f32),
            colour: [red, green, blue, (255.0 * opacity).round() as u8],
        });
        self.vertices.len() as u32 - 1
    }

    pub(super) fn triangle(&mut self, corners: [Vector3<f64>; 3], paint: Paint) {
        let corners = corners.map(|corner| self.vertex(corner, paint, [0.0; 2]));
        self.indices.extend(corners);
    }

    /// Triangles from a middle point to each step of an outline, with the paint blended between the two.
    pub(super) fn fan(&mut self, middle: (Vector3<f64>, Paint), outline: impl Iterator<Item = (Vector3<f64>, Paint)>) {
        let hub = self.vertex(middle.0, middle.1, [0.0; 2]);
        for (at, paint) in outline {
            let corner = self.vertex(at, paint, [0.0; 2]);
            if corner > hub + 1 {
                self.indices.extend([hub, corner - 1, corner]);
            }
        }
    }

    /// A grid of points, row by row, with its colours blended between them. It ends where its offset reaches 1.
    pub(super) fn surface(&mut self, columns: usize, points: impl Iterator<Item = (Vector3<f64>, Paint, [f64; 2])>) {
        let (first, columns) = (self.vertices.len() as u32, columns as u32);
        for (at, paint, offset) in points {
            let corner = self.vertex(at, paint, offset);
            if corner - first > columns && !(corner - first).is_multiple_of(columns) {
                self.quad([corner - columns - 1, corner - columns, corner - 1, corner]);
            }
        }
    }

    fn quad(&mut self, [a, b, c, d]: [u32; 4]) {
        self.indices.extend([a, b, d, a, d, c]);
    }

    /// The length of one screen point here, and an opacity that fades things out as they reach the eye.
    fn size_and_fade(&self, at: Vector3<f64>) -> (f64, f64) {
        let depth = (self.eye.distance - (self.view_from_lab * at).z).max(self.eye.near());
        (self.eye.point_size(depth), (8.0 * depth / self.eye.distance - 0.3).clamp(0.0, 1.0))
    }

    /// A ribbon that faces the eye, `width` points wide.
    pub(super) fn line(&mut self, points: impl IntoIterator<Item = (Vector3<f64>, Paint)>, width: f64) {
        let mut kept: Vec<(Vector3<f64>, Paint)> = Vec::new();
        let mut points = points.into_iter().peekable();
        while let Some(point) = points.next() {
            let closest = 2.5 * self.size_and_fade(point.0).0;
            if kept.last().is_none_or(|last| (point.0 - last.0).norm_squared() > closest * closest)
                || points.peek().is_none()
            {
                kept.push(point);
            }
        }
        let fades: Vec<(f64, f64)> = kept.iter().map(|(at, _)| self.size_and_fade(*at)).collect();
        let (eye, reach, mut previous) = (self.eye.position(), 0.5 * width + 1.0, None);
        for (k, &(at, (colour, opacity))) in kept.iter().enumerate() {
            let (before, after) = (k.saturating_sub(1), (k + 1).min(kept.len() - 1));
            if (before..=after).all(|i| fades[i].1 * kept[i].1.1 <= 0.0) {
                previous = None;
                continue;
            }
            let side = (kept[after].0 - kept[before].0).cross(&(at - eye)).try_normalize(1e-30).unwrap_or_default()
                * reach
                * fades[k].0;
            let pair = [-1.0, 1.0].map(|sign| {
                self.vertex(at + sign * side, (colour, opacity * fades[k].1), [sign * 2.0 * reach / width, 0.0])
            });
            previous.replace(pair).into_iter().for_each(|[a, b]| self.quad([a, b, pair[0], pair[1]]));
        }
    }

    pub(super) fn dot(&mut self, at: Vector3<f64>, radius: f64, (colour, opacity): Paint) {
        let ((size, fade), reach) = (self.size_and_fade(at), radius + 1.0);
        if fade * opacity > 0.0 {
            let corner = |(x, y): (f64, f64)| {
                self.vertex(
                    at + self.view_from_lab.tr_mul(&Vector3::new(x, y, 0.0)) * reach * size,
                    (colour, opacity * fade),
                    [x * reach / radius, y * reach / radius],
                )
            };
            let corners = [(-1.0, -1.0), (1.0, -1.0), (-1.0, 1.0), (1.0, 1.0)].map(corner);
            self.quad(corners);
        }
    }

    /// A triangle `length` points long that faces the eye and points along `direction`.
    pub(super) fn arrowhead(
        &mut self,
        base: Vector3<f64>,
        direction: Vector3<f64>,
        length: f64,
        (colour, opacity): Paint,
    ) {
        let ((size, fade), sight) = (self.size_and_fade(base), (base - self.eye.position()).normalize());
        if let Some(side) = direction.cross(&sight).try_normalize(1e-9).map(|side| side * length * size) {
            self.triangle(
                [base + sight.cross(&side), base + 0.42 * side, base - 0.42 * side],
                (colour, opacity * fade),
            );
        }
    }
}
