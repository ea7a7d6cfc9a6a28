//! A family of orbits that fills the phase plane.

use rayon::prelude::*;

use super::Trajectory;
use super::outline::Sample;
use crate::body::{Kind, Mobility, Release};

/// Orbits in the left half of the plane. The right half is the same turned half round the plane's middle.
pub(crate) fn portrait(mobility: &Mobility) -> Vec<Vec<Sample>> {
    let pitches = match mobility.centre_pitch_deg() {
        Some(centre) => [0.16, 0.34, 0.52, 0.68, 0.82, 0.93].map(|fraction| fraction * centre),
        None => [12.0, 25.0, 38.0, 51.0, 64.0, 77.0],
    };
    pitches.into_par_iter().map(|pitch| orbit_through(mobility, pitch)).filter(|orbit| orbit.len() > 2).collect()
}

/// The whole orbit that crosses roll 90° at this pitch, in the order in which it is travelled.
pub(crate) fn orbit_through(mobility: &Mobility, pitch_deg: f64) -> Vec<Sample> {
    let outline = |mobility: Mobility| Trajectory::new(mobility, Release::tilted(pitch_deg, 90.0)).outline();
    if mobility.kind() == Kind::Flutterer {
        return outline(*mobility);
    }
    // Reversing both rates runs the motion backwards, which gives the part before roll 90°.
    let backwards = Mobility { pitch_rate: -mobility.pitch_rate, roll_rate: -mobility.roll_rate, ..*mobility };
    outline(backwards).into_iter().rev().chain(outline(*mobility)).collect()
}
