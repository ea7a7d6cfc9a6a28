//! Bodies of any shape, from the command line.

mod support;

use std::fs;

use serde_json::{Value, json};
use support::{Sandbox, fail, succeed};

/// A cube of side 20 with a corner at (100, 0, 0).
const CUBE: &str = "v 100 0 0\nv 120 0 0\nv 120 20 0\nv 100 20 0\nv 100 0 20\nv 120 0 20\nv 120 20 20\nv 100 20 20\n\
                    f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n";

fn text(sandbox: &Sandbox, arguments: &str) -> String {
    String::from_utf8(succeed(&mut sandbox.command(arguments)).stdout).unwrap()
}

fn json(sandbox: &Sandbox, arguments: &str) -> Value {
    serde_json::from_str(&text(sandbox, &format!("{arguments} --quality draft --json"))).unwrap()
}

#[test]
fn a_mesh_is_solved_in_its_own_units_and_cached_by_its_content() {
    let sandbox = Sandbox::new();
    for name in ["cube.obj", "copy.obj"] {
        fs::write(sandbox.path(name), CUBE).unwrap();
    }
    let first = json(&sandbox, "resistance --body cube.obj");
    let drag = first["matrix"][0][0].as_f64().unwrap() * first["length_unit"].as_f64().unwrap();
    assert!((drag / 254.3 - 1.0).abs() < 2e-2, "{drag}");
    assert_eq!((centre(&first).map(f64::round), &first["taken_as"]), ([110.0, 10.0, 10.0], &json!("solid")));
    let second = json(&sandbox, "resistance copy.obj");
    assert_eq!((&second["source"], &second["matrix"]), (&json!("cache"), &first["matrix"]));
    assert!(text(&sandbox, "cache list").starts_with("cube.obj, boundary-elements, draft"));
    assert_eq!(json(&sandbox, "orbit --body cube.obj")["fate"], "straight");
    assert_eq!(
        json(&sandbox, "orbit --body cube.obj --weight-at 0.1 0 0")["steady_states"].as_array().unwrap().len(),
        2
    );
    assert_eq!(sandbox.files(), ["copy.obj", "cube.obj"]);
}

fn centre(report: &Value) -> [f64; 3] {
    serde_json::from_value(report["centre_of_mass"].clone()).unwrap()
}

#[test]
fn solid_or_sheet_and_the_up_axis_can_be_corrected() {
    let sandbox = Sandbox::new();
    // A box with no lid at y = 20.
    fs::write(sandbox.path("box.obj"), CUBE.replace("f 3 4 8 7\n", "")).unwrap();
    let open = json(&sandbox, "resistance box.obj");
    assert_eq!((&open["taken_as"], centre(&open).map(f64::round)), (&json!("sheet"), [110.0, 8.0, 10.0]));
    let filled = json(&sandbox, "resistance box.obj --taken-as solid");
    assert_eq!((&filled["taken_as"], centre(&filled).map(f64::round)), (&json!("solid"), [110.0, 10.0, 10.0]));
    assert_eq!((&filled["source"], &filled["matrix"][3][2]), (&json!("solved"), &json!(0.0)));

    let upright = json(&sandbox, "resistance box.obj --body-up y");
    assert_eq!((&upright["source"], centre(&upright)), (&json!("solved"), centre(&open)));
    let entry = |report: &Value, row: usize, column: usize| report["matrix"][row][column].as_f64().unwrap();
    // The file's y becomes x3, so its z becomes −x2.
    assert!((entry(&upright, 3, 1) / entry(&open, 3, 2) + 1.0).abs() < 0.05);
    assert_eq!(entry(&upright, 3, 2), 0.0);
}

#[test]
fn a_size_that_is_absurd_in_millimetres_is_remarked_on() {
    let sandbox = Sandbox::new();
    for (side, is_absurd) in [("0.02", true), ("20", false), ("20000", true)] {
        fs::write(sandbox.path("plate.obj"), format!("v 0 0 0\nv {side} 0 0\nv 0 {side} 0\nf 1 2 3\n")).unwrap();
        let remarks = json(&sandbox, "resistance plate.obj")["remarks"].to_string();
        assert_eq!(remarks.contains("which is unlikely"), is_absurd, "{remarks}");
    }
}

#[test]
fn every_listed_body_falls() {
    let sandbox = Sandbox::new();
    let fate =
        |line: &str| json(&sandbox, &format!("orbit --body {}", line.split(' ').next().unwrap()))["fate"].clone();
    let fates: Vec<Value> = text(&sandbox, "bodies").lines().map(fate).collect();
    assert_eq!(fates[..5], ["straight", "glide", "glide", "straight", "straight"]);
    assert_eq!(fates[5], fates[6]);
}

#[test]
fn a_scene_with_a_mesh_from_the_first_release_of_meshes_opens() {
    let sandbox = Sandbox::new();
    fs::write(sandbox.path("scene.ron"), include_str!("data/mesh-scene-v1.ron")).unwrap();
    let saved = json(&sandbox, "resistance scene.ron");
    assert_eq!((&saved["body"], centre(&saved)), (&json!("wedge.obj"), [8.75, 5.75, 2.5]));
    assert_eq!(saved["length_unit"], 22.155699041104526);
    assert_eq!(json(&sandbox, "resistance scene.ron --taken-as sheet")["taken_as"], "sheet");
}

#[test]
fn what_cannot_apply_to_a_mesh_says_why() {
    let sandbox = Sandbox::new();
    fs::write(sandbox.path("empty.stl"), "").unwrap();
    fs::write(sandbox.path("flat.obj"), "v 0 0 0\nv 9 0 0\nv 0 9 0\nf 1 2 3\n").unwrap();
    fs::File::create(sandbox.path("vast.stl")).unwrap().set_len(250_000_001).unwrap();
    for (arguments, cause) in [
        ("orbit --body cub", "did you mean `cube`"),
        ("orbit --body missing.stl", "cannot read the mesh missing.stl"),
        ("orbit --body empty.stl", "empty.stl: the file is empty"),
        ("orbit --body vast.stl", "250 MB"),
        ("orbit --body part.step", "neither an STL nor an OBJ"),
        ("orbit --body flat.obj --taken-as solid", "encloses no volume"),
        ("orbit --body-up y", "only the disk"),
        ("orbit --preset rod --radius 1", "shape the disk"),
        ("orbit --preset rod --tank 20", "only the disk"),
        ("resistance --body cube --vtu cube.vtu", "finite elements"),
    ] {
        fail(&mut sandbox.command(arguments), 2, cause);
    }
}
