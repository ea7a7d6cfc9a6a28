//! Output goes to a temporary name beside its destination, and takes the real name only when it is whole.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::naming::{FileSystem, kept_elsewhere};
use super::partial::Partial;
use crate::error::{Error, Result, require};
use crate::files::{names_folder, write_failure};

/// Names inside a [`Partial`].
const NEW: &str = "new";
const OLD: &str = "old";

/// A file being written. Dropping it unfinished leaves nothing behind.
pub(crate) struct Output {
    file: File,
    partial: Partial,
    destination: PathBuf,
    overwrite: bool,
    system: FileSystem,
}

impl Output {
    /// Fails at once if the destination cannot be written, or exists and may not be overwritten.
    pub fn create(path: &Path, overwrite: bool) -> Result<Self> {
        require_portable_name(path, cfg!(windows))?;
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
        let partial = Partial::create_in(folder_of(&destination)).map_err(|error| bad_destination(path, &error))?;
        let file = File::create_new(partial.join(NEW)).map_err(|error| bad_destination(path, &error))?;
        if let Some(existing) = existing {
            require!(!existing.permissions().readonly(), "{} is read-only; choose another name", path.display());
            // Some file systems have no permissions to copy.
            file.set_permissions(existing.permissions()).ok();
        }
        Ok(Self { file, partial, destination, overwrite, system: FileSystem::REAL })
    }

    /// Writes a whole file in one go. The caller still has the contents, so a failure leaves nothing behind.
    pub fn write(path: &Path, overwrite: bool, contents: &[u8]) -> Result<()> {
        let output = Self::create(path, overwrite)?;
        output.write_and_flush(|mut file| file.write_all(contents).map_err(write_failure))?;
        drop(output.file);
        output.system.name(&output.partial.join(NEW), &output.destination, overwrite).map_err(|error| {
            Error::Failed(format!(
                "{} could not be written ({error}); close it if another program has it open, or choose another name",
                path.display()
            ))
        })
    }

    /// Lets `write` fill the file, then gives it its name. If only that last step fails, the file is kept under
    /// another name, which the error gives.
    pub fn fill(self, write: impl FnOnce(&File) -> Result<()>) -> Result<()> {
        self.write_and_flush(write)?;
        let Self { file, mut partial, destination, overwrite, system } = self;
        // Some shares cannot rename a file that is open.
        drop(file);
        let named = system.name(&partial.join(NEW), &destination, overwrite);
        named.map_err(|error| kept_elsewhere(&destination, &error, &rescue(&mut partial, &destination, system)))
    }

    fn write_and_flush(&self, write: impl FnOnce(&File) -> Result<()>) -> Result<()> {
        let file = &self.file;
        let flush = |()| self.system.flush(file).map_err(write_failure);
        write(file).and_then(flush).map_err(|error| error.within(self.destination.display()))
    }
}

/// A set of files being written into a folder. They appear together or not at all.
pub(crate) struct OutputFolder<F> {
    partial: Partial,
    destination: PathBuf,
    replaces: F,
    system: FileSystem,
}

impl<F: Fn(&str) -> bool> OutputFolder<F> {
    /// `replaces` picks the names in an existing folder that the new set supersedes. Other files are left alone.
    pub fn create(path: &Path, overwrite: bool, replaces: F) -> Result<Self> {
        require_portable_name(path, cfg!(windows))?;
        require!(
            !path.as_os_str().is_empty() && (path.is_dir() || !path.exists()),
            "'{}' is not a folder; choose another name",
            path.display()
        );
        let beside = if path.is_dir() { path } else { folder_of(path) };
        let partial = Partial::create_in(beside).map_err(|error| bad_destination(path, &error))?;
        fs::create_dir(partial.join(NEW)).map_err(|error| bad_destination(path, &error))?;
        let folder = Self { partial, destination: path.to_owned(), replaces, system: FileSystem::REAL };
        if let Some(first) = folder.superseded().first() {
            require!(overwrite, "{} exists; choose another folder, or add --force to overwrite", first.display());
        }
        Ok(folder)
    }

    pub fn write(&self, name: &str, contents: &[u8]) -> Result<()> {
        fs::write(self.partial.join(NEW).join(name), contents)
            .map_err(|error| write_failure(error).within(self.destination.display()))
    }

    /// Gives the files their names. If one cannot have its own, the whole new set is kept in a folder of its own,
    /// which the error names, and the old set is put back.
    pub fn finish(mut self) -> Result<()> {
        let Err(error) = self.swap_sets() else { return Ok(()) };
        let kept = rescue(&mut self.partial, &self.destination.join(NEW), self.system);
        Err(kept_elsewhere(&self.destination, &error, &kept))
    }

    fn swap_sets(&mut self) -> io::Result<()> {
        let new_files = fs::read_dir(self.partial.join(NEW))?.collect::<io::Result<Vec<_>>>()?;
        fs::create_dir_all(&self.destination)?;
        let retired = self.partial.join(OLD);
        fs::create_dir(&retired)?;
        let mut moves = Vec::new();
        for old in self.superseded() {
            moves.push((old.clone(), retired.join(old.file_name().unwrap_or_default())));
        }
        for new in new_files {
            moves.push((new.path(), self.destination.join(new.file_name())));
        }
        for (done, (from, to)) in moves.iter().enumerate() {
            if let Err(error) = self.system.name(from, to, true) {
                for (from, to) in moves[..done].iter().rev() {
                    if self.system.name(to, from, true).is_err() {
                        self.partial.keep();
                    }
                }
                return Err(error);
            }
        }
        Ok(())
    }

    fn superseded(&self) -> Vec<PathBuf> {
        let entries = fs::read_dir(&self.destination).into_iter().flatten().flatten();
        entries
            .filter(|entry| entry.file_name().to_str().is_some_and(&self.replaces) && !entry.path().is_dir())
            .map(|entry| entry.path())
            .collect()
    }
}

/// Moves a whole result that could not become `wanted` to a free name beside that, or else keeps it where it is.
fn rescue(partial: &mut Partial, wanted: &Path, system: FileSystem) -> PathBuf {
    let kept = system.set_aside(&partial.join(NEW), wanted);
    if kept == partial.join(NEW) {
        partial.keep();
    }
    kept
}

/// On Windows, a colon would put the file into a hidden stream of another, and the rest cannot be in a name at all.
fn require_portable_name(path: &Path, is_windows: bool) -> Result<()> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let Some(forbidden) = name.chars().find(|&symbol| is_windows && r#"<>:"|?*"#.contains(symbol)) else {
        return Ok(());
    };
    Err(Error::Input(format!("Windows allows no {forbidden} in a name such as '{name}'; use a dash instead")))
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
    fn a_name_that_windows_would_lose_is_refused_there() {
        let refused = |name: &str, is_windows| {
            require_portable_name(name.as_ref(), is_windows).map_err(|error| error.to_string())
        };
        assert!(refused("term/Week 3: spirals.mp4", true).is_err_and(|message| message.contains("no : in")));
        assert!(refused("Week 3: spirals.mp4", false).is_ok() && refused("C:/term/Week 3.mp4", true).is_ok());
    }

    fn unsupported<T>() -> io::Result<T> {
        // Apple's ENOTSUP, or ERROR_NOT_SUPPORTED.
        Err(io::Error::from_raw_os_error(if cfg!(windows) { 50 } else { 45 }))
    }

    /// Every file under the folder, with its text.
    fn contents(folder: &Path) -> Vec<String> {
        let mut found = Vec::new();
        for entry in fs::read_dir(folder).unwrap().flatten() {
            let name = entry.file_name().into_string().unwrap();
            match fs::read_to_string(entry.path()) {
                Ok(text) => found.push(format!("{name}: {text}")),
                Err(_) => found.extend(contents(&entry.path()).iter().map(|inner| format!("{name}/{inner}"))),
            }
        }
        found.sort();
        found
    }

    fn finish_on(system: FileSystem, output: Output) -> Result<()> {
        Output { system, ..output }.fill(|mut file| file.write_all(b"new").map_err(write_failure))
    }

    #[test]
    fn a_share_that_cannot_sync_or_rename_still_gets_the_file() {
        let share = FileSystem { sync: |_| unsupported(), rename_if_free: |_, _| unsupported(), ..FileSystem::REAL };
        for system in [share, FileSystem { rename: |_, _| unsupported(), ..share }] {
            let folder = tempfile::tempdir().unwrap();
            finish_on(system, Output::create(&folder.path().join("a.mp4"), false).unwrap()).unwrap();
            // Another program takes the name while the file is being written.
            let overtaken = Output::create(&folder.path().join("b.mp4"), false).unwrap();
            fs::write(folder.path().join("b.mp4"), "theirs").unwrap();
            assert!(finish_on(system, overtaken).unwrap_err().to_string().contains("b (2).mp4"));
            assert_eq!(contents(folder.path()), ["a.mp4: new", "b (2).mp4: new", "b.mp4: theirs"]);
        }
    }

    #[test]
    fn a_sync_that_really_fails_does_not_replace_the_old_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.mp4");
        fs::write(&path, "old").unwrap();
        let full = FileSystem { sync: |_| Err(io::ErrorKind::StorageFull.into()), ..FileSystem::REAL };
        assert!(finish_on(full, Output::create(&path, true).unwrap()).is_err());
        assert_eq!(contents(folder.path()), ["a.mp4: old"]);
    }

    /// As Windows behaves while a player has the old file "playing" open.
    const LOCKING: FileSystem = FileSystem {
        rename: |from, to| {
            let is_locked = |path: &Path| {
                path.file_stem().is_some_and(|stem| stem == "playing")
                    && fs::read(path).is_ok_and(|contents| contents == b"old")
            };
            if is_locked(from) || is_locked(to) {
                Err(io::ErrorKind::PermissionDenied.into())
            } else {
                fs::rename(from, to)
            }
        },
        ..FileSystem::REAL
    };

    #[test]
    fn a_result_that_cannot_replace_a_locked_file_is_kept_under_a_free_name() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("playing.mp4");
        fs::write(&path, "old").unwrap();
        for name in ["playing (2).mp4", "playing (3).mp4"] {
            let message = finish_on(LOCKING, Output::create(&path, true).unwrap()).unwrap_err().to_string();
            assert!(message.contains("kept as") && message.contains(name), "{message}");
        }
        assert_eq!(contents(folder.path()), ["playing (2).mp4: new", "playing (3).mp4: new", "playing.mp4: old"]);
    }

    #[test]
    fn one_locked_frame_leaves_the_old_set_whole_and_keeps_the_new_one() {
        let folder = tempfile::tempdir().unwrap();
        let names = ["a.png", "playing.png"];
        for name in names {
            fs::write(folder.path().join(name), "old").unwrap();
        }
        let frames = OutputFolder::create(folder.path(), true, |name| name.ends_with(".png")).unwrap();
        for name in names {
            frames.write(name, b"new").unwrap();
        }
        let message = OutputFolder { system: LOCKING, ..frames }.finish().unwrap_err().to_string();
        assert!(message.contains("new (2)"), "{message}");
        assert_eq!(
            contents(folder.path()),
            ["a.png: old", "new (2)/a.png: new", "new (2)/playing.png: new", "playing.png: old"]
        );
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
