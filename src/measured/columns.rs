//! What each column holds: as the user says, or else as its name and its numbers suggest.

use std::collections::HashSet;

use super::blocks::Block;
use super::clock::time_in;
use super::names::Name;
pub(crate) use super::role::Role;
use super::role::with_role;
use super::{MOST_RUNS, TimeUnit, median};
use crate::error::{Error, Result, require};
use crate::files::{Row, cell_number};

/// `stated` is a list of every column's role, or of corrections such as `pitch=theta`.
pub(super) fn roles(block: &Block, stated: Option<&str>) -> Result<Vec<Role>> {
    let Some(stated) = stated else { return Ok(inferred(block, from_names(block))) };
    if !stated.contains('=') {
        let mut roles = stated.split(',').map(Role::named).collect::<Result<Vec<_>>>()?;
        let width = block.names.len();
        require!(
            roles.len() <= width,
            "{} columns are named, but the table has {width}; name at most those",
            roles.len()
        );
        roles.resize(width, Role::Unused);
        return Ok(roles);
    }
    let mut corrections = Vec::new();
    for correction in stated.split(',') {
        let (role, column) = correction.split_once('=').ok_or_else(|| {
            Error::Input(format!("'{correction:.40}' names no column; write it like pitch=3 or pitch=theta"))
        })?;
        corrections.push((Role::named(role)?, column_called(block, column.trim())?));
    }
    let mut roles = from_names(block);
    for role in &mut roles {
        if corrections.iter().any(|(corrected, _)| corrected == role) {
            *role = Role::Unused;
        }
    }
    for &(role, column) in &corrections {
        roles[column] = role;
    }
    let mut roles = inferred(block, roles);
    for (role, column) in corrections {
        roles[column] = role;
    }
    Ok(roles)
}

fn column_called(block: &Block, name: &str) -> Result<usize> {
    let by_name = block.names.iter().position(|known| known.to_lowercase() == name.to_lowercase());
    let by_number = || name.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < block.names.len());
    by_name.or_else(by_number).ok_or_else(|| {
        let names = block.names.join(", ");
        Error::Input(format!("there is no column '{name:.40}'; give its number from 1, or one of: {names:.300}"))
    })
}

fn from_names(block: &Block) -> Vec<Role> {
    let names: Vec<_> = block.names.iter().map(|name| Name::new(name)).collect();
    let mut roles: Vec<_> = names.iter().map(Name::role).collect();
    if let Some(columns) = quaternion_columns(block, &names) {
        for (column, role) in columns.into_iter().zip(Role::QUATERNION) {
            roles[column] = role;
        }
    }
    keep_true_angles(block, &names, &mut roles);
    keep_best_times(block, &names, &mut roles);
    // A column that differs in every row, or holds many fractions, is no run's name whatever it is called.
    for column in with_role(&roles, Role::Run) {
        let is_one_per_row = block.rows.len() > 2 && distinct_count(block, column) == block.rows.len();
        if is_one_per_row
            || distinct_count(block, column) > MOST_RUNS && block.numbers(column).any(|x| x.fract() != 0.0)
        {
            roles[column] = Role::Unused;
        }
    }
    roles
}

/// Four columns whose names differ in their last letter or digit, and whose squares sum to one. Scalar first.
fn quaternion_columns(block: &Block, names: &[Name]) -> Option<[usize; 4]> {
    let components: Vec<_> = names.iter().map(Name::component).collect();
    let find = |stem: &str, last: char| components.iter().position(|other| *other == Some((stem.to_owned(), last)));
    let is_unit = |columns: &[usize; 4]| {
        let square = |row: &Row| columns.iter().map(|&k| Some(cell_number(row.cell(k))?.powi(2))).sum();
        let squares = block.rows.iter().take(500).filter_map(square).filter(|&square: &f64| square > 0.0);
        median(squares.collect()).is_some_and(|square| (square - 1.0).abs() < 0.1)
    };
    // Numbered from 1, the scalar is by custom the last.
    let spellings = [['w', 'x', 'y', 'z'], ['0', '1', '2', '3'], ['4', '1', '2', '3']];
    let stems = components.iter().flatten().map(|(stem, _)| stem).take(64);
    let candidates = stems.flat_map(|stem| spellings.map(|lasts| lasts.map(|last| find(stem, last))));
    candidates.filter_map(|[w, x, y, z]| Some([w?, x?, y?, z?])).find(is_unit)
}

/// Pairs of pitch and roll are runs side by side, unless one pair is only the other's error bars.
fn keep_true_angles(block: &Block, names: &[Name], roles: &mut [Role]) {
    const ERROR_BAR_SHARE: f64 = 0.12;
    let [pitches, rolls] = [Role::Pitch, Role::Roll].map(|role| with_role(roles, role));
    let mut pairs: Vec<[usize; 2]> = pitches.iter().zip(&rolls).map(|(&pitch, &roll)| [pitch, roll]).collect();
    if pitches.len() != rolls.len() {
        let plainest = |columns: &[usize]| columns.iter().copied().min_by_key(|&k| names[k].qualifier().len());
        pairs = Vec::from_iter(plainest(&pitches).zip(plainest(&rolls)).map(<[usize; 2]>::from));
    }
    let largest = |pair: &[usize; 2]| {
        let unit = names[pair[0]].angle_unit().map_or(1.0, |unit| unit.degrees());
        pair.iter().flat_map(|&column| block.numbers(column)).fold(0.0, |largest, x| (x * unit).abs().max(largest))
    };
    let overall = pairs.iter().map(largest).fold(0.0, f64::max);
    pairs.retain(|pair| largest(pair) >= ERROR_BAR_SHARE * overall);
    // The same angles again in another unit are no second run.
    let mut seen = Vec::new();
    pairs.retain(|pair| {
        let (qualifier, unit) = (names[pair[0]].qualifier(), names[pair[0]].angle_unit());
        let is_repeat = seen.iter().any(|(other, other_unit)| *other == qualifier && *other_unit != unit);
        seen.push((qualifier, unit));
        !is_repeat
    });
    for column in pitches.into_iter().chain(rolls) {
        if !pairs.is_empty() && !pairs.as_flattened().contains(&column) {
            roles[column] = Role::Unused;
        }
    }
}

/// Seconds are better than frames. Runs side by side may each have a time of their own.
fn keep_best_times(block: &Block, names: &[Name], roles: &mut [Role]) {
    let merit = |&column: &usize| {
        let varies = block.rows.iter().filter_map(|row| time_in(row.cell(column))).map(f64::to_bits);
        let varies = varies.take(1000).collect::<HashSet<_>>().len() >= block.rows.len().min(2);
        let unit = [TimeUnit::Frames, TimeUnit::Unstated, TimeUnit::Seconds];
        varies.then(|| unit.iter().position(|&unit| unit == names[column].time_unit().0))
    };
    let times = with_role(roles, Role::Time);
    let best = times.iter().filter_map(merit).max();
    let mut kept = 0;
    for column in times {
        let is_kept = best.is_some() && merit(&column) == best && kept < with_role(roles, Role::Pitch).len().max(1);
        kept += usize::from(is_kept);
        if !is_kept {
            roles[column] = Role::Unused;
        }
    }
}

/// Finds the time and the runs in columns whose names say nothing.
fn inferred(block: &Block, mut roles: Vec<Role>) -> Vec<Role> {
    let unused = with_role(&roles, Role::Unused);
    if !roles.contains(&Role::Time) {
        let mostly_rises = |&column: &usize| {
            let numbers: Vec<f64> = block.numbers(column).collect();
            let rises = numbers.windows(2).filter(|pair| pair[1] > pair[0]).count();
            rises > 1 && 5 * rises >= 4 * (block.rows.len() - 1) && block.names[column] != "row"
        };
        if let Some(column) = unused.iter().copied().take_while(|&column| column < 3).find(mostly_rises) {
            roles[column] = Role::Time;
        }
    }
    let runs = with_role(&roles, Role::Run);
    let Some(&time) = with_role(&roles, Role::Time).first() else { return roles };
    let repeats = repeat_count(block, time, &runs);
    if repeats == 0 {
        return roles;
    }
    // The columns that name runs are those within whose values no time repeats.
    let could_name_runs = |&column: &usize| {
        column != time && (2..=MOST_RUNS.min(block.rows.len() / 2)).contains(&distinct_count(block, column))
    };
    let candidates: Vec<usize> = unused.into_iter().filter(could_name_runs).take(6).collect();
    let singles = candidates.iter().map(|&column| vec![column]);
    let pairs = candidates.iter().flat_map(|&a| candidates.iter().filter(move |&&b| a < b).map(move |&b| vec![a, b]));
    let explains = |extra: &Vec<usize>| 20 * repeat_count(block, time, &[&runs[..], extra].concat()) < repeats;
    for column in singles.chain(pairs).find(explains).unwrap_or_default() {
        roles[column] = Role::Run;
    }
    roles
}

fn distinct_count(block: &Block, column: usize) -> usize {
    block.rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).collect::<HashSet<_>>().len()
}

/// How many rows have a time that an earlier row of the same run had.
fn repeat_count(block: &Block, time: usize, run_columns: &[usize]) -> usize {
    let (mut seen, mut run, mut repeats) = (HashSet::new(), vec![""; run_columns.len()], 0);
    for row in block.rows.iter().take(200_000) {
        for (name, &column) in run.iter_mut().zip(run_columns) {
            if !row.cell(column).is_empty() {
                *name = row.cell(column);
            }
        }
        if let Some(time) = time_in(row.cell(time)) {
            repeats += usize::from(!seen.insert((run.clone(), time.to_bits())));
        }
    }
    repeats
}
