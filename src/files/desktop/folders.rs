//! Where the program keeps its own files: in the folder that an environment variable names, or else the platform's.

use std::path::PathBuf;

use etcetera::base_strategy::{BaseStrategy, choose_native_strategy};

pub(crate) fn cache_folder() -> Option<PathBuf> {
    named_by("DISKFALL_CACHE_DIR").or_else(|| Some(choose_native_strategy().ok()?.cache_dir().join("diskfall")))
}

/// For the last scene and the preferences.
pub(crate) fn state_folder() -> Option<PathBuf> {
    named_by("DISKFALL_STATE_DIR").or_else(|| Some(choose_native_strategy().ok()?.data_dir().join("diskfall")))
}

fn named_by(variable: &str) -> Option<PathBuf> {
    std::env::var_os(variable).filter(|folder| !folder.is_empty()).map(PathBuf::from)
}
