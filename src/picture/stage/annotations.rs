//! Arrows, body axes, and the axis and arc of an angle that is being dragged.

use nalgebra::{Unit, UnitQuaternion, Vector3};

use super::{Angle, StageBuilder};
use crate::body::Release;
use crate::numbers::rounded;
use crate::picture::plot::Colour;

impl StageBuilder<'_> {
    pub(super) fn annotations(&mut self, posing: Option<Angle>) {
        let (scene, palette) = (self.moment.scene, self.labels.palette);
        let index = if scene.flow.is_some() { 0 } else { self.moment.simulation.focus };
        let trajectory = &self.moment.simulation.falls[index].trajectory;
        let pose = trajectory.at(self.moment.time);
        let centre = self.place(index, pose.position);
        if let Some(angle) = posing {
            return self.angle(centre, &trajectory.release, angle);
        }
        if scene.view.body_axes {
            for (axis, name) in ["x₁ pitch axis", "x₂ roll axis", "x₃"].into_iter().enumerate() {
                self.arrow(centre, pose.lab_from_body * Vector3::ith(axis, 1.55), name, palette.tint(0.8));
            }
        }
        if scene.view.arrows {
            self.arrow(centre, -1.35 * Vector3::z(), "gravity", palette.ink);
            self.arrow(centre, trajectory.velocity(&pose).normalize() * 2.35, "velocity", palette.series[2]);
            // The root lets the slow pitching show beside the quick rolling.
            let (spin, fastest) =
                (trajectory.spin(&pose), trajectory.mobility.pitch_rate.abs().max(trajectory.mobility.roll_rate.abs()));
            if spin.norm() > 1e-3 * fastest {
                self.arrow(
                    centre,
                    spin.normalize() * (0.9 + 1.3 * (spin.norm() / fastest).sqrt()),
                    "spin",
                    palette.series[3],
                );
            }
        }
    }

    fn arrow(&mut self, from: Vector3<f64>, along: Vector3<f64>, name: &str, colour: Colour) {
        let tip = from + along * self.framing.disk_scale;
        // Seen end-on, an arrow shows nothing, and its label would hide the disk.
        if along.normalize().cross(&self.stage.eye.position().normalize()).norm() < 0.25 {
            return;
        }
        self.stage.translucent.segment(from, tip, 2.4, |_| (colour, 1.0));
        self.stage.translucent.arrowhead(tip, along, 11.0, (colour, 1.0));
        self.label(tip + along.normalize() * 26.0 * self.stage.eye.point_size(self.stage.eye.distance), name, colour);
    }

    fn angle(&mut self, centre: Vector3<f64>, release: &Release, angle: Angle) {
        let (release, colour, size) = (release.wrapped(), self.labels.palette.ink, 1.5 * self.framing.disk_scale);
        // Each angle turns the body from where the angles before it leave it.
        let (name, degrees, axis, before) = match angle {
            Angle::Pitch => {
                ("pitch", release.pitch_deg, Vector3::x(), Release { pitch_deg: 0.0, roll_deg: 0.0, ..release })
            }
            Angle::Roll => ("roll", release.roll_deg, Vector3::y(), Release { roll_deg: 0.0, ..release }),
        };
        let (axis, start) = (before.lab_from_body() * axis, before.lab_from_body() * Vector3::z() * size);
        let on_arc = |share: f64| {
            UnitQuaternion::from_axis_angle(&Unit::new_normalize(axis), share * degrees.to_radians()) * start
        };
        let accent = self.labels.palette.series[2];
        self.stage
            .translucent
            .segment(centre - 1.35 * size * axis, centre + 1.35 * size * axis, 2.6, |_| (accent, 1.0));
        self.label(centre + 1.55 * size * axis, &format!("{name} axis"), accent);
        for step in (0..48).map(f64::from) {
            self.stage
                .translucent
                .triangle([centre, centre + on_arc(step / 48.0), centre + on_arc((step + 1.0) / 48.0)], (colour, 0.06));
        }
        [0.0, 1.0]
            .into_iter()
            .for_each(|share| self.stage.translucent.segment(centre, centre + on_arc(share), 1.3, |_| (colour, 0.8)));
        self.stage.translucent.line((0..=48).map(|step| (centre + on_arc(f64::from(step) / 48.0), (colour, 1.0))), 2.4);
        self.stage.translucent.arrowhead(centre + on_arc(1.0), degrees * axis.cross(&on_arc(1.0)), 10.0, (colour, 1.0));
        self.label(centre + 1.3 * on_arc(0.5), &format!("{name} {}°", rounded(degrees, 3)), colour);
    }
}
