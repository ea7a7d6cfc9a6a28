//! Which body falls: the disk, one from the gallery, or a file.

use egui::Ui;

use super::Panels;
use super::file_dialog::FileDialog;
use super::widgets::{choice, facts};
use crate::body::gallery::GALLERY;
use crate::body::{BodyUp, MeshBody};
use crate::error::Result;
use crate::numbers::rounded;
use crate::surface::TakenAs;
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
    let mut corrected = Ok(None);
    if let Some(body) = present {
        body.facts().remarks.iter().for_each(|remark| drop(ui.weak(remark)));
        if !body.facts().is_built_in {
            let radius = rounded(body.facts().length_unit, 4);
            corrected = corrections(ui, &body);
            facts(ui, [("One radius", format!("{radius} in the file: from its centre of mass to its furthest point"))]);
        }
    }
    if let Some(body) = corrected? {
        session.change(|scene| scene.selected_disk().body = Some(body))?;
    }
    let Some(body) = chosen.transpose()? else { return Ok(()) };
    session.edit(|scene, player| {
        scene.set_body(body, player.simulation.focused().trajectory.release);
        Ok(())
    })
}

/// The body as the user would now have it read, if that has changed.
fn corrections(ui: &mut Ui, body: &MeshBody) -> Result<Option<MeshBody>> {
    let (mut taken_as, mut up) = (body.taken_as(), body.facts().up);
    choice(ui, "Taken as", &mut taken_as, &[("a solid", TakenAs::Solid), ("a sheet", TakenAs::Sheet)]);
    choice(ui, "Up is", &mut up, &[("its z", BodyUp::Z), ("its y", BodyUp::Y)]);
    if (taken_as, up) == (body.taken_as(), body.facts().up) {
        return Ok(None);
    }
    Ok(Some(body.with_taken_as(taken_as)?.with_up(up)))
}
