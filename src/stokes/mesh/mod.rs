//! Curved tetrahedra fitted to the disk.
//!
//! The mesh is a structured grid whose connectivity does not depend on the curvature, so it deforms
//! smoothly as the disk bends. Positions are homogeneous, x = P/w: near the disk w = 1, and a shell in
//! which w falls reaches a distant wall, or infinity, in a few layers.
//!
//! ```text
//!  . . . . . . . . . . . .     A slice at x2 = 0. Only the part x1 ≥ 0 is meshed.
//!  .     ___________     .
//!  .    /  _ _ _ _  \    .     ===  the disk, with its rim at o
//!  .   |  /  lid  \  |   .     _ _  the lid, which closes the disk's own tube
//!  .   | o    +    o |   .      +   the axis, on which the inner tubes end
//!  .   |  \\     //  |   .     ___  the skin: the outermost tube
//!  .    \   =====   /    .     . .  the shell, from the skin to the walls or to infinity
//!  .     \_________/     .
//!  . . . . . . . . . . . .
//! ```

mod cutaway;
mod dissection;
mod grid;
mod locate;
mod mirror;
mod pinch;
mod sheet;
mod shell;
mod slab;
#[cfg(test)]
mod tests;
mod tube;
mod walls;

use nalgebra::{Matrix4, Rotation3, Vector2, Vector4};

pub(crate) use self::cutaway::Cutaway;
pub(crate) use self::dissection::Dissection;
pub(crate) use self::locate::Locator;
use super::symmetry::Symmetry;
use crate::body::Shape;
use crate::quadrature::Barycentric;

/// The surfaces that a vertex lies on. An edge, face or node lies on those that its vertices share.
pub(crate) mod tag {
    pub const DISK: u16 = 1;
    pub const RIM: u16 = 1 << 1;
    /// The planes x1 = 0 and x2 = 0.
    pub const MIRROR: [u16; 2] = [1 << 2, 1 << 3];
    /// The two parts of the grid's outer surface, which the shell is built on.
    pub(super) const SKIN: [u16; 2] = [1 << 4, 1 << 5];
    /// The box's faces, low and high along each axis.
    pub const FACES: [[u16; 2]; 3] = [[1 << 6, 1 << 7], [1 << 8, 1 << 9], [1 << 10, 1 << 11]];
    pub const TOP: u16 = FACES[2][1];
    /// Every face but the top.
    pub const WALLS: u16 = 0b11111 << 6;
}

/// The corners that each edge of a tetrahedron joins.
pub(crate) const EDGES: [[usize; 2]; 6] = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];

#[derive(Clone, Debug)]
pub(crate) struct Vertex {
    pub at: Vector4<f64>,
    pub tags: u16,
    /// (s, y) on the flat sheet; meaningful on the disk.
    sheet: Vector2<f64>,
    /// χ: 1 in the torus around the rim, falling to 0 outside it.
    pub torus: f64,
}

/// A tetrahedron of positive orientation, with any corners on the rim first.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub corners: [usize; 4],
    /// The middle of each of [`EDGES`].
    midpoints: [Vector4<f64>; 6],
    /// The grid block it was cut from.
    block: [i32; 3],
    /// Whether it lies on the side of the disk that faces into the U.
    pub inside: bool,
}

/// What bounds the fluid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bounds {
    Unbounded,
    /// No-slip walls and a flat top without shear.
    Tank,
    /// Given velocity on the walls and given traction on top.
    OpenBox,
}

pub(crate) struct Mesh {
    pub shape: Shape,
    pub vertices: Vec<Vertex>,
    /// In the order of [`Self::dissection`].
    pub cells: Vec<Cell>,
    pub dissection: Dissection,
    pub bounds: Bounds,
    /// `None` for a quarter or a half in body axes; otherwise the whole tank in its own axes.
    pub tank_from_body: Option<Rotation3<f64>>,
    /// The number of cell edges along a quarter of the rim.
    pub rim_segments: usize,
}

/// Vertices and cells under construction.
#[derive(Default)]
struct Parts {
    vertices: Vec<Vertex>,
    cells: Vec<Cell>,
}

impl Parts {
    fn add_vertex(&mut self, vertex: Vertex) -> usize {
        self.vertices.push(vertex);
        self.vertices.len() - 1
    }
}

impl Mesh {
    /// Where a pinched sheet nearly closes at its narrow end, or curls tightly near the cone's apex, the cells there
    /// would fold.
    pub fn fits(shape: &Shape) -> bool {
        let towards_apex = shape.pinch() * shape.half_axes().y;
        let widest_wrap = if towards_apex > 0.6 { 0.2 } else { 1.0 - 0.4 * towards_apex };
        !shape.is_pinched() || shape.wrap() <= widest_wrap
    }

    pub fn new(shape: &Shape, density: f64, tank: Option<f64>, tank_from_body: Option<Rotation3<f64>>) -> Self {
        match tank {
            Some(side) => Self::tank(shape, density, side, tank_from_body),
            None => Self::unbounded(shape, density),
        }
    }

    /// A quarter of the unbounded fluid, or a half if the disk is pinched. `density` scales the number of cells in each direction.
    pub fn unbounded(shape: &Shape, density: f64) -> Self {
        let tube = tube::Tube::new(&shape.partly_pinched(0.0), density, f64::INFINITY);
        let mut parts = near_disk(&tube, shape, Symmetry::of(shape));
        shell::extend_to_infinity(&mut parts, density);
        Self::finish(shape, parts, Bounds::Unbounded, None, tube.sheet.rim_segments())
    }

    /// As much of a cubic tank around the upright disk, or the whole of it around a tilted one.
    pub fn tank(shape: &Shape, density: f64, side: f64, tank_from_body: Option<Rotation3<f64>>) -> Self {
        // A small tank squeezes the grid, and the coarsest one would fold.
        let tube = tube::Tube::new(
            &shape.partly_pinched(0.0),
            if side < 16.0 { density.max(1.0) } else { density },
            side / 2.0,
        );
        let symmetry = if tank_from_body.is_some() { Symmetry::Whole } else { Symmetry::of(shape) };
        let mut parts = near_disk(&tube, shape, symmetry);
        shell::extend_to_walls(&mut parts, density, side / 2.0, tube.ray_centre(), tank_from_body.unwrap_or_default());
        Self::finish(shape, parts, Bounds::Tank, tank_from_body, tube.sheet.rim_segments())
    }

    /// A quarter of the paper's validation box around the flat disk, with `level` times the coarsest cells each way.
    pub fn validation_box(level: usize) -> Self {
        let slab = slab::Slab::new(level);
        Self::finish(&Shape::FLAT, grid::build(&slab), Bounds::OpenBox, None, slab.sheet.rim_segments())
    }

    fn finish(
        shape: &Shape,
        parts: Parts,
        bounds: Bounds,
        tank_from_body: Option<Rotation3<f64>>,
        rim_segments: usize,
    ) -> Self {
        let Parts { vertices, mut cells } = parts;
        for cell in &mut cells {
            cell.put_first(|corner| vertices[corner].tags & tag::RIM != 0);
        }
        let dissection = Dissection::sorting(&mut cells, vertices.len());
        Self { shape: *shape, vertices, cells, dissection, bounds, tank_from_body, rim_segments }
    }

    pub fn symmetry(&self) -> Symmetry {
        if self.tank_from_body.is_some() { Symmetry::Whole } else { Symmetry::of(&self.shape) }
    }

    pub fn mesh_from_body(&self) -> Rotation3<f64> {
        self.tank_from_body.unwrap_or_default()
    }

    pub fn corners(&self, cell: &Cell) -> [&Vertex; 4] {
        cell.corners.map(|corner| &self.vertices[corner])
    }

    /// The homogeneous position of a point of a cell: quadratic, and corrected to follow the disk exactly.
    pub fn position(&self, cell: &Cell, point: Barycentric) -> Vector4<f64> {
        let corners = self.corners(cell);
        let quadratic = |weights: Barycentric| cell.quadratic(&corners, weights);
        if corners.iter().all(|corner| corner.tags & tag::DISK == 0) {
            return quadratic(point);
        }
        let Some((share, on_disk)) = part_on(tag::DISK, &corners, point) else { return quadratic(point) };
        let flat = |l: Barycentric| (0..4).map(|i| corners[i].sheet * l[i]).sum::<Vector2<f64>>();
        let mut sheet = flat(on_disk);
        if let Some((rim_share, on_rim)) = part_on(tag::RIM, &corners, on_disk) {
            let chord = flat(on_rim);
            sheet += rim_share.powi(2) * chord * (self.shape.rim_fraction(chord).recip() - 1.0);
        }
        let exact = (self.mesh_from_body() * self.shape.point(sheet)).push(1.0);
        // The correction is of third order, so its cubic extension into the cell is smooth.
        quadratic(point) + share.powi(3) * (exact - quadratic(on_disk))
    }
}

/// The grid inside the skin.
fn near_disk(tube: &tube::Tube, shape: &Shape, symmetry: Symmetry) -> Parts {
    let mut parts = grid::build(tube);
    if symmetry != Symmetry::Quarter {
        parts = mirror::unfolded(&parts, symmetry);
    }
    if shape.is_pinched() {
        pinch::apply(&mut parts, shape);
    }
    parts
}

/// A point's total weight on the corners with this tag, and its projection onto them.
fn part_on(tag: u16, corners: &[&Vertex; 4], point: Barycentric) -> Option<(f64, Barycentric)> {
    let kept: Barycentric = std::array::from_fn(|i| if corners[i].tags & tag != 0 { point[i] } else { 0.0 });
    let share: f64 = kept.iter().sum();
    (share > 1e-12).then(|| (share, kept.map(|l| l / share)))
}

impl Cell {
    /// Joins four corners, swapping two if homogeneous `reference` points show them to be in negative order.
    fn oriented(
        corners: [usize; 4],
        reference: [Vector4<f64>; 4],
        midpoint: impl Fn(usize, usize) -> Vector4<f64>,
        block: [i32; 3],
        inside: bool,
    ) -> Self {
        let mut cell = Self { corners, midpoints: EDGES.map(|[a, b]| midpoint(a, b)), block, inside };
        if Matrix4::from_columns(&reference).determinant() > 0.0 {
            cell.swap(2, 3);
        }
        cell
    }

    /// Interpolates between the corners and the edges' middles.
    fn quadratic(&self, corners: &[&Vertex; 4], l: Barycentric) -> Vector4<f64> {
        let mut sum = Vector4::zeros();
        for i in 0..4 {
            sum += corners[i].at * (l[i] * (2.0 * l[i] - 1.0));
        }
        for (&[a, b], middle) in EDGES.iter().zip(&self.midpoints) {
            sum += middle * (4.0 * l[a] * l[b]);
        }
        sum
    }

    fn midpoint(&self, a: usize, b: usize) -> Vector4<f64> {
        self.midpoints[a + b - usize::from(a.min(b) == 0)]
    }

    fn swap(&mut self, a: usize, b: usize) {
        let mut order = [0, 1, 2, 3];
        order.swap(a, b);
        self.midpoints = EDGES.map(|[i, j]| self.midpoint(order[i], order[j]));
        self.corners.swap(a, b);
    }

    /// Moves up to two chosen corners to the front and keeps the orientation.
    fn put_first(&mut self, chosen: impl Fn(usize) -> bool) {
        for place in 0..2 {
            if let Some(found) = (place..4).find(|&i| chosen(self.corners[i])).filter(|&i| i != place) {
                self.swap(place, found);
                self.swap(2, 3);
            }
        }
    }
}
