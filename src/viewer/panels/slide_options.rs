//! How a scene plays as a slide or a video: its words, its length and its motion.

use egui::{Key, Modifiers, Response, TextEdit, Ui};

use super::Panels;
use super::widgets::{choice, field, label, number_field, quantity_field, warning};
use crate::error::Result;
use crate::numbers::{parse_angle_deg, parse_radius, parse_seconds};
use crate::scene::{Entrance, Scene, Span, Sweep, Swept, Video, VideoCamera, Views, latex, limits};
use crate::viewer::notice::sentence;
use crate::viewer::session::Session;

/// The drawer for the open slide. What is changed here goes straight into the lecture, unless the scene has other
/// changes, which may be meant for a new slide.
pub(super) fn drawer(ui: &mut Ui, session: &mut Session, _: &mut Panels) -> Result<()> {
    let Some(index) = session.contents().slide() else {
        ui.weak("Click a slide in the strip, or add this scene to it.");
        return Ok(());
    };
    let had_changes = session.contents().slide_has_changes();
    let edited = session.edit(|scene, player| {
        let outcome = words(ui, scene).and(length(ui, &mut scene.video));
        if index > 0 {
            let entrances = [("Fade in", Entrance::Fade), ("Morph", Entrance::Morph), ("Cut", Entrance::Cut)];
            choice(ui, "Entrance", &mut scene.video.enter, &entrances);
        }
        outcome.and(motion(ui, scene, player.cycles_fallen(), player.simulation.cycle))
    });
    if let Some(trouble) = session.player.cue.as_ref().and_then(|cue| cue.trouble.as_ref()) {
        warning(ui, &sentence(&trouble.to_string()));
    }
    edited?;
    if had_changes { Ok(()) } else { super::strip::update_slide(session) }
}

/// Returns its label.
pub(super) fn text_row(ui: &mut Ui, name: &str, text: &mut String) -> Response {
    let row = ui.horizontal_top(|ui| {
        let name = label(ui, name);
        let edit =
            TextEdit::multiline(text).desired_rows(1).char_limit(limits::TEXT_CHARACTERS).desired_width(f32::INFINITY);
        let field = ui.add(edit.return_key(None)).labelled_by(name.id);
        if field.has_focus() && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Enter)) {
            field.surrender_focus();
        }
        if field.lost_focus() {
            *text = latex::typeset(text);
        }
        name
    });
    row.inner
}

pub(super) fn words(ui: &mut Ui, scene: &mut Scene) -> Result<()> {
    text_row(ui, "Title", &mut scene.title);
    let outcome = captions(ui, scene);
    questions(ui, scene);
    outcome
}

pub(super) fn captions(ui: &mut Ui, scene: &mut Scene) -> Result<()> {
    text_row(ui, "Caption", &mut scene.caption);
    let (mut outcome, mut removed) = (Ok(()), None);
    for (index, (seconds, text)) in scene.later_captions.iter_mut().enumerate() {
        ui.horizontal(|ui| {
            label(ui, "Then from");
            outcome =
                outcome.clone().and(quantity_field(ui, &format!("Caption {} time", index + 2), seconds, parse_seconds));
            ui.weak("s");
            if ui.button("Remove").clicked() {
                removed = Some(index);
            }
        });
        text_row(ui, &format!("Caption {}", index + 2), text);
    }
    if let Some(index) = removed {
        scene.later_captions.remove(index);
    }
    ui.horizontal(|ui| {
        label(ui, "");
        if scene.later_captions.len() < limits::LATER_CAPTIONS && ui.button("Add a later caption").clicked() {
            let last = scene.later_captions.last().map_or(0.0, |(seconds, _)| *seconds);
            scene.later_captions.push(((5.0 * (last + scene.video.seconds)).round() / 10.0, String::new()));
        }
    });
    outcome
}

/// A film leaves these out.
fn questions(ui: &mut Ui, scene: &mut Scene) {
    text_row(ui, "Predict", &mut scene.prediction)
        .on_hover_text("A question to put first. The title, the caption and the fall wait until Reveal is pressed.");
    text_row(ui, "To try", &mut scene.exercise);
    text_row(ui, "Answer", &mut scene.answer)
        .on_hover_text("To what is to be tried. It is shown when it is asked for.");
}

pub(super) fn length(ui: &mut Ui, video: &mut Video) -> Result<()> {
    let row = ui.horizontal_wrapped(|ui| {
        label(ui, "Length");
        let outcome = quantity_field(ui, "Seconds", &mut video.seconds, parse_seconds);
        ui.weak("s");
        ui.checkbox(&mut video.seamless, "Seamless loop")
            .on_hover_text("For a motion that repeats: the last frame leads back into the first.");
        outcome
    });
    row.inner
}

/// `cursor` is where the fall is now, in cycles, and `cycle` is the time of one.
pub(super) fn motion(ui: &mut Ui, scene: &mut Scene, cursor: f64, cycle: f64) -> Result<()> {
    let (from_centre, video) = (scene.disks[0].from_centre, &mut scene.video);
    let outcomes = [
        ui.horizontal_wrapped(|ui| start(ui, video, cursor)).inner,
        ui.horizontal_wrapped(|ui| span(ui, &mut video.span, cycle, scene.playback.cycles)).inner,
        sweep(ui, &mut video.sweep, from_centre),
    ];
    let cameras = [
        ("As set", VideoCamera::AsOnScreen),
        ("Following", VideoCamera::Following),
        ("Circling", VideoCamera::Circling),
    ];
    choice(ui, "Camera", &mut video.camera, &cameras);
    let views =
        [("As shown", Views::AsOnScreen), ("3D", Views::Scene), ("3D + plane", Views::PhasePlane), ("All", Views::All)];
    choice(ui, "Views", &mut video.views, &views);
    outcomes.into_iter().collect()
}

pub(super) fn rounded_cycles(cursor: f64) -> f64 {
    (1e3 * cursor).round() / 1e3
}

fn start(ui: &mut Ui, video: &mut Video, cursor: f64) -> Result<()> {
    label(ui, "Start after");
    let outcome = number_field(ui, "Start", &mut video.start);
    ui.weak("cycles");
    if ui.button("From now").on_hover_text("Start where the fall is now").clicked() {
        video.start = rounded_cycles(cursor);
    }
    outcome
}

fn span(ui: &mut Ui, span: &mut Span, cycle: f64, whole_fall: f64) -> Result<()> {
    label(ui, "Pace").on_hover_text("How much of the fall fits into the length. With 0 cycles, time stands still.");
    ui.spacing_mut().item_spacing.x = 3.0;
    let options = [
        ("As now", Span::Playback),
        ("Fit cycles", Span::Cycles(whole_fall)),
        ("Fit time", Span::Time(cycle.round().min(*limits::VIDEO_TIME.end()))),
    ];
    for (text, option) in options {
        if ui.selectable_label(std::mem::discriminant(span) == std::mem::discriminant(&option), text).clicked() {
            *span = option;
        }
    }
    match span {
        Span::Playback => Ok(()),
        Span::Cycles(length) | Span::Time(length) => number_field(ui, "Span", length),
    }
}

fn sweep(ui: &mut Ui, sweep: &mut Option<Sweep>, from_centre: bool) -> Result<()> {
    ui.horizontal_wrapped(|ui| {
        label(ui, "Vary").on_hover_text("Moves one of disk 1's values from start to end, to show the orbit changing.");
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.selectable_value(sweep, None, "Nothing");
        let options = [
            ("pitch", Swept::Pitch, if from_centre { -20.0 } else { 20.0 }),
            ("roll", Swept::Roll, 170.0),
            ("curvature", Swept::Radius, 1.0),
        ];
        for (text, of, to) in options {
            if ui.selectable_label(sweep.is_some_and(|sweep| sweep.of == of), text).clicked() {
                *sweep = Some(Sweep { of, to, eased: true });
            }
        }
    });
    let Some(Sweep { of, to, eased }) = sweep else { return Ok(()) };
    let row = ui.horizontal(|ui| {
        label(
            ui,
            match of {
                Swept::Radius => "to radius",
                Swept::Pitch if from_centre => "to centre +",
                _ => "to",
            },
        );
        let parse = if *of == Swept::Radius { parse_radius } else { parse_angle_deg };
        let typed = field(ui, "Sweep end", to.to_string());
        ui.checkbox(eased, "Gently").on_hover_text("Rest at both ends, and ease in and out");
        typed.map_or(Ok(()), |typed| parse(&typed).map(|end| *to = end))
    });
    row.inner
}
