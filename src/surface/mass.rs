//! From a file's triangles to a body of unit size about its centre of mass.

use nalgebra::Vector3;
use serde::{Deserialize, Serialize};

use super::overlap::Overlap;
use super::parts::Part;
use super::repair::Repairs;
use super::{Surface, area_vector, bounds, centroid};
use crate::error::{Result, require};

/// With less of the area than this, closed parts are taken for specks on a sheet.
const LEAST_SOLID_SHARE: f64 = 0.1;
/// In a surface whose box has the diagonal 1.
const NO_AREA: f64 = 1e-15;

/// How much matter there is, in the model's units.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Substance {
    Solid { volume: f64 },
    Sheet { area: f64 },
}

pub(crate) struct Weighed {
    /// What the fluid touches, about the centre of mass. Its furthest point is 1 away.
    pub surface: Surface,
    pub substance: Substance,
    /// In the file's units.
    pub length_unit: f64,
    pub centre_of_mass: Vector3<f64>,
    /// What was repaired and assumed.
    pub remarks: Vec<String>,
}

/// A volume or an area, with the integral of position over it.
struct Mass {
    amount: f64,
    moment: Vector3<f64>,
}

impl Surface {
    pub fn weighed(mut self) -> Result<Weighed> {
        let no_area = "no face of the mesh has any area; export a surface, not points or curves";
        self.compact();
        let [low, high] = bounds(self.vertices.iter().copied());
        let (origin, size) = (0.5 * low + 0.5 * high, (high - low).norm());
        require!(high != low, "{no_area}");
        require!((1e-100..1e100).contains(&size), "the mesh is too large or too small to measure; rescale it");
        let mut surface = self.mapped(|vertex| (vertex - origin) / size);

        let (mut repairs, mut remarks) = (Repairs::default(), Vec::new());
        let edges = surface.repair(&mut repairs);
        let (parts, owners) = surface.parts(&edges, &mut repairs);
        let area = |closed_only: bool| -> f64 {
            parts.iter().filter(|part| part.is_closed || !closed_only).map(|part| part.area).sum()
        };
        let (whole_area, is_solid) = (area(false), area(true) > LEAST_SOLID_SHARE * area(false));
        require!(whole_area > 1e-10, "{no_area}");
        let (mass, is_hidden) = if is_solid {
            solid_mass(&surface, &parts, &owners, &mut remarks)
        } else {
            let moment = parts.iter().map(|part| part.area_moment).sum();
            (Mass { amount: whole_area, moment }, vec![false; parts.len()])
        };
        require!(mass.amount > 0.0, "the mesh's hollows are as large as the solid; check its nested parts");
        let centre = mass.moment / mass.amount;
        surface.face_outwards(&parts, &owners);
        let is_thin: Vec<bool> = surface.all_corners().map(|face| area_vector(&face).norm() < NO_AREA).collect();
        repairs.degenerate += is_thin.iter().filter(|&&is_thin| is_thin).count();
        surface.retain(|face| !is_thin[face] && !is_hidden[owners[face]]);
        require!(!surface.triangles.is_empty(), "{no_area}");
        surface.compact();

        let reach = surface.vertices.iter().map(|vertex| (vertex - centre).norm()).fold(0.0, f64::max);
        let (substance, kind) = if is_solid {
            (Substance::Solid { volume: mass.amount / reach.powi(3) }, "a solid, which weighs by its volume")
        } else {
            (
                Substance::Sheet { area: mass.amount / reach.powi(2) },
                "a thin sheet, since it is not closed, so it weighs by its area",
            )
        };
        let count = parts.iter().zip(is_hidden).filter(|(part, is_hidden)| part.area > NO_AREA && !is_hidden).count();
        let together = if count > 1 { format!("; its {count} parts move as one") } else { String::new() };
        remarks.insert(0, format!("Taken as {kind}{together}."));
        remarks.extend(repairs.sentence());
        Ok(Weighed {
            surface: surface.mapped(|vertex| (vertex - centre) / reach),
            substance,
            length_unit: size * reach,
            centre_of_mass: origin + size * centre,
            remarks,
        })
    }

    /// Turns closed parts to face the fluid, and open ones to face their own hollow, as the disk does.
    fn face_outwards(&mut self, parts: &[Part], owners: &[usize]) {
        let mut bulges = vec![0.0; parts.len()];
        for (corners, &owner) in self.all_corners().zip(owners) {
            let middle = parts[owner].area_moment / parts[owner].area;
            bulges[owner] += area_vector(&corners).dot(&(centroid(&corners) - middle));
        }
        for (triangle, &owner) in self.triangles.iter_mut().zip(owners) {
            if (bulges[owner] > 0.0) != parts[owner].is_closed {
                triangle.swap(1, 2);
            }
        }
    }
}

/// The mass of the closed parts together, and which parts the fluid cannot reach.
fn solid_mass(surface: &Surface, parts: &[Part], owners: &[usize], remarks: &mut Vec<String>) -> (Mass, Vec<bool>) {
    let volumes = parts.iter().filter(|part| part.is_closed).map(|part| part.volume);
    let largest = volumes.max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(1.0);
    // CAD programs write a hollow with its faces the other way from the outer ones.
    let is_cavity = |part: usize| parts[part].volume * largest < 0.0;
    let overlap = Overlap::of(surface, parts, owners, is_cavity);
    let mut mass = Mass { amount: -overlap.volume, moment: -overlap.moment };
    let mut cavities = 0;
    for (index, part) in parts.iter().enumerate().filter(|(_, part)| part.is_closed) {
        let sign = match (overlap.is_inside[index], is_cavity(index)) {
            (false, _) => part.volume.signum(),
            (true, true) => -part.volume.signum(),
            (true, false) => 0.0,
        };
        cavities += usize::from(sign * part.volume < 0.0);
        mass.amount += sign * part.volume;
        mass.moment += sign * part.volume_moment;
    }
    if cavities > 0 {
        remarks.push("Its closed hollows are taken to be full of the liquid.".into());
    }
    if overlap.is_inside.iter().filter(|&&is_inside| is_inside).count() > cavities
        || overlap.volume > 1e-3 * mass.amount
    {
        remarks.push("Where its parts overlap, the volume counts once.".into());
    }
    if parts.iter().any(|part| !part.is_closed && part.area > NO_AREA) {
        remarks.push("Its open sheets have no volume, so they add drag but no weight.".into());
    }
    (mass, overlap.is_inside)
}
