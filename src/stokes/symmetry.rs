//! The disk's mirror planes, which sort the six unit motions into independent classes: four, or two if it is pinched.

use nalgebra::Vector3;

use crate::body::Shape;
use crate::wire::wire;

/// The part of space whose mirror images fill the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symmetry {
    /// x1, x2 ≥ 0.
    Quarter,
    /// x1 ≥ 0.
    Half,
    Whole,
}
wire! { enum Symmetry { Quarter, Half, Whole } }

impl Symmetry {
    pub fn of(shape: &Shape) -> Self {
        if shape.is_pinched() { Self::Half } else { Self::Quarter }
    }

    /// How many of the planes x1 = 0 and x2 = 0, in that order, are mirrors.
    pub fn plane_count(self) -> usize {
        match self {
            Self::Quarter => 2,
            Self::Half => 1,
            Self::Whole => 0,
        }
    }

    /// The sign patterns that mirror this part into the whole.
    pub fn images(self) -> Vec<Vector3<f64>> {
        mirror_images()[..1 << self.plane_count()].to_vec()
    }

    /// The signs that carry a point into this part.
    pub fn signs_at(self, point: Vector3<f64>) -> Vector3<f64> {
        Vector3::from_fn(|axis, _| if axis < self.plane_count() && point[axis] < 0.0 { -1.0 } else { 1.0 })
    }

    /// A plane that is no mirror counts as even.
    pub fn class_of(self, motion: usize) -> Class {
        let own = Class::of_motion(motion).even;
        Class { even: [0, 1].map(|plane| own[plane] || plane >= self.plane_count()) }
    }

    pub fn classes(self) -> Vec<Class> {
        let mut classes = Vec::new();
        for class in (0..6).map(|motion| self.class_of(motion)) {
            if !classes.contains(&class) {
                classes.push(class);
            }
        }
        classes
    }
}

/// Whether a flow equals its mirror image in x1 = 0 and in x2 = 0 (even), or the negative of it (odd).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Class {
    pub even: [bool; 2],
}

impl Class {
    pub const ALL: [Self; 4] = [Self::of_motion(0), Self::of_motion(1), Self::of_motion(2), Self::of_motion(5)];

    /// The class of one of (U1 U2 U3 ω1 ω2 ω3).
    pub const fn of_motion(motion: usize) -> Self {
        Self { even: [matches!(motion, 1..=3), matches!(motion, 0 | 2 | 4)] }
    }

    pub fn motions(self) -> Vec<usize> {
        (0..6).filter(|&motion| Self::of_motion(motion) == self).collect()
    }

    /// Whether this Cartesian component changes sign across the mirror plane, and so vanishes on it.
    pub fn is_odd(self, component: usize, plane: usize) -> bool {
        (component == plane) == self.even[plane]
    }

    /// The factor on the pressure when a point is mirrored by `signs`; the velocity takes this times `signs`.
    pub fn mirror_factor(self, signs: Vector3<f64>) -> f64 {
        (0..2).filter(|&plane| !self.even[plane]).map(|plane| signs[plane]).product()
    }
}

/// The four sign patterns that mirror the quarter x1, x2 ≥ 0 into the whole.
pub(crate) fn mirror_images() -> [Vector3<f64>; 4] {
    [(1.0, 1.0), (-1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)].map(|(x, y)| Vector3::new(x, y, 1.0))
}

/// The velocity at `point` under one of (U1 U2 U3 ω1 ω2 ω3).
pub(crate) fn rigid_velocity(motion: usize, point: Vector3<f64>) -> Vector3<f64> {
    let axis = Vector3::ith(motion % 3, 1.0);
    if motion < 3 { axis } else { axis.cross(&point) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_rigid_motion_mirrors_as_its_class_says() {
        let point = Vector3::new(0.3, 0.5, -0.7);
        for motion in 0..6 {
            for signs in mirror_images() {
                let mirrored =
                    rigid_velocity(motion, point).component_mul(&signs) * Class::of_motion(motion).mirror_factor(signs);
                assert_eq!(rigid_velocity(motion, point.component_mul(&signs)), mirrored);
            }
        }
    }
}
