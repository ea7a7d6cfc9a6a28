//! A dilute cloud: many copies of one body, released at random orientations, that do not feel each other.
//!
//! A change of yaw only turns a path about the vertical, so disks that share an inclination share one
//! integration. Every disk still follows an exact solution, and its orientation is uniformly distributed.

use std::f64::consts::TAU;

use nalgebra::{UnitQuaternion, Vector3};
use rayon::prelude::*;

use super::{Pose, Trajectory};
use crate::body::{Mobility, Release};

const MOST_INCLINATIONS: usize = 256;
/// The radius of the ball in which the disks start.
pub(crate) const STARTING_RADIUS: f64 = 12.0;

pub(crate) struct CloudMotion {
    trajectories: Vec<Trajectory>,
    /// Each disk's starting point and yaw. Disk k follows trajectory k modulo their number.
    members: Vec<(Vector3<f64>, UnitQuaternion<f64>)>,
}

impl CloudMotion {
    pub fn new(mobility: Mobility, count: usize, seed: u64) -> Self {
        let mut random = SplitMix(seed);
        let inclinations = count.min(MOST_INCLINATIONS);
        // One draw from each band of equal area keeps a small sample fair.
        let mut draw = |band: usize| {
            let height = 2.0 * (band as f64 + random.next()) / inclinations as f64 - 1.0;
            Release::tilted(height.asin().to_degrees(), 360.0 * random.next())
        };
        let mut releases: Vec<_> = (0..inclinations).map(&mut draw).collect();
        random.shuffle(&mut releases);
        let member = |_| {
            let start = random.direction() * STARTING_RADIUS * random.next().cbrt();
            let yaw = UnitQuaternion::from_axis_angle(&Vector3::z_axis(), TAU * random.next());
            (start, yaw)
        };
        Self {
            members: (0..count).map(member).collect(),
            trajectories: releases.into_par_iter().map(|release| Trajectory::new(mobility, release)).collect(),
        }
    }

    /// Each disk's starting point, its displacement from there, and its attitude.
    pub fn disks_at(&self, time: f64) -> impl Iterator<Item = (Vector3<f64>, Vector3<f64>, UnitQuaternion<f64>)> {
        let poses: Vec<Pose> = self.trajectories.iter().map(|trajectory| trajectory.at(time)).collect();
        self.members.iter().enumerate().map(move |(k, (start, yaw))| {
            let pose = &poses[k % poses.len()];
            (*start, yaw * pose.position, yaw * pose.lab_from_body)
        })
    }

    /// The root-mean-square horizontal displacement, and the mean depth.
    pub fn spread_and_depth(&self, time: f64) -> (f64, f64) {
        let positions = self.trajectories.iter().map(|trajectory| trajectory.at(time).position);
        let (squares, depths) =
            positions.fold((0.0, 0.0), |(squares, depths), at| (squares + at.xy().norm_squared(), depths - at.z));
        ((squares / self.trajectories.len() as f64).sqrt(), depths / self.trajectories.len() as f64)
    }
}

/// SplitMix64. A scene's seed must give the same cloud in every release, which no library generator promises.
struct SplitMix(u64);

impl SplitMix {
    fn next(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) >> 11) as f64 / (1_u64 << 53) as f64
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            let chosen = (self.next() * (last + 1) as f64) as usize;
            items.swap(last, chosen);
        }
    }

    fn direction(&mut self) -> Vector3<f64> {
        let height = 2.0 * self.next() - 1.0;
        let (sin, cos) = (TAU * self.next()).sin_cos();
        let from_axis = (1.0 - height * height).sqrt();
        Vector3::new(cos * from_axis, sin * from_axis, height)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reference::mobility;

    #[test]
    fn flat_disks_spread_at_the_rate_that_their_matrix_predicts() {
        let flat = mobility(f64::INFINITY);
        // The drift is (m1 − m3) sin θ cos θ, and the mean of (sin θ cos θ)² over the sphere is 2/15.
        let rate = (flat.speeds().x - flat.speeds().z) * (2.0_f64 / 15.0).sqrt();
        let cloud = CloudMotion::new(flat, 1000, 1);
        for time in [1e3, 1e4, 1e6] {
            let over_disks =
                (cloud.disks_at(time).map(|(_, moved, _)| moved.xy().norm_squared()).sum::<f64>() / 1000.0).sqrt();
            assert!(
                [cloud.spread_and_depth(time).0, over_disks]
                    .iter()
                    .all(|spread| (spread / (rate * time) - 1.0).abs() < 0.05)
            );
        }
    }

    #[test]
    fn the_spread_of_bent_disks_levels_off() {
        let cloud = CloudMotion::new(mobility(0.5), 1000, 1);
        let [early, late, very_late] = [5e3, 5e4, 5e6].map(|time| cloud.spread_and_depth(time).0);
        assert!(early > 3.0 && late < 1.3 * early && very_late < 1.3 * early, "{early} {late} {very_late}");
    }

    #[test]
    fn the_seed_decides_the_cloud() {
        let disks = |seed| CloudMotion::new(mobility(0.5), 20, seed).disks_at(100.0).collect::<Vec<_>>();
        assert!(disks(1) == disks(1) && disks(1) != disks(2));
    }
}
