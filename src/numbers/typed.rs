//! Numbers and quantities as people type them, in flags, fields and cells.

use crate::error::{Error, Result, require};

/// Each unit's spellings as [`plain_unit`] leaves them, and its size. An empty spelling is the unit of a bare number.
type Spellings = [(&'static [&'static str], f64)];

const MILLIMETRES: &Spellings = &[
    (&["", "mm", "millimetre", "millimeter"], 1.0),
    (&["cm", "centimetre", "centimeter"], 10.0),
    (&["dm"], 100.0),
    (&["m", "metre", "meter"], 1e3),
    (&["um", "micron", "micrometre", "micrometer"], 1e-3),
    (&["nm"], 1e-6),
    (&["in", "inch", "inches", "\"", "″"], 25.4),
    (&["ft", "foot", "feet"], 304.8),
    (&["mil", "thou"], 0.0254),
];
const KILOGRAMS_PER_CUBIC_METRE: &Spellings =
    &[(&["", "kgm3", "gl", "gdm3"], 1.0), (&["gcm3", "gcc", "gml", "kgl", "kgdm3"], 1e3)];
const PASCAL_SECONDS: &Spellings = &[
    (&["", "pas", "pasec", "nsm2", "kgms", "pascalsecond"], 1.0),
    (&["p", "poise", "dpas"], 0.1),
    (&["mpas", "cp", "cps", "centipoise"], 1e-3),
];
const SQUARE_METRES_PER_SECOND: &Spellings =
    &[(&["m2s"], 1.0), (&["st", "stoke", "cm2s"], 1e-4), (&["cst", "cs", "centistoke", "mm2s"], 1e-6)];
const DEGREES: &Spellings =
    &[(&["", "deg", "degree"], 1.0), (&["rad", "radian"], 180.0 / std::f64::consts::PI), (&["turn", "rev"], 360.0)];
const SECONDS: &Spellings = &[
    (&["ns", "nsec", "nano", "nanosec", "nanosecond"], 1e-9),
    (&["us", "usec", "micro", "microsec", "microsecond"], 1e-6),
    (&["ms", "msec", "milli", "millisec", "millisecond"], 1e-3),
    (&["s", "ss", "sec", "second"], 1.0),
    (&["min", "minute"], 60.0),
    (&["h", "hh", "hr", "hrs", "hour"], 3600.0),
    (&["d", "day"], 86_400.0),
];

/// A finite number. A decimal comma is read as a point, unless it could as well separate thousands.
pub(crate) fn parse_number(text: &str) -> Result<f64> {
    let text = text.trim().replace('−', "-");
    if let Some((whole, rest)) = text.split_once(',') {
        let could_be_thousands = rest.len() == 3
            && rest.bytes().all(|byte| byte.is_ascii_digit())
            && whole.parse::<i32>().is_ok_and(|n| n != 0);
        require!(!could_be_thousands, "'{text}' could mean {whole}.{rest} or {whole}{rest}; write one of those");
    }
    let number = text.replace(',', ".").parse::<f64>().ok().filter(|number| number.is_finite());
    number.ok_or_else(|| Error::Input(format!("'{text}' is not a finite number; write it like 0.5")))
}

/// A radius of curvature, which may be infinite.
pub(crate) fn parse_radius(text: &str) -> Result<f64> {
    if matches!(text.trim().to_lowercase().as_str(), "inf" | "infinity" | "∞" | "flat") {
        return Ok(f64::INFINITY);
    }
    let (_, unit) = number_and_unit(text);
    require!(
        unit.is_empty() || size_of(unit, MILLIMETRES).is_none(),
        "'{text}' has a unit, but the radius of curvature is in disk radii; divide it by half the disk's diameter"
    );
    parse_number(text)
}

/// Degrees from `72`, `72 degrees`, `72°`, `0.4pi`, `2π/5` or `1.26rad`.
pub(crate) fn parse_angle_deg(text: &str) -> Result<f64> {
    let what = "an angle; write it like 72, 72deg, 0.4pi or 1.26rad";
    let plain = text.to_lowercase().replace('π', "pi").replace('−', "-");
    let Some((factor, rest)) = plain.split_once("pi") else { return parse_quantity(text, DEGREES, what) };
    let factor = match factor.trim().trim_end_matches(['*', '×', '·']) {
        "" | "+" => Ok(1.0),
        "-" => Ok(-1.0),
        number => parse_fraction(number),
    };
    let rest = rest.trim().trim_end_matches("radians").trim_end_matches("rad").trim();
    let divisor = if rest.is_empty() { Some(1.0) } else { rest.strip_prefix('/').and_then(|n| parse_number(n).ok()) };
    let degrees = factor.ok().zip(divisor).map(|(factor, divisor)| 180.0 * factor / divisor);
    degrees.filter(|degrees| degrees.is_finite()).ok_or_else(|| is_not(text, what))
}

pub(crate) fn parse_length_mm(text: &str) -> Result<f64> {
    parse_quantity(text, MILLIMETRES, "a length; write it like 20 (millimetres), 2cm or 3/4in")
}

/// Such as `300x500` or `30 × 50 cm`. A length without a unit has the last one's.
pub(crate) fn parse_lengths_mm(text: &str) -> Result<Vec<f64>> {
    let text = text.to_lowercase().replace("by", "x");
    let parts: Vec<&str> = text.split(['x', '×', '*']).collect();
    let (_, last_unit) = number_and_unit(parts[parts.len() - 1]);
    let length = |part: &&str| match number_and_unit(part) {
        (number, "") => parse_length_mm(&format!("{number}{last_unit}")),
        _ => parse_length_mm(part),
    };
    parts.iter().map(length).collect()
}

/// In kg/m³.
pub(crate) fn parse_density(text: &str) -> Result<f64> {
    parse_quantity(text, KILOGRAMS_PER_CUBIC_METRE, "a density; write it like 1190 (kg/m³) or 1.19g/cm3")
}

/// In Pa·s. Oils are sold by their kinematic viscosity, which needs the liquid's density in kg/m³.
pub(crate) fn parse_viscosity(text: &str, density: f64) -> Result<f64> {
    let what = "a viscosity; write it like 1.41 (Pa·s), 1410mPa.s, 1410cP or 1000cSt";
    match parse_quantity(text, SQUARE_METRES_PER_SECOND, what) {
        Ok(kinematic) => Ok(without_rounding_error(kinematic * density)),
        Err(_) => parse_quantity(text, PASCAL_SECONDS, what),
    }
}

pub(crate) fn parse_celsius(text: &str) -> Result<f64> {
    let (number, unit) = number_and_unit(text);
    let unit = plain_unit(unit);
    let scale = ["degrees", "degree", "deg"].into_iter().find_map(|word| unit.strip_prefix(word)).unwrap_or(&unit);
    let celsius = match (parse_number(number), scale) {
        (Ok(celsius), "" | "c" | "℃" | "celsius" | "centigrade") => celsius,
        (Ok(kelvin), "k" | "kelvin") => kelvin - 273.15,
        (Ok(fahrenheit), "f" | "℉" | "fahrenheit") => (fahrenheit - 32.0) / 1.8,
        _ => return Err(is_not(text, "a temperature; write it like 25 (°C), 77F or 298K")),
    };
    Ok(without_rounding_error(celsius))
}

/// From `20`, `20 s`, `1/30 s` or `1 min 30 s`.
pub(crate) fn parse_seconds(text: &str) -> Result<f64> {
    let what = "a time; write it like 20 (seconds), 500ms or 1min30s";
    let single = parse_quantity(text, &[(&[""], 1.0)], what).or_else(|_| parse_quantity(text, SECONDS, what));
    single.or_else(|error| {
        let (lead, terms) = terms(text);
        let seconds = |term: &Term| {
            // Among other units of time, m is not metres.
            let unit = term.words.trim_matches([' ', ',']);
            let size = if unit.eq_ignore_ascii_case("m") { 60.0 } else { seconds_per(unit)? };
            Some(parse_number(term.number).ok()? * size)
        };
        let total: Option<f64> = terms.iter().map(seconds).sum();
        total.filter(|total| lead.trim().is_empty() && !terms.is_empty() && total.is_finite()).ok_or(error)
    })
}

/// The length of a unit of time, such as `ms` or `Hours`.
pub(crate) fn seconds_per(unit: &str) -> Option<f64> {
    // Without its punctuation, m/s would pass for milliseconds.
    size_of(unit, SECONDS).filter(|_| !unit.contains('/'))
}

/// A number without a sign, and the text up to the next one.
pub(crate) struct Term<'a> {
    pub number: &'a str,
    pub words: &'a str,
}

/// The text before the first number, and each number with what follows it.
pub(crate) fn terms(text: &str) -> (&str, Vec<Term<'_>>) {
    let starts_number = |text: &str| text.strip_prefix('.').unwrap_or(text).starts_with(|c: char| c.is_ascii_digit());
    let next_number = |text: &str| text.char_indices().map(|(at, _)| at).find(|&at| starts_number(&text[at..]));
    let (lead, mut rest) = text.split_at(next_number(text).unwrap_or(text.len()));
    let mut terms = Vec::new();
    while !rest.is_empty() {
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit() || matches!(c, '.' | ','));
        let number = rest[..rest.len() - after.len()].trim_end_matches(['.', ',']);
        let (words, next) = after.split_at(next_number(after).unwrap_or(after.len()));
        terms.push(Term { number, words });
        rest = next;
    }
    (lead, terms)
}

/// `what` completes the message "'…' is not …".
fn parse_quantity(text: &str, units: &Spellings, what: &str) -> Result<f64> {
    let (number, unit) = number_and_unit(text);
    let size = size_of(unit, units).filter(|_| !number.is_empty()).ok_or_else(|| is_not(text, what))?;
    let number = parse_fraction(number)?;
    let value = if size == 1.0 { number } else { without_rounding_error(number * size) };
    if value.is_finite() { Ok(value) } else { Err(is_not(text, what)) }
}

fn is_not(text: &str, what: &str) -> Error {
    Error::Input(format!("'{text:.60}' is not {what}"))
}

fn parse_fraction(text: &str) -> Result<f64> {
    match text.split_once('/') {
        Some((above, below)) => Ok(parse_number(above)? / parse_number(below)?),
        None => parse_number(text),
    }
}

/// No unit begins with an e, so that is always an exponent.
fn number_and_unit(text: &str) -> (&str, &str) {
    let is_in_number = |c: char| c.is_ascii_digit() || c.is_whitespace() || "+-−.,/eE".contains(c);
    let (number, unit) = text.split_at(text.find(|c| !is_in_number(c)).unwrap_or(text.len()));
    (number.trim(), unit.trim())
}

/// In lower case, and without the signs that join its parts: `kg/m³` and `kg m^-3` are both `kgm3`.
fn plain_unit(unit: &str) -> String {
    let mut plain = String::new();
    for character in unit.to_lowercase().chars() {
        match character {
            '°' | 'º' | '˚' | '∘' => plain += "deg",
            'µ' | 'μ' => plain.push('u'),
            '²' => plain.push('2'),
            '³' => plain.push('3'),
            joint if joint.is_whitespace() || ".·⋅∙*/^-−⁻()".contains(joint) => {}
            other => plain.push(other),
        }
    }
    plain
}

fn size_of(unit: &str, units: &Spellings) -> Option<f64> {
    let plain = plain_unit(unit);
    // The s of ms makes no plural.
    let singular = plain.strip_suffix('s').filter(|singular| singular.len() > 2).unwrap_or(&plain);
    let is_spelt = |spellings: &[&str]| spellings.contains(&plain.as_str()) || spellings.contains(&singular);
    let is_only_signs = plain.is_empty() && !unit.is_empty();
    units.iter().find(|(spellings, _)| is_spelt(spellings) && !is_only_signs).map(|&(_, size)| size)
}

/// So that 0.07 cm is shown again as 0.7 mm.
fn without_rounding_error(value: f64) -> f64 {
    format!("{value:.13e}").parse().unwrap_or(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_all(parse: impl Fn(&str) -> Result<f64>, value: f64, spellings: &[&str]) {
        spellings.iter().for_each(|text| assert_eq!(parse(text), Ok(value), "{text}"));
    }

    #[test]
    fn every_spelling_of_a_quantity_gives_the_same_value() {
        assert_all(parse_length_mm, 20.0, &["20", "2cm", "20 mm", "2 CM", "0,02 m", "2e4 µm", "2 Centimetres"]);
        assert_all(parse_length_mm, 19.05, &["3/4in", "0.75\"", "0.75 inches", "750 thou"]);
        assert_all(parse_length_mm, 0.7, &["0.07cm", "700 microns"]);
        assert_all(parse_angle_deg, 60.0, &["60 degrees", "60º", "60 °", "60 DEGS", "1/3 pi", "π/3 rad", "1/6 turn"]);
        assert_all(parse_density, 1190.0, &["1190", "1.19g/cm3", "1,19 g/cm³", "1190 kg m^-3", "1.19 G/mL"]);
        assert_all(parse_celsius, 25.0, &["25", "25C", "25 °c", "25 degrees", "77 ºF", "298.15K", "25℃"]);
        assert_all(parse_seconds, 90.0, &["90", "90 s", "1.5 Min", "1m30s", "1 min, 30 secs", "9e4ms", "1/40 h"]);
        let in_oil = |text: &str| parse_viscosity(text, 970.0);
        assert_all(in_oil, 0.97, &["0.97", "0.97 Pa·s", "970mPa.s", "970 CP", "9.7 poise", "1000 cSt", "1000mm²/s"]);
        for text in ["300x500", "30x50cm", "30 X 50 CM", "0.3m × 500mm", "30cm*50cm", "30 by 50 cm"] {
            assert_eq!(parse_lengths_mm(text), Ok(vec![300.0, 500.0]), "{text}");
        }
    }

    #[test]
    fn a_unit_of_another_quantity_is_refused() {
        for text in ["cm", "2 kg", "2 ms", "2s", "1/0", "1 1/2 in", "1,200 mm", "2*", "1e308 m"] {
            assert!(parse_length_mm(text).is_err(), "{text}");
        }
        assert!(
            parse_viscosity("1 Pa", 1e3).is_err() && parse_density("1 g").is_err() && parse_celsius("2 m").is_err()
        );
        assert!(parse_seconds("1 min 30").is_err() && parse_angle_deg("30'").is_err());
        assert!(parse_radius("6 mm").unwrap_err().to_string().contains("disk radii"));
    }

    #[test]
    fn every_spelling_of_an_angle_gives_the_same_degrees() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..200 {
            let degrees = f64::from(random.i32(-72_000..72_000)) / 100.0;
            let comma = degrees.to_string().replace('.', ",");
            for text in [
                format!("{degrees}"),
                format!("{degrees} Deg"),
                format!("{comma}°"),
                format!("{}pi", degrees / 180.0),
                format!("{}rad", degrees.to_radians()),
            ] {
                assert!((parse_angle_deg(&text).unwrap() - degrees).abs() < 1e-10, "{text}");
            }
        }
        assert_eq!(
            ["pi", "-π/2", "3pi/2", "0.5*pi"].map(|text| parse_angle_deg(text).unwrap()),
            [180.0, -90.0, 270.0, 90.0]
        );
    }

    #[test]
    fn doubtful_numbers_are_refused() {
        for text in ["", "nan", "inf", "1e999", "1,000", "1,2,3", "1.000,5", "pi/0", "pi2", "12 34"] {
            assert!(parse_angle_deg(text).is_err(), "{text}");
        }
        assert_eq!(parse_number("0,525"), Ok(0.525));
    }
}
