//! The jar or tank that a real disk is dropped in.

use egui::Ui;

use super::widgets::{choice, facts, label, quantity_field, switch};
use super::{Panels, together};
use crate::error::Result;
use crate::numbers::parse_length_mm;
use crate::scene::{Form, Scene, Vessel};
use crate::viewer::session::Session;

pub(super) fn show(ui: &mut Ui, session: &mut Session, _: &mut Panels) -> Result<()> {
    let outcome = session.edit(|scene, _| controls(ui, scene));
    if session.scene().vessel.is_some() {
        facts(ui, session.simulation().focused().vessel_rows(&session.moment().scales()));
    }
    outcome
}

fn controls(ui: &mut Ui, scene: &mut Scene) -> Result<()> {
    if switch(ui, "Drop it in a vessel", &mut scene.vessel) {
        scene.units.get_or_insert_default();
        (scene.solver.tank, scene.floor) = (None, None);
    }
    if scene.vessel.is_some() {
        together::switch(ui, scene);
    }
    let Some(vessel) = &mut scene.vessel else { return Ok(()) };
    choice(ui, "Form", &mut vessel.form, &[("Box", Form::Box), ("Cylinder", Form::Cylinder)]);
    let mut outcome = Ok(());
    for (name, size) in [("Inner width", &mut vessel.width_mm), ("Liquid depth", &mut vessel.depth_mm)] {
        let row = ui.horizontal(|ui| {
            label(ui, name);
            let outcome = quantity_field(ui, name, size, parse_length_mm);
            ui.weak("mm");
            outcome
        });
        outcome = outcome.and(row.inner);
    }
    if ui.add_enabled(*vessel != Vessel::default(), egui::Button::new("The paper's tank")).clicked() {
        *vessel = Vessel::default();
    }
    outcome
}
