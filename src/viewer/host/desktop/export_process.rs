//! The window exports a video by running `diskfall export` beside itself. So the two cannot differ, the
//! window stays fluid, and a failure in rendering cannot take the window with it.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::JoinHandle;

use tempfile::TempDir;

use crate::error::{Error, Result};
use crate::export::video::{Ending, Report};
use crate::files::{Output, clear_abandoned_beside};
use crate::store::Cache;
use crate::viewer::host::export::notice_of;
use crate::viewer::host::{ExportRequest, ExportStatus, SceneFile};
use crate::viewer::notice::Notice;

pub(in crate::viewer) struct ExportProcess {
    child: Child,
    path: PathBuf,
    status: Arc<Mutex<ExportStatus>>,
    /// Follows the child's reports, and returns the last.
    listener: Option<JoinHandle<Option<Ending>>>,
    /// Holds the scene or the lecture that the child reads.
    _folder: TempDir,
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

        let status = Arc::new(Mutex::new(ExportStatus::BEGUN));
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
            Some(ending) => notice_of(ending, &self.path),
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
