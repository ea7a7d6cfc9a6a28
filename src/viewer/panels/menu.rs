//! The bar along the top. In a narrow window it has two rows.

use egui::containers::menu::{MenuButton, MenuConfig, SubMenuButton};
use egui::{Align, Button, Label, Layout, PopupCloseBehavior, RichText, ScrollArea, Ui, vec2};

use super::help::PAPER;
use super::keys::Command;
use super::{FileDialog, Panels, link, refusals, view_menu};
use crate::picture::plot::Figure;
use crate::scene::{Origin, presets};
use crate::viewer::session::{FileTask, Session};

const WIDTH_FOR_ONE_ROW: f32 = 800.0;
/// With less room left in the bar, Copy link is only in the File menu.
const WIDTH_FOR_LINK: f32 = 180.0;

pub(super) fn show(ui: &mut Ui, session: &mut Session, panels: &mut Panels) {
    let has_one_row = ui.available_width() >= WIDTH_FOR_ONE_ROW;
    let frame = egui::Frame::side_top_panel(ui.style()).inner_margin(vec2(if has_one_row { 12.0 } else { 6.0 }, 5.0));
    egui::Panel::top("menu").frame(frame).resizable(false).show(ui, |ui| {
        let row = |ui: &mut Ui, contents: &mut dyn FnMut(&mut Ui)| {
            egui::MenuBar::new().ui(ui, |ui| {
                ui.spacing_mut().button_padding.x = 7.0;
                ui.spacing_mut().item_spacing.x = 5.0;
                contents(ui);
            });
        };
        row(ui, &mut |ui| {
            lesson_controls(ui, session, panels);
            if has_one_row {
                ui.separator();
                menus(ui, session, panels);
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                button(ui, "Help", Command::Help, session, panels);
                if has_one_row {
                    shortcuts(ui, session, panels);
                }
                ui.add(Label::new(RichText::new(scene_name(session)).weak()).truncate());
            });
        });
        if !has_one_row {
            row(ui, &mut |ui| {
                menus(ui, session, panels);
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| shortcuts(ui, session, panels));
            });
        }
    });
}

fn lesson_controls(ui: &mut Ui, session: &mut Session, panels: &mut Panels) {
    /// So that Next stays under the pointer as the number grows.
    const PLACE_WIDTH: f32 = 60.0;
    ui.menu_button("Lessons", |ui| lessons(ui, session, panels));
    let place = session.contents().place_in_lecture().map(|(index, count)| format!("{} of {count}", index + 1));
    let mut framed = |ui: &mut Ui, text: &str, command: Command| {
        let button = Button::new(text).frame_when_inactive(true).fill(ui.visuals().faint_bg_color);
        if ui.add_enabled(command.is_possible(session), button).on_hover_text(command.keys_text()).clicked() {
            command.run(session, panels);
        }
    };
    framed(ui, "Back", Command::Lesson(-1));
    ui.add_sized(vec2(PLACE_WIDTH, ui.spacing().interact_size.y), Label::new(place.unwrap_or_default()));
    framed(ui, "Next", Command::Lesson(1));
    framed(ui, "Reset", Command::Reset);
}

fn menus(ui: &mut Ui, session: &mut Session, panels: &mut Panels) {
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

/// Laid out from the right.
fn shortcuts(ui: &mut Ui, session: &mut Session, panels: &mut Panels) {
    button(ui, "Present", Command::Present, session, panels);
    button(ui, "Export…", Command::Export, session, panels);
    if ui.available_width() >= WIDTH_FOR_LINK {
        link::button(ui, session, panels);
    }
    let lecture = ui.selectable_label(panels.is_strip_open, "My lecture");
    if lecture.on_hover_text("Put scenes in order, to present or to film").clicked() {
        panels.is_strip_open ^= true;
    }
}

fn scene_name(session: &Session) -> String {
    let contents = session.contents();
    let name = match (&contents.origin, contents.origin.lesson()) {
        (_, Some((built_in, _))) => built_in.lecture.title.clone(),
        (Origin::File(path), _) => path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
        _ if contents.own.lecture.title.is_empty() => "Untitled lecture".into(),
        _ => contents.own.lecture.title.clone(),
    };
    if contents.is_edited() { name + " (edited)" } else { name }
}

fn button(ui: &mut Ui, text: &str, command: Command, session: &mut Session, panels: &mut Panels) {
    if ui.button(text).on_hover_text(command.keys_text()).clicked() {
        command.run(session, panels);
    }
}

fn item(ui: &mut Ui, command: Command, session: &mut Session, panels: &mut Panels) {
    let button = Button::new(command.name()).shortcut_text(command.keys_text());
    if ui.add_enabled(command.is_possible(session), button).clicked() {
        command.run(session, panels);
        // A menu closes by itself only for the pointer.
        ui.close();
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
                    ui.close();
                }
            }
            ui.separator();
            if ui.button("Copy these to my lecture").clicked() {
                outcome = session.edit_lecture(|contents| contents.add_lessons(&built_in.lecture));
                panels.is_strip_open = true;
                ui.close();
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
            ui.close();
        }
    }
    ui.separator();
    if session.host.site.is_some() {
        link::button(ui, session, panels);
    } else {
        item(ui, Command::Quit, session, panels);
    }
}
