//! Report keys of conforming.

use super::ReportKey;

pub(super) const ALL: &[&ReportKey] = &[];
