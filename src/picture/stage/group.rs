//! Bodies that feel each other: one camera for all of them, at true scale, and the floor that they feel.

use nalgebra::Vector3;

use super::framing::CLEARANCE;
use super::liquid::circle;
use super::{Grip, Mover, StageBuilder};
use crate::group::Bounds;
use crate::picture::plot::{Moment, Point};
use crate::scene::Camera;
use crate::simulation::{Container, Fall};

/// The least that the camera takes in to either side of the bodies' middle, and above and below it.
const LEAST_RADIUS: f64 = 1.6;
const LEAST_HALF_HEIGHT: f64 = 2.8;
const ROOM_FOR_NUMBERS: f64 = 0.7;
/// A floor comes into view from twice this far below the bodies, and is all in view from this far.
const FLOOR_IN_VIEW: f64 = 6.0;

/// An upright cylinder that the camera takes in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Huddle {
    pub middle: Vector3<f64>,
    pub radius: f64,
    pub half_height: f64,
}

impl Huddle {
    /// It follows the bodies, and is as large as they have needed so far, so that it does not breathe as they orbit.
    pub fn of(moment: &Moment) -> Self {
        const LOOKS_BACK: u8 = 32;
        let (falls, now) = (&moment.simulation.falls, moment.retraced().time);
        let floor = match moment.simulation.together.as_ref().map(|together| together.bounds()) {
            Some(Bounds::Floor(height)) => Some(height),
            _ => None,
        };
        if moment.scene.view.camera == Camera::Overview {
            let samples = falls.iter().flat_map(|fall| &fall.path);
            return Self::around(samples.map(|sample| sample.pose.position).collect(), floor);
        }
        let at = |time: f64| Self::around(falls.iter().map(|fall| fall.trajectory.at(time).position).collect(), floor);
        // At fixed times, since a largest value over times that slide along would tremble.
        let step = falls[0].times()[1].min(60.0 * moment.simulation.cycle) / f64::from(LOOKS_BACK).powi(2);
        let earlier = (0..=LOOKS_BACK).map(|k| step * f64::from(k).powi(2)).take_while(|&time| time < now);
        earlier.map(at).fold(at(now), |huddle, earlier| Self {
            radius: huddle.radius.max(earlier.radius),
            half_height: huddle.half_height.max(earlier.half_height),
            ..huddle
        })
    }

    fn around(points: Vec<Vector3<f64>>, floor: Option<f64>) -> Self {
        let [mut low, high] = crate::surface::bounds(points.iter().copied());
        if let Some(height) = floor.map(|floor| low.z - floor) {
            low.z -= height.min(2.0 * FLOOR_IN_VIEW - height).max(0.0);
        }
        let middle = 0.5 * (low + high);
        let radius = points.iter().map(|point| (point - middle).xy().norm()).fold(LEAST_RADIUS, f64::max);
        Self { middle, radius, half_height: (0.5 * (high.z - low.z)).max(LEAST_HALF_HEIGHT) }
    }

    /// Half of the width and of the height that it needs on the page, from this many degrees above.
    pub fn on_page(&self, elevation: f64) -> Point {
        let (sin, cos) = elevation.abs().to_radians().sin_cos();
        Point::new(self.radius + ROOM_FOR_NUMBERS, self.half_height * cos + self.radius * sin).add_scalar(CLEARANCE)
    }
}

impl StageBuilder<'_> {
    /// The floor or the vessel, and the last paths while the next are on their way.
    pub(super) fn surroundings(&mut self) {
        let simulation = self.moment.simulation;
        let Some(together) = &simulation.together else { return };
        match (simulation.falls[0].vessel, together.bounds()) {
            (Some(vessel), _) => {
                self.vessel(0, &vessel);
                self.arrival_under(&vessel);
            }
            (None, Bounds::Floor(height)) => self.solid_floor(height),
            (None, _) => {}
        }
        for (path, colour) in together.former_paths().iter().zip(self.labels.palette.series) {
            let points: Vec<_> = path.iter().map(|sample| self.place(0, sample.pose.position)).collect();
            let in_view: Vec<_> = points.into_iter().take_while(|at| self.is_path_in_view(at)).collect();
            self.stage.translucent.line(in_view.into_iter().map(|at| (at, (colour, 0.6))), 2.0);
        }
    }

    fn arrival_under(&mut self, vessel: &Container) {
        let (fall, eye) = (self.moment.simulation.focused(), self.stage.eye);
        let text = fall.company.as_ref().and_then(|company| company.arrival_text(&fall.trajectory));
        let front = self.place(0, Vector3::z() * vessel.bottom) + eye.right().cross(&Vector3::z()) * vessel.reach();
        if let Some((text, edge)) = text.zip(eye.project(front)) {
            self.label_on_page(edge + Point::new(0.0, 14.0), &text, self.labels.palette.ink);
        }
    }

    /// A grid that is fixed in the lab and fades into the distance, with each body's shadow.
    fn solid_floor(&mut self, height: f64) {
        const LINES: i8 = 8;
        let (eye, palette) = (self.stage.eye, self.labels.palette);
        let (centre, radius) = (Vector3::z() * (height - eye.target.z), 1.25 * eye.half_height.max(self.framing.reach));
        if centre.norm() > 0.5 * eye.distance {
            return;
        }
        let sketch = &mut self.stage.translucent;
        let edge = circle(64).map(|offset| (centre + offset.push(0.0) * radius, (palette.floor, 0.15)));
        sketch.fan((centre, (palette.floor, 0.95)), edge);
        let spacing = (radius / f64::from(LINES)).log2().ceil().exp2();
        let corner = centre - eye.target.xy().map(|x| x.rem_euclid(spacing)).push(0.0);
        for (along, across) in [(Vector3::x(), Vector3::y()), (Vector3::y(), Vector3::x())] {
            for line in -LINES..=LINES {
                let points =
                    (-LINES..=LINES).map(|k| corner + spacing * (f64::from(k) * along + f64::from(line) * across));
                let painted =
                    points.map(|at| (at, (palette.glint, 0.5 * (1.0 - (at - centre).norm() / radius).max(0.0))));
                sketch.line(painted, 1.0);
            }
        }
        if self.moment.scene.view.shadow {
            self.moment.simulation.falls.iter().for_each(|fall| self.cast_shadow(fall, height));
        }
    }

    /// Straight down, and darker as the body nears the floor.
    fn cast_shadow(&mut self, fall: &Fall, height: f64) {
        let pose = fall.trajectory.at(self.moment.time);
        let outline: Vec<_> = fall.body.extremities().iter().map(|point| (pose.lab_from_body * point).xy()).collect();
        let furthest = |towards: Point| outline.iter().max_by(|a, b| a.dot(&towards).total_cmp(&b.dot(&towards)));
        let under = self.place(0, pose.position.xy().push(height));
        let paint = (self.labels.palette.shadow, 0.9 / (1.0 + 0.25 * (pose.position.z - height)));
        let edge = circle(48).filter_map(furthest).map(|offset| (under + offset.push(0.0), paint));
        self.stage.translucent.fan((under, paint), edge);
    }

    /// Lets a body be dragged to another place, and numbers it if it has company.
    pub(super) fn member(&mut self, body: usize) {
        let (mount, eye) = (self.mount_on_path(body), self.stage.eye);
        let Some(centre) = eye.project(mount.origin) else { return };
        let radius = self.points_per_radius(mount);
        self.stage.movers.push(Mover { body, grip: Grip { centre, radius } });
        let clip = self.stage.clip;
        if self.moment.simulation.falls.len() > 1 && clip.min < centre && centre < clip.max {
            let beside = centre + Point::new(0.8, -0.8) * (radius + 10.0);
            self.label_on_page(beside, &(body + 1).to_string(), self.labels.palette.series[body]);
        }
    }

    /// What the selected body is doing, or why nothing moves.
    pub(super) fn activity_in_company(&self) -> Option<String> {
        let Moment { simulation, time, .. } = self.moment;
        let Fall { trajectory, company, .. } = simulation.focused();
        let company = company.as_ref()?;
        if simulation.is_awaited_at(time) {
            return Some("Computing the motion…".into());
        }
        // Rounding may leave the end of the timeline a hair short of the end of the run.
        if time >= trajectory.stop * (1.0 - 1e-9) && company.findings.end.is_some() {
            return Some(company.last_gap_text().map_or("Followed no further".into(), |gap| format!("Stopped: {gap}")));
        }
        let activity = company.activity(trajectory, time);
        Some(if simulation.falls.len() > 1 { format!("{}: {activity}", simulation.focus + 1) } else { activity })
    }
}
