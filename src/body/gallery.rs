//! The built-in bodies, and the shapes that they are made from.

use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::path::Path;
use std::sync::OnceLock;

use nalgebra::Vector3;

use super::MeshBody;
use crate::error::{Error, Result};
use crate::numbers::nearest_name;
use crate::surface::{Surface, area_vector};

pub(crate) struct Exhibit {
    pub name: &'static str,
    pub description: &'static str,
    make: fn() -> Surface,
}

pub(crate) const GALLERY: [Exhibit; 7] = [
    Exhibit { name: "sphere", description: "A ball, which obeys Stokes's law", make: || sphere(5) },
    Exhibit {
        name: "ellipsoid",
        description: "Half-axes 1, 0.6 and 0.3; it keeps any tilt, and glides",
        make: || ellipsoid([0.6, 1.0, 0.3]),
    },
    Exhibit { name: "rod", description: "A cylinder ten times as long as it is thick", make: || rod(0.1) },
    Exhibit { name: "cube", description: "It falls straight, however it is held", make: cube },
    Exhibit { name: "bowl", description: "A thin hemisphere, which rights itself", make: || cap(FRAC_PI_2, [96, 24]) },
    Exhibit { name: "corkscrew", description: "A right-handed coil, which spins as it sinks", make: corkscrew },
    Exhibit {
        name: "corkscrew-left",
        description: "Its mirror image, which spins the other way",
        make: || corkscrew().mirrored(),
    },
];

impl MeshBody {
    pub fn built_in(name: &str) -> Result<Self> {
        static MADE: [OnceLock<Result<MeshBody>>; GALLERY.len()] = [const { OnceLock::new() }; GALLERY.len()];
        let index = GALLERY.iter().position(|exhibit| exhibit.name == name).ok_or_else(|| {
            let nearest = nearest_name(name, GALLERY.iter().map(|exhibit| exhibit.name)).unwrap_or_default();
            Error::Input(format!(
                "there is no built-in body `{name:.60}`; did you mean `{nearest}`? `diskfall bodies` lists them"
            ))
        })?;
        MADE[index].get_or_init(|| Self::from_surface((GALLERY[index].make)(), name.into(), true)).clone()
    }

    /// A built-in body's name, or a file.
    pub fn named(name: &Path) -> Result<Self> {
        let is_word = name.extension().is_none() && name.components().count() == 1;
        if is_word { Self::built_in(&name.to_string_lossy().to_lowercase()) } else { Self::open(name) }
    }
}

/// Triangles over a grid of the unit square. Points that the map brings together become one.
pub(crate) fn patch([columns, rows]: [u16; 2], map: impl Fn(f64, f64) -> Vector3<f64>) -> Surface {
    const GRAIN: f64 = (1_u64 << 40) as f64;
    let point = |(column, row): (u16, u16)| {
        map(f64::from(column) / f64::from(columns), f64::from(row) / f64::from(rows))
            .map(|x| (x * GRAIN).round() / GRAIN)
    };
    let cells = (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row)));
    let halves = cells.flat_map(|(i, j)| {
        let [a, b, c, d] = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)].map(point);
        // Alternate diagonals keep the mirror planes.
        if (i + j).is_multiple_of(2) { [[a, b, c], [a, c, d]] } else { [[a, b, d], [b, c, d]] }
    });
    Surface::from_triangles(halves.filter(|[a, b, c]| a != b && b != c && c != a))
}

fn joined(patches: impl IntoIterator<Item = Surface>) -> Surface {
    Surface::from_triangles(patches.into_iter().flat_map(|patch| patch.all_corners().collect::<Vec<_>>()))
}

/// The six faces of the cube of side 2, each with this many cells along a side.
fn box_faces(cells: u16, map: impl Fn(Vector3<f64>) -> Vector3<f64>) -> Surface {
    let face = |(axis, sign): (usize, f64)| {
        let [across, along] = [1, 2].map(|step| Vector3::ith((axis + step) % 3, 1.0));
        patch([cells; 2], |u, v| {
            map(Vector3::ith(axis, sign) + sign * (2.0 * u - 1.0) * across + (2.0 * v - 1.0) * along)
        })
    };
    joined((0..3).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]).map(face))
}

pub(crate) fn cube() -> Surface {
    box_faces(1, |point| point)
}

/// With 12 × 4^`level` triangles, and the volume of the unit sphere.
pub(crate) fn sphere(level: u32) -> Surface {
    let ball = box_faces(1 << level, |point| point.map(|x| (0.25 * PI * x).tan()).normalize());
    let volume: f64 = ball.all_corners().map(|corners| area_vector(&corners).dot(&corners[0]) / 3.0).sum();
    let scale = (4.0 / 3.0 * PI / volume).cbrt();
    ball.mapped(|point| scale * point)
}

pub(crate) fn ellipsoid(half_axes: [f64; 3]) -> Surface {
    sphere(5).mapped(|point| point.component_mul(&Vector3::from(half_axes)))
}

/// The part of the unit sphere within this angle of its lowest point.
pub(crate) fn cap(half_angle: f64, cells: [u16; 2]) -> Surface {
    patch(cells, |round, out| {
        let ((sin, cos), (radius, depth)) = ((TAU * round).sin_cos(), (half_angle * out).sin_cos());
        Vector3::new(radius * cos, radius * sin, -depth)
    })
}

/// Along x2, from −1 to 1.
fn rod(radius: f64) -> Surface {
    let profile = [(0.0, 1.0), (radius, 1.0), (radius, -1.0), (0.0, -1.0)];
    patch([48, 3], |round, along| {
        let ((sin, cos), (radius, y)) = ((TAU * round).sin_cos(), profile[(3.0 * along).round() as usize]);
        Vector3::new(radius * cos, y, radius * sin)
    })
}

/// Two right-handed turns about x3, of a wire with round ends.
fn corkscrew() -> Surface {
    const TURNS: f64 = 2.0;
    const COIL_RADIUS: f64 = 0.27;
    const WIRE_RADIUS: f64 = 0.07;
    const RISE_PER_RADIAN: f64 = 0.15;
    const END_ROWS: f64 = 6.0;
    const WIRE_ROWS: f64 = 96.0;
    patch([24, (WIRE_ROWS + 2.0 * END_ROWS) as u16], |round, along| {
        let row = along * (WIRE_ROWS + 2.0 * END_ROWS) - END_ROWS;
        let on_wire = row.clamp(0.0, WIRE_ROWS);
        let angle = TURNS * TAU * (on_wire / WIRE_ROWS - 0.5);
        let outwards = Vector3::new(angle.cos(), angle.sin(), 0.0);
        let ahead = (COIL_RADIUS * Vector3::z().cross(&outwards) + RISE_PER_RADIAN * Vector3::z()).normalize();
        let ((sin, cos), (beyond, girth)) =
            ((TAU * round).sin_cos(), (FRAC_PI_2 * (row - on_wire) / END_ROWS).sin_cos());
        let from_wire = beyond * ahead + girth * (cos * outwards + sin * ahead.cross(&outwards));
        COIL_RADIUS * outwards + RISE_PER_RADIAN * angle * Vector3::z() + WIRE_RADIUS * from_wire
    })
}
