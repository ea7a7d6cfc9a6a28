//! The nearest of many triangles to a point, by a tree of boxes.

use nalgebra::Vector3;

use super::{Triangle, area_vector, bounds, centroid};

const LEAF_SIZE: usize = 3;

/// A segment is a triangle with its second corner given twice.
pub(crate) struct Finder {
    triangles: Vec<(usize, Triangle)>,
    /// Node k has the children 2k + 1 and 2k + 2, which halve its triangles.
    boxes: Vec<[Vector3<f64>; 2]>,
}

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

impl Finder {
    pub fn new(triangles: impl Iterator<Item = Triangle>) -> Self {
        let triangles: Vec<_> = triangles.enumerate().collect();
        let mut finder = Self { boxes: vec![bounds([]); 2 * triangles.len().next_power_of_two()], triangles };
        finder.build(0, 0, finder.triangles.len());
        finder
    }

    fn build(&mut self, node: usize, from: usize, to: usize) {
        let triangles = &mut self.triangles[from..to];
        self.boxes[node] = bounds(triangles.iter().flat_map(|(_, corners)| *corners));
        if triangles.len() > LEAF_SIZE {
            let [low, high] = bounds(triangles.iter().map(|(_, corners)| centroid(corners)));
            let (axis, half) = ((high - low).imax(), triangles.len() / 2);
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
        let (first, second) = triangles.split_at(triangles.len() / 2);
        let mut children = [(2 * node + 1, first), (2 * node + 2, second)].map(|child| (squared_gap(child.0), child));
        if children[1].0 < children[0].0 {
            children.swap(0, 1);
        }
        for (squared_gap, (child, triangles)) in children {
            if squared_gap < best.distance * best.distance {
                self.search(child, triangles, point, accepts, best);
            }
        }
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
