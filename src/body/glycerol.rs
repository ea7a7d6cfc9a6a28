//! Glycerol in water, at a share w by weight and a temperature T in °C.
//!
//! The viscosity is μ = μ_water^α μ_glycerol^(1 − α), with α = 1 − w + a b w (1 − w)/(a w + b (1 − w)): Cheng,
//! Ind. Eng. Chem. Res. 47, 3285 (2008). The density is that of the two liquids' added volumes, times a contraction:
//! Volk and Kähler, Exp. Fluids 59, 75 (2018). The numbers below are their fitted coefficients.

use std::f64::consts::PI;
use std::ops::RangeInclusive;

pub(super) const CELSIUS: RangeInclusive<f64> = 0.0..=100.0;

/// In Pa·s.
pub(super) fn viscosity(w: f64, t: f64) -> f64 {
    let of_water = 1.790e-3 * ((-1230.0 - t) * t / (36_100.0 + 360.0 * t)).exp();
    let of_glycerol = 12.1 * ((-1233.0 + t) * t / (9900.0 + 70.0 * t)).exp();
    let a = 0.705 - 0.0017 * t;
    let b = (4.9 + 0.036 * t) * a.powf(2.5);
    let alpha = 1.0 - w + a * b * w * (1.0 - w) / (a * w + b * (1.0 - w));
    of_water.powf(alpha) * of_glycerol.powf(1.0 - alpha)
}

/// In kg/m³.
pub(super) fn density(w: f64, t: f64) -> f64 {
    let added_volumes = w / density_of_glycerol(t) + (1.0 - w) / density_of_water(t);
    let greatest_contraction = 1.78e-6 * t * t - 1.82e-4 * t + 1.41e-2;
    let contraction = 1.0 + greatest_contraction * (w.powf(1.31) * PI).sin().abs().powf(0.81);
    contraction / added_volumes
}

/// From the glycerol's share of the volumes that were poured together.
pub(super) fn share_by_weight(by_volume: f64, t: f64) -> f64 {
    let glycerol = by_volume * density_of_glycerol(t);
    glycerol / (glycerol + (1.0 - by_volume) * density_of_water(t))
}

fn density_of_glycerol(t: f64) -> f64 {
    1273.3 - 0.6121 * t
}

fn density_of_water(t: f64) -> f64 {
    1000.0 * (1.0 - ((t - 3.98) / 615.0).abs().powf(1.71))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_formulas_give_the_handbooks_measured_values() {
        for (w, t, measured_viscosity, measured_density) in [
            (0.0, 20.0, 1.002e-3, 998.2),
            (0.0, 60.0, 0.466e-3, 983.2),
            (0.5, 20.0, 6.00e-3, 1126.3),
            (0.85, 20.0, 0.109, 1221.8),
            (1.0, 20.0, 1.41, 1261.1),
            (1.0, 30.0, 0.612, 1255.0),
        ] {
            assert!((viscosity(w, t) / measured_viscosity - 1.0).abs() < 0.03, "{w} {t}: {}", viscosity(w, t));
            assert!((density(w, t) - measured_density).abs() < 1.0, "{w} {t}: {}", density(w, t));
        }
    }
}
