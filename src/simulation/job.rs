//! The slow work, and what comes of it.

use super::flow::FlowSolver;
use super::measurements::FitRequest;
use super::{FlowFields, FlowRequest, KindMap, PinchMap};
use crate::error::Result;
use crate::measured::Fit;
use crate::progress::Progress;
use crate::stokes::Problem;
use crate::store::{Cache, Matrix};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Job {
    /// A draft of this problem's matrix, or the final one if that is cached.
    Draft(Problem),
    Final(Problem),
    Flow(FlowRequest),
    KindMap,
    PinchMap,
    Fit(FitRequest),
}

pub(crate) enum Outcome {
    Matrix(Box<Matrix>),
    Flow(FlowFields),
    KindMap(KindMap),
    PinchMap(PinchMap),
    Fits(Vec<Fit>),
}

impl Job {
    pub fn description(&self) -> &'static str {
        match self {
            Self::Draft(_) => "Solving a draft",
            Self::Final(_) => "Solving",
            Self::Flow(_) => "Computing the flow",
            Self::KindMap => "Mapping the kinds",
            Self::PinchMap => "Mapping the pinches",
            Self::Fit(..) => "Fitting orbits",
        }
    }
}

pub(crate) struct Runner {
    cache: Cache,
    flows: FlowSolver,
}

impl Runner {
    pub fn new(cache: Cache) -> Self {
        Self { cache, flows: FlowSolver::default() }
    }

    pub fn run(&mut self, job: &Job, progress: &Progress) -> Result<Outcome> {
        let matrix =
            |problem: &Problem| Matrix::obtain(problem, &self.cache, progress).map(Box::new).map(Outcome::Matrix);
        match job {
            Job::Draft(problem) if self.cache.load(problem).is_none() => matrix(&problem.drafted()),
            Job::Draft(problem) | Job::Final(problem) => matrix(problem),
            Job::Flow(request) => self.flows.fields(request, progress).map(Outcome::Flow),
            Job::KindMap => KindMap::compute(progress).map(Outcome::KindMap),
            Job::PinchMap => PinchMap::compute(progress).map(Outcome::PinchMap),
            Job::Fit(request) => request.run(progress).map(Outcome::Fits),
        }
    }
}
