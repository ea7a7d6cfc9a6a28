//! The pitching and rolling rates of a run with times.
//!
//! With τ = ∫ e3 dt, the model has ln|e2| = a τ and ln|e1| = −b τ, each plus a constant. Straight lines through those
//! give a first guess. Gauss–Newton steps then fit a, b and one tilt to the run, along exact trajectories.

use nalgebra::{DVector, Matrix4, Vector3, Vector4};

use super::time_step::{NAMED_STEPS, TimeStep};
use super::{Run, TimeUnit};
use crate::body::{Mobility, Release, Units};
use crate::motion::Trajectory;
use crate::numbers::rounded;
use crate::wire::wire;

const FEWEST_POINTS: usize = 4;
/// Real disks and liquids differ from their nominal figures by less than this factor.
const FAR: f64 = 2.0;
/// A rate whose standard error is a greater share of it is not settled.
const LARGEST_ERROR: f64 = 0.4;
const FRAME_RATES: [f64; 8] = [10.0, 25.0, 30.0, 50.0, 60.0, 100.0, 120.0, 240.0];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rates {
    /// a and b per unit of the run's time, each with its standard error. `None` where the run does not settle it.
    pub measured: [Option<(f64, f64)>; 2],
    /// The model's, per unit of its own time.
    predicted: [f64; 2],
    pub backwards: bool,
}
wire! { struct Rates { measured, predicted, backwards } }

impl Rates {
    pub(super) fn of(run: &Run, mobility: &Mobility) -> Option<Self> {
        if run.times.len() < FEWEST_POINTS {
            return None;
        }
        // The mirror planes make the signs of e1 and e2 immaterial.
        let folded = |place: usize| (run.times[place], fold(run.points[place].up_in_body()));
        let points: Vec<_> = run.thinned_places().map(folded).collect();
        let (rates, errors) = refined(&points, first_guess(&points)?, mobility)?;
        let measured = [0, 1].map(|k| (errors[k] < LARGEST_ERROR * rates[k].abs()).then_some((rates[k], errors[k])));
        let predicted = [mobility.pitch_rate(), mobility.roll_rate()];
        let products: Vec<f64> = (0..2).filter_map(|k| Some(measured[k]?.0 * predicted[k])).collect();
        let backwards = !products.is_empty() && products.iter().all(|&product| product < 0.0);
        Some(Self { measured, predicted, backwards })
    }

    /// The model's rates, per second if both it and the run are in real units, and whether the two then compare.
    pub fn predicted(&self, run: &Run, units: Option<Units>) -> ([f64; 2], bool) {
        match (run.time_unit, units) {
            (TimeUnit::Seconds | TimeUnit::Unstated, Some(units)) => {
                (self.predicted.map(|rate| rate / units.time_s()), true)
            }
            (time_unit, _) => (self.predicted, matches!(time_unit, TimeUnit::Unstated | TimeUnit::Model)),
        }
    }

    /// Whether the run goes the model's way, with about its ratio of the two rates. No unit of time changes that.
    pub(super) fn are_in_proportion(&self) -> bool {
        let shares = [0, 1].map(|k| Some(self.measured[k]?.0 / self.predicted[k]));
        match shares {
            [Some(pitching), Some(rolling)] => rolling > 0.0 && is_within(pitching / rolling, FAR),
            _ => !self.backwards,
        }
    }

    /// If the run is far quicker or slower than predicted: by how much, and which unit of time would explain it.
    pub(super) fn remark(&self, run: &Run, units: Option<Units>) -> Option<String> {
        let (predicted, comparable) = self.predicted(run, units);
        // The rolling rate depends less on the exact shape.
        let excess = [1, 0].into_iter().find_map(|k| Some((self.measured[k]?.0 / predicted[k]).abs()))?;
        if !comparable || !excess.is_normal() || is_within(excess, FAR) {
            return None;
        }
        let (factor, pace) = if excess > 1.0 { (excess, "fast") } else { (excess.recip(), "slowly") };
        let finding = format!("Run {} turns {} times as {pace} as predicted.", run.name, rounded(factor, 2));
        let Some(units) = units.filter(|_| run.time_unit != TimeUnit::Model) else {
            return Some(format!(
                "{finding} Its times were taken to be the model's; if they are not, give their unit with \
                 --measured-time-unit, and the disk's real size and materials."
            ));
        };
        let others = "the viscosity, the densities and the thickness";
        Some(match likely_step(run, excess, units) {
            Some((step, factor)) => format!(
                "{finding} Times in {} would explain a factor of {}; if so, say --measured-time-unit {}. Otherwise check \
                 {others}.",
                step.text(),
                rounded(factor.max(factor.recip()), 3),
                step.word()
            ),
            None => format!("{finding} Check the unit of its times, {others}."),
        })
    }

    /// Labelled lines, each with the measured value beside the predicted one.
    pub fn readouts(&self, run: &Run, units: Option<Units>) -> Vec<(&'static str, String)> {
        let (predicted, comparable) = self.predicted(run, units);
        let own_unit = match run.time_unit {
            TimeUnit::Seconds => " per s",
            TimeUnit::Frames => " per frame",
            TimeUnit::Unstated | TimeUnit::Model => "",
        };
        let model_unit = match (comparable, units) {
            (true, Some(_)) if run.time_unit != TimeUnit::Model => " per s",
            (true, _) => "",
            (false, _) => " per unit of model time",
        };
        let mut rows = Vec::new();
        for (k, name) in ["Pitching rate", "Rolling rate"].into_iter().enumerate() {
            let measured = match self.measured[k] {
                Some((rate, error)) => format!("{} ± {}{own_unit}", rounded(rate, 3), rounded(error, 1)),
                None => "not settled by this run".into(),
            };
            rows.push((name, format!("{measured}; predicted {}{model_unit}", rounded(predicted[k], 3))));
        }
        if !comparable {
            let mut missing = Vec::new();
            missing.extend(units.is_none().then_some("the disk's real size and materials"));
            missing.extend(
                (run.time_unit == TimeUnit::Frames).then_some("the frame rate as the unit of time, such as 30fps"),
            );
            rows.push(("To compare", format!("give {}", missing.join(", and "))));
        }
        // Their ratio needs no unit of time.
        if let [Some((pitching, _)), Some((rolling, _))] =
            self.measured.map(|rate| rate.filter(|_| predicted[0] != 0.0))
        {
            let [measured, predicted] =
                [rolling / pitching, predicted[1] / predicted[0]].map(|ratio| rounded(ratio, 3));
            rows.push(("Roll ÷ pitch", format!("{measured}; predicted {predicted}")));
        }
        rows
    }
}

fn is_within(ratio: f64, factor: f64) -> bool {
    (factor.recip()..=factor).contains(&ratio)
}

/// The unit of time with which a run that is `excess` times too fast would agree, and the factor that it brings.
fn likely_step(run: &Run, excess: f64, units: Units) -> Option<(TimeStep, f64)> {
    /// Named units lie far apart, while some frame rate is near any factor.
    const NAMED_TOLERANCE: f64 = 1.5;
    const OTHER_TOLERANCE: f64 = 1.1;
    let taken = run.time_step?;
    // Each with its length in seconds, and how near it must be.
    let mut candidates = Vec::from(NAMED_STEPS.map(|(size, ..)| (TimeStep::seconds(size), size, NAMED_TOLERANCE)));
    if run.time_unit == TimeUnit::Unstated {
        candidates.push((TimeStep::one(TimeUnit::Model), units.time_s(), OTHER_TOLERANCE));
        candidates.extend(FRAME_RATES.map(|rate| (TimeStep::seconds(rate.recip()), rate.recip(), OTHER_TOLERANCE)));
    } else if taken == 1.0 {
        // A spreadsheet takes minutes and seconds that are typed as 1:04 for hours and minutes.
        candidates.push((TimeStep::seconds(1.0 / 60.0), 1.0 / 60.0, NAMED_TOLERANCE));
    }
    candidates.retain(|(_, size, tolerance)| is_within(excess * taken / size, *tolerance));
    let gap = |size: f64| (excess * taken / size).ln().abs();
    let (step, size, _) = candidates.into_iter().min_by(|a, b| gap(a.1).total_cmp(&gap(b.1)))?;
    Some((step, size / taken))
}

fn fold(up: Vector3<f64>) -> Vector3<f64> {
    Vector3::new(up.x.abs(), up.y.abs(), up.z)
}

fn first_guess(points: &[(f64, Vector3<f64>)]) -> Option<[f64; 2]> {
    let mut taus = vec![0.0];
    for pair in points.windows(2) {
        taus.push(taus[taus.len() - 1] + 0.5 * (pair[0].1.z + pair[1].1.z) * (pair[1].0 - pair[0].0));
    }
    // Noise in e is noise over e in its logarithm, hence the weights.
    let slope = |axis: usize| {
        let rows = || points.iter().zip(&taus).map(|((_, up), &tau)| (up[axis].powi(2), tau, up[axis].max(1e-30).ln()));
        let total: f64 = rows().map(|(weight, ..)| weight).sum();
        let mean_tau = rows().map(|(weight, tau, _)| weight * tau).sum::<f64>() / total;
        let covariance: f64 = rows().map(|(weight, tau, log)| weight * (tau - mean_tau) * log).sum();
        covariance / rows().map(|(weight, tau, _)| weight * (tau - mean_tau).powi(2)).sum::<f64>()
    };
    Some([slope(1), -slope(0)]).filter(|rates| rates.iter().all(|rate| (1e-30..1e30).contains(&rate.abs())))
}

/// The rates and their standard errors.
fn refined(points: &[(f64, Vector3<f64>)], guess: [f64; 2], mobility: &Mobility) -> Option<([f64; 2], [f64; 2])> {
    const STEPS: usize = 25;
    const NUDGE: f64 = 1e-5;
    // The tilt is fitted where noise matters least: furthest from both mirror planes.
    let &(anchor_time, anchor) = points.iter().max_by(|a, b| a.1.xy().min().total_cmp(&b.1.xy().min()))?;
    let anchor = Release::with_up(anchor);
    // The unknowns are the rates over their guesses, and the tilt's change in radians.
    let residuals = |unknowns: Vector4<f64>| {
        let release =
            Release::tilted(anchor.pitch_deg + unknowns[2].to_degrees(), anchor.roll_deg + unknowns[3].to_degrees());
        let [ahead, behind] = [1.0, -1.0]
            .map(|sense| Trajectory::new(mobility.with_rates([0, 1].map(|k| sense * unknowns[k] * guess[k])), release));
        let gaps = points.iter().flat_map(|&(time, up)| {
            let trajectory = if time < anchor_time { &behind } else { &ahead };
            <[f64; 3]>::from(fold(trajectory.at((time - anchor_time).abs()).up_in_body) - up)
        });
        DVector::from_iterator(3 * points.len(), gaps)
    };

    let mut unknowns = Vector4::new(1.0, 1.0, 0.0, 0.0);
    let mut gaps = residuals(unknowns);
    let mut covariance = Matrix4::zeros();
    for _ in 0..STEPS {
        let slopes = [0, 1, 2, 3].map(|k| (residuals(unknowns + Vector4::ith(k, NUDGE)) - &gaps) / NUDGE);
        covariance =
            Matrix4::from_fn(|i, j| slopes[i].dot(&slopes[j]) + if i == j { 1e-12 } else { 0.0 }).try_inverse()?;
        let step = covariance * Vector4::from_fn(|k, _| -slopes[k].dot(&gaps));
        let step = step.map(|part| if part.is_finite() { part } else { 0.0 }).cap_magnitude(1.0);
        let mut trials =
            (0..6).map(|halvings| unknowns + step / f64::from(1 << halvings)).map(|trial| (trial, residuals(trial)));
        let Some(better) = trials.find(|(_, trial)| trial.norm() < (1.0 - 1e-6) * gaps.norm()) else { break };
        (unknowns, gaps) = better;
    }
    let variance = gaps.norm_squared() / (2 * points.len() - 4) as f64;
    let error = |k: usize| (variance * covariance[(k, k)]).sqrt() * guess[k].abs();
    Some(([0, 1].map(|k| unknowns[k] * guess[k]), [0, 1].map(error)))
}
