use super::scene_args::SceneArgs;
use super::terminal::{Terminal, print};
use crate::error::Result;
use crate::export::reports;
use crate::simulation::Scales;

/// Say what this release does: its period, turn and handedness
#[derive(clap::Args)]
#[group(skip)]
#[command(
    after_help = "Examples:\n  diskfall orbit --radius 2 --pitch 30 --roll 60 --json\n  diskfall orbit --radius 0.525 --measured runs.csv"
)]
pub(super) struct Args {
    /// Print JSON, always in the model's units
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    scene: SceneArgs,
}

impl Args {
    pub fn run(self, terminal: &Terminal) -> Result<()> {
        let (scene, simulation) = self.scene.solved(1, None, terminal)?;
        let (fall, scales) = (&simulation.falls[0], Scales::new(scene.real_units()));
        if self.json {
            return print(format_args!("{:#}", reports::orbit(fall, simulation.measured(), &scene)));
        }
        let (mut rows, mobility) = (fall.readouts(&scales), fall.trajectory.mobility);
        let centre = mobility.centre_pitch_deg().zip(mobility.helix_period());
        if let Some((pitch, period)) = centre.filter(|_| fall.company.is_none()) {
            rows.push((
                "Centre",
                format!("pitch {pitch:.2}°, roll 90°; its helix turns once in {}", scales.time_text(period)),
            ));
        }
        if let Some(units) = scene.real_units().filter(|_| fall.company.is_none()) {
            rows.extend(units.readouts(&mobility));
        }
        for (run, fit) in simulation.measured().into_iter().flat_map(|(measured, fits)| measured.runs.iter().zip(fits))
        {
            rows.push(("Run", format!("{}: {}", run.name, fit.text())));
            rows.extend(fit.rates.iter().flat_map(|rates| rates.readouts(run, scene.real_units())));
        }
        rows.into_iter().try_for_each(|(label, value)| print(format_args!("{label:<16}{value}")))
    }
}
