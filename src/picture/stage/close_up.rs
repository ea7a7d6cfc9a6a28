//! The selected disk at a readable size, in a lens beside its path or filling the view.

use nalgebra::{UnitQuaternion, Vector3};

use super::liquid::circle;
use super::{Grip, Mount, StageBuilder};
use crate::body::Shape;
use crate::picture::plot::{Colour, Point, Region};

/// The lens's radius in disk radii, which leaves room for the axes and arcs.
const LENS_RADIUS: f64 = 1.66;
/// How far the disk and the back of its lens are from the eye, as shares of the paths' distance.
const DISK_DEPTH: f64 = 0.3;
const LENS_DEPTH: f64 = 0.4;
/// In points. Its labels would cover a smaller one.
const SMALLEST_LENS: f64 = 45.0;
/// Room under the paths for their names.
const NAMES_HEIGHT: f64 = 22.0;

/// The lens if one is wanted, and the part of the view that is left for the paths.
pub(super) fn divide(view: Region, with_lens: bool) -> (Option<Grip>, Region) {
    let size = view.size();
    let radius = (0.215 * size.x).min(0.34 * size.y);
    if !with_lens || radius < SMALLEST_LENS {
        return (None, view.inset(0.0, 0.0, 0.0, 0.5 * NAMES_HEIGHT));
    }
    let left = 8.0 + (0.25 * (size.x - 2.0 * radius - size.y)).max(0.0);
    let centre = view.min + Point::new(left + radius, 0.51 * size.y);
    let ruler = if size.x > 380.0 { 30.0 } else { 0.0 };
    (Some(Grip { centre, radius }), view.inset(left + 2.0 * radius, 4.0, ruler, NAMES_HEIGHT))
}

impl StageBuilder<'_> {
    pub(super) fn close_up(&mut self, lens: Grip) {
        let eye = self.stage.eye;
        let origin = eye.unproject(lens.centre, DISK_DEPTH * eye.distance);
        // Off to the side, the disk must be turned to be seen as it is on its path.
        let sights = [eye.position(), eye.position() - origin].map(|sight| sight.normalize());
        let stage_from_lab = UnitQuaternion::rotation_between(&sights[0], &sights[1]).unwrap_or_default();
        let scale = lens.radius / LENS_RADIUS * eye.point_size_at(origin);
        self.lens(lens);
        self.large_disk(Mount { origin, stage_from_lab, scale });
    }

    /// A round backing, joined by a line to the disk on its path.
    fn lens(&mut self, lens: Grip) {
        let (eye, palette) = (self.stage.eye, self.labels.palette);
        let behind = |point: Point| eye.unproject(point, LENS_DEPTH * eye.distance);
        let edge = || circle(72).map(|offset| behind(lens.centre + offset * lens.radius));
        if self.stage.backdrop.is_some() {
            let [middle, outside] = palette.lens;
            self.stage.opaque.fan((behind(lens.centre), (middle, 1.0)), edge().map(|at| (at, (outside, 1.0))));
        }
        let paint = (palette.glint, 0.45);
        let in_front = |at: Vector3<f64>| at.lerp(&eye.position(), 0.01);
        self.stage.translucent.line(edge().map(|at| (in_front(at), paint)), 1.5);

        let small = self.mount_on_path(self.moment.simulation.focus);
        let Some(on_path) = eye.project(small.origin) else { return };
        let gap = on_path - lens.centre;
        let [from, to] = [lens.radius, gap.norm()];
        if from < to && to < 1e5 {
            // Behind the path, which it must not seem to be part of.
            let ends =
                [from, to].map(|length| eye.unproject(lens.centre + gap.normalize() * length, 2.0 * eye.distance));
            self.stage.translucent.line(ends.map(|at| (at, (palette.glint, 0.25))), 1.0);
        }
    }

    pub(super) fn large_disk(&mut self, mount: Mount) {
        let focus = self.moment.simulation.focus;
        self.mounted_disk(focus, mount);
        self.hidden_rim(focus, mount);
        self.annotate(focus, mount, true);
    }

    /// Dashes where the disk hides its own rim, as in a technical drawing, so that the bend shows from the side too.
    fn hidden_rim(&mut self, disk: usize, mount: Mount) {
        const DASHES: u8 = 56;
        let (fall, eye) = (&self.moment.simulation.falls[disk], self.stage.eye);
        let Some(&shape) = fall.body.shape() else { return };
        let lab_from_body = fall.trajectory.at(self.moment.time).lab_from_body;
        let sight = (mount.stage_from_lab * lab_from_body).inverse() * (eye.position() - mount.origin).normalize();
        let rim = |step: f64| shape.point(shape.rim(std::f64::consts::TAU * step / f64::from(DASHES)));
        let lift = 2.5 * mount.scale / (eye.position() - mount.origin).norm();
        let colour = self.labels.palette.series[disk].mix(Colour::BLACK, 0.65);
        for dash in (0..DASHES).map(f64::from) {
            if is_hidden(&shape, rim(dash + 0.3), sight) {
                let ends =
                    [dash, dash + 0.6].map(|step| mount.point(lab_from_body * rim(step)).lerp(&eye.position(), lift));
                self.stage.translucent.line(ends.map(|at| (at, (colour, 0.6))), 1.3);
            }
        }
    }
}

/// Whether the line from a point of the rim towards the eye passes through the sheet.
fn is_hidden(shape: &Shape, point: Vector3<f64>, sight: Vector3<f64>) -> bool {
    const STEPS: u8 = 24;
    const STEP: f64 = 0.1;
    let unrolled: Vec<_> = (1..=STEPS).map(|step| shape.unroll(point + sight * STEP * f64::from(step))).collect();
    unrolled.windows(2).any(|pair| {
        let [(before, from), (after, to)] = [pair[0], pair[1]];
        from * to < 0.0 && shape.rim_fraction(before.lerp(&after, from / (from - to))) < 0.97
    })
}
