//! A body's surface, for measuring gaps to within a hundredth of a radius.

use std::collections::HashSet;
use std::f64::consts::{FRAC_PI_2, TAU};

use nalgebra::{Isometry3, Point3, Vector3};

use crate::body::{Body, Detail, gallery};
use crate::motion::Pose;
use crate::surface::{Finder, Surface};

/// Long edges get points this far apart, since two edges may meet far from any vertex.
const SPACING: f64 = 0.08;

pub(super) struct Hull {
    surface: Surface,
    is_solid: bool,
    finder: Finder,
    points: Vec<Vector3<f64>>,
    /// The distance of its furthest point from its centre of mass.
    pub reach: f64,
}

fn lab_from_body(pose: &Pose) -> Isometry3<f64> {
    Isometry3::from_parts(pose.position.into(), pose.lab_from_body)
}

impl Hull {
    pub fn of(body: &Body) -> Self {
        let (surface, is_solid) = match body {
            Body::Disk(shape) => {
                let point = |round: f64, out: f64| shape.point((FRAC_PI_2 * out).sin() * shape.rim(TAU * round));
                (gallery::patch([64, 8], point), false)
            }
            Body::Mesh(mesh) => (mesh.outline(Detail::Ghost).clone(), mesh.is_solid()),
        };
        let points = points_on(&surface);
        let reach = points.iter().map(Vector3::norm).fold(0.0, f64::max);
        Self { finder: Finder::new(surface.all_corners()), surface, is_solid, points, reach }
    }

    /// The points that may touch a wall first, in the lab.
    pub fn vertices(&self, pose: &Pose) -> impl Iterator<Item = Vector3<f64>> {
        let (position, lab_from_body) = (pose.position, pose.lab_from_body.to_rotation_matrix());
        self.surface.vertices.iter().map(move |vertex| position + lab_from_body * vertex)
    }

    pub fn distance_to(&self, pose: &Pose, point: Vector3<f64>) -> f64 {
        let in_body = lab_from_body(pose).inverse_transform_point(&point.into()).coords;
        self.finder.nearest(in_body, f64::INFINITY, |_| true).map_or(f64::INFINITY, |nearest| nearest.distance)
    }

    /// The least distance from another's points to this surface, if that is below `known`.
    pub fn gap_from(&self, pose: &Pose, other: &Self, other_pose: &Pose, known: f64) -> f64 {
        let own_from_other = lab_from_body(pose).inv_mul(&lab_from_body(other_pose));
        let mut points: Vec<_> =
            other.points.iter().map(|&point| (own_from_other * Point3::from(point)).coords).collect();
        // The likeliest point goes first, so that most of the others are ruled out at once.
        let nearest = (0..points.len()).min_by(|&a, &b| points[a].norm_squared().total_cmp(&points[b].norm_squared()));
        points.swap(0, nearest.unwrap_or(0));
        points.into_iter().fold(known, |gap, point| {
            let found = (point.norm() - self.reach < gap).then(|| self.finder.nearest(point, gap, |_| true));
            found.flatten().map_or(gap, |nearest| nearest.distance)
        })
    }

    /// Whether it is a solid with the other inside it, given that their surfaces do not meet.
    pub fn contains(&self, pose: &Pose, other: &Self, other_pose: &Pose) -> bool {
        let point = (lab_from_body(pose).inv_mul(&lab_from_body(other_pose)) * Point3::from(other.points[0])).coords;
        // Van Oosterom and Strackee's formula for half of a triangle's solid angle.
        let half_angle = |corners: [Vector3<f64>; 3]| {
            let [a, b, c] = corners.map(|corner| (corner - point).normalize());
            a.dot(&b.cross(&c)).atan2(1.0 + a.dot(&b) + b.dot(&c) + c.dot(&a))
        };
        self.is_solid
            && point.norm() < self.reach
            && self.surface.all_corners().map(half_angle).sum::<f64>().abs() > 0.75 * TAU
    }
}

/// Its vertices, and points along its edges wherever there are none yet.
fn points_on(surface: &Surface) -> Vec<Vector3<f64>> {
    let cell = |point: &Vector3<f64>| point.map(|x| (2.0 * x / SPACING).round() as i32);
    let mut taken: HashSet<_> = surface.vertices.iter().map(cell).collect();
    let mut points = surface.vertices.clone();
    for [a, b, c] in surface.all_corners() {
        for (from, to) in [(a, b), (b, c), (c, a)] {
            let steps = ((to - from).norm() / SPACING).round() as u16;
            let between = (1..steps).map(|step| from.lerp(&to, f64::from(step) / f64::from(steps)));
            points.extend(between.filter(|point| taken.insert(cell(point))));
        }
    }
    points
}
