//! The disks, their trails, the paths ahead of them, and their ghosts.

use nalgebra::Vector3;

use super::{DiskGroup, Finish, StageBuilder};
use crate::motion::Sample;
use crate::simulation::Fall;

impl StageBuilder<'_> {
    pub(super) fn paths(&mut self) {
        let (falls, time) = (&self.moment.simulation.falls, self.moment.time);
        for (index, fall) in falls.iter().enumerate() {
            let colour = self.labels.palette.series[index];
            // Before the release the path ahead is the whole story, so it is drawn more strongly.
            let ahead = if time == 0.0 { (2.4, 0.8) } else { (1.5, 0.3) };
            for (part, (width, opacity)) in fall.split_at(time).into_iter().zip([(3.0, 1.0), ahead]) {
                let points = self.in_short_steps(fall, part, |position| self.place(index, position));
                self.stage.translucent.line(points.into_iter().map(|at| (at, (colour, opacity))), width);
            }
            self.stage.translucent.dot(self.place(index, Vector3::zeros()), 4.0, (colour, 1.0));
            self.disks(index, Finish::Solid, [time]);
            self.disks(index, Finish::Ghost, self.ghost_times(fall));
            if falls.len() > 1 {
                let beside = (self.stage.eye.right() + Vector3::z()) * 0.95 * self.framing.disk_scale;
                self.label(
                    self.place(index, fall.trajectory.at(time).position) + beside,
                    &(index + 1).to_string(),
                    colour,
                );
            }
        }
    }

    /// The samples where `show` puts them. Steps that are long beside the view are divided where they pass through it.
    pub(super) fn in_short_steps(
        &self,
        fall: &Fall,
        samples: impl Iterator<Item = Sample>,
        show: impl Fn(Vector3<f64>) -> Vector3<f64>,
    ) -> Vec<Vector3<f64>> {
        // Where rounding is coarser than the view, no division makes a step short.
        const MOST_DIVISIONS: usize = 10_000;
        let (mut points, mut waiting, mut last, mut divisions) = (Vec::new(), Vec::new(), None, 0..MOST_DIVISIONS);
        let is_long = |from: Vector3<f64>, to: Vector3<f64>| {
            (to - from).norm() > 0.1 * self.stage.eye.half_height.max(0.2 * to.norm().min(from.norm()))
        };
        for sample in samples {
            waiting.push((sample.time, show(sample.pose.position)));
            while let Some(&(time, at)) = waiting.last() {
                let middle = last
                    .filter(|&(_, from)| is_long(from, at))
                    .map(|(before, _)| (before, f64::midpoint(before, time)))
                    .filter(|&(before, middle)| before < middle && middle < time && divisions.next().is_some());
                if let Some((_, middle)) = middle {
                    waiting.push((middle, show(fall.trajectory.at(middle).position)));
                } else {
                    points.push(at);
                    last = waiting.pop();
                }
            }
        }
        points
    }

    pub(super) fn disks(&mut self, index: usize, finish: Finish, times: impl IntoIterator<Item = f64>) {
        let fall = &self.moment.simulation.falls[index];
        let placements = times
            .into_iter()
            .map(|time| fall.trajectory.at(time))
            .map(|pose| (self.place(index, pose.position), pose.lab_from_body))
            .collect();
        self.stage.groups.push(DiskGroup {
            shape: fall.problem.shape,
            colour: self.labels.palette.series[index],
            finish,
            scale: self.framing.disk_scale,
            placements,
        });
    }

    /// Even steps of time that leave about a disk's width between ghosts.
    fn ghost_times(&self, fall: &Fall) -> Vec<f64> {
        const MOST: u8 = 48;
        let step = 2.1 * self.framing.disk_scale * self.framing.compression / fall.trajectory.mobility.speeds.mean();
        let last = (self.moment.time / step - 0.3).floor();
        (0..if self.moment.scene.view.ghosts { MOST } else { 0 })
            .map(|back| (last - f64::from(back)) * step)
            .filter(|&time| time >= 0.0)
            .collect()
    }
}
