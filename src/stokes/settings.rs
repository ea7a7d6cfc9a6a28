//! What to solve, and how.

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

use crate::body::Shape;
use crate::error::{Result, require};
use crate::wire::wire;

/// How much time to spend on accuracy.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Quality {
    /// Error at most 1e-2, or 2e-2 for a mesh
    Draft,
    /// Error at most 1e-3, or 3e-3 for a mesh
    #[default]
    Standard,
    /// Error at most 1e-4, or 1e-3 for a mesh
    Fine,
}
wire! { serde Quality }

/// The discretisation of Stokes' equations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Method {
    /// Taylor–Hood elements with the rim's singular functions
    #[default]
    Augmented,
    /// The same mesh without the singular functions
    Plain,
    /// A spectral boundary integral, for unbounded fluid only
    BoundaryIntegral,
}

/// How the augmented elements find the amplitudes of the singular functions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Amplitudes {
    /// Make the dissipation stationary
    #[default]
    Energy,
    /// Minimise the traction jumps between elements, as the paper does
    Jumps,
}

/// The solver's settings. Start from the default and change fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// The discretisation.
    pub method: Method,
    /// The accuracy.
    pub quality: Quality,
    /// Used by [`Method::Augmented`] alone.
    pub amplitudes: Amplitudes,
    /// The side of a cubic tank with a free top and the disk at its centre; `None` is unbounded fluid.
    pub tank: Option<f64>,
}

impl Settings {
    pub(crate) const SMALLEST_TANK: f64 = 6.0;
    pub(crate) const LARGEST_TANK: f64 = 10_000.0;

    pub(crate) fn check(&self) -> Result<()> {
        let Some(side) = self.tank else { return Ok(()) };
        require!(side >= Self::SMALLEST_TANK, "tank side {side} is too small to hold the disk; use 6 radii or more");
        require!(
            side <= Self::LARGEST_TANK,
            "tank side {side} is above the limit of 10000; leave it out for unbounded fluid"
        );
        require!(
            self.method != Method::BoundaryIntegral,
            "the boundary integral knows no walls; leave out the tank, or use the augmented method"
        );
        Ok(())
    }
}

/// Everything that decides a disk's resistance matrix.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct DiskProblem {
    pub shape: Shape,
    pub settings: Settings,
    /// Yaw, pitch and roll in degrees, to mesh the whole tank around a tilted disk.
    pub tilt_deg: Option<[f64; 3]>,
}
wire! { serde DiskProblem }

impl DiskProblem {
    pub fn upright(shape: Shape, settings: Settings) -> Self {
        Self { shape, settings, tilt_deg: None }
    }
}

/// A setting's name on the command line.
pub(crate) fn flag_name(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

impl std::fmt::Display for DiskProblem {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let Self { shape, settings, tilt_deg } = self;
        write!(out, "radius {}, aspect {}, ", shape.radius(), shape.aspect())?;
        if shape.is_pinched() {
            write!(out, "pinch {}, ", shape.pinch())?;
        }
        write!(out, "{}", flag_name(settings.method))?;
        if settings.method == Method::Augmented {
            write!(out, " ({})", flag_name(settings.amplitudes))?;
        }
        write!(
            out,
            ", {}, {}",
            flag_name(settings.quality),
            settings.tank.map_or("unbounded".into(), |side| format!("tank {side}"))
        )?;
        tilt_deg.map_or(Ok(()), |[yaw, pitch, roll]| write!(out, " at yaw {yaw}°, pitch {pitch}°, roll {roll}°"))
    }
}
