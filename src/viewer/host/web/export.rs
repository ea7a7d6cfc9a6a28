//! An export runs in a worker of its own, as the desktop's does in a process of its own.

use std::path::{Path, PathBuf};

use super::background::Background;
use super::filming::Order;
use super::name_of;
use crate::error::Result;
use crate::export::video::{Ending, Step};
use crate::store::Cache;
use crate::viewer::host::export::notice_of;
use crate::viewer::host::{ExportRequest, ExportStatus, SceneFile};
use crate::viewer::notice::Notice;

pub(in crate::viewer) struct Export {
    /// `None` once it is cancelled.
    background: Option<Background>,
    path: PathBuf,
    status: ExportStatus,
}

impl Export {
    pub fn start(request: &ExportRequest, _: &Cache) -> Result<Self> {
        let slides = match &request.filmed {
            SceneFile::Scene(scene) => vec![(**scene).clone()],
            SceneFile::Lecture(lecture) => lecture.scenes(),
        };
        let order = Order { slides, still_at: request.still_at, name: name_of(request.path) };
        let tables: Vec<&Path> =
            order.slides.iter().filter_map(|slide| slide.measured.as_ref()?.file.as_deref()).collect();
        let background = Background::new();
        background.begin("film", &order, &tables);
        Ok(Self { background: Some(background), path: request.path.to_owned(), status: ExportStatus::BEGUN })
    }

    pub fn status(&self) -> ExportStatus {
        self.status.clone()
    }

    pub fn cancel(&mut self) {
        self.background = None;
    }

    /// How the export ended, once it has.
    pub fn ending(&mut self) -> Option<Notice> {
        let Some(background) = &self.background else { return Some(notice_of(Ending::Cancelled, &self.path)) };
        let step = if background.is_rendering() { Step::Rendering } else { Step::Solving };
        self.status.move_on(step, background.fraction());
        let ending = match background.outcome()? {
            Ok(remarks) => Ending::Written { remarks },
            Err(error) => Ending::Failed { cause: error.to_string() },
        };
        Some(notice_of(ending, &self.path))
    }
}
