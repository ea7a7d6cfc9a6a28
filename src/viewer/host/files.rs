//! Reading and writing the user's files.

use std::path::{Path, PathBuf};

use super::{Host, platform};
use crate::error::Result;
use crate::files::Output;
use crate::measured::{Measured, Table};
use crate::scene::Scene;
use crate::scene::lecture::Lecture;
use crate::scene::measurements::Measurements;
use crate::viewer::notice::Notice;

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

    pub fn write(&self, path: &Path, overwrite: bool, contents: &[u8]) -> Result<()> {
        Output::write(path, overwrite, contents)
    }

    /// Says where a file went.
    pub fn news_of_writing(&self, path: &Path) -> Notice {
        platform::written(path)
    }

    pub fn save_lecture(&self, lecture: &Lecture, path: &Path, overwrite: bool) -> Result<()> {
        lecture.save(path, overwrite)
    }
}
