//! Real quantities and measured tables, from the command line.

mod support;

use std::fs;

use serde_json::Value;
use support::{Sandbox, fail, succeed};

const ORBIT: &str = "orbit --method boundary-integral";

/// Standard output and standard error. Each flag's value may hold spaces.
fn orbit(sandbox: &Sandbox, flags: &[&str]) -> (String, String) {
    let output = succeed(sandbox.command(ORBIT).args(flags));
    (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

fn json(sandbox: &Sandbox, flags: &str) -> Value {
    serde_json::from_slice(&succeed(&mut sandbox.command(&format!("{ORBIT} --json {flags}"))).stdout).unwrap()
}

fn rolling_over_predicted(report: &Value) -> f64 {
    let rolling = &report["measured"][0]["rates"]["rolling"];
    rolling["measured"].as_f64().unwrap() / rolling["predicted"].as_f64().unwrap()
}

#[test]
fn an_experiment_is_the_same_however_its_quantities_are_typed() {
    let sandbox = Sandbox::new();
    let plain =
        "--diameter 20 --thickness 0.5 --plastic acrylic --liquid glycerol --vessel cylinder:300x500 --pitch 60";
    let (expected, _) = orbit(&sandbox, &plain.split(' ').collect::<Vec<_>>());
    let sizes = ["--diameter=2CM", "--thickness=500 µm", "--vessel=Jar 30 x 50 cm", "--pitch=60 degrees"];
    for materials in [
        &["--plastic=Perspex", "--liquid=Glycerine", "--quality=Standard", "--preset=Spiral"][..],
        &["--body-density=1.19 g/cm³", "--liquid-density=1261", "--viscosity=1410 cP"],
        &["--plastic=PMMA", "--liquid=water", "--liquid-density=1.261g/ml", "--viscosity=1.41 Pa·s"],
        &["--plastic=pmma", "--liquid=100% glycerin", "--temperature=68F"],
    ] {
        assert_eq!(orbit(&sandbox, &[&sizes, materials].concat()).0, expected, "{materials:?}");
    }
    assert!(sandbox.files().is_empty());
}

#[test]
fn what_is_assumed_or_doubtful_about_an_experiment_is_said() {
    let sandbox = Sandbox::new();
    for (flags, expected) in [
        (&["--liquid", "glycerol 8.5%"][..], "8.5% by weight in water at 20 °C has 1018 kg/m³ and 0.00125 Pa·s"),
        (&["--liquid", "glycerol", "--temperature", "25"], "at 25 °C has 1258 kg/m³ and 0.906 Pa·s"),
        (&["--vessel", "30x50cm"], "taken to be a box"),
        (&["--diameter", "2cm", "--thickness", "3mm"], "too thick to be called thin"),
        (&["--liquid-density", "1.26"], "1.26g/cm3"),
    ] {
        let (_, messages) = orbit(&sandbox, flags);
        assert!(messages.contains(expected), "{flags:?}: {messages}");
    }
    assert!(json(&sandbox, "--thickness 3mm")["remarks"].to_string().contains("too thick"));
    for (flags, cause) in [
        ("--diameter 2kg", "not a length"),
        ("--radius 6mm", "in disk radii"),
        ("--viscosity 3Pa", "not a viscosity"),
        ("--viscosity -1", "outside its limits"),
        ("--temperature 30", "only glycerol and water"),
        ("--liquid glycerol --temperature 298", "0 to 100 °C"),
        ("--plastic wood", "--body-density"),
    ] {
        fail(&mut sandbox.command(&format!("{ORBIT} {flags}")), 2, cause);
    }
}

#[test]
fn the_programs_own_trajectory_reads_back_to_the_predicted_rates_in_any_units() {
    let sandbox = Sandbox::new();
    for units in ["", "--diameter 24", "--liquid golden-syrup --plastic PTFE", "--liquid glycerol --plastic PP"] {
        let write =
            format!("trajectory --method boundary-integral --duration 2000 --samples 300 --force -o own.csv {units}");
        succeed(&mut sandbox.command(&write));
        let report = json(&sandbox, &format!("--measured own.csv {units}"));
        assert!((rolling_over_predicted(&report) - 1.0).abs() < 1e-4, "{units}: {report}");
        assert_eq!(report["measured"][0]["time_unit"], "model");
        assert_eq!(report["remarks"], serde_json::json!([]), "{units}");
    }
}

#[test]
fn a_wrong_unit_of_time_is_shown_remarked_on_and_corrected_by_flag_or_scene() {
    let sandbox = Sandbox::new();
    let table = "t,pitch,roll\n0,55.00,90.00\n64647,57.30,41.85\n129295,62.20,19.10\n711122,62.14,160.73\n";
    fs::write(sandbox.path("run.csv"), table).unwrap();
    let (_, messages) = orbit(&sandbox, &["--diameter=24", "--measured=run.csv"]);
    assert!(messages.contains("the run lasts 711122") && messages.contains("--measured-time-unit ms"), "{messages}");

    fs::write(sandbox.path("run.ron"), r#"(units: (), measured: (file: "run.csv", time_unit: "ms", up: z))"#).unwrap();
    for flags in ["--diameter 24 --measured run.csv --measured-time-unit ms", "run.ron"] {
        let report = json(&sandbox, flags);
        assert!((rolling_over_predicted(&report) - 1.0).abs() < 0.01, "{report}");
        assert_eq!(report["measured_table"]["time"], "milliseconds (as asked); the run lasts 711 s (11.9 min)");
    }
    fail(&mut sandbox.command(&format!("{ORBIT} run.ron --measured-time-unit cm")), 2, "no unit of time");
    fail(&mut sandbox.command(&format!("{ORBIT} run.ron --measured-up Y")), 2, "has no yaw");
}
