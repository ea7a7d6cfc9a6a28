//! A video's scene, frame by frame: its time, its camera and its sweep.

use super::{Runner, Simulation};
use crate::error::{Result, require};
use crate::progress::Progress;
use crate::scene::{Camera, Scene, Span, Sweep, Swept, VideoCamera, limits};
use crate::stokes::{Method, Quality, Settings};
use crate::store::Cache;

pub(crate) struct Shot {
    script: Scene,
    runner: Runner,
    /// The present frame's.
    pub scene: Scene,
    pub simulation: Simulation,
    pub time: f64,
}

impl Shot {
    /// Waits for everything that the first frame needs, final matrices included.
    pub fn new(mut script: Scene, simulation: Simulation, mut cache: Cache, progress: &Progress) -> Result<Self> {
        script.view.plots = script.video.linked_plots(&script.view);
        if script.video.camera != VideoCamera::AsOnScreen {
            script.view.camera = Camera::Follow;
        }
        if script.video.sweep.is_some_and(|sweep| sweep.of == Swept::Radius) {
            // Each frame has its own body. The boundary integral is exact enough to be final, and takes milliseconds.
            if script.solver.tank.is_none() {
                script.solver =
                    Settings { method: Method::BoundaryIntegral, quality: Quality::Standard, ..script.solver };
            }
            cache = Cache::default();
        }
        let mut shot = Self { scene: script.clone(), script, runner: Runner::new(cache), simulation, time: 0.0 };
        shot.go_to(0, progress).map(|()| shot)
    }

    pub fn go_to(&mut self, frame: usize, progress: &Progress) -> Result<()> {
        let (video, count) = (self.script.video, self.script.video.frame_count() as f64);
        // The frame after the last would repeat the first, so a video of whole cycles loops without a stutter.
        let elapsed = frame as f64 / count;
        self.scene = self.script.clone();
        if video.camera == VideoCamera::Circling {
            self.scene.view.azimuth += 360.0 * elapsed;
        }
        video.sweep.into_iter().for_each(|sweep| self.sweep(sweep, frame as f64 / (count - 1.0).max(1.0)));
        self.simulation.complete(&self.scene, &mut self.runner, progress)?;

        let span = match video.span {
            Span::Playback => self.scene.playback.cycles_per_second() * count / video.frames_per_second(),
            Span::Cycles(cycles) => cycles,
            Span::Time(time) => time / self.simulation.cycle,
        };
        let most = *limits::VIDEO_CYCLES.end();
        require!(span <= most, "the video would cover {span:.1e} cycles, and the limit is {most}; shorten its span");
        let (cursor, end, longest) = (video.start + elapsed * span, video.start + span, *limits::CYCLES.end());
        // A video longer than the longest timeline draws the stretch of path around the present.
        let first = if end <= longest { 0.0 } else { (10.0 * (cursor / 10.0).floor() - 0.5 * longest).max(0.0) };
        self.simulation.window = Some([first, first + end.clamp(self.scene.playback.cycles, longest)]);
        self.time = cursor * self.simulation.cycle;
        self.simulation.update(&self.scene)
    }

    fn sweep(&mut self, Sweep { of, to }: Sweep, share: f64) {
        let (disk, between) = (&mut self.scene.disks[0], |from: f64, to: f64| (1.0 - share) * from + share * to);
        match of {
            Swept::Pitch => disk.pitch = between(disk.pitch, to),
            Swept::Roll => disk.roll = between(disk.roll, to),
            Swept::Radius => disk.radius = between(disk.radius.recip(), to.recip()).recip().max(disk.radius.min(to)),
        }
    }
}
