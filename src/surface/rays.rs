//! Whether a point is in the solid, judged by what it sees.
//!
//! A ray that passes out through more faces than it passes in began inside. Any one ray may slip through a crack, so
//! several vote. This is the generalised winding number of Jacobson, Kavan and Sorkine-Hornung (2013), with a majority
//! in place of the mean.

use std::cell::Cell;
use std::f64::consts::PI;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use nalgebra::{Rotation3, Vector3};

use super::nearest::{Finder, Hit};
use super::{Surface, area_vector};

/// Faces this close are in contact, in a surface whose box has the diagonal 1.
pub(super) const CONTACT: f64 = 1e-5;
/// A ray is followed through no more faces, so that its cost does not grow with the body's layers.
const MOST_HITS: usize = 32;
/// Rays go in opposite pairs.
const PAIRS: usize = 16;
/// The vote ends when one side is this far ahead.
const DECISIVE_LEAD: i32 = 7;

/// Evenly spread over half of the sphere, and along no axis or diagonal that a designer would choose.
pub(super) fn directions(count: usize) -> impl Iterator<Item = Vector3<f64>> {
    let golden_angle = PI * (3.0 - 5.0_f64.sqrt());
    let askew = Rotation3::from_euler_angles(0.41, 0.93, 0.27);
    (0..count).map(move |k| {
        let height = (k as f64 + 0.5) / count as f64;
        let (radius, (sin, cos)) = ((1.0 - height * height).sqrt(), (golden_angle * k as f64).sin_cos());
        askew * Vector3::new(radius * cos, radius * sin, height)
    })
}

/// A surface, with the tree that rays need. A sound mesh needs none, so it is built on demand.
pub(super) struct Soup {
    pub surface: Surface,
    finder: OnceLock<Finder>,
}

impl Soup {
    pub fn new(surface: Surface) -> Self {
        Self { surface, finder: OnceLock::new() }
    }

    pub fn finder(&self) -> &Finder {
        self.finder.get_or_init(|| Finder::new(self.surface.all_corners()))
    }
}

/// What one ray meets.
#[derive(Clone, Copy, PartialEq)]
enum Sight {
    Nothing,
    /// It leaves no more solids than it enters.
    Fronts,
    /// It leaves a solid that it did not enter, after entering others.
    BackBeyondFronts,
    Back,
}

impl Sight {
    fn is_from_inside(self) -> bool {
        matches!(self, Self::Back | Self::BackBeyondFronts)
    }

    /// A ray that has passed through other faces may have been misled by them.
    fn vote(self) -> i32 {
        match self {
            Self::Nothing => -2,
            Self::Fronts => -1,
            Self::BackBeyondFronts => 1,
            Self::Back => 2,
        }
    }
}

pub(super) struct Solid<'a> {
    pub soup: &'a Soup,
    /// For each face, 1 if the solid is behind it, −1 if it is in front, and 0 if the face bounds nothing.
    pub signs: &'a [i8],
    directions: Vec<Vector3<f64>>,
    work: AtomicUsize,
}

impl<'a> Solid<'a> {
    pub fn new(soup: &'a Soup, signs: &'a [i8]) -> Self {
        // With this stride the first few are well spread too.
        const STRIDE: usize = 7;
        let spread: Vec<_> = directions(PAIRS).collect();
        let directions = (0..PAIRS).map(|k| spread[k * STRIDE % PAIRS]).collect();
        Self { soup, signs, directions, work: AtomicUsize::new(0) }
    }

    /// How many times a ray has been tried against a face. Unlike the time taken, it is the same on every computer.
    pub fn work(&self) -> usize {
        self.work.load(Ordering::Relaxed)
    }

    /// Across a hole, the solid ends where half of the view is open.
    pub fn contains(&self, point: Vector3<f64>) -> bool {
        let mut lead = 0;
        for [one, other] in self.sights(point) {
            lead += one.vote() + other.vote();
            if lead.abs() >= DECISIVE_LEAD {
                break;
            }
        }
        lead > 0
    }

    /// Close behind a face that stands clear of the solid, half of the view is of its back. That is not enough here.
    pub fn encloses(&self, point: Vector3<f64>) -> bool {
        self.sights(point).take(PAIRS / 2).flatten().filter(|sight| !sight.is_from_inside()).nth(2).is_none()
    }

    pub fn surely_contains(&self, point: Vector3<f64>) -> bool {
        self.sights(point).take(3).flatten().all(Sight::is_from_inside)
    }

    /// The shares of all directions in which a point seems to be inside, and in which it sees nothing.
    pub fn view_from(&self, point: Vector3<f64>) -> (f64, f64) {
        let sights: Vec<Sight> = self.sights(point).flatten().collect();
        let inside = sights.iter().filter(|sight| sight.is_from_inside()).count();
        let open = sights.iter().filter(|&&sight| sight == Sight::Nothing).count();
        (inside as f64 / sights.len() as f64, open as f64 / sights.len() as f64)
    }

    fn sights(&self, point: Vector3<f64>) -> impl Iterator<Item = [Sight; 2]> {
        self.directions.iter().map(move |&direction| [self.sight(point, direction), self.sight(point, -direction)])
    }

    fn sight(&self, from: Vector3<f64>, direction: Vector3<f64>) -> Sight {
        let work = Cell::new(0);
        let bounds_solid = |face: usize| {
            work.set(work.get() + 1);
            self.signs[face] != 0
        };
        let next = |last: &Hit| self.soup.finder().next_hit(from, direction, *last, bounds_solid);
        let (mut sight, mut solids_entered, mut first_entry) = (Sight::Nothing, 0, 0.0);
        for hit in std::iter::successors(Some(Hit::START), next).skip(1).take(MOST_HITS) {
            let along_normal = area_vector(&self.soup.surface.corners(hit.index)).dot(&direction);
            if (along_normal > 0.0) != (self.signs[hit.index] > 0) {
                first_entry = if solids_entered == 0 { hit.distance } else { first_entry };
                (sight, solids_entered) = (Sight::Fronts, solids_entered + 1);
            } else if solids_entered == 0 || hit.distance - first_entry < 0.1 * CONTACT {
                // Where two solids touch, the ray may enter the second before it has left the first.
                sight = if sight == Sight::Nothing { Sight::Back } else { Sight::BackBeyondFronts };
                break;
            } else {
                solids_entered -= 1;
            }
        }
        self.work.fetch_add(work.get(), Ordering::Relaxed);
        sight
    }
}

impl Finder {
    /// How many of `2 × pairs` rays from a point of a face get away, in front of it and behind it. Each `variant`
    /// takes other directions.
    pub(super) fn escapes(
        &self,
        point: Vector3<f64>,
        normal: Vector3<f64>,
        pairs: usize,
        variant: usize,
    ) -> [usize; 2] {
        let turn = Rotation3::from_euler_angles(variant as f64, 1.7 * variant as f64, 2.3 * variant as f64);
        let mut escapes = [0; 2];
        for direction in directions(pairs).map(|direction| turn * direction) {
            let ahead = direction * direction.dot(&normal).signum();
            for (count, side) in escapes.iter_mut().zip([1.0, -1.0]) {
                let hit = self.next_hit(point + side * CONTACT * normal, side * ahead, Hit::START, |_| true);
                *count += usize::from(hit.is_none());
            }
        }
        escapes
    }
}
