//! The disk's triangles: a sheet, and a round rim that gives it an edge to see.

use std::f64::consts::{PI, TAU};

use bevy::asset::RenderAssetUsages;
use bevy::mesh::{Indices, Mesh, PrimitiveTopology};
use nalgebra::{Vector2, Vector3};

use crate::body::{Body, Shape};
use crate::picture::stage::Finish;

/// In disk radii.
const RIM_RADIUS: f64 = 0.026;
/// A place off the flat disk, by which the shader knows the rim.
pub(super) const RIM_PLACE: [f32; 2] = [2.0, 0.0];

#[derive(Default)]
pub(super) struct Vertices {
    positions: Vec<[f32; 3]>,
    normals: Vec<[f32; 3]>,
    /// Along the bend. For another body, towards where it is open to the light.
    tangents: Vec<[f32; 4]>,
    /// On the flat disk, scaled to the unit circle. For another body, its shade and its x2.
    places: Vec<[f32; 2]>,
    pub indices: Vec<u32>,
}

pub(super) fn disk_mesh(body: &Body, finish: Finish) -> Mesh {
    let mut vertices = Vertices::default();
    match body {
        Body::Mesh(mesh) => vertices.body(mesh, finish),
        Body::Disk(shape) if finish == Finish::Distant => vertices.sheet(shape, 8, 1),
        Body::Disk(shape) => {
            vertices.sheet(shape, 40, if shape.is_pinched() { 12 } else { 2 });
            vertices.rim(shape);
        }
    }
    Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, vertices.positions)
        .with_inserted_attribute(Mesh::ATTRIBUTE_NORMAL, vertices.normals)
        .with_inserted_attribute(Mesh::ATTRIBUTE_TANGENT, vertices.tangents)
        .with_inserted_attribute(Mesh::ATTRIBUTE_UV_0, vertices.places)
        .with_inserted_indices(Indices::U32(vertices.indices))
}

impl Vertices {
    pub fn push(&mut self, at: Vector3<f64>, normal: Vector3<f64>, tangent: Vector3<f64>, place: [f32; 2]) -> u32 {
        self.positions.push(at.cast().into());
        self.normals.push(normal.cast().into());
        self.tangents.push(tangent.cast().push(1.0).into());
        self.places.push(place);
        self.positions.len() as u32 - 1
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
