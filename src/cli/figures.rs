use std::path::PathBuf;

use clap::builder::PossibleValuesParser;

use super::terminal::{Terminal, print};
use crate::error::Result;
use crate::export::figures::{ALL, Context};
use crate::export::raster;
use crate::files::OutputFolder;
use crate::stokes::{Quality, Settings};
use crate::store::Cache;

/// Recompute the paper's figures, each as SVG, PNG and CSV
#[derive(clap::Args)]
#[command(after_help = "Example:\n  diskfall figures -o figures --only curvature")]
pub(super) struct Args {
    /// The folder to write into
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Make this figure alone; may be repeated
    #[arg(long, value_name = "NAME", value_parser = PossibleValuesParser::new(ALL.map(|figure| figure.0)))]
    only: Vec<String>,
    /// The quality of the upright disks' matrices
    #[arg(long, default_value = "standard")]
    quality: Quality,
    /// Solve afresh and store nothing
    #[arg(long)]
    no_cache: bool,
    /// Allow overwriting earlier figures
    #[arg(long)]
    force: bool,
}

impl Args {
    pub fn run(self, terminal: &Terminal) -> Result<()> {
        let chosen: Vec<_> = ALL
            .into_iter()
            .filter(|figure| self.only.is_empty() || self.only.iter().any(|name| name == figure.0))
            .collect();
        let is_ours = |file: &str| {
            file.rsplit_once('.').is_some_and(|(name, kind)| {
                chosen.iter().any(|figure| figure.0 == name) && ["svg", "png", "csv"].contains(&kind)
            })
        };
        let folder = OutputFolder::create(&self.output, self.force, is_ours)?;
        let (cache, settings) = (
            if self.no_cache { Cache::default() } else { Cache::standard() },
            Settings { quality: self.quality, ..Settings::default() },
        );
        let mut findings = Vec::new();
        for (index, &(name, make)) in chosen.iter().enumerate() {
            let label = format!("{name} ({} of {})", index + 1, chosen.len());
            let made = terminal
                .with_bar(&label, |progress| make(&Context { settings, cache: &cache, progress: progress.clone() }))?;
            for (kind, contents) in
                [("png", raster::to_png(&made.svg)?), ("svg", made.svg.into_bytes()), ("csv", made.csv.into_bytes())]
            {
                folder.write(&format!("{name}.{kind}"), &contents)?;
            }
            findings.extend(made.findings.into_iter().map(|finding| format!("{name}: {finding}")));
        }
        folder.finish()?;
        findings.into_iter().try_for_each(print)
    }
}
