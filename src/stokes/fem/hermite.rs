//! Cubic Hermite functions of ζ, in which the singular amplitudes are expanded along the rim.
//!
//! Function 2k is 1 at knot k, and function 2k + 1 has unit slope there.

use std::f64::consts::FRAC_PI_2;
use std::ops::RangeInclusive;

use crate::stokes::symmetry::Symmetry;

pub(super) struct Hermite {
    spans_per_quarter: usize,
    symmetry: Symmetry,
}

impl Hermite {
    pub fn new(spans_per_quarter: usize, symmetry: Symmetry) -> Self {
        Self { spans_per_quarter, symmetry }
    }

    pub fn count(&self) -> usize {
        2 * match self.symmetry {
            Symmetry::Quarter => self.spans_per_quarter + 1,
            Symmetry::Half => 2 * self.spans_per_quarter + 1,
            Symmetry::Whole => 4 * self.spans_per_quarter,
        }
    }

    /// How many spans ζ lies beyond the first knot.
    fn place(&self, zeta: f64) -> f64 {
        let first = if self.symmetry == Symmetry::Half { -FRAC_PI_2 } else { 0.0 };
        (zeta - first) / self.span()
    }

    /// The functions that are non-zero between two values of ζ. Past the last one they need [`Self::wrap`].
    pub fn between(&self, low: f64, high: f64) -> RangeInclusive<usize> {
        // A cell that ends at a knot should not reach for the next one.
        const SLACK: f64 = 1e-6;
        2 * (self.place(low) + SLACK) as usize..=2 * (self.place(high) - SLACK).ceil() as usize + 1
    }

    pub fn wrap(&self, function: usize) -> usize {
        function % self.count()
    }

    /// The mirror plane, x1 = 0 or x2 = 0, on which this function is non-zero, if any.
    pub fn mirror_plane(&self, function: usize) -> Option<usize> {
        let last = self.count() - 2;
        match self.symmetry {
            Symmetry::Quarter => [last, 0].iter().position(|&end| function == end),
            Symmetry::Half => (function == 0 || function == last).then_some(0),
            Symmetry::Whole => None,
        }
    }

    /// The value and the slope.
    pub fn at(&self, function: usize, zeta: f64) -> [f64; 2] {
        let t = self.place(zeta) - (function / 2) as f64;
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
