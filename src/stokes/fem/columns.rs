//! Up to eight vectors side by side, in single precision.
//!
//! One unknown of them all fills a vector register, so gathering it is one load. Single precision is enough because
//! the resistance is stationary: it feels only the square of a flow's rounding.

use std::array::from_fn;

use faer::Mat;

pub(super) const WIDTH: usize = 8;

#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct Row(pub [f32; WIDTH]);

impl Row {
    #[inline(always)]
    pub fn plus(self, factor: f32, other: Self) -> Self {
        Self(from_fn(|column| self.0[column] + factor * other.0[column]))
    }
}

#[derive(Clone)]
pub(super) struct Columns {
    pub rows: Vec<Row>,
}

impl Columns {
    pub fn zeros(rows: usize) -> Self {
        Self { rows: vec![Row::default(); rows] }
    }

    pub fn at(&self, row: usize, column: usize) -> f64 {
        self.rows[row].0[column].into()
    }

    pub fn set(&mut self, row: usize, column: usize, value: f64) {
        self.rows[row].0[column] = value as f32;
    }

    pub fn add_at(&mut self, row: usize, column: usize, value: f64) {
        self.rows[row].0[column] += value as f32;
    }

    pub fn to_matrix(&self) -> Mat<f64> {
        Mat::from_fn(self.rows.len(), WIDTH, |row, column| self.at(row, column))
    }

    pub fn clear_rows(&mut self, rows: &[u32]) {
        rows.iter().for_each(|&row| self.rows[row as usize] = Row::default());
    }

    pub fn add(&mut self, factor: f32, other: &Self) {
        self.rows.iter_mut().zip(&other.rows).for_each(|(sum, &row)| *sum = sum.plus(factor, row));
    }

    /// Adds each column of `other` times its own factor.
    pub fn add_scaled(&mut self, factors: [f64; WIDTH], other: &Self) {
        let factors = factors.map(|factor| factor as f32);
        for (sum, row) in self.rows.iter_mut().zip(&other.rows) {
            sum.0 = from_fn(|column| sum.0[column] + factors[column] * row.0[column]);
        }
    }

    /// The dot product of each column with its counterpart.
    pub fn dots(&self, other: &Self) -> [f64; WIDTH] {
        self.rows.iter().zip(&other.rows).fold([0.0; WIDTH], |sums, (a, b)| {
            from_fn(|column| sums[column] + f64::from(a.0[column]) * f64::from(b.0[column]))
        })
    }

    /// The dot product of each column with each of `other`'s.
    pub fn all_dots(&self, other: &Self) -> [[f64; WIDTH]; WIDTH] {
        let mut sums = [[0.0; WIDTH]; WIDTH];
        for (a, b) in self.rows.iter().zip(&other.rows) {
            for (sums, a) in sums.iter_mut().zip(a.0) {
                *sums = from_fn(|column| sums[column] + f64::from(a) * f64::from(b.0[column]));
            }
        }
        sums
    }
}
