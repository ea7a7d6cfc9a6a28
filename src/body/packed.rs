//! A mesh as a scene has it: a built-in body's name, or everything about it, so that the scene needs no other file.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use nalgebra::Vector3;
use serde::de::value::MapAccessDeserializer;
use serde::de::{Error as _, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::BodyUp;
use super::mesh::{Facts, MeshBody};
use crate::error::{Error, Result};
use crate::surface::{Substance, Surface};

/// Several times what the largest body unpacks to.
const MOST_BYTES: usize = 4_000_000;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Packed {
    name: String,
    substance: Substance,
    length_unit: f64,
    centre_of_mass: [f64; 3],
    roughness: f64,
    remarks: Vec<String>,
    /// In Base64, after zlib: the number of vertices, their coordinates as `f32`, and each triangle's three vertices as
    /// `u32`. All are little-endian.
    triangles: String,
    #[serde(default, skip_serializing_if = "BodyUp::is_usual")]
    up: BodyUp,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    as_read: Option<MeshBody>,
}

pub(super) fn pack(surface: &Surface) -> String {
    let mut bytes = (surface.vertices.len() as u32).to_le_bytes().to_vec();
    bytes.extend(surface.vertices.iter().flatten().flat_map(|&x| (x as f32).to_le_bytes()));
    bytes.extend(surface.triangles.iter().flatten().flat_map(|vertex| vertex.to_le_bytes()));
    STANDARD.encode(miniz_oxide::deflate::compress_to_vec_zlib(&bytes, 6))
}

fn unpack(text: &str) -> Option<Surface> {
    let bytes =
        miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&STANDARD.decode(text).ok()?, MOST_BYTES).ok()?;
    let (count, rest) = bytes.split_first_chunk()?;
    let (triples, _) = rest.as_chunks::<4>().0.as_chunks::<3>();
    let (vertices, triangles) = triples.split_at_checked(u32::from_le_bytes(*count) as usize)?;
    let surface = Surface {
        vertices: vertices.iter().map(|point| Vector3::from(point.map(f32::from_le_bytes)).cast()).collect(),
        triangles: triangles.iter().map(|triangle| triangle.map(u32::from_le_bytes)).collect(),
    };
    let is_sound = surface.triangles.iter().flatten().all(|&vertex| (vertex as usize) < vertices.len())
        && surface.vertices.iter().all(|vertex| vertex.norm() < 1.5);
    Some(surface).filter(|surface| is_sound && surface.area() > 0.0)
}

impl Packed {
    fn unpacked(self) -> Result<MeshBody> {
        let Self { name, substance, length_unit, centre_of_mass, roughness, remarks, triangles, up, as_read } = self;
        let (Substance::Solid { volume: amount } | Substance::Sheet { area: amount }) = substance;
        let is_sound = (1e-30..1e6).contains(&amount)
            && (1e-110..1e110).contains(&length_unit)
            && (0.0..10.0).contains(&roughness)
            && centre_of_mass.iter().all(|x| x.is_finite());
        let damaged = || Error::Input(format!("the body `{name:.60}` is damaged; open its mesh file again"));
        let surface = unpack(&triangles).filter(|_| is_sound).ok_or_else(damaged)?;
        let facts =
            Facts { name, is_built_in: false, substance, length_unit, centre_of_mass, roughness, remarks, up, as_read };
        Ok(MeshBody::new(facts, surface))
    }
}

impl Serialize for MeshBody {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Facts { name, is_built_in, substance, length_unit, centre_of_mass, roughness, remarks, up, as_read } =
            self.facts().clone();
        if is_built_in {
            return serializer.serialize_str(&name);
        }
        let triangles = self.packed().to_owned();
        Packed { name, substance, length_unit, centre_of_mass, roughness, remarks, triangles, up, as_read }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for MeshBody {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NameOrPacked)
    }
}

struct NameOrPacked;

impl<'de> Visitor<'de> for NameOrPacked {
    type Value = MeshBody;

    fn expecting(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("a built-in body's name in quotes")
    }

    fn visit_str<E: serde::de::Error>(self, name: &str) -> Result<MeshBody, E> {
        if Surface::is_named_by(name.as_ref()) {
            return Err(E::custom(
                "a scene holds its mesh and names no file; give the file with --body, or open it in the window and save the scene",
            ));
        }
        MeshBody::built_in(name).map_err(E::custom)
    }

    fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<MeshBody, A::Error> {
        Packed::deserialize(MapAccessDeserializer::new(fields))?.unpacked().map_err(A::Error::custom)
    }
}
