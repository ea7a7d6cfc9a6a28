//! Which unit a table's angles are in.

use std::f64::consts::PI;

use super::blocks::Block;
use super::names::Name;
use super::series::Record;
use crate::error::{Result, require};
use crate::scene::measurements::AngleUnit;

/// Two whole turns: no larger angle is likely to be in radians.
const LARGEST_RADIANS: f64 = 4.0 * PI;

pub(super) struct AngleUnits {
    pub pitch: AngleUnit,
    pub roll: AngleUnit,
    reason: &'static str,
    pub remark: Option<String>,
}

impl AngleUnits {
    /// The user's word comes first, then the table's, then the size of the numbers.
    pub fn find(block: &Block, columns: [usize; 2], records: &[Record], stated: Option<AngleUnit>) -> Result<Self> {
        let written = columns.map(|column| {
            let in_cell = block.rows[0].cell(column).ends_with(['°', 'º']).then_some(AngleUnit::Degrees);
            Name::new(&block.names[column]).angle_unit().or(in_cell)
        });
        if let Some(stated) = stated {
            let other = written.into_iter().flatten().find(|&unit| unit != stated);
            let remark = other.map(|other| {
                format!("The header says {}, but {} were asked for and are used.", other.text(), stated.text())
            });
            return Ok(Self { pitch: stated, roll: stated, reason: "as asked", remark });
        }
        let pitches_and_rolls = records.iter().flat_map(|record| &record.angles[1..]);
        let largest = pitches_and_rolls.fold(0.0, |largest, angle| angle.abs().max(largest));
        let Some(unit) = written[0].or(written[1]) else {
            require!(
                largest > LARGEST_RADIANS,
                "are these angles in degrees or radians? Say so in the header, as in `pitch (deg)`, or add \
                 --measured-unit degrees or --measured-unit radians"
            );
            let (pitch, roll) = (AngleUnit::Degrees, AngleUnit::Degrees);
            return Ok(Self { pitch, roll, reason: "assumed, as some exceed 4π", remark: None });
        };
        let [pitch, roll] = written.map(|own| own.unwrap_or(unit));
        require!(
            [pitch, roll].contains(&AngleUnit::Degrees) || largest * unit.degrees() <= LARGEST_RADIANS.to_degrees(),
            "the header says {}, but an angle of {largest} is not plausible in that unit. Correct the header, or \
             state the unit, as with --measured-unit degrees",
            unit.text()
        );
        let look_like_radians = (0.5..=PI).contains(&largest) && records.len() > 4;
        let remark = ([pitch, roll] == [AngleUnit::Degrees; 2] && look_like_radians)
            .then(|| "The header says degrees, but no angle exceeds π. Could they be radians?".into());
        Ok(Self { pitch, roll, reason: "from the table", remark })
    }

    pub fn text(&self) -> String {
        let (pitch, roll, reason) = (self.pitch.text(), self.roll.text(), self.reason);
        if pitch == roll { format!("{pitch} ({reason})") } else { format!("{pitch} and {roll} ({reason})") }
    }
}
