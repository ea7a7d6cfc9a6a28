//! What the window is waiting for, and what went wrong.

use egui::{Align2, Area, Frame, Id, Label, ProgressBar, Rect, RichText, Ui, vec2};

use super::widgets::warning;
use crate::body::Units;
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

/// Messages over the foot of the 3D view.
pub(super) fn notices(ui: &mut Ui, stage: Rect, session: &mut Session) {
    let warnings = standing_warnings(session);
    if session.notice.is_none() && session.export.is_none() && session.failures.is_empty() && warnings.is_empty() {
        return;
    }
    Area::new(Id::new("notices")).pivot(Align2::LEFT_BOTTOM).fixed_pos(stage.left_bottom() + vec2(14.0, -52.0)).show(
        ui.ctx(),
        |ui| {
            Frame::popup(ui.style()).inner_margin(10.0).show(ui, |ui| {
                ui.set_width((stage.width() - 50.0).clamp(80.0, 440.0));
                warnings.iter().for_each(|text| warning(ui, text));
                if let Some((job, error)) = session.failures.first() {
                    warning(ui, &format!("{} failed. {}", job.description(), sentence(&error.to_string())));
                    if ui.button("Try again").clicked() {
                        session.failures.clear();
                    }
                }
                export(ui, session);
                if let Some(notice) = &session.notice {
                    if notice.is_error {
                        warning(ui, &notice.text)
                    } else {
                        drop(ui.label(&notice.text))
                    }
                    if ui.button("Dismiss").clicked() {
                        session.notice = None;
                    }
                }
            });
        },
    );
}

/// Reasons to doubt the picture, which stay for as long as they hold.
fn standing_warnings(session: &Session) -> Vec<String> {
    let fall = session.simulation.focused();
    let reynolds = session
        .scene
        .units
        .map(|units| units.reynolds(fall.trajectory.mobility.speeds.max()))
        .filter(|&reynolds| reynolds > Units::CREEPING_REYNOLDS);
    let inertia = reynolds.map(|reynolds| {
        format!("The Reynolds number is {}, so a real disk would feel inertia.", crate::numbers::rounded(reynolds, 2))
    });
    inertia
        .into_iter()
        .chain(fall.matrix.solved().filter(|_| fall.is_final()).and_then(|solved| solved.unresolved_coupling()))
        .collect()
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
