//! Keeping results: the cache on disk, the matrix that the motion uses, and the background thread.

mod cache;
mod matrix;
mod matrix_file;
mod mismatch;
mod worker;

pub(crate) use cache::{Cache, Entry};
pub(crate) use matrix::{Matrix, Provenance, Solved};
pub(crate) use matrix_file::read_matrix;
pub(crate) use mismatch::mismatch;
pub(crate) use worker::Worker;
