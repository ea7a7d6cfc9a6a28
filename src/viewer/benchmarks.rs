//! The window and the film, driven frame by frame for `benches/viewer.rs`.

use std::path::Path;

use super::capture::Capture;
use super::session::{Session, Start};
use super::{Film, panels, style};
use crate::error::Result;
use crate::export::video::{self, Destination};
use crate::progress::Progress;
use crate::scene::{Scene, Video};
use crate::simulation::{Runner, RunningOrder, Shooting, Simulation};
use crate::store::Cache;

/// The window's own work, without Bevy.
pub struct Window {
    session: Session,
    context: egui::Context,
    frames: u32,
}

impl Window {
    /// Opens a scene given as RON, and waits for its background work.
    pub fn open(scene: &str) -> Result<Self> {
        let mut window = Self {
            session: Session::new(Start::standalone(Scene::parse(scene, "benchmark")?))?,
            context: egui::Context::default(),
            frames: 0,
        };
        style::install_font(&window.context);
        window.session.wait_until_idle();
        (0..5).for_each(|_| window.frame());
        Ok(window)
    }

    /// A sixtieth of a second at 1920×1080: the controls, the plots, the stage and egui's triangles.
    pub fn frame(&mut self) {
        self.frames += 1;
        let screen_rect = Some(egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(1920.0, 1080.0)));
        let input = egui::RawInput { screen_rect, time: Some(f64::from(self.frames) / 60.0), ..Default::default() };
        let mut output = self.context.run_ui(input, |ui| drop(panels::show(ui, &mut self.session)));
        output.textures_delta.clear();
        std::hint::black_box(self.context.tessellate(output.shapes, output.pixels_per_point));
    }

    /// From a slider's new value to the new path.
    pub fn change(&mut self, pitch_deg: f64, radius: f64) -> Result<()> {
        (self.session.scene.disks[0].pitch, self.session.scene.disks[0].radius) = (pitch_deg, radius);
        self.session.simulation.update(&self.session.scene)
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
pub struct Offscreen(Capture);

impl Offscreen {
    /// Starts Bevy on a scene given as RON.
    pub fn open(scene: &str) -> Result<Self> {
        Ok(Self(film(scene)?.start(&Progress::default())?))
    }

    /// Renders a frame, and neither reads it back nor encodes it.
    pub fn render(&mut self, frame: usize) -> Result<()> {
        Film::render(&mut self.0, frame, &Progress::default())
    }

    /// Renders a frame and reads it back.
    pub fn pixels(&mut self, frame: usize) -> Result<Vec<u8>> {
        self.render(frame)?;
        self.0.read()
    }

    /// The frames as the encoder sees them: Y′CbCr 4:2:0, plane by plane.
    pub fn raw_video(&self, frames: &[Vec<u8>]) -> Vec<u8> {
        video::benchmarks::raw_video(self.video(), frames)
    }

    /// Writes frames that are already rendered as an MP4.
    pub fn encode(&self, frames: &[Vec<u8>], path: &Path) -> Result<()> {
        video::benchmarks::encode(self.video(), frames, path)
    }

    fn video(&self) -> &Video {
        &self.0.app.world().resource::<Film>().0.order.video
    }

    /// This program's systems alone, down to the entities' transforms.
    pub fn update_without_rendering(&mut self) {
        self.0.app.world_mut().run_schedule(bevy::app::Update);
    }

    /// Renders, reads back and encodes the first `count` frames.
    pub fn record(&mut self, count: usize, path: &Path) -> Result<()> {
        Film::stream(&mut self.0, 0..count, Destination::create(path, true)?, &Progress::default())
    }
}

fn film(scene: &str) -> Result<Film> {
    let scene = Scene::parse(scene, "benchmark")?;
    let order = RunningOrder::new(vec![scene.clone()], &scene.video)?;
    Shooting::new(order, Simulation::default(), Cache::default(), 0, &Progress::default()).map(Film)
}
