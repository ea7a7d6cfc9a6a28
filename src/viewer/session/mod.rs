//! Everything that the window knows. The panels change `scene`; [`Session::settle`] makes the rest follow.

mod body_file;
mod clock;
mod disks;
mod export_process;
mod file_task;
mod history;
mod measurements;
mod memory;
mod own_lecture;
mod playing;
#[cfg(any(test, feature = "benchmarks"))]
mod standalone;
mod turning;
mod wake;

use std::path::PathBuf;

use self::body_file::BodyOnItsWay;
pub(super) use self::clock::Clock;
pub(super) use self::export_process::ExportProcess;
pub(super) use self::file_task::{FileTask, Refusal};
use self::history::{Document, History};
pub(super) use self::measurements::TablePreview;
pub(super) use self::memory::Preferences;
use self::own_lecture::OwnLecture;
pub(super) use self::playing::{FilmOf, Preview};
use self::turning::Ahead;
use self::wake::Wake;
use crate::body::Resistance;
use crate::error::{Error, Result};
use crate::picture::stage::Angle;
use crate::progress::Progress;
use crate::scene::lecture::Lecture;
use crate::scene::{Origin, Scene};
use crate::simulation::{Cue, Job, Outcome, Runner, Simulation};
use crate::store::{Cache, Worker};

/// What the window opens with.
pub(crate) struct Start {
    pub scene: Scene,
    pub origin: Origin,
    /// Takes the place of the lecture from last time. It comes with its file.
    pub lecture: Option<(Lecture, PathBuf)>,
    /// Whether the last scene takes the place of `scene`, if there is one.
    pub resume: bool,
    pub given: Option<Resistance>,
    pub cache: Cache,
    /// Where the last scene and the preferences are kept.
    pub memory: Option<PathBuf>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Notice {
    pub text: String,
    pub is_error: bool,
}

pub(super) struct Session {
    pub scene: Scene,
    /// The last scene that was sound, with where it came from.
    document: Document,
    history: History,
    pub simulation: Simulation,
    pub clock: Clock,
    /// The present moment, if the scene is playing as a slide or a film is being previewed.
    pub cue: Option<Cue>,
    was_slide: bool,
    pub preview: Option<Preview>,
    /// The slide that was on show before this one, while it still matters to this one's entrance.
    entering_from: Option<Scene>,
    ahead: Option<Ahead>,
    /// Whether a turn has just been made that fades from the last picture.
    pub begins_fade: bool,
    pub is_strip_open: bool,
    /// The angle being dragged in this frame.
    pub posing: Option<Angle>,
    pub preferences: Preferences,
    pub presenting: bool,
    pub fullscreen: bool,
    pub hidden: bool,
    pub notice: Option<Notice>,
    /// Why the last edit was turned down. The panels take it, and show it for as long as it holds.
    pub refusal: Option<Error>,
    pub table_preview: Option<TablePreview>,
    pub body_on_its_way: Option<BodyOnItsWay>,
    pub export: Option<ExportProcess>,
    /// Jobs that failed for the present scene. They are not tried again unasked.
    pub failures: Vec<(Job, Error)>,
    pub cache: Cache,
    pub wake: Wake,
    worker: Worker<Job, Outcome>,
    memory: Option<PathBuf>,
    /// The preferences and the lecture as they were last written there.
    kept_preferences: Preferences,
    kept_lecture: OwnLecture,
    quit: Progress,
}

impl Session {
    pub fn new(start: Start) -> Result<Self> {
        let folder = start.memory.as_deref();
        let trouble = |what: &str, error: &Error| Notice {
            text: format!("The last {what} could not be restored: {error}"),
            is_error: true,
        };
        let recalled = memory::recall_lecture(folder);
        let mut notice = recalled.as_ref().err().map(|error| trouble("lecture", error));
        let kept_lecture = recalled.unwrap_or_default();
        let mut own = kept_lecture.clone();
        if let Some((lecture, file)) = start.lecture {
            notice = memory::set_aside(folder, &own).or(notice);
            own = OwnLecture::from_file(lecture, file);
        }

        let (preferences, last) = memory::recall(folder, &own);
        let mut simulation = Simulation::with_matrix(start.given);
        let mut ready = |document: Document| simulation.update(&document.scene).map(|()| document);
        let document = match last.filter(|_| start.resume).map(|last| last.and_then(&mut ready)) {
            Some(Ok(document)) => document,
            last => {
                notice = last.and_then(Result::err).map(|error| trouble("scene", &error)).or(notice);
                ready(Document::edited(start.origin, start.scene, own))?
            }
        };
        let (wake, mut runner) = (Wake::default(), Runner::new(start.cache.clone()));
        let waker = wake.clone();
        Ok(Self {
            scene: document.scene.clone(),
            history: History::new(document.clone()),
            worker: Worker::start(move |job, progress| runner.run(job, progress), move || waker.ring())?,
            is_strip_open: document.own.is_unsaved() || matches!(document.origin, Origin::Slide(_)),
            document,
            simulation,
            clock: Clock::default(),
            cue: None,
            was_slide: false,
            preview: None,
            entering_from: None,
            ahead: None,
            begins_fade: false,
            posing: None,
            preferences,
            presenting: false,
            fullscreen: false,
            hidden: false,
            notice,
            refusal: None,
            table_preview: None,
            body_on_its_way: None,
            export: None,
            failures: Vec::new(),
            cache: start.cache,
            wake,
            memory: start.memory,
            kept_preferences: preferences,
            kept_lecture,
            quit: Progress::default(),
        })
    }

    /// Takes in finished work and the scene's changes. A change that is not sound is undone, and leaves a refusal.
    /// While `editing`, as in mid-drag, the changes are not yet a step to undo.
    pub fn settle(&mut self, editing: bool) {
        for (job, outcome) in self.worker.collect() {
            match outcome {
                Ok(outcome) => self.accept(job, outcome),
                Err(error) => self.failures.push((job, error)),
            }
        }
        self.take_in_body();
        self.yield_sweep_to_the_user();
        if let Err(error) = self.follow_scene() {
            self.scene = self.document.scene.clone();
            self.refusal = Some(error);
            self.follow_scene().unwrap_or_else(|error| self.fall_back_on_the_scene(&error));
        }
        self.document.scene.clone_from(&self.scene);
        if self.preview.is_none() {
            self.clock.keep_within(&self.timeline());
        }
        self.look_ahead();

        let mut jobs = self.jobs().concat();
        self.failures.retain(|(job, _)| jobs.contains(job));
        jobs.retain(|job| self.failures.iter().all(|(failed, _)| failed != job));
        self.worker.request(jobs);
        if let Some(ending) = self.export.as_mut().and_then(ExportProcess::ending) {
            (self.export, self.notice) = (None, Some(ending));
        }
        let is_unkept = self.preferences != self.kept_preferences || self.document.own != self.kept_lecture;
        if !editing && (self.history.record(&self.document) || is_unkept) {
            self.remember();
        }
    }

    /// For a lecture that cannot be previewed, or a slide that cannot be played.
    fn fall_back_on_the_scene(&mut self, error: &Error) {
        self.refusal = Some(error.clone());
        if let Some(preview) = &mut self.preview {
            preview.subject = FilmOf::Scene;
        }
        self.cue = None;
        self.simulation.update(&self.scene).unwrap_or_else(|error| self.complain(&error));
    }

    /// Gives finished work to the slide that asked for it. A matrix may serve both.
    fn accept(&mut self, job: Job, outcome: Outcome) {
        let is_for_next = self.jobs()[1].contains(&job);
        match (&mut self.ahead, outcome) {
            (Some(ahead), Outcome::Matrix(matrix)) => {
                ahead.simulation.accept(job.clone(), Outcome::Matrix(matrix.clone()));
                if !is_for_next {
                    self.simulation.accept(job, Outcome::Matrix(matrix));
                }
            }
            (Some(ahead), outcome) if is_for_next => ahead.simulation.accept(job, outcome),
            (_, outcome) => self.simulation.accept(job, outcome),
        }
    }

    pub fn complain(&mut self, error: &Error) {
        self.notice = Some(Notice { text: sentence(&error.to_string()), is_error: true });
    }

    pub fn tell(&mut self, text: String) {
        self.notice = Some(Notice { text, is_error: false });
    }

    /// The job that the worker is on, and how far it is.
    pub fn working(&self) -> Option<(Job, f32)> {
        self.worker.running()
    }

    pub fn is_busy(&self) -> bool {
        self.export.is_some() || self.body_on_its_way.is_some() || self.jobs().concat().len() > self.failures.len()
    }

    /// Shows a lesson, a slide or a file from its start. If that fails, the present scene stays.
    pub fn open(&mut self, origin: Origin) -> Result<()> {
        self.begin(self.document_at(origin)?)
    }

    fn scene_at(&self, origin: &Origin) -> Result<Scene> {
        self.document.scene_at(origin)
    }

    fn document_at(&self, origin: Origin) -> Result<Document> {
        let mut scene = self.scene_at(&origin)?;
        // The size and rate suit the user's slides, whatever the lesson. A saved scene has its own.
        if !matches!(origin, Origin::File(_)) {
            scene.video.share_format_of(&self.scene.video);
        }
        Ok(Document::edited(origin, scene, self.document.own.clone()))
    }

    fn begin(&mut self, document: Document) -> Result<()> {
        // An edit that was still under way becomes a step of its own.
        self.history.record(&self.document);
        self.load(document)?;
        self.clock = Clock::default();
        self.simulation.focus = 0;
        self.notice = None;
        // It was meant for the scene that is being left.
        self.body_on_its_way = None;
        Ok(())
    }

    fn load(&mut self, document: Document) -> Result<()> {
        self.simulation.window = None;
        self.simulation.update(&document.scene)?;
        self.scene = document.scene.clone();
        self.document = document;
        self.cue = None;
        self.entering_from = None;
        Ok(())
    }

    pub fn origin(&self) -> &Origin {
        &self.document.origin
    }

    pub fn is_edited(&self) -> bool {
        self.document.is_edited()
    }

    /// Whether there is a step to undo, and one to redo.
    pub fn can_travel(&self) -> [bool; 2] {
        self.history.can_travel()
    }

    /// Undoes a step, or redoes one.
    pub fn travel(&mut self, forwards: bool) {
        self.history.record(&self.document);
        if let Some(document) = self.history.travel(forwards) {
            self.document = document.clone();
            self.load(document).unwrap_or_else(|error| self.complain(&error));
            self.remember();
        }
    }

    /// Closes the window when `interrupt` is cancelled.
    pub fn quit_on(&mut self, interrupt: Progress) {
        let wake = self.wake.clone();
        interrupt.on_cancel(move || wake.ring());
        self.quit = interrupt;
    }

    pub fn quit(&self) {
        self.quit.cancel();
    }

    pub fn is_quitting(&self) -> bool {
        self.quit.check().is_err()
    }

    /// Stops the background work, and keeps the scene for the next start.
    pub fn close(&mut self) {
        self.worker.request(Vec::new());
        self.remember();
        self.export = None;
    }

    fn remember(&mut self) {
        self.kept_preferences = self.preferences;
        // Without a writable folder the next start shows the default scene, which is no reason to interrupt this one.
        let is_new_lecture = std::mem::replace(&mut self.kept_lecture, self.document.own.clone()) != self.document.own;
        let Some(folder) = self.memory.clone() else { return };
        memory::keep(&folder, &self.preferences, &self.document).ok();
        if let Some(Err(error)) = is_new_lecture.then(|| memory::keep_lecture(&folder, &self.document.own)) {
            self.complain(&error.within("the lecture will not survive a restart unless you save it"));
        }
    }
}

/// An error message as a sentence for the window.
pub(super) fn sentence(message: &str) -> String {
    let starts_with_word = message.split(' ').next().is_some_and(|word| word.chars().all(|c| c.is_ascii_lowercase()));
    let (first, rest) = message.split_at(usize::from(starts_with_word).min(message.len()));
    format!("{}{}.", first.to_uppercase(), rest.trim_end_matches('.'))
}
