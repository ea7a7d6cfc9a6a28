//! The few kinds of buffer, texture and pipeline that the renderer needs. WebGL 2 has them all.

use bytemuck::Pod;
use wgpu::{BufferUsages, TextureFormat, TextureUsages};

use super::Gpu;

/// Of every picture but a window's. Its values are sRGB, and are blended without conversion.
pub(super) const COLOUR: TextureFormat = TextureFormat::Rgba8Unorm;

/// A buffer that is filled afresh for each frame, and grows when it must.
pub(super) struct Stream {
    pub buffer: wgpu::Buffer,
}

impl Stream {
    pub fn new(gpu: &Gpu, usage: BufferUsages) -> Self {
        Self { buffer: buffer(gpu, usage | BufferUsages::COPY_DST, wgpu::COPY_BUFFER_ALIGNMENT) }
    }

    pub fn fill(&mut self, gpu: &Gpu, items: &[impl Pod]) {
        let bytes: &[u8] = bytemuck::cast_slice(items);
        let length = bytes.len() as u64;
        if length > self.buffer.size() {
            let with_room_to_grow = (length + length / 2).next_multiple_of(wgpu::COPY_BUFFER_ALIGNMENT);
            self.buffer = buffer(gpu, self.buffer.usage(), with_room_to_grow);
        }
        gpu.queue.write_buffer(&self.buffer, 0, bytes);
    }
}

pub(super) struct Mesh {
    vertices: Stream,
    indices: Stream,
    pub index_count: u32,
}

impl Mesh {
    pub fn new(gpu: &Gpu) -> Self {
        let (vertices, indices) = (Stream::new(gpu, BufferUsages::VERTEX), Stream::new(gpu, BufferUsages::INDEX));
        Self { vertices, indices, index_count: 0 }
    }

    pub fn fill(&mut self, gpu: &Gpu, vertices: &[impl Pod], indices: &[u32]) {
        self.vertices.fill(gpu, vertices);
        self.indices.fill(gpu, indices);
        self.index_count = indices.len() as u32;
    }

    pub fn bind(&self, pass: &mut wgpu::RenderPass) {
        pass.set_vertex_buffer(0, self.vertices.buffer.slice(..));
        pass.set_index_buffer(self.indices.buffer.slice(..), wgpu::IndexFormat::Uint32);
    }
}

pub(super) fn buffer(gpu: &Gpu, usage: BufferUsages, size: u64) -> wgpu::Buffer {
    gpu.device.create_buffer(&wgpu::BufferDescriptor { label: None, size, usage, mapped_at_creation: false })
}

pub(super) fn extent([width, height]: [u32; 2]) -> wgpu::Extent3d {
    wgpu::Extent3d { width, height, depth_or_array_layers: 1 }
}

pub(super) fn size_of_texture(view: &wgpu::TextureView) -> [u32; 2] {
    [view.texture().width(), view.texture().height()]
}

/// A picture that can be drawn on, shown and copied.
pub(super) fn picture(gpu: &Gpu, size: [u32; 2], format: TextureFormat) -> wgpu::TextureView {
    let usage = TextureUsages::RENDER_ATTACHMENT | TextureUsages::TEXTURE_BINDING;
    texture(gpu, size, format, 1, usage | TextureUsages::COPY_SRC | TextureUsages::COPY_DST)
}

pub(super) fn texture(
    gpu: &Gpu,
    size: [u32; 2],
    format: TextureFormat,
    sample_count: u32,
    usage: TextureUsages,
) -> wgpu::TextureView {
    let texture = gpu.device.create_texture(&wgpu::TextureDescriptor {
        label: None,
        size: extent(size),
        mip_level_count: 1,
        sample_count,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage,
        view_formats: &[],
    });
    texture.create_view(&wgpu::TextureViewDescriptor::default())
}

/// A pass that draws on one picture, with no depth.
pub(super) fn flat_pass<'a>(
    commands: &'a mut wgpu::CommandEncoder,
    view: &wgpu::TextureView,
    load: wgpu::LoadOp<wgpu::Color>,
) -> wgpu::RenderPass<'a> {
    let ops = wgpu::Operations { load, store: wgpu::StoreOp::Store };
    let attachment = wgpu::RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops };
    commands
        .begin_render_pass(&wgpu::RenderPassDescriptor { color_attachments: &[Some(attachment)], ..Default::default() })
}

/// What differs between the pipelines.
#[derive(Clone)]
pub(super) struct Recipe<'a> {
    pub shader: &'a wgpu::ShaderModule,
    pub vertex: &'a str,
    pub fragment: &'a str,
    pub buffers: &'a [wgpu::VertexBufferLayout<'a>],
    pub bindings: Option<&'a wgpu::BindGroupLayout>,
    pub format: TextureFormat,
    pub blends: bool,
    pub cull_mode: Option<wgpu::Face>,
    pub depth: Option<wgpu::DepthStencilState>,
    pub samples: u32,
}

impl Recipe<'_> {
    pub fn build(self, gpu: &Gpu) -> wgpu::RenderPipeline {
        let bindings: Vec<_> = self.bindings.into_iter().map(Some).collect();
        let layout = wgpu::PipelineLayoutDescriptor { bind_group_layouts: &bindings, ..Default::default() };
        let target = wgpu::ColorTargetState {
            format: self.format,
            blend: self.blends.then_some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING),
            write_mask: wgpu::ColorWrites::ALL,
        };
        gpu.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: Some(self.fragment),
            layout: Some(&gpu.device.create_pipeline_layout(&layout)),
            vertex: wgpu::VertexState {
                module: self.shader,
                entry_point: Some(self.vertex),
                compilation_options: Default::default(),
                buffers: self.buffers,
            },
            fragment: Some(wgpu::FragmentState {
                module: self.shader,
                entry_point: Some(self.fragment),
                compilation_options: Default::default(),
                targets: &[Some(target)],
            }),
            primitive: wgpu::PrimitiveState { cull_mode: self.cull_mode, ..Default::default() },
            depth_stencil: self.depth,
            multisample: wgpu::MultisampleState { count: self.samples, ..Default::default() },
            multiview_mask: None,
            cache: None,
        })
    }
}

/// The layout of a buffer of `T`, with one for each vertex.
pub(super) const fn per_vertex<T>(attributes: &[wgpu::VertexAttribute]) -> wgpu::VertexBufferLayout<'_> {
    wgpu::VertexBufferLayout {
        array_stride: size_of::<T>() as u64,
        step_mode: wgpu::VertexStepMode::Vertex,
        attributes,
    }
}
