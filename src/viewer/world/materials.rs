//! The shaders. They need no lights or lookup tables, so they stay quick without a graphics card.

use bevy::asset::{load_internal_asset, uuid_handle};
use bevy::mesh::MeshVertexBufferLayoutRef;
use bevy::pbr::{MaterialPipeline, MaterialPipelineKey};
use bevy::prelude::*;
use bevy::render::render_resource::{AsBindGroup, RenderPipelineDescriptor, SpecializedMeshPipelineError};
use bevy::shader::ShaderRef;

use super::{Shown, Step};

const SHADER: Handle<Shader> = uuid_handle!("5b0f6c1e-8f43-4a55-9d0b-6d1c3f0a7e21");

pub(super) fn plugin(app: &mut App) {
    load_internal_asset!(app, SHADER, "../../../assets/surface.wgsl", Shader::from_wgsl);
    load_internal_asset!(
        app,
        bevy_egui::render::EGUI_SHADER_HANDLE,
        "../../../assets/interface.wgsl",
        Shader::from_wgsl
    );
    app.add_plugins(MaterialPlugin::<Surface>::default()).add_systems(Update, clip.in_set(Step::Follow));
}

/// One camera covers the whole target, so each surface keeps itself within the 3D view.
pub(super) fn clip(shown: Res<Shown>, mut surfaces: ResMut<Assets<Surface>>) {
    let Some((stage, pixels_per_point)) = &shown.0 else { return };
    let (min, max) = (stage.clip.min, stage.clip.max);
    let clip = Vec4::new(min.x as f32, min.y as f32, max.x as f32, max.y as f32) * *pixels_per_point;
    let stale: Vec<_> = surfaces.iter().filter(|(_, surface)| surface.clip != clip).map(|(id, _)| id).collect();
    for id in stale {
        if let Some(mut surface) = surfaces.get_mut(id) {
            surface.clip = clip;
        }
    }
}

/// A mesh with vertex colours shows those, lit if it has normals. Any other is shaded as a disk.
#[derive(Asset, TypePath, AsBindGroup, Clone, Default, PartialEq)]
pub(super) struct Surface {
    /// The inner face's colour, with the opacity.
    #[uniform(0)]
    pub inner: LinearRgba,
    /// The outer face's colour, with the strength of the markings.
    #[uniform(0)]
    pub outer: LinearRgba,
    /// The disk's curvature and half-axes, for its shadow on itself. The last is 1 for any other body.
    #[uniform(0)]
    pub sheet: Vec4,
    /// The corners of the 3D view, in pixels.
    #[uniform(0)]
    pub clip: Vec4,
    pub translucent: bool,
}

impl Material for Surface {
    fn fragment_shader() -> ShaderRef {
        SHADER.into()
    }

    fn alpha_mode(&self) -> AlphaMode {
        if self.translucent { AlphaMode::Blend } else { AlphaMode::Opaque }
    }

    fn enable_prepass() -> bool {
        false
    }

    fn enable_shadows() -> bool {
        false
    }

    fn specialize(
        _: &MaterialPipeline,
        descriptor: &mut RenderPipelineDescriptor,
        layout: &MeshVertexBufferLayoutRef,
        _: MaterialPipelineKey<Self>,
    ) -> Result<(), SpecializedMeshPipelineError> {
        // Only the lit solids are closed, so that their backs never show.
        let is_solid = layout.0.contains(Mesh::ATTRIBUTE_NORMAL) && layout.0.contains(Mesh::ATTRIBUTE_COLOR);
        if !is_solid {
            descriptor.primitive.cull_mode = None;
        }
        Ok(())
    }
}
