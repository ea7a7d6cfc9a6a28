//! The paper's computed figures, recomputed with this solver.

mod convergence;
mod curvature;
mod paths;
mod portrait;
mod tanks;
#[cfg(test)]
mod tests;
mod torques;

use super::svg;
use crate::error::Result;
use crate::picture::plot::{Canvas, Palette, Region};
use crate::progress::Progress;
use crate::scene::{ReleasedBody, Scene, Theme};
use crate::simulation::{Fall, Runner, Simulation};
use crate::stokes::Settings;
use crate::store::Cache;

type Make = fn(&Context) -> Result<Made>;

/// Each figure's name, and how to make it.
pub(crate) const ALL: [(&str, Make); 7] = [
    ("torques", torques::make),
    ("portrait", portrait::make),
    ("trajectories", paths::releases),
    ("curvature", curvature::make),
    ("helices", paths::helices),
    ("tanks", tanks::make),
    ("convergence", convergence::make),
];

pub(crate) struct Context<'a> {
    pub settings: Settings,
    pub cache: &'a Cache,
    pub progress: Progress,
}

pub(crate) struct Made {
    pub svg: String,
    pub csv: String,
    /// The values to set beside the paper's claims.
    pub findings: Vec<String>,
}

impl Context<'_> {
    /// These disks with final matrices, each with a path that is `cycles` of its own cycles long.
    fn falls(&self, disks: &[ReleasedBody], tank: Option<f64>, cycles: f64, progress: &Progress) -> Result<Vec<Fall>> {
        let (mut runner, mut falls) = (Runner::new(self.cache.clone()), Vec::new());
        let mut simulation = Simulation::default();
        simulation.window = Some([0.0, cycles]);
        for (index, disk) in disks.iter().enumerate() {
            let scene =
                Scene { disks: vec![disk.clone()], solver: Settings { tank, ..self.settings }, ..Scene::default() };
            simulation.complete(&scene, &mut runner, &progress.step(index, disks.len()))?;
            falls.append(&mut simulation.falls);
        }
        Ok(falls)
    }
}

fn page(size: [f64; 2], title: &str, draw: impl FnOnce(&mut Canvas, Region)) -> String {
    svg::page(Canvas::new(Palette::of(Theme::Light)), size, title, draw).0
}

fn csv(header: &str, rows: impl IntoIterator<Item = String>) -> String {
    super::trajectory_table::for_spreadsheets(
        [header.to_owned()].into_iter().chain(rows).map(|row| row + "\n").collect(),
    )
}

/// Released at the centre, from where it falls along a helix.
fn helix(radius: f64) -> ReleasedBody {
    ReleasedBody { radius, pitch: 0.0, roll: 90.0, from_centre: true, ..ReleasedBody::default() }
}
