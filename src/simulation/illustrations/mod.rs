//! What only pictures need: the family of orbits, the clouds, the flow, the forces and the maps.

pub(super) mod flow;
mod forces;
mod kind_map;
mod pinch_map;
mod spread;

use self::flow::{FlowFields, FlowRequest, FlowSolver, FlowState};
pub(crate) use self::forces::{Forces, Push};
use self::kind_map::KindMap;
use self::pinch_map::PinchMap;
use self::spread::Clouds;
use super::{Fall, Simulation};
use crate::body::Mobility;
use crate::error::Result;
use crate::motion::{Sample, portrait};
use crate::progress::Progress;
use crate::scene::{Plot, Scene};
use crate::stokes::Problem;
use crate::wire::wire;

#[derive(Default)]
pub(crate) struct Illustrations {
    portrait: Option<(Mobility, Vec<Vec<Sample>>)>,
    pub clouds: Option<Clouds>,
    flow: FlowState,
    /// On the focused disk, if the scene shows them.
    pub forces: Option<Forces>,
    pub kind_map: Option<KindMap>,
    pub pinch_map: Option<PinchMap>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum IllustrationRequest {
    Flow(FlowRequest),
    KindMap,
    PinchMap,
}
wire! { enum IllustrationRequest { Flow(request), KindMap, PinchMap } }

pub(crate) enum Illustration {
    Flow(FlowFields),
    KindMap(KindMap),
    PinchMap(PinchMap),
}
wire! { enum Illustration { Flow(fields), KindMap(map), PinchMap(map) } }

impl Illustrations {
    pub(super) fn update(&mut self, scene: &Scene, [first, focused]: [&Fall; 2], times: [f64; 2]) -> Result<()> {
        let mobility = focused.trajectory.mobility;
        if self.portrait.as_ref().is_none_or(|(known, _)| *known != mobility) {
            self.portrait = Some((mobility, portrait(&mobility)));
        }
        self.clouds = scene
            .cloud
            .map(|cloud| Clouds::updated(self.clouds.take(), cloud, first.trajectory.mobility, times))
            .transpose()?;
        self.flow.update(scene.flow);
        let old = self.forces.take();
        self.forces = scene.shows_forces().then(|| Forces::updated(old, focused)).transpose()?;
        Ok(())
    }

    /// The work that comes before the matrices, and the work that comes after them.
    pub(super) fn requests(&self, scene: &Scene, first: &Problem, with_drafts: bool) -> [Vec<IllustrationRequest>; 2] {
        let flows = self.flow.jobs(first, scene.flow, with_drafts);
        let [early_flow, late_flow] = flows.map(|flow| flow.map(IllustrationRequest::Flow));
        let for_plots = scene.view.plots.iter().filter_map(|&plot| self.missing_for(plot));
        [for_plots.chain(early_flow).collect(), late_flow.into_iter().collect()]
    }

    /// The slow work without which a plot is empty.
    pub fn missing_for(&self, plot: Plot) -> Option<IllustrationRequest> {
        match plot {
            Plot::Kinds => self.kind_map.is_none().then_some(IllustrationRequest::KindMap),
            Plot::Pinches => self.pinch_map.is_none().then_some(IllustrationRequest::PinchMap),
            Plot::FromAbove | Plot::Angles | Plot::Torques | Plot::Sphere => None,
        }
    }

    pub(super) fn accept(&mut self, illustration: Illustration) {
        match illustration {
            Illustration::Flow(fields) => self.flow.accept(fields),
            Illustration::KindMap(map) => self.kind_map = Some(map),
            Illustration::PinchMap(map) => self.pinch_map = Some(map),
        }
    }
}

impl IllustrationRequest {
    pub(super) fn description(&self) -> &'static str {
        match self {
            Self::Flow(_) => "Computing the flow",
            Self::KindMap => "Mapping the kinds",
            Self::PinchMap => "Mapping the pinches",
        }
    }

    pub(super) fn run(&self, flows: &mut FlowSolver, progress: &Progress) -> Result<Illustration> {
        match self {
            Self::Flow(request) => flows.fields(request, progress).map(Illustration::Flow),
            Self::KindMap => KindMap::compute(progress).map(Illustration::KindMap),
            Self::PinchMap => PinchMap::compute(progress).map(Illustration::PinchMap),
        }
    }
}

impl Simulation {
    /// The orbits around the focused disk's; see [`portrait`].
    pub fn portrait(&self) -> &[Vec<Sample>] {
        self.illustrations.portrait.as_ref().map_or(&[], |(_, orbits)| orbits)
    }

    /// The flow around the first disk, unless it was computed for another body.
    pub fn flow(&self) -> Option<&FlowFields> {
        self.illustrations.flow.result(&self.falls[0].problem)
    }

    /// Whether the phase plane must show every tilt, because some body's do not fold into one square.
    pub fn needs_whole_plane(&self) -> bool {
        self.falls.iter().any(|fall| !fall.trajectory.mobility.has_two_mirrors())
    }
}
