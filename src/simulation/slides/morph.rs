//! Disks on their way from one set of values to another.

use crate::body::{Shape, wrap_deg};
use crate::error::Result;
use crate::scene::{ReleasedBody, Scene, Sweep, Swept};
use crate::store::Matrix;

/// From 0 to 1, at rest at both ends.
pub(super) fn ease(share: f64) -> f64 {
    let share = share.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

fn between(from: f64, to: f64, share: f64) -> f64 {
    ((1.0 - share) * from + share * to).clamp(from.min(to), from.max(to))
}

/// Evenly in curvature, so that either end may be flat.
fn radius_between(from: f64, to: f64, share: f64) -> f64 {
    between(from.recip(), to.recip(), share).recip().max(from.min(to))
}

pub(super) fn swept(mut disk: ReleasedBody, sweep: Sweep, share: f64) -> ReleasedBody {
    // An eased sweep rests for these shares of the slide, at its start and at its end.
    const RESTS: [f64; 2] = [0.15, 0.2];
    let share = if sweep.eased { ease((share - RESTS[0]) / (1.0 - RESTS[0] - RESTS[1])) } else { share };
    match sweep.of {
        Swept::Pitch => disk.pitch = between(disk.pitch, sweep.to, share),
        Swept::Roll => disk.roll = between(disk.roll, sweep.to, share),
        Swept::Radius => disk.radius = radius_between(disk.radius, sweep.to, share),
    }
    disk
}

/// A slide as its sweep leaves it.
pub(super) fn end_of(slide: &Scene) -> Scene {
    let mut scene = slide.clone();
    if let Some(sweep) = slide.video.sweep {
        scene.disks[0] = swept(slide.disks[0].clone(), sweep, 1.0);
    }
    scene
}

pub(super) fn disks_between(from: &[ReleasedBody], to: &[ReleasedBody], share: f64) -> Result<Vec<ReleasedBody>> {
    from.iter().zip(to).map(|(from, to)| disk_between(from.clone(), to.clone(), share)).collect()
}

fn disk_between(mut from: ReleasedBody, mut to: ReleasedBody, share: f64) -> Result<ReleasedBody> {
    if (from.from_centre, from.mirrored) != (to.from_centre, to.mirrored) {
        for disk in [&mut from, &mut to] {
            let mobility = Matrix::stand_in(&disk.to_body()?)?.mobility(disk)?;
            disk.set_release(disk.release(&mobility));
        }
    }
    let aspect = between(from.aspect, to.aspect, share);
    let turned = |from: f64, to: f64| from + share * wrap_deg(wrap_deg(to) - wrap_deg(from));
    // Every field is named, so that a new one must say how it gets there.
    let mut disk = ReleasedBody {
        radius: radius_between(from.radius, to.radius, share).max(Shape::tightest_radius(aspect)),
        aspect,
        pinch: between(from.pinch, to.pinch, share),
        ballast: between(from.ballast, to.ballast, share),
        weight_at: [0, 1, 2].map(|axis| between(from.weight_at[axis], to.weight_at[axis], share)),
        position: [0, 1, 2].map(|axis| between(from.position[axis], to.position[axis], share)),
        pitch: turned(from.pitch, to.pitch),
        roll: turned(from.roll, to.roll),
        yaw: turned(from.yaw, to.yaw),
        body: to.body,
        from_centre: to.from_centre,
        mirrored: to.mirrored,
    };
    disk.ease_pinch();
    Ok(disk)
}
