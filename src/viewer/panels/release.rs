//! The three main sliders.

use egui::{Id, Ui};

use super::widgets::{self, Dial};
use crate::body::wrap_deg;
use crate::error::{Result, require};
use crate::numbers::{parse_angle_deg, parse_number, parse_radius, rounded};
use crate::picture::plot::{PITCH_HINT, Palette, ROLL_HINT};
use crate::picture::stage::Angle;
use crate::viewer::session::Session;
use crate::viewer::style::colour;

const CURVATURE_STEP: f64 = 0.01;

pub(super) fn show(ui: &mut Ui, session: &mut Session, in_one_row: bool) -> Result<()> {
    let mut slider = |ui: &mut Ui, index: usize| match index {
        0 => angle(ui, session, Angle::Pitch),
        1 => angle(ui, session, Angle::Roll),
        _ if session.disk().body.is_some() => {
            other_body(ui, session);
            Ok(())
        }
        _ => curvature(ui, session),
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
    if let Some(note) = fold_note(session) {
        ui.add(egui::Label::new(egui::RichText::new(note).small().weak()).truncate());
    }
    results.into_iter().collect()
}

/// Where the phase plane shows a release that lies outside it.
pub(super) fn fold_note(session: &Session) -> Option<String> {
    let trajectory = &session.simulation.focused().trajectory;
    let (given, shown) = (trajectory.release.wrapped(), trajectory.sample(0.0).phase);
    let differs = (given.pitch_deg - shown.x).abs() + (given.roll_deg - shown.y).abs() > 1e-6;
    differs.then(|| format!("This is the same tilt as pitch {}°, roll {}°.", rounded(shown.x, 4), rounded(shown.y, 4)))
}

fn angle(ui: &mut Ui, session: &mut Session, angle: Angle) -> Result<()> {
    let palette = Palette::of(session.preferences.theme);
    let (index, label, meaning, ink) = match angle {
        Angle::Pitch => (0, "Pitch", PITCH_HINT, palette.pitch),
        Angle::Roll => (1, "Roll", ROLL_HINT, palette.roll),
    };
    let release = session.simulation.focused().trajectory.release.wrapped();
    let mut angles = [release.pitch_deg, release.roll_deg];
    // The slider reaches below zero for an angle that is there, and keeps that range until it is let go.
    let held_wide = Id::new((label, "held wide"));
    let needs_every_pitch = angle == Angle::Pitch && session.simulation.needs_whole_plane();
    let is_wide = needs_every_pitch || angles[index] < 0.0 || ui.data(|data| data.get_temp(held_wide)) == Some(true);
    let dial = Dial {
        label,
        position: angles[index],
        range: if is_wide { -180.0..=180.0 } else { 0.0..=180.0 },
        step: 1.0,
        text: format!("{}°", rounded(angles[index], 4)),
        hint: &format!("{meaning} This sets it at release. Type degrees, or a multiple of π such as 0.4pi."),
    };
    let turn = ui.scope(|ui| {
        ui.visuals_mut().selection.bg_fill = colour(palette.panel.mix(ink, 0.6));
        ui.visuals_mut().widgets.noninteractive.fg_stroke.color = colour(ink);
        dial.show(ui)
    });
    let turn = turn.inner;
    ui.data_mut(|data| data.insert_temp(held_wide, is_wide && turn.held));
    if turn.held {
        session.posing = Some(angle);
    }
    if let Some(value) = turn.value(parse_angle_deg)? {
        // 180° and −180° are one angle, but the handle must not leap from one end to the other.
        angles[index] = wrap_deg(if turn.held { value.max(-179.0) } else { value });
        session.release_at(angles[0], angles[1]);
    }
    Ok(())
}

/// Stands in the place of the curvature, which only the disk has.
fn other_body(ui: &mut Ui, session: &mut Session) {
    ui.horizontal(|ui| {
        widgets::label(ui, "Body");
        if ui.button("Back to the disk").clicked() {
            session.set_body(None);
        }
        ui.add(egui::Label::new(session.disk().body.as_ref().map_or("", |body| body.name())).truncate());
    });
}

fn curvature(ui: &mut Ui, session: &mut Session) -> Result<()> {
    // A sweep may be bending the disk that is shown.
    let radius = session.simulation.focused().disk.radius;
    let disk = session.disk();
    let tightest = disk.tightest_radius();
    let curvature = radius.recip();
    let hint = format!(
        "How tightly the disk is bent: 0 is flat, and at 2 it is a deep U. It is 1 over the radius of the bend, \
         which is now {}. To give the radius instead, type it as Rc 0.5.",
        if curvature > 0.0 { format!("{} disk radii", rounded(radius, 3)) } else { "infinite".into() }
    );
    let dial = Dial {
        label: "Curvature",
        position: curvature,
        range: 0.0..=(tightest.recip() / CURVATURE_STEP).floor() * CURVATURE_STEP,
        step: CURVATURE_STEP,
        text: if 0.0 < curvature && curvature < 1e-4 { format!("{curvature:.0e}") } else { rounded(curvature, 3) },
        hint: &hint,
    };
    let turn = dial.show(ui);
    if let Some(typed) = &turn.typed {
        disk.radius = typed_radius(typed, tightest)?;
    } else if let Some(curvature) = turn.slid {
        disk.radius = curvature.abs().recip().max(tightest);
    }
    Ok(())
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
