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
    let centre: [f64; 3] = serde_json::from_value(first["centre_of_mass"].clone()).unwrap();
    assert_eq!((centre.map(f64::round), &first["taken_as"]), ([110.0, 10.0, 10.0], &json!("solid")));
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
    assert_eq!(json(&sandbox, "resistance scene.ron")["body"], "wedge.obj");
}

#[test]
fn what_cannot_apply_to_a_mesh_says_why() {
    let sandbox = Sandbox::new();
    fs::write(sandbox.path("empty.stl"), "").unwrap();
    fs::File::create(sandbox.path("vast.stl")).unwrap().set_len(250_000_001).unwrap();
    for (arguments, cause) in [
        ("orbit --body cub", "did you mean `cube`"),
        ("orbit --body missing.stl", "cannot read the mesh missing.stl"),
        ("orbit --body empty.stl", "empty.stl: the file is empty"),
        ("orbit --body vast.stl", "250 MB"),
        ("orbit --body part.step", "neither an STL nor an OBJ"),
        ("orbit --preset rod --radius 1", "shape the disk"),
        ("orbit --preset rod --tank 20", "only the disk"),
        ("resistance --body cube --vtu cube.vtu", "finite elements"),
    ] {
        fail(&mut sandbox.command(arguments), 2, cause);
    }
}
