//! Report keys of deformation.

use super::ReportKey;

pub(super) const ALL: &[&ReportKey] = &[];
