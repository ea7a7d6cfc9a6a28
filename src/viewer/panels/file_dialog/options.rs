//! Each task's own choices, above the file's name.

use std::path::Path;

use egui::Ui;

use super::path_field::PathField;
use crate::error::Result;
use crate::export::video::Format;
use crate::picture::plot::Figure;
use crate::scene::Plot;
use crate::viewer::panels::video_options;
use crate::viewer::panels::widgets::{choice, label, number_field};
use crate::viewer::session::{FileTask, Session};

/// An error is that of a value typed in this frame.
pub(super) fn show(ui: &mut Ui, session: &mut Session, task: &mut FileTask, name: &mut PathField) -> Result<()> {
    match task {
        FileTask::Video => return video(ui, session, name),
        FileTask::SaveScene => video_options::words(ui, &mut session.scene),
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
pub(super) fn forewarnings(session: &Session, task: FileTask, path: &Path) -> Result<Vec<String>> {
    if task != FileTask::Video {
        return Ok(Vec::new());
    }
    let scene = &session.scene;
    let mut warnings = Format::of(path)?.adapt(&mut scene.video.clone())?;
    if scene.video.titles {
        warnings.extend(crate::viewer::glyph_warning(&format!("{} {}", scene.title, scene.caption)));
    }
    Ok(warnings)
}

fn video(ui: &mut Ui, session: &mut Session, name: &mut PathField) -> Result<()> {
    let before = name.path().display().to_string();
    let mut path = before.clone();
    let outcome = video_options::show(ui, session, &mut path);
    if path != before {
        name.set_format(path.as_ref());
    }
    outcome
}

fn plot(ui: &mut Ui, session: &Session, chosen: &mut Figure) {
    let mut figures = vec![Figure::main(&session.scene), Figure::PhasePlane];
    figures.dedup();
    figures.extend(Figure::LINKED.map(Figure::Linked));
    figures.retain(|figure| *figure != Figure::Linked(Plot::Kinds) || session.simulation.kind_map.is_some());
    let named: Vec<_> = figures.into_iter().map(|figure| (figure.name(), figure)).collect();
    choice(ui, "Plot", chosen, &named);
}

fn millimetres(ui: &mut Ui, name: &str, value: &mut f64) -> Result<()> {
    let row = ui.horizontal(|ui| {
        label(ui, name);
        let outcome = number_field(ui, name, value);
        ui.weak("mm");
        outcome
    });
    row.inner
}
