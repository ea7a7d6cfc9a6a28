//! The View menu: what the picture shows, and how the window looks.

use egui::{RichText, Ui};

use super::widgets::{choice, label};
use crate::picture::plot::Figure;
use crate::scene::{Camera, Plot, Theme};
use crate::viewer::session::Session;

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    ui.set_width(470.0);
    ui.spacing_mut().button_padding.x = 8.0;
    let cameras =
        [("Follow", Camera::Follow), ("Whole path", Camera::Overview), ("Top", Camera::Top), ("Side", Camera::Side)];
    choice(ui, "Camera", &mut session.scene.view.camera, &cameras);
    ui.separator();
    ui.columns_const(|[left, right]| {
        stage_switches(left, session);
        right.label(RichText::new("Plots").weak());
        right.checkbox(&mut session.scene.view.phase_plane, Figure::PhasePlane.name());
        for plot in Figure::LINKED {
            plot_switch(right, session, plot);
        }
        right.add_space(6.0);
        right.label(RichText::new("Gravity").weak());
        right
            .checkbox(&mut session.scene.playback.reverses, "Reverse it halfway")
            .on_hover_text("Halfway along the timeline, gravity turns round.");
    });
    ui.separator();
    choice(ui, "Theme", &mut session.preferences.theme, &[("Dark", Theme::Dark), ("Light", Theme::Light)]);
    // Buttons rather than a slider, which would move away under the pointer.
    ui.horizontal(|ui| {
        label(ui, "Interface");
        for (text, change) in [("Smaller", -0.1), ("Larger", 0.1)] {
            if ui.button(text).clicked() {
                session.preferences.set_zoom(session.preferences.zoom + change);
            }
        }
        ui.weak(format!("{:.0}%", 100.0 * session.preferences.zoom));
    });
}

fn stage_switches(ui: &mut Ui, session: &mut Session) {
    let view = &mut session.scene.view;
    ui.label(RichText::new("In the liquid").weak());
    ui.checkbox(&mut view.path, "The path").on_hover_text("Without it, the disk fills the view.");
    ui.add_enabled_ui(view.path, |ui| {
        ui.checkbox(&mut view.true_scale, "True scale")
            .on_hover_text("The path and the disk in their real proportions");
        ui.checkbox(&mut view.shadow, "Shadow on the floor");
        ui.checkbox(&mut view.depth_scale, "Depth scale");
        ui.checkbox(&mut view.ghosts, "Earlier positions");
        ui.checkbox(&mut view.close_up, "Close-up");
    });
    ui.add_enabled_ui(view.close_up || !view.path, |ui| {
        ui.checkbox(&mut view.angles, "Pitch and roll");
        ui.checkbox(&mut view.forces, "The liquid's forces");
    });
    ui.checkbox(&mut view.arrows, "Gravity, velocity and spin");
    ui.checkbox(&mut view.body_axes, "Body axes");
}

pub(super) fn plot_switch(ui: &mut Ui, session: &mut Session, plot: Plot) {
    let plots = &mut session.scene.view.plots;
    let mut shown = plots.contains(&plot);
    if ui.checkbox(&mut shown, Figure::Linked(plot).name()).changed() {
        plots.retain(|other| *other != plot);
        plots.extend(shown.then_some(plot));
    }
}
