//! The flow, the cloud and the measurements.

use egui::Ui;

use super::widgets::{Dial, choice, facts, switch};
use super::{Desk, FileDialog};
use crate::error::Result;
use crate::scene::{FlowFrame, FlowView, Measurements, limits};
use crate::viewer::session::{FileTask, Session};

pub(super) fn flow(ui: &mut Ui, session: &mut Session, _: &mut Desk) -> Result<()> {
    let scene = &mut session.scene;
    if switch(ui, "Show the flow around disk 1", &mut scene.flow) {
        scene.cloud = None;
    }
    let Some(flow) = &mut scene.flow else { return Ok(()) };
    choice(
        ui,
        "Show",
        &mut flow.show,
        &[
            ("Speed", FlowView::Speed),
            ("Pressure", FlowView::Pressure),
            ("Force", FlowView::Traction),
            ("Mesh", FlowView::Mesh),
        ],
    );
    choice(ui, "Seen from", &mut flow.frame, &[("the disk", FlowFrame::Disk), ("the lab", FlowFrame::Lab)]);
    ui.checkbox(&mut flow.streamlines, "Streamlines");
    choice(ui, "Slice", &mut flow.slice_axis, &[("across the U", 2), ("along it", 1), ("level", 3)]);
    Dial::number(
        "Offset",
        flow.slice_offset,
        limits::SLICE_OFFSET,
        0.05,
        "The slice's distance from the centre of mass, in disk radii.",
    )
    .edit(ui, &mut flow.slice_offset)
}

pub(super) fn cloud(ui: &mut Ui, session: &mut Session, _: &mut Desk) -> Result<()> {
    let scene = &mut session.scene;
    if switch(ui, "Release flat disks beside copies of disk 1", &mut scene.cloud) {
        scene.flow = None;
    }
    let Some(cloud) = &mut scene.cloud else { return Ok(()) };
    let mut count = f64::from(cloud.count);
    let typed =
        Dial::number("Disks", count, 100.0..=20_000.0, 100.0, "Both clouds together. Up to 100000 may be typed.")
            .edit(ui, &mut count);
    cloud.count = count.round() as u32;
    if ui.button("Shuffle").on_hover_text(format!("The present seed is {}.", cloud.seed)).clicked() {
        cloud.seed = cloud.seed.wrapping_add(1);
    }
    typed
}

pub(super) fn measurements(ui: &mut Ui, session: &mut Session, desk: &mut Desk) -> Result<()> {
    ui.horizontal_wrapped(|ui| {
        if ui.button("Open a CSV…").clicked() {
            desk.dialog = Some(FileDialog::new(FileTask::OpenMeasurements(None), session));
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
