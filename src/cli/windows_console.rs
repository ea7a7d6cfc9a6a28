//! On Windows the program has no console of its own, so that a double click opens none.

use std::ffi::c_void;
use std::os::windows::io::AsRawHandle;

const PARENT_PROCESS: u32 = u32::MAX;
/// Input, output and errors.
const STANDARD_HANDLES: [u32; 3] = [-10_i32 as u32, -11_i32 as u32, -12_i32 as u32];
const ERROR_ICON: u32 = 0x10;

#[link(name = "kernel32")]
unsafe extern "system" {
    safe fn AttachConsole(process: u32) -> i32;
    safe fn GetStdHandle(which: u32) -> *mut c_void;
    fn SetStdHandle(which: u32, handle: *mut c_void) -> i32;
}

#[link(name = "user32")]
unsafe extern "system" {
    fn MessageBoxW(owner: *mut c_void, text: *const u16, title: *const u16, style: u32) -> i32;
}

/// Prints to the terminal that started the program, if one did. Redirections stay as they are.
pub(super) fn attach() {
    let redirected = STANDARD_HANDLES.map(|which| (which, GetStdHandle(which)));
    AttachConsole(PARENT_PROCESS);
    for (which, handle) in redirected.into_iter().filter(|(_, handle)| !handle.is_null() && *handle as isize != -1) {
        // SAFETY: the handle is the one that this process was started with.
        unsafe { SetStdHandle(which, handle) };
    }
}

/// Shows an error in a box if there is nowhere to print it.
pub(super) fn show_if_unprinted(message: &str) {
    if std::io::stderr().as_raw_handle().is_null() {
        let [text, title] = [message, "diskfall"].map(|text| text.encode_utf16().chain([0]).collect::<Vec<_>>());
        // SAFETY: both strings end in a zero, and outlive the call.
        unsafe { MessageBoxW(std::ptr::null_mut(), text.as_ptr(), title.as_ptr(), ERROR_ICON) };
    }
}
