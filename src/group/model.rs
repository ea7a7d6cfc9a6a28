//! From the bodies' poses to their velocities and spins.

use nalgebra::{Vector3, Vector6};

use super::gaps::{self, Gap, Obstacle};
use super::hull::Hull;
use super::symmetry::Symmetries;
use super::{Bounds, Group, Walls, stacked};
use crate::error::Result;
use crate::motion::{Coordinates, Pose};
use crate::progress::Progress;
use crate::stokes::joint::{Boundary, Closeness, Placed, Summaries, Tiling, Wall, interact};

/// Within about this gap, a body's own matrix gives way to its summary's. The two differ by the solvers' errors, which
/// matter there, because a boundary may cancel all but a thousandth of the speed.
const OWN_MATRIX_GAP: f64 = 0.25;
/// A gap is expected to narrow to this share of itself during a step.
const NARROWING: f64 = 0.85;

/// What is worth keeping from one leg to the next. No result depends on what it holds.
#[derive(Default)]
pub(crate) struct Engine(Option<Model>);

impl Engine {
    pub(super) fn model_of(&mut self, group: &Group) -> &mut Model {
        match self.0.take() {
            Some(model) if model.group == *group => self.0.insert(model),
            other => self.0.insert(Model::new(group, other.map(|model| model.summaries).unwrap_or_default())),
        }
    }
}

pub(super) struct Model {
    pub group: Group,
    pub hulls: Vec<Hull>,
    symmetries: Symmetries,
    /// One for each kind of body, and which of them each member has.
    summaries: Vec<Summaries>,
    kinds: Vec<usize>,
    lining: Option<Lining>,
}

/// A vessel's tiles, and the poses that they were laid for.
struct Lining {
    poses: Vec<Pose>,
    tiling: Tiling,
    wall: Wall,
}

/// How finely the flow is found. It is fixed for a step, so that the rates are smooth along it.
pub(super) struct Resolution {
    /// For each body, its summary and how much of its own matrix counts.
    bodies: Vec<(Closeness, f64)>,
    tolerance: f64,
    /// Factors on all that the bodies do to each other, and on each one's own turning.
    strength: f64,
    turning: f64,
}

impl Resolution {
    /// Worse in every way, by about as much as this one and the bodies' own matrices may be wrong.
    pub fn rougher(&self) -> Self {
        let bodies = self.bodies.iter().map(|&(closeness, share)| (closeness.coarser(), share)).collect();
        Self { bodies, tolerance: 10.0 * self.tolerance, strength: 1.0 - 1e-4, turning: 1.0 - 1e-3 }
    }
}

impl Model {
    fn new(group: &Group, mut summaries: Vec<Summaries>) -> Self {
        summaries.retain(|known| group.members.iter().any(|member| member.body == known.body));
        let mut kinds = Vec::new();
        for member in &group.members {
            let known = summaries.iter().position(|known| known.body == member.body);
            kinds.push(known.unwrap_or(summaries.len()));
            summaries.extend(known.is_none().then(|| Summaries::of(member.body.clone())));
        }
        let (hulls, symmetries) = (group.hulls(), Symmetries::of(group));
        Self { group: group.clone(), hulls, symmetries, summaries, kinds, lining: None }
    }

    pub fn gaps(&self, poses: &[Pose]) -> Vec<Gap> {
        gaps::all(&self.hulls, poses, self.group.bounds)
    }

    /// The error that a step may leave in any coordinate. A vessel's tiles are less exact than all else.
    pub fn tolerance(&self) -> f64 {
        if matches!(self.group.bounds, Bounds::Vessel(_)) { 3e-5 } else { 2e-6 }
    }

    /// Makes the summaries that these gaps call for, and the next coarser ones.
    pub fn resolution_for(&mut self, gaps: &[Gap], progress: &Progress) -> Result<Resolution> {
        let mut bodies = Vec::new();
        for (body, &kind) in self.kinds.iter().enumerate() {
            // A neighbour sinks too, so it cancels less of a body's speed than a boundary does, and needs less care.
            let distance = |gap: &Gap| if matches!(gap.to, Obstacle::Body(_)) { 1.4 * gap.width } else { gap.width };
            let nearest = gaps.iter().filter(|gap| gap.involves(body)).map(distance).fold(f64::INFINITY, f64::min);
            let closeness = Closeness::of(&self.group.members[body].body, NARROWING * nearest);
            for needed in [closeness, closeness.coarser()] {
                self.summaries[kind].prepare(needed, progress)?;
            }
            bodies.push((closeness, (1.0 + (OWN_MATRIX_GAP / nearest).powi(4)).recip()));
        }
        Ok(Resolution { bodies, tolerance: self.tolerance(), strength: 1.0, turning: 1.0 })
    }

    /// Makes sure of tiles that suit the poses: those for `laid_for` if they still do. Returns the work of new ones.
    pub fn line_vessel(&mut self, laid_for: &mut Vec<Pose>, poses: &[Pose]) -> Result<usize> {
        let Bounds::Vessel(walls) = self.group.bounds else { return Ok(0) };
        if !laid_for.is_empty() {
            if self.lining.as_ref().is_none_or(|lining| lining.poses != *laid_for) {
                self.lay(walls, laid_for)?;
            }
            let suits =
                |lining: &Lining| lining.tiling.suits(lining.rise(poses), &heights(poses), self.distance(poses));
            if self.lining.as_ref().is_some_and(suits) {
                return Ok(0);
            }
        }
        *laid_for = poses.to_vec();
        self.lay(walls, poses)
    }

    fn lay(&mut self, walls: Walls, poses: &[Pose]) -> Result<usize> {
        let tiling = Tiling::new(walls, &heights(poses), self.distance(poses));
        let lining = Lining { poses: poses.to_vec(), wall: tiling.wall()?, tiling };
        Ok(self.lining.insert(lining).wall.work())
    }

    /// From a point to the nearest body.
    fn distance(&self, poses: &[Pose]) -> impl Fn(Vector3<f64>) -> f64 {
        move |point| {
            self.hulls.iter().zip(poses).map(|(hull, pose)| hull.distance_to(pose, point)).fold(f64::INFINITY, f64::min)
        }
    }

    pub fn tiling(&self) -> Option<&Tiling> {
        self.lining.as_ref().map(|lining| &lining.tiling)
    }

    /// Adds its cost to `work`. `None` if the bodies are too close for this resolution.
    pub fn rates(&self, poses: &[Pose], resolution: &Resolution, work: &mut usize) -> Option<Vec<Coordinates>> {
        let loads = self.group.members.iter().zip(poses).map(|(member, pose)| member.load(pose.up_in_body));
        let placed = self.placed(poses, resolution, loads)?;
        let interaction = interact(&placed, self.boundary(poses), resolution.tolerance)?;
        *work += interaction.work;
        let motion = |body: usize| {
            let (mobility, up) = (&self.group.members[body].mobility, poses[body].up_in_body);
            let alone = stacked(mobility.velocity_in_body(up), resolution.turning * mobility.spin_in_body(up));
            let (as_summarised, share) = (placed[body].summary.mobility * placed[body].load, resolution.bodies[body].1);
            alone + (1.0 - share) * (as_summarised - alone) + resolution.strength * interaction.motions[body]
        };
        let motions = self.symmetries.averaged((0..poses.len()).map(motion).collect());
        let rates = |(pose, motion): (&Pose, Vector6<f64>)| pose.rates(motion.xyz(), motion.fixed_rows::<3>(3).into());
        Some(poses.iter().zip(motions).map(rates).collect())
    }

    pub fn placed(
        &self,
        poses: &[Pose],
        resolution: &Resolution,
        loads: impl Iterator<Item = Vector6<f64>>,
    ) -> Option<Vec<Placed<'_>>> {
        let place = |(body, load): (usize, Vector6<f64>)| {
            Some(Placed {
                summary: self.summaries[self.kinds[body]].get(resolution.bodies[body].0)?,
                position: poses[body].position,
                lab_from_body: poses[body].lab_from_body.to_rotation_matrix(),
                load,
            })
        };
        loads.enumerate().map(place).collect()
    }

    pub fn boundary(&self, poses: &[Pose]) -> Boundary<'_> {
        match (self.group.bounds, &self.lining) {
            (Bounds::Floor(height), _) => Boundary::Floor(height),
            (_, Some(lining)) => Boundary::Wall(&lining.wall, lining.rise(poses)),
            (_, None) => Boundary::None,
        }
    }
}

impl Lining {
    /// How far the tiles have followed the bodies.
    fn rise(&self, poses: &[Pose]) -> f64 {
        let mean = |poses: &[Pose]| heights(poses).iter().sum::<f64>() / poses.len() as f64;
        if self.tiling.slides() { mean(poses) - mean(&self.poses) } else { 0.0 }
    }
}

fn heights(poses: &[Pose]) -> Vec<f64> {
    poses.iter().map(|pose| pose.position.z).collect()
}
