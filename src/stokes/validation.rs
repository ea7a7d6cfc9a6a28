//! The paper's convergence study against the flat disk's exact flow.

use std::sync::Arc;

use nalgebra::Vector6;
use serde::Serialize;

use super::mesh::Mesh;
use super::{Amplitudes, fem, flat_disk};
use crate::error::Result;
use crate::power_law::power_law;
use crate::progress::Progress;

/// The paper's rigid motion, (U, ω).
const MOTION: [f64; 6] = [-0.7, -0.3, 0.6, -3.1, 0.1, 0.9];
/// Each mesh's cells per direction, relative to the coarsest possible.
const LEVELS: [usize; 3] = [2, 3, 4];

/// One form of the elements on every mesh.
#[derive(Debug, Serialize)]
pub(crate) struct Study {
    /// `plain`, `energy` or `jumps`.
    pub form: &'static str,
    pub meshes: Vec<Errors>,
    /// The fitted powers of the cell size.
    pub drag_rate: f64,
    pub torque_rate: f64,
}

/// |computed − exact| / |exact|.
#[derive(Debug, Serialize)]
pub(crate) struct Errors {
    /// The tetrahedra in the whole box.
    pub elements: usize,
    pub drag_error: f64,
    pub torque_error: f64,
}

pub(crate) fn validate(progress: &Progress) -> Result<Vec<Study>> {
    let meshes: Vec<Arc<Mesh>> = LEVELS.iter().map(|&level| Arc::new(Mesh::validation_box(level))).collect();
    let motion = Vector6::from(MOTION);
    let exact = motion.component_mul(&Vector6::from(flat_disk::RESISTANCE));
    let study = |(form, amplitudes, progress): (&'static str, Option<Amplitudes>, Progress)| -> Result<Study> {
        let errors = |(index, mesh): (usize, &Arc<Mesh>)| -> Result<Errors> {
            let miss: Vector6<f64> =
                fem::force_and_torque(mesh.clone(), motion, amplitudes, &progress.step(index, meshes.len()))? - exact;
            let relative = |first: usize| miss.rows(first, 3).norm() / exact.rows(first, 3).norm();
            Ok(Errors { elements: 4 * mesh.cells.len(), drag_error: relative(0), torque_error: relative(3) })
        };
        let meshes: Vec<Errors> = meshes.iter().enumerate().map(errors).collect::<Result<_>>()?;
        let rate = |error: fn(&Errors) -> f64| {
            -3.0 * power_law(meshes.iter().map(|mesh| (mesh.elements as f64, error(mesh)))).exponent
        };
        Ok(Study { form, drag_rate: rate(|mesh| mesh.drag_error), torque_rate: rate(|mesh| mesh.torque_error), meshes })
    };
    let forms = [
        ("plain", None, progress.part(0.0, 0.15)),
        ("energy", Some(Amplitudes::Energy), progress.part(0.15, 0.35)),
        ("jumps", Some(Amplitudes::Jumps), progress.part(0.35, 1.0)),
    ];
    forms.into_iter().map(study).collect()
}

/// The study is slow, so the tests share one run of it.
#[cfg(test)]
pub(crate) static STUDIES: std::sync::LazyLock<Vec<Study>> =
    std::sync::LazyLock::new(|| validate(&Progress::default()).unwrap());
