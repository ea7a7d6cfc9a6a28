//! A real disk in a real fluid.

use egui::{RichText, Ui};

use super::Panels;
use super::widgets::{FIELD_WIDTH, facts, number_field, refusals, switch, warning};
use crate::body::{LIQUIDS, PLASTICS, Units};
use crate::error::Result;
use crate::scene::Scene;
use crate::viewer::session::Session;

pub(super) fn show(ui: &mut Ui, session: &mut Session, _: &mut Panels) -> Result<()> {
    let outcome = session.edit(|scene, _| controls(ui, scene));
    let Some(units) = session.scene().real_units() else { return outcome };
    if refusals::is_any_field_refused(ui.ctx()) {
        warning(ui, "There is no speed to show until the marked value is put right.");
    } else {
        answers(ui, session, &units);
    }
    outcome
}

fn has_sheet(scene: &Scene) -> bool {
    scene.disks.iter().any(|disk| disk.body.as_ref().is_none_or(|mesh| !mesh.is_solid()))
}

fn controls(ui: &mut Ui, scene: &mut Scene) -> Result<()> {
    switch(ui, "Use millimetres and seconds", &mut scene.units);
    let (first, has_sheet) = (scene.disks[0].body.clone(), has_sheet(scene));
    let Some(units) = &mut scene.units else {
        scene.vessel = None;
        return Ok(());
    };
    materials(ui, units);
    if let Some(facts) = first.as_ref().map(|mesh| mesh.facts()) {
        ui.weak("A body's radius runs from its centre of mass to its furthest point.");
        if !facts.is_built_in && ui.button("Take the file to be in mm").clicked() {
            units.radius_mm = facts.length_unit;
        }
    }
    egui::Grid::new("units")
        .min_col_width(FIELD_WIDTH)
        .show(ui, |ui| fields(ui, units, first.is_none(), has_sheet))
        .inner
}

/// A material is named for as long as the numbers are its own.
fn materials(ui: &mut Ui, units: &mut Units) {
    let plastic = PLASTICS.iter().find(|plastic| plastic.density == units.disk_density);
    let liquid =
        LIQUIDS.iter().find(|liquid| (liquid.density, liquid.viscosity) == (units.fluid_density, units.viscosity));
    ui.horizontal(|ui| {
        ui.menu_button(format!("Plastic: {}", plastic.map_or("other", |plastic| plastic.name)), |ui| {
            for plastic in
                PLASTICS.iter().filter(|plastic| ui.button(plastic.name).on_hover_text(plastic.source).clicked())
            {
                units.disk_density = plastic.density;
            }
        });
        ui.menu_button(format!("Liquid: {}", liquid.map_or("other", |liquid| liquid.name)), |ui| {
            for liquid in LIQUIDS.iter().filter(|liquid| ui.button(liquid.name).on_hover_text(liquid.source).clicked())
            {
                (units.fluid_density, units.viscosity) = (liquid.density, liquid.viscosity);
            }
        });
    });
    let sources =
        [plastic.map(|plastic| (plastic.name, plastic.source)), liquid.map(|liquid| (liquid.name, liquid.source))];
    for (name, source) in sources.into_iter().flatten() {
        ui.label(RichText::new(format!("{name}: {source}.")).small().weak());
    }
}

fn fields(ui: &mut Ui, units: &mut Units, is_disk: bool, has_sheet: bool) -> Result<()> {
    let Units { radius_mm, thickness_mm, disk_density, fluid_density, viscosity } = units;
    let mut outcome = Ok(());
    for (name, value, unit) in [
        (if is_disk { "Disk radius" } else { "Body radius" }, radius_mm, "mm"),
        ("Thickness", thickness_mm, "mm"),
        (if is_disk { "Disk density" } else { "Body density" }, disk_density, "kg/m³"),
        ("Fluid density", fluid_density, "kg/m³"),
        ("Viscosity", viscosity, "Pa·s"),
    ] {
        if name == "Thickness" && !has_sheet {
            continue;
        }
        ui.label(name);
        outcome = outcome.and(number_field(ui, name, value));
        ui.weak(unit);
        ui.end_row();
    }
    outcome
}

fn answers(ui: &mut Ui, session: &Session, units: &Units) {
    let scene = session.scene();
    let is_thick = has_sheet(scene) && scene.units.is_some_and(|units| units.thickness_mm > 0.1 * units.radius_mm);
    let mobility = &session.simulation().focused().trajectory.mobility;
    if units.rises() {
        ui.strong("It is lighter than the liquid, so it floats up.");
    }
    facts(ui, units.readouts(mobility));
    if units.reynolds(mobility.speeds().max()) > Units::CREEPING_REYNOLDS {
        warning(
            ui,
            "Inertia would matter at this Reynolds number, and the model has none. Use a thicker fluid or a smaller disk.",
        );
    }
    if is_thick {
        warning(ui, "The model's sheet has no thickness, and this one is over a tenth of its radius.");
    } else if session.simulation().focused().body.is_disk() {
        ui.weak("The thickness counts only towards the weight.").on_hover_text(
            "A real disk's thickness also lengthens its cycle. To see by how much, save the disk as an STL and open that.",
        );
    }
}
