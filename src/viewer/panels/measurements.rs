//! Measured runs and their fits.

use egui::{RichText, Ui};

use super::widgets::{facts, warning};
use super::{FileDialog, PanelState};
use crate::error::Result;
use crate::scene::measurements::Measurements;
use crate::viewer::session::{FileTask, Session};

pub(super) fn show(ui: &mut Ui, session: &mut Session, panels: &mut PanelState) -> Result<()> {
    let mut outcome = Ok(());
    ui.horizontal_wrapped(|ui| {
        if ui.button("Open a table…").clicked() {
            panels.dialog = Some(FileDialog::new(FileTask::OpenMeasurements, session));
        }
        if ui.button("Synthetic sample").clicked() {
            session.scene.measured = Some(Measurements::default());
        }
        if let Some(source) = session.scene.measured.clone() {
            if ui.button("How it was read…").clicked() {
                outcome = session.preview_table(source);
            }
            if ui.button("Clear").clicked() {
                session.scene.measured = None;
            }
        }
    });
    let Some((measured, fits)) = session.simulation.measured() else {
        ui.weak("Drop a table or a workbook of pitch and roll, or of quaternions, on the window.");
        return outcome;
    };
    for remark in measured.all_remarks(fits) {
        warning(ui, &remark);
    }
    for (run, fit) in measured.runs.iter().zip(fits) {
        ui.add_space(4.0);
        ui.label(RichText::new(format!("Run {:.30}", run.name)).monospace());
        facts(ui, [("Best orbit", fit.text())]);
        facts(ui, fit.rates.iter().flat_map(|rates| rates.readouts(run, session.scene.real_units())));
    }
    outcome
}
