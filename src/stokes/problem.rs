//! Everything that decides a resistance matrix, for any body.

use super::boundary_elements::{self, Budget};
use super::{DiskProblem, Quality, Settings, Solution, flag_name};
use crate::body::{Body, MeshBody};
use crate::error::Result;
use crate::progress::Progress;
use crate::wire::wire;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Problem {
    Disk(DiskProblem),
    /// By boundary elements, in unbounded fluid.
    Mesh(MeshBody, Quality),
}
wire! { enum Problem { Disk(problem), Mesh(body, quality) } }

impl Problem {
    pub fn upright(body: Body, settings: Settings) -> Self {
        match body {
            Body::Disk(shape) => Self::Disk(DiskProblem::upright(shape, settings)),
            Body::Mesh(mesh) => Self::Mesh(mesh, settings.quality),
        }
    }

    pub fn body(&self) -> Body {
        match self {
            Self::Disk(problem) => Body::Disk(problem.shape),
            Self::Mesh(mesh, _) => Body::Mesh(mesh.clone()),
        }
    }

    pub fn of_disk(&self) -> Option<&DiskProblem> {
        if let Self::Disk(problem) = self { Some(problem) } else { None }
    }

    pub fn quality(&self) -> Quality {
        match self {
            Self::Disk(problem) => problem.settings.quality,
            Self::Mesh(_, quality) => *quality,
        }
    }

    pub fn tank(&self) -> Option<f64> {
        self.of_disk()?.settings.tank
    }

    /// Of the method that solves it.
    pub fn method_name(&self) -> String {
        self.of_disk().map_or("boundary-elements".into(), |problem| flag_name(problem.method()))
    }

    /// The same at draft quality.
    pub fn drafted(&self) -> Self {
        let mut draft = self.clone();
        match &mut draft {
            Self::Disk(problem) => problem.settings.quality = Quality::Draft,
            Self::Mesh(_, quality) => *quality = Quality::Draft,
        }
        draft
    }

    pub fn solve(&self, progress: &Progress) -> Result<Solution> {
        match self {
            Self::Disk(problem) => problem.solve(progress),
            Self::Mesh(mesh, quality) => boundary_elements::solve(mesh, Budget::of(*quality), progress),
        }
    }
}

impl std::fmt::Display for Problem {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Disk(problem) => problem.fmt(out),
            Self::Mesh(mesh, quality) => write!(out, "{}, boundary-elements, {}", mesh.name(), flag_name(*quality)),
        }
    }
}
