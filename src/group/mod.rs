//! Bodies that feel each other, and a floor or a vessel.
//!
//! Their velocities depend on where all of them are, so the motion has no period or fate that could be known ahead. It
//! is integrated in [legs](Leg), each of which is plain data that carries on from the last. Where the legs begin and end
//! makes no difference to it.

mod gaps;
mod hull;
mod leg;
mod model;
mod runge_kutta;
mod symmetry;
#[cfg(test)]
mod tests;

use nalgebra::{Vector3, Vector6};

pub(crate) use self::gaps::{Gap, Obstacle, SMALLEST_GAP};
use self::hull::Hull;
pub(crate) use self::leg::{End, Findings, Leg, Standing, Stretch};
pub(crate) use self::model::Engine;
use crate::body::{Body, Mobility, Release};
use crate::error::{Error, Result};
use crate::motion::Pose;
pub(crate) use crate::stokes::joint::Vessel as Walls;
use crate::wire::wire;

/// Everything that decides the motion.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Group {
    pub members: Vec<Member>,
    pub bounds: Bounds,
}
wire! { struct Group { members, bounds } }

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Member {
    pub body: Body,
    /// Alone in unbounded liquid, under its own weight.
    pub mobility: Mobility,
    /// The net weight, which is negative if it rises, and where that acts.
    pub weight: f64,
    pub weight_at: Vector3<f64>,
    pub position: Vector3<f64>,
    pub release: Release,
}
wire! { struct Member { body, mobility, weight, weight_at, position, release } }

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bounds {
    Open,
    /// A no-slip plane at this height.
    Floor(f64),
    Vessel(Walls),
}
wire! { enum Bounds { Open, Floor(height), Vessel(walls) } }

impl Member {
    pub fn pose_at_release(&self) -> Pose {
        Pose::released(self.position, &self.release)
    }

    /// The force and the torque of its weight, in body axes.
    fn load(&self, up: Vector3<f64>) -> Vector6<f64> {
        let force = -self.weight * up;
        stacked(force, self.weight_at.cross(&force))
    }
}

fn stacked(upper: Vector3<f64>, lower: Vector3<f64>) -> Vector6<f64> {
    Vector6::from_iterator(upper.iter().chain(&lower).copied())
}

impl Group {
    fn poses_at_release(&self) -> Vec<Pose> {
        self.members.iter().map(Member::pose_at_release).collect()
    }

    fn hulls(&self) -> Vec<Hull> {
        self.members.iter().map(|member| Hull::of(&member.body)).collect()
    }

    /// Refuses bodies that start in or against each other or a boundary.
    pub fn check_release(&self) -> Result<()> {
        let (hulls, poses) = (self.hulls(), self.poses_at_release());
        let is_inside = |inner: usize, outer: usize| hulls[outer].contains(&poses[outer], &hulls[inner], &poses[inner]);
        let is_too_near = |gap: &Gap| match gap.to {
            _ if gap.width < SMALLEST_GAP => true,
            Obstacle::Body(other) => is_inside(gap.body, other) || is_inside(other, gap.body),
            _ => false,
        };
        let Some(Gap { body, to, .. }) = gaps::all(&hulls, &poses, self.bounds).into_iter().find(is_too_near) else {
            return Ok(());
        };
        let (trouble, remedy) = match to {
            Obstacle::Body(_) => ("overlaps", "give each a position of its own"),
            Obstacle::Floor => ("reaches through", "lower the floor, or raise its position"),
            _ => ("reaches through", "move its position inwards, or use a larger vessel"),
        };
        Err(Error::Input(format!(
            "at release, {} {trouble} {} or is within {SMALLEST_GAP} radii of it; {remedy}",
            self.name_of(Obstacle::Body(body)),
            self.name_of(to)
        )))
    }

    /// As in "disk 2", "body 1 (cube)" or "the floor".
    pub fn name_of(&self, thing: Obstacle) -> String {
        match thing {
            Obstacle::Body(index) => match (&self.members[index].body, self.members.len()) {
                (body, 1) => format!("the {}", body.noun()),
                (Body::Disk(_), _) => format!("disk {}", index + 1),
                (Body::Mesh(mesh), _) => format!("body {} ({:.40})", index + 1, mesh.name()),
            },
            _ => thing.noun().into(),
        }
    }

    /// Whether something must be touched in the end.
    pub fn must_end(&self) -> bool {
        match self.bounds {
            Bounds::Open => false,
            Bounds::Floor(_) => self.members.iter().any(|member| member.weight > 0.0),
            Bounds::Vessel(_) => true,
        }
    }
}
