//! Sparse matrices kept as one dense block for each cell, and the many-column vectors that they act on.

use faer::MatRef;
use rayon::prelude::*;

use super::thin::{Scratch, Thin};

/// Several vectors side by side. Each row is contiguous, so gathering an unknown is one copy.
#[derive(Clone)]
pub(super) struct Columns {
    pub width: usize,
    pub values: Vec<f64>,
}

impl Columns {
    pub fn zeros(rows: usize, width: usize) -> Self {
        Self { width, values: vec![0.0; rows * width] }
    }

    pub fn row_count(&self) -> usize {
        self.values.len() / self.width
    }

    pub fn row(&self, row: usize) -> &[f64] {
        &self.values[row * self.width..][..self.width]
    }

    pub fn row_mut(&mut self, row: usize) -> &mut [f64] {
        &mut self.values[row * self.width..][..self.width]
    }

    pub fn view(&self) -> MatRef<'_, f64> {
        MatRef::from_row_major_slice(&self.values, self.row_count(), self.width)
    }

    /// The same numbers cut into rows of another width.
    pub fn reshaped(self, width: usize) -> Self {
        Self { width, values: self.values }
    }

    pub fn clear_rows(&mut self, rows: &[u32]) {
        rows.iter().for_each(|&row| self.row_mut(row as usize).fill(0.0));
    }

    /// Adds each column of `other` times its own factor.
    pub fn add_scaled(&mut self, factors: &[f64], other: &Self) {
        for (row, other) in self.values.chunks_exact_mut(self.width).zip(other.values.chunks_exact(self.width)) {
            row.iter_mut().zip(other.iter().zip(factors)).for_each(|(sum, (value, factor))| *sum += factor * value);
        }
    }

    pub fn add(&mut self, factor: f64, other: &Self) {
        self.values.iter_mut().zip(&other.values).for_each(|(sum, value)| *sum += factor * value);
    }

    /// The dot product of each column with its counterpart.
    pub fn dots(&self, other: &Self) -> Vec<f64> {
        let mut sums = vec![0.0; self.width];
        for (a, b) in self.values.chunks_exact(self.width).zip(other.values.chunks_exact(self.width)) {
            sums.iter_mut().zip(a.iter().zip(b)).for_each(|(sum, (a, b))| *sum += a * b);
        }
        sums
    }
}

pub(super) struct Block {
    pub rows: Vec<u32>,
    pub columns: Vec<u32>,
    pub values: Thin<f64>,
}

/// The sum of its blocks.
pub(super) struct BlockMatrix {
    pub blocks: Vec<Block>,
    pub shape: [usize; 2],
}

impl BlockMatrix {
    pub fn times(&self, vectors: &Columns) -> Columns {
        self.product(false, vectors)
    }

    pub fn transpose_times(&self, vectors: &Columns) -> Columns {
        self.product(true, vectors)
    }

    fn product(&self, is_transposed: bool, vectors: &Columns) -> Columns {
        let rows = self.shape[usize::from(is_transposed)];
        // A fixed number of partial sums gives the same digits whatever the number of threads.
        const PARTS: usize = 4;
        let part = |blocks: &[Block]| {
            let (mut sum, mut scratch) = (Columns::zeros(rows, vectors.width), Scratch::default());
            for block in blocks {
                let [sources, targets] =
                    if is_transposed { [&block.rows, &block.columns] } else { [&block.columns, &block.rows] };
                block.values.multiply(is_transposed, vectors, sources, &mut scratch);
                scratch.add_to(&mut sum, targets);
            }
            sum
        };
        let parts: Vec<Columns> = self.blocks.par_chunks(self.blocks.len().div_ceil(PARTS).max(1)).map(part).collect();
        let total = parts.into_iter().reduce(|mut total, part| {
            total.add(1.0, &part);
            total
        });
        total.unwrap_or_else(|| Columns::zeros(rows, vectors.width))
    }
}
