//! Where the twist comes from: the pitching and the rolling, each about its axle, and their sum.
//!
//! The disk spins at ω = (a e₂, b e₁, 0) in its own axes, where e is the upward direction. The two terms have the
//! vertical parts a e₁e₂ and b e₁e₂, which add up. On the helix their level parts cancel.

use nalgebra::{Unit, UnitQuaternion, Vector3};

use super::{Mount, StageBuilder};
use crate::picture::plot::{Colour, Dash, Pen, Point, Region, TextStyle};

/// In disk radii.
const AXLE_LENGTH: f64 = 1.55;
const CURL_RADIUS: f64 = 0.27;
/// A part of the spin that is less than this share of it is taken for none.
const NEGLIGIBLE: f64 = 0.004;
const HINT: &str = "A spin is drawn as an arrow along its axle, the longer the quicker. With your right thumb along \
                    it, your fingers curl the way that the disk turns. Spins add head to tail, as forces do.";

/// The spin about one of the body's axes.
struct Part {
    name: &'static str,
    colour: Colour,
    /// In lab axes.
    spin: Vector3<f64>,
}

impl StageBuilder<'_> {
    pub(super) fn spins(&mut self, disk: usize, mount: Mount) {
        let (trajectory, palette) = (&self.moment.simulation.falls[disk].trajectory, self.labels.palette);
        let pose = trajectory.at(self.moment.time);
        let [_, spin] = trajectory.motion_at(self.moment.time);
        let sum = if self.gravity_reversed { -spin } else { spin };
        let about = |(axis, name, colour)| {
            let axle = pose.lab_from_body * Vector3::ith(axis, 1.0);
            Part { name, colour, spin: axle * axle.dot(&sum) }
        };
        // Only a lopsided body spins about its third axis.
        let all = [(1, "rolling", palette.roll), (0, "pitching", palette.pitch), (2, "swivel", palette.series[3])];
        let parts: Vec<Part> =
            all.into_iter().map(about).filter(|part| part.spin.norm() > NEGLIGIBLE * sum.norm()).collect();

        let height = (self.stage.clip.size().y - 16.0).clamp(150.0, 420.0);
        let card = self.card("The two spins, added up", HINT, height);
        parts.iter().for_each(|part| self.axle(part, mount));
        let Some(card) = card else {
            return self.axle(&Part { name: "sum", colour: palette.ink, spin: sum }, mount);
        };
        // The helix's rate sets the scale, and far quicker spins are shortened to fit.
        let usual_rate = (trajectory.mobility.pitch_rate() * trajectory.mobility.roll_rate()).abs().sqrt();
        let filled = (1.6 * sum.norm() / usual_rate).tanh();
        self.head_to_tail(card.inset(0.0, 24.0, 0.0, 62.0), &parts, filled);
        self.what_the_sum_does(card, sum);
    }

    /// A rod through the disk, with a curl at the end that the spin points to.
    fn axle(&mut self, part: &Part, mount: Mount) {
        let Some(along) = part.spin.try_normalize(0.0) else { return };
        let ends = [-0.8, 1.0].map(|share| mount.point(share * AXLE_LENGTH * along));
        self.stage.solids.arrow(&ends, self.wire_radius(mount, 0.022), part.colour);
        let to_eye = mount.stage_from_lab.inverse() * (self.stage.eye.position() - mount.origin);
        let round: Vec<_> = curl(along, to_eye).map(|at| mount.point(1.2 * along + CURL_RADIUS * at)).collect();
        self.stage.solids.arrow(&round, self.wire_radius(mount, 0.026), part.colour);
        let label = self.label_outside_disk(ends[1], mount, part.name, part.colour);
        self.explain(label, HINT);
    }

    /// Seen from the camera's side but level, so that a vertical part shows true. The sum takes `filled` of the room.
    fn head_to_tail(&mut self, room: Region, parts: &[Part], filled: f64) {
        const NAME_WIDTH: f64 = 60.0;
        let (right, palette) = (self.stage.eye.right(), self.labels.palette);
        let sum: Vector3<f64> = parts.iter().map(|part| part.spin).sum();
        let Some(along) = sum.try_normalize(0.0) else { return };
        let flatten = |vector: Vector3<f64>| Point::new(vector.dot(&right), -vector.z);
        let half_room = 0.5 * room.size() - Point::new(0.6 * NAME_WIDTH, 14.0);
        let length = 2.0 * filled / flatten(along).component_div(&half_room).norm().max(half_room.max().recip());
        let on_card = |spin: Vector3<f64>| flatten(spin) * length / sum.norm();
        let start = room.at(0.5, 0.5) - 0.5 * on_card(sum);

        let vertical = [room.min.y + 14.0, room.max.y].map(|y| Point::new(start.x, y));
        self.labels.line(vertical, Pen::new(palette.tint(0.45), 1.0).with(Dash::Dashed));
        self.labels.text(vertical[0], "vertical", TextStyle::new(palette.soft(), 0.5, 1.0));
        self.flat_arrow(start, on_card(sum), Pen::new(palette.ink, 3.5));
        self.flat_curl(start + 0.45 * on_card(sum), along);
        let mut tail = start;
        for part in parts {
            self.flat_arrow(tail, on_card(part.spin), Pen::new(part.colour, 2.5));
            tail += on_card(part.spin);
        }
        let names = parts.iter().map(|part| (part.name, part.colour)).chain([("sum", palette.ink)]);
        let mut corner = Point::new(room.min.x, room.max.y + 4.0);
        for (index, (name, colour)) in names.enumerate() {
            let sign = if index == 0 {
                ""
            } else if index == parts.len() {
                "= "
            } else {
                "+ "
            };
            let (text, style) = (format!("{sign}{name}"), TextStyle::new(colour, 0.0, 0.0).sized(13.0).bold());
            let width = style.width_of(&text) + 5.0;
            self.labels.text(corner, text, style);
            corner.x += width;
        }
    }

    fn flat_arrow(&mut self, tail: Point, step: Point, pen: Pen) {
        let head = (2.0 * pen.width).min(0.4 * step.norm());
        let middle_of_head = tail + step - head * step.try_normalize(0.0).unwrap_or_default();
        self.labels.line([tail, middle_of_head], pen);
        self.labels.arrowhead(middle_of_head, step, head, pen.colour);
    }

    /// Seen from a little above, so that it is no mere line.
    fn flat_curl(&mut self, centre: Point, along: Vector3<f64>) {
        const RADIUS: f64 = 22.0;
        const ELEVATION: f64 = 0.45;
        let (right, ink) = (self.stage.eye.right(), self.labels.palette.ink);
        let to_eye = right.cross(&Vector3::z()) * ELEVATION.cos() + Vector3::z() * ELEVATION.sin();
        let on_card = |at: Vector3<f64>| centre + RADIUS * Point::new(at.dot(&right), at.dot(&right.cross(&to_eye)));
        let points: Vec<Point> = curl(along, to_eye).map(on_card).collect();
        if let [.., before, end] = points[..] {
            self.labels.arrowhead(end, end - before, 5.0, ink);
        }
        self.labels.line(points, Pen::new(ink, 1.6));
    }

    fn what_the_sum_does(&mut self, card: Region, sum: Vector3<f64>) {
        let lines = verdict(sum);
        let ink = self.labels.palette.ink;
        self.labels.text(
            card.at(0.0, 1.0) - Point::new(0.0, 18.0),
            lines[0],
            TextStyle::new(ink, 0.0, 1.0).sized(13.0),
        );
        self.labels.text(card.at(0.0, 1.0), lines[1], TextStyle::new(ink, 0.0, 1.0).sized(13.0).bold());
    }
}

/// What the sum does to the tilt, and to the heading.
fn verdict(sum: Vector3<f64>) -> [&'static str; 2] {
    let is_negligible = |part: f64| part.abs() <= NEGLIGIBLE * sum.norm();
    match (is_negligible(sum.xy().norm()), is_negligible(sum.z)) {
        (true, true) => ["There is no spin.", "It keeps its tilt and heading"],
        (false, true) => ["Level: it only tips.", "No turn about the vertical"],
        (is_vertical, false) => [
            if is_vertical { "Vertical: it keeps its tilt, and turns" } else { "Slanted: it tips, and turns" },
            if sum.z < 0.0 { "clockwise from above" } else { "anticlockwise from above" },
        ],
    }
}

/// Most of a unit circle about an axle, in the sense of the spin. Its head ends on the side that faces the eye.
fn curl(along: Vector3<f64>, to_eye: Vector3<f64>) -> impl Iterator<Item = Vector3<f64>> {
    const STEPS: u8 = 32;
    const FROM_AND_TO: [f64; 2] = [-4.2, 0.9];
    let facing = (to_eye - along * along.dot(&to_eye)).try_normalize(1e-9);
    let facing = facing.unwrap_or_else(|| along.cross(&Vector3::ith(along.iamin(), 1.0)).normalize());
    (0..=STEPS).map(move |step| {
        let [from, to] = FROM_AND_TO;
        let angle = from + (to - from) * f64::from(step) / f64::from(STEPS);
        UnitQuaternion::from_axis_angle(&Unit::new_unchecked(along), angle) * facing
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::body::Release;
    use crate::motion::Trajectory;

    #[test]
    fn the_sum_is_called_vertical_on_the_helices_alone_and_reverses_in_the_mirror() {
        let mobility = crate::reference::mobility(0.5);
        let said = |pitch: f64, roll: f64| {
            let trajectory = Trajectory::new(mobility, Release::tilted(pitch, roll));
            verdict(trajectory.spin(&trajectory.at(0.0))).join(" ")
        };
        let centre = mobility.centre_pitch_deg().unwrap();
        assert_eq!(said(centre, 90.0), "Vertical: it keeps its tilt, and turns clockwise from above");
        assert_eq!(said(180.0 - centre, 90.0), "Vertical: it keeps its tilt, and turns anticlockwise from above");
        assert_eq!(said(centre - 1.0, 90.0), "Slanted: it tips, and turns clockwise from above");
        assert!([said(40.0, 0.0), said(0.0, 40.0)].iter().all(|text| text.starts_with("Level")));
        assert!(said(0.0, 0.0).starts_with("There is no spin"));
    }

    #[test]
    fn a_curl_goes_round_as_the_fingers_of_a_right_hand() {
        let points: Vec<_> = curl(Vector3::z(), Vector3::x()).collect();
        assert!(points.windows(2).all(|step| step[0].cross(&step[1]).z > 0.0));
    }
}
