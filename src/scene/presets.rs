//! The scenes in `presets/`, built into the program in teaching order.

use super::Scene;
use crate::error::{Error, Result};
use crate::numbers::nearest_name;

pub(crate) const DEFAULT: &str = "spiral";

macro_rules! presets {
    ($($name:literal),+) => { [$(($name, include_str!(concat!("../../presets/", $name, ".ron")))),+] };
}

const ALL: [(&str, &str); 19] = presets![
    "spiral",
    "flat",
    "rolling",
    "pitching",
    "cross",
    "star",
    "rosette",
    "helix",
    "twins",
    "curvatures",
    "experiment",
    "sweep",
    "flow",
    "traction",
    "mesh",
    "settler",
    "ballast",
    "cloud",
    "measured"
];

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    ALL.iter().map(|&(name, _)| name)
}

pub(crate) fn text(name: &str) -> Result<&'static str> {
    ALL.iter().find(|preset| preset.0 == name).map(|preset| preset.1).ok_or_else(|| {
        let nearest = nearest_name(name, names()).unwrap_or(DEFAULT);
        Error::Input(format!("there is no preset `{name}`; did you mean `{nearest}`? `diskfall presets` lists them"))
    })
}

pub(crate) fn scene(name: &str) -> Result<Scene> {
    Scene::parse(text(name)?, name)
}
