use std::f64::consts::{PI, TAU};

use nalgebra::{DMatrix, Quaternion, UnitQuaternion};
use serde_json::Value;

use super::*;
use crate::body::{MeshBody, Resistance, Shape, gallery};
use crate::motion::{Knot, Track, Trajectory};
use crate::progress::Progress;
use crate::stokes::joint::interact;
use crate::stokes::{Method, Problem, Quality, Settings};

fn resistance(body: &Body, quality: Quality) -> Resistance {
    let settings = Settings { method: Method::BoundaryIntegral, quality, ..Settings::default() };
    Problem::upright(body.clone(), settings).solve(&Progress::default()).unwrap().resistance
}

fn member(body: Body, resistance: &Resistance, position: [f64; 3], [yaw_deg, pitch_deg, roll_deg]: [f64; 3]) -> Member {
    let (mobility, weight_at) = (Mobility::new(resistance, 0.0).unwrap(), Vector3::zeros());
    let release = Release { yaw_deg, pitch_deg, roll_deg };
    Member { body, mobility, weight: 1.0, weight_at, position: position.into(), release }
}

fn disk(radius: f64, position: [f64; 3], angles: [f64; 3]) -> Member {
    let body = Body::Disk(Shape::round(radius).unwrap());
    member(body.clone(), &resistance(&body, Quality::Standard), position, angles)
}

fn open(members: Vec<Member>) -> Group {
    Group { members, bounds: Bounds::Open }
}

/// Each body's track, leg by leg.
fn follow_with(engine: &mut Engine, group: &Group, until: f64) -> (Vec<Track>, Findings) {
    let (mut tracks, mut from) = (vec![Track(Vec::new()); group.members.len()], None);
    loop {
        let Stretch { knots, standing } =
            Leg { group: group.clone(), from, until }.run(engine, &Progress::default()).unwrap();
        for moment in knots {
            tracks.iter_mut().zip(moment).for_each(|(track, knot)| track.0.push(knot));
        }
        if standing.time() >= until || standing.findings.end.is_some() {
            return (tracks, standing.findings);
        }
        from = Some(standing);
    }
}

fn follow(group: &Group, until: f64) -> (Vec<Track>, Findings) {
    follow_with(&mut Engine::default(), group, until)
}

fn numbers<const N: usize>(value: &Value) -> [f64; N] {
    std::array::from_fn(|k| value[k].as_f64().unwrap())
}

#[test]
fn every_reference_fall_is_matched() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../../tests/data/together.json")).unwrap();
    for case in &cases {
        let (name, time, disks) = (&case["name"], case["t"].as_f64().unwrap(), case["disks"].as_array().unwrap());
        let release = |given: &Value| {
            let radius = given["radius"].as_f64().unwrap_or(f64::INFINITY);
            disk(radius, numbers(&given["position"]), numbers(&given["yaw_pitch_roll_deg"]))
        };
        let bounds = case["floor"].as_f64().map_or(Bounds::Open, |depth| Bounds::Floor(-depth));
        let group = Group { members: disks.iter().map(release).collect(), bounds };
        let (tracks, findings) = follow(&group, time);
        let allowed = if name == "bound" { 2e-2 } else { 1e-3 };
        for (track, given) in tracks.iter().zip(disks) {
            let (first, last) = (track.at(0.0), track.at(time).pose());
            let vector = |field: &str| Vector3::from(numbers(&given[field]));
            let [w, x, y, z] = numbers(&given["last_quaternion"]);
            let errors = [
                (first.velocity() - vector("first_velocity")).norm() / first.velocity().norm(),
                (first.spin() - vector("first_spin")).norm() / first.velocity().norm(),
                (last.position - vector("last_position")).norm() / (last.position - first.pose().position).norm(),
                0.1 * last.lab_from_body.angle_to(&UnitQuaternion::from_quaternion(Quaternion::new(w, x, y, z))),
            ];
            assert!(errors.iter().all(|&error| error < allowed), "{name}: {errors:?}");
        }
        assert!(name == "bound" || findings == Findings::default(), "{name}: {findings:?}");
    }
}

#[test]
fn spheres_match_the_exact_drags() {
    let body = Body::Mesh(MeshBody::built_in("sphere").unwrap());
    let (matrix, mut engine) = (resistance(&body, Quality::Standard), Engine::default());
    let sphere = |height: f64| member(body.clone(), &matrix, [0.0, 0.0, height], [10.0, 20.0, 30.0]);
    let mut check = |members: Vec<Member>, bounds: Bounds, exact: f64| {
        let (tracks, _) = follow_with(&mut engine, &Group { members, bounds }, 0.0);
        let drag = -(6.0 * PI * tracks[0].at(0.0).velocity().z).recip();
        assert!((drag / exact - 1.0).abs() < 0.01, "{bounds:?}: {drag} for {exact}");
    };
    // Stimson and Jeffery, Brenner, and Bohlin.
    for (apart, exact) in [(2.2, 0.65655), (3.0, 0.69830), (4.0, 0.74226), (8.0, 0.84412)] {
        check(vec![sphere(0.0), sphere(apart)], Bounds::Open, exact);
    }
    for (height, exact) in [(1.5, 3.2054), (2.0, 2.1255), (4.0, 1.3802)] {
        check(vec![sphere(height)], Bounds::Floor(0.0), exact);
        let wide = Walls { is_round: false, half_width: 200.0, top: 400.0, bottom: 0.0 };
        check(vec![sphere(height)], Bounds::Vessel(wide), exact);
    }
    for (share, exact) in [(0.1_f64, 1.263), (0.2, 1.679), (0.3, 2.370)] {
        let tube = Walls { is_round: true, half_width: share.recip(), top: 200.0, bottom: -200.0 };
        check(vec![sphere(0.0)], Bounds::Vessel(tube), exact);
    }
}

/// From each body's load to each one's velocity and spin, in body axes.
fn joint_mobility(group: &Group) -> DMatrix<f64> {
    let (mut engine, poses, size) = (Engine::default(), group.poses_at_release(), 6 * group.members.len());
    let model = engine.model_of(group);
    let resolution = model.resolution_for(&model.gaps(&poses), &Progress::default()).unwrap();
    model.line_vessel(&mut Vec::new(), &poses).unwrap();
    let column = |loaded: usize| {
        let loads = (0..poses.len()).map(|body| Vector6::from_fn(|row, _| f64::from(6 * body + row == loaded)));
        let placed = model.placed(&poses, &resolution, loads).unwrap();
        let added = interact(&placed, model.boundary(&poses), 1e-9).unwrap().motions;
        let motions = placed.iter().zip(added).map(|(body, added)| body.summary.mobility * body.load + added);
        motions.flat_map(|motion| motion.data.0[0]).collect::<Vec<f64>>()
    };
    DMatrix::from_iterator(size, size, (0..size).flat_map(column))
}

#[test]
fn the_tiles_give_the_finite_elements_tank() {
    let shape = Shape::round(0.5).unwrap();
    for side in [6.0, 20.0] {
        let settings = Settings { tank: Some(side), ..Settings::default() };
        let elements = crate::solve(shape, settings, &Progress::default()).unwrap().resistance;
        let walls = Walls { is_round: false, half_width: 0.5 * side, top: 0.5 * side, bottom: -0.5 * side };
        let group = Group { members: vec![disk(0.5, [0.0; 3], [0.0; 3])], bounds: Bounds::Vessel(walls) };
        let tiles = joint_mobility(&group).try_inverse().unwrap();
        let error =
            Resistance::from_rows(tiles.fixed_view::<6, 6>(0, 0).into_owned().into()).unwrap().error_against(&elements);
        assert!(error < 5e-3, "{side}: {error}");
    }
}

#[test]
fn the_joint_matrix_is_symmetric_and_positive_definite() {
    let mut random = fastrand::Rng::with_seed(23);
    let jar = Walls { is_round: true, half_width: 4.0, top: 2.6, bottom: -2.6 };
    for bounds in [Bounds::Open, Bounds::Open, Bounds::Floor(-2.0), Bounds::Vessel(jar)] {
        let mut scattered = || {
            let mut triple = |most: f64| [(); 3].map(|()| most * (2.0 * random.f64() - 1.0));
            let members = [0.5, 1.0, f64::INFINITY].map(|radius| disk(radius, triple(1.5), triple(180.0)));
            Some(Group { members: members.into(), bounds }).filter(|group| group.check_release().is_ok())
        };
        let mobility = joint_mobility(&std::iter::repeat_with(&mut scattered).flatten().next().unwrap());
        assert!((&mobility - mobility.transpose()).amax() < 1e-8, "{bounds:?}");
        assert!(mobility.cholesky().is_some(), "{bounds:?}");
    }
}

#[test]
fn a_body_far_from_everything_moves_as_it_does_alone() {
    // The second orbit passes within 1e-6 of a mirror plane.
    for (pitch, roll, time) in [(72.0, 72.0, 915.0), (30.0, 60.0, 2500.0)] {
        let near = disk(0.5, [0.0; 3], [0.0, pitch, roll]);
        let alone = Trajectory::new(near.mobility, near.release).at(time);
        let (tracks, findings) = follow(&open(vec![near, disk(1.0, [1e6, 0.0, 0.0], [0.0, 20.0, 30.0])]), time);
        let pose = tracks[0].at(time).pose();
        assert!((pose.position - alone.position).norm() < 1e-5 * alone.position.norm(), "{pose:?} {alone:?}");
        assert!(pose.lab_from_body.angle_to(&alone.lab_from_body) < 1e-3 && findings == Findings::default());
    }
}

#[test]
fn a_mirrored_release_stays_mirrored() {
    let left = disk(0.5, [-1.5, 0.3, 0.0], [20.0, 60.0, 50.0]);
    let right = Member { position: Vector3::new(1.5, 0.3, 0.0), release: left.release.mirror_twin(), ..left.clone() };
    let (tracks, _) = follow(&open(vec![left, right]), 3000.0);
    for (left, right) in tracks[0].0.iter().zip(&tracks[1].0) {
        let (left, right) = (left.pose().position, right.pose().position);
        assert!((Vector3::new(-left.x, left.y, left.z) - right).norm() < 1e-9, "{left} {right}");
    }
    // Alone, a disk that only pitches is balanced on a knife edge.
    let pitching = Group { members: vec![disk(0.5, [0.0; 3], [0.0, 100.0, 0.0])], bounds: Bounds::Floor(-150.0) };
    let (tracks, _) = follow(&pitching, 1500.0);
    assert!(tracks[0].0.iter().map(Knot::pose).all(|pose| pose.up_in_body.x == 0.0 && pose.position.x.abs() < 1e-12));
}

#[test]
fn reversed_gravity_retraces_the_path() {
    let members = vec![disk(0.5, [0.0; 3], [0.0, 30.0, 60.0]), disk(1.0, [3.0, 1.0, 1.0], [40.0, 100.0, 20.0])];
    let down = Group { members, bounds: Bounds::Floor(-18.0) };
    let (tracks, _) = follow(&down, 150.0);
    let turned_back = |(member, track): (&Member, &Track)| {
        let pose = track.at(150.0).pose();
        let release = Trajectory::new(member.mobility, member.release).angles(&pose);
        Member {
            mobility: member.mobility.reversed(),
            weight: -1.0,
            position: pose.position,
            release,
            ..member.clone()
        }
    };
    let (back, _) =
        follow(&Group { members: down.members.iter().zip(&tracks).map(turned_back).collect(), ..down }, 150.0);
    for (member, track) in down.members.iter().zip(back) {
        let (start, end) = (member.pose_at_release(), track.at(150.0).pose());
        assert!((start.position - end.position).norm() < 1e-3, "{start:?} {end:?}");
        assert!(start.lab_from_body.angle_to(&end.lab_from_body) < 1e-3, "{start:?} {end:?}");
    }
}

#[test]
fn the_motion_is_the_same_wherever_its_legs_end_and_whoever_runs_them() {
    let jar = Walls { is_round: true, half_width: 12.0, top: 4.0, bottom: -12.0 };
    let group = Group { members: vec![disk(0.5, [1.0, 0.0, 0.0], [0.0, 30.0, 60.0])], bounds: Bounds::Vessel(jar) };
    let (whole, _) = follow(&group, 45.0);
    let (mut knots, mut from) = (Vec::new(), None::<Standing>);
    while knots.len() < whole[0].0.len() {
        let until = from.as_ref().map_or(0.0, |standing| standing.time() + 1e-9);
        let stretch =
            Leg { group: group.clone(), from, until }.run(&mut Engine::default(), &Progress::default()).unwrap();
        knots.extend(stretch.knots.concat());
        from = Some(stretch.standing);
    }
    assert_eq!(knots, whole[0].0);
}

#[test]
fn the_run_ends_at_the_smallest_gap() {
    let group = Group { members: vec![disk(f64::INFINITY, [0.0; 3], [0.0; 3])], bounds: Bounds::Floor(-1.0) };
    let (tracks, findings) = follow(&group, f64::INFINITY);
    assert!(matches!(findings.end, Some(End::Touch(Gap { body: 0, to: Obstacle::Floor, .. }))), "{findings:?}");
    let last = tracks[0].at(f64::INFINITY);
    assert!((last.pose().position.z + 1.0 - SMALLEST_GAP).abs() < 1e-5);
    assert!(findings.too_close.is_some_and(|(time, _)| 0.0 < time && time < last.time));
    // Reynolds's squeezed film has the drag 3π/2h³, to which the rim adds.
    let drag = -last.velocity().z.recip() / (1.5 * PI / SMALLEST_GAP.powi(3));
    assert!((1.0..1.6).contains(&drag), "{drag}");
}

#[test]
fn bodies_that_overlap_are_refused_by_name() {
    let complaint = |members: Vec<Member>, bounds| Group { members, bounds }.check_release().unwrap_err().to_string();
    let flat = |position: [f64; 3], pitch: f64| disk(f64::INFINITY, position, [0.0, pitch, 0.0]);
    let crossed = vec![flat([9.0, 0.0, 0.0], 0.0), flat([0.0; 3], 0.0), flat([0.3, 0.2, 0.4], 80.0)];
    assert!(complaint(crossed, Bounds::Open).contains("disk 2 overlaps disk 3"));
    assert!(complaint(vec![flat([0.0; 3], 60.0)], Bounds::Floor(-0.5)).contains("the disk reaches through the floor"));
    assert!(open(vec![flat([0.0; 3], 0.0), flat([0.0, 0.0, 0.11], 0.0)]).check_release().is_ok());
}

#[test]
fn speeds_are_within_the_promise_down_to_the_trusted_gap() {
    // A flat disk that faces a plane is the hardest case, since the plane cancels nearly all of its speed.
    let speed = |member: &Member, bounds| {
        follow(&Group { members: vec![member.clone()], bounds }, 0.0).0[0].at(0.0).velocity().z
    };
    let (for_disks, for_others) = (leg::TRUSTED_TO_PLANE, leg::TRUSTED_TO_PANELS);
    let flat = |gap: f64| disk(f64::INFINITY, [0.0, 0.0, gap], [0.0; 3]);
    // The exact speeds are by the method of `tests/data/together.json`, at degree 12.
    let exact = -7.3149e-3;
    let wide = Walls { is_round: true, half_width: 50.0, top: 100.0, bottom: 0.0 };
    let on_tiles = speed(&flat(for_others), Bounds::Vessel(wide));
    let rim = |round: f64, out: f64| out * Vector3::new((TAU * round).cos(), (TAU * round).sin(), 0.0);
    let mesh = MeshBody::from_surface(gallery::patch([200, 1], rim), "plate".into(), true).unwrap();
    let as_mesh = speed(&Member { body: Body::Mesh(mesh), ..flat(for_others) }, Bounds::Floor(0.0));
    let near = speed(&flat(for_disks), Bounds::Floor(0.0));
    for (found, exact) in [(on_tiles, exact), (as_mesh, exact), (near, -1.0111e-3)] {
        assert!((found / exact - 1.0).abs() < 0.01, "{found} for {exact}");
    }
}
