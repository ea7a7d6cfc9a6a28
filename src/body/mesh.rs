//! A body of any shape, from a file or from the gallery.

use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock, PoisonError, Weak};

use super::BodyUp;
use crate::error::Result;
use crate::numbers::{rounded, stable_hash};
use crate::surface::{Simplified, Substance, Surface, Weighed, area_vector};
use crate::wire::wire;

/// More would add nothing at the finest quality, unless the shape is too intricate for it anyway.
const MOST_TRIANGLES: usize = 20_000;

/// Lengths are in the distance from its centre of mass to its furthest point. Clones share everything.
#[derive(Clone)]
pub(crate) struct MeshBody(Arc<BodyData>);
wire! { serde MeshBody }

struct BodyData {
    facts: Facts,
    surface: Surface,
    content: u64,
    outlines: [OnceLock<Surface>; 3],
    packed: OnceLock<String>,
}

/// What is known of a body besides its triangles.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Facts {
    pub name: String,
    pub is_built_in: bool,
    pub substance: Substance,
    /// In the file's units.
    pub length_unit: f64,
    /// In the file's units and axes.
    pub centre_of_mass: [f64; 3],
    /// The mean of [`Simplified::roughness`], if the file had more triangles than are kept.
    pub roughness: f64,
    /// What was repaired and assumed.
    pub remarks: Vec<String>,
    pub up: BodyUp,
    /// The body before the user chose solid or sheet. Its hollows and holes could not be found again from this one.
    pub as_read: Option<MeshBody>,
}

/// How few triangles a picture of the body can do with.
#[derive(Clone, Copy)]
pub(crate) enum Detail {
    Speck,
    Glyph,
    Ghost,
}

impl MeshBody {
    pub fn open(path: &Path) -> Result<Self> {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let (surface, of_file) = Surface::read(path)?;
        let mut weighed = surface.weighed().map_err(|error| error.within(path.display()))?;
        weighed.remarks.extend(of_file.into_iter().chain(size_remark(weighed.length_unit)));
        Ok(Self::from_weighed(weighed, name, false))
    }

    pub fn from_surface(surface: Surface, name: String, is_built_in: bool) -> Result<Self> {
        Ok(Self::from_weighed(surface.weighed()?, name, is_built_in))
    }

    fn from_weighed(weighed: Weighed, name: String, is_built_in: bool) -> Self {
        let Weighed { surface, substance, length_unit, centre_of_mass, remarks } = weighed;
        let Simplified { surface, roughness } = surface.simplified(MOST_TRIANGLES);
        let areas = surface.all_corners().map(|corners| area_vector(&corners).norm());
        let roughness = areas.zip(roughness).map(|(area, roughness)| area * roughness).sum::<f64>() / surface.area();
        let (centre_of_mass, up) = (centre_of_mass.into(), BodyUp::default());
        let facts =
            Facts { name, is_built_in, substance, length_unit, centre_of_mass, roughness, remarks, up, as_read: None };
        Self::new(facts, surface)
    }

    /// Equal bodies are kept once, however many slides name them.
    pub(super) fn new(facts: Facts, surface: Surface) -> Self {
        static KNOWN: Mutex<Vec<Weak<BodyData>>> = Mutex::new(Vec::new());
        // Scenes keep single precision, and a body must be the same after it is saved.
        let surface = surface.mapped(|vertex| vertex.cast::<f32>().cast());
        let coordinates = surface.vertices.iter().flatten().chain([&facts.roughness]).flat_map(|x| x.to_le_bytes());
        let content = stable_hash(coordinates.chain(surface.triangles.iter().flatten().flat_map(|k| k.to_le_bytes())));
        let body =
            Self(Arc::new(BodyData { facts, surface, content, outlines: Default::default(), packed: OnceLock::new() }));
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        known.retain(|other| other.strong_count() > 0);
        known.iter().filter_map(Weak::upgrade).map(Self).find(|other| *other == body).unwrap_or_else(|| {
            known.push(Arc::downgrade(&body.0));
            body
        })
    }

    /// The mirror image in x1 = 0.
    pub fn mirrored(&self) -> Self {
        let (facts, [x, y, z]) = (self.facts(), self.facts().centre_of_mass);
        let name = facts.name.strip_prefix("mirrored ").map_or(format!("mirrored {}", facts.name), str::to_owned);
        let as_read = facts.as_read.as_ref().map(Self::mirrored);
        let facts = Facts { name, is_built_in: false, centre_of_mass: [-x, y, z], as_read, ..facts.clone() };
        Self::new(facts, self.surface().clone().mirrored())
    }

    pub fn facts(&self) -> &Facts {
        &self.0.facts
    }

    pub fn name(&self) -> &str {
        &self.facts().name
    }

    /// What was repaired and assumed in reading its file.
    pub fn remarks(&self) -> Vec<String> {
        let Facts { name, is_built_in, remarks, .. } = self.facts();
        if *is_built_in { Vec::new() } else { vec![format!("{name}: {}", remarks.join(" "))] }
    }

    pub fn surface(&self) -> &Surface {
        &self.0.surface
    }

    pub fn roughness(&self) -> f64 {
        self.facts().roughness
    }

    pub fn is_solid(&self) -> bool {
        matches!(self.facts().substance, Substance::Solid { .. })
    }

    /// A hash of all that decides its resistance.
    pub fn content(&self) -> u64 {
        self.0.content
    }

    pub fn outline(&self, detail: Detail) -> &Surface {
        const TRIANGLES: [usize; 3] = [80, 320, 1500];
        self.0.outlines[detail as usize].get_or_init(|| self.surface().thinned(TRIANGLES[detail as usize]))
    }

    /// Its triangles as a scene has them.
    pub(super) fn packed(&self) -> &str {
        self.0.packed.get_or_init(|| super::packed::pack(self.surface()))
    }
}

/// STL and OBJ files name no unit, so they are taken to be in millimetres.
pub(super) fn size_remark(length_unit: f64) -> Option<String> {
    const LIKELY_DIAMETERS_MM: std::ops::RangeInclusive<f64> = 1.0..=1000.0;
    let diameter = 2.0 * length_unit;
    let guess = if LIKELY_DIAMETERS_MM.contains(&(1e3 * diameter)) {
        format!(", such as {} mm if the file is in metres", rounded(1e3 * diameter, 3))
    } else {
        String::new()
    };
    (!LIKELY_DIAMETERS_MM.contains(&diameter)).then(|| {
        let across = rounded(diameter, 3);
        format!(
            "In millimetres it would be {across} across, which is unlikely; for real units, give its diameter{guess}."
        )
    })
}

impl PartialEq for MeshBody {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.content() == other.content() && self.facts() == other.facts()
    }
}

impl std::fmt::Debug for MeshBody {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{} ({:016x})", self.name(), self.content())
    }
}
