//! Whatever needs threads, files, clocks or other programs. The rest of the window reaches those only through here.
//!
//! `desktop/` and `web/` each supply a `Worker`, a `MeshReading`, an `Export` and a `System`, and the same methods for
//! files' names.

mod export;
mod extensions;
mod files;
mod memory;
#[cfg(not(target_arch = "wasm32"))]
#[path = "desktop/mod.rs"]
mod platform;
#[cfg(target_arch = "wasm32")]
#[path = "web/mod.rs"]
mod platform;

use std::path::{Path, PathBuf};

pub(super) use self::export::{ExportRequest, ExportStatus};
pub(super) use self::extensions::{has_extension, with_ending};
pub(super) use self::files::SceneFile;
use self::memory::Memory;
pub(super) use self::memory::Preferences;
pub(super) use self::platform::*;
use super::notice::Notice;
use super::session::Contents;
use crate::body::{MeshBody, Resistance};
use crate::error::{Error, Result, require};
use crate::scene::lecture::Lecture;
use crate::scene::{Origin, Scene};
use crate::simulation::{Job, Outcome};
use crate::store::Cache;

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
    worker: Worker,
    has_work: bool,
    /// Jobs that failed for the present scene. They are not tried again unasked.
    pub failures: Vec<(Job, Error)>,
    cache: Cache,
    memory: Memory,
    mesh: Option<MeshReading>,
    export: Option<Export>,
    /// The web page's address, up to its query. The desktop program has none.
    pub site: Option<String>,
    system: System,
}

impl Host {
    fn with_worker(start: &Start, worker: Worker) -> Self {
        let memory = Memory::in_folder(start.memory.clone());
        Self {
            worker,
            has_work: false,
            failures: Vec::new(),
            cache: start.cache.clone(),
            system: System::new(&memory),
            memory,
            mesh: None,
            export: None,
            site: None,
        }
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
        self.has_work || self.working().is_some() || self.export.is_some() || self.mesh.is_some()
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
        if let Some(ending) = self.export.as_mut().and_then(Export::ending) {
            self.export = None;
            arrivals.push(Arrival::Notice(ending));
        }
        arrivals
    }

    pub fn mesh_being_read(&self) -> Option<&Path> {
        self.mesh.as_ref().map(|reading| reading.path.as_path())
    }

    pub fn stop_reading_mesh(&mut self) {
        self.mesh = None;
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
        self.export = Some(Export::start(request, &self.cache)?);
        Ok(())
    }

    pub fn export_status(&self) -> Option<ExportStatus> {
        self.export.as_ref().map(Export::status)
    }

    pub fn cancel_export(&mut self) {
        self.export.iter_mut().for_each(Export::cancel);
    }

    pub fn close(&mut self, preferences: Preferences, contents: &Contents) {
        self.work_on(Vec::new());
        // There is no window left to complain in.
        self.memory.keep(preferences, contents).ok();
        self.export = None;
    }
}
