//! The next slide of a presentation, whose slow work is done before its turn.

use super::Player;
use crate::scene::{Origin, Scene};
use crate::simulation::{Job, Outcome, Simulation};
use crate::viewer::session::Contents;

pub(super) struct Ahead {
    origin: Origin,
    scene: Scene,
    simulation: Simulation,
}

impl Player {
    pub(super) fn look_ahead(&mut self, contents: &Contents) {
        let next = self.is_presenting.then(|| contents.neighbour(1, true)).flatten();
        if self.ahead.as_ref().map(|ahead| &ahead.origin) != next.as_ref() {
            let simulation = self.simulation.with_same_matrices();
            self.ahead =
                next.and_then(|origin| Some(Ahead { scene: contents.own.scene_at(&origin)?, origin, simulation }));
        }
        // A slide that cannot be shown says why when its turn comes.
        self.ahead.take_if(|ahead| ahead.simulation.update(&ahead.scene).is_err());
    }

    pub(in crate::viewer::session) fn take_up_work_for(&mut self, next: &Origin) {
        if let Some(ahead) = self.ahead.take().filter(|ahead| ahead.origin == *next) {
            self.simulation = ahead.simulation;
        }
    }

    /// The slow work for what is on show, and then for the next slide.
    pub(in crate::viewer::session) fn jobs(&self, contents: &Contents) -> Vec<Job> {
        let mut jobs = self.present_jobs(contents);
        // Other work would begin between one leg of a motion and the next, and hold it up.
        if matches!(jobs[..], [Job::Leg(_)]) {
            return jobs;
        }
        let next = self.ahead.iter().flat_map(|ahead| ahead.simulation.jobs(&ahead.scene, false));
        let next: Vec<Job> = next.filter(|job| !jobs.contains(job)).collect();
        jobs.extend(next);
        jobs
    }

    fn present_jobs(&self, contents: &Contents) -> Vec<Job> {
        let mut jobs = self.simulation.jobs(self.moment(&contents.scene).scene, true);
        // A shape that is on the move is gone before any solve for it could end.
        if self.cue.as_ref().is_some_and(|cue| cue.is_bending) && self.clock.playing {
            jobs.retain(|job| !matches!(job, Job::Draft(_) | Job::Final(_)));
        }
        jobs
    }

    /// Gives finished work to the slide that asked for it. A matrix may serve both.
    pub(in crate::viewer::session) fn accept(&mut self, job: Job, outcome: Outcome, contents: &Contents) {
        let is_for_present = self.present_jobs(contents).contains(&job);
        match (&mut self.ahead, outcome) {
            (Some(ahead), Outcome::Matrix(matrix)) if is_for_present => {
                ahead.simulation.accept(job.clone(), Outcome::Matrix(matrix.clone()));
                self.simulation.accept(job, Outcome::Matrix(matrix));
            }
            (Some(ahead), outcome) if !is_for_present => ahead.simulation.accept(job, outcome),
            (_, outcome) => self.simulation.accept(job, outcome),
        }
    }
}
