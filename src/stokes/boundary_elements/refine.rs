//! Where to cut the panels next, and how much resistance is still missing.
//!
//! The slip r is the rigid velocity less the velocity that the panels' forces make. It averages to zero on each panel.
//! Cutting a panel frees a force ψ that is +1 on one part and −1 on the other, and so adds (∫ ψ r)² / (ψ·G ψ) to the
//! resistance. That gain ranks the cuts, and its sum over all of them estimates the error.

use std::f64::consts::PI;
use std::sync::Arc;

use nalgebra::{Matrix3, Matrix6, Vector3};
use rayon::prelude::*;

use super::cut::Cut;
use super::layer::{Layer, rigid_velocities};
use super::panel::{Panel, PanelPoint};
use super::piece::Piece;
use crate::error::Result;
use crate::progress::Progress;
use crate::stokes::fem::VectorBasis;

/// Each cut towards an edge gains about this share of the last one's gain.
const NEXT_EDGE_GAIN: f64 = 0.25;

/// Panels of about equal size.
pub(super) fn first_panels(pieces: Vec<Piece>, count: usize) -> Vec<Panel> {
    let mut panels = vec![Panel::new((pieces, Vec::new()))];
    for _ in 1..count {
        let size = |index: &usize| panels[*index].whole.radius * panels[*index].whole.area.sqrt();
        let largest = (0..panels.len()).max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(0);
        let panel = panels.swap_remove(largest);
        let cut = Cut::across_length(&panel);
        panels.extend(divided(panel, vec![cut]));
    }
    panels
}

/// The same cuts, made in other triangles of the same shape.
pub(super) fn transferred(panels: &[Panel], pieces: Vec<Piece>) -> Vec<Panel> {
    let mut fragments = Vec::new();
    let mut waiting = vec![(pieces, 0, panels.iter().map(|panel| &panel.lineage).collect::<Vec<_>>())];
    while let Some((pieces, depth, lineages)) = waiting.pop() {
        let Some(lineage) = lineages.first().filter(|_| !pieces.is_empty()) else { continue };
        let Some((cut, _)) = lineage.get(depth) else {
            fragments.push((pieces, lineage.to_vec()));
            continue;
        };
        let mut sides = cut.sides(pieces);
        let mut kin =
            [0, 1].map(|side| lineages.iter().copied().filter(|other| other[depth].1 == side).collect::<Vec<_>>());
        // A side that an earlier transfer left empty has no panel of its own.
        if let Some(lost) = kin.iter().position(Vec::is_empty) {
            let pieces = std::mem::take(&mut sides[lost]);
            sides[1 - lost].extend(pieces);
        }
        waiting.extend(sides.into_iter().zip(&mut kin).map(|(pieces, kin)| (pieces, depth + 1, std::mem::take(kin))));
    }
    fragments.into_par_iter().map(Panel::new).collect()
}

pub(super) struct Prospects {
    /// For each panel, its cuts with their gains.
    cuts: Vec<Vec<(Cut, Matrix6<f64>)>>,
}

impl Prospects {
    pub fn of(layer: &Layer, progress: &Progress) -> Result<Self> {
        let of_panel = |panel: &Panel| {
            progress.check()?;
            let samples = panel.samples();
            let flows = layer.flows_at(&samples.iter().map(|sample| sample.at).collect::<Vec<_>>());
            let slips: Vec<VectorBasis> = samples
                .iter()
                .zip(flows)
                .map(|(sample, flow)| rigid_velocities(sample.at) - flow.fixed_rows::<3>(0))
                .collect();
            let with_gain = |cut: Cut| gain(&cut, panel, &samples, &slips).map(|gain| (cut, gain));
            Ok(Cut::choices(panel).into_iter().filter_map(with_gain).collect())
        };
        Ok(Self { cuts: layer.panels.par_iter().map(of_panel).collect::<Result<_>>()? })
    }

    pub fn total_gain(&self) -> Matrix6<f64> {
        self.cuts.iter().flatten().map(|(_, gain)| gain).sum()
    }

    /// Makes the cuts with the highest gain per new panel, until there are about `count` panels.
    pub fn refined(self, panels: Vec<Panel>, count: usize, worth: impl Fn(&Matrix6<f64>) -> f64) -> Vec<Panel> {
        let mut offers = Vec::new();
        for (panel, cuts) in self.cuts.into_iter().enumerate() {
            let mut cuts: Vec<_> = cuts.into_iter().map(|(cut, gain)| (worth(&gain), cut)).collect();
            cuts.sort_by(|a, b| b.0.total_cmp(&a.0));
            // A second cut crosses the first, and so makes two more panels.
            for ((worth, cut), added) in cuts.into_iter().zip([1, 2]) {
                let nearer = cut.nearer_edge().map(|cut| (NEXT_EDGE_GAIN * worth, cut));
                offers.extend(
                    [(worth, cut)]
                        .into_iter()
                        .chain(nearer)
                        .map(|(worth, cut)| (worth / added as f64, added, panel, cut)),
                );
            }
        }
        offers.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (mut chosen, mut total) = (vec![Vec::new(); panels.len()], panels.len());
        for (_, added, panel, cut) in offers {
            total += added;
            if total > count {
                break;
            }
            chosen[panel].push(cut);
        }
        panels.into_par_iter().zip(chosen).flat_map_iter(|(panel, cuts)| divided(panel, cuts)).collect()
    }
}

fn divided(panel: Panel, cuts: Vec<Cut>) -> Vec<Panel> {
    if cuts.is_empty() {
        return vec![panel];
    }
    let mut fragments = vec![(panel.pieces, panel.lineage)];
    for cut in cuts.into_iter().map(Arc::new) {
        fragments = fragments.into_iter().flat_map(|fragment| cut.apply(fragment)).collect();
    }
    fragments.into_iter().map(Panel::new).collect()
}

fn gain(cut: &Cut, panel: &Panel, samples: &[PanelPoint], slips: &[VectorBasis]) -> Option<Matrix6<f64>> {
    let mut sides = [(0.0, Vector3::zeros(), VectorBasis::zeros()); 2];
    for (sample, slip) in samples.iter().zip(slips) {
        let (area, moment, slip_sum) = &mut sides[usize::from(cut.level(sample.at, sample.normal) > 0.0)];
        *area += sample.area;
        *moment += sample.area * sample.at;
        *slip_sum += sample.area * slip;
    }
    if sides.iter().any(|(area, ..)| *area <= 0.0) {
        return None;
    }
    let [(first_centre, first_slip), (second_centre, second_slip)] =
        sides.map(|(area, moment, slip)| (moment / area, slip / area));
    let difference = first_slip - second_slip;
    Some(difference.transpose() * difference / stiffness(panel, first_centre - second_centre))
}

/// ψ·G ψ for opposite unit forces on two parts of a panel whose centres are this far apart. It is a fit to the values
/// for the halves of a box.
fn stiffness(panel: &Panel, separation: Vector3<f64>) -> f64 {
    let direction = separation.try_normalize(0.0).unwrap_or(Vector3::z());
    let across = Matrix3::identity() - direction * direction.transpose();
    let spreads = across * panel.whole.covariance * across;
    let (sum, squares) = (spreads.trace(), spreads.norm_squared());
    let gap = (2.0 * squares - sum * sum).max(0.0).sqrt();
    let [length, breadth] = [sum + gap, sum - gap].map(|twice_variance| (6.0 * twice_variance).max(1e-24).sqrt());
    let depth = 2.0 * separation.norm();
    let of_flat = 5.5 * (1.0 + 0.35 * (1.0 + depth / length).ln()) / (length + 0.5 * depth);
    let of_parts = (of_flat * depth / (depth + 0.5 * breadth)).max(0.03 * panel.mean_inverse_distance());
    // The Stokeslet averages 4/3 of 1/8πr over directions.
    of_parts / (6.0 * PI)
}
