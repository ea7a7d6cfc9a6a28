//! The canvas in words.

use egui::accesskit::{Node, Role, TreeUpdate};
use serde_json::{Value, json};

use crate::numbers::rounded;
use crate::viewer::panels::words;
use crate::viewer::session::Session;

/// The title, the rest as paragraphs, and any notice.
pub(super) fn of(session: &Session) -> Value {
    let (words, simulation) = (words(session), session.simulation());
    let mut paragraphs = vec![words.caption, words.exercise];
    for (index, fall) in simulation.falls.iter().enumerate() {
        let body = match &fall.disk.body {
            Some(mesh) => mesh.name().to_owned(),
            None => format!("a disk of curvature {}", rounded(fall.disk.radius.recip(), 3)),
        };
        let release = fall.trajectory.release;
        let [pitch, roll] = [release.pitch_deg, release.roll_deg].map(|angle| rounded(angle, 4));
        let mut text = format!("Body {} is {body}, released at pitch {pitch}° and roll {roll}°.", index + 1);
        if !session.player.awaits_prediction() {
            for (name, value) in fall.readouts(&session.moment().scales()) {
                text += &format!(" {name}: {value}.");
            }
        }
        paragraphs.push(text);
    }
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    let failure = session.host.failures.first().map(|(job, error)| format!("{} failed: {error}.", job.description()));
    let notice = session.notice.as_ref().map(|notice| notice.text.clone()).or(failure);
    json!({ "title": words.title, "paragraphs": paragraphs, "solver": simulation.status(), "notice": notice })
}

/// Rectangles are left, top, right and bottom, in CSS pixels.
pub(super) fn of_controls(tree: Option<&TreeUpdate>, zoom: f32) -> Value {
    let describe = |node: &Node| {
        let name = if node.role() == Role::Label { node.value() } else { node.label() }?;
        let bounds = node.bounds()?;
        let sides = [bounds.x0, bounds.y0, bounds.x1, bounds.y1].map(|side| side * f64::from(zoom));
        Some(json!({ "name": name, "role": format!("{:?}", node.role()), "sides": sides }))
    };
    tree.iter().flat_map(|tree| &tree.nodes).filter_map(|(_, node)| describe(node)).collect()
}
