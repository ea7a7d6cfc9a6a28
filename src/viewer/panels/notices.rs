//! What the window is waiting for, and what went wrong. They have a band of their own under the 3D view.

use egui::{Align, Label, Layout, ProgressBar, Rect, RichText, ScrollArea, Ui, UiBuilder, vec2};

use super::Panels;
use super::sidebar::Drawer;
use super::widgets::refusals::{self, Place};
use super::widgets::{warning, warning_text};
use crate::body::Units;
use crate::export::video::Step;
use crate::numbers::rounded;
use crate::viewer::glyph_warning;
use crate::viewer::notice::sentence;
use crate::viewer::session::Session;

const MARGIN: egui::Vec2 = vec2(14.0, 6.0);

/// Shows that better numbers are on their way. The solver's drawer has the details.
pub(super) fn progress(ui: &mut Ui, session: &Session) {
    let Some((job, fraction)) = session.host.working() else { return };
    ui.spacing_mut().interact_size.y = 14.0;
    ui.horizontal(|ui| {
        ui.add(ProgressBar::new(fraction).desired_width(74.0).desired_height(5.0));
        ui.add(Label::new(RichText::new("Refining the numbers…").small().weak()).truncate())
            .on_hover_text(format!("{}. Until then the picture uses a quick estimate.", job.description()));
    });
}

/// Call it after the window's fields are drawn. It notes the height that the next frame should give it.
pub(super) fn show(ui: &mut Ui, band: Rect, session: &mut Session, panels: &mut Panels) {
    refusals::judge(ui.ctx(), session.contents(), Place::Window);
    ui.painter().rect_filled(band, 0.0, ui.visuals().faint_bg_color);
    let inside = Rect::from_min_size(band.min + MARGIN, (band.size() - 2.0 * MARGIN).max(vec2(60.0, 0.0)));
    let mut ui = ui.new_child(UiBuilder::new().id_salt("notices").max_rect(inside));
    ui.set_clip_rect(band);
    let area = ScrollArea::vertical().min_scrolled_height(0.0).auto_shrink([false, true]).show(&mut ui, |ui| {
        standing_warnings(ui, session, panels).iter().for_each(|text| warning(ui, text));
        refusals::explain(ui, Place::Window);
        failure(ui, session);
        reading(ui, session);
        export(ui, session);
        notice(ui, session);
    });
    let height = area.content_size.y;
    panels.notices_height = if height > 1.0 { (height + 2.0 * MARGIN.y).ceil() } else { 0.0 };
}

/// Reasons to doubt the picture, which stay for as long as they hold.
fn standing_warnings(ui: &Ui, session: &Session, panels: &Panels) -> Vec<String> {
    let (scene, simulation) = (session.scene(), session.simulation());
    let fall = simulation.focused();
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
    if !session.player.is_presenting {
        warnings.extend(fall.mismatch.clone());
        warnings.extend(fall.doubts());
        warnings.extend(simulation.why_nothing_is_fitted());
        let has_remarks = simulation.measured().is_some_and(|(measured, fits)| !measured.all_remarks(fits).is_empty());
        if has_remarks && panels.open_drawer != Some(Drawer::Experiment) {
            warnings.push("Something about the measurements is doubtful. The Experiment tab says what.".into());
        }
        warnings.extend(scene.doubts_about_words());
        warnings.extend(glyph_warning(&scene.texts().map(|(_, text)| text.as_str()).collect::<String>()));
    }
    warnings
}

/// Text with buttons at its right. Returns the one that was clicked.
fn row<'a>(ui: &mut Ui, text: RichText, buttons: &[&'a str]) -> Option<&'a str> {
    let size = vec2(ui.available_width(), ui.spacing().interact_size.y);
    let row = ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Min), |ui| {
        let clicked: Vec<&str> = buttons.iter().rev().copied().filter(|&name| ui.button(name).clicked()).collect();
        ui.with_layout(Layout::top_down(Align::Min), |ui| {
            ui.add_space(3.0);
            ui.add(Label::new(text).wrap())
        });
        clicked.first().copied()
    });
    row.inner
}

fn failure(ui: &mut Ui, session: &mut Session) {
    let Some((job, error)) = session.host.failures.first() else { return };
    let text = warning_text(ui, &format!("{} failed. {}", job.description(), sentence(&error.to_string())));
    if row(ui, text, &["Try again"]).is_some() {
        session.host.failures.clear();
    }
}

fn notice(ui: &mut Ui, session: &mut Session) {
    const SHOW: &str = "Show in folder";
    let Some(notice) = &session.notice else { return };
    let text = if notice.is_error { warning_text(ui, &notice.text) } else { RichText::new(&notice.text) };
    let buttons: &[&str] = if notice.file.is_some() { &[SHOW, "Dismiss"] } else { &["Dismiss"] };
    match (row(ui, text, buttons), &notice.file) {
        (Some(SHOW), Some(file)) => session.host.show_in_folder(file).unwrap_or_else(|error| session.complain(&error)),
        (Some(_), _) => session.notice = None,
        (None, _) => {}
    }
}

fn reading(ui: &mut Ui, session: &mut Session) {
    let Some(path) = session.host.mesh_being_read() else { return };
    let text = format!("Reading {}…", path.file_name().unwrap_or_default().display());
    if row(ui, text.into(), &["Cancel reading"]).is_some() {
        session.host.stop_reading_mesh();
    }
}

fn export(ui: &mut Ui, session: &mut Session) {
    let Some(status) = session.host.export_status() else { return };
    let step = match status.step {
        Step::Solving => "Solving for the video",
        Step::Rendering => "Rendering the video",
    };
    let left = match status.time_left().map(|left| left.as_secs() + 1) {
        None => String::new(),
        Some(seconds @ ..100) => format!(", {seconds} s left"),
        Some(seconds) => format!(", {} min left", seconds.div_ceil(60)),
    };
    if row(ui, format!("{step}: {:.0}%{left}", 100.0 * status.fraction).into(), &["Cancel export"]).is_some() {
        session.host.cancel_export();
    }
    ui.add(ProgressBar::new(status.fraction).desired_height(6.0));
}
