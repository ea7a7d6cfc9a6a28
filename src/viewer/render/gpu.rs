//! Finding a graphics device that works, and another when that one fails.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use wgpu::{Backend, Backends, DeviceType, PowerPreference};

use super::platform::{adapters, block_on, catching_panic, without_a_device};
use crate::clock::Instant;
use crate::error::{Error, Result};

/// A fault that comes back this often would only make the picture flash.
const MOST_FAILURES: usize = 6;
const FAILURES_COUNT_FOR: Duration = Duration::from_secs(60);

pub(in crate::viewer) struct Gpu {
    pub instance: wgpu::Instance,
    pub adapter: wgpu::Adapter,
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    first_fault: Arc<OnceLock<Fault>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::viewer) enum Fault {
    Lost,
    OutOfMemory,
    Error(String),
}

impl std::fmt::Display for Fault {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Lost => write!(formatter, "graphics device was lost"),
            Self::OutOfMemory => write!(formatter, "graphics device ran out of memory"),
            Self::Error(cause) => {
                let cause = cause.split_whitespace().collect::<Vec<_>>().join(" ");
                write!(formatter, "graphics driver reported an error ({cause:.200})")
            }
        }
    }
}

impl Gpu {
    fn open(instance: wgpu::Instance, adapter: wgpu::Adapter) -> Result<Self, String> {
        let offered = adapter.limits();
        let limits =
            wgpu::Limits { max_buffer_size: offered.max_buffer_size, ..wgpu::Limits::downlevel_webgl2_defaults() };
        let wanted = wgpu::DeviceDescriptor {
            required_limits: limits.using_resolution(offered),
            memory_hints: wgpu::MemoryHints::MemoryUsage,
            ..Default::default()
        };
        let (device, queue) = block_on(adapter.request_device(&wanted)).map_err(|error| error.to_string())?;
        let first_fault = Arc::new(OnceLock::new());
        let (on_loss, on_error) = (first_fault.clone(), first_fault.clone());
        device.set_device_lost_callback(move |_, _| {
            on_loss.get_or_init(|| Fault::Lost);
        });
        device.on_uncaptured_error(Arc::new(move |error| {
            on_error.get_or_init(|| match error {
                wgpu::Error::OutOfMemory { .. } => Fault::OutOfMemory,
                other => Fault::Error(other.to_string()),
            });
        }));
        Ok(Self { instance, adapter, device, queue, first_fault })
    }

    pub fn fault(&self) -> Option<Fault> {
        // wgpu may not report a loss until it is polled.
        catching_panic(|| self.device.poll(wgpu::PollType::Poll)).ok();
        self.first_fault.get().cloned()
    }
}

/// What has gone wrong of late, and on which device.
#[derive(Default)]
pub(super) struct Failures(Vec<(Instant, Candidate, Fault)>);

impl Failures {
    /// Says whether it is worth trying again.
    pub fn record(&mut self, gpu: &Gpu, fault: Fault) -> bool {
        self.0.retain(|(when, ..)| when.elapsed() < FAILURES_COUNT_FOR);
        self.0.push((Instant::now(), Candidate::of(&gpu.adapter), fault));
        self.0.len() <= MOST_FAILURES
    }

    /// A loss can happen to any device, as when a laptop wakes. Other faults are likely to come again.
    fn is_suspect(&self, candidate: &Candidate) -> bool {
        self.0.iter().any(|(_, failed, fault)| failed == candidate && *fault != Fault::Lost)
    }

    pub fn final_error(&self) -> Error {
        let fault = self.0.last().map_or(&Fault::Lost, |(_, _, fault)| fault);
        let remedy = if *fault == Fault::OutOfMemory { "a smaller size" } else { "updating the graphics driver" };
        Error::Failed(format!("the {fault}, and could not be restarted; {remedy} may help"))
    }
}

/// One graphics card, or software renderer, by way of one back end.
#[derive(Clone, Debug, PartialEq)]
struct Candidate {
    backend: Backend,
    name: String,
    kind: DeviceType,
}

impl Candidate {
    fn of(adapter: &wgpu::Adapter) -> Self {
        let info = adapter.get_info();
        Self { backend: info.backend, name: info.name, kind: info.device_type }
    }
}

impl std::fmt::Display for Candidate {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{} through {:?}", self.name, self.backend)
    }
}

/// What `set_up` makes of the best device on which it succeeds, with a remark if that is not the one preferred.
pub(super) fn open_best<T>(
    failures: &Failures,
    set_up: impl Fn(Gpu) -> Result<T, String>,
) -> Result<(T, Option<String>)> {
    let adapters = adapters();
    let mut candidates: Vec<_> = adapters.iter().map(|(_, adapter)| Candidate::of(adapter)).collect();
    let preferred = Backends::from_env().unwrap_or(Backends::all());
    sort(&mut candidates, preferred, PowerPreference::from_env().unwrap_or(PowerPreference::HighPerformance));
    candidates.sort_by_key(|candidate| failures.is_suspect(candidate));
    first_that_works(&candidates, preferred, |candidate| {
        let found = adapters.iter().find(|(_, adapter)| Candidate::of(adapter) == *candidate);
        let (instance, adapter) = found.cloned().ok_or("its removal")?;
        catching_panic(|| Gpu::open(instance, adapter).and_then(&set_up)).flatten()
    })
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
            Err(cause) => failures.push(format!("{candidate} failed with {cause}")),
        }
    }
    Err(without_a_device(&failures))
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
