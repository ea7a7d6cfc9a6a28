//! The lectures in `presets/`, built into the program in teaching order. A slide with a name is a preset.

use std::sync::LazyLock;

use super::lecture::Lecture;
use super::{Origin, Scene};
use crate::error::{Error, Result};
use crate::numbers::nearest_name;

/// The scene of a command that names none.
pub(crate) const DEFAULT: &str = "spiral";
/// The window's very first scene.
pub(crate) const WELCOME: &str = "welcome";

pub(crate) struct BuiltIn {
    pub name: &'static str,
    pub text: &'static str,
    pub lecture: Lecture,
}

macro_rules! lectures {
    ($($name:literal),+) => { [$(($name, include_str!(concat!("../../presets/", $name, ".ron")))),+] };
}

pub(crate) fn lectures() -> &'static [BuiltIn] {
    static ALL: LazyLock<Vec<BuiltIn>> = LazyLock::new(|| {
        let parse = |(name, text)| BuiltIn {
            name,
            text,
            lecture: Lecture::parse(text, name).expect("a test reads every lecture"),
        };
        lectures!["why", "paths", "lab", "flow", "kinds", "real", "shapes", "together", "story"].map(parse).into()
    });
    &ALL
}

pub(crate) fn lecture(name: &str) -> Result<&'static BuiltIn> {
    lectures().iter().find(|built_in| built_in.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let nearest = nearest_name(name, lectures().iter().map(|built_in| built_in.name)).unwrap_or_default();
        Error::Input(format!("there is no lecture `{name}`; did you mean `{nearest}`? `diskfall lectures` lists them"))
    })
}

/// Every slide of every lecture, in teaching order.
pub(crate) fn lessons() -> impl Iterator<Item = (&'static BuiltIn, usize)> {
    lectures().iter().flat_map(|built_in| (0..built_in.lecture.slides.len()).map(move |index| (built_in, index)))
}

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    lessons().map(|(built_in, index)| built_in.lecture.slides[index].name.as_str()).filter(|name| !name.is_empty())
}

pub(crate) fn scene(name: &str) -> Result<Scene> {
    Origin::Preset(name.to_lowercase()).lesson().map(|(built_in, index)| built_in.scene(index)).ok_or_else(|| {
        let nearest = nearest_name(name, names()).unwrap_or(DEFAULT);
        Error::Input(format!("there is no preset `{name}`; did you mean `{nearest}`? `diskfall presets` lists them"))
    })
}

impl BuiltIn {
    pub fn scene(&self, index: usize) -> Scene {
        self.lecture.slides[index].scene.clone()
    }

    pub fn origin(&self, index: usize) -> Origin {
        match self.lecture.slides[index].name.as_str() {
            "" => Origin::Lesson(self.name.into(), index),
            name => Origin::Preset(name.into()),
        }
    }
}

impl Origin {
    /// The built-in lecture that it is a slide of, and its place there.
    pub fn lesson(&self) -> Option<(&'static BuiltIn, usize)> {
        lessons().find(|&(built_in, index)| built_in.origin(index) == *self)
    }
}
