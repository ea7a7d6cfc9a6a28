//! Output goes to a temporary name beside its destination, and takes the real name only when it is whole.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::{Builder, NamedTempFile, TempDir};

use crate::error::{Error, Result, require};

const PARTIAL: &str = ".diskfall-partial-";

/// A file being written. Dropping it unfinished leaves nothing behind.
pub(crate) struct Output {
    partial: NamedTempFile,
    destination: PathBuf,
    overwrite: bool,
}

impl Output {
    /// Fails at once if the destination cannot be written, or exists and may not be overwritten.
    pub fn create(path: &Path, overwrite: bool) -> Result<Self> {
        // Following a link replaces the file that it names, not the link.
        let destination = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let existing = match fs::metadata(&destination) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(bad_destination(path, &error)),
            other => other.ok(),
        };
        require!(
            path.file_name().is_some() && !names_folder(path),
            "'{}' is not a file name; give one",
            path.display()
        );
        require!(
            existing.as_ref().is_none_or(fs::Metadata::is_file),
            "{} is not an ordinary file; choose another name",
            path.display()
        );
        require!(
            existing.is_none() || overwrite,
            "{} exists; choose another name, or add --force to overwrite it",
            path.display()
        );
        let open = |name: &Path| File::options().read(true).write(true).create_new(true).open(name);
        let partial = Builder::new()
            .prefix(PARTIAL)
            .make_in(folder_of(&destination), open)
            .map_err(|error| bad_destination(path, &error))?;
        if let Some(existing) = existing {
            require!(!existing.permissions().readonly(), "{} is read-only; choose another name", path.display());
            // Some file systems have no permissions to copy.
            partial.as_file().set_permissions(existing.permissions()).ok();
        }
        Ok(Self { partial, destination, overwrite })
    }

    /// Writes a whole file in one go.
    pub fn write(path: &Path, overwrite: bool, contents: &[u8]) -> Result<()> {
        Self::create(path, overwrite)?.fill(|mut file| file.write_all(contents).map_err(write_failure))
    }

    /// Lets `write` fill the file, then gives it its name.
    pub fn fill(self, write: impl FnOnce(&File) -> Result<()>) -> Result<()> {
        let Self { partial, destination, overwrite } = self;
        let finish = || {
            write(partial.as_file())?;
            partial.as_file().sync_all().map_err(write_failure)?;
            let named = if overwrite { partial.persist(&destination) } else { partial.persist_noclobber(&destination) };
            named.map(drop).map_err(|error| write_failure(error.error))
        };
        finish().map_err(|error| error.within(destination.display()))
    }
}

/// A set of files being written into a folder. They appear together or not at all.
pub(crate) struct OutputFolder<F> {
    partial: TempDir,
    destination: PathBuf,
    replaces: F,
}

impl<F: Fn(&str) -> bool> OutputFolder<F> {
    /// `replaces` picks the names in an existing folder that the new set supersedes. Other files are left alone.
    pub fn create(path: &Path, overwrite: bool, replaces: F) -> Result<Self> {
        require!(
            !path.as_os_str().is_empty() && (path.is_dir() || !path.exists()),
            "'{}' is not a folder; choose another name",
            path.display()
        );
        let beside = if path.is_dir() { path } else { folder_of(path) };
        let partial =
            Builder::new().prefix(PARTIAL).tempdir_in(beside).map_err(|error| bad_destination(path, &error))?;
        let folder = Self { partial, destination: path.to_owned(), replaces };
        if let Some(first) = folder.superseded().first() {
            require!(overwrite, "{} exists; choose another folder, or add --force to overwrite", first.display());
        }
        Ok(folder)
    }

    pub fn write(&self, name: &str, contents: &[u8]) -> Result<()> {
        fs::write(self.partial.path().join(name), contents)
            .map_err(|error| write_failure(error).within(self.destination.display()))
    }

    pub fn finish(self) -> Result<()> {
        let publish = || -> io::Result<()> {
            fs::create_dir_all(&self.destination)?;
            let mut stale = self.superseded();
            stale.retain(|old| old.file_name().is_some_and(|name| !self.partial.path().join(name).exists()));
            for entry in fs::read_dir(self.partial.path())?.collect::<io::Result<Vec<_>>>()? {
                fs::rename(entry.path(), self.destination.join(entry.file_name()))?;
            }
            stale.iter().try_for_each(fs::remove_file)
        };
        publish().map_err(|error| write_failure(error).within(self.destination.display()))
    }

    fn superseded(&self) -> Vec<PathBuf> {
        let entries = fs::read_dir(&self.destination).into_iter().flatten().flatten();
        entries
            .filter(|entry| entry.file_name().to_str().is_some_and(&self.replaces))
            .map(|entry| entry.path())
            .collect()
    }
}

/// Whether the path ends in a separator.
pub(crate) fn names_folder(path: &Path) -> bool {
    path.to_string_lossy().ends_with(std::path::is_separator)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn bad_destination(path: &Path, error: &io::Error) -> Error {
    let message = format!("cannot write {} ({})", path.display(), error.kind());
    match error.kind() {
        io::ErrorKind::StorageFull => Error::Failed(format!("{message}; free some space")),
        io::ErrorKind::NotFound => {
            Error::Input(format!("cannot write {}: its folder does not exist; create it first", path.display()))
        }
        _ => Error::Input(format!("{message}; choose a folder that you may write to")),
    }
}

pub(crate) fn write_failure(error: io::Error) -> Error {
    Error::Failed(format!("writing failed: {error}; check the free space and your permissions"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_keeps_the_old_file_and_leaves_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("θ 100% (1).txt");
        Output::write(&path, false, b"old").unwrap();
        assert!(
            matches!(Output::write(&path, false, b"new"), Err(Error::Input(message)) if message.contains("--force"))
        );
        let disk_fills =
            |mut file: &File| file.write_all(b"ne").and(Err(io::ErrorKind::StorageFull.into())).map_err(write_failure);
        assert!(Output::create(&path, true).unwrap().fill(disk_fills).is_err());
        assert_eq!((fs::read(&path).unwrap(), fs::read_dir(folder.path()).unwrap().count()), (b"old".to_vec(), 1));
    }

    #[test]
    fn a_new_set_of_frames_replaces_the_old_set_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["frame1", "frame2", "notes"] {
            fs::write(folder.path().join(name), "old").unwrap();
        }
        let create = |overwrite| OutputFolder::create(folder.path(), overwrite, |name| name.starts_with("frame"));
        assert!(create(false).is_err());
        let frames = create(true).unwrap();
        frames.write("frame1", b"new").unwrap();
        frames.finish().unwrap();
        let contents =
            ["frame1", "frame2", "notes"].map(|name| fs::read_to_string(folder.path().join(name)).unwrap_or_default());
        assert_eq!((contents, fs::read_dir(folder.path()).unwrap().count()), (["new", "", "old"].map(String::from), 2));
    }
}
