//! Where files go, what a folder holds, and showing a file on the desktop.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::typed_path;
use crate::error::{Error, Result};
use crate::viewer::host::{Host, has_extension};

#[derive(Clone)]
pub(in crate::viewer) struct FolderEntry {
    pub name: String,
    pub is_folder: bool,
}

/// For files until the user has chosen a folder.
pub(super) fn first_folder() -> PathBuf {
    let program = std::env::current_exe().unwrap_or_default();
    first_folder_among(std::env::current_dir().ok(), &program, std::env::home_dir())
}

/// A desktop starts a program in the root, in the program's own folder or in the system's. Nobody chose those.
fn first_folder_among(working: Option<PathBuf>, program: &Path, home: Option<PathBuf>) -> PathBuf {
    let is_chosen = |folder: &PathBuf| {
        folder.parent().is_some() && program.parent() != Some(folder) && tempfile::tempfile_in(folder).is_ok()
    };
    let documents = home.as_ref().map(|home| home.join("Documents")).filter(|folder| folder.is_dir());
    working.filter(is_chosen).or(documents).or(home).unwrap_or_else(std::env::temp_dir)
}

impl Host {
    /// The whole path that typed or pasted text stands for. It is empty if the text is.
    pub fn path_from(&self, typed: &str) -> PathBuf {
        let path = typed_path::read(typed);
        if path.as_os_str().is_empty() { path } else { self.system.folder.join(path) }
    }

    /// The shortest text that stands for a whole path.
    pub fn text_for(&self, path: &Path) -> String {
        let (whole, folder) = (path.display().to_string(), self.system.folder.join("").display().to_string());
        whole.strip_prefix(&folder).filter(|name| self.path_from(name) == path).unwrap_or(&whole).to_owned()
    }

    pub fn home_folder(&self) -> Option<PathBuf> {
        std::env::home_dir()
    }

    pub fn remember_folder_of(&mut self, file: &Path) {
        if let Some(folder) = file.parent().filter(|folder| folder.is_absolute() && *folder != self.system.folder) {
            self.system.folder = folder.to_owned();
            self.memory.keep_folder(folder);
        }
    }

    pub fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    pub fn is_folder(&self, path: &Path) -> bool {
        path.is_dir()
    }

    /// The path itself if it is a folder, or else the nearest one above it that exists.
    pub fn nearest_folder(&self, path: &Path) -> PathBuf {
        path.ancestors().find(|folder| folder.is_dir()).unwrap_or(&self.system.folder).to_owned()
    }

    /// Its folders and then its files of these kinds, each in alphabetical order.
    pub fn list(&self, folder: &Path, extensions: &[&str]) -> Result<Vec<FolderEntry>> {
        let unreadable = |error: std::io::Error| {
            Error::Input(format!("this folder cannot be read ({}); choose another", error.kind()))
        };
        let mut entries = Vec::new();
        for entry in std::fs::read_dir(folder).map_err(unreadable)?.flatten() {
            let Ok(name) = entry.file_name().into_string() else { continue };
            let is_folder = entry.path().is_dir();
            if !name.starts_with('.') && (is_folder || has_extension(name.as_ref(), extensions)) {
                entries.push(FolderEntry { name, is_folder });
            }
        }
        entries.sort_by_cached_key(|entry| (!entry.is_folder, entry.name.to_lowercase()));
        Ok(entries)
    }

    /// Opens the desktop's file manager where the file is.
    pub fn show_in_folder(&self, file: &Path) -> Result<()> {
        let folder = self.nearest_folder(file);
        let mut command = Command::new(if cfg!(windows) {
            "explorer"
        } else if cfg!(target_os = "macos") {
            "open"
        } else {
            "xdg-open"
        });
        command.arg(&folder).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
        let mut child = command.spawn().map_err(|error| {
            Error::Failed(format!("no file manager could be started ({error}); the file is in {}", folder.display()))
        })?;
        std::thread::spawn(move || child.wait());
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn files_go_to_the_working_folder_only_if_somebody_chose_it() {
        let home = tempfile::tempdir().unwrap();
        let [course, installed, documents] = ["course", "bin", "Documents"].map(|name| home.path().join(name));
        [&course, &installed].into_iter().for_each(|folder| std::fs::create_dir(folder).unwrap());
        let started_in = |working: &Path| {
            first_folder_among(Some(working.to_owned()), &installed.join("diskfall"), Some(home.path().to_owned()))
        };
        let root = home.path().ancestors().last().unwrap();
        assert_eq!([started_in(&course), started_in(root)], [course.as_path(), home.path()]);
        std::fs::create_dir(&documents).unwrap();
        for unchosen in [root, &installed, &home.path().join("gone")] {
            assert_eq!(started_in(unchosen), documents);
        }
    }
}
