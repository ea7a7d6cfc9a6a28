//! Common plastics and liquids, by name.

use crate::error::{Error, Result};

pub(crate) struct Plastic {
    pub name: &'static str,
    /// In kg/m³.
    pub density: f64,
    /// The temperature, and where the figure comes from.
    pub source: &'static str,
}

pub(crate) struct Liquid {
    pub name: &'static str,
    pub density: f64,
    /// In Pa·s.
    pub viscosity: f64,
    pub source: &'static str,
}

const DATA_SHEETS: &str = "23 °C, typical of makers' data sheets; grades differ by about 1%";
const THE_PAPER: &str = "as in the paper's experiment, which states no temperature";

pub(crate) const PLASTICS: [Plastic; 9] = [
    Plastic { name: "nylon", density: 1130.0, source: THE_PAPER },
    Plastic { name: "acrylic", density: 1190.0, source: DATA_SHEETS },
    Plastic { name: "PET", density: 1390.0, source: DATA_SHEETS },
    Plastic { name: "PLA", density: 1240.0, source: DATA_SHEETS },
    Plastic { name: "polycarbonate", density: 1200.0, source: DATA_SHEETS },
    Plastic { name: "polyethylene", density: 955.0, source: DATA_SHEETS },
    Plastic { name: "polypropylene", density: 905.0, source: DATA_SHEETS },
    Plastic { name: "polystyrene", density: 1050.0, source: DATA_SHEETS },
    Plastic { name: "PTFE", density: 2170.0, source: DATA_SHEETS },
];

pub(crate) const LIQUIDS: [Liquid; 6] = [
    Liquid { name: "silicone oil", density: 972.7, viscosity: 1.02, source: THE_PAPER },
    Liquid {
        name: "glycerol",
        density: 1261.0,
        viscosity: 1.41,
        source: "pure, at 20 °C; viscosity from Segur and Oberstar (1951). It thins by 8% a degree",
    },
    Liquid {
        name: "glycerol 85%",
        density: 1222.0,
        viscosity: 0.109,
        source: "by weight in water, at 20 °C; viscosity from Segur and Oberstar (1951)",
    },
    Liquid {
        name: "castor oil",
        density: 961.0,
        viscosity: 0.986,
        source: "20 °C; a typical value, from which batches differ",
    },
    Liquid {
        name: "golden syrup",
        density: 1430.0,
        viscosity: 60.0,
        source: "about 20 °C; a rough figure, since tins differ twofold",
    },
    Liquid { name: "water", density: 998.2, viscosity: 1.002e-3, source: "20 °C; IAPWS" },
];

impl Plastic {
    pub fn named(name: &str) -> Result<&'static Self> {
        place_of(name, "plastic", &PLASTICS.map(|plastic| plastic.name)).map(|index| &PLASTICS[index])
    }
}

impl Liquid {
    pub fn named(name: &str) -> Result<&'static Self> {
        place_of(name, "liquid", &LIQUIDS.map(|liquid| liquid.name)).map(|index| &LIQUIDS[index])
    }
}

/// Case, spaces and punctuation do not matter.
fn place_of(name: &str, what: &str, names: &[&str]) -> Result<usize> {
    let plain = |name: &str| name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let place = names.iter().position(|known| plain(known) == plain(name));
    place.ok_or_else(|| Error::Input(format!("there is no {what} `{name}`; use {}", names.join(", "))))
}
