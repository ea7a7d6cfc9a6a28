//! The pointer in the picture: it orbits the camera, releases the disk and picks a body.

use egui::{CursorIcon, Id, Rect, Response, Sense, Tooltip, Ui, WidgetInfo, WidgetType};

use super::grab::Handles;
use super::refusals;
use super::release::release_at;
use crate::body::Release;
use crate::error::Result;
use crate::motion::{PhasePoint, Trajectory};
use crate::picture::plot::{Canvas, Chart, Dash, Figure, Palette, Pen, PhasePlane, Point, Region, TextStyle, glyph};
use crate::viewer::frame::{Drawn, Layout};
use crate::viewer::paint::{paint, point, position};
use crate::viewer::session::Session;

/// Within this many points of a steady tilt, a release snaps to it.
const SNAP: f64 = 6.0;

pub(super) struct Gesture {
    /// The release that a click would choose.
    hovered: Option<PhasePoint>,
}

/// What can be pointed at, as it was last drawn.
#[derive(Default)]
pub(super) struct Targets {
    charts: Vec<(Figure, Chart)>,
    handles: Handles,
}

impl Targets {
    pub fn of(drawn: &Drawn) -> Self {
        Self { charts: drawn.charts.clone(), handles: Handles::of(&drawn.stage) }
    }
}

pub(super) fn handle(ui: &Ui, session: &mut Session, layout: &Layout, targets: &Targets) -> Gesture {
    // The keyboard has its own ways to do all this, so these areas take no focus.
    let area = |rect: Rect, name: &str| {
        let response = ui.interact(rect, Id::new(name), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Other, true, name));
        response
    };
    let report = |outcome: Result<()>| refusals::report(ui.ctx(), outcome);
    report(camera(ui, session, &area(layout.stage, "3D view")));
    report(targets.handles.handle(ui, session, layout.stage));
    let mut gesture = Gesture { hovered: None };
    for (figure, chart) in &targets.charts {
        let rect = Rect::from_min_max(position(chart.area.min), position(chart.area.max)).expand(6.0);
        let response = area(rect, &format!("{} area", figure.name())).on_hover_cursor(CursorIcon::Crosshair);
        match (response.interact_pointer_pos().map(point), figure.pick()) {
            (Some(at), Some(pick)) => report(session.change(|scene| pick(scene.selected_disk(), chart.read(at)))),
            (Some(at), None) => {
                session.hold_release();
                report(release_at(session, chosen_release(session, chart, at)));
            }
            (None, None) => gesture.hovered = response.hover_pos().map(|at| chosen_release(session, chart, point(at))),
            (None, Some(_)) => {}
        }
    }
    gesture
}

fn camera(ui: &Ui, session: &mut Session, stage: &Response) -> Result<()> {
    const DEGREES_PER_POINT: f64 = 0.35;
    let drag = point(stage.drag_delta().to_pos2()) * DEGREES_PER_POINT;
    let closer = ui.input(|input| (0.002 * input.smooth_scroll_delta.y).exp() * input.zoom_delta());
    session.change(|scene| {
        if drag != Point::zeros() {
            scene.view.orbit(-drag.x, drag.y);
        }
        if stage.hovered() {
            scene.view.approach(closer.into());
        }
    })
}

/// The release under the pointer, to half a degree. It snaps to any steady tilt.
fn chosen_release(session: &Session, chart: &Chart, at: Point) -> PhasePoint {
    let distance = |tilt: &PhasePoint| (chart.place(*tilt) - at).norm();
    let steady = session.simulation().focused().steady_tilts().into_iter().map(|(tilt, _)| tilt);
    let nearest = steady.filter(|tilt| distance(tilt) < SNAP).min_by(|a, b| distance(a).total_cmp(&distance(b)));
    nearest.unwrap_or_else(|| chart.read(at).map(|angle| (2.0 * angle).round() / 2.0))
}

impl Gesture {
    /// Explains the term under the pointer, or else previews a click there.
    pub fn respond(&self, ui: &Ui, session: &Session, drawn: &Drawn) {
        // A pointer left lying on a slide must not cover it.
        if session.player.is_presenting && ui.input(|input| input.pointer.time_since_last_movement()) > 4.0 {
            return;
        }
        let resting = ui.input(|input| input.pointer.hover_pos().filter(|_| !input.pointer.any_down()));
        let over_picture = resting.filter(|&at| ui.ctx().layer_id_at(at).is_none_or(|layer| layer == ui.layer_id()));
        let is_pointed_at = |room: &Region| over_picture.is_some_and(|at| room.min < point(at) && point(at) < room.max);
        match drawn.hints.iter().find(|(room, _)| is_pointed_at(room)) {
            Some((room, hint)) => {
                let anchor = Rect::from_min_max(position(room.min), position(room.max));
                Tooltip::always_open(ui.ctx().clone(), ui.layer_id(), Id::new("hint"), anchor)
                    .width(320.0)
                    .show(|ui| ui.label(hint));
            }
            None => self.preview(ui, session, &drawn.charts),
        }
    }

    /// Over the phase plane, shows the orbit and the pose that a click would give.
    fn preview(&self, ui: &Ui, session: &Session, charts: &[(Figure, Chart)]) {
        let Some((hovered, (_, chart))) =
            self.hovered.zip(charts.iter().find(|(figure, _)| *figure == Figure::PhasePlane))
        else {
            return;
        };
        let (fall, view, palette) =
            (session.simulation().focused(), &session.scene().view, Palette::of(session.preferences.theme));
        let release = Release { pitch_deg: hovered.x, roll_deg: hovered.y, ..fall.trajectory.release };
        let mut canvas = Canvas::new(palette);
        PhasePlane(chart.clone()).orbit(
            &mut canvas,
            &Trajectory::new(fall.trajectory.mobility, release).outline(),
            Pen::new(palette.ink, 1.3).with(Dash::Dashed),
        );
        // The card goes in the other half, where it cannot hide the orbit.
        let middle = chart.area.at(if chart.place(hovered).x > chart.area.at(0.5, 0.5).x { 0.22 } else { 0.78 }, 0.5);
        let card = Region::new(middle.x - 48.0, middle.y - 60.0, 96.0, 120.0);
        canvas.fill(card, palette.stage);
        canvas.outline(card, Pen::new(palette.tint(0.3), 1.0));
        glyph(
            &mut canvas,
            card.at(0.5, 0.37),
            36.0,
            &fall.body,
            &release,
            [view.azimuth, view.elevation],
            palette.series[session.simulation().focus],
        );
        for (row, text) in [(0.78, format!("pitch {:.1}°", hovered.x)), (0.9, format!("roll {:.1}°", hovered.y))] {
            canvas.text(card.at(0.5, row), text, TextStyle::new(palette.ink, 0.5, 0.5));
        }
        paint(ui.painter(), canvas);
    }
}
