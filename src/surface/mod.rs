//! Surfaces made of triangles: reading, repairing, weighing and simplifying them. There is no fluid here.

#[cfg(target_arch = "wasm32")]
mod cpp_memory;
mod edges;
mod holes;
mod interior;
mod likeness;
mod lines;
mod mass;
mod nearest;
mod obj;
mod patches;
mod rays;
mod repair;
mod roles;
mod simplify;
mod stitch;
mod stl;
#[cfg(test)]
mod tests;
mod three_mf;
mod trim;
mod volume;
mod weld;

use std::path::Path;

use nalgebra::Vector3;

pub(crate) use self::likeness::Likeness;
pub(crate) use self::mass::{Substance, TakenAs, Weighed};
pub(crate) use self::nearest::Finder;
pub(crate) use self::simplify::Simplified;
use crate::error::{Result, require};
use crate::files::{MEGABYTE, read_bytes};

const LARGEST_FILE: u64 = 250 * MEGABYTE;
const MOST_TRIANGLES: usize = 5_000_000;

pub(crate) type Triangle = [Vector3<f64>; 3];

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Surface {
    pub vertices: Vec<Vector3<f64>>,
    pub triangles: Vec<[u32; 3]>,
}

impl Surface {
    pub const EXTENSIONS: &[&str] = &["stl", "obj", "3mf"];

    pub fn is_named_by(path: &Path) -> bool {
        Self::EXTENSIONS.iter().any(|extension| has_extension(path, extension))
    }

    /// A file's triangles as they stand, and what was assumed in reading them.
    pub fn read(path: &Path) -> Result<(Self, Vec<String>)> {
        require!(
            Self::is_named_by(path),
            "{} is neither an STL nor an OBJ nor a 3MF file; export it as one",
            path.display()
        );
        let bytes = read_bytes(path, "mesh", LARGEST_FILE)?;
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        Self::parse(&bytes, &extension).map_err(|error| error.within(path.display()))
    }

    fn parse(bytes: &[u8], extension: &str) -> Result<(Self, Vec<String>)> {
        require!(!bytes.trim_ascii().is_empty(), "the file is empty; export the mesh again");
        let (surface, remarks) = match extension {
            "obj" => (obj::parse(bytes)?, Vec::new()),
            "3mf" => three_mf::parse(bytes)?,
            _ => (stl::parse(bytes)?, Vec::new()),
        };
        require!(!surface.triangles.is_empty(), "the file has no faces; export a surface, not points or curves");
        Ok((surface, remarks))
    }

    pub fn from_triangles(triangles: impl IntoIterator<Item = Triangle>) -> Self {
        let mut welder = weld::Welder::default();
        let triangles = triangles.into_iter().map(|corners| corners.map(|corner| welder.index_of(corner))).collect();
        Self { triangles, vertices: welder.vertices }
    }

    pub fn corners(&self, face: usize) -> Triangle {
        self.triangles[face].map(|vertex| self.vertices[vertex as usize])
    }

    pub fn all_corners(&self) -> impl ExactSizeIterator<Item = Triangle> {
        (0..self.triangles.len()).map(|face| self.corners(face))
    }

    /// Zero for a triangle with no area.
    pub fn normals(&self) -> Vec<Vector3<f64>> {
        self.all_corners().map(|corners| area_vector(&corners).try_normalize(0.0).unwrap_or_default()).collect()
    }

    pub fn area(&self) -> f64 {
        self.all_corners().map(|corners| area_vector(&corners).norm()).sum()
    }

    /// Points that are evenly spread over some faces, each with its face's normal.
    fn spread_points(&self, faces: &[u32], count: usize) -> Vec<(Vector3<f64>, Vector3<f64>)> {
        // Steps by the plastic number's powers fill a square evenly.
        const STEPS: [f64; 2] = [0.754_877_666_246_692_7, 0.569_840_290_998_053_2];
        let each = self.corners_of(faces).map(|corners| area_vector(&corners).norm()).sum::<f64>() / count as f64;
        let (mut points, mut covered) = (Vec::new(), 0.5 * each);
        for corners in self.corners_of(faces) {
            let area = area_vector(&corners);
            covered += area.norm();
            while covered > each * (points.len() + 1) as f64 {
                let [u, v] = STEPS.map(|step| (0.5 + step * points.len() as f64).fract());
                let shares = if u + v > 1.0 { [u + v - 1.0, 1.0 - u, 1.0 - v] } else { [1.0 - u - v, u, v] };
                points.push((nearest::point_at(&corners, shares), area.normalize()));
            }
        }
        points
    }

    pub fn mapped(mut self, map: impl Fn(Vector3<f64>) -> Vector3<f64>) -> Self {
        self.vertices.iter_mut().for_each(|vertex| *vertex = map(*vertex));
        self
    }

    /// The mirror image in x1 = 0, still facing the same side of itself.
    pub fn mirrored(mut self) -> Self {
        self.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
        self.mapped(|vertex| Vector3::new(-vertex.x, vertex.y, vertex.z))
    }

    /// Drops the vertices that no triangle uses.
    fn compact(&mut self) {
        let mut places = vec![u32::MAX; self.vertices.len()];
        let mut kept = Vec::new();
        for vertex in self.triangles.iter_mut().flatten() {
            let place = &mut places[*vertex as usize];
            if *place == u32::MAX {
                *place = kept.len() as u32;
                kept.push(self.vertices[*vertex as usize]);
            }
            *vertex = *place;
        }
        self.vertices = kept;
    }

    /// Keeps the triangles whose numbers pass, and says how many went.
    fn retain(&mut self, keeps: impl Fn(usize) -> bool) -> usize {
        let before = self.triangles.len();
        let mut faces = 0..;
        self.triangles.retain(|_| faces.next().is_some_and(&keeps));
        before - self.triangles.len()
    }
}

/// Along the normal, and as long as the area.
pub(crate) fn area_vector([a, b, c]: &Triangle) -> Vector3<f64> {
    0.5 * (b - a).cross(&(c - a))
}

pub(crate) fn centroid([a, b, c]: &Triangle) -> Vector3<f64> {
    (a + b + c) / 3.0
}

/// The lowest and highest corner of the box round some points.
pub(crate) fn bounds(points: impl IntoIterator<Item = Vector3<f64>>) -> [Vector3<f64>; 2] {
    let nothing = [Vector3::repeat(f64::INFINITY), Vector3::repeat(f64::NEG_INFINITY)];
    points.into_iter().fold(nothing, |[low, high], point| [low.inf(&point), high.sup(&point)])
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

fn require_room_for(triangles: usize) -> Result<()> {
    require!(triangles <= MOST_TRIANGLES, "the mesh is over the limit of 5 million triangles; export it more coarsely");
    Ok(())
}

/// The next three words as a point. A decimal comma is read as a point, as some exporters follow the system's language.
fn read_point<'a>(words: &mut impl Iterator<Item = &'a str>) -> Result<Vector3<f64>> {
    let mut point = Vector3::zeros();
    for coordinate in point.iter_mut() {
        let word = words.next().unwrap_or_default();
        require!(
            !word.is_empty(),
            "a vertex has fewer than three coordinates; the file may be cut off, so export it again"
        );
        *coordinate = word.parse().or_else(|_| word.replace(',', ".").parse()).unwrap_or(f64::NAN);
        require!(coordinate.is_finite(), "the coordinate `{word:.30}` is not a finite number; export the mesh again");
    }
    Ok(point)
}
