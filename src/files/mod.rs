//! Reading what users supply, and writing without ever leaving a partial file.

mod folders;
mod grid;
mod input;
mod naming;
mod output;
mod partial;

pub(crate) use folders::{cache_folder, state_folder};
pub(crate) use grid::{Grid, Row, cell_number};
pub(crate) use input::{MEGABYTE, decode, read_bytes, read_text};
pub(crate) use output::{Output, OutputFolder, names_folder, write_failure};
pub(crate) use partial::clear_abandoned_beside;
