//! What a preset or a saved file says. Every field may be left out of a file, and then has its default.

mod check;
mod cloud;
mod doubts;
mod edits;
mod file;
mod flow;
pub(crate) mod latex;
pub(crate) mod lecture;
pub(crate) mod link;
pub(crate) mod measurements;
pub(crate) mod presets;
mod slide_range;
#[cfg(test)]
mod tests;
mod together;
mod vessel;
pub(crate) mod video;
pub(crate) mod view;

use std::path::PathBuf;

use nalgebra::Vector3;
use serde::{Deserialize, Serialize};

pub(crate) use self::check::limits;
pub(crate) use self::cloud::Cloud;
pub(crate) use self::flow::{Flow, FlowFrame, FlowView};
use self::measurements::Measurements;
pub(crate) use self::slide_range::SlideRange;
pub(crate) use self::vessel::{Form, Vessel};
pub(crate) use self::video::{Entrance, Span, Sweep, Swept, Video, VideoCamera, Views};
pub(crate) use self::view::{Camera, Playback, Plot, Theme, View};
use crate::body::{Body, MeshBody, Mobility, Release, Shape, Units};
use crate::error::{Error, Result};
use crate::stokes::Settings;

/// The newest scene format that this program reads, and the one that it writes.
pub(crate) const FORMAT_VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Scene {
    pub version: u32,
    pub title: String,
    pub caption: String,
    /// Each takes the caption's place so many seconds into the slide.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub later_captions: Vec<(f64, String)>,
    /// A question that is put first. The outcome is held back until the student asks for it.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub prediction: String,
    /// Something for the student to try, and the answer that they can reveal.
    pub exercise: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub answer: String,
    /// At least one. Commands that print one result use the first.
    pub disks: Vec<ReleasedBody>,
    /// Whether the bodies feel each other, the floor and a vessel's walls.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub interacting: bool,
    /// A no-slip plane, so many radii below the origin.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub floor: Option<f64>,
    pub solver: Settings,
    pub view: View,
    pub playback: Playback,
    pub units: Option<Units>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vessel: Option<Vessel>,
    pub flow: Option<Flow>,
    pub cloud: Option<Cloud>,
    pub measured: Option<Measurements>,
    pub video: Video,
}

impl Default for Scene {
    fn default() -> Self {
        Self {
            version: FORMAT_VERSION,
            title: String::new(),
            caption: String::new(),
            later_captions: Vec::new(),
            prediction: String::new(),
            exercise: String::new(),
            answer: String::new(),
            disks: vec![ReleasedBody::default()],
            interacting: false,
            floor: None,
            solver: Settings::default(),
            view: View::default(),
            playback: Playback::default(),
            units: None,
            vessel: None,
            flow: None,
            cloud: None,
            measured: None,
            video: Video::default(),
        }
    }
}

impl Scene {
    /// The caption so many seconds into the slide.
    pub fn caption_at(&self, seconds: f64) -> &str {
        let begun = self.later_captions.iter().filter(|(at, _)| *at <= seconds);
        begun.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(&self.caption, |(_, text)| text)
    }

    pub fn captions(&self) -> impl Iterator<Item = &String> {
        [&self.caption].into_iter().chain(self.later_captions.iter().map(|(_, text)| text))
    }

    pub fn has_mesh(&self) -> bool {
        self.disks.iter().any(|disk| disk.body.is_some())
    }

    /// Whether the thickness counts for any of the bodies.
    pub fn has_sheet(&self) -> bool {
        self.disks.iter().any(|disk| disk.body.as_ref().is_none_or(|mesh| !mesh.is_solid()))
    }

    /// The real units, with the thickness that makes a disk as heavy as the first body.
    pub fn real_units(&self) -> Option<Units> {
        self.units.map(|units| Units { thickness_mm: units.thickness_mm * self.weight_in_disks(0), ..units })
    }

    /// A body's net weight over the first one's. Without real units, all weigh the same.
    pub fn relative_weight(&self, disk: usize) -> f64 {
        self.weight_in_disks(disk) / self.weight_in_disks(0)
    }

    fn weight_in_disks(&self, disk: usize) -> f64 {
        let mesh = self.disks.get(disk).and_then(|disk| disk.body.as_ref());
        mesh.zip(self.units).map_or(1.0, |(mesh, units)| mesh.weight_in_disks(&units))
    }

    /// Every text, with the name of its field.
    pub fn texts(&self) -> impl Iterator<Item = (&'static str, &String)> {
        let Self { title, prediction, exercise, answer, .. } = self;
        let others = [("title", title), ("prediction", prediction), ("exercise", exercise), ("answer", answer)];
        self.captions().map(|text| ("caption", text)).chain(others)
    }

    fn texts_mut(&mut self) -> impl Iterator<Item = &mut String> {
        let Self { title, caption, later_captions, prediction, exercise, answer, .. } = self;
        later_captions.iter_mut().map(|(_, text)| text).chain([title, caption, prediction, exercise, answer])
    }

    pub fn clear_words(&mut self) {
        self.later_captions.clear();
        self.texts_mut().for_each(String::clear);
    }

    /// The body at its release, with nothing that tells what it will do.
    pub fn before_outcome(&self) -> Self {
        let View { azimuth, elevation, selected, angles, .. } = self.view;
        let view = View { azimuth, elevation, selected, angles, path: false, phase_plane: false, ..View::default() };
        Self { view, flow: None, cloud: None, ..self.clone() }
    }
}

/// Where a scene came from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Origin {
    Preset(String),
    File(PathBuf),
    /// A built-in lecture's slide that has no name.
    Lesson(String, usize),
    /// A slide of the user's own lecture.
    Slide(usize),
}

impl Origin {
    pub fn scene(&self) -> Result<Scene> {
        match self {
            Self::Preset(name) => presets::scene(name),
            Self::File(path) => Scene::open(path),
            Self::Lesson(..) | Self::Slide(_) => {
                let scene = self.lesson().map(|(built_in, index)| built_in.scene(index));
                scene.ok_or_else(|| Error::Input("that slide is no longer there".into()))
            }
        }
    }
}

/// A body and its release. Angles are in degrees.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Disk", default, deny_unknown_fields)]
pub(crate) struct ReleasedBody {
    /// Falls in place of the disk, whose radius, aspect and pinch then do nothing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub body: Option<MeshBody>,
    pub radius: f64,
    pub aspect: f64,
    #[serde(skip_serializing_if = "crate::numbers::is_zero")]
    pub pinch: f64,
    pub ballast: f64,
    /// Where the net weight acts before any ballast, from the uniform body's centre of mass.
    #[serde(skip_serializing_if = "is_origin")]
    pub weight_at: [f64; 3],
    /// Where its centre of mass starts, in radii.
    #[serde(skip_serializing_if = "is_origin")]
    pub position: [f64; 3],
    pub pitch: f64,
    pub roll: f64,
    pub yaw: f64,
    /// Whether `pitch` is measured from the computed centre, and so follows it when the shape changes.
    pub from_centre: bool,
    /// Whether to release the mirror twin of what the angles say.
    pub mirrored: bool,
}

impl Default for ReleasedBody {
    fn default() -> Self {
        Self {
            body: None,
            radius: 0.5,
            aspect: 1.0,
            pinch: 0.0,
            ballast: 0.0,
            weight_at: [0.0; 3],
            position: [0.0; 3],
            pitch: 72.0,
            roll: 72.0,
            yaw: 0.0,
            from_centre: false,
            mirrored: false,
        }
    }
}

fn is_origin(point: &[f64; 3]) -> bool {
    *point == [0.0; 3]
}

impl ReleasedBody {
    pub fn shape(&self) -> Result<Shape> {
        Shape::pinched(self.radius, self.aspect, self.pinch)
    }

    pub fn to_body(&self) -> Result<Body> {
        self.body.clone().map_or_else(|| self.shape().map(Body::Disk), |mesh| Ok(Body::Mesh(mesh)))
    }

    /// Where the net weight acts, in body axes.
    pub fn weight_position(&self) -> Vector3<f64> {
        Vector3::from(self.weight_at) - self.ballast * Vector3::z()
    }

    pub fn release(&self, mobility: &Mobility) -> Release {
        // The centre reaches 90° just as a flutterer stops being one.
        let origin = if self.from_centre { mobility.nearest_centre_pitch_deg().unwrap_or(90.0) } else { 0.0 };
        let release = Release { yaw_deg: self.yaw, pitch_deg: origin + self.pitch, roll_deg: self.roll };
        if self.mirrored { release.mirror_twin() } else { release }
    }

    /// The mirror image of the body and of its release.
    pub fn twin(&self) -> Self {
        let position = [0.0 - self.position[0], self.position[1], self.position[2]];
        let Some(mesh) = &self.body else { return Self { mirrored: !self.mirrored, position, ..self.clone() } };
        let [across, along, up] = self.weight_at;
        Self {
            body: Some(mesh.mirrored()),
            weight_at: [-across, along, up],
            position,
            roll: -self.roll,
            yaw: -self.yaw,
            ..self.clone()
        }
    }

    /// Bends the disk as near to this curvature as it can go, with a radius that is short to write down.
    pub fn set_curvature(&mut self, curvature: f64) {
        let radius = format!("{:.2e}", curvature.recip()).parse().ok().filter(|_| curvature > 5e-3);
        self.radius = radius.unwrap_or(f64::INFINITY).max(self.tightest_radius());
    }

    pub fn tightest_radius(&self) -> f64 {
        Shape::tightest_pinched_radius(self.aspect, self.pinch)
    }

    /// Takes away as much of the pinch as the radius and the aspect cannot hold.
    pub fn ease_pinch(&mut self) {
        if self.pinch > 0.0 && self.shape().is_err() {
            self.pinch = Shape::largest_pinch(self.radius, self.aspect);
        }
    }

    /// States the release outright.
    pub fn set_release(&mut self, release: Release) {
        [self.yaw, self.pitch, self.roll] = [release.yaw_deg, release.pitch_deg, release.roll_deg];
        self.from_centre = false;
        self.mirrored = false;
    }
}
