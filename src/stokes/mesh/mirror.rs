//! Mirrors a quarter of the grid into the half x1 ≥ 0, or into the whole.

use std::collections::HashMap;

use super::{Parts, tag};
use crate::stokes::symmetry::{Symmetry, mirror_images};

pub(super) fn unfolded(quarter: &Parts, symmetry: Symmetry) -> Parts {
    let mut whole = Parts::default();
    let (mut numbers, mut cells) = (HashMap::new(), Vec::new());
    for signs in mirror_images().into_iter().filter(|&signs| symmetry.signs_at(signs).min() > 0.0) {
        let mut image_of = |index: usize| {
            let mut vertex = quarter.vertices[index].clone();
            let moves = [0, 1].map(|plane| signs[plane] < 0.0 && vertex.tags & tag::MIRROR[plane] == 0);
            *numbers.entry((index, moves)).or_insert_with(|| {
                vertex.at.component_mul_assign(&signs.push(1.0));
                vertex.sheet.component_mul_assign(&signs.xy());
                if symmetry == Symmetry::Whole {
                    vertex.tags &= !(tag::MIRROR[0] | tag::MIRROR[1]);
                }
                whole.add_vertex(vertex)
            })
        };
        for cell in &quarter.cells {
            let mut image = cell.clone();
            image.corners = cell.corners.map(&mut image_of);
            image.midpoints = cell.midpoints.map(|point| point.component_mul(&signs.push(1.0)));
            for plane in (0..2).filter(|&plane| signs[plane] < 0.0) {
                image.block[plane] = -1 - cell.block[plane];
                image.swap(2, 3);
            }
            cells.push(image);
        }
    }
    Parts { cells, ..whole }
}
