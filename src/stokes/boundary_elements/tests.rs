use std::f64::consts::{FRAC_PI_2, PI, TAU};

use nalgebra::{Matrix6, Rotation3, Vector3, Vector6};

use super::*;
use crate::body::gallery::{cap, cube, ellipsoid, patch, sphere};
use crate::body::{Mobility, Release, Shape};
use crate::motion::{Fate, Handedness, Trajectory};
use crate::surface::Surface;

const SCALE: f64 = 37.0;
const SHIFT: Vector3<f64> = Vector3::new(500.0, -20.0, 71.0);

fn turn() -> Rotation3<f64> {
    Rotation3::from_euler_angles(0.7, -1.1, 2.3)
}

/// As a file might have it: turned, enlarged and far from the origin.
fn misplaced(surface: Surface) -> MeshBody {
    in_place(surface.mapped(|point| SCALE * (turn() * point) + SHIFT))
}

fn in_place(surface: Surface) -> MeshBody {
    MeshBody::from_surface(surface, "test".into(), false).unwrap()
}

fn solved(body: &MeshBody, quality: Quality) -> Solution {
    symmetrised(body, solve(body, Budget::of(quality), &Progress::default()).unwrap()).unwrap().0
}

/// The matrix of a misplaced body in its first axes and units, about its first origin.
fn restored(body: &MeshBody, solution: &Solution) -> Matrix6<f64> {
    let back = turn().inverse().into_inner();
    let unit = body.facts().length_unit / SCALE;
    let centre = back * (Vector3::from(body.facts().centre_of_mass) - SHIFT) / SCALE;
    let mut forces = Matrix6::zeros();
    forces.fixed_view_mut::<3, 3>(0, 0).copy_from(&back);
    forces.fixed_view_mut::<3, 3>(3, 3).copy_from(&(unit * back));
    forces.fixed_view_mut::<3, 3>(3, 0).copy_from(&(centre.cross_matrix() * back));
    unit * forces * solution.resistance.matrix() * forces.transpose()
}

/// `exact` is NaN where nothing is known. `slack` is its own error, with that of the triangles.
fn assert_promise(name: &str, surface: Surface, exact: Matrix6<f64>, slack: f64, qualities: &[Quality]) {
    let body = misplaced(surface);
    for &quality in qualities {
        let solution = solved(&body, quality);
        let found = restored(&body, &solution);
        let roots = found.diagonal().map(f64::sqrt);
        let error = (found - exact)
            .component_div(&(roots * roots.transpose()))
            .iter()
            .fold(0.0, |worst, gap| gap.abs().max(worst));
        let (estimate, promised) = (solution.error_estimate, Budget::of(quality).error);
        println!("{name} {quality:?}: error {error:.1e}, estimate {estimate:.1e}");
        assert!(
            error < promised + slack && error < 2.0 * estimate + slack && estimate <= promised,
            "{name} {quality:?}"
        );
    }
}

const USUAL: [Quality; 2] = [Quality::Draft, Quality::Standard];
const ALL: [Quality; 3] = [Quality::Draft, Quality::Standard, Quality::Fine];

fn diagonal(entries: [f64; 6]) -> Matrix6<f64> {
    Matrix6::from_diagonal(&entries.into())
}

/// Oberbeck's and Jeffery's formulas, integrated in ln λ.
fn of_ellipsoid(half_axes: [f64; 3]) -> Matrix6<f64> {
    const STEP: f64 = 0.05;
    let squares = Vector3::from(half_axes).map(|axis| axis * axis);
    let (mut chi, mut alpha) = (0.0, Vector3::zeros());
    for lambda in (-1000..1500).map(|step| (STEP * f64::from(step)).exp()) {
        let weight = STEP * lambda / squares.add_scalar(lambda).product().sqrt();
        chi += weight;
        alpha += squares.map(|square| weight / (square + lambda));
    }
    let moments = squares.component_mul(&alpha);
    let entry = |k: usize| match k {
        0..3 => 16.0 * PI / (chi + moments[k]),
        _ => 16.0 * PI / 3.0 * (squares.sum() - squares[k - 3]) / (moments.sum() - moments[k - 3]),
    };
    Matrix6::from_diagonal(&Vector6::from_fn(|k, _| entry(k)))
}

/// Collins's and Dorrepaal's values. Tilting and its coupling are known for the hemisphere alone.
fn of_cap(angle: f64) -> Matrix6<f64> {
    let sin = angle.sin();
    let across = 6.0 * (angle + sin) - 8.0 / 3.0 * sin * sin * (0.5 * angle).cos().powi(4) / (angle + sin);
    let along = 6.0 * angle + 8.0 * sin + (2.0 * angle).sin();
    let spin = 8.0 * angle - 4.0 * (2.0 * angle).sin() + 16.0 / 3.0 * sin.powi(3);
    let [tilt, coupling] = if angle == FRAC_PI_2 { [16.862_412, 4.518_646] } else { [f64::NAN; 2] };
    let mut exact = diagonal([across, across, along, tilt, tilt, spin]);
    for (place, sign) in [((3, 1), 1.0), ((1, 3), 1.0), ((4, 0), -1.0), ((0, 4), -1.0)] {
        exact[place] = sign * coupling;
    }
    exact
}

#[test]
fn ellipsoids_round_slender_and_flat_keep_the_promise() {
    assert_promise("sphere", sphere(5), of_ellipsoid([1.0; 3]), 1e-5, &ALL);
    for half_axes in [[1.0, 0.6, 0.3], [1.0, 0.08, 0.08], [1.0, 1.0, 0.05]] {
        assert_promise(&format!("{half_axes:?}"), ellipsoid(half_axes), of_ellipsoid(half_axes), 2e-4, &USUAL);
    }
}

#[test]
fn caps_keep_the_promise() {
    for (angle, qualities) in [(FRAC_PI_2, &ALL[..]), (0.6, &USUAL), (2.5, &USUAL)] {
        assert_promise(&format!("cap {angle}"), cap(angle, [400, 120]), of_cap(angle), 1e-4, qualities);
    }
}

#[test]
fn plates_and_a_cube_of_the_fewest_triangles_keep_the_promise() {
    let square = patch([1, 1], |u, v| Vector3::new(u - 0.5, v - 0.5, 0.0));
    assert_promise("square", square, diagonal([f64::NAN, f64::NAN, 9.218_37, f64::NAN, f64::NAN, f64::NAN]), 0.0, &ALL);
    let slivers = patch([360, 1], |round, out| out * Vector3::new((TAU * round).cos(), (TAU * round).sin(), 0.0));
    assert_promise("fan", slivers, diagonal([32.0, 32.0, 48.0, 32.0, 32.0, 32.0]) / 3.0, 1e-4, &USUAL);
    // The reference is good to 2e-3.
    assert_promise("cube", cube(), diagonal([25.43, 25.43, 25.43, 64.4, 64.4, 64.4]), 1e-3, &USUAL);
}

fn sheet(shape: Shape) -> Surface {
    patch([320, 24], |round, out| shape.point(out * shape.rim(TAU * round)))
}

#[test]
fn the_disk_as_a_mesh_has_the_disks_matrix() {
    let (pinched, reference) = crate::reference::pinched_resistances()[1];
    assert_promise("pinched", sheet(pinched), *reference.matrix(), 3e-4, &USUAL);
    assert_promise("U", sheet(Shape::round(0.5).unwrap()), *crate::reference::round_disk(0.5).matrix(), 3e-4, &USUAL);
}

fn falls(body: &MeshBody, quality: Quality) -> Vec<Trajectory> {
    let mobility = Mobility::exact(&solved(body, quality).resistance, Vector3::zeros()).unwrap();
    [(20.0, 50.0), (72.0, 72.0), (130.0, 160.0)]
        .map(|(pitch, roll)| Trajectory::new(mobility, Release::tilted(pitch, roll)))
        .into()
}

#[test]
fn symmetric_bodies_never_turn_however_they_lie_in_their_file() {
    let lopsided_sphere = patch([23, 17], |round, down| {
        let (latitude, longitude) = (PI * down, TAU * round + down);
        Vector3::new(latitude.sin() * longitude.cos(), latitude.sin() * longitude.sin(), latitude.cos())
    });
    let corners = [[1.0, 1.0, 1.0], [1.0, -1.0, -1.0], [-1.0, 1.0, -1.0], [-1.0, -1.0, 1.0]].map(Vector3::from);
    let tetrahedron = (0..4).map(|first| [0, 1, 2].map(|step| corners[(first + step) % 4]));
    let arm = |axis: usize| {
        cube().mapped(|point| point + Vector3::ith(axis, 3.0 * point[axis])).all_corners().collect::<Vec<_>>()
    };
    for (surface, fates) in [
        (sphere(3), &[Fate::Straight][..]),
        (cube(), &[Fate::Straight]),
        (Surface::from_triangles(tetrahedron), &[Fate::Straight]),
        (Surface::from_triangles((0..3).flat_map(arm)), &[Fate::Straight]),
        (lopsided_sphere, &[Fate::Straight, Fate::Glide]),
        (ellipsoid([1.0, 0.6, 0.3]), &[Fate::Glide]),
    ] {
        for fall in falls(&misplaced(surface), Quality::Draft) {
            assert!(fates.contains(&fall.fate()), "{:?}", fall.fate());
            assert!(fall.at(1e9).lab_from_body.angle_to(&fall.at(0.0).lab_from_body) < 1e-7);
        }
    }
}

#[test]
fn a_turned_bowl_still_rights_itself_without_spinning() {
    for fall in falls(&misplaced(cap(FRAC_PI_2, [48, 12])), Quality::Draft) {
        assert_eq!(fall.fate(), Fate::Straight);
        assert!((fall.at(1e5).up_in_body - turn() * Vector3::z()).norm() < 1e-4);
    }
}

#[test]
fn the_disk_still_flutters_as_a_printed_solid_and_the_more_slowly_the_thicker_it_is() {
    let folder = tempfile::tempdir().unwrap();
    let ideal = Trajectory::new(crate::reference::mobility(0.5), Release::tilted(72.0, 72.0));
    let slowing = |thickness: f64| {
        let path = folder.path().join("disk.stl");
        std::fs::write(&path, crate::export::stl::solid(&Shape::round(0.5).unwrap(), 1.0, thickness).unwrap()).unwrap();
        let body = MeshBody::open(&path).unwrap();
        assert!(
            falls(&misplaced(body.surface().clone()), Quality::Draft).iter().all(|fall| fall.fate() == Fate::Periodic)
        );
        let fall = &falls(&body, Quality::Standard)[1];
        assert_eq!(fall.handedness(), Some(Handedness::Right));
        // At equal weight, time goes as the square of the unit of length.
        fall.period().unwrap() * body.facts().length_unit.powi(2) / ideal.period().unwrap()
    };
    let [thin, thick] = [0.001, 0.05].map(slowing);
    assert!((thin - 1.0).abs() < 0.1 && thick > 1.3, "{thin} {thick}");
}

/// Twelve square vanes on the edges of an octahedron, each twisted by this angle about its spoke.
fn kelvins_helicoid(twist: f64) -> Surface {
    let vane = |k: usize| {
        let [normal, across, along] = [0, 1, 2].map(|step| Vector3::ith((k / 4 + step) % 3, 1.0));
        let (sin, cos) = (FRAC_PI_2 * (0.5 + k as f64)).sin_cos();
        let spoke = cos * across + sin * along;
        let chord = twist.cos() * normal.cross(&spoke) + twist.sin() * normal;
        patch([1, 1], |u, v| (0.6 + 0.6 * u) * spoke + 0.6 * (v - 0.5) * chord).all_corners().collect::<Vec<_>>()
    };
    Surface::from_triangles((0..12).flat_map(vane))
}

#[test]
fn kelvins_helicoid_spins_by_its_hand_and_not_at_all_without_a_twist() {
    let coupling = |surface: Surface, quality: Quality| {
        let body = misplaced(surface);
        restored(&body, &solved(&body, quality)).fixed_view::<3, 3>(3, 0).diagonal()
    };
    let twisted = kelvins_helicoid(0.25 * PI);
    let [right, left] = [twisted.clone(), twisted.mirrored()].map(|surface| coupling(surface, Quality::Standard));
    assert!((right.x.abs() - 0.011).abs() < 2e-3 && right.max() - right.min() < 1e-6, "{right}");
    assert!((right + left).amax() < 2e-3, "{right} {left}");
    assert!(coupling(kelvins_helicoid(0.0), Quality::Draft).amax() < 1e-6);
}

#[test]
fn a_slight_asymmetry_is_kept_or_owned_up_to() {
    let remark_and_mirrors = |pinch: f64| {
        let body = in_place(sheet(Shape::pinched(0.5, 1.0, pinch).unwrap()));
        let raw = solve(&body, Budget::of(Quality::Standard), &Progress::default()).unwrap();
        let (solution, remark) = symmetrised(&body, raw).unwrap();
        (remark, Mobility::exact(&solution.resistance, Vector3::zeros()).unwrap().has_two_mirrors())
    };
    assert_eq!(remark_and_mirrors(0.0), (None, true));
    assert!(!remark_and_mirrors(0.2).1);
    for pinch in [0.005, 0.02] {
        let (remark, has_two_mirrors) = remark_and_mirrors(pinch);
        assert!(remark.is_some() || !has_two_mirrors, "{pinch}");
    }
}

#[test]
fn the_flow_round_a_sphere_is_stokess() {
    let progress = Progress::default();
    let forces = SurfaceForces::solve(&in_place(sphere(4)), Budget::of(Quality::Draft), &progress).unwrap();
    let points = [Vector3::new(0.3, 0.9, 0.6), Vector3::new(-1.5, 0.2, 1.0), Vector3::new(0.0, 0.0, -2.9)];
    for (point, flows) in points.iter().zip(forces.flows_at(&points, &progress).unwrap()) {
        let (r, outwards) = (point.norm(), point.normalize());
        let radial = outwards * outwards.z;
        let velocity = 0.75 / r * (Vector3::z() + radial) + 0.25 / r.powi(3) * (Vector3::z() - 3.0 * radial);
        assert!((flows.column(2) - velocity.push(1.5 * outwards.z / (r * r))).amax() < 0.02, "{point}");
    }
}

#[test]
fn a_solve_can_be_cancelled() {
    let progress = Progress::default();
    progress.cancel();
    assert_eq!(solve(&in_place(cube()), Budget::of(Quality::Fine), &progress), Err(Error::Cancelled));
}
