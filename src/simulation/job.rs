//! The slow work, and what comes of it.

use super::illustrations::{Illustration, IllustrationRequest, flow::FlowSolver};
use super::measurements::FitRequest;
use crate::error::Result;
use crate::group::{Engine, Leg, Stretch};
use crate::measured::Fit;
use crate::progress::Progress;
use crate::stokes::Problem;
use crate::store::{Cache, Matrix};
use crate::wire::wire;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Job {
    /// A draft of this problem's matrix, or the final one if that is cached.
    Draft(Problem),
    Final(Problem),
    Illustration(IllustrationRequest),
    Fit(FitRequest),
    /// The next piece of the motion of bodies that feel each other.
    Leg(Box<Leg>),
}
wire! { enum Job { Draft(problem), Final(problem), Illustration(request), Fit(request), Leg(leg) } }

pub(crate) enum Outcome {
    Matrix(Box<Matrix>),
    Illustration(Illustration),
    Fits(Vec<Fit>),
    Stretch(Box<Stretch>),
}
wire! { enum Outcome { Matrix(matrix), Illustration(illustration), Fits(fits), Stretch(stretch) } }

impl Job {
    pub fn description(&self) -> &'static str {
        match self {
            Self::Draft(_) => "Solving a draft",
            Self::Final(_) => "Solving",
            Self::Illustration(request) => request.description(),
            Self::Fit(..) => "Fitting orbits",
            Self::Leg(_) => "Following the bodies",
        }
    }
}

pub(crate) struct Runner {
    cache: Cache,
    flows: FlowSolver,
    groups: Engine,
}

impl Runner {
    pub fn new(cache: Cache) -> Self {
        Self { cache, flows: FlowSolver::default(), groups: Engine::default() }
    }

    pub fn run(&mut self, job: &Job, progress: &Progress) -> Result<Outcome> {
        let matrix =
            |problem: &Problem| Matrix::obtain(problem, &self.cache, progress).map(Box::new).map(Outcome::Matrix);
        match job {
            Job::Draft(problem) if self.cache.load(problem).is_none() => matrix(&problem.drafted()),
            Job::Draft(problem) | Job::Final(problem) => matrix(problem),
            Job::Illustration(request) => request.run(&mut self.flows, progress).map(Outcome::Illustration),
            Job::Fit(request) => request.run(progress).map(Outcome::Fits),
            Job::Leg(leg) => leg.run(&mut self.groups, progress).map(Box::new).map(Outcome::Stretch),
        }
    }
}
