//! A multifrontal Cholesky factorisation over the mesh's nested dissection, on faer's dense kernels.
//!
//! Unlike a library call it can be cancelled between panels, needs no assembled matrix, and can leave
//! chosen unknowns uneliminated and hand back their Schur complement. It works in single precision, as the
//! vectors that it is applied to do.

use std::ops::Range;

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::llt::factor::{cholesky_in_place, cholesky_in_place_scratch};
use faer::linalg::triangular_inverse::invert_lower_triangular;
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{Mat, MatMut, Par};

use super::blocks::SymmetricMatrix;
use super::columns::Columns;
use super::thin::{Inputs, Thin};
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::stokes::dense::{add_outer_product, multiply, product, vectorised};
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
    values: Thin,
}

pub(super) struct Factor {
    panels: Vec<Panel>,
    /// The kept unknowns in rising order.
    kept: Vec<u32>,
    /// Its last rows and columns hold the lower triangle of their Schur complement.
    front: Mat<f32>,
}

impl Factor {
    pub fn new(
        matrix: &SymmetricMatrix,
        dissection: &Dissection,
        role: impl Fn(usize) -> Role,
        progress: &Progress,
    ) -> Result<Self> {
        let mut spans = vec![[usize::MAX, 0]; matrix.size];
        for (cell, block) in matrix.blocks.iter().enumerate() {
            block.unknowns.iter().for_each(|&row| spans[row as usize] = [spans[row as usize][0].min(cell), cell]);
        }
        let rank = |(unknown, &[first, last]): (usize, &[usize; 2])| match role(unknown) {
            Role::Eliminated => Some(rank_of(smallest_part_holding(dissection, first, last))),
            Role::Kept => Some(u64::MAX),
            Role::Fixed => None,
        };
        let mut order: Vec<(u64, u32)> =
            spans.iter().enumerate().filter_map(|entry| Some((rank(entry)?, entry.0 as u32))).collect();
        order.sort_unstable();
        let mut turns = vec![None; matrix.size];
        order.iter().zip(0..).for_each(|(&(_, unknown), turn)| turns[unknown as usize] = Some(turn));
        let whole = Elimination { matrix, order, turns, progress }.of(dissection)?;
        let first = whole.front.nrows() - whole.kept.len();
        Ok(Self { front: whole.front.get(first.., first..).to_owned(), ..whole })
    }

    /// An entry of the kept unknowns' Schur complement.
    pub fn schur(&self, a: usize, b: usize) -> f64 {
        match [a, b].map(|unknown| self.kept.binary_search(&(unknown as u32))) {
            [Ok(i), Ok(j)] => self.schur_column(i.min(j))[i.max(j)].into(),
            _ => 0.0,
        }
    }

    fn schur_column(&self, column: usize) -> &[f32] {
        let first = self.front.nrows() - self.kept.len();
        &self.front.col_as_slice(first + column)[first..]
    }

    /// The kept unknowns' places rise, mostly in long runs.
    fn add_schur_to(&self, front: &mut Mat<f32>, places: &[usize]) {
        let mut runs = Vec::new();
        for run in places.chunk_by(|a, b| a + 1 == *b) {
            let start = runs.last().map_or(0, |last: &Range<usize>| last.end);
            runs.push(start..start + run.len());
        }
        vectorised(
            #[inline(always)]
            || {
                for (column, &place) in places.iter().enumerate() {
                    let (target, source) = (front.col_as_slice_mut(place), self.schur_column(column));
                    for run in &runs[runs.partition_point(|run| run.end <= column)..] {
                        let first = run.start.max(column);
                        for (sum, value) in target[places[first]..].iter_mut().zip(&source[first..run.end]) {
                            *sum += value;
                        }
                    }
                }
            },
        );
    }

    /// Turns the kept rows into the Schur complement's right-hand side.
    pub fn sweep_forward(&self, vectors: &mut Columns, progress: &Progress) -> Result<()> {
        let mut inputs = Inputs::default();
        for panel in &self.panels {
            progress.check()?;
            let pivots = &panel.rows[..panel.values.columns];
            inputs.gather(vectors, pivots);
            vectors.clear_rows(pivots);
            panel.values.add_product(&inputs, vectors, &panel.rows);
        }
        Ok(())
    }

    /// Finishes the solve, once the kept rows hold their solution. Fixed rows are left alone.
    pub fn sweep_backward(&self, vectors: &mut Columns, progress: &Progress) -> Result<()> {
        let mut inputs = Inputs::default();
        for panel in self.panels.iter().rev() {
            progress.check()?;
            let pivots = &panel.rows[..panel.values.columns];
            inputs.gather(vectors, &panel.rows);
            vectors.clear_rows(pivots);
            panel.values.add_transposed_product(&inputs, vectors, pivots);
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
    matrix: &'a SymmetricMatrix,
    /// The unknowns as they are eliminated, each with the rank of the part that does so.
    order: Vec<(u64, u32)>,
    /// Each unknown's place in that order.
    turns: Vec<Option<u32>>,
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
        let turn = |&unknown: &u32| self.turns[unknown as usize];
        let unknowns = halves.iter().flat_map(|half| &half.kept).chain(blocks.iter().flat_map(|block| &block.unknowns));
        let mut turns: Vec<u32> = unknowns.filter_map(turn).collect();
        turns.sort();
        turns.dedup();

        let mut front = Mat::zeros(turns.len(), turns.len());
        let place = |unknown: &u32| turns.binary_search(&turn(unknown)?).ok();
        for block in blocks {
            let mut places: Vec<_> = block
                .unknowns
                .iter()
                .zip(0..)
                .filter_map(|(unknown, source)| Some((place(unknown)?, source)))
                .collect();
            places.sort_unstable();
            for (k, &(column, source_column)) in places.iter().enumerate() {
                let (target, source) = (front.col_as_slice_mut(column), block.values.col_as_slice(source_column));
                places[k..].iter().for_each(|&(row, source_row)| target[row] += source[source_row] as f32);
            }
        }
        let mut panels = Vec::new();
        for half in halves {
            self.progress.check()?;
            half.add_schur_to(&mut front, &half.kept.iter().filter_map(place).collect::<Vec<_>>());
            panels.extend(half.panels);
        }

        let rows: Vec<u32> = turns.iter().map(|&turn| self.order[turn as usize].1).collect();
        let pivots = turns.partition_point(|&turn| self.order[turn as usize].0 == rank_of(part));
        let per_panel = pivots.div_ceil(pivots.div_ceil(PANEL_PIVOTS).max(1)).max(1);
        for start in (0..pivots).step_by(per_panel) {
            self.progress.check()?;
            let values = eliminate(front.get_mut(start.., start..), per_panel.min(pivots - start))?;
            let values = Thin::new(values.nrows(), values.ncols(), |pivot| values.col_as_slice(pivot).iter().copied());
            panels.push(Panel { rows: rows[start..].to_vec(), values });
        }
        Ok(Factor { panels, kept: rows[pivots..].to_vec(), front })
    }
}

/// Leaves the Schur complement in the rest of `front`'s lower triangle, and returns the panel.
fn eliminate(front: MatMut<f32>, pivots: usize) -> Result<Mat<f32>> {
    let mut panel = Mat::zeros(front.nrows(), pivots);
    let (mut diagonal, _, below, rest) = front.split_at_mut(pivots, pivots);
    let mut memory = MemBuffer::new(cholesky_in_place_scratch::<f32>(pivots, Par::Seq, Default::default()));
    cholesky_in_place(diagonal.rb_mut(), Default::default(), Par::Seq, MemStack::new(&mut memory), Default::default())
        .map_err(|_| Error::Failed("the finite-element matrix is not positive definite; try another quality".into()))?;
    let (mut inverse, panel_below) = panel.as_mut().split_at_row_mut(pivots);
    invert_lower_triangular(inverse.rb_mut(), diagonal.rb(), Par::Seq);
    let lower = product(below.rb(), inverse.rb().transpose());
    add_outer_product(rest, -1.0, lower.as_ref());
    multiply(panel_below, -1.0, lower.as_ref(), inverse.rb());
    Ok(panel)
}
