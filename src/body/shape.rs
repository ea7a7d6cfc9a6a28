//! An ellipse of area π rolled onto a cylinder without stretching, or onto a [cone](super::cone) if it is pinched.
//!
//! With curvature κ, the point (s, y) of the flat sheet goes to
//! (sin(κs)/κ, y, (1 − cos κs)/κ − z_M), where z_M puts the centre of mass at the origin.

use std::ops::RangeInclusive;

use nalgebra::{Vector2, Vector3};
use serde::{Deserialize, Serialize};

use super::cone::Cone;
use crate::error::{Result, require};
use crate::wire::wire;

/// A disk bent into a U. Lengths are in radii of the round disk of equal area.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "Written", into = "Written")]
pub struct Shape {
    radius: f64,
    aspect: f64,
    pinch: f64,
    /// The centre of mass, from the middle of the bottom of the U.
    centre: Vector3<f64>,
}
wire! { serde Shape }

/// A shape as files have it.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Shape")]
struct Written {
    radius: f64,
    aspect: f64,
    #[serde(default, skip_serializing_if = "crate::numbers::is_zero")]
    pinch: f64,
}

impl From<Written> for Shape {
    fn from(Written { radius, aspect, pinch }: Written) -> Self {
        Self::unchecked(radius, aspect, pinch)
    }
}

impl From<Shape> for Written {
    fn from(Shape { radius, aspect, pinch, .. }: Shape) -> Self {
        Self { radius, aspect, pinch }
    }
}

impl Shape {
    pub(crate) const TIGHTEST_RADIUS: f64 = 0.35;
    pub(crate) const ASPECTS: RangeInclusive<f64> = 0.5..=2.0;
    pub(crate) const PINCHES: RangeInclusive<f64> = 0.0..=0.6;
    pub(crate) const FLAT: Self =
        Self { radius: f64::INFINITY, aspect: 1.0, pinch: 0.0, centre: Vector3::new(0.0, 0.0, 0.0) };
    /// How far round a pinched sheet may wrap, in radians: as far as the round disk does at its tightest.
    const WIDEST_WRAP: f64 = 2.86;
    /// The most of the way from the centre to the cone's apex that the rim may reach.
    const NEAREST_APEX: f64 = 0.75;
    /// Less pinch than this changes no entry of the matrix by more than rounding.
    const LEAST_PINCH: f64 = 1e-100;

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
        Ok(Self::unchecked(radius, aspect, 0.0))
    }

    /// That ellipse rolled onto a cone, so that its curvature along the middle is 1/(`radius` (1 + `pinch` y)).
    pub fn pinched(radius: f64, aspect: f64, pinch: f64) -> Result<Self> {
        Self::new(radius, aspect)?;
        require!(Self::PINCHES.contains(&pinch), "pinch {pinch} is out of range; use 0 to 0.6");
        let most = || Self::largest_pinch(radius, aspect);
        require!(
            pinch <= Self::NEAREST_APEX * aspect.sqrt(),
            "pinch {pinch} is too strong for aspect {aspect}: the cone's apex would nearly touch the rim; use {} or less",
            most()
        );
        let tightest = Self::tightest_pinched_radius(aspect, pinch);
        require!(
            radius >= tightest,
            "pinch {pinch} is too strong for radius {radius}: the disk would touch itself at its narrow end, or nearly; \
             use a pinch of {} or less, or a radius of {tightest} or more",
            most()
        );
        Ok(Self::unchecked(radius, aspect, pinch))
    }

    fn unchecked(radius: f64, aspect: f64, pinch: f64) -> Self {
        // A flat sheet is the same whatever its pinch.
        let pinch = if radius.is_finite() && pinch >= Self::LEAST_PINCH { pinch } else { 0.0 };
        let shape = Self { radius, aspect, pinch, centre: Vector3::zeros() };
        let centre =
            shape.cone().map_or_else(|| Vector3::z() * shape.depth(), |cone| cone.centre_of_mass(shape.half_axes()));
        Self { centre, ..shape }
    }

    /// The same sheet and bend with a share of the pinch.
    pub(crate) fn partly_pinched(&self, share: f64) -> Self {
        Self::unchecked(self.radius, self.aspect, share * self.pinch)
    }

    fn cone(&self) -> Option<Cone> {
        self.is_pinched().then(|| Cone { curvature: self.curvature(), pinch: self.pinch })
    }

    pub(crate) fn tightest_pinched_radius(aspect: f64, pinch: f64) -> f64 {
        if pinch < Self::LEAST_PINCH {
            return Self::tightest_radius(aspect);
        }
        let half_axes = Vector2::new(aspect.sqrt(), aspect.sqrt().recip());
        let curvature = ((Self::WIDEST_WRAP / Cone::widest_bearing(pinch, half_axes)).powi(2) - pinch * pinch).sqrt();
        Self::tightest_radius(aspect).max((1e3 / curvature).ceil() / 1e3)
    }

    /// The largest pinch, in thousandths, that this radius and aspect allow.
    pub(crate) fn largest_pinch(radius: f64, aspect: f64) -> f64 {
        let is_allowed = |&pinch: &f64| {
            pinch <= Self::NEAREST_APEX * aspect.sqrt() && Self::tightest_pinched_radius(aspect, pinch) <= radius
        };
        (0..=600).rev().map(|thousandths| f64::from(thousandths) / 1e3).find(is_allowed).unwrap_or(0.0)
    }

    /// How far round its axis the sheet wraps, as a share of the most that is allowed.
    pub(crate) fn wrap(&self) -> f64 {
        let Some(cone) = self.cone() else { return self.curvature() * self.half_axes().x * Self::TIGHTEST_RADIUS };
        Cone::widest_bearing(cone.pinch, self.half_axes()) * cone.curvature * Self::TIGHTEST_RADIUS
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

    /// 0 for a cylinder.
    pub fn pinch(&self) -> f64 {
        self.pinch
    }

    /// A pinched disk has lost the mirror plane x2 = 0.
    pub(crate) fn is_pinched(&self) -> bool {
        self.pinch > 0.0
    }

    pub(crate) fn curvature(&self) -> f64 {
        self.radius.recip()
    }

    /// Half-axes along s and y.
    pub(crate) fn half_axes(&self) -> Vector2<f64> {
        Vector2::new(self.aspect.sqrt(), self.aspect.sqrt().recip())
    }

    /// z_M: how far the bottom of the U lies below the centre of mass, without a pinch.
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

    /// The sheet's point (s, y), measured from the middle of the bottom of the U.
    pub(crate) fn point_from_bottom(&self, sheet: Vector2<f64>) -> Vector3<f64> {
        if let Some(cone) = self.cone() {
            return cone.point(sheet);
        }
        let half_angle = 0.5 * self.curvature() * sheet.x;
        let (sin, cos) = half_angle.sin_cos();
        let chord = if half_angle.abs() < 1e-9 { sheet.x } else { sheet.x * sin / half_angle };
        Vector3::new(chord * cos, sheet.y, chord * sin)
    }

    /// The sheet's point (s, y) in body axes.
    pub(crate) fn point(&self, sheet: Vector2<f64>) -> Vector3<f64> {
        self.point_from_bottom(sheet) - self.centre
    }

    /// The unit vectors along s and along y.
    pub(crate) fn tangents(&self, sheet: Vector2<f64>) -> [Vector3<f64>; 2] {
        if let Some(cone) = self.cone() {
            return cone.tangents(sheet);
        }
        let (sin, cos) = (self.curvature() * sheet.x).sin_cos();
        [Vector3::new(cos, 0.0, sin), Vector3::y()]
    }

    /// The unit normal that points into the U.
    pub(crate) fn normal(&self, sheet: Vector2<f64>) -> Vector3<f64> {
        let [around, along] = self.tangents(sheet);
        around.cross(&along)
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
        if let Some(cone) = self.cone() {
            return cone.unroll(point + self.centre);
        }
        let (kappa, x, z) = (self.curvature(), point.x, point.z + self.centre.z);
        let s = if kappa < 1e-12 { x } else { (kappa * x).atan2(1.0 - kappa * z) / kappa };
        let height = (2.0 * z - kappa * (x * x + z * z)) / (1.0 + (kappa * x).hypot(1.0 - kappa * z));
        (Vector2::new(s, point.y), height)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quadrature::gauss;

    fn examples() -> impl Iterator<Item = Shape> {
        let cylinders =
            [(0.35, 1.0), (0.6, 2.0), (3.0, 0.5), (33.0, 1.0), (34.0, 1.0), (1e9, 1.0), (f64::INFINITY, 1.0)];
        let cones = [(0.5, 1.0, 0.6), (0.7, 2.0, 0.3), (2.0, 0.5, 0.5), (0.5, 1.0, 1e-12), (1e9, 1.0, 0.4)];
        let all = cylinders.map(|(radius, aspect)| (radius, aspect, 0.0)).into_iter().chain(cones);
        all.map(|(radius, aspect, pinch)| Shape::pinched(radius, aspect, pinch).unwrap())
    }

    #[test]
    fn the_centre_of_mass_is_at_the_origin() {
        for shape in examples() {
            let mut moment = Vector3::zeros();
            for (r, weight) in gauss(30) {
                let ring = (0..100).map(|k| shape.point(r * shape.rim(f64::from(k) * 0.02 * std::f64::consts::PI)));
                moment += ring.sum::<Vector3<f64>>() * r * weight;
            }
            assert!(moment.norm() < 1e-10, "{shape:?}: {moment}");
        }
    }

    #[test]
    fn the_bend_stretches_nothing_and_unrolling_undoes_it() {
        for shape in examples() {
            let sheet = 0.9 * shape.rim(2.8);
            for (axis, tangent) in shape.tangents(sheet).into_iter().enumerate() {
                let step = Vector2::ith(axis, 1e-5);
                assert!(((shape.point(sheet + step) - shape.point(sheet - step)) / 2e-5 - tangent).norm() < 1e-8);
            }
            let (found, height) = shape.unroll(shape.point(sheet) + 0.2 * shape.normal(sheet));
            assert!((found - sheet).norm() < 1e-12 && (height - 0.2).abs() < 1e-12, "{shape:?}");
        }
    }

    #[test]
    fn too_strong_a_pinch_is_refused_with_the_strongest_that_fits() {
        for (radius, aspect, cause) in [(0.36, 1.0, "touch itself"), (2.0, 0.5, "apex")] {
            let most = Shape::largest_pinch(radius, aspect);
            let message = Shape::pinched(radius, aspect, most + 0.002).unwrap_err().to_string();
            assert!(message.contains(cause) && message.contains(&most.to_string()), "{message}");
            assert!(Shape::pinched(radius, aspect, most).is_ok());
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
