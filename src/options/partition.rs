//! Options of partitioned meshes.

use super::OptionSpec;

pub(super) const ALL: &[&OptionSpec] = &[];
