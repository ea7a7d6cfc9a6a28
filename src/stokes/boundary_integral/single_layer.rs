//! The disk's Galerkin matrix with all its mirror classes together, for flows that have no symmetry.

use faer::{Mat, Side};

use super::{COMPONENT, Galerkin, Rule};
use crate::body::Shape;
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::stokes::Quality;
use crate::stokes::joint::SingleLayer;

pub(in crate::stokes) fn single_layer(shape: &Shape, quality: Quality) -> Result<SingleLayer> {
    let rule = Rule::new(shape, quality);
    let Galerkin { symmetry, basis, layers, .. } = Galerkin::assemble(shape, &rule, &Progress::default())?;
    // Only part of the disk was integrated over, so the entries between classes are not yet the zeros that they must be.
    let is_even = |unknown: usize, plane: usize| {
        let (j, k) = basis.indices[unknown / 3];
        ([j, k][plane] % 2 == 1) == (unknown % 3 == plane)
    };
    let size = 3 * basis.indices.len();
    let system = Mat::from_fn(size, size, |row, column| {
        let layer = &layers[COMPONENT[row % 3][column % 3]];
        let share_a_class = (0..symmetry.plane_count()).all(|plane| is_even(row, plane) == is_even(column, plane));
        if share_a_class { 0.5 * (layer[(row / 3, column / 3)] + layer[(column / 3, row / 3)]) } else { 0.0 }
    });
    let factor = system.llt(Side::Lower).map_err(|_| Error::Failed(super::SINGULAR.into()))?;

    // A near neighbour's flow is no polynomial, and needs more points than the disk's own.
    let spare_degrees = if quality == Quality::Fine { 6 } else { 0 };
    let (targets, images) = (Rule { degree: rule.degree + spare_degrees, ..rule }.targets(symmetry), symmetry.images());
    let (mut xs, mut ys, mut weights, mut points) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for signs in &images {
        for (target, weight) in &targets {
            let target = target.component_mul(&signs.xy());
            xs.push(target.x);
            ys.push(target.y);
            weights.push(weight / images.len() as f64);
            points.push(shape.point(target.component_mul(&shape.half_axes())));
        }
    }
    let mut values = Mat::zeros(points.len(), basis.indices.len());
    basis.evaluate(&xs, &ys, &mut values);
    let functions = Mat::from_fn(values.nrows(), values.ncols(), |point, n| weights[point] * values[(point, n)]);
    Ok(SingleLayer { points, functions, factor, softening: None })
}
