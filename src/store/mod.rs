//! Keeping results: the cache, and the matrix that the motion uses.

mod cache;
mod matrix;
mod matrix_file;
mod mismatch;

pub(crate) use cache::{Cache, Entry};
pub(crate) use matrix::{Matrix, Provenance, Solved};
pub(crate) use matrix_file::read_matrix;
pub(crate) use mismatch::mismatch;
