//! The help overlay.

use egui::{Id, Modal, RichText, ScrollArea, Ui};

use super::Panels;
use super::keys::{TABLE, for_this_platform};

pub(super) const PAPER: &str = "The physics is from \"U-shaped disks in Stokes flow: Chiral sedimentation of a non-chiral \
                                particle\", by C. Vaquero-Stainer, T. Miara, A. Juel, D. Pihler-Puzović and M. Heil.";
const POINTER: &str = "Point at any label to have it explained. Drag the disk to tilt it, or the liquid to look round it, and scroll to zoom. Click or drag in the phase plane to release the disk there; \
                       near a × it snaps to the centre. The File menu opens scenes, lectures, meshes and tables of angles. \
                       Tab reaches every control, and Esc gives the arrow keys back to the disk. \
                       In Present the arrow keys turn the slide, and B or a full stop blanks it.";

pub(super) fn show(ui: &Ui, panels: &mut Panels) {
    if !panels.is_help_open {
        return;
    }
    let room = ui.ctx().content_rect().size() - egui::vec2(70.0, 130.0);
    let overlay = Modal::new(Id::new("help")).frame(super::file_dialog::frame(ui)).show(ui.ctx(), |ui| {
        ui.set_width(room.x.clamp(100.0, 600.0));
        ui.heading("Keys and pointer");
        ScrollArea::both().max_height(room.y.max(40.0)).min_scrolled_height(room.y.max(40.0)).show(ui, |ui| {
            ui.add(egui::Label::new(POINTER).wrap());
            ui.add_space(6.0);
            egui::Grid::new("keys").striped(true).spacing([22.0, 2.0]).min_row_height(20.0).show(ui, |ui| {
                let rows = TABLE.len().div_ceil(2);
                for row in 0..rows {
                    for (name, keys, _) in TABLE.iter().skip(row).step_by(rows) {
                        ui.label(RichText::new(for_this_platform(keys)).monospace());
                        ui.label(name.trim_end_matches('…'));
                    }
                    ui.end_row();
                }
            });
            ui.add_space(6.0);
            ui.add(egui::Label::new(RichText::new(PAPER).weak()).wrap());
        });
        ui.button("Close").clicked()
    });
    panels.is_help_open = !overlay.inner && !overlay.should_close();
}
