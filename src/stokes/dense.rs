//! Short names for faer's dense products. They run on one thread: the callers are already parallel.

use faer::linalg::matmul::matmul;
use faer::linalg::matmul::triangular::{self, BlockStructure::Rectangular, BlockStructure::TriangularLower};
use faer::traits::ComplexField;
use faer::traits::math_utils::one;
use faer::{Accum, Mat, MatMut, MatRef, Par};

pub(crate) fn product<T: ComplexField>(left: MatRef<T>, right: MatRef<T>) -> Mat<T> {
    let mut result = Mat::zeros(left.nrows(), right.ncols());
    multiply(result.as_mut(), one(), left, right);
    result
}

/// `target` = `scale` · `left` · `right`.
pub(crate) fn multiply<T: ComplexField>(target: MatMut<T>, scale: T, left: MatRef<T>, right: MatRef<T>) {
    matmul(target, Accum::Replace, left, right, scale, Par::Seq);
}

/// Adds `scale` · `factor` · `factor`ᵀ to the lower triangle of `target`.
pub(crate) fn add_outer_product<T: ComplexField>(target: MatMut<T>, scale: T, factor: MatRef<T>) {
    triangular::matmul(
        target,
        TriangularLower,
        Accum::Add,
        factor,
        Rectangular,
        factor.transpose(),
        Rectangular,
        scale,
        Par::Seq,
    );
}

/// The inner products of the columns.
pub(crate) fn gram(columns: MatRef<f64>) -> Mat<f64> {
    let size = columns.ncols();
    let mut result = Mat::zeros(size, size);
    add_outer_product(result.as_mut(), 1.0, columns.transpose());
    for j in 0..size {
        for i in 0..j {
            result[(i, j)] = result[(j, i)];
        }
    }
    result
}

/// Runs work that is inlined into it with the widest vector instructions that the processor has.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(work)
}
