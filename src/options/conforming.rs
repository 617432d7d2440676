//! Options of conforming. Q is 4√3 · area / Σ side², and h the local edge length.

use super::{OptionKind::*, OptionSpec};

pub(super) const ALL: &[&OptionSpec] = &[
    &MIN_QUALITY,
    &HARD_MIN_QUALITY,
    &SELECTION,
    &SELECTION_TRIALS,
    &CORNER_RADIUS,
    &RELAX_RINGS,
    &BACKGROUND_GROWTH,
    &BACKGROUND_MARGIN,
    &BACKGROUND_FLOOR,
];

pub(crate) const MIN_QUALITY: OptionSpec = OptionSpec {
    key: "min_quality",
    kind: Real { default: 0.75, low: 0.1, high: 0.95 },
    help: "The quality Q sought in the cells that conforming changes. Q is 1 for an equilateral \
           triangle, and 0 for a flat one.",
};

pub(crate) const HARD_MIN_QUALITY: OptionSpec = OptionSpec {
    key: "hard_min_quality",
    kind: Real { default: 0.1, low: 0.0, high: 1.0 },
    help: "Refuse to conform if a changed cell has a smaller Q. Unless it is set, cells that a \
           sharp corner or the background keeps poor are excused.",
};

pub(crate) const SELECTION: OptionSpec = OptionSpec {
    key: "selection",
    kind: Choice(&["best", "positive_edges", "shortest_path"]),
    help: "How the edges that move onto the curve are chosen: by the paper's positive edges, by \
           the shortest path, or by whichever does better.",
};

pub(crate) const SELECTION_TRIALS: OptionSpec = OptionSpec {
    key: "selection_trials",
    kind: Integer { default: 8, low: 0, high: 1000 },
    help: "Other selections tried around a cell that misses `min_quality`. One that misses it by \
           far gets five times as many.",
};

pub(crate) const CORNER_RADIUS: OptionSpec = OptionSpec {
    key: "corner_radius",
    kind: Real { default: 3.0, low: 1.0, high: 20.0 },
    help: "Vertices within this many h of a corner's vertex follow it part of the way: the \
           paper's R.",
};

pub(crate) const RELAX_RINGS: OptionSpec = OptionSpec {
    key: "relax_rings",
    kind: Integer { default: 4, low: 1, high: 50 },
    help: "How many edges from a conformed curve vertices may move.",
};

pub(crate) const BACKGROUND_GROWTH: OptionSpec = OptionSpec {
    key: "background_growth",
    kind: Real { default: 0.3, low: 0.01, high: 1.0 },
    help: "In a background made for curves, how much the edge length grows for each unit of \
           distance from them.",
};

pub(crate) const BACKGROUND_MARGIN: OptionSpec = OptionSpec {
    key: "background_margin",
    kind: Real { default: 0.0, low: 0.0, high: 1e60 },
    help: "A background made for curves stays as fine this far from them, in the mesh's units, so \
           that they may move.",
};

pub(crate) const BACKGROUND_FLOOR: OptionSpec = OptionSpec {
    key: "background_floor",
    kind: Real { default: 1e-4, low: 1e-9, high: 1.0 },
    help: "A background made for curves is refined to no less than this share of its longest edge.",
};
