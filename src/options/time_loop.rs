//! Options of the time loop.

use super::OptionSpec;

pub(super) const ALL: &[&OptionSpec] = &[];
