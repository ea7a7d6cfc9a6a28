//! Opening a mesh, in a worker of its own.

use std::path::{Path, PathBuf};

use super::Host;
use super::background::Background;
use crate::body::MeshBody;
use crate::error::Result;
use crate::files;

/// Dropping this abandons it.
pub(in crate::viewer) struct MeshReading {
    pub path: PathBuf,
    background: Background,
}

impl MeshReading {
    pub fn outcome(&self) -> Option<Result<MeshBody>> {
        self.background.outcome()
    }
}

impl Host {
    /// Always `None`: the body will come among the arrivals.
    pub fn read_mesh(&mut self, path: &Path) -> Result<Option<MeshBody>> {
        let background = Background::new();
        background.begin("mesh", &path.display().to_string(), &[path]);
        // The file may be large, and the scene will hold all that it needs of it.
        files::remove(path).ok();
        self.mesh = Some(MeshReading { path: path.to_owned(), background });
        Ok(None)
    }
}
