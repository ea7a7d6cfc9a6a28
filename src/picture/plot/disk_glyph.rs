//! A small shaded drawing of the disk in one attitude.

use std::f64::consts::PI;

use nalgebra::{Vector2, Vector3};

use super::{Canvas, Colour, Mark, Pen, Point, outer_face};
use crate::body::{Release, Shape};

const STRIPS: u8 = 20;
const TOWARDS_LIGHT: Vector3<f64> = Vector3::new(-0.52, 0.62, 0.59);

/// Seen from this azimuth and elevation in degrees. `size` is a radius in points.
pub(crate) fn disk_glyph(
    canvas: &mut Canvas,
    centre: Point,
    size: f64,
    shape: &Shape,
    release: &Release,
    [azimuth, elevation]: [f64; 2],
    colour: Colour,
) {
    let view_from_body = Release::of_camera(azimuth, elevation).lab_from_body().inverse() * release.lab_from_body();
    // Strips along the U's axis are all but flat, so drawing the far ones first hides what lies behind.
    let strip = |index: u8| {
        let [first, second] = [index, index + 1].map(|edge| shape.rim(PI * f64::from(edge) / f64::from(STRIPS)));
        let mirrored = |point: Vector2<f64>| Vector2::new(point.x, -point.y);
        let corners = [first, second, mirrored(second), mirrored(first)];
        let normal = view_from_body * shape.normal(Vector2::x() * 0.5 * (first.x + second.x));
        (corners.map(|corner| view_from_body * shape.point(corner)), normal)
    };
    let nearness = |corners: &[Vector3<f64>; 4]| corners.iter().map(|corner| corner.z).sum::<f64>();
    let mut strips: Vec<_> = (0..STRIPS).map(strip).collect();
    strips.sort_by(|a, b| nearness(&a.0).total_cmp(&nearness(&b.0)));

    let is_on_dark = canvas.palette.ink.0[1] > canvas.palette.panel.0[1];
    let rim_colour = if is_on_dark { colour.mix(Colour::WHITE, 0.85) } else { colour.mix(Colour::BLACK, 0.45) };
    let rim = Pen::new(rim_colour, (0.05 * size).max(1.0));
    for (corners, normal) in strips {
        let is_inner = normal.z > 0.0;
        let face = if is_inner { colour } else { outer_face(colour).mix(colour, 0.15) };
        let shade = 0.45 * (1.0 - (normal * normal.z.signum()).dot(&TOWARDS_LIGHT).max(0.0));
        let corners = corners.map(|corner| centre + size * Point::new(corner.x, -corner.y));
        canvas.marks.push(Mark::Tile(corners.into(), face.mix(Colour::BLACK, shade)));
        canvas.marks.push(Mark::Line(corners[..2].into(), rim));
        canvas.marks.push(Mark::Line(corners[2..].into(), rim));
    }
}
