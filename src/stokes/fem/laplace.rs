//! Solves the velocity block A u = f.
//!
//! The Cartesian components are scalar Laplacians that differ only in where they are prescribed, so a few
//! scalar factors serve every class. The amplitudes tie the components together through a small dense system.

use faer::linalg::solvers::{Llt, Solve};
use faer::{Mat, Side};
use rayon::prelude::*;

use super::blocks::{BlockMatrix, Columns};
use super::frontal::{Factor, Role};
use super::space::Space;
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::stokes::symmetry::Class;

pub(super) struct Laplace<'a> {
    space: &'a Space,
    /// Each factor, with the tags of the surfaces on which its unknowns are fixed.
    factors: Vec<(u16, Factor)>,
    borders: Vec<Border>,
}

/// The system for one class's free amplitudes.
struct Border {
    class: Option<Class>,
    amplitudes: Vec<usize>,
    factor: Llt<f64>,
}

/// The right-hand sides that one factor solves for, each a (component, column) of the velocity.
struct Lanes {
    slots: Vec<(usize, usize)>,
    vectors: Columns,
}

impl<'a> Laplace<'a> {
    /// Without `free_amplitudes`, solves leave the amplitudes at zero.
    pub fn new(space: &'a Space, stiffness: &BlockMatrix, free_amplitudes: bool, progress: &Progress) -> Result<Self> {
        let classes = space.classes();
        let mut patterns: Vec<u16> =
            classes.iter().flat_map(|&class| (0..3).map(move |i| space.fixed_tags(class, i))).collect();
        patterns.sort_unstable();
        patterns.dedup();
        let factorise = |fixed: u16| {
            let role = |scalar: usize| match space.velocity.tags.get(scalar) {
                Some(tags) if tags & fixed == 0 => Role::Eliminated,
                None if free_amplitudes => Role::Kept,
                _ => Role::Fixed,
            };
            Ok((fixed, Factor::new(stiffness, &space.mesh.dissection, role, progress)?))
        };
        let mut laplace = Self {
            space,
            factors: patterns.into_par_iter().map(factorise).collect::<Result<_>>()?,
            borders: Vec::new(),
        };
        if free_amplitudes && space.amplitude_count() > 0 {
            laplace.borders = classes.into_iter().map(|class| laplace.border(class)).collect::<Result<_>>()?;
        }
        Ok(laplace)
    }

    fn factor_of(&self, class: Option<Class>, component: usize) -> usize {
        self.factors.partition_point(|(fixed, _)| *fixed < self.space.fixed_tags(class, component))
    }

    fn border(&self, class: Option<Class>) -> Result<Border> {
        let amplitudes = self.space.amplitudes_of(class);
        let factors = [0, 1, 2].map(|component| &self.factors[self.factor_of(class, component)].1);
        let schur = Mat::from_fn(amplitudes.len(), amplitudes.len(), |a, b| {
            let scalar = |k: usize, component| self.space.amplitude_scalar(amplitudes[k], component);
            (0..3).map(|i| factors[i].schur(scalar(a, i), scalar(b, i))).sum::<f64>()
        });
        let factor = schur
            .llt(Side::Lower)
            .map_err(|_| Error::Failed("the singular functions are dependent; try another quality".into()))?;
        Ok(Border { class, amplitudes, factor })
    }

    /// Replaces each column of loads by the velocity of its class that is zero wherever it is prescribed.
    pub fn solve(&self, velocity: &mut Columns, classes: &[Option<Class>], progress: &Progress) -> Result<()> {
        let (width, nodes) = (classes.len(), self.space.velocity.count());
        let slots = || (0..3).flat_map(|component| (0..width).map(move |column| (component, column)));
        let sweep_forward = |(index, (fixed, factor)): (usize, &(u16, Factor))| {
            let slots: Vec<_> =
                slots().filter(|&(component, column)| self.factor_of(classes[column], component) == index).collect();
            let mut vectors = Columns::zeros(self.space.scalar_count(), slots.len());
            for (scalar, loads) in velocity.values.chunks_exact(3 * width).enumerate() {
                if scalar >= nodes || self.space.velocity.tags[scalar] & fixed == 0 {
                    vectors
                        .row_mut(scalar)
                        .iter_mut()
                        .zip(&slots)
                        .for_each(|(lane, (i, column))| *lane = loads[i * width + column]);
                }
            }
            (!slots.is_empty())
                .then(|| factor.sweep_forward(&mut vectors, progress).map(|()| Lanes { slots, vectors }))
                .transpose()
        };
        let mut lanes: Vec<Option<Lanes>> =
            self.factors.par_iter().enumerate().map(sweep_forward).collect::<Result<_>>()?;
        self.solve_amplitudes(&mut lanes, classes);
        lanes.par_iter_mut().zip(&self.factors).try_for_each(|(lanes, (_, factor))| {
            lanes.iter_mut().try_for_each(|lanes| factor.sweep_backward(&mut lanes.vectors, progress))
        })?;
        for Lanes { slots, vectors } in lanes.into_iter().flatten() {
            for (target, solved) in
                velocity.values.chunks_exact_mut(3 * width).zip(vectors.values.chunks_exact(slots.len()))
            {
                slots.iter().zip(solved).for_each(|((i, column), value)| target[i * width + column] = *value);
            }
        }
        Ok(())
    }

    /// Replaces what the forward sweeps left in the amplitudes' rows by the amplitudes.
    fn solve_amplitudes(&self, lanes: &mut [Option<Lanes>], classes: &[Option<Class>]) {
        let count = self.space.amplitude_count();
        let mut loads = Mat::<f64>::zeros(count, classes.len());
        self.each_amplitude(lanes, |amplitude, column, value| loads[(amplitude, column)] += *value);
        let mut amplitudes = Mat::<f64>::zeros(count, classes.len());
        for (column, class) in classes.iter().enumerate() {
            let Some(border) = self.borders.iter().find(|border| border.class == *class) else { continue };
            let solved = border
                .factor
                .solve(Mat::from_fn(border.amplitudes.len(), 1, |k, _| loads[(border.amplitudes[k], column)]));
            border
                .amplitudes
                .iter()
                .enumerate()
                .for_each(|(k, &amplitude)| amplitudes[(amplitude, column)] = solved[(k, 0)]);
        }
        for Lanes { slots, vectors } in lanes.iter_mut().flatten() {
            vectors.values[self.space.velocity.count() * slots.len()..].fill(0.0);
        }
        self.each_amplitude(lanes, |amplitude, column, value| *value = amplitudes[(amplitude, column)]);
    }

    fn each_amplitude(&self, lanes: &mut [Option<Lanes>], mut visit: impl FnMut(usize, usize, &mut f64)) {
        for Lanes { slots, vectors } in lanes.iter_mut().flatten() {
            for (lane, &(component, column)) in slots.iter().enumerate() {
                for amplitude in 0..self.space.amplitude_count() {
                    visit(
                        amplitude,
                        column,
                        &mut vectors.row_mut(self.space.amplitude_scalar(amplitude, component))[lane],
                    );
                }
            }
        }
    }
}
