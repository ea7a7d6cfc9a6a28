//! The bar along the top.

use egui::containers::menu::{MenuButton, MenuConfig, SubMenuButton};
use egui::{Align, Button, Layout, PopupCloseBehavior, ScrollArea, Ui, vec2};

use super::help::PAPER;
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
            for (text, command) in [("Back", Command::Lesson(-1)), ("Next", Command::Lesson(1))] {
                let button = ui.add_enabled(
                    command.is_possible(session),
                    Button::new(text).frame_when_inactive(true).fill(ui.visuals().faint_bg_color),
                );
                if button.on_hover_text(command.keys_text()).clicked() {
                    command.run(session, panels);
                }
            }
            ui.separator();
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
                if ui
                    .selectable_label(session.is_strip_open, "My lecture")
                    .on_hover_text("Put scenes in order, to present or to film")
                    .clicked()
                {
                    session.is_strip_open ^= true;
                }
                let name = match session.origin() {
                    Origin::Preset(name) | Origin::Lesson(name, _) => format!("Lesson: {name}"),
                    Origin::Slide(index) => format!("Slide {}", index + 1),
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
    for built_in in presets::lectures() {
        // The font has no glyph for egui's own arrow.
        SubMenuButton::from_button(Button::new(&built_in.lecture.title).right_text("▶")).ui(ui, |ui| {
            let mut outcome = Ok(());
            for (index, slide) in built_in.lecture.slides.iter().enumerate() {
                let origin = built_in.origin(index);
                if ui
                    .selectable_label(*session.origin() == origin, format!("{}. {}", index + 1, slide.scene.title))
                    .clicked()
                {
                    outcome = session.open(origin);
                }
            }
            ui.separator();
            if ui.button("Copy these to my lecture").clicked() {
                outcome = session.add_lessons(&built_in.lecture);
            }
            outcome.unwrap_or_else(|error| session.complain(&error));
        });
    }
    ui.separator();
    ui.set_max_width(300.0);
    ui.add(egui::Label::new(egui::RichText::new(PAPER).small().weak()).wrap());
}

fn file(ui: &mut Ui, session: &mut Session, panels: &mut PanelState) {
    [Command::Open, Command::Save, Command::Export].into_iter().for_each(|command| item(ui, command, session, panels));
    ui.separator();
    let (radius_mm, thickness_mm) =
        session.scene.units.map_or((15.0, 0.8), |units| (units.radius_mm, units.thickness_mm));
    let solid = FileTask::Solid { radius_mm, thickness_mm };
    for task in [
        FileTask::SaveScene,
        FileTask::OpenBody,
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
