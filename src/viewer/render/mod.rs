//! Draws pages, for the window and for films alike. It is quick without a graphics card, and keeps to WebGL 2's limits.

mod body_mesh;
mod damage;
mod disk_mesh;
mod easel;
mod flat;
mod gpu;
#[cfg(not(target_arch = "wasm32"))]
#[path = "desktop.rs"]
mod platform;
#[cfg(target_arch = "wasm32")]
#[path = "web.rs"]
mod platform;
mod readback;
mod resources;
mod stage;
mod surface;
#[cfg(test)]
mod tests;

use egui::{ClippedPrimitive, Color32, TextureId, TexturesDelta};

use self::easel::Easel;
use self::gpu::{Failures, Fault, Gpu};
use self::platform::catching_panic;
pub(super) use self::readback::Readback;
pub(super) use self::surface::Surface;
use super::fonts;
use crate::error::Result;
use crate::picture::stage::Stage;

/// egui can paint this texture once a page has asked to keep the picture before it.
pub(super) const KEPT_PICTURE: TextureId = TextureId::User(0);

/// What a frame shows besides egui's shapes.
#[derive(Default)]
pub(super) struct Shown {
    pub background: Color32,
    pub stage: Option<Stage>,
    pub keeps_last_picture: bool,
}

/// One frame, ready to draw.
pub(super) struct Page {
    /// In pixels.
    pub size: [u32; 2],
    pub pixels_per_point: f32,
    pub shown: Shown,
    pub primitives: Vec<ClippedPrimitive>,
    pub textures: TexturesDelta,
    /// It has the whole font, which a new device needs.
    pub context: egui::Context,
    /// Whether another page follows at once.
    pub is_more_coming: bool,
}

/// Runs one egui frame, with every font that its text turns out to need.
pub(super) fn run_egui(
    context: &egui::Context,
    input: egui::RawInput,
    mut draw: impl FnMut(&mut egui::Ui) -> Shown,
) -> (egui::FullOutput, Shown) {
    let mut shown = Shown::default();
    let output = context.run_ui(egui::RawInput { max_texture_side: Some(4096), ..input }, |ui| {
        shown = draw(ui);
        fonts::load_for_painted_text(ui.ctx());
    });
    (output, shown)
}

impl Page {
    /// A frame that has no window.
    pub fn offscreen(
        context: &egui::Context,
        size: [u32; 2],
        pixels_per_point: f32,
        draw: impl FnMut(&mut egui::Ui) -> Shown,
    ) -> Self {
        let points = egui::vec2(size[0] as f32, size[1] as f32) / (pixels_per_point * context.zoom_factor());
        let screen_rect = Some(egui::Rect::from_min_size(egui::Pos2::ZERO, points));
        let mut input = egui::RawInput { screen_rect, ..Default::default() };
        input.viewports.entry(input.viewport_id).or_default().native_pixels_per_point = Some(pixels_per_point);
        let (output, shown) = run_egui(context, input, draw);
        let pixels_per_point = output.pixels_per_point;
        let primitives = context.tessellate(output.shapes, pixels_per_point);
        Self {
            size,
            pixels_per_point,
            shown,
            primitives,
            textures: output.textures_delta,
            context: context.clone(),
            is_more_coming: true,
        }
    }
}

/// Where finished pictures go: to a window, or back to the program.
pub(super) trait Outlet: Sized {
    /// What it takes to make one on any device.
    type Plan;

    fn open(plan: &Self::Plan, gpu: &Gpu) -> Result<Self, String>;

    /// In which it wants pictures drawn.
    fn format(&self) -> wgpu::TextureFormat;

    /// Submits the commands, and passes on the picture that they draw. It may hold that back if more is coming at once.
    fn finish(&mut self, easel: &Easel, commands: wgpu::CommandEncoder, is_more_coming: bool) -> Result<(), String>;
}

/// How a piece of work on the device ended.
pub(super) enum Attempt<T> {
    Done(T),
    /// The device failed and was replaced, so whatever was on its way must be drawn again. This is the news of it.
    Restarted(String),
}

pub(super) struct Renderer<O: Outlet> {
    plan: O::Plan,
    /// Absent only while the device is being replaced, or if that failed.
    working: Option<(O, Easel)>,
    failures: Failures,
}

impl<O: Outlet> Renderer<O> {
    /// On the best device that works, with a remark if that is not the one preferred.
    pub fn new(plan: O::Plan) -> Result<(Self, Option<String>)> {
        let mut renderer = Self { plan, working: None, failures: Failures::default() };
        let remark = renderer.open()?;
        Ok((renderer, remark))
    }

    fn open(&mut self) -> Result<Option<String>> {
        let (working, remark) = gpu::open_best(&self.failures, |gpu| {
            let outlet = O::open(&self.plan, &gpu)?;
            let easel = Easel::new(gpu, outlet.format());
            easel.gpu.fault().map_or(Ok((outlet, easel)), |fault| Err(fault.to_string()))
        })?;
        self.working = Some(working);
        Ok(remark)
    }

    pub fn draw(&mut self, page: Page) -> Result<Attempt<()>> {
        self.attempt(|outlet, easel| {
            let mut commands = easel.gpu.device.create_command_encoder(&Default::default());
            let is_more_coming = page.is_more_coming;
            easel.draw(&mut commands, page);
            outlet.finish(easel, commands, is_more_coming)
        })
    }

    fn attempt<T>(&mut self, work: impl FnOnce(&mut O, &mut Easel) -> Result<T, String>) -> Result<Attempt<T>> {
        let Some((outlet, easel)) = &mut self.working else { return Err(self.failures.final_error()) };
        // wgpu panics if the device is lost at certain moments.
        let outcome = catching_panic(|| work(outlet, easel)).flatten();
        let fault = match (easel.gpu.fault(), outcome) {
            (None, Ok(done)) => return Ok(Attempt::Done(done)),
            (Some(fault), _) => fault,
            (None, Err(cause)) => Fault::Error(cause),
        };
        let news = format!("The {fault}, and drawing was started afresh. The scene is as it was.");
        let may_retry = self.failures.record(&easel.gpu, fault);
        // DirectX 12 cannot open a card again while its lost device is alive.
        catching_panic(|| self.working = None).ok();
        match may_retry.then(|| self.open()) {
            Some(Ok(Some(remark))) => Ok(Attempt::Restarted(format!("{news} {remark}"))),
            Some(Ok(None)) => Ok(Attempt::Restarted(news)),
            Some(Err(_)) | None => Err(self.failures.final_error()),
        }
    }
}
