//! Which pinched round disks end in a helix, and which in a glide.

use rayon::prelude::*;

use crate::body::{Body, Mobility, Shape};
use crate::error::Result;
use crate::progress::Progress;
use crate::store::Matrix;
use crate::wire::wire;

/// Curvatures from flat upwards, each with the pinch at which its two helices merge into the glide.
/// It ends where that pinch is more than a disk can take.
pub(crate) struct PinchMap(pub Vec<[f64; 2]>);
wire! { struct PinchMap(points) }

impl PinchMap {
    pub fn compute(progress: &Progress) -> Result<Self> {
        let point = |step: u8| {
            progress.check()?;
            let curvature = 0.2 * f64::from(step);
            Ok(merging_pinch(curvature.recip())?.map(|pinch| [curvature, pinch]))
        };
        let points: Vec<_> = (1..=12).into_par_iter().map(point).collect::<Result<_>>()?;
        Ok(Self([[0.0; 2]].into_iter().chain(points.into_iter().flatten()).collect()))
    }
}

/// The helices' squared spin falls almost in proportion to the squared pinch, so a few secants find its zero.
fn merging_pinch(radius: f64) -> Result<Option<f64>> {
    let squared_spin = |pinch: f64| -> Result<f64> {
        let resistance = Matrix::stand_in(&Body::Disk(Shape::pinched(radius, 1.0, pinch)?))?.resistance;
        let spin = *Mobility::exact(&resistance, [0.0; 3].into())?.spin_matrix();
        Ok(0.5 * (spin * spin).trace())
    };
    let (most, unpinched) = (Shape::largest_pinch(radius, 1.0), squared_spin(0.0)?);
    let mut pinch = most.min(0.25 / radius);
    for _ in 0..3 {
        pinch = pinch.min(most) * (unpinched / (unpinched - squared_spin(pinch.min(most))?)).sqrt();
    }
    Ok((pinch <= 1.1 * most).then_some(pinch))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_helices_merge_into_the_glide_at_the_reference_pinches() {
        for (radius, expected) in [(0.5, 0.532), (1.0, 0.243), (2.0, 0.116)] {
            let found = merging_pinch(radius).unwrap().unwrap();
            assert!((found - expected).abs() < 0.004, "{radius}: {found}");
        }
    }
}
