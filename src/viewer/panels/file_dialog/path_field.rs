//! The file's name: typed, pasted, or picked from the desktop's chooser or from a list.

use std::path::{Path, PathBuf};

use egui::{Id, Label, RichText, TextEdit, Ui};

use super::kinds::Kind;
use super::listing::{self, Listing, Pick};
use crate::files::names_folder;
use crate::viewer::host::{Chooser, ChooserRequest, Host, has_extension, with_ending};
use crate::viewer::panels::widgets::{label, select_all};
use crate::viewer::session::FileTask;

/// A name that ends in one of these asks for a format that cannot be written. It is refused, not made an MP4.
const OTHER_FORMATS: &[&str] = &["avi", "jpeg", "jpg", "m4v", "mkv", "mov", "mpg", "pdf", "svg", "webm", "webp", "wmv"];

pub(super) struct PathField {
    task: FileTask,
    text: String,
    /// What a name without an extension gets. It is empty for a folder of numbered PNGs.
    extension: String,
    chooser: Option<Chooser>,
    listing: Option<Listing>,
    wants_focus: bool,
}

impl PathField {
    pub fn new(task: FileTask, path: &Path) -> Self {
        let extension = Kind::of(task).extensions[0].to_owned();
        Self { task, text: path.display().to_string(), extension, chooser: None, listing: None, wants_focus: true }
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

    /// How much height the list of files takes.
    pub fn listing_height(&self) -> f32 {
        const HEADING: f32 = 45.0;
        if self.listing.is_some() { listing::HEIGHT + HEADING } else { 0.0 }
    }

    /// Lists the folder, if the path names one where a file is needed. Returns whether it does.
    pub fn enter_folder(&mut self, host: &Host) -> bool {
        let is_folder = self.task != FileTask::Video && host.is_folder(&self.path(host));
        if is_folder {
            self.list(host);
            self.wants_focus = true;
        }
        is_folder
    }

    /// Returns whether a file in the list was double-clicked.
    pub fn show(&mut self, ui: &mut Ui, host: &Host) -> bool {
        if let Some(answer) = self.chooser.as_ref().and_then(Chooser::answer) {
            self.chooser = None;
            match answer {
                Some(path) => self.text = path.display().to_string(),
                // A chooser that is missing cannot be told from one that was cancelled.
                None => self.list(host),
            }
        }
        ui.horizontal(|ui| self.row(ui, host));
        let whole = self.path(host);
        ui.add(Label::new(RichText::new(whole.display().to_string()).small().weak()).truncate());
        match self.listing.as_ref().and_then(|listing| listing.show(ui, &whole, host)) {
            Some(Pick::Folder(folder)) => self.move_to(&folder, host),
            Some(Pick::File { path, double_clicked }) => {
                self.text = path.display().to_string();
                return double_clicked;
            }
            None => {}
        }
        false
    }

    fn row(&mut self, ui: &mut Ui, host: &Host) {
        const BUTTON_WIDTH: f32 = 100.0;
        let name = label(ui, "File name");
        let width = (ui.available_width() - BUTTON_WIDTH).max(30.0);
        let field =
            ui.add(TextEdit::singleline(&mut self.text).id(Self::id()).desired_width(width)).labelled_by(name.id);
        if std::mem::take(&mut self.wants_focus) {
            field.request_focus();
            select_all(&field, &self.text);
        }
        if self.listing.is_some() {
            if ui.button("Hide list").clicked() {
                self.listing = None;
            }
        } else if self.chooser.is_some() {
            // A chooser that is broken may take half a minute to say so.
            if ui.button("List files").clicked() {
                self.list(host);
            }
        } else if ui.button("Browse…").clicked() {
            let (Kind { title, files, extensions, .. }, path) = (Kind::of(self.task), &self.path(host));
            self.chooser = host.choose(ChooserRequest { title, files, extensions, path, writes: self.task.writes() });
            if self.chooser.is_none() {
                self.list(host);
            }
        }
    }

    fn list(&mut self, host: &Host) {
        self.listing =
            Some(Listing::read(&host.nearest_folder(&self.path(host)), Kind::of(self.task).extensions, host));
    }

    /// A file that is to be written keeps its name.
    fn move_to(&mut self, folder: &Path, host: &Host) {
        let path = self.path(host);
        let name = path.file_name().filter(|_| self.task.writes() && !host.is_folder(&path));
        let moved = folder.join(name.unwrap_or_default());
        self.text = if names_folder(&path) { moved.join("") } else { moved }.display().to_string();
        self.listing = Some(Listing::read(folder, Kind::of(self.task).extensions, host));
    }
}
