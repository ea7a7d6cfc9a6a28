//! Samples of a trajectory that are close enough to draw as straight lines, in space and in the phase plane.

use super::angles::PhasePoint;
use super::{Pose, Trajectory};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub time: f64,
    pub pose: Pose,
    pub phase: PhasePoint,
}

impl Trajectory {
    pub(crate) fn sample(&self, time: f64) -> Sample {
        let pose = self.at(time);
        Sample { time, pose, phase: self.phase_point(&pose) }
    }

    /// One period from the release, or the motion until it is steady.
    pub(crate) fn outline(&self) -> Vec<Sample> {
        let longest = self.cycle() / 128.0;
        let mut samples = vec![self.sample(0.0)];
        for time in self.step_times().skip(1) {
            self.refine(&mut samples, self.sample(time), longest, 0);
        }
        samples
    }

    fn refine(&self, samples: &mut Vec<Sample>, next: Sample, longest: f64, depth: u8) {
        const WIDEST_DEG: f64 = 2.0;
        let last = samples[samples.len() - 1];
        // The leap along pitch 90° is never resolved, and is a straight line anyway.
        if depth < 10 && ((next.phase - last.phase).norm() > WIDEST_DEG || next.time - last.time > longest) {
            self.refine(samples, self.sample(0.5 * (last.time + next.time)), longest, depth + 1);
            self.refine(samples, next, longest, depth + 1);
        } else {
            samples.push(next);
        }
    }

    /// `outline` repeated period after period, from one time to another with both ends included.
    pub(crate) fn samples_between(&self, outline: &[Sample], from: f64, to: f64) -> Vec<Sample> {
        let period = self.period().unwrap_or(0.0);
        let (first, count) =
            if period > 0.0 { ((from / period).floor(), ((to - from) / period) as usize + 2) } else { (0.0, 1) };
        let mut samples = vec![self.sample(from)];
        for periods in (0..count).map(|k| first + k as f64) {
            let carry = self.screw(periods);
            let repeated = outline[1..].iter().map(|sample| Sample {
                time: periods * period + sample.time,
                pose: carry(sample.pose),
                ..*sample
            });
            samples.extend(repeated.filter(|sample| from < sample.time && sample.time < to));
        }
        samples.push(self.sample(to));
        samples
    }
}
