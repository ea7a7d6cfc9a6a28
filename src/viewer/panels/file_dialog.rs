//! One dialog for every file that the window opens or writes. A path can always be typed, because not every
//! desktop has a file chooser.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use egui::{Button, Id, Key, Modal, ScrollArea, TextEdit, Ui};

use super::widgets::{choice, label, number_field, select_all, warning};
use super::{PanelState, video_options};
use crate::error::{Error, Result};
use crate::picture::plot::Figure;
use crate::scene::Origin;
use crate::scene::measurements::AngleUnit;
use crate::viewer::session::{FileTask, Refusal, Session, sentence};

#[derive(Clone)]
pub(super) struct FileDialog {
    task: FileTask,
    path: String,
    refusal: Option<Refusal>,
    /// Where the desktop's file chooser leaves its answer.
    chooser: Option<Arc<OnceLock<Option<PathBuf>>>>,
    is_new: bool,
}

pub(super) fn title(task: FileTask) -> &'static str {
    describe(task).0
}

/// The dialog's title, its button, and the file's usual extension.
fn describe(task: FileTask) -> (&'static str, &'static str, &'static str) {
    match task {
        FileTask::OpenScene => ("Open a scene", "Open", "ron"),
        FileTask::OpenMeasurements(_) => ("Open measurements", "Open", "csv"),
        FileTask::SaveScene => ("Save the scene", "Save", "ron"),
        FileTask::Video => ("Export a video or a picture", "Export", "mp4"),
        FileTask::Trajectory => ("Save the trajectory as CSV", "Save", "csv"),
        FileTask::Matrix => ("Save the matrix as JSON", "Save", "json"),
        FileTask::Plot(_) => ("Save a plot as SVG", "Save", "svg"),
        FileTask::Solid { .. } => ("Save the disk as STL", "Save", "stl"),
    }
}

pub(super) fn frame(ui: &Ui) -> egui::Frame {
    egui::Frame::popup(ui.style()).inner_margin(16.0)
}

pub(super) fn show(ui: &Ui, session: &mut Session, panels: &mut PanelState) {
    for path in ui.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect::<Vec<_>>())
    {
        let task = FileTask::to_open(&path);
        panels.dialog = session.perform(task, &path, false).err().map(|refusal| FileDialog {
            path: path.display().to_string(),
            refusal: Some(refusal),
            ..FileDialog::new(task, session)
        });
    }
    let Some(dialog) = &mut panels.dialog else { return };
    let modal =
        Modal::new(Id::new(title(dialog.task))).frame(frame(ui)).show(ui.ctx(), |ui| dialog.contents(ui, session));
    if modal.inner || modal.should_close() {
        panels.dialog = None;
    }
}

impl FileDialog {
    pub fn new(task: FileTask, session: &Session) -> Self {
        let beside = match session.origin() {
            Origin::Preset(name) => PathBuf::from(name),
            Origin::File(path) => path.clone(),
        };
        let path =
            if task.writes() { beside.with_extension(describe(task).2).display().to_string() } else { String::new() };
        Self { task, path, refusal: None, chooser: None, is_new: true }
    }

    /// Returns whether the dialog is done.
    fn contents(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        let room = ui.ctx().content_rect().size() - egui::vec2(70.0, 230.0);
        ui.set_width(room.x.clamp(120.0, 560.0));
        ui.heading(title(self.task));
        let (before, height) = (self.path.clone(), room.y.max(40.0));
        let options = ScrollArea::vertical()
            .max_height(height)
            .min_scrolled_height(height)
            .show(ui, |ui| self.options(ui, session));
        let entered = self.path_row(ui, session);
        if self.path != before {
            self.refusal = None;
        }
        let is_sound =
            options.inner.and(session.scene.check()).map_err(|error| self.refusal = Some(error.into())).is_ok();
        let is_ready = !self.task.needs_final_matrix() || session.simulation.falls.iter().all(|fall| fall.is_final());
        match &self.refusal {
            Some(Refusal::NeedsConsent) => warning(ui, "That file exists. Replace it?"),
            Some(Refusal::NeedsUnit) => warning(ui, "These angles could be degrees or radians. Which are they?"),
            Some(Refusal::Error(error)) => warning(ui, &sentence(&error.to_string())),
            None if !is_ready => drop(ui.weak("Waiting for the final matrix…")),
            None => {}
        }
        let answers = match self.refusal {
            Some(Refusal::NeedsConsent) => vec![("Replace", self.task, true)],
            Some(Refusal::NeedsUnit) => [("Degrees", AngleUnit::Degrees), ("Radians", AngleUnit::Radians)]
                .map(|(text, unit)| (text, FileTask::OpenMeasurements(Some(unit)), false))
                .into(),
            _ => vec![(describe(self.task).1, self.task, false)],
        };
        // Enter never answers a question, so that a second press cannot replace a file.
        let entered = entered && !matches!(self.refusal, Some(Refusal::NeedsConsent | Refusal::NeedsUnit));
        let buttons = ui.horizontal(|ui| {
            let possible = is_ready && is_sound && !self.path.trim().is_empty();
            let mut chosen = None;
            for (text, task, overwrite) in answers {
                if ui.add_enabled(possible, Button::new(text).selected(true)).clicked() || entered && possible {
                    chosen = Some(session.perform(task, &expanded(self.path.trim()), overwrite));
                }
            }
            (chosen, ui.button("Cancel").clicked())
        });
        match buttons.inner {
            (Some(Err(refusal)), _) => self.refusal = Some(refusal),
            (Some(Ok(())), _) | (_, true) => return true,
            _ => {}
        }
        false
    }

    fn options(&mut self, ui: &mut Ui, session: &mut Session) -> Result<()> {
        match &mut self.task {
            FileTask::Video => return video_options::show(ui, session, &mut self.path),
            FileTask::SaveScene => video_options::words(ui, &mut session.scene),
            FileTask::Plot(figure) => {
                let has_data = |figure: &Figure| {
                    *figure != Figure::Linked(crate::scene::Plot::Kinds) || session.simulation.kind_map.is_some()
                };
                let mut figures: Vec<_> = [Figure::main(&session.scene), Figure::PhasePlane]
                    .into_iter()
                    .chain(Figure::LINKED.map(Figure::Linked))
                    .filter(has_data)
                    .collect();
                figures.dedup();
                choice(
                    ui,
                    "Plot",
                    figure,
                    &figures.into_iter().map(|figure| (figure.name(), figure)).collect::<Vec<_>>(),
                );
            }
            FileTask::Solid { radius_mm, thickness_mm } => {
                let row = |(name, value)| {
                    ui.horizontal(|ui| (label(ui, name), number_field(ui, name, value), ui.weak("mm")).1).inner
                };
                return [("Radius", radius_mm), ("Thickness", thickness_mm)].map(row).into_iter().collect();
            }
            _ => {}
        }
        Ok(())
    }

    /// Returns whether Enter was pressed in the field.
    fn path_row(&mut self, ui: &mut Ui, session: &Session) -> bool {
        match self.chooser.take_if(|chooser| chooser.get().is_some()).and_then(|chooser| chooser.get().cloned()) {
            Some(Some(path)) => self.path = path.display().to_string(),
            Some(None) => {
                self.refusal = Some(
                    Error::Input("no file was chosen. If no chooser appeared, type the path instead".into()).into(),
                )
            }
            None => {}
        }
        let row = ui.horizontal(|ui| {
            let name = label(ui, "File name");
            let field = ui
                .add(TextEdit::singleline(&mut self.path).desired_width((ui.available_width() - 100.0).max(30.0)))
                .labelled_by(name.id);
            if std::mem::take(&mut self.is_new) {
                field.request_focus();
                select_all(&field, &self.path);
            }
            if ui.add_enabled(self.chooser.is_none(), Button::new("Browse…")).clicked() {
                self.browse(session);
            }
            field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
        });
        let whole =
            std::path::absolute(expanded(self.path.trim())).or_else(|_| std::env::current_dir()).unwrap_or_default();
        ui.add(egui::Label::new(egui::RichText::new(whole.display().to_string()).small().weak()).truncate());
        row.inner
    }

    fn browse(&mut self, session: &Session) {
        let (answer, wake, writes) =
            (self.chooser.insert(Arc::default()).clone(), session.wake.clone(), self.task.writes());
        let name = Path::new(&self.path).file_name().unwrap_or_default().to_string_lossy();
        let chooser = rfd::FileDialog::new().set_title(title(self.task)).set_file_name(name);
        std::thread::spawn(move || {
            answer.get_or_init(|| if writes { chooser.save_file() } else { chooser.pick_file() });
            wake.ring();
        });
    }
}

/// A leading ~ is the home folder, as in a shell.
fn expanded(path: &str) -> PathBuf {
    Path::new(path)
        .strip_prefix("~")
        .ok()
        .zip(std::env::home_dir())
        .map_or_else(|| path.into(), |(rest, home)| home.join(rest))
}
