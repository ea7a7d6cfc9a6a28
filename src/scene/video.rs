//! What an exported video shows.

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

use super::check::{Checked, at, ensure, within};
use super::{Disk, Plot, Theme, View, limits};
use crate::body::Shape;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Video {
    /// Width and height in pixels.
    pub size: (u32, u32),
    pub fps: u32,
    pub seconds: f64,
    /// The first frame's place on the timeline, in cycles.
    pub start: f64,
    pub span: Span,
    pub views: Views,
    pub theme: Theme,
    pub camera: VideoCamera,
    /// Whether the scene's title and caption appear.
    pub titles: bool,
    pub sweep: Option<Sweep>,
}

impl Default for Video {
    fn default() -> Self {
        Self {
            size: (1280, 720),
            fps: 30,
            seconds: 10.0,
            start: 0.0,
            span: Span::Playback,
            views: Views::AsOnScreen,
            theme: Theme::Dark,
            camera: VideoCamera::AsOnScreen,
            titles: true,
            sweep: None,
        }
    }
}

impl Video {
    pub const SIZES: [(&str, (u32, u32)); 5] = [
        ("720p", (1280, 720)),
        ("1080p", (1920, 1080)),
        ("4K", (3840, 2160)),
        ("Square", (1080, 1080)),
        ("Portrait", (1080, 1920)),
    ];

    /// With all views, the scene's own linked ones, or else the usual three.
    pub fn linked_plots(&self, view: &View) -> Vec<Plot> {
        match self.views {
            Views::All if view.plots.is_empty() => vec![Plot::FromAbove, Plot::Angles, Plot::Torques],
            Views::AsOnScreen | Views::All => view.plots.clone(),
            Views::Scene | Views::PhasePlane => Vec::new(),
        }
    }

    pub fn frame_count(&self) -> usize {
        ((self.seconds * f64::from(self.fps)).round() as usize).max(1)
    }
}

/// How much of the motion the video covers.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Span {
    /// Whatever the window would play in the video's length.
    Playback,
    Cycles(f64),
    /// In the model's time units.
    Time(f64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Views {
    /// Those that the scene shows in the window
    AsOnScreen,
    /// The 3D view alone
    #[value(name = "3d")]
    Scene,
    /// The 3D view and the phase plane
    PhasePlane,
    /// Those two and the linked views
    All,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "snake_case")]
pub(crate) enum VideoCamera {
    /// The scene's own camera
    AsOnScreen,
    /// Sinks with the disk
    Following,
    /// Sinks with the disk and goes once round it
    Circling,
}

/// Moves one of the first disk's values from where the scene has it to `to`, over the video.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Sweep {
    pub of: Swept,
    pub to: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Swept {
    Pitch,
    Roll,
    /// Swept evenly in curvature, so that it may start or end flat.
    Radius,
}

pub(super) fn check_video(video: &Video, swept: &Disk) -> Checked {
    let ((width, height), [longest, shortest]) = (video.size, limits::PIXELS);
    ensure("size", width.max(height) <= longest && width.min(height) <= shortest, || {
        format!("size {width}x{height} is over the limit of {longest}x{shortest} pixels; choose a smaller one")
    })?;
    ensure("size", width.min(height) >= limits::FEWEST_PIXELS, || {
        format!("size {width}x{height} is too small; use at least {} pixels each way", limits::FEWEST_PIXELS)
    })?;
    within("fps", video.fps.into(), limits::FPS)?;
    let (seconds, range) = (video.seconds, limits::SECONDS);
    ensure("seconds", range.contains(&seconds), || {
        format!("seconds {seconds} is outside its limits; use {} to {} (one hour)", range.start(), range.end())
    })?;
    within("start", video.start, limits::VIDEO_CYCLES)?;
    match video.span {
        Span::Playback => {}
        Span::Cycles(cycles) => within("span", cycles, limits::VIDEO_CYCLES)?,
        Span::Time(time) => within("span", time, limits::VIDEO_TIME)?,
    }
    match video.sweep {
        Some(sweep) if sweep.of == Swept::Radius => {
            at("to", sweep.to, Shape::new(sweep.to, swept.aspect).map_err(|error| error.within("the video's sweep")))
        }
        Some(sweep) => within("to", sweep.to, -3600.0..=3600.0),
        None => Ok(()),
    }
}
