//! Undo and redo.

use std::collections::VecDeque;

use crate::error::Result;
use crate::scene::{Origin, Scene, View};
use crate::simulation::Simulation;

const MOST_STEPS: usize = 200;

/// A scene, with where it came from and what it was like there.
#[derive(Clone, PartialEq)]
pub(super) struct Document {
    pub scene: Scene,
    pub origin: Origin,
    pub original: Option<Scene>,
}

impl Document {
    /// `scene` may differ from what `origin` holds.
    pub fn edited(origin: Origin, scene: Scene) -> Self {
        Self { scene, original: origin.scene().ok(), origin }
    }

    /// Loads the scene into the simulation.
    pub fn ready(self, simulation: &mut Simulation) -> Result<Self> {
        simulation.update(&self.scene).map(|()| self)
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
