//! The controls, found by their labels and sent real input.

mod actions;
mod bodies;
mod controls;
mod dragging;
mod drawable;
mod extremes;
mod files;
mod keyboard;
mod layout;
mod lectures;
mod lessons;
mod picture;
mod robustness;
mod teaching;
mod together;

use egui::accesskit::Role;
use egui::{Event, Key, Modifiers, PointerButton, Pos2, Vec2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};

use super::Panels;
use super::keys::{Command, TABLE};
use super::widgets::refusals;
use crate::motion::Handedness;
use crate::reference::seeds;
use crate::scene::{Origin, Plot, Scene, Theme, presets};
use crate::stokes::Method;
use crate::viewer::session::{FileTask, Obstacle, Session};
use crate::viewer::{Start, style};

type Window = Harness<'static, Session>;

/// Tall enough to show a whole section.
const TALL: Vec2 = vec2(1280.0, 1000.0);

fn open_at(scene: Scene, size: Vec2, scale: f32) -> Window {
    window_on(Session::without_worker(Start::standalone(scene)), size, scale)
}

/// Every frame is checked for numbers that cannot be drawn.
fn window_on(session: Session, size: Vec2, scale: f32) -> Window {
    let (mut panels, mut has_font) = (Panels::new(&session), false);
    let app = move |ui: &mut egui::Ui, session: &mut Session| {
        if !std::mem::replace(&mut has_font, true) {
            return style::install_font(ui.ctx());
        }
        let stage = panels.show(ui, session).stage;
        assert!(stage.as_ref().is_none_or(drawable::is_stage_drawable), "{:?}", session.scene());
        ui.data_mut(|data| data.insert_temp(egui::Id::NULL, stage.as_ref().map(Look::of)));
        let layer = ui.layer_id();
        ui.ctx().graphics(|layers| {
            for painted in layers.get(layer).into_iter().flat_map(|list| list.all_entries()) {
                assert!(drawable::is_shape_drawable(&painted.shape), "{:?} in {:?}", painted.shape, session.scene());
            }
        });
    };
    Harness::builder()
        .with_size(size)
        .with_pixels_per_point(scale)
        .with_step_dt(1.0 / 60.0)
        .build_ui_state(app, session)
}

/// The default scene, on the quick solver.
fn open() -> Window {
    open_lesson(presets::DEFAULT, TALL)
}

fn open_lesson(name: &str, size: Vec2) -> Window {
    let mut scene = presets::scene(name).unwrap();
    scene.solver.method = Method::BoundaryIntegral;
    window_on(
        Session::without_worker(Start { origin: Origin::Preset(name.into()), ..Start::standalone(scene) }),
        size,
        1.0,
    )
}

/// Of the 3D view in the last frame.
#[derive(Clone, Debug, PartialEq)]
struct Look {
    room: egui::Rect,
    vertices: Vec<[f32; 3]>,
    close_up: crate::picture::plot::Colour,
}

impl Look {
    fn of(stage: &crate::picture::stage::Stage) -> Self {
        use crate::viewer::paint::position;
        Self {
            room: egui::Rect::from_min_max(position(stage.clip.min), position(stage.clip.max)),
            vertices: stage.solids.vertices.iter().map(|vertex| vertex.position).collect(),
            close_up: stage.groups.last().map_or(crate::picture::plot::Colour::BLACK, |group| group.colour),
        }
    }
}

fn look(window: &Window) -> Look {
    window.ctx.data(|data| data.get_temp::<Option<Look>>(egui::Id::NULL)).flatten().unwrap()
}

/// An edit that must be accepted.
#[track_caller]
fn change(window: &mut Window, change: impl FnOnce(&mut Scene)) {
    window.state_mut().change(change).unwrap();
}

/// For a session with a real background thread.
fn wait_until_idle(session: &mut Session) {
    let (wake, woken) = std::sync::mpsc::channel();
    session.host.connect(move || wake.send(()).unwrap_or(()), Default::default());
    session.update(false).unwrap();
    while session.host.is_busy() {
        woken.recv().unwrap();
        session.update(false).unwrap();
    }
}

/// The same with the real background thread.
fn open_with_worker() -> Window {
    window_on(Session::new(Start::standalone(quick_scene())).unwrap(), TALL, 1.0)
}

fn quick_scene() -> Scene {
    let mut scene = presets::scene(presets::DEFAULT).unwrap();
    scene.solver.method = Method::BoundaryIntegral;
    scene
}

fn click(window: &mut Window, label: &str) {
    window.get_by_label(label).click();
    window.run_steps(12);
}

fn press(window: &mut Window, modifiers: Modifiers, key: Key) {
    window.key_press_modifiers(modifiers, key);
    window.run_steps(3);
}

fn type_into(window: &mut Window, label: &str, text: &str) {
    let field = window.query_by_role_and_label(Role::TextInput, label);
    field.unwrap_or_else(|| window.get_by_role_and_label(Role::MultilineTextInput, label)).focus();
    window.run_steps(2);
    press(window, Modifiers::COMMAND, Key::A);
    window.event(Event::Text(text.into()));
    press(window, Modifiers::NONE, Key::Enter);
}

fn button(window: &mut Window, pos: Pos2, pressed: bool) {
    window.event(Event::PointerMoved(pos));
    window.event(Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers: Modifiers::NONE });
    window.step();
}

fn release(window: &Window) -> [f64; 2] {
    window.state().simulation().focused().trajectory.release.folded().into()
}

fn hand(window: &Window) -> Option<Handedness> {
    window.state().simulation().focused().trajectory.handedness()
}
