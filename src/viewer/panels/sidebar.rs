//! The three sliders, and a row of tabs that each open a drawer with everything else on one topic.

use egui::{Align, Button, Rect, RichText, ScrollArea, Ui, UiBuilder, vec2};

use super::widgets::facts;
use super::{
    PanelState, body, body_choice, cloud, compare, flow, measurements, release, slide_options, solver, status, units,
    vessel,
};
use crate::error::Result;
use crate::viewer::frame::{Controls, Layout};
use crate::viewer::session::Session;

type Section = fn(&mut Ui, &mut Session, &mut PanelState) -> Result<()>;

struct Tab {
    name: &'static str,
    hint: &'static str,
    sections: &'static [(&'static str, Section)],
}

/// The place of the tab with the real units and the measurements.
pub(super) const EXPERIMENT: usize = 3;
/// The last drawer is opened from the strip, and has no tab.
pub(super) const SLIDE: usize = 6;
const TABS: [Tab; 7] = [
    Tab { name: "Motion", hint: "What this release does, in numbers", sections: &[("What it does", readouts)] },
    Tab {
        name: "Shape",
        hint: "Stretch or pinch the disk, move its weight, or drop any other body",
        sections: &[("What falls", body_choice::show), ("Shape and weight", body::show)],
    },
    Tab {
        name: "Compare",
        hint: "Drop several disks side by side, or a whole cloud",
        sections: &[("Side by side", compare::show), ("A cloud", cloud::show)],
    },
    Tab {
        name: "Experiment",
        hint: "A real disk in a real liquid, and your own measurements",
        sections: &[("Real units", units::show), ("A vessel", vessel::show), ("Measurements", measurements::show)],
    },
    Tab { name: "Flow", hint: "See the liquid move round the disk", sections: &[("The flow", flow::show)] },
    Tab {
        name: "Solver",
        hint: "How the drag is computed, and how accurate it is",
        sections: &[("The resistance matrix", solver_with_status)],
    },
    Tab { name: "Slide", hint: "", sections: &[("Words and timing", slide_options::drawer)] },
];

const ROW_HEIGHT: f32 = 28.0;
const TABS_HEIGHT: f32 = 58.0;
/// With less width than this, the sliders stand one above another.
const WIDTH_FOR_ONE_ROW: f32 = 900.0;

pub(super) fn room_needed(session: &Session, panels: &PanelState, width: f32) -> Controls {
    let extra_rows = u8::from(session.simulation.falls.len() > 1) + u8::from(release::fold_note(session).is_some());
    let height = |slider_rows: u8| f32::from(slider_rows + extra_rows) * ROW_HEIGHT + TABS_HEIGHT;
    Controls {
        column_height: height(3),
        band_height: height(if width < WIDTH_FOR_ONE_ROW { 3 } else { 1 }),
        drawer_open: panels.open_tab.is_some(),
    }
}

pub(super) fn show(ui: &mut Ui, layout: &Layout, session: &mut Session, panels: &mut PanelState) {
    let mut outcome = Ok(());
    // The drawer goes first, as a tab that is clicked now has no room until the next frame.
    if let Some((tab, mut ui)) = panels.open_tab.zip(panel(ui, "drawer", layout.drawer)) {
        outcome = drawer(&mut ui, &TABS[tab], session, panels);
    }
    if let Some(mut ui) = panel(ui, "sliders", layout.controls) {
        compare::tabs(&mut ui, session);
        outcome = outcome.and(release::show(&mut ui, session, layout.controls.width() >= WIDTH_FOR_ONE_ROW));
        tabs(&mut ui, panels);
        status::progress(&mut ui, session);
    }
    if let Err(error) = outcome {
        session.refusal = Some(error);
    }
}

/// Fills a rectangle, and gives a place for controls in it unless it is too small for any.
fn panel(ui: &mut Ui, name: &str, rect: Rect) -> Option<Ui> {
    ui.painter().rect_filled(rect.expand(0.5), 0.0, ui.visuals().panel_fill);
    if rect.size().min_elem() < 40.0 {
        return None;
    }
    let mut inside = ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect.shrink2(vec2(12.0, 4.0))));
    inside.set_clip_rect(rect);
    Some(inside)
}

fn tabs(ui: &mut Ui, panels: &mut PanelState) {
    ui.add_space(3.0);
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 6.0;
        for (index, tab) in TABS[..SLIDE].iter().enumerate() {
            let is_open = panels.open_tab == Some(index);
            if ui.add(Button::new(tab.name).selected(is_open)).on_hover_text(tab.hint).clicked() {
                panels.open_tab = (!is_open).then_some(index);
                ui.ctx().request_repaint();
            }
        }
    });
}

fn drawer(ui: &mut Ui, tab: &Tab, session: &mut Session, panels: &mut PanelState) -> Result<()> {
    let edges = ui.clip_rect();
    ui.painter().vline(edges.right() - 0.5, edges.y_range(), ui.visuals().widgets.noninteractive.bg_stroke);
    let mut outcome = Ok(());
    ScrollArea::vertical().id_salt(tab.name).auto_shrink(false).min_scrolled_height(10.0).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        for (index, (title, section)) in tab.sections.iter().enumerate() {
            ui.add_space(if index == 0 { 4.0 } else { 14.0 });
            ui.horizontal(|ui| {
                ui.label(RichText::new(*title).heading().size(15.0));
                if index == 0
                    && ui
                        .with_layout(egui::Layout::right_to_left(Align::Center), |ui| ui.button("Hide"))
                        .inner
                        .clicked()
                {
                    panels.open_tab = None;
                    ui.ctx().request_repaint();
                }
            });
            let result = ui.push_id(title, |ui| section(ui, session, panels)).inner;
            outcome = outcome.clone().and(result);
        }
    });
    outcome
}

fn readouts(ui: &mut Ui, session: &mut Session, _: &mut PanelState) -> Result<()> {
    facts(ui, session.simulation.focused().readouts(&session.moment().scales()));
    Ok(())
}

fn solver_with_status(ui: &mut Ui, session: &mut Session, panels: &mut PanelState) -> Result<()> {
    ui.weak(session.simulation.status());
    solver::show(ui, session, panels)
}
