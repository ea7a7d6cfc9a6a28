//! Keeping results: the cache on disk, the matrix that the motion uses, and the background thread.

mod cache;
mod matrix;
mod worker;

pub(crate) use cache::{Cache, Entry};
pub(crate) use matrix::{Matrix, Provenance, Solved};
pub(crate) use worker::Worker;
