//! A folder's contents, for desktops that have no file chooser.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use egui::{Button, Frame, Label, RichText, ScrollArea, Ui};

use crate::error::Result;
use crate::viewer::host::{FolderEntry, Host};
use crate::viewer::notice::sentence;
use crate::viewer::panels::widgets::warning;

pub(super) const HEIGHT: f32 = 170.0;

pub(super) struct Listing {
    folder: PathBuf,
    entries: Result<Vec<FolderEntry>>,
}

pub(super) enum Pick {
    Folder(PathBuf),
    File { path: PathBuf, double_clicked: bool },
}

impl Listing {
    pub fn read(folder: &Path, extensions: &[&str], host: &Host) -> Self {
        Self { folder: folder.to_owned(), entries: host.list(folder, extensions) }
    }

    pub fn show(&self, ui: &mut Ui, chosen: &Path, host: &Host) -> Option<Pick> {
        let mut pick = None;
        ui.horizontal(|ui| {
            let parent = self.folder.parent();
            if ui.add_enabled(parent.is_some(), Button::new("↑ Up")).clicked() {
                pick = parent.map(|parent| Pick::Folder(parent.to_owned()));
            }
            if ui.button("Home").clicked() {
                pick = host.home_folder().map(Pick::Folder);
            }
            ui.add(Label::new(RichText::new(self.folder.display().to_string()).weak()).truncate());
        });
        match &self.entries {
            Err(error) => warning(ui, &sentence(&error.to_string())),
            Ok(entries) if entries.is_empty() => drop(ui.weak("There are no folders or suitable files here.")),
            Ok(entries) => {
                let frame = Frame::new().fill(ui.visuals().extreme_bg_color).inner_margin(4.0);
                pick = frame.show(ui, |ui| self.rows(ui, entries, chosen)).inner.or(pick);
            }
        }
        pick
    }

    fn rows(&self, ui: &mut Ui, entries: &[FolderEntry], chosen: &Path) -> Option<Pick> {
        let mut pick = None;
        ui.spacing_mut().item_spacing.y = 0.0;
        let row_height = ui.spacing().interact_size.y;
        let area = ScrollArea::vertical().id_salt(&self.folder).auto_shrink(false);
        area.max_height(HEIGHT).min_scrolled_height(HEIGHT).show_rows(ui, row_height, entries.len(), |ui, rows| {
            for FolderEntry { name, is_folder } in &entries[rows] {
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
