//! The desktop's host: threads, a disk, and a child process for each export.

mod chooser;
mod export_process;
mod folders;
mod mesh_reading;
mod typed_path;
mod wake;
mod worker;

use std::path::{Path, PathBuf};

pub(in crate::viewer) use self::chooser::{Chooser, ChooserRequest};
pub(super) use self::export_process::ExportProcess as Export;
pub(in crate::viewer) use self::folders::FolderEntry;
pub(super) use self::mesh_reading::MeshReading;
use self::wake::Wake;
use super::{Host, Memory, Start};
use crate::error::Result;
use crate::export::video::{Destination, Format};
use crate::files::Output;
use crate::progress::Progress;
use crate::scene::{Scene, Video};
use crate::simulation::{Job, Outcome, Runner};
use crate::viewer::notice::Notice;

pub(super) type Worker = worker::Worker<Job, Outcome>;

pub(super) struct System {
    /// Where a file goes whose name has no folder.
    folder: PathBuf,
    /// A file chooser that has the window as its parent, so that it cannot open behind a full screen.
    chooser: Option<rfd::FileDialog>,
    wake: Wake,
    quit: Progress,
}

impl System {
    pub(super) fn new(memory: &Memory) -> Self {
        let folder = memory.last_folder().unwrap_or_else(folders::first_folder);
        Self { folder, chooser: None, wake: Wake::default(), quit: Progress::default() }
    }
}

pub(super) fn written(path: &Path) -> Notice {
    Notice { file: Some(path.to_owned()), ..Notice::news(format!("Wrote {}.", path.display())) }
}

/// Completes "It was kept as".
pub(super) fn where_kept(path: &Path) -> String {
    path.display().to_string()
}

impl Host {
    pub fn new(start: &Start) -> Result<Self> {
        let host = Self::without_worker(start);
        let (wake, mut runner) = (host.system.wake.clone(), Runner::new(start.cache.clone()));
        Ok(Self { worker: Worker::start(move |job, progress| runner.run(job, progress), move || wake.ring())?, ..host })
    }

    /// It takes requests for work, and does none.
    pub fn without_worker(start: &Start) -> Self {
        Self::with_worker(start, Worker::without_thread())
    }

    /// `wake` asks the window for a frame. It closes when `interrupt` is cancelled.
    pub fn connect(&mut self, wake: impl Fn() + Send + Sync + 'static, interrupt: Progress) {
        self.system.wake.connect(wake);
        let wake = self.system.wake.clone();
        interrupt.on_cancel(move || wake.ring());
        self.system.quit = interrupt;
    }

    pub fn quit(&self) {
        self.system.quit.cancel();
    }

    pub fn is_quitting(&self) -> bool {
        self.system.quit.check().is_err()
    }

    /// Fails if nothing can be written there at all.
    pub fn would_replace(&self, path: &Path, is_video: bool) -> Result<bool> {
        let try_creating = |overwrite| {
            if is_video {
                Destination::create(path, overwrite).map(drop)
            } else {
                Output::create(path, overwrite).map(drop)
            }
        };
        try_creating(true)?;
        Ok(try_creating(false).is_err())
    }

    pub fn save_scene(&self, scene: &Scene, path: &Path, overwrite: bool) -> Result<()> {
        scene.save(path, overwrite)
    }

    /// The desktop writes every format.
    pub fn require_can_export(&self, _: Format, _: &Video) -> Result<()> {
        Ok(())
    }
}
