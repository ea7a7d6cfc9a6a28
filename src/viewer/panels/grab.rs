//! Tilting the disk by hand: it turns under the pointer like a ball, and is released afresh from there.

use egui::{CursorIcon, Id, Rect, Sense, Ui, Vec2, WidgetInfo, WidgetType};
use nalgebra::{UnitQuaternion, Vector3};

use super::place;
use crate::body::{Release, wrap_deg};
use crate::error::Result;
use crate::picture::stage::{Grip, Mover, Stage};
use crate::viewer::paint::position;
use crate::viewer::session::Session;

/// Where the disk was last drawn, and from which direction.
#[derive(Default)]
pub(super) struct Handles {
    grips: Vec<Grip>,
    movers: Vec<Mover>,
    lab_from_view: UnitQuaternion<f64>,
}

impl Handles {
    pub fn of(stage: &Stage) -> Self {
        Self { grips: stage.grips.clone(), movers: stage.movers.clone(), lab_from_view: stage.eye.lab_from_view }
    }

    pub fn handle(&self, ui: &Ui, session: &mut Session, view: Rect) -> Result<()> {
        let tilted = self.tilt(ui, session, view);
        tilted.and(place::handle(ui, session, view, &self.movers, self.lab_from_view))
    }

    fn tilt(&self, ui: &Ui, session: &mut Session, view: Rect) -> Result<()> {
        let in_hand = Id::new("attitude in hand");
        let mut attitude = None;
        for (index, grip) in self.grips.iter().enumerate() {
            let square = Rect::from_center_size(position(grip.centre), Vec2::splat(2.0 * grip.radius as f32));
            let response = ui.interact(square.intersect(view), Id::new(("grip", index)), Sense::DRAG);
            let name = if index + 1 == self.grips.len() { "The disk" } else { "The disk on its path" };
            response.widget_info(|| WidgetInfo::labeled(WidgetType::Other, true, name));
            let held = ui.data(|data| data.get_temp::<UnitQuaternion<f64>>(in_hand));
            // A mere click leaves the fall alone.
            if response.dragged() && (held.is_some() || response.drag_delta() != Vec2::ZERO) {
                let moment = session.moment().retraced();
                let before = held.unwrap_or(moment.simulation.focused().trajectory.at(moment.time).lab_from_body);
                let drag = response.drag_delta() / grip.radius.max(40.0) as f32;
                let turn = self.lab_from_view * Vector3::new(drag.y.into(), drag.x.into(), 0.0);
                attitude = Some(UnitQuaternion::from_scaled_axis(turn) * before);
                ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
            } else {
                response.on_hover_cursor(CursorIcon::Grab).on_hover_text("Drag the disk to tilt it");
            }
        }
        let Some(attitude) = attitude else {
            ui.data_mut(|data| data.remove::<UnitQuaternion<f64>>(in_hand));
            return Ok(());
        };
        ui.data_mut(|data| data.insert_temp(in_hand, attitude));
        let fall = session.simulation().focused();
        let folds = fall.body.is_a_u() && fall.trajectory.mobility.has_two_mirrors();
        session.hold_release();
        session.change(|scene| scene.selected_disk().set_release(release_of(attitude, folds)))
    }
}

/// Whole degrees that give this attitude, with roll from 0° to 180°. If the body's tilts fold, so is the pitch.
fn release_of(mut attitude: UnitQuaternion<f64>, folds: bool) -> Release {
    // Half a turn about its own x3 leaves such a disk unchanged.
    if folds && attitude.inverse_transform_vector(&Vector3::z()).y < 0.0 {
        attitude *= UnitQuaternion::from_axis_angle(&Vector3::z_axis(), std::f64::consts::PI);
    }
    let up = attitude.inverse_transform_vector(&Vector3::z());
    // Two pairs of angles give each direction. This picks the one with a positive roll.
    let sign = if up.x > 0.0 { -1.0 } else { 1.0 };
    let pitch = up.y.atan2(sign * up.x.hypot(up.z)).to_degrees();
    let roll = (-sign * up.x).atan2(sign * up.z).to_degrees();
    let about_vertical = attitude * Release::tilted(pitch, roll).lab_from_body().inverse();
    let yaw = 2.0 * about_vertical.k.atan2(about_vertical.w).to_degrees();
    Release { yaw_deg: wrap_deg(yaw.round()), pitch_deg: pitch.round(), roll_deg: roll.abs().round() }
}
