//! A program written against the first release. It must go on building and running unchanged.

use std::panic::{RefUnwindSafe, UnwindSafe};

use diskfall::{
    Amplitudes, Error, Handedness, Kind, Method, Mobility, Pose, Progress, Quality, Release, Resistance, Result,
    Settings, Shape, Solution, Trajectory, run_command_line, solve,
};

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
