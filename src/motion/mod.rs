//! From a mobility and a release to the trajectory, its orbit in the phase plane and the family around it.

mod angles;
mod cloud;
mod outline;
mod portrait;
mod step;
#[cfg(test)]
mod tests;
mod trajectory;

pub(crate) use angles::PhasePoint;
pub(crate) use cloud::{CloudMotion, STARTING_RADIUS};
pub(crate) use outline::Sample;
pub(crate) use portrait::{orbit_through, portrait};
pub use trajectory::{Handedness, Pose, Trajectory};
