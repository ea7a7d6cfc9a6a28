//! What a body is doing at one moment, in plain words.

use super::Fall;
use crate::body::Body;
use crate::motion::{Fate, Pose, SteadyState, Trajectory};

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
            Self::Pitching { .. } | Self::Rolling { .. } if !body.is_a_u() => "Turning as it goes",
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

impl Fall {
    /// The next time after `time` at which pitching gives way to rolling or the reverse.
    pub fn next_phase(&self, time: f64) -> Option<f64> {
        if self.company.is_some() {
            return None;
        }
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
