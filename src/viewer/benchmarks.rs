//! The window and the film, driven frame by frame for `benches/viewer.rs`.

use std::ops::Range;
use std::path::Path;

use super::panels::Panels;
use super::session::Session;
use super::{Film, Start, style};
use crate::error::Result;
use crate::export::video::{self, Destination};
use crate::progress::Progress;
use crate::scene::Scene;
use crate::simulation::{Runner, RunningOrder, Shooting, Simulation};
use crate::store::Cache;

/// The window's own work, without drawing.
pub struct Window {
    session: Session,
    panels: Panels,
    context: egui::Context,
    frames: u32,
}

impl Window {
    /// Opens a scene given as RON, and does its background work.
    pub fn open(scene: &str) -> Result<Self> {
        let mut session = Session::without_worker(Start::standalone(Scene::parse(scene, "benchmark")?));
        session.finish_jobs();
        let mut window = Self { panels: Panels::new(&session), session, context: egui::Context::default(), frames: 0 };
        style::install_font(&window.context);
        (0..5).for_each(|_| window.frame());
        Ok(window)
    }

    /// A sixtieth of a second at 1920×1080: the controls, the plots, the stage and egui's triangles.
    pub fn frame(&mut self) {
        self.frames += 1;
        let screen_rect = Some(egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(1920.0, 1080.0)));
        let input = egui::RawInput { screen_rect, time: Some(f64::from(self.frames) / 60.0), ..Default::default() };
        let mut output = self.context.run_ui(input, |ui| drop(self.panels.show(ui, &mut self.session)));
        output.textures_delta.clear();
        std::hint::black_box(self.context.tessellate(output.shapes, output.pixels_per_point));
    }

    /// From a slider's new value to the new path.
    pub fn change(&mut self, pitch_deg: f64, radius: f64) -> Result<()> {
        self.session.change(|scene| {
            scene.disks[0].pitch = pitch_deg;
            scene.disks[0].radius = radius;
        })
    }
}

/// The work that comes before a scene's flow can be shown at all.
pub fn first_flow_picture(scene: &str) -> Result<()> {
    let (scene, mut simulation) = (Scene::parse(scene, "benchmark")?, Simulation::default());
    simulation.update(&scene)?;
    let first = simulation.jobs(&scene, true).remove(0);
    Runner::new(Cache::default()).run(&first, &Progress::default()).map(drop)
}

/// A film's renderer.
pub struct Offscreen(Film);

impl Offscreen {
    /// Opens a device for a scene given as RON.
    pub fn open(scene: &str) -> Result<Self> {
        let scene = Scene::parse(scene, "benchmark")?;
        let order = RunningOrder::new(vec![scene.clone()], &scene.video)?;
        Film::new(Shooting::new(order, Simulation::default(), Cache::default(), 0, &Progress::default())?).map(Self)
    }

    /// This program's own work on a frame, up to the triangles.
    pub fn prepare(&mut self, frame: usize) -> Result<()> {
        self.0.page(frame, &Progress::default()).map(|mut page| page.textures.clear())
    }

    /// Renders frames and reads them back.
    pub fn render(&mut self, frames: Range<usize>, mut take: impl FnMut(Vec<u8>)) -> Result<()> {
        self.0.play(frames, &Progress::default(), |frame| {
            take(frame);
            Ok(())
        })
    }

    /// The frames as the encoder sees them: Y′CbCr 4:2:0, plane by plane.
    pub fn raw_video(&self, frames: &[Vec<u8>]) -> Vec<u8> {
        video::benchmarks::raw_video(&self.0.shooting.order.video, frames)
    }

    /// Writes frames that are already rendered as an MP4.
    pub fn encode(&self, frames: &[Vec<u8>], path: &Path) -> Result<()> {
        video::benchmarks::encode(&self.0.shooting.order.video, frames, path)
    }

    /// Renders, reads back and encodes the first `count` frames.
    pub fn record(&mut self, count: usize, path: &Path) -> Result<()> {
        self.0.record(0..count, Destination::create(path, true)?, &Progress::default())
    }
}
