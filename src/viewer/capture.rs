//! A Bevy app without a window, whose frames are read back as soon as they are rendered.

use bevy::asset::RenderAssetUsages;
use bevy::camera::{ImageRenderTarget, RenderTarget};
use bevy::prelude::*;
use bevy::render::RenderApp;
use bevy::render::render_asset::RenderAssets;
use bevy::render::render_resource::{
    Buffer, BufferDescriptor, BufferUsages, Extent3d, MapMode, PollType, TexelCopyBufferInfo, TexelCopyBufferLayout,
    TextureDimension, TextureFormat, TextureUsages,
};
use bevy::render::renderer::{RenderDevice, RenderQueue};
use bevy::render::texture::GpuImage;
use bevy::window::ExitCondition;
use bevy::winit::WinitPlugin;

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
        prerequisites::require_graphics()?;
        let mut app = App::new();
        let no_window = WindowPlugin { primary_window: None, exit_condition: ExitCondition::DontExit, ..default() };
        app.add_plugins((world::engine(no_window).disable::<WinitPlugin>(), world::plugin));
        while app.plugins_state() == bevy::app::PluginsState::Adding {
            bevy::tasks::tick_global_task_pools_on_main_thread();
        }
        app.finish();
        app.cleanup();

        let (size, device) =
            (Extent3d { width, height, depth_or_array_layers: 1 }, app.world().resource::<RenderDevice>());
        let length = u64::from(padded_row(width)) * u64::from(height);
        if width.max(height) > device.limits().max_texture_dimension_2d || length > device.limits().max_buffer_size {
            return Err(Error::Failed(format!(
                "this graphics driver cannot render {width}x{height} pixels; choose a smaller size"
            )));
        }
        let buffer = device.create_buffer(&BufferDescriptor {
            label: None,
            size: length,
            usage: BufferUsages::MAP_READ | BufferUsages::COPY_DST,
            mapped_at_creation: false,
        });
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
        self.app.update();
        if self.app.should_exit().is_some() {
            return Err(failed("the driver reported an error"));
        }
        self.wait()
    }

    /// The frame that the last update rendered. Nothing is queued, so it cannot be an earlier one.
    pub fn read(&self) -> Result<Frame> {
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
        self.app.world().resource::<RenderDevice>().poll(PollType::wait_indefinitely()).map(drop).map_err(failed)
    }
}

fn padded_row(width: u32) -> u32 {
    RenderDevice::align_copy_bytes_per_row(4 * width as usize) as u32
}

fn failed(cause: impl std::fmt::Display) -> Error {
    Error::Failed(format!("rendering failed: {cause}; try a smaller size"))
}
