//! Checks, before Bevy starts, for what it would otherwise panic over.

use crate::error::{Error, Result};

const WITHOUT_A_WINDOW: &str = "`diskfall export -o fall.mp4` makes a video without a window";

pub(super) fn require_graphics() -> Result<()> {
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let options =
        wgpu::RequestAdapterOptions { power_preference: wgpu::PowerPreference::HighPerformance, ..Default::default() };
    bevy::tasks::block_on(instance.request_adapter(&options)).map(drop).map_err(|_| {
        Error::Failed(
            "no usable graphics driver was found (Vulkan, Metal or DirectX 12). Install your graphics card's driver; on Debian or Ubuntu, \
             `apt install mesa-vulkan-drivers libvulkan1` works even without a card. Every command but `export` works without one"
                .into(),
        )
    })
}

pub(super) fn require_display() -> Result<()> {
    if !cfg!(all(unix, not(target_vendor = "apple"))) {
        return Ok(());
    }
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let libraries: &[(&str, &str)] = if is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET") {
        &[("libwayland-client.so.0", "libwayland-client0"), ("libxkbcommon.so.0", "libxkbcommon0")]
    } else if is_set("DISPLAY") {
        &[
            ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0"),
            ("libX11-xcb.so.1", "libx11-xcb1"),
            ("libXcursor.so.1", "libxcursor1"),
            ("libXi.so.6", "libxi6"),
        ]
    } else {
        return Err(Error::Failed(format!(
            "there is no display (DISPLAY and WAYLAND_DISPLAY are unset). Run it from a desktop; {WITHOUT_A_WINDOW}"
        )));
    };
    // SAFETY: these are the system libraries that the window is about to load in the same way.
    let missing = libraries
        .iter()
        .find(|(library, _)| unsafe { libloading::Library::new(library) }.map(std::mem::forget).is_err());
    missing.map_or(Ok(()), |(library, package)| {
        Err(Error::Failed(format!(
            "the window needs the library {library}; on Debian or Ubuntu, run `apt install {package}`"
        )))
    })
}

/// Runs the step in which Bevy connects to the display, and turns its panic into an error.
pub(super) fn connecting_to_display<T>(connect: impl FnOnce() -> T) -> Result<T> {
    let hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(|_| ()));
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(connect));
    std::panic::set_hook(hook);
    outcome.map_err(|_| Error::Failed(format!("cannot connect to the display. Check that DISPLAY or WAYLAND_DISPLAY names a running one; {WITHOUT_A_WINDOW}")))
}
