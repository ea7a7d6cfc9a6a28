use std::collections::HashMap;

use nalgebra::Matrix3;
use rayon::prelude::*;

use super::*;
use crate::body::Release;
use crate::quadrature::tetrahedron;
use crate::stokes::Quality;
use crate::stokes::fem::Resolution;

/// The volume, after checking that no cell is inverted anywhere.
fn checked_volume(mesh: &Mesh, rule: &[(Barycentric, f64)], label: &str) -> f64 {
    let mut volume = 0.0;
    for (cell, &(point, weight)) in mesh.cells.iter().flat_map(|cell| rule.iter().map(move |point| (cell, point))) {
        let here = mesh.position(cell, point);
        let slope = |k: usize| {
            let mut moved = point;
            (moved[0], moved[k]) = (point[0] - 1e-7, point[k] + 1e-7);
            let there = mesh.position(cell, moved);
            (there.xyz() / there.w - here.xyz() / here.w) / 1e-7
        };
        let determinant = Matrix3::from_columns(&[1, 2, 3].map(slope)).determinant();
        assert!(determinant > 0.0, "{label}: block {:?} is inverted at {:.2?}", cell.block, here.xyz() / here.w);
        volume += weight * determinant;
    }
    volume
}

fn densities() -> [f64; 2] {
    [Quality::Draft, Quality::Standard].map(|quality| Resolution::of(quality).density)
}

fn bent(fraction_of_tightest: f64, aspect: f64) -> Shape {
    Shape::new(Shape::tightest_radius(aspect) / fraction_of_tightest, aspect).unwrap()
}

/// Points crowded towards the corners and edges, where a curved cell would fold first.
fn searching_rule() -> Vec<(Barycentric, f64)> {
    let lattice = (0..64).map(|k| [k % 4, k / 4 % 4, k / 16]).filter(|node| node.iter().sum::<i32>() <= 3);
    lattice.map(|[b, c, d]| ([3 - b - c - d, b, c, d].map(|n| 0.005 + 0.98 * f64::from(n) / 3.0), 0.0)).collect()
}

#[test]
fn no_cell_is_inverted_at_any_curvature_or_aspect() {
    let round = (0..200).map(|k| bent(f64::from(k) / 199.0, 1.0));
    let oblong =
        [0.5, 0.7, 1.4, 2.0].into_iter().flat_map(|aspect| (0..=12).map(move |k| bent(f64::from(k) / 12.0, aspect)));
    round.chain(oblong).par_bridge().for_each(|shape| {
        for density in densities() {
            checked_volume(&Mesh::unbounded(&shape, density), &searching_rule(), &format!("{shape:?} at {density}"));
        }
    });
}

#[test]
fn no_cell_is_inverted_at_any_pinch_that_the_mesh_claims_to_fit() {
    (0..80).into_par_iter().for_each(|seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut extreme_or_between = || (1.6 * random.f64() - 0.2).clamp(0.0, 1.0);
        let aspect = 4_f64.powf(extreme_or_between()) / 2.0;
        let pinch = Shape::largest_pinch(1e3, aspect) * extreme_or_between().max(0.1);
        let radius = Shape::tightest_pinched_radius(aspect, pinch) / extreme_or_between().max(0.05);
        let mut looser = (0..).map(|step| Shape::pinched(radius + 0.002 * f64::from(step), aspect, pinch).unwrap());
        let (shape, density) = (looser.find(Mesh::fits).unwrap(), densities()[seed as usize % 2]);
        let side = [None, None, Some(6.0), Some(160.0)][seed as usize / 2 % 4];
        let mesh = Mesh::new(&shape, density, side, None);
        checked_volume(&mesh, &searching_rule(), &format!("{shape:?} at {density} in {side:?}"));
    });
}

#[test]
fn tanks_are_filled_exactly_at_any_tilt() {
    (0..600).into_par_iter().for_each(|seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut extreme_or_between = || (1.5 * random.f64() - 0.25).clamp(0.0, 1.0);
        let shape = bent(extreme_or_between(), 4_f64.powf(extreme_or_between()) / 2.0);
        let side = 6.0 * (10_000.0_f64 / 6.0).powf(extreme_or_between().powi(3));
        let density = random.choice(densities()).unwrap();
        let [yaw_deg, pitch_deg, roll_deg] =
            [(); 3].map(|()| if seed % 3 == 0 { 45.0 * f64::from(random.u8(..8)) } else { 360.0 * random.f64() });
        let tilt = (seed % 2 == 0).then(|| Release { yaw_deg, pitch_deg, roll_deg }.lab_from_body().into());
        let mesh = Mesh::tank(&shape, density, side, tilt);
        let label = format!("seed {seed}, {shape:?} in {side} at {density}");
        checked_volume(&mesh, &searching_rule(), &label);
        if seed < 10 {
            let whole = checked_volume(&mesh, &tetrahedron(5), &label) * if tilt.is_some() { 1.0 } else { 4.0 };
            assert!((whole / side.powi(3) - 1.0).abs() < 1e-2, "{label}: {whole}");
        }
    });
}

#[test]
fn every_face_is_shared_by_two_cells_or_lies_on_a_boundary() {
    let tilts = [[0.0; 3], [45.0, 0.0, 0.0], [45.0, 45.0, 90.0], [17.0, 51.0, 115.0]]
        .map(|[yaw_deg, pitch_deg, roll_deg]| Some(Release { yaw_deg, pitch_deg, roll_deg }.lab_from_body().into()));
    let tanks = tilts
        .into_iter()
        .chain([None])
        .flat_map(|tilt| [0.0, 0.7].map(|bend| Mesh::tank(&bent(bend, 1.0), 1.0, 20.0, tilt)));
    for mesh in tanks.chain([Mesh::validation_box(2)]) {
        let mut uses = HashMap::<Vec<usize>, usize>::new();
        for (cell, opposite) in mesh.cells.iter().flat_map(|cell| (0..4).map(move |opposite| (cell, opposite))) {
            let mut face = cell.corners.to_vec();
            face.remove(opposite);
            face.sort_unstable();
            *uses.entry(face).or_default() += 1;
        }
        for (face, count) in uses {
            let shared = face.iter().fold(u16::MAX, |tags, &vertex| tags & mesh.vertices[vertex].tags);
            assert_eq!(
                count,
                if shared & (tag::WALLS | tag::TOP | tag::MIRROR[0] | tag::MIRROR[1]) != 0 { 1 } else { 2 }
            );
        }
    }
}
