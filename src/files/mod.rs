//! Reading what users supply, and writing without ever leaving a partial file. A browser's files stand in for a disk.

mod grid;
mod input;
#[cfg(not(target_arch = "wasm32"))]
#[path = "desktop/mod.rs"]
mod platform;
#[cfg(target_arch = "wasm32")]
#[path = "web.rs"]
mod platform;

use std::io;
use std::path::Path;

pub(crate) use self::grid::{Grid, Row, cell_number};
pub(crate) use self::input::{MEGABYTE, decode, read_bytes, read_text};
pub(crate) use self::platform::*;
use crate::error::Error;

/// Whether the path ends in a separator.
pub(crate) fn names_folder(path: &Path) -> bool {
    path.to_string_lossy().ends_with(std::path::is_separator)
}

pub(crate) fn write_failure(error: io::Error) -> Error {
    Error::Failed(format!("writing failed: {error}; check the free space and your permissions"))
}
