//! A multifrontal Cholesky factorisation over the mesh's nested dissection, on faer's dense kernels.
//!
//! Unlike a library call it can be cancelled between panels, needs no assembled matrix, and can leave
//! chosen unknowns uneliminated and hand back their Schur complement.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::llt::factor::{cholesky_in_place, cholesky_in_place_scratch};
use faer::linalg::triangular_inverse::invert_lower_triangular;
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{Mat, MatMut, Par};

use super::blocks::{BlockMatrix, Columns, Scratch};
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::stokes::dense::{add_outer_product, multiply, product};
use crate::stokes::mesh::Dissection;

const PANEL_PIVOTS: usize = 96;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Eliminated,
    /// Left for the caller to solve for between the two sweeps.
    Kept,
    /// Prescribed, so absent from the system.
    Fixed,
}

/// [L11⁻¹; −L21 L11⁻¹] for a few pivots, which makes each sweep one product. The pivots' rows come first.
struct Panel {
    rows: Vec<u32>,
    values: Mat<f64>,
}

pub(super) struct Factor {
    panels: Vec<Panel>,
    /// The kept unknowns in rising order, and the lower triangle of their Schur complement.
    kept: Vec<u32>,
    schur: Mat<f64>,
}

impl Factor {
    pub fn new(
        matrix: &BlockMatrix,
        dissection: &Dissection,
        role: impl Fn(usize) -> Role,
        progress: &Progress,
    ) -> Result<Self> {
        let mut spans = vec![[usize::MAX, 0]; matrix.shape[0]];
        for (cell, block) in matrix.blocks.iter().enumerate() {
            block.rows.iter().for_each(|&row| spans[row as usize] = [spans[row as usize][0].min(cell), cell]);
        }
        let rank = |(unknown, &[first, last]): (usize, &[usize; 2])| match role(unknown) {
            Role::Eliminated => Some(rank_of(smallest_part_holding(dissection, first, last))),
            Role::Kept => Some(u64::MAX),
            Role::Fixed => None,
        };
        Elimination { matrix, ranks: spans.iter().enumerate().map(rank).collect(), progress }.of(dissection)
    }

    /// An entry of the kept unknowns' Schur complement.
    pub fn schur(&self, a: usize, b: usize) -> f64 {
        match [a, b].map(|unknown| self.kept.binary_search(&(unknown as u32))) {
            [Ok(i), Ok(j)] => self.schur[(i.max(j), i.min(j))],
            _ => 0.0,
        }
    }

    /// Turns the kept rows into the Schur complement's right-hand side.
    pub fn sweep_forward(&self, vectors: &mut Columns, progress: &Progress) -> Result<()> {
        let mut scratch = Scratch::default();
        for panel in &self.panels {
            progress.check()?;
            let (pivots, rest) = panel.rows.split_at(panel.values.ncols());
            let (solved, updates) =
                vectors.times(panel.values.as_ref(), pivots, &mut scratch).split_at(pivots.len() * vectors.width);
            vectors.set_rows(pivots, solved);
            vectors.add_to_rows(rest, updates);
        }
        Ok(())
    }

    /// Finishes the solve, once the kept rows hold their solution. Fixed rows are left alone.
    pub fn sweep_backward(&self, vectors: &mut Columns, progress: &Progress) -> Result<()> {
        let mut scratch = Scratch::default();
        for panel in self.panels.iter().rev() {
            progress.check()?;
            let solved = vectors.times(panel.values.transpose(), &panel.rows, &mut scratch);
            vectors.set_rows(&panel.rows[..panel.values.ncols()], solved);
        }
        Ok(())
    }
}

fn smallest_part_holding(part: &Dissection, first: usize, last: usize) -> &Dissection {
    let mut halves = part.halves.iter().flat_map(|halves| halves.iter());
    halves
        .find(|half| half.cells.contains(&first) && half.cells.contains(&last))
        .map_or(part, |half| smallest_part_holding(half, first, last))
}

/// Orders the parts so that each comes after its halves.
fn rank_of(part: &Dissection) -> u64 {
    (part.cells.end as u64) << 32 | part.cells.len() as u64
}

struct Elimination<'a> {
    matrix: &'a BlockMatrix,
    /// The rank of the part that eliminates each unknown.
    ranks: Vec<Option<u64>>,
    progress: &'a Progress,
}

impl Elimination<'_> {
    /// Eliminates what lies wholly in `part`, and keeps the rest.
    fn of(&self, part: &Dissection) -> Result<Factor> {
        let (mut halves, mut blocks) = (Vec::new(), &self.matrix.blocks[..0]);
        match part.halves.as_deref() {
            Some([low, high]) => {
                let (low, high) = rayon::join(|| self.of(low), || self.of(high));
                halves = vec![low?, high?];
            }
            None => blocks = &self.matrix.blocks[part.cells.clone()],
        }
        let key = |&unknown: &u32| self.ranks[unknown as usize].map(|rank| (rank, unknown));
        let unknowns = halves.iter().flat_map(|half| &half.kept).chain(blocks.iter().flat_map(|block| &block.rows));
        let mut keys: Vec<_> = unknowns.filter_map(key).collect();
        keys.sort();
        keys.dedup();

        let mut front = Mat::zeros(keys.len(), keys.len());
        let mut add = |unknowns: &[u32], values: &Mat<f64>| {
            let place = |(source, unknown)| Some((keys.binary_search(&key(unknown)?).ok()?, source));
            let mut places: Vec<_> = unknowns.iter().enumerate().filter_map(place).collect();
            places.sort();
            for (k, &(column, source_column)) in places.iter().enumerate() {
                let (target, source) = (front.col_as_slice_mut(column), values.col_as_slice(source_column));
                places[k..].iter().for_each(|&(row, source_row)| target[row] += source[source_row]);
            }
        };
        blocks.iter().for_each(|block| add(&block.rows, &block.values));
        let mut panels = Vec::new();
        for half in halves {
            self.progress.check()?;
            add(&half.kept, &half.schur);
            panels.extend(half.panels);
        }

        let rows: Vec<u32> = keys.iter().map(|&(_, unknown)| unknown).collect();
        let pivots = keys.partition_point(|&(rank, _)| rank == rank_of(part));
        let per_panel = pivots.div_ceil(pivots.div_ceil(PANEL_PIVOTS).max(1)).max(1);
        for start in (0..pivots).step_by(per_panel) {
            self.progress.check()?;
            let values = eliminate(front.get_mut(start.., start..), per_panel.min(pivots - start))?;
            panels.push(Panel { rows: rows[start..].to_vec(), values });
        }
        Ok(Factor { panels, kept: rows[pivots..].to_vec(), schur: front.get(pivots.., pivots..).to_owned() })
    }
}

/// Leaves the Schur complement in the rest of `front`'s lower triangle, and returns the panel.
fn eliminate(front: MatMut<f64>, pivots: usize) -> Result<Mat<f64>> {
    let mut panel = Mat::zeros(front.nrows(), pivots);
    let (mut diagonal, _, below, rest) = front.split_at_mut(pivots, pivots);
    let mut memory = MemBuffer::new(cholesky_in_place_scratch::<f64>(pivots, Par::Seq, Default::default()));
    cholesky_in_place(diagonal.rb_mut(), Default::default(), Par::Seq, MemStack::new(&mut memory), Default::default())
        .map_err(|_| Error::Failed("the finite-element matrix is not positive definite; try another quality".into()))?;
    let (mut inverse, panel_below) = panel.as_mut().split_at_row_mut(pivots);
    invert_lower_triangular(inverse.rb_mut(), diagonal.rb(), Par::Seq);
    let lower = product(below.rb(), inverse.rb().transpose());
    add_outer_product(rest, -1.0, lower.as_ref());
    multiply(panel_below, -1.0, lower.as_ref(), inverse.rb());
    Ok(panel)
}
