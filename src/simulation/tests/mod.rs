#[cfg(feature = "viewer")]
mod answers;
#[cfg(feature = "viewer")]
mod lessons;
mod slides;
mod together;
mod wire;

use super::Simulation;
use crate::progress::Progress;
use crate::scene::{Scene, presets};
use crate::stokes::Method;
use crate::store::Cache;

/// With final matrices, from the quick solver.
fn simulated(mut scene: Scene) -> Simulation {
    (scene.solver.method, scene.flow, scene.view.plots) = (Method::BoundaryIntegral, None, Vec::new());
    let mut simulation = Simulation::default();
    simulation.complete(&scene, &mut super::Runner::new(Cache::default()), &Progress::default()).unwrap();
    simulation
}

fn lesson(name: &str) -> Simulation {
    edited(name, |_| {})
}

fn edited(name: &str, exercise: impl FnOnce(&mut Scene)) -> Simulation {
    let mut scene = presets::scene(name).unwrap();
    exercise(&mut scene);
    simulated(scene)
}

/// The lesson's answer must say this, so that the figures in it are the model's.
#[track_caller]
fn says(name: &str, words: impl AsRef<str>) {
    let answer = presets::scene(name).unwrap().answer;
    assert!(answer.contains(words.as_ref()), "`{answer}` lacks `{}`", words.as_ref());
}
