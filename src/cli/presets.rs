use super::terminal::print;
use crate::error::Result;
use crate::scene::presets;

/// List the built-in scenes in teaching order, or print one as RON
#[derive(clap::Args)]
#[command(after_help = "Example:\n  diskfall presets twins > mine.ron")]
pub(super) struct Args {
    /// The preset to print
    name: Option<String>,
}

impl Args {
    pub fn run(self) -> Result<()> {
        match self.name {
            Some(name) => print(presets::scene(&name)?.to_short_ron()?.trim_end()),
            None => {
                presets::names().try_for_each(|name| print(format_args!("{name:<13} {}", presets::scene(name)?.title)))
            }
        }
    }
}
