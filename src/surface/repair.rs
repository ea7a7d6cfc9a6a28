//! Mending the triangles that CAD programs and scanners write.

use rayon::prelude::*;

use super::Surface;
use super::edges::Edges;
use super::rays::CONTACT;

/// Cracks are joined from the narrowest up, so that a thin wall's own cracks close before its two sides can meet.
/// The surface's box has the diagonal 1.
const CRACK_WIDTHS: [f64; 4] = [CONTACT, 1e-4, 5e-4, 2e-3];

/// How much of each kind was mended.
#[derive(Default)]
pub(super) struct Repairs {
    pub degenerate: usize,
    pub doubled: usize,
    pub joined: usize,
    pub flipped: usize,
    pub buried: usize,
    pub holes: usize,
}

impl Repairs {
    pub fn sentence(&self) -> Option<String> {
        let kinds = [
            (self.degenerate, "dropped", "face", " with no area"),
            (self.doubled, "dropped", "doubled face", ""),
            (self.buried, "cut away", "face", " inside the solid"),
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

impl Surface {
    /// Leaves each face once, and joins the corners that cracks keep apart.
    pub(super) fn repair(&mut self, repairs: &mut Repairs) -> Edges {
        self.drop_useless_faces(repairs);
        let edges = Edges::of(self);
        repairs.joined = self.weld_seams(&edges, &CRACK_WIDTHS);
        if repairs.joined == 0 {
            return edges;
        }
        self.drop_useless_faces(repairs);
        self.compact();
        Edges::of(self)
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
}
