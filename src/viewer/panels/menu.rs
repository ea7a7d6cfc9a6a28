//! The bar along the top. In a narrow window it has two rows.

use egui::containers::menu::{MenuButton, MenuConfig, SubMenuButton};
use egui::{Align, Button, Label, Layout, PopupCloseBehavior, RichText, ScrollArea, Ui, vec2};

use super::help::PAPER;
use super::keys::Command;
use super::{FileDialog, Panels, link, refusals, view_menu};
use crate::picture::plot::Figure;
use crate::scene::{Origin, presets};
use crate::viewer::session::{FileTask, Session};

const WIDTH_FOR_ONE_ROW: f32 = 740.0;
/// With less room left in the bar, Copy link is only in the File menu.
const WIDTH_FOR_LINK: f32 = 260.0;

pub(super) fn show(ui: &mut Ui, session: &mut Session, panels: &mut Panels) {
    let frame = egui::Frame::side_top_panel(ui.style()).inner_margin(vec2(12.0, 5.0));
    let has_one_row = ui.available_width() >= WIDTH_FOR_ONE_ROW;
    egui::Panel::top("menu").frame(frame).resizable(false).show(ui, |ui| {
        egui::MenuBar::new().ui(ui, |ui| {
            menus(ui, session, panels);
            if has_one_row {
                shortcuts(ui, session, panels);
            }
        });
        if !has_one_row {
            egui::MenuBar::new().ui(ui, |ui| shortcuts(ui, session, panels));
        }
    });
}

fn menus(ui: &mut Ui, session: &mut Session, panels: &mut Panels) {
    ui.spacing_mut().button_padding.x = 8.0;
    ui.menu_button("Lessons", |ui| lessons(ui, session, panels));
    for (text, command) in [("Back", Command::Lesson(-1)), ("Next", Command::Lesson(1))] {
        let button = Button::new(text).frame_when_inactive(true).fill(ui.visuals().faint_bg_color);
        if ui.add_enabled(command.is_possible(session), button).on_hover_text(command.keys_text()).clicked() {
            command.run(session, panels);
        }
    }
    ui.separator();
    ui.menu_button("File", |ui| file(ui, session, panels));
    ui.menu_button("Edit", |ui| {
        for command in [Command::Undo, Command::Redo, Command::SnapToCentre, Command::AddTwin] {
            item(ui, command, session, panels);
        }
    });
    let stays_open = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    MenuButton::new("View").config(stays_open).ui(ui, |ui| {
        let outcome = ScrollArea::vertical().show(ui, |ui| view_menu::show(ui, session)).inner;
        refusals::report(ui.ctx(), outcome);
    });
}

fn shortcuts(ui: &mut Ui, session: &mut Session, panels: &mut Panels) {
    ui.spacing_mut().button_padding.x = 8.0;
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        for (text, command) in [("Help", Command::Help), ("Present", Command::Present), ("Export…", Command::Export)]
        {
            if ui.button(text).on_hover_text(command.keys_text()).clicked() {
                command.run(session, panels);
            }
        }
        if ui.available_width() >= WIDTH_FOR_LINK {
            link::button(ui, session, panels);
        }
        let lecture = ui.selectable_label(panels.is_strip_open, "My lecture");
        if lecture.on_hover_text("Put scenes in order, to present or to film").clicked() {
            panels.is_strip_open ^= true;
        }
        let origin = session.contents().origin.clone();
        if session.contents().is_edited()
            && origin.lesson().is_some()
            && ui.button("Reset").on_hover_text("Start this lesson again as it was").clicked()
        {
            session.open(origin.clone()).unwrap_or_else(|error| session.complain(&error));
        }
        let name = match &origin {
            Origin::Preset(name) | Origin::Lesson(name, _) => format!("Lesson: {name}"),
            Origin::Slide(index) => format!("Slide {}", index + 1),
            Origin::File(path) => path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
        };
        let name = if session.contents().is_edited() { name + " (edited)" } else { name };
        ui.add(Label::new(RichText::new(name).weak()).truncate());
    });
}

fn item(ui: &mut Ui, command: Command, session: &mut Session, panels: &mut Panels) {
    let button = Button::new(command.name()).shortcut_text(command.keys_text());
    if ui.add_enabled(command.is_possible(session), button).clicked() {
        command.run(session, panels);
    }
}

fn lessons(ui: &mut Ui, session: &mut Session, panels: &mut Panels) {
    for built_in in presets::lectures() {
        // The font has no glyph for egui's own arrow.
        SubMenuButton::from_button(Button::new(&built_in.lecture.title).right_text("▶")).ui(ui, |ui| {
            let mut outcome = Ok(());
            for (index, slide) in built_in.lecture.slides.iter().enumerate() {
                let (origin, name) = (built_in.origin(index), format!("{}. {}", index + 1, slide.scene.title));
                if ui.selectable_label(session.contents().origin == origin, name).clicked() {
                    outcome = session.open(origin);
                }
            }
            ui.separator();
            if ui.button("Copy these to my lecture").clicked() {
                outcome = session.edit_lecture(|contents| contents.add_lessons(&built_in.lecture));
                panels.is_strip_open = true;
            }
            outcome.unwrap_or_else(|error| session.complain(&error));
        });
    }
    ui.separator();
    ui.set_max_width(300.0);
    ui.add(Label::new(RichText::new(PAPER).small().weak()).wrap());
}

fn file(ui: &mut Ui, session: &mut Session, panels: &mut Panels) {
    [Command::Open, Command::Save, Command::Export].into_iter().for_each(|command| item(ui, command, session, panels));
    ui.separator();
    let (radius_mm, thickness_mm) =
        session.scene().units.map_or((15.0, 0.8), |units| (units.radius_mm, units.thickness_mm));
    let solid = FileTask::Solid { radius_mm, thickness_mm };
    for task in [
        FileTask::SaveScene,
        FileTask::OpenBody,
        FileTask::OpenMeasurements,
        FileTask::Trajectory,
        FileTask::Matrix,
        FileTask::Plot(Figure::main(session.scene())),
        solid,
    ] {
        if ui.button(format!("{}…", super::file_dialog::title(task))).clicked() {
            panels.dialog = Some(FileDialog::new(task, session));
        }
    }
    ui.separator();
    if session.host.site.is_some() {
        link::button(ui, session, panels);
    } else {
        item(ui, Command::Quit, session, panels);
    }
}
