use nalgebra::{Vector2, Vector3};

use super::fem::{Resolution, UnitFlows};
use super::*;
use crate::error::Error;
use crate::reference;

fn solved(shape: Shape, settings: Settings) -> Solution {
    solve(shape, settings, &Progress::default()).unwrap()
}

fn at(quality: Quality) -> Settings {
    Settings { quality, ..Settings::default() }
}

fn by(method: Method) -> Settings {
    Settings { method, ..Settings::default() }
}

fn papers_disk() -> Shape {
    Shape::round(0.5).unwrap()
}

/// Checks the error against its bound and against the solver's own estimate, and returns the matrix.
fn assert_within(bound: f64, shape: Shape, settings: Settings, exact: &Resistance) -> Resistance {
    let Solution { resistance, error_estimate } = solved(shape, settings);
    let error = resistance.error_against(exact);
    assert!(
        error <= bound && error <= 2.0 * error_estimate,
        "{shape:?} {settings:?}: error {error:e}, estimate {error_estimate:e}"
    );
    resistance
}

/// The same for finite elements in unbounded fluid, whose estimate is the error itself.
fn assert_known_error(bound: f64, shape: Shape, settings: Settings, exact: &Resistance) -> Resistance {
    let Solution { resistance, error_estimate } = solved(shape, settings);
    let error = resistance.error_against(exact);
    assert!(
        error <= bound && (1.0..1.05).contains(&(error_estimate / error)),
        "{shape:?} {settings:?}: error {error:e}, estimate {error_estimate:e}"
    );
    resistance
}

#[test]
fn the_boundary_integral_matches_every_reference_row() {
    for (shape, exact) in reference::resistances() {
        let found = solved(shape, by(Method::BoundaryIntegral)).resistance;
        assert!(found.error_against(&exact) < 1e-7, "{shape:?}");
        assert!((found.couplings()[0] - exact.couplings()[0]).abs() <= 1e-5 * exact.couplings()[0].abs(), "{shape:?}");
    }
}

#[test]
fn the_boundary_integral_has_converged_between_the_rows_too() {
    for radius in [0.36, 0.38, 0.42, 0.45, 0.48] {
        let shape = Shape::round(radius).unwrap();
        let fine = solved(shape, Settings { quality: Quality::Fine, ..by(Method::BoundaryIntegral) }).resistance;
        assert_within(1e-7, shape, by(Method::BoundaryIntegral), &fine);
    }
}

#[test]
fn draft_and_standard_meet_their_bounds_on_every_reference_row() {
    for (shape, exact) in reference::resistances() {
        let draft = assert_known_error(1e-2, shape, at(Quality::Draft), &exact);
        let standard = assert_known_error(1e-3, shape, at(Quality::Standard), &exact);
        if shape.aspect() == 1.0 {
            // What the released versions reached, which a quicker solver must not give up.
            assert!(draft.error_against(&exact) < 1.2e-3 && standard.error_against(&exact) < 6.6e-5, "{shape:?}");
        }
        if shape.radius() <= 0.525 {
            assert!((0..2).all(|k| (standard.couplings()[k] / exact.couplings()[k] - 1.0).abs() < 0.02), "{shape:?}");
        }
    }
}

#[test]
fn fine_meets_its_bound_from_the_tightest_bend_to_flat() {
    for radius in [0.35, 0.7, f64::INFINITY] {
        let exact = reference::round_disk(radius);
        let fine = assert_known_error(1e-4, Shape::round(radius).unwrap(), at(Quality::Fine), &exact);
        assert!(fine.error_against(&exact) < 1.4e-5, "{radius}");
    }
}

#[test]
fn quadrature_does_not_limit_the_fine_matrix() {
    let (problem, fine) =
        (DiskProblem::upright(Shape::round(2.0).unwrap(), at(Quality::Fine)), Resolution::of(Quality::Fine));
    let [usual, richer] = [fine, Resolution { extra_points: fine.extra_points + 2, ..fine }]
        .map(|resolution| UnitFlows::solve(&problem, resolution, &Progress::default()).unwrap().resistance);
    assert!(usual.error_against(&richer) < 3e-6);
}

#[test]
fn the_two_solvers_agree_on_shapes_that_no_table_lists() {
    for (radius, aspect) in [(0.35, 0.5), (0.495, 2.0), (0.43, 1.37), (2.9, 0.61)] {
        let shape = Shape::new(radius, aspect).unwrap();
        assert_within(1e-3, shape, Settings::default(), &solved(shape, by(Method::BoundaryIntegral)).resistance);
    }
}

#[test]
fn plain_elements_on_the_same_mesh_are_at_least_ten_times_worse() {
    let exact = reference::round_disk(0.5);
    let error = |method| assert_known_error(0.1, papers_disk(), by(method), &exact).error_against(&exact);
    assert!(error(Method::Plain) > 10.0 * error(Method::Augmented));
}

#[test]
fn the_papers_way_of_fixing_the_amplitudes_meets_the_same_bound() {
    assert_known_error(
        1e-3,
        papers_disk(),
        Settings { amplitudes: Amplitudes::Jumps, ..Settings::default() },
        &reference::round_disk(0.5),
    );
}

#[test]
fn fifty_curvatures_give_matrices_that_vary_smoothly() {
    let draft = |k: u8| {
        let shape = Shape::round(Shape::TIGHTEST_RADIUS / (f64::from(k) / 49.0)).unwrap();
        let found = UnitFlows::solve(
            &DiskProblem::upright(shape, at(Quality::Draft)),
            Resolution::of(Quality::Draft),
            &Progress::default(),
        );
        found.unwrap().resistance.matrix() - solved(shape, by(Method::BoundaryIntegral)).resistance.matrix()
    };
    // The exact matrix is smooth, so any roughness shows in the error. Symmetry and definiteness are the type's.
    let errors: Vec<_> = (0..50).map(draft).collect();
    for (k, three) in errors.windows(3).enumerate() {
        assert!(
            three[1].amax() < 0.02 && (three[0] - 2.0 * three[1] + three[2]).amax() < 3e-3,
            "step {k}: {}",
            three[0] - 2.0 * three[1] + three[2]
        );
    }
}

#[test]
fn the_papers_tank_is_matched_upright_and_barely_notices_a_tilt() {
    let papers = reference::resistance(&[12.330, 10.398, 13.560, 9.5428, 5.1469, 9.5801], [0.1549, 1.6359]);
    let settings = Settings { tank: Some(160.0), ..Settings::default() };
    assert!(solved(papers_disk(), settings).resistance.error_against(&papers) < 1e-3);

    let tilted = |tilt| DiskProblem {
        shape: papers_disk(),
        settings: Settings { quality: Quality::Draft, ..settings },
        tilt_deg: Some(tilt),
    };
    let [turned, rolled] =
        [[22.5, 0.0, 0.0], [0.0, 40.0, 60.0]].map(|tilt| tilted(tilt).solve(&Progress::default()).unwrap().resistance);
    assert!(turned.error_against(&papers) < 1.5e-3, "{}", turned.matrix());
    assert!(rolled.error_against(&papers) < 3e-3 && rolled.matrix()[(2, 1)].abs() > 1e-3, "{}", rolled.matrix());
}

#[test]
fn in_a_tank_the_second_solve_estimates_the_error() {
    let in_tank = |method, quality| solved(papers_disk(), Settings { quality, tank: Some(160.0), ..by(method) });
    let better = in_tank(Method::Augmented, Quality::Standard).resistance;
    for (method, ratios) in [(Method::Augmented, 1.0..10.0), (Method::Plain, 0.5..2.0)] {
        let Solution { resistance, error_estimate } = in_tank(method, Quality::Draft);
        let ratio = error_estimate / resistance.error_against(&better);
        assert!(ratios.contains(&ratio), "{method:?}: {ratio}");
    }
}

#[test]
fn a_flat_ellipse_in_the_smallest_tank_does_not_depend_on_which_way_it_lies() {
    let diagonal = |aspect| {
        solved(Shape::new(f64::INFINITY, aspect).unwrap(), Settings { tank: Some(6.0), ..Settings::default() })
            .resistance
            .matrix()
            .diagonal()
    };
    let (long, wide) = (diagonal(2.0), diagonal(0.5));
    assert!([1, 0, 2, 4, 3, 5].into_iter().enumerate().all(|(i, j)| (long[i] / wide[j] - 1.0).abs() < 1e-3));
}

#[test]
fn plain_elements_converge_as_the_cell_size_and_augmented_ones_as_its_cube() {
    let [plain, energy, jumps] = &validation::STUDIES[..] else { panic!("there are three forms") };
    // Errors of opposite sign cancel in the paper's form, which puts its rates above the theory's.
    for (study, rates) in [(plain, 0.8..1.1), (energy, 3.0..3.8), (jumps, 3.0..6.5)] {
        assert!(rates.contains(&study.drag_rate) && rates.contains(&study.torque_rate), "{study:?}");
    }
}

#[test]
fn augmentation_gains_more_than_two_orders_on_the_finest_mesh() {
    let finest = |form: usize| validation::STUDIES[form].meshes.last().unwrap();
    for augmented in [finest(1), finest(2)] {
        assert!(augmented.drag_error < 2.5e-3 * finest(0).drag_error, "{augmented:?}");
        assert!(augmented.torque_error < 2.5e-3 * finest(0).torque_error, "{augmented:?}");
    }
    // In this box the paper's form is the better, which also shows that it is not the default in disguise.
    assert!(finest(2).drag_error < 0.5 * finest(1).drag_error);
}

#[test]
fn one_thread_gives_the_same_digits_as_several() {
    let on = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| solved(papers_disk(), at(Quality::Draft)))
    };
    assert_eq!(on(1), on(3));
}

#[test]
fn a_solve_that_is_cancelled_or_does_not_converge_is_an_error() {
    let cancelled = Progress::default();
    cancelled.cancel();
    assert_eq!(solve(papers_disk(), Settings::default(), &cancelled), Err(Error::Cancelled));
    let unreachable = Resolution { order: 2, tolerance: -1.0, ..Resolution::of(Quality::Draft) };
    let failure =
        UnitFlows::solve(&DiskProblem::upright(papers_disk(), Settings::default()), unreachable, &Progress::default())
            .err();
    assert!(matches!(failure, Some(Error::Failed(message)) if message.contains("did not converge")));
}

#[test]
fn the_flat_disks_fields_are_the_exact_ones() {
    let progress = Progress::default();
    let flows = UnitFlows::solve(
        &DiskProblem::upright(Shape::FLAT, Settings::default()),
        Resolution::of(Quality::Standard),
        &progress,
    )
    .unwrap();
    let mut random = fastrand::Rng::with_seed(8);
    let mut offset = |size: f64| Vector3::from_fn(|_, _| size * (2.0 * random.f64() - 1.0));
    let points: Vec<_> = (0..3000)
        .map(|k| if k % 2 == 0 { offset(4.0) } else { offset(1.0).xy().normalize().push(0.0) + offset(0.1) })
        .collect();
    for (point, found) in points.iter().zip(flows.flows_at(&points, &progress).unwrap()) {
        for motion in 0..6 {
            let miss = found.unwrap().column(motion) - flat_disk::flow(motion, *point);
            assert!(
                miss.xyz().norm() < 0.01 && miss.w.abs() < 0.1 * (1.0 + flat_disk::flow(motion, *point).w.abs()),
                "{motion} at {point}: {miss}"
            );
        }
    }

    let rule: Vec<_> = crate::quadrature::gauss(60)
        .into_iter()
        .flat_map(|ring| (0..12).map(move |k| (ring, 0.26 + f64::from(k) * std::f64::consts::FRAC_PI_6)))
        .collect();
    let sheet: Vec<_> = rule.iter().map(|((r, _), angle)| 0.95 * r * Vector2::new(angle.cos(), angle.sin())).collect();
    let tractions = flows.tractions_at(&sheet, &progress).unwrap();
    let inner_drag: f64 = rule
        .iter()
        .zip(tractions)
        .map(|(((r, weight), _), traction)| -traction[(2, 2)] * 0.95 * 0.95 * r * weight * std::f64::consts::FRAC_PI_6)
        .sum();
    let outer_share = 1.0 - inner_drag / flows.resistance.rows()[2][2];
    assert!((outer_share - (1.0_f64 - 0.95 * 0.95).sqrt()).abs() < 0.005, "{outer_share}");
    // Near the rim the broadside pressure is (4/π)/√(2ρ).
    assert!(
        (flows.amplitudes_at(2.0)[(2, 2)] + 2.0 * std::f64::consts::SQRT_2 / std::f64::consts::PI).abs() < 0.005,
        "{}",
        flows.amplitudes_at(2.0)
    );
}

#[test]
fn both_solvers_match_the_pinched_references_and_know_their_error() {
    let cases = [
        (Method::BoundaryIntegral, Quality::Draft, 2e-3, 1),
        (Method::BoundaryIntegral, Quality::Standard, 2e-5, 1),
        (Method::Augmented, Quality::Draft, 1e-2, 1),
        (Method::Augmented, Quality::Standard, 1e-3, 3),
    ];
    for (method, quality, bound, every) in cases {
        for (shape, reference) in crate::reference::pinched_resistances().into_iter().skip(every - 1).step_by(every) {
            let solution =
                solve(shape, Settings { method, quality, ..Settings::default() }, &Progress::default()).unwrap();
            let error = solution.resistance.error_against(&reference);
            println!("{method:?} {quality:?} {shape:?}: {error:e} {:e}", solution.error_estimate);
            // The strongest pinch's reference is itself good to 1e-5 only.
            assert!(
                error < bound && error < 2.0 * solution.error_estimate + 1e-5,
                "{method:?} {quality:?} {shape:?}: {error}"
            );
            let mut pairs = solution.resistance.all_couplings().zip(reference.all_couplings());
            assert!(pairs.all(|(found, exact)| (found == 0.0) == (exact == 0.0)));
        }
    }
}

#[test]
fn the_couplings_of_a_tiny_pinch_are_proportional_to_it() {
    let settings = Settings { method: Method::BoundaryIntegral, ..Settings::default() };
    let per_pinch = |pinch: f64| {
        let solution = solve(Shape::pinched(0.5, 1.0, pinch).unwrap(), settings, &Progress::default()).unwrap();
        solution.resistance.rows()[3][2] / pinch
    };
    assert!([1e-5, 1e-30].iter().all(|&pinch| (per_pinch(pinch) / per_pinch(1e-3) - 1.0).abs() < 1e-4));
}

#[test]
fn a_pinched_disk_tilted_in_a_vast_tank_feels_what_it_does_in_unbounded_fluid() {
    let (shape, reference) = crate::reference::pinched_resistances()[1];
    let settings = Settings { quality: Quality::Draft, tank: Some(2000.0), ..Settings::default() };
    let problem = DiskProblem { shape, settings, tilt_deg: Some([20.0, 35.0, 50.0]) };
    assert!(problem.solve(&Progress::default()).unwrap().resistance.error_against(&reference) < 1e-2);
}
