//! A folder's contents, for desktops that have no file chooser.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use egui::{Button, Frame, Label, RichText, ScrollArea, Ui};

use super::typed_path::has_extension;
use crate::viewer::panels::widgets::warning;

pub(super) const HEIGHT: f32 = 170.0;

#[derive(Clone)]
pub(super) struct Listing {
    folder: PathBuf,
    /// Folders and then files, each in alphabetical order; or why they could not be read.
    entries: Result<Vec<Entry>, String>,
}

#[derive(Clone)]
struct Entry {
    name: String,
    is_folder: bool,
}

pub(super) enum Pick {
    Folder(PathBuf),
    File { path: PathBuf, double_clicked: bool },
}

impl Listing {
    pub fn read(folder: &Path, extensions: &[&str]) -> Self {
        let entries = read_entries(folder, extensions)
            .map_err(|error| format!("This folder cannot be read ({}). Choose another.", error.kind()));
        Self { folder: folder.to_owned(), entries }
    }

    pub fn show(&self, ui: &mut Ui, chosen: &Path) -> Option<Pick> {
        let mut pick = None;
        ui.horizontal(|ui| {
            let parent = self.folder.parent();
            if ui.add_enabled(parent.is_some(), Button::new("↑ Up")).clicked() {
                pick = parent.map(|parent| Pick::Folder(parent.to_owned()));
            }
            if ui.button("Home").clicked() {
                pick = std::env::home_dir().map(Pick::Folder);
            }
            ui.add(Label::new(RichText::new(self.folder.display().to_string()).weak()).truncate());
        });
        match &self.entries {
            Err(message) => warning(ui, message),
            Ok(entries) if entries.is_empty() => drop(ui.weak("There are no folders or suitable files here.")),
            Ok(entries) => {
                let frame = Frame::new().fill(ui.visuals().extreme_bg_color).inner_margin(4.0);
                pick = frame.show(ui, |ui| self.rows(ui, entries, chosen)).inner.or(pick);
            }
        }
        pick
    }

    fn rows(&self, ui: &mut Ui, entries: &[Entry], chosen: &Path) -> Option<Pick> {
        let mut pick = None;
        ui.spacing_mut().item_spacing.y = 0.0;
        let row_height = ui.spacing().interact_size.y;
        let area = ScrollArea::vertical().id_salt(&self.folder).auto_shrink(false);
        area.max_height(HEIGHT).min_scrolled_height(HEIGHT).show_rows(ui, row_height, entries.len(), |ui, rows| {
            for Entry { name, is_folder } in &entries[rows] {
                let path = self.folder.join(name);
                let text = if *is_folder { format!("{name}{MAIN_SEPARATOR}") } else { name.clone() };
                let row = ui.add(Button::selectable(path == chosen, text).truncate());
                if row.clicked() && *is_folder {
                    pick = Some(Pick::Folder(path));
                } else if row.clicked() {
                    // The first click may have been on the folder that led here.
                    pick = Some(Pick::File { double_clicked: row.double_clicked() && path == chosen, path });
                }
            }
        });
        pick
    }
}

fn read_entries(folder: &Path, extensions: &[&str]) -> std::io::Result<Vec<Entry>> {
    let mut entries = Vec::new();
    for entry in std::fs::read_dir(folder)?.flatten() {
        let Ok(name) = entry.file_name().into_string() else { continue };
        let is_folder = entry.path().is_dir();
        if !name.starts_with('.') && (is_folder || has_extension(name.as_ref(), extensions)) {
            entries.push(Entry { name, is_folder });
        }
    }
    entries.sort_by_cached_key(|entry| (!entry.is_folder, entry.name.to_lowercase()));
    Ok(entries)
}
