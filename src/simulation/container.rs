//! A vessel or a tank around the path: where the disk first touches it, and how much its walls would matter.

use std::f64::consts::{PI, SQRT_2};

use nalgebra::Vector3;

use crate::bisection::bisect;
use crate::body::{Body, Mobility, Units};
use crate::group::Walls;
use crate::motion::Trajectory;
use crate::scene::{Form, Vessel};

/// No point of a disk is further than this from its centre of mass.
const DISK_REACH: f64 = 1.5;

/// In disk radii from the release point, which is on its axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Container {
    pub form: Form,
    pub half_width: f64,
    pub top: f64,
    pub bottom: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Contact {
    pub time: f64,
    /// "the bottom", "a wall" or "the surface".
    pub with: &'static str,
}

impl Container {
    pub fn of_vessel(vessel: Vessel, units: Units) -> Self {
        let depth = vessel.depth_mm / units.radius_mm;
        let top = if units.rises() { depth - Vessel::RELEASE_GAP } else { Vessel::RELEASE_GAP };
        Self { form: vessel.form, half_width: 0.5 * vessel.width_mm / units.radius_mm, top, bottom: top - depth }
    }

    /// The solver's cube, with the disk at its centre.
    pub fn of_tank(side: f64) -> Self {
        Self { form: Form::Box, half_width: 0.5 * side, top: 0.5 * side, bottom: -0.5 * side }
    }

    pub fn walls(&self) -> Walls {
        Walls { is_round: self.form == Form::Cylinder, half_width: self.half_width, top: self.top, bottom: self.bottom }
    }

    /// The greatest distance of a wall from the axis.
    pub fn reach(&self) -> f64 {
        self.half_width * if self.form == Form::Box { SQRT_2 } else { 1.0 }
    }

    /// How far inside a point is, and of what.
    fn clearance(&self, point: Vector3<f64>) -> (f64, &'static str) {
        let from_axis = if self.form == Form::Box { point.xy().amax() } else { point.xy().norm() };
        let floor = (point.z - self.bottom, "the bottom");
        [(self.top - point.z, "the surface"), (self.half_width - from_axis, "a wall")].into_iter().fold(floor, nearer)
    }

    /// The disk is never moved further in a step than its clearance, so no touch is stepped over.
    pub fn first_contact(&self, trajectory: &Trajectory, body: &Body) -> Contact {
        const LEAST_STEP: f64 = 0.01;
        let extremities = body.extremities();
        let clearance = |time: f64| {
            let pose = trajectory.at(time);
            let (of_centre, with) = self.clearance(pose.position);
            if of_centre > 2.0 * DISK_REACH {
                return (of_centre - DISK_REACH, with);
            }
            let lab_from_body = pose.lab_from_body.to_rotation_matrix();
            extremities
                .iter()
                .map(|point| self.clearance(pose.position + lab_from_body * point))
                .fold((of_centre, with), nearer)
        };
        let speed = trajectory.mobility.top_speed(DISK_REACH);
        let (mut before, mut after) = (0.0, 0.0);
        for _ in 0..1_000_000 {
            let (gap, _) = clearance(after);
            if gap <= 0.0 {
                break;
            }
            (before, after) = (after, after + gap.max(LEAST_STEP) / speed);
        }
        let [_, time] = bisect([before, after], 50, |time| clearance(time).0 > 0.0);
        Contact { time, with: clearance(time).1 }
    }

    /// The share of its speed that the side walls would take from a disk on the axis.
    ///
    /// To first order a body feels walls as the sphere of equal drag does. The factors are Faxén's for a cylinder, and
    /// Happel and Bart's for a square duct.
    pub fn wall_slowing(&self, mobility: &Mobility) -> f64 {
        let sphere_radius = (6.0 * PI * mobility.speeds().mean()).recip();
        let added_drag = if self.form == Form::Box { 1.903 } else { 2.104 } * sphere_radius / self.half_width;
        added_drag.min(1.0)
    }
}

fn nearer(a: (f64, &'static str), b: (f64, &'static str)) -> (f64, &'static str) {
    if b.0 < a.0 { b } else { a }
}
