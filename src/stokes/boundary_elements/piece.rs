//! A flat, convex part of one triangle.

use nalgebra::Vector3;

use crate::surface::{Simplified, Triangle, area_vector};

/// Smaller pieces are left out.
const NO_AREA: f64 = 1e-14;

#[derive(Clone)]
pub(super) struct Piece {
    pub corners: Vec<Vector3<f64>>,
    /// Whether the side that starts at each corner lies on a rim or a crease.
    sharp: Vec<bool>,
    pub normal: Vector3<f64>,
    pub area: f64,
    /// See [`Simplified::roughness`].
    pub roughness: f64,
}

/// Corners in order round it. A triangle has its last one twice.
#[derive(Clone, Copy)]
pub(super) struct Quad(pub [Vector3<f64>; 4]);

impl Piece {
    pub fn all_of(geometry: &Simplified) -> Vec<Self> {
        let faces = geometry.surface.all_corners().zip(geometry.surface.sharp_sides()).zip(&geometry.roughness);
        let piece = |((corners, sharp), &roughness): ((Triangle, [bool; 3]), &f64)| {
            let area = area_vector(&corners);
            let normal = area.try_normalize(NO_AREA)?;
            Some(Self { corners: corners.into(), sharp: sharp.into(), normal, area: area.norm(), roughness })
        };
        faces.filter_map(piece).collect()
    }

    /// A convex quadrilateral with no sharp side.
    pub fn flat([a, b, c, d]: [Vector3<f64>; 4]) -> Self {
        let area = 0.5 * (c - a).cross(&(d - b));
        let (normal, area) = (area.normalize(), area.norm());
        Self { corners: vec![a, b, c, d], sharp: vec![false; 4], normal, area, roughness: 0.0 }
    }

    pub fn triangles(&self) -> impl Iterator<Item = Triangle> {
        self.corners[1..].windows(2).map(|side| [self.corners[0], side[0], side[1]])
    }

    pub fn quads(&self) -> impl Iterator<Item = Quad> {
        let (corners, count) = (&self.corners, self.corners.len());
        // A lone triangle's doubled corner goes opposite its shortest side, so that a sliver's rule runs along it.
        let side_length = |start: usize| (corners[(start + 1) % count] - corners[start]).norm_squared();
        let first = (0..count).min_by(|&a, &b| side_length(a).total_cmp(&side_length(b))).unwrap_or(0);
        let corner = move |step: usize| corners[(first + step.min(count - 1)) % count];
        (1..count - 1).step_by(2).map(move |step| Quad([corner(0), corner(step), corner(step + 1), corner(step + 2)]))
    }

    pub fn sharp_sides(&self) -> impl Iterator<Item = [Vector3<f64>; 2]> {
        let count = self.corners.len();
        (0..count)
            .filter(|&start| self.sharp[start])
            .map(move |start| [start, (start + 1) % count].map(|k| self.corners[k]))
    }

    /// The parts where a function, given at the corners and linear along the sides, is negative and positive.
    pub fn split(self, levels: &[f64]) -> [Option<Self>; 2] {
        let (lowest, highest) = levels.iter().fold((0.0_f64, 0.0_f64), |(low, high), &x| (low.min(x), high.max(x)));
        // A cut that would only shave the piece goes round it.
        let graze = 0.03 * (highest - lowest);
        if highest <= graze {
            return [Some(self), None];
        }
        if lowest >= -graze {
            return [None, Some(self)];
        }
        let snapped = |level: &f64| if level.abs() < graze { 0.0 } else { *level };
        let levels: Vec<f64> = levels.iter().map(snapped).collect();
        let crossings = (0..levels.len()).filter(|&k| (levels[k] < 0.0) != (levels[(k + 1) % levels.len()] < 0.0));
        if crossings.count() > 2 {
            return if highest < -lowest { [Some(self), None] } else { [None, Some(self)] };
        }
        let halves = [-1.0, 1.0].map(|sign| self.clipped(|corner| sign * levels[corner]));
        let area: f64 = halves.iter().flatten().map(|half| half.area).sum();
        // Several corners on the cut leave it unclear which half has the area between them.
        if (area - self.area).abs() > 1e-6 * self.area { [Some(self), None] } else { halves }
    }

    fn clipped(&self, level: impl Fn(usize) -> f64) -> Option<Self> {
        let mut half = Self { corners: Vec::new(), sharp: Vec::new(), ..*self };
        for (here, &at) in self.corners.iter().enumerate() {
            let next = (here + 1) % self.corners.len();
            let (from, to) = (level(here), level(next));
            if from >= 0.0 {
                half.corners.push(at);
                half.sharp.push(self.sharp[here] && (from > 0.0 || to >= 0.0));
            }
            if from * to < 0.0 {
                half.corners.push(at.lerp(&self.corners[next], from / (from - to)));
                half.sharp.push(self.sharp[here] && to > 0.0);
            }
        }
        half.area = half.triangles().map(|corners| area_vector(&corners).norm()).sum();
        (half.area > NO_AREA).then_some(half)
    }
}

impl Quad {
    /// The point at (u, v) in the unit square, and the area per unit of both there.
    pub fn at(&self, u: f64, v: f64) -> (Vector3<f64>, f64) {
        let [a, b, c, d] = self.0;
        let (near, far) = (a.lerp(&b, u), d.lerp(&c, u));
        let along_u = (b - a).lerp(&(c - d), v);
        (near.lerp(&far, v), along_u.cross(&(far - near)).norm())
    }

    /// The longer side along u, and along v.
    pub fn spans(&self) -> [Vector3<f64>; 2] {
        let [a, b, c, d] = self.0;
        [[b - a, c - d], [d - a, c - b]].map(|[one, other]| if one.norm() > other.norm() { one } else { other })
    }

    /// Cut across u if `axis` is 0, and across v if it is 1.
    pub fn halves(&self, axis: usize) -> [Self; 2] {
        let [a, b, c, d] = self.0;
        if axis == 0 {
            let (near, far) = (0.5 * (a + b), 0.5 * (d + c));
            [Self([a, near, far, d]), Self([near, b, c, far])]
        } else {
            let (left, right) = (0.5 * (a + d), 0.5 * (b + c));
            [Self([a, b, right, left]), Self([left, right, c, d])]
        }
    }
}
