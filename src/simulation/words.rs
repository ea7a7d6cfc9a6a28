//! The motion in plain words and real units.

use nalgebra::Vector3;

use super::Fall;
use crate::body::{Body, Kind, Units};
use crate::motion::{Fate, Handedness, Pose, SteadyState, Trajectory};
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

    /// As [`Self::time_text`], with minutes or hours for a long time.
    pub fn duration_text(&self, time: f64) -> String {
        match time * self.time {
            seconds if self.time_unit != "s" || seconds < 120.0 => self.time_text(time),
            seconds if seconds < 7200.0 => format!("{} min", rounded(seconds / 60.0, 2)),
            seconds => format!("{} h", rounded(seconds / 3600.0, 3)),
        }
    }

    pub fn time_text(&self, time: f64) -> String {
        format!("{} {}", rounded(time * self.time, 3), self.time_unit)
    }
}

/// What a disk is doing at one moment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Activity {
    FallingStraight,
    RisingStraight,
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
        // The two terms of e3' = ω2 e1 − ω1 e2.
        let spin = mobility.spin_in_body(up);
        let (by_rolling, by_pitching) = (spin.y * up.x, -spin.x * up.y);
        let at_rest = if mobility.has_two_mirrors() {
            let is_spent = |&(e, term): &(f64, f64)| term == 0.0 || (e.abs() < 0.01 && term * up.z > 0.0);
            trajectory.period().is_none() && [(up.x, by_rolling), (up.y, by_pitching)].iter().all(is_spent)
        } else {
            let is_near = |state: SteadyState| (state.direction() - up).norm() < 0.01;
            trajectory.ending().state.map_or(spin.cross(&up).amax() == 0.0, is_near)
        };
        match () {
            () if trajectory.is_helix() || at_rest && trajectory.fate() == Fate::Helix => Self::Spiralling,
            () if at_rest => match trajectory.velocity(pose) {
                velocity if velocity.xy().norm() >= 0.01 * velocity.norm() => Self::Gliding,
                velocity if velocity.z > 0.0 => Self::RisingStraight,
                _ => Self::FallingStraight,
            },
            () if by_rolling.abs() > by_pitching.abs() => Self::Rolling { rights: by_rolling > 0.0 },
            () => Self::Pitching { rights: by_pitching > 0.0 },
        }
    }

    pub fn text(self, body: &Body) -> &'static str {
        match self {
            Self::Pitching { .. } | Self::Rolling { .. } if !body.is_disk() => "Turning as it goes",
            Self::FallingStraight => "Falling straight down",
            Self::RisingStraight => "Rising straight up",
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

impl Fate {
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Periodic => "cycle",
            Self::Helix => "helix",
            Self::Glide => "glide",
            Self::Straight => "straight fall",
        }
    }
}

impl Fall {
    /// The whole motion in a few words.
    pub fn character(&self) -> String {
        let (trajectory, mobility) = (&self.trajectory, &self.trajectory.mobility);
        if let Some(hand) = trajectory.handedness().map(Handedness::text) {
            return match trajectory.fate() {
                _ if trajectory.is_helix() => format!("{hand} helix"),
                Fate::Helix => format!("nears a {hand} helix"),
                _ => format!("{hand} spiral"),
            };
        }
        let text = match (mobility.has_two_mirrors().then(|| mobility.kind()), trajectory.fate()) {
            (Some(Kind::Flutterer), _) if self.orbit.len() == 1 => "balanced on a knife edge",
            (Some(Kind::Flutterer), _) => "turns in one plane",
            (_, Fate::Straight) if self.is_isotropic() => "goes straight at any tilt",
            (_, Fate::Glide) if !self.body.is_disk() && mobility.spin_matrix().amax() == 0.0 => {
                "keeps its tilt and glides"
            }
            (Some(Kind::Drifter), _) => "keeps its tilt",
            (_, Fate::Glide) => "ends in a glide",
            (_, Fate::Periodic) => "repeats its tilt",
            _ => "settles",
        };
        text.into()
    }

    /// Whether it is as a sphere: it neither turns nor glides, whatever its tilt.
    fn is_isotropic(&self) -> bool {
        let mobility = &self.trajectory.mobility;
        let is_straight =
            |up: Vector3<f64>| mobility.velocity_in_body(up).normalize().cross(&up.normalize()).norm() < 1e-9;
        mobility.spin_matrix().amax() == 0.0
            && [Vector3::new(1.0, 2.0, 3.0), Vector3::new(3.0, -1.0, 2.0)].into_iter().all(is_straight)
    }

    /// Whether the matrix is a stand-in, a draft or final, and where it came from.
    pub fn matrix_status(&self) -> String {
        match &self.matrix.provenance {
            Provenance::StandIn if self.body.is_disk() => "Stand-in matrix (boundary integral)".into(),
            Provenance::StandIn => "Stand-in matrix (a few boundary elements)".into(),
            Provenance::Given => "Final matrix (from a file)".into(),
            Provenance::Solver { solved, borrowed_couplings, .. } => {
                let Self { problem, .. } = self;
                let quality =
                    if self.is_final() { format!(", {}", flag_name(problem.quality())) } else { String::new() };
                let couplings = if *borrowed_couplings { "; boundary-integral couplings" } else { "" };
                format!(
                    "{} matrix ({}{quality}{couplings})",
                    if self.is_final() { "Final" } else { "Draft" },
                    solved.problem.method_name()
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
