//! From a file's triangles to a body of unit size about its centre of mass.

use nalgebra::Vector3;
use serde::{Deserialize, Serialize};

use super::edges::Groups;
use super::interior::Interior;
use super::patches::{Mass, Patches};
use super::repair::Repairs;
use super::roles::Kind;
use super::{Surface, area_vector, bounds};
use crate::error::{Result, require};
use crate::numbers::rounded;

/// In a surface whose box has the diagonal 1.
const NO_AREA: f64 = 1e-15;

/// How much matter there is, in the model's units.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Substance {
    Solid { volume: f64 },
    Sheet { area: f64 },
}

/// How a mesh is weighed.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub(crate) enum TakenAs {
    /// By its volume, with its openings closed
    Solid,
    /// By its area
    Sheet,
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

impl Surface {
    /// As a solid if it bounds one, and otherwise as a sheet.
    pub fn weighed(self) -> Result<Weighed> {
        self.weighed_with(None)
    }

    pub fn weighed_as(self, taken_as: TakenAs) -> Result<Weighed> {
        self.weighed_with(Some(taken_as))
    }

    fn weighed_with(mut self, asked: Option<TakenAs>) -> Result<Weighed> {
        let no_area = "no face of the mesh has any area; export a surface, not points or curves";
        self.compact();
        let [low, high] = bounds(self.vertices.iter().copied());
        let (origin, size) = (0.5 * low + 0.5 * high, (high - low).norm());
        require!(high != low, "{no_area}");
        require!((1e-100..1e100).contains(&size), "the mesh is too large or too small to measure; rescale it");
        let mut surface = self.mapped(|vertex| (vertex - origin) / size);

        let mut repairs = Repairs::default();
        let edges = surface.repair(&mut repairs);
        require!(surface.area() > 1e-10, "{no_area}");
        let (patches, edges) = surface.patches(edges);
        let (mut surface, mut interior) = match asked {
            Some(TakenAs::Sheet) => (surface, None),
            _ => Interior::of(surface, edges, &patches, asked.is_some()),
        };
        require!(
            interior.is_some() || asked != Some(TakenAs::Solid),
            "the mesh encloses no volume, so it cannot be taken as a solid; take it as a sheet, or give it a thickness"
        );
        let mass = interior.as_ref().map_or_else(|| surface.sheet_mass(), |interior| interior.volume.mass);
        let parts = surface.count_parts(interior.as_ref());
        repairs.flipped = patches.flipped;
        surface.face_the_liquid(&patches, interior.as_mut());
        if let Some(interior) = &mut interior {
            (repairs.holes, repairs.buried) = (interior.holes, interior.buried.len());
            surface.replace_faces(std::mem::take(&mut interior.buried));
        }
        let is_thin: Vec<bool> = surface.all_corners().map(|face| area_vector(&face).norm() < NO_AREA).collect();
        repairs.degenerate += surface.retain(|face| !is_thin[face]);
        require!(!surface.triangles.is_empty(), "{no_area}");
        surface.compact();

        let (centre, reach) = (mass.centre(), surface.reach_from(mass.centre()));
        let substance = match interior {
            Some(_) => Substance::Solid { volume: mass.amount / reach.powi(3) },
            None => Substance::Sheet { area: mass.amount / reach.powi(2) },
        };
        let mut remarks = vec![verdict(interior.is_some(), asked.is_some(), parts)];
        remarks.extend(interior.iter().flat_map(assumptions));
        remarks.extend(repairs.sentence());
        Ok(Weighed {
            surface: surface.mapped(|vertex| (vertex - centre) / reach),
            substance,
            length_unit: size * reach,
            centre_of_mass: origin + size * centre,
            remarks,
        })
    }

    pub(super) fn sheet_mass(&self) -> Mass {
        self.all_corners().map(|corners| Mass::of_face(&corners)).sum()
    }

    pub fn reach_from(&self, centre: Vector3<f64>) -> f64 {
        self.vertices.iter().map(|vertex| (vertex - centre).norm()).fold(0.0, f64::max)
    }

    /// Those that share no vertex, and that the liquid touches.
    fn count_parts(&self, interior: Option<&Interior>) -> usize {
        let mut is_wet: Vec<bool> = self.all_corners().map(|face| area_vector(&face).norm() >= NO_AREA).collect();
        for (face, remains) in interior.iter().flat_map(|interior| &interior.buried) {
            is_wet[*face as usize] = !remains.is_empty();
        }
        let mut groups = Groups::new(self.vertices.len());
        for &[a, b, c] in &self.triangles {
            groups.join(a, b);
            groups.join(a, c);
        }
        let wet = self.triangles.iter().zip(is_wet).filter(|(_, is_wet)| *is_wet);
        wet.map(|(triangle, _)| groups.leader(triangle[0])).collect::<foldhash::HashSet<u32>>().len()
    }

    /// Turns a solid's faces outwards, and an open sheet's towards its own hollow, as the disk's are.
    fn face_the_liquid(&mut self, patches: &Patches, interior: Option<&mut Interior>) {
        let is_backwards = |owner: usize| match interior.as_ref().map_or(0, |interior| interior.roles[owner].sign) {
            0 => (patches.all[owner].bulge > 0.0) != patches.all[owner].is_closed,
            sign => sign < 0,
        };
        let is_backwards: Vec<bool> = (0..patches.all.len()).map(is_backwards).collect();
        for (patch, _) in patches.all.iter().zip(&is_backwards).filter(|(_, is_backwards)| **is_backwards) {
            self.turn(&patch.faces);
        }
        for (face, remains) in interior.into_iter().flat_map(|interior| &mut interior.buried) {
            if patches.owners.get(*face as usize).is_some_and(|&owner| is_backwards[owner]) {
                remains.iter_mut().for_each(|corners| corners.swap(1, 2));
            }
        }
    }
}

fn verdict(is_solid: bool, is_asked: bool, parts: usize) -> String {
    let kind = match (is_solid, is_asked) {
        (true, false) => "a solid, which weighs by its volume",
        (true, true) => "a solid, as asked, so it weighs by its volume",
        (false, false) => "a thin sheet, since it is not closed, so it weighs by its area",
        (false, true) => "a thin sheet, as asked, so it weighs by its area",
    };
    let together = if parts > 1 { format!("; its {parts} parts move as one") } else { String::new() };
    format!("Taken as {kind}{together}.")
}

fn assumptions(interior: &Interior) -> impl Iterator<Item = String> {
    let percent = |share: f64| rounded(100.0 * share, 2);
    let (open, error) = (interior.open_share, 3.0 * interior.volume.error);
    [
        interior.has(Kind::Hollow).then(|| "Its closed hollows are taken to be full of the liquid.".into()),
        interior.volume.has_overlap.then(|| "Where its parts overlap, the volume counts once.".into()),
        interior.has(Kind::Sheet).then(|| "Its open sheets have no volume, so they add drag but no weight.".into()),
        (open > 0.005)
            .then(|| format!("{}% of its surface is open; if it is hollow, take it as a sheet.", percent(open))),
        (error > 2e-3).then(|| format!("Its centre of mass is known only to {}% of its radius.", percent(error))),
    ]
    .into_iter()
    .flatten()
}
