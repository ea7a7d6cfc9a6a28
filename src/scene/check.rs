//! The limits on a scene's values, for files, flags and the window alike.

use std::ops::RangeInclusive;

use super::video::check_video;
use super::{ReleasedBody, Scene};
use crate::body::{Mobility, Shape, Units};
use crate::error::{Error, Result};

pub(crate) mod limits {
    use std::ops::RangeInclusive;

    pub const DISKS: usize = 8;
    pub const SLIDES: usize = 200;
    pub const LATER_CAPTIONS: usize = 50;
    pub const CYCLES: RangeInclusive<f64> = 0.1..=60.0;
    pub const SPEED: RangeInclusive<f64> = 0.01..=100.0;
    pub const ZOOM: RangeInclusive<f64> = 0.05..=20.0;
    pub const ELEVATION: RangeInclusive<f64> = -89.0..=89.0;
    pub const SLICE_OFFSET: RangeInclusive<f64> = -2.0..=2.0;
    pub const POSITION: RangeInclusive<f64> = -1e8..=1e8;
    pub const FLOOR: RangeInclusive<f64> = -1e8..=1e8;
    pub const CLOUD: RangeInclusive<f64> = 2.0..=100_000.0;
    pub const LENGTH_MM: RangeInclusive<f64> = 1e-6..=1e4;
    pub const DENSITY: RangeInclusive<f64> = 0.01..=1e5;
    pub const VISCOSITY: RangeInclusive<f64> = 1e-6..=1e9;
    /// The longer and the shorter side of a picture.
    pub const PIXELS: [u32; 2] = [7680, 4320];
    pub const FEWEST_PIXELS: u32 = 32;
    pub const FPS: RangeInclusive<f64> = 1.0..=240.0;
    pub const SECONDS: RangeInclusive<f64> = 0.001..=3600.0;
    pub const VIDEO_CYCLES: RangeInclusive<f64> = 0.0..=1e5;
    pub const VIDEO_TIME: RangeInclusive<f64> = 0.0..=1e12;
    pub const TEXT_CHARACTERS: usize = 2000;
}

/// An error, with the field and value to look for in the file.
pub(super) struct Fault {
    pub field: &'static str,
    pub value: Option<f64>,
    pub error: Error,
}

pub(super) type Checked = Result<(), Fault>;

pub(super) fn at<T>(field: &'static str, value: f64, result: Result<T>) -> Checked {
    result.map(drop).map_err(|error| Fault { field, value: Some(value), error })
}

pub(super) fn ensure(field: &'static str, holds: bool, message: impl FnOnce() -> String) -> Checked {
    if holds { Ok(()) } else { Err(Fault { field, value: None, error: Error::Input(message()) }) }
}

pub(super) fn within(field: &'static str, value: f64, range: RangeInclusive<f64>) -> Checked {
    let message = || format!("{field} {value} is outside its limits; use {} to {}", range.start(), range.end());
    ensure(field, range.contains(&value), message).map_err(|fault| Fault { value: Some(value), ..fault })
}

fn angle(field: &'static str, value: f64) -> Checked {
    let message = || format!("{field} {value} is not a finite angle; give it in degrees");
    ensure(field, value.is_finite(), message).map_err(|fault| Fault { value: Some(value), ..fault })
}

impl Scene {
    pub fn check(&self) -> Result<()> {
        self.find_fault().map_err(|fault| fault.error)
    }

    pub(super) fn find_fault(&self) -> Checked {
        let count = self.disks.len();
        ensure("disks", (1..=limits::DISKS).contains(&count), || {
            format!("there are {count} disks; a scene holds 1 to {}", limits::DISKS)
        })?;
        self.disks.iter().try_for_each(check_disk)?;
        ensure("later_captions", self.later_captions.len() <= limits::LATER_CAPTIONS, || {
            format!("there are over {} later captions; spread them over several slides", limits::LATER_CAPTIONS)
        })?;
        for (seconds, _) in &self.later_captions {
            within("later_captions", *seconds, 0.0..=*limits::SECONDS.end())?;
        }
        for (field, text) in self.texts() {
            ensure(field, text.chars().count() <= limits::TEXT_CHARACTERS, || {
                format!("the {field} is over the limit of {} characters; shorten it", limits::TEXT_CHARACTERS)
            })?;
        }
        at("tank", self.solver.tank.unwrap_or_default(), self.solver.check())?;
        ensure("tank", self.solver.tank.is_none() || !self.has_mesh(), || {
            "only the disk's finite elements can solve in a tank; leave it out, or give a vessel instead".into()
        })?;
        angle("azimuth", self.view.azimuth)?;
        within("elevation", self.view.elevation, limits::ELEVATION)?;
        within("zoom", self.view.zoom, limits::ZOOM)?;
        within("selected", self.view.selected as f64, 1.0..=count as f64)?;
        ensure("spins", !(self.view.spins && self.view.forces), || {
            "the close-up shows the forces or the spins, not both; turn one off".into()
        })?;
        let plots = &self.view.plots;
        ensure("plots", (0..plots.len()).all(|k| !plots[..k].contains(&plots[k])), || {
            "a plot is listed twice; list each once".into()
        })?;
        within("speed", self.playback.speed, limits::SPEED)?;
        within("cycles", self.playback.cycles, limits::CYCLES)?;
        self.units.iter().try_for_each(check_units)?;
        self.vessel.iter().try_for_each(|vessel| vessel.check(self.units))?;
        ensure("vessel", self.vessel.is_none() || self.solver.tank.is_none(), || {
            "a scene has a vessel or the solver's tank, not both; remove one".into()
        })?;
        ensure("vessel", self.vessel.is_none() || self.cloud.is_none(), || {
            "a cloud spreads in unbounded fluid, so it cannot have a vessel; remove one".into()
        })?;
        if let Some(flow) = self.flow {
            within("slice_axis", flow.slice_axis.into(), 1.0..=3.0)?;
            within("slice_offset", flow.slice_offset, limits::SLICE_OFFSET)?;
        }
        self.cloud.iter().try_for_each(|cloud| within("count", cloud.count.into(), limits::CLOUD))?;
        ensure("flow", self.flow.is_none() || self.cloud.is_none(), || {
            "a scene shows the flow or a cloud, not both; remove one".into()
        })?;
        self.check_interaction()?;
        check_video(&self.video, &self.disks[0])
    }
}

fn check_disk(disk: &ReleasedBody) -> Checked {
    at("aspect", disk.aspect, Shape::new(f64::INFINITY, disk.aspect))?;
    at("radius", disk.radius, Shape::new(disk.radius, disk.aspect))?;
    at("pinch", disk.pinch, disk.shape())?;
    Mobility::check_weight_at(disk.weight_at).map_err(|error| Fault { field: "weight_at", value: None, error })?;
    at("ballast", disk.ballast, Mobility::check_ballast(disk.ballast))?;
    disk.position.into_iter().try_for_each(|coordinate| within("position", coordinate, limits::POSITION))?;
    [("pitch", disk.pitch), ("roll", disk.roll), ("yaw", disk.yaw)]
        .into_iter()
        .try_for_each(|(field, value)| angle(field, value))
}

fn check_units(units: &Units) -> Checked {
    within("radius_mm", units.radius_mm, limits::LENGTH_MM)?;
    within("thickness_mm", units.thickness_mm, limits::LENGTH_MM)?;
    within("disk_density", units.disk_density, limits::DENSITY)?;
    within("fluid_density", units.fluid_density, limits::DENSITY)?;
    within("viscosity", units.viscosity, limits::VISCOSITY)?;
    let Units { disk_density: disk, fluid_density: fluid, .. } = units;
    ensure("disk_density", disk != fluid, || {
        format!(
            "a disk of density {disk} would neither sink nor rise in a fluid of the same density; change one of them"
        )
    })
}
