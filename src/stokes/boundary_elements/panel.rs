//! A part of the surface that bears one uniform force density. It may hold many triangles, or a shaving of one.

use std::sync::LazyLock;

use nalgebra::Vector3;

use super::cluster::{Cluster, Tree};
use super::cut::{Fragment, Lineage};
use super::piece::{Piece, Quad};
use crate::quadrature::gauss;
use crate::surface::{area_vector, centroid};

/// Gauss rules of one to four points.
pub(super) static RULES: LazyLock<[Vec<(f64, f64)>; 4]> = LazyLock::new(|| [1, 2, 3, 4].map(gauss));

pub(super) struct Panel {
    pub pieces: Vec<Piece>,
    pub tree: Tree,
    /// All the pieces together.
    pub whole: Cluster,
    pub lineage: Lineage,
}

/// A point of a panel, with the area that it stands for.
pub(super) struct PanelPoint {
    pub at: Vector3<f64>,
    pub normal: Vector3<f64>,
    pub area: f64,
}

impl Panel {
    /// There must be at least one piece.
    pub fn new((mut pieces, lineage): Fragment) -> Self {
        let tree = Tree::of(&mut pieces);
        Self { whole: tree.0[0].cluster.clone(), tree, pieces, lineage }
    }

    /// The sides of the rectangle with its second moments.
    pub fn length(&self) -> f64 {
        12_f64.sqrt() * self.whole.axes[0].norm()
    }

    pub fn width(&self) -> f64 {
        (12_f64.sqrt() * self.whole.axes[1].norm()).min(2.0 * self.whole.area / self.length())
    }

    /// Roughly the mean of 1/r between two of its points.
    pub fn mean_inverse_distance(&self) -> f64 {
        2.0 * ((2.0 * self.length() / self.width()).ln().max(0.0) + 0.8) / self.length()
    }

    /// About four points each way across the panel.
    pub fn samples(&self) -> Vec<PanelPoint> {
        let (length, width, lengthways) = (self.length(), self.width(), self.whole.axes[0].normalize());
        let share_of_panel =
            |span: Vector3<f64>| (span.dot(&lengthways).abs() / length).max(span.cross(&lengthways).norm() / width);
        let mut samples = Vec::new();
        for piece in &self.pieces {
            for quad in piece.quads() {
                let counts = quad.spans().map(|span| (3.5 * share_of_panel(span)).ceil() as usize);
                samples.extend(points_of(quad, counts).map(|(at, area)| PanelPoint { at, normal: piece.normal, area }));
            }
        }
        samples
    }
}

/// A product of Gauss rules, with each point's area. At most four points are taken each way.
pub(super) fn points_of(quad: Quad, counts: [usize; 2]) -> impl Iterator<Item = (Vector3<f64>, f64)> {
    let [along_u, along_v] = counts.map(|count| &RULES[count.clamp(1, 4) - 1]);
    let is_single = along_u.len() * along_v.len() == 1;
    along_v.iter().flat_map(move |&(v, v_weight)| {
        along_u.iter().map(move |&(u, u_weight)| {
            let (at, area) = quad.at(u, v);
            (if is_single { centroid_of(&quad) } else { at }, area * u_weight * v_weight)
        })
    })
}

fn centroid_of(Quad([a, b, c, d]): &Quad) -> Vector3<f64> {
    let halves = [[*a, *b, *c], [*a, *c, *d]];
    let [first, second] = halves.map(|corners| area_vector(&corners).norm());
    centroid(&halves[0]).lerp(&centroid(&halves[1]), second / (first + second).max(f64::MIN_POSITIVE))
}
