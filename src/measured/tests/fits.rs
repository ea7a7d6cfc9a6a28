use super::*;

fn fitted(text: &str) -> (Fit, Vec<String>) {
    let (mut fits, remarks) = fits_and_remarks(&inline(text), None);
    (fits.remove(0), remarks)
}

#[test]
fn the_fit_finds_the_orbit_that_made_the_run_in_any_quadrant() {
    let mobility = reference::mobility(0.5);
    for (pitch, roll, folded_pitch) in [(40.0, 90.0, 40.0), (-65.0, -90.0, 65.0), (20.0, -90.0, 160.0)] {
        let trajectory = Trajectory::new(mobility, Release::tilted(pitch, roll));
        let points = (0..40).map(|k| trajectory.angles(&trajectory.at(10.0 * f64::from(k)))).collect();
        let fit = Run { points, ..Run::default() }.fit(&mobility, None, &Progress::default()).unwrap();
        assert!((fit.pitch_deg - folded_pitch).abs() < 0.05 && fit.misfit_deg < 0.02, "{fit:?}");
    }
}

#[test]
fn the_samples_misfit_is_its_noise_and_its_rates_are_the_models() {
    let sample = Measured::read(&Measurements::default()).unwrap();
    assert!(sample.label.contains("synthetic"));
    for run in &sample.runs {
        let fit = run.fit(&reference::mobility(0.525), Some(Units::default()), &Progress::default()).unwrap();
        assert!(
            (0.3..1.5).contains(&fit.misfit_deg) && fit.remarks(run, true).is_empty(),
            "{}: {:?}",
            run.name,
            fit.remarks(run, true)
        );
        let rates = fit.rates.unwrap();
        let (predicted, comparable) = rates.predicted(run, Some(Units::default()));
        assert!(comparable && rates.measured.iter().any(Option::is_some));
        for (measured, predicted) in rates.measured.into_iter().zip(predicted) {
            assert!(
                measured.is_none_or(|(rate, error)| (rate - predicted).abs() < 4.0 * error),
                "{measured:?} {predicted}"
            );
        }
    }
}

#[test]
fn rates_are_measured_from_sparse_times_and_a_backward_run_is_flagged() {
    let mobility = reference::mobility(0.5);
    for (clock, backwards) in [(2.0, false), (-1.0, true)] {
        let rows = rows(55.0, |time, at| format!("{},{},{}", clock * time, at.pitch_deg, at.roll_deg));
        let (fit, remarks) = fitted(&format!("{HEADER}{rows}"));
        let measured = fit.rates.unwrap().measured.map(|rate| rate.unwrap().0 * clock);
        assert!(
            (measured[0] / mobility.pitch_rate() - 1.0).abs() < 1e-3
                && (measured[1] / mobility.roll_rate() - 1.0).abs() < 1e-3
        );
        assert_eq!(remarks.concat().contains("backwards"), backwards);
    }
}

#[test]
fn a_poor_fit_is_remarked_on_with_the_convention_that_would_mend_it() {
    let aircraft = rows(40.0, |time, at| {
        let (roll, pitch, _) = at.lab_from_body().euler_angles();
        format!("{time},{},{}", pitch.to_degrees(), roll.to_degrees())
    });
    assert!(fitted(&format!("{HEADER}{aircraft}")).1.concat().contains("--measured-convention zyx"));

    let drifting: String = (0..60)
        .map(|step| format!("{step},{},{}\n", 40.0 + 0.2 * f64::from(step), 90.0 - 0.1 * f64::from(step)))
        .collect();
    assert!(fitted(&format!("{HEADER}{drifting}")).1.concat().contains("fits poorly"));
    assert_eq!(fitted(&format!("{HEADER}{}", plain_rows(40.0))).1, Vec::<String>::new());
}
