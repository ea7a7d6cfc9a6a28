//! STL files, binary or text.

use nalgebra::Vector3;

use super::weld::Welder;
use super::{Surface, read_point, require_room_for};
use crate::error::{Result, require};
use crate::files::decode;

const HEADER_BYTES: usize = 84;
const TRIANGLE_BYTES: usize = 50;

pub(super) fn parse(bytes: &[u8]) -> Result<Surface> {
    // Binary files often begin with the word "solid" too, so the length and the words after it decide.
    let stated = bytes.get(80..HEADER_BYTES).and_then(|count| count.try_into().ok()).map(u32::from_le_bytes);
    let fits_binary = stated.is_some_and(|count| bytes.len() == HEADER_BYTES + TRIANGLE_BYTES * count as usize);
    let opening = decode(&bytes[..bytes.len().min(1000)]).to_lowercase();
    let is_plain = !opening.contains('\0');
    if !fits_binary && is_plain {
        let is_stl = opening.trim_start().starts_with("solid") || opening.contains("facet");
        require!(is_stl, "the file is text, but no STL; export the mesh again");
        return text(&decode(bytes));
    }
    require!(stated.is_some(), "the file is cut off inside its header; export or copy it again");
    binary(&bytes[HEADER_BYTES..], stated.unwrap_or_default() as usize)
}

fn binary(bytes: &[u8], stated: usize) -> Result<Surface> {
    let (records, rest) = bytes.as_chunks::<TRIANGLE_BYTES>();
    // Some exporters never go back to fill in the count.
    let count = if stated == 0 && rest.is_empty() { records.len() } else { stated };
    require_room_for(count)?;
    require!(
        count <= records.len(),
        "the file is cut off: it promises {count} triangles and holds {}; export or copy it again",
        records.len()
    );
    let surplus = records[count..].iter().filter(|record| record.iter().any(|&byte| byte != 0)).count();
    require!(
        surplus < 2,
        "the file promises {count} triangles but holds {}, so it is damaged; export it again",
        records.len()
    );
    let mut welder = Welder::with_capacity(count / 2);
    let mut triangles = Vec::with_capacity(count);
    for (record, number) in records[..count].iter().zip(1..) {
        let (numbers, _) = record[12..48].as_chunks::<4>();
        let corners = [0, 3, 6].map(|first| Vector3::from_fn(|k, _| f64::from(f32::from_le_bytes(numbers[first + k]))));
        require!(
            corners.iter().flatten().all(|coordinate| coordinate.is_finite()),
            "triangle {number} has a coordinate that is not a finite number; export the mesh again"
        );
        triangles.push(corners.map(|corner| welder.index_of(corner)));
    }
    Ok(Surface { vertices: welder.vertices, triangles })
}

fn text(text: &str) -> Result<Surface> {
    let (mut welder, mut triangles, mut corners) = (Welder::default(), Vec::new(), Vec::new());
    let mut has_ended = false;
    for (line, number) in text.lines().zip(1..) {
        let mut words = line.split_ascii_whitespace();
        let mut is_in_name = false;
        while let Some(word) = words.next() {
            // Some programs write `end loop` and `end solid`.
            let ended = if word.eq_ignore_ascii_case("end") && !is_in_name { words.next() } else { None };
            let is = |keyword: &str| match ended {
                Some(ended) => keyword.strip_prefix("end").is_some_and(|rest| ended.eq_ignore_ascii_case(rest)),
                None => word.eq_ignore_ascii_case(keyword),
            };
            if is("solid") || is("endsolid") {
                has_ended = is("endsolid");
                is_in_name = true;
            } else if is("loop") {
                is_in_name = false;
            } else if is("vertex") && !is_in_name {
                let point = read_point(&mut words).map_err(|error| error.within(format_args!("line {number}")))?;
                corners.push(welder.index_of(point));
            } else if is("endloop") || is("endfacet") && !corners.is_empty() {
                require!(!corners.is_empty(), "line {number}: a facet has no corners; export the mesh again");
                // A facet with too few corners is dropped with the others that have no area.
                corners.resize(corners.len().max(3), corners[0]);
                triangles.extend(corners[1..].windows(2).map(|side| [corners[0], side[0], side[1]]));
                corners.clear();
                require_room_for(triangles.len())?;
            }
        }
    }
    require!(has_ended && corners.is_empty(), "the file is cut off before its `endsolid`; export or copy it again");
    Ok(Surface { vertices: welder.vertices, triangles })
}
