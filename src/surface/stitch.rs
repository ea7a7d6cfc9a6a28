//! Splitting the open edges that other faces' corners lie on. Faces that only abut then share their edges, and the
//! simplifier can work across them.

use foldhash::HashMap;
use nalgebra::Vector3;

use super::Surface;
use super::edges::Edges;
use super::nearest::Finder;
use super::rays::CONTACT;

/// An edge with more corners near it is left as it is.
const MOST_NEARBY: usize = 1000;

impl Surface {
    pub(super) fn stitch(&mut self) {
        self.weld_seams(&Edges::of(self), &[CONTACT]);
        self.triangles.retain(|[a, b, c]| a != b && b != c && c != a);
        let mut stops = self.corners_on_open_edges();
        let mut waiting = std::mem::take(&mut self.triangles);
        waiting.reverse();
        while let Some([a, b, c]) = waiting.pop() {
            let mut turns = [[a, b, c], [b, c, a], [c, a, b]].into_iter();
            match turns.find_map(|[from, to, apex]| Some((stops.remove(&[from, to])?, apex))) {
                Some((stops, apex)) => {
                    let steps = stops.windows(2).filter(|step| !step.contains(&apex));
                    waiting.extend(steps.map(|step| [step[0], step[1], apex]));
                }
                None => self.triangles.push([a, b, c]),
            }
        }
    }

    /// For each open edge that has any, in order along it and with its own ends.
    fn corners_on_open_edges(&self) -> HashMap<[u32; 2], Vec<u32>> {
        let at = |vertex: u32| self.vertices[vertex as usize];
        let open: Vec<[u32; 2]> = Edges::of(self).open().map(|side| side.ends(self)).collect();
        let mut corners = open.concat();
        corners.sort_unstable();
        corners.dedup();
        let finder = Finder::new(corners.iter().map(|&corner| [at(corner); 3]));
        let with_stops = |[from, to]: [u32; 2]| {
            let span = at(to) - at(from);
            let share = |point: Vector3<f64>| (point - at(from)).dot(&span) / span.norm_squared();
            let is_near = |[low, high]: &[Vector3<f64>; 2]| {
                let middle = 0.5 * (low + high);
                (at(from) + share(middle).clamp(0.0, 1.0) * span - middle).norm() < 0.5 * (high - low).norm() + CONTACT
            };
            let mut stops: Vec<u32> = finder.within(is_near, MOST_NEARBY)?.into_iter().map(|k| corners[k]).collect();
            stops.retain(|&stop| stop != from && stop != to && (0.0..1.0).contains(&share(at(stop))));
            stops.sort_by(|&a, &b| share(at(a)).total_cmp(&share(at(b))));
            (!stops.is_empty()).then(|| ([from, to], [&[from], &stops[..], &[to]].concat()))
        };
        open.into_iter().filter_map(with_stops).collect()
    }
}
