//! The disk's triangles: a sheet, and a round rim that gives it an edge to see.

use std::f64::consts::{PI, TAU};

use bytemuck::{Pod, Zeroable};
use nalgebra::{Vector2, Vector3};

use crate::body::{Body, Shape};
use crate::picture::stage::Finish;

/// In disk radii.
const RIM_RADIUS: f64 = 0.026;
/// A place off the flat disk, by which the shader knows the rim.
pub(super) const RIM_PLACE: [f32; 2] = [2.0, 0.0];

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct BodyVertex {
    position: [f32; 3],
    normal: [f32; 3],
    /// Along the bend. For another body, towards where it is open to the light.
    tangent: [f32; 3],
    /// On the flat disk, scaled to the unit circle. For another body, its shade and its x2.
    place: [f32; 2],
}

#[derive(Default)]
pub(super) struct Triangles {
    pub vertices: Vec<BodyVertex>,
    pub indices: Vec<u32>,
}

pub(super) fn body_triangles(body: &Body, finish: Finish) -> Triangles {
    let mut triangles = Triangles::default();
    match body {
        Body::Mesh(mesh) => triangles.body(mesh, finish),
        Body::Disk(shape) if finish == Finish::Distant => triangles.sheet(shape, 8, 1),
        Body::Disk(shape) => {
            triangles.sheet(shape, 40, if shape.is_pinched() { 12 } else { 2 });
            triangles.rim(shape);
        }
    }
    triangles
}

impl Triangles {
    pub fn push(&mut self, at: Vector3<f64>, normal: Vector3<f64>, tangent: Vector3<f64>, place: [f32; 2]) -> u32 {
        let [position, normal, tangent] = [at, normal, tangent].map(|vector| vector.cast::<f32>().into());
        self.vertices.push(BodyVertex { position, normal, tangent, place });
        self.vertices.len() as u32 - 1
    }

    /// Strips along the U's axis, anticlockwise from inside it.
    fn sheet(&mut self, shape: &Shape, strips: u32, pieces: u32) {
        self.grid(shape, strips, pieces, |strip, piece| {
            let (sin, cos) = (PI * strip).sin_cos();
            let place = Vector2::new(cos, sin * (2.0 * piece - 1.0));
            let sheet = place.component_mul(&shape.half_axes());
            (sheet, Vector3::zeros(), shape.normal(sheet), place.map(|x| x as f32).into())
        });
    }

    fn rim(&mut self, shape: &Shape) {
        self.grid(shape, 80, 6, |along, round| {
            let sheet = shape.rim(TAU * along);
            let outwards = (shape.point(1.001 * sheet) - shape.point(sheet)).normalize();
            let (sin, cos) = (TAU * round).sin_cos();
            let normal = outwards * cos + shape.normal(sheet) * sin;
            (sheet, normal * RIM_RADIUS, normal, RIM_PLACE)
        });
    }

    /// `corner` takes shares along the rows and columns, and gives a point of the sheet, an offset from there, the
    /// normal and the place.
    fn grid(
        &mut self,
        shape: &Shape,
        rows: u32,
        columns: u32,
        corner: impl Fn(f64, f64) -> (Vector2<f64>, Vector3<f64>, Vector3<f64>, [f32; 2]),
    ) {
        for row in 0..=rows {
            for column in 0..=columns {
                let (sheet, offset, normal, place) =
                    corner(f64::from(row) / f64::from(rows), f64::from(column) / f64::from(columns));
                let here = self.push(shape.point(sheet) + offset, normal, shape.tangents(sheet)[0], place);
                if row > 0 && column > 0 {
                    let above = here - columns - 1;
                    self.indices.extend([above - 1, above, here, above - 1, here, here - 1]);
                }
            }
        }
    }
}
