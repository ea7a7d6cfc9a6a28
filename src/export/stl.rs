//! The disk as a solid for a 3D printer.

use std::f64::consts::PI;

use nalgebra::{Vector2, Vector3};

use crate::body::Shape;
use crate::error::{Result, require};

const RIM_POINTS: usize = 240;
/// The two bytes that end each triangle.
const NO_ATTRIBUTES: [u8; 2] = [0; 2];

/// A binary STL in millimetres.
pub(crate) fn solid(shape: &Shape, radius_mm: f64, thickness_mm: f64) -> Result<Vec<u8>> {
    require!(
        thickness_mm > 0.0 && thickness_mm <= 0.15 * radius_mm,
        "a thickness of {thickness_mm} mm does not suit a disk of radius {radius_mm} mm; use more than 0 and at most 15% of the radius"
    );
    let triangles = triangles(shape, thickness_mm / radius_mm);
    let mut bytes = format!("{:<80}", "diskfall bent disk, millimetres").into_bytes();
    bytes.extend((triangles.len() as u32).to_le_bytes());
    for [a, b, c] in triangles {
        let vectors = [(b - a).cross(&(c - a)).normalize(), a * radius_mm, b * radius_mm, c * radius_mm];
        bytes.extend(vectors.iter().flatten().flat_map(|&x| (x as f32).to_le_bytes()));
        bytes.extend(NO_ATTRIBUTES);
    }
    Ok(bytes)
}

/// Anticlockwise from outside. The faces are strips along the U's axis. A cylinder's are exactly flat, and a cone's
/// are cut into pieces.
fn triangles(shape: &Shape, thickness: f64) -> Vec<[Vector3<f64>; 3]> {
    let pieces = if shape.is_pinched() { 32 } else { 1 };
    let strips = RIM_POINTS / 2;
    let corner = |strip: usize, piece: usize, side: f64| {
        let rim = shape.rim(PI * strip as f64 / strips as f64);
        // At the two tips every piece ends in one point.
        let y = if strip.is_multiple_of(strips) { 0.0 } else { rim.y * (2.0 * piece as f64 / pieces as f64 - 1.0) };
        let sheet = Vector2::new(rim.x, y);
        shape.point(sheet) + 0.5 * side * thickness * shape.normal(sheet)
    };
    let mut quads = Vec::new();
    for strip in 0..strips {
        for piece in 0..pieces {
            let places = [(strip, piece + 1), (strip + 1, piece + 1), (strip + 1, piece), (strip, piece)];
            quads.push(places.map(|(strip, piece)| corner(strip, piece, 1.0)));
            quads.push([3, 2, 1, 0].map(|k| corner(places[k].0, places[k].1, -1.0)));
        }
        for (piece, from, to) in [(pieces, strip, strip + 1), (0, strip + 1, strip)] {
            quads.push([
                corner(from, piece, -1.0),
                corner(to, piece, -1.0),
                corner(to, piece, 1.0),
                corner(from, piece, 1.0),
            ]);
        }
    }
    let halves = quads.into_iter().flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]);
    halves.filter(|[a, b, c]| a != b && b != c && c != a).collect()
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn the_solid_is_watertight_and_has_the_disks_volume() {
        for pinch in [0.0, 0.4] {
            assert_sound(&Shape::pinched(0.5, 1.5, pinch).unwrap());
        }
    }

    fn assert_sound(shape: &Shape) {
        let triangles = triangles(shape, 0.05);
        let edges: Vec<_> = triangles
            .iter()
            .flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]])
            .map(|edge| edge.map(|end| end.map(f64::to_bits)))
            .collect();
        let distinct: HashSet<_> = edges.iter().copied().collect();
        assert!(distinct.len() == edges.len() && edges.iter().all(|&[from, to]| distinct.contains(&[to, from])));
        let volume: f64 = triangles.iter().map(|[a, b, c]| a.cross(b).dot(c) / 6.0).sum();
        assert!((volume / (0.05 * PI) - 1.0).abs() < 1e-3, "{volume}");
        assert_eq!(solid(shape, 12.0, 0.5).unwrap().len(), 84 + 50 * triangles.len());
    }
}
