//! The 3D view as plain data: an eye, groups of disks, and triangles.
//!
//! Stage coordinates are the lab's with the height compressed, measured from the point that the eye looks at.

mod angles;
mod arrows;
mod card;
mod close_up;
mod cloud;
mod container;
mod eye;
mod floor;
mod flow;
mod footer;
mod forces;
mod framing;
mod group;
mod heading;
mod labels;
mod liquid;
mod paths;
mod sketch;
mod solids;
mod spins;
mod stair;
mod surface_flow;
#[cfg(test)]
mod tests;

use nalgebra::{UnitQuaternion, Vector3};

pub(crate) use self::eye::Eye;
use self::framing::{Framing, Subject, Viewpoint};
use self::liquid::Backdrop;
pub(crate) use self::sketch::{Sketch, SketchVertex};
pub(crate) use self::solids::{SolidVertex, Solids};
use crate::body::Body;
use crate::picture::plot::{Canvas, Colour, Moment, Point, Region};

/// What the window or the film adds to the scene.
#[derive(Clone, Copy, Default)]
pub(crate) struct Direction {
    /// The angle that a slide sweeps, which is then shown alone.
    pub swept: Option<Angle>,
    /// The angle being dragged. It is shown even if the scene has its angles off.
    pub dragged: Option<Angle>,
    /// Whether the disk or its release is changing, so that a claim about the whole path would not hold.
    pub sweeping: bool,
    /// Whether the student has yet to predict what happens, so that nothing may say it.
    pub withholding: bool,
    /// Whether the picture must repeat, and so shows neither the time nor bubbles.
    pub seamless: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Angle {
    Pitch,
    Roll,
}

pub(crate) struct Stage {
    pub eye: Eye,
    /// Nothing is rendered outside this part of the page.
    pub clip: Region,
    /// `None` leaves the background clear.
    pub backdrop: Option<Backdrop>,
    pub groups: Vec<DiskGroup>,
    pub solids: Solids,
    /// Unlit triangles: opaque ones, and translucent ones that are drawn in order over everything opaque.
    pub opaque: Sketch,
    pub translucent: Sketch,
    /// Where the selected disk can be grabbed.
    pub grips: Vec<Grip>,
    /// Where bodies that feel each other can be dragged into place.
    pub movers: Vec<Mover>,
}

/// Its grip's radius is one radius of the body.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mover {
    pub body: usize,
    pub grip: Grip,
}

/// A circle on the page, in points.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grip {
    pub centre: Point,
    pub radius: f64,
}

/// Copies of one disk, which are drawn as instances.
pub(crate) struct DiskGroup {
    pub body: Body,
    pub colour: Colour,
    pub finish: Finish,
    pub scale: f64,
    pub placements: Vec<(Vector3<f64>, UnitQuaternion<f64>)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Finish {
    Solid,
    Ghost,
    /// Few triangles and no markings, for a cloud.
    Distant,
}

/// Where a disk is shown, with its uncompressed surroundings.
#[derive(Clone, Copy)]
struct Mount {
    origin: Vector3<f64>,
    stage_from_lab: UnitQuaternion<f64>,
    /// The length of one disk radius.
    scale: f64,
}

impl Mount {
    /// The point at an offset from the disk's centre of mass, in lab axes and disk radii.
    fn point(&self, offset: Vector3<f64>) -> Vector3<f64> {
        self.origin + self.stage_from_lab * offset * self.scale
    }
}

/// A stage being filled, and what its parts need to know.
struct StageBuilder<'a> {
    stage: Stage,
    /// With the model's time, which runs backwards once gravity is reversed.
    moment: Moment<'a>,
    gravity_reversed: bool,
    direction: Direction,
    framing: Framing,
    viewpoint: Viewpoint,
    /// Flat marks over the 3D view.
    labels: &'a mut Canvas,
    /// Where labels stand already.
    taken: Vec<Region>,
}

impl Stage {
    /// `labels` gets the flat marks. If it is transparent, the liquid is left out.
    pub fn new(moment: &Moment, direction: Direction, region: Region, labels: &mut Canvas) -> Self {
        let subject = Subject::of(moment.scene);
        let clip = footer::room_above(region);
        let (lens, mut view) = close_up::divide(clip, subject == Subject::Paths && moment.scene.view.close_up);
        if subject == Subject::Disk && (moment.scene.shows_forces() || moment.scene.view.spins) {
            view = card::leave_room(view);
        }
        let framing = Framing::of(moment);
        let viewpoint = framing.viewpoint(&moment.retraced(), view);
        let (eye, palette) = (viewpoint.eye, labels.palette);
        let stage = Self {
            eye,
            clip,
            backdrop: (!labels.transparent).then(|| Backdrop::of(&palette)),
            groups: Vec::new(),
            solids: Solids::new(eye),
            opaque: Sketch::new(eye, palette.panel),
            translucent: Sketch::new(eye, palette.panel),
            grips: Vec::new(),
            movers: Vec::new(),
        };
        let mut builder = StageBuilder {
            stage,
            moment: moment.retraced(),
            gravity_reversed: moment.is_gravity_reversed(),
            direction,
            framing,
            viewpoint,
            labels,
            taken: Vec::new(),
        };
        builder.fill(subject, lens);
        builder.footer(region, moment.time);
        builder.stage
    }

    /// Moves it to where its page is shown, `scale` times as large and with its corner at `origin`.
    pub fn place_on_page(&mut self, origin: Point, scale: f64) {
        for region in [&mut self.clip, &mut self.eye.view] {
            *region = Region { min: origin + scale * region.min, max: origin + scale * region.max };
        }
    }
}

impl StageBuilder<'_> {
    fn fill(&mut self, subject: Subject, lens: Option<Grip>) {
        self.activity_label();
        let focus = self.moment.simulation.focus;
        match subject {
            Subject::Clouds => self.clouds(),
            Subject::Flow => {
                self.flow();
                self.annotate(0, self.mount_on_path(0), false);
            }
            Subject::Disk => {
                self.bubbles();
                self.large_disk(self.mount_on_path(focus));
            }
            Subject::Paths => {
                self.bubbles();
                self.tank(self.moment.simulation.focused());
                self.floors();
                self.paths();
                self.headings();
                self.depth_scale();
                match lens {
                    Some(lens) => self.close_up(lens),
                    None => self.annotate(focus, self.mount_on_path(focus), false),
                }
            }
        }
    }

    /// Where a disk's lab position appears.
    fn place(&self, disk: usize, position: Vector3<f64>) -> Vector3<f64> {
        self.framing.place(disk, position, self.stage.eye.right()) - self.stage.eye.target
    }

    fn mount_on_path(&self, disk: usize) -> Mount {
        let pose = self.moment.simulation.falls[disk].trajectory.at(self.moment.time);
        Mount {
            origin: self.place(disk, pose.position),
            stage_from_lab: UnitQuaternion::identity(),
            scale: self.framing.disk_scale,
        }
    }

    fn mounted_disk(&mut self, disk: usize, mount: Mount) {
        let fall = &self.moment.simulation.falls[disk];
        let attitude = mount.stage_from_lab * fall.trajectory.at(self.moment.time).lab_from_body;
        self.stage.groups.push(DiskGroup {
            body: fall.body.clone(),
            colour: self.labels.palette.series[disk],
            finish: Finish::Solid,
            scale: mount.scale,
            placements: vec![(mount.origin, attitude)],
        });
    }

    /// Lets the disk be grabbed, and draws on it what the scene asks for. Only a large one has room for its angles.
    fn annotate(&mut self, disk: usize, mount: Mount, is_large: bool) {
        let view = &self.moment.scene.view;
        if let Some(centre) = self.stage.eye.project(mount.origin) {
            self.stage.grips.push(Grip { centre, radius: self.points_per_radius(mount) });
        }
        let (has_forces, has_spins) = (is_large && self.moment.scene.shows_forces(), is_large && view.spins);
        if has_spins {
            self.spins(disk, mount);
        } else if is_large && view.angles && !has_forces {
            self.angles(disk, mount, self.direction.swept);
        } else if self.direction.dragged.is_some() {
            self.angles(disk, mount, self.direction.dragged);
        }
        if has_forces {
            self.forces(disk, mount);
        } else if is_large && self.moment.simulation.falls[disk].disk.weight_position() != Vector3::zeros() {
            self.moved_weight(disk, mount);
        }
        if view.body_axes {
            self.body_axes(disk, mount);
        }
        if view.arrows {
            self.motion_arrows(disk, mount);
        }
    }

    fn points_per_radius(&self, mount: Mount) -> f64 {
        mount.scale / self.stage.eye.point_size_at(mount.origin)
    }
}
