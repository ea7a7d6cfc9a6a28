//! A table from its cells to its runs, with a statement of what was understood.

use super::angle_unit::AngleUnits;
use super::blocks::Block;
use super::columns;
use super::lines::{PassedOver, lines_text, parse_lines};
use super::names::Name;
use super::role::{Role, with_role};
use super::runs::{Group, in_order, lost_frames};
use super::series::{Record, Series};
use super::{MOST_RUNS, Measured, Run, TimeUnit, spread_places};
use crate::error::{Result, require};
use crate::scene::measurements::{Convention, Measurements};

const RIVAL_POINTS: usize = 60;

/// What has been gathered so far.
pub(super) struct Reading<'a> {
    source: &'a Measurements,
    file: &'a str,
    groups: Vec<Group>,
    pub passed_over: PassedOver,
    remarks: Vec<String>,
    /// These describe the first block that has angles.
    columns: String,
    unit: Option<String>,
    time_unit: TimeUnit,
    /// These hold of every block.
    has_times: bool,
    has_yaw: bool,
    has_angles: bool,
    has_quaternions: bool,
}

impl<'a> Reading<'a> {
    pub fn new(source: &'a Measurements, file: &'a str) -> Self {
        Self {
            source,
            file,
            groups: Vec::new(),
            passed_over: PassedOver::default(),
            remarks: Vec::new(),
            columns: String::new(),
            unit: None,
            time_unit: TimeUnit::Unstated,
            has_times: true,
            has_yaw: true,
            has_angles: true,
            has_quaternions: true,
        }
    }

    pub fn has_found_angles(&self) -> bool {
        !self.columns.is_empty()
    }

    pub fn take_block(&mut self, block: &Block, title: Option<&str>) -> Result<()> {
        let roles = columns::roles(block, self.source.columns.as_deref()).map_err(|error| error.within(self.file))?;
        let all_series = Series::all(&roles);
        if all_series.is_empty() {
            block.rows.iter().for_each(|row| self.passed_over.note("under a header without angles", row.line));
        } else if self.columns.is_empty() {
            self.columns = columns_text(block, &roles);
        }
        for (number, series) in (1..).zip(&all_series) {
            let mut prefix = Vec::from_iter(title.map(|title| format!("{title:.40}")));
            if all_series.len() > 1 {
                let name = series.name(block);
                let is_unique = all_series.iter().filter(|other| other.name(block) == name).count() == 1;
                prefix.push(if is_unique && !name.is_empty() { name } else { number.to_string() });
            }
            self.take_series(block, series, &with_role(&roles, Role::Run), &prefix)?;
        }
        Ok(())
    }

    fn take_series(&mut self, block: &Block, series: &Series, run_columns: &[usize], prefix: &[String]) -> Result<()> {
        let skipped = parse_lines(self.source.skip.as_deref().unwrap_or_default())?;
        let (mut cells, mut group) = (vec![""; run_columns.len()], None);
        let (mut taken, mut owners) = (Vec::new(), Vec::new());
        for &row in &block.rows {
            if skipped.iter().any(|lines| lines.contains(&row.line)) {
                self.passed_over.note("as asked", row.line);
                continue;
            }
            let record =
                series.record(block, row).map_err(|error| error.within(format_args!("{}:{}", self.file, row.line)))?;
            // Spreadsheets often name a run in its first row only.
            for (cell, &column) in cells.iter_mut().zip(run_columns) {
                if !row.cell(column).is_empty() && *cell != row.cell(column) {
                    (*cell, group) = (row.cell(column), None);
                }
            }
            match record {
                Err(reason) => self.passed_over.note(reason, row.line),
                Ok(record) => {
                    let index = match group {
                        Some(index) => index,
                        None => *group.insert(self.group_called(prefix, &cells)?),
                    };
                    taken.push(record);
                    owners.push(index);
                }
            }
        }

        let mut degrees = [1.0; 3];
        if let Some([pitch, roll]) = series.angles.filter(|_| !taken.is_empty()) {
            match AngleUnits::find(block, [pitch, roll], &taken, self.source.unit) {
                Ok(units) => {
                    degrees = [units.pitch, units.pitch, units.roll].map(|unit| unit.degrees());
                    self.unit.get_or_insert(units.text());
                    units.remark.into_iter().for_each(|remark| self.remark(remark));
                }
                // The quaternion will serve.
                Err(_) if series.quaternion.is_some() && self.source.convention.is_none() => self.has_angles = false,
                Err(error) => return Err(error.within(self.file)),
            }
        }
        let (time_unit, time_factor) =
            series.time.map(|column| Name::new(&block.names[column]).time_unit()).unwrap_or_default();
        let is_clock = series.time.is_some_and(|column| block.rows[0].cell(column).contains(':'));
        self.time_unit = if is_clock { TimeUnit::Seconds } else { time_unit };
        self.has_times &= series.time.is_some();
        self.has_yaw &= series.yaw.is_some();
        self.has_angles &= series.angles.is_some();
        self.has_quaternions &= series.quaternion.is_some();
        for (group, mut record) in owners.into_iter().zip(taken) {
            record.time = record.time.map(|time| if is_clock { time } else { time * time_factor });
            record.angles = std::array::from_fn(|k| record.angles[k] * degrees[k]);
            self.groups[group].records.push(record);
        }
        Ok(())
    }

    fn group_called(&mut self, prefix: &[String], cells: &[&str]) -> Result<usize> {
        let parts = prefix.iter().map(String::as_str).chain(cells.iter().copied()).filter(|part| !part.is_empty());
        let name = parts.collect::<Vec<_>>().join(" ");
        if let Some(index) = self.groups.iter().position(|group| group.name == name) {
            return Ok(index);
        }
        self.require_few_runs(self.groups.len() + 1)?;
        self.groups.push(Group { name, records: Vec::new() });
        Ok(self.groups.len() - 1)
    }

    fn require_few_runs(&self, count: usize) -> Result<()> {
        let file = self.file;
        require!(
            count <= MOST_RUNS,
            "{file} has more than the limit of {MOST_RUNS} runs; check its run column, or split the file"
        );
        Ok(())
    }

    fn remark(&mut self, remark: String) {
        if !self.remarks.contains(&remark) {
            self.remarks.push(remark);
        }
    }

    /// With the reason for it. A quaternion leaves less to guess than angles do.
    fn convention(&self) -> Result<(Convention, &'static str)> {
        let file = self.file;
        if let Some(stated) = self.source.convention {
            if Convention::OF_QUATERNIONS.contains(&stated) {
                require!(self.has_quaternions, "{file} has no quaternion; name its columns qw, qx, qy and qz");
            } else {
                require!(
                    self.has_angles,
                    "{file} has no pitch and roll for the {} convention; name their columns",
                    stated.name()
                );
                require!(
                    stated != Convention::Xyz || self.has_yaw,
                    "{file} has no yaw, which X-Y-Z needs; name its column"
                );
            }
            return Ok((stated, "as asked"));
        }
        if !self.has_quaternions {
            require!(self.has_angles, "{file} has angles in one part and a quaternion in another; split it");
            return Ok((Convention::Zxy, "assumed"));
        }
        if !self.has_angles {
            return Ok((Convention::Quaternion, "assumed"));
        }
        let gap = |record: &Record| {
            (Convention::Zxy.tilt(record).up_in_body() - Convention::Quaternion.tilt(record).up_in_body()).norm()
        };
        let gaps = self.groups.iter().flat_map(|group| group.records.iter().map(gap));
        Ok(if gaps.fold(0.0, f64::max) < 0.01 {
            (Convention::Zxy, "agrees with the quaternion")
        } else {
            (Convention::Quaternion, "the table's angles follow another convention, and are not used")
        })
    }

    pub fn finish(mut self, label: String) -> Result<Measured> {
        require!(!self.groups.is_empty(), "{} has no rows of pitch and roll under its header; add some", self.file);
        let (convention, reason) = self.convention()?;
        let mut groups = Vec::new();
        for group in std::mem::take(&mut self.groups) {
            groups.extend(in_order(group, !self.source.no_split, &mut self.remarks));
            self.require_few_runs(groups.len())?;
        }
        let runs: Vec<Run> = (1..).zip(groups).map(|(number, group)| self.run(group, number, convention)).collect();
        if let Some(lines) = self.passed_over.0.get("zeros") {
            self.remarks.push(format!(
                "The zeros at {} are far from their neighbours, and were taken for lost frames. To keep them, add \
                 --measured-keep-zeros.",
                lines_text(lines)
            ));
        }

        let mut understood = vec![("Columns", self.columns)];
        if !Convention::OF_QUATERNIONS.contains(&convention) {
            understood.extend(self.unit.map(|unit| ("Unit", unit)));
        }
        understood.push(("Convention", format!("{}: {} ({reason})", convention.name(), convention.meaning())));
        understood.push(("Runs", runs_text(&runs, self.has_times)));
        let passed_over = self.passed_over.0.iter().map(|(reason, lines)| format!("{} ({reason})", lines_text(lines)));
        let passed_over = passed_over.collect::<Vec<_>>().join("; ");
        understood.push(("Passed over", if passed_over.is_empty() { "nothing".into() } else { passed_over }));
        Ok(Measured { label, runs, understood, remarks: self.remarks })
    }

    fn run(&mut self, Group { name, mut records }: Group, number: usize, convention: Convention) -> Run {
        if !self.source.keep_zeros {
            let tilts: Vec<_> = records.iter().map(|record| convention.tilt(record)).collect();
            let mut lost = lost_frames(&tilts).into_iter();
            records.retain(|record| {
                let is_lost = lost.next() == Some(true);
                if is_lost {
                    self.passed_over.note("zeros", record.line);
                }
                !is_lost
            });
        }
        let is_quaternion = Convention::OF_QUATERNIONS.contains(&convention);
        let kin = if is_quaternion { &Convention::OF_QUATERNIONS[..] } else { &Convention::OF_ANGLES };
        let rivals = kin.iter().filter(|&&rival| rival != convention && (rival != Convention::Xyz || self.has_yaw));
        let as_read_by = |&rival: &Convention| {
            (rival, spread_places(records.len(), RIVAL_POINTS).map(|place| rival.tilt(&records[place])).collect())
        };
        Run {
            name: if name.is_empty() { number.to_string() } else { name },
            points: records.iter().map(|record| convention.tilt(record)).collect(),
            times: records.iter().map(|record| record.time).collect::<Option<_>>().unwrap_or_default(),
            time_unit: self.time_unit,
            rivals: rivals.map(as_read_by).collect(),
        }
    }
}

fn columns_text(block: &Block, roles: &[Role]) -> String {
    let names =
        |role: Role| with_role(roles, role).into_iter().map(|column| block.column_name(column)).collect::<Vec<_>>();
    let mut parts = Vec::new();
    for (word, role) in Role::ALL.into_iter().skip(1).chain([("not used", Role::Unused)]) {
        if !names(role).is_empty() {
            parts.push(format!("{word}: {:.160}", names(role).join(", ")));
        }
    }
    parts.join("; ")
}

fn runs_text(runs: &[Run], has_times: bool) -> String {
    const MOST_LISTED: usize = 8;
    let listed = runs.iter().take(MOST_LISTED).map(|run| format!("\"{}\" of {} points", run.name, run.points.len()));
    let rest = if runs.len() > MOST_LISTED { ", …" } else { "" };
    let order = if has_times { "" } else { "; without times, in the order of the rows" };
    format!("{}: {}{rest}{order}", runs.len(), listed.collect::<Vec<_>>().join(", "))
}
