//! Making one vertex of those that stand in one place.

use foldhash::HashMap;
use nalgebra::Vector3;

use super::edges::{Edges, Groups};
use super::rays::CONTACT;
use super::{Surface, area_vector};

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

/// A gap that is wider than this share of the edges beside it is part of the shape.
const EDGE_SHARE: f64 = 0.25;

/// What the faces at a vertex say about joining it to another.
#[derive(Clone, Copy)]
struct Corner {
    reach: f64,
    /// Of one of them.
    normal: Vector3<f64>,
}

impl Surface {
    /// Joins vertices on open edges that lie within each of the gaps in turn, and says how many went.
    pub(super) fn weld_seams(&mut self, edges: &Edges, gaps: &[f64]) -> usize {
        let mut open: Vec<[u32; 2]> = edges.open().map(|side| side.ends(self)).collect();
        if open.is_empty() {
            return 0;
        }
        let (mut corners, mut groups) = (self.vertex_corners(), Groups::new(self.vertices.len()));
        let mut joined = 0;
        for &gap in gaps {
            for cluster in self.clusters(&open, &corners, gap).into_iter().filter(|cluster| cluster.len() > 1) {
                let sum: Vector3<f64> = cluster.iter().map(|&vertex| self.vertices[vertex as usize]).sum();
                let reach = cluster.iter().map(|&vertex| corners[vertex as usize].reach).fold(f64::INFINITY, f64::min);
                cluster.iter().for_each(|&vertex| groups.join(cluster[0], vertex));
                let leader = groups.leader(cluster[0]) as usize;
                (self.vertices[leader], corners[leader].reach) = (sum / cluster.len() as f64, reach);
                joined += cluster.len() - 1;
            }
            for ends in &mut open {
                *ends = ends.map(|vertex| groups.leader(vertex));
                ends.sort_unstable();
            }
            open.sort_unstable();
            let alone = open.chunk_by(|a, b| a == b).filter(|same| same.len() == 1).map(|same| same[0]);
            open = alone.filter(|[from, to]| from != to).collect();
        }
        self.triangles.iter_mut().flatten().for_each(|vertex| *vertex = groups.leader(*vertex));
        joined
    }

    fn vertex_corners(&self) -> Vec<Corner> {
        let mut corners = vec![Corner { reach: f64::INFINITY, normal: Vector3::zeros() }; self.vertices.len()];
        for (triangle, points) in self.triangles.iter().zip(self.all_corners()) {
            let normal = area_vector(&points).try_normalize(0.0).unwrap_or_default();
            for (k, &vertex) in triangle.iter().enumerate() {
                let [one, other] = [1, 2].map(|step| (points[(k + step) % 3] - points[k]).norm());
                let corner = &mut corners[vertex as usize];
                *corner = Corner { reach: corner.reach.min(EDGE_SHARE * one.min(other)), normal };
            }
        }
        corners
    }

    /// The ends of some edges, gathered round the first of them that is near enough.
    fn clusters(&self, edges: &[[u32; 2]], corners: &[Corner], gap: f64) -> Vec<Vec<u32>> {
        let mut ends = edges.concat();
        ends.sort_unstable();
        ends.dedup();
        // The others had their turn at a narrower gap, and would crowd the cells.
        ends.retain(|&vertex| corners[vertex as usize].reach.max(CONTACT) > 0.1 * gap);
        let are_near = |pair: [u32; 2]| {
            let offset = self.vertices[pair[0] as usize] - self.vertices[pair[1] as usize];
            let (pair, distance) = (pair.map(|vertex| corners[vertex as usize]), offset.norm());
            // Faces that lie one above the other are the two sides of a thin wall.
            let is_across_wall = pair.iter().all(|corner| corner.normal.dot(&offset).abs() > 0.7 * distance);
            distance <= CONTACT || distance <= gap.min(pair[0].reach).min(pair[1].reach) && !is_across_wall
        };
        let mut clusters: Vec<Vec<u32>> = Vec::new();
        let mut cells: HashMap<[i64; 3], Vec<usize>> = HashMap::default();
        let cell_at = |point: Vector3<f64>| [point.x, point.y, point.z].map(|x| (x / (2.0 * gap)).floor() as i64);
        for vertex in ends {
            let point = self.vertices[vertex as usize];
            let towards = |corner: usize| Vector3::from_fn(|axis, _| if corner >> axis & 1 == 0 { -gap } else { gap });
            let mut near = (0..8).filter_map(|corner| cells.get(&cell_at(point + towards(corner)))).flatten();
            match near.find(|&&other| are_near([clusters[other][0], vertex])) {
                Some(&other) => clusters[other].push(vertex),
                None => {
                    cells.entry(cell_at(point)).or_default().push(clusters.len());
                    clusters.push(vec![vertex]);
                }
            }
        }
        clusters
    }
}
