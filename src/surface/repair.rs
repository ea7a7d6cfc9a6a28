//! Mending the triangles that CAD programs and scanners write.

use rayon::prelude::*;

use super::edges::{Edges, Groups};
use super::{Surface, area_vector};

/// Vertices this close, in a surface whose box has the diagonal 1, differ only by rounding.
const SEAM_GAP: f64 = 1e-5;

/// How much of each kind was mended.
#[derive(Default)]
pub(super) struct Repairs {
    pub degenerate: usize,
    pub doubled: usize,
    pub joined: usize,
    pub flipped: usize,
    pub internal: usize,
    pub holes: usize,
}

impl Repairs {
    pub fn sentence(&self) -> Option<String> {
        let kinds = [
            (self.degenerate, "dropped", "face", " with no area"),
            (self.doubled, "dropped", "doubled face", ""),
            (self.internal, "dropped", "internal face", ""),
            (self.flipped, "turned", "flipped face", ""),
            (self.joined, "joined", "split corner", ""),
            (self.holes, "closed", "small hole", ""),
        ];
        let done = kinds.iter().filter(|(count, ..)| *count > 0);
        let done: Vec<_> = done
            .map(|(count, verb, thing, rest)| {
                format!("{verb} {count} {thing}{}{rest}", if *count > 1 { "s" } else { "" })
            })
            .collect();
        (!done.is_empty()).then(|| format!("Repairs: {}.", done.join(", ")))
    }
}

/// The triangles that edges between just two of them hold together.
struct Patches {
    /// For each triangle, the first one of its patch.
    leaders: Vec<u32>,
    /// Whether it faces the other way from that one.
    is_reversed: Vec<bool>,
}

impl Surface {
    /// Leaves each face once, with no internal walls, and facing the way that most of its patch did.
    pub(super) fn repair(&mut self, repairs: &mut Repairs) -> Edges {
        self.drop_useless_faces(repairs);
        let mut edges = Edges::of(self);
        repairs.joined = self.weld_seams(&edges, SEAM_GAP);
        if repairs.joined > 0 {
            self.drop_useless_faces(repairs);
            edges = Edges::of(self);
        }
        let mut patches = Patches::of(self, &edges);
        repairs.internal = self.drop_internal_walls(&edges, &patches);
        if repairs.internal > 0 {
            edges = Edges::of(self);
            patches = Patches::of(self, &edges);
        }
        repairs.flipped = self.orient(&patches);
        if repairs.flipped > 0 { Edges::of(self) } else { edges }
    }

    /// A face with three distinct corners in a line stays for now, as it may close a seam.
    fn drop_useless_faces(&mut self, repairs: &mut Repairs) {
        let before = self.triangles.len();
        self.triangles.retain(|[a, b, c]| a != b && b != c && c != a);
        repairs.degenerate += before - self.triangles.len();

        let sorted = |(mut triangle, face): ([u32; 3], u32)| {
            triangle.sort_unstable();
            (triangle, face)
        };
        let mut faces: Vec<_> = self.triangles.iter().copied().zip(0..).map(sorted).collect();
        faces.par_sort_unstable();
        let mut is_copy = vec![false; faces.len()];
        faces.windows(2).for_each(|pair| is_copy[pair[1].1 as usize] = pair[0].0 == pair[1].0);
        repairs.doubled += self.retain(|face| !is_copy[face]);
    }

    /// Where blocks share a wall, three faces meet along its every edge. The smallest patch there is the wall.
    fn drop_internal_walls(&mut self, edges: &Edges, patches: &Patches) -> usize {
        let leader = |face: u32| patches.leaders[face as usize];
        let borders: Vec<_> = edges.iter().filter(|sides| sides.len() != 2).collect();
        if borders.iter().all(|sides| sides.len() == 1) {
            return 0;
        }
        let mut areas = vec![0.0; self.triangles.len()];
        for (corners, face) in self.all_corners().zip(0..) {
            areas[leader(face) as usize] += area_vector(&corners).norm();
        }
        let mut touches: Vec<(u32, usize)> = Vec::new();
        for (border, sides) in borders.iter().enumerate() {
            touches.extend(sides.iter().map(|side| (leader(side.face), border)));
        }
        touches.sort_by(|a, b| areas[a.0 as usize].total_cmp(&areas[b.0 as usize]).then(a.0.cmp(&b.0)));
        let mut meeting: Vec<usize> = borders.iter().map(|sides| sides.len()).collect();
        let mut is_wall = vec![false; self.triangles.len()];
        for patch in touches.chunk_by(|a, b| a.0 == b.0) {
            if patch.iter().all(|&(_, border)| meeting[border] == 3) {
                is_wall[patch[0].0 as usize] = true;
                patch.iter().for_each(|&(_, border)| meeting[border] -= 1);
            }
        }
        self.retain(|face| !is_wall[patches.leaders[face] as usize])
    }

    fn orient(&mut self, patches: &Patches) -> usize {
        let mut reversed_surplus = vec![0.0; self.triangles.len()];
        for (face, corners) in self.all_corners().enumerate() {
            let area = area_vector(&corners).norm();
            reversed_surplus[patches.leaders[face] as usize] += if patches.is_reversed[face] { area } else { -area };
        }
        let mut flipped = 0;
        for (face, triangle) in self.triangles.iter_mut().enumerate() {
            if patches.is_reversed[face] != (reversed_surplus[patches.leaders[face] as usize] > 0.0) {
                triangle.swap(1, 2);
                flipped += 1;
            }
        }
        flipped
    }
}

impl Patches {
    fn of(surface: &Surface, edges: &Edges) -> Self {
        // Each face has two members: 2k for its front, and 2k + 1 for its back.
        let mut faces = Groups::new(2 * surface.triangles.len());
        for sides in edges.iter() {
            let [a, b] = sides else { continue };
            // Neighbours that face the same way run along their edge in opposite directions.
            let clash = u32::from(a.ascends == b.ascends);
            // Joining a face's front to its own back would go all round a Möbius band.
            if faces.leader(2 * a.face) / 2 != faces.leader(2 * b.face) / 2 {
                faces.join(2 * a.face, 2 * b.face + clash);
                faces.join(2 * a.face + 1, 2 * b.face + 1 - clash);
            }
        }
        let fronts: Vec<u32> = (0..surface.triangles.len() as u32).map(|face| faces.leader(2 * face)).collect();
        Self {
            leaders: fronts.iter().map(|front| front / 2).collect(),
            is_reversed: fronts.iter().map(|front| front % 2 == 1).collect(),
        }
    }
}
