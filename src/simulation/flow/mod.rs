//! The six unit flows, sampled so that the flow for any motion is a quick sum.
//!
//! Fields are never written to the cache. Only the last body's are kept, in memory.

mod volume;

use std::f64::consts::TAU;
use std::sync::Arc;

use nalgebra::{Vector2, Vector3, Vector6};

use self::volume::Volume;
use crate::error::Result;
use crate::motion::{Pose, Trajectory};
use crate::progress::Progress;
use crate::scene::{Flow, FlowFrame};
use crate::stokes::fem::{FlowBasis, Resolution, UnitFlows, VectorBasis};
use crate::stokes::mesh::Cutaway;
use crate::stokes::{Problem, Quality, Settings};

/// The newest fields that have been computed.
#[derive(Default)]
pub(super) struct FlowState(Option<FlowFields>);

impl FlowState {
    /// Frees the fields when the scene no longer shows them.
    pub fn update(&mut self, wanted: Option<Flow>) {
        self.0.take_if(|_| wanted.is_none());
    }

    /// What is still to compute: work that goes before the matrices' solves, and work that goes after them.
    pub fn jobs(&self, problem: &Problem, wanted: Option<Flow>, _with_drafts: bool) -> [Option<FlowRequest>; 2] {
        let request = wanted.map(|flow| FlowRequest::new(problem, &flow));
        [None, request.filter(|request| self.0.as_ref().is_none_or(|fields| fields.request != *request))]
    }

    pub fn accept(&mut self, fields: FlowFields) {
        self.0 = Some(fields);
    }

    /// The fields, unless they were computed for another body.
    pub fn result(&self, Problem { shape, settings, .. }: &Problem) -> Option<&FlowFields> {
        self.0.as_ref().filter(|fields| {
            fields.request.problem.shape == *shape && fields.request.problem.settings.tank == settings.tank
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct FlowRequest {
    pub problem: Problem,
    /// From 0.
    pub slice_axis: usize,
    slice_offset: f64,
}

impl FlowRequest {
    /// The picture always comes from the augmented elements, and gains nothing from fine quality.
    pub fn new(problem: &Problem, flow: &Flow) -> Self {
        let settings = Settings {
            quality: problem.settings.quality.min(Quality::Standard),
            tank: problem.settings.tank,
            ..Settings::default()
        };
        Self {
            problem: Problem::upright(problem.shape, settings),
            slice_axis: usize::from(flow.slice_axis) - 1,
            slice_offset: flow.slice_offset,
        }
    }
}

pub(crate) struct FlowFields {
    pub request: FlowRequest,
    /// A square of [`Self::SLICE_SIDE`]² points in body axes, row by row, with the flows where there is fluid.
    pub slice: Vec<(Vector3<f64>, Option<FlowBasis>)>,
    pub body: Arc<BodyFields>,
}

/// What does not depend on the slice.
pub(crate) struct BodyFields {
    pub volume: Volume,
    /// Rings of [`FlowFields::SECTORS`] points (s, y) from the centre outwards, with the traction on them.
    pub tractions: Vec<(Vector2<f64>, VectorBasis)>,
    /// The singular amplitudes at even steps of ζ from 0 to 2π.
    pub amplitudes: Vec<(f64, VectorBasis)>,
    pub cutaway: Cutaway,
}

impl FlowFields {
    pub const SLICE_SIDE: usize = 128;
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

/// Keeps the last solution, so that moving the slice needs no solve.
#[derive(Default)]
pub(super) struct FlowSolver {
    last: Option<(Problem, UnitFlows, Arc<BodyFields>)>,
}

impl FlowSolver {
    pub fn fields(&mut self, request: &FlowRequest, progress: &Progress) -> Result<FlowFields> {
        let (_, flows, body) = match self.last.take().filter(|last| last.0 == request.problem) {
            Some(last) => self.last.insert(last),
            None => {
                let flows = UnitFlows::solve(
                    &request.problem,
                    Resolution::of(request.problem.settings.quality),
                    &progress.part(0.0, 0.6),
                )?;
                let body = BodyFields::sample(&request.problem, &flows, progress)?;
                self.last.insert((request.problem, flows, Arc::new(body)))
            }
        };
        let side = FlowFields::SLICE_SIDE;
        let point = |index: usize| {
            let mut point = Vector3::ith(request.slice_axis, request.slice_offset);
            for (k, step) in [index % side, index / side].into_iter().enumerate() {
                point[(request.slice_axis + 1 + k) % 3] =
                    stretched(2.0 * step as f64 / (side - 1) as f64 - 1.0) * FlowFields::SLICE_HALF_WIDTH;
            }
            point
        };
        let points: Vec<_> = (0..side * side).map(point).collect();
        let values = flows.flows_at(&points, progress)?;
        Ok(FlowFields { request: *request, slice: points.into_iter().zip(values).collect(), body: body.clone() })
    }
}

impl BodyFields {
    fn sample(problem: &Problem, flows: &UnitFlows, progress: &Progress) -> Result<Self> {
        const RINGS: usize = 32;
        let zeta = |sector: usize| TAU * sector as f64 / FlowFields::SECTORS as f64;
        // Crowded towards the rim, and stopping just short of its infinite traction.
        let radius = |ring: usize| 0.997 * (0.25 * TAU * ring as f64 / RINGS as f64).sin();
        let sheet: Vec<_> = (0..=RINGS)
            .flat_map(|ring| (0..FlowFields::SECTORS).map(move |sector| radius(ring) * problem.shape.rim(zeta(sector))))
            .collect();
        let tractions = flows.tractions_at(&sheet, progress)?;
        Ok(Self {
            volume: Volume::sample(flows, progress)?,
            tractions: sheet.into_iter().zip(tractions).collect(),
            amplitudes: (0..=FlowFields::SECTORS)
                .map(|sector| (zeta(sector), flows.amplitudes_at(zeta(sector))))
                .collect(),
            cutaway: flows.space.mesh.cutaway(),
        })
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
