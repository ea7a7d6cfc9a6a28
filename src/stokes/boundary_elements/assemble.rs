//! The Galerkin matrix: the mean of the Stokeslet between the points of two panels.
//!
//! Near pairs take the exact integral over the larger panel, and a rule on the smaller that is divided until the
//! integrand is smooth on it. So slivers, and the two faces of a thin solid, need no special care.

use std::f64::consts::PI;

use nalgebra::Vector3;
use rayon::prelude::*;

use super::cholesky::{BLOCK, LowerMatrix};
use super::cluster::{Cluster, FAR, Node};
use super::kernel::{Field, LANES, Lanes, PLACES, Points, Symmetric};
use super::panel::{Panel, RULES};
use super::piece::{Piece, Quad};
use crate::error::Result;
use crate::progress::Progress;

/// How much the integrand may bend across a quad, as a share of the diagonal entries. The rule's error is about a
/// hundredth of that.
const TOLERANCE: f64 = 0.02;
/// A piece within this share of its panel's width needs no division.
const SMALL: f64 = 0.4;
const MOST_DIVISIONS: u8 = 14;

/// The panels are in order of falling radius.
pub(super) fn matrix(panels: &[Panel], progress: &Progress) -> Result<LowerMatrix> {
    let rules: Vec<NearRule> = panels.par_iter().map(NearRule::of).collect();
    let mut matrix = LowerMatrix::zeros(3 * panels.len());
    for (block, first) in matrix.blocks.iter_mut().zip((0..).step_by(BLOCK / 3)) {
        progress.report(1.0 - (1.0 - first as f32 / panels.len() as f32).powi(2))?;
        let mut columns: Vec<_> = block.as_mut().col_iter_mut().collect();
        columns.par_chunks_mut(3).enumerate().for_each(|(offset, columns)| {
            let means = means_over(&panels[first + offset..], &rules[first + offset..]);
            for (column, places) in columns.iter_mut().zip(PLACES) {
                for (row, mean) in means.iter().enumerate() {
                    (0..3).for_each(|axis| column[3 * (offset + row) + axis] = mean[places[axis]] / (8.0 * PI));
                }
            }
        });
    }
    Ok(matrix)
}

/// 8π times the mean Stokeslet between the first panel and each one.
fn means_over(panels: &[Panel], rules: &[NearRule]) -> Vec<Symmetric> {
    let source = &panels[0];
    let mut means = vec![[0.0; 6]; panels.len()];
    let (mut far, mut midway) = (Vec::new(), Vec::new());
    for (index, (panel, rule)) in panels.iter().zip(rules).enumerate() {
        let Cluster { centre, radius, area, .. } = panel.whole;
        if (centre - source.whole.centre).norm() > FAR * source.whole.radius + radius {
            far.push(index);
        } else if source.whole.gap_to(centre) > FAR * radius {
            midway.push(index);
        } else {
            means[index] = rule.integral(source, panel).map(|integral| integral / (source.whole.area * area));
        }
    }
    for group in far.chunks(LANES / 4).chain(midway.chunks(LANES / 4)) {
        let points = [0, 1, 2, 3].map(|k| panels[group[k.min(group.len() - 1)]].whole.stand_ins);
        let field = source.tree.field_at(&Points::of(points.as_flattened()));
        for (k, &index) in group.iter().enumerate() {
            means[index] =
                field.velocity.map(|lanes| lanes[4 * k..][..4].iter().sum::<f64>() * (0.25 / source.whole.area));
        }
    }
    means
}

/// Sixteen points with their areas.
struct Batch {
    points: Points,
    areas: Lanes,
}

impl Batch {
    fn of(points: &[(Vector3<f64>, f64)]) -> Self {
        let places: [_; LANES] = std::array::from_fn(|lane| points[lane.min(points.len() - 1)].0);
        let areas = std::array::from_fn(|lane| points.get(lane).map_or(0.0, |point| point.1));
        Self { points: Points::of(&places), areas }
    }

    fn filling(quad: Quad) -> Self {
        let rule = &RULES[3];
        let point = |lane: usize| {
            let ((u, u_weight), (v, v_weight)) = (rule[lane % 4], rule[lane / 4]);
            let (at, area) = quad.at(u, v);
            (at, area * u_weight * v_weight)
        };
        Self::of(&std::array::from_fn::<_, LANES, _>(point))
    }

    fn add(&self, field: &Field, sum: &mut Symmetric) {
        for (sum, values) in sum.iter_mut().zip(&field.velocity) {
            *sum += values.iter().zip(&self.areas).map(|(value, area)| value * area).sum::<f64>();
        }
    }
}

/// For each of a panel's pieces, the quads with their points, unless it is so small that its stand-ins serve.
struct NearRule(Vec<Vec<(Quad, Batch)>>);

impl NearRule {
    fn of(panel: &Panel) -> Self {
        let of_piece = |piece: &Piece| {
            let is_small = piece.quads().flat_map(|quad| quad.spans()).all(|span| span.norm() < SMALL * panel.width());
            piece.quads().filter(|_| !is_small).map(|quad| (quad, Batch::filling(quad))).collect()
        };
        Self(panel.pieces.iter().map(of_piece).collect())
    }

    fn integral(&self, source: &Panel, panel: &Panel) -> Symmetric {
        let diagonal = (source.mean_inverse_distance() * panel.mean_inverse_distance()).sqrt();
        let allowed = TOLERANCE * diagonal * source.whole.area * panel.whole.area.sqrt();
        let (mut sum, mut points, mut next) = ([0.0; 6], Vec::new(), 0);
        while let Some(Node { cluster, after, leaf }) = panel.tree.0.get(next) {
            next += 1;
            let quads = leaf.as_ref().map(|(piece, _)| &self.0[*piece]);
            if source.whole.gap_to(cluster.centre) > FAR * cluster.radius || quads.is_some_and(Vec::is_empty) {
                points.extend(cluster.stand_ins.map(|point| (point, 0.25 * cluster.area)));
                next = *after;
                continue;
            }
            for (quad, batch) in quads.into_iter().flatten() {
                add_dividing(source, quad, batch, allowed, 0, &mut sum);
            }
        }
        for batch in points.chunks(LANES).map(Batch::of) {
            batch.add(&source.tree.field_at(&batch.points), &mut sum);
        }
        sum
    }
}

/// `allowed` bounds the bend of ∫ dS/r across a quad, times the root of the quad's area.
fn add_dividing(source: &Panel, quad: &Quad, batch: &Batch, allowed: f64, depth: u8, sum: &mut Symmetric) {
    let field = source.tree.field_at(&batch.points);
    let potential = |lane: usize| 0.25 * (field.velocity[0][lane] + field.velocity[1][lane] + field.velocity[2][lane]);
    // The sizes of the two highest Legendre terms through four Gauss points.
    let bend = |[a, b, c, d]: [f64; 4]| 0.3 * (a + d - b - c).abs() + (0.37 * (d - a) - 0.94 * (c - b)).abs();
    let along = |first: usize, step: usize| bend([0, 1, 2, 3].map(|k| potential(first + k * step)));
    let bends = [(0..4).map(|row| along(4 * row, 1)).sum::<f64>(), (0..4).map(|column| along(column, 4)).sum::<f64>()];
    let axis = usize::from(bends[1] > bends[0]);
    if depth < MOST_DIVISIONS && 0.25 * bends[axis] * batch.areas.iter().sum::<f64>().sqrt() > allowed {
        for half in quad.halves(axis) {
            add_dividing(source, &half, &Batch::filling(half), allowed, depth + 1, sum);
        }
    } else {
        batch.add(&field, sum);
    }
}
