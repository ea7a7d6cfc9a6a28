//! A lecture: scenes in order, in one file that needs nothing beside it.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::file::{lists_slides, read_ron, value_error, write_ron};
use super::{Scene, limits};
use crate::error::{Result, require};
use crate::files::{MEGABYTE, Output, read_text};

/// The newest lecture format that this program reads, and the one that it writes.
const FORMAT_VERSION: u32 = 1;
const LARGEST_FILE: u64 = 50 * MEGABYTE;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Lecture {
    pub version: u32,
    pub title: String,
    /// A film has the first one's size, frame rate and theme.
    pub slides: Vec<Slide>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Slide {
    /// In a built-in lecture, its name as a preset.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// In a built-in lecture, how far the scene can be changed before its words are taken away.
    #[serde(skip_serializing_if = "Holds::is_as_set")]
    pub holds: Holds,
    pub scene: Scene,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Holds {
    #[default]
    AsSet,
    AtAnyTilt,
    WhileItGlides,
    WhileItSpirals,
    ForAnyShape,
}

impl Holds {
    fn is_as_set(&self) -> bool {
        *self == Self::AsSet
    }
}

impl Default for Lecture {
    fn default() -> Self {
        Self { version: FORMAT_VERSION, title: String::new(), slides: Vec::new() }
    }
}

impl From<Scene> for Slide {
    fn from(scene: Scene) -> Self {
        Self { scene, ..Self::default() }
    }
}

/// What to call a slide in a message.
pub(crate) fn slide_name(index: usize, scene: &Scene) -> String {
    let title = if scene.title.is_empty() { String::new() } else { format!(" (\"{:.50}\")", scene.title) };
    format!("slide {}{title}", index + 1)
}

pub(crate) fn require_room_for(slides: usize) -> Result<()> {
    require!(
        slides <= limits::SLIDES,
        "{slides} slides are over the limit of {} in a lecture; split it in two",
        limits::SLIDES
    );
    Ok(())
}

impl Lecture {
    pub fn open(path: &Path) -> Result<Self> {
        let (text, source) = (read_text(path, "lecture", LARGEST_FILE)?, path.display().to_string());
        require!(lists_slides(&text), "{source} has no slides; if it is a scene, open it as one");
        let mut lecture = Self::parse(&text, &source)?;
        for slide in &mut lecture.slides {
            slide.scene.find_data_beside(path);
        }
        Ok(lecture)
    }

    /// `source` names the text in messages.
    pub fn parse(text: &str, source: &str) -> Result<Self> {
        let mut lecture: Self = read_ron(text, source, FORMAT_VERSION, |lecture: &Self| lecture.version)?;
        lecture.slides.iter_mut().for_each(|slide| slide.scene.typeset_words());
        require!(!lecture.slides.is_empty(), "{source} has no slides; add at least one");
        require_room_for(lecture.slides.len()).map_err(|error| error.within(source))?;
        for (index, Slide { scene, .. }) in lecture.slides.iter().enumerate() {
            let checked = scene.find_fault().map_err(|fault| value_error(text, source, fault));
            checked.map_err(|error| error.within(slide_name(index, scene)))?;
        }
        Ok(lecture)
    }

    pub fn scenes(&self) -> Vec<Scene> {
        self.slides.iter().map(|slide| slide.scene.clone()).collect()
    }

    /// Whether a RON file holds a lecture rather than a scene.
    pub fn is_in(path: &Path) -> bool {
        read_text(path, "lecture", LARGEST_FILE).is_ok_and(|text| super::file::lists_slides(&text))
    }

    /// With a line for each part of each scene.
    pub fn to_ron(&self) -> Result<String> {
        write_ron(self, 4)
    }

    pub fn save(&self, path: &Path, overwrite: bool) -> Result<()> {
        let text = self.to_ron()?;
        require!(text.len() as u64 <= LARGEST_FILE, "the lecture is over the limit of 50 MB; split it in two");
        Output::write(path, overwrite, text.as_bytes())
    }
}
