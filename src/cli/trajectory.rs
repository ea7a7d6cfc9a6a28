use std::path::PathBuf;

use super::scene_args::SceneArgs;
use super::terminal::{Terminal, printed, say};
use crate::error::{Error, Result, require};
use crate::export::table_description;
use crate::export::trajectory_table::{MOST_SAMPLES, heading, write};
use crate::files::{Output, write_failure};
use crate::numbers::{parse_number, parse_seconds};
use crate::simulation::Fall;

/// Write position, attitude and angles against time as CSV
#[derive(clap::Args)]
#[group(skip)]
#[command(after_help = "Example:\n  diskfall trajectory --pitch 72 --roll 72 --duration 915 --samples 100 -o -")]
pub(super) struct Args {
    /// The last row's time, in the model's units
    #[arg(long, value_name = "T", value_parser = parse_model_time, allow_hyphen_values = true)]
    duration: f64,
    /// The number of rows: 2 to 10 million
    #[arg(long, value_name = "N")]
    samples: u128,
    /// Which of the scene's disks, from 1
    #[arg(long, value_name = "N", default_value_t = 1)]
    disk: usize,
    /// The CSV file, or - to print it. FILE-metadata.json gets its units and the scene
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    scene: SceneArgs,
}

fn parse_model_time(text: &str) -> Result<f64> {
    let number = parse_number(text);
    require!(
        number.is_ok() || parse_seconds(text).is_err(),
        "the table is in the model's units, so write its duration as a bare number; `diskfall orbit --json` gives the period"
    );
    number
}

impl Args {
    pub fn run(self, terminal: &Terminal) -> Result<()> {
        let (duration, samples) = (self.duration, self.samples);
        require!(
            duration > 0.0 && duration <= 1e100,
            "duration {duration:e} is out of range; use more than 0 and at most 1e100"
        );
        require!(samples >= 2, "{samples} samples cannot hold both the start and the end; use 2 or more");
        require!(samples <= MOST_SAMPLES as u128, "{samples} samples are over the limit of 10 million; use fewer");
        let output =
            (self.output.as_os_str() != "-").then(|| Output::create(&self.output, self.scene.force)).transpose()?;
        let (scene, simulation) = self.scene.solved(self.disk, Some(duration), terminal)?;
        let Fall { trajectory, contact, company, .. } = simulation.focused();
        if let Some(company) = company.as_ref().filter(|_| trajectory.stop < duration) {
            let limit = trajectory.stop;
            let gap = company.last_gap_text().ok_or_else(|| {
                Error::Input(format!("these bodies can be followed only until time {limit:.3e}; shorten the duration"))
            })?;
            say(format_args!(
                "The run ends at time {limit:.1}, when {gap}, the smallest gap. Later rows repeat that pose."
            ));
        }
        if let Some(limit) = trajectory.given_up_before(duration) {
            return Err(Error::Input(format!(
                "this tilt can be followed only until time {limit:.3e}; shorten the duration"
            )));
        }
        if let Some(contact) = contact.filter(|contact| contact.time < duration) {
            say(format_args!(
                "The disk touches {} at time {:.1}, and stays there. --vessel none lets it go on.",
                contact.with, contact.time
            ));
        }
        let Some(output) = output else {
            return printed(write(
                std::io::stdout().lock(),
                trajectory,
                duration,
                samples as usize,
                &terminal.progress,
            ))
            .and(terminal.progress.check());
        };
        terminal.with_bar("Writing", |progress| {
            output.fill(|file| {
                write(file, trajectory, duration, samples as usize, progress)
                    .map_err(write_failure)
                    .and(progress.check())
            })
        })?;
        let tabulated = std::slice::from_ref(simulation.focused());
        let description = table_description::of(&self.output, &heading(None), &scene, tabulated)?;
        // One that is there describes a table that is gone.
        Output::write(&table_description::path_beside(&self.output), true, description.as_bytes())
    }
}
