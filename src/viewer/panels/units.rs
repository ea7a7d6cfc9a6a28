//! A real disk in a real fluid.

use egui::Ui;

use super::PanelState;
use super::widgets::{facts, number_field, refusals, switch, warning};
use crate::body::Units;
use crate::error::Result;
use crate::numbers::rounded;
use crate::viewer::session::Session;

pub(super) fn show(ui: &mut Ui, session: &mut Session, _: &mut PanelState) -> Result<()> {
    switch(ui, "Use millimetres and seconds", &mut session.scene.units);
    let Some(units) = &mut session.scene.units else { return Ok(()) };
    // What is typed in this frame has not been checked yet.
    let in_use = *units;
    let outcome = egui::Grid::new("units").show(ui, |ui| fields(ui, units)).inner;
    if refusals::is_any_field_refused(ui.ctx()) {
        warning(ui, "There is no speed to show until the marked value is put right.");
    } else {
        answers(ui, session, &in_use);
    }
    outcome
}

fn fields(ui: &mut Ui, units: &mut Units) -> Result<()> {
    let Units { radius_mm, thickness_mm, disk_density, fluid_density, viscosity } = units;
    let mut outcome = Ok(());
    for (name, value, unit) in [
        ("Disk radius", radius_mm, "mm"),
        ("Thickness", thickness_mm, "mm"),
        ("Disk density", disk_density, "kg/m³"),
        ("Fluid density", fluid_density, "kg/m³"),
        ("Viscosity", viscosity, "Pa·s"),
    ] {
        ui.label(name);
        outcome = outcome.and(number_field(ui, name, value));
        ui.weak(unit);
        ui.end_row();
    }
    outcome
}

fn answers(ui: &mut Ui, session: &Session, units: &Units) {
    let speeds = session.simulation.focused().trajectory.mobility.speeds;
    let reynolds = units.reynolds(speeds.max());
    let [slowest, fastest] = [speeds.min(), speeds.max()].map(|speed| rounded(speed * units.speed_mm_per_s(), 3));
    facts(ui, [("Sinks at", format!("{slowest} to {fastest} mm/s")), ("Reynolds", rounded(reynolds, 2))]);
    if reynolds > Units::CREEPING_REYNOLDS {
        warning(
            ui,
            "Inertia would matter at this Reynolds number, and the model has none. Use a thicker fluid or a smaller disk.",
        );
    }
    if units.thickness_mm > 0.1 * units.radius_mm {
        warning(ui, "The model's disk has no thickness, and this one is over a tenth of its radius.");
    }
}
