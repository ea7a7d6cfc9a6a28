//! A film frame by frame, with all its slow work done on the spot.

use super::{Cue, RunningOrder};
use crate::error::Result;
use crate::progress::Progress;
use crate::simulation::{Runner, Simulation};
use crate::store::{Cache, Matrix};

pub(crate) struct Shooting {
    pub order: RunningOrder,
    runner: Runner,
    /// For shapes that last one frame, and are not worth keeping.
    passing_runner: Runner,
    pub simulation: Simulation,
    /// The present frame's.
    pub cue: Cue,
    /// What the user should know, each thing once.
    pub remarks: Vec<String>,
}

impl Shooting {
    /// Checks every slide, and waits for everything that this frame needs, final matrices included.
    pub fn new(
        order: RunningOrder,
        mut simulation: Simulation,
        cache: Cache,
        frame: usize,
        progress: &Progress,
    ) -> Result<Self> {
        order.rehearse(&mut simulation)?;
        let mut shooting = Self {
            cue: order.cue(frame, &mut simulation)?,
            remarks: Vec::new(),
            order,
            runner: Runner::new(cache),
            passing_runner: Runner::new(Cache::default()),
            simulation,
        };
        shooting.go_to(frame, progress)?;
        Ok(shooting)
    }

    pub fn go_to(&mut self, frame: usize, progress: &Progress) -> Result<()> {
        self.cue = self.order.cue(frame, &mut self.simulation)?;
        if self.simulation.jobs(&self.cue.scene, false).is_empty() {
            return Ok(());
        }
        let runner = if self.cue.is_bending { &mut self.passing_runner } else { &mut self.runner };
        self.simulation.complete(&self.cue.scene, runner, progress)?;
        self.cue = self.order.cue(frame, &mut self.simulation)?;
        if !self.cue.is_bending {
            self.note_remarks();
        }
        Ok(())
    }

    pub fn note_remarks(&mut self) {
        // Which solver supplied the couplings casts no doubt on a picture.
        for remark in self.simulation.remarks().into_iter().filter(|remark| remark != Matrix::BORROWED) {
            if !self.remarks.contains(&remark) {
                self.remarks.push(remark);
            }
        }
    }
}
