//! Finds the columns of quaternions: four whose names differ in a letter or a digit, and whose squares sum to one.

use super::blocks::Block;
use super::median;
use super::names::Name;
use crate::files::{Row, cell_number};

/// Scalar first. Numbered from 1, the scalar is by custom the last.
const SPELLINGS: [[char; 4]; 3] = [['w', 'x', 'y', 'z'], ['0', '1', '2', '3'], ['4', '1', '2', '3']];
/// A wider table has no more bodies than a table may have runs, and would take long to search.
const MOST_COLUMNS: usize = 2000;

/// Each one's columns, scalar first, from left to right.
pub(super) fn find(block: &Block, names: &[Name]) -> Vec<[usize; 4]> {
    let components: Vec<_> = names.iter().take(MOST_COLUMNS).map(Name::components).collect();
    let mut candidates = Vec::new();
    for spelling in SPELLINGS {
        // Neighbours need no common stem: a position and a quaternion may both have an X, and pandas renames one.
        for start in 0..components.len().saturating_sub(3) {
            let among_neighbours = |letter: char| {
                (start..start + 4).find(|&column| components[column].iter().any(|(own, _)| *own == letter))
            };
            candidates.extend(all_four(spelling.map(among_neighbours)));
        }
        for (_, stem) in components.iter().flatten().filter(|(letter, _)| *letter == spelling[0]) {
            let with_stem = |letter: char| {
                components.iter().position(|column| column.iter().any(|(own, rest)| *own == letter && rest == stem))
            };
            candidates.extend(all_four(spelling.map(with_stem)));
        }
    }
    let mut scored: Vec<_> =
        candidates.into_iter().filter_map(|columns| Some((gap_from_unit(block, columns)?, columns))).collect();
    scored.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut found: Vec<[usize; 4]> = Vec::new();
    for (gap, columns) in scored {
        if gap < 0.1 && !found.as_flattened().iter().any(|taken| columns.contains(taken)) {
            found.push(columns);
        }
    }
    found.sort_unstable();
    found
}

fn all_four([w, x, y, z]: [Option<usize>; 4]) -> Option<[usize; 4]> {
    let columns = [w?, x?, y?, z?];
    (1..4).all(|k| !columns[..k].contains(&columns[k])).then_some(columns)
}

/// How far the squares' sum typically is from one. Lost frames do not count.
fn gap_from_unit(block: &Block, columns: [usize; 4]) -> Option<f64> {
    let square = |row: &Row| columns.iter().map(|&column| Some(cell_number(row.cell(column))?.powi(2))).sum();
    let squares = block.rows.iter().filter_map(square).filter(|&square: &f64| square > 0.0);
    median(squares.take(500).map(|square| (square - 1.0).abs()).collect())
}
