//! Where the program keeps its own files.

use std::path::{Path, PathBuf};

use directories::ProjectDirs;

/// The folder that an environment variable names, or else the platform's.
pub(crate) fn chosen_folder(variable: &str, standard: fn(&ProjectDirs) -> &Path) -> Option<PathBuf> {
    let chosen = std::env::var_os(variable).filter(|folder| !folder.is_empty()).map(PathBuf::from);
    chosen.or_else(|| Some(standard(&ProjectDirs::from("", "", "diskfall")?).to_owned()))
}
