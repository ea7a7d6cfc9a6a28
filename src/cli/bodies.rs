use super::terminal::print;
use crate::body::gallery::GALLERY;
use crate::error::Result;

/// List the built-in bodies
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  diskfall --body corkscrew\n  diskfall resistance --body mine.stl --json")]
pub(super) struct Args {}

impl Args {
    pub fn run(self) -> Result<()> {
        GALLERY.iter().try_for_each(|exhibit| print(format_args!("{:<16}{}", exhibit.name, exhibit.description)))
    }
}
