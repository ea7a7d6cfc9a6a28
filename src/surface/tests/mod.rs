mod soups;
mod three_mf;

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::*;
use crate::body::MeshBody;
use crate::body::gallery::{cap, cube, patch, sphere};
use crate::error::Error;

fn parse(bytes: &[u8], extension: &str) -> Result<Surface> {
    Surface::parse(bytes, extension).map(|(surface, _)| surface)
}

fn binary_stl(surface: &Surface) -> Vec<u8> {
    let mut bytes = format!("{:<80}", "solid written by a careless exporter").into_bytes();
    bytes.extend((surface.triangles.len() as u32).to_le_bytes());
    for corners in surface.all_corners() {
        bytes.extend([0; 12]);
        bytes.extend(corners.iter().flatten().flat_map(|&x| (x as f32).to_le_bytes()).chain([0; 2]));
    }
    bytes
}

fn text_stl(surface: &Surface) -> Vec<u8> {
    let facet = |corners: Triangle| {
        let vertices = corners.map(|at| format!("  vertex {:e} {:E} {}\r\n", at.x, at.y, at.z)).concat();
        format!("facet normal 0 0 0\r\n outer loop\r\n{vertices} endloop\r\nendfacet\r\n")
    };
    format!("solid a vertex\r\n{}endsolid a vertex\r\n", surface.all_corners().map(facet).collect::<String>()).into()
}

const CUBE_OBJ: &str = "mtllib C:\\maps\\\n# saved in C:\\models\\\nv -1 -1 -1\nv 1 -1 -1 1\nv 1 1 -1\nv -1 1 -1\nvt 0 0\nf 4/1 3/1 2/1 1/1\n\
    v -1 -1 1\nv 1 -1 1\nv 1 1 1\nv -1 1 1 0.2 0.2 0.2\nvn 0 0 1\nf -4//1 -3//1 -2//1 -1//1\ng sides\n\
    f 1 2 6 5\nf 2/1/1 3/1/1 \\\n 7/1/1 6/1/1\nf 3 4 8 7 # back\nf 4 1 5 8\n";

fn moved(surface: Surface, scale: f64, shift: [f64; 3]) -> Surface {
    surface.mapped(|point| scale * point + Vector3::from(shift))
}

fn together(parts: impl IntoIterator<Item = Surface>) -> Surface {
    Surface::from_triangles(parts.into_iter().flat_map(|part| part.all_corners().collect::<Vec<_>>()))
}

/// Checks a solid's volume and centre, and returns the remarks.
fn assert_solid(surface: Surface, exact: f64, centre: [f64; 3], tolerance: f64) -> String {
    let weighed = surface.weighed().unwrap();
    let Substance::Solid { volume } = weighed.substance else { panic!("{:?}", weighed.remarks) };
    assert!((volume * weighed.length_unit.powi(3) / exact - 1.0).abs() < tolerance, "{volume} {:?}", weighed.remarks);
    assert!((weighed.centre_of_mass - Vector3::from(centre)).norm() < tolerance * weighed.length_unit);
    weighed.remarks.join(" ")
}

#[test]
fn every_format_gives_the_same_cube() {
    let mut uncounted = binary_stl(&cube());
    uncounted[80..84].fill(0);
    let padded = [binary_stl(&cube()), vec![0; 120]].concat();
    let shouted = text_stl(&cube()).to_ascii_uppercase();
    let spaced = String::from_utf8(text_stl(&cube())).unwrap().replace("end", "end ").into();
    let stls = [binary_stl(&cube()), uncounted, padded, text_stl(&cube()), shouted, spaced].map(|bytes| (bytes, "stl"));
    for (bytes, extension) in stls.into_iter().chain([(CUBE_OBJ.into(), "obj")]) {
        let remarks = assert_solid(parse(&bytes, extension).unwrap(), 8.0, [0.0; 3], 1e-12);
        assert_eq!(remarks, "Taken as a solid, which weighs by its volume.");
    }
}

#[test]
fn a_face_with_two_corners_is_dropped_unless_the_file_ends_in_it() {
    let loose_edge = parse(format!("{CUBE_OBJ}f 1 7\n").as_bytes(), "obj").unwrap();
    assert!(assert_solid(loose_edge, 8.0, [0.0; 3], 1e-12).contains("1 face with no area"));
    assert!(parse(format!("{CUBE_OBJ}f 1 7").as_bytes(), "obj").unwrap_err().to_string().contains("cut off"));
}

#[test]
fn a_polygon_that_is_not_convex_keeps_its_outline() {
    let text = "v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0\nf 1 2 3 4 5 6\n";
    assert!((parse(text.as_bytes(), "obj").unwrap().area() - 3.0).abs() < 1e-12);
}

#[test]
fn bad_files_are_refused_by_their_cause() {
    let (binary, text) = (binary_stl(&cube()), text_stl(&cube()));
    let mut infinite = binary.clone();
    infinite[150..154].copy_from_slice(&f32::INFINITY.to_le_bytes());
    let mut vast = binary.clone();
    vast[80..84].copy_from_slice(&5_000_001_u32.to_le_bytes());
    for (bytes, extension, cause) in [
        (&b" \n"[..], "stl", "empty"),
        (&binary[..400], "stl", "cut off"),
        (&[0; 30], "stl", "cut off"),
        (&text[..text.len() - 30], "stl", "cut off"),
        (&infinite, "stl", "triangle 2 has a coordinate that is not a finite"),
        (&vast, "stl", "5 million"),
        (b"<html>Not found</html>", "stl", "no STL"),
        (b"solid s\nendsolid s", "stl", "no faces"),
        (b"v 0 0 nan", "obj", "line 1: the coordinate `nan`"),
        (b"v 0 0 0\nv 1 0 0\nf 1 2 3", "obj", "line 3: a face names vertex `3`"),
        (b"v 0 0 0\nv 1 0 0\nv 2 0 0\nf 1 2 3", "obj", "any area"),
        (b"v 0 0 0\nv 1e300 0 0\nv 0 1e300 0\nf 1 2 3", "obj", "too large"),
        (&binary, "obj", "not text"),
    ] {
        let outcome = parse(bytes, extension).and_then(Surface::weighed).map(drop);
        assert!(matches!(&outcome, Err(Error::Input(message)) if message.contains(cause)), "{cause}: {outcome:?}");
    }
}

#[test]
fn flipped_doubled_degenerate_and_missing_faces_are_mended_and_named() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut triangles: Vec<Triangle> = moved(sphere(3), 1e-4, [7.0, 0.0, 0.0]).all_corners().collect();
    random.shuffle(&mut triangles);
    triangles.truncate(triangles.len() - 2);
    triangles.iter_mut().take(500).for_each(|corners| corners.swap(0, 1));
    let [a, b, c] = triangles[0];
    triangles.extend([[a, b, c], [c, b, a], [a, a, b]]);
    // As rounding in a text file would.
    triangles[600][0].x += 1e-10;
    let remarks = assert_solid(Surface::from_triangles(triangles), 4.0 / 3.0 * PI * 1e-12, [7.0, 0.0, 0.0], 1e-5);
    for repair in ["1 face with no area", "2 doubled faces", "flipped faces", "1 split corner", "2 small holes"] {
        assert!(remarks.contains(repair), "{remarks}");
    }
}

#[test]
fn parts_that_touch_overlap_or_nest_weigh_what_they_fill() {
    let beside = |gap: f64| together([cube(), moved(cube(), 1.0, [gap, 0.0, 0.0])]);
    assert!(assert_solid(beside(5.0), 16.0, [2.5, 0.0, 0.0], 1e-12).contains("2 parts move as one"));
    assert_solid(beside(2.0), 16.0, [1.0, 0.0, 0.0], 1e-12);
    let overlapping = together([cube(), moved(cube(), 1.0, [1.0; 3])]);
    assert!(assert_solid(overlapping, 15.0, [0.5; 3], 2e-3).contains("counts once"));
    assert_solid(together([cube(), moved(cube(), 0.5, [0.2, 0.0, 0.0])]), 8.0, [0.0; 3], 1e-12);
    // Scaling by a negative number turns the faces inwards.
    let hollow = together([cube(), moved(cube(), -0.5, [0.35, 0.0, 0.0])]);
    assert!(assert_solid(hollow, 7.0, [-0.05, 0.0, 0.0], 1e-12).contains("hollows"));
}

#[test]
fn faces_that_were_meshed_apart_still_make_a_solid() {
    let face = |(axis, sign, cells): (usize, f64, u16)| {
        let [across, along] = [1, 2].map(|step| Vector3::ith((axis + step) % 3, 1.0));
        patch([cells; 2], |u, v| Vector3::ith(axis, sign) + sign * (2.0 * u - 1.0) * across + (2.0 * v - 1.0) * along)
    };
    let faces = [(0, 1.0, 1), (0, -1.0, 2), (1, 1.0, 3), (1, -1.0, 5), (2, 1.0, 7), (2, -1.0, 11)].map(face);
    assert_solid(together(faces), 8.0, [0.0; 3], 1e-9);
}

#[test]
fn open_surfaces_are_sheets_and_weigh_by_area() {
    let twisted =
        patch([60, 2], |u, v| Vector3::new((v - 0.5) * (TAU * u).cos(), (v - 0.5) * (TAU * u).sin(), 4.0 * u - 2.0));
    let two_sided = together([cap(FRAC_PI_2, [96, 24]), cap(FRAC_PI_2, [96, 24]).mirrored()]);
    for (surface, height) in [(cap(FRAC_PI_2, [96, 24]), -0.5), (two_sided, -0.5), (twisted, 0.0)] {
        let weighed = surface.weighed().unwrap();
        assert!(matches!(weighed.substance, Substance::Sheet { .. }), "{:?}", weighed.remarks);
        assert!((weighed.centre_of_mass.z - height).abs() < 1e-3);
    }
}

#[test]
fn simplifying_keeps_the_volume_and_says_how_rough_it_left_the_surface() {
    let roughness = |count: usize| {
        let Simplified { surface, roughness } = sphere(5).simplified(count);
        assert!(surface.triangles.len() <= count);
        assert_solid(surface, 4.0 / 3.0 * PI, [0.0; 3], 1e-3);
        roughness.iter().sum::<f64>() / count as f64
    };
    assert!(roughness(1600) < roughness(400) / 4.0);
}

/// A longer search takes other seeds from `DISKFALL_TEST_SEEDS`.
#[test]
fn mangled_files_are_refused_or_give_a_body_that_can_be_solved_and_saved() {
    use crate::stokes::boundary_elements::{Budget, solve};

    let files = [(binary_stl(&cube()), "stl"), (text_stl(&sphere(0)), "stl"), (CUBE_OBJ.into(), "obj")];
    let pieces: [&[u8]; 9] = [b"", b"-", b"9", b"e9", b"e-9", b"0", b"\n", b" ", b"/"];
    for seed in crate::reference::seeds() {
        let mut random = fastrand::Rng::with_seed(seed);
        for round in 0..600 {
            let (mut bytes, extension) = random.choice(&files).unwrap().clone();
            for _ in 0..random.usize(1..5) {
                let start = random.usize(..bytes.len() - 2);
                if random.bool() {
                    bytes[start] = random.u8(..);
                } else {
                    bytes.splice(start..start + random.usize(..3), random.choice(pieces).unwrap().iter().copied());
                }
            }
            let read =
                parse(&bytes, extension).and_then(|surface| MeshBody::from_surface(surface, "mangled".into(), false));
            let Ok(body) = read else { continue };
            assert_eq!(ron::from_str::<MeshBody>(&ron::to_string(&body).unwrap()).as_ref(), Ok(&body), "seed {seed}");
            if round % 4 == 0 {
                let outcome = solve(&body, Budget::GLANCE, &Default::default());
                assert!(
                    outcome.as_ref().is_ok_and(|solution| solution.error_estimate > 0.0)
                        || matches!(outcome, Err(Error::Input(_))),
                    "seed {seed}: {outcome:?}"
                );
            }
        }
    }
}
