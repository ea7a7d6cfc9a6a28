//! The exact flow around a flat unit disk in unbounded fluid, after Tanzosh and Stone.
//!
//! In oblate spheroidal coordinates, r = √(1 + λ²) √(1 − ζ²) and |z| = λζ. The formulas use
//! D = λ² + ζ², S = r/(1 + λ²) and A = arccot λ.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2};

use nalgebra::{Matrix3, Vector3, Vector4};

/// The diagonal of the flat disk's resistance matrix.
pub(crate) const RESISTANCE: [f64; 6] = [32.0 / 3.0, 32.0 / 3.0, 16.0, 32.0 / 3.0, 32.0 / 3.0, 32.0 / 3.0];

/// The velocity and the pressure, (u1, u2, u3, p), under one of (U1 U2 U3 ω1 ω2 ω3).
pub(crate) fn flow(motion: usize, point: Vector3<f64>) -> Vector4<f64> {
    let (r, phi, excess) = (point.xy().norm(), point.y.atan2(point.x), point.norm_squared() - 1.0);
    let d = excess.hypot(2.0 * point.z);
    let larger = (0.5 * (d + excess.abs())).sqrt();
    let (l, z) = if excess > 0.0 { (larger, point.z.abs() / larger) } else { (point.z.abs() / larger, larger) };
    let (s, a) = (r / (1.0 + l * l), 1.0_f64.atan2(l));
    // The motions along x2 and about x1 or x2 are those along x1 and about −x2, turned about the vertical.
    let (sin, cos) = (phi - [0.0, 1.0, 0.0, 1.0, 2.0, 0.0][motion] * FRAC_PI_2).sin_cos();
    let [radial, azimuthal, axial, pressure] = match motion {
        0 | 1 => {
            let (first, second) = (3.0 * a - l * z * z / d, l.powi(3) * s * s / d);
            [(first + second) * cos, (second - first) * sin, 2.0 * s * l * l * z * cos / d, 4.0 * s * l * cos / d]
                .map(|term| term / 3.0)
        }
        2 => [s * l * l * z / d, 0.0, a + l * z * z / d, 2.0 * z / d],
        3 | 4 => [
            l * z * (l * (1.0 + s * s) / d - a) * cos,
            l * z * (a - l / (1.0 + l * l)) * sin,
            s * ((1.0 + l * l) * a - l * (l * l - z * z) / d) * cos,
            4.0 * s * z * cos / d,
        ],
        _ => [0.0, s * ((1.0 + l * l) * a - l), 0.0, 0.0],
    };
    let below = if point.z < 0.0 { -1.0 } else { 1.0 };
    let (in_plane, normal) = if (2..5).contains(&motion) { (below, 1.0) } else { (1.0, below) };
    let (sin, cos) = phi.sin_cos();
    FRAC_2_PI
        * Vector4::new(
            in_plane * (radial * cos - azimuthal * sin),
            in_plane * (radial * sin + azimuthal * cos),
            normal * axial,
            in_plane * pressure,
        )
}

/// ∂u_i/∂x_j at a point off the disk, by central differences.
pub(crate) fn gradient(motion: usize, point: Vector3<f64>) -> Matrix3<f64> {
    const STEP: f64 = 1e-5;
    let slope = |axis: usize| {
        (flow(motion, point + Vector3::ith(axis, STEP)) - flow(motion, point - Vector3::ith(axis, STEP))).xyz()
            / (2.0 * STEP)
    };
    Matrix3::from_columns(&[0, 1, 2].map(slope))
}

pub(crate) fn stress(motion: usize, point: Vector3<f64>) -> Matrix3<f64> {
    let gradient = gradient(motion, point);
    gradient + gradient.transpose() - Matrix3::identity() * flow(motion, point).w
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stokes::symmetry::rigid_velocity;

    #[test]
    fn each_flow_sticks_to_the_disk_and_solves_stokes_equations() {
        let (mut random, h) = (fastrand::Rng::with_seed(4), 1e-3);
        for motion in (0..6).cycle().take(120) {
            let on_disk = Vector3::new(random.f64() - 0.5, random.f64() - 0.5, 0.0);
            assert!((flow(motion, on_disk).xyz() - rigid_velocity(motion, on_disk)).norm() < 1e-12);
            let point = 3.0 * on_disk + Vector3::z() * (0.3 + random.f64()) * if random.bool() { 1.0 } else { -1.0 };
            let force: Vector3<f64> = (0..3)
                .map(|i| {
                    (stress(motion, point + Vector3::ith(i, h)) - stress(motion, point - Vector3::ith(i, h))).column(i)
                        / (2.0 * h)
                })
                .sum();
            assert!(force.norm() < 1e-4, "{motion}: {force}");
            assert!((stress(motion, point).trace() + 3.0 * flow(motion, point).w).abs() < 1e-7);
        }
    }
}
