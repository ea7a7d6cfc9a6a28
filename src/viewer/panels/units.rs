//! A real disk in a real fluid.

use egui::{RichText, Ui};

use super::Panels;
use super::widgets::{FIELD_WIDTH, facts, field_of_width, label, quantity_field, refusals, switch, warning};
use crate::body::{Fluid, LIQUIDS, PLASTICS, Plastic, Units};
use crate::error::Result;
use crate::numbers::{parse_density, parse_length_mm, parse_viscosity};
use crate::scene::Scene;
use crate::viewer::session::Session;

const NAME_WIDTH: f32 = 180.0;
const LIQUID_HINT: &str = "Type any name, or for glycerol a strength and a temperature, as in glycerol 60% at 25C.";

pub(super) fn show(ui: &mut Ui, session: &mut Session, _: &mut Panels) -> Result<()> {
    let outcome = session.edit(|scene, _| controls(ui, scene));
    if let Ok(Some(explanation)) = &outcome {
        session.tell(explanation.clone());
    }
    match session.scene().real_units() {
        Some(_) if refusals::is_any_field_refused(ui.ctx()) => {
            warning(ui, "There is no speed to show until the marked value is put right.");
        }
        Some(units) => answers(ui, session, &units),
        None => {}
    }
    outcome.map(drop)
}

/// Returns what was made of a liquid whose figures come from a formula.
fn controls(ui: &mut Ui, scene: &mut Scene) -> Result<Option<String>> {
    switch(ui, "Use millimetres and seconds", &mut scene.units);
    let (first, has_sheet) = (scene.disks[0].body.clone(), scene.has_sheet());
    let Some(units) = &mut scene.units else {
        scene.vessel = None;
        return Ok(None);
    };
    let (plastic, explanation) = (plastic(ui, units), liquid(ui, units));
    if let Some(facts) = first.as_ref().map(|mesh| mesh.facts()) {
        ui.weak("A body's radius runs from its centre of mass to its furthest point.");
        if !facts.is_built_in && ui.button("Take the file to be in mm").clicked() {
            units.radius_mm = facts.length_unit;
        }
    }
    let grid = egui::Grid::new("units").min_col_width(FIELD_WIDTH);
    grid.show(ui, |ui| fields(ui, units, first.is_none(), has_sheet)).inner.and(plastic).and(explanation)
}

/// A name that is typed or picked from a list, with where its figures are from. A material is named for as long as
/// the figures in use are its own.
fn material(ui: &mut Ui, kind: &str, in_use: Option<(&str, &str)>, listed: &[(&str, &str)]) -> Option<String> {
    let row = ui.horizontal(|ui| {
        label(ui, kind);
        let mut chosen = field_of_width(ui, kind, in_use.map_or("other", |(name, _)| name).to_owned(), NAME_WIDTH);
        ui.menu_button(format!("{kind}s"), |ui| {
            for (name, source) in listed {
                if ui.button(*name).on_hover_text(*source).clicked() {
                    chosen = Some((*name).to_owned());
                }
            }
        });
        chosen
    });
    if let Some((_, source)) = in_use {
        ui.label(RichText::new(format!("{source}.")).small().weak());
    }
    row.inner
}

fn plastic(ui: &mut Ui, units: &mut Units) -> Result<()> {
    let listed = PLASTICS.map(|plastic| (plastic.name, plastic.source));
    let in_use = PLASTICS.iter().position(|plastic| plastic.density == units.disk_density);
    if let Some(name) = material(ui, "Plastic", in_use.map(|index| listed[index]), &listed) {
        units.disk_density = Plastic::named(&name)?.density;
    }
    Ok(())
}

fn liquid(ui: &mut Ui, units: &mut Units) -> Result<Option<String>> {
    let listed = LIQUIDS.map(|liquid| (liquid.name, liquid.source));
    let in_use =
        LIQUIDS.iter().position(|liquid| (liquid.density, liquid.viscosity) == (units.fluid_density, units.viscosity));
    let chosen = material(ui, "Liquid", in_use.map(|index| listed[index]), &listed);
    ui.label(RichText::new(LIQUID_HINT).small().weak());
    let Some(name) = chosen else { return Ok(None) };
    let fluid = Fluid::typed(&name, None)?;
    units.fluid_density = fluid.density;
    units.viscosity = fluid.viscosity;
    Ok(fluid.explanation)
}

fn fields(ui: &mut Ui, units: &mut Units, is_disk: bool, has_sheet: bool) -> Result<()> {
    let density = units.fluid_density;
    let mut outcome = Ok(());
    let mut row = |name: &str, value: &mut f64, unit: &str, parse: &dyn Fn(&str) -> Result<f64>| {
        ui.label(name);
        outcome = outcome.clone().and(quantity_field(ui, name, value, parse));
        ui.weak(unit);
        ui.end_row();
    };
    row(if is_disk { "Disk radius" } else { "Body radius" }, &mut units.radius_mm, "mm", &parse_length_mm);
    if has_sheet {
        row("Thickness", &mut units.thickness_mm, "mm", &parse_length_mm);
    }
    row(if is_disk { "Disk density" } else { "Body density" }, &mut units.disk_density, "kg/m³", &parse_density);
    row("Fluid density", &mut units.fluid_density, "kg/m³", &parse_density);
    row("Viscosity", &mut units.viscosity, "Pa·s", &|typed| parse_viscosity(typed, density));
    outcome
}

fn answers(ui: &mut Ui, session: &Session, units: &Units) {
    let fall = session.simulation().focused();
    let mobility = &fall.trajectory.mobility;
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
    let doubts = session.scene().doubts_about_units();
    doubts.iter().for_each(|doubt| warning(ui, doubt));
    if doubts.is_empty() && fall.body.is_a_u() {
        ui.weak("The thickness counts only towards the weight.").on_hover_text(
            "A real disk's thickness also lengthens its cycle. To see by how much, save the disk as an STL and open that.",
        );
    }
}
