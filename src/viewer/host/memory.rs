//! What returns at the next start: the last scene, the user's lecture, and the preferences.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{Host, Start, where_kept};
use crate::error::{Error, Result};
use crate::files::{self, MEGABYTE, Output, read_text, write_failure};
use crate::scene::lecture::Lecture;
use crate::scene::{Origin, Scene, Theme, presets};
use crate::viewer::notice::Notice;
use crate::viewer::session::{Contents, OwnLecture};

const SCENE: &str = "last-scene.ron";
pub(super) const LECTURE: &str = "last-lecture.ron";
/// Holds the path of the file that the lecture belongs in.
const LECTURE_FILE: &str = "lecture-file.ron";
/// Begins the name of an unsaved lecture that another has replaced.
pub(super) const SET_ASIDE: &str = "unsaved-lecture";
const WINDOW: &str = "window.ron";
/// Holds the path of the folder that the last file was written to.
const FOLDER: &str = "last-folder.ron";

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

/// What a session starts from.
pub(in crate::viewer) struct Recalled {
    pub preferences: Preferences,
    /// The last scene, if that is wanted and one was kept.
    pub last: Option<Result<Contents>>,
    /// What was asked for otherwise.
    pub fresh: Contents,
    pub notice: Option<Notice>,
}

pub(super) struct Memory {
    /// Without one, nothing is kept.
    folder: Option<PathBuf>,
    /// As they were last written there.
    kept: Option<(Preferences, Contents)>,
    kept_lecture: OwnLecture,
}

impl Host {
    pub fn recall(&mut self, start: Start) -> Recalled {
        let memory = &mut self.memory;
        let mut notice = None;
        match memory.recall_lecture() {
            Ok(own) => memory.kept_lecture = own,
            Err(error) => notice = Some(Notice::error(&error.within("the last lecture could not be restored"))),
        }
        let mut own = memory.kept_lecture.clone();
        if let Some((lecture, file)) = start.lecture {
            notice = memory.set_aside(&own).or(notice);
            own = OwnLecture::from_file(lecture, file);
        }
        let (mut preferences, origin): (Preferences, _) =
            memory.read(WINDOW).unwrap_or((Preferences::default(), Origin::Preset(presets::DEFAULT.into())));
        preferences.set_zoom(preferences.zoom);
        let last = memory.recall_scene().filter(|_| start.resume);
        let last = last.map(|scene| scene.map(|scene| with_original(origin, scene, own.clone())));
        Recalled { preferences, last, fresh: with_original(start.origin, start.scene, own), notice }
    }

    /// What the window starts with replaces nothing until it is changed or closed.
    pub fn take_as_kept(&mut self, preferences: Preferences, contents: &Contents) {
        self.memory.kept = Some((preferences, contents.clone()));
    }

    /// A move of the camera is not worth a write of its own.
    pub fn keep_if_changed(&mut self, preferences: Preferences, contents: &Contents) -> Result<()> {
        let is_same = |(kept_preferences, kept): &(Preferences, Contents)| {
            *kept_preferences == preferences && kept.is_same_but_for_the_camera(contents)
        };
        if self.memory.kept.as_ref().is_some_and(is_same) && self.memory.kept_lecture == contents.own {
            return Ok(());
        }
        self.memory.keep(preferences, contents)
    }

    /// Keeps unsaved slides that another lecture takes the place of, and says where.
    pub fn set_aside(&self, own: &OwnLecture) -> Option<Notice> {
        self.memory.set_aside(own)
    }
}

/// `scene` may differ from what `origin` holds.
fn with_original(origin: Origin, scene: Scene, own: OwnLecture) -> Contents {
    let original = if let Origin::File(path) = &origin { Scene::open(path).ok() } else { own.scene_at(&origin) };
    let mut contents = Contents { scene, origin, original, own };
    if contents.original.is_none() && contents.slide().is_some() {
        contents.forget_origin();
    }
    contents
}

impl Memory {
    pub fn in_folder(folder: Option<PathBuf>) -> Self {
        Self { folder, kept: None, kept_lecture: OwnLecture::default() }
    }

    /// Only a lecture that cannot be kept is an error. Without the scene, the next start merely shows the default one.
    pub fn keep(&mut self, preferences: Preferences, contents: &Contents) -> Result<()> {
        self.kept = Some((preferences, contents.clone()));
        let is_new_lecture = std::mem::replace(&mut self.kept_lecture, contents.own.clone()) != contents.own;
        let Some(folder) = &self.folder else { return Ok(()) };
        keep_scene(folder, preferences, contents).ok();
        let kept = if is_new_lecture { keep_lecture(folder, &contents.own) } else { Ok(()) };
        kept.map_err(|error| error.within("the lecture will not survive a restart unless you save it"))
    }

    pub fn keep_folder(&self, chosen: &Path) {
        // If this fails, the next start offers its usual folder.
        self.folder.iter().for_each(|folder| _ = write(folder, FOLDER, &chosen));
    }

    pub fn last_folder(&self) -> Option<PathBuf> {
        self.read::<PathBuf>(FOLDER).filter(|folder| folder.is_dir())
    }

    fn read<T: DeserializeOwned>(&self, name: &str) -> Option<T> {
        ron::from_str(&read_text(&self.folder.as_ref()?.join(name), "preferences", MEGABYTE).ok()?).ok()
    }

    fn existing(&self, name: &str) -> Option<PathBuf> {
        Some(self.folder.as_ref()?.join(name)).filter(|path| files::exists(path))
    }

    fn recall_scene(&self) -> Option<Result<Scene>> {
        let path = self.existing(SCENE)?;
        // A scene that cannot be shown now is set aside before the next one takes its place.
        files::copy(&path, &path.with_file_name("previous-scene.ron")).ok();
        Some(Scene::open(&path))
    }

    fn recall_lecture(&self) -> Result<OwnLecture> {
        let Some((path, folder)) = self.existing(LECTURE).zip(self.folder.as_ref()) else {
            return Ok(OwnLecture::default());
        };
        let lecture = Lecture::open(&path).map_err(|error| {
            // The next change to the lecture would overwrite it.
            let copy = free_lecture_path(folder);
            files::copy(&path, &copy).ok();
            Error::Input(format!("{error}; it is kept as {}", where_kept(&copy)))
        })?;
        let file: Option<PathBuf> = self.read(LECTURE_FILE).flatten();
        let is_saved = file.as_deref().is_some_and(|file| Lecture::open(file).is_ok_and(|saved| saved == lecture));
        let lecture = Arc::new(lecture);
        Ok(OwnLecture { saved: is_saved.then(|| lecture.clone()), lecture, file })
    }

    fn set_aside(&self, own: &OwnLecture) -> Option<Notice> {
        let path = free_lecture_path(self.folder.as_ref().filter(|_| own.is_unsaved())?);
        Some(match own.lecture.save(&path, false) {
            Ok(()) => Notice::news(format!("Your unsaved lecture was kept as {}.", where_kept(&path))),
            Err(error) => Notice::error(&Error::Failed(format!(
                "your unsaved lecture could not be kept ({error}). Undo brings it back"
            ))),
        })
    }
}

fn write(folder: &Path, name: &str, value: &impl Serialize) -> Result<()> {
    files::create_folder(folder).map_err(write_failure)?;
    let text = ron::to_string(value).map_err(|error| Error::Failed(error.to_string()))?;
    Output::write(&folder.join(name), true, text.as_bytes())
}

fn keep_scene(folder: &Path, preferences: Preferences, contents: &Contents) -> Result<()> {
    files::create_folder(folder).map_err(write_failure)?;
    contents.scene.save(&folder.join(SCENE), true)?;
    // The next start may be in another folder.
    let origin = match &contents.origin {
        Origin::File(path) => Origin::File(absolute(path)),
        other => other.clone(),
    };
    write(folder, WINDOW, &(preferences, origin))
}

fn keep_lecture(folder: &Path, own: &OwnLecture) -> Result<()> {
    if own.lecture.slides.is_empty() {
        // There may have been none before, either.
        files::remove(folder.join(LECTURE)).ok();
        return Ok(());
    }
    files::create_folder(folder).map_err(write_failure)?;
    own.lecture.save(&folder.join(LECTURE), true)?;
    write(folder, LECTURE_FILE, &own.file.as_deref().map(absolute))
}

fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

fn free_lecture_path(folder: &Path) -> PathBuf {
    let mut paths = (1..10_000).map(|number| folder.join(format!("{SET_ASIDE}-{number}.ron")));
    paths.find(|path| !files::exists(path)).unwrap_or_else(|| folder.join(format!("{SET_ASIDE}.ron")))
}
