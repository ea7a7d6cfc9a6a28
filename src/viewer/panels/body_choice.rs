//! Which body falls: the disk, one from the gallery, or a file.

use egui::Ui;

use super::PanelState;
use super::file_dialog::FileDialog;
use super::widgets::facts;
use crate::body::MeshBody;
use crate::body::gallery::GALLERY;
use crate::error::Result;
use crate::numbers::rounded;
use crate::viewer::session::{FileTask, Session};

pub(super) fn show(ui: &mut Ui, session: &mut Session, panels: &mut PanelState) -> Result<()> {
    let present = session.disk().body.clone();
    let mut outcome = Ok(());
    ui.horizontal_wrapped(|ui| {
        ui.menu_button(format!("Body: {:.24}", present.as_ref().map_or("bent disk", MeshBody::name)), |ui| {
            if ui.button("bent disk").clicked() {
                session.set_body(None);
            }
            for exhibit in
                GALLERY.iter().filter(|exhibit| ui.button(exhibit.name).on_hover_text(exhibit.description).clicked())
            {
                outcome = MeshBody::built_in(exhibit.name).map(|body| session.set_body(Some(body)));
            }
        });
        if ui.button("Open a mesh…").on_hover_text("An STL or OBJ file. You can also drop one on the window.").clicked()
        {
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
    outcome
}
