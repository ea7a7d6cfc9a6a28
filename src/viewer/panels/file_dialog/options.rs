//! Each task's own choices, above the file's name.

use std::path::Path;

use egui::Ui;

use super::path_field::PathField;
use crate::error::Result;
use crate::export::video::Format;
use crate::numbers::{parse_length_mm, rounded};
use crate::picture::plot::Figure;
use crate::scene::{Plot, Scene};
use crate::viewer::frame::words_trouble_in;
use crate::viewer::panels::widgets::{choice, label, quantity_field};
use crate::viewer::panels::{slide_options, video_options};
use crate::viewer::session::{FileTask, FilmOf, Session};

/// A long lecture could have a warning for every slide.
const MOST_WARNINGS: usize = 4;

/// An error is that of a value typed in this frame.
pub(super) fn show(ui: &mut Ui, session: &mut Session, task: &mut FileTask, name: &mut PathField) -> Result<()> {
    match task {
        FileTask::Video => return video(ui, session, name),
        FileTask::SaveScene => return session.edit(|scene, _| slide_options::words(ui, scene)),
        FileTask::Plot(figure) => plot(ui, session, figure),
        FileTask::Solid { radius_mm, thickness_mm } => {
            let radius = millimetres(ui, "Radius", radius_mm);
            return radius.and(millimetres(ui, "Thickness", thickness_mm));
        }
        _ => {}
    }
    Ok(())
}

/// What the user should know before going ahead, or why that is not possible. It is worked out afresh in each
/// frame, so no warning outlasts its cause.
pub(super) fn forewarnings(ui: &Ui, session: &Session, task: FileTask, path: &Path) -> Result<Vec<String>> {
    let mut warnings = Vec::new();
    let takes_the_lecture = task == FileTask::SaveLecture
        || session.player.preview.is_some_and(|preview| preview.subject == FilmOf::OwnLecture);
    if let Some(index) =
        session.contents().slide().filter(|_| takes_the_lecture && session.contents().slide_has_changes())
    {
        warnings.push(format!(
            "Your changes to slide {} are not in the lecture. To keep them, cancel and press Update.",
            index + 1
        ));
    }
    if task != FileTask::Video {
        return Ok(warnings);
    }
    if let Some(trouble) = session.player.cue.as_ref().and_then(|cue| cue.trouble.clone()) {
        return Err(trouble);
    }
    let order = session.running_order()?;
    let format = Format::of(path)?;
    warnings.extend(format.adapt(&mut order.video.clone())?);
    session.host.require_can_export(format, &order.video)?;
    warnings.extend(order.slides.iter().flat_map(Scene::doubts_about_words).take(MOST_WARNINGS));
    warnings.extend(words_trouble_in(ui.painter(), &order.slides).into_iter().take(MOST_WARNINGS));
    Ok(warnings)
}

/// What an export will come to.
pub(super) fn summary(session: &Session, task: FileTask, path: &Path) -> Option<String> {
    let (order, format) = (session.running_order().ok().filter(|_| task == FileTask::Video)?, Format::of(path).ok()?);
    let video = &order.video;
    let size = format!("roughly {} MB", rounded(format.rough_bytes(video) / 1e6, 1));
    Some(match format {
        Format::Still => format!("One picture of {}×{} pixels, {size}.", video.size.0, video.size.1),
        _ => format!(
            "{} s in {} frames of {}×{} pixels, {size}.",
            rounded(video.seconds, 3),
            video.frame_count(),
            video.size.0,
            video.size.1
        ),
    })
}

fn video(ui: &mut Ui, session: &mut Session, name: &mut PathField) -> Result<()> {
    let before = name.path(&session.host).display().to_string();
    let mut path = before.clone();
    let outcome = video_options::show(ui, session, &mut path);
    if path != before {
        name.set_format(path.as_ref(), &session.host);
    }
    let slides = session.player.preview.and_then(|preview| preview.slides);
    name.follow_title(&format!(
        "{} {}",
        session.film_title(),
        slides.map(|range| range.to_string()).unwrap_or_default()
    ));
    outcome
}

fn plot(ui: &mut Ui, session: &Session, chosen: &mut Figure) {
    let mut figures = vec![Figure::main(session.scene()), Figure::PhasePlane];
    figures.dedup();
    let is_ready = |plot: &Plot| session.simulation().illustrations.missing_for(*plot).is_none();
    figures.extend(Plot::all().iter().copied().filter(is_ready).map(Figure::Linked));
    let named: Vec<_> = figures.into_iter().map(|figure| (figure.name(), figure)).collect();
    choice(ui, "Plot", chosen, &named);
}

fn millimetres(ui: &mut Ui, name: &str, value: &mut f64) -> Result<()> {
    let row = ui.horizontal(|ui| {
        label(ui, name);
        let outcome = quantity_field(ui, name, value, parse_length_mm);
        ui.weak("mm");
        outcome
    });
    row.inner
}
