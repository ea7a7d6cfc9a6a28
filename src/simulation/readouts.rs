//! Labelled facts about a whole fall, and reasons to doubt it.

use super::{Fall, Scales};
use crate::body::{Kind, Release};
use crate::motion::{Ending, Fate, Handedness, PhasePoint, Skeleton, Stability, SteadyState};
use crate::numbers::rounded;
use crate::store::Provenance;

pub(super) type Rows = Vec<(&'static str, String)>;

/// Walls that would take more of the speed than this are warned of.
const LARGE_SLOWING: f64 = 0.1;
/// Rounding a matrix to four digits can give a closed orbit this much damping.
const ROUNDING_DAMPING: f64 = 2e-3;

impl Fall {
    pub fn readouts(&self, scales: &Scales) -> Rows {
        if let Some(company) = &self.company {
            let mut rows = vec![("Alone", self.body_text().to_owned()), ("Here", self.character())];
            rows.extend(company.rows(&self.trajectory, self.times()[1]));
            return rows;
        }
        let mut rows = vec![("Body", self.body_text().to_owned()), ("Path", self.character())];
        rows.extend(self.cycle_rows(scales));
        rows.extend(self.vessel_rows(scales));
        if !self.trajectory.mobility.has_two_mirrors() {
            rows.extend(self.skeleton_rows(scales));
        }
        rows
    }

    fn body_text(&self) -> &'static str {
        let mobility = &self.trajectory.mobility;
        match mobility.kind() {
            _ if mobility.spin_matrix().amax() == 0.0 => "drifter: keeps its tilt",
            _ if !mobility.has_two_mirrors() && !self.body.is_a_u() => "the liquid turns it as it falls",
            _ if !mobility.has_two_mirrors() => "lopsided: it lacks the U's two mirror planes",
            Kind::Flutterer => "flutterer: never settles",
            Kind::Settler => "settler: ends up going straight",
            Kind::Drifter => "drifter: keeps its tilt",
        }
    }

    fn cycle_rows(&self, scales: &Scales) -> Rows {
        let trajectory = &self.trajectory;
        let (Some(period), Some(turn), Some(fall)) =
            (trajectory.period(), trajectory.turn_per_period_deg(), trajectory.fall_per_period())
        else {
            return Vec::new();
        };
        // A helix's cycle is one whole turn, which is longer than the period of a wobble about it.
        let periods = trajectory.cycle() / period;
        let (sense, turn) = if trajectory.ending().spin < 0.0 { ("clockwise", -turn) } else { ("anticlockwise", turn) };
        vec![
            ("Period", scales.time_text(period * periods)),
            ("Turn per cycle", format!("{:.0}° {sense} from above", turn.rem_euclid(360.0) * periods)),
            (if fall < 0.0 { "Rise per cycle" } else { "Fall per cycle" }, scales.length_text(fall.abs() * periods)),
        ]
    }

    pub fn vessel_rows(&self, scales: &Scales) -> Rows {
        if let Some(company) = &self.company {
            return company.rows(&self.trajectory, self.times()[1]);
        }
        let Some((vessel, contact)) = self.vessel.zip(self.contact) else { return Vec::new() };
        let slowing = 100.0 * vessel.wall_slowing(&self.trajectory.mobility);
        let mut rows = vec![("Run ends", format!("at {} after {}", contact.with, scales.duration_text(contact.time)))];
        rows.extend(self.cycles_in(contact.time).map(|cycles| ("Seen", format!("{} of a cycle", rounded(cycles, 2)))));
        rows.push(("Wall drag", format!("left out; it would take roughly {slowing:.0}% off the speed")));
        rows
    }

    /// How many cycles a time is, if the tilt goes round.
    pub fn cycles_in(&self, time: f64) -> Option<f64> {
        (self.trajectory.goes_round() || self.trajectory.is_helix()).then(|| time / self.trajectory.cycle())
    }

    fn skeleton_rows(&self, scales: &Scales) -> Rows {
        let (ending, skeleton) = (self.trajectory.ending(), Skeleton::of(&self.trajectory.mobility));
        let mut rows = Vec::from_iter(ending.state.map(|state| ("Ends at", self.tilt_text(&state))));
        if ending.fate == Fate::Helix {
            rows.push(("Helix turns in", scales.time_text(std::f64::consts::TAU / ending.spin.abs())));
        }
        for cycle in &skeleton.cycles {
            let effect = if cycle.attracts { "attracts" } else { "repels" };
            rows.push(("Limit cycle", format!("of period {}, which {effect}", scales.time_text(cycle.period))));
        }
        let steady = |state| ("Steady tilt", format!("{}: {}", self.tilt_text(state), self.steady_state_text(state)));
        rows.extend(skeleton.states.iter().map(steady));
        rows
    }

    /// A tilt on both the top and the bottom edge of the plane is put on the one that the orbit ends nearer to.
    pub fn phase_point_of(&self, state: &SteadyState) -> PhasePoint {
        let ends_high = self.orbit.last().is_some_and(|end| end.phase.y > 90.0);
        Release::tilted(0.0, if ends_high { 180.0 } else { 0.0 }).unfolded(state.direction())
    }

    fn tilt_text(&self, state: &SteadyState) -> String {
        let tilt = self.phase_point_of(state);
        format!("pitch {:.1}°, roll {:.1}°", tilt.x, tilt.y)
    }

    pub fn steady_state_text(&self, state: &SteadyState) -> String {
        let mobility = &self.trajectory.mobility;
        let hand = Handedness::of(mobility, state.spin).map_or(String::new(), |hand| format!("{} ", hand.text()));
        let effect = match state.stability {
            Stability::Stable => "attracts nearby tilts",
            Stability::Unstable => "repels nearby tilts",
            Stability::Saddle => "is balanced on a knife edge",
            Stability::Neutral => "neither attracts nor repels",
        };
        format!("a {hand}{} that {effect}", Ending::at(mobility, state).fate.noun())
    }

    /// Where the motion as it is shown may mislead.
    pub fn doubts(&self) -> Vec<String> {
        if let Some(company) = &self.company {
            return company.doubts(&self.trajectory);
        }
        let (trajectory, mut doubts) = (&self.trajectory, Vec::new());
        let slowing = self.vessel.map_or(0.0, |vessel| vessel.wall_slowing(&trajectory.mobility));
        if slowing > LARGE_SLOWING {
            doubts.push(format!(
                "The vessel's walls would slow the disk by roughly {:.0}%, which is left out. Use a wider vessel or a smaller disk, or turn on “Feel each other and the walls” (--interacting).",
                100.0 * slowing
            ));
        }
        let shown_until = self.path.last().map_or(0.0, |sample| sample.time);
        if let Some(time) = self.leaves_tank.filter(|&time| time < shown_until) {
            let cycles = self
                .cycles_in(time)
                .map_or(String::new(), |cycles| format!(", after {} of a cycle", rounded(cycles, 2)));
            doubts.push(format!(
                "The path leaves the tank at time {}{cycles}. It is carried on with the drag at the tank's centre.",
                rounded(time, 3)
            ));
        }
        if let Some(time) = trajectory.given_up_before(shown_until) {
            doubts.push(format!(
                "The tilt could be followed only until time {}, and is held after that.",
                rounded(time, 3)
            ));
        }
        doubts.extend(self.doubt_about_the_ending().map(str::to_owned));
        doubts
    }

    /// Whether a share of the turning rate is lost in a mesh's error, which is a share of the whole mobility.
    fn is_below_error(&self, share: f64) -> bool {
        let mobility = &self.trajectory.mobility;
        let error = self
            .matrix
            .solved()
            .filter(|_| self.body.has_uncertain_couplings())
            .map(|solved| solved.solution.error_estimate);
        error.is_some_and(|error| share * mobility.spin_matrix().amax() < 0.1 * error * mobility.speeds().mean())
    }

    fn doubt_about_the_ending(&self) -> Option<&'static str> {
        let ending = self.trajectory.ending();
        let is_barely_damped =
            |state: SteadyState| state.stability == Stability::Stable && state.damping < ROUNDING_DAMPING;
        if !ending.is_sure {
            Some(
                "The tilt changes too slowly to be followed to its end, so the ending that is given is only the likeliest.",
            )
        } else if self.matrix.provenance == Provenance::Given && ending.state.is_some_and(is_barely_damped) {
            Some(
                "The ending hangs on entries as small as the rounding in a table. With others, the tilt might repeat for ever.",
            )
        } else if ending
            .state
            .is_some_and(|state| state.stability == Stability::Stable && self.is_below_error(state.damping))
        {
            Some(
                "The tilt settles so slowly that the solver's error could change the ending. A higher quality may tell.",
            )
        } else {
            None
        }
    }
}
