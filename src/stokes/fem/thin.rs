//! A dense matrix times a few vectors whose rows are scattered.
//!
//! With so few vectors the time goes into reading the matrix. So it is read once, in the order in which it is stored.
//! With many vectors the time goes into arithmetic, and faer does that better.

use faer::{Mat, MatMut, MatRef};
use pulp::{Arch, Simd, WithSimd};

use super::blocks::Columns;
use crate::stokes::dense::{multiply, vectorised};

/// Columns are padded with zeros to a multiple of this, which every width of vector instruction divides.
const PADDING: usize = 8;
/// The columns that are worked on together.
const STRIDE: usize = 4;
const MANY_VECTORS: usize = 8;

pub(super) struct Thin<Entry> {
    rows: usize,
    pub columns: usize,
    entries: Vec<Entry>,
}

/// The vectors that go in and come out: one after another, each `length` long, or side by side if they are many.
#[derive(Default)]
pub(super) struct Scratch {
    inputs: Vec<f64>,
    outputs: Vec<f64>,
    length: usize,
    /// Some of the columns in double precision.
    strip: Vec<f64>,
}

impl<Entry: Copy + Default + Into<f64>> Thin<Entry> {
    pub fn new(matrix: &Mat<f64>, stored: impl Fn(f64) -> Entry) -> Self {
        let (rows, columns) = (matrix.nrows().next_multiple_of(PADDING), matrix.ncols());
        let mut entries = vec![Entry::default(); rows * columns.next_multiple_of(STRIDE)];
        for (column, targets) in entries.chunks_exact_mut(rows).take(columns).enumerate() {
            targets.iter_mut().zip(matrix.col_as_slice(column)).for_each(|(target, &entry)| *target = stored(entry));
        }
        Self { rows, columns, entries }
    }

    pub fn column(&self, column: usize) -> &[Entry] {
        &self.entries[column * self.rows..][..self.rows]
    }

    /// Multiplies the chosen rows of `vectors` by the matrix or by its transpose.
    pub fn multiply(&self, is_transposed: bool, vectors: &Columns, rows: &[u32], scratch: &mut Scratch) {
        if vectors.width >= MANY_VECTORS {
            return self.multiply_many(is_transposed, vectors, rows, scratch);
        }
        scratch.length = self.rows.max(self.columns.next_multiple_of(PADDING));
        for buffer in [&mut scratch.inputs, &mut scratch.outputs] {
            buffer.clear();
            buffer.resize(scratch.length * vectors.width, 0.0);
        }
        for (vector, inputs) in scratch.inputs.chunks_exact_mut(scratch.length).enumerate() {
            let values = &vectors.values[vector..];
            inputs.iter_mut().zip(rows).for_each(|(input, &row)| *input = values[row as usize * vectors.width]);
        }
        Arch::new().dispatch(Product { matrix: self, is_transposed, scratch });
    }

    fn multiply_many(&self, is_transposed: bool, vectors: &Columns, rows: &[u32], scratch: &mut Scratch) {
        let Scratch { inputs, outputs, strip, .. } = scratch;
        strip.resize(self.entries.len(), 0.0);
        vectorised(
            #[inline(always)]
            || strip.iter_mut().zip(&self.entries).for_each(|(target, &entry)| *target = entry.into()),
        );
        let matrix = MatRef::from_column_major_slice(&strip[..self.rows * self.columns], self.rows, self.columns);
        let matrix = if is_transposed { matrix.transpose() } else { matrix }.subcols(0, rows.len());
        inputs.clear();
        rows.iter().for_each(|&row| inputs.extend_from_slice(vectors.row(row as usize)));
        outputs.resize(matrix.nrows() * vectors.width, 0.0);
        let product = MatMut::from_row_major_slice_mut(outputs, matrix.nrows(), vectors.width);
        multiply(product, 1.0, matrix, MatRef::from_row_major_slice(inputs, rows.len(), vectors.width));
    }
}

impl Scratch {
    /// Adds the product to the chosen rows.
    pub fn add_to(&self, vectors: &mut Columns, rows: &[u32]) {
        if vectors.width >= MANY_VECTORS {
            for (&row, outputs) in rows.iter().zip(self.outputs.chunks_exact(vectors.width)) {
                vectors.row_mut(row as usize).iter_mut().zip(outputs).for_each(|(sum, output)| *sum += output);
            }
            return;
        }
        for (vector, outputs) in self.outputs.chunks_exact(self.length).enumerate() {
            let values = &mut vectors.values[vector..];
            outputs.iter().zip(rows).for_each(|(output, &row)| values[row as usize * vectors.width] += output);
        }
    }
}

struct Product<'a, Entry> {
    matrix: &'a Thin<Entry>,
    is_transposed: bool,
    scratch: &'a mut Scratch,
}

impl<Entry: Copy + Into<f64>> WithSimd for Product<'_, Entry> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let (rows, Scratch { inputs, outputs, length, strip }) = (self.matrix.rows, self.scratch);
        strip.resize(STRIDE * rows, 0.0);
        for (index, entries) in self.matrix.entries.chunks_exact(STRIDE * rows).enumerate() {
            for (target, &entry) in strip.iter_mut().zip(entries) {
                *target = entry.into();
            }
            let (strip, _) = S::as_simd_f64s(strip);
            let (first, rest) = strip.split_at(strip.len() / STRIDE);
            let (second, rest) = rest.split_at(first.len());
            let (third, fourth) = rest.split_at(first.len());
            let columns = || first.iter().zip(second).zip(third).zip(fourth);
            for (input, output) in inputs.chunks_exact(*length).zip(outputs.chunks_exact_mut(*length)) {
                if self.is_transposed {
                    let mut sums = [simd.splat_f64s(0.0); STRIDE];
                    for (&x, (((&a, &b), &c), &d)) in S::as_simd_f64s(input).0.iter().zip(columns()) {
                        for (sum, entries) in sums.iter_mut().zip([a, b, c, d]) {
                            *sum = simd.mul_add_e_f64s(entries, x, *sum);
                        }
                    }
                    for (target, sum) in output[STRIDE * index..].iter_mut().zip(sums) {
                        *target = simd.reduce_sum_f64s(sum);
                    }
                } else {
                    let factors = &input[STRIDE * index..][..STRIDE];
                    for (sum, (((&a, &b), &c), &d)) in S::as_mut_simd_f64s(output).0.iter_mut().zip(columns()) {
                        for (entries, &factor) in [a, b, c, d].into_iter().zip(factors) {
                            *sum = simd.mul_add_e_f64s(entries, simd.splat_f64s(factor), *sum);
                        }
                    }
                }
            }
        }
    }
}
