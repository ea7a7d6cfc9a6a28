//! The volume and the centre of a solid, from bundles of lines through it.
//!
//! Along a line, w is the number of solids entered less those left, and χ is 1 in the solid. Where the faces close,
//! ∫ w is exactly the sum of their tetrahedra, so only ∫ (χ − w) is sampled, and for a sound mesh that is zero.
//! Otherwise ∫ χ is sampled. A line that has slipped through a crack cannot be counted along, so rays decide it.

use nalgebra::{Matrix3, Vector3};
use rayon::prelude::*;

use super::lines::{BUNDLES, Bundle, Crossing};
use super::patches::Mass;
use super::rays::{CONTACT, Solid};
use super::{Surface, area_vector};

/// The surface's box has the diagonal 1, so lines are in the liquid at this depth.
const FAR: f64 = 0.51;
/// The standard error of the centre at which sampling stops, in radii.
const AIM: f64 = 2e-4;
/// For each bundle.
const FIRST_CROSSINGS: usize = 600;
const MOST_CROSSINGS: usize = 600_000;
const LEAST_LINES: usize = 150;
const MOST_WORK: usize = 2_500_000;
const BISECTIONS: usize = 10;

pub(super) struct Volume {
    pub mass: Mass,
    /// The standard error of its centre, in radii. It is zero if nothing had to be sampled.
    pub error: f64,
    /// The area of its boundary, and of the part of that which no face covers.
    pub area: f64,
    pub open_area: f64,
    pub has_overlap: bool,
    /// Faces that were found to have solid on both sides somewhere.
    pub buried: Vec<u32>,
}

/// What one bundle found.
#[derive(Default)]
struct Tally {
    /// ∫ χ, ∫ w and ∫ |χ − w|.
    solid: Mass,
    counted: Mass,
    miscounted: f64,
    overlap: f64,
    area: f64,
    open_area: f64,
    /// Whether any line left the solid more or less often than it entered.
    has_leak: bool,
    lines: usize,
    buried: Vec<u32>,
}

impl Volume {
    /// Lines are not counted along if they cross a face that `is_frayed`. Sampling stops early if it `is_hopeless`.
    pub fn of(solid: &Solid, is_frayed: &[bool], is_hopeless: impl Fn(&Self) -> bool) -> Self {
        let surface = &solid.soup.surface;
        let (mut tetrahedra, mut gap) = (Mass::default(), Vector3::zeros());
        for (corners, &sign) in surface.all_corners().zip(solid.signs) {
            tetrahedra = tetrahedra + Mass::behind_face(&corners).times(sign.into());
            gap += f64::from(sign) * area_vector(&corners);
        }
        let tetrahedra = (gap.norm() < 1e-6 * tetrahedra.amount).then_some(tetrahedra);
        let mut crossings = FIRST_CROSSINGS.max(surface.triangles.len() / 30);
        loop {
            let work_before = solid.work();
            let tally = |number| Tally::of(&Bundle::through(surface, number, crossings), solid, is_frayed);
            let tallies: Vec<Tally> = (0..BUNDLES).into_par_iter().map(tally).collect();
            let lines = tallies.iter().map(|tally| tally.lines).sum::<usize>() / BUNDLES;
            let work = (solid.work() - work_before) / BUNDLES;
            let volume = Self::from_tallies(tallies, tetrahedra, surface);
            // The error falls about as the number of lines to the power 3/4.
            let wanted = (volume.error / AIM).powf(4.0 / 3.0).max(LEAST_LINES as f64 / lines.max(1) as f64);
            let affordable = (MOST_CROSSINGS as f64 / crossings as f64).min(MOST_WORK as f64 / work.max(1) as f64);
            if wanted <= 1.0 || affordable < 1.5 || is_hopeless(&volume) {
                return volume;
            }
            crossings = (crossings as f64 * (2.0 * wanted).min(affordable)) as usize;
        }
    }

    fn from_tallies(tallies: Vec<Tally>, tetrahedra: Option<Mass>, surface: &Surface) -> Self {
        let mean = |of: fn(&Tally) -> f64| tallies.iter().map(of).sum::<f64>() / BUNDLES as f64;
        let (sampled, miscounted) = (mean(|tally| tally.solid.amount), mean(|tally| tally.miscounted));
        let tetrahedra =
            tetrahedra.filter(|_| miscounted <= 0.5 * sampled && !tallies.iter().any(|tally| tally.has_leak));
        let estimate = |tally: &Tally| match tetrahedra {
            Some(exact) => exact + tally.solid + tally.counted.times(-1.0),
            None => tally.solid,
        };
        let mut mass = tallies.iter().map(estimate).sum::<Mass>().times(1.0 / BUNDLES as f64);
        let mut error = 0.0;
        if let Some(exact) = tetrahedra.filter(|_| miscounted <= 1e-5 * sampled) {
            mass = exact;
        } else if mass.amount > 0.0 {
            let offset = |own: Mass| (own.moment - own.amount * mass.centre()) / mass.amount;
            let squares: f64 = tallies.iter().map(|tally| offset(estimate(tally)).norm_squared()).sum();
            let spread = (squares / (BUNDLES * (BUNDLES - 1)) as f64).sqrt();
            let radius = surface.reach_from(mass.centre());
            error = spread / radius;
            mass = Mass::at(surface.centred(mass.centre(), 3.0 * error.min(2.0 * AIM) * radius), mass.amount);
        }
        Self {
            mass,
            error,
            area: mean(|tally| tally.area),
            open_area: mean(|tally| tally.open_area),
            has_overlap: mean(|tally| tally.overlap) > 1e-3 * sampled,
            buried: tallies.into_iter().flat_map(|tally| tally.buried).collect(),
        }
    }
}

impl Tally {
    fn of(bundle: &Bundle, solid: &Solid, is_frayed: &[bool]) -> Self {
        let mut tally = Self::default();
        for line in bundle.lines() {
            tally.add_line(bundle, line, solid, line.iter().any(|crossing| is_frayed[crossing.face as usize]));
        }
        tally.buried.sort_unstable();
        tally.buried.dedup();
        tally
    }

    fn add_line(&mut self, bundle: &Bundle, line: &[Crossing], solid: &Solid, is_frayed: bool) {
        let step = |crossing: &Crossing| i32::from(crossing.facing * solid.signs[crossing.face as usize]);
        let at = |depth: f64| bundle.point(&line[0], depth);
        let between = |from: f64, to: f64| Mass::at(at(0.5 * (from + to)), (to - from) * bundle.cell);
        // By Cauchy's formula, a surface's shadow is half its area on average.
        let crossed_area = 2.0 * bundle.cell;
        let surplus: i32 = line.iter().map(step).sum();
        self.lines += 1;
        self.has_leak |= surplus != 0;
        // The crossings from `passed` on are in contact with each other, and `was_inside` holds before them.
        let (mut count, mut passed, mut was_inside) = (0, 0, false);
        for next in 0..=line.len() {
            let from = if next == 0 { -FAR } else { line[next - 1].depth };
            let to = line.get(next).map_or(FAR, |crossing| crossing.depth);
            let is_contact = to - from < CONTACT;
            let is_counted = !is_frayed && (surplus == 0 || count > 0 && count > surplus);
            let (ends, change) = if is_counted {
                ([count != 0; 2], to)
            } else if is_contact {
                ([was_inside; 2], to)
            } else {
                probe([from, to], |depth| if is_frayed { solid.encloses(at(depth)) } else { solid.contains(at(depth)) })
            };
            let inside = between(if ends[0] { from } else { change }, if ends[1] { to } else { change });
            let whole = between(from, to);
            self.solid = self.solid + inside;
            self.counted = self.counted + whole.times(count.into());
            self.miscounted += (inside.amount - f64::from(count) * whole.amount).abs();
            if count > 1 && count > 1 + surplus {
                self.overlap += inside.amount;
            }
            if ends[0] != ends[1] {
                self.area += crossed_area;
                self.open_area += crossed_area;
            }
            if !is_contact {
                if ends[0] != was_inside {
                    self.area += crossed_area;
                } else if was_inside {
                    self.buried.extend(line[passed..next].iter().map(|crossing| crossing.face));
                }
                (passed, was_inside) = (next, ends[1]);
            }
            count += line.get(next).map_or(0, step);
        }
    }
}

/// Whether each end of a stretch between faces is in the solid, and the depth at which that changes.
fn probe([from, to]: [f64; 2], contains: impl Fn(f64) -> bool) -> ([bool; 2], f64) {
    let inset = (0.25 * (to - from)).min(10.0 * CONTACT);
    let ends = [from > -FAR && contains(from + inset), to < FAR && contains(to - inset)];
    if ends[0] == ends[1] {
        return (ends, to);
    }
    let (mut before, mut after) = (from, to);
    // Further halvings find the other side of a thin wall.
    for halving in 0..2 * BISECTIONS {
        if halving >= BISECTIONS && before > from && after < to {
            break;
        }
        let middle = 0.5 * (before + after);
        if contains(middle) == ends[0] {
            before = middle;
        } else {
            after = middle;
        }
    }
    (ends, 0.5 * (before + after))
}

impl Surface {
    /// Moves a sampled centre on to each of the surface's principal planes that lies within its error. Any mirror
    /// plane or axis of symmetry is among those, so a symmetric body stays exactly so.
    fn centred(&self, centre: Vector3<f64>, error: f64) -> Vector3<f64> {
        let middle = self.sheet_mass().centre();
        let mut spread = Matrix3::zeros();
        for corners in self.all_corners() {
            // The middles of the sides integrate a quadratic exactly.
            for side in 0..3 {
                let offset = 0.5 * (corners[side] + corners[(side + 1) % 3]) - middle;
                spread += area_vector(&corners).norm() * offset * offset.transpose();
            }
        }
        let axes = spread.symmetric_eigen().eigenvectors;
        middle
            + axes * (axes.transpose() * (centre - middle)).map(|along| if along.abs() < error { 0.0 } else { along })
    }
}
