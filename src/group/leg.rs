//! The motion, a few steps at a time.
//!
//! A rougher model is integrated alongside, by the same steps. Where the two part, the motion has magnified errors too
//! much to be trusted.

use super::gaps::{Gap, Obstacle, SMALLEST_GAP, narrowest};
use super::model::{Engine, Model, Resolution};
use super::{Bounds, Group, runge_kutta};
use crate::bisection::bisect;
use crate::error::{Error, Result};
use crate::motion::{Knot, Pose};
use crate::progress::Progress;
use crate::wire::wire;

/// A leg ends with the step that brings its work to this many evaluations of the Stokeslet, which is about a tenth of a
/// second. The first is shorter, so that a slider is answered soon.
const WORK: usize = 60_000_000;
const FIRST_WORK: usize = 12_000_000;
const WORK_PER_BODY_AND_STEP: usize = 100_000;
const MOST_STEPS: usize = 30_000;
const FIRST_STEP: f64 = 4.0;
/// A step that must be shorter than this has met something that the model cannot resolve.
const SHORTEST_STEP: f64 = 1e-4;
/// In one step no gap changes by more than this share of itself, so nothing is passed through.
const GAP_SHARE: f64 = 0.4;
/// Nor does a body's own turning multiply a small tilt by more than e to this power, so that one keeps its digits.
const GROWTH_PER_STEP: f64 = 0.7;
/// Speeds are within 1% down to these gaps: between two disks, from a disk to the floor or the surface, and wherever
/// there are panels or tiles.
const TRUSTED_BETWEEN_DISKS: f64 = 0.15;
pub(super) const TRUSTED_TO_PLANE: f64 = 0.2;
pub(super) const TRUSTED_TO_PANELS: f64 = 0.5;
const TRUSTED_COARSENESS: f64 = 1.5;
/// The two runs have parted when they differ by this many radians, or radii and a share of the distance covered.
const PARTED: f64 = 0.25;
const PARTED_SHARE: f64 = 0.02;

/// The next piece of a group's motion.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Leg {
    pub group: Group,
    /// `None` at the release.
    pub from: Option<Standing>,
    /// No step is begun after this time.
    pub until: f64,
}
wire! { struct Leg { group, from, until } }

/// All that the motion needs to go on.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Standing {
    knots: Vec<Knot>,
    /// The rougher run's, until it has parted.
    rough_knots: Option<Vec<Knot>>,
    next_step: f64,
    steps: usize,
    /// The poses that a vessel's tiles were laid for.
    laid_for: Vec<Pose>,
    pub findings: Findings,
}
wire! { struct Standing { knots, rough_knots, next_step, steps, laid_for, findings } }

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Findings {
    pub end: Option<End>,
    /// When a gap first became too narrow for the promised error, with the width below which it is.
    pub too_close: Option<(f64, Gap)>,
    /// When the vessel first needed more tiles than it may have.
    pub too_coarse: Option<f64>,
    pub too_sensitive: Option<f64>,
}
wire! { struct Findings { end, too_close, too_coarse, too_sensitive } }

/// Why the motion goes no further.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum End {
    Touch(Gap),
    TooLong,
    Unresolved,
}
wire! { enum End { Touch(gap), TooLong, Unresolved } }

/// What a leg gives.
pub(crate) struct Stretch {
    /// For each new moment, every body's knot.
    pub knots: Vec<Vec<Knot>>,
    pub standing: Standing,
}
wire! { struct Stretch { knots, standing } }

impl Leg {
    pub fn run(&self, engine: &mut Engine, progress: &Progress) -> Result<Stretch> {
        let mut stepper = Stepper { model: engine.model_of(&self.group), work: 0, progress };
        let (mut standing, mut knots, allowed) = match &self.from {
            Some(standing) => (standing.clone(), Vec::new(), WORK),
            None => stepper.release().map(|standing| (standing.clone(), vec![standing.knots], FIRST_WORK))?,
        };
        let mut gaps = stepper.model.gaps(&poses(&standing.knots));
        while standing.findings.end.is_none() && standing.time() < self.until && stepper.work < allowed {
            let before = standing.time();
            stepper.advance(&mut standing, &mut gaps)?;
            knots.extend((standing.time() > before).then(|| standing.knots.clone()));
            // A leg is short, and is not cancelled, so that a slider in motion still gets its answers.
            progress.report(self.share_done(&standing) as f32).ok();
        }
        Ok(Stretch { knots, standing })
    }

    /// Of the time that is wanted, or of the first body's way to the bottom.
    fn share_done(&self, standing: &Standing) -> f64 {
        let (first, height) = (&self.group.members[0], standing.knots[0].pose().position.z);
        let last_height = match self.group.bounds {
            Bounds::Open => f64::INFINITY,
            Bounds::Floor(height) => height,
            Bounds::Vessel(walls) if first.weight < 0.0 => walls.top,
            Bounds::Vessel(walls) => walls.bottom,
        };
        (standing.time() / self.until).max((height - first.position.z) / (last_height - first.position.z))
    }
}

impl Standing {
    pub fn time(&self) -> f64 {
        self.knots[0].time
    }
}

fn poses(knots: &[Knot]) -> Vec<Pose> {
    knots.iter().map(Knot::pose).collect()
}

struct Stepper<'a> {
    model: &'a mut Model,
    work: usize,
    progress: &'a Progress,
}

impl Stepper<'_> {
    fn release(&mut self) -> Result<Standing> {
        let (poses, mut laid_for) = (self.model.group.poses_at_release(), Vec::new());
        let gaps = self.model.gaps(&poses);
        let resolution = self.model.resolution_for(&gaps, self.progress)?;
        self.work += self.model.line_vessel(&mut laid_for, &poses)?;
        let [knots, rough_knots] = [&resolution, &resolution.rougher()].map(|resolution| {
            let rates = self.model.rates(&poses, resolution, &mut self.work)?;
            Some(poses.iter().zip(rates).map(|(&pose, rates)| Knot { rates, ..Knot::at_rest(pose) }).collect())
        });
        let knots = knots.ok_or_else(|| {
            Error::Failed("the bodies start too close for the flow between them to be found; widen the gaps".into())
        })?;
        let findings = Findings {
            too_close: self.untrusted_gap(&gaps).map(|gap| (0.0, gap)),
            too_sensitive: rough_knots.is_none().then_some(0.0),
            ..Findings::default()
        };
        Ok(Standing { knots, rough_knots, next_step: FIRST_STEP, steps: 0, laid_for, findings })
    }

    /// Takes one step, or ends the motion. `gaps` are those of the standing, before and after.
    fn advance(&mut self, standing: &mut Standing, gaps: &mut Vec<Gap>) -> Result<()> {
        let resolution = self.model.resolution_for(gaps, self.progress)?;
        self.work += self.model.line_vessel(&mut standing.laid_for, &poses(&standing.knots))?;
        self.work += WORK_PER_BODY_AND_STEP * standing.knots.len();
        let (start, findings) = (standing.time(), &mut standing.findings);
        if self.model.tiling().is_some_and(|tiling| tiling.coarseness > TRUSTED_COARSENESS) {
            findings.too_coarse.get_or_insert(start);
        }
        let longest = standing.next_step.min(self.longest_step(&standing.knots, gaps));
        let Some((mut knots, next_step)) = self.accepted_step(&standing.knots, longest, &resolution) else {
            findings.end = Some(End::Unresolved);
            return Ok(());
        };
        if let Some(rough) = standing.rough_knots.take() {
            let stepped = self.step(&rough, knots[0].time - start, &resolution.rougher());
            standing.rough_knots = stepped.map(|(rough, _)| rough).filter(|rough| !self.have_parted(&knots, rough));
            findings.too_sensitive = standing.rough_knots.is_none().then_some(start);
        }
        *gaps = self.model.gaps(&poses(&knots));
        if findings.too_close.is_none() && self.untrusted_gap(gaps).is_some() {
            let there = self.first_where(&standing.knots, &knots, |gaps| self.untrusted_gap(gaps).is_some());
            findings.too_close = self.untrusted_gap(&self.model.gaps(&poses(&there))).map(|gap| (there[0].time, gap));
        }
        let touches = |gaps: &[Gap]| gaps.iter().any(|gap| gap.width < SMALLEST_GAP);
        standing.steps += 1;
        if touches(gaps) {
            knots = self.first_where(&standing.knots, &knots, touches);
            findings.end = narrowest(self.model.gaps(&poses(&knots))).map(End::Touch);
        } else if standing.steps == MOST_STEPS {
            findings.end = Some(End::TooLong);
        }
        (standing.knots, standing.next_step) = (knots, next_step);
        Ok(())
    }

    fn step(&mut self, from: &[Knot], length: f64, resolution: &Resolution) -> Option<(Vec<Knot>, f64)> {
        runge_kutta::step(from, length, |poses| self.model.rates(poses, resolution, &mut self.work))
    }

    /// The knots after a step within the tolerance, and the length to try next.
    fn accepted_step(&mut self, from: &[Knot], mut length: f64, resolution: &Resolution) -> Option<(Vec<Knot>, f64)> {
        let heaviest = self.model.group.members.iter().map(|member| member.weight.abs()).fold(0.0, f64::max);
        while length * heaviest > SHORTEST_STEP {
            let stepped = self.step(from, length, resolution);
            let (knots, error) = stepped.filter(|(_, error)| error.is_finite()).unwrap_or((Vec::new(), f64::INFINITY));
            length *= runge_kutta::next_length(error / self.model.tolerance());
            if error <= self.model.tolerance() {
                return Some((knots, length));
            }
        }
        None
    }

    fn longest_step(&self, knots: &[Knot], gaps: &[Gap]) -> f64 {
        // Tiles are never smaller than they are for this gap.
        const LEAST_TILED_GAP: f64 = 0.5;
        let passes_tiles = self.model.tiling().is_some_and(|tiling| !tiling.slides());
        let of_gap = |gap: &Gap| {
            let until_changed = gap.width / gap.speed(&self.model.hulls, knots);
            let until_past = gap.width.max(LEAST_TILED_GAP) / knots[gap.body].velocity().norm();
            let is_tiled = passes_tiles && matches!(gap.to, Obstacle::Wall | Obstacle::Bottom);
            GAP_SHARE * if is_tiled { until_changed.min(until_past) } else { until_changed }
        };
        let of_turning =
            self.model.group.members.iter().map(|member| GROWTH_PER_STEP / member.mobility.spin_matrix().norm());
        gaps.iter().map(of_gap).chain(of_turning).fold(f64::INFINITY, f64::min)
    }

    /// The knots at the moment of a step when the gaps begin to be as they are at its end.
    fn first_where(&self, from: &[Knot], to: &[Knot], holds: impl Fn(&[Gap]) -> bool) -> Vec<Knot> {
        let at = |time: f64| from.iter().zip(to).map(|(from, to)| from.towards(to, time)).collect::<Vec<_>>();
        let [time, _] = bisect([to[0].time, from[0].time], 20, |time| holds(&self.model.gaps(&poses(&at(time)))));
        at(time)
    }

    /// A gap that is too narrow for the promised error, with the width below which it is.
    fn untrusted_gap(&self, gaps: &[Gap]) -> Option<Gap> {
        let members = &self.model.group.members;
        let trusted = |gap: &Gap| {
            let has_mesh = (0..members.len()).any(|body| gap.involves(body) && members[body].body.mesh().is_some());
            match gap.to {
                Obstacle::Body(_) if !has_mesh => TRUSTED_BETWEEN_DISKS,
                Obstacle::Floor | Obstacle::Surface if !has_mesh => TRUSTED_TO_PLANE,
                _ => TRUSTED_TO_PANELS,
            }
        };
        narrowest(gaps.iter().copied().filter(|gap| gap.width < trusted(gap)))
            .map(|gap| Gap { width: trusted(&gap), ..gap })
    }

    fn have_parted(&self, knots: &[Knot], rough: &[Knot]) -> bool {
        self.model.group.members.iter().zip(poses(knots)).zip(poses(rough)).any(|((member, pose), rough)| {
            let allowed = PARTED + PARTED_SHARE * (pose.position - member.position).norm();
            (pose.position - rough.position).norm() > allowed
                || pose.lab_from_body.angle_to(&rough.lab_from_body) > PARTED
        })
    }
}
