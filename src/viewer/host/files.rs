//! Reading and writing the user's files.

use std::path::{Path, PathBuf};

use super::Host;
use crate::error::Result;
use crate::export::video::Destination;
use crate::files::Output;
use crate::measured::{Measured, Table};
use crate::scene::Scene;
use crate::scene::lecture::Lecture;
use crate::scene::measurements::Measurements;

pub(in crate::viewer) enum SceneFile {
    Scene(Box<Scene>),
    Lecture(Lecture),
}

impl Host {
    pub fn read_scene_or_lecture(&self, path: &Path) -> Result<SceneFile> {
        if Lecture::is_in(path) {
            Lecture::open(path).map(SceneFile::Lecture)
        } else {
            Scene::open(path).map(Box::new).map(SceneFile::Scene)
        }
    }

    pub fn read_table(&self, source: &Measurements) -> Result<Table> {
        Table::open(source)
    }

    /// The scene with the contents of its table in place of the table's name.
    pub fn self_contained(&self, mut scene: Scene) -> Result<Scene> {
        if let Some(source) = scene.measured.as_mut().filter(|source| source.file.is_some() && source.table.is_none()) {
            let name = source.file.as_deref().and_then(Path::file_name).map(PathBuf::from);
            let table = Some(Measured::read(source)?.as_table());
            *source = Measurements { file: name, table, keep_zeros: true, ..Measurements::default() };
        }
        Ok(scene)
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

    pub fn write(&self, path: &Path, overwrite: bool, contents: &[u8]) -> Result<()> {
        Output::write(path, overwrite, contents)
    }

    pub fn save_scene(&self, scene: &Scene, path: &Path, overwrite: bool) -> Result<()> {
        scene.save(path, overwrite)
    }

    pub fn save_lecture(&self, lecture: &Lecture, path: &Path, overwrite: bool) -> Result<()> {
        lecture.save(path, overwrite)
    }
}
