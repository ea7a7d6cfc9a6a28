//! The solver's settings and its result.

use egui::{RichText, Ui};

use super::Panels;
use super::widgets::{choice, facts, number_field, warning};
use crate::body::Resistance;
use crate::error::Result;
use crate::numbers::{rounded, scientific};
use crate::stokes::{Amplitudes, Method, Quality, Settings};
use crate::store::Provenance;
use crate::viewer::session::Session;

pub(super) fn show(ui: &mut Ui, session: &mut Session, _: &mut Panels) -> Result<()> {
    ui.weak(session.simulation().status());
    let outcome = session.edit(|scene, player| {
        let (is_solved, has_choice_of_method) =
            (player.simulation.given.is_none(), player.simulation.focused().body.has_choice_of_method());
        ui.add_enabled_ui(is_solved, |ui| settings(ui, &mut scene.solver, has_choice_of_method)).inner
    });
    let matrix = &session.simulation().focused().matrix;
    entries(ui, &matrix.resistance);
    if let Provenance::Solver { solved, disagreement, .. } = &matrix.provenance {
        let source =
            if solved.from_cache { "the cache".into() } else { format!("solved in {} s", rounded(solved.seconds, 2)) };
        let error = format!("{} of the diagonal entries", scientific(solved.solution.error_estimate, 2));
        facts(ui, [("Estimated error", error), ("Source", source)]);
        facts(
            ui,
            disagreement.map(|gap| ("Cross-check", format!("within {} of the boundary integral", scientific(gap, 2)))),
        );
    }
    matrix.remarks().iter().for_each(|remark| warning(ui, remark));
    let place = match session.host.cache_folder() {
        None => "off".into(),
        Some(_) if session.host.site.is_some() => "in this browser".into(),
        Some(folder) => folder.display().to_string(),
    };
    facts(ui, [("Cache", place)]);
    if session.host.cache_folder().is_some() && ui.button("Empty the cache").clicked() {
        session.tell(format!("Removed {} from the cache.", session.host.empty_cache()?));
    }
    outcome
}

fn settings(ui: &mut Ui, solver: &mut Settings, has_choice_of_method: bool) -> Result<()> {
    choice(
        ui,
        "Quality",
        &mut solver.quality,
        &[("Draft", Quality::Draft), ("Standard", Quality::Standard), ("Fine", Quality::Fine)],
    );
    if !has_choice_of_method {
        ui.weak("This body's drag comes from boundary elements, in a liquid without walls.");
        return Ok(());
    }
    choice(
        ui,
        "Method",
        &mut solver.method,
        &[("Augmented", Method::Augmented), ("Plain", Method::Plain), ("Integral", Method::BoundaryIntegral)],
    );
    if solver.method == Method::Augmented {
        choice(
            ui,
            "Amplitudes",
            &mut solver.amplitudes,
            &[("Energy", Amplitudes::Energy), ("Jumps", Amplitudes::Jumps)],
        );
    }
    let tank = ui.horizontal(|ui| {
        let mut walled = solver.tank.is_some();
        if ui
            .checkbox(&mut walled, "In a tank")
            .on_hover_text("A cube with a free top. The paper's has side 160.")
            .changed()
        {
            solver.tank = walled.then_some(160.0);
        }
        solver.tank.as_mut().map_or(Ok(()), |side| {
            ui.weak("of side");
            number_field(ui, "Tank side", side)
        })
    });
    tank.inner
}

fn entries(ui: &mut Ui, resistance: &Resistance) {
    let grid = egui::Grid::new("matrix").spacing([6.0, 0.0]).min_col_width(18.0).min_row_height(17.0).striped(true);
    grid.show(ui, |ui| {
        for name in [""].into_iter().chain(Resistance::COLUMN_NAMES) {
            ui.label(RichText::new(name).small().weak());
        }
        ui.end_row();
        for (name, row) in Resistance::ROW_NAMES.into_iter().zip(resistance.rows()) {
            ui.label(RichText::new(name).small().weak());
            for value in row {
                ui.label(RichText::new(rounded(value, digits_that_fit(value))).small());
            }
            ui.end_row();
        }
    });
}

fn digits_that_fit(value: f64) -> i32 {
    match value.abs() {
        ..0.01 => 2,
        ..1.0 => 4,
        _ => 5,
    }
}
