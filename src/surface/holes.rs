//! The holes in a solid's skin, and the mouths of tubes.

use std::collections::BTreeMap;

use nalgebra::Vector3;
use rayon::prelude::*;

use super::edges::{Edges, Groups, Side};
use super::patches::{Mass, Patches};
use super::rays::Solid;
use super::{Surface, Triangle, area_vector, centroid};

/// From the middle of a hole, about half of the view is of the inside. Beside a crack it is all or nothing.
const HALF_INSIDE: std::ops::Range<f64> = 0.25..0.75;
/// With less of its view open, a rim stands against another part.
const LEAST_OPEN_VIEW: f64 = 0.2;
/// The normals round a tube's mouth cancel, and leave a mean that is shorter than this.
const LONGEST_MEAN_NORMAL: f64 = 0.35;
/// A tube's mouths over the square of its bore. One round mouth has π/4.
const LEAST_MOUTH: f64 = 0.6;

/// A loop of edges at which the solid's skin ends.
pub(super) struct Rim {
    /// Each runs as its face would if that looked outwards.
    edges: Vec<[u32; 2]>,
    pub patch: usize,
    pub length: f64,
    hub: Vector3<f64>,
    is_mouth: bool,
    /// Whether the solid ends here, with no face to show for it.
    pub is_hole: bool,
    is_open_to_view: bool,
}

impl Rim {
    pub fn all_of(solid: &Solid, edges: &Edges, patches: &Patches) -> Vec<Self> {
        let surface = &solid.soup.surface;
        let run = |side: &Side| side.run() * i32::from(solid.signs[side.face as usize]);
        let unmatched = |edge: &[Side]| {
            let surplus: i32 = edge.iter().map(run).sum();
            edge.iter().copied().find(|side| run(side) * surplus > 0)
        };
        let sides: Vec<Side> = edges.iter().filter_map(unmatched).collect();
        let mut groups = Groups::new(surface.vertices.len());
        sides.iter().map(|side| side.ends(surface)).for_each(|[from, to]| groups.join(from, to));
        let mut loops: BTreeMap<u32, Vec<Side>> = BTreeMap::new();
        for side in sides {
            loops.entry(groups.leader(side.ends(surface)[0])).or_default().push(side);
        }
        loops.into_par_iter().map(|(_, sides)| Self::along(&sides, solid, patches)).collect()
    }

    fn along(sides: &[Side], solid: &Solid, patches: &Patches) -> Self {
        let surface = &solid.soup.surface;
        let (mut edges, mut wire, mut normals) = (Vec::new(), Mass::default(), Vector3::zeros());
        for side in sides {
            let (sign, [from, to]) = (solid.signs[side.face as usize], side.ends(surface));
            edges.push(if sign > 0 { [from, to] } else { [to, from] });
            let [start, end] = [from, to].map(|vertex| surface.vertices[vertex as usize]);
            wire = wire + Mass::at(0.5 * (start + end), (end - start).norm());
            let normal = area_vector(&surface.corners(side.face as usize)).try_normalize(0.0).unwrap_or_default();
            normals += f64::from(sign) * (end - start).norm() * normal;
        }
        let mut rim = Self {
            edges,
            patch: patches.owners[sides[0].face as usize],
            length: wire.amount,
            hub: wire.centre(),
            is_mouth: normals.norm() < LONGEST_MEAN_NORMAL * wire.amount,
            is_hole: false,
            is_open_to_view: false,
        };
        let across: Vector3<f64> = rim.lid(surface).map(|corners| area_vector(&corners)).sum();
        // A lid that is far from flat would cut through the body.
        if across.norm() > 0.5 * rim.area(surface) {
            let view_from = |point: Vector3<f64>| solid.view_from(point + 1e-3 * across / across.norm().sqrt());
            let (inside, open) = view_from(rim.hub);
            // Faces that fill the rim may have a pinhole at its very middle.
            let further_out = rim
                .lid(surface)
                .step_by(rim.edges.len().div_ceil(3))
                .map(|corners| rim.hub.lerp(&centroid(&corners), 0.5));
            let is_hole = [inside]
                .into_iter()
                .chain(further_out.map(|point| view_from(point).0))
                .all(|inside| HALF_INSIDE.contains(&inside));
            (rim.is_hole, rim.is_open_to_view) = (is_hole, open > LEAST_OPEN_VIEW);
        }
        rim
    }

    /// A fan from its middle, which faces outwards.
    fn lid(&self, surface: &Surface) -> impl Iterator<Item = Triangle> {
        self.edges.iter().map(|&[from, to]| [surface.vertices[to as usize], surface.vertices[from as usize], self.hub])
    }

    pub fn area(&self, surface: &Surface) -> f64 {
        self.lid(surface).map(|corners| area_vector(&corners).norm()).sum()
    }

    pub fn close(&self, surface: &mut Surface) {
        let hub = surface.vertices.len() as u32;
        surface.vertices.push(self.hub);
        surface.triangles.extend(self.edges.iter().map(|&[from, to]| [to, from, hub]));
    }
}

/// The patches that are open to the liquid across their whole bore, however small a share of their area that is.
pub(super) fn tubes(solid: &Solid, rims: &[Rim], patches: &Patches) -> Vec<usize> {
    let surface = &solid.soup.surface;
    let mut mouths: BTreeMap<usize, Vec<&Rim>> = BTreeMap::new();
    rims.iter().filter(|rim| rim.is_mouth).for_each(|rim| mouths.entry(rim.patch).or_default().push(rim));
    let is_tube = |owner: usize, mouths: &[&Rim]| {
        let patch = &patches.all[owner];
        let sign = f64::from(solid.signs[patch.faces[0] as usize]);
        let walls = surface.corners_of(&patch.faces).map(|corners| Mass::behind_face(&corners).times(sign));
        let lids = mouths.iter().flat_map(|mouth| mouth.lid(surface)).map(|corners| Mass::behind_face(&corners));
        let bore = 4.0 * walls.chain(lids).sum::<Mass>().amount / patch.area;
        mouths.iter().all(|mouth| mouth.is_hole && mouth.is_open_to_view)
            && mouths.iter().map(|mouth| mouth.area(surface)).sum::<f64>() > LEAST_MOUTH * bore * bore
    };
    mouths.into_iter().filter(|(owner, mouths)| is_tube(*owner, mouths)).map(|(owner, _)| owner).collect()
}
