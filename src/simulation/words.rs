//! The motion in plain words and real units.

use nalgebra::Vector3;

use super::Fall;
use crate::body::{Kind, Units};
use crate::motion::{Fate, Handedness};
use crate::numbers::rounded;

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
        if let Some(company) = &self.company {
            return company.character().into();
        }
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
            (_, Fate::Glide) if !self.body.is_a_u() && mobility.spin_matrix().amax() == 0.0 => {
                return format!("glides {}", self.slant_text());
            }
            (Some(Kind::Drifter), _) => "keeps its tilt",
            (_, Fate::Glide) => return format!("ends in a glide, {}", self.slant_text()),
            (_, Fate::Periodic) => "repeats its tilt",
            _ => "settles",
        };
        text.into()
    }

    /// The true slope of the final glide, which the squeezed picture does not show.
    fn slant_text(&self) -> String {
        let last_tilt = self.orbit[self.orbit.len() - 1].pose.up_in_body;
        let up = self.trajectory.ending().state.map_or(last_tilt, |state| state.direction());
        let velocity = self.trajectory.mobility.velocity_in_body(up);
        let slant = velocity.cross(&up).norm().atan2(velocity.dot(&up).abs());
        format!("{}° off the vertical", rounded(slant.to_degrees(), 2))
    }

    /// Whether it is as a sphere: it neither turns nor glides, whatever its tilt.
    fn is_isotropic(&self) -> bool {
        let mobility = &self.trajectory.mobility;
        let is_straight =
            |up: Vector3<f64>| mobility.velocity_in_body(up).normalize().cross(&up.normalize()).norm() < 1e-9;
        mobility.spin_matrix().amax() == 0.0
            && [Vector3::new(1.0, 2.0, 3.0), Vector3::new(3.0, -1.0, 2.0)].into_iter().all(is_straight)
    }
}
