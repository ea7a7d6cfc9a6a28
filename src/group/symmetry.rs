//! The turns about the vertical, and the upright mirrors, that leave a release as it is.
//!
//! The motion keeps them for ever, but a body's points and a vessel's tiles do not have them, and a symmetric motion is
//! often unstable. So the velocities are averaged over them.

use nalgebra::{Matrix3, Rotation3, Vector2, Vector3, Vector6};

use super::{Bounds, Group, Member, stacked};
use crate::body::Body;
use crate::motion::Pose;
use crate::surface::{Finder, centroid};

/// Less than this is rounding. A mesh has single precision.
const TOLERANCE: f64 = 1e-9;
const MESH_TOLERANCE: f64 = 2e-5;
/// How far the mobilities of mirror images may differ, as a share of the speed. Each mesh is solved by itself.
const MOBILITY_TOLERANCES: [f64; 2] = [1e-6, 2e-2];

/// For each symmetry and each body: the body that it becomes, and the map from the one's axes to the other's.
pub(super) struct Symmetries(Vec<Vec<(usize, Matrix3<f64>)>>);

impl Symmetries {
    pub fn of(group: &Group) -> Self {
        let poses = group.poses_at_release();
        let (centre, is_square) = match group.bounds {
            Bounds::Vessel(walls) => (Vector2::zeros(), !walls.is_round),
            _ => (poses.iter().map(|pose| pose.position.xy()).sum::<Vector2<f64>>() / poses.len() as f64, false),
        };
        let keeps_walls = |map: &Matrix3<f64>| !is_square || (map[(0, 0)] * map[(0, 1)]).abs() < TOLERANCE;
        let maps = candidates(&poses, centre).into_iter().filter(keeps_walls);
        Self(maps.filter_map(|map| images(&group.members, &poses, centre, &map)).collect())
    }

    /// Of velocities and spins in body axes.
    pub fn averaged(&self, motions: Vec<Vector6<f64>>) -> Vec<Vector6<f64>> {
        if self.0.len() < 2 {
            return motions;
        }
        let mean = |body: usize| {
            let from_image = |images: &Vec<(usize, Matrix3<f64>)>| {
                let (image, map) = images[body];
                let [velocity, spin] = [0, 3].map(|first| map.tr_mul(&motions[image].fixed_rows::<3>(first)));
                stacked(velocity, map.determinant().signum() * spin)
            };
            // In order of size, so that bodies which mirror each other round alike, and opposite terms cancel exactly.
            let terms: Vec<_> = self.0.iter().map(from_image).collect();
            Vector6::from_fn(|row, _| {
                let mut values: Vec<f64> = terms.iter().map(|term| term[row]).collect();
                values.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
                let sum_of = |sign: f64| values.iter().filter(|value| value.signum() == sign).sum::<f64>();
                (sum_of(1.0) + sum_of(-1.0)) / values.len() as f64
            })
        };
        (0..motions.len()).map(mean).collect()
    }
}

/// A symmetry must take one level direction of the release to another, so each of those gives a turn and a mirror.
fn candidates(poses: &[Pose], centre: Vector2<f64>) -> Vec<Matrix3<f64>> {
    let offsets = poses.iter().map(|pose| pose.position.xy() - centre);
    let axes = [2, 1, 0].into_iter().flat_map(|axis| [1.0, -1.0].map(|sign| Vector3::ith(axis, sign)));
    let of_axes = axes.flat_map(|axis| poses.iter().map(move |pose| (pose.lab_from_body * axis).xy()));
    let is_level = |direction: &Vector2<f64>| direction.norm() > 1e-4;
    let mut directions: Vec<_> = offsets.filter(is_level).collect();
    if directions.is_empty() {
        directions = of_axes.filter(is_level).collect();
    }
    let turn_to = |direction: &Vector2<f64>| Rotation3::new(direction.y.atan2(direction.x) * Vector3::z()).into_inner();
    let mut maps: Vec<Matrix3<f64>> = Vec::new();
    for direction in &directions {
        for hand in [1.0, -1.0] {
            let mirror = Matrix3::from_diagonal(&Vector3::new(1.0, hand, 1.0));
            let map = turn_to(direction) * mirror * turn_to(&directions[0]).transpose();
            if maps.iter().all(|known| (known - map).amax() > TOLERANCE) {
                maps.push(map);
            }
        }
    }
    maps
}

/// What each body becomes under a map of the lab, if every one becomes one of them.
fn images(
    members: &[Member],
    poses: &[Pose],
    centre: Vector2<f64>,
    map: &Matrix3<f64>,
) -> Option<Vec<(usize, Matrix3<f64>)>> {
    let offset = |body: usize| poses[body].position - centre.push(0.0);
    let axes = |body: usize| poses[body].lab_from_body.to_rotation_matrix().into_inner();
    let image_of = |body: usize| {
        let allowed = TOLERANCE * offset(body).norm().max(1.0);
        let is_there = |&other: &usize| (map * offset(body) - offset(other)).norm() < allowed;
        (0..members.len()).filter(is_there).find_map(|other| {
            // Exact zeros keep a body exactly in its own mirror plane.
            let snapped = |entry: f64| if (entry - entry.round()).abs() < TOLERANCE { entry.round() } else { entry };
            let between = axes(other).tr_mul(&(map * axes(body))).map(snapped);
            is_image(&members[body], &members[other], &between).then_some((other, between))
        })
    };
    (0..members.len()).map(image_of).collect()
}

fn is_image(member: &Member, image: &Member, map: &Matrix3<f64>) -> bool {
    let allowed = MOBILITY_TOLERANCES[usize::from(member.body.mesh().is_some())] * member.mobility.speeds().mean();
    let moves_alike = |up: Vector3<f64>| {
        let (own, other) = (&member.mobility, &image.mobility);
        (map * own.velocity_in_body(up) - other.velocity_in_body(map * up)).norm() < allowed
            && (map.determinant() * map * own.spin_in_body(up) - other.spin_in_body(map * up)).norm() < allowed
    };
    (member.weight - image.weight).abs() < TOLERANCE * member.weight.abs()
        && (map * member.weight_at - image.weight_at).norm() < TOLERANCE
        && (0..3).all(|axis| moves_alike(Vector3::ith(axis, 1.0)))
        && is_same_surface(&member.body, &image.body, map)
}

fn is_same_surface(body: &Body, image: &Body, map: &Matrix3<f64>) -> bool {
    match (body, image) {
        (Body::Disk(shape), Body::Disk(other)) => {
            let lands_on_rim = |zeta: f64| {
                let (sheet, height) = other.unroll(map * shape.point(shape.rim(zeta)));
                height.abs() < TOLERANCE && (other.rim_fraction(sheet) - 1.0).abs() < TOLERANCE
            };
            shape == other && (0..7).map(f64::from).all(lands_on_rim)
        }
        (Body::Mesh(mesh), Body::Mesh(other)) if mesh == other && *map == Matrix3::identity() => true,
        (Body::Mesh(mesh), Body::Mesh(other)) if mesh.surface().triangles.len() == other.surface().triangles.len() => {
            let (surface, finder) = (mesh.surface(), Finder::new(other.surface().all_corners()));
            let mut points = surface.vertices.iter().copied().chain(surface.all_corners().map(|face| centroid(&face)));
            points.all(|point| finder.nearest(map * point, MESH_TOLERANCE, |_| true).is_some())
        }
        _ => false,
    }
}
