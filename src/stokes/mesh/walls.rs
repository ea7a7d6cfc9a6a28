//! The tank's six walls, seen along rays from a point inside it.

use nalgebra::Vector3;

use super::tag;

pub(super) struct Walls {
    pub half_side: f64,
    pub centre: Vector3<f64>,
}

impl Walls {
    /// Rays closer than this are the same ray.
    pub const TOLERANCE: f64 = 1e-8;

    /// For each wall, its tag and the vector n such that centre + ray/(n·ray) lies in its plane.
    fn planes(&self) -> [(u16, Vector3<f64>); 6] {
        std::array::from_fn(|wall| {
            let (axis, high) = (wall / 2, wall % 2);
            (
                tag::FACES[axis][high],
                Vector3::ith(axis, ([-1.0, 1.0][high] * self.half_side - self.centre[axis]).recip()),
            )
        })
    }

    /// The w at which centre + ray/w meets the walls.
    pub fn w_at(&self, ray: Vector3<f64>) -> f64 {
        self.planes().iter().map(|(_, normal)| normal.dot(&ray)).fold(0.0, f64::max)
    }

    pub fn tags_at(&self, ray: Vector3<f64>) -> u16 {
        let meets =
            |(_, normal): &(u16, Vector3<f64>)| (self.w_at(ray) - normal.dot(&ray)) * self.half_side < Self::TOLERANCE;
        self.planes().into_iter().filter(meets).fold(0, |tags, (tag, _)| tags | tag)
    }

    /// Cuts a triangle of rays into convex polygons, each of which meets one wall.
    pub fn pieces(&self, triangle: [Vector3<f64>; 3]) -> impl Iterator<Item = Vec<Vector3<f64>>> {
        let (planes, half_side) = (self.planes(), self.half_side);
        let piece = move |(_, own): (u16, Vector3<f64>)| {
            planes.iter().fold(triangle.to_vec(), |polygon, (_, other)| clip(&polygon, (own - other) * half_side))
        };
        planes.into_iter().map(piece).filter(|polygon| polygon.len() >= 3)
    }
}

/// The part of a convex polygon where normal·x ≥ 0.
fn clip(polygon: &[Vector3<f64>], normal: Vector3<f64>) -> Vec<Vector3<f64>> {
    let height = |point: &Vector3<f64>| {
        Some(normal.dot(point)).filter(|height| height.abs() > 0.1 * Walls::TOLERANCE).unwrap_or(0.0)
    };
    let mut kept = Vec::new();
    for (from, to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let (start, end) = (height(from), height(to));
        kept.extend((start >= 0.0).then_some(*from));
        kept.extend((start * end < 0.0).then(|| from.lerp(to, start / (start - end))));
    }
    kept
}
