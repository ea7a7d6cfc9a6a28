//! The bar along the top.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Align, Button, Layout, PopupCloseBehavior, ScrollArea, Ui, vec2};

use super::keys::Command;
use super::widgets::choice;
use super::{FileDialog, PanelState};
use crate::picture::plot::Figure;
use crate::scene::{Camera, Origin, Plot, Theme, presets};
use crate::viewer::session::{FileTask, Session};

pub(super) fn show(ui: &mut Ui, session: &mut Session, panels: &mut PanelState) {
    let frame = egui::Frame::side_top_panel(ui.style()).inner_margin(vec2(12.0, 5.0));
    egui::Panel::top("menu").frame(frame).resizable(false).show(ui, |ui| {
        egui::MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().button_padding.x = 8.0;
            let stays_open = || MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
            ui.menu_button("Lessons", |ui| lessons(ui, session));
            ui.menu_button("File", |ui| file(ui, session, panels));
            ui.menu_button("Edit", |ui| {
                [Command::Undo, Command::Redo, Command::SnapToCentre, Command::AddTwin]
                    .map(|command| item(ui, command, session, panels))
            });
            MenuButton::new("View")
                .config(stays_open())
                .ui(ui, |ui| ScrollArea::vertical().show(ui, |ui| view(ui, session)));
            MenuButton::new("Plots")
                .config(stays_open())
                .ui(ui, |ui| Figure::LINKED.map(|plot| plot_switch(ui, session, plot)));
            ui.checkbox(&mut session.scene.view.true_scale, "True scale")
                .on_hover_text("Show the path at its true height instead of compressed (T)");
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                for (text, command) in
                    [("Help", Command::Help), ("Present", Command::Present), ("Export…", Command::Export)]
                {
                    if ui.button(text).on_hover_text(command.keys_text()).clicked() {
                        command.run(session, panels);
                    }
                }
                let name = match session.origin() {
                    Origin::Preset(name) => format!("Lesson: {name}"),
                    Origin::File(path) => path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
                };
                ui.add(
                    egui::Label::new(
                        egui::RichText::new(if session.is_edited() { name + " (edited)" } else { name }).weak(),
                    )
                    .truncate(),
                );
            });
        });
    });
}

fn item(ui: &mut Ui, command: Command, session: &mut Session, panels: &mut PanelState) {
    if ui
        .add_enabled(command.is_possible(session), Button::new(command.name()).shortcut_text(command.keys_text()))
        .clicked()
    {
        command.run(session, panels);
    }
}

fn lessons(ui: &mut Ui, session: &mut Session) {
    ScrollArea::vertical().min_scrolled_height(ui.ctx().content_rect().height() - 80.0).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        for (name, number) in presets::names().zip(1..) {
            let (origin, title) =
                (Origin::Preset(name.into()), presets::scene(name).map(|scene| scene.title).unwrap_or_default());
            if ui.selectable_label(*session.origin() == origin, format!("{number}. {title}")).clicked() {
                session.open(origin).unwrap_or_else(|error| session.complain(&error));
            }
        }
    });
}

fn file(ui: &mut Ui, session: &mut Session, panels: &mut PanelState) {
    [Command::Open, Command::Save, Command::Export].into_iter().for_each(|command| item(ui, command, session, panels));
    ui.separator();
    let (radius_mm, thickness_mm) =
        session.scene.units.map_or((15.0, 0.8), |units| (units.radius_mm, units.thickness_mm));
    let solid = FileTask::Solid { radius_mm, thickness_mm };
    for task in [
        FileTask::OpenMeasurements(None),
        FileTask::Trajectory,
        FileTask::Matrix,
        FileTask::Plot(Figure::main(&session.scene)),
        solid,
    ] {
        if ui.button(format!("{}…", super::file_dialog::title(task))).clicked() {
            panels.dialog = Some(FileDialog::new(task, session));
        }
    }
    ui.separator();
    item(ui, Command::Quit, session, panels);
}

fn view(ui: &mut Ui, session: &mut Session) {
    ui.set_width(340.0);
    ui.spacing_mut().button_padding.x = 8.0;
    let view = &mut session.scene.view;
    choice(
        ui,
        "Camera",
        &mut view.camera,
        &[("Follow", Camera::Follow), ("Overview", Camera::Overview), ("Top", Camera::Top), ("Side", Camera::Side)],
    );
    ui.separator();
    ui.checkbox(&mut view.shadow, "Shadow on the floor");
    ui.checkbox(&mut view.depth_scale, "Depth scale");
    ui.checkbox(&mut view.ghosts, "Ghost disks");
    ui.checkbox(&mut view.body_axes, "Body axes");
    ui.checkbox(&mut view.arrows, "Gravity, velocity and spin");
    ui.separator();
    choice(ui, "Theme", &mut session.preferences.theme, &[("Dark", Theme::Dark), ("Light", Theme::Light)]);
    // Buttons rather than a slider, which would move away under the pointer.
    ui.horizontal(|ui| {
        super::widgets::label(ui, "Interface");
        for (text, change) in [("Smaller", -0.1), ("Larger", 0.1)] {
            if ui.button(text).clicked() {
                session.preferences.set_zoom(session.preferences.zoom + change);
            }
        }
        ui.weak(format!("{:.0}%", 100.0 * session.preferences.zoom));
    });
}

pub(super) fn plot_switch(ui: &mut Ui, session: &mut Session, plot: Plot) {
    let plots = &mut session.scene.view.plots;
    let mut shown = plots.contains(&plot);
    if ui.checkbox(&mut shown, Figure::Linked(plot).name()).changed() {
        plots.retain(|other| *other != plot);
        plots.extend(shown.then_some(plot));
    }
}
