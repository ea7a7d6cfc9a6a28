//! The column under the phase plane: three sliders, and sections that unfold on request.

use egui::style::ScrollAnimation;
use egui::{Align, CollapsingHeader, Rect, ScrollArea, Ui, UiBuilder, vec2};

use super::widgets::facts;
use super::{PanelState, body, cloud, compare, flow, measurements, release, solver, status, units};
use crate::error::Result;
use crate::viewer::session::Session;

type Section = fn(&mut Ui, &mut Session, &mut PanelState) -> Result<()>;

const SECTIONS: [(&str, Section); 8] = [
    ("What it does", readouts),
    ("Compare disks", compare::show),
    ("Shape and ballast", body::show),
    ("Real units", units::show),
    ("Flow", flow::show),
    ("Cloud", cloud::show),
    ("Measurements", measurements::show),
    ("Solver", solver::show),
];

/// The phase plane gives up some height while a section is unfolded.
pub(super) fn least_height(panels: &PanelState) -> f32 {
    215.0 + 235.0 * panels.unfolded
}

pub(super) fn show(ui: &mut Ui, rect: Rect, session: &mut Session, panels: &mut PanelState) {
    ui.painter().rect_filled(rect.expand(0.5), 0.0, ui.visuals().panel_fill);
    if rect.size().min_elem() < 40.0 {
        return;
    }
    let mut ui = ui.new_child(UiBuilder::new().id_salt("sidebar").max_rect(rect.shrink2(vec2(12.0, 3.0))));
    ui.set_clip_rect(rect);
    compare::tabs(&mut ui, session);
    let mut outcome = release::show(&mut ui, session);
    status::matrix(&mut ui, session);
    ui.separator();
    ScrollArea::vertical().auto_shrink(false).min_scrolled_height(10.0).show(&mut ui, |ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        panels.unfolded = 0.0;
        for (index, (title, section)) in SECTIONS.into_iter().enumerate() {
            let unfolded = CollapsingHeader::new(title)
                .show_unindented(ui, |ui| section(ui, session, panels).inspect(|()| ui.add_space(8.0)));
            panels.unfolded = panels.unfolded.max(unfolded.openness);
            // A section near the bottom would otherwise unfold out of sight. The layout lags the animation a little.
            if unfolded.header_response.clicked() || unfolded.openness > 0.0 && unfolded.openness < 1.0 {
                panels.revealing = (index, 4);
            }
            if panels.revealing.0 == index && panels.revealing.1 > 0 {
                panels.revealing.1 -= 1;
                ui.scroll_to_rect_animation(unfolded.header_response.rect, Some(Align::Min), ScrollAnimation::none());
                ui.ctx().request_repaint();
            }
            outcome = outcome.clone().and(unfolded.body_returned.unwrap_or(Ok(())));
        }
    });
    outcome.unwrap_or_else(|error| session.complain(&error));
}

fn readouts(ui: &mut Ui, session: &mut Session, _: &mut PanelState) -> Result<()> {
    facts(ui, session.simulation.focused().readouts(&session.moment().scales()));
    Ok(())
}
