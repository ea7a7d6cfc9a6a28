//! Making one vertex of those that stand in one place.

use foldhash::HashMap;
use nalgebra::Vector3;

use super::Surface;
use super::edges::Edges;

/// Joins vertices that are exactly equal.
#[derive(Default)]
pub(super) struct Welder {
    pub vertices: Vec<Vector3<f64>>,
    places: HashMap<[u64; 3], u32>,
}

impl Welder {
    pub fn with_capacity(count: usize) -> Self {
        let mut welder = Self::default();
        welder.places.reserve(count);
        welder
    }

    pub fn index_of(&mut self, point: Vector3<f64>) -> u32 {
        // Adding zero makes −0 the same as 0.
        let key = [point.x, point.y, point.z].map(|coordinate| (coordinate + 0.0).to_bits());
        *self.places.entry(key).or_insert_with(|| {
            self.vertices.push(point);
            self.vertices.len() as u32 - 1
        })
    }
}

impl Surface {
    /// Joins vertices on open edges that only rounding keeps apart, and says how many went.
    pub(super) fn weld_seams(&mut self, edges: &Edges, gap: f64) -> usize {
        let mut open: Vec<u32> = edges.open().flat_map(|side| side.ends(self)).collect();
        open.sort_unstable();
        open.dedup();
        let mut targets: Vec<u32> = (0..self.vertices.len() as u32).collect();
        let mut cells: HashMap<[i64; 3], Vec<u32>> = HashMap::default();
        let cell_at = |point: Vector3<f64>| [point.x, point.y, point.z].map(|x| (x / (2.0 * gap)).floor() as i64);
        let mut joined = 0;
        for vertex in open {
            let point = self.vertices[vertex as usize];
            let towards = |corner: usize| Vector3::from_fn(|axis, _| if corner >> axis & 1 == 0 { -gap } else { gap });
            let mut near = (0..8).filter_map(|corner| cells.get(&cell_at(point + towards(corner)))).flatten();
            match near.find(|&&other| (self.vertices[other as usize] - point).norm() <= gap) {
                Some(&other) => {
                    targets[vertex as usize] = other;
                    joined += 1;
                }
                None => cells.entry(cell_at(point)).or_default().push(vertex),
            }
        }
        self.triangles.iter_mut().flatten().for_each(|vertex| *vertex = targets[*vertex as usize]);
        joined
    }
}
