//! How the disk moves under its unit weight.
//!
//! With e the lab's up direction in body axes, the body moves at U = −(m1 e1, m2 e2, m3 e3) and spins
//! at ω = (a e2, b e1, 0). The five numbers come from the inverse of the resistance matrix.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use nalgebra::Vector3;
use serde::Serialize;

use super::Resistance;
use crate::error::{Result, require};

/// The five numbers that decide every motion of a body with the disk's two mirror planes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mobility {
    /// a: the rate at which pitching overturns the upright U.
    pub(crate) pitch_rate: f64,
    /// b: the rate at which rolling rights it.
    pub(crate) roll_rate: f64,
    /// m: the sinking speed with each body axis vertical.
    pub(crate) speeds: Vector3<f64>,
}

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
    /// Slower rates count as zero. Their product would underflow, and the distances fallen overflow when squared.
    pub(crate) const SLOWEST_RATE: f64 = 1e-100;

    /// `ballast` moves the weight that many radii down the body's x3 axis.
    pub fn new(resistance: &Resistance, ballast: f64) -> Result<Self> {
        Self::check_ballast(ballast)?;
        resistance.require_mirror_planes()?;
        let (r, [c12, c21]) = (resistance.matrix(), resistance.couplings());
        // Inverting the 2×2 blocks by hand keeps a tiny coupling's digits.
        let pitch_block = r[(1, 1)] * r[(3, 3)] - c12 * c12;
        let roll_block = r[(0, 0)] * r[(4, 4)] - c21 * c21;
        let unless_negligible = |rate: f64| if rate.abs() < Self::SLOWEST_RATE { 0.0 } else { rate };
        Ok(Self {
            pitch_rate: unless_negligible((c12 - ballast * r[(1, 1)]) / pitch_block),
            roll_rate: unless_negligible((c21 + ballast * r[(0, 0)]) / roll_block),
            speeds: Vector3::new(
                (r[(4, 4)] + ballast * c21) / roll_block,
                (r[(3, 3)] - ballast * c12) / pitch_block,
                r[(2, 2)].recip(),
            ),
        })
    }

    pub(crate) fn check_ballast(ballast: f64) -> Result<()> {
        require!(Self::BALLASTS.contains(&ballast), "ballast {ballast} is out of range; use -0.2 to 0.2");
        Ok(())
    }

    /// What the body does in the long run.
    pub fn kind(&self) -> Kind {
        match self.pitch_rate * self.roll_rate {
            product if product > 0.0 => Kind::Flutterer,
            product if product < 0.0 => Kind::Settler,
            _ => Kind::Drifter,
        }
    }

    /// The pitch, below 90°, at which a flutterer rolled by 90° falls along a perfect helix.
    pub fn centre_pitch_deg(&self) -> Option<f64> {
        let pitch = self.roll_rate.abs().sqrt().atan2(self.pitch_rate.abs().sqrt());
        (self.kind() == Kind::Flutterer).then(|| pitch.to_degrees())
    }

    /// The time of one turn of that helix.
    pub fn helix_period(&self) -> Option<f64> {
        (self.kind() == Kind::Flutterer).then(|| TAU / (self.pitch_rate * self.roll_rate).sqrt())
    }

    /// The same speeds with other pitching and rolling rates.
    pub(crate) fn with_rates(&self, [pitch_rate, roll_rate]: [f64; 2]) -> Self {
        Self { pitch_rate, roll_rate, ..*self }
    }

    pub(crate) fn velocity_in_body(&self, up_in_body: Vector3<f64>) -> Vector3<f64> {
        -self.speeds.component_mul(&up_in_body)
    }

    pub(crate) fn spin_in_body(&self, up_in_body: Vector3<f64>) -> Vector3<f64> {
        Vector3::new(self.pitch_rate * up_in_body.y, self.roll_rate * up_in_body.x, 0.0)
    }
}
