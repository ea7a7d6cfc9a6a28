//! The stage's disks. Those of one group share a mesh and a material, so Bevy draws them as instances.

use bevy::camera::visibility::NoFrustumCulling;
use bevy::prelude::*;

use super::disk_mesh::disk_mesh;
use super::materials::Surface;
use super::{Shown, Step, colour, rotation};
use crate::body::Body;
use crate::picture::plot::{Colour, outer_face};
use crate::picture::stage::{DiskGroup, Finish};

/// The entities that show one group.
struct Pool {
    look: (Body, Colour, Finish),
    mesh: Handle<Mesh>,
    surface: Handle<Surface>,
    entities: Vec<Entity>,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, follow.in_set(Step::Follow).before(super::materials::clip));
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
            look: (group.body.clone(), group.colour, group.finish),
            mesh: meshes.add(disk_mesh(&group.body, group.finish)),
            surface: surfaces.add(surface(group)),
            entities: Vec::new(),
        });
    }
    for (pool, group) in pools.iter_mut().zip(&stage.groups) {
        if std::mem::replace(&mut pool.look.0, group.body.clone()) != group.body {
            meshes.insert(&pool.mesh, disk_mesh(&group.body, group.finish))?;
            surfaces.insert(&pool.surface, surface(group))?;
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
        Finish::Ghost => (0.3, 1.0, outer_face(group.colour)),
        Finish::Distant => (1.0, 0.0, group.colour.mix(Colour::WHITE, 0.25)),
    };
    let sheet = group.body.shape().map_or(Vec4::W, |shape| {
        Vec4::new(shape.curvature() as f32, shape.half_axes().x as f32, shape.half_axes().y as f32, 0.0)
    });
    Surface {
        sheet,
        clip: Vec4::ZERO,
        inner: colour(group.colour).to_linear().with_alpha(opacity),
        outer: colour(outer).to_linear().with_alpha(markings),
        translucent: opacity < 1.0,
    }
}
