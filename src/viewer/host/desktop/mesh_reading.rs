//! Opening a mesh. A large one takes seconds to read, so the window carries on meanwhile.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::Host;
use crate::body::MeshBody;
use crate::error::{Error, Result};

/// A smaller file is read at once, so that its dialog can show a refusal beside the name.
const LARGE_FILE_BYTES: u64 = 1_000_000;

/// A large mesh that another thread is reading. Dropping this abandons it.
pub(in crate::viewer) struct MeshReading {
    pub path: PathBuf,
    outcome: Arc<OnceLock<Result<MeshBody>>>,
}

impl MeshReading {
    pub fn outcome(&self) -> Option<Result<MeshBody>> {
        self.outcome.get().cloned()
    }
}

impl Host {
    /// `None` if the body will come among the arrivals.
    pub fn read_mesh(&mut self, path: &Path) -> Result<Option<MeshBody>> {
        self.mesh = None;
        if !path.metadata().is_ok_and(|file| file.len() > LARGE_FILE_BYTES) {
            return MeshBody::open(path).map(Some);
        }
        let reading = MeshReading { path: path.to_owned(), outcome: Arc::default() };
        let (path, outcome, wake) = (path.to_owned(), reading.outcome.clone(), self.system.wake.clone());
        let read = move || {
            let broken = || Error::Failed("reading stopped on an internal error; export the mesh afresh".into());
            let body = std::panic::catch_unwind(|| MeshBody::open(&path));
            outcome.get_or_init(|| body.unwrap_or_else(|_| Err(broken().within(path.display()))));
            wake.ring();
        };
        std::thread::Builder::new()
            .spawn(read)
            .map_err(|error| Error::Failed(format!("cannot start reading: {error}; close other programs")))?;
        self.mesh = Some(reading);
        Ok(None)
    }
}
