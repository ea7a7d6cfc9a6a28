//! A small shaded drawing of the disk in one attitude.

use nalgebra::{Vector2, Vector3};

use super::{Canvas, Colour, Mark, Point, outer_face};
use crate::body::{Release, Shape};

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
    const STRIPS: u8 = 40;
    let view_from_body = Release::of_camera(azimuth, elevation).lab_from_body().inverse() * release.lab_from_body();
    // Strips along the cylinder's axis are flat, so sorting them by depth hides what lies behind.
    let strip = |k: u8| {
        let [low, high] = [k, k + 1].map(|edge| shape.rim(std::f64::consts::PI * f64::from(edge) / f64::from(STRIPS)));
        let mirrored = |point: Vector2<f64>| Vector2::new(point.x, -point.y);
        (
            [low, high, mirrored(high), mirrored(low)].map(|corner| view_from_body * shape.point(corner)),
            view_from_body * shape.normal(0.5 * (low.x + high.x)),
        )
    };
    let mut strips: Vec<_> = (0..STRIPS).map(strip).collect();
    strips.sort_by(|a, b| a.0.iter().sum::<Vector3<f64>>().z.total_cmp(&b.0.iter().sum::<Vector3<f64>>().z));
    for (corners, normal) in strips {
        let face = if normal.z > 0.0 { colour } else { outer_face(colour) };
        let shade = 0.4 * (1.0 - (normal * normal.z.signum()).dot(&Vector3::new(-0.3, 0.6, 0.74)).max(0.0));
        canvas.marks.push(Mark::Tile(
            corners.map(|corner| centre + size * Point::new(corner.x, -corner.y)).into(),
            face.mix(Colour::BLACK, shade),
        ));
    }
}
