//! Finding a graphics device that works, and another when that one is lost.

use std::time::{Duration, Instant};

use bevy::prelude::*;
use bevy::render::error_handler::{ErrorType, RenderError, RenderErrorHandler, RenderErrorPolicy};
use bevy::render::render_resource::SpecializedRenderPipelines;
use bevy::render::renderer::{RenderDevice, RenderQueue, initialize_renderer};
use bevy::render::settings::{RenderResources, WgpuSettings};
use bevy::render::{GpuResourceAppExt, Render, RenderApp, RenderSystems};
use bevy::tasks::block_on;
use bevy::window::RequestRedraw;
use bevy::winit::{EventLoopProxyWrapper, WinitUserEvent};
use bevy_egui::render::EguiPipeline;
use bevy_egui::render::systems::{EguiRenderData, EguiTransforms};
use wgpu::{Backend, Backends, DeviceType, PowerPreference};

use super::prerequisites::catching_panic;
use crate::error::{Error, Result};

/// Updates from a failure to a whole picture: the new device, its resources, the meshes and the pipelines.
pub(super) const UPDATES_TO_RECOVER: usize = 6;
/// A fault that comes back this often would only make the picture flash.
const MOST_FAILURES: usize = 6;
const FAILURES_COUNT_FOR: Duration = Duration::from_secs(60);

/// One graphics card, or software renderer, by way of one back end.
#[derive(Clone, Debug, PartialEq)]
struct Candidate {
    backend: Backend,
    name: String,
    kind: DeviceType,
}

impl std::fmt::Display for Candidate {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{} through {:?}", self.name, self.backend)
    }
}

/// The best device that can be made, with a remark if it is not the one preferred.
pub(super) fn open_device() -> Result<(RenderResources, Option<String>)> {
    let settings = WgpuSettings::default();
    let mut candidates = candidates();
    let preferred = settings.backends.unwrap_or(Backends::all());
    sort(&mut candidates, preferred, settings.power_preference);
    first_that_works(&candidates, preferred, |candidate| {
        let backends = Backends::from(candidate.backend);
        let settings =
            WgpuSettings { backends: Some(backends), adapter_name: Some(candidate.name.clone()), ..settings.clone() };
        catching_panic(|| block_on(initialize_renderer(backends, None, &settings)))
    })
}

fn candidates() -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for backends in [Backends::VULKAN, Backends::METAL, Backends::DX12] {
        let adapters = catching_panic(|| {
            let descriptor = wgpu::InstanceDescriptor::new_without_display_handle_from_env();
            block_on(
                wgpu::Instance::new(wgpu::InstanceDescriptor { backends, ..descriptor }).enumerate_adapters(backends),
            )
        });
        for adapter in adapters.unwrap_or_default() {
            let info = adapter.get_info();
            candidates.push(Candidate { backend: info.backend, name: info.name, kind: info.device_type });
        }
    }
    candidates
}

/// The back ends that were asked for come first, and software comes after every card.
fn sort(candidates: &mut [Candidate], preferred: Backends, power: PowerPreference) {
    let best = if power == PowerPreference::LowPower { DeviceType::IntegratedGpu } else { DeviceType::DiscreteGpu };
    candidates.sort_by_key(|candidate| {
        (!preferred.contains(candidate.backend.into()), candidate.kind == DeviceType::Cpu, candidate.kind != best)
    });
}

fn first_that_works<T>(
    candidates: &[Candidate],
    preferred: Backends,
    mut open: impl FnMut(&Candidate) -> Result<T, String>,
) -> Result<(T, Option<String>)> {
    let mut failures = Vec::new();
    for candidate in candidates {
        match open(candidate) {
            Ok(device) => {
                let is_second_best = !failures.is_empty() || !preferred.contains(candidate.backend.into());
                let remark =
                    format!("The preferred graphics driver could not be used, so this is drawn by {candidate}.");
                return Ok((device, is_second_best.then_some(remark)));
            }
            Err(cause) => {
                let cause = cause.trim_start_matches("called `Result::unwrap()` on an `Err` value: ");
                failures.push(format!("{candidate} failed with {cause}"));
            }
        }
    }
    let tried = if failures.is_empty() { "Vulkan, Metal or DirectX 12".into() } else { failures.join("; ") };
    Err(Error::Failed(format!(
        "no usable graphics driver was found ({tried}). Install your graphics card's driver; on Debian or Ubuntu, \
         `apt install mesa-vulkan-drivers libvulkan1` works even without a card. Every command but `export` works without one"
    )))
}

/// What has gone wrong with the device.
#[derive(Resource, Default)]
pub(super) struct Trouble {
    recent_failures: Vec<Instant>,
    /// Set when a new device has been opened, for whoever tells the user to take.
    pub recovery: Option<String>,
    /// Set when nothing more will be drawn.
    pub fatal: Option<Error>,
}

/// A paused window would otherwise never run the frame in which a loss is dealt with.
#[derive(Resource)]
struct AskForFrame(Box<dyn Fn() + Send + Sync>);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Trouble>().insert_resource(RenderErrorHandler(recover));
    // Bevy remakes its own resources for a new device, and bevy_egui does not.
    app.sub_app_mut(RenderApp)
        .init_gpu_resource::<EguiPipeline>()
        .init_gpu_resource::<SpecializedRenderPipelines<EguiPipeline>>()
        .init_gpu_resource::<EguiTransforms>()
        .init_gpu_resource::<EguiRenderData>();
    let window = app.world().get_resource::<EventLoopProxyWrapper>().map(|proxy| (**proxy).clone());
    let wake_window = move || {
        if let Some(window) = &window {
            // It may have closed already.
            window.send_event(WinitUserEvent::WakeUp).ok();
        }
    };
    app.sub_app_mut(RenderApp).insert_resource(AskForFrame(Box::new(wake_window)));
    // Bevy looks for a loss only between frames. One in mid-frame would make its next write to a buffer panic.
    for step in
        [RenderSystems::PrepareAssets, RenderSystems::PrepareMeshes, RenderSystems::Prepare, RenderSystems::Render]
    {
        app.sub_app_mut(RenderApp).configure_sets(Render, step.run_if(is_device_sound));
    }
}

/// Bevy gives a new device only what the old one had, which leaves out whatever was made while there was none.
pub(super) fn upload_to_new_devices<A: Asset>(app: &mut App) {
    let mark_as_changed = |mut assets: ResMut<Assets<A>>| assets.iter_mut().for_each(drop);
    app.add_systems(PreUpdate, mark_as_changed.run_if(resource_exists_and_changed::<RenderDevice>));
}

/// wgpu cannot be asked, so this tries the smallest possible write.
fn is_device_sound(device: Res<RenderDevice>, queue: Res<RenderQueue>, ask_for_frame: Res<AskForFrame>) -> bool {
    let buffer = device.create_buffer(&wgpu::BufferDescriptor {
        label: Some("probe of the device"),
        size: wgpu::COPY_BUFFER_ALIGNMENT,
        usage: wgpu::BufferUsages::COPY_DST,
        mapped_at_creation: false,
    });
    if wgpu::BufferSize::new(buffer.size()).and_then(|size| queue.write_buffer_with(&buffer, 0, size)).is_some() {
        return true;
    }
    // wgpu may not report the loss until it is polled.
    catching_panic(|| device.poll(wgpu::PollType::wait_indefinitely())).ok();
    ask_for_frame.0();
    false
}

fn recover(error: &RenderError, world: &mut World, _: &mut World) -> RenderErrorPolicy {
    let what_happened = match error.ty {
        ErrorType::DeviceLost => "graphics device was lost",
        ErrorType::OutOfMemory => "graphics device ran out of memory",
        ErrorType::Validation | ErrorType::Internal => "graphics driver reported an error",
    };
    let mut trouble = world.resource_mut::<Trouble>();
    trouble.recent_failures.retain(|failure| failure.elapsed() < FAILURES_COUNT_FOR);
    trouble.recent_failures.push(Instant::now());
    let policy = if trouble.recent_failures.len() <= MOST_FAILURES
        && let Ok((device, remark)) = open_device()
    {
        let news = format!("The {what_happened}, and drawing was started afresh. The scene is as it was.");
        trouble.recovery = Some(remark.map_or(news.clone(), |remark| format!("{news} {remark}")));
        RenderErrorPolicy::Recover(device.into())
    } else {
        let message = format!("the {what_happened}, and could not be restarted; updating the graphics driver may help");
        trouble.fatal = Some(Error::Failed(message));
        RenderErrorPolicy::StopRendering
    };
    // A paused window needs a frame in which to act on this.
    world.write_message(RequestRedraw);
    policy
}

#[cfg(test)]
mod tests {
    use super::*;

    fn laptop(preferred: Backends) -> Vec<Candidate> {
        let mut candidates = [
            (Backend::Vulkan, "software", DeviceType::Cpu),
            (Backend::Vulkan, "chip", DeviceType::IntegratedGpu),
            (Backend::Vulkan, "card", DeviceType::DiscreteGpu),
            (Backend::Dx12, "card", DeviceType::DiscreteGpu),
        ]
        .map(|(backend, name, kind)| Candidate { backend, name: name.into(), kind });
        sort(&mut candidates, preferred, PowerPreference::HighPerformance);
        candidates.into()
    }

    #[test]
    fn each_device_that_fails_gives_way_to_the_next_best() {
        let all = Backends::all();
        let order = ["card through Vulkan", "card through Dx12", "chip through Vulkan", "software through Vulkan"];
        for (broken, expected) in order.into_iter().enumerate() {
            let open = |candidate: &Candidate| {
                let name = candidate.to_string();
                catching_panic(|| assert!(!order[..broken].contains(&&*name), "no device")).map(|()| name)
            };
            let (opened, remark) = first_that_works(&laptop(all), all, open).unwrap();
            assert_eq!((&*opened, remark.is_some()), (expected, broken > 0));
        }
        assert_eq!(laptop(Backends::DX12)[0].backend, Backend::Dx12);
    }

    #[test]
    fn when_all_fail_the_message_says_what_was_tried() {
        let all = Backends::all();
        let error = first_that_works::<()>(&laptop(all), all, |_| Err("no memory".into())).unwrap_err().to_string();
        assert!(error.contains("card through Dx12 failed with no memory") && !error.contains("DISPLAY"));
    }
}
