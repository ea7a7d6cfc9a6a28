//! A mesh's Galerkin matrix, on panels that are small everywhere, since a neighbour may come near any part of it.

use faer::{Mat, Side};

use super::cholesky::BLOCK;
use super::layer::{Layer, NOT_DEFINITE};
use super::piece::Piece;
use super::refine::{Prospects, first_panels};
use super::{Measure, assemble};
use crate::body::MeshBody;
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::stokes::joint::SingleLayer;

const TRIANGLES: usize = 3000;
/// The panels of even size, and their number once those along sharp edges have been cut.
const EVEN_PANELS: usize = 320;
const PANELS: usize = 480;
/// Shares of the diagonal. The first outweighs the usual errors of integration, and stays in the matrix.
const SHIFT: f64 = 1e-3;
const SOFTENINGS: [f64; 2] = [0.02, 0.3];

pub(in crate::stokes) fn single_layer(body: &MeshBody, progress: &Progress) -> Result<SingleLayer> {
    let even = first_panels(Piece::all_of(&body.surface().simplified(TRIANGLES)), EVEN_PANELS);
    let layer = Layer::solve(even, &progress.part(0.0, 0.3))?;
    let prospects = Prospects::of(&layer, progress)?;
    let worth = Measure::of(&layer.resistance)?.worth(&prospects.total_gain());
    let mut panels = prospects.refined(layer.panels, PANELS, worth);
    panels.sort_by(|a, b| b.whole.radius.total_cmp(&a.whole.radius));

    let points: Vec<_> = panels.iter().flat_map(|panel| panel.whole.stand_ins).collect();
    let functions =
        Mat::from_fn(points.len(), panels.len(), |point, panel| if point / 4 == panel { 0.25 } else { 0.0 });
    let (lower, size) = (assemble::matrix(&panels, &progress.part(0.3, 0.8))?, 3 * panels.len());
    let entry =
        |row: usize, column: usize| lower.blocks[column / BLOCK][(row - column / BLOCK * BLOCK, column % BLOCK)];
    for share in SOFTENINGS {
        let mut system = Mat::from_fn(size, size, |row, column| if row >= column { entry(row, column) } else { 0.0 });
        (0..size).for_each(|k| system[(k, k)] *= 1.0 + SHIFT + share);
        if let Ok(factor) = system.llt(Side::Lower) {
            let softening = Some((0..size).map(|k| share * entry(k, k)).collect());
            return Ok(SingleLayer { points, functions, factor, softening });
        }
    }
    Err(Error::Failed(NOT_DEFINITE.into()))
}
