//! Measured runs and their fits.

use egui::Ui;

use super::widgets::facts;
use super::{FileDialog, PanelState};
use crate::error::Result;
use crate::scene::measurements::Measurements;
use crate::viewer::session::{FileTask, Session};

pub(super) fn show(ui: &mut Ui, session: &mut Session, panels: &mut PanelState) -> Result<()> {
    ui.horizontal_wrapped(|ui| {
        if ui.button("Open a CSV…").clicked() {
            panels.dialog = Some(FileDialog::new(FileTask::OpenMeasurements(None), session));
        }
        if ui.button("Synthetic sample").clicked() {
            session.scene.measured = Some(Measurements::default());
        }
        if session.scene.measured.is_some() && ui.button("Clear").clicked() {
            session.scene.measured = None;
        }
    });
    match session.simulation.measured() {
        Some((measured, fits)) => {
            facts(ui, measured.runs.iter().zip(fits).map(|(run, fit)| (format!("Run {:.10}", run.name), fit.text())))
        }
        None => {
            drop(ui.weak("Drop a CSV with pitch and roll columns on the window. Time and run columns are optional."))
        }
    }
    Ok(())
}
