//! Options of conforming.

use super::OptionSpec;

pub(super) const ALL: &[&OptionSpec] = &[];
