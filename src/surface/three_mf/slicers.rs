//! The parts of an object that a slicer does not print, such as modifiers and support blockers. They are stored as
//! ordinary triangles, and only the slicer's own settings tell them apart.

use std::ops::RangeInclusive;

use super::package::Package;
use crate::error::{Result, require};

const PRUSA_SETTINGS: &str = "Metadata/Slic3r_PE_model.config";
/// Orca Slicer's too.
const BAMBU_SETTINGS: &str = "Metadata/model_settings.config";

/// Each with the number of its object in the main model.
#[derive(Default)]
pub(super) struct Unprinted {
    pub triangles: Vec<(u32, RangeInclusive<usize>)>,
    pub components: Vec<(u32, u32)>,
}

impl Unprinted {
    pub fn of(package: &mut Package) -> Result<Self> {
        let mut unprinted = Self::default();
        for file in [PRUSA_SETTINGS, BAMBU_SETTINGS].map(|path| package.find(path)).into_iter().flatten() {
            let (mut object, mut volume) = (0, 0..=0);
            package.read(file, |element| {
                let is_volume_type = element.text("key").as_deref() == Some("volume_type");
                match element.name() {
                    "object" => object = element.number("id")?,
                    "volume" => volume = element.number("firstid")?..=element.number("lastid")?,
                    "metadata" if is_volume_type && !is_printed(element.text("value").as_deref())? => {
                        unprinted.triangles.push((object, volume.clone()));
                    }
                    "part" if !is_printed(element.text("subtype").as_deref())? => {
                        unprinted.components.push((object, element.number("id")?));
                    }
                    _ => {}
                }
                Ok(())
            })?;
        }
        Ok(unprinted)
    }
}

fn is_printed(kind: Option<&str>) -> Result<bool> {
    require!(
        !matches!(kind, Some("NegativeVolume" | "negative_part")),
        "the model has a negative part, which only the slicer can cut out; export it from the slicer as an STL"
    );
    Ok(matches!(kind, None | Some("ModelPart" | "normal_part")))
}
