//! The three sliders, and a row of tabs that each open a drawer with everything else on one topic.

use egui::{Align, Button, Id, Label, Rect, RichText, ScrollArea, Ui, UiBuilder, vec2};

use super::widgets::facts;
use super::{
    Panels, body, body_choice, cloud, compare, flow, measurements, notices, refusals, release, slide_options, solver,
    units, vessel,
};
use crate::error::Result;
use crate::viewer::frame::{Controls, Layout};
use crate::viewer::session::Session;

type Section = fn(&mut Ui, &mut Session, &mut Panels) -> Result<()>;

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(super) enum Drawer {
    Motion,
    Shape,
    Compare,
    Experiment,
    Flow,
    Solver,
    /// It is opened from the strip, and has no tab.
    Slide,
}

const TABS: [(Drawer, &str, &str); 6] = [
    (Drawer::Motion, "Motion", "What this release does, in numbers"),
    (Drawer::Shape, "Shape", "Stretch or pinch the disk, move its weight, or drop any other body"),
    (Drawer::Compare, "Compare", "Drop several disks side by side, or a whole cloud"),
    (Drawer::Experiment, "Experiment", "A real disk in a real liquid, and your own measurements"),
    (Drawer::Flow, "Flow", "See the liquid move round the disk"),
    (Drawer::Solver, "Solver", "How the drag is computed, and how accurate it is"),
];

impl Drawer {
    fn sections(self) -> &'static [(&'static str, Section)] {
        match self {
            Self::Motion => &[("What it does", readouts)],
            Self::Shape => &[("What falls", body_choice::show), ("Shape and weight", body::show)],
            Self::Compare => &[("Side by side", compare::show), ("A cloud", cloud::show)],
            Self::Experiment => {
                &[("Real units", units::show), ("A vessel", vessel::show), ("Measurements", measurements::show)]
            }
            Self::Flow => &[("The flow", flow::show)],
            Self::Solver => &[("The resistance matrix", solver::show)],
            Self::Slide => &[("Words and timing", slide_options::drawer)],
        }
    }
}

const ROW_HEIGHT: f32 = 28.0;
const TABS_HEIGHT: f32 = 58.0;

/// With less width, the sliders stand one above another. A presentation's points are large, and its height is precious.
fn has_one_row(session: &Session, width: f32) -> bool {
    width >= if session.player.is_presenting { 760.0 } else { 900.0 }
}

pub(super) fn room_needed(session: &Session, panels: &Panels, width: f32) -> Controls {
    let extra_rows = u8::from(session.simulation().falls.len() > 1);
    let height = |slider_rows: u8| f32::from(slider_rows + extra_rows) * ROW_HEIGHT + TABS_HEIGHT;
    Controls {
        column_height: height(3),
        band_height: height(if has_one_row(session, width) { 1 } else { 3 }),
        drawer_open: panels.open_drawer.is_some(),
        notices_height: panels.notices_height,
    }
}

pub(super) fn show(ui: &mut Ui, layout: &Layout, session: &mut Session, panels: &mut Panels) {
    let mut outcome = Ok(());
    // The drawer goes first, as a tab that is clicked now has no room until the next frame.
    if let Some((open, mut ui)) = panels.open_drawer.zip(panel(ui, "drawer", layout.drawer)) {
        outcome = drawer(&mut ui, open, session, panels);
    }
    if let Some(mut ui) = panel(ui, "sliders", layout.controls) {
        outcome = outcome.and(compare::tabs(&mut ui, session));
        let in_one_row = has_one_row(session, layout.controls.width());
        outcome = outcome.and(release::show(&mut ui, session, panels, in_one_row));
        tabs(&mut ui, panels);
        // The last line has one use at a time, so that the picture never has to make room.
        match release::fold_note(session) {
            Some(note) => _ = ui.add(Label::new(RichText::new(note).small().weak()).truncate()),
            None => notices::progress(&mut ui, session),
        }
    }
    refusals::report(ui.ctx(), outcome);
}

/// A place for controls in a rectangle, unless it is too small for any.
fn panel(ui: &mut Ui, name: &str, rect: Rect) -> Option<Ui> {
    if rect.size().min_elem() < 40.0 {
        return None;
    }
    // With an id of its own, a slider stays held while buttons before it come and go.
    let mut inside = ui.new_child(UiBuilder::new().id(Id::new(name)).max_rect(rect.shrink2(vec2(12.0, 4.0))));
    inside.set_clip_rect(rect);
    Some(inside)
}

fn tabs(ui: &mut Ui, panels: &mut Panels) {
    ui.add_space(3.0);
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 6.0;
        for (drawer, name, hint) in TABS {
            let is_open = panels.open_drawer == Some(drawer);
            if ui.add(Button::new(name).selected(is_open)).on_hover_text(hint).clicked() {
                panels.open_drawer = (!is_open).then_some(drawer);
                ui.ctx().request_repaint();
            }
        }
    });
}

fn drawer(ui: &mut Ui, open: Drawer, session: &mut Session, panels: &mut Panels) -> Result<()> {
    let edges = ui.clip_rect();
    ui.painter().vline(edges.right() - 0.5, edges.y_range(), ui.visuals().widgets.noninteractive.bg_stroke);
    let mut outcome = Ok(());
    ScrollArea::vertical().id_salt(open).auto_shrink(false).min_scrolled_height(10.0).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        for (index, (title, section)) in open.sections().iter().enumerate() {
            ui.add_space(if index == 0 { 4.0 } else { 14.0 });
            ui.horizontal(|ui| {
                ui.label(RichText::new(*title).heading().size(15.0));
                let at_right = egui::Layout::right_to_left(Align::Center);
                if index == 0 && ui.with_layout(at_right, |ui| ui.button("Hide")).inner.clicked() {
                    panels.open_drawer = None;
                    ui.ctx().request_repaint();
                }
            });
            let result = ui.push_id(title, |ui| section(ui, session, panels)).inner;
            outcome = outcome.clone().and(result);
        }
    });
    outcome
}

fn readouts(ui: &mut Ui, session: &mut Session, _: &mut Panels) -> Result<()> {
    facts(ui, session.simulation().focused().readouts(&session.moment().scales()));
    Ok(())
}
