//! Options of vertex distribution.

use super::OptionKind::{Choice, Real};
use super::OptionSpec;

pub(super) const ALL: &[&OptionSpec] = &[&RESCALING, &SHARES, &HARDPOINT_TOLERANCE];

pub(crate) const RESCALING: OptionSpec = OptionSpec {
    key: "rescaling",
    kind: Choice(&["linear", "cubic"]),
    help: "How the smooth solution stretches the proposal between hardpoints. With \"cubic\", edge \
           lengths do not jump at a hardpoint.",
};

pub(crate) const SHARES: OptionSpec = OptionSpec {
    key: "shares",
    kind: Choice(&["linear", "cubic"]),
    help: "How the smooth solution interpolates the proposal to count the edges between two \
           hardpoints. \"cubic\" is the more accurate on a graded proposal.",
};

pub(crate) const HARDPOINT_TOLERANCE: OptionSpec = OptionSpec {
    key: "hardpoint_tolerance",
    kind: Real { default: 1e-9, low: 0.0, high: 0.1 },
    help: "A new hardpoint this near to an earlier one is the same one; a fraction of the whole \
           range.",
};
