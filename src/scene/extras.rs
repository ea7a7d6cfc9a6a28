//! A scene's optional parts: the flow, a cloud of disks, and measurements.

use std::path::PathBuf;

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

/// The flow around the first disk.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Flow {
    pub show: FlowView,
    pub frame: FlowFrame,
    pub streamlines: bool,
    /// The slice is normal to this body axis (1, 2 or 3), at this offset from the centre of mass.
    pub slice_axis: u8,
    pub slice_offset: f64,
}

impl Default for Flow {
    fn default() -> Self {
        Self { show: FlowView::Speed, frame: FlowFrame::Disk, streamlines: true, slice_axis: 2, slice_offset: 0.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum FlowView {
    Speed,
    Pressure,
    Traction,
    Mesh,
}

/// Whose point of view velocities are taken from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum FlowFrame {
    Lab,
    Disk,
}

/// Two clouds side by side: one of flat disks, and one of the first disk.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Cloud {
    /// Both clouds together.
    pub count: u32,
    pub seed: u64,
}

impl Default for Cloud {
    fn default() -> Self {
        Self { count: 2000, seed: 1 }
    }
}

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
