//! The matrix that the motion uses, and what is known about it.

use super::Cache;
use crate::body::{Body, Mobility, Resistance, Shape};
use crate::clock::Instant;
use crate::error::{Error, Result};
use crate::numbers::scientific;
use crate::progress::Progress;
use crate::scene::ReleasedBody;
use crate::stokes::boundary_elements::{self, Budget, symmetrised};
use crate::stokes::{Method, Problem, Quality, Settings, Solution, solve};
use crate::wire::wire;

/// A method's own result for a problem.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Solved {
    pub problem: Problem,
    pub solution: Solution,
    pub from_cache: bool,
    pub seconds: f64,
    /// Why the result could not be cached. It is right all the same.
    pub cache_trouble: Option<Error>,
    /// How a mesh's fate may hang on couplings that the solver cannot resolve.
    doubt: Option<&'static str>,
}
wire! { struct Solved { problem, solution, from_cache, seconds, cache_trouble, doubt } }

impl Solved {
    pub fn obtain(problem: &Problem, cache: &Cache, progress: &Progress) -> Result<Self> {
        let (start, cached) = (Instant::now(), cache.load(problem));
        let solution = cached.map_or_else(|| problem.solve(progress), Ok)?;
        let seconds = start.elapsed().as_secs_f64();
        let cache_trouble = if cached.is_none() { cache.store(problem, &solution).err() } else { None };
        let (solution, doubt) = match problem {
            Problem::Disk(_) => (solution, None),
            Problem::Mesh(mesh, _) => symmetrised(mesh, solution)?,
        };
        Ok(Self { problem: problem.clone(), solution, from_cache: cached.is_some(), seconds, cache_trouble, doubt })
    }

    /// Reasons not to trust the motion that follows from it.
    pub fn doubts(&self) -> Vec<String> {
        self.unresolved_coupling()
            .into_iter()
            .chain(self.missed_promise())
            .chain(self.doubt.map(str::to_owned))
            .collect()
    }

    /// In a tank there is no boundary integral to fall back on, so a C12 lost in the error can only be reported.
    fn unresolved_coupling(&self) -> Option<String> {
        let Solution { resistance, error_estimate } = self.solution;
        let (c12, uncertainty) = (resistance.couplings()[0], error_estimate * resistance.coupling_scales()[0]);
        (self.problem.tank().is_some() && uncertainty > 0.2 * c12.abs()).then(|| {
            format!("C12 is not resolved in this tank ({c12:.1e} ± {uncertainty:.0e}), so the pitching, and even the kind of motion, may be wrong. Raise the quality or leave out the tank.")
        })
    }

    fn missed_promise(&self) -> Option<String> {
        let Problem::Mesh(_, quality) = self.problem else { return None };
        let (error, promised) = (self.solution.error_estimate, Budget::of(quality).error);
        let remedy = if quality == Quality::Fine { "Simplify the shape" } else { "Raise the quality" };
        (error > promised).then(|| {
            let error = scientific(error, 2);
            format!("The shape is too intricate for an error of {promised:e}: the estimate is {error}. {remedy} if that matters.")
        })
    }

    /// What the user should know about this result.
    pub fn remarks(&self) -> Vec<String> {
        let uncached =
            |error| format!("The matrix was not cached: {error}. DISKFALL_CACHE_DIR can name another folder.");
        let replaced = self.problem.of_disk().filter(|problem| problem.method() != problem.settings.method).map(|_| {
            "The pinch leaves too narrow a gap for the finite elements' mesh, so the boundary integral was used.".into()
        });
        let remarks = self.doubts().into_iter().chain(replaced);
        remarks.chain(self.cache_trouble.as_ref().map(uncached)).collect()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Matrix {
    pub resistance: Resistance,
    pub provenance: Provenance,
}
wire! { struct Matrix { resistance, provenance } }

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Provenance {
    /// A quick estimate in unbounded fluid, while the solver works.
    StandIn,
    /// The user's file.
    Given,
    Solver {
        solved: Box<Solved>,
        /// How far the boundary integral is from the finite elements, where it applies.
        disagreement: Option<f64>,
        /// Whether the couplings are the boundary integral's.
        borrowed_couplings: bool,
    },
}
wire! { enum Provenance { StandIn, Given, Solver { solved, disagreement, borrowed_couplings } } }

impl Matrix {
    /// The finite elements' couplings are used only if all lie this close to the boundary integral's.
    const COUPLING_TOLERANCE: f64 = 0.02;
    pub const BORROWED: &str = "The motion uses the boundary integral's couplings, because the finite elements' differ from them by more than 2%.";

    pub fn stand_in(body: &Body) -> Result<Self> {
        let progress = Progress::default();
        let resistance = match body {
            Body::Disk(shape) => boundary_integral(*shape, Quality::Draft, &progress)?,
            Body::Mesh(mesh) => {
                symmetrised(mesh, boundary_elements::solve(mesh, Budget::GLANCE, &progress)?)?.0.resistance
            }
        };
        Ok(Self { resistance, provenance: Provenance::StandIn })
    }

    pub fn obtain(problem: &Problem, cache: &Cache, progress: &Progress) -> Result<Self> {
        let solved = Solved::obtain(problem, cache, progress)?;
        let own = solved.solution.resistance;
        let checked =
            problem.of_disk().filter(|disk| disk.settings.tank.is_none() && disk.method() != Method::BoundaryIntegral);
        let check = checked.map(|disk| boundary_integral(disk.shape, Quality::Standard, progress)).transpose()?;
        let differs = |check: &Resistance| {
            own.all_couplings()
                .zip(check.all_couplings())
                .any(|(own, check)| (own - check).abs() > Self::COUPLING_TOLERANCE * check.abs())
        };
        let lender = check.filter(differs);
        Ok(Self {
            resistance: lender.map_or(own, |lender| own.with_couplings_of(&lender)),
            provenance: Provenance::Solver {
                solved: Box::new(solved),
                disagreement: check.map(|check| own.error_against(&check)),
                borrowed_couplings: lender.is_some(),
            },
        })
    }

    pub fn mobility(&self, disk: &ReleasedBody) -> Result<Mobility> {
        // A solver's zeros are exact already, and its smallest couplings are real.
        let is_given = self.provenance == Provenance::Given;
        let resistance = if is_given { self.resistance.with_near_mirrors_exact() } else { self.resistance };
        Mobility::exact(&resistance, disk.weight_position())
    }

    pub fn solved(&self) -> Option<&Solved> {
        if let Provenance::Solver { solved, .. } = &self.provenance { Some(solved) } else { None }
    }

    pub fn remarks(&self) -> Vec<String> {
        let borrowed = matches!(self.provenance, Provenance::Solver { borrowed_couplings: true, .. });
        let snapped = self.resistance.with_near_mirrors_exact().error_against(&self.resistance);
        let rounding = (self.provenance == Provenance::Given && snapped > 1e-9)
            .then(|| format!("Entries of up to {snapped:.0e} of the diagonal, which a mirror plane forbids, were taken for rounding and set to 0."));
        borrowed
            .then(|| Self::BORROWED.to_owned())
            .into_iter()
            .chain(rounding)
            .chain(self.solved().into_iter().flat_map(Solved::remarks))
            .collect()
    }
}

fn boundary_integral(shape: Shape, quality: Quality, progress: &Progress) -> Result<Resistance> {
    Ok(solve(shape, Settings { method: Method::BoundaryIntegral, quality, ..Settings::default() }, progress)?
        .resistance)
}
