//! The flow of point forces, and of their images in a level plane.
//!
//! A force f makes the flow 8π u = f/r + (f·x) x/r³. Let g be its mirror image, and let x be measured from the mirrored
//! point. A free surface adds the flow of g. A no-slip plane, with the force at height h and the target at height z,
//! adds Blake's image (1971):
//!
//! ```text
//! 8π u = −f/r − (f·x) x/r³ + 2h [e₃ (g·x)/r³ − x g₃/r³ − z (g/r³ − 3 (g·x) x/r⁵)]
//! ```

use std::f64::consts::PI;

use nalgebra::Vector3;

use crate::stokes::dense::vectorised;

const LANES: usize = 8;

/// A plane, with its height.
#[derive(Clone, Copy)]
pub(super) enum Image {
    NoSlip(f64),
    Free(f64),
}

#[derive(Clone, Copy)]
pub(super) struct Stokeslets<'a> {
    pub points: &'a [Vector3<f64>],
    pub forces: &'a [Vector3<f64>],
}

type Triple = [f64; 3];

impl Stokeslets<'_> {
    pub fn add_flow(self, targets: &[Vector3<f64>], flows: &mut [Vector3<f64>]) {
        self.add(targets, flows, |[x, y, z], [a, b, c], force| stokeslet([x - a, y - b, z - c], force));
    }

    pub fn add_image_flow(self, image: Image, targets: &[Vector3<f64>], flows: &mut [Vector3<f64>]) {
        match image {
            Image::Free(plane) => self.add(targets, flows, move |[x, y, z], [a, b, c], [f1, f2, f3]| {
                stokeslet([x - a, y - b, (z - plane) + (c - plane)], [f1, f2, -f3])
            }),
            Image::NoSlip(plane) => self.add(targets, flows, move |[x, y, z], [a, b, c], force| {
                blakes_image([x - a, y - b], z - plane, c - plane, force)
            }),
        }
    }

    /// The kernel gives 8π u from a target, a source and its force.
    fn add(
        self,
        targets: &[Vector3<f64>],
        flows: &mut [Vector3<f64>],
        kernel: impl Fn(Triple, Triple, Triple) -> Triple,
    ) {
        vectorised(
            #[inline(always)]
            || {
                for (targets, flows) in targets.chunks(LANES).zip(flows.chunks_mut(LANES)) {
                    let along = |axis: usize| std::array::from_fn(|lane| targets[lane.min(targets.len() - 1)][axis]);
                    let [xs, ys, zs]: [[f64; LANES]; 3] = [0, 1, 2].map(along);
                    let [mut us, mut vs, mut ws] = [[0.0; LANES]; 3];
                    for (point, force) in self.points.iter().zip(self.forces) {
                        for lane in 0..LANES {
                            let [u, v, w] = kernel([xs[lane], ys[lane], zs[lane]], point.data.0[0], force.data.0[0]);
                            us[lane] += u;
                            vs[lane] += v;
                            ws[lane] += w;
                        }
                    }
                    for (lane, flow) in flows.iter_mut().enumerate() {
                        *flow += Vector3::new(us[lane], vs[lane], ws[lane]) / (8.0 * PI);
                    }
                }
            },
        );
    }
}

#[inline(always)]
fn stokeslet([x, y, z]: Triple, [f1, f2, f3]: Triple) -> Triple {
    let inverse = 1.0 / (x * x + y * y + z * z).sqrt();
    let radial = (f1 * x + f2 * y + f3 * z) * (inverse * inverse * inverse);
    [f1 * inverse + radial * x, f2 * inverse + radial * y, f3 * inverse + radial * z]
}

#[inline(always)]
fn blakes_image([x, y]: [f64; 2], target_height: f64, source_height: f64, [f1, f2, f3]: Triple) -> Triple {
    let z = target_height + source_height;
    let inverse = 1.0 / (x * x + y * y + z * z).sqrt();
    let (inverse_square, level) = (inverse * inverse, f1 * x + f2 * y);
    let (along_force, along_image) = (level + f3 * z, level - f3 * z);
    let strength = 2.0 * source_height * inverse * inverse_square;
    let doublet = strength * target_height;
    let radial = strength * f3 + (3.0 * doublet * along_image - inverse * along_force) * inverse_square;
    [
        radial * x - (inverse + doublet) * f1,
        radial * y - (inverse + doublet) * f2,
        radial * z - (inverse - doublet) * f3 + strength * along_image,
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_slips_along_a_floor_or_passes_through_the_surface() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut vectors = || -> Vec<_> { (0..11).map(|_| Vector3::from_fn(|_, _| 2.0 * random.f64() - 1.0)).collect() };
        let (points, forces) = (vectors(), vectors());
        let on_plane: Vec<_> = vectors().iter().map(|point| point.xy().push(-1.5)).collect();
        let sources = Stokeslets { points: &points, forces: &forces };
        let flows_with = |image: Image| {
            let mut flows = vec![Vector3::zeros(); on_plane.len()];
            sources.add_flow(&on_plane, &mut flows);
            sources.add_image_flow(image, &on_plane, &mut flows);
            flows
        };
        assert!(flows_with(Image::NoSlip(-1.5)).iter().all(|flow| flow.norm() < 1e-14));
        assert!(flows_with(Image::Free(-1.5)).iter().all(|flow| flow.z.abs() < 1e-14 && flow.norm() > 1e-3));
    }
}
