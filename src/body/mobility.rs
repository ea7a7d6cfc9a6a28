//! How a body moves under its unit weight.
//!
//! With e the lab's up direction in body axes and d the point where the weight acts, (U, ω) = R⁻¹ (−e, −d × e), so
//! U = A e and ω = B e. With the disk's two mirror planes, five numbers are left: U = −(m1 e1, m2 e2, m3 e3) and
//! ω = (a e2, b e1, 0).

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use nalgebra::{Matrix3, Vector3};
use serde::Serialize;

use super::Resistance;
use crate::error::{Error, Result, require};
use crate::wire::wire;

/// What decides every motion of a rigid body that sinks under its weight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mobility {
    /// A and B. What a mirror plane forbids is exactly zero.
    velocity: Matrix3<f64>,
    spin: Matrix3<f64>,
    /// Whether the body is lighter than the fluid, so that its net weight points up.
    rises: bool,
}
wire! { struct Mobility { velocity, spin, rises } }

/// The kinds of motion, as Joshi and Govindarajan name them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// Pitches and rolls for ever.
    Flutterer,
    /// Ends up falling straight down.
    Settler,
    /// Keeps an inclination and glides sideways.
    Drifter,
}

impl Mobility {
    pub(crate) const BALLASTS: RangeInclusive<f64> = -0.2..=0.2;
    pub(crate) const WEIGHT_OFFSETS: RangeInclusive<f64> = -1.0..=1.0;
    /// Slower rates count as zero. Their product would underflow, and the distances fallen overflow when squared.
    pub(crate) const SLOWEST_RATE: f64 = 1e-100;

    /// `ballast` moves the weight that many radii down the body's x3 axis.
    pub fn new(resistance: &Resistance, ballast: f64) -> Result<Self> {
        Self::check_ballast(ballast)?;
        Self::with_weight_at(resistance, [0.0, 0.0, -ballast])
    }

    /// With the net weight acting at a point in body axes, at most one radius along each.
    ///
    /// A matrix that has the mirror plane x1 = 0 or x2 = 0 to within 1e-4 of its diagonal is taken to have it exactly,
    /// because rounding in a table would otherwise decide the body's fate.
    pub fn with_weight_at(resistance: &Resistance, point: [f64; 3]) -> Result<Self> {
        Self::check_weight_at(point)?;
        Self::exact(&resistance.with_near_mirrors_exact(), point.into())
    }

    /// Takes every entry as it stands.
    pub(crate) fn exact(resistance: &Resistance, weight_at: Vector3<f64>) -> Result<Self> {
        // Cholesky's method keeps the zeros, and a tiny coupling's digits.
        let factors = resistance.matrix().cholesky();
        let inverse =
            factors.ok_or_else(|| Error::Input("the matrix is too near singular to invert".into()))?.inverse();
        let response = -inverse.fixed_columns::<3>(0) - inverse.fixed_columns::<3>(3) * weight_at.cross_matrix();
        let unless_negligible = |rate: f64| if rate.abs() < Self::SLOWEST_RATE { 0.0 } else { rate };
        Ok(Self {
            velocity: response.fixed_rows::<3>(0).into_owned(),
            spin: response.fixed_rows::<3>(3).map(unless_negligible),
            rises: false,
        })
    }

    pub(crate) fn check_ballast(ballast: f64) -> Result<()> {
        require!(Self::BALLASTS.contains(&ballast), "ballast {ballast} is out of range; use -0.2 to 0.2");
        Ok(())
    }

    pub(crate) fn check_weight_at(point: [f64; 3]) -> Result<()> {
        for offset in point {
            require!(
                Self::WEIGHT_OFFSETS.contains(&offset),
                "the weight's place {offset} is out of range; use -1 to 1 radii along each axis"
            );
        }
        Ok(())
    }

    /// Whether the body turns as one with the disk's two mirror planes does. Only such a body has a [`Kind`].
    pub fn has_two_mirrors(&self) -> bool {
        let is_diagonal = self.velocity == Matrix3::from_diagonal(&self.velocity.diagonal());
        is_diagonal && self.spin == two_mirror_spin([self.pitch_rate(), self.roll_rate()])
    }

    /// Whether the plane across this body axis is a mirror for the turning, so that no orbit crosses it.
    pub(crate) fn is_mirror(&self, axis: usize) -> bool {
        (0..3).all(|i| (0..3).all(|j| (i == axis) != (j == axis) || self.spin[(i, j)] == 0.0))
    }

    /// What a body with [two mirror planes](Self::has_two_mirrors) does in the long run. For any other it is what the
    /// pitching and rolling rates alone would give, and [`Trajectory::fate`](crate::Trajectory::fate) has the answer.
    pub fn kind(&self) -> Kind {
        match self.pitch_rate() * self.roll_rate() {
            product if product > 0.0 => Kind::Flutterer,
            product if product < 0.0 => Kind::Settler,
            _ => Kind::Drifter,
        }
    }

    /// The pitch, below 90°, at which a flutterer rolled by 90° falls along a perfect helix.
    pub fn centre_pitch_deg(&self) -> Option<f64> {
        self.nearest_centre_pitch_deg().filter(|_| self.has_two_mirrors())
    }

    /// The centre that the pitching and rolling rates alone would give.
    pub(crate) fn nearest_centre_pitch_deg(&self) -> Option<f64> {
        let pitch = self.roll_rate().abs().sqrt().atan2(self.pitch_rate().abs().sqrt());
        (self.kind() == Kind::Flutterer).then(|| pitch.to_degrees())
    }

    /// The time of one turn of that helix.
    pub fn helix_period(&self) -> Option<f64> {
        self.centre_pitch_deg().map(|_| TAU / (self.pitch_rate() * self.roll_rate()).sqrt())
    }

    /// a: the rate at which pitching overturns the upright U.
    pub(crate) fn pitch_rate(&self) -> f64 {
        self.spin[(0, 1)]
    }

    /// b: the rate at which rolling rights it.
    pub(crate) fn roll_rate(&self) -> f64 {
        self.spin[(1, 0)]
    }

    /// m: the vertical speed with each body axis vertical.
    pub(crate) fn speeds(&self) -> Vector3<f64> {
        self.velocity.diagonal().abs()
    }

    pub(crate) fn spin_matrix(&self) -> &Matrix3<f64> {
        &self.spin
    }

    /// A bound on the speed of any point within `reach` of the centre of mass.
    pub(crate) fn top_speed(&self, reach: f64) -> f64 {
        self.velocity.norm() + reach * self.spin.norm()
    }

    pub(crate) fn rises(&self) -> bool {
        self.rises
    }

    /// Under the opposite net weight, which runs every motion backwards.
    pub(crate) fn reversed(&self) -> Self {
        Self { velocity: -self.velocity, spin: -self.spin, rises: !self.rises }
    }

    /// Under so many times the net weight.
    pub(crate) fn heavier(&self, factor: f64) -> Self {
        Self { velocity: factor * self.velocity, spin: factor * self.spin, ..*self }
    }

    /// The same speeds with other pitching and rolling rates.
    pub(crate) fn with_rates(&self, rates: [f64; 2]) -> Self {
        Self { spin: two_mirror_spin(rates), ..*self }
    }

    pub(crate) fn velocity_in_body(&self, up_in_body: Vector3<f64>) -> Vector3<f64> {
        self.velocity * up_in_body
    }

    pub(crate) fn spin_in_body(&self, up_in_body: Vector3<f64>) -> Vector3<f64> {
        self.spin * up_in_body
    }
}

fn two_mirror_spin([pitch_rate, roll_rate]: [f64; 2]) -> Matrix3<f64> {
    Matrix3::new(0.0, pitch_rate, 0.0, roll_rate, 0.0, 0.0, 0.0, 0.0, 0.0)
}
