//! A disk bent into a U has no handedness, yet it sinks through a viscous fluid along left- or
//! right-handed spirals. This library computes its resistance matrix and its motion.
//!
//! Lengths are in disk radii, and the viscosity and the net weight are 1. Gravity is along −x3.
//!
//! ```
//! use diskfall::{Handedness, Mobility, Progress, Quality, Release, Settings, Shape, Trajectory};
//!
//! let mut settings = Settings::default();
//! settings.quality = Quality::Draft;
//! let solution = diskfall::solve(Shape::round(0.5)?, settings, &Progress::default())?;
//!
//! let mobility = Mobility::new(&solution.resistance, 0.0)?;
//! let trajectory = Trajectory::new(mobility, Release { yaw_deg: 0.0, pitch_deg: 72.0, roll_deg: 72.0 });
//! assert_eq!(trajectory.handedness(), Some(Handedness::Right));
//! assert!((trajectory.at(915.0).position()[2] + 88.4).abs() < 0.1);
//! # Ok::<(), diskfall::Error>(())
//! ```

#![warn(missing_docs)]
// Without the viewer, or without the command line as on the web, much of the rest has no caller.
#![cfg_attr(any(not(feature = "viewer"), target_arch = "wasm32"), allow(dead_code, unused_imports))]

#[cfg(feature = "benchmarks")]
#[doc(hidden)]
pub mod benchmarks;
mod bisection;
mod body;
#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod clock;
mod error;
mod export;
mod files;
mod group;
mod measured;
mod motion;
mod numbers;
mod picture;
mod power_law;
mod progress;
mod quadrature;
#[cfg(test)]
mod reference;
mod scene;
mod simulation;
mod stokes;
mod store;
mod surface;
#[cfg(feature = "viewer")]
mod viewer;
mod wire;

pub use body::{Kind, Mobility, Release, Resistance, Shape};
#[cfg(not(target_arch = "wasm32"))]
pub use cli::run as run_command_line;
pub use error::{Error, Result};
pub use motion::{Fate, Handedness, Pose, Stability, SteadyState, Trajectory};
pub use progress::Progress;
pub use stokes::{Amplitudes, Method, Quality, Settings, Solution, solve};
