//! What the disk is doing, and a band under the 3D view with the time and how the picture departs from true scale.

use super::framing::Subject;
use super::labels::label_width;
use super::{Direction, StageBuilder};
use crate::numbers::rounded;
use crate::picture::plot::{Point, Region, TextStyle};
use crate::simulation::{Activity, Fall};

const HEIGHT: f64 = 22.0;
const MARGIN: f64 = 14.0;

const ACTIVITY_HINT: &str = "What the disk is doing now. Pitching tips one end of the U up; rolling rocks it sideways.";
const SCALE_HINT: &str = "A real path is far taller than it is wide, and a tight spiral is narrower than the disk. \
                          The picture squeezes the height and resizes the disk so that the path's shape shows. \
                          View has True scale.";
const TIME_HINT: &str = "The time since the release, in units of viscosity × radius² ÷ weight. The Experiment tab turns it \
                         into seconds, for a real disk and liquid.";

/// What the footer leaves for the 3D view.
pub(super) fn room_above(region: Region) -> Region {
    region.inset(0.0, 0.0, 0.0, HEIGHT)
}

impl StageBuilder<'_> {
    /// `elapsed` is the time since the release, which runs on when gravity is reversed.
    pub(super) fn footer(&mut self, region: Region, elapsed: f64) {
        let palette = self.labels.palette;
        let band = Region { min: Point::new(region.min.x, self.stage.clip.max.y), max: region.max };
        let middle = band.at(0.0, 0.5).y;
        let left = band.min.x + MARGIN;
        let right = band.max.x - MARGIN;
        let [at_left, at_right] = [0.0, 1.0].map(|along| TextStyle::new(palette.soft(), along, 0.5));
        let (scale_notes, time_notes) = (self.scale_notes(), self.time_notes(elapsed));
        // The time's digits must not decide which words fit, or those would change as it runs.
        let room_for_time = |note: &String| if note.is_empty() { 0.0 } else { at_right.width_of(note) + MARGIN };
        let widest_times = self.time_notes(8.0 * self.moment.simulation.falls[0].times()[1]);
        let pairs = scale_notes.iter().flat_map(|scale| (0..time_notes.len()).map(move |time| (scale, time)));
        let mut fitting =
            pairs.filter(|&(scale, time)| at_left.width_of(scale) + room_for_time(&widest_times[time]) < right - left);
        let Some((scale, time)) = fitting.next() else { return };
        for (x, note, style, hint) in
            [(left, scale, at_left, SCALE_HINT), (right, &time_notes[time], at_right, TIME_HINT)]
        {
            if !note.is_empty() {
                self.labels.explained_text(Point::new(x, middle), note, style, hint);
            }
        }
    }

    /// The time with what its unit means, and alone.
    fn time_notes(&self, elapsed: f64) -> Vec<String> {
        let Direction { sweeping, seamless, withholding, .. } = self.direction;
        if sweeping || seamless || withholding {
            return vec![String::new()];
        }
        let (simulation, scales) = (self.moment.simulation, self.moment.scales());
        if self.moment.scene.units.is_some() {
            return vec![format!("time {}", scales.time_text(elapsed))];
        }
        let time = format!("time {}", rounded(elapsed, 3));
        let fall = simulation.focused();
        let end = fall.times()[1];
        let alone = fall.company.as_ref().map_or(&fall.trajectory, |company| &company.alone);
        let per_radius = end / (alone.at(end).position.z - alone.start.z).abs();
        let explained = format!("{time} (sinking one {} radius takes {})", fall.body.noun(), rounded(per_radius, 2));
        [explained].into_iter().filter(|_| per_radius.is_finite()).chain([time]).collect()
    }

    pub(super) fn activity_label(&mut self) {
        if let Some(activity) = self.activity() {
            let corner = self.stage.clip.min + Point::new(8.0 + 0.5 * label_width(&activity), 16.0);
            let label = self.label_on_page(corner, &activity, self.labels.palette.ink);
            self.explain(label, ACTIVITY_HINT);
        }
    }

    fn activity(&self) -> Option<String> {
        let (simulation, subject) = (self.moment.simulation, Subject::of(self.moment.scene));
        if self.gravity_reversed {
            return Some("Gravity reversed: retracing the path".into());
        }
        if matches!(subject, Subject::Clouds | Subject::Flow) || self.direction.sweeping || self.direction.withholding {
            return None;
        }
        if simulation.together.is_some() {
            return self.activity_in_company();
        }
        let activity = |disk: usize| {
            let Fall { trajectory, body, .. } = &simulation.falls[disk];
            Activity::of(trajectory, &trajectory.at(self.moment.time)).text(body)
        };
        let disk = simulation.focus;
        let holds_for_all = (0..simulation.falls.len()).all(|other| activity(other) == activity(disk));
        Some(if holds_for_all { activity(disk).to_owned() } else { format!("{}: {}", disk + 1, activity(disk)) })
    }

    /// The same note from the fullest down to none.
    fn scale_notes(&self) -> Vec<String> {
        if matches!(Subject::of(self.moment.scene), Subject::Flow | Subject::Disk) {
            return vec![String::new()];
        }
        // Where the disk is drawn smaller than the path's scale would have it, the notes take the disk as the measure.
        let disk_scale = self.framing.disk_scale;
        let compression = self.framing.compression * disk_scale.min(1.0);
        let mut facts = Vec::new();
        if compression > 1.05 {
            facts.push(format!("the path is {}× taller", rounded(compression, 2)));
        }
        if disk_scale > 1.05 {
            let noun = self.moment.simulation.focused().body.noun();
            facts.push(format!("the {noun} is {}× smaller", rounded(disk_scale, 2)));
        } else if disk_scale < 0.95 {
            let subject = if facts.is_empty() { "the path is " } else { "" };
            facts.push(format!("{subject}{}× narrower", rounded(disk_scale.recip(), 2)));
        }
        let Some(first) = facts.first() else { return vec!["true scale".into(), String::new()] };
        let notes = [&facts.join(" and "), first].map(|facts| format!("In reality {facts}"));
        notes.into_iter().chain(["Not to scale".into(), String::new()]).collect()
    }
}
