//! Bodies that feel each other and the walls, from the command line.

mod support;

use std::fs;

use serde_json::Value;
use support::{Sandbox, fail, succeed};

const QUICK: &str = "--method boundary-integral";

/// The last row's numbers, and what was said.
fn last_row(sandbox: &Sandbox, flags: &str) -> (Vec<f64>, String) {
    let output = succeed(&mut sandbox.command(&format!("trajectory --samples 3 -o - {flags}")));
    let table = String::from_utf8(output.stdout).unwrap();
    let row = table.lines().last().unwrap().split(',').map(|cell| cell.parse().unwrap()).collect();
    (row, String::from_utf8(output.stderr).unwrap())
}

fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}

#[test]
fn each_disk_of_a_pair_follows_its_reference_path_with_the_default_solver() {
    let sandbox = Sandbox::new();
    let scene = "(interacting: true, disks: [(position: (-2, 0, 0)), (position: (2, 0, 0), pitch: 108)])";
    fs::write(sandbox.path("pair.ron"), scene).unwrap();
    let cases: Value = serde_json::from_str(include_str!("data/together.json")).unwrap();
    assert_eq!(cases[2]["name"], "side by side");
    for (disk, number) in cases[2]["disks"].as_array().unwrap().iter().zip(1..) {
        let expected: Vec<f64> = serde_json::from_value(disk["last_position"].clone()).unwrap();
        let (row, said) = last_row(&sandbox, &format!("pair.ron --duration 800 --disk {number}"));
        assert!(distance(&row[1..4], &expected) < 1e-3 * 81.0 && said.is_empty(), "{row:?} {said}");
    }
}

#[test]
fn a_position_only_moves_the_path_of_a_body_that_feels_nothing() {
    let sandbox = Sandbox::new();
    let (plain, _) = last_row(&sandbox, &format!("{QUICK} --duration 5000"));
    for switch in ["", "--interacting"] {
        let (moved, _) = last_row(&sandbox, &format!("{QUICK} --duration 5000 --position 1 -2 3 {switch}"));
        assert_eq!(moved[1..4], [plain[1] + 1.0, plain[2] - 2.0, plain[3] + 3.0]);
        assert_eq!(moved[4..], plain[4..]);
    }
}

#[test]
fn a_landing_stops_short_of_the_floor_and_says_so() {
    let (sandbox, landing) =
        (Sandbox::new(), format!("{QUICK} --radius inf --pitch 90 --roll 0 --interacting --floor 2"));
    let (row, said) = last_row(&sandbox, &format!("{landing} --duration 1000"));
    assert!((row[3] + 0.9).abs() < 1e-3 && said.contains("the disk is 0.1 radii from the floor"), "{row:?} {said}");
    assert!(said.contains("From time") && said.contains("more than 1% out"), "{said}");
    let output = succeed(&mut sandbox.command(&format!("orbit --json {landing}")));
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(report["interaction"]["touches"], "floor");
    assert!(["fate", "period", "handedness", "kind"].iter().all(|field| report[field].is_null()), "{report}");
}

#[test]
fn what_cannot_be_followed_is_refused_with_a_remedy() {
    let sandbox = Sandbox::new();
    for (flags, cause) in [
        ("--floor 4", "--interacting"),
        ("--interacting --floor 4 --vessel paper", "cannot have a floor too"),
        ("--interacting --floor 4 --tank 20", "cannot have a floor too"),
        ("--interacting --floor 0.3", "the disk reaches through the floor"),
        ("--interacting --preset twins", "disk 1 overlaps disk 2"),
        ("--interacting --vessel paper --position 16.4 0 -5", "reaches through a wall"),
        ("--vessel paper --position 40 0 0", "not inside the vessel"),
        ("--position 0 1e12 0", "position"),
        ("--disk 2", "there is no disk 2"),
        ("--disk 0", "there is no disk 0"),
    ] {
        fail(&mut sandbox.command(&format!("trajectory --duration 9 --samples 2 -o out.csv {flags}")), 2, cause);
    }
    assert!(sandbox.files().is_empty());
}
