//! egui's font and colours.

use egui::{Color32, CornerRadius, FontFamily, FontId, Stroke, TextStyle, Visuals, vec2};

use crate::picture::plot::{Colour, Palette};
use crate::scene::Theme;

pub(super) fn font(size: f32, bold: bool) -> FontId {
    // The semibold face stands in for egui's monospace family.
    FontId::new(size, if bold { FontFamily::Monospace } else { FontFamily::Proportional })
}

pub(super) fn colour(Colour([red, green, blue]): Colour) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

/// Takes effect from the next frame.
pub(super) fn install_font(context: &egui::Context) {
    context.set_fonts(super::fonts::built_in());
    context.options_mut(|options| options.zoom_with_keyboard = false);
}

pub(super) fn apply(ui: &mut egui::Ui, theme: Theme) {
    let palette = Palette::of(theme);
    let (tint, accent) = (|strength| colour(palette.tint(strength)), palette.series[1]);
    let mut visuals = if theme == Theme::Dark { Visuals::dark() } else { Visuals::light() };
    (visuals.panel_fill, visuals.window_fill, visuals.extreme_bg_color, visuals.faint_bg_color) =
        (tint(0.0), tint(0.0), colour(palette.stage), tint(0.04));
    (visuals.window_stroke, visuals.weak_text_color, visuals.warn_fg_color) =
        (Stroke::new(1.0, tint(0.22)), Some(colour(palette.soft())), colour(palette.warning));
    (visuals.selection.bg_fill, visuals.selection.stroke) =
        (colour(palette.panel.mix(accent, 0.42)), Stroke::new(1.0, tint(1.0)));
    // A blinking cursor would keep a paused window awake.
    visuals.text_cursor.blink = false;
    let widgets = &mut visuals.widgets;
    for (widget, fill) in [
        (&mut widgets.noninteractive, 0.0),
        (&mut widgets.inactive, 0.11),
        (&mut widgets.hovered, 0.19),
        (&mut widgets.active, 0.26),
        (&mut widgets.open, 0.19),
    ] {
        (widget.bg_fill, widget.weak_bg_fill, widget.corner_radius) =
            (tint(fill + 0.05), tint(fill), CornerRadius::same(5));
        widget.fg_stroke.color = tint(0.95);
    }
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, tint(0.13));

    let sizes = [
        (TextStyle::Small, 11.5),
        (TextStyle::Body, 13.5),
        (TextStyle::Button, 13.5),
        (TextStyle::Monospace, 13.5),
        (TextStyle::Heading, 18.0),
    ];
    let text_styles = sizes.map(|(style, size)| (style.clone(), font(size, style == TextStyle::Heading))).into();
    let mut style = egui::Style { visuals, text_styles, ..egui::Style::default() };
    (style.spacing.button_padding, style.spacing.item_spacing, style.spacing.interact_size.y) =
        (vec2(9.0, 3.5), vec2(7.0, 5.0), 23.0);
    (style.spacing.slider_rail_height, style.spacing.scroll, style.interaction.selectable_labels) =
        (6.0, egui::style::ScrollStyle::thin(), false);
    ui.ctx().set_global_style(style);
    ui.set_style(ui.ctx().global_style());
}
