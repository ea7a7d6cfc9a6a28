//! Files on a disk.

mod folders;
mod naming;
mod output;
mod partial;

pub(crate) use std::fs::{create_dir_all as create_folder, remove_file as remove};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

pub(crate) use self::folders::{cache_folder, state_folder};
pub(crate) use self::output::{Output, OutputFolder};
pub(crate) use self::partial::clear_abandoned_beside;

pub(super) const IF_UNREADABLE: &str = "check the path";

/// `None` if it has more bytes than that.
pub(super) fn read_up_to(path: &Path, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let file = std::fs::File::open(path)?;
    if file.metadata().is_ok_and(|metadata| metadata.len() > limit) {
        return Ok(None);
    }
    // Pipes and devices state no length.
    let mut bytes = Vec::new();
    file.take(limit + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= limit).then_some(bytes))
}

pub(crate) fn copy(from: &Path, to: &Path) -> io::Result<()> {
    std::fs::copy(from, to).map(drop)
}

pub(crate) fn exists(path: &Path) -> bool {
    path.exists()
}

/// None, if the folder cannot be read.
pub(crate) fn paths_in(folder: &Path) -> Vec<PathBuf> {
    std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect()
}
