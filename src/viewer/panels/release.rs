//! The three main sliders.

use egui::{Id, Ui};

use super::Panels;
use super::widgets::{self, Dial, Marks};
use crate::body::wrap_deg;
use crate::error::{Result, require};
use crate::motion::PhasePoint;
use crate::numbers::{parse_angle_deg, parse_number, parse_radius, rounded};
use crate::picture::plot::{PITCH_HINT, Palette, ROLL_HINT};
use crate::picture::stage::Angle;
use crate::viewer::session::Session;
use crate::viewer::style::colour;

const CURVATURE_STEP: f64 = 0.01;

pub(super) fn show(ui: &mut Ui, session: &mut Session, panels: &mut Panels, in_one_row: bool) -> Result<()> {
    let mut slider = |ui: &mut Ui, index: usize| match index {
        0 => angle(ui, session, panels, Angle::Pitch),
        1 => angle(ui, session, panels, Angle::Roll),
        _ if session.simulation().focused().body.can_bend() => curvature(ui, session),
        _ => other_body(ui, session),
    };
    let results = if in_one_row {
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.x = 24.0;
            ui.columns_const(|columns: &mut [Ui; 3]| {
                [0, 1, 2].map(|index| {
                    columns[index].spacing_mut().item_spacing.x = 7.0;
                    slider(&mut columns[index], index)
                })
            })
        })
        .inner
    } else {
        [0, 1, 2].map(|index| slider(ui, index))
    };
    results.into_iter().collect()
}

/// Where the phase plane shows a release that lies outside it.
pub(super) fn fold_note(session: &Session) -> Option<String> {
    let trajectory = &session.simulation().focused().trajectory;
    let (given, shown) = (trajectory.release.wrapped(), trajectory.sample(0.0).phase);
    let differs = (given.pitch_deg - shown.x).abs() + (given.roll_deg - shown.y).abs() > 1e-6;
    differs.then(|| format!("This is the same tilt as pitch {}°, roll {}°.", rounded(shown.x, 4), rounded(shown.y, 4)))
}

/// Releases the selected body afresh from this pitch and roll.
pub(super) fn release_at(session: &mut Session, tilt: PhasePoint) -> Result<()> {
    session.edit(|scene, player| {
        scene.selected_disk().set_tilt(tilt.x, tilt.y, &player.simulation.focused().trajectory.mobility);
        Ok(())
    })
}

fn angle(ui: &mut Ui, session: &mut Session, panels: &mut Panels, angle: Angle) -> Result<()> {
    let palette = Palette::of(session.preferences.theme);
    let (index, label, meaning, ink) = match angle {
        Angle::Pitch => (0, "Pitch", PITCH_HINT, palette.pitch),
        Angle::Roll => (1, "Roll", ROLL_HINT, palette.roll),
    };
    let fall = session.simulation().focused();
    let release = fall.trajectory.release.wrapped();
    let mut tilt = PhasePoint::new(release.pitch_deg, release.roll_deg);
    // The slider reaches below zero for an angle that is there, and keeps that range until it is let go.
    let held_wide = Id::new((label, "held wide"));
    let needs_every_pitch = angle == Angle::Pitch && session.simulation().needs_whole_plane();
    let is_wide = needs_every_pitch || tilt[index] < 0.0 || ui.data(|data| data.get_temp(held_wide)) == Some(true);
    let helices: Vec<f64> = fall.helix_tilts().iter().map(|helix| helix[index]).collect();
    let dial = Dial {
        label,
        position: tilt[index],
        range: if is_wide { -180.0..=180.0 } else { 0.0..=180.0 },
        step: 1.0,
        text: format!("{}°", rounded(tilt[index], 4)),
        hint: &format!("{meaning} This sets it at release. Type degrees, or a multiple of π such as 0.4pi."),
        marks: Marks { at: &helices, hint: "With both Pitch and Roll on a ×, the path is a perfect helix." },
    };
    let turn = ui.scope(|ui| {
        ui.visuals_mut().selection.bg_fill = colour(palette.panel.mix(ink, 0.6));
        ui.visuals_mut().widgets.noninteractive.fg_stroke.color = colour(ink);
        dial.show(ui)
    });
    let turn = turn.inner;
    ui.data_mut(|data| data.insert_temp(held_wide, is_wide && turn.held));
    if turn.held {
        panels.dragged = Some(angle);
        session.hold_release();
    }
    let Some(value) = turn.value(parse_angle_deg)? else { return Ok(()) };
    // 180° and −180° are one angle, but the handle must not leap from one end to the other.
    tilt[index] = wrap_deg(if turn.held { value.max(-179.0) } else { value });
    release_at(session, tilt)
}

/// Stands in the place of the curvature, which only the disk has.
fn other_body(ui: &mut Ui, session: &mut Session) -> Result<()> {
    session.edit(|scene, player| {
        let fall = player.simulation.focused();
        ui.horizontal(|ui| {
            widgets::label(ui, "Body");
            if ui.button("Back to the disk").clicked() {
                scene.set_body(None, fall.trajectory.release);
            }
            ui.add(egui::Label::new(fall.body.mesh().map_or("", |body| body.name())).truncate());
        });
        Ok(())
    })
}

fn curvature(ui: &mut Ui, session: &mut Session) -> Result<()> {
    // A sweep may be bending the disk that is shown.
    let shown = &session.simulation().focused().disk;
    let (radius, tightest) = (shown.radius, shown.tightest_radius());
    let curvature = radius.recip();
    let hint = format!(
        "How tightly the disk is bent: 0 is flat, and at 2 it is a deep U. It is 1 over the radius of the bend, \
         which is now {}. To give the radius instead, type it as Rc 0.5.",
        if curvature > 0.0 { format!("{} disk radii", rounded(radius, 3)) } else { "infinite".into() }
    );
    let range = 0.0..=(tightest.recip() / CURVATURE_STEP).floor() * CURVATURE_STEP;
    let text = if 0.0 < curvature && curvature < 1e-4 { format!("{curvature:.0e}") } else { rounded(curvature, 3) };
    let turn = Dial { text, ..Dial::number("Curvature", curvature, range, CURVATURE_STEP, &hint) }.show(ui);
    if turn.held {
        session.hold_release();
    }
    let radius = match (&turn.typed, turn.slid) {
        (Some(typed), _) => typed_radius(typed, tightest)?,
        (None, Some(curvature)) => curvature.abs().recip().max(tightest),
        (None, None) => return Ok(()),
    };
    session.change(|scene| {
        scene.selected_disk().radius = radius;
    })
}

/// The radius that a curvature, `flat` or `Rc 0.5` stands for.
fn typed_radius(typed: &str, tightest: f64) -> Result<f64> {
    let typed = typed.trim().to_lowercase();
    if let Some(radius) = typed.strip_prefix("rc") {
        return parse_radius(radius.trim_start_matches([' ', '=']));
    }
    let curvature = if typed == "flat" { 0.0 } else { parse_number(&typed)? };
    let most = (100.0 / tightest).floor() / 100.0;
    require!(curvature >= 0.0, "a curvature of {typed} is negative; use 0 for flat, up to {most}");
    require!(
        curvature <= most + CURVATURE_STEP,
        "a curvature of {typed} is too tight a bend: the edges would meet; use 0 for flat, up to {most}"
    );
    Ok(curvature.abs().recip().max(tightest))
}
