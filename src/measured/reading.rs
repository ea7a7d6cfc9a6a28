//! A table from its cells to its runs, with a statement of what was understood.

use super::angle_unit::AngleUnits;
use super::blocks::Block;
use super::columns;
use super::lines::{PassedOver, lines_text, parse_lines};
use super::rivals::{Choices, OtherOrder};
use super::role::{Role, with_role};
use super::runs::{Group, carry_clock_on, in_order, lost_frames};
use super::series::{Record, Series};
use super::statement::{TIME_EXAMPLES, columns_text, runs_text, time_text, unread_time_remark};
use super::time_step::TimeStep;
use super::times::{Times, Timing};
use super::{MOST_RUNS, Measured, Run};
use crate::error::{Result, require};
use crate::files::Row;
use crate::scene::measurements::{Convention, Measurements, TableUp};
use crate::stokes::flag_name;

const AGREES: &str = "agrees with the quaternion";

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
    other_order: Option<OtherOrder>,
    /// These hold of every block.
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
            other_order: None,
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
            self.other_order = OtherOrder::of(block, &roles);
            if self.source.columns.is_none() {
                self.remarks.extend(unread_time_remark(block, &roles));
            }
        }
        // Roles given beyond the header say what the further cells are.
        let named_width = block.header_width.filter(|&width| roles[width..].iter().all(|&role| role == Role::Unused));
        for (number, series) in (1..).zip(&all_series) {
            let mut prefix = Vec::from_iter(title.map(|title| format!("{title:.40}")));
            if all_series.len() > 1 {
                let name = series.name(block);
                let is_unique = all_series.iter().filter(|other| other.name(block) == name).count() == 1;
                prefix.push(if is_unique && !name.is_empty() { name } else { number.to_string() });
            }
            self.take_series(block, series, &with_role(&roles, Role::Run), &prefix, named_width)?;
        }
        Ok(())
    }

    fn take_series(
        &mut self,
        block: &Block,
        series: &Series,
        run_columns: &[usize],
        prefix: &[String],
        named_width: Option<usize>,
    ) -> Result<()> {
        let skipped = parse_lines(self.source.skip.as_deref().unwrap_or_default())?;
        let (times, timing) = self.times(block, series)?;
        let (mut cells, mut group) = (vec![""; run_columns.len()], None);
        let (mut records, mut owners) = (Vec::new(), Vec::new());
        for (&row, time) in block.rows.iter().zip(times) {
            if skipped.iter().any(|lines| lines.contains(&row.line)) {
                self.passed_over.note("as asked", row.line);
                continue;
            }
            let record = series.record(block, row, time);
            if !matches!(record, Ok(Err(_))) {
                self.require_names_for(row, named_width)?;
            }
            let record = record.map_err(|error| error.within(format_args!("{}:{}", self.file, row.line)))?;
            // Spreadsheets often name a run in its first row only.
            for (cell, &column) in cells.iter_mut().zip(run_columns) {
                if !row.cell(column).is_empty() && *cell != row.cell(column) {
                    (*cell, group) = (row.cell(column), None);
                }
            }
            match record {
                Err(reason) => self.passed_over.note(reason, row.line),
                Ok(record) => {
                    let owner = match group {
                        Some(index) => index,
                        None => *group.insert(self.group_called(prefix, &cells, &timing)?),
                    };
                    records.push(record);
                    owners.push(owner);
                }
            }
        }
        self.turn_into_degrees(block, series, &mut records)?;
        self.has_yaw &= series.yaw.is_some();
        self.has_angles &= series.angles.is_some();
        self.has_quaternions &= series.quaternion.is_some();
        for (owner, record) in owners.into_iter().zip(records) {
            self.groups[owner].records.push(record);
        }
        Ok(())
    }

    /// One for each row.
    fn times(&mut self, block: &Block, series: &Series) -> Result<(Vec<Option<f64>>, Timing)> {
        let stated = self.source.time_unit.as_deref().map(TimeStep::typed).transpose()?;
        let Some(column) = series.time else {
            require!(
                stated.is_none(),
                "{} has no column of times for that unit; name one, as with --measured-columns time=1",
                self.file
            );
            return Ok((vec![None; block.rows.len()], Timing::default()));
        };
        let Times { values, timing, remarks } = Times::read(block, column, stated);
        require!(
            values.iter().any(Option::is_some),
            "{}:{}: '{:.40}' under {} is not a time; {TIME_EXAMPLES}",
            self.file,
            block.rows[0].line,
            block.rows[0].cell(column),
            block.column_name(column)
        );
        remarks.into_iter().for_each(|remark| self.remark(remark));
        Ok((values, timing))
    }

    fn require_names_for(&self, row: Row, named_width: Option<usize>) -> Result<()> {
        let named = named_width.unwrap_or(row.width);
        let decimal_commas = "If its numbers hold commas, separate the cells with semicolons. Otherwise say";
        require!(
            row.width <= named,
            "{}:{}: the row has more cells than the header: {} against {named}. {} what every column holds, as with \
             --measured-columns time,pitch,roll,pitch,roll for two bodies",
            self.file,
            row.line,
            row.width,
            if row.is_split_at_commas() { decimal_commas } else { "Say" }
        );
        Ok(())
    }

    fn turn_into_degrees(&mut self, block: &Block, series: &Series, records: &mut [Record]) -> Result<()> {
        let Some(columns) = series.angles.filter(|_| !records.is_empty()) else { return Ok(()) };
        match AngleUnits::find(block, columns, records, self.source.unit) {
            Ok(units) => {
                for record in records {
                    let [yaw, pitch, roll] = record.angles;
                    record.angles =
                        [yaw * units.pitch.degrees(), pitch * units.pitch.degrees(), roll * units.roll.degrees()];
                }
                self.unit.get_or_insert(units.text());
                units.remark.into_iter().for_each(|remark| self.remark(remark));
            }
            // The quaternion will serve.
            Err(_) if series.quaternion.is_some() && self.source.convention.is_none() => self.has_angles = false,
            Err(error) => return Err(error.within(self.file)),
        }
        Ok(())
    }

    fn group_called(&mut self, prefix: &[String], cells: &[&str], timing: &Timing) -> Result<usize> {
        let parts = prefix.iter().map(String::as_str).chain(cells.iter().copied()).filter(|part| !part.is_empty());
        let name = parts.collect::<Vec<_>>().join(" ");
        if let Some(index) = self.groups.iter().position(|group| group.name == name) {
            return Ok(index);
        }
        self.require_few_runs(self.groups.len() + 1)?;
        self.groups.push(Group { name, records: Vec::new(), timing: timing.clone() });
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
    fn convention(&self, up: TableUp) -> Result<(Convention, &'static str)> {
        let file = self.file;
        if let Some(stated) = self.source.convention {
            if stated.is_of_quaternion() {
                require!(self.has_quaternions, "{file} has no quaternion; name its columns qw, qx, qy and qz");
            } else {
                require!(
                    self.has_angles,
                    "{file} has no pitch and roll for the {} convention; name their columns",
                    stated.name()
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
            (Convention::Zxy.tilt(record, up).up_in_body() - Convention::Quaternion.tilt(record, up).up_in_body())
                .norm()
        };
        let gaps = self.groups.iter().flat_map(|group| group.records.iter().map(gap));
        let is_complete = self.has_yaw || !Convention::Zxy.needs_yaw(up);
        Ok(if is_complete && gaps.fold(0.0, f64::max) < 0.01 {
            (Convention::Zxy, AGREES)
        } else {
            (Convention::Quaternion, "the table's angles follow another convention, and are not used")
        })
    }

    pub fn finish(mut self, label: String) -> Result<Measured> {
        require!(!self.groups.is_empty(), "{} has no rows of pitch and roll under its header; add some", self.file);
        let up = self.source.up.unwrap_or_default();
        let (convention, reason) = self.convention(up)?;
        require!(
            self.has_yaw || !convention.needs_yaw(up),
            "{} has no yaw, which {} with {} up needs; name its column. If the yaw is about the vertical, leave the \
             convention and the up axis as they were",
            self.file,
            convention.name(),
            flag_name(up)
        );
        let mut groups = Vec::new();
        for mut group in std::mem::take(&mut self.groups) {
            carry_clock_on(&mut group, &mut self.remarks);
            groups.extend(in_order(group, !self.source.no_split, &mut self.remarks));
            self.require_few_runs(groups.len())?;
        }
        let timing = groups[0].timing.description.clone();
        let other_order = self.other_order.take();
        let choices = Choices { convention, up, has_yaw: self.has_yaw, other_order: other_order.as_ref() };
        // Angles and a quaternion that agree leave no doubt about either.
        let is_in_doubt = reason != AGREES;
        let runs: Vec<Run> =
            (1..).zip(groups).map(|(number, group)| self.run(group, number, &choices, is_in_doubt)).collect();
        if let Some(lines) = self.passed_over.0.get("zeros") {
            self.remarks.push(format!(
                "The zeros at {} are far from their neighbours, and were taken for lost frames. To keep them, add \
                 --measured-keep-zeros.",
                lines_text(lines)
            ));
        }

        let mut understood = vec![("Columns", self.columns)];
        let mut convention_text = format!("{}: {} ({reason})", convention.name(), convention.meaning());
        if !convention.is_of_quaternion() {
            understood.extend(self.unit.map(|unit| ("Unit", unit)));
        } else if let Some(order) = other_order.filter(|_| self.source.columns.is_none()) {
            convention_text += &format!("; {}", order.assumption());
        }
        understood.push(("Convention", convention_text));
        let up_reason = if self.source.up.is_some() { "as asked" } else { "assumed" };
        understood.push(("Up", format!("{} ({up_reason})", flag_name(up))));
        understood.push(("Time", time_text(&timing, &runs)));
        understood.push(("Runs", runs_text(&runs)));
        let passed_over = self.passed_over.0.iter().map(|(reason, lines)| format!("{} ({reason})", lines_text(lines)));
        let passed_over = passed_over.collect::<Vec<_>>().join("; ");
        understood.push(("Passed over", if passed_over.is_empty() { "nothing".into() } else { passed_over }));
        Ok(Measured { label, runs, understood, remarks: self.remarks })
    }

    fn run(&mut self, group: Group, number: usize, choices: &Choices, is_in_doubt: bool) -> Run {
        let Group { name, mut records, timing } = group;
        let tilt = |record: &Record| choices.convention.tilt(record, choices.up);
        if !self.source.keep_zeros {
            let tilts: Vec<_> = records.iter().map(tilt).collect();
            let mut lost = lost_frames(&tilts).into_iter();
            records.retain(|record| {
                let is_lost = lost.next() == Some(true);
                if is_lost {
                    self.passed_over.note("zeros", record.line);
                }
                !is_lost
            });
        }
        Run {
            name: if name.is_empty() { number.to_string() } else { name },
            points: records.iter().map(tilt).collect(),
            times: records.iter().map(|record| record.time).collect::<Option<_>>().unwrap_or_default(),
            time_unit: timing.unit,
            time_step: timing.step,
            rivals: if is_in_doubt { choices.rivals(&records) } else { Vec::new() },
        }
    }
}
