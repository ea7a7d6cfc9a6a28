//! The half x2 ≥ 0 of the mesh near the disk, as lines and triangles to draw.

use std::collections::{BTreeMap, BTreeSet};

use nalgebra::Vector3;

use super::{Cell, EDGES, Mesh, tag};
use crate::wire::wire;

pub(crate) struct Cutaway {
    /// The cell edges in the plane x2 = 0.
    pub plane_edges: Vec<Vec<Vector3<f64>>>,
    /// The surface of the cells in which the singular functions have full weight, and its edges.
    pub torus_triangles: Vec<[Vector3<f64>; 3]>,
    pub torus_edges: Vec<Vec<Vector3<f64>>>,
}
wire! { struct Cutaway { plane_edges, torus_triangles, torus_edges } }

impl Mesh {
    pub fn cutaway(&self) -> Cutaway {
        let point = |cell: &Cell, weights: &[(usize, f64)]| {
            self.position(
                cell,
                std::array::from_fn(|i| weights.iter().filter(|weight| weight.0 == i).map(|weight| weight.1).sum()),
            )
            .xyz()
        };
        let edge = |cell: &Cell, a: usize, b: usize| {
            (0..=6).map(|k| point(cell, &[(a, 1.0 - f64::from(k) / 6.0), (b, f64::from(k) / 6.0)])).collect::<Vec<_>>()
        };
        let mut quarter = Cutaway { plane_edges: Vec::new(), torus_triangles: Vec::new(), torus_edges: Vec::new() };
        let (mut drawn, mut surface) = (BTreeSet::new(), BTreeMap::new());
        let is_shown = |cell: &&Cell| cell.block[1] >= 0 && self.corners(cell).iter().all(|vertex| vertex.at.w == 1.0);
        for cell in self.cells.iter().filter(is_shown) {
            let corners = self.corners(cell);
            for [a, b] in EDGES {
                if corners[a].tags & corners[b].tags & tag::MIRROR[1] != 0
                    && drawn.insert(BTreeSet::from([cell.corners[a], cell.corners[b]]))
                {
                    quarter.plane_edges.push(edge(cell, a, b));
                }
            }
            for face in (0..4)
                .filter(|_| corners.iter().all(|vertex| vertex.torus == 1.0))
                .map(|opposite| [1, 2, 3].map(|k| (opposite + k) % 4))
            {
                let key = BTreeSet::from(face.map(|corner| cell.corners[corner]));
                if surface.remove(&key).is_none() {
                    surface.insert(key, (cell, face));
                }
            }
        }
        for (cell, [a, b, c]) in surface.into_values() {
            quarter.torus_edges.extend([edge(cell, a, b), edge(cell, b, c), edge(cell, c, a)]);
            let at = |[i, j]: [u8; 2]| {
                point(cell, &[(a, f64::from(3 - i - j) / 3.0), (b, f64::from(i) / 3.0), (c, f64::from(j) / 3.0)])
            };
            for (i, j) in (0..3).flat_map(|i| (0..3 - i).map(move |j| (i, j))) {
                quarter.torus_triangles.push([[i, j], [i + 1, j], [i, j + 1]].map(at));
                quarter.torus_triangles.extend((i + j < 2).then(|| [[i + 1, j], [i + 1, j + 1], [i, j + 1]].map(at)));
            }
        }
        Cutaway {
            plane_edges: with_mirror_images(quarter.plane_edges),
            torus_triangles: with_mirror_images(quarter.torus_triangles),
            torus_edges: with_mirror_images(quarter.torus_edges),
        }
    }
}

fn with_mirror_images<Points: Clone + AsMut<[Vector3<f64>]>>(mut parts: Vec<Points>) -> Vec<Points> {
    let count = parts.len();
    parts.extend_from_within(..);
    parts[count..].iter_mut().flat_map(AsMut::as_mut).for_each(|point| point.x = -point.x);
    parts
}
