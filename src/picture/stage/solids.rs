//! Lit, opaque shapes with a round cross-section: tubes, arrows and balls.

use std::f64::consts::{PI, TAU};

use bytemuck::{Pod, Zeroable};
use nalgebra::Vector3;

use super::Eye;
use crate::picture::plot::Colour;

const SIDES: u32 = 8;
/// An arrowhead's radius and length, in radii of its shaft.
const HEAD_RADIUS: f64 = 2.6;
const HEAD_LENGTH: f64 = 7.0;

/// One cross-section of a tube.
#[derive(Clone, Copy)]
pub(super) struct Ring {
    pub centre: Vector3<f64>,
    pub radius: f64,
    pub colour: Colour,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct SolidVertex {
    /// As [`Eye::rendered`] gives it.
    pub position: [f32; 3],
    pub normal: [f32; 3],
    pub colour: [u8; 4],
}

pub(crate) struct Solids {
    eye: Eye,
    pub vertices: Vec<SolidVertex>,
    /// Anticlockwise from outside.
    pub indices: Vec<u32>,
}

impl Solids {
    pub(super) fn new(eye: Eye) -> Self {
        Self { eye, vertices: Vec::new(), indices: Vec::new() }
    }

    /// A tube with open ends.
    pub(super) fn tube(&mut self, rings: &[Ring]) {
        let mut across = Vector3::zeros();
        let mut previous = None;
        for (index, ring) in rings.iter().enumerate() {
            let (before, after) = (rings[index.saturating_sub(1)], rings[(index + 1).min(rings.len() - 1)]);
            let step = after.centre - before.centre;
            let Some(along) = step.try_normalize(0.0) else { continue };
            // Carrying the last ring's frame along keeps the tube from twisting.
            let carried = (across - along * along.dot(&across)).try_normalize(1e-6);
            across = carried.unwrap_or_else(|| along.cross(&Vector3::ith(along.iamin(), 1.0)).normalize());
            let flare = ((after.radius - before.radius) / step.norm()).clamp(-10.0, 10.0);
            let first = self.ring(ring, along, across, flare);
            if let Some(previous) = previous.replace(first) {
                for side in 0..SIDES {
                    let next = (side + 1) % SIDES;
                    self.indices.extend([previous + side, previous + next, first + next]);
                    self.indices.extend([previous + side, first + next, first + side]);
                }
            }
        }
    }

    /// Returns the index of its first vertex.
    fn ring(&mut self, ring: &Ring, along: Vector3<f64>, across: Vector3<f64>, flare: f64) -> u32 {
        let first = self.vertices.len() as u32;
        let Colour([red, green, blue]) = ring.colour;
        for side in 0..SIDES {
            let (sin, cos) = (TAU * f64::from(side) / f64::from(SIDES)).sin_cos();
            let outwards = across * cos + along.cross(&across) * sin;
            self.vertices.push(SolidVertex {
                position: self.eye.rendered(ring.centre + outwards * ring.radius),
                normal: (outwards - along * flare).normalize().cast::<f32>().into(),
                colour: [red, green, blue, u8::MAX],
            });
        }
        first
    }

    /// A tube of one radius and colour.
    pub(super) fn wire(&mut self, points: &[Vector3<f64>], radius: f64, colour: Colour) {
        let rings: Vec<_> = points.iter().map(|&centre| Ring { centre, radius, colour }).collect();
        self.tube(&rings);
    }

    pub(super) fn cone(&mut self, base: Vector3<f64>, tip: Vector3<f64>, radius: f64, colour: Colour) {
        let ring = |centre, radius| Ring { centre, radius, colour };
        self.tube(&[ring(base.lerp(&tip, -0.01), 0.0), ring(base, radius)]);
        self.tube(&[ring(base, radius), ring(tip, 0.0)]);
    }

    /// A wire whose head ends at its last point. A short one is drawn thinner, so that the head fits.
    pub(super) fn arrow(&mut self, points: &[Vector3<f64>], radius: f64, colour: Colour) {
        let [first, .., tip] = *points else { return };
        let length: f64 = points.windows(2).map(|step| (step[1] - step[0]).norm()).sum();
        let radius = radius.min(0.7 * length / HEAD_LENGTH);
        let head = HEAD_LENGTH * radius;
        let shaft_end = points.iter().rposition(|point| (point - tip).norm() > head).unwrap_or(0);
        let Some(backwards) = (points.get(shaft_end).unwrap_or(&first) - tip).try_normalize(0.0) else { return };
        let mut shaft = points[..=shaft_end].to_vec();
        shaft.push(tip + backwards * head);
        self.wire(&shaft, radius, colour);
        self.cone(tip + backwards * head, tip, HEAD_RADIUS * radius, colour);
    }

    pub(super) fn ball(&mut self, centre: Vector3<f64>, radius: f64, colour: Colour) {
        const BANDS: u8 = 6;
        let ring = |band: u8| {
            let (sin, cos) = (PI * f64::from(band) / f64::from(BANDS)).sin_cos();
            Ring { centre: centre + Vector3::z() * radius * cos, radius: radius * sin, colour }
        };
        self.tube(&(0..=BANDS).map(ring).collect::<Vec<_>>());
    }
}
