//! The `diskfall` program.

#![cfg_attr(feature = "viewer", windows_subsystem = "windows")]

fn main() -> std::process::ExitCode {
    // Without a desktop session, Mesa's device chooser prints errors about Wayland that mean nothing here.
    if cfg!(target_os = "linux") && std::env::var_os("XDG_RUNTIME_DIR").is_none() {
        // SAFETY: no other thread has started yet.
        unsafe { std::env::set_var("NODEVICE_SELECT", "1") };
    }
    diskfall::run_command_line()
}
