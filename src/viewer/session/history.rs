//! Undo and redo.

use std::collections::VecDeque;

use super::own_lecture::OwnLecture;
use crate::error::Result;
use crate::scene::{Origin, Scene, View, presets};

const MOST_STEPS: usize = 200;

/// A scene, with where it came from and what it was like there, and the user's lecture.
#[derive(Clone, PartialEq)]
pub(super) struct Document {
    pub scene: Scene,
    pub origin: Origin,
    pub original: Option<Scene>,
    pub own: OwnLecture,
}

impl Document {
    /// `scene` may differ from what `origin` holds.
    pub fn edited(origin: Origin, scene: Scene, own: OwnLecture) -> Self {
        let mut document = Self { scene, original: None, origin, own };
        document.original = document.scene_at(&document.origin).ok();
        if document.original.is_none() && matches!(document.origin, Origin::Slide(_)) {
            document.forget_origin();
        }
        document
    }

    pub fn scene_at(&self, origin: &Origin) -> Result<Scene> {
        match origin {
            Origin::Slide(index) if *index < self.own.lecture.slides.len() => {
                Ok(self.own.lecture.slides[*index].scene.clone())
            }
            _ => origin.scene(),
        }
    }

    /// For a scene whose slide is gone.
    pub fn forget_origin(&mut self) {
        self.origin = Origin::Preset(presets::DEFAULT.into());
        self.original = None;
    }

    /// Looking at a scene differently does not edit it.
    pub fn is_edited(&self) -> bool {
        let differs = |original: &Scene| {
            *original
                != Scene {
                    view: original.view.clone(),
                    playback: original.playback,
                    video: original.video,
                    ..self.scene.clone()
                }
        };
        self.original.as_ref().is_none_or(differs)
    }

    fn same_but_for_the_camera(&self, other: &Self) -> bool {
        let View { azimuth, elevation, zoom, .. } = self.scene.view;
        self.origin == other.origin
            && self.own == other.own
            && self.scene
                == Scene { view: View { azimuth, elevation, zoom, ..other.scene.view.clone() }, ..other.scene.clone() }
    }
}

pub(super) struct History {
    steps: VecDeque<Document>,
    present: usize,
}

impl History {
    pub fn new(first: Document) -> Self {
        Self { steps: [first].into(), present: 0 }
    }

    /// Says whether the document was a new step.
    pub fn record(&mut self, document: &Document) -> bool {
        let is_new = !self.steps[self.present].same_but_for_the_camera(document);
        self.steps.truncate(if is_new { self.present + 1 } else { usize::MAX });
        if is_new {
            self.steps.push_back(document.clone());
            self.steps.drain(..self.steps.len().saturating_sub(MOST_STEPS));
            self.present = self.steps.len() - 1;
        } else if self.steps[self.present] != *document {
            self.steps[self.present] = document.clone();
        }
        is_new
    }

    pub fn can_travel(&self) -> [bool; 2] {
        [self.present > 0, self.present + 1 < self.steps.len()]
    }

    pub fn travel(&mut self, forwards: bool) -> Option<Document> {
        self.can_travel()[usize::from(forwards)].then(|| {
            self.present = if forwards { self.present + 1 } else { self.present - 1 };
            self.steps[self.present].clone()
        })
    }
}
