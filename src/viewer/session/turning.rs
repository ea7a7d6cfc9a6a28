//! Going from one slide or lesson to the next, with its slow work done ahead.

use super::Session;
use crate::scene::{Origin, Scene, presets};
use crate::simulation::{Job, Simulation};

/// The next slide, while the present one is being presented.
pub(super) struct Ahead {
    origin: Origin,
    scene: Scene,
    pub simulation: Simulation,
}

impl Session {
    /// The scene's place in its lecture, and the number of slides there.
    pub fn place_in_lecture(&self) -> Option<(usize, usize)> {
        match self.slide() {
            Some(index) => Some((index, self.own_lecture().lecture.slides.len())),
            None => self.origin().lesson().map(|(built_in, index)| (index, built_in.lecture.slides.len())),
        }
    }

    /// What lies this many places on. A presentation ends with its lecture, while the lessons run on from topic to topic.
    pub fn neighbour(&self, places: isize) -> Option<Origin> {
        let (index, count) = self.place_in_lecture()?;
        let within = index.checked_add_signed(places).filter(|&next| next < count);
        let Some((built_in, _)) = self.origin().lesson() else { return within.map(Origin::Slide) };
        if self.presenting {
            return within.map(|next| built_in.origin(next));
        }
        let all: Vec<Origin> = presets::lessons().map(|(built_in, index)| built_in.origin(index)).collect();
        let place = all.iter().position(|origin| origin == self.origin())?;
        all.get(place.checked_add_signed(places)?).cloned()
    }

    /// Going back is a cut, since a slide's entrance is made for the slide before it.
    pub fn turn_lesson(&mut self, places: isize) {
        let Some(to) = self.neighbour(places) else { return };
        let left = (places == 1).then(|| self.scene.clone());
        if let Some(ahead) = self.ahead.take().filter(|ahead| ahead.origin == to) {
            self.simulation = ahead.simulation;
        }
        match self.open(to) {
            Ok(()) => self.entering_from = left,
            Err(error) => self.complain(&error),
        }
        self.begins_fade = self.presenting && self.entering_from.is_some();
        self.settle(true);
    }

    /// Keeps the next slide's simulation ready.
    pub(super) fn look_ahead(&mut self) {
        let next = self.neighbour(1).filter(|_| self.presenting);
        if self.ahead.as_ref().map(|ahead| &ahead.origin) != next.as_ref() {
            let simulation = self.simulation.with_same_matrices();
            self.ahead =
                next.and_then(|origin| Some(Ahead { scene: self.scene_at(&origin).ok()?, origin, simulation }));
        }
        // A slide that cannot be shown says why when its turn comes.
        self.ahead.take_if(|ahead| ahead.simulation.update(&ahead.scene).is_err());
    }

    /// The slow work for what is on show, and then for the next slide.
    pub(super) fn jobs(&self) -> [Vec<Job>; 2] {
        let mut present = self.simulation.jobs(self.moment().scene, true);
        // A shape that is on the move is gone before any solve for it could end.
        if self.cue.as_ref().is_some_and(|cue| cue.is_bending) && self.clock.playing {
            present.retain(|job| !matches!(job, Job::Draft(_) | Job::Final(_)));
        }
        let mut next = self.ahead.as_ref().map(|ahead| ahead.simulation.jobs(&ahead.scene, false)).unwrap_or_default();
        next.retain(|job| !present.contains(job));
        [present, next]
    }
}
