//! The stage's two sketches, each a mesh that is replaced every frame.

use bevy::asset::RenderAssetUsages;
use bevy::camera::visibility::NoFrustumCulling;
use bevy::mesh::{Indices, PrimitiveTopology};
use bevy::prelude::*;

use super::materials::Surface;
use super::{Shown, Step};

#[derive(Component)]
struct Layer {
    translucent: bool,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn).add_systems(Update, follow.in_set(Step::Follow));
}

fn spawn(mut commands: Commands, meshes: Res<Assets<Mesh>>, mut surfaces: ResMut<Assets<Surface>>) {
    for translucent in [false, true] {
        let surface = MeshMaterial3d(surfaces.add(Surface { translucent, ..default() }));
        commands.spawn((Layer { translucent }, Mesh3d(meshes.reserve_handle()), surface, NoFrustumCulling));
    }
}

fn follow(mut shown: ResMut<Shown>, layers: Query<(&Layer, &Mesh3d)>, mut meshes: ResMut<Assets<Mesh>>) -> Result {
    let Some((stage, _)) = &mut shown.0 else { return Ok(()) };
    for (layer, handle) in layers {
        let sketch = if layer.translucent { &mut stage.translucent } else { &mut stage.solid };
        let mesh = Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
            .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, std::mem::take(&mut sketch.positions))
            .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, std::mem::take(&mut sketch.colours))
            .with_inserted_attribute(Mesh::ATTRIBUTE_UV_0, std::mem::take(&mut sketch.offsets))
            .with_inserted_indices(Indices::U32(std::mem::take(&mut sketch.indices)));
        meshes.insert(handle, mesh)?;
    }
    Ok(())
}
