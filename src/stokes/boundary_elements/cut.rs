//! The ways in which a panel can be cut in two.

use std::sync::Arc;

use nalgebra::{Matrix3, Vector3};

use super::panel::Panel;
use super::piece::Piece;

/// A cut along a sharp edge takes this share of the panel's depth, because the force is singular there.
const EDGE_SHARE: f64 = 0.27;
const MOST_EDGES: usize = 3;

/// The cuts that lead from the whole surface to a part of it, each with the side that was taken.
pub(super) type Lineage = Vec<(Arc<Cut>, usize)>;
pub(super) type Fragment = (Vec<Piece>, Lineage);

#[derive(Clone)]
pub(super) enum Cut {
    /// By the plane across a direction, at this level along it.
    Plane(Vector3<f64>, f64),
    /// Between the pieces whose normals are above and below this level along a direction.
    Facing(Vector3<f64>, f64),
    /// At this distance from a run of sharp sides, however it curves.
    Edge(Vec<[Vector3<f64>; 2]>, f64),
}

impl Cut {
    pub fn across_length(panel: &Panel) -> Self {
        Self::through_centre(panel, panel.whole.axes[0])
    }

    fn through_centre(panel: &Panel, direction: Vector3<f64>) -> Self {
        Self::Plane(direction, direction.dot(&panel.whole.centre))
    }

    /// A few cuts that each free another variation of the force.
    pub fn choices(panel: &Panel) -> Vec<Self> {
        let edges = edges_of(panel);
        let mut cuts = match edges.first() {
            Some(edge) => {
                let along = edge
                    .iter()
                    .map(|[from, to]| to - from)
                    .map(|side| side * side.dot(&(edge[0][1] - edge[0][0])).signum());
                vec![Self::through_centre(panel, along.sum())]
            }
            None => panel.whole.axes[..2].iter().map(|&axis| Self::through_centre(panel, axis)).collect(),
        };
        for edge in edges {
            let corners = panel.pieces.iter().flat_map(|piece| &piece.corners);
            let depth = corners.map(|&corner| distance_from(&edge, corner)).fold(0.0, f64::max);
            cuts.push(Self::Edge(edge, EDGE_SHARE * depth));
        }
        cuts.extend(Self::by_facing(panel));
        cuts
    }

    fn by_facing(panel: &Panel) -> Option<Self> {
        // The variance of normals that are spread over about 50°.
        const LEAST_VARIANCE: f64 = 0.08;
        let mean = panel.pieces.iter().map(|piece| piece.area * piece.normal).sum::<Vector3<f64>>() / panel.whole.area;
        let spread = |piece: &Piece| piece.area * (piece.normal - mean) * (piece.normal - mean).transpose();
        let eigen = (panel.pieces.iter().map(spread).sum::<Matrix3<f64>>() / panel.whole.area).symmetric_eigen();
        let (widest, variance) = eigen.eigenvalues.argmax();
        let direction = eigen.eigenvectors.column(widest).into_owned();
        (variance > LEAST_VARIANCE).then(|| Self::Facing(direction, direction.dot(&mean)))
    }

    /// The next cut towards a sharp edge.
    pub fn nearer_edge(&self) -> Option<Self> {
        let Self::Edge(edge, distance) = self else { return None };
        Some(Self::Edge(edge.clone(), EDGE_SHARE * distance))
    }

    /// Negative on one side of the cut, and positive on the other.
    pub fn level(&self, point: Vector3<f64>, normal: Vector3<f64>) -> f64 {
        match self {
            Self::Plane(direction, level) => direction.dot(&point) - level,
            Self::Facing(direction, level) => direction.dot(&normal) - level,
            Self::Edge(edge, distance) => distance_from(edge, point) - distance,
        }
    }

    /// Two fragments, or the same one if the cut misses it.
    pub fn apply(self: &Arc<Self>, (pieces, lineage): Fragment) -> Vec<Fragment> {
        let sides = self.sides(pieces);
        if sides.iter().any(Vec::is_empty) {
            return vec![(sides.concat(), lineage)];
        }
        sides
            .into_iter()
            .zip(0..)
            .map(|(pieces, side)| (pieces, [&lineage[..], &[(self.clone(), side)]].concat()))
            .collect()
    }

    pub fn sides(&self, pieces: Vec<Piece>) -> [Vec<Piece>; 2] {
        let mut sides = [Vec::new(), Vec::new()];
        for piece in pieces {
            let levels: Vec<f64> = piece.corners.iter().map(|&corner| self.level(corner, piece.normal)).collect();
            sides.iter_mut().zip(piece.split(&levels)).for_each(|(side, half)| side.extend(half));
        }
        sides
    }
}

/// From the line through the nearest side, so that a cut carries straight on past the end of an edge.
fn distance_from(edge: &[[Vector3<f64>; 2]], point: Vector3<f64>) -> f64 {
    let mut nearest = (f64::INFINITY, 0.0);
    for [from, to] in edge {
        let side = to - from;
        let along = (point - from).dot(&side) / side.norm_squared();
        let to_side = (from + along.clamp(0.0, 1.0) * side - point).norm_squared();
        if to_side < nearest.0 {
            nearest = (to_side, (from + along * side - point).norm());
        }
    }
    nearest.1
}

/// The panel's longest sharp edges. Each is the sides that run much the same way on the same side of its centre.
fn edges_of(panel: &Panel) -> Vec<Vec<[Vector3<f64>; 2]>> {
    let length = |[from, to]: &[Vector3<f64>; 2]| (to - from).norm();
    let mut sides: Vec<_> =
        panel.pieces.iter().flat_map(Piece::sharp_sides).filter(|side| length(side) > 1e-9).collect();
    sides.sort_by(|a, b| length(b).total_cmp(&length(a)));
    let bearing = |[from, to]: &[Vector3<f64>; 2]| {
        let (along, inwards) = ((to - from).normalize(), panel.whole.centre - from);
        (along, (inwards - along * along.dot(&inwards)).try_normalize(1e-9 * panel.whole.radius))
    };
    let mut edges: Vec<Vec<[Vector3<f64>; 2]>> = Vec::new();
    for side in sides {
        let (along, inwards) = bearing(&side);
        let is_alike = |edge: &&mut Vec<[Vector3<f64>; 2]>| {
            let (edge_along, edge_inwards) = bearing(&edge[0]);
            edge_along.dot(&along).abs() > 0.7 && edge_inwards.zip(inwards).is_none_or(|(a, b)| a.dot(&b) > 0.3)
        };
        match edges.iter_mut().find(is_alike) {
            Some(edge) => edge.push(side),
            None => edges.push(vec![side]),
        }
    }
    let total = |edge: &Vec<[Vector3<f64>; 2]>| edge.iter().map(length).sum::<f64>();
    edges.sort_by(|a, b| total(b).total_cmp(&total(a)));
    edges.truncate(MOST_EDGES);
    // A panel that a corner of an edge barely enters is no better for a cut along it.
    edges.retain(|edge| total(edge) > 0.25 * panel.width());
    edges
}
