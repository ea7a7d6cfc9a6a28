//! Cubic Hermite functions of ζ, in which the singular amplitudes are expanded along the rim.
//!
//! Function 2k is 1 at knot k, and function 2k + 1 has unit slope there.

use std::f64::consts::FRAC_PI_2;
use std::ops::RangeInclusive;

pub(super) struct Hermite {
    spans_per_quarter: usize,
    /// Whether the knots go all the way round, or cover the first quarter only.
    closed: bool,
}

impl Hermite {
    pub fn new(spans_per_quarter: usize, closed: bool) -> Self {
        Self { spans_per_quarter, closed }
    }

    pub fn count(&self) -> usize {
        2 * if self.closed { 4 * self.spans_per_quarter } else { self.spans_per_quarter + 1 }
    }

    /// The functions that are non-zero between two values of ζ. Past the last one they need [`Self::wrap`].
    pub fn between(&self, low: f64, high: f64) -> RangeInclusive<usize> {
        // A cell that ends at a knot should not reach for the next one.
        const SLACK: f64 = 1e-6;
        2 * (low / self.span() + SLACK) as usize..=2 * (high / self.span() - SLACK).ceil() as usize + 1
    }

    pub fn wrap(&self, function: usize) -> usize {
        function % self.count()
    }

    /// The mirror plane, x1 = 0 or x2 = 0, on which this function is non-zero, if any.
    pub fn mirror_plane(&self, function: usize) -> Option<usize> {
        [2 * self.spans_per_quarter, 0].iter().position(|&end| !self.closed && function == end)
    }

    /// The value and the slope.
    pub fn at(&self, function: usize, zeta: f64) -> [f64; 2] {
        let t = zeta / self.span() - (function / 2) as f64;
        let rest = (1.0 - t.abs()).max(0.0);
        let [value, slope] = match function % 2 {
            0 => [rest * rest * (3.0 - 2.0 * rest), -6.0 * t * rest],
            _ => [t * rest * rest, rest * (3.0 * rest - 2.0)],
        };
        [value, slope / self.span()]
    }

    fn span(&self) -> f64 {
        FRAC_PI_2 / self.spans_per_quarter as f64
    }
}
