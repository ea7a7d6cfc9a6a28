//! How far the solver has got, in words.

use super::{Fall, Simulation};
use crate::stokes::flag_name;
use crate::store::Provenance;

impl Simulation {
    /// The state of the focused disk's matrix, or of another's if that is not yet final.
    pub fn status(&self) -> String {
        match self.falls.iter().position(|fall| !fall.is_final()).filter(|_| self.focused().is_final()) {
            Some(index) => format!("Disk {}: {}", index + 1, self.falls[index].matrix_status()),
            None => self.focused().matrix_status(),
        }
    }
}

impl Fall {
    /// Whether the matrix is a stand-in, a draft or final, and where it came from.
    pub fn matrix_status(&self) -> String {
        match &self.matrix.provenance {
            Provenance::StandIn if self.body.has_choice_of_method() => "Stand-in matrix (boundary integral)".into(),
            Provenance::StandIn => "Stand-in matrix (a few boundary elements)".into(),
            Provenance::Given => "Final matrix (from a file)".into(),
            Provenance::Solver { solved, borrowed_couplings, .. } => {
                let Self { problem, .. } = self;
                let quality =
                    if self.is_final() { format!(", {}", flag_name(problem.quality())) } else { String::new() };
                let couplings = if *borrowed_couplings { "; boundary-integral couplings" } else { "" };
                format!(
                    "{} matrix ({}{quality}{couplings})",
                    if self.is_final() { "Final" } else { "Draft" },
                    solved.problem.method_name()
                )
            }
        }
    }
}
