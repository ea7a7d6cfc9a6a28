//! Samples of a trajectory that are close enough to draw as straight lines, in space and in the phase plane.

use super::angles::PhasePoint;
use super::known_course::KnownCourse;
use super::trajectory::Course;
use super::{Pose, Trajectory};

/// An open course is sampled at no more even steps than this, and between them at no more than ten times as many.
const MOST_EVEN_SAMPLES: f64 = 4000.0;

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

    /// One cycle from the release, or the motion until it is steady.
    pub(crate) fn outline(&self) -> Vec<Sample> {
        let Course::Known(course, _) = &self.course else { return self.sampled_afresh(0.0, self.cycle()) };
        let longest = self.cycle() / 128.0;
        let mut samples = vec![self.sample(0.0)];
        for time in course.step_times().skip(1) {
            self.refine(&mut samples, self.sample(time), longest, 0);
        }
        samples
    }

    fn refine(&self, samples: &mut Vec<Sample>, next: Sample, longest: f64, depth: u8) {
        const WIDEST_DEG: f64 = 2.0;
        const WIDEST_TURN: f64 = 0.15;
        let last = samples[samples.len() - 1];
        let is_long = (next.phase - last.phase).norm() > WIDEST_DEG
            || next.time - last.time > longest
            || self.is_open() && next.pose.lab_from_body.angle_to(&last.pose.lab_from_body) > WIDEST_TURN;
        // The leap along pitch 90° is never resolved, and is a straight line anyway.
        if is_long && depth < 10 && samples.len() < 10 * MOST_EVEN_SAMPLES as usize {
            self.refine(samples, self.sample(0.5 * (last.time + next.time)), longest, depth + 1);
            self.refine(samples, next, longest, depth + 1);
        } else {
            samples.push(next);
        }
    }

    /// The motion from one time to another, with both ends included. A periodic one repeats its `outline`.
    pub(crate) fn samples_between(&self, outline: &[Sample], from: f64, to: f64) -> Vec<Sample> {
        match &self.course {
            Course::Known(course, _) => self.repeated(course, outline, from, to),
            Course::Open(_) => self.sampled_afresh(from, to),
            Course::Recorded(track) => {
                let (mut samples, to) = (vec![self.sample(from)], to.min(self.stop));
                let knots = track.0.iter().map(|knot| knot.time).filter(|&time| from < time && time < to);
                for time in knots.chain((from < to).then_some(to)) {
                    self.refine(&mut samples, self.sample(time), f64::INFINITY, 0);
                }
                samples
            }
        }
    }

    fn sampled_afresh(&self, from: f64, to: f64) -> Vec<Sample> {
        let count = (48.0 * (to - from) / self.cycle()).ceil().clamp(1.0, MOST_EVEN_SAMPLES);
        let mut samples = vec![self.sample(from)];
        for step in 1..=count as u16 {
            let time = if f64::from(step) == count { to } else { from + (to - from) * f64::from(step) / count };
            self.refine(&mut samples, self.sample(time), f64::INFINITY, 0);
        }
        samples
    }

    fn repeated(&self, course: &KnownCourse, outline: &[Sample], from: f64, to: f64) -> Vec<Sample> {
        let period = self.period().unwrap_or(0.0);
        let (first, count) =
            if period > 0.0 { ((from / period).floor(), ((to - from) / period) as usize + 2) } else { (0.0, 1) };
        let mut samples = vec![self.sample(from)];
        for periods in (0..count).map(|k| first + k as f64) {
            let carry = course.screw(periods);
            let repeated = outline[1..].iter().map(|sample| Sample {
                time: periods * period + sample.time,
                pose: carry(sample.pose.moved(-self.start)).moved(self.start),
                ..*sample
            });
            samples.extend(repeated.filter(|sample| from < sample.time && sample.time < to));
        }
        samples.push(self.sample(to));
        samples
    }
}
