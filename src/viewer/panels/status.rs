//! What the window is waiting for, and what went wrong.

use egui::{Align2, Area, Frame, Id, Label, ProgressBar, Rect, RichText, Ui, vec2};

use super::widgets::refusals::{self, Place};
use super::widgets::warning;
use super::{PanelState, sidebar};
use crate::body::Units;
use crate::numbers::rounded;
use crate::viewer::glyph_warning;
use crate::viewer::session::{Session, sentence};

/// Shows that better numbers are on their way. The solver's drawer has the details.
pub(super) fn progress(ui: &mut Ui, session: &Session) {
    let Some((job, fraction)) = session.working() else { return };
    ui.spacing_mut().interact_size.y = 14.0;
    ui.horizontal(|ui| {
        ui.add(ProgressBar::new(fraction).desired_width(74.0).desired_height(5.0));
        ui.add(Label::new(RichText::new("Refining the numbers…").small().weak()).truncate())
            .on_hover_text(format!("{}. Until then the picture uses a quick estimate.", job.description()));
    });
}

/// Messages over the foot of the 3D view. Call it after the window's fields are drawn.
pub(super) fn notices(ui: &mut Ui, stage: Rect, session: &mut Session, panels: &PanelState) {
    refusals::judge(ui.ctx(), session, Place::Window);
    let warnings = standing_warnings(ui, session, panels);
    let has_news = session.notice.is_some()
        || session.export.is_some()
        || session.body_on_its_way.is_some()
        || !session.failures.is_empty();
    if !has_news && warnings.is_empty() && !refusals::is_any_in(ui.ctx(), Place::Window) {
        return;
    }
    let corner = stage.left_bottom() + vec2(14.0, -52.0);
    Area::new(Id::new("notices")).pivot(Align2::LEFT_BOTTOM).fixed_pos(corner).show(ui.ctx(), |ui| {
        Frame::popup(ui.style()).inner_margin(10.0).show(ui, |ui| {
            ui.set_width((stage.width() - 50.0).clamp(80.0, 440.0));
            for text in &warnings {
                warning(ui, text);
            }
            refusals::explain(ui, Place::Window);
            failure(ui, session);
            reading(ui, session);
            export(ui, session);
            notice(ui, session);
        });
    });
}

/// Reasons to doubt the picture, which stay for as long as they hold.
fn standing_warnings(ui: &Ui, session: &Session, panels: &PanelState) -> Vec<String> {
    let scene = &session.scene;
    let fall = session.simulation.focused();
    let mut warnings = Vec::new();
    if let Some(units) = scene.real_units().filter(|_| !refusals::is_any_field_refused(ui.ctx())) {
        let reynolds = units.reynolds(fall.trajectory.mobility.speeds().max());
        if reynolds > Units::CREEPING_REYNOLDS {
            let reynolds = rounded(reynolds, 2);
            warnings.push(format!("The Reynolds number is {reynolds}, so a real disk would feel inertia."));
        }
    }
    if fall.is_final() {
        warnings.extend(fall.matrix.solved().into_iter().flat_map(|solved| solved.doubts()));
    }
    // These are for whoever prepares the scene, not for an audience.
    if !session.presenting {
        warnings.extend(fall.mismatch.clone());
        warnings.extend(fall.doubts());
        warnings.extend(session.simulation.why_nothing_is_fitted());
        let has_remarks =
            session.simulation.measured().is_some_and(|(measured, fits)| !measured.all_remarks(fits).is_empty());
        if has_remarks && panels.open_tab != Some(sidebar::EXPERIMENT) {
            warnings.push("Something about the measurements is doubtful. The Experiment tab says what.".into());
        }
        warnings.extend(glyph_warning(&format!("{} {} {}", scene.title, scene.caption, scene.exercise)));
    }
    warnings
}

fn failure(ui: &mut Ui, session: &mut Session) {
    let Some((job, error)) = session.failures.first() else { return };
    warning(ui, &format!("{} failed. {}", job.description(), sentence(&error.to_string())));
    if ui.button("Try again").clicked() {
        session.failures.clear();
    }
}

fn notice(ui: &mut Ui, session: &mut Session) {
    let Some(notice) = &session.notice else { return };
    if notice.is_error {
        warning(ui, &notice.text);
    } else {
        ui.label(&notice.text);
    }
    if ui.button("Dismiss").clicked() {
        session.notice = None;
    }
}

fn reading(ui: &mut Ui, session: &mut Session) {
    let Some(coming) = &session.body_on_its_way else { return };
    ui.label(format!("Reading {}…", coming.path.file_name().unwrap_or_default().display()));
    if ui.button("Cancel reading").clicked() {
        session.body_on_its_way = None;
    }
}

fn export(ui: &mut Ui, session: &mut Session) {
    let Some(export) = &mut session.export else { return };
    let status = export.status();
    let left = status
        .time_left()
        .map(|left| left.as_secs() + 1)
        .map(|left| if left < 100 { format!(", {left} s left") } else { format!(", {} min left", left.div_ceil(60)) });
    ui.label(
        format!("{} the video: {:.0}%{}", status.step, 100.0 * status.fraction, left.unwrap_or_default())
            .replace("Solving the", "Solving for the"),
    );
    ui.add(ProgressBar::new(status.fraction).desired_height(6.0));
    if ui.button("Cancel export").clicked() {
        export.cancel();
    }
}
