//! How a scene plays as a slide or a video.

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

use super::check::{Checked, at, ensure, within};
use super::{Plot, ReleasedBody, Theme, View, limits};
use crate::body::Shape;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Video {
    /// Width and height in pixels.
    pub size: (u32, u32),
    /// A whole number, or the usual name of one of the rates of television, such as 29.97.
    pub fps: f64,
    pub seconds: f64,
    /// The first frame's place on the timeline, in cycles.
    pub start: f64,
    pub span: Span,
    pub views: Views,
    pub theme: Theme,
    pub camera: VideoCamera,
    /// Whether the scene's title and caption appear.
    pub titles: bool,
    /// Whether the background is clear, which only PNGs can show.
    pub transparent: bool,
    pub sweep: Option<Sweep>,
    /// How a slide follows the one before it.
    pub enter: Entrance,
    /// Whether the last frame leads back into the first.
    pub seamless: bool,
}

impl Default for Video {
    fn default() -> Self {
        Self {
            size: (1280, 720),
            fps: 30.0,
            seconds: 10.0,
            start: 0.0,
            span: Span::Playback,
            views: Views::AsOnScreen,
            theme: Theme::Dark,
            camera: VideoCamera::AsOnScreen,
            titles: true,
            transparent: false,
            sweep: None,
            enter: Entrance::Fade,
            seamless: false,
        }
    }
}

impl Video {
    pub const SIZES: [(&str, (u32, u32)); 6] = [
        ("Small", (640, 360)),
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

    /// Takes over what all the slides of one film share.
    pub fn share_format_of(&mut self, other: &Self) {
        self.size = other.size;
        self.fps = other.fps;
        self.theme = other.theme;
        self.transparent = other.transparent;
    }

    /// The exact frame rate, as so many frames in so many seconds.
    pub fn rate(&self) -> (u32, u32) {
        let is_meant = |&frames: &u32| (f64::from(frames) / 1001.0 - self.fps).abs() < 0.005;
        let television = [24_000, 30_000, 48_000, 60_000, 120_000].into_iter().find(is_meant);
        television.map_or((self.fps as u32, 1), |frames| (frames, 1001))
    }

    pub fn frames_per_second(&self) -> f64 {
        let (frames, seconds) = self.rate();
        f64::from(frames) / f64::from(seconds)
    }

    pub fn frame_count(&self) -> usize {
        ((self.seconds * self.frames_per_second()).round() as usize).max(1)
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Entrance {
    Fade,
    /// The shapes and releases pass smoothly from the last slide's to this one's.
    #[serde(rename = "glide")]
    Morph,
    Cut,
}

/// Moves one of the first disk's values from where the scene has it to `to`, over the video.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Sweep {
    pub of: Swept,
    pub to: f64,
    /// Whether it rests at both ends, and starts and stops gently.
    #[serde(default)]
    pub eased: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Swept {
    Pitch,
    Roll,
    /// Swept evenly in curvature, so that it may start or end flat.
    Radius,
}

impl Swept {
    pub fn changes_shape(self) -> bool {
        self == Self::Radius
    }
}

pub(super) fn check_video(video: &Video, swept: &ReleasedBody) -> Checked {
    let ((width, height), [longest, shortest]) = (video.size, limits::PIXELS);
    ensure("size", width.max(height) <= longest && width.min(height) <= shortest, || {
        format!("size {width}x{height} is over the limit of {longest}x{shortest} pixels; choose a smaller one")
    })?;
    ensure("size", width.min(height) >= limits::FEWEST_PIXELS, || {
        format!("size {width}x{height} is too small; use at least {} pixels each way", limits::FEWEST_PIXELS)
    })?;
    within("fps", video.fps, limits::FPS)?;
    ensure("fps", video.fps.fract() == 0.0 || video.rate().1 > 1, || {
        format!("fps {} is not a usual rate; use a whole number, or 23.976, 29.97, 47.952, 59.94 or 119.88", video.fps)
    })?;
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
        Some(sweep) if sweep.of == Swept::Radius && swept.body.is_some() => {
            ensure("sweep", false, || "only the disk has a curvature to vary; vary this body's pitch or roll".into())
        }
        Some(sweep) if sweep.of == Swept::Radius => at(
            "to",
            sweep.to,
            Shape::pinched(sweep.to, swept.aspect, swept.pinch).map_err(|error| error.within("the video's sweep")),
        ),
        Some(sweep) => within("to", sweep.to, -3600.0..=3600.0),
        None => Ok(()),
    }
}
