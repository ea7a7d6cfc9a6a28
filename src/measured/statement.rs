//! Says how a table was understood.

use super::blocks::Block;
use super::names::Name;
use super::role::{Role, with_role};
use super::times::Times;
use super::{Run, TimeUnit};
use crate::numbers::{duration_text, rounded};

pub(super) const TIME_EXAMPLES: &str = "write it like 64.6, 0:01:04.6 or 2025-03-04 14:55:00";

pub(super) fn columns_text(block: &Block, roles: &[Role]) -> String {
    const MOST_NAMED: usize = 50;
    let names = |role: Role| {
        with_role(roles, role).into_iter().take(MOST_NAMED).map(|column| block.column_name(column)).collect::<Vec<_>>()
    };
    let mut parts = Vec::new();
    for (word, role) in Role::ALL.into_iter().skip(1).chain([("not used", Role::Unused)]) {
        if !names(role).is_empty() {
            parts.push(format!("{word}: {:.160}", names(role).join(", ")));
        }
    }
    parts.join("; ")
}

/// A column that is called the time must not go unused in silence.
pub(super) fn unread_time_remark(block: &Block, roles: &[Role]) -> Option<String> {
    let column = block.names.iter().position(|name| Name::new(name).role() == Role::Time)?;
    let cell = block.rows[0].cell(column);
    let is_unread = !roles.contains(&Role::Time) && Times::read(block, column, None).values.iter().all(Option::is_none);
    is_unread.then(|| {
        format!(
            "'{cell:.40}' under {} is not a time, so no rates are measured; {TIME_EXAMPLES}.",
            block.column_name(column)
        )
    })
}

pub(super) fn time_text(description: &str, runs: &[Run]) -> String {
    let durations = || runs.iter().filter_map(Run::duration);
    let (Some(shortest), Some(longest)) = (durations().reduce(f64::min), durations().reduce(f64::max)) else {
        return "none; the points are in the order of the rows".into();
    };
    let length = |duration: f64| match runs[0].time_unit {
        TimeUnit::Seconds if duration < 120.0 => duration_text(duration),
        TimeUnit::Seconds => format!("{} s ({})", rounded(duration, 3), duration_text(duration)),
        TimeUnit::Frames => format!("{} frames", rounded(duration, 3)),
        TimeUnit::Model | TimeUnit::Unstated => rounded(duration, 3),
    };
    let [shortest, longest] = [shortest, longest].map(length);
    match runs.len() {
        1 => format!("{description}; the run lasts {longest}"),
        _ if shortest == longest => format!("{description}; each run lasts {longest}"),
        _ => format!("{description}; the runs last from {shortest} to {longest}"),
    }
}

pub(super) fn runs_text(runs: &[Run]) -> String {
    const MOST_LISTED: usize = 8;
    let listed = runs.iter().take(MOST_LISTED).map(|run| format!("\"{}\" of {} points", run.name, run.points.len()));
    let rest = if runs.len() > MOST_LISTED { ", …" } else { "" };
    format!("{}: {}{rest}", runs.len(), listed.collect::<Vec<_>>().join(", "))
}
