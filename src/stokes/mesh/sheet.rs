//! The grid on a quarter of the flat sheet: rings inside the rim, then rows and columns beyond it.
//!
//! Indices are doubled, so that an odd one is the middle of an edge. With n rings, the rim is where
//! the larger of the indices (u, v) is 2n, and ring m has 2m edges.

use std::f64::consts::FRAC_PI_2;

use nalgebra::Vector2;

use crate::body::Shape;

/// Values at grid lines, linear in between.
#[derive(Clone)]
pub(super) struct Stations(Vec<f64>);

impl Stations {
    /// `cells` steps from 0 to 1, whose size grows `growth`-fold from the start to the end.
    pub fn graded(cells: usize, growth: f64) -> Self {
        let rate = if growth == 1.0 { 1e-12 } else { growth.ln() };
        Self::sampled(cells, |t| (rate * t).exp_m1() / rate.exp_m1())
    }

    pub fn sampled(cells: usize, value: impl Fn(f64) -> f64) -> Self {
        Self((0..=cells).map(|i| value(i as f64 / cells as f64)).collect())
    }

    pub fn cells(&self) -> usize {
        self.0.len() - 1
    }

    pub fn at(&self, doubled: usize) -> f64 {
        0.5 * (self.0[doubled / 2] + self.0[doubled.div_ceil(2)])
    }
}

/// The number of cells that stands for `base` at this density.
pub(super) fn scaled(base: f64, density: f64) -> usize {
    ((base * density).round() as usize).max(1)
}

pub(super) struct Sheet {
    pub shape: Shape,
    /// Each ring's distance inside the rim, as a fraction of the way to the centre.
    pub depths: Stations,
    /// ζ where the rows beyond the rim give way to columns.
    pub corner: f64,
}

impl Sheet {
    pub fn rings(&self) -> usize {
        self.depths.cells()
    }

    pub fn rim_segments(&self) -> usize {
        2 * self.rings()
    }

    /// How many half-steps u and v lie beyond the rim.
    pub fn beyond(&self, u: usize, v: usize) -> [usize; 2] {
        [u, v].map(|index| index.saturating_sub(2 * self.rings()))
    }

    /// The point (s, y) of the disk, or of the rim where the row or column through (u, v) leaves it.
    pub fn on_disk(&self, u: usize, v: usize) -> Vector2<f64> {
        let rim = 2 * self.rings();
        let (u, v) = (u.min(rim), v.min(rim));
        let ring = u.max(v);
        if ring < rim && (u % 2 == 1 || v % 2 == 1) {
            return 0.5 * (self.on_disk(u - u % 2, v - v % 2) + self.on_disk(u + u % 2, v + v % 2));
        }
        let round = u.min(v) as f64 / ring.max(1) as f64;
        let zeta = if u >= v { self.corner * round } else { FRAC_PI_2 - (FRAC_PI_2 - self.corner) * round };
        let mut point = self.shape.rim(zeta) * (1.0 - self.depths.at(rim - ring));
        if u == 0 {
            point.x = 0.0;
        }
        point
    }
}
