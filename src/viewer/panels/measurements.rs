//! Measured runs and their fits.

use egui::{RichText, Ui};

use super::widgets::{facts, warning};
use super::{FileDialog, Panels};
use crate::error::Result;
use crate::scene::measurements::Measurements;
use crate::viewer::session::{FileTask, Session};

pub(super) fn show(ui: &mut Ui, session: &mut Session, panels: &mut Panels) -> Result<()> {
    let mut outcome = Ok(());
    ui.horizontal_wrapped(|ui| {
        if ui.button("Open a table…").clicked() {
            panels.dialog = Some(FileDialog::new(FileTask::OpenMeasurements, session));
        }
        let mut source = session.scene().measured.clone();
        if ui.button("Synthetic sample").clicked() {
            source = Some(Measurements::default());
        }
        if let Some(present) = &session.scene().measured {
            if ui.button("How it was read…").clicked() {
                outcome = session.open_table(present.clone()).map(|table| panels.take_up(table));
            }
            if ui.button("Clear").clicked() {
                source = None;
            }
        }
        if source != session.scene().measured {
            outcome = session.change(|scene| {
                scene.measured = source;
            });
        }
    });
    let Some((measured, fits)) = session.simulation().measured() else {
        ui.weak("Open a table or a workbook of pitch and roll, or of quaternions.");
        return outcome;
    };
    for remark in measured.all_remarks(fits) {
        warning(ui, &remark);
    }
    for (run, fit) in measured.runs.iter().zip(fits) {
        ui.add_space(4.0);
        ui.label(RichText::new(format!("Run {:.30}", run.name)).monospace());
        facts(ui, [("Best orbit", fit.text())]);
        facts(ui, fit.rates.iter().flat_map(|rates| rates.readouts(run, session.scene().real_units())));
    }
    outcome
}
