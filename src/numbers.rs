//! Numbers and angles as people type them and like to read them.

use crate::error::{Error, Result, require};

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
    match text.trim().to_lowercase().as_str() {
        "inf" | "infinity" | "∞" | "flat" => Ok(f64::INFINITY),
        _ => parse_number(text),
    }
}

/// Degrees from `72`, `72deg`, `72°`, `0.4pi`, `2π/5` or `1.26rad`.
pub(crate) fn parse_angle_deg(text: &str) -> Result<f64> {
    let plain = text.trim().to_lowercase().replace('π', "pi").replace('−', "-");
    let degrees = || {
        if let Some((factor, rest)) = plain.split_once("pi") {
            let factor = factor.trim().trim_end_matches('*');
            let factor = if matches!(factor, "" | "-" | "+") {
                parse_number(&format!("{factor}1"))?
            } else {
                parse_number(factor)?
            };
            let divisor =
                if rest.trim().is_empty() { 1.0 } else { parse_number(rest.trim().strip_prefix('/').unwrap_or("?"))? };
            return Ok(180.0 * factor / divisor);
        }
        match plain.strip_suffix("rad") {
            Some(radians) => parse_number(radians).map(f64::to_degrees),
            None => parse_number(plain.strip_suffix("deg").or(plain.strip_suffix('°')).unwrap_or(&plain)),
        }
    };
    let degrees = degrees().ok().filter(|degrees| degrees.is_finite());
    degrees.ok_or_else(|| Error::Input(format!("'{text}' is not an angle; write it like 72, 72deg, 0.4pi or 1.26rad")))
}

/// At least `digits` significant digits, without trailing zeros, and as a power of ten when very large or small.
pub(crate) fn rounded(value: f64, digits: i32) -> String {
    if value == 0.0 || !value.is_finite() {
        return value.abs().to_string();
    }
    let magnitude = value.abs().log10().floor() as i32;
    if !(-4..7).contains(&magnitude) {
        return scientific(value, digits);
    }
    let text = format!("{:.*}", (digits - 1 - magnitude).max(0) as usize, value.abs());
    let text = if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
    format!("{}{text}", if value < 0.0 { "−" } else { "" })
}

/// Such as 2.5×10⁻⁴.
pub(crate) fn scientific(value: f64, digits: i32) -> String {
    let text = format!("{value:.*e}", (digits - 1) as usize);
    let Some((mantissa, exponent)) = text.split_once('e') else { return text };
    let raised = exponent
        .chars()
        .map(|c| c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻'));
    let factor = if mantissa == "1" { String::new() } else { format!("{}×", mantissa.replace('-', "−")) };
    format!("{factor}10{}", raised.collect::<String>())
}

/// A multiple of `step`, with just the digits that tell it from its neighbours.
pub(crate) fn tick_label(value: f64, step: f64) -> String {
    let magnitude = |number: f64| (number.abs().log10() + 1e-9).floor();
    rounded(value, (magnitude(value) - magnitude(step) + 1.0).clamp(1.0, 15.0) as i32)
}

/// The smallest of 1, 2 or 5 times a power of ten that is at least `rough`.
pub(crate) fn round_step(rough: f64) -> f64 {
    let power = 10_f64.powf(rough.log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power).find(|&step| step >= rough).unwrap_or(10.0 * power)
}

/// For fields that files leave out when they are zero.
pub(crate) fn is_zero(value: &f64) -> bool {
    *value == 0.0
}

/// The valid name that is most like a misspelt one.
pub(crate) fn nearest_name<'a>(wrong: &str, valid: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let wrong: String = wrong.to_lowercase().chars().take(64).collect();
    valid.into_iter().max_by(|a, b| strsim::jaro_winkler(&wrong, a).total_cmp(&strsim::jaro_winkler(&wrong, b)))
}

/// FNV-1a, which unlike the standard library's hash is the same in every release.
pub(crate) fn stable_hash(bytes: impl IntoIterator<Item = u8>) -> u64 {
    bytes.into_iter().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

#[cfg(test)]
mod tests {
    use super::*;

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

    #[test]
    fn neighbouring_ticks_never_read_alike() {
        assert_eq!(
            [(0.0, 0.5), (12.5, 0.5), (3e9, 1e9), (245_030_020.0, 20.0)].map(|(value, step)| tick_label(value, step)),
            ["0", "12.5", "3×10⁹", "2.4503002×10⁸"]
        );
    }

    #[test]
    fn numbers_are_rounded_for_reading() {
        assert_eq!(
            [968.7, 0.5, -0.012_34, 11_260.5, 2.5e-7].map(|value| rounded(value, 3)),
            ["969", "0.5", "−0.0123", "11260", "2.50×10⁻⁷"]
        );
    }
}
