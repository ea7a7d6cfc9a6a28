//! Tiles for a vessel's walls and bottom, which are small where a body is near.
//!
//! Uniform tiles of side h at the distance d leave an error of about 0.03 (h/d)³ in a wall's effect. Along a vessel the
//! flow dies away within its width, so a tall one is closed off above and below the bodies.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use nalgebra::{Rotation3, Vector2, Vector3};

use super::Wall;
use crate::error::Result;
use crate::wire::wire;

/// A tile's side over its distance from a body, up to so many radii.
const SIDE_PER_DISTANCE: f64 = 0.42;
const NEAR: f64 = 2.5;
const SMALLEST_SIDE: f64 = 0.25;
/// Tiles are kept until they are this many times too large.
const SLACK: f64 = 1.4;
const MOST_TILES: usize = 900;
/// The widest facet of a round wall, as a share of a quarter turn.
const WIDEST_FACET: f64 = 0.25;
/// A false end is put this many widths from the nearest body, and is kept while it is the second number away.
const TO_FALSE_END: [f64; 2] = [1.6, 1.0];

/// It stands on the x3 axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Vessel {
    pub is_round: bool,
    pub half_width: f64,
    pub top: f64,
    pub bottom: f64,
}
wire! { struct Vessel { is_round, half_width, top, bottom } }

pub(crate) struct Tiling {
    vessel: Vessel,
    chambers: Vec<Chamber>,
    /// How many times too large the tiles had to be made, to keep their number down.
    pub coarseness: f64,
}

struct Chamber {
    /// The heights of its bottom and its top.
    ends: [f64; 2],
    tiles: Vec<Tile>,
}

/// A rectangle of one face's coordinates.
#[derive(Clone, Copy)]
struct Tile {
    face: Face,
    low: Vector2<f64>,
    high: Vector2<f64>,
}

#[derive(Clone, Copy)]
enum Face {
    /// One of four. Its coordinates are the way across it, from −1 to 1, and the height.
    Side(u8),
    /// A level square or disk, with both coordinates from −1 to 1.
    End { height: f64, is_lid: bool },
}

impl Tiling {
    /// For bodies at these heights. `distance` is from a point to the nearest of them.
    pub fn new(vessel: Vessel, heights: &[f64], distance: impl Fn(Vector3<f64>) -> f64) -> Self {
        let mut tiling = Self { vessel, chambers: Vec::new(), coarseness: 1.0 };
        loop {
            let chamber = |ends: [f64; 2]| Chamber { ends, tiles: tiling.tiles_between(ends, &distance) };
            tiling.chambers = vessel.stretches_around(heights).into_iter().map(chamber).collect();
            // However coarse they are, each chamber needs some.
            if tiling.tiles().count() <= MOST_TILES || tiling.coarseness > 8.0 {
                return tiling;
            }
            tiling.coarseness *= 1.2;
        }
    }

    fn tiles(&self) -> impl Iterator<Item = &Tile> {
        self.chambers.iter().flat_map(|chamber| &chamber.tiles)
    }

    fn tiles_between(&self, [bottom, top]: [f64; 2], distance: impl Fn(Vector3<f64>) -> f64) -> Vec<Tile> {
        let side = |k| Tile { face: Face::Side(k), low: Vector2::new(-1.0, bottom), high: Vector2::new(1.0, top) };
        let end = |height, is_lid| Tile {
            face: Face::End { height, is_lid },
            low: Vector2::repeat(-1.0),
            high: Vector2::repeat(1.0),
        };
        let mut waiting: Vec<Tile> = (0..4).map(side).chain([end(bottom, false)]).collect();
        waiting.extend((top < self.vessel.top).then(|| end(top, true)));
        let mut tiles = Vec::new();
        while let Some(tile) = waiting.pop() {
            let allowed = self.allowed_side(distance(self.vessel.middle(&tile)));
            let sides = self.vessel.sides(&tile);
            let is_cut = [0, 1].map(|axis| {
                sides[axis] > allowed && sides[axis] > 0.7 * sides.max() || self.vessel.is_too_curved(&tile, axis)
            });
            match is_cut {
                [false, false] => tiles.push(tile),
                [true, false] => waiting.extend(tile.halves(0)),
                [false, true] => waiting.extend(tile.halves(1)),
                [true, true] => waiting.extend(tile.halves(0).iter().flat_map(|half| half.halves(1))),
            }
        }
        tiles
    }

    fn allowed_side(&self, distance: f64) -> f64 {
        // A wall's effect falls as 1/d, so for the same error, h/d may grow as the cube root of d.
        let remoteness = (distance / NEAR).clamp(1.0, 5.0).cbrt();
        self.coarseness * (SIDE_PER_DISTANCE * distance * remoteness).max(SMALLEST_SIDE)
    }

    /// Whether it reaches neither end of the vessel, and so can sink with the bodies.
    pub fn slides(&self) -> bool {
        self.chambers.iter().all(|Chamber { ends, .. }| ends[0] > self.vessel.bottom && ends[1] < self.vessel.top)
    }

    /// Whether it still serves the bodies, when it is moved up by `rise`.
    pub fn suits(&self, rise: f64, heights: &[f64], distance: impl Fn(Vector3<f64>) -> f64) -> bool {
        let (vessel, margin) = (self.vessel, TO_FALSE_END[1] * 2.0 * self.vessel.half_width);
        let holds = |height: f64, [bottom, top]: [f64; 2]| {
            (bottom == vessel.bottom || (vessel.bottom..height - margin).contains(&(bottom + rise)))
                && (top == vessel.top || (height + margin..vessel.top).contains(&(top + rise)))
        };
        let is_small = |tile: &Tile| {
            vessel.sides(tile).max() <= SLACK * self.allowed_side(distance(vessel.middle(tile) + rise * Vector3::z()))
        };
        heights.iter().all(|&height| self.chambers.iter().any(|chamber| holds(height, chamber.ends)))
            && self.tiles().all(is_small)
    }

    pub fn wall(&self) -> Result<Wall> {
        let corners = |chamber: &Chamber| chamber.tiles.iter().map(|tile| self.vessel.corners(tile)).collect();
        let reaches_surface = self.chambers.iter().any(|chamber| chamber.ends[1] == self.vessel.top);
        Wall::new(&self.chambers.iter().map(corners).collect::<Vec<_>>(), reaches_surface.then_some(self.vessel.top))
    }
}

impl Tile {
    fn halves(&self, axis: usize) -> [Self; 2] {
        let [mut first, mut second] = [*self; 2];
        first.high[axis] = 0.5 * (self.low[axis] + self.high[axis]);
        second.low[axis] = first.high[axis];
        [first, second]
    }
}

impl Vessel {
    /// The ends of the parts of the vessel that bodies at these heights stir, from the lowest up.
    fn stretches_around(&self, heights: &[f64]) -> Vec<[f64; 2]> {
        let (width, mut heights) = (2.0 * self.half_width, heights.to_vec());
        let margin = TO_FALSE_END[0] * width;
        heights.sort_by(f64::total_cmp);
        let stretch = |group: &[f64]| {
            let (bottom, top) = (group[0] - margin, group[group.len() - 1] + margin);
            let is_near = |gap: f64| gap < 0.25 * width;
            [
                if is_near(bottom - self.bottom) { self.bottom } else { bottom },
                if is_near(self.top - top) { self.top } else { top },
            ]
        };
        heights.chunk_by(|lower, upper| upper - lower < 2.0 * margin + width).map(stretch).collect()
    }

    fn point(&self, face: Face, at: Vector2<f64>) -> Vector3<f64> {
        let bearing = |across: f64| Vector2::new((FRAC_PI_4 * across).cos(), (FRAC_PI_4 * across).sin());
        match face {
            Face::Side(quarters) => {
                let on_first = if self.is_round { bearing(at.x) } else { Vector2::new(1.0, at.x) };
                Rotation3::new(FRAC_PI_2 * f64::from(quarters) * Vector3::z()) * (self.half_width * on_first).push(at.y)
            }
            // Concentric squares go to concentric circles.
            Face::End { height, .. } if self.is_round && at != Vector2::zeros() => {
                let on_disk = if at.x.abs() >= at.y.abs() {
                    at.x * bearing(at.y / at.x)
                } else {
                    at.y * bearing(at.x / at.y).yx()
                };
                (self.half_width * on_disk).push(height)
            }
            Face::End { height, .. } => (self.half_width * at).push(height),
        }
    }

    fn middle(&self, tile: &Tile) -> Vector3<f64> {
        self.point(tile.face, 0.5 * (tile.low + tile.high))
    }

    /// Roughly its lengths along its two coordinates.
    fn sides(&self, tile: &Tile) -> Vector2<f64> {
        let across = self.half_width * if self.is_round { FRAC_PI_4 } else { 1.0 };
        let along = if matches!(tile.face, Face::Side(_)) { 1.0 } else { across };
        (tile.high - tile.low).component_mul(&Vector2::new(across, along))
    }

    fn is_too_curved(&self, tile: &Tile, axis: usize) -> bool {
        let is_straight = !self.is_round || axis == 1 && matches!(tile.face, Face::Side(_));
        !is_straight && tile.high[axis] - tile.low[axis] > 2.0 * WIDEST_FACET
    }

    /// Anticlockwise from outside.
    fn corners(&self, tile: &Tile) -> [Vector3<f64>; 4] {
        let Tile { face, low, high } = *tile;
        let mut corners =
            [low, Vector2::new(high.x, low.y), high, Vector2::new(low.x, high.y)].map(|at| self.point(face, at));
        if matches!(face, Face::End { is_lid: false, .. }) {
            corners.reverse();
        }
        if self.is_round && matches!(face, Face::Side(_)) {
            // A facet is moved out until it holds as much liquid as the arc does.
            let angle = FRAC_PI_4 * (high.x - low.x);
            corners = corners.map(|corner| (corner.xy() * (angle / angle.sin()).sqrt()).push(corner.z));
        }
        corners
    }
}
