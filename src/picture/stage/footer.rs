//! What the disk is doing, and a band under the 3D view with the time and how the picture departs from true scale.

use super::StageBuilder;
use super::framing::Subject;
use super::labels::label_width;
use crate::numbers::rounded;
use crate::picture::plot::{Point, Region, TextStyle};
use crate::simulation::{Activity, Fall};

const HEIGHT: f64 = 22.0;
const MARGIN: f64 = 14.0;

const ACTIVITY_HINT: &str = "What the disk is doing now. Pitching tips one end of the U up; rolling rocks it sideways.";
const SCALE_HINT: &str = "A real path is far taller than it is wide, and a tight spiral is narrower than the disk. \
                          The picture squeezes the height and resizes the disk so that the path's shape shows. \
                          View has True scale.";
const TIME_HINT: &str = "The time since the release. Without real units, the disk sinks one radius in about 10 to 13.";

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
        let mut right = band.max.x - MARGIN;
        let style = TextStyle::new(palette.soft(), 1.0, 0.5);
        if !self.direction.sweeping && !self.direction.seamless {
            let time = self.moment.scales().time_text(elapsed);
            let time = format!("time {}", time.trim_end_matches(" time units"));
            let written = self.labels.explained_text(Point::new(right, middle), &time, style, TIME_HINT);
            right = written.min.x - MARGIN;
        }
        let style = TextStyle::new(palette.soft(), 0.0, 0.5);
        if let Some(note) = self.scale_notes().into_iter().find(|note| left + style.width_of(note) < right) {
            self.labels.explained_text(Point::new(left, middle), &note, style, SCALE_HINT);
        }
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
        if matches!(subject, Subject::Clouds | Subject::Flow) || self.direction.sweeping {
            return None;
        }
        let activity = |disk: usize| {
            let Fall { trajectory, body, .. } = &simulation.falls[disk];
            Activity::of(trajectory, &trajectory.at(self.moment.time)).text(body)
        };
        let disk = simulation.focus;
        let holds_for_all = (0..simulation.falls.len()).all(|other| activity(other) == activity(disk));
        Some(if holds_for_all { activity(disk).to_owned() } else { format!("{}: {}", disk + 1, activity(disk)) })
    }

    /// The same note in full and in short.
    fn scale_notes(&self) -> Vec<String> {
        if matches!(Subject::of(self.moment.scene), Subject::Flow | Subject::Disk) {
            return Vec::new();
        }
        // Where the disk is drawn smaller than the path's scale would have it, the notes take the disk as the measure.
        let disk_scale = self.framing.disk_scale;
        let compression = self.framing.compression * disk_scale.min(1.0);
        let (mut full, mut short) = (Vec::new(), Vec::new());
        if compression > 1.05 {
            full.push(format!("height squeezed {}×", rounded(compression, 2)));
            short.push(format!("height ÷ {}", rounded(compression, 2)));
        }
        if disk_scale > 1.05 {
            let noun = self.moment.simulation.focused().body.noun();
            full.push(format!("{noun} enlarged {}×", rounded(disk_scale, 2)));
            short.push(format!("{noun} × {}", rounded(disk_scale, 2)));
        } else if disk_scale < 0.95 {
            full.push(format!("path widened {}×", rounded(disk_scale.recip(), 2)));
            short.push(format!("width × {}", rounded(disk_scale.recip(), 2)));
        }
        if full.is_empty() {
            return vec!["true scale".into()];
        }
        vec![full.join(", "), short.join(", "), "not to scale".into()]
    }
}
