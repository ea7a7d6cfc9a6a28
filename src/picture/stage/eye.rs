//! The camera's geometry.

use nalgebra::{UnitQuaternion, Vector3};

use crate::body::Release;
use crate::picture::plot::{Point, Region};

/// Looks at the stage's origin from `distance` away.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Eye {
    /// Where that origin is in the compressed lab.
    pub target: Vector3<f64>,
    /// From axes with x to the right, y up and z towards the eye.
    pub lab_from_view: UnitQuaternion<f64>,
    pub distance: f64,
    /// Half of the height that the view takes in at the target.
    pub half_height: f64,
    /// The part of the page that it is centred on and takes in, in points.
    pub view: Region,
}

impl Eye {
    pub fn orientation(azimuth: f64, elevation: f64) -> UnitQuaternion<f64> {
        Release::of_camera(azimuth, elevation).lab_from_body()
    }

    pub fn position(&self) -> Vector3<f64> {
        self.lab_from_view * Vector3::z() * self.distance
    }

    pub fn right(&self) -> Vector3<f64> {
        self.lab_from_view * Vector3::x()
    }

    /// The nearest depth that is drawn.
    pub fn near(&self) -> f64 {
        0.02 * self.distance
    }

    /// The length on the stage of one point on the screen, at a depth from the eye.
    pub fn point_size(&self, depth: f64) -> f64 {
        2.0 * self.half_height * depth / (self.distance * self.view.size().y)
    }

    pub fn point_size_at(&self, point: Vector3<f64>) -> f64 {
        self.point_size(self.depth_of(point).max(self.near()))
    }

    fn depth_of(&self, point: Vector3<f64>) -> f64 {
        self.distance - self.lab_from_view.inverse_transform_vector(&point).z
    }

    /// A length on the stage as it is rendered: in half-heights of the view, so that single precision serves at any scale.
    pub fn rendered_length(&self, length: f64) -> f32 {
        (length / self.half_height) as f32
    }

    /// A point of the stage in the same units. One that is too far off to be seen is drawn in along its direction.
    pub fn rendered(&self, point: Vector3<f64>) -> [f32; 3] {
        const FURTHEST: f64 = 1e6;
        let scale = self.half_height.max(point.amax() / FURTHEST).recip();
        [point.x, point.y, point.z].map(|x| (x * scale) as f32)
    }

    /// Where a point of the stage appears, unless it is behind the eye.
    pub fn project(&self, point: Vector3<f64>) -> Option<Point> {
        let seen = self.lab_from_view.inverse_transform_vector(&point);
        let depth = self.distance - seen.z;
        (depth > self.near()).then(|| self.view.at(0.5, 0.5) + Point::new(seen.x, -seen.y) / self.point_size(depth))
    }

    /// The point of the stage that appears at a point of the page, at a depth from the eye.
    pub fn unproject(&self, point: Point, depth: f64) -> Vector3<f64> {
        let offset = (point - self.view.at(0.5, 0.5)) * self.point_size(depth);
        self.lab_from_view * Vector3::new(offset.x, -offset.y, self.distance - depth)
    }
}
