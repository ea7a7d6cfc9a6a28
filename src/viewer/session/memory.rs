//! What returns at the next start: the last scene, the user's lecture, and the preferences.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Notice;
use super::history::Document;
use super::own_lecture::OwnLecture;
use crate::error::{Error, Result};
use crate::files::{MEGABYTE, Output, read_text, write_failure};
use crate::scene::lecture::Lecture;
use crate::scene::{Origin, Scene, Theme, presets};

const SCENE: &str = "last-scene.ron";
const LECTURE: &str = "last-lecture.ron";
/// Holds the path of the file that the lecture belongs in.
const LECTURE_FILE: &str = "lecture-file.ron";
const WINDOW: &str = "window.ron";

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Preferences {
    pub theme: Theme,
    /// The interface's size.
    pub zoom: f64,
}

impl Default for Preferences {
    fn default() -> Self {
        Self { theme: Theme::Dark, zoom: 1.0 }
    }
}

impl Preferences {
    pub fn set_zoom(&mut self, zoom: f64) {
        self.zoom = if zoom.is_finite() { (10.0 * zoom.clamp(0.6, 3.0)).round() / 10.0 } else { 1.0 };
    }
}

pub(super) fn keep(folder: &Path, preferences: &Preferences, document: &Document) -> Result<()> {
    std::fs::create_dir_all(folder).map_err(write_failure)?;
    document.scene.save(&folder.join(SCENE), true)?;
    // The next start may be in another folder.
    let origin = match &document.origin {
        Origin::File(path) => Origin::File(std::path::absolute(path).map_err(write_failure)?),
        other => other.clone(),
    };
    let text = ron::to_string(&(preferences, origin)).map_err(|error| Error::Failed(error.to_string()))?;
    Output::write(&folder.join(WINDOW), true, text.as_bytes())
}

pub(super) fn keep_lecture(folder: &Path, own: &OwnLecture) -> Result<()> {
    std::fs::create_dir_all(folder).map_err(write_failure)?;
    if own.lecture.slides.is_empty() {
        // There may have been none before, either.
        std::fs::remove_file(folder.join(LECTURE)).ok();
        return Ok(());
    }
    own.lecture.save(&folder.join(LECTURE), true)?;
    let file = own.file.as_deref().and_then(|file| std::path::absolute(file).ok());
    let text = ron::to_string(&file).map_err(|error| Error::Failed(error.to_string()))?;
    Output::write(&folder.join(LECTURE_FILE), true, text.as_bytes())
}

pub(super) fn recall_lecture(folder: Option<&Path>) -> Result<OwnLecture> {
    let Some(folder) = folder.filter(|folder| folder.join(LECTURE).exists()) else { return Ok(OwnLecture::default()) };
    let lecture = Lecture::open(&folder.join(LECTURE)).map_err(|error| {
        // The next change to the lecture would overwrite it.
        let copy = free_lecture_path(folder);
        std::fs::copy(folder.join(LECTURE), &copy).ok();
        Error::Input(format!("{error}; it is kept as {}", copy.display()))
    })?;
    let text = read_text(&folder.join(LECTURE_FILE), "preferences", MEGABYTE).unwrap_or_default();
    let file: Option<PathBuf> = ron::from_str(&text).unwrap_or_default();
    let is_saved = file.as_deref().is_some_and(|file| Lecture::open(file).is_ok_and(|saved| saved == lecture));
    let lecture = Arc::new(lecture);
    Ok(OwnLecture { saved: is_saved.then(|| lecture.clone()), lecture, file })
}

/// Keeps unsaved slides that another lecture takes the place of, and says where.
pub(super) fn set_aside(folder: Option<&Path>, own: &OwnLecture) -> Option<Notice> {
    let path = free_lecture_path(folder.filter(|_| own.is_unsaved())?);
    Some(match own.lecture.save(&path, false) {
        Ok(()) => Notice { text: format!("Your unsaved lecture was kept as {}.", path.display()), is_error: false },
        Err(error) => Notice {
            text: format!("Your unsaved lecture could not be kept ({error}). Undo brings it back."),
            is_error: true,
        },
    })
}

fn free_lecture_path(folder: &Path) -> PathBuf {
    let mut paths = (1..10_000).map(|number| folder.join(format!("unsaved-lecture-{number}.ron")));
    paths.find(|path| !path.exists()).unwrap_or_else(|| folder.join("unsaved-lecture.ron"))
}

/// The preferences, and the last scene if one was kept.
pub(super) fn recall(folder: Option<&Path>, own: &OwnLecture) -> (Preferences, Option<Result<Document>>) {
    let read = |folder: &Path| {
        ron::from_str::<(Preferences, Origin)>(&read_text(&folder.join(WINDOW), "preferences", MEGABYTE).ok()?).ok()
    };
    let (mut preferences, origin) =
        folder.and_then(read).unwrap_or((Preferences::default(), Origin::Preset(presets::DEFAULT.into())));
    preferences.set_zoom(preferences.zoom);
    let open = |path: &Path| {
        // A scene that cannot be shown now is set aside before the next one takes its place.
        std::fs::copy(path, path.with_file_name("previous-scene.ron")).ok();
        Scene::open(path).map(|scene| Document::edited(origin, scene, own.clone()))
    };
    (preferences, folder.map(|folder| folder.join(SCENE)).filter(|path| path.exists()).as_deref().map(open))
}
