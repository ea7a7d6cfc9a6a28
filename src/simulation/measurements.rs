//! The scene's measurements, and their fits to the focused disk.

use std::sync::Arc;

use rayon::prelude::*;

use crate::body::{Mobility, Units};
use crate::error::Result;
use crate::measured::{Fit, Measured};
use crate::progress::Progress;
use crate::scene::measurements::Measurements;
use crate::wire::wire;

#[derive(Default)]
pub(crate) struct MeasuredState {
    read: Option<(Measurements, Arc<Measured>)>,
    /// Rates are judged against the prediction in these.
    units: Option<Units>,
    fits: Option<(FitRequest, Vec<Fit>)>,
}

impl MeasuredState {
    /// Reads the file unless it has been read already.
    pub(super) fn update(&mut self, wanted: Option<&Measurements>, units: Option<Units>) -> Result<()> {
        self.units = units;
        match wanted {
            None => self.read = None,
            Some(source) if self.read.as_ref().is_some_and(|(known, _)| known == source) => {}
            Some(source) => self.set(source.clone(), Measured::read(source)?),
        }
        Ok(())
    }

    /// Takes measurements that have just been read, which may be newer than those from the same file.
    pub fn set(&mut self, source: Measurements, measured: Measured) {
        self.read = Some((source, Arc::new(measured)));
    }

    /// The fitting that is still to do.
    pub(super) fn job(&self, mobility: Mobility) -> Option<FitRequest> {
        self.request(mobility).filter(|request| self.fits.as_ref().is_none_or(|(done, _)| done != request))
    }

    pub(super) fn accept(&mut self, request: FitRequest, fits: Vec<Fit>) {
        self.fits = Some((request, fits));
    }

    /// The measurements, and their fits if those are for this mobility.
    pub(super) fn result(&self, mobility: Mobility) -> Option<(&Measured, &[Fit])> {
        let (_, measured) = self.read.as_ref()?;
        let fits = self.fits.as_ref().filter(|(done, _)| Some(done) == self.request(mobility).as_ref());
        Some((measured, fits.map_or(&[], |(_, fits)| fits)))
    }

    fn request(&self, mobility: Mobility) -> Option<FitRequest> {
        let read = self.read.as_ref().filter(|_| mobility.has_two_mirrors());
        read.map(|(_, measured)| FitRequest { mobility, units: self.units, measured: measured.clone() })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct FitRequest {
    mobility: Mobility,
    units: Option<Units>,
    measured: Arc<Measured>,
}
wire! { struct FitRequest { mobility, units, measured } }

impl PartialEq for FitRequest {
    /// Measurements are compared by identity, because they can be long.
    fn eq(&self, other: &Self) -> bool {
        self.mobility == other.mobility && self.units == other.units && Arc::ptr_eq(&self.measured, &other.measured)
    }
}

impl FitRequest {
    pub(super) fn run(&self, progress: &Progress) -> Result<Vec<Fit>> {
        self.measured.runs.par_iter().map(|run| run.fit(&self.mobility, self.units, progress)).collect()
    }
}
