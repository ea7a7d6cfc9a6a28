//! Several disks side by side.

use egui::{Button, RichText, Ui};

use super::PanelState;
use crate::error::Result;
use crate::numbers::rounded;
use crate::picture::plot::Palette;
use crate::scene::limits;
use crate::viewer::session::Session;
use crate::viewer::style::colour;

/// Chooses the disk that the sliders act on. With one disk there is nothing to choose.
pub(super) fn tabs(ui: &mut Ui, session: &mut Session) {
    let (count, palette) = (session.simulation.falls.len(), Palette::of(session.preferences.theme));
    // The scope is there for one disk too, so that the sliders below keep their identity.
    ui.scope(|ui| {
        if count > 1 {
            ui.horizontal(|ui| {
                super::widgets::label(ui, if session.scene.has_mesh() { "Number" } else { "Disk" });
                ui.spacing_mut().item_spacing.x = 2.0;
                for index in 0..count {
                    let ink = if index == session.simulation.focus { palette.ink } else { palette.series[index] };
                    ui.selectable_value(
                        &mut session.simulation.focus,
                        index,
                        RichText::new((index + 1).to_string()).color(colour(ink)).monospace(),
                    );
                }
            });
        }
    });
}

pub(super) fn show(ui: &mut Ui, session: &mut Session, _: &mut PanelState) -> Result<()> {
    let (count, palette) = (session.scene.disks.len(), Palette::of(session.preferences.theme));
    ui.horizontal_wrapped(|ui| {
        for (text, mirror) in [("Add mirror twin", true), ("Add a copy", false)] {
            if ui
                .add_enabled(count < limits::DISKS, Button::new(text))
                .on_disabled_hover_text("Eight disks is the limit.")
                .clicked()
            {
                session.add_disk(mirror);
            }
        }
        if ui.add_enabled(count > 1, Button::new("Remove")).clicked() {
            session.scene.disks.remove(session.simulation.focus.min(count - 1));
        }
    });
    for (index, fall) in session.simulation.falls.iter().enumerate() {
        ui.horizontal(|ui| {
            ui.label(RichText::new(format!("● {}", index + 1)).color(colour(palette.series[index])));
            let (release, shape) = (
                fall.trajectory.release,
                if let Some(mesh) = fall.body.mesh() {
                    format!("{:.20}", mesh.name())
                } else if fall.disk.radius.is_finite() {
                    format!("curvature {}", rounded(fall.disk.radius.recip(), 3))
                } else {
                    "flat".into()
                },
            );
            let text = format!("{shape}, {:.0}° / {:.0}°, {}", release.pitch_deg, release.roll_deg, fall.character());
            ui.selectable_value(&mut session.simulation.focus, index, text);
        });
    }
    Ok(())
}
