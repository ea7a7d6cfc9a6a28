//! A dense matrix times a few vectors whose rows are scattered.
//!
//! With so few vectors the time goes into reading the matrix. So it is read once, in the order in which it is stored.

use super::columns::{Columns, Row};
use crate::stokes::dense::vectorised;

/// The columns that are worked on together.
const STRIP: usize = 4;

pub(super) struct Thin {
    rows: usize,
    pub columns: usize,
    /// Strip after strip, and row after row within each. The last is padded with zeros.
    entries: Vec<[f32; STRIP]>,
}

/// The rows that go into a product, padded with zeros to whole strips.
#[derive(Default)]
pub(super) struct Inputs(Vec<Row>);

impl Inputs {
    pub fn gather(&mut self, vectors: &Columns, rows: &[u32]) {
        self.0.clear();
        self.0.extend(rows.iter().map(|&row| vectors.rows[row as usize]));
        self.0.resize(rows.len().next_multiple_of(STRIP), Row::default());
    }
}

impl Thin {
    pub fn new<Column: Iterator<Item = f32>>(rows: usize, columns: usize, column: impl Fn(usize) -> Column) -> Self {
        let mut entries = vec![[0.0; STRIP]; rows * columns.div_ceil(STRIP)];
        for index in 0..columns {
            let strip = &mut entries[index / STRIP * rows..][..rows];
            strip.iter_mut().zip(column(index)).for_each(|(row, entry)| row[index % STRIP] = entry);
        }
        Self { rows, columns, entries }
    }

    /// Adds the matrix times `inputs` to the rows `targets` of `sum`.
    pub fn add_product(&self, inputs: &Inputs, sum: &mut Columns, targets: &[u32]) {
        vectorised(
            #[inline(always)]
            || {
                let sum = sum.rows.as_mut_slice();
                for (strip, &inputs) in self.entries.chunks_exact(self.rows).zip(inputs.0.as_chunks::<STRIP>().0) {
                    for (entries, &target) in strip.iter().zip(targets) {
                        let row = &mut sum[target as usize];
                        *row = (0..STRIP).fold(*row, |row, k| row.plus(entries[k], inputs[k]));
                    }
                }
            },
        );
    }

    /// The same with the matrix's transpose.
    pub fn add_transposed_product(&self, inputs: &Inputs, sum: &mut Columns, targets: &[u32]) {
        vectorised(
            #[inline(always)]
            || {
                for (strip, targets) in self.entries.chunks_exact(self.rows).zip(targets.chunks(STRIP)) {
                    let mut products = [Row::default(); STRIP];
                    for (entries, &input) in strip.iter().zip(&inputs.0) {
                        (0..STRIP).for_each(|k| products[k] = products[k].plus(entries[k], input));
                    }
                    for (&target, &product) in targets.iter().zip(&products) {
                        let row = &mut sum.rows[target as usize];
                        *row = row.plus(1.0, product);
                    }
                }
            },
        );
    }
}
