//! Programs written against the releases ac0dd44 and 07e94df. They must go on building and running unchanged.

use std::panic::{RefUnwindSafe, UnwindSafe};

use diskfall::{
    Amplitudes, Error, Fate, Handedness, Kind, Method, Mobility, Pose, Progress, Quality, Release, Resistance, Result,
    Settings, Shape, Solution, Stability, SteadyState, Trajectory, run_command_line, solve,
};
use serde_json::json;

fn is_plain_value<T: Copy + PartialEq + std::fmt::Debug + Send + Sync>(_: T) {}

fn can_be_shared<T: Clone + std::fmt::Debug + Send + Sync + UnwindSafe + RefUnwindSafe>(_: &T) {}

fn quick_settings() -> Settings {
    let mut settings = Settings::default();
    (settings.method, settings.quality) = (Method::BoundaryIntegral, Quality::Standard);
    (settings.amplitudes, settings.tank) = (Amplitudes::Energy, None);
    settings
}

#[test]
fn a_shape_is_solved_and_dropped() -> Result<()> {
    let (shape, progress) = (Shape::round(0.5)?, Progress::default());
    assert!(shape == Shape::new(shape.radius(), shape.aspect())? && progress.fraction() == 0.0);
    let Solution { resistance, error_estimate, .. } = solve(shape, quick_settings(), &progress)?;
    assert!(Resistance::from_rows(resistance.rows())?.error_against(&resistance) < error_estimate);
    assert!(resistance.couplings().iter().all(|&coupling| coupling > 0.0));

    let mobility = Mobility::new(&resistance, 0.0)?;
    assert!(mobility.centre_pitch_deg().is_some() && mobility.helix_period().is_some());
    let release = Release { yaw_deg: 0.0, pitch_deg: 72.0, roll_deg: 72.0 };
    let trajectory = Trajectory::new(mobility, release);
    let pose: Pose = trajectory.at(trajectory.period().unwrap());
    assert!(
        (pose.position()[2] + trajectory.fall_per_period().unwrap()).abs() < 1e-9 && pose.quaternion()[0].abs() < 1.0
    );
    assert!((trajectory.angles(&pose).yaw_deg - trajectory.turn_per_period_deg().unwrap()).abs() < 1e-6);

    // Both matches are exhaustive, as a user's may be.
    let spirals = match mobility.kind() {
        Kind::Flutterer => true,
        Kind::Settler | Kind::Drifter => false,
    };
    let is_clockwise = trajectory.handedness().map(|hand| match hand {
        Handedness::Right => true,
        Handedness::Left => false,
    });
    assert!(spirals && is_clockwise == Some(true));
    is_plain_value((shape, mobility, resistance, quick_settings(), pose, release));
    is_plain_value((Quality::Draft, Quality::Fine, Method::Augmented, Method::Plain, Amplitudes::Jumps));
    can_be_shared(&(trajectory, progress));
    Ok(())
}

#[test]
fn errors_can_be_told_apart() {
    let _: fn() -> std::process::ExitCode = run_command_line;
    assert!(matches!(Shape::round(0.1), Err(Error::Input(_))) && Error::Failed("why".into()).to_string() == "why");
    let progress = Progress::default();
    progress.cancel();
    assert_eq!(solve(Shape::round(0.5).unwrap(), quick_settings(), &progress), Err(Error::Cancelled));
}

#[test]
fn a_pinched_disk_of_release_07e94df_finds_its_steady_tilts() -> Result<()> {
    let shape = Shape::pinched(0.5, 1.0, 0.3)?;
    assert_eq!((shape.radius(), shape.aspect(), shape.pinch()), (0.5, 1.0, 0.3));
    let resistance = solve(shape, quick_settings(), &Progress::default())?.resistance;
    let mobility = Mobility::with_weight_at(&resistance, [0.0; 3])?;
    assert!(!mobility.has_two_mirrors());

    let states: Vec<SteadyState> = mobility.steady_states();
    let helices: Vec<_> = states.iter().filter(|state| state.stability == Stability::Stable).collect();
    let [&SteadyState { up, spin, .. }, twin] = helices[..] else { panic!("{states:?}") };
    assert!(spin != 0.0 && (spin / twin.spin + 1.0).abs() < 1e-9 && (up[0] + twin.up[0]).abs() < 1e-9);

    let release = Release { yaw_deg: 0.0, pitch_deg: 72.0, roll_deg: 72.0 };
    let trajectory = Trajectory::new(mobility, release);
    assert_eq!((trajectory.fate(), trajectory.given_up_before(5000.0)), (Fate::Helix, None));
    assert!((trajectory.at(5000.0).position()[2] + 484.0048).abs() < 1e-3);
    let ballasted = Mobility::with_weight_at(&resistance, [0.02, -0.01, -0.01])?;
    let ballasted = Trajectory::new(ballasted, Release { yaw_deg: 20.0, pitch_deg: 50.0, roll_deg: 130.0 });
    assert!((ballasted.at(3000.0).position()[2] + 281.1857).abs() < 1e-3);

    let fates = [Fate::Periodic, Fate::Helix, Fate::Glide, Fate::Straight];
    let stabilities = [Stability::Stable, Stability::Unstable, Stability::Saddle, Stability::Neutral];
    assert_eq!(
        json!([fates, stabilities]),
        json!([["periodic", "helix", "glide", "straight"], ["stable", "unstable", "saddle", "neutral"]])
    );
    assert_eq!(json!(helices[0]), json!({ "up": up, "spin": spin, "stability": "stable" }));
    assert_eq!(serde_json::from_value::<Shape>(json!({ "radius": 0.5, "aspect": 1.0, "pinch": 0.3 })).unwrap(), shape);
    is_plain_value((fates, stabilities, states[0]));
    Ok(())
}
