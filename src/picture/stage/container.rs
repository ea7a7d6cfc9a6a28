//! A vessel at true scale around its path, and a small side view of the solver's tank.

use std::f64::consts::{FRAC_PI_4, TAU};

use nalgebra::Vector3;

use super::StageBuilder;
use crate::picture::plot::{Pen, Point, Region, TextStyle};
use crate::scene::Form;
use crate::simulation::{Container, Fall};

impl StageBuilder<'_> {
    pub(super) fn vessel(&mut self, lane: usize, vessel: &Container) {
        let (palette, eye) = (self.labels.palette, self.stage.eye);
        let sides = if vessel.form == Form::Box { 4 } else { 48 };
        let outwards = |corner: u8| {
            let (sin, cos) = (FRAC_PI_4 + TAU * f64::from(corner) / f64::from(sides)).sin_cos();
            Vector3::new(cos, sin, 0.0) * vessel.reach()
        };
        let [surface, bottom] = [vessel.top, vessel.bottom].map(|height| self.place(lane, Vector3::z() * height));
        let (glass, sketch) = (palette.glint, &mut self.stage.translucent);
        for (middle, tint) in [(bottom, (palette.floor, 0.6)), (surface, (glass, 0.1))] {
            sketch.fan((middle, tint), (0..=sides).map(|corner| (middle + outwards(corner), tint)));
            for corner in 0..sides {
                sketch.line([corner, corner + 1].map(|k| (middle + outwards(k), (glass, 0.7))), 1.4);
            }
        }
        let uprights = match vessel.form {
            Form::Box => (0..sides).map(outwards).collect(),
            Form::Cylinder => vec![eye.right() * vessel.half_width, -eye.right() * vessel.half_width],
        };
        for offset in uprights {
            sketch.line([surface, bottom].map(|middle| (middle + offset, (glass, 0.7))), 1.4);
        }
    }

    /// The 3D view is seldom to scale, and the path soon leaves a tank, so the tank has a picture of its own.
    pub(super) fn tank(&mut self, fall: &Fall) {
        const SIDE: f64 = 84.0;
        let (Some(side), palette, clip) = (fall.problem.tank(), self.labels.palette, self.stage.clip) else {
            return;
        };
        if clip.size().min() < 3.0 * SIDE {
            return;
        }
        let card = Region::new(clip.min.x + 8.0, clip.max.y - SIDE - 40.0, SIDE + 28.0, SIDE + 32.0);
        let tank = Region::new(card.min.x + 14.0, card.min.y + 8.0, SIDE, SIDE);
        self.labels.patch(card, palette.panel);
        self.labels.fill(tank, palette.liquid_at(0.4));
        self.labels.line([tank.min, tank.at(0.0, 1.0), tank.max, tank.at(1.0, 0.0)], Pen::new(palette.ink, 1.4));
        self.labels.hint(
            card,
            "The solver's tank from the side, to scale. The drag is that of the upright disk at its centre.",
        );
        self.taken.push(card);

        let (right, leaves) = (self.stage.eye.right(), fall.leaves_tank.unwrap_or(0.0));
        let seen = |time: f64| {
            let position = fall.trajectory.at(time).position / side;
            tank.at((0.5 + position.dot(&right)).clamp(0.0, 1.0), 0.5 - position.z)
        };
        let colour = palette.series[self.moment.simulation.focus];
        self.labels.line((0..=64).map(|step| seen(leaves * f64::from(step) / 64.0)), Pen::new(colour, 1.4));
        let has_left = self.moment.time > leaves;
        if !has_left {
            self.labels.dot(seen(self.moment.time), (SIDE / side).max(2.5), colour);
        }
        let text = if has_left { "has left the tank" } else { "in the tank" };
        self.labels.text(tank.at(0.5, 1.0) + Point::new(0.0, 5.0), text, TextStyle::new(palette.ink, 0.5, 0.0));
    }
}
