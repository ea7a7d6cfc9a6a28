//! The disk as a solid for a 3D printer.

use std::f64::consts::TAU;

use nalgebra::Vector3;

use crate::body::Shape;
use crate::error::{Result, require};

const RIM_POINTS: usize = 240;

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
        bytes.extend(vectors.iter().flatten().flat_map(|&x| (x as f32).to_le_bytes()).chain([0; 2]));
    }
    Ok(bytes)
}

/// Anticlockwise from outside. The faces are strips along the cylinder's axis, which are exactly flat.
fn triangles(shape: &Shape, thickness: f64) -> Vec<[Vector3<f64>; 3]> {
    let corner = |k: usize, side: f64| {
        let sheet = shape.rim(TAU * (k % RIM_POINTS) as f64 / RIM_POINTS as f64);
        shape.point(sheet) + 0.5 * side * thickness * shape.normal(sheet.x)
    };
    let wall = (0..RIM_POINTS).map(|k| [corner(k, -1.0), corner(k + 1, -1.0), corner(k + 1, 1.0), corner(k, 1.0)]);
    let faces = (0..RIM_POINTS / 2).flat_map(|k| {
        let strip = [k, k + 1, RIM_POINTS - k - 1, RIM_POINTS - k];
        [strip.map(|k| corner(k, 1.0)), [3, 2, 1, 0].map(|i| corner(strip[i], -1.0))]
    });
    // The strips at the two tips are triangles already.
    wall.chain(faces)
        .flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]])
        .filter(|[a, b, c]| a != b && b != c && c != a)
        .collect()
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn the_solid_is_watertight_and_has_the_disks_volume() {
        let triangles = triangles(&Shape::new(0.5, 1.5).unwrap(), 0.05);
        let edges: Vec<_> = triangles
            .iter()
            .flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]])
            .map(|edge| edge.map(|end| end.map(f64::to_bits)))
            .collect();
        let distinct: HashSet<_> = edges.iter().copied().collect();
        assert!(distinct.len() == edges.len() && edges.iter().all(|&[from, to]| distinct.contains(&[to, from])));
        let volume: f64 = triangles.iter().map(|[a, b, c]| a.cross(b).dot(c) / 6.0).sum();
        assert!((volume / (0.05 * std::f64::consts::PI) - 1.0).abs() < 1e-3, "{volume}");
        assert_eq!(solid(&Shape::FLAT, 12.0, 0.5).unwrap().len(), 84 + 50 * triangles.len());
    }
}
