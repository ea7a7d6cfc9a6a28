//! Solved matrices on disk, one RON file for each problem. Any trouble with it only costs a solve.

use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::files::{self, MEGABYTE, Output, cache_folder, read_text, write_failure};
use crate::numbers::stable_hash;
use crate::stokes::{DiskProblem, Problem, Quality, SOLVER_VERSION, Solution, flag_name};

const FORMAT_VERSION: u32 = 1;
/// The folder may be the user's own, so only files named like these are ever listed or removed.
const PREFIX: &str = "diskfall_radius";
const MESH_PREFIX: &str = "diskfall_mesh_";

#[derive(Clone, Debug, Default)]
pub(crate) struct Cache {
    /// `None` stores nothing.
    folder: Option<PathBuf>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Entry<Key> {
    version: u32,
    pub solver_version: u32,
    pub problem: Key,
    pub solution: Solution,
    /// Catches damage that still parses, such as a changed digit.
    checksum: u64,
}

/// A mesh is known by its triangles, whatever its file was called.
#[derive(Serialize, Deserialize)]
struct MeshKey {
    name: String,
    content: u64,
    quality: Quality,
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
        let path = self.folder()?.join(file_name(problem));
        match problem {
            Problem::Disk(problem) => Entry::read(&path)?.solution_if(|key: &DiskProblem| key == problem),
            Problem::Mesh(mesh, quality) => Entry::read(&path)?
                .solution_if(|key: &MeshKey| (key.content, key.quality) == (mesh.content(), *quality)),
        }
    }

    pub fn store(&self, problem: &Problem, solution: &Solution) -> Result<()> {
        let Some(folder) = self.folder() else { return Ok(()) };
        let text = match problem {
            Problem::Disk(problem) => text_of(problem, solution),
            Problem::Mesh(mesh, quality) => {
                text_of(MeshKey { name: mesh.name().into(), content: mesh.content(), quality: *quality }, solution)
            }
        }?;
        files::create_folder(folder).map_err(|error| write_failure(error).within(folder.display()))?;
        Output::write(&folder.join(file_name(problem)), true, text.as_bytes())
    }

    /// Every entry's file, with its contents unless it is damaged. The problem is in words.
    pub fn entries(&self) -> Vec<(PathBuf, Option<Entry<String>>)> {
        let is_entry =
            |name: &str| (name.starts_with(PREFIX) || name.starts_with(MESH_PREFIX)) && name.ends_with(".ron");
        let mut paths = self.folder().map(files::paths_in).unwrap_or_default();
        paths.retain(|path| path.file_name().and_then(|name| name.to_str()).is_some_and(is_entry));
        paths.sort();
        let of_mesh = |key: &MeshKey| format!("{}, boundary-elements, {}", key.name, flag_name(key.quality));
        let read = |path: &Path| {
            let of_disk = Entry::read(path).map(|entry| entry.described(DiskProblem::to_string));
            of_disk.or_else(|| Entry::read(path).map(|entry| entry.described(of_mesh)))
        };
        paths.into_iter().map(|path| (path.clone(), read(&path))).collect()
    }

    /// Removes every entry, and says how many there were.
    pub fn clear(&self) -> Result<usize> {
        let entries = self.entries();
        for (path, _) in &entries {
            // Another instance may have been quicker.
            if let Some(error) = files::remove(path).err().filter(|_| files::exists(path)) {
                return Err(Error::Failed(format!("cannot remove {}: {error}; check its permissions", path.display())));
            }
        }
        Ok(entries.len())
    }
}

impl<Key: DeserializeOwned> Entry<Key> {
    fn read(path: &Path) -> Option<Self> {
        let entry: Self = ron::from_str(&read_text(path, "cache entry", MEGABYTE).ok()?).ok()?;
        (entry.version == FORMAT_VERSION && entry.checksum == checksum(&entry.solution)).then_some(entry)
    }

    fn solution_if(self, is_wanted: impl Fn(&Key) -> bool) -> Option<Solution> {
        (is_wanted(&self.problem) && self.solver_version == SOLVER_VERSION).then_some(self.solution)
    }

    fn described(self, describe: impl Fn(&Key) -> String) -> Entry<String> {
        let Self { version, solver_version, problem, solution, checksum } = self;
        Entry { version, solver_version, problem: describe(&problem), solution, checksum }
    }
}

fn text_of(problem: impl Serialize, &solution: &Solution) -> Result<String> {
    let entry = Entry {
        version: FORMAT_VERSION,
        solver_version: SOLVER_VERSION,
        problem,
        solution,
        checksum: checksum(&solution),
    };
    ron::ser::to_string_pretty(&entry, ron::ser::PrettyConfig::new().depth_limit(3))
        .map_err(|error| Error::Failed(error.to_string()))
}

fn file_name(problem: &Problem) -> String {
    match problem {
        Problem::Disk(problem) => disk_file_name(problem),
        Problem::Mesh(mesh, quality) => {
            format!("{MESH_PREFIX}{:016x}_{}_solver{SOLVER_VERSION}.ron", mesh.content(), flag_name(*quality))
        }
    }
}

fn disk_file_name(DiskProblem { shape, settings, tilt_deg }: &DiskProblem) -> String {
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

fn checksum(solution: &Solution) -> u64 {
    let numbers = solution.resistance.rows().into_iter().flatten().chain([solution.error_estimate]);
    stable_hash(numbers.flat_map(f64::to_le_bytes))
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;
    use crate::body::{Body, Shape};
    use crate::reference;
    use crate::stokes::{Amplitudes, Method, Settings};

    fn example() -> (Problem, Solution) {
        (
            Problem::upright(Body::Disk(Shape::round(0.5).unwrap()), Settings::default()),
            Solution { resistance: reference::round_disk(0.5), error_estimate: 1e-4 },
        )
    }

    #[test]
    fn an_entry_is_found_by_its_own_problem_alone_and_only_while_undamaged() {
        let (folder, (problem, solution)) = (tempfile::tempdir().unwrap(), example());
        let cache = Cache::in_folder(folder.path().join("new"));
        cache.store(&problem, &solution).unwrap();
        assert_eq!(cache.load(&problem), Some(solution));
        assert_eq!(cache.load(&problem.drafted()), None);
        let path = &cache.entries()[0].0;
        let text = fs::read_to_string(path).unwrap();
        for damaged in [text.replace("12.145", "12.146"), text[..text.len() / 2].to_owned(), String::new()] {
            fs::write(path, damaged).unwrap();
            assert_eq!(cache.load(&problem), None);
        }
    }

    #[test]
    fn an_entry_under_the_right_name_must_still_be_of_this_problem_solver_and_format() {
        let (folder, (problem, solution)) = (tempfile::tempdir().unwrap(), example());
        let cache = Cache::in_folder(folder.path().to_owned());
        let text = text_of(problem.of_disk().unwrap(), &solution).unwrap();
        let load = |text: &str| {
            fs::write(folder.path().join(file_name(&problem)), text).unwrap();
            cache.load(&problem)
        };
        assert_eq!(load(&text), Some(solution));
        for (own, other) in [
            ("radius: 0.5".to_owned(), "radius: 0.6"),
            (format!("solver_version: {SOLVER_VERSION}"), "solver_version: 1"),
            (format!(" version: {FORMAT_VERSION}"), " version: 99"),
            ("error_estimate: 0.0001".to_owned(), "error_estimate: 0.0002"),
        ] {
            assert_eq!(load(&text.replace(&own, other)), None, "{other}");
        }
    }

    #[test]
    fn problems_that_differ_in_one_thing_do_not_displace_each_other() {
        let (folder, (_, solution)) = (tempfile::tempdir().unwrap(), example());
        let (cache, settings) = (Cache::in_folder(folder.path().to_owned()), Settings::default());
        let plain = DiskProblem::upright(Shape::round(0.5).unwrap(), settings);
        let shapes = [(0.6, 1.0, 0.0), (0.5, 1.1, 0.0), (0.5, 1.0, 0.1)];
        let shapes = shapes.map(|(radius, aspect, pinch)| Shape::pinched(radius, aspect, pinch).unwrap());
        let other_settings = [
            Settings { method: Method::Plain, ..settings },
            Settings { amplitudes: Amplitudes::Jumps, ..settings },
            Settings { quality: Quality::Fine, ..settings },
            Settings { tank: Some(20.0), ..settings },
        ];
        let mut problems = vec![plain, DiskProblem { tilt_deg: Some([0.0, 10.0, 0.0]), ..plain }];
        problems.extend(shapes.map(|shape| DiskProblem { shape, ..plain }));
        problems.extend(other_settings.map(|settings| DiskProblem { settings, ..plain }));
        problems.iter().for_each(|&problem| cache.store(&Problem::Disk(problem), &solution).unwrap());
        assert!(problems.iter().all(|&problem| cache.load(&Problem::Disk(problem)) == Some(solution)));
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
        assert_eq!(Problem::Disk(entry.problem), example().0);
        assert!(entry.solution.resistance.error_against(&reference::round_disk(0.5)) < 1e-3);
    }
}
