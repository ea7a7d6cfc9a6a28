use super::terminal::{print, say};
use crate::error::{Error, Result};
use crate::stokes::SOLVER_VERSION;
use crate::store::{Cache, Entry};

/// Look at or empty the cache of solved matrices
#[derive(clap::Args)]
pub(super) struct Args {
    action: Action,
}

#[derive(clap::ValueEnum, Clone)]
enum Action {
    /// One line for each entry
    List,
    /// The folder; DISKFALL_CACHE_DIR chooses another
    Path,
    /// Remove every entry, and nothing else in the folder
    Clear,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let cache = Cache::standard();
        let folder = cache
            .folder()
            .ok_or_else(|| Error::Failed("this system has no cache folder; name one in DISKFALL_CACHE_DIR".into()))?;
        match self.action {
            Action::Path => print(folder.display()),
            Action::Clear => cache.clear().map(|count| say(format_args!("Removed {count} from {}.", folder.display()))),
            Action::List => cache.entries().into_iter().try_for_each(|(path, entry)| match entry {
                Some(Entry { problem, solution, solver_version, .. }) => {
                    let age =
                        if solver_version == SOLVER_VERSION { "" } else { " (from another version of the solver)" };
                    print(format_args!("{problem}: estimated error {:.1e}{age}", solution.error_estimate))
                }
                None => print(format_args!("{}: damaged, and will be solved again", path.display())),
            }),
        }
    }
}
