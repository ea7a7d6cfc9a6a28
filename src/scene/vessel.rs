//! The jar or tank of a real experiment.

use serde::{Deserialize, Serialize};

use super::check::{Checked, ensure};
use crate::body::Units;
use crate::numbers::rounded;

/// The default is the paper's tank.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Vessel {
    pub form: Form,
    /// Inside: a square box's side, or a cylinder's diameter.
    pub width_mm: f64,
    /// Of the liquid.
    pub depth_mm: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Form {
    Box,
    Cylinder,
}

impl Default for Vessel {
    fn default() -> Self {
        Self { form: Form::Box, width_mm: 400.0, depth_mm: 750.0 }
    }
}

impl Vessel {
    /// How far from the surface, or from the bottom if it rises, a disk is released. Any disk clears that at any tilt.
    pub const RELEASE_GAP: f64 = 1.6;
    /// In disk radii.
    const SMALLEST: f64 = 4.0;
    const LARGEST: f64 = 2000.0;

    pub(super) fn check(&self, units: Option<Units>) -> Checked {
        ensure("vessel", units.is_some(), || "a vessel is measured in millimetres; give the scene `units` too".into())?;
        let radius = units.unwrap_or_default().radius_mm;
        let [least, most] = [Self::SMALLEST, Self::LARGEST].map(|radii| radii * radius);
        for (field, name, size) in [("width_mm", "width", self.width_mm), ("depth_mm", "depth", self.depth_mm)] {
            ensure(field, (least..=most).contains(&size), || {
                format!(
                    "a vessel's {name} of {size} mm does not suit a disk of radius {radius} mm; use {} to {} mm",
                    rounded(least, 4),
                    rounded(most, 4)
                )
            })?;
        }
        Ok(())
    }
}
