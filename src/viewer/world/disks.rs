//! The stage's disks. Those of one group share a mesh and a material, so Bevy draws them as instances.

use bevy::asset::RenderAssetUsages;
use bevy::camera::visibility::NoFrustumCulling;
use bevy::mesh::{Indices, PrimitiveTopology};
use bevy::prelude::*;

use super::materials::Surface;
use super::{Shown, Step, colour, rotation};
use crate::body::Shape;
use crate::picture::plot::{Colour, outer_face};
use crate::picture::stage::{DiskGroup, Finish};

/// The entities that show one group.
struct Pool {
    look: (Shape, Colour, Finish),
    mesh: Handle<Mesh>,
    surface: Handle<Surface>,
    entities: Vec<Entity>,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, follow.in_set(Step::Follow));
}

fn follow(
    shown: Res<Shown>,
    mut pools: Local<Vec<Pool>>,
    mut commands: Commands,
    mut transforms: Query<&mut Transform, With<Mesh3d>>,
    mut meshes: ResMut<Assets<Mesh>>,
    mut surfaces: ResMut<Assets<Surface>>,
) -> Result {
    let Some((stage, _)) = &shown.0 else { return Ok(()) };
    let kept = pools
        .iter()
        .zip(&stage.groups)
        .take_while(|(pool, group)| (pool.look.1, pool.look.2) == (group.colour, group.finish))
        .count();
    pools.drain(kept..).flat_map(|pool| pool.entities).for_each(|entity| commands.entity(entity).despawn());
    for group in &stage.groups[kept..] {
        pools.push(Pool {
            look: (group.shape, group.colour, group.finish),
            mesh: meshes.add(mesh(group)),
            surface: surfaces.add(surface(group)),
            entities: Vec::new(),
        });
    }
    for (pool, group) in pools.iter_mut().zip(&stage.groups) {
        if std::mem::replace(&mut pool.look.0, group.shape) != group.shape {
            meshes.insert(&pool.mesh, mesh(group))?;
        }
        pool.entities
            .drain(group.placements.len().min(pool.entities.len())..)
            .for_each(|entity| commands.entity(entity).despawn());
        for (index, &(at, attitude)) in group.placements.iter().enumerate() {
            let placed = Transform {
                translation: stage.eye.rendered(at).into(),
                rotation: rotation(attitude),
                scale: Vec3::splat(stage.eye.rendered_length(group.scale)),
            };
            match pool.entities.get(index) {
                Some(&entity) => *transforms.get_mut(entity)? = placed,
                None => pool.entities.push(
                    commands
                        .spawn((
                            Mesh3d(pool.mesh.clone()),
                            MeshMaterial3d(pool.surface.clone()),
                            placed,
                            NoFrustumCulling,
                        ))
                        .id(),
                ),
            }
        }
    }
    Ok(())
}

fn surface(group: &DiskGroup) -> Surface {
    let (opacity, markings, outer) = match group.finish {
        Finish::Solid => (1.0, 1.0, outer_face(group.colour)),
        Finish::Ghost => (0.2, 1.0, outer_face(group.colour)),
        Finish::Distant => (1.0, 0.0, group.colour.mix(Colour::WHITE, 0.25)),
    };
    Surface {
        inner: colour(group.colour).to_linear().with_alpha(opacity),
        outer: colour(outer).to_linear().with_alpha(markings),
        translucent: opacity < 1.0,
    }
}

/// Strips along the cylinder's axis, anticlockwise from inside the U.
fn mesh(DiskGroup { shape, finish, .. }: &DiskGroup) -> Mesh {
    let strips: u16 = if *finish == Finish::Distant { 8 } else { 96 };
    let zetas =
        (0..=strips).map(|k| std::f64::consts::PI * f64::from(k) / f64::from(strips)).flat_map(|zeta| [-zeta, zeta]);
    Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
        .with_inserted_attribute(
            Mesh::ATTRIBUTE_POSITION,
            zetas.clone().map(|zeta| vector(shape.point(shape.rim(zeta)))).collect::<Vec<_>>(),
        )
        .with_inserted_attribute(
            Mesh::ATTRIBUTE_NORMAL,
            zetas.clone().map(|zeta| vector(shape.normal(shape.rim(zeta).x))).collect::<Vec<_>>(),
        )
        .with_inserted_attribute(
            Mesh::ATTRIBUTE_UV_0,
            zetas.map(|zeta| Vec2::from_angle(zeta as f32)).collect::<Vec<_>>(),
        )
        .with_inserted_indices(Indices::U16(
            (0..strips).flat_map(|k| [0, 1, 3, 0, 3, 2].map(|corner| 2 * k + corner)).collect(),
        ))
}

fn vector(vector: nalgebra::Vector3<f64>) -> Vec3 {
    Vec3::new(vector.x as f32, vector.y as f32, vector.z as f32)
}
