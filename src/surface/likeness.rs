//! Whether a turn or a reflection about the origin takes a surface on to itself.

use nalgebra::{Matrix3, Vector3};

use super::Surface;
use super::nearest::Finder;

const SAMPLES: usize = 400;
const RAYS_EACH_SIDE: usize = 8;
/// How many other places are tried for the furthest vertex, and then for a second one.
const FIRST_PLACES: usize = 12;
const SECOND_PLACES: usize = 6;

/// Tolerances are shares of the surface's girth, so that a slender body's twist counts.
pub(crate) struct Likeness<'a> {
    surface: &'a Surface,
    finder: Finder,
    /// With their normals.
    samples: Vec<(Vector3<f64>, Vector3<f64>)>,
    /// The vertex furthest from the origin, and the one furthest from the line to that.
    anchors: [Vector3<f64>; 2],
    girth: f64,
}

impl<'a> Likeness<'a> {
    pub fn of(surface: &'a Surface) -> Self {
        let furthest = |distance: &dyn Fn(&Vector3<f64>) -> f64| {
            surface.vertices.iter().copied().max_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or_default()
        };
        let first = furthest(&|vertex| vertex.norm());
        let second = furthest(&|vertex| vertex.cross(&first).norm());
        let faces: Vec<u32> = (0..surface.triangles.len() as u32).collect();
        Self {
            surface,
            finder: Finder::new(surface.all_corners()),
            samples: surface.spread_points(&faces, SAMPLES),
            anchors: [first, second],
            girth: second.cross(&first.normalize()).norm(),
        }
    }

    /// What the liquid cannot reach need not match.
    pub fn is_kept_by(&self, map: &Matrix3<f64>, tolerance: f64) -> bool {
        self.samples.iter().enumerate().all(|(number, &(point, normal))| {
            self.finder.nearest(map * point, tolerance * self.girth, |_| true).is_some()
                || self.finder.escapes(point, normal, RAYS_EACH_SIDE, number) == [0, 0]
        })
    }

    /// The maps that take two far vertices to two others that lie alike. A polyhedron's symmetries are among them.
    pub fn likely_maps(&self, tolerance: f64) -> Vec<Matrix3<f64>> {
        let ([first, second], slack) = (self.anchors, tolerance * self.girth);
        let frame = |first: Vector3<f64>, second: Vector3<f64>, hand: f64| {
            let (along, across) = (first.normalize(), first.cross(&second).normalize());
            Matrix3::from_columns(&[along, across.cross(&along), hand * across])
        };
        let mut maps = Vec::new();
        for one in self.best_places(FIRST_PLACES, slack, |place| (place.norm() - first.norm()).abs()) {
            let misfit = |place: &Vector3<f64>| {
                (place.dot(&one) - second.dot(&first)).abs()
                    + (place.cross(&one).norm() - second.cross(&first).norm()).abs()
            };
            for other in self.best_places(SECOND_PLACES, slack, misfit) {
                maps.extend([1.0, -1.0].map(|hand| frame(one, other, hand) * frame(first, second, 1.0).transpose()));
            }
        }
        maps.retain(|map| map.iter().all(|entry| entry.is_finite()));
        maps
    }

    /// Vertices that fit to within the slack and are well apart, the best first.
    fn best_places(&self, most: usize, slack: f64, misfit: impl Fn(&Vector3<f64>) -> f64) -> Vec<Vector3<f64>> {
        let mut fitting: Vec<_> = self.surface.vertices.iter().map(|vertex| (misfit(vertex), *vertex)).collect();
        fitting.retain(|(misfit, _)| *misfit < slack);
        fitting.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut places: Vec<Vector3<f64>> = Vec::new();
        for (_, vertex) in fitting {
            if places.len() < most && places.iter().all(|place| (place - vertex).norm() > 0.2 * self.girth) {
                places.push(vertex);
            }
        }
        places
    }
}
