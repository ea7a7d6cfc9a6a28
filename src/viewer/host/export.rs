//! What an export is asked for, and how far it is.

use std::path::Path;
use std::time::Duration;

use super::{SceneFile, platform};
use crate::body::Resistance;
use crate::clock::Instant;
use crate::error::Error;
use crate::export::video::{Ending, Step};
use crate::viewer::notice::Notice;

pub(in crate::viewer) struct ExportRequest<'a> {
    pub filmed: SceneFile,
    pub given: Option<Resistance>,
    /// The second of the film that a still shows.
    pub still_at: Option<f64>,
    pub path: &'a Path,
    pub overwrite: bool,
}

#[derive(Clone)]
pub(in crate::viewer) struct ExportStatus {
    pub step: Step,
    pub fraction: f32,
    /// When the step first showed progress, and how much.
    under_way: Option<(Instant, f32)>,
}

impl ExportStatus {
    pub(super) const BEGUN: Self = Self { step: Step::Solving, fraction: 0.0, under_way: None };

    pub fn time_left(&self) -> Option<Duration> {
        let (since, first) = self.under_way.filter(|&(_, first)| self.fraction > first)?;
        let seconds = since.elapsed().as_secs_f32() * (1.0 - self.fraction) / (self.fraction - first);
        Duration::try_from_secs_f32(seconds).ok()
    }

    pub(super) fn move_on(&mut self, step: Step, fraction: f32) {
        let under_way = self.under_way.filter(|_| step == self.step);
        *self = Self { step, fraction, under_way: under_way.or((fraction > 0.0).then(|| (Instant::now(), fraction))) };
    }
}

pub(super) fn notice_of(ending: Ending, path: &Path) -> Notice {
    match ending {
        Ending::Written { remarks } => {
            let written = platform::written(path);
            Notice { text: [vec![written.text.clone()], remarks].concat().join(" "), ends_export_well: true, ..written }
        }
        Ending::Cancelled => Notice::news("The export was cancelled, and left no file.".into()),
        Ending::Failed { cause } => Notice::error(&Error::Failed(cause).within("export")),
    }
}
