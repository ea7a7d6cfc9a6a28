//! Where a scene's measurements are, and what the user has said about how to read them.

use std::path::PathBuf;

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

/// Measured angles to lay over the phase plane. Whatever is left unsaid is worked out from the table.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Measurements {
    /// Relative to the scene file. `None` is the built-in synthetic sample.
    pub file: Option<PathBuf>,
    pub unit: Option<AngleUnit>,
    /// What one unit of the time column is, as `ms`, `30 fps`, `0.04 s`, `frames` or `model`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time_unit: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub up: Option<TableUp>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub convention: Option<Convention>,
    /// Each column's role in order, as `time,pitch,-,roll`, or by name or number, as `pitch=theta,roll=4`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub columns: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    /// Lines of the file to pass over, as `7,12-15`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub skip: Option<String>,
    /// Whether times that restart are no reason to begin another run.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub no_split: bool,
    /// Whether rows of zeros are measurements, even far from their neighbours.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub keep_zeros: bool,
    /// The table itself, so that a lecture needs no file beside it. `file` is then only its name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub table: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "snake_case")]
pub(crate) enum AngleUnit {
    #[value(aliases = ["deg", "degree"])]
    Degrees,
    #[value(aliases = ["rad", "radian"])]
    Radians,
    /// Multiples of π radians
    Pi,
}

/// Which of a table's axes is up in the lab, and towards the U's opening in the body.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "snake_case")]
pub(crate) enum TableUp {
    Y,
    #[default]
    Z,
}

/// How a table's numbers turn the body's axes into the lab's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Convention {
    /// Rz(yaw) Rx(pitch) Ry(roll), as in diskfall and the paper
    #[default]
    #[value(aliases = ["z-x-y", "diskfall"])]
    Zxy,
    /// Rz(yaw) Ry(pitch) Rx(roll), as in aircraft, ROS and most trackers
    #[value(aliases = ["z-y-x", "aerospace", "ros"])]
    Zyx,
    /// Rx(roll) Ry(pitch) Rz(yaw)
    #[value(alias = "x-y-z")]
    Xyz,
    /// Rz(yaw) Rx(pitch) Rz(roll), Euler's own angles
    #[value(aliases = ["z-x-z", "euler"])]
    Zxz,
    /// Rz(yaw) Ry(pitch) Rz(roll)
    #[value(alias = "z-y-z")]
    Zyz,
    /// A quaternion that turns the body's axes into the lab's
    Quaternion,
    /// A quaternion that turns the lab's axes into the body's
    InverseQuaternion,
}
