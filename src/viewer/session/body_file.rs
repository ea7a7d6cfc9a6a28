//! Opening a mesh. A large one takes seconds to read, so the window carries on meanwhile.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::Session;
use crate::body::MeshBody;
use crate::error::{Error, Result};
use crate::scene::Scene;

/// A smaller file is read at once, so that its dialog can show a refusal beside the name.
const LARGE_FILE_BYTES: u64 = 1_000_000;

/// A large mesh that another thread is reading. Dropping this abandons it.
pub(crate) struct BodyOnItsWay {
    pub path: PathBuf,
    outcome: Arc<OnceLock<Result<MeshBody>>>,
}

impl Session {
    pub(super) fn open_body(&mut self, path: &Path) -> Result<()> {
        self.body_on_its_way = None;
        if !path.metadata().is_ok_and(|file| file.len() > LARGE_FILE_BYTES) {
            return MeshBody::open(path).map(|body| self.release_body(body));
        }
        let coming = BodyOnItsWay { path: path.to_owned(), outcome: Arc::default() };
        let (path, outcome, wake) = (path.to_owned(), coming.outcome.clone(), self.wake.clone());
        let read = move || {
            let broken = || Error::Failed("reading stopped on an internal error; export the mesh afresh".into());
            let body = std::panic::catch_unwind(|| MeshBody::open(&path));
            outcome.get_or_init(|| body.unwrap_or_else(|_| Err(broken().within(path.display()))));
            wake.ring();
        };
        std::thread::Builder::new()
            .spawn(read)
            .map_err(|error| Error::Failed(format!("cannot start reading: {error}; close other programs")))?;
        (self.body_on_its_way, self.notice) = (Some(coming), None);
        Ok(())
    }

    pub(super) fn take_in_body(&mut self) {
        let Some(outcome) = self.body_on_its_way.as_ref().and_then(|coming| coming.outcome.get().cloned()) else {
            return;
        };
        self.body_on_its_way = None;
        match outcome {
            Ok(body) => self.release_body(body),
            Err(error) => self.complain(&error),
        }
    }

    fn release_body(&mut self, body: MeshBody) {
        self.tell(body.remarks().concat());
        // A lesson's other disks and its views were chosen for its own point.
        if self.origin().lesson().is_some() && !self.is_edited() {
            let mut plain = Scene { solver: self.scene.solver, ..Scene::default() };
            plain.video.share_format_of(&self.scene.video);
            self.scene = plain;
            self.simulation.focus = 0;
        }
        self.set_body(Some(body));
    }
}
