//! A family of orbits that fills the phase plane.

use rayon::prelude::*;

use super::Trajectory;
use super::outline::Sample;
use crate::body::{Mobility, Release};

/// With two mirror planes, the orbits in the left half of the plane; the right half is the same turned half round the
/// plane's middle. For any other body, stretches of orbits all over the plane of every tilt.
pub(crate) fn portrait(mobility: &Mobility) -> Vec<Vec<Sample>> {
    if !mobility.has_two_mirrors() {
        let pitches = [-160.0, -138.0, -116.0, -64.0, -42.0, -20.0, 20.0, 42.0, 64.0, 116.0, 138.0, 160.0];
        return pitches.into_par_iter().map(|pitch| orbit_through(mobility, pitch)).collect();
    }
    let pitches = match mobility.centre_pitch_deg() {
        Some(centre) => [0.16, 0.34, 0.52, 0.68, 0.82, 0.93].map(|fraction| fraction * centre),
        None => [12.0, 25.0, 38.0, 51.0, 64.0, 77.0],
    };
    pitches.into_par_iter().map(|pitch| orbit_through(mobility, pitch)).filter(|orbit| orbit.len() > 2).collect()
}

/// The orbit that crosses roll 90° at this pitch, in the order in which it is travelled: one lap, or all of it.
pub(crate) fn orbit_through(mobility: &Mobility, pitch_deg: f64) -> Vec<Sample> {
    let released = |mobility: Mobility| Trajectory::new(mobility, Release::tilted(pitch_deg, 90.0));
    let forwards = released(*mobility);
    if forwards.goes_round() {
        return forwards.outline();
    }
    released(mobility.reversed()).outline().into_iter().rev().chain(forwards.outline()).collect()
}
