//! A surface's separate parts, and which of them are closed once their small holes are.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use nalgebra::Vector3;

use super::edges::{Edges, Groups};
use super::nearest::Finder;
use super::repair::Repairs;
use super::{Surface, Triangle, area_vector, centroid};

/// The share of a part's area that one hole, and all its holes together, may have if it is to count as closed.
const LARGEST_HOLE: f64 = 0.03;
const ALL_HOLES: f64 = 0.1;
/// Open edges this near each other are the two sides of a crack, in a surface whose box has the diagonal 1.
const CRACK_WIDTH: f64 = 2e-3;

#[derive(Clone, Default)]
pub(super) struct Part {
    pub area: f64,
    /// The integral of position over the area.
    pub area_moment: Vector3<f64>,
    /// Negative if its faces look inwards.
    pub volume: f64,
    pub volume_moment: Vector3<f64>,
    pub is_closed: bool,
}

/// Open edges that are joined end to end.
#[derive(Default)]
struct Opening {
    edges: Vec<[u32; 2]>,
    /// Without the cracks.
    length: f64,
}

impl Opening {
    /// That of a circle with the same perimeter, which unlike a projection is large for a twisted band too.
    fn area(&self) -> f64 {
        self.length * self.length / (4.0 * PI)
    }
}

impl Surface {
    /// Closes the small holes. Returns the parts, and each triangle's part.
    pub(super) fn parts(&mut self, edges: &Edges, repairs: &mut Repairs) -> (Vec<Part>, Vec<usize>) {
        let mut groups = Groups::new(self.vertices.len());
        for &[a, b, c] in &self.triangles {
            groups.join(a, b);
            groups.join(a, c);
        }
        let (mut parts, mut part_of_vertex) = (Vec::new(), vec![0; self.vertices.len()]);
        for vertex in 0..self.vertices.len() {
            let leader = groups.leader(vertex as u32) as usize;
            part_of_vertex[vertex] = if leader == vertex { parts.len() } else { part_of_vertex[leader] };
            parts.extend((leader == vertex).then(Part::default));
        }
        let mut owners: Vec<usize> = self.triangles.iter().map(|face| part_of_vertex[face[0] as usize]).collect();
        self.all_corners().zip(&owners).for_each(|(corners, &owner)| parts[owner].add(&corners));

        let openings = self.openings(edges);
        let owner_of = |opening: &Opening| part_of_vertex[opening.edges[0][0] as usize];
        let mut holes = vec![(0.0, 0.0); parts.len()];
        for opening in &openings {
            let (largest, all) = &mut holes[owner_of(opening)];
            *largest = opening.area().max(*largest);
            *all += opening.area();
        }
        for (part, (largest, all)) in parts.iter_mut().zip(holes) {
            part.is_closed = largest < LARGEST_HOLE * part.area && all < ALL_HOLES * part.area;
        }
        for opening in &openings {
            let owner = owner_of(opening);

            if parts[owner].is_closed {
                for face in self.close(opening) {
                    parts[owner].add(&self.corners(face));
                    owners.push(owner);
                }
                repairs.holes += 1;
            }
        }
        for part in &mut parts {
            // Two sheets back to back hold nothing.
            part.is_closed &= part.volume.abs() > 1e-7 * part.area.powf(1.5);
        }
        (parts, owners)
    }

    fn openings(&self, edges: &Edges) -> Vec<Opening> {
        let open: Vec<[u32; 2]> = edges.open().map(|side| side.ends(self)).collect();
        let segment = |&[from, to]: &[u32; 2]| [from, to, to].map(|vertex| self.vertices[vertex as usize]);
        let finder = Finder::new(open.iter().map(segment));
        let span = |edge: usize| segment(&open[edge])[1] - segment(&open[edge])[0];
        let is_crack = |edge: usize| {
            let runs_back = |other: usize| span(other).normalize().dot(&span(edge).normalize()) < -0.95;
            let middle = segment(&open[edge])[0] + 0.5 * span(edge);
            finder.nearest(middle, CRACK_WIDTH.min(0.05 * span(edge).norm()), runs_back).is_some()
        };
        let gaps: Vec<usize> = (0..open.len()).filter(|&edge| !is_crack(edge)).collect();
        let mut loops = Groups::new(self.vertices.len());
        gaps.iter().for_each(|&edge| loops.join(open[edge][0], open[edge][1]));
        let mut openings: BTreeMap<u32, Opening> = BTreeMap::new();
        for edge in gaps {
            let opening = openings.entry(loops.leader(open[edge][0])).or_default();
            opening.edges.push(open[edge]);
            opening.length += span(edge).norm();
        }
        openings.into_values().collect()
    }

    /// Adds a fan from the middle of an opening, and returns its faces.
    fn close(&mut self, opening: &Opening) -> std::ops::Range<usize> {
        let sum: Vector3<f64> = opening.edges.iter().map(|[from, _]| self.vertices[*from as usize]).sum();
        let (hub, first) = (self.vertices.len() as u32, self.triangles.len());
        self.vertices.push(sum / opening.edges.len() as f64);
        self.triangles.extend(opening.edges.iter().map(|&[from, to]| [to, from, hub]));
        first..self.triangles.len()
    }
}

impl Part {
    fn add(&mut self, corners: &Triangle) {
        let (area, middle) = (area_vector(corners), centroid(corners));
        self.area += area.norm();
        self.area_moment += area.norm() * middle;
        // The tetrahedron between the face and the origin.
        let volume = area.dot(&middle) / 3.0;
        self.volume += volume;
        self.volume_moment += 0.75 * volume * middle;
    }
}
