//! From a mobility and a release to the trajectory, its orbit in the phase plane and the family around it.

mod angles;
mod cloud;
mod fate;
mod known_course;
mod lap;
mod open_course;
mod outline;
mod portrait;
mod skeleton;
mod steady;
mod step;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod tests_of_any_body;
mod track;
mod trajectory;

pub(crate) use angles::PhasePoint;
pub(crate) use cloud::{CloudMotion, STARTING_RADIUS};
pub(crate) use fate::Ending;
pub use fate::Fate;
pub(crate) use outline::Sample;
pub(crate) use portrait::{orbit_through, portrait};
pub(crate) use skeleton::{LimitCycle, Skeleton};
pub use steady::{Stability, SteadyState};
pub(crate) use track::{Coordinates, Knot, Track};
pub use trajectory::{Handedness, Pose, Trajectory};
