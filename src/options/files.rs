//! Options of files and pictures.

use super::OptionSpec;

pub(super) const ALL: &[&OptionSpec] = &[];
