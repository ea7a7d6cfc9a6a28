//! A panel's pieces as a tree of ever smaller groups, so that a group which is far away costs four points.

use nalgebra::{Matrix3, Vector3};

use super::kernel::{Field, Points, Source, add_point_forces};
use super::piece::Piece;
use crate::stokes::dense::vectorised;
use crate::surface::{area_vector, centroid};

/// Beyond this many of its radii, four points stand for a cluster.
pub(super) const FAR: f64 = 3.0;

/// Some pieces, by their moments.
#[derive(Clone)]
pub(super) struct Cluster {
    pub area: f64,
    pub centre: Vector3<f64>,
    /// Of the ball about the centre that holds them.
    pub radius: f64,
    /// The second moments of the area about the centre, per area.
    pub covariance: Matrix3<f64>,
    /// The principal directions, each as long as the standard deviation along it, the longest first.
    pub axes: [Vector3<f64>; 3],
    /// Four points with the same centre and second moments.
    pub stand_ins: [Vector3<f64>; 4],
}

/// Each node comes before its descendants. A leaf is one piece.
pub(super) struct Tree(pub Vec<Node>);

pub(super) struct Node {
    pub cluster: Cluster,
    /// The first node that does not descend from this one.
    pub after: usize,
    /// A leaf's place among the pieces, and its polygon.
    pub leaf: Option<(usize, Source)>,
}

impl Cluster {
    /// From parts with their area, centre and covariance.
    fn joining(parts: &[(f64, Vector3<f64>, Matrix3<f64>)], pieces: &[Piece]) -> Self {
        let area: f64 = parts.iter().map(|part| part.0).sum();
        let centre = parts.iter().map(|(area, centre, _)| *area * centre).sum::<Vector3<f64>>() / area;
        let mut covariance = Matrix3::zeros();
        for (share, own_centre, own_covariance) in parts {
            covariance += share / area * (own_covariance + (own_centre - centre) * (own_centre - centre).transpose());
        }
        let eigen = covariance.symmetric_eigen();
        let mut axes = [0, 1, 2].map(|k| eigen.eigenvectors.column(k) * eigen.eigenvalues[k].max(1e-30).sqrt());
        axes.sort_by(|a, b| b.norm_squared().total_cmp(&a.norm_squared()));
        let [a, b, c] = axes;
        let corners = pieces.iter().flat_map(|piece| &piece.corners);
        let radius = corners.map(|corner| (corner - centre).norm_squared()).fold(0.0, f64::max).sqrt();
        let stand_ins = [a + b + c, a - b - c, b - a - c, c - a - b].map(|offset| centre + offset);
        Self { area, centre, radius, covariance, axes, stand_ins }
    }

    /// Roughly the distance from a point, and seldom more.
    pub fn gap_to(&self, point: Vector3<f64>) -> f64 {
        let offset = point - self.centre;
        let beyond = |axis: &Vector3<f64>| {
            let reach = (3.0 * axis.norm()).min(self.radius);
            (offset.dot(axis).abs() / axis.norm() - reach).max(0.0)
        };
        self.axes.iter().map(|axis| beyond(axis).powi(2)).sum::<f64>().sqrt().max(offset.norm() - self.radius)
    }
}

impl Tree {
    /// Reorders the pieces so that neighbours follow each other.
    pub fn of(pieces: &mut [Piece]) -> Self {
        let mut tree = Self(Vec::with_capacity(2 * pieces.len()));
        tree.grow(pieces, 0);
        tree.0.reverse();
        let count = tree.0.len();
        tree.0.iter_mut().for_each(|node| node.after = count - node.after);
        tree
    }

    /// Adds each node after its descendants, with `after` at the first of them.
    fn grow(&mut self, pieces: &mut [Piece], first: usize) -> (f64, Vector3<f64>, Matrix3<f64>) {
        let after = self.0.len();
        let (parts, leaf): (Vec<_>, _) = if let [piece] = pieces {
            let moments = |corners: [Vector3<f64>; 3]| {
                let centre = centroid(&corners);
                let squares = corners.iter().map(|corner| (corner - centre) * (corner - centre).transpose());
                (area_vector(&corners).norm(), centre, squares.sum::<Matrix3<f64>>() / 12.0)
            };
            (piece.triangles().map(moments).collect(), Some((first, Source::new(&piece.corners, piece.normal))))
        } else {
            let middle = |piece: &Piece| piece.corners.iter().sum::<Vector3<f64>>() / piece.corners.len() as f64;
            let [low, high] = crate::surface::bounds(pieces.iter().map(middle));
            let (axis, half) = ((high - low).imax(), pieces.len() / 2);
            pieces.select_nth_unstable_by(half, |a, b| middle(a)[axis].total_cmp(&middle(b)[axis]));
            let (lower, upper) = pieces.split_at_mut(half);
            (vec![self.grow(lower, first), self.grow(upper, first + half)], None)
        };
        let cluster = Cluster::joining(&parts, pieces);
        let moments = (cluster.area, cluster.centre, cluster.covariance);
        self.0.push(Node { cluster, after, leaf });
        moments
    }

    /// Of a unit force density on all the pieces.
    pub fn field_at(&self, points: &Points) -> Field {
        vectorised(
            #[inline(always)]
            || {
                let (mut field, mut next) = (Field::default(), 0);
                while let Some(Node { cluster, after, leaf }) = self.0.get(next) {
                    next += 1;
                    if points.are_beyond(cluster.centre, FAR * cluster.radius) {
                        add_point_forces(&cluster.stand_ins, cluster.area, points, &mut field);
                        next = *after;
                    } else if let Some((_, source)) = leaf {
                        source.add_to(points, &mut field);
                    }
                }
                field
            },
        )
    }
}
