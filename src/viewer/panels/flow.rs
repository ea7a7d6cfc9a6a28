//! The choice of flow view.

use egui::Ui;

use super::Panels;
use super::widgets::{Dial, choice, switch};
use crate::error::Result;
use crate::scene::{FlowFrame, FlowView, Scene, limits};
use crate::viewer::session::Session;

pub(super) fn show(ui: &mut Ui, session: &mut Session, _: &mut Panels) -> Result<()> {
    session.edit(|scene, _| controls(ui, scene))
}

fn controls(ui: &mut Ui, scene: &mut Scene) -> Result<()> {
    let label = if scene.disks.len() > 1 { "Show the flow around number 1" } else { "Show the flow around it" };
    if switch(ui, label, &mut scene.flow) {
        scene.cloud = None;
    }
    let is_disk = scene.disks[0].body.is_none();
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
    choice(
        ui,
        "Seen from",
        &mut flow.frame,
        &[(if is_disk { "the disk" } else { "the body" }, FlowFrame::Disk), ("the lab", FlowFrame::Lab)],
    );
    ui.checkbox(&mut flow.streamlines, "Streamlines");
    let planes = if is_disk { ["across the U", "along it", "level"] } else { ["across y", "across x", "across z"] };
    choice(ui, "Slice", &mut flow.slice_axis, &[(planes[0], 2), (planes[1], 1), (planes[2], 3)]);
    Dial::number(
        "Offset",
        flow.slice_offset,
        limits::SLICE_OFFSET,
        0.05,
        "The slice's distance from the centre of mass, in disk radii.",
    )
    .edit(ui, &mut flow.slice_offset)
}
