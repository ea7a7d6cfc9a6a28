//! The patches of a surface: faces that are joined by edges between just two of them, and so can face one way.

use nalgebra::Vector3;

use super::edges::{Edges, Groups};
use super::{Surface, Triangle, area_vector, centroid};

/// A volume or an area, with the integral of position over it.
#[derive(Clone, Copy, Default)]
pub(super) struct Mass {
    pub amount: f64,
    pub moment: Vector3<f64>,
}

impl Mass {
    pub fn at(centre: Vector3<f64>, amount: f64) -> Self {
        Self { amount, moment: amount * centre }
    }

    pub fn of_face(corners: &Triangle) -> Self {
        Self::at(centroid(corners), area_vector(corners).norm())
    }

    /// Of the tetrahedron between a face and the origin. It is negative if the face looks at the origin.
    pub fn behind_face(corners: &Triangle) -> Self {
        Self::at(0.75 * centroid(corners), area_vector(corners).dot(&corners[0]) / 3.0)
    }

    pub fn times(self, factor: f64) -> Self {
        Self { amount: factor * self.amount, moment: factor * self.moment }
    }

    pub fn centre(&self) -> Vector3<f64> {
        self.moment / self.amount
    }

    /// Whether this volume is more than rounding leaves between two sheets of this area that lie back to back.
    pub fn fills(&self, area: f64) -> bool {
        self.amount.abs() > 1e-7 * area.powf(1.5)
    }
}

impl std::ops::Add for Mass {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { amount: self.amount + other.amount, moment: self.moment + other.moment }
    }
}

impl std::iter::Sum for Mass {
    fn sum<I: Iterator<Item = Self>>(masses: I) -> Self {
        masses.fold(Self::default(), |sum, mass| sum + mass)
    }
}

#[derive(Clone, Default)]
pub(super) struct Patch {
    pub faces: Vec<u32>,
    pub area: f64,
    /// The volume between it and its own middle; negative if it faces that.
    pub bulge: f64,
    pub is_closed: bool,
}

pub(super) struct Patches {
    pub all: Vec<Patch>,
    /// Each face's patch.
    pub owners: Vec<usize>,
    /// How many faces were turned to face the way that most of their patch did.
    pub flipped: usize,
}

impl Surface {
    /// Also returns the edges, as they are after faces have been turned.
    pub(super) fn patches(&mut self, edges: Edges) -> (Patches, Edges) {
        // Each face has two members: 2k for its front, and 2k + 1 for its back.
        let mut sides = Groups::new(2 * self.triangles.len());
        for edge in edges.iter() {
            let [a, b] = edge else { continue };
            // Neighbours that face the same way run along their edge in opposite directions.
            let clash = u32::from(a.ascends == b.ascends);
            // Joining a face's front to its own back would go all round a Möbius band.
            if sides.leader(2 * a.face) / 2 != sides.leader(2 * b.face) / 2 {
                sides.join(2 * a.face, 2 * b.face + clash);
                sides.join(2 * a.face + 1, 2 * b.face + 1 - clash);
            }
        }
        let mut patches = Patches { all: Vec::new(), owners: Vec::new(), flipped: 0 };
        for face in 0..self.triangles.len() as u32 {
            let first = sides.leader(2 * face) / 2;
            let owner = if first == face { patches.all.len() } else { patches.owners[first as usize] };
            patches.all.extend((first == face).then(Patch::default));
            patches.all[owner].faces.push(face);
            patches.owners.push(owner);
        }
        for patch in &mut patches.all {
            patches.flipped += self.align(&patch.faces, |face| sides.leader(2 * face) % 2 == 1);
            self.measure(patch);
        }
        let edges = if patches.flipped > 0 { Edges::of(self) } else { edges };
        patches.find_open_ones(&edges);
        (patches, edges)
    }

    /// Turns the reversed faces or the others, whichever have less area, and says how many.
    fn align(&mut self, faces: &[u32], mut is_reversed: impl FnMut(u32) -> bool) -> usize {
        let (reversed, others): (Vec<u32>, Vec<u32>) = faces.iter().partition(|&&face| is_reversed(face));
        let area = |faces: &[u32]| self.corners_of(faces).map(|corners| area_vector(&corners).norm()).sum::<f64>();
        let turned = if reversed.is_empty() || area(&reversed) <= area(&others) { reversed } else { others };
        self.turn(&turned);
        turned.len()
    }

    fn measure(&self, patch: &mut Patch) {
        let sheet: Mass = self.corners_of(&patch.faces).map(|corners| Mass::of_face(&corners)).sum();
        if sheet.amount > 0.0 {
            let behind = |corners: Triangle| Mass::behind_face(&corners.map(|corner| corner - sheet.centre()));
            let volume: Mass = self.corners_of(&patch.faces).map(behind).sum();
            (patch.area, patch.bulge, patch.is_closed) = (sheet.amount, volume.amount, volume.fills(sheet.amount));
        }
    }

    pub(super) fn corners_of(&self, faces: &[u32]) -> impl Iterator<Item = Triangle> {
        faces.iter().map(|&face| self.corners(face as usize))
    }

    pub(super) fn turn(&mut self, faces: &[u32]) {
        faces.iter().for_each(|&face| self.triangles[face as usize].swap(1, 2));
    }
}

impl Patches {
    /// A closed patch runs along each edge as often one way as the other.
    fn find_open_ones(&mut self, edges: &Edges) {
        let mut runs = vec![0; self.all.len()];
        for edge in edges.iter() {
            edge.iter().for_each(|side| runs[self.owners[side.face as usize]] += side.run());
            for owner in edge.iter().map(|side| self.owners[side.face as usize]) {
                self.all[owner].is_closed &= std::mem::take(&mut runs[owner]) == 0;
            }
        }
    }
}
