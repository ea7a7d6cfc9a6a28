//! Dragging a body to where it starts, among bodies that feel each other.

use egui::{CursorIcon, Id, Rect, Sense, Ui, Vec2, WidgetInfo, WidgetType};
use nalgebra::{UnitQuaternion, Vector3};

use crate::error::Result;
use crate::picture::stage::Mover;
use crate::viewer::paint::position;
use crate::viewer::session::Session;

/// A body that is drawn smaller than this many points is as easy to catch.
const SMALLEST_GRIP: f64 = 12.0;
/// Positions are rounded to one part in this many of a radius.
const STEPS_PER_RADIUS: f64 = 20.0;

/// `movers` are where the bodies were last drawn.
pub(super) fn handle(
    ui: &Ui,
    session: &mut Session,
    view: Rect,
    movers: &[Mover],
    lab_from_view: UnitQuaternion<f64>,
) -> Result<()> {
    let (in_hand, count) = (Id::new("position in hand"), session.scene().disks.len());
    let mut dragged = None;
    for &Mover { body, grip } in movers.iter().filter(|mover| mover.body < count) {
        let square =
            Rect::from_center_size(position(grip.centre), Vec2::splat(2.0 * grip.radius.max(SMALLEST_GRIP) as f32));
        let response = ui.interact(square.intersect(view), Id::new(("mover", body)), Sense::CLICK | Sense::DRAG);
        response
            .widget_info(|| WidgetInfo::labeled(WidgetType::Other, true, format!("Body {} in the picture", body + 1)));
        if response.clicked() || response.drag_started() {
            session.change(|scene| scene.view.selected = body + 1)?;
        }
        if response.dragged() {
            dragged = Some((body, response.drag_delta() / grip.radius as f32));
            ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
        } else {
            response.on_hover_cursor(CursorIcon::Move).on_hover_text("Drag it to where it should start");
        }
    }
    let Some((body, drag)) = dragged else {
        ui.data_mut(|data| data.remove::<Vector3<f64>>(in_hand));
        return Ok(());
    };
    let before = ui.data(|data| data.get_temp(in_hand)).unwrap_or(Vector3::from(session.scene().disks[body].position));
    let held = before + displacement(drag, lab_from_view);
    ui.data_mut(|data| data.insert_temp(in_hand, held));
    session.hold_release();
    let rounded = held.map(|x| (x * STEPS_PER_RADIUS).round() / STEPS_PER_RADIUS + 0.0);
    // Where it would overlap something it is refused, and stays at the last place where it was free.
    session.change(|scene| scene.disks[body].position = rounded.into()).ok();
    Ok(())
}

/// Upwards on the page is upwards in the liquid, unless the camera looks steeply down or up, when it is level.
fn displacement(drag: Vec2, lab_from_view: UnitQuaternion<f64>) -> Vector3<f64> {
    let (right, up) = (lab_from_view * Vector3::x(), lab_from_view * Vector3::y());
    let upwards = if up.z > 0.5 { Vector3::z() } else { up.xy().push(0.0) };
    f64::from(drag.x) * right - f64::from(drag.y) * upwards / upwards.dot(&up)
}
