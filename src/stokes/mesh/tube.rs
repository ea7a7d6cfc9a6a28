//! The grid near the disk: nested tubes around an axis parallel to x2.
//!
//! One tube holds the disk. Beyond the rim it carries on as a lid that closes over the U, which is a
//! narrow strip for a tight bend and most of the tube for a flat disk. Index u runs round the tube from
//! the bottom of the U to the top of the lid, v along it, and the level from the outside to the axis.
//!
//! The proportions came from minimising the error of cubic elements over tight, flat and oblong disks.

use std::f64::consts::{FRAC_PI_4, PI};

use nalgebra::{Vector2, Vector3};

use super::grid::{Layout, tags_where};
use super::sheet::{Sheet, Stations, scaled};
use super::tag;
use crate::body::Shape;

pub(super) struct Tube {
    pub sheet: Sheet,
    /// Fractions of the way round the lid, and from the rim to the tube's end.
    lid: Stations,
    end: Stations,
    /// The length of the first step off the rim, before the lid leaves the cylinder.
    lip: f64,
    half_length: f64,
    /// The heights of the axis and of the lid's top above the bottom of the U.
    axis_height: f64,
    top_height: f64,
    /// Each level's fraction of the way from the disk's tube out to the skin, or in to the axis.
    outer: Stations,
    inner: Stations,
    /// The distance from the disk's tube to the skin.
    thickness: f64,
    tank_half_side: f64,
}

impl Tube {
    pub fn new(shape: &Shape, density: f64, tank_half_side: f64) -> Self {
        let axes = shape.half_axes();
        let cavity = axes.x.min(0.3 * tank_half_side);
        // The cylinder's own axis for a tight bend, tending to a fixed height for a flat disk.
        let axis_height = (shape.curvature().powi(3) + (0.8 * cavity).powi(-3)).powf(-1.0 / 3.0);
        let tightness = axis_height * shape.curvature();
        let between = |flat: f64, tight: f64| flat + (tight - flat) * tightness;
        let depths = Stations::graded(scaled(3.0, density), between(3.0, 2.0));
        Self {
            lid: Stations::graded(scaled(2.9, density), between(5.0, 2.0)),
            end: Stations::graded(scaled(2.0, density), 3.0),
            lip: 0.22 / density,
            half_length: axes.y + between(0.67, 0.45),
            axis_height,
            top_height: axis_height + between(0.9 * cavity, axis_height),
            outer: Stations::graded(scaled(2.0, density), 7.0),
            thickness: (between(1.3, 0.8) * axes.max().powf(0.7)).min(0.17 * tank_half_side),
            inner: Stations::graded(scaled(3.0, density), between(3.0, 2.7)),
            sheet: Sheet { shape: *shape, depths, corner: FRAC_PI_4 * shape.aspect().powf(-0.2) },
            tank_half_side,
        }
    }

    /// The disk's tube at doubled (u, v): the point (x, z) from the axis, and the angle of the way out.
    fn section(&self, u: usize, v: usize) -> (Vector2<f64>, f64) {
        let shape = &self.sheet.shape;
        let (start, beyond) = (self.sheet.on_disk(u, v).x, self.sheet.beyond(u, v)[0]);
        let on_cylinder =
            |s: f64| shape.point_from_bottom(Vector2::new(s, 0.0)).xz() - Vector2::new(0.0, self.axis_height);
        let bearing = |point: Vector2<f64>| point.x.atan2(-point.y);
        let gap = PI * shape.radius() - start;
        let lip = (self.lip.powi(-2) + (gap * 1.5 / (self.lid.cells() + 1) as f64).powi(-2)).powf(-0.5);
        let s = start + lip * 0.5 * beyond.min(2) as f64;
        let point = on_cylinder(s);
        let normal_share = 1.0 - 0.15 * beyond.min(2) as f64;
        let skew = normal_share * (shape.curvature() * s - bearing(point));
        if beyond <= 2 {
            return (point, bearing(point) + skew);
        }
        let round = self.lid.at(beyond - 2);
        let angle = bearing(point) + (PI - bearing(point)) * round;
        let top = self.top_height - self.axis_height;
        let radius = top + (point.norm() - top) * (0.5 * PI * round).cos().powi(2);
        (radius * direction(angle), angle + skew * (1.0 - 0.5 * (beyond - 2) as f64).max(0.0))
    }

    fn along(&self, u: usize, v: usize) -> f64 {
        let start = self.sheet.on_disk(u, v).y;
        start + (self.half_length - start) * self.end.at(self.sheet.beyond(u, v)[1])
    }

    /// A bound on the skin's distance from the centre of mass.
    fn farthest(&self) -> f64 {
        (self.top_height.max(self.sheet.shape.half_axes().x + self.lip) + self.thickness).hypot(self.half_length)
    }

    /// Draws points far from the disk inwards, so that the grid fits the smallest tank at any tilt.
    fn fit_in_tank(&self, point: Vector3<f64>) -> Vector3<f64> {
        const UNTOUCHED: f64 = 1.5;
        let excess = point.norm() - UNTOUCHED;
        if excess <= 0.0 {
            return point;
        }
        let room = 0.75 * self.tank_half_side - UNTOUCHED;
        point.normalize() * (UNTOUCHED + excess * (room / (self.farthest() - UNTOUCHED)).min(1.0))
    }

    /// A point from which no part of the skin is seen at a grazing angle.
    pub fn ray_centre(&self) -> Vector3<f64> {
        Vector3::z() * 0.5 * (self.axis_height - self.sheet.shape.depth())
    }
}

/// The unit vector (x, z) at this angle from straight down.
fn direction(angle: f64) -> Vector2<f64> {
    Vector2::new(angle.sin(), -angle.cos())
}

impl Layout for Tube {
    fn sheet(&self) -> &Sheet {
        &self.sheet
    }

    fn blocks(&self) -> [usize; 3] {
        let rings = self.sheet.rings();
        [rings + 1 + self.lid.cells(), rings + self.end.cells(), self.outer.cells() + self.inner.cells()]
    }

    fn disk_level(&self) -> usize {
        self.outer.cells()
    }

    fn ends_in_axis(&self) -> bool {
        true
    }

    fn position(&self, [u, v, level]: [usize; 3]) -> Vector3<f64> {
        if self.tank_half_side.is_finite() && u % 2 == 1 && self.sheet.beyond(u, v)[0] > 2 {
            // On the way to a tank's walls every edge is straightened, which the lid's long curves would not survive.
            return 0.5 * (self.position([u - 1, v, level]) + self.position([u + 1, v, level]));
        }
        let (on_tube, way_out) = self.section(u, v);
        let disk_level = 2 * self.disk_level();
        let (section, y) = if level <= disk_level {
            (on_tube + self.thickness * self.outer.at(disk_level - level) * direction(way_out), self.along(u, v))
        } else {
            // A parabola that leaves the tube along its normal and ends on the axis.
            let step = level - disk_level;
            let control = on_tube - 0.5 * self.axis_height * direction(way_out);
            let at_level = |doubled: usize| {
                let t = self.inner.at(doubled);
                let y = self.along(u, v) + t * t * (self.along(self.sheet.rings(), v) - self.along(u, v));
                ((1.0 - t).powi(2) * on_tube + 2.0 * t * (1.0 - t) * control).push(y)
            };
            let point = 0.5 * (at_level(step - step % 2) + at_level(step + step % 2));
            (point.xy(), point.z)
        };
        let x = if u == 2 * self.blocks()[0] { 0.0 } else { section.x };
        self.fit_in_tank(Vector3::new(x, y, section.y + self.axis_height - self.sheet.shape.depth()))
    }

    fn boundary_tags(&self, [u, v, level]: [usize; 3]) -> u16 {
        let [nu, nv, levels] = self.blocks();
        tags_where([
            (u == 0 || u == nu || level == levels, tag::MIRROR[0]),
            (v == 0, tag::MIRROR[1]),
            (level == 0, tag::SKIN[0]),
            (v == nv, tag::SKIN[1]),
        ])
    }

    fn torus(&self, index: [usize; 3]) -> f64 {
        let ([u, v, level], [nu, nv, levels]) = (index, self.blocks());
        // Rim coordinates are singular on the axes, and the enrichment must vanish on the skin and the lid's top.
        if u.max(v) <= 1 || u == nu || v == nv || level == 0 || level + 1 >= levels {
            return 0.0;
        }
        if u.max(v).abs_diff(self.sheet.rings()) <= 1 && level.abs_diff(self.disk_level()) <= 1 {
            return 1.0;
        }
        let shape = &self.sheet.shape;
        let (sheet, height) = shape.unroll(self.position(index.map(|i| 2 * i)));
        let distance = (sheet - sheet / shape.rim_fraction(sheet)).norm().hypot(height);
        ((0.5 - distance) / 0.2).clamp(0.0, 1.0)
    }
}
