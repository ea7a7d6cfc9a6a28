//! The body's outline, its pinch and the place of its weight.

use egui::Ui;

use super::Panels;
use super::view_menu::plot_switch;
use super::widgets::Dial;
use crate::body::{Mobility, Shape};
use crate::error::Result;
use crate::scene::{Plot, ReleasedBody};
use crate::viewer::session::Session;

const DIRECTIONS: [(&str, &str); 3] = [
    ("Across", "Along x₁, towards one side of the U."),
    ("Along", "Along x₂, towards one open end of the U: the wide end, if it is pinched."),
    ("Upwards", "Along x₃, towards the U's opening. Ballast moves it the other way."),
];
const MESH_DIRECTIONS: [(&str, &str); 3] = [
    ("Along x", "The mesh's own x axis."),
    ("Along y", "Its y axis."),
    ("Along z", "Its z axis. Ballast moves it the other way."),
];

pub(super) fn show(ui: &mut Ui, session: &mut Session, _: &mut Panels) -> Result<()> {
    session.edit(|scene, _| {
        let disk = scene.selected_disk();
        if disk.body.is_some() {
            return weight(ui, disk, MESH_DIRECTIONS, 1.0);
        }
        let outcome = outline(ui, disk).and(weight(ui, disk, DIRECTIONS, 0.1));
        plot_switch(ui, &mut scene.view, Plot::Kinds);
        plot_switch(ui, &mut scene.view, Plot::Pinches);
        outcome
    })
}

fn outline(ui: &mut Ui, disk: &mut ReleasedBody) -> Result<()> {
    let hint = "Above 1 the disk is longer around the bend than along it. It stops where the edges would meet.";
    let turn = Dial::number("Aspect", disk.aspect, Shape::ASPECTS, 0.01, hint).show(ui);
    let aspect = turn.value(crate::numbers::parse_number).map(|value| match value {
        Some(aspect) if turn.typed.is_none() => disk.aspect = aspect.min(Shape::longest_aspect(disk.radius)),
        _ => disk.aspect = value.unwrap_or(disk.aspect),
    });
    if turn.slid.is_some() {
        disk.ease_pinch();
    }
    let hint = "Curls one end of the U more tightly than the other, as on a cone. It stops where the edges would meet.";
    let turn = Dial::number("Pinch", disk.pinch, Shape::PINCHES, 0.005, hint).show(ui);
    let pinch = turn.value(crate::numbers::parse_number).map(|value| disk.pinch = value.unwrap_or(disk.pinch));
    if turn.slid.is_some() {
        disk.ease_pinch();
    }
    aspect.and(pinch)
}

/// The sliders go as far as `reach`, unless more was typed.
fn weight(ui: &mut Ui, disk: &mut ReleasedBody, directions: [(&str, &str); 3], reach: f64) -> Result<()> {
    let hint = "How far the weight sits below the middle of the upright body, in radii.";
    let mut outcome =
        Dial::number("Ballast", disk.ballast, Mobility::BALLASTS, 0.002, hint).edit(ui, &mut disk.ballast);
    let step = 0.01 * reach;
    ui.weak("The weight's place, in radii from the middle");
    for ((name, hint), offset) in directions.into_iter().zip(&mut disk.weight_at) {
        let reach = offset.abs().max(reach);
        outcome = outcome.and(Dial::number(name, *offset, -reach..=reach, step, hint).edit(ui, offset));
    }
    outcome
}
