//! The three main sliders.

use egui::Ui;

use super::widgets::Dial;
use crate::body::Shape;
use crate::error::Result;
use crate::numbers::{parse_angle_deg, parse_radius, rounded};
use crate::picture::stage::Angle;
use crate::viewer::session::Session;

pub(super) fn show(ui: &mut Ui, session: &mut Session) -> Result<()> {
    let results = [angle(ui, session, Angle::Pitch), angle(ui, session, Angle::Roll), curvature(ui, session)];
    results.into_iter().collect()
}

fn angle(ui: &mut Ui, session: &mut Session, angle: Angle) -> Result<()> {
    let release = session.simulation.focused().trajectory.release;
    let (k, label, hint) = match angle {
        Angle::Pitch => (
            0,
            "Pitch",
            "Tips one open end of the U upwards at release. Type degrees, or a multiple of π such as 0.4pi.",
        ),
        Angle::Roll => {
            (1, "Roll", "Turns the U about its own axis at release. Type degrees, or a multiple of π such as pi/2.")
        }
    };
    // The slider shows the place in the phase plane, and the field the angle as it was given.
    let (given, folded) = ([release.pitch_deg, release.roll_deg], release.folded().into());
    let [given, folded]: [[f64; 2]; 2] = [given, folded];
    let turn = Dial {
        label,
        position: folded[k],
        range: 0.0..=180.0,
        step: 1.0,
        text: format!("{}°", rounded(given[k], 4)),
        hint,
    }
    .show(ui);
    if let Some(value) = turn.value(parse_angle_deg)? {
        let mut angles = if turn.typed.is_some() { given } else { folded };
        angles[k] = value;
        session.release_at(angles[0], angles[1]);
    }
    session.posing = turn.held.then_some(angle).or(session.posing);
    Ok(())
}

fn curvature(ui: &mut Ui, session: &mut Session) -> Result<()> {
    let disk = session.disk();
    let text = match disk.radius {
        f64::INFINITY => "flat".into(),
        // The field would cut off the end of a longer number.
        radius @ 1e4.. => format!("Rc {radius:.0e}"),
        radius => format!("Rc {}", rounded(radius, 3)),
    };
    let hint =
        "How tightly the disk is bent. The number is the bend's radius Rc, in disk radii; type 0.35 or more, or flat.";
    let tightest = Shape::tightest_radius(disk.aspect).recip();
    let turn = Dial {
        label: "Curvature",
        position: disk.radius.recip(),
        range: 0.0..=tightest,
        step: tightest / 200.0,
        text,
        hint,
    }
    .show(ui);
    turn.slid.into_iter().for_each(|curvature| disk.set_curvature(curvature));
    if let Some(typed) = turn.typed {
        disk.radius =
            parse_radius(typed.to_lowercase().trim().trim_start_matches("rc").trim_start_matches([' ', '=']))?;
    }
    Ok(())
}
