//! The controls, found by their labels and sent real input.

mod controls;
mod files;
mod robustness;

use egui::accesskit::Role;
use egui::{Event, Key, Modifiers, PointerButton, Pos2, Vec2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};

use super::keys::{Command, TABLE};
use crate::motion::Handedness;
use crate::scene::{Origin, Plot, Scene, Theme, presets};
use crate::stokes::Method;
use crate::viewer::session::{FileTask, Refusal, Session, Start};
use crate::viewer::style;

type Window = Harness<'static, Session>;

fn open_at(scene: Scene, size: Vec2, scale: f32) -> Window {
    let mut has_font = false;
    let app = move |ui: &mut egui::Ui, session: &mut Session| {
        if !std::mem::replace(&mut has_font, true) {
            return style::install_font(ui.ctx());
        }
        if let Some(stage) = super::show(ui, session) {
            let disks = stage
                .groups
                .iter()
                .flat_map(|group| &group.placements)
                .flat_map(|(at, attitude)| at.iter().chain(&attitude.coords));
            assert!(
                disks.chain(&stage.eye.position()).chain([&stage.eye.half_height]).all(|x| x.is_finite()),
                "{:?}",
                session.scene
            );
            assert!(
                [stage.solid, stage.veil].iter().all(|sketch| sketch
                    .positions
                    .as_flattened()
                    .iter()
                    .all(|x| x.is_finite())),
                "{:?}",
                session.scene
            );
        }
    };
    let session = Session::new(Start::bare(scene)).unwrap();
    Harness::builder()
        .with_size(size)
        .with_pixels_per_point(scale)
        .with_step_dt(1.0 / 60.0)
        .build_ui_state(app, session)
}

/// The default scene, on the quick solver, in a window tall enough to show a whole section.
fn open() -> Window {
    let mut scene = presets::scene(presets::DEFAULT).unwrap();
    scene.solver.method = Method::BoundaryIntegral;
    open_at(scene, vec2(1280.0, 1000.0), 1.0)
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
    window.get_by_role_and_label(Role::TextInput, label).focus();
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
    window.state().simulation.focused().trajectory.release.folded().into()
}

fn hand(window: &Window) -> Option<Handedness> {
    window.state().simulation.focused().trajectory.handedness()
}
