//! Scripts and files written against the releases ac0dd44 and 07e94df. They must go on working unchanged.

mod support;

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use support::{Sandbox, fail, succeed};

fn data(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(name)
}

fn printed(sandbox: &Sandbox, arguments: &str) -> String {
    String::from_utf8(succeed(&mut sandbox.command(arguments)).stdout).unwrap()
}

/// Each flag with a value, and again for each further value that has a name.
const SCENE_FLAGS: [&str; 3] = [
    "--preset helix --body cube --radius inf --pitch 0.4pi --roll -72deg --yaw pi/2 --aspect 2 --pinch 0.3 \
     --weight-at 0 -0.1 0 --ballast -0.1 --tank 160 --matrix m.json --no-cache --force --quality draft \
     --method augmented --amplitudes energy --diameter 20 --thickness 0.5 --plastic nylon --liquid glycerol \
     --vessel none --measured m.csv --measured-unit degrees --measured-convention zxy --measured-columns pitch=a \
     --measured-sheet runs --measured-skip 7 --measured-no-split --measured-keep-zeros",
    "--quality standard --method plain --amplitudes jumps --measured-unit radians --measured-convention zyx",
    "--quality fine --method boundary-integral --measured-unit pi --measured-convention inverse-quaternion",
];

#[test]
fn every_released_flag_is_still_understood() {
    let sandbox = Sandbox::new();
    let mut lines: Vec<String> = [
        "--lecture story",
        "resistance --json --vtu f.vtu",
        "orbit --json",
        "trajectory --duration 9 --samples 2 --output -",
        "export -o f.png --lecture story --size 1080p --fps 30000/1001 --seconds 2 --cycles 1 --start 0.5 --at 1 --loop",
        "export --output f.png --size 640x360 --duration 9 --transparent --title T --caption C",
        "export --views as-on-screen --theme dark --camera as-on-screen",
        "export --views 3d --theme light --camera following",
        "export --views phase-plane --camera circling",
        "export --views all",
        "validate --json",
        "figures --output f --quality fine --no-cache --force --only torques --only portrait --only trajectories",
        "figures -o f --only curvature --only helices --only tanks --only convergence",
    ]
    .map(String::from)
    .into();
    lines.extend(["xyz", "zxz", "zyz", "quaternion"].map(|name| format!("orbit --measured-convention {name}")));
    for command in ["", "resistance", "orbit", "trajectory", "export"] {
        lines.extend(SCENE_FLAGS.map(|flags| format!("{command} {flags}")));
    }
    // The help is printed only once every word before it has been understood, and then nothing is run.
    for line in lines {
        assert!(printed(&sandbox, &format!("{line} --help")).contains("Usage"));
    }
    assert!(sandbox.files().is_empty());
    fail(&mut sandbox.command("export --views none --help"), 2, "--views");
    fail(&mut sandbox.command("export --never-a-flag --help"), 2, "--never-a-flag");
}

/// Everything that was printed is printed still. More may have been added, and words and timings may differ.
fn assert_kept(old: &Value, new: &Value, tolerance: f64, place: &str) {
    const FREE_TO_CHANGE: [&str; 5] = ["remarks", "measured_table", "seconds", "source", "error_estimate"];
    match old {
        Value::Object(fields) => {
            for (name, old) in fields {
                let new = new.get(name).unwrap_or_else(|| panic!("{place}: {name} is gone"));
                if FREE_TO_CHANGE.contains(&name.as_str()) {
                    assert_eq!(std::mem::discriminant(old), std::mem::discriminant(new), "{place}: {name}");
                } else {
                    assert_kept(old, new, tolerance, &format!("{place}, {name}"));
                }
            }
        }
        Value::Array(items) => {
            assert_eq!(Some(items.len()), new.as_array().map(Vec::len), "{place}");
            items.iter().enumerate().for_each(|(index, old)| assert_kept(old, &new[index], tolerance, place));
        }
        Value::Number(_) => {
            let [old, new] = [old, new].map(|number| number.as_f64().unwrap_or(f64::NAN));
            assert!((new - old).abs() <= tolerance * old.abs().max(1.0), "{place}: {old} became {new}");
        }
        _ => assert_eq!(old, new, "{place}"),
    }
}

#[test]
fn commands_print_what_07e94df_printed_even_for_its_scene_with_a_mesh() {
    let sandbox = Sandbox::new();
    fs::copy(data("runs-07e94df.csv"), sandbox.path("runs.csv")).unwrap();
    fs::copy(data("state-07e94df/last-scene.ron"), sandbox.path("last-scene.ron")).unwrap();
    let cases: Vec<Value> = serde_json::from_str(include_str!("data/outputs-07e94df.json")).unwrap();
    for case in cases {
        let arguments = case["arguments"].as_str().unwrap();
        let output = serde_json::from_str(&printed(&sandbox, &format!("{arguments} --json"))).unwrap();
        assert_kept(&case["output"], &output, case["tolerance"].as_f64().unwrap(), arguments);
    }
}

#[test]
fn every_released_preset_lecture_and_body_keeps_its_name() {
    let sandbox = Sandbox::new();
    let presets = "spiral flat rolling pitching cross star rosette helix twins curvatures experiment sweep flow traction \
                   mesh settler ballast cloud measured jar reverse pinched imperfect glide stokes rod cube bowl \
                   corkscrews unhanded welcome bend pitch roll roll-forces pitch-forces";
    let lectures = "why paths lab flow kinds real shapes story";
    let bodies = "sphere ellipsoid rod cube bowl corkscrew corkscrew-left";
    for (command, names) in [("presets", presets), ("lectures", lectures), ("bodies", bodies)] {
        let list = printed(&sandbox, command);
        let listed: Vec<_> = list.lines().filter_map(|line| line.split(' ').next()).collect();
        assert!(names.split(' ').all(|name| listed.contains(&name)), "{list}");
    }
    assert!(lectures.split(' ').all(|name| printed(&sandbox, &format!("lectures {name}")).contains("slides")));
}

#[test]
fn a_lecture_that_07e94df_saved_still_opens() {
    let sandbox = Sandbox::new();
    fs::copy(data("state-07e94df/last-lecture.ron"), sandbox.path("talk.ron")).unwrap();
    // Either refusal comes only once every slide has been read and checked.
    let (status, cause) = if cfg!(feature = "viewer") { (2, "use 0 to 71 seconds") } else { (1, "built without") };
    fail(&mut sandbox.command("export --lecture talk.ron --at 9999 -o frame.png"), status, cause);
}

#[test]
fn a_cache_that_07e94df_filled_is_listed_passed_over_and_cleared() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("cache")).unwrap();
    for entry in fs::read_dir(data("cache-07e94df")).unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), sandbox.path("cache").join(entry.file_name())).unwrap();
    }
    let list = printed(&sandbox, "cache list");
    assert!(list.contains("boundary-elements, draft") && list.contains("radius 0.5, aspect 1"), "{list}");
    assert_eq!(list.matches("from another version of the solver").count(), 2, "{list}");
    assert!(printed(&sandbox, "resistance --method boundary-integral").contains("solved in"));
    printed(&sandbox, "cache clear");
    assert_eq!(fs::read_dir(sandbox.path("cache")).unwrap().count(), 0);
}
