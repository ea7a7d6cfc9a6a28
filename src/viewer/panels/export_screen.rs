//! Exporting takes over the window: the film's real frame with a scrubber, and the dialog beside it.

use egui::emath::TSTransform;
use egui::{Id, Key, LayerId, Order, Rect, Slider, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use super::Panels;
use super::fade;
use super::widgets::refusals::{self, Place};
use crate::picture::plot::{Figure, Palette};
use crate::viewer::frame::{draw_cue, slide_scale};
use crate::viewer::paint::point;
use crate::viewer::render::Shown;
use crate::viewer::session::{FilmOf, Preview, Session};
use crate::viewer::style::colour;

const DIALOG_WIDTH: f32 = 490.0;

/// Starts and ends the preview with the dialog.
pub(super) fn is_wanted(session: &mut Session, panels: &mut Panels) -> bool {
    let is_wanted = panels.dialog.as_ref().is_some_and(|dialog| dialog.is_for_video());
    if !is_wanted {
        session.player.end_preview();
    } else if session.player.preview.is_none() {
        let subject = if session.contents().slide().is_some() { FilmOf::OwnLecture } else { FilmOf::Scene };
        session.player.start_preview(subject);
    }
    is_wanted
}

/// `elapsed` is the time since the last frame.
pub(super) fn show(ui: &mut Ui, session: &mut Session, panels: &mut Panels, elapsed: f64) -> Shown {
    let frame = egui::Frame::side_top_panel(ui.style()).inner_margin(14.0);
    let is_escaped = ui.input(|input| input.key_pressed(Key::Escape)) && !ui.ctx().any_popup_open();
    let Some(dialog) = &mut panels.dialog else { return Shown::default() };
    let room = ui.available_size();
    let panel = if room.x > room.y {
        egui::Panel::right("export").exact_size(DIALOG_WIDTH.min(0.64 * room.x))
    } else {
        egui::Panel::bottom("export below").exact_size(0.6 * room.y)
    };
    let is_done = panel.frame(frame).resizable(false).show(ui, |ui| dialog.contents(ui, session)).inner.is_some();
    let length = session.running_order().map_or(0.0, |order| order.video.seconds);
    if let Some(preview) = &mut session.player.preview {
        let panel = egui::Panel::bottom("scrubber").frame(frame).resizable(false);
        panel.show(ui, |ui| scrubber(ui, preview, length, elapsed));
    }
    let cover = panels.fade.prepare_preview(ui, session);
    panels.update(ui, session);
    let shown = picture(ui, session, cover).unwrap_or_default();
    if is_done || is_escaped {
        panels.dialog = None;
        refusals::withdraw(ui.ctx(), Place::Dialog);
        ui.ctx().request_repaint();
    }
    shown
}

fn scrubber(ui: &mut Ui, preview: &mut Preview, length: f64, elapsed: f64) {
    if preview.playing && preview.held_frame.is_none() {
        preview.seconds = (preview.seconds + elapsed) % length.max(1e-3);
    }
    preview.seconds = preview.seconds.min(length);
    ui.horizontal(|ui| {
        let button = egui::Button::new(if preview.playing { "Pause" } else { "Play" }).min_size(vec2(66.0, 26.0));
        if ui.add(button).clicked() {
            preview.playing ^= true;
        }
        ui.spacing_mut().slider_width = (ui.available_width() - 110.0).max(20.0);
        let slider = ui.add(Slider::new(&mut preview.seconds, 0.0..=length).show_value(false).trailing_fill(true));
        slider.widget_info(|| WidgetInfo::slider(true, preview.seconds, "Preview time"));
        preview.playing &= !slider.is_pointer_button_down_on();
        ui.weak(format!("{:.1} of {length:.1} s", preview.seconds));
    });
}

/// Laid out on the film's own page, and then scaled to fit.
fn picture(ui: &Ui, session: &Session, cover: f64) -> Option<Shown> {
    let (room, cue) = (ui.available_rect_before_wrap(), session.player.cue.as_ref()?);
    let pixels = vec2(cue.scene.video.size.0 as f32, cue.scene.video.size.1 as f32);
    let page = Rect::from_min_size(egui::Pos2::ZERO, pixels / slide_scale(pixels, Figure::in_video(&cue.scene).len()));
    let scale = (room.shrink(16.0).size() / page.size()).min_elem().max(0.01);
    let shown = Rect::from_center_size(room.center(), page.size() * scale);

    let palette = Palette::of(session.preferences.theme);
    let outside = [
        room.with_max_y(shown.top()),
        room.with_min_y(shown.bottom()),
        room.with_max_x(shown.left()),
        room.with_min_x(shown.right()),
    ];
    for rect in outside {
        ui.painter().rect_filled(rect, 0.0, colour(palette.stage));
    }
    ui.painter().rect_stroke(shown, 0.0, Stroke::new(1.0, colour(palette.tint(0.4))), StrokeKind::Outside);

    let layer = LayerId::new(Order::Middle, Id::new("preview"));
    ui.ctx().set_transform_layer(layer, TSTransform::new(shown.min.to_vec2(), scale));
    let mut film = draw_cue(&egui::Painter::new(ui.ctx().clone(), layer, page), page, cue, session.simulation());
    film.stage.as_mut()?.place_on_page(point(shown.min), scale.into());
    if cover > 0.0 {
        fade::lay_over(ui, shown, cover);
    }
    if cue.scene.video.transparent {
        // A window cannot show what is clear, so that shows as the theme's plain colour.
        film.background = colour(Palette::of(cue.scene.video.theme).stage);
    }
    Some(film)
}
