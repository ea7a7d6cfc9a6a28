//! The pointer in the picture: it orbits the camera, releases the disk and picks a body.

use egui::{CursorIcon, Id, Rect, Response, Sense, Tooltip, Ui, WidgetInfo, WidgetType};

use super::grab::Handles;
use crate::body::{Release, Shape};
use crate::motion::{PhasePoint, Trajectory};
use crate::picture::plot::{Canvas, Chart, Dash, Figure, Palette, Pen, PhasePlane, Point, Region, TextStyle, glyph};
use crate::scene::Plot;
use crate::viewer::frame::{Drawn, Layout};
use crate::viewer::paint::{paint, point, position};
use crate::viewer::session::Session;

/// Within this many points of a centre, a release snaps to it.
const SNAP: f64 = 6.0;

pub(super) struct Gesture {
    /// Whether the release is being dragged, which holds the disk at its start.
    pub holds_release: bool,
    /// The release that a click would choose.
    hovered: Option<PhasePoint>,
}

/// What can be pointed at, as it was last drawn.
#[derive(Clone, Default)]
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
    camera(ui, session, &area(layout.stage, "3D view"));
    let mut gesture = Gesture { holds_release: targets.handles.handle(ui, session, layout.stage), hovered: None };
    for (figure, chart) in &targets.charts {
        let response = area(
            Rect::from_min_max(position(chart.area.min), position(chart.area.max)).expand(6.0),
            &format!("{} area", figure.name()),
        )
        .on_hover_cursor(CursorIcon::Crosshair);
        let pressed = response.interact_pointer_pos().map(point);
        match (figure, pressed) {
            (Figure::Linked(Plot::Kinds), Some(at)) => pick_body(session, chart.read(at)),
            (Figure::Linked(Plot::Pinches), Some(at)) => pick_pinch(session, chart.read(at)),
            (Figure::PhasePlane, Some(at)) => {
                gesture.holds_release = true;
                match chosen_release(session, chart, at) {
                    (release, true) => session.snap_to_centre(release.x > 90.0),
                    (release, false) => session.release_at(release.x, release.y),
                }
            }
            (Figure::PhasePlane, None) => {
                gesture.hovered = response.hover_pos().map(|at| chosen_release(session, chart, point(at)).0)
            }
            _ => {}
        }
    }
    gesture
}

fn camera(ui: &Ui, session: &mut Session, stage: &Response) {
    let drag = point(stage.drag_delta().to_pos2());
    if drag != Point::zeros() {
        session.scene.view.orbit(-0.35 * drag.x, 0.35 * drag.y);
    }
    if stage.hovered() {
        session
            .scene
            .view
            .approach(ui.input(|input| (0.002 * input.smooth_scroll_delta.y).exp() * input.zoom_delta()).into());
    }
}

/// The release under the pointer, and whether it is a centre. It snaps to any steady tilt.
fn chosen_release(session: &Session, chart: &Chart, at: Point) -> (PhasePoint, bool) {
    let trajectory = &session.simulation.focused().trajectory;
    if !trajectory.mobility.has_two_mirrors() {
        let states = trajectory.mobility.steady_states();
        let mut tilts = states.iter().map(|state| trajectory.release.unfolded(state.direction()));
        if let Some(tilt) = tilts.find(|&tilt| (chart.place(tilt) - at).norm() < SNAP) {
            return (tilt, false);
        }
    }
    let centres = trajectory.mobility.centre_pitch_deg().into_iter().flat_map(|pitch| [pitch, 180.0 - pitch]);
    let distance = |centre: &PhasePoint| (chart.place(*centre) - at).norm();
    let centre = centres
        .map(|pitch| PhasePoint::new(pitch, 90.0))
        .filter(|centre| distance(centre) < SNAP)
        .min_by(|a, b| distance(a).total_cmp(&distance(b)));
    (centre.unwrap_or_else(|| chart.read(at).map(|angle| (2.0 * angle).round() / 2.0)), centre.is_some())
}

fn pick_body(session: &mut Session, chosen: Point) {
    let disk = session.disk();
    disk.aspect = ((100.0 * chosen.y).round() / 100.0).clamp(*Shape::ASPECTS.start(), *Shape::ASPECTS.end());
    disk.pinch = 0.0;
    disk.set_curvature(chosen.x);
}

fn pick_pinch(session: &mut Session, chosen: Point) {
    let disk = session.disk();
    (disk.aspect, disk.pinch) = (1.0, (200.0 * chosen.y).round() / 200.0);
    disk.set_curvature(chosen.x);
}

impl Gesture {
    /// Explains the term under the pointer, or else previews a click there.
    pub fn respond(&self, ui: &Ui, session: &Session, drawn: &Drawn) {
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
            // A pointer left lying on a slide must not cover it.
            None if session.presenting && ui.input(|input| input.pointer.time_since_last_movement()) > 2.0 => {}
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
            (session.simulation.focused(), &session.scene.view, Palette::of(session.preferences.theme));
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
            palette.series[session.simulation.focus],
        );
        for (row, text) in [(0.78, format!("pitch {:.1}°", hovered.x)), (0.9, format!("roll {:.1}°", hovered.y))] {
            canvas.text(card.at(0.5, row), text, TextStyle::new(palette.ink, 0.5, 0.5));
        }
        paint(ui.painter(), canvas);
    }
}
