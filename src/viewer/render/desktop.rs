//! Devices and surfaces on the desktop.

pub(super) use bevy::tasks::block_on;
pub(super) use bevy::window::RawHandleWrapper as Window;
use wgpu::Backends;

use crate::error::Error;
pub(super) use crate::viewer::prerequisites::catching_panic;

/// Each back end has an instance of its own, so that one which panics costs only itself.
pub(super) fn adapters() -> Vec<(wgpu::Instance, wgpu::Adapter)> {
    let of_backend = |backends: Backends| {
        let mut descriptor = wgpu::InstanceDescriptor::new_without_display_handle_from_env();
        descriptor.backends = backends;
        // Nothing is drawn indirectly, and the check would build compute pipelines.
        descriptor.flags.remove(wgpu::InstanceFlags::VALIDATION_INDIRECT_CALL);
        let instance = wgpu::Instance::new(descriptor);
        let adapters = block_on(instance.enumerate_adapters(backends));
        adapters.into_iter().map(|adapter| (instance.clone(), adapter)).collect::<Vec<_>>()
    };
    let backends = [Backends::VULKAN, Backends::METAL, Backends::DX12];
    backends.into_iter().flat_map(|backends| catching_panic(|| of_backend(backends)).unwrap_or_default()).collect()
}

/// Must be called on the main thread.
pub(super) fn surface_of(window: &Window, instance: &wgpu::Instance) -> Result<wgpu::Surface<'static>, String> {
    // SAFETY: the renderer is a resource that Bevy keeps on the main thread.
    instance.create_surface(unsafe { window.get_handle() }).map_err(|error| error.to_string())
}

/// `failures` says what went wrong with each device that was tried.
pub(super) fn without_a_device(failures: &[String]) -> Error {
    let tried = if failures.is_empty() { "Vulkan, Metal or DirectX 12".into() } else { failures.join("; ") };
    Error::Failed(format!(
        "no usable graphics driver was found ({tried}). Install your graphics card's driver; on Debian or Ubuntu, \
         `apt install mesa-vulkan-drivers libvulkan1` works even without a card. Every command but `export` works without one"
    ))
}
