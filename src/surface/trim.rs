//! Cutting away what is buried in the solid. It changes no resistance, but the solver would spend its time on it.
//!
//! A face is cut wherever another meets it, so that each piece is wholly buried or wholly wet. Whatever is in doubt,
//! or would take too long, is kept.

use nalgebra::Vector3;
use rayon::prelude::*;

use super::rays::{CONTACT, Solid};
use super::{Surface, Triangle, area_vector, bounds};

/// For one face.
const MOST_NEIGHBOURS: usize = 4000;
const MOST_PIECES: usize = 200;
/// For all the faces together, and so much more for each one that the surface has. See [`Solid::work`].
const SPARE_WORK: usize = 50_000_000;
const WORK_PER_FACE: usize = 300;
/// Cutting a face up counts as this much for each neighbour.
const WORK_PER_NEIGHBOUR: usize = 10;
const BATCH: usize = 512;

/// Convex, with its corners in order.
type Polygon = Vec<Vector3<f64>>;
type Segment = [Vector3<f64>; 2];

/// The faces that are at least partly buried, each with the triangles that are left of it. The search spreads from
/// the `suspects`. With `has_gaps`, the solid also ends where there is no face.
pub(super) fn buried_faces(solid: &Solid, suspects: Vec<u32>, has_gaps: bool) -> Vec<(u32, Vec<Triangle>)> {
    if suspects.is_empty() {
        return Vec::new();
    }
    let surface = &solid.soup.surface;
    let mut faces_at = vec![Vec::new(); surface.vertices.len()];
    for (triangle, face) in surface.triangles.iter().zip(0..) {
        triangle.iter().for_each(|&vertex| faces_at[vertex as usize].push(face));
    }
    let mut is_queued = vec![false; surface.triangles.len()];
    let mut is_new = |face: &u32| !std::mem::replace(&mut is_queued[*face as usize], true);
    let mut queue: Vec<u32> = suspects.into_iter().filter(&mut is_new).collect();
    let (mut buried, mut cutting) = (Vec::new(), 0);
    while !queue.is_empty() && solid.work() + cutting < SPARE_WORK + WORK_PER_FACE * surface.triangles.len() {
        let batch = queue.split_off(queue.len().saturating_sub(BATCH));
        let outcomes: Vec<_> = batch.par_iter().map(|&face| wet_part(solid, face as usize, has_gaps)).collect();
        for (face, (neighbours, wet)) in batch.into_iter().zip(outcomes) {
            cutting += WORK_PER_NEIGHBOUR * neighbours;
            let Some(wet) = wet else { continue };
            buried.push((face, wet));
            for vertex in surface.triangles[face as usize] {
                queue.extend(std::mem::take(&mut faces_at[vertex as usize]).into_iter().filter(&mut is_new));
            }
        }
    }
    buried.sort_unstable_by_key(|(face, _)| *face);
    buried
}

/// How many neighbours it was cut by, and its wet pieces unless the face is to stay whole.
fn wet_part(solid: &Solid, face: usize, has_gaps: bool) -> (usize, Option<Vec<Triangle>>) {
    let corners = solid.soup.surface.corners(face);
    let Some(normal) = area_vector(&corners).try_normalize(0.0) else { return (1, Some(Vec::new())) };
    let Some(cuts) = meetings(solid, &corners, normal) else { return (MOST_NEIGHBOURS, None) };
    let neighbours = cuts.len();
    let Some(pieces) = divided(corners, normal, cuts) else { return (neighbours, None) };
    let is_buried_at =
        |point: Vector3<f64>| [CONTACT, -CONTACT].iter().all(|&side| solid.surely_contains(point + side * normal));
    let is_buried = |piece: &Polygon| {
        let middle = piece.iter().sum::<Vector3<f64>>() / piece.len() as f64;
        is_buried_at(middle) && (!has_gaps || piece.iter().all(|corner| is_buried_at(corner.lerp(&middle, 0.1))))
    };
    let wet: Vec<&Polygon> = pieces.iter().filter(|piece| !is_buried(piece)).collect();
    let fan = |piece: &Polygon| piece[1..].windows(2).map(|side| [piece[0], side[0], side[1]]).collect::<Vec<_>>();
    (neighbours, (wet.len() < pieces.len()).then(|| wet.into_iter().flat_map(fan).collect()))
}

/// Where the faces near this one cross or touch its plane.
fn meetings(solid: &Solid, corners: &Triangle, normal: Vector3<f64>) -> Option<Vec<Segment>> {
    let [low, high] = bounds(*corners);
    let is_near = |[from, to]: &[Vector3<f64>; 2]| {
        let height = normal.dot(&(0.5 * (from + to) - corners[0]));
        (from - high).max() < CONTACT
            && (low - to).max() < CONTACT
            && height.abs() < 0.5 * normal.abs().dot(&(to - from)) + CONTACT
    };
    let mut segments = Vec::new();
    for other in solid.soup.finder().within(is_near, MOST_NEIGHBOURS)? {
        if solid.signs[other] != 0 {
            let other = solid.soup.surface.corners(other);
            let heights = other.map(|corner| snapped(normal.dot(&(corner - corners[0]))));
            segments.extend(<Segment>::try_from(clipped(&other, &heights, |height| height == 0.0)));
        }
    }
    segments.retain(|[from, to]| (to - from).norm() > CONTACT);
    // Long cuts first leave fewer pieces.
    segments.sort_by(|a, b| (a[1] - a[0]).norm_squared().total_cmp(&(b[1] - b[0]).norm_squared()));
    Some(segments)
}

/// Pieces that no segment passes through.
fn divided(corners: Triangle, normal: Vector3<f64>, segments: Vec<Segment>) -> Option<Vec<Polygon>> {
    let (mut waiting, mut pieces) = (vec![(corners.to_vec(), segments)], Vec::new());
    while let Some((polygon, mut segments)) = waiting.pop() {
        segments.retain(|segment| enters(segment, &polygon, normal));
        let mut halves = None;
        while halves.is_none()
            && let Some([from, to]) = segments.pop()
        {
            let across = normal.cross(&(to - from)).normalize();
            let levels: Vec<f64> = polygon.iter().map(|corner| snapped(across.dot(&(corner - from)))).collect();
            if levels.iter().any(|&level| level < 0.0) && levels.iter().any(|&level| level > 0.0) {
                halves = Some([-1.0, 1.0].map(|side| clipped(&polygon, &levels, |level| side * level >= 0.0)));
            }
        }
        match halves {
            Some(halves) => waiting.extend(halves.map(|half| (half, segments.clone()))),
            None => pieces.push(polygon),
        }
        if pieces.len() + waiting.len() > MOST_PIECES {
            return None;
        }
    }
    Some(pieces)
}

/// Whether no side of the polygon has the whole segment outside it.
fn enters(segment: &Segment, polygon: &Polygon, normal: Vector3<f64>) -> bool {
    polygon.iter().zip(polygon.iter().cycle().skip(1)).all(|(from, to)| {
        let inwards = normal.cross(&(to - from));
        segment.iter().any(|end| inwards.dot(&(end - from)) >= 0.5 * CONTACT * inwards.norm())
    })
}

fn snapped(level: f64) -> f64 {
    if level.abs() < CONTACT { 0.0 } else { level }
}

/// The corners whose levels pass, with the points between them at which the level changes sign.
fn clipped(corners: &[Vector3<f64>], levels: &[f64], keeps: impl Fn(f64) -> bool) -> Polygon {
    let mut kept = Vec::new();
    for here in 0..corners.len() {
        let next = (here + 1) % corners.len();
        if keeps(levels[here]) {
            kept.push(corners[here]);
        }
        if levels[here] * levels[next] < 0.0 {
            kept.push(corners[here].lerp(&corners[next], levels[here] / (levels[here] - levels[next])));
        }
    }
    kept
}

impl Surface {
    /// Puts each face's remains in its place.
    pub(super) fn replace_faces(&mut self, replacements: Vec<(u32, Vec<Triangle>)>) {
        if replacements.is_empty() {
            return;
        }
        let mut is_replaced = vec![false; self.triangles.len()];
        replacements.iter().for_each(|(face, _)| is_replaced[*face as usize] = true);
        self.retain(|face| !is_replaced[face]);
        for corners in replacements.into_iter().flat_map(|(_, remains)| remains) {
            let first = self.vertices.len() as u32;
            self.vertices.extend(corners);
            self.triangles.push([first, first + 1, first + 2]);
        }
        self.stitch();
    }
}
