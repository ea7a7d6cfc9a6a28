//! Shows pictures in Bevy's window, or on the web page's canvas.

use wgpu::{CurrentSurfaceTexture, TextureFormat, TextureUsages};

use super::platform::{Window, surface_of};
use super::resources::{COLOUR, extent, size_of_texture};
use super::{Easel, Gpu, Outlet};

pub(in crate::viewer) struct Surface {
    /// It is drawn, or being drawn, and has yet to be shown.
    waiting: Option<wgpu::SurfaceTexture>,
    surface: wgpu::Surface<'static>,
    settings: wgpu::SurfaceConfiguration,
    is_configured: bool,
    /// For a surface that cannot be copied to, as in WebGL 2.
    copier: Option<wgpu::RenderPipeline>,
    is_software: bool,
}

impl Outlet for Surface {
    type Plan = Window;

    /// Must be called on the main thread.
    fn open(window: &Window, gpu: &Gpu) -> Result<Self, String> {
        let surface = surface_of(window, &gpu.instance)?;
        let mut settings = surface.get_default_config(&gpu.adapter, 1, 1).ok_or("no way to draw in this window")?;
        let offered = surface.get_capabilities(&gpu.adapter);
        let plain = [TextureFormat::Bgra8Unorm, COLOUR].into_iter().find(|plain| offered.formats.contains(plain));
        settings.format = plain.unwrap_or(settings.format);
        if plain.is_some() {
            settings.usage |= offered.usages & TextureUsages::COPY_DST;
        }
        // The picture is sRGB already, and must not be converted again.
        settings.view_formats.extend(settings.format.is_srgb().then(|| settings.format.remove_srgb_suffix()));
        settings.present_mode = wgpu::PresentMode::AutoVsync;
        let is_software = gpu.adapter.get_info().device_type == wgpu::DeviceType::Cpu;
        Ok(Self { waiting: None, surface, settings, is_configured: false, copier: None, is_software })
    }

    fn format(&self) -> TextureFormat {
        if self.takes_copies() { self.settings.format } else { COLOUR }
    }

    fn finish(
        &mut self,
        easel: &Easel,
        mut commands: wgpu::CommandEncoder,
        is_more_coming: bool,
    ) -> Result<(), String> {
        self.present();
        self.waiting = self.next_picture(easel)?;
        if let Some(target) = self.waiting.as_ref().map(|waiting| waiting.texture.clone()) {
            self.copy(easel, &mut commands, &target);
        }
        easel.gpu.queue.submit([commands.finish()]);
        // A software driver makes its caller wait until the picture is drawn. The next frame is laid out meanwhile.
        if !(self.is_software && is_more_coming) {
            self.present();
        }
        Ok(())
    }
}

impl Surface {
    fn present(&mut self) {
        if let Some(picture) = self.waiting.take() {
            picture.present();
        }
    }

    fn takes_copies(&self) -> bool {
        self.settings.usage.contains(TextureUsages::COPY_DST)
    }

    fn copy(&mut self, easel: &Easel, commands: &mut wgpu::CommandEncoder, target: &wgpu::Texture) {
        let canvas = &easel.canvas;
        if self.takes_copies() {
            let size = extent(size_of_texture(&canvas.view));
            return commands.copy_texture_to_texture(
                canvas.view.texture().as_image_copy(),
                target.as_image_copy(),
                size,
            );
        }
        let format = self.settings.format.remove_srgb_suffix();
        let view = target.create_view(&wgpu::TextureViewDescriptor { format: Some(format), ..Default::default() });
        canvas.copy_to(commands, &view, self.copier.get_or_insert_with(|| easel.flat.copier(&easel.gpu, format)));
    }

    /// `None` while the window is hidden or in the middle of being resized.
    fn next_picture(&mut self, easel: &Easel) -> Result<Option<wgpu::SurfaceTexture>, String> {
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
