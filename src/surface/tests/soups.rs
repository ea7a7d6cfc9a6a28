//! Soups of triangles that plainly bound a solid, or plainly do not.

use std::collections::BTreeSet;

use fastrand::Rng;
use nalgebra::Rotation3;

use super::*;

/// Of the radius.
const PROMISE: f64 = 2e-3;

fn block(low: [f64; 3], high: [f64; 3]) -> Surface {
    let (low, high) = (Vector3::from(low), Vector3::from(high));
    cube().mapped(|point| low + 0.5 * point.add_scalar(1.0).component_mul(&(high - low)))
}

fn inside_out(surface: Surface) -> Surface {
    Surface::from_triangles(surface.all_corners().map(|[a, b, c]| [a, c, b]))
}

fn without(surface: Surface, is_missing: impl Fn(Vector3<f64>) -> bool) -> Surface {
    Surface::from_triangles(surface.all_corners().filter(|corners| !is_missing(centroid(corners))))
}

/// A line through these radii and heights, turned about x3.
fn lathed(profile: &[(f64, f64)], sides: u16) -> Surface {
    let rows = profile.len() as u16 - 1;
    patch([sides, rows], |round, along| {
        let (radius, height) = profile[(f64::from(rows) * along).round() as usize];
        Vector3::new(radius * (TAU * round).cos(), radius * (TAU * round).sin(), height)
    })
}

/// Each face shrinks by this share, and faces either way.
fn shattered(surface: &Surface, share: f64, random: &mut Rng) -> Surface {
    Surface::from_triangles(surface.all_corners().map(|mut corners| {
        random.shuffle(&mut corners);
        corners.map(|corner| corner.lerp(&centroid(&corners), share))
    }))
}

/// Turned any way, and in single precision.
fn assert_centre(what: &str, surface: Surface, centre: Vector3<f64>, random: &mut Rng) -> Weighed {
    let turn = Rotation3::from_euler_angles(6.0 * random.f64(), 6.0 * random.f64(), 6.0 * random.f64());
    let weighed = surface.mapped(|point| (turn * point).cast::<f32>().cast()).weighed().unwrap();
    let error = (weighed.centre_of_mass - turn * centre).norm() / weighed.length_unit;
    assert!(
        matches!(weighed.substance, Substance::Solid { .. }) && error < PROMISE,
        "{what}: {error} {:?}",
        weighed.remarks
    );
    Weighed {
        surface: weighed
            .surface
            .mapped(|point| turn.inverse() * (weighed.length_unit * point + weighed.centre_of_mass)),
        ..weighed
    }
}

/// Blocks with whole-number corners, which overlap and share faces, edges and corners, and the unit cells that they fill.
fn random_blocks(random: &mut Rng) -> (Vec<Surface>, BTreeSet<[i32; 3]>) {
    let cells_of = |[low, high]: [[i32; 3]; 2]| {
        let column = move |x| (low[1]..high[1]).flat_map(move |y| (low[2]..high[2]).map(move |z| [x, y, z]));
        (low[0]..high[0]).flat_map(column)
    };
    loop {
        let corners = |_| {
            let low = [(); 3].map(|()| random.i32(0..4));
            [low, low.map(|start| start + random.i32(1..4))]
        };
        let blocks: Vec<[[i32; 3]; 2]> = (0..4).map(corners).collect();
        let cells: Vec<[i32; 3]> = blocks.iter().copied().flat_map(cells_of).collect();
        let is_own = |cell: [i32; 3]| cells.iter().filter(|&&other| other == cell).count() == 1;
        // One that is wholly buried and inside out would be a hollow.
        if blocks.iter().all(|&each| cells_of(each).any(is_own)) {
            let surfaces = blocks.iter().map(|[low, high]| block(low.map(f64::from), high.map(f64::from)));
            return (surfaces.collect(), cells.into_iter().collect());
        }
    }
}

#[test]
fn random_blocks_weigh_what_they_fill_and_keep_every_wet_face() {
    for seed in crate::reference::seeds() {
        let mut random = Rng::with_seed(seed);
        for cracks in [0.0, 0.0, 0.0, 1e-3, 1e-2] {
            let (blocks, cells) = random_blocks(&mut random);
            let flipped = blocks.into_iter().map(|each| if random.bool() { inside_out(each) } else { each });
            let whole = together(flipped.collect::<Vec<_>>());
            let soup = if cracks > 0.0 { shattered(&whole, cracks, &mut random) } else { whole };
            let middle = |cell: &[i32; 3]| Vector3::from(cell.map(f64::from)).add_scalar(0.5);
            let centre = cells.iter().map(middle).sum::<Vector3<f64>>() / cells.len() as f64;
            let what = format!("seed {seed}, cracks {cracks}");
            let kept = nearest::Finder::new(assert_centre(&what, soup, centre, &mut random).surface.all_corners());
            for (cell, (axis, step)) in
                cells.iter().flat_map(|cell| (0..6).map(move |k| (cell, (k / 2, [-1, 1][k % 2]))))
            {
                let mut neighbour = *cell;
                neighbour[axis] += step;
                let on_face = 0.5 * (middle(cell) + middle(&neighbour));
                let is_kept = kept.nearest(on_face, 1e-4 + 3.0 * cracks, |_| true).is_some();
                assert!(is_kept || cells.contains(&neighbour), "{what}: the face at {on_face:?} is lost");
            }
        }
    }
}

#[test]
fn cups_and_bottles_stay_empty_however_they_are_cracked() {
    let cup = [(0.0, 0.0), (1.0, 0.0), (1.0, 2.0), (0.8, 2.0), (0.8, 0.5), (0.0, 0.5)];
    let bottle = [(0.0, 0.0), (1.0, 0.0), (1.0, 2.0), (0.1, 2.0), (0.1, 1.8), (0.8, 1.8), (0.8, 0.5), (0.0, 0.5)];
    let mut random = Rng::with_seed(1);
    for profile in [&cup[..], &bottle] {
        let centre = lathed(profile, 24).weighed().unwrap().centre_of_mass;
        assert!(centre.z < 0.9);
        let rings = profile.windows(2).zip([24, 31, 40].into_iter().cycle());
        let meshed_apart = together(rings.map(|(ring, sides)| lathed(ring, 4 * sides)));
        assert_centre("meshed apart", meshed_apart, centre, &mut random);
        assert_centre("shattered", shattered(&lathed(profile, 24), 2e-3, &mut random), centre, &mut random);
    }
    let centre = lathed(&cup, 24).weighed().unwrap().centre_of_mass;
    assert_centre("gaping", shattered(&lathed(&cup, 24), 0.015, &mut random), centre, &mut random);
}

#[test]
fn open_skins_that_meet_or_cross_bound_a_solid() {
    let mut random = Rng::with_seed(2);
    let seat = block([0.0, 0.0, 2.0], [3.0, 3.0, 3.0]);
    let leg =
        without(block([0.0, 0.0, 0.0], [1.0, 1.0, 2.5]).mapped(|at| at + Vector3::new(0.2, 0.2, 0.0)), |at| at.z > 2.4);
    let centre = (9.0 * Vector3::new(1.5, 1.5, 2.5) + 2.0 * Vector3::new(0.7, 0.7, 1.0)) / 11.0;
    assert_centre("a leg with no top", together([seat, inside_out(leg)]), centre, &mut random);

    let plate = |k: usize| {
        let [normal, across, along] = [0, 1, 2].map(|step| Vector3::ith((k / 2 + step) % 3, 1.0));
        patch([1, 1], |u, v| [-1.0, 1.0][k % 2] * normal + (2.3 * u - 1.05) * across + (2.3 * v - 1.05) * along)
    };
    assert_centre("plates that overshoot", together((0..6).map(plate)), Vector3::zeros(), &mut random);

    let wall = |x: f64| patch([1, 1], |u, v| Vector3::new(x, 2.0 * u - 1.0, 2.0 * v - 1.0));
    let compartments = together([cube(), wall(0.2), wall(0.4), inside_out(wall(0.7))]);
    let weighed = assert_centre("inner walls", compartments, Vector3::zeros(), &mut random);
    assert!((weighed.surface.area() - 24.0).abs() < 1e-3);

    let slotted = without(sphere(4), |at| at.x > 0.6 && at.z.abs() < 0.1);
    assert_centre("a narrow hole", slotted, Vector3::zeros(), &mut random);
}

#[test]
fn a_fin_adds_no_weight_and_takes_no_face_away() {
    let fin = patch([1, 1], |u, v| Vector3::new(1.0 + u, 2.0 * v - 1.0, 1.0 + u));
    let weighed = assert_centre("fin", together([cube(), fin.clone()]), Vector3::zeros(), &mut Rng::with_seed(3));
    assert!((weighed.surface.area() - 24.0 - fin.area()).abs() < 1e-4);
}

#[test]
fn a_stack_of_slabs_is_weighed_exactly_and_keeps_only_its_ledges() {
    const SLABS: u16 = 300;
    let half_width = |slab: u16| 1.0 - 0.2 * f64::from(slab) / f64::from(SLABS);
    let height = |slab: u16| 2.0 * f64::from(slab) / f64::from(SLABS);
    let slab =
        |k: u16| block([-half_width(k), -half_width(k), height(k)], [half_width(k), half_width(k), height(k + 1)]);
    let sum = |of: &dyn Fn(u16) -> f64| (0..SLABS).map(of).sum::<f64>();
    let volume = sum(&|k| 4.0 * half_width(k).powi(2) * height(1));
    let moment = sum(&|k| 2.0 * half_width(k).powi(2) * height(1) * (height(k) + height(k + 1)));
    let weighed = together((0..SLABS).map(slab)).weighed().unwrap();
    assert!((weighed.centre_of_mass - Vector3::z() * moment / volume).norm() < 1e-10);
    let wet_area = 8.0 + sum(&|k| 8.0 * half_width(k) * height(1));
    assert!((weighed.surface.area() * weighed.length_unit.powi(2) / wet_area - 1.0).abs() < 1e-6);
}

#[test]
fn a_sampled_centre_lies_exactly_on_the_bodys_mirror_planes() {
    let mut random = Rng::with_seed(4);
    let tee = together([block([-3.0, -1.0, 0.0], [3.0, 1.0, 1.0]), block([-0.5, -0.7, -4.0], [0.5, 0.7, 0.5])]);
    let centre = Vector3::z() * (12.0 * 0.5 - 5.6 * 2.0) / 17.6;
    let kept = assert_centre("tee", tee.clone(), centre, &mut random);
    assert!((kept.surface.area() - 40.0 - 19.2).abs() < 1e-3);
    assert!(tee.weighed().unwrap().centre_of_mass.xy().norm() < 1e-12);
}

#[test]
fn tubes_are_sheets_however_long_unless_they_are_asked_to_be_solid() {
    let bent = patch([16, 40], |round, along| {
        let reach = 10.0 + (TAU * round).cos();
        Vector3::new(reach * (4.0 * along).cos(), reach * (4.0 * along).sin(), (TAU * round).sin())
    });
    let straw = |length: f64| lathed(&[(1.0, 0.0), (1.0, length)], 48);
    for tube in [straw(1.0), straw(20.0), straw(500.0), lathed(&[(0.0, 0.0), (1.0, 0.0), (1.0, 20.0)], 48), bent] {
        let weighed = tube.weighed().unwrap();
        assert!(matches!(weighed.substance, Substance::Sheet { .. }), "{:?}", weighed.remarks);
    }
    let rod = straw(20.0).weighed_as(TakenAs::Solid).unwrap();
    let Substance::Solid { volume } = rod.substance else { panic!("{:?}", rod.remarks) };
    assert!((volume * rod.length_unit.powi(3) / (20.0 * 24.0 * (TAU / 48.0).sin()) - 1.0).abs() < 1e-9);
}
