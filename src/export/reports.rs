//! The JSON that scripts read. Fields may be added here, but never renamed or removed.

use serde_json::{Value, json};

use crate::body::{MeshBody, Resistance, Shape, Units};
use crate::group::{Obstacle, SMALLEST_GAP};
use crate::measured::{Fit, Measured, Run};
use crate::motion::{LimitCycle, Skeleton, Stability};
use crate::scene::Scene;
use crate::simulation::{Company, Fall};
use crate::stokes::{Problem, flag_name};
use crate::store::{Provenance, Solved};

/// What the method itself computed; without `solved`, a matrix that the user gave.
pub(crate) fn resistance(problem: &Problem, resistance: &Resistance, solved: Option<&Solved>) -> Value {
    let (disk, body) = (problem.of_disk(), problem.body());
    let (shape, facts) = (body.shape(), body.mesh().map(MeshBody::facts));
    let angle = |k: usize| Some(disk?.tilt_deg?[k]);
    let mut remarks = body.mesh().map(MeshBody::remarks).unwrap_or_default();
    remarks.extend(solved.into_iter().flat_map(Solved::remarks));
    json!({
        "matrix": resistance.rows(),
        "error_estimate": solved.map(|solved| solved.solution.error_estimate),
        "source": solved.map_or("file", |solved| if solved.from_cache { "cache" } else { "solved" }),
        "seconds": solved.map_or(0.0, |solved| solved.seconds),
        // JSON has no infinity, so a flat disk's radius is null and its curvature 0.
        "radius": shape.map(Shape::radius),
        "curvature": shape.map(Shape::curvature),
        "aspect": shape.map(Shape::aspect),
        "pinch": shape.map(Shape::pinch),
        "body": facts.map(|facts| &facts.name),
        "length_unit": facts.map(|facts| facts.length_unit),
        "centre_of_mass": facts.map(|facts| facts.centre_of_mass),
        "taken_as": body.mesh().map(|mesh| if mesh.is_solid() { "solid" } else { "sheet" }),
        "method": problem.method_name(),
        "quality": flag_name(problem.quality()),
        "amplitudes": disk.map(|disk| flag_name(disk.settings.amplitudes)),
        "tank": problem.tank(),
        "yaw_deg": angle(0),
        "pitch_deg": angle(1),
        "roll_deg": angle(2),
        "remarks": remarks,
    })
}

/// The matrix that the motion uses, so that `--matrix` with this file gives the same motion.
pub(crate) fn matrix_in_use(fall: &Fall) -> Value {
    let mut report = resistance(&fall.problem, &fall.matrix.resistance, fall.matrix.solved());
    report["remarks"] = fall.remarks().into();
    report
}

fn measured_run(run: &Run, fit: &Fit, units: Option<Units>) -> Value {
    let (start, end) = (run.points[0].folded(), run.points[run.points.len() - 1].folded());
    let rates = fit.rates.map(|rates| {
        let (predicted, comparable) = rates.predicted(run, units);
        let rate = |k: usize| {
            let (measured, error) = rates.measured[k].unzip();
            json!({ "measured": measured, "standard_error": error, "predicted": predicted[k] })
        };
        json!({ "pitching": rate(0), "rolling": rate(1), "same_time_unit": comparable })
    });
    json!({
        "run": run.name,
        "points": run.points.len(),
        "duration": run.duration(),
        "time_unit": run.duration().map(|_| run.time_unit),
        "start": { "pitch_deg": start.x, "roll_deg": start.y },
        "end": { "pitch_deg": end.x, "roll_deg": end.y },
        "best_orbit": { "pitch_deg": fit.pitch_deg, "roll_deg": 90.0 },
        "misfit_deg": fit.misfit_deg,
        "noise_deg": fit.noise_deg,
        "rates": rates,
        "backwards": fit.rates.map(|rates| rates.backwards),
    })
}

fn understood(measured: &Measured) -> Value {
    let entry = |(topic, text): &(&str, String)| (topic.to_lowercase().replace(' ', "_"), Value::from(text.as_str()));
    Value::Object(measured.understood.iter().map(entry).collect())
}

pub(crate) fn orbit(fall: &Fall, measured: Option<(&Measured, &[Fit])>, scene: &Scene) -> Value {
    let (trajectory, mobility) = (&fall.trajectory, &fall.trajectory.mobility);
    let mut remarks = fall.remarks();
    remarks.extend(scene.doubts_about_units());
    remarks.extend(measured.into_iter().flat_map(|(measured, fits)| measured.all_remarks(fits)));
    let runs = measured.map(|(measured, fits)| {
        measured.runs.iter().zip(fits).map(|(run, fit)| measured_run(run, fit, scene.real_units())).collect::<Vec<_>>()
    });
    let skeleton = Skeleton::of(mobility);
    let cycle = |cycle: &LimitCycle| {
        let stability = if cycle.attracts { Stability::Stable } else { Stability::Unstable };
        json!({ "through": cycle.through.as_slice(), "period": cycle.period, "stability": stability })
    };
    let vessel = fall.vessel.zip(fall.contact).map(|(vessel, contact)| {
        json!({
            "touches": contact.with.rsplit(' ').next(),
            "time": contact.time,
            "cycles": fall.cycles_in(contact.time),
            "wall_slowing": vessel.wall_slowing(mobility),
        })
    });
    let mut report = json!({
        "kind": mobility.has_two_mirrors().then(|| mobility.kind()),
        "fate": trajectory.fate(),
        "steady_states": skeleton.states,
        "limit_cycles": skeleton.cycles.iter().map(cycle).collect::<Vec<_>>(),
        "vessel": vessel,
        "period": trajectory.period(),
        "turn_per_period_deg": trajectory.turn_per_period_deg(),
        "fall_per_period": trajectory.fall_per_period(),
        "handedness": trajectory.handedness(),
        "centre_pitch_deg": mobility.centre_pitch_deg(),
        "helix_period": mobility.helix_period(),
        "pitch_deg": trajectory.release.pitch_deg,
        "roll_deg": trajectory.release.roll_deg,
        "yaw_deg": trajectory.release.yaw_deg,
        "couplings": match fall.matrix.provenance {
            Provenance::Given => "file".into(),
            Provenance::Solver { borrowed_couplings: false, .. } => fall.problem.method_name(),
            Provenance::Solver { .. } | Provenance::StandIn => "boundary-integral".into(),
        },
        "remarks": remarks,
        "measured": runs,
        "measured_table": measured.map(|(measured, _)| understood(measured)),
        "interaction": null,
    });
    if let Some(company) = &fall.company {
        add_company(&mut report, fall, company);
    }
    report
}

/// What needs a period or a fate goes, and the end of the run takes its place.
fn add_company(report: &mut Value, fall: &Fall, company: &Company) {
    for field in ["kind", "fate", "centre_pitch_deg", "helix_period"] {
        report[field] = Value::Null;
    }
    for field in ["steady_states", "limit_cycles"] {
        report[field] = json!([]);
    }
    let time = fall.trajectory.stop.min(fall.times()[1]);
    let (share, touch) = (company.speed_share(&fall.trajectory, time), company.touch());
    let touches = touch.and_then(|gap| gap.to.noun().rsplit(' ').next());
    let bodies = touch.map(|gap| match gap.to {
        Obstacle::Body(other) => vec![gap.body + 1, other + 1],
        _ => vec![gap.body + 1],
    });
    report["interaction"] = json!({
        "time": time,
        "touches": touches,
        "disks": bodies,
        "smallest_gap": SMALLEST_GAP,
        "speed_over_alone": share,
    });
    if fall.vessel.is_some() && touch.is_some() {
        let slowing = share.map(|share| 1.0 - share);
        report["vessel"] = json!({ "touches": touches, "time": time, "cycles": null, "wall_slowing": slowing });
    }
}
