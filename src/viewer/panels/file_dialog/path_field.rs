//! The file's name: typed, pasted, or picked from the desktop's chooser or from a list.

use std::path::{Path, PathBuf};

use egui::{Id, Label, RichText, TextEdit, Ui};

use super::chooser::Chooser;
use super::kinds::Kind;
use super::listing::{self, Listing, Pick};
use super::typed_path::{self, has_extension, with_ending};
use crate::files::names_folder;
use crate::viewer::panels::widgets::{label, select_all};
use crate::viewer::session::{FileTask, Session};

/// A name that ends in one of these asks for a format that cannot be written. It is refused, not made an MP4.
const OTHER_FORMATS: &[&str] = &["avi", "jpeg", "jpg", "m4v", "mkv", "mov", "mpg", "pdf", "svg", "webm", "webp", "wmv"];

#[derive(Clone)]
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

    /// The path that is meant, with its extension.
    pub fn path(&self) -> PathBuf {
        let typed = typed_path::read(&self.text);
        let extensions = Kind::of(self.task).extensions;
        if has_extension(&typed, extensions) || self.task == FileTask::Video && has_extension(&typed, OTHER_FORMATS) {
            return typed;
        }
        if self.task.writes() {
            return with_ending(&typed, &self.extension);
        }
        let mut guesses = extensions.iter().map(|extension| with_ending(&typed, extension));
        guesses.find(|guess| !typed.is_file() && guess.is_file()).unwrap_or(typed)
    }

    /// For a change of format. A name that is typed afterwards keeps that format.
    pub fn set_format(&mut self, path: &Path) {
        let is_file = has_extension(path, Kind::of(self.task).extensions) && !names_folder(path);
        self.extension = path.extension().filter(|_| is_file).unwrap_or_default().to_string_lossy().into_owned();
        self.text = path.display().to_string();
    }

    /// How much height the list of files takes.
    pub fn listing_height(&self) -> f32 {
        const HEADING: f32 = 45.0;
        if self.listing.is_some() { listing::HEIGHT + HEADING } else { 0.0 }
    }

    /// Lists the folder, if the path names one where a file is needed. Returns whether it does.
    pub fn enter_folder(&mut self) -> bool {
        let is_folder = self.task != FileTask::Video && self.path().is_dir();
        if is_folder {
            self.list(&self.folder());
            self.wants_focus = true;
        }
        is_folder
    }

    /// Returns whether a file in the list was double-clicked.
    pub fn show(&mut self, ui: &mut Ui, session: &Session) -> bool {
        if let Some(answer) = self.chooser.as_ref().and_then(Chooser::answer) {
            self.chooser = None;
            match answer {
                Some(path) => self.text = path.display().to_string(),
                // A chooser that is missing cannot be told from one that was cancelled.
                None => self.list(&self.folder()),
            }
        }
        ui.horizontal(|ui| self.row(ui, session));
        let whole = self.whole_path();
        ui.add(Label::new(RichText::new(whole.display().to_string()).small().weak()).truncate());
        match self.listing.as_ref().and_then(|listing| listing.show(ui, &whole)) {
            Some(Pick::Folder(folder)) => self.move_to(&folder),
            Some(Pick::File { path, double_clicked }) => {
                self.text = path.display().to_string();
                return double_clicked;
            }
            None => {}
        }
        false
    }

    fn row(&mut self, ui: &mut Ui, session: &Session) {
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
                self.list(&self.folder());
            }
        } else if ui.button("Browse…").clicked() {
            self.chooser = Chooser::open(ui.ctx(), session, self.task, &self.path(), &self.folder());
            if self.chooser.is_none() {
                self.list(&self.folder());
            }
        }
    }

    fn whole_path(&self) -> PathBuf {
        std::path::absolute(self.path()).or_else(|_| std::env::current_dir()).unwrap_or_default()
    }

    /// The nearest folder that exists.
    fn folder(&self) -> PathBuf {
        let whole = self.whole_path();
        whole.ancestors().find(|folder| folder.is_dir()).unwrap_or(&whole).to_owned()
    }

    fn list(&mut self, folder: &Path) {
        self.listing = Some(Listing::read(folder, Kind::of(self.task).extensions));
    }

    /// A file that is to be written keeps its name.
    fn move_to(&mut self, folder: &Path) {
        let path = self.path();
        let name = path.file_name().filter(|_| self.task.writes() && !path.is_dir());
        let moved = folder.join(name.unwrap_or_default());
        self.text = if names_folder(&path) { moved.join("") } else { moved }.display().to_string();
        self.list(folder);
    }
}
