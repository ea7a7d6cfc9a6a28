//! An ellipse of area π rolled onto a cylinder without stretching.
//!
//! With curvature κ, the point (s, y) of the flat sheet goes to
//! (sin(κs)/κ, y, (1 − cos κs)/κ − z_M), where z_M puts the centre of mass at the origin.

use std::ops::RangeInclusive;

use nalgebra::{Vector2, Vector3};
use serde::{Deserialize, Serialize};

use crate::error::{Result, require};

/// A disk bent into a U. Lengths are in radii of the round disk of equal area.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shape {
    radius: f64,
    aspect: f64,
}

impl Shape {
    pub(crate) const TIGHTEST_RADIUS: f64 = 0.35;
    pub(crate) const ASPECTS: RangeInclusive<f64> = 0.5..=2.0;
    pub(crate) const FLAT: Self = Self { radius: f64::INFINITY, aspect: 1.0 };

    /// A round disk with this radius of curvature; infinity is flat.
    pub fn round(radius: f64) -> Result<Self> {
        Self::new(radius, 1.0)
    }

    /// An ellipse with half-axes √`aspect` around the bend and 1/√`aspect` along it.
    pub fn new(radius: f64, aspect: f64) -> Result<Self> {
        require!(Self::ASPECTS.contains(&aspect), "aspect {aspect} is out of range; use 0.5 to 2");
        require!(radius > 0.0, "radius {radius} is not a positive number; use 0.35 or more, or inf for flat");
        let tightest = Self::tightest_radius(aspect);
        require!(
            radius >= tightest,
            "radius {radius} is too tight a bend for aspect {aspect}: the disk would touch itself, or nearly; \
             use a radius of {tightest} or more, or inf for flat"
        );
        Ok(Self { radius, aspect })
    }

    /// The smallest radius allowed: longer ellipses may wrap no further round than the round disk does.
    pub(crate) fn tightest_radius(aspect: f64) -> f64 {
        (Self::TIGHTEST_RADIUS * aspect.sqrt().max(1.0) * 1e3 - 1e-9).ceil() / 1e3
    }

    /// The largest aspect, in hundredths, that this radius allows.
    pub(crate) fn longest_aspect(radius: f64) -> f64 {
        (100..=200)
            .rev()
            .map(|hundredths| f64::from(hundredths) / 100.0)
            .find(|&aspect| Self::tightest_radius(aspect) <= radius)
            .unwrap_or(1.0)
    }

    /// The radius of curvature.
    pub fn radius(&self) -> f64 {
        self.radius
    }

    /// The half-axis around the bend over the half-axis along it.
    pub fn aspect(&self) -> f64 {
        self.aspect
    }

    pub(crate) fn curvature(&self) -> f64 {
        self.radius.recip()
    }

    /// Half-axes along s and y.
    pub(crate) fn half_axes(&self) -> Vector2<f64> {
        Vector2::new(self.aspect.sqrt(), self.aspect.sqrt().recip())
    }

    /// z_M: how far the bottom of the U lies below the centre of mass.
    pub(crate) fn depth(&self) -> f64 {
        let half_axis = self.half_axes().x;
        let bend = self.curvature() * half_axis;
        // The Bessel form cancels when nearly flat.
        if bend < 0.03 {
            half_axis * bend * (1.0 / 8.0 - bend.powi(2) / 192.0 + bend.powi(4) / 9216.0)
        } else {
            (1.0 - 2.0 * libm::j1(bend) / bend) * self.radius
        }
    }

    /// The cylinder's point (s, y), measured from the bottom of the U.
    pub(crate) fn point_from_bottom(&self, sheet: Vector2<f64>) -> Vector3<f64> {
        let half_angle = 0.5 * self.curvature() * sheet.x;
        let (sin, cos) = half_angle.sin_cos();
        let chord = if half_angle.abs() < 1e-9 { sheet.x } else { sheet.x * sin / half_angle };
        Vector3::new(chord * cos, sheet.y, chord * sin)
    }

    /// The cylinder's point (s, y) in body axes.
    pub(crate) fn point(&self, sheet: Vector2<f64>) -> Vector3<f64> {
        self.point_from_bottom(sheet) - Vector3::z() * self.depth()
    }

    /// The unit vector along s.
    pub(crate) fn tangent(&self, s: f64) -> Vector3<f64> {
        let (sin, cos) = (self.curvature() * s).sin_cos();
        Vector3::new(cos, 0.0, sin)
    }

    /// The unit normal that points into the U.
    pub(crate) fn normal(&self, s: f64) -> Vector3<f64> {
        self.tangent(s).cross(&Vector3::y())
    }

    /// The rim's point (s, y) at the ellipse's parameter ζ.
    pub(crate) fn rim(&self, zeta: f64) -> Vector2<f64> {
        self.half_axes().component_mul(&Vector2::new(zeta.cos(), zeta.sin()))
    }

    /// 1 on the rim, 0 at the centre.
    pub(crate) fn rim_fraction(&self, sheet: Vector2<f64>) -> f64 {
        sheet.component_div(&self.half_axes()).norm()
    }

    /// The inverse of [`Self::point`] for any point in space: (s, y), and the height n along the normal.
    pub(crate) fn unroll(&self, point: Vector3<f64>) -> (Vector2<f64>, f64) {
        let (kappa, x, z) = (self.curvature(), point.x, point.z + self.depth());
        let s = if kappa < 1e-12 { x } else { (kappa * x).atan2(1.0 - kappa * z) / kappa };
        let height = (2.0 * z - kappa * (x * x + z * z)) / (1.0 + (kappa * x).hypot(1.0 - kappa * z));
        (Vector2::new(s, point.y), height)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stokes::quadrature::gauss;

    #[test]
    fn the_centre_of_mass_is_at_the_origin() {
        for (radius, aspect) in [(0.35, 1.0), (0.6, 2.0), (3.0, 0.5), (33.0, 1.0), (34.0, 1.0)] {
            let shape = Shape::new(radius, aspect).unwrap();
            let mut moment = 0.0;
            for (r, weight) in gauss(20) {
                moment +=
                    (0..40).map(|k| shape.point(r * shape.rim(k as f64 * 0.05 * std::f64::consts::PI)).z).sum::<f64>()
                        * r
                        * weight;
            }
            assert!(moment.abs() < 1e-11, "{radius}: {moment}");
        }
    }

    #[test]
    fn unrolling_undoes_the_bend() {
        for radius in [0.35, 2.0, 1e9, f64::INFINITY] {
            let shape = Shape::round(radius).unwrap();
            let sheet = Vector2::new(-0.9, 0.3);
            let (found, height) = shape.unroll(shape.point(sheet) + 0.2 * shape.normal(sheet.x));
            assert!((found - sheet).norm() < 1e-12 && (height - 0.2).abs() < 1e-12);
        }
    }

    #[test]
    fn a_bend_too_tight_for_the_aspect_is_refused_by_name() {
        assert!(Shape::new(0.35, 1.0).is_ok() && Shape::new(0.495, 2.0).is_ok());
        let message = Shape::new(0.4, 2.0).unwrap_err().to_string();
        assert!(message.contains("aspect 2") && message.contains("0.495"), "{message}");
        assert!(Shape::round(f64::NAN).is_err());
    }
}
