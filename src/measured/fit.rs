//! The orbit that lies nearest a run.
//!
//! Distances are taken on the sphere of up directions, where the line at pitch 90° is a single point and
//! so does not inflate the misfit. Every orbit crosses roll 90°, so its pitch there names it.

use nalgebra::Vector3;

use super::Run;
use crate::body::{Mobility, Release};
use crate::error::Result;
use crate::motion::{PhasePoint, orbit_through};
use crate::progress::Progress;

/// More points than this add nothing to a picture or to a fit of one number.
const MOST_POINTS: usize = 500;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fit {
    /// Where the best orbit crosses roll 90°.
    pub pitch_deg: f64,
    /// The root-mean-square angle between the measured inclinations and the orbit.
    pub misfit_deg: f64,
    pub orbit: Vec<PhasePoint>,
}

impl Fit {
    pub fn text(&self) -> String {
        format!("misfit {:.2}° to the orbit through pitch {:.1}°, roll 90°", self.misfit_deg, self.pitch_deg)
    }
}

impl Run {
    /// Evenly spread points that include the first and the last.
    fn thinned(&self) -> impl Iterator<Item = &Release> {
        let (count, last) = (self.points.len().min(MOST_POINTS), self.points.len() - 1);
        (0..count).map(move |k| &self.points[k * last / (count - 1).max(1)])
    }

    fn is_in_right_half(&self) -> bool {
        self.thinned().map(|point| point.up_in_body().xy().product()).sum::<f64>() > 0.0
    }

    /// The run in the phase plane. Points that noise carries over a separatrix are mirrored back to its own half.
    pub fn folded(&self) -> Vec<PhasePoint> {
        let right = self.is_in_right_half();
        self.thinned()
            .map(|point| if (point.folded().x > 90.0) == right { point.folded() } else { point.mirror_twin().folded() })
            .collect()
    }

    pub fn fit(&self, mobility: &Mobility, progress: &Progress) -> Result<Fit> {
        let right = self.is_in_right_half();
        let in_left_half =
            |up: Vector3<f64>| Vector3::new(if right { -up.x } else { up.x } * up.y.signum(), up.y.abs(), up.z);
        let points: Vec<_> = self.thinned().map(|point| in_left_half(point.up_in_body())).collect();
        let misfit = |pitch: f64| {
            let orbit: Vec<_> = orbit_through(mobility, pitch).iter().map(|sample| sample.pose.up_in_body).collect();
            (points.iter().map(|point| angle_to_path(point, &orbit).powi(2)).sum::<f64>() / points.len() as f64)
                .sqrt()
                .to_degrees()
        };
        // Ever finer scans, since the misfit need not have a single minimum.
        let highest = mobility.centre_pitch_deg().unwrap_or(90.0);
        let (mut best, mut step) = ((f64::INFINITY, 0.5 * highest), highest / 24.0);
        for reach in [12, 4, 4, 4, 4, 4] {
            progress.check()?;
            let pitches = (-reach..=reach).map(|k| (best.1 + f64::from(k) * step).clamp(1e-3, highest));
            best = pitches.map(|pitch| (misfit(pitch), pitch)).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or(best);
            step /= 4.0;
        }
        let placed = |point: PhasePoint| if right { PhasePoint::repeat(180.0) - point } else { point };
        let orbit = orbit_through(mobility, best.1).iter().map(|sample| placed(sample.phase)).collect();
        Ok(Fit { pitch_deg: placed(PhasePoint::new(best.1, 90.0)).x, misfit_deg: best.0, orbit })
    }
}

fn angle_to_path(point: &Vector3<f64>, path: &[Vector3<f64>]) -> f64 {
    let to_segment = |ends: &[Vector3<f64>]| {
        let (along, offset) = (ends[1] - ends[0], point - ends[0]);
        (offset - along * (offset.dot(&along) / along.norm_squared().max(1e-300)).clamp(0.0, 1.0)).norm_squared()
    };
    let chord = path.windows(2).map(to_segment).fold((point - path[0]).norm_squared(), f64::min).sqrt();
    2.0 * (0.5 * chord).min(1.0).asin()
}
