use super::terminal::print;
use crate::body::gallery::GALLERY;
use crate::body::{BodyUp, MeshBody};
use crate::error::{Result, require};
use crate::scene::ReleasedBody;
use crate::surface::TakenAs;

/// List the built-in bodies
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  diskfall --body corkscrew\n  diskfall resistance --body mine.stl --json")]
pub(super) struct Args {}

impl Args {
    pub fn run(self) -> Result<()> {
        GALLERY.iter().try_for_each(|exhibit| print(format_args!("{:<16}{}", exhibit.name, exhibit.description)))
    }
}

/// The flags that correct how a mesh is read.
#[derive(clap::Args, Clone, Default, PartialEq)]
#[command(next_help_heading = "Mesh")]
pub(super) struct MeshArgs {
    /// How a mesh is weighed; by default as a solid if it bounds one
    #[arg(long, value_name = "KIND", ignore_case = true)]
    taken_as: Option<TakenAs>,
    /// Which of a mesh file's axes points up at pitch 0 and roll 0; z by default
    #[arg(long, value_name = "AXIS", ignore_case = true)]
    body_up: Option<BodyUp>,
}

impl MeshArgs {
    pub fn apply_to(&self, disks: &mut [ReleasedBody]) -> Result<()> {
        require!(
            *self == Self::default() || disks.iter().any(|disk| disk.body.is_some()),
            "--taken-as and --body-up correct a mesh, and this scene has only the disk; name one with --body"
        );
        for body in disks.iter_mut().filter_map(|disk| disk.body.as_mut()) {
            *body = self.corrected(body)?;
        }
        Ok(())
    }

    fn corrected(&self, body: &MeshBody) -> Result<MeshBody> {
        let body = body.with_taken_as(self.taken_as.unwrap_or(body.taken_as()))?;
        Ok(body.with_up(self.body_up.unwrap_or(body.facts().up)))
    }
}
