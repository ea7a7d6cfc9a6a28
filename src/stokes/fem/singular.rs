//! The flows around a straight edge, and the rim coordinates that wrap them around the disk.
//!
//! Across the rim, d = ρ cos θ points outwards along b1 and n = ρ sin θ along the normal b3; b2 runs along
//! the rim. With c = cos(θ/2) and s = sin(θ/2), in the axes (b1, b2, b3):
//!
//! | edge moving along | velocity / √ρ          | pressure · √ρ |
//! |-------------------|------------------------|---------------|
//! | b1                | (c(1 + s²), 0, −s c²)  | −c            |
//! | b2                | (0, c, 0)              | 0             |
//! | b3                | (−s c², 0, c³)         | −s            |

use std::f64::consts::{PI, TAU};

use nalgebra::{Vector2, Vector3};

use crate::body::Shape;
use crate::stokes::symmetry::Symmetry;

/// The three flows at one point of the slice across the rim.
pub(super) struct EdgeFlows {
    /// Indexed by the direction of motion, in the axes (b1, b2, b3).
    pub velocity: [Vector3<f64>; 3],
    pub by_d: [Vector3<f64>; 3],
    pub by_n: [Vector3<f64>; 3],
    /// For motion along b1 and along b3.
    pub pressure: [f64; 2],
}

impl EdgeFlows {
    /// On the disk itself, `inside` picks the face. On the rim everything is taken as zero.
    pub fn at(d: f64, n: f64, inside: bool) -> Self {
        let rho = (d * d + n * n).sqrt();
        if rho < 1e-11 {
            let zero = [Vector3::zeros(); 3];
            return Self { velocity: zero, by_d: zero, by_n: zero, pressure: [0.0; 2] };
        }
        let (cos, sin) = (d / rho, n / rho);
        let larger = (0.5 + 0.5 * cos.abs()).sqrt();
        let smaller = 0.5 * sin / larger;
        let side = if inside { 1.0 } else { -1.0 };
        let (c, s) = if d >= 0.0 { (larger, smaller) } else { (side * smaller, side * larger) };

        let flows = |along_b1: f64, across: f64, along_b2: f64, along_b3: f64| {
            [Vector3::new(along_b1, 0.0, across), Vector3::new(0.0, along_b2, 0.0), Vector3::new(across, 0.0, along_b3)]
        };
        let value = flows(c * (1.0 + s * s), -s * c * c, c, c * c * c);
        let by_theta = flows(s * (1.5 * c * c - 1.0), c * (1.0 - 1.5 * c * c), -0.5 * s, -1.5 * s * c * c);
        let root = rho.sqrt();
        Self {
            velocity: value.map(|v| v * root),
            by_d: std::array::from_fn(|i| (0.5 * cos * value[i] - sin * by_theta[i]) / root),
            by_n: std::array::from_fn(|i| (0.5 * sin * value[i] + cos * by_theta[i]) / root),
            pressure: [-c / root, -s / root],
        }
    }
}

/// A point's place relative to the rim.
pub(super) struct RimCoordinates {
    pub zeta: f64,
    pub d: f64,
    pub n: f64,
    /// b1, b2, b3 in body axes.
    pub frame: [Vector3<f64>; 3],
}

impl RimCoordinates {
    /// `quadrant` has the signs of x1 and x2 in the point's cell, which settles ζ on the mirror planes.
    pub fn of(shape: &Shape, point: Vector3<f64>, quadrant: Vector2<f64>, symmetry: Symmetry) -> Self {
        let y = if shape.is_pinched() { point.y } else { point.y.abs() };
        let (sheet, n) = shape.unroll(Vector3::new(point.x.abs(), y, point.z));
        let on_circle = sheet.component_div(&shape.half_axes());
        let first = on_circle.y.atan2(on_circle.x);
        let upper = if quadrant.x < 0.0 { PI - first } else { first };
        let zeta = match (shape.is_pinched(), symmetry) {
            (false, _) if quadrant.y < 0.0 => TAU - upper,
            // A pinched disk's cells straddle ζ = 0, and the knots are counted from there.
            (true, Symmetry::Whole) => TAU + upper,
            _ => upper,
        };
        let slope = Vector2::new(zeta.cos(), zeta.sin()).component_div(&shape.half_axes());
        let (outward, [around, along]) = (slope.normalize(), shape.tangents(shape.rim(zeta)));
        let (b1, b3) = (outward.x * around + outward.y * along, around.cross(&along));
        Self { zeta, d: (on_circle.norm() - 1.0) / slope.norm(), n, frame: [b1, b3.cross(&b1), b3] }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_edge_flow_solves_stokes_equations_with_the_stated_slopes() {
        let (mut random, h) = (fastrand::Rng::with_seed(2), 1e-5);
        for _ in 0..50 {
            let (d, n) = (2.0 * random.f64() - 1.0, (0.1 + random.f64()) * if random.bool() { 1.0 } else { -1.0 });
            let at = |dd: f64, dn: f64| EdgeFlows::at(d + dd, n + dn, n > 0.0);
            let (here, east, west, north, south) = (at(0.0, 0.0), at(h, 0.0), at(-h, 0.0), at(0.0, h), at(0.0, -h));
            for i in 0..3 {
                assert!(((east.velocity[i] - west.velocity[i]) / (2.0 * h) - here.by_d[i]).norm() < 1e-6);
                assert!(((north.velocity[i] - south.velocity[i]) / (2.0 * h) - here.by_n[i]).norm() < 1e-6);
                assert!((here.by_d[i].x + here.by_n[i].z).abs() < 1e-12);
                let p = |flows: &EdgeFlows| if i == 1 { 0.0 } else { flows.pressure[i / 2] };
                let laplacian = east.by_d[i] - west.by_d[i] + north.by_n[i] - south.by_n[i];
                let pressure_slope = Vector3::new(p(&east) - p(&west), 0.0, p(&north) - p(&south));
                assert!((laplacian - pressure_slope).norm() / (2.0 * h) < 1e-5);
            }
        }
    }

    #[test]
    fn the_velocity_vanishes_on_both_faces_and_the_broadside_pressure_jumps() {
        let [upper, lower] = [true, false].map(|inside| EdgeFlows::at(-0.25, 0.0, inside));
        assert!(upper.velocity.iter().chain(&lower.velocity).all(|v| v.norm() == 0.0));
        assert_eq!([upper.pressure[1], lower.pressure[1]], [-2.0, 2.0]);
    }
}
