//! Whatever needs threads, files, clocks or other programs. The rest of the window reaches those only through here.

mod chooser;
mod export_process;
mod files;
mod folders;
mod memory;
mod mesh_reading;
mod typed_path;
mod wake;

use std::path::{Path, PathBuf};

pub(super) use self::chooser::{Chooser, ChooserRequest};
use self::export_process::ExportProcess;
pub(super) use self::export_process::{ExportRequest, ExportStatus};
pub(super) use self::files::SceneFile;
pub(super) use self::folders::FolderEntry;
use self::memory::Memory;
pub(super) use self::memory::Preferences;
use self::mesh_reading::MeshReading;
pub(super) use self::typed_path::{has_extension, with_ending};
use self::wake::Wake;
use super::notice::Notice;
use super::session::Contents;
use crate::body::{MeshBody, Resistance};
use crate::error::{Error, Result, require};
use crate::progress::Progress;
use crate::scene::lecture::Lecture;
use crate::scene::{Origin, Scene};
use crate::simulation::{Job, Outcome, Runner};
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

#[cfg(any(test, feature = "benchmarks"))]
impl Start {
    /// A start that reads and leaves nothing on disk. The scene belongs to no lesson.
    pub(super) fn standalone(scene: Scene) -> Self {
        let origin = Origin::File(PathBuf::new());
        Self { scene, origin, lecture: None, resume: false, given: None, cache: Cache::default(), memory: None }
    }
}

/// Something that has finished in the background.
pub(super) enum Arrival {
    Work(Box<Job>, Outcome),
    Mesh(Result<MeshBody>),
    Notice(Notice),
}

pub(super) struct Host {
    worker: Worker<Job, Outcome>,
    has_work: bool,
    /// Jobs that failed for the present scene. They are not tried again unasked.
    pub failures: Vec<(Job, Error)>,
    cache: Cache,
    memory: Memory,
    /// Where a file goes whose name has no folder.
    folder: PathBuf,
    mesh: Option<MeshReading>,
    export: Option<ExportProcess>,
    /// A file chooser that has the window as its parent, so that it cannot open behind a full screen.
    chooser: Option<rfd::FileDialog>,
    wake: Wake,
    quit: Progress,
}

impl Host {
    pub fn new(start: &Start) -> Result<Self> {
        let host = Self::without_worker(start);
        let (wake, mut runner) = (host.wake.clone(), Runner::new(start.cache.clone()));
        Ok(Self { worker: Worker::start(move |job, progress| runner.run(job, progress), move || wake.ring())?, ..host })
    }

    /// It takes requests for work, and does none.
    pub fn without_worker(start: &Start) -> Self {
        let memory = Memory::in_folder(start.memory.clone());
        Self {
            worker: Worker::without_thread(),
            has_work: false,
            failures: Vec::new(),
            cache: start.cache.clone(),
            folder: memory.last_folder().unwrap_or_else(folders::first_folder),
            memory,
            mesh: None,
            export: None,
            chooser: None,
            wake: Wake::default(),
            quit: Progress::default(),
        }
    }

    /// `wake` asks the window for a frame. It closes when `interrupt` is cancelled.
    pub fn connect(&mut self, wake: impl Fn() + Send + Sync + 'static, interrupt: Progress) {
        self.wake.connect(wake);
        let wake = self.wake.clone();
        interrupt.on_cancel(move || wake.ring());
        self.quit = interrupt;
    }

    /// Replaces the list of jobs. Whatever is not on it is abandoned.
    pub fn work_on(&mut self, mut jobs: Vec<Job>) {
        self.failures.retain(|(job, _)| jobs.contains(job));
        jobs.retain(|job| self.failures.iter().all(|(failed, _)| failed != job));
        self.has_work = !jobs.is_empty();
        self.worker.request(jobs);
    }

    /// The job that the worker is on, and how far it is.
    pub fn working(&self) -> Option<(Job, f32)> {
        self.worker.running()
    }

    pub fn is_busy(&self) -> bool {
        self.has_work || self.export.is_some() || self.mesh.is_some()
    }

    pub fn arrivals(&mut self) -> Vec<Arrival> {
        let mut arrivals = Vec::new();
        for (job, outcome) in self.worker.collect() {
            match outcome {
                Ok(outcome) => arrivals.push(Arrival::Work(Box::new(job), outcome)),
                Err(error) => self.failures.push((job, error)),
            }
        }
        if let Some(body) = self.mesh.as_ref().and_then(MeshReading::outcome) {
            self.mesh = None;
            arrivals.push(Arrival::Mesh(body));
        }
        if let Some(ending) = self.export.as_mut().and_then(ExportProcess::ending) {
            self.export = None;
            arrivals.push(Arrival::Notice(ending));
        }
        arrivals
    }

    pub fn cache_folder(&self) -> Option<&Path> {
        self.cache.folder()
    }

    /// Says how much was removed.
    pub fn empty_cache(&self) -> Result<String> {
        self.cache.clear().map(|removed| removed.to_string())
    }

    pub fn start_export(&mut self, request: &ExportRequest) -> Result<()> {
        require!(self.export.is_none(), "an export is running; wait for it, or cancel it");
        self.export = Some(ExportProcess::start(request, &self.cache)?);
        Ok(())
    }

    pub fn export_status(&self) -> Option<ExportStatus> {
        self.export.as_ref().map(ExportProcess::status)
    }

    pub fn cancel_export(&mut self) {
        self.export.iter_mut().for_each(ExportProcess::cancel);
    }

    pub fn quit(&self) {
        self.quit.cancel();
    }

    pub fn is_quitting(&self) -> bool {
        self.quit.check().is_err()
    }

    pub fn close(&mut self, preferences: Preferences, contents: &Contents) {
        self.work_on(Vec::new());
        // There is no window left to complain in.
        self.memory.keep(preferences, contents).ok();
        self.export = None;
    }
}
