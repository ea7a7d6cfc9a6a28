//! Which view of the flow a scene shows.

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
