//! The motion in plain words and real units.

use super::Fall;
use crate::body::{Kind, Units};
use crate::motion::{Handedness, Pose, Trajectory};
use crate::numbers::rounded;
use crate::stokes::flag_name;
use crate::store::Provenance;

/// Converts the model's numbers to the scene's units, if it has any.
#[derive(Clone, Copy)]
pub(crate) struct Scales {
    pub length: f64,
    pub time: f64,
    pub length_unit: &'static str,
    pub time_unit: &'static str,
}

impl Scales {
    pub fn new(units: Option<Units>) -> Self {
        match units {
            Some(units) => Self { length: units.radius_mm, time: units.time_s(), length_unit: "mm", time_unit: "s" },
            None => Self { length: 1.0, time: 1.0, length_unit: "radii", time_unit: "time units" },
        }
    }

    pub fn length_text(&self, length: f64) -> String {
        format!("{} {}", rounded(length * self.length, 3), self.length_unit)
    }

    pub fn time_text(&self, time: f64) -> String {
        format!("{} {}", rounded(time * self.time, 3), self.time_unit)
    }
}

/// What a disk is doing at one moment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Activity {
    FallingStraight,
    Gliding,
    Spiralling,
    /// Whether the turn brings the U's opening towards the top.
    Pitching {
        rights: bool,
    },
    Rolling {
        rights: bool,
    },
}

impl Activity {
    pub fn of(trajectory: &Trajectory, pose: &Pose) -> Self {
        let (up, mobility) = (pose.up_in_body, &trajectory.mobility);
        // The two terms of e3' = b e1² − a e2².
        let (by_rolling, by_pitching) = (mobility.roll_rate * up.x * up.x, -mobility.pitch_rate * up.y * up.y);
        let at_rest = [(up.x, by_rolling), (up.y, by_pitching)]
            .iter()
            .all(|&(e, term)| term == 0.0 || (e.abs() < 0.01 && term * up.z > 0.0));
        match () {
            () if trajectory.is_helix() => Self::Spiralling,
            () if at_rest && trajectory.period().is_none() => {
                let velocity = trajectory.velocity(pose);
                if velocity.xy().norm() < 0.01 * velocity.norm() { Self::FallingStraight } else { Self::Gliding }
            }
            () if by_rolling.abs() > by_pitching.abs() => Self::Rolling { rights: by_rolling > 0.0 },
            () => Self::Pitching { rights: by_pitching > 0.0 },
        }
    }

    pub fn text(self) -> &'static str {
        match self {
            Self::FallingStraight => "Falling straight down",
            Self::Gliding => "Gliding sideways without turning",
            Self::Spiralling => "Spiralling at a fixed tilt",
            Self::Pitching { rights: false } => "Pitching, which overturns the U",
            Self::Pitching { rights: true } => "Pitching, which rights the U",
            Self::Rolling { rights: true } => "Rolling, which rights the U",
            Self::Rolling { rights: false } => "Rolling, which overturns the U",
        }
    }
}

impl Handedness {
    pub(crate) fn text(self) -> &'static str {
        match self {
            Self::Right => "right-handed",
            Self::Left => "left-handed",
        }
    }
}

impl Fall {
    /// The whole motion in a few words.
    pub fn character(&self) -> String {
        match (self.trajectory.handedness(), self.trajectory.mobility.kind()) {
            (Some(hand), _) => {
                format!("{} {}", hand.text(), if self.trajectory.is_helix() { "helix" } else { "spiral" })
            }
            (None, Kind::Flutterer) if self.orbit.len() == 1 => "balanced, for now".into(),
            (None, Kind::Flutterer) => "turns over in one plane".into(),
            (None, Kind::Settler) => "comes to rest".into(),
            (None, Kind::Drifter) => "keeps its tilt".into(),
        }
    }

    /// Labelled facts about the whole motion.
    pub fn readouts(&self, scales: &Scales) -> Vec<(&'static str, String)> {
        let trajectory = &self.trajectory;
        let kind = match trajectory.mobility.kind() {
            Kind::Flutterer => "flutterer: never settles",
            Kind::Settler => "settler: ends up falling straight",
            Kind::Drifter => "drifter: keeps its tilt",
        };
        let mut rows = vec![("Body", kind.to_owned()), ("Path", self.character())];
        if let (Some(hand), Some(period), Some(turn), Some(fall)) = (
            trajectory.handedness(),
            trajectory.period(),
            trajectory.turn_per_period_deg(),
            trajectory.fall_per_period(),
        ) {
            // A helix's cycle is one whole turn, which is longer than the period of a wobble about it.
            let periods = trajectory.cycle() / period;
            let (sense, turn) = if hand == Handedness::Right { ("clockwise", -turn) } else { ("anticlockwise", turn) };
            rows.push(("Period", scales.time_text(period * periods)));
            rows.push(("Turn per cycle", format!("{:.0}° {sense} from above", turn.rem_euclid(360.0) * periods)));
            rows.push(("Fall per cycle", scales.length_text(fall * periods)));
        }
        rows
    }

    /// Whether the matrix is a stand-in, a draft or final, and where it came from.
    pub fn matrix_status(&self) -> String {
        match &self.matrix.provenance {
            Provenance::StandIn => "Stand-in matrix (boundary integral)".into(),
            Provenance::Given => "Final matrix (from a file)".into(),
            Provenance::Solver { solved, borrowed_couplings, .. } => {
                let Self { problem, .. } = self;
                let quality =
                    if self.is_final() { format!(", {}", flag_name(problem.settings.quality)) } else { String::new() };
                let couplings = if *borrowed_couplings { "; boundary-integral couplings" } else { "" };
                format!(
                    "{} matrix ({}{quality}{couplings})",
                    if self.is_final() { "Final" } else { "Draft" },
                    flag_name(solved.problem.method())
                )
            }
        }
    }

    /// The next time after `time` at which pitching gives way to rolling or the reverse.
    pub fn next_phase(&self, time: f64) -> Option<f64> {
        let activity = |pose: &Pose| Activity::of(&self.trajectory, pose);
        let now = activity(&self.trajectory.at(time));
        // A little inside the new phase, so that rounding cannot put the cursor back in the old one.
        let margin = 1e-9 * self.trajectory.cycle();
        self.path
            .iter()
            .find(|sample| sample.time > time && activity(&sample.pose) != now)
            .map(|sample| sample.time + margin)
    }
}
