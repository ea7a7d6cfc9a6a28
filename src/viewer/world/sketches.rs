//! The stage's solids and its two sketches, each a mesh that is replaced every frame.

use std::mem::take;

use bevy::asset::RenderAssetUsages;
use bevy::camera::visibility::NoFrustumCulling;
use bevy::mesh::{Indices, PrimitiveTopology};
use bevy::prelude::*;

use super::materials::Surface;
use super::{Shown, Step};
use crate::picture::stage::{Sketch, Solids};

#[derive(Component, Clone, Copy, PartialEq)]
enum Layer {
    Solids,
    Opaque,
    Translucent,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn).add_systems(Update, follow.in_set(Step::Follow));
}

fn spawn(mut commands: Commands, meshes: Res<Assets<Mesh>>, mut surfaces: ResMut<Assets<Surface>>) {
    for layer in [Layer::Solids, Layer::Opaque, Layer::Translucent] {
        let surface = MeshMaterial3d(surfaces.add(Surface { translucent: layer == Layer::Translucent, ..default() }));
        commands.spawn((layer, Mesh3d(meshes.reserve_handle()), surface, NoFrustumCulling));
    }
}

fn follow(mut shown: ResMut<Shown>, layers: Query<(&Layer, &Mesh3d)>, mut meshes: ResMut<Assets<Mesh>>) -> Result {
    let Some((stage, _)) = &mut shown.0 else { return Ok(()) };
    for (layer, handle) in layers {
        let mesh = match layer {
            Layer::Solids => solids_mesh(&mut stage.solids),
            Layer::Opaque => sketch_mesh(&mut stage.opaque),
            Layer::Translucent => sketch_mesh(&mut stage.translucent),
        };
        meshes.insert(handle, mesh)?;
    }
    Ok(())
}

fn sketch_mesh(sketch: &mut Sketch) -> Mesh {
    coloured_mesh(take(&mut sketch.positions), take(&mut sketch.colours), take(&mut sketch.indices))
        .with_inserted_attribute(Mesh::ATTRIBUTE_UV_0, take(&mut sketch.offsets))
}

fn solids_mesh(solids: &mut Solids) -> Mesh {
    coloured_mesh(take(&mut solids.positions), take(&mut solids.colours), take(&mut solids.indices))
        .with_inserted_attribute(Mesh::ATTRIBUTE_NORMAL, take(&mut solids.normals))
}

fn coloured_mesh(positions: Vec<[f32; 3]>, colours: Vec<[f32; 4]>, indices: Vec<u32>) -> Mesh {
    Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, positions)
        .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, colours)
        .with_inserted_indices(Indices::U32(indices))
}
