//! The export dialog's choices, the common ones first. They live in the scene, so that a saved scene remakes the video.

use std::path::Path;

use egui::{CollapsingHeader, Ui};

use super::slide_options::{self, rounded_cycles};
use super::widgets::{choice, field, label, number_field};
use crate::error::Result;
use crate::export::video::Format;
use crate::scene::lecture::Lecture;
use crate::scene::{Scene, SlideRange, Theme, Video};
use crate::viewer::session::{FilmOf, Session};

pub(super) fn show(ui: &mut Ui, session: &mut Session, path: &mut String) -> Result<()> {
    let chosen = subject(ui, session).and(title(ui, session));
    let Some(preview) = session.player.preview else { return Ok(()) };
    let is_one_scene = session.contents().filmed_lecture(preview.subject).is_none();
    let mut with_subtitles = preview.with_subtitles;
    let edited = session.edit(|scene, player| {
        let outcome = common_choices(ui, scene, path, is_one_scene.then_some(preview.cursor), &mut with_subtitles);
        outcome.and(more_choices(ui, scene, is_one_scene, [preview.cursor, player.simulation.cycle]))
    });
    session.player.preview.iter_mut().for_each(|preview| preview.with_subtitles = with_subtitles);
    chosen.and(edited)
}

/// A built-in lecture keeps its own.
fn title(ui: &mut Ui, session: &mut Session) -> Result<()> {
    let mut title = session.film_title().to_owned();
    let subject = session.player.preview.map_or(FilmOf::Scene, |preview| preview.subject);
    ui.add_enabled_ui(subject != FilmOf::Lessons, |ui| slide_options::text_row(ui, "Title", &mut title));
    match subject {
        _ if title == session.film_title() => Ok(()),
        FilmOf::OwnLecture => session.edit_lecture(|contents| {
            contents.rename_lecture(title);
            Ok(())
        }),
        FilmOf::Scene | FilmOf::Lessons => session.change(|scene| scene.title = title),
    }
}

/// `cursor` is where the fall was in cycles, if one scene is filmed.
fn common_choices(
    ui: &mut Ui,
    scene: &mut Scene,
    path: &mut String,
    cursor: Option<f64>,
    with_subtitles: &mut bool,
) -> Result<()> {
    let video = &mut scene.video;
    let format = format(ui, path, video, cursor);
    choice(ui, "Size", &mut video.size, &Video::SIZES);
    choice(ui, "Theme", &mut video.theme, &[("Dark", Theme::Dark), ("Light", Theme::Light)]);
    if video.transparent || format.is_some_and(Format::can_be_transparent) {
        ui.horizontal(|ui| {
            label(ui, "");
            ui.checkbox(&mut video.transparent, "Transparent background");
        });
    }
    let mut outcome = Ok(());
    if format != Some(Format::Still) {
        outcome = ui.horizontal_wrapped(|ui| frame_rate(ui, video)).inner;
        if cursor.is_some() {
            outcome = outcome.and(slide_options::length(ui, video));
        }
    }
    *with_subtitles &= format == Some(Format::Mp4);
    if format == Some(Format::Mp4) {
        ui.horizontal(|ui| {
            label(ui, "");
            ui.checkbox(with_subtitles, "Subtitles and transcript")
                .on_hover_text("Writes the titles and captions beside the film, as .vtt, .srt and .txt");
        });
    }
    outcome
}

/// `cursor` is where the fall was in cycles, and `cycle` is the time of one.
fn more_choices(ui: &mut Ui, scene: &mut Scene, is_one_scene: bool, [cursor, cycle]: [f64; 2]) -> Result<()> {
    let more = CollapsingHeader::new("More choices").show_unindented(ui, |ui| {
        let size = ui.horizontal(|ui| pixels(ui, &mut scene.video)).inner;
        if !is_one_scene {
            ui.weak("Each slide has its own words, length and motion.");
            return size;
        }
        let motion = slide_options::motion(ui, scene, cursor, cycle);
        ui.checkbox(&mut scene.video.titles, "Show the title and caption");
        size.and(motion).and(slide_options::captions(ui, scene))
    });
    more.body_returned.unwrap_or(Ok(()))
}

fn subject(ui: &mut Ui, session: &mut Session) -> Result<()> {
    let mut options = vec![("This scene", FilmOf::Scene)];
    if !session.contents().own.lecture.slides.is_empty() {
        options.push(("My lecture", FilmOf::OwnLecture));
    }
    if session.contents().origin.lesson().is_some() {
        options.push(("This whole topic", FilmOf::Lessons));
    }
    let Some(mut preview) = session.player.preview.filter(|_| options.len() > 1) else { return Ok(()) };
    let before = preview.subject;
    choice(ui, "Film of", &mut preview.subject, &options);
    preview.slides.take_if(|_| preview.subject != before);
    let lecture = session.contents().filmed_lecture(preview.subject);
    let outcome = lecture.map_or(Ok(()), |lecture| ui.horizontal(|ui| slides(ui, &mut preview.slides, lecture)).inner);
    session.player.preview = Some(preview);
    outcome
}

fn slides(ui: &mut Ui, chosen: &mut Option<SlideRange>, lecture: &Lecture) -> Result<()> {
    let count = lecture.slides.len();
    label(ui, "Slides");
    let typed = field(ui, "Slides", chosen.unwrap_or(SlideRange::all_of(count)).to_string());
    ui.weak(format!("of {count}: one slide, or a range"));
    if let Some(typed) = typed {
        let range = SlideRange::parse(&typed)?;
        range.pick(&lecture.slides)?;
        *chosen = Some(range);
    }
    Ok(())
}

/// The file's extension decides the format, so choosing one changes that. `cursor` is for a still of one scene.
fn format(ui: &mut Ui, path: &mut String, video: &mut Video, cursor: Option<f64>) -> Option<Format> {
    let formats = [
        ("MP4", Format::Mp4, "mp4"),
        ("Looping GIF", Format::Gif, "gif"),
        ("PNG still", Format::Still, "png"),
        ("Numbered PNGs", Format::Frames, ""),
    ];
    let before = Format::of(Path::new(path)).ok();
    let mut chosen = before;
    choice(ui, "Format", &mut chosen, &formats.map(|(name, format, _)| (name, Some(format))));
    let changed = formats.into_iter().find(|(_, format, _)| chosen == Some(*format) && chosen != before);
    if let Some((_, format, extension)) = changed {
        *path =
            Path::new(path.trim_end_matches(std::path::is_separator)).with_extension(extension).display().to_string();
        video.transparent &= format.can_be_transparent();
        // A still is wanted of the moment on screen.
        let is_free = video.sweep.is_none() && (format == Format::Still || before == Some(Format::Still));
        if let Some(cursor) = cursor.filter(|_| is_free) {
            video.start = if format == Format::Still { rounded_cycles(cursor) } else { 0.0 };
        }
    }
    chosen
}

fn frame_rate(ui: &mut Ui, video: &mut Video) -> Result<()> {
    label(ui, "Frame rate");
    ui.spacing_mut().item_spacing.x = 3.0;
    for rate in [24.0, 25.0, 29.97, 30.0, 60.0] {
        ui.selectable_value(&mut video.fps, rate, rate.to_string());
    }
    number_field(ui, "Frame rate", &mut video.fps)
}

fn pixels(ui: &mut Ui, video: &mut Video) -> Result<()> {
    label(ui, "Pixels");
    let mut outcome = Ok(());
    for (name, value) in [("Width", &mut video.size.0), ("Height", &mut video.size.1)] {
        let mut number = f64::from(*value);
        outcome = outcome.and(number_field(ui, name, &mut number));
        *value = number.round() as u32;
        if name == "Width" {
            ui.weak("×");
        }
    }
    outcome
}
