//! The flow around the first body: a slice and streamlines.

use nalgebra::{UnitQuaternion, Vector3};

use super::StageBuilder;
use crate::numbers::rounded;
use crate::picture::plot::{Colour, Point, Region, TextStyle, sequential, signed};
use crate::scene::{Flow, FlowFrame, FlowView};
use crate::simulation::{DiskMotion, FlowFields};

/// The pressure at the ends of the colour scale, for unit speed.
const PRESSURE_RANGE: f64 = 2.0;

pub(super) struct Present<'a> {
    pub fields: &'a FlowFields,
    settings: Flow,
    pub motion: DiskMotion,
    pub lab_from_body: UnitQuaternion<f64>,
}

impl StageBuilder<'_> {
    pub(super) fn flow(&mut self) {
        let (simulation, time) = (self.moment.simulation, self.moment.time);
        let (Some(settings), Some(fields)) = (self.moment.scene.flow, simulation.flow()) else {
            self.mounted_disk(0, self.mount_on_path(0));
            self.label(Vector3::z() * 1.25, "computing the flow…", self.labels.palette.soft());
            return;
        };
        let (trajectory, pose) = (&simulation.falls[0].trajectory, simulation.falls[0].trajectory.at(time));
        let present =
            Present { fields, settings, motion: DiskMotion::of(trajectory, &pose), lab_from_body: pose.lab_from_body };
        match settings.show {
            FlowView::Speed | FlowView::Pressure => {
                self.mounted_disk(0, self.mount_on_path(0));
                self.slice(&present);
            }
            FlowView::Traction => self.traction(&present),
            FlowView::Mesh => self.elements(&present),
        }
        if fields.request.is_quick && settings.show != FlowView::Mesh {
            self.label_on_page(self.stage.clip.at(0.0, 1.0), "first estimate", self.labels.palette.soft());
        }
        if settings.streamlines {
            self.streamlines(&present);
        }
    }

    fn slice(&mut self, Present { fields, settings, motion, lab_from_body }: &Present) {
        let axis = fields.request.slice_axis;
        let painted = fields.slice.iter().map(|(point, basis)| {
            let flow = basis.unwrap_or_default() * motion.0;
            let colour = match settings.show {
                FlowView::Pressure => signed(0.5 + 0.5 * flow.w / PRESSURE_RANGE),
                _ => sequential(motion.seen_from(settings.frame, *point, flow.xyz()).norm()),
            };
            let in_plane = [1, 2].map(|k| point[(axis + k) % 3] / (0.99 * FlowFields::SLICE_HALF_WIDTH));
            (lab_from_body * point, (colour, if basis.is_some() { 0.92 } else { 0.0 }), in_plane)
        });
        self.stage.translucent.surface(fields.slice_side, painted);
        match (settings.show, settings.frame) {
            (FlowView::Pressure, _) => self.colour_key("pressure (μU/L)", signed, [-PRESSURE_RANGE, PRESSURE_RANGE]),
            (_, FlowFrame::Lab) => self.colour_key("fluid speed ÷ sinking speed", sequential, [0.0, 1.0]),
            (_, FlowFrame::Disk) => {
                let name = format!("speed past the {} ÷ sinking speed", fields.request.problem.body().noun());
                self.colour_key(&name, sequential, [0.0, 1.0]);
            }
        }
    }

    /// From a row of seeds across the view, so that the pattern reads from any side.
    fn streamlines(&mut self, Present { fields, settings, motion, lab_from_body }: &Present) {
        let colour =
            if settings.show == FlowView::Pressure { Colour::BLACK.mix(Colour::WHITE, 0.25) } else { Colour::WHITE };
        let colour = if matches!(settings.show, FlowView::Speed | FlowView::Pressure) {
            colour
        } else {
            self.labels.palette.soft()
        };
        let eye = self.stage.eye;
        for k in -11..=11 {
            // In the lab's frame, lines end on the disk, so some must start above it.
            let below = if settings.frame == FlowFrame::Lab && k % 2 == 0 { -1.5 } else { 1.5 };
            let seed = lab_from_body.inverse() * (eye.right() * (f64::from(k) + 0.02) * 0.19 - Vector3::z() * below);
            let line: Vec<_> = fields
                .body
                .volume
                .streamline(&fields.body.surface, motion, settings.frame, seed)
                .iter()
                .map(|point| lab_from_body * point)
                .collect();
            let paint = |at: Vector3<f64>| {
                (colour, 0.85 * (8.0 * (1.0 - at.norm() / FlowFields::SLICE_HALF_WIDTH)).clamp(0.0, 1.0))
            };
            self.stage.translucent.line(line.iter().map(|&at| (at, paint(at))), 1.2);
            line.windows(2)
                .skip(14)
                .step_by(34)
                .for_each(|step| self.stage.translucent.arrowhead(step[0], step[1] - step[0], 7.0, paint(step[0])));
        }
    }

    /// An upright bar at the right, on a card of its own.
    pub(super) fn colour_key(&mut self, name: &str, scale: fn(f64) -> Colour, range: [f64; 2]) {
        const STEPS: usize = 48;
        let (clip, palette) = (self.stage.clip, self.labels.palette);
        let height = (0.7 * clip.size().y).min(260.0);
        let card = Region::new(clip.max.x - 66.0, clip.at(0.0, 0.5).y - 0.5 * height, 56.0, height);
        self.labels.patch(card, palette.panel);
        let bar = card.inset(32.0, 24.0, 10.0, 24.0);
        for step in 0..STEPS {
            let share = 1.0 - (step as f64 + 0.5) / STEPS as f64;
            self.labels.fill(bar.cell([0, step], [1, STEPS]), scale(share));
        }
        let style = |down| TextStyle::new(palette.ink, 0.5, down);
        self.labels.text(card.at(0.0, 0.5) + Point::new(16.0, 0.0), name, TextStyle { upwards: true, ..style(0.5) });
        self.labels.text(bar.at(0.5, 1.0) + Point::new(0.0, 3.0), rounded(range[0], 2), style(0.0));
        self.labels.text(bar.at(0.5, 0.0) - Point::new(0.0, 3.0), rounded(range[1], 2), style(1.0));
        self.taken.push(card);
    }
}
