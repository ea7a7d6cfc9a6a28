//! A small shaded drawing of a body in one attitude.

use std::f64::consts::PI;

use nalgebra::{UnitQuaternion, Vector2, Vector3};

use super::{Canvas, Colour, Mark, Pen, Point, outer_face};
use crate::body::{Body, Detail, MeshBody, Release, Shape};
use crate::surface::{Triangle, area_vector};

const STRIPS: u8 = 20;
const TOWARDS_LIGHT: Vector3<f64> = Vector3::new(-0.52, 0.62, 0.59);

/// Seen from this azimuth and elevation in degrees. `size` is a radius in points.
pub(crate) fn glyph(
    canvas: &mut Canvas,
    centre: Point,
    size: f64,
    body: &Body,
    release: &Release,
    [azimuth, elevation]: [f64; 2],
    colour: Colour,
) {
    let view_from_body = Release::of_camera(azimuth, elevation).lab_from_body().inverse() * release.lab_from_body();
    let mut sketch = Sketch { canvas, centre, size, view_from_body, colour };
    match body {
        Body::Disk(shape) => sketch.disk(shape),
        Body::Mesh(mesh) => sketch.mesh(mesh),
    }
}

struct Sketch<'a> {
    canvas: &'a mut Canvas,
    centre: Point,
    size: f64,
    view_from_body: UnitQuaternion<f64>,
    colour: Colour,
}

impl Sketch<'_> {
    fn on_page(&self, in_view: Vector3<f64>) -> Point {
        self.centre + self.size * Point::new(in_view.x, -in_view.y)
    }

    fn face(&mut self, corners: &[Vector3<f64>], normal: Vector3<f64>) {
        let face = if normal.z > 0.0 { self.colour } else { outer_face(self.colour).mix(self.colour, 0.15) };
        let shade = 0.45 * (1.0 - (normal * normal.z.signum()).dot(&TOWARDS_LIGHT).max(0.0));
        let corners = corners.iter().map(|&corner| self.on_page(corner)).collect();
        self.canvas.marks.push(Mark::Tile(corners, face.mix(Colour::BLACK, shade)));
    }

    fn mesh(&mut self, mesh: &MeshBody) {
        let turned =
            mesh.outline(Detail::Glyph).all_corners().map(|corners| corners.map(|corner| self.view_from_body * corner));
        let mut triangles: Vec<Triangle> =
            turned.filter(|corners| !mesh.is_solid() || area_vector(corners).z > 0.0).collect();
        triangles.sort_by(|a, b| nearness(a).total_cmp(&nearness(b)));
        for corners in triangles {
            self.face(&corners, area_vector(&corners).try_normalize(0.0).unwrap_or(Vector3::z()));
        }
    }

    fn disk(&mut self, shape: &Shape) {
        let (view_from_body, colour) = (self.view_from_body, self.colour);
        // Strips along the U's axis are all but flat, so drawing the far ones first hides what lies behind.
        let strip = |index: u8| {
            let [first, second] = [index, index + 1].map(|edge| shape.rim(PI * f64::from(edge) / f64::from(STRIPS)));
            let mirrored = |point: Vector2<f64>| Vector2::new(point.x, -point.y);
            let corners = [first, second, mirrored(second), mirrored(first)];
            let normal = view_from_body * shape.normal(Vector2::x() * 0.5 * (first.x + second.x));
            (corners.map(|corner| view_from_body * shape.point(corner)), normal)
        };
        let mut strips: Vec<_> = (0..STRIPS).map(strip).collect();
        strips.sort_by(|a, b| nearness(&a.0).total_cmp(&nearness(&b.0)));

        let is_on_dark = self.canvas.palette.ink.0[1] > self.canvas.palette.panel.0[1];
        let rim_colour = if is_on_dark { colour.mix(Colour::WHITE, 0.85) } else { colour.mix(Colour::BLACK, 0.45) };
        let rim = Pen::new(rim_colour, (0.05 * self.size).max(1.0));
        for (corners, normal) in strips {
            self.face(&corners, normal);
            let corners = corners.map(|corner| self.on_page(corner));
            self.canvas.marks.push(Mark::Line(corners[..2].into(), rim));
            self.canvas.marks.push(Mark::Line(corners[2..].into(), rim));
        }
    }
}

fn nearness(corners: &[Vector3<f64>]) -> f64 {
    corners.iter().map(|corner| corner.z).sum()
}
