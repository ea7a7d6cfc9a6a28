//! Everything that the window knows. The panels change `scene`; [`Session::settle`] makes the rest follow.

mod clock;
mod disks;
mod export_process;
mod file_task;
mod history;
mod measurements;
mod memory;
#[cfg(any(test, feature = "benchmarks"))]
mod standalone;
mod wake;

use std::path::PathBuf;

pub(super) use self::clock::Clock;
pub(super) use self::export_process::ExportProcess;
pub(super) use self::file_task::{FileTask, Refusal};
use self::history::{Document, History};
pub(super) use self::measurements::TablePreview;
pub(super) use self::memory::Preferences;
use self::wake::Wake;
use crate::body::Resistance;
use crate::error::{Error, Result};
use crate::picture::plot::Moment;
use crate::picture::stage::{Angle, Framing};
use crate::progress::Progress;
use crate::scene::{Origin, Scene, presets};
use crate::simulation::{Job, Outcome, Runner, Simulation};
use crate::store::{Cache, Worker};

/// What the window opens with.
pub(crate) struct Start {
    pub scene: Scene,
    pub origin: Origin,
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
    pub framing: Framing,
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
    pub export: Option<ExportProcess>,
    /// Jobs that failed for the present scene. They are not tried again unasked.
    pub failures: Vec<(Job, Error)>,
    pub cache: Cache,
    pub wake: Wake,
    worker: Worker<Job, Outcome>,
    memory: Option<PathBuf>,
    /// The preferences as they were last written there.
    kept_preferences: Preferences,
    quit: Progress,
}

impl Session {
    pub fn new(start: Start) -> Result<Self> {
        let (preferences, last) = memory::recall(start.memory.as_deref());
        let mut simulation = Simulation::with_matrix(start.given);
        let last = last.filter(|_| start.resume).map(|last| last.and_then(|document| document.ready(&mut simulation)));
        let notice = last
            .as_ref()
            .and_then(|last| last.as_ref().err())
            .map(|error| Notice { text: format!("The last scene could not be restored: {error}"), is_error: true });
        let document = match last {
            Some(Ok(document)) => document,
            _ => Document::edited(start.origin, start.scene).ready(&mut simulation)?,
        };
        let (wake, mut runner) = (Wake::default(), Runner::new(start.cache.clone()));
        let waker = wake.clone();
        Ok(Self {
            scene: document.scene.clone(),
            history: History::new(document.clone()),
            framing: Framing::of(&Moment { scene: &document.scene, simulation: &simulation, time: 0.0 }),
            worker: Worker::start(move |job, progress| runner.run(job, progress), move || waker.ring())?,
            document,
            simulation,
            clock: Clock::default(),
            posing: None,
            preferences,
            presenting: false,
            fullscreen: false,
            hidden: false,
            notice,
            refusal: None,
            table_preview: None,
            export: None,
            failures: Vec::new(),
            cache: start.cache,
            wake,
            memory: start.memory,
            kept_preferences: preferences,
            quit: Progress::default(),
        })
    }

    pub fn moment(&self) -> Moment<'_> {
        Moment { scene: &self.scene, simulation: &self.simulation, time: self.clock.cursor * self.simulation.cycle }
    }

    /// Takes in finished work and the scene's changes. A change that is not sound is undone, and leaves a refusal.
    /// While `editing`, as in mid-drag, the changes are not yet a step to undo.
    pub fn settle(&mut self, editing: bool) {
        for (job, outcome) in self.worker.collect() {
            match outcome {
                Ok(outcome) => self.simulation.accept(job, outcome),
                Err(error) => self.failures.push((job, error)),
            }
        }
        if let Err(error) = self.simulation.update(&self.scene) {
            self.scene = self.document.scene.clone();
            self.refusal = Some(error);
            self.simulation.update(&self.scene).unwrap_or_else(|error| self.complain(&error));
        }
        self.document.scene.clone_from(&self.scene);
        self.clock.keep_within(&self.scene.playback);

        let mut jobs = self.simulation.jobs(&self.scene, true);
        self.failures.retain(|(job, _)| jobs.contains(job));
        jobs.retain(|job| self.failures.iter().all(|(failed, _)| failed != job));
        self.worker.request(jobs);
        if let Some(ending) = self.export.as_mut().and_then(ExportProcess::ending) {
            (self.export, self.notice) = (None, Some(ending));
        }
        if !editing && (self.history.record(&self.document) || self.preferences != self.kept_preferences) {
            self.remember();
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
        self.export.is_some() || self.simulation.jobs(&self.scene, true).len() > self.failures.len()
    }

    /// Shows a preset or a file from its start. If that fails, the present scene stays.
    pub fn open(&mut self, origin: Origin) -> Result<()> {
        let mut scene = origin.scene()?;
        // The size and rate suit the user's slides, whatever the lesson. A saved scene has its own.
        if matches!(origin, Origin::Preset(_)) {
            scene.video.size = self.scene.video.size;
            scene.video.fps = self.scene.video.fps;
        }
        self.show(Document::edited(origin, scene))?;
        (self.clock, self.simulation.focus, self.notice) = (Clock::default(), 0, None);
        Ok(())
    }

    fn show(&mut self, document: Document) -> Result<()> {
        // An edit that was still under way becomes a step of its own.
        self.history.record(&self.document);
        self.document = document.ready(&mut self.simulation)?;
        self.scene = self.document.scene.clone();
        self.framing = Framing::of(&self.moment());
        Ok(())
    }

    /// Opens the lesson this many places on in the teaching order.
    pub fn turn_lesson(&mut self, places: isize) {
        let names: Vec<_> = presets::names().collect();
        let present = names.iter().position(|name| *self.origin() == Origin::Preset((*name).into())).unwrap_or(0);
        let next = names[(present as isize + places).rem_euclid(names.len() as isize) as usize];
        self.open(Origin::Preset(next.into())).unwrap_or_else(|error| self.complain(&error));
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
            self.show(document).unwrap_or_else(|error| self.complain(&error));
            self.remember();
        }
    }

    pub fn jump_to_next_phase(&mut self) {
        let (time, cycle) = (self.moment().time, self.simulation.cycle);
        if let Some(next) = self.simulation.focused().next_phase(time) {
            self.clock.cursor = next / cycle;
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
        self.memory.iter().for_each(|folder| drop(memory::keep(folder, &self.preferences, &self.document)));
    }
}

/// An error message as a sentence for the window.
pub(super) fn sentence(message: &str) -> String {
    let starts_with_word = message.split(' ').next().is_some_and(|word| word.chars().all(|c| c.is_ascii_lowercase()));
    let (first, rest) = message.split_at(usize::from(starts_with_word).min(message.len()));
    format!("{}{}.", first.to_uppercase(), rest.trim_end_matches('.'))
}
