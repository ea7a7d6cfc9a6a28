//! What the other bodies and the boundaries do to one body, in words.

use std::sync::Arc;

use crate::group::{Bounds, End, Findings, Gap, Group, Obstacle, SMALLEST_GAP};
use crate::motion::Trajectory;
use crate::simulation::Scales;
use crate::simulation::readouts::Rows;

pub(crate) struct Company {
    pub(super) group: Arc<Group>,
    /// The same release in unbounded liquid.
    pub alone: Trajectory,
    /// How many have arrived.
    pub(super) knots: usize,
    /// How far the motion is wanted. Its last step may go further.
    pub(super) until: f64,
    pub findings: Findings,
    pub(super) scales: Scales,
}

impl Company {
    pub fn character(&self) -> &'static str {
        match (self.group.members.len(), self.group.bounds) {
            (1, Bounds::Floor(_)) => "feels the floor",
            (1, _) => "feels the walls",
            (2, _) => "feels the other",
            _ => "feels the others",
        }
    }

    /// The gap that ends the run.
    pub fn touch(&self) -> Option<Gap> {
        if let Some(End::Touch(gap)) = self.findings.end { Some(gap) } else { None }
    }

    fn sides_of(&self, gap: Gap) -> [String; 2] {
        [Obstacle::Body(gap.body), gap.to].map(|side| self.group.name_of(side))
    }

    /// As in "disk 1 is 0.1 radii from the floor".
    pub fn last_gap_text(&self) -> Option<String> {
        let [body, other] = self.sides_of(self.touch()?);
        Some(format!("{body} is {} from {other}", self.scales.length_text(SMALLEST_GAP)))
    }

    /// As in "the disk reaches the bottom in 4 min".
    pub fn arrival_text(&self, trajectory: &Trajectory) -> Option<String> {
        let [body, other] = self.sides_of(self.touch()?);
        Some(format!("{body} reaches {other} in {}", self.scales.duration_text(trajectory.stop)))
    }

    /// How far it has gone by a time, over how far it would have gone alone.
    pub fn speed_share(&self, trajectory: &Trajectory, time: f64) -> Option<f64> {
        let time = time.min(trajectory.stop);
        let [together, alone] = [trajectory, &self.alone].map(|path| path.at(time).position.z - path.start.z);
        (time > 0.0).then(|| together / alone)
    }

    /// What it is doing at one moment, against a lone body at the same tilt.
    pub fn activity(&self, trajectory: &Trajectory, time: f64) -> String {
        let ([velocity, _], alone) = (trajectory.motion_at(time), trajectory.velocity(&trajectory.at(time)));
        let verb = if velocity.z > 0.0 { "Rising" } else { "Sinking" };
        let percent = 100.0 * (velocity.z / alone.z).abs();
        format!("{verb} at {percent:.*}% of its speed alone", usize::from(percent < 2.0))
    }

    /// Of the motion that is shown, which lasts until `time`.
    pub fn rows(&self, trajectory: &Trajectory, time: f64) -> Rows {
        let mut rows = Rows::new();
        if let Some(gap) = self.last_gap_text() {
            rows.push(("Run ends", format!("after {}, when {gap}", self.scales.duration_text(trajectory.stop))));
        }
        if let Some(share) = self.speed_share(trajectory, time) {
            let length = self.scales.duration_text(time.min(trajectory.stop));
            rows.push(("Mean speed", format!("{:.0}% of that alone in open liquid, over {length}", 100.0 * share)));
        }
        rows
    }

    /// From when the motion may mislead. These are the same for all the bodies.
    pub fn doubts(&self, trajectory: &Trajectory) -> Vec<String> {
        let (Findings { end, too_close, too_coarse, too_sensitive }, time) = (self.findings, self.until);
        let when = |time: f64| format!("time {}", self.scales.time_text(time).trim_end_matches(" time units"));
        let mut doubts = Vec::new();
        if let Some((from, gap)) = too_close.filter(|&(from, _)| from <= time) {
            let ([body, other], width) = (self.sides_of(gap), self.scales.length_text(gap.width));
            doubts.push(format!(
                "From {}, {body} is within {width} of {other}, where speeds may be more than 1% out.",
                when(from)
            ));
        }
        if let Some(from) = too_coarse.filter(|&from| from <= time) {
            doubts.push(format!(
                "From {}, so much of the vessel has a body near it that speeds may be more than 1% out. Use fewer bodies.",
                when(from)
            ));
        }
        if let Some(from) = too_sensitive.filter(|&from| from <= time) {
            doubts.push(format!(
                "From {}, the motion is too sensitive to trust: a slightly rougher model goes another way.",
                when(from)
            ));
        }
        let reason = match end {
            Some(End::TooLong) => Some("that is the most steps that a run may take"),
            Some(End::Unresolved) => Some("the flow in a narrow gap could not be found after that"),
            Some(End::Touch(_)) | None => None,
        };
        if let Some(reason) = reason.filter(|_| trajectory.stop <= time) {
            doubts.push(format!("The bodies are followed only until {}, because {reason}.", when(trajectory.stop)));
        }
        doubts
    }
}
