//! The matrix that the motion uses, and what is known about it.

use std::time::Instant;

use super::Cache;
use crate::body::{Mobility, Resistance, Shape};
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::scene::Disk;
use crate::stokes::{Method, Problem, Quality, Settings, Solution, solve};

/// A method's own result for a problem.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Solved {
    pub problem: Problem,
    pub solution: Solution,
    pub from_cache: bool,
    pub seconds: f64,
    /// Why the result could not be cached. It is right all the same.
    pub cache_trouble: Option<Error>,
}

impl Solved {
    pub fn obtain(problem: &Problem, cache: &Cache, progress: &Progress) -> Result<Self> {
        let (start, cached) = (Instant::now(), cache.load(problem));
        let solution = cached.map_or_else(|| problem.solve(progress), Ok)?;
        let seconds = start.elapsed().as_secs_f64();
        let cache_trouble = if cached.is_none() { cache.store(problem, &solution).err() } else { None };
        Ok(Self { problem: *problem, solution, from_cache: cached.is_some(), seconds, cache_trouble })
    }

    /// In a tank there is no boundary integral to fall back on, so a C12 lost in the error can only be reported.
    pub fn unresolved_coupling(&self) -> Option<String> {
        let Solution { resistance, error_estimate } = self.solution;
        let (c12, uncertainty) = (resistance.couplings()[0], error_estimate * resistance.coupling_scales()[0]);
        (self.problem.settings.tank.is_some() && uncertainty > 0.2 * c12.abs()).then(|| {
            format!("C12 is not resolved in this tank ({c12:.1e} ± {uncertainty:.0e}), so the pitching, and even the kind of motion, may be wrong. Raise the quality or leave out the tank.")
        })
    }

    /// What the user should know about this result.
    pub fn remarks(&self) -> Vec<String> {
        let uncached =
            |error| format!("The matrix was not cached: {error}. DISKFALL_CACHE_DIR can name another folder.");
        let replaced = (self.problem.method() != self.problem.settings.method).then(|| {
            "The pinch leaves too narrow a gap for the finite elements' mesh, so the boundary integral was used.".into()
        });
        let remarks = self.unresolved_coupling().into_iter().chain(replaced);
        remarks.chain(self.cache_trouble.as_ref().map(uncached)).collect()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Matrix {
    pub resistance: Resistance,
    pub provenance: Provenance,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Provenance {
    /// A quick boundary integral in unbounded fluid, while the solver works.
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

impl Matrix {
    /// The finite elements' couplings are used only if all lie this close to the boundary integral's.
    const COUPLING_TOLERANCE: f64 = 0.02;
    pub const BORROWED: &str = "The motion uses the boundary integral's couplings, because the finite elements' differ from them by more than 2%.";

    pub fn stand_in(shape: Shape) -> Result<Self> {
        Ok(Self {
            resistance: boundary_integral(shape, Quality::Draft, &Progress::default())?,
            provenance: Provenance::StandIn,
        })
    }

    pub fn obtain(problem: &Problem, cache: &Cache, progress: &Progress) -> Result<Self> {
        let solved = Solved::obtain(problem, cache, progress)?;
        let own = solved.solution.resistance;
        let can_check = problem.settings.tank.is_none() && problem.method() != Method::BoundaryIntegral;
        let check = can_check.then(|| boundary_integral(problem.shape, Quality::Standard, progress)).transpose()?;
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

    pub fn mobility(&self, disk: &Disk) -> Result<Mobility> {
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
