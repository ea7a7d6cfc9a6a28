//! A browser's worker gets each job as bytes, and answers in bytes.

use crate::progress::Progress;
use crate::scene::Scene;
use crate::simulation::{Job, Outcome, Runner, Simulation};
use crate::store::Cache;
use crate::wire::Wire;

/// Does the first job of each list, as the window would, but by way of bytes.
fn by_wire(scene: &Scene) -> Simulation {
    let (mut simulation, mut runner) = (Simulation::default(), Runner::new(Cache::default()));
    simulation.update(scene).unwrap();
    while let Some(job) = simulation.jobs(scene, false).into_iter().next() {
        let answer = runner.run(&Job::from_wire(&job.to_wire()).unwrap(), &Progress::default()).unwrap().to_wire();
        assert!(Outcome::from_wire(&answer[..answer.len() - 1]).is_err());
        let outcome = Outcome::from_wire(&answer).unwrap();
        assert!(outcome.to_wire() == answer);
        simulation.accept(job, outcome);
        simulation.update(scene).unwrap();
    }
    simulation
}

#[test]
fn a_flat_disks_matrix_and_the_fits_are_the_same_by_wire() {
    for disks in ["[(radius: inf)]", "[(radius: 0.5)]"] {
        let text = format!("(disks: {disks}, solver: (method: boundary_integral), measured: ())");
        let scene = Scene::parse(&text, "test").unwrap();
        let (sent, direct) = (by_wire(&scene), super::simulated(scene));
        assert_eq!(sent.focused().matrix.resistance, direct.focused().matrix.resistance);
        let fits = sent.measured().unwrap().1;
        assert!(!fits.is_empty() && fits == direct.measured().unwrap().1);
    }
}

#[test]
fn a_meshs_flow_arrives_for_the_body_that_asked() {
    let scene = Scene::parse(r#"(disks: [(body: "cube")], solver: (quality: draft), flow: ())"#, "test").unwrap();
    let simulation = by_wire(&scene);
    let flow = simulation.flow().unwrap();
    assert!(simulation.focused().is_final() && flow.slice.len() == flow.slice_side.pow(2));
}

#[test]
fn a_motion_in_a_vessel_is_the_same_by_wire() {
    let text = "(interacting: true, units: (), vessel: (depth_mm: 60), solver: (method: boundary_integral))";
    let scene = Scene::parse(text, "test").unwrap();
    let [sent, direct] =
        [by_wire(&scene), super::simulated(scene)].map(|simulation| simulation.focused().trajectory.at(1e9));
    assert!(sent == direct && sent.position.z < -2.0);
}
