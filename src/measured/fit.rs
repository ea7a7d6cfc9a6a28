//! The orbit that lies nearest a run.
//!
//! Distances are taken on the sphere of up directions, where the line at pitch 90° is a single point and
//! so does not inflate the misfit. Every orbit crosses roll 90°, so its pitch there names it.

use nalgebra::Vector3;

use super::rates::Rates;
use super::rivals::Correction;
use super::{Run, median, spread_places};
use crate::body::{Mobility, Release, Units};
use crate::error::Result;
use crate::motion::{PhasePoint, orbit_through};
use crate::progress::Progress;
use crate::wire::wire;

/// More points than this add nothing to a picture or to a fit of one number.
const MOST_POINTS: usize = 500;
/// A smaller misfit needs no explaining, and a larger one is no tracker's noise.
const NEGLIGIBLE_DEG: f64 = 0.5;
const IMPLAUSIBLE_DEG: f64 = 5.0;
/// A misfit within so many times the noise is the noise.
const NOISE_MARGIN: f64 = 3.0;
/// The median step of Gaussian noise, over its deviation.
const MEDIAN_STEP: f64 = 0.954;
/// Some orbit passes near any short arc, so a good fit is evidence only if the points reach further than this.
const SHORTEST_TELLING_DEG: f64 = 30.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fit {
    /// Where the best orbit crosses roll 90°.
    pub pitch_deg: f64,
    /// The root-mean-square angle between the measured inclinations and the orbit.
    pub misfit_deg: f64,
    /// The part of the misfit that changes from one point to the next, as noise does.
    pub noise_deg: f64,
    pub orbit: Vec<PhasePoint>,
    /// For a run with times.
    pub rates: Option<Rates>,
    /// The one other reading of the table that fits well, with its misfit.
    better_reading: Option<(Correction, f64)>,
    /// Why the rates are far from the prediction.
    remark_on_rates: Option<String>,
}
wire! { struct Fit { pitch_deg, misfit_deg, noise_deg, orbit, rates, better_reading, remark_on_rates } }

impl Fit {
    pub fn text(&self) -> String {
        format!("misfit {:.2}° to the orbit through pitch {:.1}°, roll 90°", self.misfit_deg, self.pitch_deg)
    }

    pub(super) fn correction(&self) -> Option<&Correction> {
        self.better_reading.as_ref().map(|(correction, _)| correction)
    }

    fn is_poor(&self) -> bool {
        self.misfit_deg > IMPLAUSIBLE_DEG.min(NOISE_MARGIN * self.noise_deg + NEGLIGIBLE_DEG)
    }

    pub(super) fn remarks(&self, run: &Run, may_advise: bool) -> Vec<String> {
        let (name, misfit) = (&run.name, self.misfit_deg);
        let mut remarks = Vec::new();
        if let Some((Correction { meaning, flags }, better)) = self.better_reading.as_ref().filter(|_| may_advise) {
            return vec![format!(
                "Run {name} fits poorly ({misfit:.1}°). Read {meaning} it fits to {better:.2}°; if that is how the \
                 table was written, say so with {flags}."
            )];
        }
        if self.is_poor() {
            let noise = if misfit > NOISE_MARGIN * self.noise_deg {
                format!(", far above its noise of {:.2}°", self.noise_deg)
            } else {
                String::new()
            };
            remarks.push(format!(
                "Run {name} fits poorly: its misfit is {misfit:.1}°{noise}. Check the curvature, the convention and \
                 the columns, and whether it holds several runs or lost frames."
            ));
        }
        if self.rates.is_some_and(|rates| rates.backwards) {
            remarks.push(format!(
                "Run {name} goes round its orbit backwards. Its time or the sign of up may be reversed, or the disk rises."
            ));
        }
        remarks.extend(self.remark_on_rates.clone());
        remarks
    }
}

impl Run {
    pub(super) fn thinned_places(&self) -> impl Iterator<Item = usize> + Clone {
        spread_places(self.points.len(), MOST_POINTS)
    }

    fn thinned(&self) -> Vec<Release> {
        self.thinned_places().map(|place| self.points[place]).collect()
    }

    /// The run in the phase plane. Points that noise carries over a separatrix are mirrored back to its own half.
    pub fn folded(&self) -> Vec<PhasePoint> {
        let points = self.thinned();
        let right = is_in_right_half(&points);
        let fold = |point: &Release| {
            if (point.folded().x > 90.0) == right { point.folded() } else { point.mirror_twin().folded() }
        };
        points.iter().map(fold).collect()
    }

    pub fn fit(&self, mobility: &Mobility, units: Option<Units>, progress: &Progress) -> Result<Fit> {
        let mut fit = Fit { rates: Rates::of(self, mobility), ..self.fit_orbit(mobility, progress)? };
        if fit.misfit_deg > NEGLIGIBLE_DEG {
            fit.better_reading = self.better_reading(fit.misfit_deg, mobility, progress)?;
        }
        // The rates of a run that follows no orbit say nothing about its clock.
        if !fit.is_poor() {
            fit.remark_on_rates = fit.rates.and_then(|rates| rates.remark(self, units));
        }
        Ok(fit)
    }

    /// Wrong advice is worse than none, so a rival must fit well in every way, and no other may fit nearly as well.
    fn better_reading(
        &self,
        misfit_deg: f64,
        mobility: &Mobility,
        progress: &Progress,
    ) -> Result<Option<(Correction, f64)>> {
        let mut fitting = Vec::new();
        for rival in &self.rivals {
            let run = Self { points: rival.points.clone(), times: rival.times.clone(), ..Self::default() };
            let fit = run.fit_orbit(mobility, progress)?;
            if fit.misfit_deg < misfit_deg && Rates::of(&run, mobility).is_none_or(|rates| rates.are_in_proportion()) {
                fitting.push((rival, fit));
            }
        }
        let least = fitting.iter().map(|(_, fit)| fit.misfit_deg).fold(f64::INFINITY, f64::min);
        fitting.retain(|(_, fit)| fit.misfit_deg < 2.0 * least + 0.1 * NEGLIGIBLE_DEG);
        let Some((rival, fit)) = fitting.first() else { return Ok(None) };
        let is_convincing = is_telling(&rival.points) && !fit.is_poor() && fit.misfit_deg < misfit_deg / 3.0;
        let is_alone = fitting.iter().all(|(other, _)| have_same_tilts(&other.points, &rival.points));
        Ok((is_convincing && is_alone).then(|| (rival.correction.clone(), fit.misfit_deg)))
    }

    fn fit_orbit(&self, mobility: &Mobility, progress: &Progress) -> Result<Fit> {
        let points = self.thinned();
        let (pitch, residuals) = best_orbit(&points, mobility, progress)?;
        let misfit_deg = root_mean_square(&residuals);
        let steps = residuals.windows(2).map(|pair| (pair[1] - pair[0]).abs());
        let noise_deg = median(steps.collect()).unwrap_or(0.0) / MEDIAN_STEP;
        let right = is_in_right_half(&points);
        let placed = |point: PhasePoint| if right { PhasePoint::repeat(180.0) - point } else { point };
        Ok(Fit {
            pitch_deg: placed(PhasePoint::new(pitch, 90.0)).x,
            misfit_deg,
            noise_deg,
            orbit: orbit_through(mobility, pitch).iter().map(|sample| placed(sample.phase)).collect(),
            rates: None,
            better_reading: None,
            remark_on_rates: None,
        })
    }
}

fn is_telling(points: &[Release]) -> bool {
    let is_far =
        |point: &Release| point.up_in_body().angle(&points[0].up_in_body()) > SHORTEST_TELLING_DEG.to_radians();
    points.len() > 3 && points.iter().any(is_far)
}

fn have_same_tilts(some: &[Release], others: &[Release]) -> bool {
    some.iter().zip(others).all(|(one, other)| (one.folded() - other.folded()).norm() < NEGLIGIBLE_DEG)
}

fn is_in_right_half(points: &[Release]) -> bool {
    points.iter().map(|point| point.up_in_body().xy().product()).sum::<f64>() > 0.0
}

/// Where the best orbit crosses roll 90° in the left half, and each point's signed angle from it in degrees.
fn best_orbit(points: &[Release], mobility: &Mobility, progress: &Progress) -> Result<(f64, Vec<f64>)> {
    let side = if is_in_right_half(points) { -1.0 } else { 1.0 };
    let in_left_half = |up: Vector3<f64>| Vector3::new(side * up.x * up.y.signum(), up.y.abs(), up.z);
    let ups: Vec<_> = points.iter().map(|point| in_left_half(point.up_in_body())).collect();
    let residuals = |pitch: f64| {
        let orbit: Vec<_> = orbit_through(mobility, pitch).iter().map(|sample| sample.pose.up_in_body).collect();
        ups.iter().map(|up| angle_from_path(up, &orbit).to_degrees()).collect::<Vec<_>>()
    };
    // Ever finer scans, since the misfit need not have a single minimum.
    let highest = mobility.centre_pitch_deg().unwrap_or(90.0);
    let (mut best, mut step) = (0.5 * highest, highest / 24.0);
    for reach in [12, 4, 4, 4, 4, 4] {
        progress.check()?;
        let pitches = (-reach..=reach).map(|k| (best + f64::from(k) * step).clamp(1e-3, highest));
        let scored = pitches.map(|pitch| (root_mean_square(&residuals(pitch)), pitch));
        best = scored.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(best, |(_, pitch)| pitch);
        step /= 4.0;
    }
    Ok((best, residuals(best)))
}

fn root_mean_square(values: &[f64]) -> f64 {
    (values.iter().map(|value| value * value).sum::<f64>() / values.len() as f64).sqrt()
}

/// Positive on one side of the path, and negative on the other.
fn angle_from_path(point: &Vector3<f64>, path: &[Vector3<f64>]) -> f64 {
    let (mut nearest, mut side) = ((point - path[0]).norm_squared(), 1.0);
    for ends in path.windows(2) {
        let (along, offset) = (ends[1] - ends[0], point - ends[0]);
        let share = (offset.dot(&along) / along.norm_squared().max(1e-300)).clamp(0.0, 1.0);
        let square = (offset - along * share).norm_squared();
        if square <= nearest {
            nearest = square;
            side = along.cross(&offset).dot(point).signum();
        }
    }
    side * 2.0 * (0.5 * nearest.sqrt()).min(1.0).asin()
}
