//! Everything that follows from a scene: matrices, trajectories, the cloud, the flow and the fits.
//!
//! [`Simulation::update`] is quick, and uses stand-ins for what is missing. Slow work is listed by
//! [`Simulation::jobs`]; the window gives it to the worker, and an export does it on the spot.

mod activity;
mod container;
mod fall;
mod illustrations;
mod job;
mod measurements;
mod readouts;
mod slides;
mod status;
#[cfg(test)]
mod tests;
mod together;
mod words;

pub(crate) use self::activity::Activity;
pub(crate) use self::container::Container;
pub(crate) use self::fall::Fall;
pub(crate) use self::illustrations::Push;
pub(crate) use self::illustrations::flow::{DiskMotion, FlowFields, SheetFields, SurfaceFields};
pub(crate) use self::job::{Job, Outcome, Runner};
use self::measurements::MeasuredState;
pub(crate) use self::slides::{Cue, RunningOrder, Shooting, fade};
pub(crate) use self::together::Company;
use self::together::Together;
pub(crate) use self::words::Scales;
use crate::body::Resistance;
use crate::error::Result;
use crate::measured::{Fit, Measured};
use crate::progress::Progress;
use crate::scene::Scene;
use crate::stokes::{Method, Problem, Settings};
use crate::store::{Matrix, Provenance};

/// Matrices kept in memory beyond those in use, so that undo and small slider moves need no job.
const SPARE_MATRICES: usize = 32;

#[derive(Default)]
pub(crate) struct Simulation {
    /// Replaces every disk's matrix.
    pub given: Option<Resistance>,
    /// The best matrix so far for each problem, the newest last.
    matrices: Vec<(Problem, Matrix)>,
    pub falls: Vec<Fall>,
    /// The scene's selected disk, whose family of orbits is drawn.
    pub focus: usize,
    /// The shortest period among the disks, or else the time that they need to settle.
    pub period: f64,
    /// The timeline's unit. It is `period`, except in a vessel, where the run is made to fill the timeline.
    pub cycle: f64,
    /// The part of the timeline, in cycles, that paths are drawn for; `None` is the scene's whole timeline.
    pub window: Option<[f64; 2]>,
    /// If the bodies feel each other or a boundary.
    pub together: Option<Together>,
    /// How far their motion is wanted, if not for the timeline.
    pub horizon: Option<f64>,
    pub illustrations: illustrations::Illustrations,
    pub measurements: MeasuredState,
}

impl Simulation {
    pub fn with_matrix(given: Option<Resistance>) -> Self {
        Self { given, ..Self::default() }
    }

    /// Brings everything in line with the scene, recomputing only what has changed.
    pub fn update(&mut self, scene: &Scene) -> Result<()> {
        scene.check()?;
        self.measurements.update(scene.measured.as_ref(), scene.real_units())?;
        self.falls.truncate(scene.disks.len());
        let vessel = scene.vessel.zip(scene.units).map(|(vessel, units)| Container::of_vessel(vessel, units));
        let rises = scene.units.is_some_and(|units| units.rises());
        // Bodies that feel the walls have the matrices of unbounded fluid, and the solver's tank is one more vessel.
        let is_joint = scene.is_joint();
        let vessel = vessel.or(scene.solver.tank.filter(|_| is_joint).map(Container::of_tank));
        let solver = Settings { tank: scene.solver.tank.filter(|_| !is_joint), ..scene.solver };
        for (index, disk) in scene.disks.iter().enumerate() {
            let problem = Problem::upright(disk.to_body()?, solver);
            let matrix = self.matrix_for(&problem)?;
            let weight = if rises { -1.0 } else { 1.0 } * scene.relative_weight(index);
            let is_current = |fall: &Fall| {
                (&fall.disk, &fall.problem, &fall.matrix) == (disk, &problem, &matrix)
                    && (fall.vessel, fall.weight, fall.company.is_some()) == (vessel, weight, is_joint)
            };
            if !self.falls.get(index).is_some_and(is_current) {
                let ends_in = vessel.filter(|_| !is_joint);
                let mut fall = Fall::released_in(ends_in, weight, disk.clone(), problem, matrix)?;
                fall.vessel = vessel;
                self.falls.splice(index..self.falls.len().min(index + 1), [fall]);
            }
        }
        self.focus = scene.selected_index();

        if is_joint {
            Together::update(&mut self.together, scene, vessel, &self.falls)?;
        } else {
            self.together = None;
        }
        [self.period, self.cycle] = self.period_and_cycle(scene.playback.falling_cycles());
        let times = self.window.unwrap_or([0.0, scene.playback.falling_cycles()]).map(|cycles| cycles * self.cycle);
        if let Some(together) = &mut self.together {
            together.want(self.horizon, times[1]);
            together.share_out(&mut self.falls, Scales::new(scene.real_units()));
        }
        self.falls.iter_mut().for_each(|fall| fall.cover(times));
        self.illustrations.update(scene, [&self.falls[0], &self.falls[self.focus]], times)?;
        Ok(())
    }

    /// For a timeline of so many cycles.
    fn period_and_cycle(&self, timeline: f64) -> [f64; 2] {
        if let Some(together) = &self.together {
            return [together.cycle(timeline); 2];
        }
        let cycles = |periodic: bool| {
            self.falls
                .iter()
                .filter(move |fall| fall.trajectory.goes_round() == periodic)
                .map(|fall| fall.trajectory.cycle())
        };
        let period = cycles(true).reduce(f64::min).unwrap_or_else(|| cycles(false).fold(0.0, f64::max));
        let last_contact = self.falls.iter().filter_map(|fall| Some(fall.contact?.time)).reduce(f64::max);
        [period, last_contact.map_or(period, |time| time / timeline)]
    }

    /// Whether a vessel, a floor or another body stops the motion.
    pub fn comes_to_an_end(&self) -> bool {
        self.together.as_ref().map_or(self.falls[0].vessel.is_some(), Together::ends)
    }

    /// Whether the motion at this time has yet to arrive from the worker.
    pub fn is_awaited_at(&self, time: f64) -> bool {
        self.together.as_ref().is_some_and(|together| together.is_awaited_at(time))
    }

    /// Updates, and does all the slow work here and now.
    pub fn complete(&mut self, scene: &Scene, runner: &mut Runner, progress: &Progress) -> Result<()> {
        self.update(scene)?;
        let is_leg = |job: &Job| matches!(job, Job::Leg(_));
        // All the legs of a motion are one step.
        let others = self.jobs(scene, false).iter().filter(|job| !is_leg(job)).count();
        let count = others + usize::from(self.together.is_some());
        let mut done = 0;
        while let Some(job) = self.jobs(scene, false).into_iter().next() {
            let outcome = runner.run(&job, &progress.step(done, count))?;
            done += usize::from(!is_leg(&job));
            self.accept(job, outcome);
            self.update(scene)?;
            progress.check()?;
        }
        Ok(())
    }

    fn matrix_for(&mut self, problem: &Problem) -> Result<Matrix> {
        if let Some(resistance) = self.given {
            return Ok(Matrix { resistance, provenance: Provenance::Given });
        }
        let known =
            self.matrices.iter().position(|(known, _)| known == problem).map(|index| self.matrices.remove(index).1);
        let matrix = known.map_or_else(|| Matrix::stand_in(&problem.body()), Ok)?;
        self.matrices.drain(..self.matrices.len().saturating_sub(SPARE_MATRICES));
        self.matrices.push((problem.clone(), matrix.clone()));
        Ok(matrix)
    }

    /// The slow work that is still to do, the most urgent first.
    pub fn jobs(&self, scene: &Scene, with_drafts: bool) -> Vec<Job> {
        // The window follows a group with stand-ins first, and no solve may come between its legs. An export waits.
        let leg = self.together.as_ref().and_then(Together::next_leg);
        let leg = leg.filter(|_| with_drafts || self.falls.iter().all(Fall::is_final));
        if let Some(leg) = leg {
            return vec![Job::Leg(Box::new(leg))];
        }
        let pending = || self.falls.iter().filter(|fall| !fall.is_final());
        let wants_draft = |fall: &&Fall| {
            with_drafts
                && self.together.is_none()
                && fall.matrix.provenance == Provenance::StandIn
                && (scene.solver.method != Method::BoundaryIntegral || !fall.body.has_choice_of_method())
        };
        let drafts = pending().filter(wants_draft).map(|fall| Job::Draft(fall.problem.clone()));
        let finals = pending().map(|fall| Job::Final(fall.problem.clone()));
        let requests = self.illustrations.requests(scene, &self.falls[0].problem, with_drafts);
        let [before, after] = requests.map(|requests| requests.into_iter().map(Job::Illustration));
        let wanted = before.chain(drafts).chain(finals).chain(after);
        let fit = self.measurements.job(self.focused().trajectory.mobility).map(Job::Fit);
        let mut jobs = Vec::new();
        for job in wanted.chain(fit) {
            if !jobs.contains(&job) {
                jobs.push(job);
            }
        }
        jobs
    }

    /// Takes in a finished job. It shows after the next [`Self::update`].
    pub fn accept(&mut self, job: Job, outcome: Outcome) {
        match (job, outcome) {
            (Job::Draft(problem) | Job::Final(problem), Outcome::Matrix(matrix)) => {
                self.matrices.retain(|(known, _)| *known != problem);
                self.matrices.push((problem, *matrix));
            }
            (_, Outcome::Illustration(illustration)) => self.illustrations.accept(illustration),
            (Job::Fit(request), Outcome::Fits(fits)) => self.measurements.accept(request, fits),
            (Job::Leg(leg), Outcome::Stretch(stretch)) => {
                if let Some(together) = &mut self.together {
                    together.accept(*leg, *stretch);
                }
            }
            (_, Outcome::Matrix(_) | Outcome::Fits(_) | Outcome::Stretch(_)) => {}
        }
    }

    /// What the user should know about the matrices and the measurements.
    pub fn remarks(&self) -> Vec<String> {
        let mut remarks: Vec<String> = self.falls.iter().flat_map(Fall::remarks).collect();
        remarks.extend(self.measured().into_iter().flat_map(|(measured, fits)| measured.all_remarks(fits)));
        remarks.extend(self.why_nothing_is_fitted());
        let mut said = std::collections::HashSet::new();
        remarks.retain(|remark| said.insert(remark.clone()));
        remarks
    }

    pub fn why_nothing_is_fitted(&self) -> Option<String> {
        let remark = "No orbit is fitted to the measurements, because that needs a body with two mirror planes.";
        (self.measured().is_some() && !self.focused().trajectory.mobility.has_two_mirrors()).then(|| remark.into())
    }

    pub fn focused(&self) -> &Fall {
        &self.falls[self.focus]
    }

    /// The measurements, and their fits if those are for the focused disk as it is now.
    pub fn measured(&self) -> Option<(&Measured, &[Fit])> {
        self.measurements.result(self.focused().trajectory.mobility)
    }

    /// A simulation for another scene, which starts with the matrices that this one has.
    pub fn with_same_matrices(&self) -> Self {
        Self { given: self.given, matrices: self.matrices.clone(), ..Self::default() }
    }
}
