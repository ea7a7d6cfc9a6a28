//! The title, the caption and the question, set as large as their room allows.

use std::sync::Arc;

use egui::text::LayoutJob;
use egui::{Color32, Galley, Painter, Rect, Vec2, vec2};

use super::{Layout, slide_scale};
use crate::picture::plot::{Figure, Palette, TextStyle};
use crate::scene::Scene;
use crate::scene::lecture::slide_name;
use crate::simulation::Cue;
use crate::viewer::glyph_warning;
use crate::viewer::style::{colour, font, install_font};

const MARGIN: Vec2 = vec2(14.0, 8.0);
const GAP: f32 = 2.0;
const BUTTON: Vec2 = vec2(70.0, 20.0);
const COUNTER_WIDTH: f32 = 70.0;
const TITLE_SIZE: f32 = 21.0;
const TEXT_SIZE: f32 = 15.0;
const SMALLEST_SIZE: f32 = TextStyle::SIZE as f32;
/// The words shrink to keep within the first share of the height, and are cut beyond the second.
const USUAL_SHARE: f32 = 0.3;
const LARGEST_SHARE: f32 = 0.5;

/// What stands above the views. Empty ones take no room.
#[derive(Clone, Default)]
pub(crate) struct Words {
    pub title: String,
    pub caption: String,
    pub exercise: String,
    /// Other words that may take the place of each of those three. Room is kept for them, so that the picture holds still.
    pub room_for: [String; 3],
    /// The slide's number, at the right, with room for a button beside it.
    pub counter: String,
    /// Whether the exercise leaves room for a button after it.
    pub has_button: bool,
    /// Of the title and the caption, while a slide comes in. The exercise goes with the caption.
    pub faintness: [f64; 2],
}

/// The words laid out: the title, the caption and the exercise, each with its distance from the top.
pub(super) struct Setting {
    paragraphs: [Option<(f32, Arc<Galley>)>; 3],
    pub height: f32,
    is_cut: bool,
}

impl Words {
    pub(in crate::viewer) fn of_cue(cue: &Cue) -> Self {
        let (title, caption) = (cue.scene.title.clone(), cue.scene.caption.clone());
        Self {
            title,
            caption,
            room_for: [String::new(), cue.longest_caption.clone(), String::new()],
            faintness: cue.faintness,
            ..Self::default()
        }
    }

    pub(super) fn set(&self, painter: &Painter, room: Vec2, on_slide: bool) -> Setting {
        let mut scale = if on_slide { 1.0 } else { 0.95 };
        let mut setting = self.set_at(painter, room, scale);
        while setting.height > USUAL_SHARE * room.y && scale * TITLE_SIZE > 1.25 * SMALLEST_SIZE {
            scale -= 0.05;
            setting = self.set_at(painter, room, scale);
        }
        setting
    }

    fn set_at(&self, painter: &Painter, room: Vec2, scale: f32) -> Setting {
        let counter_width = if self.counter.is_empty() { 0.0 } else { COUNTER_WIDTH + BUTTON.x };
        let mut setting = Setting { paragraphs: Default::default(), height: 0.0, is_cut: false };
        let mut top = MARGIN.y;
        for (index, text) in [&self.title, &self.caption, &self.exercise].into_iter().enumerate() {
            let rival = &self.room_for[index];
            if text.is_empty() && rival.is_empty() {
                continue;
            }
            let is_title = index == 0;
            let font = font((scale * if is_title { TITLE_SIZE } else { TEXT_SIZE }).max(SMALLEST_SIZE), is_title);
            let row_height = painter.ctx().fonts_mut(|fonts| fonts.row_height(&font));
            let rows_left = ((LARGEST_SHARE * room.y - top - MARGIN.y) / row_height).floor();
            if rows_left < 1.0 {
                setting.is_cut = true;
                break;
            }
            let button_width = if index == 2 && self.has_button { BUTTON.x + MARGIN.y } else { 0.0 };
            let width = room.x - 2.0 * MARGIN.x - button_width - if top == MARGIN.y { counter_width } else { 0.0 };
            let lay_out = |text: &String| {
                let mut job = LayoutJob::simple(text.clone(), font.clone(), Color32::PLACEHOLDER, width.max(50.0));
                job.wrap.max_rows = rows_left as usize;
                painter.layout_job(job)
            };
            let galley = lay_out(text);
            let height = galley.size().y.max(lay_out(rival).size().y);
            setting.is_cut |= galley.elided;
            setting.paragraphs[index] = Some((top, galley));
            top += height + GAP;
            setting.height = (top - GAP + MARGIN.y).round();
        }
        if !self.counter.is_empty() {
            setting.height = setting.height.max(2.0 * MARGIN.y + TITLE_SIZE);
        }
        setting
    }

    pub(super) fn paint(&self, painter: &Painter, layout: &Layout, palette: &Palette) {
        let inks = [palette.ink, palette.tint(0.85), palette.series[1]];
        for (index, (paragraph, ink)) in layout.setting.paragraphs.iter().zip(inks).enumerate() {
            if let Some((top, galley)) = paragraph {
                let ink = colour(ink).gamma_multiply(1.0 - self.faintness[index.min(1)] as f32);
                painter.galley(layout.words.min + vec2(MARGIN.x, *top), galley.clone(), ink);
            }
        }
        if !self.counter.is_empty() {
            let corner = layout.words.right_top() + vec2(-MARGIN.x, MARGIN.y + 4.0);
            painter.text(corner, egui::Align2::RIGHT_TOP, &self.counter, font(14.0, false), colour(palette.soft()));
        }
    }
}

impl Layout {
    /// After the first line of the exercise.
    pub fn exercise_button(&self) -> Option<Rect> {
        let (top, galley) = self.setting.paragraphs[2].as_ref()?;
        let first_row = galley.rows.first()?.rect();
        let corner = vec2(MARGIN.x + first_row.right() + MARGIN.y, top + first_row.center().y - 0.5 * BUTTON.y);
        Some(Rect::from_min_size(self.words.min + corner, BUTTON))
    }

    /// Before the slide's number.
    pub fn counter_button(&self) -> Rect {
        let corner = vec2(-MARGIN.x - COUNTER_WIDTH - BUTTON.x, MARGIN.y + 2.0);
        Rect::from_min_size(self.words.right_top() + corner, BUTTON)
    }
}

/// Warnings of words that a film of these slides could not show, or not in time.
pub(crate) fn words_trouble(slides: &[Scene]) -> Vec<String> {
    let context = egui::Context::default();
    install_font(&context);
    let mut warnings = Vec::new();
    let mut output = context.run_ui(egui::RawInput::default(), |ui| warnings = words_trouble_in(ui.painter(), slides));
    output.textures_delta.clear();
    warnings
}

/// The same, with the fonts that a painter has.
pub(in crate::viewer) fn words_trouble_in(painter: &Painter, slides: &[Scene]) -> Vec<String> {
    let mut warnings = Vec::new();
    for (index, slide) in slides.iter().enumerate() {
        let pixels = vec2(slide.video.size.0 as f32, slide.video.size.1 as f32);
        let page = pixels / slide_scale(pixels, Figure::in_video(slide).len());
        let is_cut = |caption: &String| {
            let words = Words { title: slide.title.clone(), caption: caption.clone(), ..Words::default() };
            words.set(painter, page, true).is_cut
        };
        let mut own =
            Vec::from_iter(glyph_warning(&slide.captions().fold(slide.title.clone(), |all, text| all + text)));
        if slide.captions().any(is_cut) {
            own.push(
                "The title and caption need more than half of the picture, so their last lines are cut off. Shorten \
                 them, or spread them over several captions."
                    .into(),
            );
        }
        if let Some((at, _)) = slide.later_captions.iter().find(|(at, _)| *at >= slide.video.seconds) {
            own.push(format!("The caption at {at} s comes after the end, and is never shown."));
        }
        let place = if slides.len() > 1 { format!("On {}: ", slide_name(index, slide)) } else { String::new() };
        warnings.extend(own.into_iter().map(|warning| format!("{place}{warning}")));
    }
    warnings
}
