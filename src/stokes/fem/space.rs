//! The unknowns of the velocity and the pressure.
//!
//! The velocity is a list of scalar functions, each with three components: first the Lagrange nodes, then
//! every Cartesian component of every augmenting function. Such a component uses only its own slot of the
//! three, and the three slots of one augmenting function hold the same amplitude.

use std::sync::Arc;

use faer::Mat;
use nalgebra::{Vector3, Vector4};

use super::hermite::Hermite;
use super::nodes::Nodes;
use crate::stokes::mesh::{Bounds, Mesh, tag};
use crate::stokes::symmetry::Class;

/// Taylor–Hood elements of one order on a mesh, with or without the singular functions.
pub(crate) struct Space {
    pub mesh: Arc<Mesh>,
    pub(super) velocity: Nodes,
    pub(super) pressure: Nodes,
    /// `None` for plain elements.
    pub(super) hermite: Option<Hermite>,
    /// The homogeneous position of each velocity node.
    pub(super) positions: Vec<Vector4<f64>>,
    /// The velocity's reference polynomials, tabulated at the pressure's nodes.
    pub(super) velocity_at_pressure_nodes: Mat<f64>,
}

impl Space {
    /// `order` is the velocity's polynomial degree; the pressure's is one lower.
    pub fn new(mesh: Arc<Mesh>, order: usize, augmented: bool) -> Self {
        let (velocity, pressure) = (Nodes::number(&mesh, order, false), Nodes::number(&mesh, order - 1, true));
        let (points, mut positions) = (velocity.lattice.points(), Vec::with_capacity(velocity.count()));
        for (index, cell) in mesh.cells.iter().enumerate() {
            for (&node, &point) in velocity.of_cell(index).iter().zip(&points) {
                // Nodes are numbered in the order in which the cells first meet them.
                if node as usize == positions.len() {
                    positions.push(mesh.position(cell, point));
                }
            }
        }
        // A cubic for every few cell edges is enough, the more so at low order.
        let spans = mesh.rim_segments.div_ceil(if order > 4 { 2 } else { 3 });
        let hermite = augmented.then(|| Hermite::new(spans, mesh.symmetry()));
        let velocity_at_pressure_nodes = velocity.lattice.tabulate(&pressure.lattice.points());
        Self { mesh, velocity, pressure, hermite, positions, velocity_at_pressure_nodes }
    }

    pub fn order(&self) -> usize {
        self.velocity.lattice.order
    }

    /// The number of velocity amplitudes: amplitude 3h + i multiplies Hermite function h and edge flow i.
    pub(super) fn amplitude_count(&self) -> usize {
        3 * self.hermite.as_ref().map_or(0, Hermite::count)
    }

    pub(super) fn scalar_count(&self) -> usize {
        self.velocity.count() + 3 * self.amplitude_count()
    }

    pub(super) fn pressure_count(&self) -> usize {
        self.pressure.count() + 2 * self.amplitude_count() / 3
    }

    /// The scalar function that is one component of an augmenting function.
    pub(super) fn amplitude_scalar(&self, amplitude: usize, component: usize) -> usize {
        self.velocity.count() + 3 * amplitude + component
    }

    /// The pressure unknown that goes with a velocity amplitude, unless that flow has no pressure.
    pub(super) fn amplitude_pressure(&self, amplitude: usize) -> Option<usize> {
        (amplitude % 3 != 1).then(|| self.pressure.count() + 2 * (amplitude / 3) + amplitude % 3 / 2)
    }

    /// The amplitudes that a flow of this class may use. `None` is the whole tank, which has no classes.
    pub(super) fn amplitudes_of(&self, class: Option<Class>) -> Vec<usize> {
        let allowed = |&amplitude: &usize| {
            let plane = self.hermite.as_ref().and_then(|hermite| hermite.mirror_plane(amplitude / 3));
            // b2 crosses a mirror plane at right angles; b1 and b3 lie in it.
            !plane
                .zip(class)
                .is_some_and(|(plane, class)| class.is_odd(if amplitude % 3 == 1 { plane } else { 2 }, plane))
        };
        (0..self.amplitude_count()).filter(allowed).collect()
    }

    /// The surfaces on which this component of a flow is prescribed.
    pub(super) fn fixed_tags(&self, class: Option<Class>, component: usize) -> u16 {
        let top = if self.mesh.bounds == Bounds::Tank && component == 2 { tag::TOP } else { 0 };
        let odd_planes = (0..self.mesh.symmetry().plane_count())
            .filter(|&plane| class.is_some_and(|class| class.is_odd(component, plane)));
        odd_planes.fold(tag::DISK | tag::WALLS | top, |tags, plane| tags | tag::MIRROR[plane])
    }

    /// The class of a rigid motion, unless the mesh is the whole tank.
    pub(super) fn class_of(&self, motion: usize) -> Option<Class> {
        self.mesh.tank_from_body.is_none().then(|| self.mesh.symmetry().class_of(motion))
    }

    pub(super) fn classes(&self) -> Vec<Option<Class>> {
        if self.mesh.tank_from_body.is_some() {
            vec![None]
        } else {
            self.mesh.symmetry().classes().into_iter().map(Some).collect()
        }
    }

    /// How many copies of the mesh fill the fluid.
    pub(super) fn copies(&self) -> f64 {
        self.mesh.symmetry().images().len() as f64
    }

    /// The position of a node that is not at infinity.
    pub(super) fn point(&self, node: usize) -> Vector3<f64> {
        self.positions[node].xyz() / self.positions[node].w
    }

    /// The number of unknowns in one flow.
    #[cfg(feature = "benchmarks")]
    pub fn unknown_count(&self) -> usize {
        3 * self.velocity.count() + self.amplitude_count() + self.pressure_count()
    }
}
