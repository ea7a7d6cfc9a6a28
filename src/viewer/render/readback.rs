//! Reads pictures back for a film. One can be drawn while the one before it is being fetched.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, channel};

use wgpu::BufferUsages;

use super::resources::{COLOUR, buffer, extent};
use super::{Attempt, Easel, Gpu, Outlet, Renderer};
use crate::error::Result;
use crate::export::video::Frame;

pub(in crate::viewer) struct Readback {
    size: [u32; 2],
    on_their_way: VecDeque<Fetch>,
    spare: Vec<wgpu::Buffer>,
}

struct Fetch {
    buffer: wgpu::Buffer,
    submission: wgpu::SubmissionIndex,
    mapped: Receiver<Result<(), wgpu::BufferAsyncError>>,
}

impl Readback {
    fn padded_row(&self) -> u32 {
        (4 * self.size[0]).next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT)
    }

    fn length(&self) -> u64 {
        u64::from(self.padded_row()) * u64::from(self.size[1])
    }
}

impl Outlet for Readback {
    /// The pictures' size.
    type Plan = [u32; 2];

    fn open(&[width, height]: &[u32; 2], gpu: &Gpu) -> Result<Self, String> {
        let readback = Self { size: [width, height], on_their_way: VecDeque::new(), spare: Vec::new() };
        let limits = gpu.device.limits();
        if width.max(height) > limits.max_texture_dimension_2d || readback.length() > limits.max_buffer_size {
            return Err(format!("no room for {width}x{height} pixels, so choose a smaller size"));
        }
        Ok(readback)
    }

    fn format(&self) -> wgpu::TextureFormat {
        COLOUR
    }

    fn finish(&mut self, easel: &Easel, mut commands: wgpu::CommandEncoder, _: bool) -> Result<(), String> {
        let usage = BufferUsages::MAP_READ | BufferUsages::COPY_DST;
        let buffer = self.spare.pop().unwrap_or_else(|| buffer(&easel.gpu, usage, self.length()));
        let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(self.padded_row()), ..Default::default() };
        let (from, to) =
            (easel.canvas.view.texture().as_image_copy(), wgpu::TexelCopyBufferInfo { buffer: &buffer, layout });
        commands.copy_texture_to_buffer(from, to, extent(self.size));
        let submission = easel.gpu.queue.submit([commands.finish()]);
        let (report, mapped) = channel();
        // Nobody listens once the device has been replaced.
        buffer.map_async(wgpu::MapMode::Read, .., move |outcome| report.send(outcome).unwrap_or(()));
        self.on_their_way.push_back(Fetch { buffer, submission, mapped });
        Ok(())
    }
}

impl Renderer<Readback> {
    /// How many pictures have been drawn and not yet read.
    pub fn unread(&self) -> usize {
        self.working.as_ref().map_or(0, |(readback, _)| readback.on_their_way.len())
    }

    /// Waits for the oldest of those.
    pub fn read(&mut self) -> Result<Attempt<Frame>> {
        self.attempt(|readback, easel| {
            let Fetch { buffer, submission, mapped } = readback.on_their_way.pop_front().ok_or("nothing was drawn")?;
            let wait = wgpu::PollType::Wait { submission_index: Some(submission), timeout: None };
            easel.gpu.device.poll(wait).map_err(|error| error.to_string())?;
            mapped.try_recv().map_err(|error| error.to_string())?.map_err(|error| error.to_string())?;
            let row = 4 * readback.size[0] as usize;
            let mut frame = Frame::with_capacity(row * readback.size[1] as usize);
            for padded in buffer.get_mapped_range(..).chunks(readback.padded_row() as usize) {
                frame.extend_from_slice(&padded[..row]);
            }
            buffer.unmap();
            readback.spare.push(buffer);
            Ok(frame)
        })
    }
}
