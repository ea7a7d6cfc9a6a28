//! A family of orbits that fills the phase plane.

use rayon::prelude::*;

use super::outline::Sample;
use super::{PhasePoint, Trajectory};
use crate::body::{Mobility, Release};

/// With two mirror planes, the orbits in the left half of the plane; the right half is the same turned half round the
/// plane's middle. For any other body, stretches of orbits all over the plane of every tilt.
pub(crate) fn portrait(mobility: &Mobility) -> Vec<Vec<Sample>> {
    if !mobility.has_two_mirrors() {
        return all_over(mobility);
    }
    let pitches = match mobility.centre_pitch_deg() {
        Some(centre) => [0.16, 0.34, 0.52, 0.68, 0.82, 0.93].map(|fraction| fraction * centre),
        None => [12.0, 25.0, 38.0, 51.0, 64.0, 77.0],
    };
    pitches.into_par_iter().map(|pitch| orbit_through(mobility, pitch)).filter(|orbit| orbit.len() > 2).collect()
}

/// The orbits that cross roll 90°, and others wherever those leave a gap. They all run along that line if x3 = 0 is a
/// mirror plane.
fn all_over(mobility: &Mobility) -> Vec<Vec<Sample>> {
    const PITCHES: [f64; 12] = [-160.0, -138.0, -116.0, -64.0, -42.0, -20.0, 20.0, 42.0, 64.0, 116.0, 138.0, 160.0];
    const GAP_DEG: f64 = 25.0;
    let mut orbits: Vec<_> = PITCHES.into_par_iter().map(|pitch| orbit_through(mobility, pitch)).collect();
    let seeds = PITCHES.into_iter().flat_map(|pitch| [45.0, 135.0].map(|roll| PhasePoint::new(pitch, roll)));
    let is_in_gap = |seed: &PhasePoint| orbits.iter().flatten().all(|sample| (sample.phase - seed).norm() > GAP_DEG);
    let in_gaps: Vec<_> = seeds.filter(is_in_gap).collect();
    orbits.par_extend(in_gaps.into_par_iter().map(|seed| orbit_from(mobility, Release::tilted(seed.x, seed.y))));
    orbits
}

/// The orbit that crosses roll 90° at this pitch, in the order in which it is travelled: one lap, or all of it.
pub(crate) fn orbit_through(mobility: &Mobility, pitch_deg: f64) -> Vec<Sample> {
    orbit_from(mobility, Release::tilted(pitch_deg, 90.0))
}

fn orbit_from(mobility: &Mobility, release: Release) -> Vec<Sample> {
    let released = |mobility: Mobility| Trajectory::new(mobility, release);
    let forwards = released(*mobility);
    if forwards.goes_round() {
        return forwards.outline();
    }
    released(mobility.reversed()).outline().into_iter().rev().chain(forwards.outline()).collect()
}
