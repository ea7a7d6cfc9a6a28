//! Which body falls: the disk, one from the gallery, or a file.

use egui::Ui;

use super::Panels;
use super::file_dialog::FileDialog;
use super::widgets::facts;
use crate::body::MeshBody;
use crate::body::gallery::GALLERY;
use crate::error::Result;
use crate::numbers::rounded;
use crate::viewer::session::{FileTask, Session};

pub(super) fn show(ui: &mut Ui, session: &mut Session, panels: &mut Panels) -> Result<()> {
    let present = session.simulation().focused().body.mesh().cloned();
    let mut chosen = None;
    ui.horizontal_wrapped(|ui| {
        ui.menu_button(format!("Body: {:.24}", present.as_ref().map_or("bent disk", MeshBody::name)), |ui| {
            if ui.button("bent disk").clicked() {
                chosen = Some(Ok(None));
            }
            for exhibit in
                GALLERY.iter().filter(|exhibit| ui.button(exhibit.name).on_hover_text(exhibit.description).clicked())
            {
                chosen = Some(MeshBody::built_in(exhibit.name).map(Some));
            }
        });
        if ui.button("Open a mesh…").on_hover_text("An STL, OBJ or 3MF file").clicked() {
            panels.dialog = Some(FileDialog::new(FileTask::OpenBody, session));
        }
    });
    if let Some(body) = present {
        body.facts().remarks.iter().for_each(|remark| drop(ui.weak(remark)));
        if !body.facts().is_built_in {
            let radius = rounded(body.facts().length_unit, 4);
            facts(ui, [("One radius", format!("{radius} in the file: from its centre of mass to its furthest point"))]);
        }
    }
    let Some(body) = chosen.transpose()? else { return Ok(()) };
    session.edit(|scene, player| {
        scene.set_body(body, player.simulation.focused().trajectory.release);
        Ok(())
    })
}
