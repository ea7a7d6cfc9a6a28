//! C++'s `new` and `delete` for meshoptimizer. On the web there is no C++ library to supply them.

use std::alloc::{Layout, alloc, dealloc, handle_alloc_error};

/// Each block begins with its size, in a header that keeps the rest aligned for any type.
const HEADER: usize = 16;

fn layout(size: usize) -> Layout {
    Layout::from_size_align(size.saturating_add(HEADER), HEADER).expect("a mesh's size is limited")
}

#[unsafe(export_name = "_Znwm")]
extern "C" fn new(size: usize) -> *mut u8 {
    // SAFETY: the layout is never empty, and has room for the header.
    unsafe {
        let block = alloc(layout(size));
        if block.is_null() {
            handle_alloc_error(layout(size));
        }
        block.cast::<usize>().write(size);
        block.add(HEADER)
    }
}

#[unsafe(export_name = "_ZdlPv")]
unsafe extern "C" fn delete(contents: *mut u8) {
    if contents.is_null() {
        return;
    }
    // SAFETY: C++ deletes only what `new` returned, and only once.
    unsafe {
        let block = contents.sub(HEADER);
        dealloc(block, layout(block.cast::<usize>().read()));
    }
}
