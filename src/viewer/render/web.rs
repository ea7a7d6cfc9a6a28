//! The device and the surface in a browser. The page has one canvas, and so has a worker that films.

use std::task::{Context, Poll, Waker};

use wasm_bindgen::prelude::{JsCast, JsValue, wasm_bindgen};
use wgpu::SurfaceTarget;
use wgpu::rwh::{DisplayHandle, HandleError, HasDisplayHandle};

use crate::error::Error;

#[wasm_bindgen(raw_module = "./canvas.js")]
extern "C" {
    #[wasm_bindgen(js_name = canvasInUse)]
    fn canvas_in_use() -> JsValue;
}

/// Stands for that canvas.
pub(super) type Window = ();

/// wgpu makes no surface without a display.
#[derive(Debug)]
struct Browser;

impl HasDisplayHandle for Browser {
    fn display_handle(&self) -> Result<DisplayHandle<'_>, HandleError> {
        Ok(DisplayHandle::web())
    }
}

/// WebGL's device belongs to a canvas.
pub(super) fn adapters() -> Vec<(wgpu::Instance, wgpu::Adapter)> {
    let mut descriptor = wgpu::InstanceDescriptor::new_with_display_handle(Box::new(Browser));
    descriptor.flags = wgpu::InstanceFlags::empty();
    // WebGL never lets a script wait for a fence. Reading a picture back waits by itself.
    descriptor.backend_options.gl.fence_behavior = wgpu::GlFenceBehavior::AutoFinish;
    let instance = wgpu::Instance::new(descriptor);
    let Ok(surface) = surface_of(&(), &instance) else { return Vec::new() };
    let options = wgpu::RequestAdapterOptions { compatible_surface: Some(&surface), ..Default::default() };
    block_on(instance.request_adapter(&options)).into_iter().map(|adapter| (instance.clone(), adapter)).collect()
}

pub(super) fn surface_of((): &Window, instance: &wgpu::Instance) -> Result<wgpu::Surface<'static>, String> {
    let target = match canvas_in_use().dyn_into() {
        Ok(on_the_page) => SurfaceTarget::Canvas(on_the_page),
        Err(in_a_worker) => SurfaceTarget::OffscreenCanvas(in_a_worker.unchecked_into()),
    };
    instance.create_surface(target).map_err(|error| error.to_string())
}

/// With WebGL, wgpu's answers are ready at once.
pub(super) fn block_on<T>(answer: impl Future<Output = T>) -> T {
    match std::pin::pin!(answer).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(answer) => answer,
        Poll::Pending => unreachable!("only WebGPU answers later"),
    }
}

/// A panic cannot be caught here. It stops the program, and the page's script reports it.
pub(super) fn catching_panic<T>(step: impl FnOnce() -> T) -> Result<T, String> {
    Ok(step())
}

/// `failures` says what went wrong with the device, if there was one.
pub(super) fn without_a_device(failures: &[String]) -> Error {
    let cause = failures.first().map_or("the browser offers none", String::as_str);
    Error::Failed(format!("WebGL 2 could not be used ({cause}). Try another browser, or the desktop program"))
}
