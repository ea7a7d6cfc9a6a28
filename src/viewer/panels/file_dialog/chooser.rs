//! The desktop's own file chooser.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use egui::{Context, Id};

use super::kinds::Kind;
use crate::files::names_folder;
use crate::viewer::session::{FileTask, Session};

/// A chooser that is open. Its answer is `None` if it was cancelled, or if the desktop has no chooser.
#[derive(Clone, Default)]
pub(super) struct Chooser(Arc<OnceLock<Option<PathBuf>>>);

impl Chooser {
    /// Returns `None` unless the window has left a dialog in egui's data, with itself as the parent.
    pub fn open(context: &Context, session: &Session, task: FileTask, path: &Path, folder: &Path) -> Option<Self> {
        let kind = Kind::of(task);
        let mut dialog = context.data(|data| data.get_temp::<rfd::FileDialog>(Id::NULL))?;
        dialog = dialog.set_title(kind.title).set_directory(folder);
        let wants_folder = task == FileTask::Video && names_folder(path);
        if !wants_folder {
            // The format that is chosen comes first, since some choosers add the first extension to the name.
            let mut extensions = kind.extensions.to_vec();
            extensions.sort_by_key(|&extension| path.extension().is_none_or(|own| own != extension));
            dialog = dialog.add_filter(kind.files, &extensions);
        }
        if task.writes() {
            dialog = dialog.set_file_name(path.file_name().unwrap_or_default().to_string_lossy());
        } else if !cfg!(target_os = "macos") {
            // macOS would merge the two filters, and take the star for an extension.
            dialog = dialog.add_filter("All files", &["*"]);
        }

        let chooser = Self::default();
        let answer = chooser.0.clone();
        let wake = session.wake.clone();
        std::thread::spawn(move || {
            let chosen = if wants_folder {
                dialog.pick_folder().map(|folder| folder.join(""))
            } else if task.writes() {
                dialog.save_file()
            } else {
                dialog.pick_file()
            };
            answer.get_or_init(|| chosen);
            wake.ring();
        });
        Some(chooser)
    }

    pub fn answer(&self) -> Option<Option<PathBuf>> {
        self.0.get().cloned()
    }
}
