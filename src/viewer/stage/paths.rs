//! The disks, their trails, the paths ahead of them, and their ghosts.

use super::{Builder, DiskGroup, Finish};
use crate::motion::Sample;
use crate::simulation::Fall;

impl Builder<'_> {
    pub(super) fn paths(&mut self) {
        let (falls, time) = (&self.moment.simulation.falls, self.moment.time);
        for (index, fall) in falls.iter().enumerate() {
            let colour = self.labels.palette.series[index];
            // Before the release the path ahead is the whole story, so it is drawn more strongly.
            let ahead = if time == 0.0 { (2.4, 0.8) } else { (1.5, 0.3) };
            for (part, (width, opacity)) in fall.split_at(time).into_iter().zip([(3.0, 1.0), ahead]) {
                let points: Vec<_> =
                    self.in_short_steps(index, part).into_iter().map(|at| (at, (colour, opacity))).collect();
                self.stage.veil.line(points, width);
            }
            self.stage.veil.dot(self.place(index, nalgebra::Vector3::zeros()), 4.0, (colour, 1.0));
            self.disks(index, Finish::Solid, [time]);
            self.disks(index, Finish::Ghost, self.ghost_times(fall));
            if falls.len() > 1 {
                let beside = (self.stage.eye.right() + nalgebra::Vector3::z()) * 0.95 * self.framing.disk_scale;
                self.label(
                    self.place(index, fall.trajectory.at(time).position) + beside,
                    &(index + 1).to_string(),
                    colour,
                );
            }
        }
    }

    /// The samples on the stage. Steps that are long beside the view are divided where they pass through it.
    pub(super) fn in_short_steps(
        &self,
        disk: usize,
        samples: impl Iterator<Item = Sample>,
    ) -> Vec<nalgebra::Vector3<f64>> {
        let (trajectory, extent) = (&self.moment.simulation.falls[disk].trajectory, self.stage.eye.half_height);
        let (mut points, mut last) = (Vec::new(), None);
        for sample in samples {
            let mut waiting = vec![(sample.time, self.place(disk, sample.pose.position))];
            while let Some(&(time, at)) = waiting.last() {
                let too_long = |&(_, from): &(f64, nalgebra::Vector3<f64>)| {
                    (at - from).norm() > 0.1 * extent.max(0.2 * at.norm().min(from.norm())) && waiting.len() < 40
                };
                match last.filter(too_long) {
                    Some((before, _)) => waiting
                        .push((0.5 * (before + time), self.place(disk, trajectory.at(0.5 * (before + time)).position))),
                    None => {
                        points.push(at);
                        last = waiting.pop();
                    }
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
