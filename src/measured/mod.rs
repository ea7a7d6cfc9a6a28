//! Measured tilts, and the orbit that fits them best.
//!
//! A file's cells are cut into [`blocks`], whose [`columns`] get roles. Each body's [`series`] makes records of the rows
//! and their [`times`]. Those are sorted into [`runs`] and turned into tilts by a [`convention`]. Every guess on the way
//! goes into the [`statement`], and the [`rivals`] of a guess may explain a poor fit.

mod angle_unit;
mod blocks;
mod clock;
pub(crate) mod columns;
mod convention;
mod fit;
mod lines;
mod names;
mod quaternions;
mod rates;
mod reading;
mod rivals;
mod role;
mod runs;
mod series;
mod statement;
mod table;
#[cfg(test)]
mod tests;
mod time_step;
mod times;

use serde::Serialize;

pub(crate) use self::fit::Fit;
use self::rivals::Rival;
pub(crate) use self::table::{Head, Table};
use crate::body::Release;
use crate::error::Result;
use crate::scene::measurements::Measurements;
use crate::wire::wire;

const MOST_RUNS: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Measured {
    /// What to call the data on a plot.
    pub label: String,
    pub runs: Vec<Run>,
    /// How the table was read, topic by topic.
    pub understood: Vec<(&'static str, String)>,
    /// What was doubtful about it.
    pub remarks: Vec<String>,
}
wire! { struct Measured { label, runs, understood, remarks } }

/// One release, in order of time.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Run {
    pub name: String,
    pub points: Vec<Release>,
    /// One for each point, or none.
    pub times: Vec<f64>,
    pub time_unit: TimeUnit,
    /// What one count in the table was taken for, in that unit, if the user can correct it.
    time_step: Option<f64>,
    rivals: Vec<Rival>,
}
wire! { struct Run { name, points, times, time_unit, time_step, rivals } }

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum TimeUnit {
    #[default]
    Unstated,
    Seconds,
    Frames,
    Model,
}
wire! { enum TimeUnit { Unstated, Seconds, Frames, Model } }

impl Run {
    pub fn duration(&self) -> Option<f64> {
        Some(self.times.last()? - self.times.first()?)
    }
}

impl Measured {
    pub fn read(source: &Measurements) -> Result<Self> {
        Table::open(source)?.read(source)
    }

    /// The runs as a small table that reads back to them, for a lecture to carry.
    pub fn as_table(&self) -> String {
        let has_times = self.runs.iter().all(|run| !run.times.is_empty());
        let time_name = match self.runs[0].time_unit {
            _ if !has_times => "",
            TimeUnit::Unstated => "time,",
            TimeUnit::Seconds => "time (s),",
            TimeUnit::Frames => "frame,",
            TimeUnit::Model => "time (model),",
        };
        let mut table = format!("run,{time_name}pitch (deg),roll (deg)\n");
        for run in &self.runs {
            for place in run.thinned_places() {
                let time = if has_times { format!("{},", run.times[place]) } else { String::new() };
                let Release { pitch_deg, roll_deg, .. } = run.points[place];
                table += &format!("\"{}\",{time}{pitch_deg:.4},{roll_deg:.4}\n", run.name.replace('"', "\"\""));
            }
        }
        table
    }

    /// The table's own remarks, and those on each fit.
    pub fn all_remarks(&self, fits: &[Fit]) -> Vec<String> {
        const MOST_RUNS_REMARKED_ON: usize = 8;
        // A correction applies to the whole table, so most of its runs must call for it.
        let is_agreed = |fit: &Fit| {
            let alike = fits.iter().filter(|other| other.correction() == fit.correction());
            2 * alike.count() > fits.len()
        };
        let on_runs = self.runs.iter().zip(fits).map(|(run, fit)| fit.remarks(run, is_agreed(fit)));
        let mut on_runs = on_runs.filter(|remarks| !remarks.is_empty());
        let mut remarks = self.remarks.clone();
        remarks.extend(on_runs.by_ref().take(MOST_RUNS_REMARKED_ON).flatten());
        let others = on_runs.count();
        if others > 0 {
            remarks.push(format!("{others} more runs differ from the model too."));
        }
        remarks
    }
}

/// Up to `most` evenly spread places in a list, with its first and its last.
fn spread_places(length: usize, most: usize) -> impl Iterator<Item = usize> + Clone {
    let count = length.min(most);
    (0..count).map(move |k| k * (length - 1) / (count - 1).max(1))
}

fn median(mut values: Vec<f64>) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}
