//! The lecture that the user is making, and the changes that can be made to it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::history::Document;
use super::{Session, memory};
use crate::error::{Result, require};
use crate::measured::Measured;
use crate::scene::lecture::{Lecture, Slide, require_room_for};
use crate::scene::measurements::Measurements;
use crate::scene::{Origin, Scene};

/// Shared, since every step of the history has one.
#[derive(Clone, Default)]
pub(crate) struct OwnLecture {
    pub lecture: Arc<Lecture>,
    pub file: Option<PathBuf>,
    /// As it is in that file.
    pub(super) saved: Option<Arc<Lecture>>,
}

impl OwnLecture {
    pub(super) fn from_file(lecture: Lecture, file: PathBuf) -> Self {
        let lecture = Arc::new(lecture);
        Self { saved: Some(lecture.clone()), lecture, file: Some(file) }
    }

    pub fn is_unsaved(&self) -> bool {
        !self.lecture.slides.is_empty() && self.saved.as_ref().is_none_or(|saved| !Arc::ptr_eq(saved, &self.lecture))
    }
}

impl PartialEq for OwnLecture {
    /// Every change makes a new lecture, so there is no need to compare slides.
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.lecture, &other.lecture) && self.file == other.file
    }
}

impl Session {
    pub fn own_lecture(&self) -> &OwnLecture {
        &self.document.own
    }

    /// The slide of that lecture that the scene came from.
    pub fn slide(&self) -> Option<usize> {
        if let Origin::Slide(index) = self.document.origin { Some(index) } else { None }
    }

    pub fn slide_has_changes(&self) -> bool {
        let differs = |index: usize| {
            let mut stored = self.document.own.lecture.slides[index].scene.clone();
            stored.video.share_format_of(&self.scene.video);
            stored != self.scene
        };
        self.slide().is_some_and(differs)
    }

    fn edit_lecture(&mut self, change: impl FnOnce(&mut Lecture)) {
        let mut lecture = Lecture::clone(&self.document.own.lecture);
        change(&mut lecture);
        self.document.own.lecture = Arc::new(lecture);
    }

    /// Takes the scene on show to be this slide.
    fn become_slide(&mut self, index: usize) {
        self.document.origin = Origin::Slide(index);
        self.document.original = Some(self.document.own.lecture.slides[index].scene.clone());
        self.document.scene.clone_from(&self.scene);
    }

    /// Puts any measurements into the scene, so that the lecture needs no file beside it.
    fn make_self_contained(&mut self) -> Result<()> {
        self.scene.check()?;
        require!(
            self.simulation.given.is_none(),
            "a slide cannot hold the matrix from --matrix; start diskfall without it"
        );
        self.scene = self_contained(self.scene.clone())?;
        Ok(())
    }

    pub fn rename_lecture(&mut self, title: String) {
        self.edit_lecture(|lecture| lecture.title = title);
    }

    /// After the present slide, or else at the end.
    pub fn add_slide(&mut self) -> Result<()> {
        let count = self.document.own.lecture.slides.len();
        require_room_for(count + 1)?;
        self.make_self_contained()?;
        self.drop_outgrown_words();
        let (index, slide) = (self.slide().map_or(count, |present| present + 1), Slide::from(self.scene.clone()));
        self.edit_lecture(|lecture| lecture.slides.insert(index, slide));
        self.become_slide(index);
        Ok(())
    }

    /// Words that were written for other disks may be false of these.
    fn drop_outgrown_words(&mut self) {
        let (Some(original), scene) = (&self.document.original, &mut self.scene) else { return };
        if original.disks != scene.disks && (&original.title, &original.caption) == (&scene.title, &scene.caption) {
            scene.clear_words();
            scene.exercise.clear();
        }
    }

    pub fn add_lessons(&mut self, lessons: &Lecture) -> Result<()> {
        let count = self.document.own.lecture.slides.len();
        require_room_for(count + lessons.slides.len())?;
        self.edit_lecture(|lecture| lecture.slides.extend(lessons.scenes().into_iter().map(Slide::from)));
        self.is_strip_open = true;
        self.open_slide_quietly(count)
    }

    pub fn update_slide(&mut self) -> Result<()> {
        let Some(index) = self.slide().filter(|_| self.slide_has_changes()) else { return Ok(()) };
        self.make_self_contained()?;
        let scene = self.scene.clone();
        self.edit_lecture(|lecture| lecture.slides[index].scene = scene);
        self.become_slide(index);
        Ok(())
    }

    pub fn duplicate_slide(&mut self, index: usize) -> Result<()> {
        require_room_for(self.document.own.lecture.slides.len() + 1)?;
        self.edit_lecture(|lecture| lecture.slides.insert(index + 1, lecture.slides[index].clone()));
        self.become_slide(index + 1);
        Ok(())
    }

    pub fn move_slide(&mut self, from: usize, to: usize) {
        if from == to {
            return;
        }
        let mut order: Vec<usize> = (0..self.document.own.lecture.slides.len()).collect();
        order.remove(from);
        order.insert(to, from);
        self.edit_lecture(|lecture| lecture.slides = order.iter().map(|&old| lecture.slides[old].clone()).collect());
        if let Some(index) = order.iter().position(|&old| Some(old) == self.slide()) {
            self.become_slide(index);
        }
    }

    pub fn delete_slide(&mut self, index: usize) -> Result<()> {
        self.edit_lecture(|lecture| drop(lecture.slides.remove(index)));
        match self.document.own.lecture.slides.len().checked_sub(1) {
            Some(last) => self.open_slide_quietly(index.min(last)),
            None => {
                self.document.forget_origin();
                Ok(())
            }
        }
    }

    /// Opens it within the same step to undo as the change that led to it.
    fn open_slide_quietly(&mut self, index: usize) -> Result<()> {
        let document = self.document_at(Origin::Slide(index));
        // Even a slide that cannot be shown must leave the origin pointing at one that exists.
        self.become_slide(index);
        self.load(document?)?;
        self.clock = super::Clock::default();
        Ok(())
    }

    pub fn start_new_lecture(&mut self) {
        self.set_aside_unsaved_lecture();
        self.document.own = OwnLecture::default();
        if self.slide().is_some() {
            self.document.forget_origin();
        }
    }

    pub fn open_lecture(&mut self, path: &Path) -> Result<()> {
        let own = OwnLecture::from_file(Lecture::open(path)?, path.to_owned());
        let scene = own.lecture.slides[0].scene.clone();
        let document = Document { original: Some(scene.clone()), scene, origin: Origin::Slide(0), own };
        let replaced = self.document.own.clone();
        self.begin(document)?;
        self.notice = memory::set_aside(self.memory.as_deref(), &replaced);
        self.is_strip_open = true;
        Ok(())
    }

    fn set_aside_unsaved_lecture(&mut self) {
        self.notice = memory::set_aside(self.memory.as_deref(), &self.document.own);
    }

    /// With the size, rate and theme that the export dialog has.
    pub(super) fn lecture_to_save(&self, lecture: &Lecture) -> Result<Lecture> {
        require!(!lecture.slides.is_empty(), "the lecture has no slides; add a scene to it first");
        let mut lecture = lecture.clone();
        for slide in &mut lecture.slides {
            slide.scene = self_contained(slide.scene.clone())?;
            slide.scene.video.share_format_of(&self.scene.video);
        }
        Ok(lecture)
    }

    pub(super) fn save_lecture(&mut self, path: &Path, overwrite: bool) -> Result<()> {
        let lecture = self.lecture_to_save(&self.document.own.lecture)?;
        lecture.save(path, overwrite)?;
        self.document.own = OwnLecture::from_file(lecture, path.to_owned());
        Ok(())
    }
}

fn self_contained(mut scene: Scene) -> Result<Scene> {
    if let Some(source) = scene.measured.as_mut().filter(|source| source.file.is_some() && source.table.is_none()) {
        let name = source.file.as_deref().and_then(Path::file_name).map(PathBuf::from);
        let table = Some(Measured::read(source)?.as_table());
        *source = Measurements { file: name, table, keep_zeros: true, ..Measurements::default() };
    }
    Ok(scene)
}
