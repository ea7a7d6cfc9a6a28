//! Sorts records into runs, each in order of time.

use super::lines::lines_text;
use super::series::Record;
use super::times::Timing;
use crate::body::Release;

/// Records that the table puts together, in the order of the file.
pub(super) struct Group {
    pub name: String,
    pub records: Vec<Record>,
    pub timing: Timing,
}

/// A clock without a date starts again at midnight, at one o'clock or on the hour, while the run goes on.
pub(super) fn carry_clock_on(group: &mut Group, remarks: &mut Vec<String>) {
    /// A longer step across the clock's end, as a share of its period, is more likely another run's start.
    const LONGEST_STEP: f64 = 0.125;
    let readings: Vec<f64> = group.records.iter().filter_map(|record| record.time).collect();
    if group.timing.clock_periods.is_empty() || readings.len() != group.records.len() {
        return;
    }
    // Some logs have their newest row first.
    let falls = readings.windows(2).filter(|pair| pair[1] < pair[0]).count();
    let sense = if 2 * falls > readings.len() { -1.0 } else { 1.0 };
    let (mut carried, mut lines) = (0.0, Vec::new());
    for (pair, record) in readings.windows(2).zip(&mut group.records[1..]) {
        let is_passed =
            |&&period: &&f64| (0.0..LONGEST_STEP * period).contains(&(sense * (pair[1] - pair[0]) + period));
        if let Some(period) = group.timing.clock_periods.iter().find(is_passed).filter(|_| pair[1] != readings[0]) {
            carried += sense * period;
            lines.push(record.line);
        }
        record.time = Some(pair[1] + carried);
    }
    if !lines.is_empty() {
        remarks.push(format!(
            "The clock goes round at {}, and the run is taken to go on. If another begins there, give the table a \
             column of runs.",
            lines_text(&lines)
        ));
    }
}

/// The group as one run, or as several where its time starts again. Anything odd about the times is remarked on.
pub(super) fn in_order(group: Group, may_split: bool, remarks: &mut Vec<String>) -> Vec<Group> {
    let Group { name, mut records, timing } = group;
    if records.iter().any(|record| record.time.is_none()) {
        return vec![Group { name, records, timing }];
    }
    let whose = if name.is_empty() { String::new() } else { format!(" of run {name}") };
    let pieces: Vec<&[Record]> = records.chunk_by(|a, b| a.time <= b.time).collect();
    if may_split && are_restarts(&pieces) {
        let starts: Vec<usize> = pieces[1..].iter().map(|piece| piece[0].line).collect();
        remarks.push(format!(
            "The time{whose} starts again at {}, so a new run was begun there. If it is all one run, say so with \
             --measured-no-split.",
            lines_text(&starts)
        ));
        let mut runs = Vec::new();
        for (piece, number) in pieces.into_iter().zip(1..) {
            let name = if name.is_empty() { String::new() } else { format!("{name} ({number})") };
            runs.extend(in_order(Group { name, records: piece.to_vec(), timing: timing.clone() }, false, remarks));
        }
        return runs;
    }
    if let Some(second) = pieces.get(1) {
        remarks
            .push(format!("The rows{whose} are out of order from line {}, and were sorted by time.", second[0].line));
        records.sort_by(|a, b| a.time.unwrap_or_default().total_cmp(&b.time.unwrap_or_default()));
    }
    let repeats: Vec<usize> =
        records.windows(2).filter(|pair| pair[0].time == pair[1].time).map(|pair| pair[1].line).collect();
    if !repeats.is_empty() {
        remarks.push(format!(
            "Times{whose} repeat at {}. If the table holds several runs, name the column that tells them apart, as \
             with --measured-columns run=1.",
            lines_text(&repeats)
        ));
    }
    vec![Group { name, records, timing }]
}

/// Whether each stretch of rising times begins about where the one before it began, as shuffled rows would not.
fn are_restarts(pieces: &[&[Record]]) -> bool {
    let span = |piece: &[Record]| [piece[0], piece[piece.len() - 1]].map(|record| record.time.unwrap_or_default());
    let restarts = |pair: &[&[Record]]| {
        let ([start, end], [next_start, next_end]) = (span(pair[0]), span(pair[1]));
        let is_long = pair.iter().all(|piece| piece.len() > 2);
        next_start == start && next_end > start && end > start
            || is_long && next_end > start && next_start < start + 0.5 * (end - start)
    };
    pieces.len() > 1 && pieces.windows(2).all(restarts)
}

/// Which of a run's points are a tracker's stand-in for a lost frame: exact zeros, far from the nearest other point.
pub(super) fn lost_frames(points: &[Release]) -> Vec<bool> {
    const LEAP_DEG: f64 = 5.0;
    let is_zero = |point: &Release| point.pitch_deg == 0.0 && point.roll_deg == 0.0;
    let is_far = |point: &Release| point.up_in_body().z < LEAP_DEG.to_radians().cos();
    let stretches: Vec<&[Release]> = points.chunk_by(|a, b| is_zero(a) == is_zero(b)).collect();
    let mut lost = Vec::with_capacity(points.len());
    for (index, stretch) in stretches.iter().enumerate() {
        let before = index.checked_sub(1).and_then(|before| stretches[before].last());
        let after = stretches.get(index + 1).and_then(|after| after.first());
        let is_lost = is_zero(&stretch[0]) && stretches.len() > 1 && before.into_iter().chain(after).all(is_far);
        lost.extend(std::iter::repeat_n(is_lost, stretch.len()));
    }
    lost
}
