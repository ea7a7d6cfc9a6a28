//! The flags for a real disk in a real liquid and vessel.

use super::terminal::say;
use crate::body::{Liquid, MeshBody, Plastic};
use crate::error::{Error, Result};
use crate::numbers::parse_number;
use crate::scene::{Form, Scene, Vessel};

#[derive(clap::Args, Clone, Default, PartialEq)]
#[command(next_help_heading = "Experiment (what is not given is the paper's)")]
pub(super) struct ExperimentArgs {
    /// The real disk's diameter. For a mesh, twice its reach from its centre of mass; by default its file is in mm
    #[arg(long, value_name = "MM", value_parser = parse_number, allow_hyphen_values = true)]
    diameter: Option<f64>,
    /// Its thickness
    #[arg(long, value_name = "MM", value_parser = parse_number, allow_hyphen_values = true)]
    thickness: Option<f64>,
    /// What it is made of, such as acrylic
    #[arg(long, value_name = "NAME")]
    plastic: Option<String>,
    /// What it is dropped in, such as glycerol
    #[arg(long, value_name = "NAME")]
    liquid: Option<String>,
    /// The width and the liquid's depth in mm, as box:400x750 or cylinder:100x500; or paper, or none
    #[arg(long, value_name = "VESSEL")]
    vessel: Option<String>,
}

impl ExperimentArgs {
    pub fn apply_to(&self, scene: &mut Scene) -> Result<()> {
        if let Some(text) = &self.vessel {
            scene.vessel = parse_vessel(text)?;
        }
        if *self == (Self { vessel: self.vessel.clone(), ..Self::default() }) && scene.vessel.is_none() {
            return Ok(());
        }
        let of_file = scene.disks[0].body.as_ref().map(MeshBody::facts).filter(|facts| !facts.is_built_in);
        let of_file = of_file.filter(|_| scene.units.is_none() && self.diameter.is_none());
        let units = scene.units.get_or_insert_default();
        if let Some(facts) = of_file {
            units.radius_mm = facts.length_unit;
            say(format_args!("{} is taken to be in millimetres; --diameter gives another size.", facts.name));
        }
        units.radius_mm = self.diameter.map_or(units.radius_mm, |diameter| 0.5 * diameter);
        units.thickness_mm = self.thickness.unwrap_or(units.thickness_mm);
        if let Some(name) = &self.plastic {
            units.disk_density = Plastic::named(name)?.density;
        }
        if let Some(name) = &self.liquid {
            let liquid = Liquid::named(name)?;
            (units.fluid_density, units.viscosity) = (liquid.density, liquid.viscosity);
        }
        Ok(())
    }
}

fn parse_vessel(text: &str) -> Result<Option<Vessel>> {
    let unknown =
        || Error::Input(format!("`{text}` is not a vessel; write box:400x750, cylinder:100x500, paper or none"));
    let (form, size) = match text.split_once(':') {
        None if text == "none" => return Ok(None),
        None if text == "paper" => return Ok(Some(Vessel::default())),
        Some(("box", size)) => (Form::Box, size),
        Some(("cylinder", size)) => (Form::Cylinder, size),
        _ => return Err(unknown()),
    };
    let (width, depth) = size.split_once(['x', '×']).ok_or_else(unknown)?;
    Ok(Some(Vessel { form, width_mm: parse_number(width)?, depth_mm: parse_number(depth)? }))
}
