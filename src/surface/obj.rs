//! Wavefront OBJ files: their vertices and polygons. Textures, normals and materials are passed over.

use nalgebra::Vector3;

use super::weld::Welder;
use super::{Surface, area_vector, read_point, require_room_for};
use crate::error::{Error, Result, require};
use crate::files::decode;

/// Polygons with more corners are cut as fans, since finding their ears would take too long.
const MOST_CORNERS: usize = 2000;

pub(super) fn parse(bytes: &[u8]) -> Result<Surface> {
    let text = decode(bytes);
    require!(!text.contains('\0'), "the file is not text, so it is no OBJ mesh; export the mesh again");
    let (mut reader, mut statement) = (Reader::default(), String::new());
    for (line, number) in text.split_inclusive('\n').zip(1..) {
        // A backslash carries a statement on to the next line, but in a comment or a name it ends a Windows path.
        let code = line.split('#').next().unwrap_or_default().trim_ascii_end();
        statement.push_str(code.trim_end_matches('\\'));
        statement.push(' ');
        if !(code.ends_with('\\') && matches!(statement.split_ascii_whitespace().next(), Some("v" | "f"))) {
            let read = reader.read(&statement, line.ends_with('\n'));
            read.map_err(|error| error.within(format_args!("line {number}")))?;
            statement.clear();
        }
    }
    require!(statement.is_empty(), "the file is cut off after a backslash; export or copy it again");
    Ok(Surface { vertices: reader.welder.vertices, triangles: reader.triangles })
}

#[derive(Default)]
struct Reader {
    welder: Welder,
    /// The welded vertex for each of the file's.
    vertices: Vec<u32>,
    triangles: Vec<[u32; 3]>,
    polygon: Vec<u32>,
}

impl Reader {
    fn read(&mut self, statement: &str, has_line_end: bool) -> Result<()> {
        let mut words = statement.split_ascii_whitespace();
        match words.next() {
            Some("v") => self.vertices.push(self.welder.index_of(read_point(&mut words)?)),
            Some("f") => {
                self.polygon.clear();
                for word in words {
                    self.polygon.push(self.vertex_named(word)?);
                }
                require!(
                    self.polygon.len() >= 3 || has_line_end,
                    "a face has fewer than three corners; the file may be cut off, so export it again"
                );
                triangulate(&mut self.polygon, &self.welder.vertices, &mut self.triangles);
                require_room_for(self.triangles.len())?;
            }
            _ => {}
        }
        Ok(())
    }

    /// The first number of `v/vt/vn`, which counts from 1, or backwards from −1.
    fn vertex_named(&self, word: &str) -> Result<u32> {
        let count = self.vertices.len();
        let number: i64 = word.split('/').next().and_then(|number| number.parse().ok()).unwrap_or(0);
        let place = usize::try_from(if number < 0 { count as i64 + number } else { number - 1 }).ok();
        place.and_then(|place| self.vertices.get(place).copied()).ok_or_else(|| {
            Error::Input(format!(
                "a face names vertex `{word:.30}`, but there are {count} so far; export the mesh again"
            ))
        })
    }
}

/// Cuts off ears, so that a polygon which is not convex keeps its outline.
fn triangulate(polygon: &mut Vec<u32>, vertices: &[Vector3<f64>], triangles: &mut Vec<[u32; 3]>) {
    let at = |vertex: u32| vertices[vertex as usize];
    let fan = |polygon: &[u32]| polygon[1..].windows(2).map(|side| [polygon[0], side[0], side[1]]).collect::<Vec<_>>();
    match polygon[..] {
        [] => return,
        // Some programs write a loose edge as a face. It is dropped with the others that have no area.
        [a] | [a, _] => return triangles.push([a; 3]),
        [a, b, c] => return triangles.push([a, b, c]),
        _ => {}
    }
    let normal: Vector3<f64> = fan(polygon).iter().map(|triangle| area_vector(&triangle.map(at))).sum();
    let turn = |corners: [u32; 3]| area_vector(&corners.map(at)).dot(&normal);
    let mut tip = 1;
    let mut misses = 0;
    while (4..=MOST_CORNERS).contains(&polygon.len()) && misses < polygon.len() {
        let [a, b, c] = [polygon.len() - 1, 0, 1].map(|step| polygon[(tip + step) % polygon.len()]);
        let is_inside = |&other: &u32| {
            ![a, b, c].contains(&other) && [[a, b], [b, c], [c, a]].iter().all(|&[p, q]| turn([p, q, other]) >= 0.0)
        };
        if turn([a, b, c]) > 0.0 && !polygon.iter().any(is_inside) {
            triangles.push([a, b, c]);
            polygon.remove(tip);
            misses = 0;
        } else {
            misses += 1;
        }
        tip = (tip + 1) % polygon.len();
    }
    triangles.extend(fan(polygon));
}
