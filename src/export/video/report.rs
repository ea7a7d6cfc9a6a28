//! What an export tells the window that started it, one line at a time.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Step {
    Solving,
    Rendering,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Ending {
    Written { remarks: Vec<String> },
    Cancelled,
    Failed { cause: String },
}

#[derive(Debug, PartialEq)]
pub(crate) enum Report {
    /// With the fraction of the step that is done.
    Progress(Step, f32),
    Ended(Ending),
}

impl Step {
    pub fn name(self) -> &'static str {
        match self {
            Self::Solving => "Solving",
            Self::Rendering => "Rendering",
        }
    }
}

impl Report {
    /// A step's name and a number, or JSON.
    pub fn line(&self) -> String {
        match self {
            Self::Progress(step, fraction) => format!("{} {fraction}", step.name()),
            Self::Ended(ending) => serde_json::json!(ending).to_string(),
        }
    }

    pub fn read(line: &str) -> Option<Self> {
        if let Ok(ending) = serde_json::from_str(line) {
            return Some(Self::Ended(ending));
        }
        let (name, fraction) = line.split_once(' ')?;
        let step = [Step::Solving, Step::Rendering].into_iter().find(|step| step.name() == name)?;
        Some(Self::Progress(step, fraction.parse().ok()?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_report_is_one_line_that_reads_back() {
        for report in [
            Report::Progress(Step::Rendering, 0.25),
            Report::Ended(Ending::Written { remarks: vec!["Two\nlines".into()] }),
            Report::Ended(Ending::Failed { cause: "Rendering 1".into() }),
            Report::Ended(Ending::Cancelled),
        ] {
            assert_eq!(report.line().lines().map(Report::read).collect::<Vec<_>>(), [Some(report)]);
        }
    }
}
