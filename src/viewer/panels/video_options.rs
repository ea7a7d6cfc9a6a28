//! The export dialog's choices. They live in the scene, so that a saved scene remakes the video.

use std::path::Path;

use egui::{TextEdit, Ui};

use super::widgets::{choice, field, label, number_field};
use crate::error::Result;
use crate::export::video::Format;
use crate::numbers::{parse_angle_deg, parse_radius};
use crate::scene::{Scene, Span, Sweep, Swept, Theme, Video, VideoCamera, Views, limits};
use crate::viewer::session::Session;

pub(super) fn show(ui: &mut Ui, session: &mut Session, path: &mut String) -> Result<()> {
    let (cursor, cycle) = (session.clock.cursor, session.simulation.cycle);
    let (from_centre, video) = (session.scene.disks[0].from_centre, &mut session.scene.video);
    let format = format(ui, path, video, cursor);
    choice(ui, "Size", &mut video.size, &Video::SIZES);
    let mut results = vec![numbers(ui, video, format)];
    choice(
        ui,
        "Views",
        &mut video.views,
        &[("3D alone", Views::Scene), ("With the phase plane", Views::PhasePlane), ("All", Views::All)],
    );
    choice(ui, "Theme", &mut video.theme, &[("Dark", Theme::Dark), ("Light", Theme::Light)]);
    choice(
        ui,
        "Camera",
        &mut video.camera,
        &[
            ("As on screen", VideoCamera::AsOnScreen),
            ("Following", VideoCamera::Following),
            ("Circling", VideoCamera::Circling),
        ],
    );
    results.push(ui.horizontal(|ui| start(ui, video, cursor)).inner);
    if format != Some(Format::Still) {
        results.push(ui.horizontal(|ui| span(ui, &mut video.span, cycle)).inner);
        results.push(ui.horizontal(|ui| sweep(ui, &mut video.sweep, from_centre)).inner);
    }
    ui.horizontal_wrapped(|ui| {
        ui.checkbox(&mut video.titles, "Show the title and caption");
        if video.transparent || format.is_some_and(Format::can_be_transparent) {
            ui.checkbox(&mut video.transparent, "Transparent background");
        }
    });
    words(ui, &mut session.scene);
    results.into_iter().collect()
}

pub(super) fn words(ui: &mut Ui, scene: &mut Scene) {
    for (name, text) in [("Title", &mut scene.title), ("Caption", &mut scene.caption)] {
        ui.horizontal(|ui| {
            let name = label(ui, name);
            ui.add(TextEdit::singleline(text).char_limit(limits::TEXT_CHARACTERS).desired_width(f32::INFINITY))
                .labelled_by(name.id);
        });
    }
}

/// The file's extension decides the format, so choosing one changes that.
fn format(ui: &mut Ui, path: &mut String, video: &mut Video, cursor: f64) -> Option<Format> {
    let formats = [
        ("MP4", Format::Mp4, "mp4"),
        ("Looping GIF", Format::Gif, "gif"),
        ("PNG still", Format::Still, "png"),
        ("Numbered PNGs", Format::Frames, ""),
    ];
    let before = Format::of(Path::new(path)).ok();
    let mut chosen = before;
    choice(ui, "Format", &mut chosen, &formats.map(|(name, format, _)| (name, Some(format))));
    if let Some((_, format, extension)) =
        formats.into_iter().find(|(_, format, _)| chosen == Some(*format) && chosen != before)
    {
        *path =
            Path::new(path.trim_end_matches(std::path::is_separator)).with_extension(extension).display().to_string();
        video.transparent &= format.can_be_transparent();
        // A still is wanted of the moment on screen.
        if format == Format::Still || before == Some(Format::Still) {
            video.start = if format == Format::Still { rounded_cycles(cursor) } else { 0.0 };
        }
    }
    chosen
}

fn rounded_cycles(cursor: f64) -> f64 {
    (1e3 * cursor).round() / 1e3
}

fn numbers(ui: &mut Ui, video: &mut Video, format: Option<Format>) -> Result<()> {
    let whole = |ui: &mut Ui, name: &str, value: &mut u32, after: &str| {
        let mut number = f64::from(*value);
        let outcome = number_field(ui, name, &mut number);
        *value = number.round() as u32;
        ui.weak(after);
        outcome
    };
    let row = ui.horizontal(|ui| {
        label(ui, "");
        let size = whole(ui, "Width", &mut video.size.0, "×").and(whole(ui, "Height", &mut video.size.1, "pixels"));
        if format == Some(Format::Still) {
            return size;
        }
        let timing = number_field(ui, "Seconds", &mut video.seconds);
        ui.weak("s at");
        let rate = number_field(ui, "Frame rate", &mut video.fps);
        ui.weak("fps");
        size.and(timing).and(rate)
    });
    row.inner
}

fn start(ui: &mut Ui, video: &mut Video, cursor: f64) -> Result<()> {
    label(ui, "Start");
    ui.selectable_value(&mut video.start, 0.0, "At the release");
    ui.selectable_value(&mut video.start, rounded_cycles(cursor), "At the cursor");
    number_field(ui, "Start", &mut video.start).inspect(|()| drop(ui.weak("cycles")))
}

fn span(ui: &mut Ui, span: &mut Span, cycle: f64) -> Result<()> {
    label(ui, "Span");
    for (text, option) in [
        ("As it plays", Span::Playback),
        ("Cycles", Span::Cycles(1.0)),
        ("Model time", Span::Time(cycle.round().min(*limits::VIDEO_TIME.end()))),
    ] {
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
    label(ui, "Sweep").on_hover_text("Moves one of disk 1's values during the video, to show the orbit changing.");
    ui.selectable_value(sweep, None, "Nothing");
    for (text, of, to) in [
        ("pitch", Swept::Pitch, if from_centre { -20.0 } else { 20.0 }),
        ("roll", Swept::Roll, 170.0),
        ("curvature", Swept::Radius, 1.0),
    ] {
        if ui.selectable_label(sweep.is_some_and(|sweep| sweep.of == of), text).clicked() {
            *sweep = Some(Sweep { of, to });
        }
    }
    let Some(Sweep { of, to }) = sweep else { return Ok(()) };
    ui.weak(match of {
        Swept::Radius => "to Rc",
        Swept::Pitch if from_centre => "to centre +",
        _ => "to degrees",
    });
    let parse = if *of == Swept::Radius { parse_radius } else { parse_angle_deg };
    field(ui, "Sweep end", to.to_string()).map_or(Ok(()), |typed| parse(&typed).map(|end| *to = end))
}
