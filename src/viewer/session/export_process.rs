//! The window exports a video by running `diskfall export` beside itself. So the two cannot differ, the
//! window stays fluid, and a failure in rendering cannot take the window with it.

use std::io::{BufRead, BufReader, Read};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::{Notice, Session, sentence};
use crate::error::{Error, Result};
use crate::export::video::Format;
use crate::files::{KEPT_AS, Output};

pub(crate) struct ExportProcess {
    child: Child,
    status: Arc<Mutex<Status>>,
    messages: Option<JoinHandle<String>>,
    /// Holds the scene or the lecture that the child reads.
    _folder: TempDir,
}

#[derive(Clone)]
pub(crate) struct Status {
    pub step: String,
    pub fraction: f32,
    /// When the step first showed progress, and how much.
    under_way: Option<(Instant, f32)>,
}

impl Status {
    pub fn time_left(&self) -> Option<Duration> {
        let (since, first) = self.under_way.filter(|&(_, first)| self.fraction > first)?;
        Duration::try_from_secs_f32(since.elapsed().as_secs_f32() * (1.0 - self.fraction) / (self.fraction - first))
            .ok()
    }

    fn read(&mut self, line: &str) {
        let Some((step, Ok(fraction))) = line.split_once(' ').map(|(step, fraction)| (step, fraction.parse())) else {
            return;
        };
        let under_way =
            self.under_way.filter(|_| step == self.step).or((fraction > 0.0).then(|| (Instant::now(), fraction)));
        *self = Self { step: step.to_owned(), fraction, under_way };
    }
}

impl ExportProcess {
    pub(super) fn start(session: &Session, path: &Path, overwrite: bool) -> Result<Self> {
        let failed = |error| {
            Error::Failed(format!(
                "the export could not start: {error}; `diskfall export` does the same from a saved scene"
            ))
        };
        let folder = tempfile::tempdir().map_err(failed)?;
        let (scene, matrix) = (folder.path().join("scene.ron"), folder.path().join("matrix.json"));
        let mut command = Command::new(std::env::current_exe().map_err(failed)?);
        command.args(["export", "--supervised"]);
        if let Some(lecture) = session.filmed_lecture() {
            session.lecture_to_save(lecture)?.save(&scene, false)?;
            command.arg("--lecture");
        } else {
            session.scene.save(&scene, false)?;
        }
        command.arg(scene).arg("--output").arg(std::path::absolute(path).map_err(failed)?);
        if let Some(preview) = session.preview.filter(|_| Format::of(path) == Ok(Format::Still)) {
            command.arg("--at").arg(preview.seconds.to_string());
        }
        command.args(overwrite.then_some("--force"));
        match session.cache.folder() {
            Some(cache) => command.env("DISKFALL_CACHE_DIR", cache),
            None => command.arg("--no-cache"),
        };
        if let Some(given) = session.simulation.given {
            Output::write(&matrix, false, serde_json::json!({ "matrix": given }).to_string().as_bytes())?;
            command.arg("--matrix").arg(matrix);
        }
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().map_err(failed)?;

        let status = Arc::new(Mutex::new(Status { step: "Starting".into(), fraction: 0.0, under_way: None }));
        let (lines, errors, shared) = (child.stdout.take(), child.stderr.take(), status.clone());
        std::thread::spawn(move || {
            let lines = lines.into_iter().flat_map(|lines| BufReader::new(lines).lines().map_while(Result::ok));
            lines.for_each(|line| shared.lock().unwrap_or_else(PoisonError::into_inner).read(&line));
        });
        let messages = std::thread::spawn(move || {
            let mut bytes = Vec::new();
            errors.map(|mut errors| errors.read_to_end(&mut bytes));
            String::from_utf8_lossy(&bytes).into_owned()
        });
        Ok(Self { child, status, messages: Some(messages), _folder: folder })
    }

    pub fn status(&self) -> Status {
        self.status.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Closing its input tells the child to stop and to remove its partial file.
    pub fn cancel(&mut self) {
        self.child.stdin = None;
    }

    /// How the export ended, once it has.
    pub(super) fn ending(&mut self) -> Option<Notice> {
        let exit = self.child.try_wait().ok()??;
        let messages = self.messages.take()?.join().unwrap_or_default();
        let cause = messages
            .lines()
            .rev()
            .find_map(|line| line.strip_prefix("diskfall: "))
            .map_or(format!("it ended with {exit}"), str::to_owned);
        Some(match () {
            () if exit.success() => Notice {
                text: messages.lines().filter(|line| line.ends_with('.')).collect::<Vec<_>>().join(" "),
                is_error: false,
            },
            () if cause.contains(KEPT_AS) => Notice { text: sentence(&cause), is_error: true },
            () if self.child.stdin.is_none() => {
                Notice { text: "The export was cancelled, and left no file.".into(), is_error: false }
            }
            () => Notice { text: sentence(&format!("the export failed: {cause}")), is_error: true },
        })
    }
}
