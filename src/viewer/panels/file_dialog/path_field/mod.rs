//! The file's name: typed, pasted, or picked in the platform's own way.

#[cfg(not(target_arch = "wasm32"))]
#[path = "desktop/mod.rs"]
mod platform;
#[cfg(target_arch = "wasm32")]
#[path = "web.rs"]
mod platform;

use std::path::{Path, PathBuf};

use egui::{Id, TextEdit, Ui};

use self::platform::Picking;
use super::kinds::Kind;
use crate::files::names_folder;
use crate::viewer::host::{Host, has_extension, with_ending};
use crate::viewer::panels::widgets::{label, select_all};
use crate::viewer::session::FileTask;

/// A name that ends in one of these asks for a format that cannot be written. It is refused, not made an MP4.
const OTHER_FORMATS: &[&str] = &["avi", "jpeg", "jpg", "m4v", "mkv", "mov", "mpg", "pdf", "svg", "webm", "webp", "wmv"];

pub(super) struct PathField {
    task: FileTask,
    text: String,
    /// What a name without an extension gets. It is empty for a folder of numbered PNGs.
    extension: String,
    picking: Picking,
    wants_focus: bool,
    /// The name as the dialog last gave it. Another is the user's own, and stays.
    suggested: String,
}

impl PathField {
    pub fn new(task: FileTask, path: &Path) -> Self {
        let extension = Kind::of(task).extensions[0].to_owned();
        let suggested = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let text = path.display().to_string();
        Self { task, text, extension, picking: Picking::default(), wants_focus: true, suggested }
    }

    /// Names the file after a title, until the user has given it a name.
    pub fn follow_title(&mut self, title: &str) {
        let (path, stem) = (PathBuf::from(&self.text), stem_for(title));
        if stem.is_empty() || stem == self.suggested || path.file_stem() != Some(self.suggested.as_ref()) {
            return;
        }
        self.text =
            path.with_file_name(&stem).with_extension(path.extension().unwrap_or_default()).display().to_string();
        self.suggested = stem;
    }

    pub fn id() -> Id {
        Id::new("file name")
    }

    /// The whole path that is meant, with its extension.
    pub fn path(&self, host: &Host) -> PathBuf {
        let typed = host.path_from(&self.text);
        let extensions = Kind::of(self.task).extensions;
        if has_extension(&typed, extensions) || self.task == FileTask::Video && has_extension(&typed, OTHER_FORMATS) {
            return typed;
        }
        if self.task.writes() {
            return with_ending(&typed, &self.extension);
        }
        let mut guesses = extensions.iter().map(|extension| with_ending(&typed, extension));
        guesses.find(|guess| !host.is_file(&typed) && host.is_file(guess)).unwrap_or(typed)
    }

    /// For a change of format. A name that is typed afterwards keeps that format.
    pub fn set_format(&mut self, path: &Path, host: &Host) {
        let is_file = has_extension(path, Kind::of(self.task).extensions) && !names_folder(path);
        self.extension = path.extension().filter(|_| is_file).unwrap_or_default().to_string_lossy().into_owned();
        self.text = host.text_for(path);
    }

    /// Leaves this much of the row for a button.
    fn name_field(&mut self, ui: &mut Ui, spare_width: f32) {
        let name = label(ui, "File name");
        let width = (ui.available_width() - spare_width).max(30.0);
        let field =
            ui.add(TextEdit::singleline(&mut self.text).id(Self::id()).desired_width(width)).labelled_by(name.id);
        if std::mem::take(&mut self.wants_focus) {
            field.request_focus();
            select_all(&field, &self.text);
        }
    }
}

/// A title's first words, joined by dashes, as any file system takes them.
fn stem_for(title: &str) -> String {
    const MOST_CHARACTERS: usize = 60;
    let title: String = title.to_lowercase().replace(['\'', '’'], "").chars().take(MOST_CHARACTERS).collect();
    title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-")
}
