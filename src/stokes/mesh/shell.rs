//! Layers of prisms along rays from the grid's skin, out to infinity or to the tank's walls.

use std::collections::HashMap;

use nalgebra::{Rotation3, Vector3, Vector4};

use super::sheet::scaled;
use super::walls::Walls;
use super::{Cell, Parts, Vertex, tag};

/// A triangle of the skin.
struct Base {
    /// In rising order. Splitting by vertex number makes neighbouring prisms agree on their diagonals.
    corners: [usize; 3],
    /// The middle of the edge opposite each corner.
    midpoints: [Vector3<f64>; 3],
    /// The block of the cell below, and the step in blocks from one layer to the next.
    block: Vector3<i32>,
    outwards: Vector3<i32>,
}

pub(super) fn extend_to_infinity(parts: &mut Parts, density: f64) {
    let layers = scaled(1.0, density);
    let mut shell = Shell::new(parts, Vector3::zeros());
    for base in shell.bases() {
        shell.add_prisms(&base, layers, |_, layer| 1.0 - layer as f64 / layers as f64, |_| 1.0);
    }
}

/// Turns the grid into the tank's axes and joins it to the walls along rays from `centre`, given in body axes.
pub(super) fn extend_to_walls(
    parts: &mut Parts,
    density: f64,
    half_side: f64,
    centre: Vector3<f64>,
    tank_from_body: Rotation3<f64>,
) {
    let turn = |point: &mut Vector4<f64>| *point = (tank_from_body * point.xyz()).push(point.w);
    parts.vertices.iter_mut().for_each(|vertex| turn(&mut vertex.at));
    parts.cells.iter_mut().flat_map(|cell| &mut cell.midpoints).for_each(turn);

    let walls = Walls { half_side, centre: tank_from_body * centre };
    let prisms = scaled((half_side / 2.0).ln() / 1.25 - 1.0, density).max(2);
    let mut shell = Shell::new(parts, walls.centre);
    for base in shell.bases() {
        // The prisms straighten on the way out, so that the last layer is cut from convex pieces.
        let w = |ray, layer| walls.w_at(ray).powf(layer as f64 / (prisms as f64 + 0.8));
        let below = shell.add_prisms(&base, prisms, w, |layer| 1.0 - layer as f64 / prisms as f64);
        shell.add_last_layer(&base, below, prisms, &walls);
    }
}

struct Shell<'a> {
    parts: &'a mut Parts,
    centre: Vector3<f64>,
    /// The vertex above each skin vertex in each layer.
    raised: HashMap<(usize, usize), usize>,
    on_walls: Vec<usize>,
}

impl<'a> Shell<'a> {
    fn new(parts: &'a mut Parts, centre: Vector3<f64>) -> Self {
        Self { parts, centre, raised: HashMap::new(), on_walls: Vec::new() }
    }

    fn bases(&self) -> Vec<Base> {
        let base = |cell: &Cell, mut face: [usize; 3]| {
            let shared =
                face.iter().fold(u16::MAX, |tags, &corner| tags & self.parts.vertices[cell.corners[corner]].tags);
            let outwards = [-Vector3::z(), Vector3::y() * cell.block[1].signum()]
                [tag::SKIN.iter().position(|skin| shared & skin != 0)?];
            face.sort_by_key(|&corner| cell.corners[corner]);
            let midpoints = [0, 1, 2].map(|k| cell.midpoint(face[(k + 1) % 3], face[(k + 2) % 3]).xyz());
            Some(Base {
                corners: face.map(|corner| cell.corners[corner]),
                midpoints,
                block: cell.block.into(),
                outwards,
            })
        };
        self.parts
            .cells
            .iter()
            .flat_map(|cell| [[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]].map(|face| base(cell, face)))
            .flatten()
            .collect()
    }

    fn ray(&self, skin_vertex: usize) -> Vector3<f64> {
        self.parts.vertices[skin_vertex].at.xyz() - self.centre
    }

    /// The point centre + ray/w.
    fn homogeneous(&self, ray: Vector3<f64>, w: f64) -> Vector4<f64> {
        (ray + self.centre * w).push(w)
    }

    /// `w` places each layer along a ray, and `bulge` is the share of the skin's curvature that it keeps.
    /// Returns the top triangle.
    fn add_prisms(
        &mut self,
        base: &Base,
        layers: usize,
        w: impl Fn(Vector3<f64>, usize) -> f64,
        bulge: impl Fn(usize) -> f64,
    ) -> [usize; 3] {
        let mut below = base.corners;
        for layer in 0..layers {
            let above = base.corners.map(|corner| {
                let start = &self.parts.vertices[corner];
                let tags = start.tags & (tag::MIRROR[0] | tag::MIRROR[1]);
                let vertex = Vertex {
                    at: self.homogeneous(self.ray(corner), w(self.ray(corner), layer + 1)),
                    tags,
                    ..start.clone()
                };
                *self.raised.entry((corner, layer)).or_insert_with(|| self.parts.add_vertex(vertex))
            });
            for lifted in 0..3 {
                let walk: [(usize, usize); 4] = std::array::from_fn(|i| if i <= lifted { (i, 0) } else { (i - 1, 1) });
                let curve = |a: usize, b: usize| match (walk[a], walk[b]) {
                    ((i, _), (j, _)) if i == j => Vector3::zeros(),
                    ((i, low), (j, high)) => {
                        let chord = 0.5 * (self.ray(base.corners[i]) + self.ray(base.corners[j])) + self.centre;
                        (base.midpoints[3 - i - j] - chord) * 0.5 * (bulge(layer + low) + bulge(layer + high))
                    }
                };
                let cell = self.cell(walk.map(|(k, step)| [below, above][step][k]), curve, base, layer);
                self.parts.cells.push(cell);
            }
            below = above;
        }
        below
    }

    /// Fills the convex piece between a flat triangle and the walls, whose edges and corners may cut across it,
    /// with a cone from the triangle's first corner.
    fn add_last_layer(&mut self, base: &Base, below: [usize; 3], layer: usize, walls: &Walls) {
        let rays = base.corners.map(|corner| self.ray(corner));
        let (mut triangles, mut far_side) = (Vec::new(), Vec::new());
        for polygon in walls.pieces(rays) {
            let mut corners: Vec<usize> = polygon.iter().map(|&ray| self.wall_vertex(ray, walls, base)).collect();
            let on_far_side = polygon
                .iter()
                .zip(&corners)
                .filter(|(ray, _)| rays[1].cross(&rays[2]).normalize().dot(ray).abs() < Walls::TOLERANCE);
            far_side.extend(on_far_side.map(|(ray, &corner)| ((ray - rays[1]).norm(), corner)));
            corners.dedup();
            triangles.extend(
                corners
                    .windows(2)
                    .skip(1)
                    .filter(|pair| pair[1] != corners[0])
                    .map(|pair| [corners[0], pair[0], pair[1]]),
            );
        }
        far_side.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut far_side: Vec<usize> = far_side.into_iter().map(|(_, corner)| corner).chain([below[2]]).collect();
        far_side.dedup();
        triangles.extend(far_side.windows(2).map(|pair| [below[1], pair[0], pair[1]]));
        for [a, b, c] in triangles {
            let cell = self.cell([below[0], a, b, c], |_, _| Vector3::zeros(), base, layer);
            self.parts.cells.push(cell);
        }
    }

    fn wall_vertex(&mut self, ray: Vector3<f64>, walls: &Walls, base: &Base) -> usize {
        let at = self.homogeneous(ray, walls.w_at(ray));
        let known = self
            .on_walls
            .iter()
            .copied()
            .find(|&vertex| (self.parts.vertices[vertex].at - at).norm() < Walls::TOLERANCE);
        known.unwrap_or_else(|| {
            let starts = base.corners.map(|corner| &self.parts.vertices[corner]);
            let on_mirror = |&plane: &usize| {
                at[plane].abs() < Walls::TOLERANCE && starts.iter().any(|start| start.tags & tag::MIRROR[plane] != 0)
            };
            let tags = (0..2).filter(on_mirror).fold(walls.tags_at(ray), |tags, plane| tags | tag::MIRROR[plane]);
            let vertex = self.parts.add_vertex(Vertex { at, tags, ..starts[0].clone() });
            self.on_walls.push(vertex);
            vertex
        })
    }

    /// `curve` is how far the middle of each edge lies from its chord.
    fn cell(
        &self,
        corners: [usize; 4],
        curve: impl Fn(usize, usize) -> Vector3<f64>,
        base: &Base,
        layer: usize,
    ) -> Cell {
        let points = corners.map(|corner| self.parts.vertices[corner].at);
        let midpoint = |a: usize, b: usize| 0.5 * (points[a] + points[b]) + curve(a, b).push(0.0);
        Cell::oriented(corners, points, midpoint, (base.block + base.outwards * (layer as i32 + 1)).into(), false)
    }
}
