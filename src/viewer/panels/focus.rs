//! Shows which control the keyboard is on. egui itself only shades it a little, as if it were pressed.

use egui::{LayerId, Order, Stroke, StrokeKind, Ui};

/// Call it after all the controls.
pub(super) fn ring(ui: &Ui) {
    let Some(focused) = ui.memory(|memory| memory.focused()).and_then(|id| ui.ctx().read_response(id)) else { return };
    if focused.gained_focus() {
        focused.scroll_to_me(None);
    }
    if focused.interact_rect.is_positive() {
        let painter = ui.ctx().layer_painter(LayerId::new(Order::Tooltip, ui.id().with("focus")));
        let stroke = Stroke::new(2.0, ui.visuals().strong_text_color());
        painter.rect_stroke(focused.interact_rect.expand(1.0), 6.0, stroke, StrokeKind::Outside);
    }
}
