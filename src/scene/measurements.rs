//! Where a scene's measurements are, and how to read them.

use std::path::PathBuf;

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

/// Measured angles to lay over the phase plane.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Measurements {
    /// Relative to the scene file. `None` is the built-in synthetic sample.
    pub file: Option<PathBuf>,
    /// Needed only where the file does not tell.
    pub unit: Option<AngleUnit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "snake_case")]
pub(crate) enum AngleUnit {
    #[value(alias = "deg")]
    Degrees,
    #[value(alias = "rad")]
    Radians,
}
