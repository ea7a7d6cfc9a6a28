//! The lecture that the user is making, and the changes that can be made to it.

use std::path::PathBuf;
use std::sync::Arc;

use super::Contents;
use crate::error::Result;
use crate::scene::lecture::{Lecture, Slide, require_room_for};
use crate::scene::{Origin, Scene, Video};

/// Shared, since every step of the history has one.
#[derive(Clone, Default)]
pub(in crate::viewer) struct OwnLecture {
    pub lecture: Arc<Lecture>,
    pub file: Option<PathBuf>,
    /// As it is in that file.
    pub saved: Option<Arc<Lecture>>,
}

impl OwnLecture {
    pub fn from_file(lecture: Lecture, file: PathBuf) -> Self {
        let lecture = Arc::new(lecture);
        Self { saved: Some(lecture.clone()), lecture, file: Some(file) }
    }

    pub fn is_unsaved(&self) -> bool {
        !self.lecture.slides.is_empty() && self.saved.as_ref().is_none_or(|saved| !Arc::ptr_eq(saved, &self.lecture))
    }

    /// One of these slides, or a lesson.
    pub fn scene_at(&self, origin: &Origin) -> Option<Scene> {
        match origin {
            Origin::Slide(index) => self.lecture.slides.get(*index).map(|slide| slide.scene.clone()),
            _ => origin.lesson().map(|(built_in, index)| built_in.scene(index)),
        }
    }
}

impl PartialEq for OwnLecture {
    /// Every change makes a new lecture, so there is no need to compare slides.
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.lecture, &other.lecture) && self.file == other.file
    }
}

impl Contents {
    /// The slide of the user's lecture that the scene came from.
    pub fn slide(&self) -> Option<usize> {
        if let Origin::Slide(index) = self.origin { Some(index) } else { None }
    }

    pub fn slide_has_changes(&self) -> bool {
        self.slide().is_some() && self.at(self.origin.clone()).is_ok_and(|stored| stored.scene != self.scene)
    }

    /// The document still holds the old one, so this is always a copy.
    fn lecture_mut(&mut self) -> &mut Lecture {
        Arc::make_mut(&mut self.own.lecture)
    }

    /// Takes the scene on show to be this slide.
    fn become_slide(&mut self, index: usize) {
        self.origin = Origin::Slide(index);
        self.original = self.own.scene_at(&self.origin);
    }

    pub fn rename_lecture(&mut self, title: String) {
        self.lecture_mut().title = title;
    }

    /// After the present slide, or else at the end. `scene` is the one on show, made to need no file beside it.
    pub fn add_slide(&mut self, mut scene: Scene) -> Result<()> {
        let count = self.own.lecture.slides.len();
        require_room_for(count + 1)?;
        // Words that were written for another slide's disks may be false of these.
        let is_outgrown = |original: &Scene| {
            original.disks != scene.disks && (&original.title, &original.caption) == (&scene.title, &scene.caption)
        };
        if self.original.as_ref().is_some_and(is_outgrown) {
            scene.clear_words();
        }
        // An export's length was chosen for that export.
        let Video { seconds, start, .. } = self.original.as_ref().map_or_else(Video::default, |scene| scene.video);
        scene.video = Video { seconds, start, ..scene.video };
        let index = self.slide().map_or(count, |present| present + 1);
        self.lecture_mut().slides.insert(index, Slide::from(scene.clone()));
        self.scene = scene;
        self.become_slide(index);
        Ok(())
    }

    /// `scene` is as for [`Self::add_slide`].
    pub fn update_slide(&mut self, scene: Scene) {
        let Some(index) = self.slide() else { return };
        self.lecture_mut().slides[index].scene = scene.clone();
        self.scene = scene;
        self.become_slide(index);
    }

    pub fn add_lessons(&mut self, lessons: &Lecture) -> Result<()> {
        let count = self.own.lecture.slides.len();
        require_room_for(count + lessons.slides.len())?;
        self.lecture_mut().slides.extend(lessons.scenes().into_iter().map(Slide::from));
        *self = self.at(Origin::Slide(count))?;
        Ok(())
    }

    pub fn duplicate_slide(&mut self, index: usize) -> Result<()> {
        require_room_for(self.own.lecture.slides.len() + 1)?;
        let slides = &mut self.lecture_mut().slides;
        slides.insert(index + 1, slides[index].clone());
        self.become_slide(index + 1);
        Ok(())
    }

    pub fn move_slide(&mut self, from: usize, to: usize) {
        if from == to {
            return;
        }
        let mut order: Vec<usize> = (0..self.own.lecture.slides.len()).collect();
        order.remove(from);
        order.insert(to, from);
        let slides = &mut self.lecture_mut().slides;
        *slides = order.iter().map(|&old| slides[old].clone()).collect();
        if let Some(index) = order.iter().position(|&old| Some(old) == self.slide()) {
            self.become_slide(index);
        }
    }

    pub fn delete_slide(&mut self, index: usize) -> Result<()> {
        self.lecture_mut().slides.remove(index);
        match self.own.lecture.slides.len().checked_sub(1) {
            Some(last) => *self = self.at(Origin::Slide(index.min(last)))?,
            None => self.forget_origin(),
        }
        Ok(())
    }

    pub fn start_new_lecture(&mut self) {
        self.own = OwnLecture::default();
        if self.slide().is_some() {
            self.forget_origin();
        }
    }
}
