//! Options of deformation.

use super::OptionSpec;

pub(super) const ALL: &[&OptionSpec] = &[];
