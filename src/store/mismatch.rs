//! Whether a user's matrix suits the body that is drawn, and if not, the likely reason.

use std::f64::consts::PI;

use nalgebra::{Matrix6, Vector6};

use super::{Cache, Matrix};
use crate::body::{Body, Resistance};
use crate::error::Result;
use crate::numbers::rounded;
use crate::progress::Progress;
use crate::stokes::{Problem, Quality};

/// Walls and thickness change a matrix by less than this share.
const CLOSE: f64 = 0.12;

pub(crate) fn mismatch(given: &Resistance, body: &Body) -> Result<Option<String>> {
    // A mesh's stand-in may be further off than the slips that are looked for.
    let own = match body {
        Body::Disk(_) => Matrix::stand_in(body)?,
        Body::Mesh(mesh) => {
            Matrix::obtain(&Problem::Mesh(mesh.clone(), Quality::Draft), &Cache::default(), &Progress::default())?
        }
    };
    let own = *own.resistance.matrix();
    let given = *given.matrix();
    if gap(&given, &own) < CLOSE {
        return Ok(None);
    }
    let inverse = given.try_inverse().unwrap_or(given);
    let cause = if gap(&inverse, &own) < CLOSE {
        "Its inverse would suit the body, so it is probably a mobility; invert it".to_owned()
    } else if let Some(cause) = difference_in_units(&given, &own) {
        cause
    } else if rescaled(&inverse, &own).is_some() {
        "Its inverse would suit the body in other units, so it is probably a mobility; invert it, and give it in disk \
         radii for viscosity 1"
            .to_owned()
    } else if gap(&with_factors(&given, 1.0, -1.0), &own) < CLOSE {
        "Its couplings have the opposite sign, as for a U that opens along −x3; change their sign".to_owned()
    } else {
        "It may be another body's, or in other axes; set the shape to match".to_owned()
    };
    Ok(Some(format!(
        "The given matrix is far from the drawn body's own, and the motion follows it all the same. {cause}."
    )))
}

fn difference_in_units(given: &Matrix6<f64>, own: &Matrix6<f64>) -> Option<String> {
    let [drag, length] = rescaled(given, own)?;
    if (length - 1.0).abs() > CLOSE {
        return Some(format!(
            "Its scale suits a disk of radius {} in a fluid of viscosity {}, as in SI units. With radius L and viscosity \
             μ, divide the forces' block by μL, the couplings by μL² and the torques' block by μL³",
            rounded(length, 2),
            rounded(drag / length, 2)
        ));
    }
    for (factor, name) in [(6.0 * PI, "6π"), (8.0 * PI, "8π")] {
        for (scale, was, remedy) in [(factor.recip(), "divided", "multiply"), (factor, "multiplied", "divide")] {
            if (drag / scale - 1.0).abs() < CLOSE {
                return Some(format!("Its scale suggests that it was {was} by {name}; {remedy} it by that"));
            }
        }
    }
    Some(format!(
        "Its scale is {} times too large, as for a viscosity other than 1; divide it by that",
        rounded(drag, 3)
    ))
}

/// The factor on the drag and the unit of length that would turn `own` into `given`, if any would.
fn rescaled(given: &Matrix6<f64>, own: &Matrix6<f64>) -> Option<[f64; 2]> {
    let ratio = |first: usize| (first..first + 3).map(|k| given[(k, k)] / own[(k, k)]).product::<f64>().cbrt();
    let (drag, length) = (ratio(0), (ratio(3) / ratio(0)).sqrt());
    (gap(&with_factors(given, drag.recip(), length.recip()), own) < CLOSE).then_some([drag, length])
}

/// Every entry times `drag`, and times `length` for each of its indices that is a rotation.
fn with_factors(matrix: &Matrix6<f64>, drag: f64, length: f64) -> Matrix6<f64> {
    let factors = Vector6::new(1.0, 1.0, 1.0, length, length, length);
    drag * matrix.component_mul(&(factors * factors.transpose()))
}

/// The largest |ΔR_ij| / √(R_ii R_jj).
fn gap(matrix: &Matrix6<f64>, own: &Matrix6<f64>) -> f64 {
    let scales = own.diagonal().map(f64::sqrt);
    (matrix - own).component_div(&(scales * scales.transpose())).amax()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_common_slip_is_named() {
        let own = *crate::reference::round_disk(0.5).matrix();
        let remark = |matrix: Matrix6<f64>| {
            mismatch(&Resistance::from_solver(matrix).unwrap(), &Body::Disk(crate::Shape::round(0.5).unwrap())).unwrap()
        };
        assert_eq!(remark(1.03 * own), None);
        let in_si = with_factors(&own, 1.02 * 0.012, 0.012);
        for (matrix, cause) in [
            (own.try_inverse().unwrap(), "a mobility"),
            (own / (6.0 * PI), "divided by 6π"),
            (own * 5.0, "5 times too large"),
            (in_si, "radius 0.012 in a fluid of viscosity 1,"),
            (in_si.try_inverse().unwrap(), "a mobility"),
            (with_factors(&own, 1.0, -1.0), "opposite sign"),
            (Matrix6::identity(), "another body's"),
        ] {
            let remark = remark(matrix).unwrap();
            assert!(remark.contains(cause), "{remark}");
        }
    }
}
