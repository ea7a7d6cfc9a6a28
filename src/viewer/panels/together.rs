//! The switch that makes bodies feel each other and the walls, and what it brings: positions and a floor.

use egui::Ui;

use super::widgets::{label, quantity_field};
use crate::error::Result;
use crate::numbers::parse_number;
use crate::scene::Scene;

/// It stands in two drawers.
pub(super) fn switch(ui: &mut Ui, scene: &mut Scene) {
    let mut interacting = scene.interacting;
    let hint = "Each body moves in the flow of the others, and is slowed by a floor or a vessel.";
    if ui.checkbox(&mut interacting, "Feel each other and the walls").on_hover_text(hint).changed() {
        scene.set_interacting(interacting);
    }
}

/// For the selected body.
pub(super) fn places(ui: &mut Ui, scene: &mut Scene) -> Result<()> {
    if !scene.interacting {
        return Ok(());
    }
    let mut outcome = Ok(());
    ui.horizontal_wrapped(|ui| {
        label(ui, "Starts at");
        for (name, coordinate) in
            ["Start x1", "Start x2", "Start x3"].into_iter().zip(&mut scene.selected_disk().position)
        {
            outcome = outcome.clone().and(quantity_field(ui, name, coordinate, parse_number));
        }
    });
    ui.weak(if scene.is_joint() {
        "In radii: two level directions, then the height. Or drag a body in the picture."
    } else {
        "It has nothing to feel yet. Add another body, a floor or a vessel."
    });
    ui.horizontal(|ui| {
        let mut has_floor = scene.floor.is_some();
        match (ui.checkbox(&mut has_floor, "A floor").changed(), has_floor) {
            (true, true) => scene.add_floor(),
            (true, false) => scene.floor = None,
            (false, _) => {}
        }
        if let Some(depth) = &mut scene.floor {
            outcome = outcome.clone().and(quantity_field(ui, "Floor depth", depth, parse_number));
            ui.weak("radii down");
        }
    });
    outcome
}
