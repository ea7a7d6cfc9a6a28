//! Reading what users supply, and writing without ever leaving a partial file.

mod folders;
mod grid;
mod input;
mod naming;
mod output;

pub(crate) use folders::cache_folder;
#[cfg(feature = "viewer")]
pub(crate) use folders::state_folder;
pub(crate) use grid::{Grid, Row, cell_number};
pub(crate) use input::{MEGABYTE, decode, read_bytes, read_text};
#[cfg(feature = "viewer")]
pub(crate) use naming::KEPT_AS;
#[cfg(feature = "viewer")]
pub(crate) use output::names_folder;
pub(crate) use output::{Output, OutputFolder, write_failure};
