//! The endings of files' names.

use std::path::{Path, PathBuf};

use crate::files::names_folder;

pub(in crate::viewer) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension)))
}

/// Keeps any dots in the name, so that "week 1.5" does not become "week 1.ron". An empty extension makes a folder.
pub(in crate::viewer) fn with_ending(path: &Path, extension: &str) -> PathBuf {
    if path.file_name().is_none() || names_folder(path) {
        return path.to_owned();
    }
    if extension.is_empty() {
        return path.join("");
    }
    let mut name = path.as_os_str().to_owned();
    if !path.to_string_lossy().ends_with('.') {
        name.push(".");
    }
    name.push(extension);
    name.into()
}
