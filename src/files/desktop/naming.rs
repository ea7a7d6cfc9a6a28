//! Giving a finished file its name. Network shares may lack the safe ways of doing that, and Windows will not
//! replace a file that another program holds open. Neither may cost the result.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::error::Error;

/// The steps that a file system may refuse.
#[derive(Clone, Copy)]
pub(super) struct FileSystem {
    pub sync: fn(&File) -> io::Result<()>,
    pub rename: fn(&Path, &Path) -> io::Result<()>,
    /// Fails, and changes nothing, if the new name is taken.
    pub rename_if_free: fn(&Path, &Path) -> io::Result<()>,
}

impl FileSystem {
    pub const REAL: Self = Self { sync: File::sync_all, rename: |from, to| fs::rename(from, to), rename_if_free };

    /// Waits until the file is on the disk, where the file system can tell.
    pub fn flush(&self, file: &File) -> io::Result<()> {
        match (self.sync)(file) {
            Err(error) if is_unsupported(&error) => Ok(()),
            outcome => outcome,
        }
    }

    /// Moves a file by the safest means that works. If none does, both names are as they were.
    pub fn name(&self, from: &Path, to: &Path, overwrite: bool) -> io::Result<()> {
        let renamed = if overwrite { (self.rename)(from, to) } else { (self.rename_if_free)(from, to) };
        let Err(error) = renamed else { return Ok(()) };
        if fs::symlink_metadata(to).is_ok() {
            return Err(if overwrite { error } else { ErrorKind::AlreadyExists.into() });
        }
        match (self.rename)(from, to) {
            Err(error) if is_unsupported(&error) => move_by_copying(from, to),
            outcome => outcome,
        }
    }

    /// Moves a file that could not become `wanted` to a free name beside that. Returns where the file now is.
    pub fn set_aside(&self, from: &Path, wanted: &Path) -> PathBuf {
        let free = (2..10_000).map(|number| numbered(wanted, number)).find(|name| fs::symlink_metadata(name).is_err());
        free.filter(|free| self.name(from, free, false).is_ok()).unwrap_or_else(|| from.to_owned())
    }
}

pub(super) fn kept_elsewhere(wanted: &Path, cause: &io::Error, kept: &Path) -> Error {
    Error::Failed(format!(
        "{} could not be written ({cause}), so the result was kept as {}; another program may have the old one open",
        wanted.display(),
        kept.display()
    ))
}

fn rename_if_free(from: &Path, to: &Path) -> io::Result<()> {
    let mut file = TempPath::try_from_path(from)?;
    file.disable_cleanup(true);
    file.persist_noclobber(to).map_err(|failure| failure.error)
}

fn move_by_copying(from: &Path, to: &Path) -> io::Result<()> {
    let copied = {
        let mut source = File::open(from)?;
        let mut copy = File::create_new(to)?;
        io::copy(&mut source, &mut copy).and_then(|_| FileSystem::REAL.flush(&copy))
    };
    // Whichever is now the spare; failing to remove it harms nothing.
    fs::remove_file(if copied.is_ok() { from } else { to }).ok();
    copied
}

/// "fall (2).mp4" for "fall.mp4".
fn numbered(path: &Path, number: u32) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!(" ({number})"));
    if let Some(extension) = path.extension() {
        name.push(".");
        name.push(extension);
    }
    path.with_file_name(name)
}

fn is_unsupported(error: &io::Error) -> bool {
    // Rust has no kind for ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED, nor for ENOTTY and Apple's ENOTSUP.
    let codes: &[i32] = if cfg!(windows) { &[1, 50] } else { &[25, 45] };
    matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
        || error.raw_os_error().is_some_and(|code| codes.contains(&code))
}
