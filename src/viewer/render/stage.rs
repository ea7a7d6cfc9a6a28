//! Draws the 3D view's bodies, tubes and sketches on a clear layer. Only this layer needs several samples to a pixel.

use std::hash::BuildHasher;
use std::ops::Range;

use bytemuck::{Pod, Zeroable};
use egui::Rect;
use foldhash::quality::FixedState;
use nalgebra::{UnitQuaternion, Vector3};
use wgpu::{TextureUsages, VertexAttribute, vertex_attr_array};

use super::Gpu;
use super::disk_mesh::{BodyVertex, body_triangles};
use super::flat::{Flat, Source};
use super::resources::{COLOUR, Mesh, Recipe, Stream, per_vertex, picture, size_of_texture, texture};
use crate::body::Body;
use crate::picture::plot::{Colour, outer_face};
use crate::picture::stage::{DiskGroup, Eye, Finish, SketchVertex, SolidVertex, Stage};

const SAMPLES: u32 = 4;
const DEPTH: wgpu::TextureFormat = wgpu::TextureFormat::Depth32Float;

/// One copy of a mesh, and how it is seen.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
struct Instance {
    /// From the mesh's axes to the eye's.
    rows: [[f32; 4]; 3],
    /// The scales across and up the layer, and the place of the view's middle on it.
    projection: [f32; 4],
    /// The lab's vertical in the eye's axes, and the nearest depth that is drawn.
    up_and_near: [f32; 4],
    /// The inner face's colour, with the opacity.
    inner: [f32; 4],
    /// The outer face's colour, with the strength of the stripes.
    outer: [f32; 4],
    /// A disk's curvature, and its half-axes around the bend and along it.
    sheet: [f32; 4],
}

struct Pipelines {
    opaque: wgpu::RenderPipeline,
    translucent: wgpu::RenderPipeline,
}

struct Targets {
    samples: wgpu::TextureView,
    depth: wgpu::TextureView,
    layer: Source,
}

pub(super) struct StageLayer {
    sketch: Pipelines,
    disk: Pipelines,
    other_body: Pipelines,
    solid: wgpu::RenderPipeline,
    solids: Mesh,
    opaque_sketch: Mesh,
    translucent_sketch: Mesh,
    /// Those of the last frame.
    bodies: Vec<(Body, Finish, Mesh)>,
    /// Counts the changes to them.
    bodies_made: u64,
    instances: Stream,
    targets: Option<Targets>,
}

impl StageLayer {
    pub fn new(gpu: &Gpu) -> Self {
        const SKETCH: [VertexAttribute; 3] = vertex_attr_array![0 => Float32x3, 1 => Float32x2, 2 => Unorm8x4];
        const SOLID: [VertexAttribute; 3] = vertex_attr_array![0 => Float32x3, 1 => Float32x3, 2 => Unorm8x4];
        const BODY: [VertexAttribute; 4] =
            vertex_attr_array![0 => Float32x3, 1 => Float32x3, 2 => Float32x3, 3 => Float32x2];
        const INSTANCE: [VertexAttribute; 8] = vertex_attr_array![
            4 => Float32x4, 5 => Float32x4, 6 => Float32x4, 7 => Float32x4,
            8 => Float32x4, 9 => Float32x4, 10 => Float32x4, 11 => Float32x4,
        ];
        let instances =
            wgpu::VertexBufferLayout { step_mode: wgpu::VertexStepMode::Instance, ..per_vertex::<Instance>(&INSTANCE) };
        let shader = gpu.device.create_shader_module(wgpu::include_wgsl!("stage.wgsl"));
        let sketch = Recipe {
            shader: &shader,
            vertex: "sketch_point",
            fragment: "opaque_sketch",
            buffers: &[per_vertex::<SketchVertex>(&SKETCH), instances.clone()],
            bindings: None,
            format: COLOUR,
            blends: false,
            cull_mode: None,
            depth: Some(depth_test(true)),
            samples: SAMPLES,
        };
        let solid = Recipe {
            vertex: "solid_point",
            fragment: "solid",
            buffers: &[per_vertex::<SolidVertex>(&SOLID), instances.clone()],
            cull_mode: Some(wgpu::Face::Back),
            ..sketch.clone()
        };
        let body =
            Recipe { vertex: "body_point", buffers: &[per_vertex::<BodyVertex>(&BODY), instances], ..sketch.clone() };
        let both = |recipe: &Recipe, [opaque, translucent]: [&str; 2]| Pipelines {
            opaque: Recipe { fragment: opaque, ..recipe.clone() }.build(gpu),
            translucent: Recipe {
                fragment: translucent,
                blends: true,
                depth: Some(depth_test(false)),
                ..recipe.clone()
            }
            .build(gpu),
        };
        Self {
            sketch: both(&sketch, ["opaque_sketch", "translucent_sketch"]),
            disk: both(&body, ["disk"; 2]),
            other_body: both(&body, ["other_body"; 2]),
            solid: solid.build(gpu),
            solids: Mesh::new(gpu),
            opaque_sketch: Mesh::new(gpu),
            translucent_sketch: Mesh::new(gpu),
            bodies: Vec::new(),
            bodies_made: 0,
            instances: Stream::new(gpu, wgpu::BufferUsages::VERTEX),
            targets: None,
        }
    }

    /// The layer for these pixels of the page. One that is the same as the last is not drawn again.
    pub fn draw(
        &mut self,
        gpu: &Gpu,
        commands: &mut wgpu::CommandEncoder,
        flat: &Flat,
        stage: &Stage,
        pixels: Rect,
        pixels_per_point: f32,
    ) -> Source {
        let size = [pixels.width() as u32, pixels.height() as u32];
        let kept = self.targets.take().filter(|targets| size_of_texture(&targets.depth) == size);
        let mut targets = kept.unwrap_or_else(|| Targets::new(gpu, flat, size));
        let camera = Instance::of_camera(&stage.eye, pixels, pixels_per_point);
        let mut instances = vec![camera];
        let mut groups = Vec::new();
        self.bodies.retain(|(body, finish, _)| {
            stage.groups.iter().any(|group| (&group.body, group.finish) == (body, *finish))
        });
        for group in &stage.groups {
            let first = instances.len() as u32;
            instances.extend(camera.of_group(&stage.eye, group));
            groups.push((self.body_mesh(gpu, group), first..instances.len() as u32));
        }
        let version = self.fingerprint(stage, &instances, &groups);
        if std::mem::replace(&mut targets.layer.version, version) != version {
            self.instances.fill(gpu, &instances);
            self.solids.fill(gpu, &stage.solids.vertices, &stage.solids.indices);
            self.opaque_sketch.fill(gpu, &stage.opaque.vertices, &stage.opaque.indices);
            self.translucent_sketch.fill(gpu, &stage.translucent.vertices, &stage.translucent.indices);
            self.record(&mut targets.begin(commands), &groups);
        }
        self.targets.insert(targets).layer.clone()
    }

    /// Its place among the meshes, which it joins if it is new.
    fn body_mesh(&mut self, gpu: &Gpu, group: &DiskGroup) -> usize {
        let known = self.bodies.iter().position(|(body, finish, _)| (body, *finish) == (&group.body, group.finish));
        known.unwrap_or_else(|| {
            let (triangles, mut mesh) = (body_triangles(&group.body, group.finish), Mesh::new(gpu));
            mesh.fill(gpu, &triangles.vertices, &triangles.indices);
            self.bodies.push((group.body.clone(), group.finish, mesh));
            self.bodies_made += 1;
            self.bodies.len() - 1
        })
    }

    fn fingerprint(&self, stage: &Stage, instances: &[Instance], groups: &[(usize, Range<u32>)]) -> u64 {
        let vertices: [&[u8]; 4] = [
            bytemuck::cast_slice(instances),
            bytemuck::cast_slice(&stage.solids.vertices),
            bytemuck::cast_slice(&stage.opaque.vertices),
            bytemuck::cast_slice(&stage.translucent.vertices),
        ];
        FixedState::default().hash_one((vertices, groups, self.bodies_made))
    }

    /// Each group is a mesh's place and a range of instances.
    fn record(&self, pass: &mut wgpu::RenderPass, groups: &[(usize, Range<u32>)]) {
        let mut draw = |pipeline: &wgpu::RenderPipeline, mesh: &Mesh, instances: Range<u32>| {
            if mesh.index_count > 0 && !instances.is_empty() {
                pass.set_pipeline(pipeline);
                mesh.bind(pass);
                // WebGL 2 cannot start from a later instance.
                let first = u64::from(instances.start) * size_of::<Instance>() as u64;
                pass.set_vertex_buffer(1, self.instances.buffer.slice(first..));
                pass.draw_indexed(0..mesh.index_count, 0, 0..instances.len() as u32);
            }
        };
        let bodies = |ghosts: bool| {
            groups.iter().filter_map(move |(index, instances)| {
                let (body, finish, mesh) = &self.bodies[*index];
                let pipelines = if body.is_striped() { &self.disk } else { &self.other_body };
                ((*finish == Finish::Ghost) == ghosts).then(|| (pipelines, mesh, instances.clone()))
            })
        };
        bodies(false).for_each(|(pipelines, mesh, instances)| draw(&pipelines.opaque, mesh, instances));
        draw(&self.solid, &self.solids, 0..1);
        draw(&self.sketch.opaque, &self.opaque_sketch, 0..1);
        draw(&self.sketch.translucent, &self.translucent_sketch, 0..1);
        bodies(true).for_each(|(pipelines, mesh, instances)| draw(&pipelines.translucent, mesh, instances));
    }
}

impl Targets {
    fn new(gpu: &Gpu, flat: &Flat, size: [u32; 2]) -> Self {
        let sampled = |format| texture(gpu, size, format, SAMPLES, TextureUsages::RENDER_ATTACHMENT);
        Self { samples: sampled(COLOUR), depth: sampled(DEPTH), layer: flat.source(gpu, picture(gpu, size, COLOUR), 0) }
    }

    fn begin<'a>(&self, commands: &'a mut wgpu::CommandEncoder) -> wgpu::RenderPass<'a> {
        // To discard them would have wgpu clear them a second time.
        let store = wgpu::StoreOp::Store;
        let colour = wgpu::RenderPassColorAttachment {
            view: &self.samples,
            depth_slice: None,
            resolve_target: Some(&self.layer.view),
            ops: wgpu::Operations { load: wgpu::LoadOp::Clear(wgpu::Color::TRANSPARENT), store },
        };
        let depth = wgpu::RenderPassDepthStencilAttachment {
            view: &self.depth,
            depth_ops: Some(wgpu::Operations { load: wgpu::LoadOp::Clear(0.0), store }),
            stencil_ops: None,
        };
        commands.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(colour)],
            depth_stencil_attachment: Some(depth),
            ..Default::default()
        })
    }
}

impl Instance {
    /// For what is given in the stage's own axes, on a layer that covers these pixels.
    fn of_camera(eye: &Eye, pixels: Rect, pixels_per_point: f32) -> Self {
        let half = 0.5 * pixels.size() / pixels_per_point;
        let focal_length = eye.point_size(1.0).recip() as f32;
        let middle = eye.view.at(0.5, 0.5).cast::<f32>();
        let off_centre = (egui::pos2(middle.x, middle.y) - pixels.center() / pixels_per_point) / half;
        let up = eye.lab_from_view.inverse_transform_vector(&Vector3::z()).cast::<f32>();
        Self {
            rows: view_from_mesh(eye, Vector3::zeros(), UnitQuaternion::identity(), 1.0),
            projection: [focal_length / half.x, focal_length / half.y, off_centre.x, -off_centre.y],
            up_and_near: [up.x, up.y, up.z, eye.rendered_length(eye.near())],
            ..Self::default()
        }
    }

    /// With the furthest first, if they can be seen through.
    fn of_group(self, eye: &Eye, group: &DiskGroup) -> Vec<Self> {
        let (opacity, stripes, outer) = match group.finish {
            Finish::Solid => (1.0, 1.0, outer_face(group.colour)),
            Finish::Ghost => (0.42, 1.0, outer_face(group.colour)),
            Finish::Distant => (1.0, 0.0, group.colour.mix(Colour::WHITE, 0.25)),
        };
        let with = |Colour([red, green, blue]): Colour, fourth: f32| {
            [f32::from(red) / 255.0, f32::from(green) / 255.0, f32::from(blue) / 255.0, fourth]
        };
        let sheet = group.body.shape().map_or([0.0; 4], |shape| {
            [shape.curvature(), shape.half_axes().x, shape.half_axes().y, 0.0].map(|number| number as f32)
        });
        let look = Self { inner: with(group.colour, opacity), outer: with(outer, stripes), sheet, ..self };
        let scale = eye.rendered_length(group.scale);
        let placed = |&(at, attitude)| Self { rows: view_from_mesh(eye, at, attitude, scale), ..look };
        let mut instances: Vec<Self> = group.placements.iter().map(placed).collect();
        if group.finish == Finish::Ghost {
            instances.sort_by(|a, b| a.rows[2][3].total_cmp(&b.rows[2][3]));
        }
        instances
    }
}

fn view_from_mesh(eye: &Eye, at: Vector3<f64>, attitude: UnitQuaternion<f64>, scale: f32) -> [[f32; 4]; 3] {
    let view_from_lab = eye.lab_from_view.inverse();
    let turn = (view_from_lab * attitude).to_rotation_matrix().into_inner().cast::<f32>() * scale;
    let behind = Vector3::z() * eye.rendered_length(eye.distance);
    let shift = view_from_lab.cast::<f32>() * Vector3::from(eye.rendered(at)) - behind;
    [0, 1, 2].map(|row| [turn[(row, 0)], turn[(row, 1)], turn[(row, 2)], shift[row]])
}

fn depth_test(writes: bool) -> wgpu::DepthStencilState {
    wgpu::DepthStencilState {
        format: DEPTH,
        depth_write_enabled: Some(writes),
        depth_compare: Some(wgpu::CompareFunction::GreaterEqual),
        stencil: Default::default(),
        bias: Default::default(),
    }
}
