//! How far each body is from every other and from each boundary, and how soon that could change.

use nalgebra::Vector3;

use super::Bounds;
use super::hull::Hull;
use crate::motion::{Knot, Pose};
use crate::wire::wire;

/// In radii. Smooth bodies take for ever to touch in Stokes flow, so the run ends here.
pub(crate) const SMALLEST_GAP: f64 = 0.1;
/// Beyond this, the gap between the balls around two bodies stands for theirs.
const WIDE_GAP: f64 = 2.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Obstacle {
    Body(usize),
    Floor,
    Bottom,
    Wall,
    Surface,
}
wire! { enum Obstacle { Body(index), Floor, Bottom, Wall, Surface } }

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Gap {
    pub body: usize,
    pub to: Obstacle,
    /// It is negative for a body that reaches through a boundary.
    pub width: f64,
}
wire! { struct Gap { body, to, width } }

impl Obstacle {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Body(_) => "another body",
            Self::Floor => "the floor",
            Self::Bottom => "the bottom",
            Self::Wall => "a wall",
            Self::Surface => "the surface",
        }
    }
}

/// Each pair of bodies is listed once.
pub(super) fn all(hulls: &[Hull], poses: &[Pose], bounds: Bounds) -> Vec<Gap> {
    let mut gaps = Vec::new();
    for (body, (hull, pose)) in hulls.iter().zip(poses).enumerate() {
        for (other, (other_hull, other_pose)) in hulls.iter().zip(poses).enumerate().skip(body + 1) {
            let mut width = (pose.position - other_pose.position).norm() - hull.reach - other_hull.reach;
            if width < WIDE_GAP {
                width = hull.gap_from(pose, other_hull, other_pose, WIDE_GAP);
                width = other_hull.gap_from(other_pose, hull, pose, width);
            }
            gaps.push(Gap { body, to: Obstacle::Body(other), width });
        }
        let mut add = |to: Obstacle, clearance: &dyn Fn(Vector3<f64>) -> f64| {
            gaps.push(Gap { body, to, width: hull.vertices(pose).map(clearance).fold(f64::INFINITY, f64::min) });
        };
        match bounds {
            Bounds::Open => {}
            Bounds::Floor(height) => add(Obstacle::Floor, &|point| point.z - height),
            Bounds::Vessel(walls) => {
                let from_axis =
                    |point: Vector3<f64>| if walls.is_round { point.xy().norm() } else { point.xy().amax() };
                add(Obstacle::Bottom, &|point| point.z - walls.bottom);
                add(Obstacle::Wall, &|point| walls.half_width - from_axis(point));
                add(Obstacle::Surface, &|point| walls.top - point.z);
            }
        }
    }
    gaps
}

/// Of equal gaps, as in a mirrored release, rounding does not decide which is named.
pub(super) fn narrowest(gaps: impl IntoIterator<Item = Gap>) -> Option<Gap> {
    gaps.into_iter().reduce(|best, gap| if gap.width < best.width - 1e-9 { gap } else { best })
}

impl Gap {
    pub fn involves(&self, body: usize) -> bool {
        self.body == body || self.to == Obstacle::Body(body)
    }

    /// A bound on how fast it changes now.
    pub(super) fn speed(&self, hulls: &[Hull], knots: &[Knot]) -> f64 {
        let by_turning = |body: usize| hulls[body].reach * knots[body].spin().norm();
        let velocity = knots[self.body].velocity();
        let by_moving = match self.to {
            Obstacle::Body(other) => (velocity - knots[other].velocity()).norm() + by_turning(other),
            Obstacle::Wall => velocity.xy().norm(),
            Obstacle::Floor | Obstacle::Bottom | Obstacle::Surface => velocity.z.abs(),
        };
        by_moving + by_turning(self.body)
    }
}
