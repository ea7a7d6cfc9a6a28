//! Cholesky's method on blocks of columns. Only the lower half is stored, and the work can be watched and cancelled.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::llt::factor::{cholesky_in_place, cholesky_in_place_scratch};
use faer::linalg::matmul::matmul;
use faer::linalg::triangular_solve::{solve_lower_triangular_in_place, solve_upper_triangular_in_place};
use faer::reborrow::ReborrowMut;
use faer::{Accum, Mat, Par};
use rayon::prelude::*;

use crate::error::Result;
use crate::progress::Progress;

/// A multiple of 3, so that no panel's columns are parted.
pub(super) const BLOCK: usize = 192;

pub(super) struct LowerMatrix {
    /// Each holds [`BLOCK`] columns from the diagonal downwards.
    pub blocks: Vec<Mat<f64>>,
}

impl LowerMatrix {
    pub fn zeros(size: usize) -> Self {
        let block = |start: usize| Mat::zeros(size - start, BLOCK.min(size - start));
        Self { blocks: (0..size).into_par_iter().step_by(BLOCK).map(block).collect() }
    }

    /// Enlarges the diagonal by this share, and returns what was added.
    pub fn shift(&mut self, share: f64) -> Vec<f64> {
        let mut added = Vec::new();
        for block in &mut self.blocks {
            for k in 0..block.ncols() {
                added.push(share * block[(k, k)]);
                block[(k, k)] *= 1.0 + share;
            }
        }
        added
    }

    /// `None` if the matrix is not positive definite.
    pub fn solve(mut self, mut loads: Mat<f64>, progress: &Progress) -> Result<Option<Mat<f64>>> {
        let count = self.blocks.len();
        for done in 0..count {
            progress.report(1.0 - (1.0 - done as f32 / count as f32).powi(3))?;
            let (finished, later) = self.blocks.split_at_mut(done + 1);
            if !factor(&mut finished[done]) {
                return Ok(None);
            }
            later.par_iter_mut().enumerate().with_max_len(1).for_each(|(ahead, block)| {
                let rows = finished[done].get((ahead + 1) * BLOCK.., ..);
                let top = rows.get(..block.ncols(), ..);
                matmul(block.as_mut(), Accum::Add, rows, top.transpose(), -1.0, Par::Seq);
            });
        }
        for (index, block) in self.blocks.iter().enumerate() {
            let (diagonal, below) = block.split_at_row(block.ncols());
            let (mut own, rest) = loads.get_mut(index * BLOCK.., ..).split_at_row_mut(block.ncols());
            solve_lower_triangular_in_place(diagonal, own.rb_mut(), Par::Seq);
            matmul(rest, Accum::Add, below, own, -1.0, Par::Seq);
        }
        for (index, block) in self.blocks.iter().enumerate().rev() {
            let (diagonal, below) = block.split_at_row(block.ncols());
            let (mut own, rest) = loads.get_mut(index * BLOCK.., ..).split_at_row_mut(block.ncols());
            matmul(own.rb_mut(), Accum::Add, below.transpose(), rest, -1.0, Par::Seq);
            solve_upper_triangular_in_place(diagonal.transpose(), own, Par::Seq);
        }
        Ok(Some(loads))
    }
}

/// Turns a block into its columns of the factor, and says whether that could be done.
fn factor(block: &mut Mat<f64>) -> bool {
    let width = block.ncols();
    let (mut diagonal, below) = block.as_mut().split_at_row_mut(width);
    let mut memory = MemBuffer::new(cholesky_in_place_scratch::<f64>(width, Par::Seq, Default::default()));
    let stack = MemStack::new(&mut memory);
    if cholesky_in_place(diagonal.rb_mut(), Default::default(), Par::Seq, stack, Default::default()).is_err() {
        return false;
    }
    let (diagonal, half) = (diagonal.as_ref(), below.nrows() / 2);
    let (upper, lower) = below.split_at_row_mut(half);
    rayon::join(
        || solve_lower_triangular_in_place(diagonal, upper.transpose_mut(), Par::Seq),
        || solve_lower_triangular_in_place(diagonal, lower.transpose_mut(), Par::Seq),
    );
    true
}
