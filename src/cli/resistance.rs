use std::path::PathBuf;

use super::scene_args::SceneArgs;
use super::terminal::{Terminal, print, say};
use crate::body::{Body, Resistance};
use crate::error::{Error, Result, require};
use crate::export::{reports, vtu};
use crate::files::{Output, write_failure};
use crate::stokes::fem::{Resolution, UnitFlows};
use crate::stokes::{DiskProblem, Method, Problem};
use crate::store::Solved;

/// Print the 6×6 resistance matrix
///
/// Rows are F1 F2 F3 T1 T2 T3 and columns U1 U2 U3 ω1 ω2 ω3, in body axes. With --tank and any of --yaw,
/// --pitch or --roll, the whole tank is meshed around the tilted disk.
#[derive(clap::Args)]
#[group(skip)]
#[command(after_help = "Example:\n  diskfall resistance --radius 0.5 --tank 160 --roll 45 --quality draft")]
pub(super) struct Args {
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Also write the mesh and the six unit flows for ParaView
    #[arg(long, value_name = "FILE", conflicts_with = "matrix")]
    vtu: Option<PathBuf>,
    #[command(flatten)]
    scene: SceneArgs,
}

impl Args {
    pub fn run(self, terminal: &Terminal) -> Result<()> {
        let scene = self.scene.scene()?;
        let tilt_deg = self.scene.tilt_deg(&scene)?.filter(|_| scene.solver.tank.is_some());
        let problem = match scene.disks[0].to_body()? {
            Body::Disk(shape) => Problem::Disk(DiskProblem { shape, settings: scene.solver, tilt_deg }),
            Body::Mesh(mesh) => {
                mesh.remarks().into_iter().for_each(say);
                Problem::Mesh(mesh, scene.solver.quality)
            }
        };
        if let Some(given) = self.scene.matrix()? {
            return self.print(&problem, &given, None);
        }
        if let Some(path) = &self.vtu {
            let only_disk =
                || Error::Input("--vtu writes the disk's finite elements, and this body has none; leave it out".into());
            let problem = problem.of_disk().ok_or_else(only_disk)?;
            require!(
                problem.method() != Method::BoundaryIntegral,
                "the boundary integral has no mesh for --vtu; use the augmented method, and a pinch that it can mesh"
            );
            Output::create(path, self.scene.force)?.fill(|file| {
                let solve = |progress: &_| {
                    UnitFlows::solve(problem, Resolution::of(scene.solver.quality), progress)?.sampled_cells(progress)
                };
                vtu::write(file, &terminal.with_bar("Computing the fields", solve)?).map_err(write_failure)
            })?;
        }
        let solved =
            terminal.with_bar("Solving", |progress| Solved::obtain(&problem, &self.scene.cache(), progress))?;
        solved.remarks().into_iter().for_each(say);
        self.print(&problem, &solved.solution.resistance, Some(&solved))
    }

    fn print(&self, problem: &Problem, resistance: &Resistance, solved: Option<&Solved>) -> Result<()> {
        if self.json {
            return print(format_args!("{:#}", reports::resistance(problem, resistance, solved)));
        }
        print(format_args!("  {}", Resistance::COLUMN_NAMES.map(|name| format!("{name:>14}")).concat()))?;
        for (name, row) in Resistance::ROW_NAMES.into_iter().zip(resistance.rows()) {
            let cell = |value: f64| {
                if value == 0.0 {
                    "0".into()
                } else if value.abs() < 1e-3 {
                    format!("{value:.4e}")
                } else {
                    format!("{value:.7}")
                }
            };
            print(format_args!("{name}{}", row.map(|value| format!("{:>14}", cell(value))).concat()))?;
        }
        if let Problem::Mesh(mesh, _) = problem {
            let (unit, [x, y, z]) = (mesh.facts().length_unit, mesh.facts().centre_of_mass);
            print(format_args!(
                "\nunit of length {unit:.7e}, centre of mass ({x:.7e}, {y:.7e}, {z:.7e}), both in the file's units"
            ))?;
        }
        solved.map_or(Ok(()), |solved| {
            let source =
                if solved.from_cache { "from the cache".into() } else { format!("solved in {:.2} s", solved.seconds) };
            print(format_args!("\n{problem}\nestimated error {:.1e}, {source}", solved.solution.error_estimate))
        })
    }
}
