//! Cuts a structured grid into tetrahedra, six to a block.

use nalgebra::Vector3;

use super::sheet::Sheet;
use super::{Cell, Parts, Vertex, tag};

/// The six orders in which a path can cross a block along its three axes.
const PATHS: [[usize; 3]; 6] = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

/// A grid with indices (u, v) along the sheet and a level that rises into the U.
pub(super) trait Layout {
    fn sheet(&self) -> &Sheet;
    /// The number of blocks along each index.
    fn blocks(&self) -> [usize; 3];
    /// The level that holds the disk.
    fn disk_level(&self) -> usize;
    /// Whether the last level shrinks to a line, with one vertex for all u.
    fn ends_in_axis(&self) -> bool;
    /// The position at doubled indices.
    fn position(&self, doubled: [usize; 3]) -> Vector3<f64>;
    /// The vertex's tags other than those of the disk.
    fn boundary_tags(&self, index: [usize; 3]) -> u16;
    /// χ at a vertex.
    fn torus(&self, index: [usize; 3]) -> f64;
}

pub(super) fn build(layout: &impl Layout) -> Parts {
    let [nu, nv, levels] = layout.blocks();
    let on_axis = |index: [usize; 3]| layout.ends_in_axis() && index[2] == levels;
    let mut parts = Parts::default();
    let mut numbers = Vec::new();
    for index in indices([nu + 1, nv + 1, levels + 1]) {
        if !on_axis(index) || index[0] == 0 {
            parts.vertices.push(vertex(layout, index));
        }
        numbers.push(parts.vertices.len() - 1);
    }
    for block in indices([nu, nv, levels]) {
        let inside = block[2] >= layout.disk_level();
        for path in PATHS {
            // Diagonals lead away from the disk on both sides, so a flat grid is its own mirror image.
            let mut walk = [[block[0], block[1], block[2] + usize::from(!inside)]; 4];
            for (step, axis) in path.into_iter().enumerate() {
                walk[step + 1] = walk[step];
                walk[step + 1][axis] = if axis == 2 && !inside { block[2] } else { block[axis] + 1 };
            }
            let corners = walk.map(|[u, v, level]| numbers[(level * (nv + 1) + v) * (nu + 1) + u]);
            if corners.windows(2).any(|pair| pair[0] == pair[1]) {
                continue;
            }
            let midpoint = |a: usize, b: usize| {
                if on_axis(walk[a]) || on_axis(walk[b]) {
                    0.5 * (parts.vertices[corners[a]].at + parts.vertices[corners[b]].at)
                } else {
                    layout.position(std::array::from_fn(|axis| walk[a][axis] + walk[b][axis])).push(1.0)
                }
            };
            let reference = walk.map(|index| Vector3::from(index.map(|i| i as f64)).push(1.0));
            let cell = Cell::oriented(corners, reference, midpoint, block.map(|i| i as i32), inside);
            parts.cells.push(cell);
        }
    }
    parts
}

fn indices([nu, nv, levels]: [usize; 3]) -> impl Iterator<Item = [usize; 3]> {
    (0..levels).flat_map(move |level| (0..nv).flat_map(move |v| (0..nu).map(move |u| [u, v, level])))
}

fn vertex(layout: &impl Layout, index: [usize; 3]) -> Vertex {
    let ([u, v, level], rings) = (index, layout.sheet().rings());
    let mut tags = layout.boundary_tags(index);
    if level == layout.disk_level() && u.max(v) <= rings {
        tags |= if u.max(v) == rings { tag::DISK | tag::RIM } else { tag::DISK };
    }
    Vertex {
        at: layout.position(index.map(|i| 2 * i)).push(1.0),
        tags,
        sheet: layout.sheet().on_disk(2 * u, 2 * v),
        torus: layout.torus(index),
    }
}

/// The union of the tags whose condition holds.
pub(super) fn tags_where<const N: usize>(conditions: [(bool, u16); N]) -> u16 {
    conditions.into_iter().filter(|(holds, _)| *holds).fold(0, |all, (_, tag)| all | tag)
}
