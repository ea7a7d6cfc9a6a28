//! Carries the grid of a cylinder onto the pinched disk.
//!
//! The pinch is applied in small steps. In each, the motion of points on the sheet is interpolated through space by
//! inverse multiquadrics, which are smooth and fade with distance. So the grid's skin hardly moves. A row of
//! anchors in the hollow keeps the grid's axis near the cone's.

use std::f64::consts::PI;

use faer::Mat;
use faer::linalg::solvers::Solve;
use nalgebra::{Vector2, Vector3, Vector4};
use rayon::prelude::*;

use super::Parts;
use crate::body::Shape;

const PINCH_PER_STEP: f64 = 0.12;
/// The width of each interpolating function, in disk radii.
const WIDTH: f64 = 0.4;

pub(super) fn apply(parts: &mut Parts, shape: &Shape) {
    let count = (shape.pinch() / PINCH_PER_STEP).ceil().max(1.0) as usize;
    let stage = |step: usize| shape.partly_pinched(step as f64 / count as f64);
    let steps: Vec<Step> =
        (0..count).map(|step| Step::between(&stage(step), &stage(step + 1), shape.pinch())).collect();
    let carry = |point: &mut Vector4<f64>| *point = steps.iter().fold(point.xyz(), |at, step| step.carry(at)).push(1.0);
    parts.vertices.par_iter_mut().for_each(|vertex| carry(&mut vertex.at));
    parts.cells.par_iter_mut().for_each(|cell| cell.midpoints.iter_mut().for_each(carry));
}

/// Centres on the side x1 > 0, each with its weight. Their mirror images are implied.
struct Step(Vec<(Vector3<f64>, Vector3<f64>)>);

impl Step {
    fn between(from: &Shape, to: &Shape, pinch: f64) -> Self {
        const RINGS: u8 = 6;
        let mut sheet: Vec<Vector2<f64>> = Vec::new();
        for ring in 1..=RINGS {
            let radius = (0.5 * PI * (f64::from(ring) - 0.5) / (f64::from(RINGS) + 0.5)).sin() * 1.03;
            let count = (16.0 * radius).ceil();
            sheet.extend((0..count as u8).map(|k| radius * from.rim(PI * ((f64::from(k) + 0.5) / count - 0.5))));
        }
        let places = |shape: &Shape| {
            sheet.iter().map(|&point| shape.point(point)).chain(anchors(shape, pinch)).collect::<Vec<_>>()
        };
        let centres = places(from);
        let moves: Vec<_> = places(to).iter().zip(&centres).map(|(to, from)| to - from).collect();
        // The sheet must be followed exactly, and the anchors only roughly.
        let slack = |index: usize| if index < sheet.len() { 1e-9 } else { 1e-2 };
        let weights = [0, 1, 2].map(|axis| {
            let system = Mat::from_fn(centres.len(), centres.len(), |i, j| {
                influence(centres[i], centres[j])[axis] + if i == j { slack(i) } else { 0.0 }
            });
            system.partial_piv_lu().solve(Mat::from_fn(centres.len(), 1, |i, _| moves[i][axis]))
        });
        let weight = |index: usize| Vector3::from_fn(|axis, _| weights[axis][(index, 0)]);
        Self(centres.iter().enumerate().map(|(index, &centre)| (centre, weight(index))).collect())
    }

    fn carry(&self, point: Vector3<f64>) -> Vector3<f64> {
        let shift: Vector3<f64> =
            self.0.iter().map(|(centre, weight)| influence(point, *centre).component_mul(weight)).sum();
        point + shift
    }
}

/// Points beside the mirror plane, above the bottom of the U by its radius of curvature, or less where it is nearly flat.
/// They reach past both ends of the sheet, but stay clear of the apex that the whole `pinch` gives.
fn anchors(shape: &Shape, pinch: f64) -> impl Iterator<Item = Vector3<f64>> {
    const COUNT: u8 = 9;
    const REACH: f64 = 1.2;
    const NEAREST_APEX: f64 = 0.72;
    let half_axes = shape.half_axes();
    let [narrow, wide] = [(REACH * half_axes.y).min(NEAREST_APEX / pinch), REACH * half_axes.y];
    (0..COUNT).map(move |k| {
        let foot = Vector2::y() * ((narrow + wide) * f64::from(k) / f64::from(COUNT - 1) - narrow);
        let curvature = shape.curvature() / (1.0 + shape.pinch() * foot.y);
        let height = (curvature.powi(3) + (0.8 * half_axes.x).powi(-3)).cbrt().recip();
        shape.point(foot) + shape.normal(foot) * height + 0.01 * Vector3::x()
    })
}

/// Of a centre and its mirror image together, on each component. The first is odd in x1, so the mirror plane stays put.
fn influence(point: Vector3<f64>, centre: Vector3<f64>) -> Vector3<f64> {
    let common = (point.y - centre.y).powi(2) + (point.z - centre.z).powi(2) + WIDTH * WIDTH;
    let [own, mirrored] =
        [point.x - centre.x, point.x + centre.x].map(|across| (across * across + common).sqrt().recip());
    Vector3::new(own - mirrored, own + mirrored, own + mirrored)
}
