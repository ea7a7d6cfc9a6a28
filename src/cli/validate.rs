use super::terminal::{Terminal, print};
use crate::error::Result;
use crate::stokes::validation::validate;

/// Run the paper's convergence study against the exact flat disk
#[derive(clap::Args)]
pub(super) struct Args {
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self, terminal: &Terminal) -> Result<()> {
        let studies = terminal.with_bar("Validating", validate)?;
        if self.json {
            return print(format_args!("{:#}", serde_json::json!({ "studies": studies })));
        }
        print("form      elements   drag error   torque error")?;
        for study in studies {
            for mesh in &study.meshes {
                print(format_args!(
                    "{:<8}{:>10}{:>13.2e}{:>15.2e}",
                    study.form, mesh.elements, mesh.drag_error, mesh.torque_error
                ))?;
            }
            print(format_args!("{:<8}{:>10}{:>13.2}{:>15.2}", study.form, "rate", study.drag_rate, study.torque_rate))?;
        }
        print("\nErrors are relative, and each rate is the fitted power of the cell size.")
    }
}
