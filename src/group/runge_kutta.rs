//! One step of Dormand and Prince's pair of orders 5 and 4.

use crate::motion::{Coordinates, Knot, Pose};

/// The last row gives the step itself, so the rates at its end are those that begin the next.
const STAGES: [&[f64]; 6] = [
    &[1.0 / 5.0],
    &[3.0 / 40.0, 9.0 / 40.0],
    &[44.0 / 45.0, -56.0 / 15.0, 32.0 / 9.0],
    &[19372.0 / 6561.0, -25360.0 / 2187.0, 64448.0 / 6561.0, -212.0 / 729.0],
    &[9017.0 / 3168.0, -355.0 / 33.0, 46732.0 / 5247.0, 49.0 / 176.0, -5103.0 / 18656.0],
    &[35.0 / 384.0, 0.0, 500.0 / 1113.0, 125.0 / 192.0, -2187.0 / 6784.0, 11.0 / 84.0],
];
const ERROR: [f64; 7] =
    [71.0 / 57600.0, 0.0, -71.0 / 16695.0, 71.0 / 1920.0, -17253.0 / 339_200.0, 22.0 / 525.0, -1.0 / 40.0];

/// Every body's next knot, and the largest error in any coordinate. `None` if some rates could not be found.
pub(super) fn step(
    from: &[Knot],
    length: f64,
    mut rates_at: impl FnMut(&[Pose]) -> Option<Vec<Coordinates>>,
) -> Option<(Vec<Knot>, f64)> {
    let mut rates: Vec<Vec<Coordinates>> = vec![from.iter().map(|knot| knot.rates).collect()];
    let change = |rates: &[Vec<Coordinates>], weights: &[f64], body: usize| {
        rates.iter().zip(weights).map(|(rates, weight)| length * weight * rates[body]).sum::<Coordinates>()
    };
    let mut poses = Vec::new();
    for weights in STAGES {
        let moved = |(body, knot): (usize, &Knot)| Pose::of(&(knot.coordinates + change(&rates, weights, body)));
        poses = from.iter().enumerate().map(moved).collect();
        rates.push(rates_at(&poses)?);
    }
    let error = (0..from.len()).map(|body| change(&rates, &ERROR, body).amax()).fold(0.0, f64::max);
    let time = from[0].time + length;
    let knot = |(pose, rates): (Pose, Coordinates)| Knot { time, coordinates: pose.realigned().coordinates(), rates };
    Some((poses.into_iter().zip(rates.pop()?).map(knot).collect(), error))
}

/// The factor on a step whose error was `excess` times what is allowed.
pub(super) fn next_length(excess: f64) -> f64 {
    const MARGIN: f64 = 0.85;
    (MARGIN * excess.powf(-1.0 / 5.0)).clamp(0.2, 4.0)
}
