//! A flat sheet rolled onto a cone without stretching.
//!
//! The apex is at y = −1/p for pinch p, and the curvature on the centre line is κ/(1 + p y). With h² = p² + κ², a point
//! (s, y) of the sheet is q/p from the apex at a bearing θ, and the cone carries it round by ψ = θ h/p:
//!
//! ```text
//! q² = (p s)² + (1 + p y)²      tan θ = p s/(1 + p y)
//! x = ( q sin ψ/h,   (q − 1)/p − p q (1 − cos ψ)/h²,   κ q (1 − cos ψ)/h² )
//! ```
//!
//! Each formula is arranged so that nothing cancels as p or κ vanishes.

use std::f64::consts::PI;
use std::sync::LazyLock;

use nalgebra::{Vector2, Vector3};

use crate::quadrature::gauss;

#[derive(Clone, Copy)]
pub(super) struct Cone {
    pub curvature: f64,
    /// Above zero.
    pub pinch: f64,
}

impl Cone {
    fn h(&self) -> f64 {
        self.curvature.hypot(self.pinch)
    }

    /// q, θ and ψ.
    fn polar(&self, sheet: Vector2<f64>) -> [f64; 3] {
        let (across, along) = (self.pinch * sheet.x, 1.0 + self.pinch * sheet.y);
        let theta = across.atan2(along);
        [(across * across + along * along).sqrt(), theta, theta / self.pinch * self.h()]
    }

    /// Measured from where the sheet's centre goes.
    pub fn point(&self, sheet: Vector2<f64>) -> Vector3<f64> {
        let ([q, _, psi], h) = (self.polar(sheet), self.h());
        let (sin, cos) = (0.5 * psi).sin_cos();
        let rise = 2.0 * q * (sin / h).powi(2);
        let along_ruling = (self.pinch * sheet.norm_squared() + 2.0 * sheet.y) / (q + 1.0);
        Vector3::new(2.0 * q * cos * sin / h, along_ruling - self.pinch * rise, self.curvature * rise)
    }

    /// The unit vectors along s and along y.
    pub fn tangents(&self, sheet: Vector2<f64>) -> [Vector3<f64>; 2] {
        let [_, theta, psi] = self.polar(sheet);
        let (sin_apex, cos_apex) = (self.pinch / self.h(), self.curvature / self.h());
        let (sin, cos) = psi.sin_cos();
        let round = Vector3::new(cos, -sin_apex * sin, cos_apex * sin);
        let ruling = Vector3::y() + sin_apex * Vector3::new(sin, -sin_apex * (1.0 - cos), cos_apex * (1.0 - cos));
        let (sin, cos) = theta.sin_cos();
        [cos * round + sin * ruling, cos * ruling - sin * round]
    }

    /// The inverse of [`Self::point`] for any point in space: (s, y), and the height along the normal.
    pub fn unroll(&self, point: Vector3<f64>) -> (Vector2<f64>, f64) {
        let (p, h) = (self.pinch, self.h());
        let (sideways, downwards) = (h * point.x, 1.0 + p * point.y - self.curvature * point.z);
        let from_axis = sideways.hypot(downwards);
        let sag =
            if downwards > 0.0 { point.x.powi(2) / (from_axis + downwards) } else { (from_axis - downwards) / (h * h) };
        let along_ruling = point.y + p * sag;
        let theta = sideways.atan2(downwards) * p / h;
        let s = (1.0 + p * along_ruling) * theta.sin() / p;
        let y = along_ruling * theta.cos() - 2.0 * (0.5 * theta).sin().powi(2) / p;
        (Vector2::new(s, y), point.z - self.curvature * sag)
    }

    /// The largest bearing θ/p on an ellipse with these half-axes. Times h, it is how far round the sheet wraps.
    pub fn widest_bearing(pinch: f64, half_axes: Vector2<f64>) -> f64 {
        (pinch * half_axes.x).atan2((1.0 - (pinch * half_axes.y).powi(2)).sqrt()) / pinch
    }

    /// Of an ellipse with these half-axes. The map is smooth, so Gauss's rule in r² and even steps in angle are exact
    /// to rounding.
    pub fn centre_of_mass(&self, half_axes: Vector2<f64>) -> Vector3<f64> {
        static RINGS: LazyLock<Vec<(f64, f64)>> = LazyLock::new(|| gauss(10));
        const SPOKES: u8 = 32;
        let mut sum = Vector3::zeros();
        for &(square, weight) in RINGS.iter() {
            for spoke in 0..SPOKES {
                let (sin, cos) = (PI * (f64::from(spoke) + 0.5) / f64::from(SPOKES)).sin_cos();
                sum += weight * self.point(square.sqrt() * half_axes.component_mul(&Vector2::new(sin, cos)));
            }
        }
        Vector3::new(0.0, sum.y, sum.z) / f64::from(SPOKES)
    }
}
