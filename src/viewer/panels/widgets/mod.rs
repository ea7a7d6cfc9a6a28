//! Sliders that also take a typed value, and rows of choices.

mod field;
pub(super) mod refusals;

use std::ops::RangeInclusive;

use egui::{Align, Response, SliderClamping, Ui, WidgetInfo, vec2};

pub(super) use self::field::{field, number_field, select_all};
use crate::error::Result;
use crate::numbers::{parse_number, rounded};

const LABEL_WIDTH: f32 = 74.0;
pub(super) const FIELD_WIDTH: f32 = 76.0;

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

/// A label, a slider and a field on one line.
pub(super) struct Dial<'a> {
    pub label: &'a str,
    pub position: f64,
    pub range: RangeInclusive<f64>,
    pub step: f64,
    /// The value as the field shows it.
    pub text: String,
    pub hint: &'a str,
}

impl<'a> Dial<'a> {
    pub fn number(label: &'a str, value: f64, range: RangeInclusive<f64>, step: f64, hint: &'a str) -> Self {
        Self { label, position: value, range, step, text: rounded(value, 4), hint }
    }

    pub fn show(mut self, ui: &mut Ui) -> Turn {
        let row = ui.horizontal(|ui| {
            label(ui, self.label).on_hover_text(self.hint);
            ui.spacing_mut().slider_width =
                (ui.available_width() - FIELD_WIDTH - ui.spacing().item_spacing.x).max(20.0);
            let slider = egui::Slider::new(&mut self.position, self.range.clone())
                .show_value(false)
                .trailing_fill(true)
                .step_by(self.step)
                .clamping(SliderClamping::Edits);
            let slider = ui.add(slider.handle_shape(egui::style::HandleShape::Circle));
            slider.widget_info(|| WidgetInfo::slider(true, self.position, self.label));
            // Steps such as 0.01 are not exact in binary, and a scene file should not show that.
            let slid = slider.changed().then_some(self.position).or_else(|| tapped(&slider, &self.range, self.step));
            let slid = slid.map(|position| (position * 1e9).round() / 1e9);
            Turn { slid, held: slider.is_pointer_button_down_on(), typed: field(ui, self.label, self.text) }
        });
        row.inner
    }

    /// For a plain number.
    pub fn edit(self, ui: &mut Ui, value: &mut f64) -> Result<()> {
        self.show(ui).value(parse_number).map(|new| *value = new.unwrap_or(*value))
    }
}

/// egui's slider misses a tap that begins and ends within one frame, as a touchpad's does when frames are slow.
pub(super) fn tapped(slider: &Response, range: &RangeInclusive<f64>, step: f64) -> Option<f64> {
    let is_tap = slider.ctx.input(|input| input.pointer.primary_pressed() && input.pointer.primary_released());
    let rail = slider.rect.x_range().shrink(slider.rect.height() / 2.5);
    let share = f64::from(egui::remap_clamp(slider.hover_pos().filter(|_| is_tap)?.x, rail, 0.0..=1.0));
    Some(range.start() + (share * (range.end() - range.start()) / step).round() * step)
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
    ui.add(egui::Label::new(egui::RichText::new(format!("⚠ {text}")).color(ui.visuals().warn_fg_color)).wrap());
}
