//! The body's aspect and ballast.

use egui::Ui;

use super::PanelState;
use super::widgets::Dial;
use crate::body::{Mobility, Shape};
use crate::error::Result;
use crate::scene::Plot;
use crate::viewer::session::Session;

pub(super) fn show(ui: &mut Ui, session: &mut Session, _: &mut PanelState) -> Result<()> {
    let disk = session.disk();
    let hint = "Above 1 the disk is longer around the bend than along it. It stops where the edges would meet.";
    let turn = Dial::number("Aspect", disk.aspect, Shape::ASPECTS, 0.01, hint).show(ui);
    let aspect = turn.value(crate::numbers::parse_number).map(|value| match value {
        Some(aspect) if turn.typed.is_none() => disk.aspect = aspect.min(Shape::longest_aspect(disk.radius)),
        _ => disk.aspect = value.unwrap_or(disk.aspect),
    });
    let hint = "How far the weight sits below the middle of the upright U, in disk radii.";
    let ballast = Dial::number("Ballast", disk.ballast, Mobility::BALLASTS, 0.002, hint).edit(ui, &mut disk.ballast);
    super::view_menu::plot_switch(ui, session, Plot::Kinds);
    aspect.and(ballast)
}
