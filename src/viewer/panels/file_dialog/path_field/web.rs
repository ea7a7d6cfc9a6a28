//! Picking a file in a browser: from its chooser, or from those that the page has had before.

use egui::{Button, ScrollArea, Ui};

use super::{Kind, PathField};
use crate::viewer::host::Host;

const LIST_HEIGHT: f32 = 140.0;

#[derive(Default)]
pub(super) struct Picking {
    /// Listed when the dialog is first shown.
    recent: Option<Vec<String>>,
}

impl PathField {
    /// How much height the list of files takes.
    pub fn listing_height(&self) -> f32 {
        if self.picking.recent.as_ref().is_some_and(|names| !names.is_empty()) { LIST_HEIGHT } else { 0.0 }
    }

    /// No name stands for a folder here.
    pub fn enter_folder(&mut self, _: &Host) -> bool {
        false
    }

    /// Returns whether a file in the list was double-clicked.
    pub fn show(&mut self, ui: &mut Ui, host: &Host) -> bool {
        if self.task.writes() {
            // A keyboard that opens unasked would cover the dialog.
            self.wants_focus &= !ui.input(|input| input.has_touch_screen());
            ui.horizontal(|ui| self.name_field(ui, 10.0));
            ui.weak("It will go to your downloads.");
            return false;
        }
        let extensions = Kind::of(self.task).extensions;
        ui.horizontal_wrapped(|ui| {
            let choose = ui.add(Button::new("Choose a file…").selected(true));
            if std::mem::take(&mut self.wants_focus) {
                choose.request_focus();
            }
            if choose.clicked() {
                host.choose(extensions);
            }
            ui.weak("or drop one on the page.");
        });
        let recent = self.picking.recent.get_or_insert_with(|| host.recent_files(extensions));
        if recent.is_empty() {
            return false;
        }
        ui.add_space(6.0);
        ui.label("Kept in this browser:");
        let mut is_chosen = false;
        ScrollArea::vertical().id_salt("recent").max_height(LIST_HEIGHT).auto_shrink([false, true]).show(ui, |ui| {
            for name in recent.iter() {
                let row = ui.add(Button::selectable(*name == self.text, name).truncate());
                is_chosen |= row.double_clicked();
                if row.clicked() {
                    self.text.clone_from(name);
                }
            }
        });
        is_chosen
    }
}
