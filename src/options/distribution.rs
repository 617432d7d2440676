//! Options of vertex distribution.

use super::OptionSpec;

pub(super) const ALL: &[&OptionSpec] = &[];
