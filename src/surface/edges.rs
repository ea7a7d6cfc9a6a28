//! Which triangles meet at each edge.

use rayon::prelude::*;

use super::Surface;

/// Faces whose normals differ by more than 32° meet in a crease.
const CREASE_COSINE: f64 = 0.85;

/// A triangle's side, from its corner `start` to the next.
#[derive(Clone, Copy)]
pub(super) struct Side {
    /// The same for every side along one edge.
    edge: u64,
    pub face: u32,
    pub start: u8,
    /// Whether it runs from the lower vertex to the higher.
    pub ascends: bool,
}

impl Side {
    /// 1 or −1, by its direction along the edge.
    pub fn run(&self) -> i32 {
        if self.ascends { 1 } else { -1 }
    }

    pub fn ends(&self, surface: &Surface) -> [u32; 2] {
        [0, 1].map(|step| surface.triangles[self.face as usize][(usize::from(self.start) + step) % 3])
    }
}

pub(super) struct Edges(Vec<Side>);

impl Edges {
    pub fn of(surface: &Surface) -> Self {
        let mut sides = Vec::with_capacity(3 * surface.triangles.len());
        for (triangle, face) in surface.triangles.iter().zip(0..) {
            for start in 0..3 {
                let (from, to) = (triangle[start], triangle[(start + 1) % 3]);
                let edge = u64::from(from.min(to)) << 32 | u64::from(from.max(to));
                sides.push(Side { edge, face, start: start as u8, ascends: from < to });
            }
        }
        sides.par_sort_unstable_by_key(|side| (side.edge, side.face));
        Self(sides)
    }

    /// The sides that lie along each edge.
    pub fn iter(&self) -> impl Iterator<Item = &[Side]> {
        self.0.chunk_by(|a, b| a.edge == b.edge)
    }

    /// The sides that no other triangle shares.
    pub fn open(&self) -> impl Iterator<Item = Side> {
        self.iter().filter(|sides| sides.len() == 1).map(|sides| sides[0])
    }
}

impl Surface {
    /// For each side of each triangle, whether it is a rim or a crease.
    pub fn sharp_sides(&self) -> Vec<[bool; 3]> {
        let normals = self.normals();
        let mut sharp = vec![[false; 3]; self.triangles.len()];
        for sides in Edges::of(self).iter() {
            let is_sharp = match sides {
                [a, b] => normals[a.face as usize].dot(&normals[b.face as usize]) < CREASE_COSINE,
                _ => true,
            };
            sides.iter().for_each(|side| sharp[side.face as usize][usize::from(side.start)] = is_sharp);
        }
        sharp
    }

    /// The ends of each open edge, and its triangle.
    pub fn rim(&self) -> Vec<([u32; 2], usize)> {
        Edges::of(self).open().map(|side| (side.ends(self), side.face as usize)).collect()
    }
}

/// Sets of numbers that can be joined.
pub(super) struct Groups(Vec<u32>);

impl Groups {
    pub fn new(count: usize) -> Self {
        Self((0..count as u32).collect())
    }

    /// The least member of this one's set.
    pub fn leader(&mut self, mut member: u32) -> u32 {
        while self.0[member as usize] != member {
            self.0[member as usize] = self.0[self.0[member as usize] as usize];
            member = self.0[member as usize];
        }
        member
    }

    pub fn join(&mut self, a: u32, b: u32) {
        let (a, b) = (self.leader(a), self.leader(b));
        self.0[a.max(b) as usize] = a.min(b);
    }
}
