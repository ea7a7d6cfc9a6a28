//! What becomes of a lesson's script when the user changes its scene.

use super::Contents;
use crate::motion::Fate;
use crate::scene::lecture::{Holds, Slide};
use crate::scene::{ReleasedBody, Scene, Sweep, Swept};
use crate::simulation::{Fall, Simulation};

impl Contents {
    fn lesson(&self) -> Option<&'static Slide> {
        self.origin.lesson().map(|(built_in, index)| &built_in.lecture.slides[index])
    }

    pub(in crate::viewer::session) fn lessons_sweep(&self) -> Option<Sweep> {
        self.scene.video.sweep.filter(|_| self.lesson().is_some())
    }

    /// Whoever moves the slider that a lesson's sweep moves takes it over. In their own slide they set its start.
    /// Says whether that has happened since `before`.
    pub(in crate::viewer::session) fn yield_lessons_sweep(&mut self, before: &Scene) -> bool {
        let Some(sweep) = self.lessons_sweep() else { return false };
        let (Some(now), before) = (self.scene.disks.first(), &before.disks[0]) else { return false };
        let is_moved = match sweep.of {
            Swept::Pitch => (now.pitch, now.from_centre) != (before.pitch, before.from_centre),
            Swept::Roll => now.roll != before.roll,
            Swept::Radius => now.radius != before.radius,
        };
        self.scene.video.sweep.take_if(|_| is_moved).is_some()
    }

    /// Takes a lesson's words away while they do not hold, and puts them back when they do. The user's own stay.
    pub(in crate::viewer::session) fn fit_lessons_words(&mut self, simulation: &Simulation) {
        let Some(lesson) = self.lesson() else { return };
        let (scene, own) = (&mut self.scene, &lesson.scene);
        let is_same_subject = is_about_the_same(scene, own);
        let hold = is_same_subject && words_hold(lesson, scene, &simulation.falls);
        // Most exercises ask for the very change that the words do not survive.
        let exercise_holds = if lesson.holds == Holds::WhileItSpirals { hold } else { scene.has_same_bodies(own) };
        fit(&mut scene.title, &own.title, hold);
        fit(&mut scene.caption, &own.caption, hold);
        fit(&mut scene.later_captions, &own.later_captions, hold);
        fit(&mut scene.exercise, &own.exercise, exercise_holds);
        fit(&mut scene.answer, &own.answer, scene.exercise == own.exercise);
        let is_as_set = scene.has_same_set_up(own);
        fit(&mut scene.prediction, &own.prediction, is_as_set);
    }

    /// The lesson's own scene, while its title has been taken away.
    pub fn outgrown_lesson(&self) -> Option<&'static Scene> {
        let lesson = &self.lesson()?.scene;
        (self.scene.title.is_empty() && !self.scene.has_same_set_up(lesson)).then_some(lesson)
    }
}

fn fit<T: Clone + Default + PartialEq>(words: &mut T, lessons: &T, hold: bool) {
    if words == lessons || *words == T::default() {
        *words = if hold { lessons.clone() } else { T::default() };
    }
}

/// What every lesson's words take for granted.
fn is_about_the_same(scene: &Scene, lesson: &Scene) -> bool {
    let gist = |scene: &Scene| {
        let rises = scene.units.is_some_and(|units| units.rises());
        let shown = (scene.flow.map(|flow| flow.show), scene.cloud.is_some(), scene.measured.clone());
        (
            rises,
            shown,
            (scene.is_joint(), scene.floor),
            scene.playback.reverses,
            scene.units.filter(|_| lesson.units.is_some()),
        )
    };
    let swept = |scene: &Scene| scene.video.sweep.map(|sweep| sweep.of);
    scene.has_same_bodies(lesson)
        && gist(scene) == gist(lesson)
        && (swept(scene).is_none() || swept(scene) == swept(lesson))
}

fn words_hold(lesson: &Slide, scene: &Scene, falls: &[Fall]) -> bool {
    let untilted = |disk: &ReleasedBody| {
        let mut disk = disk.clone();
        disk.set_release(Default::default());
        disk
    };
    let is_same_but_for_tilt = scene.disks.iter().map(untilted).eq(lesson.scene.disks.iter().map(untilted));
    match lesson.holds {
        Holds::AsSet => scene.has_same_set_up(&lesson.scene),
        Holds::AtAnyTilt => is_same_but_for_tilt,
        Holds::WhileItGlides => is_same_but_for_tilt && falls.iter().all(|fall| fall.trajectory.fate() == Fate::Glide),
        Holds::WhileItSpirals => falls.iter().all(|fall| fall.trajectory.handedness().is_some()),
        Holds::ForAnyShape => true,
    }
}
