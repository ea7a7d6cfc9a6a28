//! The jar or tank of a real experiment.

use serde::{Deserialize, Serialize};

use super::check::{Checked, ensure};
use crate::body::Units;
use crate::error::{Error, Result, require};
use crate::numbers::{parse_lengths_mm, rounded, terms};

/// The default is the paper's tank.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Vessel {
    pub form: Form,
    /// Inside: a square box's side, or a cylinder's diameter.
    pub width_mm: f64,
    /// Of the liquid.
    pub depth_mm: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Form {
    Box,
    Cylinder,
}

impl Form {
    /// The form that a description names, and its word for it.
    pub fn named_in(text: &str) -> Option<(&'static str, Self)> {
        let boxes = ["box", "tank", "square", "aquarium"].map(|word| (word, Self::Box));
        let cylinders = ["cylinder", "jar", "beaker", "tube"].map(|word| (word, Self::Cylinder));
        boxes.into_iter().chain(cylinders).find(|(word, _)| text.to_lowercase().contains(word))
    }
}

impl Default for Vessel {
    fn default() -> Self {
        Self { form: Form::Box, width_mm: 400.0, depth_mm: 750.0 }
    }
}

impl Vessel {
    /// How far from the surface, or from the bottom if it rises, a disk is released. Any disk clears that at any tilt.
    pub const RELEASE_GAP: f64 = 1.6;
    /// In disk radii.
    const SMALLEST: f64 = 4.0;
    const LARGEST: f64 = 2000.0;

    /// From `cylinder:300x500`, `Box 40 x 75 cm`, `paper` or `none`. Sizes alone have the form `usual`.
    pub fn typed(text: &str, usual: Form) -> Result<Option<Self>> {
        let unknown = || {
            Error::Input(format!("`{text:.60}` is not a vessel; write box:400x750, cylinder:10x50cm, paper or none"))
        };
        let lower = text.trim().to_lowercase();
        match lower.as_str() {
            "none" => return Ok(None),
            "paper" => return Ok(Some(Self::default())),
            _ => {}
        }
        let (form, sizes) = match Form::named_in(&lower) {
            Some((word, form)) => (form, lower.replacen(word, "", 1)),
            None => (usual, lower),
        };
        let sizes = sizes.trim_matches([' ', ':', ',', '=']);
        let (other_words, numbers) = terms(sizes);
        if numbers.is_empty() || other_words.contains(char::is_alphabetic) {
            return Err(unknown());
        }
        match parse_lengths_mm(sizes)?[..] {
            [width_mm, depth_mm] => Ok(Some(Self { form, width_mm, depth_mm })),
            [width_mm, length_mm, depth_mm] if form == Form::Box => {
                require!(
                    width_mm == length_mm,
                    "a box must be square from above; give its narrower side and its depth"
                );
                Ok(Some(Self { form, width_mm, depth_mm }))
            }
            _ => Err(unknown()),
        }
    }

    pub(super) fn check(&self, units: Option<Units>) -> Checked {
        ensure("vessel", units.is_some(), || "a vessel is measured in millimetres; give the scene `units` too".into())?;
        let radius = units.unwrap_or_default().radius_mm;
        let [least, most] = [Self::SMALLEST, Self::LARGEST].map(|radii| radii * radius);
        for (field, name, size) in [("width_mm", "width", self.width_mm), ("depth_mm", "depth", self.depth_mm)] {
            ensure(field, (least..=most).contains(&size), || {
                format!(
                    "a vessel's {name} of {size} mm does not suit a disk of radius {radius} mm; use {} to {} mm",
                    rounded(least, 4),
                    rounded(most, 4)
                )
            })?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_vessel_is_read_however_it_is_typed() {
        let jar = Vessel { form: Form::Cylinder, width_mm: 300.0, depth_mm: 500.0 };
        for text in ["cylinder:300x500", "Cylinder: 30x50cm", "JAR 30 cm X 0.5 m", "30×50 cm beaker"] {
            assert_eq!(Vessel::typed(text, Form::Box), Ok(Some(jar)), "{text}");
        }
        for text in ["Paper", "40x75cm", "box:400x750", "tank 40x40x75cm"] {
            assert_eq!(Vessel::typed(text, Form::Box), Ok(Some(Vessel::default())), "{text}");
        }
        for text in ["jar", "bath 30x50", "box:30", "box:40x50x75cm", "jar:3x3x5cm", "box:30x50kg"] {
            assert!(Vessel::typed(text, Form::Box).is_err(), "{text}");
        }
    }
}
