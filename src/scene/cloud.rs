//! A scene of many disks.

use serde::{Deserialize, Serialize};

/// Two clouds side by side: one of flat disks, and one of the first disk.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Cloud {
    /// Both clouds together.
    pub count: u32,
    pub seed: u64,
}

impl Default for Cloud {
    fn default() -> Self {
        Self { count: 2000, seed: 1 }
    }
}
