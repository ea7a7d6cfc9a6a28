//! Reading what users supply, and writing without ever leaving a partial file.

mod folders;
mod input;
mod output;

pub(crate) use folders::{cache_folder, state_folder};
pub(crate) use input::{MEGABYTE, read_text};
pub(crate) use output::{Output, OutputFolder, names_folder, write_failure};
