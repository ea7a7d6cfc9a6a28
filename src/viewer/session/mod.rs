//! Everything that the window knows, in three parts.
//!
//! The [`Document`] changes only by an edit, which is accepted or refused whole. The [`Player`] works out what is on
//! show. The [`Host`] does whatever needs threads, files or other programs.

mod document;
mod file_task;
mod film_export;
mod player;
#[cfg(any(test, feature = "benchmarks"))]
mod testing;

use std::path::PathBuf;

pub(super) use self::document::{Contents, Document, FilmOf, OwnLecture};
pub(super) use self::file_task::{FileTask, Obstacle, Opened};
pub(super) use self::player::{Player, Preview};
use super::host::{Arrival, Host, Preferences, Start};
use super::notice::Notice;
use crate::body::MeshBody;
use crate::error::{Error, Result};
use crate::picture::plot::Moment;
use crate::scene::{Origin, Scene, SlideRange};
use crate::simulation::{RunningOrder, Simulation};

pub(super) struct Session {
    document: Document,
    pub player: Player,
    pub host: Host,
    pub preferences: Preferences,
    pub notice: Option<Notice>,
    /// The subtitles of the film that is being exported. They are written once it is whole.
    awaiting_film: Vec<(PathBuf, String)>,
}

impl Session {
    pub fn new(start: Start) -> Result<Self> {
        Self::on(Host::new(&start)?, start)
    }

    fn on(mut host: Host, start: Start) -> Result<Self> {
        let mut player = Player::new(start.given);
        let recalled = host.recall(start);
        let mut notice = recalled.notice;
        let contents = match recalled.last.map(|last| last.and_then(|last| player.follow(&last).map(|()| last))) {
            Some(Ok(last)) => last,
            last => {
                if let Some(Err(error)) = last {
                    notice = Some(Notice::error(&error.within("the last scene could not be restored")));
                }
                let mut fresh = recalled.fresh;
                player.follow(&fresh)?;
                fresh.fit_lessons_words(&player.simulation);
                fresh
            }
        };
        player.put_question(&contents.scene);
        host.take_as_kept(recalled.preferences, &contents);
        Ok(Self {
            document: Document::new(contents),
            player,
            host,
            preferences: recalled.preferences,
            notice,
            awaiting_film: Vec::new(),
        })
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    pub fn contents(&self) -> &Contents {
        self.document.contents()
    }

    pub fn scene(&self) -> &Scene {
        &self.contents().scene
    }

    pub fn simulation(&self) -> &Simulation {
        &self.player.simulation
    }

    pub fn moment(&self) -> Moment<'_> {
        self.player.moment(self.scene())
    }

    /// Of the film that the export dialog has chosen.
    pub fn running_order(&self) -> Result<RunningOrder> {
        let (subject, slides) = self.chosen_film();
        self.contents().running_order(subject, slides)
    }

    fn chosen_film(&self) -> (FilmOf, Option<SlideRange>) {
        self.player.preview.map_or((FilmOf::Scene, None), |preview| (preview.subject, preview.slides))
    }

    /// That of the lecture that is filmed, or else of the scene.
    pub fn film_title(&self) -> &str {
        self.contents().filmed_lecture(self.chosen_film().0).map_or(&self.scene().title, |lecture| &lecture.title)
    }

    /// Lets `change` work on a copy of the scene. The copy is kept only if `change` succeeds and it can be shown.
    pub fn edit<T>(&mut self, change: impl FnOnce(&mut Scene, &Player) -> Result<T>) -> Result<T> {
        let mut scene = self.scene().clone();
        let outcome = change(&mut scene, &self.player)?;
        if scene == *self.scene() {
            return Ok(outcome);
        }
        let before = self.scene().clone();
        let mut draft = Contents { scene, ..self.contents().clone() };
        let is_taken_over = draft.yield_lessons_sweep(&before);
        self.try_out(&draft)?;
        if !draft.scene.has_same_set_up(&before) {
            draft.fit_lessons_words(&self.player.simulation);
        }
        self.player.notice_edit(&before, &draft.scene, is_taken_over);
        self.document.accept(draft);
        Ok(outcome)
    }

    /// Keeps the disk at its release for this frame and the next. A lesson's sweep waits where it has got to.
    pub fn hold_release(&mut self) {
        self.player.clock.held = true;
        if self.contents().lessons_sweep().is_none() {
            self.player.clock.cursor = 0.0;
        }
    }

    /// An edit that needs nothing but the scene.
    pub fn change(&mut self, change: impl FnOnce(&mut Scene)) -> Result<()> {
        self.edit(|scene, _| {
            change(scene);
            Ok(())
        })
    }

    /// As [`Self::edit`], for a change to the user's lecture. It may put another slide on show.
    pub fn edit_lecture(&mut self, change: impl FnOnce(&mut Contents) -> Result<()>) -> Result<()> {
        let mut draft = self.contents().clone();
        change(&mut draft)?;
        self.try_out(&draft)?;
        if draft.scene.disks != self.scene().disks {
            self.player.begin_again();
        }
        self.document.accept(draft);
        Ok(())
    }

    /// Has the player follow a draft, or go back to the document if it cannot.
    fn try_out(&mut self, draft: &Contents) -> Result<()> {
        // The document was followed before, and the next update reports it if it no longer can be.
        self.player.follow(draft).inspect_err(|_| _ = self.player.follow(self.document.contents()))
    }

    /// Shows a lesson or a slide from its start. If that fails, the present scene stays.
    pub fn open(&mut self, origin: Origin) -> Result<()> {
        self.begin(self.contents().at(origin)?)
    }

    fn begin(&mut self, contents: Contents) -> Result<()> {
        self.try_out(&contents)?;
        // An edit that was still under way becomes a step of its own.
        self.document.end_step();
        self.document.accept(contents);
        self.player.begin_again();
        self.player.put_question(&self.document.contents().scene);
        self.notice = None;
        // It was meant for the scene that is being left.
        self.host.stop_reading_mesh();
        Ok(())
    }

    /// The lesson or slide this many places on, if there is one.
    pub fn neighbour(&self, places: isize) -> Option<Origin> {
        self.contents().neighbour(places, self.player.is_presenting)
    }

    /// Going back is a cut, since a slide's entrance is made for the slide before it.
    pub fn turn_to(&mut self, next: Origin, is_forwards: bool) -> Result<()> {
        let left = self.scene().clone();
        self.player.take_up_work_for(&next);
        self.open(next)?;
        self.player.entering_from = (is_forwards && !self.player.awaits_prediction()).then_some(left);
        Ok(())
    }

    pub fn undo(&mut self) -> Result<()> {
        self.restore(Document::undo)
    }

    pub fn redo(&mut self) -> Result<()> {
        self.restore(Document::redo)
    }

    /// A step that can no longer be shown, as when its table is gone, is passed over.
    fn restore(&mut self, step: fn(&mut Document) -> Option<Contents>) -> Result<()> {
        self.document.end_step();
        let mut outcome = Ok(());
        while let Some(contents) = step(&mut self.document) {
            match self.try_out(&contents) {
                Ok(()) => {
                    self.document.accept(contents);
                    self.player.entering_from = None;
                    break;
                }
                Err(error) => outcome = Err(error.within("a step was passed over")),
            }
        }
        outcome
    }

    /// Once a frame, after the edits. While `is_editing`, as in mid-drag, those are not yet a step to undo.
    /// Says whether the host had news, which the controls have yet to show.
    pub fn update(&mut self, is_editing: bool) -> Result<bool> {
        let arrivals = self.host.arrivals();
        let has_news = !arrivals.is_empty();
        for arrival in arrivals {
            match arrival {
                Arrival::Work(job, outcome) => self.player.accept(*job, outcome, self.document.contents()),
                Arrival::Mesh(body) => {
                    body.and_then(|body| self.release_body(body)).unwrap_or_else(|error| self.complain(&error))
                }
                Arrival::Notice(notice) => self.notice = Some(self.with_subtitles_written(notice)),
            }
        }
        let followed = self.player.update(self.document.contents());
        self.host.work_on(self.player.jobs(self.document.contents()));
        if !is_editing {
            self.document.end_step();
            if let Err(error) = self.host.keep_if_changed(self.preferences, self.document.contents()) {
                self.complain(&error);
            }
        }
        followed.map(|()| has_news)
    }

    fn release_body(&mut self, body: MeshBody) -> Result<()> {
        let remarks = body.remarks().join(" ");
        // A lesson's other disks and its views were chosen for its own point.
        let is_plain_lesson = self.contents().origin.lesson().is_some() && !self.contents().is_edited();
        self.edit(|scene, player| {
            if is_plain_lesson {
                let mut plain = Scene { solver: scene.solver, ..Scene::default() };
                plain.video.share_format_of(&scene.video);
                *scene = plain;
            }
            scene.set_body(Some(body), player.simulation.focused().trajectory.release);
            Ok(())
        })?;
        self.tell(remarks);
        Ok(())
    }

    pub fn complain(&mut self, error: &Error) {
        self.notice = Some(Notice::error(error));
    }

    pub fn tell(&mut self, text: String) {
        self.notice = Some(Notice::news(text));
    }

    /// Stops the background work, and keeps the scene for the next start.
    pub fn close(&mut self) {
        self.host.close(self.preferences, self.document.contents());
    }
}
