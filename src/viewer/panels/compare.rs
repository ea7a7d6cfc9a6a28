//! Several disks side by side.

use egui::{Button, RichText, Ui};

use super::widgets::label;
use super::{Panels, together};
use crate::error::Result;
use crate::numbers::rounded;
use crate::picture::plot::Palette;
use crate::scene::{Scene, limits};
use crate::simulation::Fall;
use crate::viewer::session::Session;
use crate::viewer::style::colour;

/// Chooses the disk that the sliders act on. With one disk there is nothing to choose.
pub(super) fn tabs(ui: &mut Ui, session: &mut Session) -> Result<()> {
    let palette = Palette::of(session.preferences.theme);
    session.change(|scene| {
        // The scope is there for one disk too, so that the sliders below keep their identity.
        ui.scope(|ui| {
            if scene.disks.len() > 1 {
                ui.horizontal(|ui| numbers(ui, scene, &palette));
            }
        });
    })
}

fn numbers(ui: &mut Ui, scene: &mut Scene, palette: &Palette) {
    label(ui, if scene.has_mesh() { "Number" } else { "Disk" });
    ui.spacing_mut().item_spacing.x = 2.0;
    for (number, own) in (1..=scene.disks.len()).zip(palette.series) {
        let ink = if number == scene.view.selected { palette.ink } else { own };
        let text = RichText::new(number.to_string()).color(colour(ink)).monospace();
        ui.selectable_value(&mut scene.view.selected, number, text);
    }
}

pub(super) fn show(ui: &mut Ui, session: &mut Session, _: &mut Panels) -> Result<()> {
    let palette = Palette::of(session.preferences.theme);
    let changed = session.change(|scene| {
        ui.horizontal_wrapped(|ui| buttons(ui, scene));
    });
    let selected = session.edit(|scene, player| {
        for ((fall, own), number) in player.simulation.falls.iter().zip(palette.series).zip(1..) {
            ui.horizontal(|ui| {
                ui.label(RichText::new(format!("● {number}")).color(colour(own)));
                if ui.add(Button::selectable(scene.view.selected == number, description(fall)).truncate()).clicked() {
                    scene.view.selected = number;
                }
            });
        }
        Ok(())
    });
    let placed = session.edit(|scene, _| {
        together::switch(ui, scene);
        together::places(ui, scene)
    });
    changed.and(selected).and(placed)
}

fn buttons(ui: &mut Ui, scene: &mut Scene) {
    for (text, mirror) in [("Add mirror twin", true), ("Add a copy", false)] {
        let button = ui.add_enabled(scene.disks.len() < limits::DISKS, Button::new(text));
        if button.on_disabled_hover_text("Eight disks is the limit.").clicked() {
            scene.add_disk(mirror);
        }
    }
    if ui.add_enabled(scene.disks.len() > 1, Button::new("Remove")).clicked() {
        scene.remove_selected_disk();
    }
}

fn description(fall: &Fall) -> String {
    let shape = match fall.body.mesh() {
        Some(mesh) => format!("{:.20}", mesh.name()),
        None if fall.disk.radius.is_finite() => format!("curvature {}", rounded(fall.disk.radius.recip(), 3)),
        None => "flat".into(),
    };
    let release = fall.trajectory.release;
    format!("{shape}, {:.0}° / {:.0}°, {}", release.pitch_deg, release.roll_deg, fall.character())
}
