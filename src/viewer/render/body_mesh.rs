//! The triangles of a body of any shape: smooth except at its creases, dimmer in its hollows, and with the disk's rim.

use std::f64::consts::{PI, TAU};

use nalgebra::Vector3;

use super::disk_mesh::{RIM_PLACE, Triangles};
use crate::body::{Detail, MeshBody};
use crate::picture::stage::Finish;
use crate::surface::{Surface, area_vector, centroid};

const RIM_RADIUS: f64 = 0.018;
/// Faces within 35° of each other are shaded as one curved surface.
const SMOOTH_COSINE: f64 = 0.82;
/// The hub of a fan needs no more for its normal.
const MOST_NEIGHBOURS: usize = 64;

impl Triangles {
    pub(super) fn body(&mut self, body: &MeshBody, finish: Finish) {
        let surface = match finish {
            Finish::Solid => body.surface(),
            Finish::Ghost => body.outline(Detail::Ghost),
            Finish::Distant => body.outline(Detail::Speck),
        };
        let areas: Vec<_> = surface.all_corners().map(|corners| area_vector(&corners)).collect();
        let normals = surface.normals();
        let mut neighbours = vec![Vec::new(); surface.vertices.len()];
        for (face, triangle) in surface.triangles.iter().enumerate() {
            triangle.iter().for_each(|&vertex| neighbours[vertex as usize].push(face));
        }
        let occluders = occluders(body);
        // Each vertex's copies so far, with their normals.
        let mut copies: Vec<Vec<(Vector3<f64>, u32)>> = vec![Vec::new(); surface.vertices.len()];
        for (face, triangle) in surface.triangles.iter().enumerate() {
            for vertex in triangle.map(|vertex| vertex as usize) {
                let around = neighbours[vertex].iter().take(MOST_NEIGHBOURS);
                let alike = around.filter(|&&other| normals[other].dot(&normals[face]) > SMOOTH_COSINE);
                let sum: Vector3<f64> = alike.map(|&other| areas[other]).sum();
                let normal = sum.try_normalize(0.0).or(areas[face].try_normalize(0.0)).unwrap_or(Vector3::z());
                let known = copies[vertex].iter().find(|(other, _)| *other == normal).map(|(_, index)| *index);
                let index = known.unwrap_or_else(|| {
                    let at = surface.vertices[vertex];
                    let (shade, opening) = shade(at, normal, &occluders);
                    let index = self.push(at, normal, opening, [shade as f32, at.y as f32]);
                    copies[vertex].push((normal, index));
                    index
                });
                self.indices.push(index);
            }
        }
        if finish != Finish::Distant && !body.is_solid() {
            self.open_edges(surface, &normals);
        }
    }

    fn open_edges(&mut self, surface: &Surface, normals: &[Vector3<f64>]) {
        const SIDES: u32 = 6;
        for (ends, face) in surface.rim() {
            let [from, to] = ends.map(|vertex| surface.vertices[vertex as usize]);
            let Some(outwards) = (to - from).cross(&normals[face]).try_normalize(0.0) else { continue };
            for side in 0..=SIDES {
                let (sin, cos) = (TAU * f64::from(side) / f64::from(SIDES)).sin_cos();
                let normal = outwards * cos + normals[face] * sin;
                let [start, end] =
                    [from, to].map(|at| self.push(at + RIM_RADIUS * normal, normal, Vector3::x(), RIM_PLACE));
                if side > 0 {
                    self.indices.extend([start - 2, end - 2, end, start - 2, end, start]);
                }
            }
        }
    }
}

/// The centres and area vectors of a few triangles that stand for the body. A solid blocks each ray twice.
fn occluders(body: &MeshBody) -> Vec<(Vector3<f64>, Vector3<f64>)> {
    let share = if body.is_solid() { 0.5 } else { 1.0 };
    let outline = body.outline(Detail::Glyph);
    // Large triangles would give their shade from their middles alone.
    let is_fine = outline.triangles.len() < body.surface().triangles.len();
    outline
        .all_corners()
        .filter(|_| is_fine)
        .map(|corners| (centroid(&corners), share * area_vector(&corners)))
        .collect()
}

/// The share of the surroundings that the rest of the body hides from a point, and the mean direction of the rest.
fn shade(at: Vector3<f64>, normal: Vector3<f64>, occluders: &[(Vector3<f64>, Vector3<f64>)]) -> (f64, Vector3<f64>) {
    // Two thirds of the normal is the mean direction with nothing hidden.
    let (mut shade, mut opening) = (0.0, 2.0 / 3.0 * normal);
    for (centre, area) in occluders {
        let (offset, squared) = (centre - at, (centre - at).norm_squared() + area.norm() + 1e-12);
        let hidden = offset.dot(&normal).max(0.0) * offset.dot(area).abs() / (PI * squared * squared);
        shade += hidden;
        opening -= hidden * offset / squared.sqrt();
    }
    (shade.min(1.0), opening.try_normalize(1e-6).unwrap_or(normal))
}
