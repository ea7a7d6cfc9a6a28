//! Text in any script. Inter and a font of mathematics are built in. The system's fonts are searched only when a
//! character is in neither.

#[cfg(not(target_arch = "wasm32"))]
#[path = "fonts/desktop.rs"]
mod platform;
#[cfg(target_arch = "wasm32")]
#[path = "fonts/web.rs"]
mod platform;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
use egui::{Context, FontData, FontDefinitions, FontFamily, LayerId, Shape};
use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, MetadataProvider, Tag};

use self::platform::{Installed, lack_of};
use crate::picture::plot::FONTS;

const MATHEMATICS: &[u8] = include_bytes!("../../assets/fonts/NotoSansMath-Regular.ttf");
/// egui has two built-in families, and nothing here needs a monospace one, so that is the semibold.
const FAMILIES: [FontFamily; 2] = [FontFamily::Proportional, FontFamily::Monospace];

static FALLBACKS: LazyLock<Mutex<Fallbacks>> = LazyLock::new(Mutex::default);

pub(super) fn built_in() -> FontDefinitions {
    let mut fonts = FontDefinitions::empty();
    fonts.font_data.insert("mathematics".into(), Arc::new(FontData::from_static(MATHEMATICS)));
    for (bytes, family) in FONTS.into_iter().zip(FAMILIES) {
        fonts.font_data.insert(family.to_string(), Arc::new(FontData::from_static(bytes)));
        fonts.families.insert(family.clone(), vec![family.to_string(), "mathematics".into()]);
    }
    fonts
}

/// Loads any system font that the text painted so far needs, and has egui draw the frame again with it.
pub(super) fn load_for_painted_text(context: &Context) {
    let mut layers: Vec<LayerId> = context.memory(|memory| memory.layer_ids().collect());
    layers.push(LayerId::background());
    let mut characters = BTreeSet::new();
    context.graphics(|graphics| {
        for painted in layers.iter().filter_map(|&layer| graphics.get(layer)).flat_map(|list| list.all_entries()) {
            collect_characters(&painted.shape, &mut characters);
        }
    });
    let mut fallbacks = FALLBACKS.lock().unwrap_or_else(PoisonError::into_inner);
    for (name, face) in fallbacks.faces_for(&characters) {
        if !context.fonts(|fonts| fonts.definitions().font_data.contains_key(name)) {
            let families = FAMILIES.map(|family| InsertFontFamily { family, priority: FontPriority::Lowest });
            context.add_font(FontInsert::new(name, face.clone(), families.into()));
            context.request_discard("a font was added");
            context.request_repaint();
        }
    }
}

fn collect_characters(shape: &Shape, characters: &mut BTreeSet<char>) {
    match shape {
        Shape::Text(text) => characters.extend(text.galley.text().chars().filter(|&c| may_be_missing(c))),
        Shape::Vec(shapes) => shapes.iter().for_each(|shape| collect_characters(shape, characters)),
        _ => {}
    }
}

/// Says what in `text` cannot be shown properly on this computer, if anything.
pub(crate) fn glyph_warning(text: &str) -> Option<String> {
    let mut warnings = Vec::from_iter(missing_characters(text));
    if let Some(letter) = letter_that_loses_its_mark(text) {
        warnings.push(format!(
            "The mark over {letter} cannot be shown. Write it another way, as in dθ/dt for a rate or 𝐮 for a vector."
        ));
    }
    if text.chars().any(runs_right_to_left) {
        warnings.push(
            "Text that runs from right to left, such as Arabic or Hebrew, is shown with its words out of order.".into(),
        );
    }
    (!warnings.is_empty()).then(|| warnings.join(" "))
}

fn missing_characters(text: &str) -> Option<String> {
    const MOST_LISTED: usize = 6;
    let mut missing: BTreeSet<char> = text.chars().filter(|&c| may_be_missing(c)).collect();
    let mut fallbacks = FALLBACKS.lock().unwrap_or_else(PoisonError::into_inner);
    fallbacks.cover(&missing);
    missing.retain(|character| fallbacks.sources[character] == Source::Missing);
    if missing.is_empty() {
        return None;
    }
    let mut listed: Vec<_> =
        missing.iter().take(MOST_LISTED).map(|&c| format!("{c} (U+{:04X})", u32::from(c))).collect();
    if missing.len() > MOST_LISTED {
        listed.push(format!("or {} more", missing.len() - MOST_LISTED));
    }
    Some(lack_of(&listed.join(", ")))
}

/// A mark is drawn in its letter's font. Inter has no vector arrow, and its dots and hats run into tall Greek letters.
fn letter_that_loses_its_mark(text: &str) -> Option<char> {
    let is_lost = |&(letter, mark): &(char, char)| match mark {
        '\u{300}'..='\u{30c}' => "βδζθϑλξφϕψΓΔΘΛΞΠΣΦΨΩ".contains(letter),
        '\u{20d0}'..='\u{20ff}' => letter < '\u{2000}',
        _ => false,
    };
    text.chars().zip(text.chars().skip(1)).find(is_lost).map(|(letter, _)| letter)
}

/// ASCII is built in, and the marks that only steer the layout have no glyph.
fn may_be_missing(character: char) -> bool {
    let is_invisible = matches!(
        character,
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}'
    );
    !character.is_ascii() && !is_invisible
}

fn runs_right_to_left(character: char) -> bool {
    matches!(character, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}')
}

/// Where a character's glyph comes from.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    BuiltIn,
    /// By its place in [`Fallbacks::faces`].
    Face(usize),
    Missing,
}

#[derive(Default)]
struct Fallbacks {
    /// The system's fonts, listed on first need.
    installed: Option<Installed>,
    /// Those in use, by name.
    faces: Vec<(String, FontData)>,
    /// Every character that has been looked for.
    sources: BTreeMap<char, Source>,
}

impl Fallbacks {
    /// No more than the characters need, since a new font makes egui lay out every glyph afresh.
    fn faces_for(&mut self, characters: &BTreeSet<char>) -> impl Iterator<Item = &(String, FontData)> {
        self.cover(characters);
        let is_needed = |place| characters.iter().any(|character| self.sources[character] == Source::Face(place));
        let needed: Vec<_> = (0..self.faces.len()).filter(|&place| is_needed(place)).collect();
        needed.into_iter().map(|place| &self.faces[place])
    }

    /// Looks for all the new characters in one pass over the fonts, since a computer may have thousands.
    fn cover(&mut self, characters: &BTreeSet<char>) {
        let mut wanted: BTreeSet<char> = characters.iter().copied().filter(|c| !self.sources.contains_key(c)).collect();
        if wanted.is_empty() {
            return;
        }
        let built_in = [FONTS[0], MATHEMATICS].map(|bytes| (Source::BuiltIn, bytes, 0));
        let in_use = self.faces.iter().enumerate().map(|(k, (_, face))| (Source::Face(k), &*face.font, face.index));
        for (source, bytes, index) in built_in.into_iter().chain(in_use) {
            self.sources.extend(take_covered(&mut wanted, bytes, index).into_iter().map(|c| (c, source)));
        }
        if !wanted.is_empty() {
            self.search_installed(&mut wanted);
        }
        self.sources.extend(wanted.into_iter().map(|character| (character, Source::Missing)));
    }

    fn search_installed(&mut self, wanted: &mut BTreeSet<char>) {
        self.installed.get_or_insert_with(Installed::list).offer_each(|name, bytes, index| {
            let covered = take_covered(wanted, bytes, index);
            if !covered.is_empty() {
                self.sources.extend(covered.into_iter().map(|c| (c, Source::Face(self.faces.len()))));
                // egui compares and copies owned fonts, and this one stays for good anyway.
                let data = FontData { index, ..FontData::from_static(bytes.to_vec().leak()) };
                self.faces.push((format!("{} {name}", self.faces.len()), data));
            }
            wanted.is_empty()
        });
    }
}

/// Removes the characters that the font can draw, and returns them.
fn take_covered(wanted: &mut BTreeSet<char>, bytes: &[u8], index: u32) -> Vec<char> {
    let Ok(font) = FontRef::from_index(bytes, index) else { return Vec::new() };
    // egui draws outlines alone. Fonts of coloured emoji have none, or empty ones.
    if font.outline_glyphs().format().is_none() || font.table_data(Tag::new(b"sbix")).is_some() {
        return Vec::new();
    }
    let glyphs = font.charmap();
    let has_ink = |glyph| {
        let bounds = font.glyph_metrics(Size::unscaled(), LocationRef::default()).bounds(glyph);
        bounds.is_some_and(|bounds| bounds.x_max > bounds.x_min)
    };
    let can_draw = |&c: &char| glyphs.map(c).is_some_and(|glyph| c.is_whitespace() || has_ink(glyph));
    wanted.extract_if(.., can_draw).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Georgian, which DejaVu Sans has.
    const NOT_BUILT_IN: &str = "\u{10d3}\u{10d8}\u{10e1}\u{10d9}\u{10d8}";

    #[test]
    fn mathematics_is_built_in_and_needs_no_search() {
        let mut fallbacks = Fallbacks::default();
        fallbacks.cover(&"∇∝≪≫⟨⟩∂∮⊥∥⋅∼≃≡∈ℝ⊗⇌↦𝐮𝜔θЖ".chars().collect());
        assert!(fallbacks.installed.is_none() && fallbacks.sources.values().all(|&source| source == Source::BuiltIn));
    }

    #[test]
    fn another_script_is_drawn_with_a_system_font_in_its_very_first_frame() {
        let context = Context::default();
        context.set_fonts(built_in());
        let mut was_covered = false;
        let mut output = context.run_ui(egui::RawInput::default(), |ui| {
            ui.label(NOT_BUILT_IN);
            was_covered = ui.fonts_mut(|fonts| {
                let mut font = fonts.fonts.font(&FontFamily::Proportional);
                NOT_BUILT_IN.chars().all(|character| font.characters().contains_key(&character))
            });
            load_for_painted_text(ui.ctx());
        });
        output.textures_delta.clear();
        assert!(was_covered);
        assert_eq!(glyph_warning(NOT_BUILT_IN), None);
    }

    #[test]
    fn a_system_font_that_was_found_for_other_text_leaves_a_picture_alone() {
        assert_eq!(glyph_warning(NOT_BUILT_IN), None);
        let context = Context::default();
        context.set_fonts(built_in());
        for _ in 0..2 {
            let mut output = context.run_ui(egui::RawInput::default(), |ui| {
                ui.label("θ ∝ ∇p");
                load_for_painted_text(ui.ctx());
            });
            output.textures_delta.clear();
        }
        assert!(context.fonts(|fonts| fonts.definitions().font_data.keys().eq(built_in().font_data.keys())));
    }

    #[test]
    fn what_cannot_be_shown_is_named() {
        // Unicode promises never to assign this code point.
        assert!(glyph_warning("a\u{fdd0}\u{200b}\n").unwrap().contains("show \u{fdd0} (U+FDD0). Install"));
        assert!(glyph_warning("\u{5d0}\u{5d1}").unwrap().contains("right to left"));
        assert!(glyph_warning("θ\u{307} = 0").unwrap().contains("mark over θ"));
        assert!(glyph_warning("x\u{20d7}").unwrap().contains("mark over x"));
        assert_eq!(glyph_warning("ω\u{302}"), None);
    }
}
