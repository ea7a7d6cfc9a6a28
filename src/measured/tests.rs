use super::table::parse;
use super::*;
use crate::motion::Trajectory;
use crate::progress::Progress;
use crate::reference;
use crate::scene::measurements::AngleUnit;

const CLEAN: &str = "run,time,pitch,roll\na,0,20.5,170\na,1,-21.25,150\nb,0,70,95.125\n";

#[test]
fn tables_as_spreadsheets_save_them_read_as_the_clean_one() {
    let clean = parse(CLEAN, "clean", None).unwrap().unwrap();
    assert_eq!((clean.len(), clean[0].points[1]), (2, Release::tilted(-21.25, 150.0)));
    for variant in [
        CLEAN.replace(',', ";").replace('.', ","),
        CLEAN.replace(',', "\t").replace("pitch", "PITCH [°]"),
        CLEAN.replace(',', " , ").replace('\n', "\n\n,,,\n"),
        CLEAN.replace("20.5", "\"20,5\"").replace('-', "−"),
        CLEAN.replace("\na,0", "\n,s,deg,deg\na,0"),
        CLEAN.replace("\na,1", "\na,0.5,,\n,1"),
        format!("sep=,\nPitch, roll and time of the second disk\n\n{CLEAN}"),
        "Roll (deg),Pitch rate,Pitch (deg),t,Trial\n150,9,-21.25,1,a\n95.125,9,70,0,b\n170,9,20.5,0,a\n".to_owned(),
    ] {
        assert_eq!(parse(&variant, "variant", None).unwrap().unwrap(), clean, "{variant}");
    }
}

#[test]
fn small_angles_without_a_unit_are_not_guessed() {
    let pitch = |text: &str, unit| parse(text, "file", unit).unwrap().map(|runs| runs[0].points[0].pitch_deg.round());
    assert_eq!(pitch("pitch,roll\n1,2\n", None), None);
    assert_eq!(pitch("pitch,roll\n1,2\n", Some(AngleUnit::Radians)), Some(57.0));
    assert_eq!(pitch("pitch_rad,roll_rad\n1,2\n", None), Some(57.0));
    assert_eq!(pitch("pitch,roll\n1°,2°\n", None), Some(1.0));
}

#[test]
fn a_bad_table_is_refused_with_its_line() {
    for (text, expected) in [
        ("title\npitch,roll\n30,40\n\n\n3O,40\n", "runs.csv:6: pitch '3O'"),
        ("pitch,roll\n30,5,40,5\n", "runs.csv:2: the row has more cells"),
        ("x,y\n1,2\n", "runs.csv: no header"),
        ("pitch,roll\n", "runs.csv has no rows"),
    ] {
        let message = parse(text, "runs.csv", None).unwrap_err().to_string();
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn the_fit_finds_the_orbit_that_made_the_run_in_any_quadrant() {
    let mobility = reference::mobility(0.5);
    for (pitch, roll, folded_pitch) in [(40.0, 90.0, 40.0), (-65.0, -90.0, 65.0), (20.0, -90.0, 160.0)] {
        let trajectory = Trajectory::new(mobility, Release::tilted(pitch, roll));
        let run = Run {
            name: "exact".into(),
            points: (0..40).map(|k| trajectory.angles(&trajectory.at(10.0 * f64::from(k)))).collect(),
        };
        let fit = run.fit(&mobility, &Progress::default()).unwrap();
        assert!(
            (fit.pitch_deg - folded_pitch).abs() < 0.05 && fit.misfit_deg < 0.02,
            "{} {}",
            fit.pitch_deg,
            fit.misfit_deg
        );
    }
}

#[test]
fn the_samples_misfit_is_its_noise() {
    let sample = Measured::read_or_refuse(&Measurements::default()).unwrap();
    assert!(sample.label.contains("synthetic"));
    for run in &sample.runs {
        assert!(
            (0.3..1.5).contains(&run.fit(&reference::mobility(0.525), &Progress::default()).unwrap().misfit_deg),
            "{}",
            run.name
        );
    }
}
