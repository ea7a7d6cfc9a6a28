//! Which unit a table's angles are in.

use std::f64::consts::PI;

use super::blocks::Block;
use super::names::Name;
use super::reading::Reading;
use super::samples::Sample;
use crate::error::{Result, require};
use crate::scene::measurements::AngleUnit;

/// Two whole turns: no larger angle is likely to be in radians.
const LARGEST_RADIANS: f64 = 4.0 * PI;

impl Reading<'_> {
    /// Of pitch and of roll. The user's word comes first, then the table's, then the size of the numbers.
    pub(super) fn angle_units(
        &mut self,
        block: &Block,
        columns: [usize; 2],
        taken: &[(usize, Sample)],
    ) -> Result<[AngleUnit; 2]> {
        let largest = taken.iter().flat_map(|(_, sample)| &sample.angles[1..]).fold(0.0, |most, x| x.abs().max(most));
        let written = columns.map(|column| {
            let in_cell = block.rows[0].cell(column).ends_with(['°', 'º']).then_some(AngleUnit::Degrees);
            Name::new(&block.names[column]).angle_unit().or(in_cell)
        });
        let either = written[0].or(written[1]);
        let (units, reason) = match (self.source.unit, either) {
            (Some(stated), _) => {
                if let Some(other) = written.into_iter().flatten().find(|&unit| unit != stated) {
                    self.remark(format!(
                        "The header says {}, but {} were asked for and are used.",
                        other.text(),
                        stated.text()
                    ));
                }
                ([stated; 2], "as asked")
            }
            (None, Some(unit)) => {
                let units = written.map(|own| own.unwrap_or(unit));
                require!(
                    units.contains(&AngleUnit::Degrees) || largest * unit.degrees() <= LARGEST_RADIANS.to_degrees(),
                    "{}: the header says {}, but an angle of {largest} is not plausible in that unit. Correct the \
                     header, or state the unit, as with --measured-unit degrees",
                    self.file,
                    unit.text()
                );
                if units == [AngleUnit::Degrees; 2] && (0.5..=PI).contains(&largest) && taken.len() > 4 {
                    self.remark("The header says degrees, but no angle exceeds π. Could they be radians?".into());
                }
                (units, "from the table")
            }
            (None, None) => {
                require!(
                    largest > LARGEST_RADIANS,
                    "{}: are these angles in degrees or radians? Say so in the header, as in `pitch (deg)`, or add \
                     --measured-unit degrees or --measured-unit radians",
                    self.file
                );
                ([AngleUnit::Degrees; 2], "assumed, as some exceed 4π")
            }
        };
        let names =
            if units[0] == units[1] { units[0].text().into() } else { units.map(AngleUnit::text).join(" and ") };
        self.unit.get_or_insert(format!("{names} ({reason})"));
        Ok(units)
    }
}
