//! The disk's two mirror planes, which sort the six unit motions into four independent classes.

use nalgebra::Vector3;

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
