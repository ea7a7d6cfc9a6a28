//! Simple LaTeX in titles and captions, such as `$\tau = \nu \theta$`, becomes plain characters.

use std::ops::Range;

use super::Scene;

/// Each command, followed by its character.
const SYMBOLS: &str = "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ vartheta θ iota ι \
    kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ρ sigma σ tau τ upsilon υ phi φ varphi φ chi χ psi ψ omega ω \
    Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω \
    infty ∞ partial ∂ nabla ∇ int ∫ sum ∑ ell ℓ circ ° degree ° prime ′ dots … ldots … cdots … langle ⟨ rangle ⟩ \
    times × cdot · div ÷ pm ± mp ∓ approx ≈ simeq ≈ sim ~ propto ∝ equiv ≡ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ \
    ll ≪ gg ≫ to → rightarrow → leftarrow ← leftrightarrow ↔ Rightarrow ⇒ perp ⊥ parallel ∥";
const FUNCTIONS: [&str; 11] = ["sin", "cos", "tan", "tanh", "arctan", "exp", "ln", "log", "min", "max", "det"];
/// They change only the face of their argument.
const FACES: [&str; 9] =
    ["text", "textrm", "textbf", "textit", "mathrm", "mathbf", "mathit", "boldsymbol", "operatorname"];
const OTHER_COMMANDS: [&str; 7] = ["frac", "tfrac", "dfrac", "sqrt", "left", "right", "quad"];

/// Characters, and the same ones raised or lowered.
const RAISED: [&str; 2] = ["0123456789+−=()ni°′*", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱ°′*"];
const LOWERED: [&str; 2] = ["0123456789+−=()", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎"];
/// Longer formulas are not simple, and could nest without end.
const LONGEST_FORMULA: usize = 300;

impl Scene {
    pub fn typeset_words(&mut self) {
        for text in self.texts_mut() {
            *text = typeset(text);
        }
    }
}

/// A formula that cannot be set stays as it was typed, and [`doubt`] says so.
pub(crate) fn typeset(text: &str) -> String {
    with_each_formula(text, |formula| Setter { rest: formula.trim_matches('$').trim() }.all())
}

/// A warning about the LaTeX that is left in a text after [`typeset`].
pub(crate) fn doubt(text: &str) -> Option<String> {
    let is_command = |after: &&str| !command_name(after).is_empty();
    if let Some(after) = text.split('\\').skip(1).find(is_command) {
        return Some(format!(
            "The LaTeX around \\{:.30} is shown as it was typed. Only simple formulas between $ signs are set: Greek \
             letters, common signs, powers, indices and fractions.",
            command_name(after)
        ));
    }
    // Outside a formula, a scene file's \tau is a tab followed by "au".
    let mut swallowed = [('\t', 't'), ('\r', 'r'), ('\n', 'n')].into_iter().flat_map(|(control, letter)| {
        text.split(control).skip(1).map(move |after| format!("{letter}{}", command_name(after)))
    });
    let name = swallowed.find(|name| is_known(name))?;
    Some(format!("\\{name} was read as a tab or a new line and some letters. If it is LaTeX, put it between $ signs."))
}

/// RON would read the `\t` of `\tau` as a tab, and refuse `\alpha`. This doubles such backslashes within formulas.
pub(super) fn escape_for_ron(ron: &str) -> String {
    let mut escaped = String::new();
    // No formula reaches beyond its string, and a raw string has no escapes.
    for piece in ron.split_inclusive(['"', '\n']) {
        let before_quote = escaped.strip_suffix('"').unwrap_or_default().trim_end_matches('#');
        let is_raw = before_quote.strip_suffix('r').is_some_and(|before| before.ends_with([' ', ':', ',']));
        escaped += &with_each_formula(piece, |formula| (!is_raw).then(|| with_backslashes_doubled(formula)));
    }
    escaped
}

fn with_backslashes_doubled(formula: &str) -> String {
    let (mut doubled, mut rest) = (String::new(), formula);
    while let Some((before, after)) = rest.split_once('\\') {
        doubled += before;
        doubled += if is_ron_escape(after) { "\\" } else { "\\\\" };
        rest = after.strip_prefix('\\').unwrap_or(after);
    }
    doubled + rest
}

/// Of the text after a backslash in a formula.
fn is_ron_escape(after: &str) -> bool {
    let name = command_name(after);
    after.starts_with(['\'', '0']) || after.starts_with("u{") || name == "t" || name.starts_with('n') && !is_known(name)
}

/// Replaces each formula, dollars included, for which `replacement` has another text.
fn with_each_formula(text: &str, replacement: impl Fn(&str) -> Option<String>) -> String {
    let (mut replaced, mut rest) = (String::new(), text);
    while let Some(place) = first_formula(rest) {
        let formula = &rest[place.clone()];
        replaced += &rest[..place.start];
        replaced += replacement(formula).as_deref().unwrap_or(formula);
        rest = &rest[place.end..];
    }
    replaced + rest
}

/// Dollars are money unless they hug their contents, as in `$x$`, or hold a command.
fn first_formula(text: &str) -> Option<Range<usize>> {
    let mut dollars = text.match_indices('$').map(|(at, _)| at);
    let mut open = dollars.next()?;
    for close in dollars {
        let (inside, after) = (&text[open + 1..close], &text[close + 1..]);
        let hugs = inside.trim() == inside && !after.starts_with(|c: char| c.is_ascii_digit());
        let has_command = inside.split('\\').skip(1).any(|after| is_known(command_name(after)));
        if (1..=LONGEST_FORMULA).contains(&inside.len()) && (hugs || has_command) {
            let is_displayed = text[..open].ends_with('$') && after.starts_with('$');
            return Some(if is_displayed { open - 1..close + 2 } else { open..close + 1 });
        }
        open = close;
    }
    None
}

fn command_name(after_backslash: &str) -> &str {
    after_backslash.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default()
}

fn symbol(name: &str) -> Option<&'static str> {
    let mut words = SYMBOLS.split_whitespace();
    std::iter::from_fn(|| words.next().zip(words.next())).find(|(known, _)| *known == name).map(|(_, sign)| sign)
}

fn is_known(name: &str) -> bool {
    symbol(name).is_some() || [&FUNCTIONS[..], &FACES, &OTHER_COMMANDS].iter().any(|names| names.contains(&name))
}

/// Reads a formula from the left. Each step gives `None` at anything that it cannot set.
struct Setter<'a> {
    rest: &'a str,
}

impl Setter<'_> {
    fn all(mut self) -> Option<String> {
        let text = self.up_to_brace()?;
        self.rest.is_empty().then_some(text)
    }

    fn up_to_brace(&mut self) -> Option<String> {
        let is_factor = |item: &str| {
            item.chars().count() == 1 && item.starts_with(|c: char| c.is_alphanumeric() || "∇∂".contains(c))
        };
        let (mut text, mut previous) = (String::new(), String::new());
        loop {
            let is_spaced = self.rest.starts_with(' ');
            self.rest = self.rest.trim_start_matches(' ');
            if self.rest.is_empty() || self.rest.starts_with('}') {
                return Some(text);
            }
            // Factors close up, as in LaTeX. Other spaces stay as they were typed.
            let item = self.item()?;
            if is_spaced && !(is_factor(&previous) && is_factor(&item)) {
                text.push(' ');
            }
            text += &item;
            previous = item;
        }
    }

    fn character(&mut self) -> Option<char> {
        let first = self.rest.chars().next()?;
        self.rest = &self.rest[first.len_utf8()..];
        Some(first)
    }

    /// A character, a group in braces, or a command with its arguments.
    fn item(&mut self) -> Option<String> {
        match self.character()? {
            '{' => {
                let group = self.up_to_brace()?;
                self.character().map(|_| group)
            }
            '\\' => self.command(),
            '^' => Some(shifted(&self.argument()?, RAISED, '^')),
            '_' => Some(shifted(&self.argument()?, LOWERED, '_')),
            '-' => Some("−".into()),
            '~' => Some("\u{a0}".into()),
            '}' => None,
            other => Some(other.into()),
        }
    }

    fn argument(&mut self) -> Option<String> {
        self.rest = self.rest.trim_start();
        self.item()
    }

    fn command(&mut self) -> Option<String> {
        let name = command_name(self.rest);
        self.rest = &self.rest[name.len()..];
        match name {
            "" => match self.character()? {
                ',' | ';' | ':' | ' ' => Some(" ".into()),
                '!' => Some(String::new()),
                sign => "%&#_{}|".contains(sign).then(|| sign.into()),
            },
            "frac" | "tfrac" | "dfrac" => {
                let (above, below) = (self.argument()?, self.argument()?);
                let fraction = format!("{}/{}", bracketed(&above), bracketed(&below));
                // Otherwise the next factor would seem to lie below the line.
                let has_factor =
                    self.rest.trim_start().starts_with(|c: char| c.is_alphanumeric() || "\\(^".contains(c));
                Some(if has_factor { format!("({fraction})") } else { fraction })
            }
            "sqrt" if !self.rest.starts_with('[') => Some(format!("√{}", bracketed(&self.argument()?))),
            "left" | "right" => Some(String::new()),
            "quad" => Some(" ".into()),
            _ if name.starts_with("text") && FACES.contains(&name) => {
                let (words, rest) = self.rest.strip_prefix('{')?.split_once('}')?;
                self.rest = rest;
                Some(words.into())
            }
            _ if FACES.contains(&name) => self.argument(),
            _ if FUNCTIONS.contains(&name) => {
                Some(format!("{name}{}", if self.rest.starts_with('\\') { " " } else { "" }))
            }
            _ => symbol(name).map(str::to_owned),
        }
    }
}

/// In brackets, unless it is one number or one letter with its indices.
fn bracketed(text: &str) -> String {
    let is_number = text.chars().all(|c| c.is_ascii_digit() || c == '.');
    let is_letter = text.chars().skip(1).all(|c| RAISED[1].contains(c) || LOWERED[1].contains(c));
    if is_number || is_letter { text.into() } else { format!("({text})") }
}

/// Where the characters have no raised or lowered forms, the sign stays, as in `R_c`.
fn shifted(text: &str, [plain, moved]: [&str; 2], sign: char) -> String {
    let shift = |c: char| plain.chars().zip(moved.chars()).find(|(plain, _)| *plain == c).map(|(_, moved)| moved);
    let is_word = sign == '_' && text.chars().all(char::is_alphanumeric);
    let unshifted = || format!("{sign}{}", if is_word { text.into() } else { bracketed(text) });
    text.chars().map(shift).collect::<Option<String>>().unwrap_or_else(unshifted)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scene(caption: &str) -> Scene {
        Scene::parse(&format!("(caption: {caption})"), "test").unwrap()
    }

    #[test]
    fn simple_formulas_are_set_however_their_backslashes_are_written() {
        for (latex, expected) in [
            (r"the force $\tau = \nu \theta$", "the force τ = νθ"),
            (r"$\rho U a/\mu \ll 1$ and $ \alpha \approx 60^\circ $", "ρUa/μ ≪ 1 and α ≈ 60°"),
            (r"$\Delta t = 2\text{ full turns}$", "Δt = 2 full turns"),
            (r"$$F = 6\pi\mu a U$$", "F = 6πμaU"),
            (r"$C_{12} \times 10^{-3}$, $R_c$, $x$", "C₁₂ × 10⁻³, R_c, x"),
            (r"$\frac{a+b}{2\pi} = \frac12 \sqrt{x^2}$", "(a+b)/(2π) = (1/2) √x²"),
            (r"$\nabla p = 5\,\mathrm{mm} \sin\xi$", "∇p = 5 mm sin ξ"),
        ] {
            assert_eq!(typeset(latex), expected);
            for written in [format!("\"{latex}\""), format!("{latex:?}"), format!("r\"{latex}\"")] {
                let scene = scene(&written);
                assert_eq!((scene.caption.as_str(), scene.doubts_about_words()), (expected, vec![]), "{written}");
            }
        }
    }

    #[test]
    fn money_and_new_lines_are_left_alone() {
        for text in ["$5 or $10", "$5-$10", "from $5\nand up to $6", "one\nU-shaped \"disk\"", "$"] {
            let scene = scene(&format!("{text:?}"));
            assert_eq!((scene.caption.as_str(), scene.doubts_about_words()), (text, vec![]));
        }
    }

    #[test]
    fn what_cannot_be_set_is_kept_and_warned_of() {
        let accented = scene(r#""$\tilde{x} = \tau$""#);
        assert_eq!(accented.caption, r"$\tilde{x} = \tau$");
        assert!(accented.doubts_about_words()[0].contains(r"\tilde"));
        assert_eq!(Scene::parse(&accented.to_ron().unwrap(), "saved").unwrap(), accented);
        assert!(scene(r#""the angle \theta""#).doubts_about_words()[0].contains("between $ signs"));
        let refusal = Scene::parse(r#"(caption: "the angle \alpha")"#, "test").unwrap_err();
        assert!(refusal.to_string().contains("between $ signs"), "{refusal}");
    }
}
