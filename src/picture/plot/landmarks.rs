//! The phase plane's special tilts, each with a small picture of the disk.

use super::{Canvas, Colour, HANDEDNESS_HINT, Pen, PhasePlane, Point, Region, TextStyle, glyph};
use crate::body::{Body, Mobility, Release};
use crate::motion::Trajectory;

/// Nearly along the U's axis, where the U shows best.
const GLYPH_VIEW: [f64; 2] = [-72.0, 16.0];
/// From higher up, to look into a U that stands on end.
const CENTRE_VIEW: [f64; 2] = [-35.0, 30.0];

const UPRIGHT: &str = "The U upright. It falls straight down, balanced between rolling and pitching.";
const UPSIDE_DOWN: &str = "The U upside down. It falls straight down, balanced between rolling and pitching.";
const ON_END: &str = "Along this whole line the U stands on end. Rolling then only turns it about the vertical, \
                      so the dot leaps along the line while the disk barely moves.";
const CENTRE: &str = "Released at this one tilt, the disk keeps it, and sinks along a perfect helix. \
                      Every other orbit in this half circles it. Click to try it.";

/// Each corner's letter in the paper, its pitch and roll, and whether the U is upright there.
const CORNERS: [(&str, [f64; 2], bool); 4] =
    [("A", [0.0, 0.0], true), ("C", [180.0, 0.0], false), ("D", [180.0, 180.0], true), ("F", [0.0, 180.0], false)];

/// How the special tilts are named.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Naming {
    PlainWords,
    PapersLetters,
}

impl PhasePlane {
    /// The edges with their directions, and the corners.
    pub fn landmarks(&self, canvas: &mut Canvas, mobility: &Mobility, body: &Body, colour: Colour, naming: Naming) {
        self.edges(canvas, mobility);
        self.corners(canvas, body, colour, naming);
    }

    /// The centres and each half's handedness. They are drawn over the orbits, which would strike out their names.
    pub fn centres(&self, canvas: &mut Canvas, mobility: &Mobility, body: &Body, colour: Colour) {
        if let Some(centre) = mobility.centre_pitch_deg() {
            for pitch in [centre, 180.0 - centre] {
                self.centre(canvas, pitch, body, colour);
                self.handedness(canvas, pitch, mobility);
            }
        }
    }

    /// The radius of a picture's round backing.
    pub(super) fn badge_radius(&self) -> f64 {
        (0.068 * self.0.area.size().min()).clamp(11.0, 26.0)
    }

    fn badge(&self, canvas: &mut Canvas, centre: Point) {
        canvas.dot(centre, self.badge_radius() + 1.0, canvas.palette.tint(0.22));
        canvas.dot(centre, self.badge_radius(), canvas.palette.lens[0]);
    }

    /// Along the top and bottom the disk only pitches, and along the sides it only rolls.
    fn edges(&self, canvas: &mut Canvas, mobility: &Mobility) {
        let area = self.0.area;
        let pen = Pen::new(canvas.palette.tint(0.5), 1.5);
        canvas.outline(area, pen);
        let sense = |rate: f64| if rate == 0.0 { 0.0 } else { rate.signum() };
        let (pitching, rolling) = (Point::x() * sense(mobility.pitch_rate()), Point::y() * sense(mobility.roll_rate()));
        for (across, down, direction) in [
            (0.37, 1.0, pitching),
            (0.63, 1.0, pitching),
            (0.37, 0.0, -pitching),
            (0.63, 0.0, -pitching),
            (0.0, 0.62, rolling),
            (1.0, 0.62, -rolling),
        ] {
            canvas.arrowhead(area.at(across, down), direction, 4.5, pen.colour);
        }
    }

    fn corners(&self, canvas: &mut Canvas, body: &Body, colour: Colour, naming: Naming) {
        /// With less, a corner's words would meet the next corner's, or a helix's.
        const ROOM_FOR_WORDS: Point = Point::new(250.0, 150.0);
        let (area, radius, ink) = (self.0.area, self.badge_radius(), canvas.palette.tint(0.6));
        for (letter, [pitch, roll], is_upright) in CORNERS {
            let corner = self.0.place(Point::new(pitch, roll));
            let inwards = (area.at(0.5, 0.5) - corner).map(f64::signum);
            let centre = corner + inwards * (radius + 4.0);
            canvas.dot(corner, 3.0, canvas.palette.ink);
            self.badge(canvas, centre);
            glyph(canvas, centre, 0.95 * radius, body, &Release::tilted(pitch, roll), GLYPH_VIEW, colour);
            if !body.is_a_u() {
                canvas.hint(Region::around(centre, radius), "The body at the tilt of this corner.");
                continue;
            }
            let (words, hint) = if is_upright { ("upright", UPRIGHT) } else { ("upside down", UPSIDE_DOWN) };
            canvas.hint(Region::around(centre, radius), &format!("{hint} The paper calls this point {letter}."));
            let beside = corner + inwards.component_mul(&Point::new(2.0 * radius + 7.0, 13.0));
            let style = TextStyle::new(ink, 0.5 - 0.5 * inwards.x, 0.5);
            if naming == Naming::PapersLetters {
                canvas.text(beside, letter, style);
            } else if area.size() >= ROOM_FOR_WORDS {
                canvas.fill(style.room_for(beside, words), canvas.palette.panel);
                canvas.text(beside, words, style);
            }
        }
        for (letter, down, inwards) in [("B", 1.0, -1.0), ("E", 0.0, 1.0)].into_iter().filter(|_| body.is_a_u()) {
            let at = area.at(0.5, down) + Point::new(0.0, 11.0 * inwards);
            canvas.hint(Region::around(at, 10.0), &format!("{ON_END} The paper calls this end {letter}."));
            if naming == Naming::PapersLetters {
                canvas.text(at + Point::new(8.0, 0.0), letter, TextStyle::new(ink, 0.5, 0.5));
            }
        }
    }

    /// The picture stands aside on a leader, since small orbits crowd round the centre itself.
    fn centre(&self, canvas: &mut Canvas, pitch: f64, body: &Body, colour: Colour) {
        let (palette, radius) = (canvas.palette, self.badge_radius());
        let centre = self.0.place(Point::new(pitch, 90.0));
        let picture = self.0.area.at(if pitch < 90.0 { 0.16 } else { 0.84 }, 0.36);
        let leader = (centre - picture).try_normalize(1e-9).unwrap_or_default();
        canvas.line([picture, centre - 6.0 * leader], Pen::new(palette.tint(0.6), 1.0));
        canvas.cross(centre, 3.5, Pen::new(palette.ink, 1.6));
        self.badge(canvas, picture);
        // The right half's disk is the left half's mirror image, and is drawn so.
        let left = Release::tilted(pitch.min(180.0 - pitch), 90.0);
        let [azimuth, elevation] = CENTRE_VIEW;
        let (release, azimuth) = if pitch < 90.0 { (left, azimuth) } else { (left.mirror_twin(), 180.0 - azimuth) };
        glyph(canvas, picture, 0.85 * radius, body, &release, [azimuth, elevation], colour);

        let style = TextStyle::new(palette.ink, 0.5, 1.0).bold();
        let above = picture - Point::new(0.0, radius + 2.0);
        canvas.fill(style.room_for(above, "helix"), palette.panel);
        canvas.explained_text(above, "helix", style, CENTRE);
        canvas.hint(Region::around(picture, radius), CENTRE);
    }

    fn handedness(&self, canvas: &mut Canvas, centre_pitch: f64, mobility: &Mobility) {
        let Some(hand) = Trajectory::new(*mobility, Release::tilted(centre_pitch, 90.0)).handedness() else { return };
        let above_half = self.0.area.at(if centre_pitch < 90.0 { 0.25 } else { 0.75 }, 0.0) - Point::new(0.0, 4.0);
        canvas.explained_text(above_half, hand.text(), TextStyle::new(canvas.palette.ink, 0.5, 1.0), HANDEDNESS_HINT);
    }
}
