//! The grid of the paper's validation: a flat disk in a shallow box, refined uniformly.

use std::f64::consts::FRAC_PI_4;

use nalgebra::Vector3;

use super::grid::{Layout, tags_where};
use super::sheet::{Sheet, Stations};
use super::tag;
use crate::body::Shape;

/// The box's half-widths.
const VALIDATION_BOX: [f64; 3] = [1.55, 1.55, 0.55];

pub(super) struct Slab {
    pub sheet: Sheet,
    level: usize,
}

impl Slab {
    pub fn new(level: usize) -> Self {
        Self { sheet: Sheet { shape: Shape::FLAT, depths: Stations::graded(2 * level, 1.0), corner: FRAC_PI_4 }, level }
    }
}

impl Layout for Slab {
    fn sheet(&self) -> &Sheet {
        &self.sheet
    }

    fn blocks(&self) -> [usize; 3] {
        [3, 3, 2].map(|count| count * self.level)
    }

    fn disk_level(&self) -> usize {
        self.level
    }

    fn ends_in_axis(&self) -> bool {
        false
    }

    fn position(&self, [u, v, level]: [usize; 3]) -> Vector3<f64> {
        let (start, beyond) = (self.sheet.on_disk(u, v), self.sheet.beyond(u, v));
        let fraction = |doubled: usize| doubled as f64 / (2 * self.level) as f64;
        let across = |axis: usize| start[axis] + (VALIDATION_BOX[axis] - start[axis]) * fraction(beyond[axis]);
        Vector3::new(across(0), across(1), VALIDATION_BOX[2] * (fraction(level) - 1.0))
    }

    fn boundary_tags(&self, [u, v, level]: [usize; 3]) -> u16 {
        let [nu, nv, levels] = self.blocks();
        tags_where([
            (u == 0, tag::MIRROR[0]),
            (v == 0, tag::MIRROR[1]),
            (u == nu, tag::FACES[0][1]),
            (v == nv, tag::FACES[1][1]),
            (level == 0, tag::FACES[2][0]),
            (level == levels, tag::TOP),
        ])
    }

    /// The torus keeps its size under refinement, up to one layer from the box.
    fn torus(&self, [u, v, level]: [usize; 3]) -> f64 {
        f64::from(u.max(v).abs_diff(self.sheet.rings()) < self.level && level.abs_diff(self.level) < self.level)
    }
}
