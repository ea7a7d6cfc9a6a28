//! The bar along the bottom: play, step, scrub, speed and loop.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Align, Button, Id, Key, Layout, Rect, Sense, Stroke, Ui, WidgetInfo, pos2, vec2};

use super::widgets::{Dial, choice, field, refusals};
use crate::error::Result;
use crate::motion::Sample;
use crate::numbers::{parse_number, round_step, rounded, tick_label};
use crate::picture::plot::Palette;
use crate::scene::Playback;
use crate::simulation::Activity;
use crate::viewer::session::Session;
use crate::viewer::style::{colour, font};

const WIDTH_FOR_ONE_ROW: f32 = 740.0;
const TRACK_HEIGHT: f32 = 34.0;

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let frame = egui::Frame::side_top_panel(ui.style()).inner_margin(vec2(12.0, 7.0));
    let has_one_row = ui.available_width() >= WIDTH_FOR_ONE_ROW;
    let height = if has_one_row { 48.0 } else { 78.0 };
    egui::Panel::bottom("timeline").frame(frame).resizable(false).exact_size(height).show(ui, |ui| {
        let mut outcome = Ok(());
        let from_right = Layout::right_to_left(Align::Center);
        let row = |height: f32| (vec2(ui.available_width(), height), Layout::left_to_right(Align::Center));
        let [first, second] = [TRACK_HEIGHT, ui.spacing().interact_size.y].map(row);
        ui.allocate_ui_with_layout(first.0, first.1, |ui| {
            play(ui, session);
            if has_one_row {
                transport(ui, session);
            }
            ui.with_layout(from_right, |ui| {
                if has_one_row {
                    outcome = settings(ui, session);
                }
                outcome = outcome.clone().and(time(ui, session));
                track(ui, session);
            });
        });
        if !has_one_row {
            ui.allocate_ui_with_layout(second.0, second.1, |ui| {
                transport(ui, session);
                outcome = outcome.clone().and(ui.with_layout(from_right, |ui| settings(ui, session)).inner);
            });
        }
        refusals::report(ui.ctx(), outcome);
    });
}

fn play(ui: &mut Ui, session: &mut Session) {
    let timeline = session.player.timeline(session.scene());
    let text = if session.player.clock.playing { "Pause" } else { "Play" };
    if ui.add(Button::new(text).selected(true).min_size(vec2(66.0, 30.0))).on_hover_text("Space").clicked() {
        session.player.clock.toggle(&timeline);
    }
}

fn transport(ui: &mut Ui, session: &mut Session) {
    let timeline = session.player.timeline(session.scene());
    if ui.button("Restart").on_hover_text("R").clicked() {
        session.player.clock.cursor = 0.0;
    }
    for (symbol, name, steps) in [("◀", "Step back", -1.0), ("▶", "Step forward", 1.0)] {
        let button = ui.button(egui::RichText::new(symbol).size(10.0)).on_hover_text(name);
        button.widget_info(|| WidgetInfo::labeled(egui::WidgetType::Button, true, name));
        if button.clicked() {
            session.player.clock.step(steps, &timeline);
        }
    }
    let (fall, is_running) =
        (session.simulation().focused(), session.player.cue.as_ref().is_none_or(|cue| !cue.is_sweeping));
    if !(is_running && fall.next_phase(0.0).is_some()) {
        return;
    }
    if ui
        .add_enabled(fall.next_phase(session.moment().time).is_some(), Button::new("Next phase"))
        .on_hover_text("Jump to where pitching gives way to rolling, or the reverse (N)")
        .clicked()
    {
        session.player.jump_to_next_phase();
    }
}

/// Laid out from the right.
fn settings(ui: &mut Ui, session: &mut Session) -> Result<()> {
    session.edit(|scene, _| {
        let playback = &mut scene.playback;
        ui.checkbox(&mut playback.looping, "Loop");
        let stays_open = MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
        let menu = MenuButton::new(format!("Speed {}×", rounded(playback.speed, 3))).config(stays_open);
        menu.ui(ui, |ui| speed_menu(ui, playback)).1.map_or(Ok(()), |opened| opened.inner)
    })
}

fn speed_menu(ui: &mut Ui, playback: &mut Playback) -> Result<()> {
    ui.set_width(330.0);
    let speeds = [("¼×", 0.25), ("½×", 0.5), ("1×", 1.0), ("2×", 2.0), ("4×", 4.0), ("8×", 8.0)];
    choice(ui, "Speed", &mut playback.speed, &speeds);
    let speed = Dial::number("Exactly", playback.speed, 0.1..=8.0, 0.1, "1 plays a cycle in ten seconds.");
    let outcome = speed.edit(ui, &mut playback.speed);
    let cycles = Dial::number("Cycles", playback.cycles, 1.0..=60.0, 1.0, "The length of the timeline.");
    outcome.and(cycles.edit(ui, &mut playback.cycles))
}

fn time(ui: &mut Ui, session: &mut Session) -> Result<()> {
    let (per_unit, clock) = (shown_per_unit(session), &mut session.player.clock);
    if let Some(typed) = field(ui, "Time", rounded(clock.cursor * per_unit, 3)) {
        clock.cursor = parse_number(&typed)? / per_unit;
        clock.playing = false;
    }
    Ok(())
}

/// What one unit of the cursor reads as: a second of a slide, or a cycle in the scene's own time.
fn shown_per_unit(session: &Session) -> f64 {
    if session.player.timeline(session.scene()).is_in_seconds {
        1.0
    } else {
        session.simulation().cycle * session.moment().scales().time
    }
}

/// The time axis, with the stretches in which the disk rolls drawn thick.
fn track(ui: &mut Ui, session: &mut Session) {
    let (_, rect) = ui.allocate_space(vec2(ui.available_width().max(30.0), TRACK_HEIGHT));
    let (response, rail) =
        (ui.interact(rect, Id::new("time cursor"), Sense::click_and_drag()), rect.shrink2(vec2(10.0, 0.0)));
    let timeline = session.player.timeline(session.scene());
    session.player.clock.held |= response.is_pointer_button_down_on();
    if let Some(pointer) = response.interact_pointer_pos() {
        session.player.clock.cursor =
            timeline.length * f64::from(((pointer.x - rail.left()) / rail.width()).clamp(0.0, 1.0));
    }
    if response.has_focus() {
        ui.memory_mut(|memory| {
            memory
                .set_focus_lock_filter(response.id, egui::EventFilter { horizontal_arrows: true, ..Default::default() })
        });
        [(Key::ArrowLeft, -5.0), (Key::ArrowRight, 5.0)]
            .into_iter()
            .filter(|&(key, _)| ui.input(|input| input.key_pressed(key)))
            .for_each(|(_, steps)| session.player.clock.step(steps, &timeline));
    }
    response.widget_info(|| WidgetInfo::slider(true, session.player.clock.cursor, "Time"));

    paint_track(ui, rail, session, response.has_focus());
    response.on_hover_text(if timeline.is_in_seconds {
        "The slide's own seconds. Drag to scrub."
    } else {
        "The time since the release. Drag to scrub. Thick stretches are rolling, thin ones pitching."
    });
}

fn paint_track(ui: &Ui, rail: Rect, session: &Session, has_focus: bool) {
    let (palette, painter, timeline) =
        (Palette::of(session.preferences.theme), ui.painter(), session.player.timeline(session.scene()));
    let x = |cursor: f64| rail.left() + rail.width() * (cursor / timeline.length).clamp(0.0, 1.0) as f32;
    let y = rail.top() + 10.0;
    let (own, now) = (palette.series[session.simulation().focus], session.player.clock.cursor);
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
    let film_end = session.scene().video.seconds;
    if session.contents().slide().is_some() && timeline.is_in_seconds && film_end < timeline.length {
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
    if !timeline.is_in_seconds && session.simulation().together.is_none() {
        let (fall, cycle) = (session.simulation().focused(), session.simulation().cycle);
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
