//! Whether a surface holds a solid, and which.

use super::edges::Edges;
use super::holes::{Rim, tubes};
use super::patches::Patches;
use super::rays::{Solid, Soup};
use super::roles::{Kind, Role, roles};
use super::trim::buried_faces;
use super::volume::Volume;
use super::{Surface, Triangle};

/// With more of its boundary open than this, a skin is a vessel and holds no solid.
const MOST_OPEN_SHARE: f64 = 0.07;
/// Cracks may take more, if on average they are no wider than this. The surface's box has the diagonal 1.
const MOST_CRACKED_SHARE: f64 = 0.2;
const CRACK_WIDTH: f64 = 0.01;
/// With less of the area than this, solids are taken for specks on a sheet.
const LEAST_SOLID_SHARE: f64 = 0.1;

pub(super) struct Interior {
    pub volume: Volume,
    pub roles: Vec<Role>,
    /// Those that were closed.
    pub holes: usize,
    /// The share of its boundary for which the file has no faces.
    pub open_share: f64,
    pub buried: Vec<(u32, Vec<Triangle>)>,
}

impl Interior {
    /// Returns the surface, with lids on the solid's holes. With `is_forced`, openings of any size count as holes.
    pub fn of(surface: Surface, edges: Edges, patches: &Patches, is_forced: bool) -> (Surface, Option<Self>) {
        let mut soup = Soup::new(surface);
        let mut roles = roles(&soup, patches, is_forced);
        let signs = face_signs(patches, &roles);
        let solid = Solid::new(&soup, &signs);
        let mut rims = Rim::all_of(&solid, &edges, patches);
        drop(edges);
        if !is_forced {
            tubes(&solid, &rims, patches).into_iter().for_each(|tube| roles[tube] = Role::SHEET);
        }
        let rim_length: f64 = rims.iter().map(|rim| rim.length).sum();
        rims.retain(|rim| rim.is_hole && roles[rim.patch].sign != 0);
        let (vertices, faces) = (soup.surface.vertices.len(), soup.surface.triangles.len());
        let lid_area: f64 = rims.iter().map(|rim| rim.area(&soup.surface)).sum();
        if !rims.is_empty() {
            rims.iter().for_each(|rim| rim.close(&mut soup.surface));
            soup = Soup::new(soup.surface);
        }
        let is_vessel = |volume: &Volume| {
            let open_area = volume.open_area + lid_area;
            let is_cracked = 2.0 * open_area < CRACK_WIDTH * rim_length;
            !is_forced && open_area > volume.area * if is_cracked { MOST_CRACKED_SHARE } else { MOST_OPEN_SHARE }
        };
        let mut interior = Self::within(&soup, patches, roles.clone(), is_vessel);
        if interior.as_ref().is_some_and(|found| is_vessel(&found.volume)) {
            soup.surface.vertices.truncate(vertices);
            soup.surface.triangles.truncate(faces);
            soup = Soup::new(soup.surface);
            for (role, _) in roles.iter_mut().zip(&patches.all).filter(|(_, patch)| !patch.is_closed) {
                *role = Role::SHEET;
            }
            interior = Self::within(&soup, patches, roles, |_| false);
        } else if let Some(found) = &mut interior {
            (found.holes, found.open_share) = (rims.len(), (found.volume.open_area + lid_area) / found.volume.area);
        }
        let mut interior = interior.filter(|found| is_forced || !found.is_specks(patches));
        match &mut interior {
            Some(found) => found.find_buried_faces(&soup, patches),
            None => soup.surface.triangles.truncate(faces),
        }
        (soup.surface, interior)
    }

    fn within(soup: &Soup, patches: &Patches, roles: Vec<Role>, is_vessel: impl Fn(&Volume) -> bool) -> Option<Self> {
        if roles.iter().all(|role| role.sign == 0) {
            return None;
        }
        let mut signs = face_signs(patches, &roles);
        let mut is_frayed: Vec<bool> =
            patches.owners.iter().map(|&owner| roles[owner].kind == Kind::Skin { is_frayed: true }).collect();
        signs.resize(soup.surface.triangles.len(), 1);
        is_frayed.resize(soup.surface.triangles.len(), false);
        let volume = Volume::of(&Solid::new(soup, &signs), &is_frayed, is_vessel);
        let is_filled = volume.mass.amount > 0.0 && volume.mass.fills(volume.area);
        is_filled.then_some(Self { volume, roles, holes: 0, open_share: 0.0, buried: Vec::new() })
    }

    fn is_specks(&self, patches: &Patches) -> bool {
        let sheets = self.roles.iter().zip(&patches.all).filter(|(role, _)| role.kind == Kind::Sheet);
        self.volume.area < LEAST_SOLID_SHARE * (self.volume.area + sheets.map(|(_, patch)| patch.area).sum::<f64>())
    }

    /// The liquid in a closed hollow moves with the body, so its walls count as buried.
    fn find_buried_faces(&mut self, soup: &Soup, patches: &Patches) {
        let mut signs = face_signs(patches, &self.roles);
        signs.resize(soup.surface.triangles.len(), 1);
        let mut suspects = std::mem::take(&mut self.volume.buried);
        for (role, patch) in self.roles.iter().zip(&patches.all) {
            if role.kind == Kind::Hollow {
                patch.faces.iter().for_each(|&face| signs[face as usize] = 0);
            }
            if matches!(role.kind, Kind::Hollow | Kind::Hidden) {
                suspects.push(patch.faces[0]);
            }
        }
        self.buried = buried_faces(&Solid::new(soup, &signs), suspects, self.volume.open_area > 0.0);
    }

    pub fn has(&self, kind: Kind) -> bool {
        self.roles.iter().any(|role| role.kind == kind)
    }
}

fn face_signs(patches: &Patches, roles: &[Role]) -> Vec<i8> {
    patches.owners.iter().map(|&owner| roles[owner].sign).collect()
}
