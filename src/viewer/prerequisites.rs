//! Checks, before Bevy starts, for what it would otherwise panic over.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use crate::error::{Error, Result};

const WITHOUT_A_WINDOW: &str = "`diskfall export -o fall.mp4` makes a video without a window";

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
    catching_panic(connect).map_err(|cause| {
        Error::Failed(if cause.contains("event loop") {
            format!("cannot connect to the display. Check that DISPLAY or WAYLAND_DISPLAY names a running one; {WITHOUT_A_WINDOW}")
        } else {
            format!("the window could not be opened: {cause}; {WITHOUT_A_WINDOW}")
        })
    })
}

/// Runs a step that reports failure by panicking. The panic's message is returned, and not printed.
pub(super) fn catching_panic<T>(step: impl FnOnce() -> T) -> Result<T, String> {
    static QUIET_HOOK: Once = Once::new();
    thread_local!(static IS_CATCHING: Cell<bool> = const { Cell::new(false) });
    QUIET_HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_CATCHING.get() {
                usual(info);
            }
        }));
    });
    let was_catching = IS_CATCHING.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(step));
    IS_CATCHING.set(was_catching);
    outcome.map_err(|payload| match payload.downcast::<String>() {
        Ok(message) => *message,
        Err(payload) => payload.downcast_ref::<&str>().unwrap_or(&"an unknown error").to_string(),
    })
}
