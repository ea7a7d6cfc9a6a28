//! How a scene is shown and played.

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

use super::limits;
use crate::body::wrap_deg;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct View {
    pub camera: Camera,
    /// The camera's bearing and height above the horizon, in degrees.
    pub azimuth: f64,
    pub elevation: f64,
    /// Above 1 is closer than the camera would choose.
    pub zoom: f64,
    /// Whether the path keeps its true height instead of being compressed.
    pub true_scale: bool,
    pub shadow: bool,
    pub depth_scale: bool,
    pub ghosts: bool,
    pub body_axes: bool,
    /// Gravity, velocity and spin.
    pub arrows: bool,
    /// Without its path, the selected disk fills the 3D view.
    pub path: bool,
    /// The disk that the close-up shows and the controls act on, from 1.
    #[serde(skip_serializing_if = "is_first")]
    pub selected: usize,
    /// The selected disk, enlarged beside the paths.
    pub close_up: bool,
    /// The axes and arcs of pitch and roll, on the close-up.
    pub angles: bool,
    /// The fluid's forces on the close-up, and the torque that they sum to.
    pub forces: bool,
    /// The pitching and the rolling on the close-up, and the spin that they sum to.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub spins: bool,
    /// The direction in which each body glides, on its path.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub heading: bool,
    pub phase_plane: bool,
    /// The other flat views.
    pub plots: Vec<Plot>,
}

fn is_first(number: &usize) -> bool {
    *number == 1
}

impl Default for View {
    fn default() -> Self {
        Self {
            camera: Camera::Follow,
            azimuth: -55.0,
            elevation: 27.0,
            zoom: 1.0,
            true_scale: false,
            shadow: true,
            depth_scale: true,
            ghosts: false,
            body_axes: false,
            arrows: false,
            path: true,
            selected: 1,
            close_up: true,
            angles: true,
            forces: false,
            spins: false,
            heading: false,
            phase_plane: true,
            plots: Vec::new(),
        }
    }
}

impl View {
    /// Turns the camera by these degrees, as far as it goes.
    pub fn orbit(&mut self, azimuth: f64, elevation: f64) {
        self.azimuth = wrap_deg(self.azimuth + azimuth);
        self.elevation = (self.elevation + elevation).clamp(*limits::ELEVATION.start(), *limits::ELEVATION.end());
    }

    pub fn approach(&mut self, factor: f64) {
        self.zoom = (self.zoom * factor).clamp(*limits::ZOOM.start(), *limits::ZOOM.end());
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Camera {
    Follow,
    Overview,
    Top,
    Side,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Plot {
    FromAbove,
    Angles,
    Torques,
    Sphere,
    Kinds,
    Pinches,
}

impl Plot {
    /// The list is derived, so that none can be left out.
    pub fn all() -> &'static [Self] {
        Self::value_variants()
    }

    /// Whether it looks the same a cycle later, so that a seamless loop may show it.
    pub fn repeats(self) -> bool {
        match self {
            Self::Torques | Self::Sphere | Self::Kinds | Self::Pinches => true,
            Self::FromAbove | Self::Angles => false,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Theme {
    #[default]
    Dark,
    Light,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Playback {
    /// 1 is a cycle in [`Self::SECONDS_PER_CYCLE`].
    pub speed: f64,
    /// The length of the timeline.
    pub cycles: f64,
    pub looping: bool,
    /// Whether gravity is reversed halfway along the timeline.
    pub reverses: bool,
}

impl Default for Playback {
    fn default() -> Self {
        Self { speed: 1.0, cycles: 6.0, looping: true, reverses: false }
    }
}

impl Playback {
    const SECONDS_PER_CYCLE: f64 = 10.0;

    /// How much of the fall the timeline covers.
    pub fn falling_cycles(&self) -> f64 {
        if self.reverses { 0.5 * self.cycles } else { self.cycles }
    }

    pub fn cycles_per_second(&self) -> f64 {
        self.speed / Self::SECONDS_PER_CYCLE
    }
}
