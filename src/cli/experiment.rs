//! The flags for a real disk in a real liquid and vessel.

use super::terminal::say;
use crate::body::{Fluid, LIQUIDS, MeshBody, Plastic, Units};
use crate::error::{Error, Result};
use crate::numbers::{parse_celsius, parse_density, parse_length_mm, parse_viscosity};
use crate::scene::{Form, Scene, Vessel};

#[derive(clap::Args, Clone, Default, PartialEq)]
#[command(next_help_heading = "Experiment (what is not given is the paper's)")]
pub(super) struct ExperimentArgs {
    /// The real disk's diameter: 20 (mm), 2cm or 3/4in. For a mesh, twice its reach from its centre of mass; by default its file is in mm
    #[arg(long, value_name = "LENGTH", value_parser = parse_length_mm, allow_hyphen_values = true)]
    diameter: Option<f64>,
    /// Its thickness
    #[arg(long, value_name = "LENGTH", value_parser = parse_length_mm, allow_hyphen_values = true)]
    thickness: Option<f64>,
    /// What it is made of, such as acrylic or Perspex
    #[arg(long, value_name = "NAME")]
    plastic: Option<String>,
    /// Its density, in place of the plastic's: 1190 (kg/m³) or 1.19g/cm3
    #[arg(long, value_name = "DENSITY", value_parser = parse_density, allow_hyphen_values = true)]
    body_density: Option<f64>,
    /// What it is dropped in, such as glycerol or "glycerol 60%"
    #[arg(long, value_name = "NAME")]
    liquid: Option<String>,
    /// Of glycerol or water: 25 (°C), 77F or 298K; 20 °C by default
    #[arg(long, value_parser = parse_celsius, allow_hyphen_values = true)]
    temperature: Option<f64>,
    /// In place of the named liquid's: 1261 (kg/m³) or 1.26g/cm3
    #[arg(long, value_name = "DENSITY", value_parser = parse_density, allow_hyphen_values = true)]
    liquid_density: Option<f64>,
    /// In place of the named liquid's: 1.41 (Pa·s), 1410cP or 1000cSt
    #[arg(long, allow_hyphen_values = true)]
    viscosity: Option<String>,
    /// The width and the liquid's depth, as box:400x750 (mm) or cylinder:10x50cm; or paper, or none
    #[arg(long, value_name = "VESSEL")]
    vessel: Option<String>,
}

impl ExperimentArgs {
    pub fn apply_to(&self, scene: &mut Scene) -> Result<()> {
        if let Some(text) = &self.vessel {
            let usual = scene.vessel.unwrap_or_default().form;
            scene.vessel = Vessel::typed(text, usual)?;
            if text.contains(|c: char| c.is_ascii_digit()) && Form::named_in(text).is_none() {
                let (taken, other) = if usual == Form::Box { ("box", "cylinder") } else { ("cylinder", "box") };
                say(format_args!("The vessel is taken to be a {taken}; otherwise write --vessel \"{other}:{text}\"."));
            }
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
        units.disk_density = self.body_density.unwrap_or(units.disk_density);
        self.apply_liquid_to(units)
    }

    fn apply_liquid_to(&self, units: &mut Units) -> Result<()> {
        let name = match (&self.liquid, self.temperature) {
            (Some(name), _) => Some(name.as_str()),
            (None, Some(_)) => Some(name_of_liquid(units)?),
            (None, None) => None,
        };
        if let Some(name) = name {
            let fluid = Fluid::typed(name, self.temperature)?;
            (units.fluid_density, units.viscosity) = (fluid.density, fluid.viscosity);
            fluid.explanation.into_iter().for_each(say);
        }
        units.fluid_density = self.liquid_density.unwrap_or(units.fluid_density);
        if let Some(text) = &self.viscosity {
            units.viscosity =
                parse_viscosity(text, units.fluid_density).map_err(|error| error.within("--viscosity"))?;
        }
        Ok(())
    }
}

/// A scene holds only the liquid's numbers.
fn name_of_liquid(units: &Units) -> Result<&'static str> {
    let figures = (units.fluid_density, units.viscosity);
    let listed = LIQUIDS.iter().find(|liquid| (liquid.density, liquid.viscosity) == figures);
    listed.map(|liquid| liquid.name).ok_or_else(|| {
        Error::Input("--temperature needs to know the liquid; add --liquid, with glycerol or water".into())
    })
}
