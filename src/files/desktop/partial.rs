//! The hidden folder in which output waits until it is whole, and clearing away those that a killed program has left.
//!
//! The program holds a lock on a file in that folder, which the system lifts however the program ends.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::{Builder, TempDir};

const PREFIX: &str = ".diskfall-partial-";
const LOCK: &str = "lock";
/// Earlier releases took no lock. What they have not touched for this long is abandoned.
const UNLOCKED_PATIENCE: Duration = Duration::from_secs(600);

/// Dropping it removes it, with all that it holds.
pub(super) struct Partial {
    /// It is empty until it is locked, and again once the folder is to be kept. It must close before the folder goes.
    lock: File,
    folder: TempDir,
}

impl Partial {
    pub fn create_in(parent: &Path) -> io::Result<Self> {
        clear_abandoned_in(parent);
        let folder = Builder::new().prefix(PREFIX).tempdir_in(parent)?;
        let mut lock = File::create_new(folder.path().join(LOCK))?;
        // Where files cannot be locked, nothing can be known to be abandoned.
        if lock.try_lock().is_ok() {
            lock.write_all(b"in use")?;
        }
        Ok(Self { lock, folder })
    }

    /// A path inside it.
    pub fn join(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// For when it holds the only copy of something.
    pub fn keep(&mut self) {
        self.folder.disable_cleanup(true);
        // There is nothing more that could protect it.
        self.lock.set_len(0).ok();
    }
}

/// Removes what an export to this file or folder may have left when it was killed.
pub(crate) fn clear_abandoned_beside(destination: &Path) {
    destination.ancestors().take(2).for_each(clear_abandoned_in);
}

fn clear_abandoned_in(parent: &Path) {
    for entry in fs::read_dir(parent).into_iter().flatten().flatten() {
        let path = entry.path();
        if entry.file_name().to_string_lossy().starts_with(PREFIX) && is_abandoned(&path) {
            // It may be somebody else's, and the next export tries again.
            fs::remove_dir_all(&path).or_else(|_| fs::remove_file(&path)).ok();
        }
    }
}

fn is_abandoned(partial: &Path) -> bool {
    match File::options().write(true).open(partial.join(LOCK)) {
        Ok(lock) => lock.metadata().is_ok_and(|file| file.len() > 0) && lock.try_lock().is_ok(),
        Err(error) if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory) => {
            let modified = partial.symlink_metadata().and_then(|file| file.modified());
            modified.is_ok_and(|time| time.elapsed().is_ok_and(|age| age > UNLOCKED_PATIENCE))
        }
        Err(_) => false,
    }
}

#[cfg(test)]
mod tests {
    use std::time::SystemTime;

    use super::*;

    #[test]
    fn only_what_nobody_is_writing_and_nobody_was_promised_is_cleared_away() {
        let parent = tempfile::tempdir().unwrap();
        let create = || Partial::create_in(parent.path()).unwrap();
        let (in_use, mut kept, Partial { lock, folder }) = (create(), create(), create());
        kept.keep();
        let [in_use_path, kept_path, killed] = [in_use.join(""), kept.join(""), folder.keep()];
        drop((kept, lock));
        let [old, recent, users] =
            [".diskfall-partial-a", ".diskfall-partial-b", "notes"].map(|name| parent.path().join(name));
        for (path, hours) in [(&old, 1), (&recent, 0), (&users, 1)] {
            File::create(path).unwrap().set_modified(SystemTime::now() - Duration::from_hours(hours)).unwrap();
        }
        // A process that another test starts holds a copy of the lock for an instant.
        File::open(killed.join(LOCK)).and_then(|lock| lock.lock().and(lock.unlock())).unwrap();
        clear_abandoned_beside(&parent.path().join("film.mp4"));
        let remain = [in_use_path, kept_path, recent, users, killed, old].map(|path| path.exists());
        assert_eq!(remain, [true, true, true, true, false, false]);
    }
}
