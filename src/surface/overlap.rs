//! How much of a solid's closed parts lie inside one another, from a grid of rays along x3.

use nalgebra::{Vector2, Vector3};

use super::parts::Part;
use super::{Surface, bounds};

const RAYS_ACROSS: usize = 400;

#[derive(Default)]
pub(super) struct Overlap {
    /// What summing the parts counts more than once.
    pub volume: f64,
    pub moment: Vector3<f64>,
    /// For each part, whether it lies inside a larger one.
    pub is_inside: Vec<bool>,
}

/// Where a ray passes through a part's surface.
struct Crossing {
    ray: usize,
    height: f64,
    part: usize,
}

impl Overlap {
    /// `is_cavity` says whether a part would be a hollow, if it were inside another.
    pub fn of(surface: &Surface, parts: &[Part], owners: &[usize], is_cavity: impl Fn(usize) -> bool) -> Self {
        let mut overlap = Self { is_inside: vec![false; parts.len()], ..Self::default() };
        if parts.iter().filter(|part| part.is_closed).count() < 2 {
            return overlap;
        }
        let [low, high] = bounds(surface.vertices.iter().copied());
        let grid = Grid { corner: low.xy(), step: (high - low).xy() / RAYS_ACROSS as f64 };
        let crossings = grid.crossings(surface, owners, |part| parts[part].is_closed);

        let mut lengths = vec![[0.0; 2]; parts.len()];
        for_each_stretch(&crossings, |_, [from, to], within| {
            for &part in within {
                let is_covered = within.iter().any(|&other| parts[other].volume.abs() > parts[part].volume.abs());
                lengths[part][usize::from(is_covered)] += to - from;
            }
        });
        overlap.is_inside = lengths.iter().map(|[free, covered]| *covered > 1000.0 * free).collect();

        let counts = |part: usize| !overlap.is_inside[part] || is_cavity(part);
        for_each_stretch(&crossings, |ray, [from, to], within| {
            let signs =
                within.iter().filter(|&&part| counts(part)).map(|&part| if overlap.is_inside[part] { -1 } else { 1 });
            let count: i32 = signs.sum();
            let volume = f64::from(count - count.clamp(0, 1)) * (to - from) * grid.step.product();
            overlap.volume += volume;
            overlap.moment += volume * grid.ray(ray).push(0.5 * (from + to));
        });
        overlap
    }
}

/// Visits each stretch of each ray between two crossings, with the parts that it is in.
fn for_each_stretch(crossings: &[Crossing], mut visit: impl FnMut(usize, [f64; 2], &[usize])) {
    for along_ray in crossings.chunk_by(|a, b| a.ray == b.ray) {
        let mut within: Vec<usize> = Vec::new();
        for pair in along_ray.windows(2) {
            match within.iter().position(|&part| part == pair[0].part) {
                Some(place) => drop(within.swap_remove(place)),
                None => within.push(pair[0].part),
            }
            visit(pair[0].ray, [pair[0].height, pair[1].height], &within);
        }
    }
}

struct Grid {
    corner: Vector2<f64>,
    step: Vector2<f64>,
}

impl Grid {
    /// A little off the cells' middles, so that no ray runs along an edge of a body with round dimensions.
    const OFFSETS: Vector2<f64> = Vector2::new(0.500_131, 0.499_713);

    fn ray(&self, ray: usize) -> Vector2<f64> {
        let cell = Vector2::new(ray % RAYS_ACROSS, ray / RAYS_ACROSS).cast::<f64>();
        self.corner + (cell + Self::OFFSETS).component_mul(&self.step)
    }

    /// Sorted along each ray.
    fn crossings(&self, surface: &Surface, owners: &[usize], counts: impl Fn(usize) -> bool) -> Vec<Crossing> {
        let mut crossings = Vec::new();
        for (corners, &part) in surface.all_corners().zip(owners).filter(|(_, part)| counts(**part)) {
            let first_ray = |point: Vector3<f64>| {
                let cells = (point.xy() - self.corner).component_div(&self.step) - Self::OFFSETS;
                cells.map(|cell| (cell.ceil() as usize).min(RAYS_ACROSS))
            };
            let [from, to] = bounds(corners).map(first_ray);
            for ray in (from.y..to.y).flat_map(|row| (from.x..to.x).map(move |column| row * RAYS_ACROSS + column)) {
                let [a, b, c] = corners.map(|corner| corner.xy() - self.ray(ray));
                let shares = Vector3::new(b.perp(&c), c.perp(&a), a.perp(&b));
                if shares.min() > 0.0 || shares.max() < 0.0 {
                    let height = shares.dot(&Vector3::from(corners.map(|corner| corner.z))) / shares.sum();
                    crossings.push(Crossing { ray, height, part });
                }
            }
        }
        crossings.sort_unstable_by(|a, b| a.ray.cmp(&b.ray).then(a.height.total_cmp(&b.height)));
        crossings
    }
}
