//! What the user is working on: a scene, where it came from, and their own lecture.

mod history;
mod lesson;
mod own_lecture;

pub(in crate::viewer) use self::history::Document;
pub(in crate::viewer) use self::own_lecture::OwnLecture;
use crate::error::{Error, Result};
use crate::scene::lecture::Lecture;
use crate::scene::{Origin, Scene, SlideRange, View, presets};
use crate::simulation::RunningOrder;

#[derive(Clone, PartialEq)]
pub(in crate::viewer) struct Contents {
    pub scene: Scene,
    pub origin: Origin,
    /// The scene as it is there.
    pub original: Option<Scene>,
    pub own: OwnLecture,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::viewer) enum FilmOf {
    Scene,
    OwnLecture,
    /// The built-in lecture that the scene belongs to.
    Lessons,
}

impl Contents {
    /// A scene as it came from its origin.
    pub fn unedited(origin: Origin, scene: Scene, own: OwnLecture) -> Self {
        Self { original: Some(scene.clone()), scene, origin, own }
    }

    /// With a lesson or a slide in the scene's place.
    pub fn at(&self, origin: Origin) -> Result<Self> {
        let mut scene =
            self.own.scene_at(&origin).ok_or_else(|| Error::Input("that slide is no longer there".into()))?;
        // The size and rate suit the user's slides, whatever the lesson.
        scene.video.share_format_of(&self.scene.video);
        Ok(Self::unedited(origin, scene, self.own.clone()))
    }

    /// For a scene whose slide is gone.
    pub fn forget_origin(&mut self) {
        self.origin = Origin::Preset(presets::DEFAULT.into());
        self.original = None;
    }

    /// Looking at a scene differently does not edit it.
    pub fn is_edited(&self) -> bool {
        let differs = |original: &Scene| {
            let (view, playback, video) = (original.view.clone(), original.playback, original.video);
            *original != Scene { view, playback, video, ..self.scene.clone() }
        };
        self.original.as_ref().is_none_or(differs)
    }

    pub fn is_same_but_for_the_camera(&self, other: &Self) -> bool {
        let View { azimuth, elevation, zoom, selected, .. } = self.scene.view;
        let view = View { azimuth, elevation, zoom, selected, ..other.scene.view.clone() };
        self.origin == other.origin && self.own == other.own && self.scene == Scene { view, ..other.scene.clone() }
    }

    /// The scene's place in its lecture, and the number of slides there.
    pub fn place_in_lecture(&self) -> Option<(usize, usize)> {
        match self.slide() {
            Some(index) => Some((index, self.own.lecture.slides.len())),
            None => self.origin.lesson().map(|(built_in, index)| (index, built_in.lecture.slides.len())),
        }
    }

    /// What lies this many places on. A presentation ends with its lecture, while the lessons run on from topic to topic.
    pub fn neighbour(&self, places: isize, is_presenting: bool) -> Option<Origin> {
        let (index, count) = self.place_in_lecture()?;
        let within = index.checked_add_signed(places).filter(|&next| next < count);
        let Some((built_in, _)) = self.origin.lesson() else { return within.map(Origin::Slide) };
        if is_presenting {
            return within.map(|next| built_in.origin(next));
        }
        let all: Vec<Origin> = presets::lessons().map(|(built_in, index)| built_in.origin(index)).collect();
        let place = all.iter().position(|origin| *origin == self.origin)?;
        all.get(place.checked_add_signed(places)?).cloned()
    }

    /// The lecture that such a film shows, if it is not the scene alone.
    pub fn filmed_lecture(&self, subject: FilmOf) -> Option<&Lecture> {
        match subject {
            FilmOf::Scene => None,
            FilmOf::OwnLecture => Some(&*self.own.lecture).filter(|lecture| !lecture.slides.is_empty()),
            FilmOf::Lessons => self.origin.lesson().map(|(built_in, _)| &built_in.lecture),
        }
    }

    /// The lecture with only the chosen slides.
    pub fn filmed_slides(&self, subject: FilmOf, range: Option<SlideRange>) -> Result<Option<Lecture>> {
        let Some(lecture) = self.filmed_lecture(subject) else { return Ok(None) };
        let slides = range.unwrap_or(SlideRange::all_of(lecture.slides.len())).pick(&lecture.slides)?;
        Ok(Some(Lecture { version: lecture.version, title: lecture.title.clone(), slides }))
    }

    pub fn filmed_scenes(&self, subject: FilmOf, range: Option<SlideRange>) -> Result<Vec<Scene>> {
        Ok(self.filmed_slides(subject, range)?.map_or_else(|| vec![self.scene.clone()], |lecture| lecture.scenes()))
    }

    pub fn running_order(&self, subject: FilmOf, range: Option<SlideRange>) -> Result<RunningOrder> {
        RunningOrder::new(self.filmed_scenes(subject, range)?, &self.scene.video)
    }
}
