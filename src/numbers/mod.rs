//! Numbers as people type them and like to read them.

mod typed;

pub(crate) use self::typed::{
    Term, parse_angle_deg, parse_celsius, parse_density, parse_length_mm, parse_lengths_mm, parse_number, parse_radius,
    parse_seconds, parse_viscosity, seconds_per, terms,
};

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

/// In the unit that suits it best, such as "45 s" or "12 min".
pub(crate) fn duration_text(seconds: f64) -> String {
    let units = [("days", 86_400.0), ("h", 3600.0), ("min", 60.0)];
    let (name, length) = units.into_iter().find(|(_, length)| seconds >= 2.0 * length).unwrap_or(("s", 1.0));
    format!("{} {name}", rounded(seconds / length, 3))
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
