//! Real units. With radius L and thickness h, the speed scale is Δρ g π h L/μ, and the time scale is L over that.

use serde::{Deserialize, Serialize};

use super::Mobility;
use crate::numbers::rounded;
use crate::wire::wire;

const GRAVITY: f64 = 9.81;
/// In radii.
const THICKEST_SHEET: f64 = 0.1;
/// No material has a greater density in g/cm³.
const DENSEST_IN_GRAMS: f64 = 23.0;

/// A real disk in a real fluid. The default is the paper's nylon disk in silicone oil.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Units {
    pub radius_mm: f64,
    pub thickness_mm: f64,
    /// In kg/m³.
    pub disk_density: f64,
    pub fluid_density: f64,
    /// In Pa·s.
    pub viscosity: f64,
}
wire! { serde Units }

impl Default for Units {
    fn default() -> Self {
        Self { radius_mm: 12.0, thickness_mm: 0.2367, disk_density: 1130.0, fluid_density: 972.7, viscosity: 1.02 }
    }
}

impl Units {
    /// Above this Reynolds number, inertia begins to matter.
    pub const CREEPING_REYNOLDS: f64 = 0.1;

    pub fn rises(&self) -> bool {
        self.disk_density < self.fluid_density
    }

    /// Millimetres per second in one unit of speed.
    pub fn speed_mm_per_s(&self) -> f64 {
        let weight_per_area = (self.disk_density - self.fluid_density).abs() * GRAVITY * self.thickness_mm * 1e-3;
        weight_per_area * std::f64::consts::PI * self.radius_mm / self.viscosity
    }

    /// Seconds in one unit of time.
    pub fn time_s(&self) -> f64 {
        self.radius_mm / self.speed_mm_per_s()
    }

    /// The range of a body's speeds, and the Reynolds number at the greatest.
    pub fn readouts(&self, mobility: &Mobility) -> [(&'static str, String); 2] {
        let speeds = mobility.speeds();
        let [slowest, fastest] = [speeds.min(), speeds.max()].map(|speed| rounded(speed * self.speed_mm_per_s(), 3));
        let verb = if self.rises() { "Rises at" } else { "Sinks at" };
        [(verb, format!("{slowest} to {fastest} mm/s")), ("Reynolds", rounded(self.reynolds(speeds.max()), 2))]
    }

    /// What looks mistyped, or is beyond the model. Only a sheet has a thickness.
    pub fn doubts(&self, has_sheet: bool) -> Vec<String> {
        let mut doubts = Vec::new();
        if has_sheet && self.thickness_mm > THICKEST_SHEET * self.radius_mm {
            doubts.push(format!(
                "A thickness of {} mm is {}% of the radius, which is too thick to be called thin. The model's sheet \
                 has no thickness, so a real one would turn more slowly; a mesh of the solid shows by how much.",
                rounded(self.thickness_mm, 3),
                rounded(100.0 * self.thickness_mm / self.radius_mm, 2)
            ));
        }
        for (whose, density) in [("body", self.disk_density), ("liquid", self.fluid_density)] {
            if density < DENSEST_IN_GRAMS {
                doubts.push(format!(
                    "The {whose}'s density of {density} kg/m³ is as low as a gas's. If it is in grams per cm³, write \
                     {density}g/cm3."
                ));
            }
        }
        doubts
    }

    /// ρ U L/μ at a speed in the model's units.
    pub fn reynolds(&self, speed: f64) -> f64 {
        self.fluid_density * speed * self.speed_mm_per_s() * self.radius_mm * 1e-6 / self.viscosity
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_thick_sheet_and_a_density_in_grams_are_doubted() {
        let (paper, thick) = (Units::default(), Units { thickness_mm: 3.0, ..Units::default() });
        assert!(paper.doubts(true).is_empty() && thick.doubts(false).is_empty());
        assert!(thick.doubts(true)[0].contains("25% of the radius"));
        assert!(Units { fluid_density: 1.26, ..paper }.doubts(true)[0].contains("1.26g/cm3"));
    }

    #[test]
    fn the_papers_disk_creeps_at_about_a_millimetre_a_second() {
        let (units, speeds) = (Units::default(), crate::reference::mobility(0.525).speeds());
        assert!((speeds.min() * units.speed_mm_per_s() - 1.0).abs() < 0.02);
        assert!((speeds.max() * units.speed_mm_per_s() - 1.3).abs() < 0.02);
        assert!((units.reynolds(speeds.max()) - 0.015).abs() < 1e-3);
    }
}
