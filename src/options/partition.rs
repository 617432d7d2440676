//! Options of partitioned meshes. A ring is one layer of cells.

use super::{OptionKind::*, OptionSpec};

pub(super) const ALL: &[&OptionSpec] = &[&BAND_SLACK, &BAND_REACH];

pub(crate) const BAND_SLACK: OptionSpec = OptionSpec {
    key: "band_slack",
    kind: Integer { default: 4, low: 0, high: 1000 },
    help: "The rings of cells that a curve may cross before the band around it is gathered \
           again. A wider band is renewed less often, but each step costs more.",
};

pub(crate) const BAND_REACH: OptionSpec = OptionSpec {
    key: "band_reach",
    kind: Integer { default: 0, low: 0, high: 1000 },
    help: "The rings of cells around a curve that its changes are expected to reach. The band is \
           widened if they reach further. With 0 it follows from `reach`, `corner_radius` and \
           `relax_rings`.",
};
