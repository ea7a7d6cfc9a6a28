//! The paper's validation problem: a flat disk in a box, with the exact velocity on five walls and the
//! exact traction t on top.
//!
//! The weak form's natural condition is ∂u/∂n − p n = t − ∇u3. With continuity, ∇u3 needs derivatives
//! along the top alone; it is taken from the computed flow and iterated until it stops changing.

use std::sync::Arc;

use nalgebra::{Matrix3, Vector3, Vector6};

use super::Solver;
use super::assemble::assemble;
use super::columns::Columns;
use super::shapes::{Shapes, Table};
use super::space::Space;
use super::system::Flows;
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::quadrature;
use crate::stokes::mesh::{Mesh, tag};
use crate::stokes::symmetry::{Class, rigid_velocity};
use crate::stokes::{Amplitudes, flat_disk};

/// The force and torque on the disk under `motion`, by quadratic Taylor–Hood elements.
pub(crate) fn force_and_torque(
    mesh: Arc<Mesh>,
    motion: Vector6<f64>,
    amplitudes: Option<Amplitudes>,
    progress: &Progress,
) -> Result<Vector6<f64>> {
    // The undamped iteration has a mode that only changes sign; this damping halves every mode.
    const DAMPING: f32 = 0.75;
    let space = Space::new(mesh, 2, amplitudes.is_some());
    let matrices = assemble(&space, 0, progress)?;
    let solver = Solver::new(&space, &matrices, amplitudes, 1e-9, &progress.part(0.0, 0.5))?;
    let mut tests = Flows::unit_motions(&space);
    solver.solve(&mut tests, None, &progress.part(0.5, 0.6))?;

    let part = |column: usize, unit: &dyn Fn(usize) -> Vector3<f64>| {
        Class::ALL[column].motions().into_iter().map(|m| motion[m] * unit(m)).sum()
    };
    let mut flows = Flows::zeros(&space, space.classes());
    flows.prescribe(&space, tag::DISK, |column, point| part(column, &|m| rigid_velocity(m, point)));
    flows.prescribe(&space, tag::WALLS, |column, point| part(column, &|m| flat_disk::flow(m, point).xyz()));
    let top = Top::new(&space)?;
    let traction =
        top.load(|face, q, column| part(column, &|m| flat_disk::stress(m, face.positions[q]) * Vector3::z()));

    let exact_slope = |face: &Shapes, q: usize, m: usize| flat_disk::gradient(m, face.positions[q]).row(2).transpose();
    // Where the iteration starts changes how long it takes, not where it ends.
    let mut load = top.load(|face, q, column| part(column, &|m| -exact_slope(face, q, m)));
    load.add(1.0, &traction);
    let mut first_change = None;
    for round in 0..40 {
        solver.solve(&mut flows, Some(&load), &progress.part(0.6, 1.0).step(round, 8))?;
        let mut change = top.load(|face, q, column| -slope_of_u3(face, q, &flows.velocity, column));
        change.add(1.0, &traction);
        change.add(-1.0, &load);
        let size = change.to_matrix().norm_l2();
        if size < 1e-2 * *first_change.get_or_insert(size) {
            let (work, on_top) = (solver.system.work(&tests, &flows), tests.velocity.all_dots(&load));
            return Ok(Vector6::from_fn(|m, _| {
                let own_class = (0..flows.classes.len()).filter(|&column| flows.classes[column] == tests.classes[m]);
                own_class.map(|column| work[m][column] - space.copies() * on_top[m][column]).sum()
            }));
        }
        load.add(DAMPING, &change);
    }
    Err(Error::Failed("the traction on top of the validation box did not converge".into()))
}

fn slope_of_u3(face: &Shapes, q: usize, velocity: &Columns, column: usize) -> Vector3<f64> {
    let gradient = Matrix3::from_fn(|i, axis| {
        face.scalars
            .iter()
            .enumerate()
            .map(|(n, &node)| face.block(axis + 1)[(q, n)] * velocity.at(3 * node as usize + i, column))
            .sum::<f64>()
    });
    Vector3::new(gradient[(2, 0)], gradient[(2, 1)], -gradient[(0, 0)] - gradient[(1, 1)])
}

/// The cell faces that make up the top, each with its quadrature weights.
struct Top {
    faces: Vec<(Shapes, Vec<f64>)>,
    slots: usize,
}

impl Top {
    fn new(space: &Space) -> Result<Self> {
        let (rule, mut faces) = (quadrature::triangle(space.order() + 2), Vec::new());
        for (index, cell) in space.mesh.cells.iter().enumerate() {
            let on_top: Vec<usize> = (0..4).filter(|&i| space.mesh.corners(cell)[i].tags & tag::TOP != 0).collect();
            let Ok(face) = on_top.try_into() else { continue };
            let shapes = Shapes::lagrange(space, index, &Table::on_face(space, face, &rule), 0)?;
            let weights =
                rule.iter().enumerate().map(|(q, (_, weight))| weight * shapes.area_normal(q, face).norm()).collect();
            faces.push((shapes, weights));
        }
        Ok(Self { faces, slots: 3 * space.scalar_count() })
    }

    /// ∫ g·v over the top, where `g` takes a face, a point of it and a class.
    fn load(&self, g: impl Fn(&Shapes, usize, usize) -> Vector3<f64>) -> Columns {
        let mut load = Columns::zeros(self.slots);
        for (face, weights) in &self.faces {
            for (q, column) in (0..weights.len()).flat_map(|q| (0..Class::ALL.len()).map(move |column| (q, column))) {
                let force = weights[q] * g(face, q, column);
                for (n, &node) in face.scalars.iter().enumerate() {
                    (0..3).for_each(|i| load.add_at(3 * node as usize + i, column, force[i] * face.block(0)[(q, n)]));
                }
            }
        }
        load
    }
}
