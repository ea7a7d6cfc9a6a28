//! The shaders. They need no lights or lookup tables, so they stay quick without a graphics card.

use bevy::asset::{load_internal_asset, uuid_handle};
use bevy::mesh::MeshVertexBufferLayoutRef;
use bevy::pbr::{MaterialPipeline, MaterialPipelineKey};
use bevy::prelude::*;
use bevy::render::render_resource::{AsBindGroup, RenderPipelineDescriptor, SpecializedMeshPipelineError};
use bevy::shader::ShaderRef;

const SHADER: Handle<Shader> = uuid_handle!("5b0f6c1e-8f43-4a55-9d0b-6d1c3f0a7e21");

pub(super) fn plugin(app: &mut App) {
    load_internal_asset!(app, SHADER, "../../../assets/surface.wgsl", Shader::from_wgsl);
    load_internal_asset!(
        app,
        bevy_egui::render::EGUI_SHADER_HANDLE,
        "../../../assets/interface.wgsl",
        Shader::from_wgsl
    );
    app.add_plugins(MaterialPlugin::<Surface>::default());
}

/// A two-sided surface. A mesh with vertex colours shows those; any other is shaded as a disk.
#[derive(Asset, TypePath, AsBindGroup, Clone, Default, PartialEq)]
pub(super) struct Surface {
    /// The inner face's colour, with the opacity.
    #[uniform(0)]
    pub inner: LinearRgba,
    /// The outer face's colour, with the strength of the markings.
    #[uniform(0)]
    pub outer: LinearRgba,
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
        _: &MeshVertexBufferLayoutRef,
        _: MaterialPipelineKey<Self>,
    ) -> Result<(), SpecializedMeshPipelineError> {
        descriptor.primitive.cull_mode = None;
        Ok(())
    }
}
