//! The View menu: what the picture shows, and how the window looks.

use egui::{RichText, Ui};

use super::widgets::{choice, label};
use crate::error::Result;
use crate::picture::plot::Figure;
use crate::scene::{Camera, Plot, Scene, Theme, View};
use crate::viewer::host::Preferences;
use crate::viewer::session::Session;

pub(super) fn show(ui: &mut Ui, session: &mut Session) -> Result<()> {
    ui.set_width(470_f32.min(ui.ctx().content_rect().width() - 30.0).max(100.0));
    ui.spacing_mut().button_padding.x = 8.0;
    let outcome = session.change(|scene| {
        picture(ui, scene);
    });
    ui.separator();
    interface(ui, &mut session.preferences);
    outcome
}

fn picture(ui: &mut Ui, scene: &mut Scene) {
    let cameras =
        [("Follow", Camera::Follow), ("Whole path", Camera::Overview), ("Top", Camera::Top), ("Side", Camera::Side)];
    choice(ui, "Camera", &mut scene.view.camera, &cameras);
    ui.separator();
    ui.columns_const(|[left, right]| {
        stage_switches(left, &mut scene.view);
        right.label(RichText::new("Plots").weak());
        right.checkbox(&mut scene.view.phase_plane, Figure::PhasePlane.name());
        for &plot in Plot::all() {
            plot_switch(right, &mut scene.view, plot);
        }
        right.add_space(6.0);
        right.label(RichText::new("Gravity").weak());
        right
            .checkbox(&mut scene.playback.reverses, "Reverse it halfway")
            .on_hover_text("Halfway along the timeline, gravity turns round.");
    });
}

fn interface(ui: &mut Ui, preferences: &mut Preferences) {
    choice(ui, "Theme", &mut preferences.theme, &[("Dark", Theme::Dark), ("Light", Theme::Light)]);
    // Buttons rather than a slider, which would move away under the pointer.
    ui.horizontal(|ui| {
        label(ui, "Interface");
        for (text, change) in [("Smaller", -0.1), ("Larger", 0.1)] {
            if ui.button(text).clicked() {
                preferences.set_zoom(preferences.zoom + change);
            }
        }
        ui.weak(format!("{:.0}%", 100.0 * preferences.zoom));
    });
}

fn stage_switches(ui: &mut Ui, view: &mut View) {
    ui.label(RichText::new("In the liquid").weak());
    ui.checkbox(&mut view.path, "The path").on_hover_text("Without it, the disk fills the view.");
    ui.add_enabled_ui(view.path, |ui| {
        ui.checkbox(&mut view.true_scale, "True scale")
            .on_hover_text("The path and the disk in their real proportions");
        ui.checkbox(&mut view.shadow, "Shadow on the floor");
        ui.checkbox(&mut view.depth_scale, "Depth scale");
        ui.checkbox(&mut view.ghosts, "Earlier positions");
        ui.checkbox(&mut view.heading, "Heading").on_hover_text("The direction in which it glides");
        ui.checkbox(&mut view.close_up, "Close-up");
    });
    ui.add_enabled_ui(view.close_up || !view.path, |ui| {
        ui.checkbox(&mut view.angles, "Pitch and roll");
        // Each fills the close-up, so one gives way to the other.
        view.spins &= !ui.checkbox(&mut view.forces, "The liquid's forces").changed();
        view.forces &= !ui.checkbox(&mut view.spins, "The two spins").changed();
    });
    ui.checkbox(&mut view.arrows, "Gravity, velocity and spin");
    ui.checkbox(&mut view.body_axes, "Body axes");
}

pub(super) fn plot_switch(ui: &mut Ui, view: &mut View, plot: Plot) {
    let plots = &mut view.plots;
    let mut shown = plots.contains(&plot);
    if ui.checkbox(&mut shown, Figure::Linked(plot).name()).changed() {
        plots.retain(|other| *other != plot);
        plots.extend(shown.then_some(plot));
    }
}
