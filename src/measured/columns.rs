//! What each column holds: as the user says, or else as its name and its numbers suggest.

use std::collections::HashSet;

use super::blocks::Block;
use super::names::Name;
pub(crate) use super::role::Role;
use super::role::with_role;
use super::time_step::TimeStep;
use super::times::Times;
use super::{MOST_RUNS, TimeUnit, quaternions};
use crate::error::{Error, Result, require};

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
    for columns in quaternions::find(block, &names) {
        for (column, role) in columns.into_iter().zip(Role::QUATERNION) {
            roles[column] = role;
        }
    }
    keep_true_angles(block, &names, &mut roles);
    keep_best_times(block, &mut roles);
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
fn keep_best_times(block: &Block, roles: &mut [Role]) {
    let merit = |column: usize| {
        let times = Times::read(block, column, None).values.into_iter().flatten().map(f64::to_bits);
        let varies = times.take(1000).collect::<HashSet<_>>().len() >= block.rows.len().min(2);
        varies.then(|| match TimeStep::in_header(&block.names[column]).map(|step| step.unit) {
            Some(TimeUnit::Frames) => 0,
            None | Some(TimeUnit::Unstated) => 1,
            Some(TimeUnit::Seconds | TimeUnit::Model) => 2,
        })
    };
    let bodies = with_role(roles, Role::Pitch).len().max(with_role(roles, Role::Qw).len()).max(1);
    let times: Vec<_> = with_role(roles, Role::Time).into_iter().map(|column| (column, merit(column))).collect();
    let best = times.iter().filter_map(|(_, merit)| *merit).max();
    let mut kept = 0;
    for (column, merit) in times {
        let is_kept = best.is_some() && merit == best && kept < bodies;
        kept += usize::from(is_kept);
        if !is_kept {
            roles[column] = Role::Unused;
        }
    }
}

/// Finds the time and the runs in columns whose names say nothing.
fn inferred(block: &Block, mut roles: Vec<Role>) -> Vec<Role> {
    let mut unused = with_role(&roles, Role::Unused);
    unused.retain(|&column| block.header_width.is_none_or(|width| column < width));
    if !roles.contains(&Role::Time) {
        let mostly_rises = |&column: &usize| {
            let times: Vec<f64> = Times::read(block, column, None).values.into_iter().flatten().collect();
            let rises = times.windows(2).filter(|pair| pair[1] > pair[0]).count();
            let is_something_else = block.names[column] == "row" || Name::new(&block.names[column]).has_axis();
            rises > 1 && 5 * rises >= 4 * (block.rows.len() - 1) && !is_something_else
        };
        if let Some(column) = unused.iter().copied().take_while(|&column| column < 3).find(mostly_rises) {
            roles[column] = Role::Time;
        }
    }
    let runs = with_role(&roles, Role::Run);
    let Some(&time) = with_role(&roles, Role::Time).first() else { return roles };
    let times = Times::read(block, time, None).values;
    let repeats = repeat_count(block, &times, &runs);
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
    let explains = |extra: &Vec<usize>| 20 * repeat_count(block, &times, &[&runs[..], extra].concat()) < repeats;
    for column in singles.chain(pairs).find(explains).unwrap_or_default() {
        roles[column] = Role::Run;
    }
    roles
}

fn distinct_count(block: &Block, column: usize) -> usize {
    block.rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).collect::<HashSet<_>>().len()
}

/// How many rows have a time that an earlier row of the same run had.
fn repeat_count(block: &Block, times: &[Option<f64>], run_columns: &[usize]) -> usize {
    let (mut seen, mut run, mut repeats) = (HashSet::new(), vec![""; run_columns.len()], 0);
    for (row, time) in block.rows.iter().zip(times).take(200_000) {
        for (name, &column) in run.iter_mut().zip(run_columns) {
            if !row.cell(column).is_empty() {
                *name = row.cell(column);
            }
        }
        if let Some(time) = time {
            repeats += usize::from(!seen.insert((run.clone(), time.to_bits())));
        }
    }
    repeats
}
