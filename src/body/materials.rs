//! Common plastics and liquids, by name.

use super::glycerol;
use crate::error::{Error, Result, require};
use crate::numbers::{Term, parse_celsius, parse_number, rounded, terms};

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

pub(crate) const PLASTICS: [Plastic; 13] = [
    Plastic { name: "nylon", density: 1130.0, source: THE_PAPER },
    Plastic { name: "ABS", density: 1040.0, source: DATA_SHEETS },
    Plastic { name: "acetal", density: 1410.0, source: DATA_SHEETS },
    Plastic { name: "acrylic", density: 1190.0, source: DATA_SHEETS },
    Plastic { name: "PET", density: 1390.0, source: DATA_SHEETS },
    Plastic { name: "PETG", density: 1270.0, source: DATA_SHEETS },
    Plastic { name: "PLA", density: 1240.0, source: DATA_SHEETS },
    Plastic { name: "polycarbonate", density: 1200.0, source: DATA_SHEETS },
    Plastic { name: "polyethylene", density: 955.0, source: DATA_SHEETS },
    Plastic { name: "polypropylene", density: 905.0, source: DATA_SHEETS },
    Plastic { name: "polystyrene", density: 1050.0, source: DATA_SHEETS },
    Plastic { name: "PTFE", density: 2170.0, source: DATA_SHEETS },
    Plastic { name: "PVC", density: 1400.0, source: DATA_SHEETS },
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

/// Trade names, abbreviations and other spellings, as [`plain`] leaves them.
const OTHER_NAMES: [(&str, &[&str]); 14] = [
    ("nylon", &["polyamide", "pa", "pa6", "pa66", "nylon6", "nylon66"]),
    ("acetal", &["pom", "delrin", "polyoxymethylene"]),
    ("acrylic", &["pmma", "perspex", "plexiglas", "plexiglass", "lucite", "acrylicglass", "polymethylmethacrylate"]),
    ("PET", &["pete", "mylar", "polyester", "polyethyleneterephthalate"]),
    ("PLA", &["polylactide", "polylacticacid"]),
    ("polycarbonate", &["pc", "lexan", "makrolon"]),
    ("polyethylene", &["pe", "hdpe", "polythene"]),
    ("polypropylene", &["pp"]),
    ("polystyrene", &["ps", "styrene"]),
    ("PTFE", &["teflon", "polytetrafluoroethylene"]),
    ("PVC", &["upvc", "polyvinylchloride"]),
    ("silicone oil", &["silicone", "siliconoil", "pdms"]),
    ("glycerol", &["glycerine", "glycerin"]),
    ("golden syrup", &["lylesgoldensyrup"]),
];

/// The temperature of the listed glycerol and water.
const ROOM_CELSIUS: f64 = 20.0;

impl Plastic {
    pub fn named(name: &str) -> Result<&'static Self> {
        PLASTICS.iter().find(|plastic| is_called(plastic.name, name)).ok_or_else(|| {
            let names = PLASTICS.map(|plastic| plastic.name).join(", ");
            Error::Input(format!(
                "there is no plastic `{name:.60}`; use {names}, or give its density as --body-density"
            ))
        })
    }
}

/// A liquid as it was asked for.
#[derive(Debug)]
pub(crate) struct Fluid {
    pub density: f64,
    pub viscosity: f64,
    /// What was understood, if the figures come from a formula.
    pub explanation: Option<String>,
}

impl Fluid {
    /// From a name such as `Castor oil`, `water`, `60% glycerine by volume` or `glycerol 85% at 25 °C`.
    pub fn typed(text: &str, celsius: Option<f64>) -> Result<Self> {
        let request = Request::read(text)?;
        let listed = LIQUIDS.iter().find(|liquid| is_called(liquid.name, &request.name)).ok_or_else(|| {
            let names = LIQUIDS.map(|liquid| liquid.name).join(", ");
            Error::Input(format!(
                "there is no liquid `{text:.60}`; use {names}, or give its --viscosity and --liquid-density"
            ))
        })?;
        require!(
            celsius.zip(request.celsius).is_none_or(|(one, other)| one == other),
            "`{text:.60}` has another temperature than --temperature; give only one"
        );
        let celsius = celsius.or(request.celsius);
        match (listed.name, request.percent, celsius) {
            ("glycerol", percent, _) => Self::glycerol(percent.unwrap_or(100.0), request.is_by_volume, celsius),
            ("water", None, _) => Self::glycerol(0.0, false, celsius),
            (_, None, None) => Ok(Self::listed(listed)),
            (name, Some(_), _) => Err(Error::Input(format!(
                "only glycerol takes a strength; for another grade of {name}, give its --viscosity"
            ))),
            (name, None, Some(_)) => Err(Error::Input(format!(
                "only glycerol and water have a formula for temperature; for warmer or colder {name}, give its --viscosity"
            ))),
        }
    }

    fn listed(liquid: &Liquid) -> Self {
        Self { density: liquid.density, viscosity: liquid.viscosity, explanation: None }
    }

    /// In water. Measured values come before the formula.
    fn glycerol(percent: f64, is_by_volume: bool, celsius: Option<f64>) -> Result<Self> {
        let celsius = celsius.unwrap_or(ROOM_CELSIUS);
        require!((0.0..=100.0).contains(&percent), "glycerol cannot have a strength of {percent}%; use 0 to 100%");
        require!(
            glycerol::CELSIUS.contains(&celsius),
            "the formula for glycerol and water does not reach {celsius} °C; use 0 to 100 °C, or give the --viscosity"
        );
        let share = if is_by_volume { glycerol::share_by_weight(percent / 100.0, celsius) } else { percent / 100.0 };
        let measured = [(0.0, "water"), (0.85, "glycerol 85%"), (1.0, "glycerol")];
        let is_measured = |liquid: &&Liquid| celsius == ROOM_CELSIUS && measured.contains(&(share, liquid.name));
        if let Some(liquid) = LIQUIDS.iter().find(is_measured) {
            return Ok(Self::listed(liquid));
        }
        let (density, viscosity) = (glycerol::density(share, celsius), glycerol::viscosity(share, celsius));
        let liquid = if share == 0.0 {
            "Water".into()
        } else {
            format!("Glycerol of {}% by weight in water", rounded(100.0 * share, 3))
        };
        let explanation = format!(
            "{liquid} at {} °C has {} kg/m³ and {} Pa·s, by the formulas of Cheng (2008) and Volk and Kähler (2018).",
            rounded(celsius, 3),
            rounded(density, 4),
            rounded(viscosity, 3)
        );
        Ok(Self { density, viscosity, explanation: Some(explanation) })
    }
}

/// The parts of a liquid's description.
#[derive(Default)]
struct Request {
    name: String,
    percent: Option<f64>,
    is_by_volume: bool,
    celsius: Option<f64>,
}

impl Request {
    fn read(text: &str) -> Result<Self> {
        let lower = text.to_lowercase().replace(" in water", " ").replace("h2o", "water");
        let (mut before, terms) = terms(&lower);
        let mut request = Self::default();
        request.take_words(before);
        for Term { number, words } in terms {
            let sign = if before.ends_with(" -") || before.ends_with('−') { "-" } else { "" };
            let number = format!("{sign}{number}");
            let is_repeat = if let Some((celsius, rest)) = leading_temperature(&number, words) {
                request.take_words(rest);
                request.celsius.replace(celsius).is_some()
            } else {
                let percent = parse_number(&number)?;
                require!(
                    percent > 1.0 || words.contains('%'),
                    "is the {number} in `{text:.60}` a share or a percentage? Write it like 85%"
                );
                request.take_words(words);
                request.percent.replace(percent).is_some()
            };
            require!(!is_repeat, "`{text:.60}` has too many numbers; write it like `glycerol 85% at 25C`");
            before = words;
        }
        Ok(request)
    }

    fn take_words(&mut self, words: &str) {
        for word in words.split(|c: char| !c.is_alphanumeric()) {
            match word {
                "v" | "vol" | "volume" => self.is_by_volume = true,
                "w" | "wt" | "weight" | "mass" | "by" | "at" | "percent" | "pure" | "aqueous" | "solution" => {}
                name => self.name += name,
            }
        }
    }
}

/// If the first of these words are a unit of temperature: the temperature, and the other words.
fn leading_temperature<'a>(number: &str, words: &'a str) -> Option<(f64, &'a str)> {
    let word_ends = words.match_indices([' ', ',', ')']).map(|(at, _)| at).chain([words.len()]);
    let longest_first = word_ends.rev().map(|end| words.split_at(end));
    let mut with_unit = longest_first.filter(|(unit, _)| unit.contains(|c: char| c.is_alphabetic() || !c.is_ascii()));
    with_unit.find_map(|(unit, rest)| Some((parse_celsius(&format!("{number}{unit}")).ok()?, rest)))
}

fn is_called(known: &str, name: &str) -> bool {
    let name = plain(name);
    plain(known) == name || OTHER_NAMES.iter().any(|(usual, others)| *usual == known && others.contains(&name.as_str()))
}

/// Case, spaces and punctuation do not matter.
fn plain(name: &str) -> String {
    name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn figures(text: &str) -> (f64, f64) {
        let fluid = Fluid::typed(text, None).unwrap_or_else(|error| panic!("{text}: {error}"));
        (fluid.density, fluid.viscosity)
    }

    #[test]
    fn materials_are_known_by_their_common_names() {
        for name in ["acrylic", "Perspex", "PMMA", "poly(methyl methacrylate)"] {
            assert_eq!(Plastic::named(name).unwrap().density, 1190.0);
        }
        for liquid in LIQUIDS {
            assert_eq!(figures(&liquid.name.to_uppercase().replace(' ', "-")), (liquid.density, liquid.viscosity));
        }
        for name in ["glycerol85", "85% Glycerine", "glycerin (85 wt%) in water", "glycerol 85 % w/w at 20 °C"] {
            assert_eq!(figures(name), (1222.0, 0.109), "{name}");
        }
        for (usual, _) in OTHER_NAMES {
            assert!(Plastic::named(usual).is_ok() || Fluid::typed(usual, None).is_ok(), "{usual}");
        }
    }

    #[test]
    fn glycerol_has_the_strength_and_the_temperature_that_were_typed() {
        for (text, share, celsius) in [
            ("glycerol 8.5%", 0.085, 20.0),
            ("glycerol 8,5 %", 0.085, 20.0),
            ("glycerol .85%", 0.0085, 20.0),
            ("glycerine at 25C", 1.0, 25.0),
            ("60% glycerol, 86 °F", 0.6, 30.0),
            ("water 40 degrees C", 0.0, 40.0),
            ("glycerol 50% v/v", 1261.06 / (1261.06 + 998.05), 20.0),
        ] {
            assert!((figures(text).1 / glycerol::viscosity(share, celsius) - 1.0).abs() < 1e-4, "{text}");
        }
    }

    #[test]
    fn a_doubtful_liquid_is_refused_with_its_cause() {
        for (text, cause) in [
            ("glycerol 0.85", "a share or a percentage"),
            ("glycerol 120%", "0 to 100%"),
            ("glycerol -5%", "0 to 100%"),
            ("glycerol at -5C", "0 to 100 °C"),
            ("glycerol 60% 70%", "too many numbers"),
            ("glycerol 15% water", "no liquid"),
            ("castor oil 30C", "give its --viscosity"),
            ("silicone oil 500", "only glycerol takes a strength"),
        ] {
            let message = Fluid::typed(text, None).unwrap_err().to_string();
            assert!(message.contains(cause), "{text}: {message}");
        }
    }
}
