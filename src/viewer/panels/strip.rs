//! The user's lecture as a strip of thumbnails, with the buttons that change it.

use egui::{
    Align, Button, Label, Layout, Rect, RichText, ScrollArea, Sense, Stroke, StrokeKind, TextEdit, Ui, WidgetInfo,
    WidgetType, vec2,
};

use super::keys::Command;
use super::{Drawer, FileDialog, Panels};
use crate::error::Result;
use crate::numbers::rounded;
use crate::picture::plot::Palette;
use crate::scene::{Origin, Scene, limits};
use crate::viewer::paint::{paint, region};
use crate::viewer::session::{FileTask, Session};
use crate::viewer::style::{colour, font};

const PICTURE: egui::Vec2 = vec2(112.0, 58.0);
const CAPTION_HEIGHT: f32 = 17.0;
const GAP: f32 = 8.0;
const WIDTH_FOR_ONE_ROW: f32 = 920.0;

pub(super) fn show(ui: &mut Ui, session: &mut Session, panels: &mut Panels) {
    if !panels.is_strip_open {
        return;
    }
    let frame = egui::Frame::side_top_panel(ui.style()).inner_margin(vec2(12.0, 6.0));
    let has_one_row = ui.available_width() >= WIDTH_FOR_ONE_ROW;
    let outcome = egui::Panel::bottom("strip").frame(frame).resizable(false).show(ui, |ui| {
        let from_right = Layout::right_to_left(Align::Center);
        let changed = if has_one_row {
            let row = ui.horizontal(|ui| {
                let changed = slide_buttons(ui, session, panels);
                changed.and(ui.with_layout(from_right, |ui| lecture_buttons(ui, session, panels)).inner)
            });
            row.inner
        } else {
            let row = ui.horizontal(|ui| ui.with_layout(from_right, |ui| lecture_buttons(ui, session, panels)).inner);
            row.inner.and(ui.horizontal_wrapped(|ui| slide_buttons(ui, session, panels)).inner)
        };
        changed.and(thumbnails(ui, session, panels))
    });
    outcome.inner.unwrap_or_else(|error| session.complain(&error));
}

/// Puts the scene on show in the place of the slide that it came from, if they differ.
pub(super) fn update_slide(session: &mut Session) -> Result<()> {
    if !session.contents().slide_has_changes() {
        return Ok(());
    }
    let scene = session.scene_as_slide()?;
    session.edit_lecture(|contents| {
        contents.update_slide(scene);
        Ok(())
    })
}

fn move_slide(session: &mut Session, from: usize, to: usize) -> Result<()> {
    session.edit_lecture(|contents| {
        contents.move_slide(from, to);
        Ok(())
    })
}

fn slide_buttons(ui: &mut Ui, session: &mut Session, panels: &mut Panels) -> Result<()> {
    ui.spacing_mut().item_spacing.x = 4.0;
    let (slide, count) = (session.contents().slide(), session.contents().own.lecture.slides.len());
    let has_changes = session.contents().slide_has_changes();
    let mut button = |text: &str, is_possible: bool, is_urged: bool, hint: &str| {
        ui.add_enabled(is_possible, Button::new(text).selected(is_urged)).on_hover_text(hint).clicked()
    };
    let index = slide.unwrap_or(0);
    let mut outcome = Ok(());
    if button("Add this scene", true, slide.is_none() || has_changes, "Make a new slide of what the window shows") {
        outcome = session.scene_as_slide().and_then(|scene| session.edit_lecture(|contents| contents.add_slide(scene)));
        if session.scene().title.is_empty() {
            panels.open_drawer = Some(Drawer::Slide);
        }
    }
    if button("Update", has_changes, false, "Replace this slide with what the window shows") {
        outcome = update_slide(session);
    }
    let is_open = panels.open_drawer == Some(Drawer::Slide);
    if button("Words and timing", slide.is_some(), is_open, "This slide's title, captions, length and motion") {
        panels.open_drawer = (!is_open).then_some(Drawer::Slide);
    }
    if button("Duplicate", slide.is_some(), false, "Put a copy after this slide") {
        outcome = session.edit_lecture(|contents| contents.duplicate_slide(index));
    }
    if button("Earlier", index > 0, false, "Move this slide up the order. You can also drag it.") {
        outcome = move_slide(session, index, index - 1);
    }
    if button("Later", slide.is_some() && index + 1 < count, false, "Move this slide down the order") {
        outcome = move_slide(session, index, index + 1);
    }
    if button("Delete", slide.is_some(), false, "Undo brings it back") {
        outcome = session.edit_lecture(|contents| contents.delete_slide(index));
    }
    outcome
}

/// Laid out from the right.
fn lecture_buttons(ui: &mut Ui, session: &mut Session, panels: &mut Panels) -> Result<()> {
    let own = session.contents().own.clone();
    let has_slides = !own.lecture.slides.is_empty();
    if ui.add_enabled(has_slides, Button::new("Present from 1")).clicked() {
        session.open(Origin::Slide(0))?;
        Command::Present.run(session, panels);
    }
    if ui.add_enabled(has_slides, Button::new("Save lecture…").selected(own.is_unsaved())).clicked() {
        panels.dialog = Some(FileDialog::new(FileTask::SaveLecture, session));
    }
    if ui.add_enabled(has_slides, Button::new("New")).on_hover_text("Start another lecture").clicked() {
        session.notice = session.host.set_aside(&own);
        session.edit_lecture(|contents| {
            contents.start_new_lecture();
            Ok(())
        })?;
    }
    if has_slides && ui.available_width() > 150.0 {
        let seconds: f64 = own.lecture.slides.iter().map(|slide| slide.scene.video.seconds).sum();
        ui.weak(format!("{} s", rounded(seconds, 3)));
        let mut title = own.lecture.title.clone();
        let field =
            TextEdit::singleline(&mut title).hint_text("The lecture's title").char_limit(limits::TEXT_CHARACTERS);
        if ui.add(field.desired_width((ui.available_width() - 20.0).min(220.0))).changed() {
            session.edit_lecture(|contents| {
                contents.rename_lecture(title);
                Ok(())
            })?;
        }
    }
    Ok(())
}

fn thumbnails(ui: &mut Ui, session: &mut Session, panels: &mut Panels) -> Result<()> {
    let lecture = session.contents().own.lecture.clone();
    if lecture.slides.is_empty() {
        let hint = "A lecture is a list of scenes, to present or to export as one film. Set up a scene and add it, \
                    or copy a whole topic from the Lessons menu.";
        ui.add(Label::new(RichText::new(hint).weak()).wrap());
        return Ok(());
    }
    let (pitch, count) = (PICTURE.x + GAP, lecture.slides.len());
    let mut outcome = Ok(());
    ScrollArea::horizontal().show(ui, |ui| {
        let (row, _) =
            ui.allocate_exact_size(vec2(pitch * count as f32, PICTURE.y + CAPTION_HEIGHT + 4.0), Sense::hover());
        let place = |index: usize| {
            Rect::from_min_size(row.min + vec2(pitch * index as f32 + 2.0, 2.0), PICTURE + vec2(0.0, CAPTION_HEIGHT))
        };
        let seen = ui.id().with("slide in view");
        if ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(seen), session.contents().slide()))
            != session.contents().slide()
        {
            session.contents().slide().into_iter().for_each(|index| ui.scroll_to_rect(place(index), None));
        }
        for (index, slide) in lecture.slides.iter().enumerate().filter(|(index, _)| ui.is_rect_visible(place(*index))) {
            let response = ui.interact(place(index), ui.id().with(index), Sense::CLICK | Sense::DRAG);
            response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, format!("Slide {}", index + 1)));
            thumbnail(ui, place(index), index, &slide.scene, session, panels);
            if response.clicked() {
                outcome = session.open(Origin::Slide(index));
            }
            if let Some(pointer) =
                response.interact_pointer_pos().filter(|_| response.dragged() || response.drag_stopped())
            {
                let target = (((pointer.x - row.left()) / pitch).max(0.0) as usize).min(count - 1);
                let edge =
                    if target > index { place(target).right() + 0.5 * GAP } else { place(target).left() - 0.5 * GAP };
                ui.painter().vline(edge, row.y_range(), Stroke::new(3.0, ui.visuals().text_color()));
                if response.drag_stopped() {
                    outcome = move_slide(session, index, target);
                }
            }
            response.on_hover_text(format!("{}\n{} s", slide.scene.title, rounded(slide.scene.video.seconds, 3)));
        }
    });
    outcome
}

fn thumbnail(ui: &Ui, rect: Rect, index: usize, scene: &Scene, session: &Session, panels: &mut Panels) {
    let (palette, picture) = (Palette::of(session.preferences.theme), Rect::from_min_size(rect.min, PICTURE));
    paint(&ui.painter_at(picture), panels.thumbnails.draw(scene, region(picture), palette));
    let is_open = session.contents().slide() == Some(index);
    if is_open {
        ui.painter().rect_stroke(picture, 2.0, Stroke::new(2.0, colour(palette.ink)), StrokeKind::Outside);
    }
    let ink = colour(if is_open { palette.ink } else { palette.soft() });
    let mut name =
        egui::text::LayoutJob::simple_singleline(format!("{}  {}", index + 1, scene.title), font(12.0, false), ink);
    name.wrap = egui::text::TextWrapping::truncate_at_width(PICTURE.x);
    ui.painter().galley(picture.left_bottom() + vec2(0.0, 3.0), ui.painter().layout_job(name), ink);
}
