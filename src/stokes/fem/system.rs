//! The discrete Stokes equations, A u − Bᵀ p = f and B u = 0.
//!
//! Conjugate gradients solve for the pressure on its Schur complement B A⁻¹ Bᵀ, preconditioned by the
//! pressure's mass matrix, with all right-hand sides advanced together.

use std::array::from_fn;

use nalgebra::Vector3;

use super::assemble::Matrices;
use super::blocks::SymmetricBlock;
use super::columns::{Columns, Row, WIDTH};
use super::frontal::{Factor, Role};
use super::laplace::Laplace;
use super::space::Space;
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::stokes::mesh::{Bounds, tag};
use crate::stokes::symmetry::{Class, rigid_velocity};

const MOST_ITERATIONS: usize = 400;

/// Up to [`WIDTH`] flows side by side.
#[derive(Clone)]
pub(super) struct Flows {
    /// Three rows for each scalar function.
    pub velocity: Columns,
    pub pressure: Columns,
    pub classes: Vec<Option<Class>>,
}

impl Flows {
    pub fn zeros(space: &Space, classes: Vec<Option<Class>>) -> Self {
        Self {
            velocity: Columns::zeros(3 * space.scalar_count()),
            pressure: Columns::zeros(space.pressure_count()),
            classes,
        }
    }

    /// The six rigid motions on the disk, and zero elsewhere.
    pub fn unit_motions(space: &Space) -> Self {
        let mut flows = Self::zeros(space, (0..6).map(|motion| space.class_of(motion)).collect());
        let turn = space.mesh.mesh_from_body();
        flows.prescribe(space, tag::DISK, |motion, point| turn * rigid_velocity(motion, turn.inverse() * point));
        flows
    }

    /// Sets every column's velocity on the tagged surfaces.
    pub fn prescribe(&mut self, space: &Space, tags: u16, velocity: impl Fn(usize, Vector3<f64>) -> Vector3<f64>) {
        for node in (0..space.velocity.count()).filter(|&node| space.velocity.tags[node] & tags != 0) {
            for column in 0..self.classes.len() {
                let value = velocity(column, space.point(node));
                (0..3).for_each(|i| self.velocity.set(3 * node + i, column, value[i]));
            }
        }
    }
}

pub(super) struct System<'a> {
    pub space: &'a Space,
    matrices: &'a Matrices,
    laplace: Laplace<'a>,
    mass: Factor,
    /// The pressure unknowns before this one are solved for.
    free_pressures: usize,
    /// The mesh's volume, if it is closed and so leaves a constant pressure undetermined.
    closed_volume: Option<f64>,
    /// The iteration stops when ∫ (div u)², as the pressure space sees it, falls below this.
    pub tolerance: f64,
}

impl<'a> System<'a> {
    /// Without `free_amplitudes`, solves keep the amplitudes that they are given.
    pub fn new(
        space: &'a Space,
        matrices: &'a Matrices,
        free_amplitudes: bool,
        tolerance: f64,
        progress: &Progress,
    ) -> Result<Self> {
        let free_pressures = if free_amplitudes { space.pressure_count() } else { space.pressure.count() };
        let role = |unknown: usize| if unknown < free_pressures { Role::Eliminated } else { Role::Fixed };
        let (laplace, mass) = rayon::join(
            || Laplace::new(space, &matrices.stiffness, free_amplitudes, progress),
            || Factor::new(&matrices.mass, &space.mesh.dissection, role, progress),
        );
        let nodes = space.pressure.lattice.nodes.len();
        let of_cell = |block: &SymmetricBlock| block.values.get(..nodes, ..nodes).sum();
        let volume = || matrices.mass.blocks.iter().map(of_cell).sum();
        let closed_volume = (space.mesh.bounds == Bounds::Tank).then(volume);
        Ok(Self { space, matrices, laplace: laplace?, mass: mass?, free_pressures, closed_volume, tolerance })
    }

    /// Corrects `flows`, which hold the prescribed values and a first guess, until they solve the equations.
    pub fn solve(&self, flows: &mut Flows, load: Option<&Columns>, progress: &Progress) -> Result<()> {
        let mut imbalance = self.forces(flows);
        load.iter().for_each(|load| imbalance.add(-1.0, load));
        self.laplace.solve(&mut imbalance, &flows.classes, progress)?;
        flows.velocity.add(-1.0, &imbalance);

        let mut residual = self.matrices.gradient.transpose_times(&flows.velocity);
        let mut direction = self.precondition(&residual, &flows.classes, progress)?;
        let mut sizes = residual.dots(&direction);
        let largest = |sizes: &[f64]| sizes.iter().copied().max_by(f64::total_cmp).unwrap_or(0.0);
        let first = largest(&sizes);
        for _ in 0..MOST_ITERATIONS {
            if sizes.iter().all(|&size| size <= self.tolerance) {
                return Ok(());
            }
            progress.report(((first / largest(&sizes)).ln() / (first / self.tolerance).ln()) as f32)?;
            let mut response = self.matrices.gradient.times(&direction);
            self.laplace.solve(&mut response, &flows.classes, progress)?;
            let divergence = self.matrices.gradient.transpose_times(&response);
            // A column that has converged as far as rounding allows is left alone.
            let ratio =
                |size: f64, over: f64| if size > 1e-6 * self.tolerance && over > 0.0 { size / over } else { 0.0 };
            let curvatures = direction.dots(&divergence);
            let steps = from_fn(|column| -ratio(sizes[column], curvatures[column]));
            flows.pressure.add_scaled(steps, &direction);
            flows.velocity.add_scaled(steps, &response);
            residual.add_scaled(steps, &divergence);

            let mut next = self.precondition(&residual, &flows.classes, progress)?;
            let next_sizes = residual.dots(&next);
            next.add_scaled(from_fn(|column| ratio(next_sizes[column], sizes[column])), &direction);
            (direction, sizes) = (next, next_sizes);
        }
        Err(Error::Failed(format!(
            "the pressure did not converge in {MOST_ITERATIONS} iterations; try another quality"
        )))
    }

    fn precondition(&self, residual: &Columns, classes: &[Option<Class>], progress: &Progress) -> Result<Columns> {
        let mut pressure = residual.clone();
        pressure.rows[self.free_pressures..].fill(Row::default());
        self.mass.sweep_forward(&mut pressure, progress)?;
        self.mass.sweep_backward(&mut pressure, progress)?;
        let Some(volume) = self.closed_volume else { return Ok(pressure) };
        let nodes = self.space.pressure.count();
        for column in (0..classes.len()).filter(|&column| classes[column].is_none_or(|class| class.even == [true; 2])) {
            let mean = (0..nodes).map(|node| residual.at(node, column)).sum::<f64>() / volume;
            (0..nodes).for_each(|node| pressure.add_at(node, column, -mean));
        }
        Ok(pressure)
    }

    /// A u − Bᵀ p.
    fn forces(&self, flows: &Flows) -> Columns {
        let mut forces = self.matrices.stiffness.times_components(&flows.velocity);
        forces.add(-1.0, &self.matrices.gradient.times(&flows.pressure));
        forces
    }

    /// ∫ ∇v:∇u − p div v − q div u over the whole fluid, for each test flow (v, q) and each flow (u, p).
    ///
    /// For two solutions this is the work of one's traction on the other's motion. It is stationary, so its
    /// error is of second order in theirs.
    pub fn work(&self, tests: &Flows, flows: &Flows) -> [[f64; WIDTH]; WIDTH] {
        let viscous = tests.velocity.all_dots(&self.forces(flows));
        let constraint = tests.pressure.all_dots(&self.matrices.gradient.transpose_times(&flows.velocity));
        let work = |i: usize, j: usize| {
            let is_same_class = tests.classes.get(i) == flows.classes.get(j);
            if is_same_class { self.space.copies() * (viscous[i][j] - constraint[i][j]) } else { 0.0 }
        };
        from_fn(|i| from_fn(|j| work(i, j)))
    }
}
