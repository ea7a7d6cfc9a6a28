//! The window exports a video by running `diskfall export` beside itself. So the two cannot differ, the
//! window stays fluid, and a failure in rendering cannot take the window with it.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::SceneFile;
use crate::body::Resistance;
use crate::error::{Error, Result};
use crate::export::video::{Ending, Report, Step};
use crate::files::{Output, clear_abandoned_beside};
use crate::store::Cache;
use crate::viewer::notice::Notice;

pub(in crate::viewer) struct ExportRequest<'a> {
    pub filmed: SceneFile,
    pub given: Option<Resistance>,
    /// The second of the film that a still shows.
    pub still_at: Option<f64>,
    pub path: &'a Path,
    pub overwrite: bool,
}

pub(super) struct ExportProcess {
    child: Child,
    path: PathBuf,
    status: Arc<Mutex<ExportStatus>>,
    /// Follows the child's reports, and returns the last.
    listener: Option<JoinHandle<Option<Ending>>>,
    /// Holds the scene or the lecture that the child reads.
    _folder: TempDir,
}

#[derive(Clone)]
pub(in crate::viewer) struct ExportStatus {
    pub step: Step,
    pub fraction: f32,
    /// When the step first showed progress, and how much.
    under_way: Option<(Instant, f32)>,
}

impl ExportStatus {
    pub fn time_left(&self) -> Option<Duration> {
        let (since, first) = self.under_way.filter(|&(_, first)| self.fraction > first)?;
        let seconds = since.elapsed().as_secs_f32() * (1.0 - self.fraction) / (self.fraction - first);
        Duration::try_from_secs_f32(seconds).ok()
    }

    fn move_on(&mut self, step: Step, fraction: f32) {
        let under_way = self.under_way.filter(|_| step == self.step);
        *self = Self { step, fraction, under_way: under_way.or((fraction > 0.0).then(|| (Instant::now(), fraction))) };
    }
}

impl ExportProcess {
    pub fn start(request: &ExportRequest, cache: &Cache) -> Result<Self> {
        let failed = |error| {
            let remedy = "`diskfall export` does the same from a saved scene";
            Error::Failed(format!("the export could not start: {error}; {remedy}"))
        };
        let (folder, path) = (tempfile::tempdir().map_err(failed)?, std::path::absolute(request.path).map_err(failed)?);
        let mut command = Command::new(std::env::current_exe().map_err(failed)?);
        command.args(["export", "--supervised", "--output"]).arg(&path);
        add_arguments(&mut command, request, folder.path())?;
        match cache.folder() {
            Some(cache) => command.env("DISKFALL_CACHE_DIR", cache),
            None => command.arg("--no-cache"),
        };
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().map_err(failed)?;

        let status = Arc::new(Mutex::new(ExportStatus { step: Step::Solving, fraction: 0.0, under_way: None }));
        let (output, shared) = (child.stdout.take(), status.clone());
        let listener = std::thread::spawn(move || {
            for line in BufReader::new(output?).lines().map_while(Result::ok) {
                match Report::read(&line) {
                    Some(Report::Progress(step, fraction)) => {
                        shared.lock().unwrap_or_else(PoisonError::into_inner).move_on(step, fraction);
                    }
                    Some(Report::Ended(ending)) => return Some(ending),
                    None => {}
                }
            }
            None
        });
        Ok(Self { child, path, status, listener: Some(listener), _folder: folder })
    }

    pub fn status(&self) -> ExportStatus {
        self.status.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Closing its input tells the child to stop and to remove its partial file.
    pub fn cancel(&mut self) {
        self.child.stdin = None;
    }

    /// How the export ended, once it has.
    pub fn ending(&mut self) -> Option<Notice> {
        let exit = self.child.try_wait().ok()??;
        Some(match self.listener.take()?.join().ok().flatten() {
            Some(Ending::Written { remarks }) => {
                let written = Notice::written(&self.path);
                Notice { text: [vec![written.text.clone()], remarks].concat().join(" "), ..written }
            }
            Some(Ending::Cancelled) => Notice::news("The export was cancelled, and left no file.".into()),
            Some(Ending::Failed { cause }) => Notice::error(&Error::Failed(cause).within("export")),
            None => {
                clear_abandoned_beside(&self.path);
                Notice::error(&Error::Failed(format!(
                    "the export ended with {exit}, and left no file; try a smaller size"
                )))
            }
        })
    }
}

/// The files that they name are written to `folder`.
fn add_arguments(command: &mut Command, request: &ExportRequest, folder: &Path) -> Result<()> {
    let (scene, matrix) = (folder.join("scene.ron"), folder.join("matrix.json"));
    match &request.filmed {
        SceneFile::Scene(filmed) => filmed.save(&scene, false)?,
        SceneFile::Lecture(lecture) => {
            lecture.save(&scene, false)?;
            command.arg("--lecture");
        }
    }
    command.arg(scene).args(request.overwrite.then_some("--force"));
    if let Some(seconds) = request.still_at {
        command.arg("--at").arg(seconds.to_string());
    }
    if let Some(given) = request.given {
        Output::write(&matrix, false, serde_json::json!({ "matrix": given }).to_string().as_bytes())?;
        command.arg("--matrix").arg(matrix);
    }
    Ok(())
}
