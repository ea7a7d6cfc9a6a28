//! Shows pictures in Bevy's window.

use bevy::window::RawHandleWrapper;
use wgpu::{CurrentSurfaceTexture, TextureFormat};

use super::resources::size_of_texture;
use super::{Device, Outlet};

pub(in crate::viewer) struct Surface {
    surface: wgpu::Surface<'static>,
    settings: wgpu::SurfaceConfiguration,
    is_configured: bool,
    copier: wgpu::RenderPipeline,
}

impl Outlet for Surface {
    type Plan = RawHandleWrapper;

    /// Must be called on the main thread.
    fn open(window: &RawHandleWrapper, Device(easel): Device) -> Result<Self, String> {
        let gpu = &easel.gpu;
        // SAFETY: the renderer is a resource that Bevy keeps on the main thread.
        let surface = gpu.instance.create_surface(unsafe { window.get_handle() }).map_err(|error| error.to_string())?;
        let mut settings = surface.get_default_config(&gpu.adapter, 1, 1).ok_or("no way to draw in this window")?;
        let formats = surface.get_capabilities(&gpu.adapter).formats;
        let plain = [TextureFormat::Bgra8Unorm, TextureFormat::Rgba8Unorm].into_iter().find(|plain| formats.contains(plain));
        settings.format = plain.unwrap_or(settings.format);
        // The picture is sRGB already, and must not be converted again.
        let unconverted = settings.format.remove_srgb_suffix();
        settings.view_formats.extend(settings.format.is_srgb().then_some(unconverted));
        settings.present_mode = wgpu::PresentMode::AutoVsync;
        Ok(Self { surface, settings, is_configured: false, copier: easel.flat.copier(gpu, unconverted) })
    }

    fn finish(&mut self, device: Device, mut commands: wgpu::CommandEncoder) -> Result<(), String> {
        let Device(easel) = device;
        let target = self.next_picture(device)?;
        if let Some(target) = &target {
            let format = Some(self.settings.format.remove_srgb_suffix());
            let view = target.texture.create_view(&wgpu::TextureViewDescriptor { format, ..Default::default() });
            easel.canvas.copy_to(&mut commands, &view, &self.copier);
        }
        easel.gpu.queue.submit([commands.finish()]);
        if let Some(target) = target {
            target.present();
        }
        Ok(())
    }
}

impl Surface {
    /// `None` while the window is hidden or in the middle of being resized.
    fn next_picture(&mut self, Device(easel): Device) -> Result<Option<wgpu::SurfaceTexture>, String> {
        let [width, height] = size_of_texture(&easel.canvas.view);
        self.is_configured &= [self.settings.width, self.settings.height] == [width, height];
        (self.settings.width, self.settings.height) = (width, height);
        for _ in 0..2 {
            if !std::mem::replace(&mut self.is_configured, true) {
                self.surface.configure(&easel.gpu.device, &self.settings);
            }
            match self.surface.get_current_texture() {
                CurrentSurfaceTexture::Success(picture) | CurrentSurfaceTexture::Suboptimal(picture) => {
                    return Ok(Some(picture));
                }
                CurrentSurfaceTexture::Outdated => self.is_configured = false,
                CurrentSurfaceTexture::Timeout | CurrentSurfaceTexture::Occluded => break,
                CurrentSurfaceTexture::Lost | CurrentSurfaceTexture::Validation => {
                    return Err("the window's surface was lost".into());
                }
            }
        }
        Ok(None)
    }
}
