//! Where a bundle of parallel, evenly spaced lines passes through a surface.

use nalgebra::{Matrix3, Vector3};

use super::rays::directions;
use super::{Surface, area_vector};

/// The number of bundles that sample a body.
pub(super) const BUNDLES: usize = 16;
/// Lines are spaced as if a surface cast at least this shadow, or a needle would be cut by far more rows than lines.
const LEAST_SHADOW: f64 = 1e-4;

#[derive(Clone, Copy)]
pub(super) struct Crossing {
    /// The line's row and column.
    line: [i32; 2],
    pub depth: f64,
    pub face: u32,
    /// 1 if the line meets the face's front, and −1 if its back.
    pub facing: i8,
}

pub(super) struct Bundle {
    /// Its columns are a step between rows, a step between columns, and the lines' direction.
    axes: Matrix3<f64>,
    /// Of the lines from the origin, in steps.
    shift: Vector3<f64>,
    /// The area that each line stands for.
    pub cell: f64,
    crossings: Vec<Crossing>,
}

impl Bundle {
    /// The lines are spaced to give about `count` crossings, however many layers the surface has.
    pub fn through(surface: &Surface, number: usize, count: usize) -> Self {
        let direction = directions(BUNDLES).nth(number).unwrap_or_else(Vector3::z);
        let shadow: f64 = surface.all_corners().map(|corners| area_vector(&corners).dot(&direction).abs()).sum();
        let step = (shadow.max(LEAST_SHADOW) / count as f64).sqrt();
        let across = direction.cross(&Vector3::new(0.36, -0.48, 0.8)).normalize();
        let axes = Matrix3::from_columns(&[step * across, step * direction.cross(&across), direction]);
        let shift = Vector3::new(0.754_877_666, 0.569_840_291, 0.0).map(|x| (x * (number + 1) as f64).fract());
        let bundle_from_body =
            Matrix3::from_diagonal(&Vector3::new(step, step, 1.0).map(|x| x.powi(-2))) * axes.transpose();
        let mut crossings = Vec::with_capacity(count + count / 8);
        for (corners, face) in surface.all_corners().zip(0..) {
            add_crossings(corners.map(|corner| bundle_from_body * corner - shift), face, &mut crossings);
        }
        crossings.sort_unstable_by(|a, b| a.line.cmp(&b.line).then(a.depth.total_cmp(&b.depth)));
        Self { axes, shift, cell: step * step, crossings }
    }

    /// The crossings of each line that has any, in order along it.
    pub fn lines(&self) -> impl Iterator<Item = &[Crossing]> {
        self.crossings.chunk_by(|a, b| a.line == b.line)
    }

    /// On the same line as a crossing.
    pub fn point(&self, crossing: &Crossing, depth: f64) -> Vector3<f64> {
        let [row, column] = crossing.line.map(f64::from);
        self.axes * (Vector3::new(row, column, depth) + self.shift)
    }
}

/// Neighbours compute their shared edge alike, so that a line crosses just one of them.
fn add_crossings(mut corners: [Vector3<f64>; 3], face: u32, crossings: &mut Vec<Crossing>) {
    let facing = if area_vector(&corners).z < 0.0 { 1 } else { -1 };
    corners.sort_unstable_by(|a, b| a.x.total_cmp(&b.x));
    let [low, middle, high] = corners;
    for row in low.x.ceil() as i32..high.x.ceil() as i32 {
        let on =
            |from: Vector3<f64>, to: Vector3<f64>| from + (f64::from(row) - from.x) / (to.x - from.x) * (to - from);
        let (long, short) = (on(low, high), if f64::from(row) < middle.x { on(low, middle) } else { on(middle, high) });
        let (left, right) = if long.y < short.y { (long, short) } else { (short, long) };
        for column in left.y.ceil() as i32..right.y.ceil() as i32 {
            let depth = left.z + (f64::from(column) - left.y) / (right.y - left.y) * (right.z - left.z);
            crossings.push(Crossing { line: [row, column], depth, face, facing });
        }
    }
}
