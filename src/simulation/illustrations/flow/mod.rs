//! The six unit flows, sampled so that the flow for any motion is a quick sum.
//!
//! Fields are never written to the cache. Only the last body's are kept, in memory.

mod surface;
mod volume;

use std::sync::Arc;

use nalgebra::{Vector3, Vector6};

pub(crate) use self::surface::{SheetFields, SurfaceFields};
use self::volume::Volume;
use crate::error::Result;
use crate::motion::{Pose, Trajectory};
use crate::progress::Progress;
use crate::scene::{Flow, FlowFrame};
use crate::stokes::boundary_elements::{Budget, SurfaceForces};
use crate::stokes::boundary_integral::SheetForces;
use crate::stokes::fem::{FlowBasis, Resolution, UnitFlows};
use crate::stokes::mesh::Mesh;
use crate::stokes::{Problem, Quality, Settings};
use crate::surface::Finder;
use crate::wire::wire;

/// The newest fields that have been computed.
#[derive(Default)]
pub(super) struct FlowState(Option<FlowFields>);

impl FlowState {
    /// Frees the fields when the scene no longer shows them.
    pub fn update(&mut self, wanted: Option<Flow>) {
        self.0.take_if(|_| wanted.is_none());
    }

    /// What is still to compute: a quick first picture, and the finite elements' own.
    pub fn jobs(&self, problem: &Problem, wanted: Option<Flow>, with_drafts: bool) -> [Option<FlowRequest>; 2] {
        let known = self.0.as_ref().map(|fields| &fields.request);
        let Some(request) =
            wanted.map(|flow| FlowRequest::new(problem, &flow)).filter(|request| Some(request) != known)
        else {
            return [None, None];
        };
        let quick = FlowRequest { is_quick: true, ..request.clone() };
        // With the final flows at hand, another slice of them comes soon enough.
        let is_at_hand =
            known.is_some_and(|known| *known == quick || known.problem == request.problem && !known.is_quick);
        [(with_drafts && !is_at_hand).then_some(quick), Some(request)]
    }

    pub fn accept(&mut self, fields: FlowFields) {
        self.0 = Some(fields);
    }

    /// The fields, unless they were computed for another body.
    pub fn result(&self, problem: &Problem) -> Option<&FlowFields> {
        let is_alike = |known: &Problem| known.body() == problem.body() && known.tank() == problem.tank();
        self.0.as_ref().filter(|fields| is_alike(&fields.request.problem))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FlowRequest {
    pub problem: Problem,
    /// From 0.
    pub slice_axis: usize,
    slice_offset: f64,
    /// Whether it is a coarse first picture, in unbounded fluid.
    pub is_quick: bool,
}
wire! { struct FlowRequest { problem, slice_axis, slice_offset, is_quick } }

impl FlowRequest {
    /// The final picture comes from the augmented elements if they have a mesh, and gains nothing from fine quality.
    pub fn new(problem: &Problem, flow: &Flow) -> Self {
        let quality = problem.quality().min(Quality::Standard);
        let settings = Settings { quality, tank: problem.tank(), ..Settings::default() };
        Self {
            problem: Problem::upright(problem.body(), settings),
            slice_axis: usize::from(flow.slice_axis) - 1,
            slice_offset: flow.slice_offset,
            is_quick: problem.of_disk().is_some_and(|disk| !Mesh::fits(&disk.shape)),
        }
    }
}

pub(crate) struct FlowFields {
    pub request: FlowRequest,
    /// A square of `slice_side`² points in body axes, row by row, with the flows where there is fluid.
    pub slice: Vec<(Vector3<f64>, Option<FlowBasis>)>,
    pub slice_side: usize,
    pub body: Arc<BodyFields>,
}
wire! { struct FlowFields { request, slice, slice_side, body } }

/// What does not depend on the slice.
pub(crate) struct BodyFields {
    pub volume: Volume,
    pub surface: SurfaceFields,
}
wire! { struct BodyFields { volume, surface } }

impl FlowFields {
    pub const SLICE_HALF_WIDTH: f64 = 2.6;
    pub const SECTORS: usize = 96;
}

/// (U, ω) in body axes, scaled to unit speed.
#[derive(Clone, Copy)]
pub(crate) struct DiskMotion(pub Vector6<f64>);

impl DiskMotion {
    pub fn of(trajectory: &Trajectory, pose: &Pose) -> Self {
        let (velocity, spin) =
            (trajectory.mobility.velocity_in_body(pose.up_in_body), trajectory.mobility.spin_in_body(pose.up_in_body));
        Self(Vector6::from_iterator(velocity.iter().chain(&spin).copied()) / velocity.norm())
    }

    /// What an observer in this frame sees of a lab velocity at a point in body axes.
    pub fn seen_from(&self, frame: FlowFrame, point: Vector3<f64>, velocity: Vector3<f64>) -> Vector3<f64> {
        match frame {
            FlowFrame::Lab => velocity,
            FlowFrame::Disk => velocity - self.0.xyz() - self.0.fixed_rows::<3>(3).cross(&point),
        }
    }
}

/// Where the unit flows come from.
enum Source {
    Integral(Box<SheetForces>),
    Elements(Box<UnitFlows>),
    Panels { forces: Box<SurfaceForces>, is_quick: bool },
}

impl Source {
    fn solve(request: &FlowRequest, progress: &Progress) -> Result<Self> {
        let is_quick = request.is_quick;
        match &request.problem {
            Problem::Mesh(mesh, quality) => {
                let budget = Budget::of(if is_quick { Quality::Draft } else { *quality });
                Ok(Self::Panels { forces: Box::new(SurfaceForces::solve(mesh, budget, progress)?), is_quick })
            }
            Problem::Disk(problem) if is_quick => {
                SheetForces::solve(&problem.shape, progress).map(Box::new).map(Self::Integral)
            }
            Problem::Disk(problem) => UnitFlows::solve(problem, Resolution::of(problem.settings.quality), progress)
                .map(Box::new)
                .map(Self::Elements),
        }
    }

    /// `None` outside the fluid.
    fn flows_at(&self, points: &[Vector3<f64>], progress: &Progress) -> Result<Vec<Option<FlowBasis>>> {
        match self {
            Self::Integral(forces) => Ok(forces.flows_at(points, progress)?.into_iter().map(Some).collect()),
            Self::Elements(flows) => flows.flows_at(points, progress),
            Self::Panels { forces, .. } => Ok(forces.flows_at(points, progress)?.into_iter().map(Some).collect()),
        }
    }

    /// The points along a slice's side, and the volume's cells from its centre to its edge.
    fn resolution(&self) -> [usize; 2] {
        match self {
            Self::Integral(_) => [72, 16],
            Self::Elements(_) => [128, 36],
            Self::Panels { is_quick: true, .. } => [64, 12],
            Self::Panels { .. } => [128, 24],
        }
    }
}

/// Keeps the last solution, so that moving the slice needs no solve.
#[derive(Default)]
pub(crate) struct FlowSolver {
    last: Option<(FlowRequest, Source, Arc<BodyFields>)>,
}

impl FlowSolver {
    pub fn fields(&mut self, request: &FlowRequest, progress: &Progress) -> Result<FlowFields> {
        let serves = |known: &FlowRequest| known.problem == request.problem && known.is_quick == request.is_quick;
        let (_, source, body) = match self.last.take().filter(|last| serves(&last.0)) {
            Some(last) => self.last.insert(last),
            None => {
                let source = Source::solve(request, &progress.part(0.0, 0.6))?;
                let body = BodyFields::sample(&request.problem, &source, progress)?;
                self.last.insert((request.clone(), source, Arc::new(body)))
            }
        };
        let [slice_side, _] = source.resolution();
        let point = |index: usize| {
            let mut point = Vector3::ith(request.slice_axis, request.slice_offset);
            for (k, step) in [index % slice_side, index / slice_side].into_iter().enumerate() {
                point[(request.slice_axis + 1 + k) % 3] =
                    stretched(2.0 * step as f64 / (slice_side - 1) as f64 - 1.0) * FlowFields::SLICE_HALF_WIDTH;
            }
            point
        };
        let points: Vec<_> = (0..slice_side * slice_side).map(point).collect();
        let values = source.flows_at(&points, progress)?;
        Ok(FlowFields {
            request: request.clone(),
            slice: points.into_iter().zip(values).collect(),
            slice_side,
            body: body.clone(),
        })
    }
}

impl BodyFields {
    fn sample(problem: &Problem, source: &Source, progress: &Progress) -> Result<Self> {
        let surface = match source {
            Source::Panels { forces, .. } => {
                let panels = forces.panels();
                let finder = Finder::new(panels.iter().flat_map(|(triangles, _)| triangles.iter().copied()));
                SurfaceFields::Panels { panels, finder }
            }
            Source::Elements(flows) => SurfaceFields::Sheet(SheetFields::of_elements(flows, progress)?.into()),
            Source::Integral(forces) => SurfaceFields::Sheet(SheetFields::of_integral(forces, problem).into()),
        };
        Ok(Self { volume: Volume::sample(source, &problem.body(), progress)?, surface })
    }
}

const STRETCH: f64 = 1.6;

/// Maps [−1, 1] onto itself, with points closer together near 0, where the disk is.
fn stretched(even: f64) -> f64 {
    (STRETCH * even).sinh() / STRETCH.sinh()
}

fn unstretched(stretched: f64) -> f64 {
    (stretched * STRETCH.sinh()).asinh() / STRETCH
}
