//! The 3D view as plain data: an eye, groups of disks, and triangles. Nothing here knows Bevy or egui.
//!
//! Stage coordinates are the lab's with the height compressed, measured from the point that the eye
//! looks at.

mod annotations;
mod cloud;
mod eye;
mod flow;
mod framing;
mod paths;
mod sketch;
mod surroundings;

use nalgebra::{UnitQuaternion, Vector3};

pub(crate) use self::eye::Eye;
pub(crate) use self::framing::Framing;
pub(crate) use self::sketch::Sketch;
use crate::body::Shape;
use crate::numbers::rounded;
use crate::picture::plot::{Canvas, Colour, Moment, Point, Region, TextStyle};
use crate::simulation::Activity;

/// What the window or the film adds to the scene.
pub(crate) struct Direction<'a> {
    pub framing: &'a Framing,
    /// The angle being dragged, whose axis and arc are drawn.
    pub posing: Option<Angle>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Angle {
    Pitch,
    Roll,
}

pub(crate) struct Stage {
    pub eye: Eye,
    pub background: Colour,
    pub groups: Vec<DiskGroup>,
    /// Opaque triangles, and translucent ones that are drawn in order over everything opaque.
    pub solid: Sketch,
    pub translucent: Sketch,
}

/// Copies of one disk, which Bevy draws as instances.
pub(crate) struct DiskGroup {
    pub shape: Shape,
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

/// A stage being filled, and what its parts need to know.
struct StageBuilder<'a> {
    stage: Stage,
    moment: &'a Moment<'a>,
    framing: &'a Framing,
    /// Flat marks over the 3D view.
    labels: &'a mut Canvas,
    /// Where labels stand already.
    taken: Vec<Region>,
}

impl Stage {
    pub fn new(moment: &Moment, direction: &Direction, view: Region, labels: &mut Canvas) -> Self {
        let (eye, background) = (direction.framing.eye(moment, view), labels.palette.stage);
        let stage = Self {
            eye,
            background,
            groups: Vec::new(),
            solid: Sketch::new(eye, background),
            translucent: Sketch::new(eye, background),
        };
        let mut builder = StageBuilder { stage, moment, framing: direction.framing, labels, taken: Vec::new() };
        if moment.scene.cloud.is_some() {
            builder.clouds();
        } else if moment.scene.flow.is_some() {
            builder.flow();
        } else {
            builder.surroundings();
            builder.paths();
        }
        if moment.scene.cloud.is_none() {
            builder.annotations(direction.posing);
        }
        builder.footer();
        builder.stage
    }
}

impl StageBuilder<'_> {
    /// Where a disk's lab position appears.
    fn place(&self, disk: usize, position: Vector3<f64>) -> Vector3<f64> {
        self.framing.place(disk, position) - self.stage.eye.target
    }

    /// Text at a point of the stage, on a patch that keeps it legible over anything.
    fn label(&mut self, at: Vector3<f64>, text: &str, colour: Colour) {
        let style = TextStyle::new(colour, 0.5, 0.5).sized(12.5).bold();
        if let Some(mut centre) = self.stage.eye.project(at).filter(|centre| centre.abs().sum() < 1e6) {
            let half = Point::new(0.5 * style.width_of(text) + 4.0, 8.5);
            let overlaps =
                |centre: Point, other: &Region| (centre - other.at(0.5, 0.5)).abs() < half + 0.5 * other.size();
            while self.taken.iter().any(|other| overlaps(centre, other)) {
                centre.y += 3.0;
            }
            self.taken.push(Region { min: centre - half, max: centre + half });
            self.labels.fill(self.taken[self.taken.len() - 1], self.labels.palette.stage);
            self.labels.text(centre, text, style);
        }
    }

    /// What the disk is doing, and how the picture departs from true scale.
    fn footer(&mut self) {
        let (Moment { scene, simulation, time }, palette) = (*self.moment, self.labels.palette);
        let (fall, corner) = (simulation.focused(), self.stage.eye.view.at(0.0, 1.0) + Point::new(18.0, -8.0));
        let mut notes = vec![format!("t = {}", self.moment.scales().time_text(time).trim_end_matches(" time units"))];
        if scene.cloud.is_none() {
            notes.insert(0, fall.character());
        }
        if scene.flow.is_none() {
            notes.push(match self.framing.compression {
                compression if compression > 1.01 => format!("height compressed {}×", rounded(compression, 2)),
                _ => "true scale".into(),
            });
        }
        if self.framing.disk_scale > 1.05 {
            notes.push(format!("disk enlarged {}×", rounded(self.framing.disk_scale, 2)));
        }
        self.labels.text(corner, notes.join("  ·  "), TextStyle::new(palette.soft(), 0.0, 1.0));
        if scene.cloud.is_none() {
            let number =
                if simulation.falls.len() > 1 { format!("Disk {}: ", simulation.focus + 1) } else { String::new() };
            let activity = Activity::of(&fall.trajectory, &fall.trajectory.at(time)).text();
            self.labels.text(
                corner - Point::new(0.0, 17.0),
                format!("{number}{activity}"),
                TextStyle::new(palette.ink, 0.0, 1.0).sized(13.5).bold(),
            );
        }
    }
}
