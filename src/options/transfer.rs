//! Options of field transfer.

use super::OptionSpec;

pub(super) const ALL: &[&OptionSpec] = &[];
