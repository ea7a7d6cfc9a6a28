//! The commands that draw nothing, as a script would use them.

mod support;

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::{Value, json};
use support::{Sandbox, fail, succeed};

const QUICK: &str = "--method boundary-integral";

fn text(sandbox: &Sandbox, arguments: &str) -> String {
    String::from_utf8(succeed(&mut sandbox.command(arguments)).stdout).unwrap()
}

fn json(sandbox: &Sandbox, arguments: &str) -> Value {
    serde_json::from_str(&text(sandbox, &format!("{arguments} --json"))).unwrap()
}

fn assert_near(value: &Value, expected: f64, relative: f64) {
    assert!((value.as_f64().unwrap() / expected - 1.0).abs() < relative, "{value} is not {expected}");
}

#[test]
fn a_matrix_is_solved_once_and_again_when_its_entry_is_damaged() {
    let sandbox = Sandbox::new();
    let solve = || json(&sandbox, "resistance --radius 0,5 --quality draft");
    let (first, second) = (solve(), solve());
    assert_near(&first["matrix"][3][1], 0.153_08, 0.02);
    assert_eq!(
        (&first["source"], &second["source"], &first["matrix"]),
        (&json!("solved"), &json!("cache"), &second["matrix"])
    );
    assert!(text(&sandbox, "cache list").starts_with("radius 0.5, aspect 1, augmented (energy), draft"));

    fs::write(fs::read_dir(sandbox.path("cache")).unwrap().next().unwrap().unwrap().path(), [0xff; 99]).unwrap();
    assert_eq!((&solve()["source"], &solve()["matrix"]), (&json!("solved"), &first["matrix"]));
    fs::write(sandbox.path("cache/mine.ron"), "()").unwrap();
    text(&sandbox, "cache clear");
    json(&sandbox, &format!("resistance {QUICK} --no-cache"));
    assert_eq!(fs::read_dir(text(&sandbox, "cache path").trim()).unwrap().count(), 1);
}

#[test]
fn a_cache_that_cannot_be_written_costs_only_a_remark() {
    let sandbox = Sandbox::new();
    fs::write(sandbox.path("cache"), "a file where the folder should be").unwrap();
    let output = succeed(&mut sandbox.command(&format!("orbit --preset helix --json {QUICK}")));
    assert!(String::from_utf8_lossy(&output.stderr).contains("not cached"));
    assert_near(&serde_json::from_slice::<Value>(&output.stdout).unwrap()["helix_period"], 968.8, 1e-3);
}

#[test]
fn orbit_names_the_kind_and_leaves_null_what_does_not_apply() {
    let sandbox = Sandbox::new();
    let orbit = |flags: &str| json(&sandbox, &format!("orbit {QUICK} {flags}"));
    let left = orbit("--pitch -40° --roll 25deg");
    assert_eq!((&left["kind"], &left["handedness"]), (&json!("flutterer"), &json!("left")));
    assert_near(&left["period"], 1_446.896_415, 1e-6);
    assert_near(&left["turn_per_period_deg"], -168.009_213, 1e-6);
    for (flags, kind) in [
        ("--radius inf", "drifter"),
        ("--radius 1 --aspect 1.1", "settler"),
        ("--ballast 0.02", "settler"),
        ("--roll pi", "flutterer"),
    ] {
        let report = orbit(flags);
        assert!(
            report["kind"] == kind
                && ["period", "turn_per_period_deg", "handedness"]
                    .iter()
                    .all(|field| report.get(field) == Some(&Value::Null)),
            "{report}"
        );
    }
}

#[test]
fn a_nearly_flat_disk_borrows_its_couplings_and_says_so() {
    let sandbox = Sandbox::new();
    for (radius, couplings) in [(0.525, "augmented"), (100.0, "boundary-integral")] {
        let [own, exact] = ["", QUICK].map(|method| json(&sandbox, &format!("orbit --radius {radius} {method}")));
        assert_near(&own["helix_period"], exact["helix_period"].as_f64().unwrap(), 0.025);
        assert!(
            own["couplings"] == couplings
                && own["remarks"].as_array().unwrap().is_empty() == (couplings == "augmented"),
            "{own}"
        );
    }
    let [own, exact] = ["", QUICK]
        .map(|method| json(&sandbox, &format!("resistance --radius 100 {method}"))["matrix"][3][1].as_f64().unwrap());
    assert!((own / exact - 1.0).abs() > 0.02);
    assert!(
        json(&sandbox, "resistance --radius 16 --tank 160 --quality draft")["remarks"][0]
            .as_str()
            .unwrap()
            .contains("not resolved")
    );
}

#[test]
fn a_trajectory_has_its_header_and_both_ends_and_can_use_a_given_matrix() {
    let sandbox = Sandbox::new();
    let matrix = format!("\u{feff}{}", text(&sandbox, &format!("resistance --json {QUICK}")).replace('\n', "\r\n"));
    fs::write(sandbox.path("matrix.json"), matrix.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>())
        .unwrap();
    let table = text(
        &sandbox,
        "trajectory --matrix matrix.json --radius 9 --pitch 0.4pi --roll 72 --duration 915 --samples 4 -o -",
    );
    let rows: Vec<Vec<f64>> =
        table.lines().skip(1).map(|row| row.split(',').map(|cell| cell.parse().unwrap()).collect()).collect();
    assert!(table.starts_with("t,x1,x2,x3,qw,qx,qy,qz,yaw_deg,pitch_deg,roll_deg\n"));
    assert_eq!((rows.len(), &rows[0][8..], rows[1][0], rows[3][0]), (4, &[0.0, 72.0, 72.0][..], 305.0, 915.0));
    assert!((rows[3][3] + 88.399_243).abs() < 1e-4);
}

#[test]
fn a_trajectorys_description_gives_its_units_and_a_scene_that_remakes_it() {
    let sandbox = Sandbox::new();
    let rows = "--duration 50 --samples 3 -o";
    text(&sandbox, &format!("trajectory {QUICK} --radius 0.7 --pitch 40 {rows} fall.csv"));
    let read = |name: &str| std::fs::read_to_string(sandbox.path(name)).unwrap();
    let description: Value = serde_json::from_str(&read("fall.csv-metadata.json")).unwrap();
    let columns = description["tableSchema"]["columns"].as_array().unwrap();
    let names: Vec<_> = columns.iter().filter_map(|column| column["name"].as_str()).collect();
    assert!(read("fall.csv").starts_with(&format!("{}\n", names.join(","))));
    assert!(columns.iter().all(|column| column["schema:unitText"].is_string()));
    let notes = &description["notes"][0];
    assert_eq!(notes["bodies"][0]["release"]["pitch_deg"], 40.0);
    std::fs::write(sandbox.path("again.ron"), notes["scene"].as_str().unwrap()).unwrap();
    assert_eq!(text(&sandbox, &format!("trajectory again.ron {rows} -")), read("fall.csv"));
}

#[test]
fn a_reader_that_stops_early_is_no_failure() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command(&format!("trajectory {QUICK} --duration 1e6 --samples 10000000 -o -"));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    assert!(BufReader::new(child.stdout.take().unwrap()).lines().next().is_some());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn every_listed_preset_prints_as_a_scene_that_opens() {
    let sandbox = Sandbox::new();
    let list = text(&sandbox, "presets");
    let names: Vec<_> = list.lines().filter_map(|line| line.split(' ').next()).collect();
    assert!(["helix", "cross", "star", "rosette"].iter().all(|name| names.contains(name)));
    for name in names {
        fs::write(sandbox.path("copy.ron"), text(&sandbox, &format!("presets {name}"))).unwrap();
        assert_eq!(
            json(&sandbox, &format!("orbit copy.ron {QUICK}")),
            json(&sandbox, &format!("orbit --preset {name} {QUICK}"))
        );
    }
}

#[test]
fn bad_input_is_refused_by_name_and_leaves_no_file() {
    let sandbox = Sandbox::new();
    let matrix = |changes: &[(usize, usize, f64)]| {
        let entry = |i, j| {
            changes
                .iter()
                .find(|change| (change.0, change.1) == (i, j))
                .map_or(if i == j { 10.0 } else { 0.0 }, |change| change.2)
        };
        json!({ "matrix": (0..6).map(|i| (0..6).map(|j| entry(i, j)).collect::<Vec<_>>()).collect::<Vec<_>>() })
            .to_string()
    };
    let files = [
        ("big.ron", " ".repeat(10_000_001)),
        ("deep.json", format!("{{\"other\": {}", "[".repeat(500_000))),
        ("indefinite.json", matrix(&[(3, 1, 11.0), (1, 3, 11.0)])),
        ("lopsided.json", matrix(&[(3, 1, 1.0)])),
        ("small.csv", "pitch,roll\n1,2\n".into()),
    ];
    files.iter().for_each(|(name, contents)| fs::write(sandbox.path(name), contents).unwrap());
    fs::File::create(sandbox.path("vast.csv")).unwrap().set_len(100_000_001).unwrap();
    for (arguments, cause) in [
        ("orbit --radius 0.3", "touch itself"),
        ("orbit --radius 0.4 --aspect 2", "too tight a bend for aspect 2"),
        ("orbit --radius nan", "not a finite number"),
        ("orbit --pitch inf", "not an angle"),
        ("orbit --ballast -0.3", "-0.2 to 0.2"),
        ("orbit --tank 5", "too small"),
        ("orbit --tank 1,000", "could mean"),
        ("orbit --tank 20 --method boundary-integral", "no walls"),
        ("orbit --preset heliks", "`helix`"),
        ("orbit missing.ron", "cannot read the scene"),
        ("orbit big.ron", "10 MB limit"),
        ("orbit --matrix big.ron", "1 MB limit"),
        ("orbit --matrix deep.json", "deep.json:1"),
        ("orbit --matrix indefinite.json", "not positive definite"),
        ("orbit --matrix lopsided.json", "not symmetric"),
        ("orbit --pinch 0.7", "0 to 0.6"),
        ("orbit --radius 0.35 --pinch 0.5", "too strong for radius"),
        ("orbit --radius 0.4 --pinch 0.6 --tank 20", "too narrow a gap"),
        ("orbit --weight-at 0 -2 0", "-1 to 1"),
        ("orbit --vessel cylinder:30x500", "48 to"),
        ("orbit --vessel jar", "not a vessel"),
        ("orbit --liquid treacle", "glycerol"),
        ("orbit --measured small.csv", "degrees or radians"),
        ("orbit --measured vast.csv", "100 MB limit"),
        ("trajectory --duration 1 --samples 10000001 -o new.csv", "10 million"),
        ("trajectory --duration -1 --samples 5 -o new.csv", "duration"),
        ("trajectory --duration 1 --samples 5 -o small.csv", "--force"),
        ("trajectory --duration 1 --samples 5 -o nowhere/new.csv", "does not exist"),
        ("export -o new.mp4 --size 7682x4320", "7680x4320"),
        ("export -o new.mp4 --fps 241", "240"),
        ("export -o new.mp4 --seconds 3601", "one hour"),
        ("figures -o new --only nothing", "portrait"),
        ("resistence", "diskfall resistance"),
    ] {
        fail(&mut sandbox.command(arguments), 2, cause);
    }
    assert_eq!(sandbox.files().len(), files.len() + 1);
}

#[test]
fn the_first_releases_output_fields_are_all_there() {
    let sandbox = Sandbox::new();
    let orbit = "centre_pitch_deg couplings fall_per_period handedness helix_period kind measured period pitch_deg \
                 remarks roll_deg turn_per_period_deg yaw_deg";
    let resistance = "amplitudes aspect curvature error_estimate matrix method pitch_deg quality radius remarks \
                      roll_deg seconds source tank yaw_deg";
    for (command, fields) in [("orbit", orbit), ("resistance", resistance)] {
        let report = json(&sandbox, &format!("{command} {QUICK}"));
        assert!(fields.split(' ').all(|field| report.get(field).is_some()), "{report}");
    }
}

#[test]
fn a_pinch_gives_a_helix_or_a_glide_and_any_matrix_is_taken() {
    let sandbox = Sandbox::new();
    let orbit = |flags: &str| json(&sandbox, &format!("orbit {QUICK} {flags}"));
    let (plain, mild) = (orbit(""), orbit("--pinch 0.05"));
    assert!(plain["fate"] == "periodic" && plain["kind"] == "flutterer" && mild["kind"].is_null());
    assert!(mild["fate"] == "helix" && mild["steady_states"].as_array().unwrap().len() == 6);
    assert!(orbit("--pinch 0.6")["fate"] == "glide" && orbit("--weight-at 0 0 -0.1")["fate"] == "straight");

    let row = |i: usize| (0..6).map(move |j| if i == j { 10.0 } else { f64::from(i + j == 7 && i * j == 10) });
    let propeller: Vec<Vec<f64>> = (0..6).map(|i| row(i).collect()).collect();
    fs::write(sandbox.path("propeller.json"), json!(propeller).to_string()).unwrap();
    let spinning = orbit("--matrix propeller.json --pitch 0 --roll 0");
    assert!(spinning["fate"] == "helix" && spinning["handedness"] == "left", "{spinning}");
}

#[test]
fn a_light_disk_rises_to_the_surface_of_its_jar_and_a_tank_is_soon_left() {
    let sandbox = Sandbox::new();
    let flags = "--diameter 20 --plastic acrylic --liquid glycerol --vessel cylinder:100x500";
    let jar = json(&sandbox, &format!("orbit {QUICK} {flags}"));
    assert!(jar["vessel"]["touches"] == "surface" && jar["fall_per_period"].as_f64().unwrap() < 0.0);
    assert!(jar["remarks"][0].as_str().unwrap().contains("walls would slow"), "{jar}");
    let tank = json(&sandbox, "orbit --tank 6 --quality draft");
    assert!(tank["remarks"].to_string().contains("leaves the tank"), "{tank}");
}

#[test]
fn measured_runs_get_their_orbits_and_misfits() {
    let sandbox = Sandbox::new();
    text(&sandbox, &format!("trajectory {QUICK} --pitch 130 --roll 90 --duration 600 --samples 50 -o run.csv"));
    let run = &json(&sandbox, &format!("orbit {QUICK} --measured run.csv"))["measured"][0];
    assert_near(&run["best_orbit"]["pitch_deg"], 130.0, 1e-3);
    assert!(run["points"] == 50 && run["misfit_deg"].as_f64().unwrap() < 0.05, "{run}");
}

#[test]
fn a_figure_comes_as_svg_png_and_csv_and_is_not_replaced_unasked() {
    let sandbox = Sandbox::new();
    let arguments =
        "figures -o out --quality draft --only portrait --only trajectories --only helices --only curvature";
    let findings = text(&sandbox, arguments);
    assert!(
        findings.contains("pitch 0.42") && findings.contains("Rc^2.00") && findings.contains("C12 as Rc^-3.00"),
        "{findings}"
    );
    let read = |kind: &str| fs::read(sandbox.path(&format!("out/portrait.{kind}"))).unwrap();
    assert!(
        read("svg").starts_with(b"<svg")
            && read("png").starts_with(b"\x89PNG")
            && read("csv").starts_with(b"orbit,t,pitch_deg")
    );
    assert_eq!(fs::read_dir(sandbox.path("out")).unwrap().count(), 12);
    fail(&mut sandbox.command(arguments), 2, "--force");
}

#[test]
fn the_vtu_file_holds_flows_that_stick_to_the_disk_and_fade_away_from_it() {
    let sandbox = Sandbox::new();
    text(&sandbox, "resistance --radius inf --quality draft --vtu flow.vtu");
    let file = fs::read_to_string(sandbox.path("flow.vtu")).unwrap();
    let array = |name: &str| {
        file.split(&format!("Name=\"{name}\""))
            .nth(1)
            .unwrap()
            .lines()
            .nth(1)
            .unwrap()
            .split_whitespace()
            .map(|x| x.parse().unwrap())
            .collect::<Vec<f64>>()
    };
    let (positions, velocities) = (array("position"), array("velocity_U3"));
    let upward = |wanted: fn(f64, f64) -> bool| -> Vec<f64> {
        positions
            .chunks(3)
            .zip(velocities.chunks(3))
            .filter(|(at, _)| wanted(at[0].hypot(at[1]), at[2].abs()))
            .map(|(_, u)| u[2])
            .collect()
    };
    let (on_disk, far) = (upward(|r, z| r < 0.999 && z < 1e-9), upward(|r, z| r.hypot(z) > 4.0));
    assert!(on_disk.len() > 100 && on_disk.iter().all(|u| (u - 1.0).abs() < 1e-3));
    assert!(far.len() > 100 && far.iter().all(|u| (0.05..0.35).contains(u)));
}
