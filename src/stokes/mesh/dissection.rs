//! Nested dissection: halves the cells again and again along grid planes that cut few vertices.

use std::ops::Range;

use super::Cell;

/// A run of consecutive cells, and the two runs that it splits into.
pub(crate) struct Dissection {
    pub cells: Range<usize>,
    pub halves: Option<Box<[Dissection; 2]>>,
}

impl Dissection {
    /// Dissects the cells, and sorts them so that every part is one run.
    pub(super) fn sorting(cells: &mut [Cell], vertex_count: usize) -> Self {
        Self::split(cells, 0, &mut vec![[0; 2]; vertex_count])
    }

    fn split(cells: &mut [Cell], first: usize, spans: &mut [[i32; 2]]) -> Self {
        const LEAF_CELLS: usize = 9;
        let range = first..first + cells.len();
        let cuts = (0..3)
            .filter(|_| cells.len() > LEAF_CELLS)
            .filter_map(|axis| best_cut(cells, axis, spans).map(|cut| (cut, axis)));
        let halves = cuts.min_by(|a, b| a.0.0.total_cmp(&b.0.0)).map(|((_, below), axis)| {
            cells.sort_by_key(|cell| cell.block[axis]);
            let (low, high) = cells.split_at_mut(below);
            Box::new([Self::split(low, first, spans), Self::split(high, first + below, spans)])
        });
        Self { cells: range, halves }
    }
}

/// The cost of the best plane across `axis`, and the number of cells below it.
fn best_cut(cells: &[Cell], axis: usize, spans: &mut [[i32; 2]]) -> Option<(f64, usize)> {
    let mut vertices: Vec<usize> = cells.iter().flat_map(|cell| cell.corners).collect();
    vertices.sort_unstable();
    vertices.dedup();
    vertices.iter().for_each(|&vertex| spans[vertex] = [i32::MAX, i32::MIN]);
    for cell in cells {
        for corner in cell.corners {
            spans[corner] = [spans[corner][0].min(cell.block[axis]), spans[corner][1].max(cell.block[axis])];
        }
    }
    let places = || cells.iter().map(|cell| cell.block[axis]);
    let cost = |plane: i32| {
        let cut = vertices.iter().filter(|&&vertex| spans[vertex][0] < plane && plane <= spans[vertex][1]).count();
        let below = places().filter(|&place| place < plane).count();
        (cut as f64 / (below * (cells.len() - below)) as f64, below)
    };
    (places().min()? + 1..=places().max()?).map(cost).min_by(|a, b| a.0.total_cmp(&b.0))
}
