//! One dialog for every file that the window opens or writes. A new [`FileTask`] needs a row in [`kinds`], and its
//! choices, if it has any, in [`options`].

mod kinds;
mod options;
mod path_field;

use std::path::{Path, PathBuf};

use egui::{Button, Event, Id, Key, Modal, ScrollArea, Ui, vec2};

use self::kinds::Kind;
use self::path_field::PathField;
use super::Panels;
use super::widgets::refusals::{self, Place};
use super::widgets::warning;
use crate::scene::Origin;
use crate::viewer::notice::sentence;
use crate::viewer::session::{FileTask, Obstacle, Opened, Session};

/// Of all but the options, which scroll.
const FIXED_HEIGHT: f32 = 200.0;

pub(super) struct FileDialog {
    task: FileTask,
    name: PathField,
    /// The last try, if it failed. It is forgotten as soon as anything about it changes.
    refused: Option<(Attempt, Obstacle)>,
    is_new: bool,
}

/// Everything that decides whether a task succeeds, apart from the files themselves.
#[derive(Clone, PartialEq)]
struct Attempt {
    task: FileTask,
    path: PathBuf,
    is_exporting: bool,
}

pub(super) fn title(task: FileTask) -> &'static str {
    Kind::of(task).title
}

pub(super) fn frame(ui: &Ui) -> egui::Frame {
    egui::Frame::popup(ui.style()).inner_margin(16.0)
}

pub(super) fn show(ui: &Ui, session: &mut Session, panels: &mut Panels) {
    for file in ui.input(|input| input.raw.dropped_files.clone()) {
        let mut dialog = FileDialog::at(FileTask::to_open(file.path()), file.path());
        let opened = dialog.carry_out(session, false);
        panels.dialog = opened.is_none().then_some(dialog);
        opened.into_iter().for_each(|opened| panels.take_up(opened));
    }
    let Some(dialog) = &mut panels.dialog else { return };
    if dialog.is_for_video() {
        // That one takes over the window, from the next frame.
        return ui.ctx().request_repaint();
    }
    let modal = Modal::new(Id::new(title(dialog.task))).frame(frame(ui));
    let modal = modal.show(ui.ctx(), |ui| dialog.contents(ui, session));
    if modal.inner.is_some() || modal.should_close() {
        panels.dialog = None;
        refusals::withdraw(ui.ctx(), Place::Dialog);
        modal.inner.into_iter().for_each(|opened| panels.take_up(opened));
    }
}

impl FileDialog {
    pub fn new(task: FileTask, session: &Session) -> Self {
        let lecture = || session.contents().own.file.clone().unwrap_or("lecture".into());
        let own_mesh = session.scene().disks[0].body.as_ref().filter(|mesh| !mesh.facts().is_built_in);
        let beside = match &session.contents().origin {
            _ if task == FileTask::SaveLecture => lecture(),
            Origin::Preset(_) | Origin::Lesson(..) if let Some(mesh) = own_mesh => PathBuf::from(mesh.name()),
            Origin::Preset(name) | Origin::Lesson(name, _) => PathBuf::from(name),
            Origin::File(path) => path.clone(),
            Origin::Slide(_) if task == FileTask::Video => lecture(),
            Origin::Slide(index) => format!("slide-{}", index + 1).into(),
        };
        let path = if task.writes() { beside.with_extension(Kind::of(task).extensions[0]) } else { PathBuf::new() };
        Self::at(task, &path)
    }

    fn at(task: FileTask, path: &Path) -> Self {
        Self { task, name: PathField::new(task, path), refused: None, is_new: true }
    }

    pub fn is_for_video(&self) -> bool {
        self.task == FileTask::Video
    }

    /// Returns what came of it, once the dialog is done.
    pub fn contents(&mut self, ui: &mut Ui, session: &mut Session) -> Option<Opened> {
        // The Enter that chose the dialog from a menu is not an answer to it.
        let is_new = std::mem::take(&mut self.is_new);
        let entered = is_enter_for_the_dialog(ui) && !is_new;

        let mut room = ui.available_size();
        if !self.is_for_video() {
            room = ui.ctx().content_rect().size() - vec2(70.0, 60.0);
            ui.set_width(room.x.clamp(120.0, 560.0));
        }
        ui.heading(title(self.task));
        let height = (room.y - FIXED_HEIGHT - self.name.listing_height()).max(40.0);
        let area = ScrollArea::vertical().max_height(height).min_scrolled_height(height);
        let edited = area.show(ui, |ui| options::show(ui, session, &mut self.task, &mut self.name)).inner;
        refusals::report(ui.ctx(), edited);
        refusals::judge(ui.ctx(), session.contents(), Place::Dialog);
        let double_clicked = self.name.show(ui, &session.host);

        let attempt = self.attempt(session);
        self.refused.take_if(|(refused, _)| *refused != attempt);
        let is_possible = self.remarks(ui, session, &attempt.path);
        ui.horizontal(|ui| self.buttons(ui, session, is_possible, entered || double_clicked)).inner
    }

    fn attempt(&self, session: &Session) -> Attempt {
        Attempt {
            task: self.task,
            path: self.name.path(&session.host),
            is_exporting: session.host.export_status().is_some(),
        }
    }

    /// Shows the warnings and questions. Returns whether the task can be tried.
    fn remarks(&self, ui: &mut Ui, session: &Session, path: &Path) -> bool {
        refusals::explain(ui, Place::Dialog);
        let forewarnings = options::forewarnings(ui, session, self.task, path);
        if let Some(summary) = options::summary(session, self.task, path) {
            ui.label(summary);
        }
        match &forewarnings {
            Ok(warnings) => warnings.iter().for_each(|text| warning(ui, text)),
            Err(error) => warning(ui, &sentence(&error.to_string())),
        }
        let is_ready = !self.task.needs_final_matrix() || session.simulation().falls.iter().all(|fall| fall.is_final());
        match self.refusal() {
            Some(Obstacle::NeedsConsent) if session.player.preview.is_some_and(|preview| preview.with_subtitles) => {
                warning(ui, "That film, or its subtitles or transcript, exists. Replace them?");
            }
            Some(Obstacle::NeedsConsent) => warning(ui, "That file exists. Replace it?"),
            Some(Obstacle::Error(error)) => warning(ui, &sentence(&error.to_string())),
            None if !is_ready => drop(ui.weak("Waiting for the final matrix…")),
            None => {}
        }
        let has_name = !path.as_os_str().is_empty();
        is_ready && has_name && forewarnings.is_ok() && !refusals::is_any_field_refused(ui.ctx())
    }

    fn refusal(&self) -> Option<&Obstacle> {
        self.refused.as_ref().map(|(_, refusal)| refusal)
    }

    fn buttons(&mut self, ui: &mut Ui, session: &mut Session, is_possible: bool, confirmed: bool) -> Option<Opened> {
        let mut button = |text: &str| ui.add_enabled(is_possible, Button::new(text).selected(true)).clicked();
        // Enter never answers a question, so that a second press cannot replace a file.
        let overwrite = self.refusal() == Some(&Obstacle::NeedsConsent);
        let is_asked = if overwrite {
            button("Replace")
        } else {
            (button(Kind::of(self.task).button) || confirmed && is_possible) && !self.name.enter_folder(&session.host)
        };
        if ui.button("Cancel").clicked() {
            return Some(Opened::Nothing);
        }
        if is_asked { self.carry_out(session, overwrite) } else { None }
    }

    /// Returns what came of it, if it succeeded.
    fn carry_out(&mut self, session: &mut Session, overwrite: bool) -> Option<Opened> {
        let attempt = self.attempt(session);
        let outcome = session.perform(self.task, &attempt.path, overwrite);
        self.refused = outcome.as_ref().err().map(|obstacle| (attempt, obstacle.clone()));
        outcome.ok()
    }
}

/// Enter confirms the dialog, unless it is meant for a button or for one of the options' fields.
fn is_enter_for_the_dialog(ui: &Ui) -> bool {
    let is_fresh_enter =
        |event: &Event| matches!(event, Event::Key { key: Key::Enter, pressed: true, repeat: false, .. });
    let focus = ui.memory(|memory| memory.focused());
    focus.is_none_or(|focus| focus == PathField::id()) && ui.input(|input| input.events.iter().any(is_fresh_enter))
}
