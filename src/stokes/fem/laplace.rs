//! Solves the velocity block A u = f.
//!
//! The Cartesian components are scalar Laplacians that differ only in where they are prescribed, so a few
//! scalar factors serve every class. The amplitudes tie the components together through a small dense system.

use faer::linalg::solvers::{Llt, Solve};
use faer::{Mat, Side};
use rayon::prelude::*;

use super::blocks::SymmetricMatrix;
use super::columns::{Columns, Row, WIDTH};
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

/// Right-hand sides that one factor solves for together.
struct Lanes<'a> {
    factor: &'a Factor,
    /// Each is a component and a column of the velocity.
    slots: Vec<(usize, usize)>,
    vectors: Columns,
}

impl<'a> Laplace<'a> {
    /// Without `free_amplitudes`, solves leave the amplitudes at zero.
    pub fn new(
        space: &'a Space,
        stiffness: &SymmetricMatrix,
        free_amplitudes: bool,
        progress: &Progress,
    ) -> Result<Self> {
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
        let mut groups = Vec::new();
        for (index, (fixed, factor)) in self.factors.iter().enumerate() {
            let all_slots = (0..3).flat_map(|component| (0..classes.len()).map(move |column| (component, column)));
            let slots: Vec<_> =
                all_slots.filter(|&(component, column)| self.factor_of(classes[column], component) == index).collect();
            groups.extend(slots.chunks(WIDTH).map(|slots| (*fixed, factor, slots.to_vec())));
        }
        let sweep_forward = |(fixed, factor, slots): (u16, _, Vec<_>)| {
            let mut lanes = Lanes { factor, vectors: self.free_loads(velocity, fixed, &slots), slots };
            lanes.factor.sweep_forward(&mut lanes.vectors, progress).map(|()| lanes)
        };
        let mut lanes: Vec<Lanes> = groups.into_par_iter().map(sweep_forward).collect::<Result<_>>()?;
        self.solve_amplitudes(&mut lanes, classes);
        lanes.par_iter_mut().try_for_each(|lanes| lanes.factor.sweep_backward(&mut lanes.vectors, progress))?;
        for Lanes { slots, vectors, .. } in lanes {
            for (components, solved) in velocity.rows.as_chunks_mut::<3>().0.iter_mut().zip(&vectors.rows) {
                slots.iter().zip(solved.0).for_each(|(&(i, column), value)| components[i].0[column] = value);
            }
        }
        Ok(())
    }

    /// These slots of the loads side by side, with zeros on the fixed surfaces.
    fn free_loads(&self, loads: &Columns, fixed: u16, slots: &[(usize, usize)]) -> Columns {
        let mut vectors = Columns::zeros(self.space.scalar_count());
        for (scalar, (row, components)) in vectors.rows.iter_mut().zip(loads.rows.as_chunks::<3>().0).enumerate() {
            if self.space.velocity.tags.get(scalar).is_none_or(|tags| tags & fixed == 0) {
                row.0.iter_mut().zip(slots).for_each(|(lane, &(i, column))| *lane = components[i].0[column]);
            }
        }
        vectors
    }

    /// Replaces what the forward sweeps left in the amplitudes' rows by the amplitudes.
    fn solve_amplitudes(&self, lanes: &mut [Lanes], classes: &[Option<Class>]) {
        let count = self.space.amplitude_count();
        let mut loads = Mat::<f64>::zeros(count, classes.len());
        self.each_amplitude(lanes, |amplitude, column, value| loads[(amplitude, column)] += f64::from(*value));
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
        for Lanes { vectors, .. } in lanes.iter_mut() {
            vectors.rows[self.space.velocity.count()..].fill(Row::default());
        }
        self.each_amplitude(lanes, |amplitude, column, value| *value = amplitudes[(amplitude, column)] as f32);
    }

    fn each_amplitude(&self, lanes: &mut [Lanes], mut visit: impl FnMut(usize, usize, &mut f32)) {
        for Lanes { slots, vectors, .. } in lanes.iter_mut() {
            for (lane, &(component, column)) in slots.iter().enumerate() {
                for amplitude in 0..self.space.amplitude_count() {
                    visit(
                        amplitude,
                        column,
                        &mut vectors.rows[self.space.amplitude_scalar(amplitude, component)].0[lane],
                    );
                }
            }
        }
    }
}
