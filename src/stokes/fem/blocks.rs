//! Sparse matrices, each kept as the sum of one dense block for each cell.

use faer::{Mat, MatMut, MatRef};
use rayon::prelude::*;

use super::columns::{Columns, WIDTH};
use super::thin::{Inputs, Thin};
use crate::stokes::dense::multiply;

pub(super) struct Block {
    pub rows: Vec<u32>,
    pub columns: Vec<u32>,
    pub values: Thin,
}

pub(super) struct BlockMatrix {
    pub blocks: Vec<Block>,
    pub shape: [usize; 2],
}

impl BlockMatrix {
    pub fn times(&self, vectors: &Columns) -> Columns {
        sum_over(&self.blocks, self.shape[0], |block, sum, inputs: &mut Inputs| {
            inputs.gather(vectors, &block.columns);
            block.values.add_product(inputs, sum, &block.rows);
        })
    }

    pub fn transpose_times(&self, vectors: &Columns) -> Columns {
        sum_over(&self.blocks, self.shape[1], |block, sum, inputs: &mut Inputs| {
            inputs.gather(vectors, &block.rows);
            block.values.add_transposed_product(inputs, sum, &block.columns);
        })
    }
}

/// In double precision, since a stiffness's large entries all but cancel on a smooth flow.
pub(super) struct SymmetricBlock {
    pub unknowns: Vec<u32>,
    pub values: Mat<f64>,
}

pub(super) struct SymmetricMatrix {
    pub blocks: Vec<SymmetricBlock>,
    pub size: usize,
}

impl SymmetricMatrix {
    /// Acts on each of the three components of the velocities.
    pub fn times_components(&self, velocities: &Columns) -> Columns {
        sum_over(&self.blocks, 3 * self.size, |block, sum, [inputs, outputs]: &mut [Vec<f64>; 2]| {
            let slots = || block.unknowns.iter().flat_map(|&unknown| 3 * unknown as usize..3 * unknown as usize + 3);
            inputs.clear();
            slots().for_each(|slot| inputs.extend(velocities.rows[slot].0.map(f64::from)));
            // At the start of a solve, only the cells on the disk move.
            if inputs.iter().all(|&input| input == 0.0) {
                return;
            }
            outputs.resize(inputs.len(), 0.0);
            let (rows, columns) = (3 * WIDTH, block.unknowns.len());
            let product = MatMut::from_column_major_slice_mut(outputs, rows, columns);
            multiply(product, 1.0, MatRef::from_column_major_slice(inputs, rows, columns), block.values.as_ref());
            for (slot, output) in slots().zip(outputs.as_chunks::<WIDTH>().0) {
                sum.rows[slot].0.iter_mut().zip(output).for_each(|(sum, &value)| *sum += value as f32);
            }
        })
    }
}

fn sum_over<B: Sync, S: Default>(blocks: &[B], rows: usize, add: impl Fn(&B, &mut Columns, &mut S) + Sync) -> Columns {
    // A fixed number of partial sums gives the same digits whatever the number of threads.
    const PARTS: usize = 4;
    let part = |blocks: &[B]| {
        let (mut sum, mut scratch) = (Columns::zeros(rows), S::default());
        blocks.iter().for_each(|block| add(block, &mut sum, &mut scratch));
        sum
    };
    let parts: Vec<Columns> = blocks.par_chunks(blocks.len().div_ceil(PARTS).max(1)).map(part).collect();
    let total = parts.into_iter().reduce(|mut total, part| {
        total.add(1.0, &part);
        total
    });
    total.unwrap_or_else(|| Columns::zeros(rows))
}
