//! The nearest of many triangles to a point or along a ray, by a tree of boxes.

use nalgebra::Vector3;

use super::{Triangle, area_vector, bounds, centroid};
use crate::wire::wire;

const LEAF_SIZE: usize = 3;

/// A segment is a triangle with its second corner given twice.
pub(crate) struct Finder {
    triangles: Vec<(usize, Triangle)>,
    /// Node k has the children 2k + 1 and 2k + 2, which halve its triangles.
    boxes: Vec<[Vector3<f64>; 2]>,
}
wire! { struct Finder { triangles, boxes } }

#[derive(Clone, Copy)]
pub(crate) struct Nearest {
    pub index: usize,
    pub distance: f64,
    /// The nearest point's barycentric coordinates.
    pub shares: [f64; 3],
}

impl Nearest {
    pub fn point_of(&self, corners: &Triangle) -> Vector3<f64> {
        point_at(corners, self.shares)
    }
}

/// Where a ray meets a triangle. Triangles at the same distance are met in the order of their numbers.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Hit {
    pub distance: f64,
    pub index: usize,
}

impl Hit {
    pub const START: Self = Self { distance: 0.0, index: 0 };
}

/// A node, with its triangles.
type Branch<'a> = (usize, &'a [(usize, Triangle)]);

fn children((node, triangles): Branch) -> [Branch; 2] {
    let (first, second) = triangles.split_at(triangles.len() / 2);
    [(2 * node + 1, first), (2 * node + 2, second)]
}

impl Finder {
    pub fn new(triangles: impl Iterator<Item = Triangle>) -> Self {
        let triangles: Vec<_> = triangles.enumerate().collect();
        let leaves = triangles.len().div_ceil(LEAF_SIZE).next_power_of_two();
        let mut finder = Self { boxes: vec![bounds([]); 2 * leaves], triangles };
        finder.build(0, 0, finder.triangles.len());
        finder
    }

    fn build(&mut self, node: usize, from: usize, to: usize) {
        let triangles = &mut self.triangles[from..to];
        self.boxes[node] = bounds(triangles.iter().flat_map(|(_, corners)| *corners));
        if triangles.len() > LEAF_SIZE {
            let [low, high] = bounds(triangles.iter().map(|(_, corners)| centroid(corners)));
            // Triangles that are long beside their spread, as in a stack of slabs, would not be parted along that axis.
            let extents = triangles.iter().map(|(_, corners)| bounds(*corners)).map(|[low, high]| high - low);
            let clearance = high - low - extents.sum::<Vector3<f64>>() / triangles.len() as f64;
            let (axis, half) = (clearance.imax(), triangles.len() / 2);
            triangles.select_nth_unstable_by(half, |a, b| centroid(&a.1)[axis].total_cmp(&centroid(&b.1)[axis]));
            self.build(2 * node + 1, from, from + half);
            self.build(2 * node + 2, from + half, to);
        }
    }

    /// Among the triangles that `accepts` lets through and that lie within `reach`.
    pub fn nearest(&self, point: Vector3<f64>, reach: f64, accepts: impl Fn(usize) -> bool) -> Option<Nearest> {
        let mut best = Nearest { index: usize::MAX, distance: reach, shares: [0.0; 3] };
        self.search(0, &self.triangles, point, &accepts, &mut best);
        (best.index != usize::MAX).then_some(best)
    }

    fn search(
        &self,
        node: usize,
        triangles: &[(usize, Triangle)],
        point: Vector3<f64>,
        accepts: &impl Fn(usize) -> bool,
        best: &mut Nearest,
    ) {
        if triangles.len() <= LEAF_SIZE {
            for (index, corners) in triangles.iter().filter(|(index, _)| accepts(*index)) {
                let shares = nearest_shares(corners, point);
                let distance = (point_at(corners, shares) - point).norm();
                if distance < best.distance {
                    *best = Nearest { index: *index, distance, shares };
                }
            }
            return;
        }
        let squared_gap = |child: usize| {
            let [low, high] = self.boxes[child];
            (low - point).sup(&(point - high)).sup(&Vector3::zeros()).norm_squared()
        };
        let mut children = children((node, triangles)).map(|child| (squared_gap(child.0), child));
        if children[1].0 < children[0].0 {
            children.swap(0, 1);
        }
        for (squared_gap, (child, triangles)) in children {
            if squared_gap < best.distance * best.distance {
                self.search(child, triangles, point, accepts, best);
            }
        }
    }

    /// The first after `last`, among the triangles that `accepts` lets through.
    pub(super) fn next_hit(
        &self,
        from: Vector3<f64>,
        direction: Vector3<f64>,
        last: Hit,
        accepts: impl Fn(usize) -> bool,
    ) -> Option<Hit> {
        let ray = Ray { from, direction, slowness: direction.map(f64::recip), last };
        // Looking near first keeps a ray from running through all of one branch when its hit is close by in another.
        [0.002, 0.03, f64::INFINITY].into_iter().find_map(|reach| {
            let limit = Hit { distance: last.distance + reach, index: 0 };
            let mut best = limit;
            self.follow((0, &self.triangles), &ray, &accepts, &mut best);
            (best < limit).then_some(best)
        })
    }

    fn follow(&self, branch: Branch, ray: &Ray, accepts: &impl Fn(usize) -> bool, best: &mut Hit) {
        if branch.1.len() <= LEAF_SIZE {
            for (index, corners) in branch.1.iter().filter(|(index, _)| accepts(*index)) {
                let hit = Hit { distance: ray.distance_to(corners), index: *index };
                if ray.last < hit && hit < *best {
                    *best = hit;
                }
            }
            return;
        }
        let mut children = children(branch).map(|child| (ray.distance_into(&self.boxes[child.0]), child));
        if children[1].0 < children[0].0 {
            children.swap(0, 1);
        }
        for (distance, child) in children {
            if distance < best.distance {
                self.follow(child, ray, accepts, best);
            }
        }
    }

    /// The triangles whose boxes pass, unless more than `most` have to be tried.
    pub(super) fn within(&self, passes: impl Fn(&[Vector3<f64>; 2]) -> bool, most: usize) -> Option<Vec<usize>> {
        let (mut waiting, mut found, mut tried) = (vec![(0, &self.triangles[..])], Vec::new(), 0);
        while let Some(branch) = waiting.pop() {
            if branch.1.len() > LEAF_SIZE {
                waiting.extend(children(branch).into_iter().filter(|child| passes(&self.boxes[child.0])));
                continue;
            }
            found.extend(branch.1.iter().filter(|(_, corners)| passes(&bounds(*corners))).map(|(index, _)| index));
            tried += branch.1.len();
            if tried > most {
                return None;
            }
        }
        Some(found)
    }
}

struct Ray {
    from: Vector3<f64>,
    direction: Vector3<f64>,
    /// The reciprocals of the direction's components.
    slowness: Vector3<f64>,
    last: Hit,
}

impl Ray {
    /// Infinite if it misses the box, or has left it behind.
    fn distance_into(&self, [low, high]: &[Vector3<f64>; 2]) -> f64 {
        // A flat box must not be missed by rounding.
        const MARGIN: f64 = 1e-12;
        let (mut enters, mut leaves) = (self.last.distance, f64::INFINITY);
        for axis in 0..3 {
            let [one, other] = [low[axis], high[axis]].map(|wall| (wall - self.from[axis]) * self.slowness[axis]);
            enters = enters.max(one.min(other));
            leaves = leaves.min(one.max(other));
        }
        if enters - MARGIN <= leaves { enters - MARGIN } else { f64::INFINITY }
    }

    /// Infinite if it misses the triangle.
    fn distance_to(&self, corners: &Triangle) -> f64 {
        let [a, b, c] = corners.map(|corner| corner - self.from);
        let turns = [b.cross(&c), c.cross(&a), a.cross(&b)];
        let [u, v, w] = turns.map(|turn| turn.dot(&self.direction));
        let is_inside = u > 0.0 && v > 0.0 && w > 0.0 || u < 0.0 && v < 0.0 && w < 0.0;
        if is_inside { a.dot(&turns[0]) / (u + v + w) } else { f64::INFINITY }
    }
}

pub(super) fn point_at(corners: &Triangle, shares: [f64; 3]) -> Vector3<f64> {
    corners[0] * shares[0] + corners[1] * shares[1] + corners[2] * shares[2]
}

fn nearest_shares(corners: &Triangle, point: Vector3<f64>) -> [f64; 3] {
    let normal = area_vector(corners);
    let opposite = |corner: usize| area_vector(&[point, corners[(corner + 1) % 3], corners[(corner + 2) % 3]]);
    let shares = [0, 1, 2].map(|corner| opposite(corner).dot(&normal) / normal.norm_squared());
    // With no area the shares are NaN, and fail this too.
    if shares.iter().all(|&share| share >= 0.0) && normal.norm_squared() > 0.0 {
        return shares;
    }
    let on_side = |start: usize| {
        let side = corners[(start + 1) % 3] - corners[start];
        let along = ((point - corners[start]).dot(&side) / side.norm_squared().max(1e-300)).clamp(0.0, 1.0);
        let mut shares = [0.0; 3];
        shares[start] = 1.0 - along;
        shares[(start + 1) % 3] = along;
        ((corners[start] + along * side - point).norm_squared(), shares)
    };
    [1, 2].map(on_side).into_iter().fold(on_side(0), |best, other| if other.0 < best.0 { other } else { best }).1
}
