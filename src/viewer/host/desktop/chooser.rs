//! The desktop's own file chooser.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::Host;
use crate::files::names_folder;

pub(in crate::viewer) struct ChooserRequest<'a> {
    pub title: &'a str,
    /// What to call the files that suit, and their extensions.
    pub files: &'a str,
    pub extensions: &'a [&'a str],
    /// Where to start. To write to a path that names a folder is to pick a folder.
    pub path: &'a Path,
    pub writes: bool,
}

/// A chooser that is open. Its answer is `None` if it was cancelled, or if the desktop has no chooser.
#[derive(Clone, Default)]
pub(in crate::viewer) struct Chooser(Arc<OnceLock<Option<PathBuf>>>);

impl Chooser {
    pub fn answer(&self) -> Option<Option<PathBuf>> {
        self.0.get().cloned()
    }
}

impl Host {
    pub fn offer_chooser(&mut self, dialog: rfd::FileDialog) {
        self.system.chooser = Some(dialog);
    }

    /// `None` unless a window has offered one.
    pub fn choose(&self, ChooserRequest { title, files, extensions, path, writes }: ChooserRequest) -> Option<Chooser> {
        let mut dialog = self.system.chooser.clone()?.set_title(title).set_directory(self.nearest_folder(path));
        let wants_folder = writes && names_folder(path);
        if !wants_folder {
            dialog = dialog.add_filter(files, &filter(extensions, path));
        }
        if writes {
            dialog = dialog.set_file_name(path.file_name().unwrap_or_default().to_string_lossy());
        } else if !cfg!(target_os = "macos") {
            // macOS would merge the two filters, and take the star for an extension.
            dialog = dialog.add_filter("All files", &["*"]);
        }

        let chooser = Chooser::default();
        let (answer, wake) = (chooser.0.clone(), self.system.wake.clone());
        std::thread::spawn(move || {
            let chosen = if wants_folder {
                dialog.pick_folder().map(|folder| folder.join(""))
            } else if writes {
                dialog.save_file()
            } else {
                dialog.pick_file()
            };
            answer.get_or_init(|| chosen);
            wake.ring();
        });
        Some(chooser)
    }
}

/// The path's own extension comes first, since some choosers add the first to the name. Linux's heed the case.
fn filter(extensions: &[&str], path: &Path) -> Vec<String> {
    let mut lower = extensions.to_vec();
    lower.sort_by_key(|&extension| path.extension().is_none_or(|own| own != extension));
    let upper = lower.iter().map(|extension| extension.to_uppercase());
    lower.iter().map(|&extension| extension.to_owned()).chain(upper).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_filter_starts_with_the_chosen_format_and_shows_capitals_too() {
        assert_eq!(super::filter(&["mp4", "gif"], "fall.gif".as_ref()), ["gif", "mp4", "GIF", "MP4"]);
    }
}
