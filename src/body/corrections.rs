//! What the user may correct in how a mesh was read. Neither correction needs the file, so both apply to saved scenes.

use nalgebra::Vector3;
use serde::{Deserialize, Serialize};

use super::mesh::{Facts, MeshBody, size_remark};
use crate::error::Result;
use crate::surface::{TakenAs, Weighed};

/// The axis of a mesh's file that points up at pitch 0 and roll 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub(crate) enum BodyUp {
    Y,
    #[default]
    Z,
}

impl BodyUp {
    pub(super) fn is_usual(&self) -> bool {
        *self == Self::Z
    }

    fn body_from_file(self, point: Vector3<f64>) -> Vector3<f64> {
        match self {
            Self::Y => Vector3::new(point.x, -point.z, point.y),
            Self::Z => point,
        }
    }

    fn file_from_body(self, point: Vector3<f64>) -> Vector3<f64> {
        match self {
            Self::Y => Vector3::new(point.x, point.z, -point.y),
            Self::Z => point,
        }
    }
}

impl MeshBody {
    pub fn taken_as(&self) -> TakenAs {
        if self.is_solid() { TakenAs::Solid } else { TakenAs::Sheet }
    }

    /// Weighed as a solid or as a sheet. It fails for a solid that would have no volume.
    pub fn with_taken_as(&self, taken_as: TakenAs) -> Result<Self> {
        let facts = self.facts();
        if taken_as == self.taken_as() {
            return Ok(self.clone());
        }
        if let Some(as_read) = &facts.as_read {
            return Ok(as_read.with_up(facts.up));
        }
        let Weighed { surface, substance, length_unit, centre_of_mass, mut remarks } =
            self.surface().clone().weighed_as(taken_as).map_err(|error| error.within(self.name()))?;
        let shift = facts.length_unit * facts.up.file_from_body(centre_of_mass);
        remarks.extend(size_remark(facts.length_unit * length_unit));
        let facts = Facts {
            name: facts.name.clone(),
            is_built_in: false,
            substance,
            length_unit: facts.length_unit * length_unit,
            centre_of_mass: (Vector3::from(facts.centre_of_mass) + shift).into(),
            roughness: facts.roughness / length_unit,
            remarks,
            up: facts.up,
            as_read: Some(self.clone()),
        };
        Ok(Self::new(facts, surface))
    }

    /// Turned about x, if need be, so that this axis of its file is the body's x3.
    pub fn with_up(&self, up: BodyUp) -> Self {
        let facts = self.facts();
        if up == facts.up {
            return self.clone();
        }
        let surface = self.surface().clone().mapped(|vertex| up.body_from_file(facts.up.file_from_body(vertex)));
        Self::new(Facts { up, is_built_in: false, ..facts.clone() }, surface)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn corrections_commute_are_saved_and_can_be_taken_back() {
        let bowl = MeshBody::from_surface(crate::body::gallery::cap(1.5, [24, 6]), "bowl.obj".into(), false).unwrap();
        let corrected = bowl.with_taken_as(TakenAs::Solid).unwrap().with_up(BodyUp::Y);
        let other_order = bowl.with_up(BodyUp::Y).with_taken_as(TakenAs::Solid).unwrap();
        let centre = |body: &MeshBody| Vector3::from(body.facts().centre_of_mass);
        assert!((centre(&corrected) - centre(&other_order)).norm() < 1e-9);
        assert!(centre(&corrected).z > centre(&bowl).z + 0.1);

        let saved: MeshBody = ron::from_str(&ron::to_string(&corrected).unwrap()).unwrap();
        assert_eq!(saved, corrected);
        assert_eq!(saved.with_taken_as(TakenAs::Sheet).unwrap().with_up(BodyUp::Z), bowl);
    }
}
