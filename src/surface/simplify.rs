//! Fewer triangles for the same shape.
//!
//! meshoptimizer chooses the vertices to keep. They lie on the surface, so a convex body would shrink, and its drag with
//! it. They are therefore moved until the distance d from the old surface to the new one is zero on average everywhere.
//! What is left acts as roughness, whose effect is of second order: it goes as |d| times the slope between the two.

use meshopt::SimplifyOptions;
use nalgebra::{Matrix3, Vector3};
use rayon::prelude::*;

use super::nearest::{Finder, point_at};
use super::{Surface, Triangle, area_vector};

const SAMPLES_PER_TRIANGLE: usize = 6;
const FITTING_STEPS: usize = 2;
/// A rim or a crease counts as a band of this width, because the fluid's force gathers there.
const EDGE_WIDTH: f64 = 0.05;
/// A face or an edge with no like one this near has been smoothed away.
const REACH: f64 = 0.02;

pub(crate) struct Simplified {
    pub surface: Surface,
    /// For each triangle, the mean of |d| times the slope.
    pub roughness: Vec<f64>,
}

/// A point of the old surface.
struct SurfacePoint {
    at: Vector3<f64>,
    normal: Vector3<f64>,
    /// The direction of the sharp edge that it lies on, or zero.
    along: Vector3<f64>,
    weight: f64,
}

/// A sample, and the place on the new surface that stands for it.
struct Match {
    face: usize,
    vertices: [u32; 3],
    shares: [f64; 3],
    offset: Vector3<f64>,
    /// Projects on the directions in which the offset counts.
    across: Matrix3<f64>,
    slope: f64,
    weight: f64,
}

impl Surface {
    /// About `count` triangles with vertices of this surface: enough for a picture.
    pub fn thinned(&self, count: usize) -> Self {
        if self.triangles.len() <= count {
            return self.clone();
        }
        let stretch = self.fattening();
        let points: Vec<[f32; 3]> = self.vertices.iter().map(|vertex| (stretch * vertex).cast().into()).collect();
        let corners = self.triangles.as_flattened();
        let mut kept =
            meshopt::simplify_decoder(corners, &points, 3 * count, 1.0, SimplifyOptions::PreserveFolds, None);
        // Many small parts or handles cannot be thinned edge by edge.
        if kept.len() > 6 * count {
            kept = meshopt::simplify_sloppy_decoder(&kept, &points, 3 * count, 1.0, None);
        }
        let mut thinned = Self { vertices: self.vertices.clone(), triangles: kept.as_chunks().0.to_vec() };
        if thinned.area() == 0.0 {
            thinned.triangles = self.triangles.iter().copied().step_by(self.triangles.len().div_ceil(count)).collect();
        }
        thinned.compact();
        thinned
    }

    /// About `count` triangles that stand for this surface, whose size is about 1, in a flow.
    pub fn simplified(&self, count: usize) -> Simplified {
        if self.triangles.len() <= count {
            return Simplified { surface: self.clone(), roughness: vec![0.0; self.triangles.len()] };
        }
        let (mut surface, (on_faces, on_edges)) = rayon::join(
            || self.thinned(count),
            || (self.face_samples(SAMPLES_PER_TRIANGLE * count), self.edge_samples(count)),
        );
        let mut matches = Vec::new();
        for _ in 0..FITTING_STEPS {
            matches = surface.face_matches(&on_faces);
            matches.extend(surface.edge_matches(&on_edges));
            surface.close_gaps(&mut matches);
        }
        let mut roughness = vec![0.0; surface.triangles.len()];
        for found in &matches {
            let area = area_vector(&surface.corners(found.face)).norm().max(found.weight);
            roughness[found.face] += found.weight * (found.across * found.offset).norm() * found.slope / area;
        }
        Simplified { surface, roughness }
    }

    /// A linear map that makes a slender body stout. A small dent matters more to such a body, and would be lost in
    /// the simplifier's single precision.
    fn fattening(&self) -> Matrix3<f64> {
        const MOST_FLATNESS: f64 = 16.0;
        let samples = self.face_samples(2000);
        let mean = samples.iter().map(|sample| sample.at).sum::<Vector3<f64>>() / samples.len() as f64;
        let squares = samples.iter().map(|sample| (sample.at - mean) * (sample.at - mean).transpose());
        let eigen = squares.sum::<Matrix3<f64>>().symmetric_eigen();
        let sizes = eigen.eigenvalues.map(|square| square.max(1e-12).sqrt());
        let middle = sizes.sum() - sizes.max() - sizes.min();
        let stretches = sizes
            .map(|size| if size < middle { (middle / size).min(MOST_FLATNESS).sqrt() / middle } else { size.recip() });
        Matrix3::from_diagonal(&stretches) * eigen.eigenvectors.transpose()
    }

    /// Evenly spread over the area.
    fn face_samples(&self, count: usize) -> Vec<SurfacePoint> {
        let (faces, weight): (Vec<u32>, _) = ((0..self.triangles.len() as u32).collect(), self.area() / count as f64);
        let sample = |(at, normal)| SurfacePoint { at, normal, along: Vector3::zeros(), weight };
        self.spread_points(&faces, count).into_iter().map(sample).collect()
    }

    /// Each sharp side as its face and its two vertices.
    fn sharp_edges(&self) -> Vec<(usize, [u32; 2])> {
        let mut edges = Vec::new();
        for (face, (sharp, triangle)) in self.sharp_sides().into_iter().zip(&self.triangles).enumerate() {
            edges.extend((0..3).filter(|&k| sharp[k]).map(|k| (face, [triangle[k], triangle[(k + 1) % 3]])));
        }
        edges
    }

    /// Evenly spread along the sharp edges.
    fn edge_samples(&self, triangles: usize) -> Vec<SurfacePoint> {
        let ends = |ends: [u32; 2]| ends.map(|vertex| self.vertices[vertex as usize]);
        let edges: Vec<_> = self.sharp_edges().into_iter().map(|(face, edge)| (face, ends(edge))).collect();
        let length: f64 = edges.iter().map(|(_, [from, to])| (to - from).norm()).sum();
        let normals = self.normals();
        let step = length / (3 * triangles) as f64;
        // The creases all over a noisy scan must not outweigh its faces.
        let weight = step * EDGE_WIDTH.min(self.area() / length);
        let (mut samples, mut next) = (Vec::new(), 0.5 * step);
        for (face, [from, to]) in edges {
            let (length, along) = ((to - from).norm(), (to - from).normalize());
            while next < length {
                samples.push(SurfacePoint { at: from + next * along, normal: normals[face], along, weight });
                next += step;
            }
            next -= length;
        }
        samples
    }

    fn face_matches(&self, samples: &[SurfacePoint]) -> Vec<Match> {
        let finder = Finder::new(self.all_corners());
        let normals = self.normals();
        let matched = |sample: &SurfacePoint| {
            // The nearest face of a thin solid may be its other side.
            let found = finder.nearest(sample.at, REACH, |face| normals[face].dot(&sample.normal) > 0.0);
            let found = found.or_else(|| finder.nearest(sample.at, f64::INFINITY, |_| true))?;
            let offset = sample.at - found.point_of(&self.corners(found.index));
            let is_lost = found.distance > REACH && offset.cross(&sample.normal).norm() > 0.5 * found.distance;
            let across = if is_lost { offset / found.distance } else { sample.normal };
            Some(Match {
                face: found.index,
                vertices: self.triangles[found.index],
                shares: found.shares,
                offset,
                across: across * across.transpose(),
                slope: if is_lost { 1.0 } else { (normals[found.index] - sample.normal).norm().min(1.0) },
                weight: sample.weight,
            })
        };
        samples.par_iter().filter_map(matched).collect()
    }

    fn edge_matches(&self, samples: &[SurfacePoint]) -> Vec<Match> {
        let edges = self.sharp_edges();
        let segment = |[from, to]: [u32; 2]| [from, to, to].map(|vertex| self.vertices[vertex as usize]);
        let finder = Finder::new(edges.iter().map(|&(_, ends)| segment(ends)));
        let direction = |[from, to, _]: Triangle| (to - from).try_normalize(0.0).unwrap_or_default();
        let directions: Vec<_> = edges.iter().map(|&(_, ends)| direction(segment(ends))).collect();
        let normals = self.normals();
        let matched = |sample: &SurfacePoint| {
            let is_alike = |edge: usize| {
                directions[edge].dot(&sample.along) > 0.9 && normals[edges[edge].0].dot(&sample.normal) > 0.8
            };
            let found = finder.nearest(sample.at, REACH, is_alike)?;
            let ((face, [from, to]), along) = (edges[found.index], directions[found.index]);
            // A chord strays little from its arc, and runs beside it.
            let [start, end, _] = segment([from, to]);
            if found.distance > 0.1 * (end - start).norm() || found.shares[0] * (1.0 - found.shares[0]) == 0.0 {
                return None;
            }
            Some(Match {
                face,
                vertices: [from, to, to],
                shares: found.shares,
                offset: sample.at - point_at(&segment([from, to]), found.shares),
                across: Matrix3::identity() - along * along.transpose(),
                slope: (along - sample.along).norm(),
                weight: sample.weight,
            })
        };
        samples.par_iter().filter_map(matched).collect()
    }

    /// Moves each vertex by the mean offset around it, a few times over, and leaves the matches with what remains.
    fn close_gaps(&mut self, matches: &mut [Match]) {
        const SWEEPS: usize = 2;
        // Holds a vertex back in directions that its matches say little about.
        const DAMPING: f64 = 0.03;
        for _ in 0..SWEEPS {
            let mut sums = vec![(Matrix3::zeros(), Vector3::zeros()); self.vertices.len()];
            for found in matches.iter() {
                for (vertex, share) in found.vertices.into_iter().zip(found.shares) {
                    let (stiffness, pull) = &mut sums[vertex as usize];
                    *stiffness += found.weight * share * found.across;
                    *pull += found.weight * share * found.across * found.offset;
                }
            }
            let shift = |(stiffness, pull): &(Matrix3<f64>, Vector3<f64>)| {
                let damped = stiffness + Matrix3::identity() * DAMPING * stiffness.trace();
                damped.cholesky().map(|factors| factors.solve(pull)).unwrap_or_default()
            };
            let shifts: Vec<Vector3<f64>> = sums.iter().map(shift).collect();
            self.vertices.iter_mut().zip(&shifts).for_each(|(vertex, shift)| *vertex += shift);
            for found in matches.iter_mut() {
                found.offset -= point_at(&found.vertices.map(|vertex| shifts[vertex as usize]), found.shares);
            }
        }
    }
}
