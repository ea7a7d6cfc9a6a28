//! A Bevy app without a window, whose frames are read back as soon as they are rendered.

use std::io::Write;

use bevy::asset::RenderAssetUsages;
use bevy::camera::{ImageRenderTarget, RenderTarget};
use bevy::prelude::*;
use bevy::render::RenderApp;
use bevy::render::render_asset::RenderAssets;
use bevy::render::render_resource::{
    Buffer, BufferDescriptor, BufferUsages, Extent3d, MapMode, PipelineCache, PollType, TexelCopyBufferInfo,
    TexelCopyBufferLayout, TextureDimension, TextureFormat, TextureUsages,
};
use bevy::render::renderer::{RenderDevice, RenderQueue};
use bevy::render::texture::GpuImage;
use bevy::window::ExitCondition;
use bevy::winit::WinitPlugin;

use super::graphics::{self, Trouble};
use super::{prerequisites, world};
use crate::error::{Error, Result};
use crate::export::video::Frame;

pub(super) struct Capture {
    pub app: App,
    image: Handle<Image>,
    size: Extent3d,
    buffer: Buffer,
}

impl Capture {
    pub fn new((width, height): (u32, u32), pixels_per_point: f32) -> Result<Self> {
        let (device, remark) = graphics::open_device()?;
        remark.into_iter().for_each(say);
        let mut app = App::new();
        let no_window = WindowPlugin { primary_window: None, exit_condition: ExitCondition::DontExit, ..default() };
        app.add_plugins((world::engine(no_window, device).disable::<WinitPlugin>(), world::plugin));
        while app.plugins_state() == bevy::app::PluginsState::Adding {
            bevy::tasks::tick_global_task_pools_on_main_thread();
        }
        app.finish();
        app.cleanup();

        let (size, device) =
            (Extent3d { width, height, depth_or_array_layers: 1 }, app.world().resource::<RenderDevice>());
        let length = buffer_length(size);
        if width.max(height) > device.limits().max_texture_dimension_2d || length > device.limits().max_buffer_size {
            return Err(Error::Failed(format!(
                "this graphics driver cannot render {width}x{height} pixels; choose a smaller size"
            )));
        }
        let buffer = readable_buffer(device, size);
        let mut image =
            Image::new_uninit(size, TextureDimension::D2, TextureFormat::Rgba8UnormSrgb, RenderAssetUsages::default());
        image.texture_descriptor.usage |= TextureUsages::RENDER_ATTACHMENT | TextureUsages::COPY_SRC;
        let image = app.world_mut().resource_mut::<Assets<Image>>().add(image);
        world::spawn_camera(
            app.world_mut(),
            RenderTarget::Image(ImageRenderTarget { handle: image.clone(), scale_factor: pixels_per_point }),
        );
        Ok(Self { app, image, size, buffer })
    }

    /// Runs one update and waits until it has been rendered.
    pub fn render(&mut self) -> Result<()> {
        self.update().and_then(|()| self.await_shaders()).or_else(|error| self.recover(error))
    }

    /// Bevy loads shaders on other threads, and meanwhile leaves out whatever needs them. A busy machine can take many
    /// updates over that.
    fn await_shaders(&mut self) -> Result<()> {
        const MOST_UPDATES: usize = 300;
        for _ in 0..MOST_UPDATES {
            let renderer = self.app.get_sub_app(RenderApp);
            let pipelines = renderer.and_then(|renderer| renderer.world().get_resource::<PipelineCache>());
            if pipelines.is_none_or(|pipelines| pipelines.waiting_pipelines().next().is_none()) {
                return Ok(());
            }
            std::thread::sleep(std::time::Duration::from_millis(10));
            self.update()?;
        }
        Err(failed("its shaders did not load"))
    }

    /// The frame that the last update rendered. Nothing is queued, so it cannot be an earlier one.
    pub fn read(&mut self) -> Result<Frame> {
        self.copy_frame().or_else(|error| self.recover(error).and_then(|()| self.copy_frame()))
    }

    /// Fails if the device did, since the picture is then not whole.
    fn update(&mut self) -> Result<()> {
        self.app.update();
        let trouble = self.app.world().resource::<Trouble>();
        if trouble.recovery.is_some() || trouble.fatal.is_some() {
            return Err(failed("the driver reported an error"));
        }
        self.wait()
    }

    /// Renders the same frame on a new device. If the device was not at fault, `error` stands.
    fn recover(&mut self, error: Error) -> Result<()> {
        let mut news = None;
        let mut sound_updates = 0;
        while sound_updates < graphics::UPDATES_TO_RECOVER {
            self.app.update();
            let mut trouble = self.app.world_mut().resource_mut::<Trouble>();
            if let Some(fatal) = trouble.fatal.take() {
                return Err(fatal);
            }
            sound_updates = if trouble.recovery.is_some() { 0 } else { sound_updates + 1 };
            news = trouble.recovery.take().or(news);
        }
        say(news.ok_or(error)?);
        self.buffer = readable_buffer(self.app.world().resource::<RenderDevice>(), self.size);
        self.wait().and_then(|()| self.await_shaders())
    }

    fn copy_frame(&self) -> Result<Frame> {
        let renderer = self.app.get_sub_app(RenderApp).ok_or_else(|| failed("the renderer did not start"))?.world();
        let image = renderer
            .resource::<RenderAssets<GpuImage>>()
            .get(&self.image)
            .ok_or_else(|| failed("the picture was never made"))?;
        let mut commands = renderer.resource::<RenderDevice>().create_command_encoder(&default());
        let layout = TexelCopyBufferLayout { bytes_per_row: Some(padded_row(self.size.width)), ..default() };
        commands.copy_texture_to_buffer(
            image.texture.as_image_copy(),
            TexelCopyBufferInfo { buffer: &self.buffer, layout },
            self.size,
        );
        renderer.resource::<RenderQueue>().submit([commands.finish()]);
        let (report, mapped) = std::sync::mpsc::channel();
        self.buffer.slice(..).map_async(MapMode::Read, move |outcome| drop(report.send(outcome)));
        self.wait()?;
        mapped.recv().map_err(failed)?.map_err(failed)?;
        let row = 4 * self.size.width as usize;
        let mut frame = Frame::with_capacity(row * self.size.height as usize);
        self.buffer
            .slice(..)
            .get_mapped_range()
            .chunks(padded_row(self.size.width) as usize)
            .for_each(|padded| frame.extend_from_slice(&padded[..row]));
        self.buffer.unmap();
        Ok(frame)
    }

    fn wait(&self) -> Result<()> {
        let device = self.app.world().resource::<RenderDevice>();
        // wgpu panics if the device is lost meanwhile.
        let polled = prerequisites::catching_panic(|| device.poll(PollType::wait_indefinitely()));
        polled.map_err(failed)?.map(drop).map_err(failed)
    }
}

fn say(remark: String) {
    // There is nowhere left to report a failure to.
    writeln!(std::io::stderr(), "{remark}").ok();
}

fn readable_buffer(device: &RenderDevice, size: Extent3d) -> Buffer {
    device.create_buffer(&BufferDescriptor {
        label: None,
        size: buffer_length(size),
        usage: BufferUsages::MAP_READ | BufferUsages::COPY_DST,
        mapped_at_creation: false,
    })
}

fn buffer_length(size: Extent3d) -> u64 {
    u64::from(padded_row(size.width)) * u64::from(size.height)
}

fn padded_row(width: u32) -> u32 {
    RenderDevice::align_copy_bytes_per_row(4 * width as usize) as u32
}

fn failed(cause: impl std::fmt::Display) -> Error {
    Error::Failed(format!("rendering failed: {cause}; try a smaller size"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::Scene;
    use crate::viewer::panels;
    use crate::viewer::session::{Session, Start};

    const WIDTH: u32 = 480;

    #[derive(Resource)]
    struct Paused(Session);

    fn draw(world: &mut World) {
        world.resource_scope(|world, mut paused: Mut<Paused>| {
            world::draw_frame(world, |ui| panels::show(ui, &mut paused.0));
        });
    }

    #[track_caller]
    fn assert_same_picture(now: &Frame, before: &Frame) {
        let pixels = now.chunks(4).zip(before.chunks(4)).zip(0..);
        let changed: Vec<_> =
            pixels.filter(|((now, before), _)| now != before).map(|(_, k)| [k % WIDTH, k / WIDTH]).collect();
        assert!(changed.is_empty(), "{} pixels differ, from {:?} to {:?}", changed.len(), changed[0], changed.last());
    }

    /// It has run, but shown nothing yet.
    fn paused_window() -> Capture {
        let mut session = Session::without_worker(Start::standalone(Scene::default()));
        (session.clock.playing, session.hidden) = (false, true);
        let mut capture = Capture::new((WIDTH, 320), 0.5).unwrap();
        capture.app.insert_resource(Paused(session)).add_systems(Update, draw.in_set(world::Step::Draw));
        capture.render().unwrap();
        capture.app.world_mut().resource_mut::<Paused>().0.hidden = false;
        capture
    }

    fn lose_device(capture: &Capture) {
        let device = capture.app.world().resource::<RenderDevice>();
        device.wgpu_device().destroy();
        device.poll(PollType::wait_indefinitely()).ok();
    }

    #[test]
    fn a_lost_device_is_replaced_and_draws_the_very_same_picture() {
        let mut capture = paused_window();
        for _ in 0..graphics::UPDATES_TO_RECOVER {
            capture.render().unwrap();
        }
        let before = capture.read().unwrap();
        assert!(before.chunks(4).collect::<std::collections::HashSet<_>>().len() > 100);

        for is_lost_before_rendering in [true, false] {
            lose_device(&capture);
            if is_lost_before_rendering {
                capture.render().unwrap();
            }
            assert_same_picture(&capture.read().unwrap(), &before);
        }

        // In mid-frame, where a window finds out.
        let lose = |device: Res<RenderDevice>| device.wgpu_device().destroy();
        let lose_once = lose.run_if(run_once).in_set(bevy::render::RenderSystems::PrepareViews);
        capture.app.sub_app_mut(RenderApp).add_systems(bevy::render::Render, lose_once);
        capture.render().unwrap();
        assert_same_picture(&capture.read().unwrap(), &before);

        // In the very frame that makes the meshes and the materials, and fills the font's texture.
        let mut capture = paused_window();
        lose_device(&capture);
        capture.render().unwrap();
        assert_same_picture(&capture.read().unwrap(), &before);
    }
}
