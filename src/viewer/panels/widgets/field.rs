//! Fields that take a typed value.

use egui::text::{CCursor, CCursorRange};
use egui::{Align, Key, Response, Stroke, StrokeKind, TextEdit, Ui, WidgetInfo, WidgetType};

use super::FIELD_WIDTH;
use super::refusals::{self, Entry};
use crate::error::Result;
use crate::numbers::parse_number;

/// Shows `text`, and returns what was typed in its place once the user leaves the field. Escape discards it.
/// If that value is then refused, the field goes on showing it; see [`refusals`].
pub(crate) fn field(ui: &mut Ui, name: &str, text: String) -> Option<String> {
    field_of_width(ui, name, text, FIELD_WIDTH)
}

pub(crate) fn field_of_width(ui: &mut Ui, name: &str, text: String, width: f32) -> Option<String> {
    let id = ui.id().with(name);
    let refused = refusals::held_by(ui.ctx(), id, &text);
    let shown = refused.as_ref().map_or(&text, |(typed, _)| typed).clone();
    // The value may move on while the field has the focus, and that is no typing.
    let edit = ui.data_mut(|data| data.remove_temp::<(String, String)>(id));
    let (mut draft, shown) = edit.unwrap_or_else(|| (shown.clone(), shown));
    let warning_colour = ui.visuals().warn_fg_color;
    let output = TextEdit::singleline(&mut draft)
        .id(id.with("field"))
        .char_limit(40)
        .desired_width(width - 8.0)
        .horizontal_align(Align::Center)
        .text_color_opt(refused.is_some().then_some(warning_colour))
        .show(ui);
    let response = &output.response;
    response.widget_info(|| WidgetInfo::labeled(WidgetType::TextEdit, true, format!("{name} value")));
    if let Some((_, reason)) = refused {
        let corners = ui.visuals().widgets.inactive.corner_radius;
        ui.painter().rect_stroke(response.rect, corners, Stroke::new(1.5, warning_colour), StrokeKind::Inside);
        Response::clone(response).on_hover_text(reason);
    }
    if response.gained_focus() || response.clicked() && draft == shown {
        select_all(response, &draft);
    }
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, (draft, shown)));
        return None;
    }
    let is_new = draft != shown || refusals::is_due_for_retry(ui.ctx(), id);
    if !is_new || ui.input(|input| input.key_pressed(Key::Escape)) {
        return None;
    }
    let typed = (draft != text).then(|| draft.clone());
    refusals::enter(ui.ctx(), Entry { field: id, name: name.to_owned(), typed: draft, in_use: text });
    typed
}

/// So that typing replaces a field's text.
pub(crate) fn select_all(field: &Response, text: &str) {
    let mut state = TextEdit::load_state(&field.ctx, field.id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
    state.store(&field.ctx, field.id);
}

/// A field for a number that has no slider.
pub(crate) fn number_field(ui: &mut Ui, name: &str, value: &mut f64) -> Result<()> {
    quantity_field(ui, name, value, parse_number)
}

/// The same for one that may be typed with a unit.
pub(crate) fn quantity_field(
    ui: &mut Ui,
    name: &str,
    value: &mut f64,
    parse: impl Fn(&str) -> Result<f64>,
) -> Result<()> {
    // A converted or computed value has more digits than the field can show.
    let short: f64 = format!("{value:.6e}").parse().unwrap_or(*value);
    if let Some(typed) = field(ui, name, short.to_string()) {
        *value = parse(&typed)?;
    }
    Ok(())
}
