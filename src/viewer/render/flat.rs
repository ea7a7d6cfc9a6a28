//! Draws flat triangles over the last frame, where they differ from its own.

use std::hash::BuildHasher;
use std::ops::Range;

use egui::epaint::Vertex;
use egui::{Pos2, Rect, pos2};
use foldhash::quality::FixedState;

use super::Gpu;
use super::damage::Tiles;
use super::resources::{Mesh, Recipe, flat_pass, per_vertex, size_of_texture};

/// A texture as the shader takes it, with a number that changes whenever what it shows does.
#[derive(Clone)]
pub(super) struct Source {
    pub view: wgpu::TextureView,
    pub version: u64,
    bindings: wgpu::BindGroup,
}

#[derive(Clone, Copy)]
pub(super) enum Paint<'a> {
    /// The vertices' colours replace what is there.
    Filled,
    /// So do they here, under the texture. Their `uv` are its pixels.
    Under(&'a Source),
    /// The texture, tinted by the vertices' colours, is laid over what is there.
    Textured(&'a Source),
}

/// Triangles of one paint. Their positions and the clip are in pixels.
pub(super) struct Batch<'a> {
    pub paint: Paint<'a>,
    pub clip: Rect,
    pub mesh: egui::Mesh,
}

struct Triangle {
    bounds: Rect,
    corners: [u32; 3],
}

struct Draw<'a> {
    paint: Paint<'a>,
    scissor: Rect,
    indices: Range<u32>,
}

pub(super) struct Flat {
    shader: wgpu::ShaderModule,
    layout: wgpu::BindGroupLayout,
    sampler: wgpu::Sampler,
    filled: wgpu::RenderPipeline,
    under: wgpu::RenderPipeline,
    textured: wgpu::RenderPipeline,
    mesh: Mesh,
    /// What the target shows.
    shown: Option<Tiles>,
}

impl Flat {
    pub fn new(gpu: &Gpu, format: wgpu::TextureFormat) -> Self {
        const ATTRIBUTES: [wgpu::VertexAttribute; 3] =
            wgpu::vertex_attr_array![0 => Float32x2, 1 => Float32x2, 2 => Unorm8x4];
        let shader = gpu.device.create_shader_module(wgpu::include_wgsl!("flat.wgsl"));
        let layout = texture_and_sampler(gpu);
        let recipe = Recipe {
            vertex: "corner",
            buffers: &[per_vertex::<Vertex>(&ATTRIBUTES)],
            ..copy(&shader, &layout, format)
        };
        let linear = wgpu::FilterMode::Linear;
        let sampler = wgpu::SamplerDescriptor { mag_filter: linear, min_filter: linear, ..Default::default() };
        Self {
            filled: Recipe { fragment: "filled", bindings: None, ..recipe.clone() }.build(gpu),
            under: Recipe { fragment: "under_picture", ..recipe.clone() }.build(gpu),
            textured: Recipe { fragment: "textured", blends: true, ..recipe }.build(gpu),
            sampler: gpu.device.create_sampler(&sampler),
            mesh: Mesh::new(gpu),
            shown: None,
            shader,
            layout,
        }
    }

    pub fn source(&self, gpu: &Gpu, view: wgpu::TextureView, version: u64) -> Source {
        let entries = [
            wgpu::BindGroupEntry { binding: 0, resource: wgpu::BindingResource::TextureView(&view) },
            wgpu::BindGroupEntry { binding: 1, resource: wgpu::BindingResource::Sampler(&self.sampler) },
        ];
        let descriptor = wgpu::BindGroupDescriptor { label: None, layout: &self.layout, entries: &entries };
        Source { bindings: gpu.device.create_bind_group(&descriptor), view, version }
    }

    /// For [`Source::copy_to`] a picture of this format.
    pub fn copier(&self, gpu: &Gpu, format: wgpu::TextureFormat) -> wgpu::RenderPipeline {
        copy(&self.shader, &self.layout, format).build(gpu)
    }

    /// The batches must cover the target, which must hold the last frame unless its size is new.
    pub fn draw(&mut self, gpu: &Gpu, commands: &mut wgpu::CommandEncoder, target: &Source, batches: &[Batch]) {
        let size = size_of_texture(&target.view);
        let (mut tiles, mut vertices) = (Tiles::new(size), Vec::new());
        let mut triangles = Vec::new();
        for batch in batches {
            triangles.push(batch.visible_triangles(vertices.len() as u32, &mut tiles));
            let placed = |vertex: &Vertex| Vertex { pos: on_target(vertex.pos, size), ..*vertex };
            vertices.extend(batch.mesh.vertices.iter().map(placed));
        }
        let (mut indices, mut draws) = (Vec::new(), Vec::new());
        for changed in tiles.changed_since(self.shown.as_ref()) {
            for (batch, triangles) in batches.iter().zip(&triangles) {
                let first = indices.len() as u32;
                let touching = triangles.iter().filter(|triangle| triangle.bounds.intersect(changed).is_positive());
                indices.extend(touching.flat_map(|triangle| triangle.corners));
                let range = first..indices.len() as u32;
                if !range.is_empty() {
                    draws.push(Draw { paint: batch.paint, scissor: batch.clip.intersect(changed), indices: range });
                }
            }
        }
        self.shown = Some(tiles);
        self.mesh.fill(gpu, &vertices, &indices);

        let mut pass = flat_pass(commands, &target.view, wgpu::LoadOp::Load);
        self.mesh.bind(&mut pass);
        for Draw { paint, scissor, indices } in draws {
            pass.set_pipeline(match paint {
                Paint::Filled => &self.filled,
                Paint::Under(_) => &self.under,
                Paint::Textured(_) => &self.textured,
            });
            if let Some(source) = paint.source() {
                pass.set_bind_group(0, &source.bindings, &[]);
            }
            let [left, top, width, height] =
                [scissor.left(), scissor.top(), scissor.width(), scissor.height()].map(|pixels| pixels as u32);
            pass.set_scissor_rect(left, top, width, height);
            pass.draw_indexed(indices, 0, 0..1);
        }
    }
}

impl Source {
    pub fn copy_to(
        &self,
        commands: &mut wgpu::CommandEncoder,
        target: &wgpu::TextureView,
        copier: &wgpu::RenderPipeline,
    ) {
        let mut pass = flat_pass(commands, target, wgpu::LoadOp::Clear(wgpu::Color::BLACK));
        pass.set_pipeline(copier);
        pass.set_bind_group(0, &self.bindings, &[]);
        pass.draw(0..3, 0..1);
    }
}

impl<'a> Paint<'a> {
    fn source(self) -> Option<&'a Source> {
        match self {
            Self::Filled => None,
            Self::Under(source) | Self::Textured(source) => Some(source),
        }
    }
}

impl Batch<'_> {
    /// Notes each in the tiles too. The vertices are numbered from `first_vertex`.
    fn visible_triangles(&self, first_vertex: u32, tiles: &mut Tiles) -> Vec<Triangle> {
        let clip = [self.clip.left(), self.clip.top(), self.clip.right(), self.clip.bottom()].map(f32::to_bits);
        let of_batch = FixedState::default().hash_one((clip, self.paint.source().map(|source| source.version)));
        let hasher = FixedState::with_seed(of_batch);
        let mut triangles = Vec::new();
        for corners in self.mesh.indices.as_chunks::<3>().0 {
            let vertices = corners.map(|corner| self.mesh.vertices[corner as usize]);
            let bounds = Rect::from_points(&vertices.map(|vertex| vertex.pos)).intersect(self.clip);
            if bounds.is_positive() {
                tiles.add(bounds, hasher.hash_one(bytemuck::bytes_of(&vertices)));
                triangles.push(Triangle { bounds, corners: corners.map(|corner| first_vertex + corner) });
            }
        }
        triangles
    }
}

/// From pixels to the square from −1 to 1, with y up.
fn on_target(pixel: Pos2, [width, height]: [u32; 2]) -> Pos2 {
    pos2(2.0 * pixel.x / width as f32 - 1.0, 1.0 - 2.0 * pixel.y / height as f32)
}

fn copy<'a>(
    shader: &'a wgpu::ShaderModule,
    layout: &'a wgpu::BindGroupLayout,
    format: wgpu::TextureFormat,
) -> Recipe<'a> {
    Recipe {
        shader,
        vertex: "whole",
        fragment: "copied",
        buffers: &[],
        bindings: Some(layout),
        format,
        blends: false,
        cull_mode: None,
        depth: None,
        samples: 1,
    }
}

fn texture_and_sampler(gpu: &Gpu) -> wgpu::BindGroupLayout {
    let entry =
        |binding, ty| wgpu::BindGroupLayoutEntry { binding, visibility: wgpu::ShaderStages::FRAGMENT, ty, count: None };
    let texture = wgpu::BindingType::Texture {
        sample_type: wgpu::TextureSampleType::Float { filterable: true },
        view_dimension: wgpu::TextureViewDimension::D2,
        multisampled: false,
    };
    let entries = [entry(0, texture), entry(1, wgpu::BindingType::Sampler(wgpu::SamplerBindingType::Filtering))];
    gpu.device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: None, entries: &entries })
}
