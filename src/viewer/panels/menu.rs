//! The bar along the top.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Align, Button, Layout, PopupCloseBehavior, ScrollArea, Ui, vec2};

use super::keys::Command;
use super::{FileDialog, PanelState};
use crate::picture::plot::Figure;
use crate::scene::{Origin, presets};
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
                .ui(ui, |ui| ScrollArea::vertical().show(ui, |ui| super::view_menu::show(ui, session)));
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
        FileTask::OpenMeasurements,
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
