//! Solved matrices on disk, one RON file for each problem. Any trouble with it only costs a solve.

use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::files::{MEGABYTE, Output, cache_folder, read_text, write_failure};
use crate::stokes::{Problem, SOLVER_VERSION, Solution, flag_name};

const FORMAT_VERSION: u32 = 1;
/// The folder may be the user's own, so only files named like this are ever listed or removed.
const PREFIX: &str = "diskfall_radius";

#[derive(Clone, Debug, Default)]
pub(crate) struct Cache {
    /// `None` stores nothing.
    folder: Option<PathBuf>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Entry {
    version: u32,
    pub solver_version: u32,
    pub problem: Problem,
    pub solution: Solution,
    /// Catches damage that still parses, such as a changed digit.
    checksum: u64,
}

impl Cache {
    #[cfg(test)]
    pub fn in_folder(folder: PathBuf) -> Self {
        Self { folder: Some(folder) }
    }

    pub fn standard() -> Self {
        Self { folder: cache_folder() }
    }

    pub fn folder(&self) -> Option<&Path> {
        self.folder.as_deref()
    }

    pub fn load(&self, problem: &Problem) -> Option<Solution> {
        let entry = Entry::read(&self.folder()?.join(file_name(problem)))?;
        (entry.problem == *problem && entry.solver_version == SOLVER_VERSION).then_some(entry.solution)
    }

    pub fn store(&self, problem: &Problem, solution: &Solution) -> Result<()> {
        let Some(folder) = self.folder() else { return Ok(()) };
        let entry = Entry {
            version: FORMAT_VERSION,
            solver_version: SOLVER_VERSION,
            problem: *problem,
            solution: *solution,
            checksum: checksum(solution),
        };
        let text = ron::ser::to_string_pretty(&entry, ron::ser::PrettyConfig::new().depth_limit(3))
            .map_err(|error| Error::Failed(error.to_string()))?;
        fs::create_dir_all(folder).map_err(|error| write_failure(error).within(folder.display()))?;
        Output::write(&folder.join(file_name(problem)), true, text.as_bytes())
    }

    /// Every entry's file, with its contents unless it is damaged.
    pub fn entries(&self) -> Vec<(PathBuf, Option<Entry>)> {
        let files = self.folder().and_then(|folder| fs::read_dir(folder).ok()).into_iter().flatten().flatten();
        let is_entry = |name: &str| name.starts_with(PREFIX) && name.ends_with(".ron");
        let mut paths: Vec<_> =
            files.filter(|file| file.file_name().to_str().is_some_and(is_entry)).map(|file| file.path()).collect();
        paths.sort();
        paths.into_iter().map(|path| (path.clone(), Entry::read(&path))).collect()
    }

    /// Removes every entry, and says how many there were.
    pub fn clear(&self) -> Result<usize> {
        let entries = self.entries();
        for (path, _) in &entries {
            // Another instance may have been quicker.
            if let Some(error) = fs::remove_file(path).err().filter(|_| path.exists()) {
                return Err(Error::Failed(format!("cannot remove {}: {error}; check its permissions", path.display())));
            }
        }
        Ok(entries.len())
    }
}

impl Entry {
    fn read(path: &Path) -> Option<Self> {
        let entry: Self = ron::from_str(&read_text(path, "cache entry", MEGABYTE).ok()?).ok()?;
        (entry.version == FORMAT_VERSION && entry.checksum == checksum(&entry.solution)).then_some(entry)
    }
}

fn file_name(Problem { shape, settings, tilt_deg }: &Problem) -> String {
    let names = [flag_name(settings.method), flag_name(settings.amplitudes), flag_name(settings.quality)].join("_");
    let tank = settings.tank.map(|side| format!("_tank{side:?}")).unwrap_or_default();
    let tilt = tilt_deg.map(|[yaw, pitch, roll]| format!("_tilt{yaw:?}_{pitch:?}_{roll:?}")).unwrap_or_default();
    let pinch = if shape.is_pinched() { format!("_pinch{:?}", shape.pinch()) } else { String::new() };
    format!(
        "{PREFIX}{:?}_aspect{:?}{pinch}_{names}{tank}{tilt}_solver{SOLVER_VERSION}.ron",
        shape.radius(),
        shape.aspect()
    )
}

/// FNV-1a, which unlike the standard library's hash is the same in every release.
fn checksum(solution: &Solution) -> u64 {
    let numbers = solution.resistance.rows().into_iter().flatten().chain([solution.error_estimate]);
    numbers
        .flat_map(f64::to_le_bytes)
        .fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::body::Shape;
    use crate::reference;
    use crate::stokes::{Quality, Settings};

    fn example() -> (Problem, Solution) {
        (
            Problem::upright(Shape::round(0.5).unwrap(), Settings::default()),
            Solution { resistance: reference::round_disk(0.5), error_estimate: 1e-4 },
        )
    }

    #[test]
    fn an_entry_is_found_by_its_own_problem_alone_and_only_while_undamaged() {
        let (folder, (problem, solution)) = (tempfile::tempdir().unwrap(), example());
        let cache = Cache::in_folder(folder.path().join("new"));
        cache.store(&problem, &solution).unwrap();
        assert_eq!(cache.load(&problem), Some(solution));
        assert_eq!(
            cache.load(&Problem { settings: Settings { quality: Quality::Fine, ..problem.settings }, ..problem }),
            None
        );
        let path = &cache.entries()[0].0;
        let text = fs::read_to_string(path).unwrap();
        for damaged in [text.replace("12.145", "12.146"), text[..text.len() / 2].to_owned(), String::new()] {
            fs::write(path, damaged).unwrap();
            assert_eq!(cache.load(&problem), None);
        }
    }

    #[test]
    fn readers_never_see_half_an_entry() {
        let (folder, (problem, solution)) = (tempfile::tempdir().unwrap(), example());
        let cache = Cache::in_folder(folder.path().to_owned());
        let write_and_read = || {
            (0..20).for_each(|_| {
                assert_eq!(cache.store(&problem, &solution).map(|()| cache.load(&problem)), Ok(Some(solution)))
            })
        };
        rayon::join(write_and_read, write_and_read);
    }

    #[test]
    fn the_first_formats_entry_still_loads() {
        let entry = Entry::read(Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/cache-v1.ron"))).unwrap();
        assert_eq!(entry.problem, example().0);
        assert!(entry.solution.resistance.error_against(&reference::round_disk(0.5)) < 1e-3);
    }
}
