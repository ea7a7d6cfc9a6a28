//! The bar along the bottom: play, step, scrub, speed and loop.

use egui::{Align, Button, Id, Key, Layout, Rect, Sense, Stroke, Ui, WidgetInfo, pos2, vec2};

use super::widgets::field;
use crate::error::Result;
use crate::motion::Sample;
use crate::numbers::{parse_number, round_step, rounded, tick_label};
use crate::picture::plot::Palette;
use crate::simulation::Activity;
use crate::viewer::session::Session;
use crate::viewer::style::{colour, font};

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let frame = egui::Frame::side_top_panel(ui.style()).inner_margin(vec2(12.0, 7.0));
    egui::Panel::bottom("timeline").frame(frame).resizable(false).exact_size(48.0).show(ui, |ui| {
        let outcome = ui.horizontal_centered(|ui| {
            transport(ui, session);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let outcome = settings(ui, session);
                // A typed length that is not sound must be undone before the track is drawn to it.
                session.settle(true);
                track(ui, session);
                outcome
            })
            .inner
        });
        outcome.inner.unwrap_or_else(|error| session.refusal = Some(error));
    });
}

fn transport(ui: &mut Ui, session: &mut Session) {
    let timeline = session.timeline();
    let play =
        Button::new(if session.clock.playing { "Pause" } else { "Play" }).selected(true).min_size(vec2(66.0, 30.0));
    if ui.add(play).on_hover_text("Space").clicked() {
        session.clock.toggle(&timeline);
    }
    if ui.button("Restart").on_hover_text("R").clicked() {
        session.clock.cursor = 0.0;
    }
    for (symbol, name, steps) in [("◀", "Step back", -1.0), ("▶", "Step forward", 1.0)] {
        let button = ui.button(egui::RichText::new(symbol).size(10.0)).on_hover_text(name);
        button.widget_info(|| WidgetInfo::labeled(egui::WidgetType::Button, true, name));
        if button.clicked() {
            session.clock.step(steps, &timeline);
        }
    }
    let (fall, is_running) = (session.simulation.focused(), session.cue.as_ref().is_none_or(|cue| !cue.is_sweeping));
    if !(is_running && fall.next_phase(0.0).is_some()) {
        return;
    }
    if ui
        .add_enabled(fall.next_phase(session.moment().time).is_some(), Button::new("Next phase"))
        .on_hover_text("Jump to where pitching gives way to rolling, or the reverse (N)")
        .clicked()
    {
        session.jump_to_next_phase();
    }
}

/// Laid out from the right.
fn settings(ui: &mut Ui, session: &mut Session) -> Result<()> {
    let playback = &mut session.scene.playback;
    ui.checkbox(&mut playback.looping, "Loop");
    let menu = egui::containers::menu::MenuButton::new(format!("Speed {}×", rounded(playback.speed, 3)));
    let config =
        egui::containers::menu::MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    let (_, opened) = menu.config(config).ui(ui, |ui| {
        ui.set_width(330.0);
        super::widgets::choice(
            ui,
            "Speed",
            &mut playback.speed,
            &[("¼×", 0.25), ("½×", 0.5), ("1×", 1.0), ("2×", 2.0), ("4×", 4.0), ("8×", 8.0)],
        );
        let speed =
            super::widgets::Dial::number("Exactly", playback.speed, 0.1..=8.0, 0.1, "1 plays a cycle in ten seconds.")
                .edit(ui, &mut playback.speed);
        speed.and(
            super::widgets::Dial::number("Cycles", playback.cycles, 1.0..=60.0, 1.0, "The length of the timeline.")
                .edit(ui, &mut playback.cycles),
        )
    });
    let per_step = shown_per_unit(session);
    if let Some(typed) = field(ui, "Time", rounded(session.clock.cursor * per_step, 3)) {
        (session.clock.cursor, session.clock.playing) = (parse_number(&typed)? / per_step, false);
    }
    opened.map_or(Ok(()), |opened| opened.inner)
}

/// What one unit of the cursor reads as: a second of a slide, or a cycle in the scene's own time.
fn shown_per_unit(session: &Session) -> f64 {
    if session.timeline().is_in_seconds { 1.0 } else { session.simulation.cycle * session.moment().scales().time }
}

/// The time axis, with the stretches in which the disk rolls drawn thick.
fn track(ui: &mut Ui, session: &mut Session) {
    let (_, rect) = ui.allocate_space(vec2(ui.available_width().max(30.0), 34.0));
    let (response, rail) =
        (ui.interact(rect, Id::new("time cursor"), Sense::click_and_drag()), rect.shrink2(vec2(10.0, 0.0)));
    let timeline = session.timeline();
    session.clock.held = response.is_pointer_button_down_on();
    if let Some(pointer) = response.interact_pointer_pos() {
        session.clock.cursor = timeline.length * f64::from(((pointer.x - rail.left()) / rail.width()).clamp(0.0, 1.0));
    }
    if response.has_focus() {
        ui.memory_mut(|memory| {
            memory
                .set_focus_lock_filter(response.id, egui::EventFilter { horizontal_arrows: true, ..Default::default() })
        });
        [(Key::ArrowLeft, -5.0), (Key::ArrowRight, 5.0)]
            .into_iter()
            .filter(|&(key, _)| ui.input(|input| input.key_pressed(key)))
            .for_each(|(_, steps)| session.clock.step(steps, &timeline));
    }
    response.widget_info(|| WidgetInfo::slider(true, session.clock.cursor, "Time"));

    paint_track(ui, rail, session, response.has_focus());
    response.on_hover_text(if timeline.is_in_seconds {
        "The slide's own seconds. Drag to scrub."
    } else {
        "The time since the release. Drag to scrub. Thick stretches are rolling, thin ones pitching."
    });
}

fn paint_track(ui: &Ui, rail: Rect, session: &Session, has_focus: bool) {
    let (palette, painter, timeline) = (Palette::of(session.preferences.theme), ui.painter(), session.timeline());
    let x = |cursor: f64| rail.left() + rail.width() * (cursor / timeline.length).clamp(0.0, 1.0) as f32;
    let y = rail.top() + 10.0;
    let (own, now) = (palette.series[session.simulation.focus], session.clock.cursor);
    let bar = |from: f64, to: f64, half: f32| {
        for (to, ink) in [(to, palette.tint(0.3)), (to.min(now), own)].into_iter().filter(|(to, _)| *to >= from) {
            painter.rect_filled(
                Rect::from_x_y_ranges(x(from)..=x(to).max(x(from) + 1.5), y - half..=y + half),
                1.5,
                colour(ink),
            );
        }
    };
    bar(0.0, timeline.length, 1.5);
    let film_end = session.scene.video.seconds;
    if session.slide().is_some() && timeline.is_in_seconds && film_end < timeline.length {
        painter.vline(x(film_end), y - 9.0..=y + 6.0, Stroke::new(2.0, colour(palette.ink)));
        let corner = pos2(x(film_end) + 5.0, y - 3.0);
        painter.text(
            corner,
            egui::Align2::LEFT_BOTTOM,
            "a film moves on here",
            font(10.5, false),
            colour(palette.soft()),
        );
    }
    if !timeline.is_in_seconds {
        let (fall, cycle) = (session.simulation.focused(), session.simulation.cycle);
        let rolls = |sample: &Sample| matches!(Activity::of(&fall.trajectory, &sample.pose), Activity::Rolling { .. });
        for stretch in fall.path.chunk_by(|a, b| rolls(a) == rolls(b)).filter(|stretch| rolls(&stretch[0])) {
            bar(stretch[0].time / cycle, stretch[stretch.len() - 1].time / cycle, 4.0);
        }
    }
    let scale = shown_per_unit(session);
    let step = round_step(timeline.length * scale * 70.0 / f64::from(rail.width()));
    for tick in (0..60).map(|k| f64::from(k) * step).take_while(|&tick| tick <= timeline.length * scale) {
        let text = tick_label(tick, step) + if timeline.is_in_seconds { " s" } else { "" };
        painter.text(
            pos2(x(tick / scale), y + 9.0),
            egui::Align2::CENTER_TOP,
            text,
            font(10.5, false),
            colour(palette.soft()),
        );
    }
    let outline = Stroke::new(if has_focus { 3.0 } else { 1.5 }, colour(palette.ink));
    painter.circle(pos2(x(now), y), 6.5, colour(own), outline);
}
