//! Picking a file from the desktop's chooser, or from a list.

mod listing;

use std::path::Path;

use egui::{Label, RichText, Ui};

use self::listing::{Listing, Pick};
use super::{Kind, PathField};
use crate::files::names_folder;
use crate::viewer::host::{Chooser, ChooserRequest, Host};
use crate::viewer::session::FileTask;

#[derive(Default)]
pub(super) struct Picking {
    chooser: Option<Chooser>,
    listing: Option<Listing>,
}

impl PathField {
    /// How much height the list of files takes.
    pub fn listing_height(&self) -> f32 {
        const HEADING: f32 = 45.0;
        if self.picking.listing.is_some() { listing::HEIGHT + HEADING } else { 0.0 }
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
        if let Some(answer) = self.picking.chooser.as_ref().and_then(Chooser::answer) {
            self.picking.chooser = None;
            match answer {
                Some(path) => self.text = path.display().to_string(),
                // A chooser that is missing cannot be told from one that was cancelled.
                None => self.list(host),
            }
        }
        ui.horizontal(|ui| self.row(ui, host));
        let whole = self.path(host);
        ui.add(Label::new(RichText::new(whole.display().to_string()).small().weak()).truncate());
        match self.picking.listing.as_ref().and_then(|listing| listing.show(ui, &whole, host)) {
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
        self.name_field(ui, BUTTON_WIDTH);
        if self.picking.listing.is_some() {
            if ui.button("Hide list").clicked() {
                self.picking.listing = None;
            }
        } else if self.picking.chooser.is_some() {
            // A chooser that is broken may take half a minute to say so.
            if ui.button("List files").clicked() {
                self.list(host);
            }
        } else if ui.button("Browse…").clicked() {
            let (Kind { title, files, extensions, .. }, path) = (Kind::of(self.task), &self.path(host));
            self.picking.chooser =
                host.choose(ChooserRequest { title, files, extensions, path, writes: self.task.writes() });
            if self.picking.chooser.is_none() {
                self.list(host);
            }
        }
    }

    fn list(&mut self, host: &Host) {
        self.picking.listing =
            Some(Listing::read(&host.nearest_folder(&self.path(host)), Kind::of(self.task).extensions, host));
    }

    /// A file that is to be written keeps its name.
    fn move_to(&mut self, folder: &Path, host: &Host) {
        let path = self.path(host);
        let name = path.file_name().filter(|_| self.task.writes() && !host.is_folder(&path));
        let moved = folder.join(name.unwrap_or_default());
        self.text = if names_folder(&path) { moved.join("") } else { moved }.display().to_string();
        self.picking.listing = Some(Listing::read(folder, Kind::of(self.task).extensions, host));
    }
}
