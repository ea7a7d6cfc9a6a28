//! Puts a page together on one device: the plain background, the 3D view over its backdrop, and egui's triangles.

use egui::epaint::{ImageDelta, Primitive, Vertex};
use egui::{Color32, ImageData, Rect, TextureId, pos2};

use super::flat::{Batch, Flat, Paint, Source};
use super::resources::{COLOUR, extent, picture, size_of_texture};
use super::stage::StageLayer;
use super::{Gpu, KEPT_PICTURE, Page};
use crate::picture::stage::Stage;
use crate::viewer::paint::position;
use crate::viewer::style::colour;

pub(in crate::viewer) struct Easel {
    pub gpu: Gpu,
    pub(super) flat: Flat,
    stage: StageLayer,
    /// The last frame.
    pub(super) canvas: Source,
    font: Option<Source>,
    kept: Option<Source>,
    frames: u64,
}

impl Easel {
    pub fn new(gpu: Gpu, format: wgpu::TextureFormat) -> Self {
        let flat = Flat::new(&gpu, format);
        let canvas = flat.source(&gpu, picture(&gpu, [1, 1], format), 0);
        Self { stage: StageLayer::new(&gpu), flat, canvas, font: None, kept: None, frames: 0, gpu }
    }

    pub fn draw(&mut self, commands: &mut wgpu::CommandEncoder, mut page: Page) {
        self.frames += 1;
        self.update_font(&mut page);
        let Page { size, pixels_per_point, primitives, shown, .. } = page;
        if shown.keeps_last_picture {
            self.keep_last_picture(commands);
        }
        if size_of_texture(&self.canvas.view) != size {
            self.canvas = self.flat.source(&self.gpu, picture(&self.gpu, size, self.canvas.view.texture().format()), 0);
        }
        let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(size[0] as f32, size[1] as f32));
        let in_pixels = |rect: Rect| {
            let pixels = rect * pixels_per_point;
            Rect::from_min_max(pixels.min.round(), pixels.max.round()).intersect(whole)
        };

        let room_for =
            |stage: &Stage| in_pixels(Rect::from_min_max(position(stage.clip.min), position(stage.clip.max)));
        let stage = shown.stage.as_ref().map(|stage| (stage, room_for(stage))).filter(|(_, room)| room.is_positive());
        let layer =
            stage.map(|(stage, room)| self.stage.draw(&self.gpu, commands, &self.flat, stage, room, pixels_per_point));
        let surround = surround(whole, stage.map(|(_, room)| room), shown.background);
        let mut batches = vec![Batch { paint: Paint::Filled, clip: whole, mesh: surround }];
        if let Some(((stage, room), layer)) = stage.zip(layer.as_ref()) {
            batches.push(Batch {
                paint: Paint::Under(layer),
                clip: room,
                mesh: backdrop(stage, room, shown.background),
            });
        }
        for clipped in primitives {
            let Primitive::Mesh(mut mesh) = clipped.primitive else { continue };
            let source = if mesh.texture_id == KEPT_PICTURE { &self.kept } else { &self.font };
            let Some(source) = source else { continue };
            mesh.vertices.iter_mut().for_each(|vertex| vertex.pos *= pixels_per_point);
            batches.push(Batch { paint: Paint::Textured(source), clip: in_pixels(clipped.clip_rect), mesh });
        }
        self.flat.draw(&self.gpu, commands, &self.canvas, &batches);
    }

    fn keep_last_picture(&mut self, commands: &mut wgpu::CommandEncoder) {
        let size = size_of_texture(&self.canvas.view);
        let copy = picture(&self.gpu, size, self.canvas.view.texture().format());
        commands.copy_texture_to_texture(
            self.canvas.view.texture().as_image_copy(),
            copy.texture().as_image_copy(),
            extent(size),
        );
        self.kept = Some(self.flat.source(&self.gpu, copy, self.frames));
    }

    /// The font is egui's only texture. A new device needs all of it, and after that the glyphs that are added.
    fn update_font(&mut self, page: &mut Page) {
        let mut changes = page.textures.set.remove(&TextureId::default()).unwrap_or_default().into_vec();
        page.textures.clear();
        if self.font.is_none() {
            changes = vec![ImageDelta::full(page.context.fonts(|fonts| fonts.image()), Default::default())];
        }
        for ImageDelta { image: ImageData::Color(image), pos, .. } in changes {
            let size = image.size.map(|side| side as u32);
            if pos.is_none() {
                self.font = Some(self.flat.source(&self.gpu, picture(&self.gpu, size, COLOUR), self.frames));
            }
            let Some(font) = &self.font else { continue };
            let [x, y] = pos.unwrap_or_default().map(|pixels| pixels as u32);
            let place = wgpu::TexelCopyTextureInfo {
                origin: wgpu::Origin3d { x, y, z: 0 },
                ..font.view.texture().as_image_copy()
            };
            let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(4 * size[0]), ..Default::default() };
            self.gpu.queue.write_texture(place, bytemuck::cast_slice(&image.pixels), layout, extent(size));
        }
    }
}

/// All of the page but the 3D view.
fn surround(whole: Rect, view: Option<Rect>, background: Color32) -> egui::Mesh {
    let view = view.unwrap_or(Rect::ZERO);
    let beside = Rect::from_x_y_ranges(whole.x_range(), view.y_range());
    let parts = [
        whole.with_max_y(view.top()),
        whole.with_min_y(view.bottom()),
        beside.with_max_x(view.left()),
        beside.with_min_x(view.right()),
    ];
    let mut mesh = egui::Mesh::default();
    parts.into_iter().for_each(|part| mesh.add_colored_rect(part, background));
    mesh
}

/// What lies behind the 3D view: the liquid, or else the plain background.
fn backdrop(stage: &Stage, room: Rect, background: Color32) -> egui::Mesh {
    let mut mesh = egui::Mesh::default();
    let Some(backdrop) = &stage.backdrop else {
        mesh.add_rect_with_uv(room, Rect::from_min_size(pos2(0.0, 0.0), room.size()), background);
        return mesh;
    };
    for &(shares, paint) in &backdrop.corners {
        let offset = position(shares).to_vec2() * room.size();
        mesh.vertices.push(Vertex { pos: room.min + offset, uv: offset.to_pos2(), color: colour(paint) });
    }
    mesh.indices.clone_from(&backdrop.indices);
    mesh
}
