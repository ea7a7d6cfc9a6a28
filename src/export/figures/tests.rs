//! The figures that are slow to make in full. `tests/command_line.rs` makes the others.

use super::torques::Case;
use super::*;
use crate::stokes::{Quality, validation};

/// C12 and C21 of the paper's disk in its tank of side 160, computed independently.
const COUPLINGS_IN_TANK: [f64; 2] = [0.1549, 1.6359];

fn drafted(make: impl FnOnce(&Context) -> Result<Made>) -> Made {
    let settings = Settings { quality: Quality::Draft, ..Settings::default() };
    make(&Context { settings, cache: &Cache::default(), progress: Progress::default() }).unwrap()
}

/// The numbers under a heading, in the rows that begin with `start` and have one.
fn column(made: &Made, start: &str, heading: &str) -> Vec<f64> {
    let mut lines = made.csv.lines();
    let place = lines.next().unwrap().split(',').position(|name| name == heading).unwrap();
    lines.filter(|line| line.starts_with(start)).filter_map(|line| line.split(',').nth(place)?.parse().ok()).collect()
}

fn assert_shows(made: &Made, words: &[&str]) {
    assert!(words.iter().all(|word| made.svg.contains(word)) && !made.svg.contains("NaN"), "{}", made.svg);
    assert!(crate::export::raster::to_png(&made.svg).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn the_torques_upset_a_pitch_and_restore_a_roll_as_the_sine_of_the_angle() {
    let cases = [Case { tank: 0, yaw: 0, axis: 0, angle: 60.0 }, Case { tank: 0, yaw: 1, axis: 1, angle: 150.0 }];
    let made = drafted(|context| torques::of_cases(context, &cases));
    let [c12, c21] = COUPLINGS_IN_TANK;
    for (start, expected) in [("160,0,pitch,60,", c12 * 0.75_f64.sqrt()), ("160,22.5,roll,150,", -0.5 * c21)] {
        for heading in ["torque", "torque_from_upright_matrix"] {
            assert!((column(&made, start, heading)[0] / expected - 1.0).abs() < 0.01, "{}", made.csv);
        }
    }
    assert!(made.findings[0].starts_with("rolling torque peaks at -1.63"), "{:?}", made.findings);
    assert!(made.findings[1].starts_with("pitching torque peaks at 0.15"), "{:?}", made.findings);
    assert_shows(&made, &["pitching torque", "rolling torque", "side 320"]);
}

#[test]
fn a_tank_twice_as_wide_adds_half_the_drag_and_leaves_the_orbit_alone() {
    let made = drafted(tanks::make);
    let unbounded = crate::reference::round_disk(16.0).matrix().diagonal().xyz().norm();
    let [narrow, wide] = ["160,16,", "320,16,"].map(|start| column(&made, start, "norm_K")[0] / unbounded - 1.0);
    // Carried on to an infinite tank, they leave the draft's own error.
    assert!((0.0085..0.0092).contains(&(narrow - wide)) && (2.0 * wide - narrow).abs() < 3e-3, "{narrow} {wide}");
    for start in ["160,0.5,", "320,0.5,"] {
        // Six cycles of the reference orbit from pitch and roll 72°.
        let end = *column(&made, start, "t").last().unwrap();
        assert!((end / (6.0 * 703.96) - 1.0).abs() < 0.005, "{end}");
        assert!((column(&made, start, "roll_deg").last().unwrap() - 72.0).abs() < 0.01);
    }
    let flat = crate::reference::round_disk(f64::INFINITY).matrix().diagonal().xyz().norm();
    let percent = 100.0 * (column(&made, "320,16,", "norm_K")[0] / flat - 1.0);
    assert!(
        made.findings[1].starts_with(&format!("side 320: at Rc = 16, ‖K‖ is {percent:+.2}%")),
        "{:?}",
        made.findings
    );
    assert_shows(&made, &["‖K‖", "‖Ω‖", "Its orbit"]);
}

#[test]
fn the_convergence_figure_gives_the_rates_of_the_errors_that_it_lists() {
    let made = convergence::of_studies(&validation::STUDIES);
    for (form, finding) in ["plain", "energy", "jumps"].into_iter().zip(&made.findings) {
        let elements = column(&made, form, "elements");
        assert_eq!(elements, [3456.0, 11_664.0, 27_648.0]);
        let [drag, torque] = ["drag_error", "torque_error"].map(|heading| {
            let cell_sizes = elements.iter().map(|count| count.cbrt().recip());
            crate::power_law::power_law(cell_sizes.zip(column(&made, form, heading))).exponent
        });
        assert_eq!(*finding, format!("{form}: rates {drag:.2} for the drag and {torque:.2} for the torque"));
        assert_shows(&made, &[&format!("{form}: rate {drag:.1}"), &format!("{form}: rate {torque:.1}")]);
    }
}
