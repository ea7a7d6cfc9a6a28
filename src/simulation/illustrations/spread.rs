//! A cloud of flat disks beside a cloud of the scene's first disk.

use crate::body::{Body, Mobility, Shape};
use crate::error::Result;
use crate::motion::CloudMotion;
use crate::scene::Cloud;
use crate::store::Matrix;

pub(crate) struct Clouds {
    made_for: (Cloud, Mobility),
    /// The flat disks, then the others.
    pub motions: [CloudMotion; 2],
    /// Times over the timeline, each with the two clouds' horizontal spreads.
    pub spreads: Vec<(f64, [f64; 2])>,
}

impl Clouds {
    pub fn updated(old: Option<Self>, cloud: Cloud, mobility: Mobility, [from, to]: [f64; 2]) -> Result<Self> {
        const STEPS: u8 = 48;
        let mut clouds = match old {
            Some(old) if old.made_for == (cloud, mobility) => old,
            _ => {
                let flat = Mobility::new(&Matrix::stand_in(&Body::Disk(Shape::FLAT))?.resistance, 0.0)?;
                let flat = if mobility.rises() { flat.reversed() } else { flat };
                let halves = [(flat, cloud.count / 2), (mobility, cloud.count.div_ceil(2))];
                let motions = halves.map(|(mobility, count)| CloudMotion::new(mobility, count as usize, cloud.seed));
                Self { made_for: (cloud, mobility), motions, spreads: Vec::new() }
            }
        };
        let times = (0..=STEPS).map(|k| from + (to - from) * f64::from(k) / f64::from(STEPS));
        if !times.clone().eq(clouds.spreads.iter().map(|&(time, _)| time)) {
            clouds.spreads = times
                .map(|time| (time, clouds.motions.each_ref().map(|motion| motion.spread_and_depth(time).0)))
                .collect();
        }
        Ok(clouds)
    }
}
