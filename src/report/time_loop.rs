//! Report keys of the time loop.

use super::ReportKey;

pub(super) const ALL: &[&ReportKey] = &[];
