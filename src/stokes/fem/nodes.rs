//! Numbers the nodes that neighbouring cells share.

use foldhash::HashMap;

use super::lagrange::Lattice;
use crate::stokes::mesh::{Mesh, tag};

pub(super) struct Nodes {
    pub lattice: Lattice,
    /// The surfaces that each node lies on.
    pub tags: Vec<u16>,
    numbers: Vec<u32>,
}

impl Nodes {
    /// With `may_jump`, nodes on the disk are doubled, one for each face; those on the rim stay single.
    pub fn number(mesh: &Mesh, order: usize, may_jump: bool) -> Self {
        let lattice = Lattice::new(order);
        let (mut known, mut tags, mut numbers) = (HashMap::default(), Vec::new(), Vec::new());
        for cell in &mesh.cells {
            for node in &lattice.nodes {
                let mut key: [u32; 4] =
                    std::array::from_fn(|i| if node[i] > 0 { (8 * cell.corners[i] + node[i]) as u32 } else { 0 });
                key.sort_unstable();
                let shared =
                    (0..4).filter(|&i| node[i] > 0).fold(u16::MAX, |all, i| all & mesh.vertices[cell.corners[i]].tags);
                let second_copy = may_jump && cell.inside && shared & (tag::DISK | tag::RIM) == tag::DISK;
                numbers.push(*known.entry((key, second_copy)).or_insert_with(|| {
                    tags.push(shared);
                    tags.len() as u32 - 1
                }));
            }
        }
        Self { lattice, tags, numbers }
    }

    pub fn count(&self) -> usize {
        self.tags.len()
    }

    pub fn of_cell(&self, cell: usize) -> &[u32] {
        let size = self.lattice.nodes.len();
        &self.numbers[cell * size..][..size]
    }
}
