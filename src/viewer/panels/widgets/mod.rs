//! Sliders that also take a typed value, and rows of choices.

mod field;
pub(super) mod refusals;

use std::ops::RangeInclusive;

use egui::{Align, Response, RichText, SliderClamping, Stroke, Ui, WidgetInfo, pos2, vec2};

pub(super) use self::field::{field, field_of_width, number_field, quantity_field, select_all};
use crate::error::Result;
use crate::numbers::{parse_number, rounded};

const LABEL_WIDTH: f32 = 74.0;
pub(super) const FIELD_WIDTH: f32 = 76.0;
/// A drag catches on a mark from this many points away.
const CATCH: f32 = 6.0;

/// What the user did with a [`Dial`] in this frame.
pub(super) struct Turn {
    /// The slider's new position.
    pub slid: Option<f64>,
    pub typed: Option<String>,
    pub held: bool,
}

impl Turn {
    /// The new value, if there is one.
    pub fn value(&self, parse: impl Fn(&str) -> Result<f64>) -> Result<Option<f64>> {
        self.typed.as_deref().map(parse).or(self.slid.map(Ok)).transpose()
    }
}

/// Values that are marked on a slider, and on which a drag catches.
#[derive(Clone, Copy, Default)]
pub(super) struct Marks<'a> {
    pub at: &'a [f64],
    pub hint: &'a str,
}

impl Marks<'_> {
    /// The nearest mark within reach of a value, or else the value.
    fn catch(&self, value: f64, reach: f64) -> f64 {
        let within = self.at.iter().copied().filter(|mark| (mark - value).abs() <= reach);
        within.min_by(|a, b| (a - value).abs().total_cmp(&(b - value).abs())).unwrap_or(value)
    }

    /// As the phase plane's crosses.
    fn paint(&self, ui: &Ui, slider: &Response, range: &RangeInclusive<f64>) {
        const ARM: f32 = 3.5;
        // As egui places the handle.
        let rail = slider.rect.x_range().shrink(slider.rect.height() / 2.5);
        for mark in self.at.iter().filter(|mark| range.contains(mark)) {
            let share = (mark - range.start()) / (range.end() - range.start());
            let centre = pos2(egui::lerp(rail, share as f32), slider.rect.center().y);
            for stroke in
                [Stroke::new(4.0, ui.visuals().panel_fill), Stroke::new(1.6, ui.visuals().strong_text_color())]
            {
                for arm in [vec2(ARM, ARM), vec2(ARM, -ARM)] {
                    ui.painter().line_segment([centre - arm, centre + arm], stroke);
                }
            }
            if slider.hover_pos().is_some_and(|pointer| (pointer.x - centre.x).abs() <= CATCH) {
                slider.clone().on_hover_text(self.hint);
            }
        }
    }
}

/// A label, a slider and a field on one line.
pub(super) struct Dial<'a> {
    pub label: &'a str,
    pub position: f64,
    pub range: RangeInclusive<f64>,
    pub step: f64,
    /// The value as the field shows it.
    pub text: String,
    pub hint: &'a str,
    pub marks: Marks<'a>,
}

impl<'a> Dial<'a> {
    pub fn number(label: &'a str, value: f64, range: RangeInclusive<f64>, step: f64, hint: &'a str) -> Self {
        Self { label, position: value, range, step, text: rounded(value, 4), hint, marks: Marks::default() }
    }

    pub fn show(mut self, ui: &mut Ui) -> Turn {
        let row = ui.horizontal(|ui| {
            label(ui, self.label).on_hover_text(self.hint);
            let width = (ui.available_width() - FIELD_WIDTH - ui.spacing().item_spacing.x).max(20.0);
            ui.spacing_mut().slider_width = width;
            // The arrow keys must be able to leave a mark.
            let is_pointer = ui.input(|input| input.pointer.any_down() || input.pointer.any_released());
            let reach =
                if is_pointer { f64::from(CATCH / width) * (self.range.end() - self.range.start()) } else { 0.0 };
            let get_or_set = |new: Option<f64>| {
                self.position = new.map_or(self.position, |new| self.marks.catch(new, reach));
                self.position
            };
            let slider = egui::Slider::from_get_set(self.range.clone(), get_or_set)
                .show_value(false)
                .trailing_fill(true)
                .step_by(self.step)
                .clamping(SliderClamping::Edits);
            let slider = ui.add(slider.handle_shape(egui::style::HandleShape::Circle));
            slider.widget_info(|| WidgetInfo::slider(true, self.position, self.label));
            self.marks.paint(ui, &slider, &self.range);
            // Steps such as 0.01 are not exact in binary, and a scene file should not show that.
            let slid = slider.changed().then(|| (self.position * 1e9).round() / 1e9);
            Turn { slid, held: slider.is_pointer_button_down_on(), typed: field(ui, self.label, self.text) }
        });
        row.inner
    }

    /// For a plain number.
    pub fn edit(self, ui: &mut Ui, value: &mut f64) -> Result<()> {
        self.show(ui).value(parse_number).map(|new| *value = new.unwrap_or(*value))
    }
}

pub(super) fn label(ui: &mut Ui, text: &str) -> Response {
    let size = vec2(LABEL_WIDTH, ui.spacing().interact_size.y);
    ui.allocate_ui_with_layout(size, egui::Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_size(size);
        ui.label(text)
    })
    .inner
}

/// A label and one button for each option.
pub(super) fn choice<T: PartialEq + Copy>(ui: &mut Ui, name: &str, value: &mut T, options: &[(&str, T)]) {
    ui.horizontal_wrapped(|ui| {
        label(ui, name);
        ui.spacing_mut().item_spacing.x = 3.0;
        options.iter().for_each(|&(text, option)| drop(ui.selectable_value(value, option, text)));
    });
}

/// A checkbox that gives an optional part of the scene its default value, or removes it.
pub(super) fn switch<T: Default>(ui: &mut Ui, text: &str, part: &mut Option<T>) -> bool {
    let mut on = part.is_some();
    let changed = ui.checkbox(&mut on, text).changed();
    if changed {
        *part = on.then(T::default);
    }
    changed && on
}

/// Labelled values in two columns. They are left blank while a field shows a value that they do not follow from.
pub(super) fn facts(ui: &mut Ui, rows: impl IntoIterator<Item = (impl AsRef<str>, String)>) {
    let is_withheld = refusals::is_any_field_refused(ui.ctx());
    for (name, value) in rows {
        let value = if is_withheld { "—".into() } else { value };
        ui.horizontal_top(|ui| {
            ui.allocate_ui_with_layout(vec2(104.0, 0.0), egui::Layout::top_down(Align::Min), |ui| {
                ui.set_min_width(104.0);
                ui.weak(name.as_ref());
            });
            ui.add(egui::Label::new(value).wrap());
        });
    }
}

pub(super) fn warning(ui: &mut Ui, text: &str) {
    ui.add(egui::Label::new(warning_text(ui, text)).wrap());
}

pub(super) fn warning_text(ui: &Ui, text: &str) -> RichText {
    RichText::new(format!("⚠ {text}")).color(ui.visuals().warn_fg_color)
}
