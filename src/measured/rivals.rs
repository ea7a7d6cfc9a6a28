//! Other ways to read a table's attitudes, which may explain a poor fit.

use super::blocks::Block;
use super::names::Name;
use super::role::Role;
use super::series::{Record, Series};
use super::spread_places;
use crate::body::Release;
use crate::scene::measurements::{Convention, TableUp};
use crate::stokes::flag_name;
use crate::wire::wire;

/// Enough to tell a good fit from a poor one.
const MOST_POINTS: usize = 60;

/// Some of a run's points as they would be read after a correction.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Rival {
    pub correction: Correction,
    pub points: Vec<Release>,
    pub times: Vec<f64>,
}
wire! { struct Rival { correction, points, times } }

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Correction {
    /// Completes "Read …", as "with y up".
    pub meaning: String,
    pub flags: String,
}
wire! { struct Correction { meaning, flags } }

/// Numbered components do not say at which end the scalar is.
#[derive(Clone)]
pub(super) struct OtherOrder {
    is_scalar_first: bool,
    /// Every column's role in that order.
    roles: String,
}

impl OtherOrder {
    pub fn of(block: &Block, roles: &[Role]) -> Option<Self> {
        let quaternions: Vec<[usize; 4]> = Series::all(roles).iter().filter_map(|series| series.quaternion).collect();
        let [w, x, y, z] = *quaternions.first()?;
        let is_scalar_first = w > x;
        let is_in_order = if is_scalar_first { [x, y, z, w].is_sorted() } else { [w, x, y, z].is_sorted() };
        if !is_in_order || Name::new(&block.names[w]).has_axis() {
            return None;
        }
        let mut roles = roles.to_vec();
        for columns in quaternions {
            for (column, role) in reordered(columns, is_scalar_first).into_iter().zip(Role::QUATERNION) {
                roles[column] = role;
            }
        }
        let words: Vec<&str> = roles.iter().map(|role| role.word()).collect();
        Some(Self { is_scalar_first, roles: words.join(",").trim_end_matches([',', '-']).into() })
    }

    pub fn assumption(&self) -> &'static str {
        if self.is_scalar_first { "its scalar is taken to be last" } else { "its scalar is taken to be first" }
    }
}

/// From w, x, y and z as they were read, to those with the scalar at the other end.
fn reordered<T: Copy>([w, x, y, z]: [T; 4], is_scalar_first: bool) -> [T; 4] {
    if is_scalar_first { [x, y, z, w] } else { [z, w, x, y] }
}

/// How a table was read, and what else it allows.
pub(super) struct Choices<'a> {
    pub convention: Convention,
    pub up: TableUp,
    pub has_yaw: bool,
    pub other_order: Option<&'a OtherOrder>,
}

impl Choices<'_> {
    /// Those that need the fewest corrections come first.
    pub fn rivals(&self, records: &[Record]) -> Vec<Rival> {
        let is_quaternion = self.convention.is_of_quaternion();
        let conventions = if is_quaternion { &Convention::OF_QUATERNIONS[..] } else { &Convention::OF_ANGLES };
        let orders = [None].into_iter().chain(self.other_order.filter(|_| is_quaternion).map(Some));
        let records: Vec<Record> = spread_places(records.len(), MOST_POINTS).map(|place| records[place]).collect();
        let mut rivals = Vec::new();
        for order in orders {
            for up in [TableUp::Z, TableUp::Y] {
                for &convention in conventions.iter().filter(|convention| self.has_yaw || !convention.needs_yaw(up)) {
                    rivals.extend(self.rival(&records, convention, up, order));
                }
            }
        }
        rivals.sort_by_key(|(changes, _)| *changes);
        rivals.into_iter().map(|(_, rival)| rival).collect()
    }

    /// With its number of corrections, if it has any.
    fn rival(
        &self,
        records: &[Record],
        convention: Convention,
        up: TableUp,
        order: Option<&OtherOrder>,
    ) -> Option<(usize, Rival)> {
        let (mut meanings, mut flags) = (Vec::new(), Vec::new());
        if convention != self.convention {
            meanings.push(format!("by the {} convention", convention.name()));
            flags.push(format!("--measured-convention {}", flag_name(convention)));
        }
        if up != self.up {
            meanings.push(format!("with {} up", flag_name(up)));
            flags.push(format!("--measured-up {}", flag_name(up)));
        }
        if let Some(order) = order {
            meanings.push(format!("with the scalar {}", if order.is_scalar_first { "first" } else { "last" }));
            flags.push(format!("--measured-columns {}", order.roles));
        }
        if flags.is_empty() {
            return None;
        }
        let tilt = |record: &Record| {
            let quaternion =
                order.map_or(record.quaternion, |order| reordered(record.quaternion, order.is_scalar_first));
            convention.tilt(&Record { quaternion, ..*record }, up)
        };
        let rival = Rival {
            correction: Correction { meaning: meanings.join(" and "), flags: flags.join(" ") },
            points: records.iter().map(tilt).collect(),
            times: records.iter().map(|record| record.time).collect::<Option<_>>().unwrap_or_default(),
        };
        Some((flags.len(), rival))
    }
}
