//! Which bodies flutter and which settle, over curvature and aspect.

use rayon::prelude::*;

use crate::body::{Body, Mobility, Resistance, Shape};
use crate::error::Result;
use crate::progress::Progress;
use crate::store::Matrix;
use crate::wire::wire;

const COLUMNS: usize = 25;
const ROWS: usize = 21;

/// Boundary-integral matrices on a grid: rows evenly in log aspect, and columns from flat to each row's tightest bend.
pub(crate) struct KindMap(Vec<Resistance>);
wire! { struct KindMap(matrices) }

impl KindMap {
    pub fn compute(progress: &Progress) -> Result<Self> {
        let solve = |index: usize| {
            progress.report(index as f32 / (COLUMNS * ROWS) as f32)?;
            let aspect = 4_f64.powf((index / COLUMNS) as f64 / (ROWS - 1) as f64) / 2.0;
            // Not quite flat at the left edge, where both rates would vanish.
            let bend = ((index % COLUMNS) as f64 / (COLUMNS - 1) as f64).max(1e-3);
            Ok(Matrix::stand_in(&Body::Disk(Shape::new(Shape::tightest_radius(aspect) / bend, aspect)?))?.resistance)
        };
        (0..COLUMNS * ROWS).into_par_iter().map(solve).collect::<Result<_>>().map(Self)
    }

    /// A function of curvature and aspect that is positive for flutterers, negative for settlers, and `None`
    /// where the bend is too tight.
    pub fn fluttering(&self, ballast: f64) -> impl Fn(f64, f64) -> Option<f64> {
        let rates = |matrix| {
            Mobility::new(matrix, ballast).map_or([0.0; 2], |mobility| [mobility.pitch_rate(), mobility.roll_rate()])
        };
        let rates: Vec<[f64; 2]> = self.0.iter().map(rates).collect();
        move |curvature, aspect| {
            let across = curvature * Shape::tightest_radius(aspect) * (COLUMNS - 1) as f64;
            let up = (2.0 * aspect).log(4.0) * (ROWS - 1) as f64;
            let (column, row) = ((across as usize).min(COLUMNS - 2), (up as usize).min(ROWS - 2));
            let (s, t) = (across - column as f64, up - row as f64);
            let corners =
                [(0, (1.0 - s) * (1.0 - t)), (1, s * (1.0 - t)), (COLUMNS, (1.0 - s) * t), (COLUMNS + 1, s * t)];
            let rate = |k: usize| {
                corners.iter().map(|(offset, weight)| weight * rates[row * COLUMNS + column + offset][k]).sum::<f64>()
            };
            (s <= 1.0 + 1e-9).then(|| rate(0) * rate(1))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_round_disk_only_just_flutters() {
        let map = KindMap::compute(&Progress::default()).unwrap();
        let flutters = |curvature, aspect, ballast| map.fluttering(ballast)(curvature, aspect).map(|value| value > 0.0);
        assert_eq!(
            [flutters(1.0, 1.0, 0.0), flutters(1.0, 1.1, 0.0), flutters(2.0, 1.0, 0.014), flutters(2.0, 1.0, 0.016)],
            [true, false, true, false].map(Some)
        );
        assert_eq!(flutters(2.5, 2.0, 0.0), None);
    }
}
