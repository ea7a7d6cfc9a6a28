//! What returns at the next start: the last scene, and the preferences.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::history::Document;
use crate::error::{Error, Result};
use crate::files::{MEGABYTE, Output, read_text, write_failure};
use crate::scene::{Origin, Scene, Theme, presets};

const SCENE: &str = "last-scene.ron";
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
        preset => preset.clone(),
    };
    let text = ron::to_string(&(preferences, origin)).map_err(|error| Error::Failed(error.to_string()))?;
    Output::write(&folder.join(WINDOW), true, text.as_bytes())
}

/// The preferences, and the last scene if one was kept.
pub(super) fn recall(folder: Option<&Path>) -> (Preferences, Option<Result<Document>>) {
    let read = |folder: &Path| {
        ron::from_str::<(Preferences, Origin)>(&read_text(&folder.join(WINDOW), "preferences", MEGABYTE).ok()?).ok()
    };
    let (mut preferences, origin) =
        folder.and_then(read).unwrap_or((Preferences::default(), Origin::Preset(presets::DEFAULT.into())));
    preferences.set_zoom(preferences.zoom);
    let open = |path: &Path| {
        // A scene that cannot be shown now is set aside before the next one takes its place.
        std::fs::copy(path, path.with_file_name("previous-scene.ron")).ok();
        Scene::open(path).map(|scene| Document::edited(origin, scene))
    };
    (preferences, folder.map(|folder| folder.join(SCENE)).filter(|path| path.exists()).as_deref().map(open))
}
