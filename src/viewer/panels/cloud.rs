//! The cloud's size and seed.

use egui::Ui;

use super::Panels;
use super::widgets::{Dial, switch};
use crate::error::Result;
use crate::scene::Scene;
use crate::viewer::session::Session;

pub(super) fn show(ui: &mut Ui, session: &mut Session, _: &mut Panels) -> Result<()> {
    session.edit(|scene, _| controls(ui, scene))
}

fn controls(ui: &mut Ui, scene: &mut Scene) -> Result<()> {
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
