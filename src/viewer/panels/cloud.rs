//! The cloud's size and seed.

use egui::Ui;

use super::PanelState;
use super::widgets::{Dial, switch};
use crate::error::Result;
use crate::viewer::session::Session;

pub(super) fn show(ui: &mut Ui, session: &mut Session, _: &mut PanelState) -> Result<()> {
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
