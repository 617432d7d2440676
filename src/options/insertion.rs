//! Options of curve insertion. h is the local edge length of the background.

use super::{OptionKind::*, OptionSpec};

pub(super) const ALL: &[&OptionSpec] = &[
    &MIN_ANGLE,
    &MAX_ANGLE,
    &SPACING,
    &MAX_SPACING,
    &KEEP_POINTS,
    &CLEARING,
    &CHORD_TOLERANCE,
    &SNAP_TOLERANCE,
    &SIZE_FLOOR,
    &ALTITUDE_RATIO,
    &REACH,
    &WORK_LIMIT,
    &GROWTH_LIMIT,
    &KEEP_COUNTS,
    &HARD_MIN_ANGLE,
    &HARD_MAX_ANGLE,
    &HARD_MIN_ALTITUDE,
    &MAX_VERTICES,
    &MAX_TRIANGLES,
    &MAX_CURVE_VERTICES,
];

pub(crate) const MIN_ANGLE: OptionSpec = OptionSpec {
    key: "min_angle",
    kind: Real { default: 33.0, low: 0.0, high: 45.0 },
    help: "The smallest angle sought in changed cells, in degrees.",
};

pub(crate) const MAX_ANGLE: OptionSpec = OptionSpec {
    key: "max_angle",
    kind: Real { default: 135.0, low: 100.0, high: 180.0 },
    help: "The largest angle sought in changed cells, in degrees. In a gap too thin to refine, \
           vertices are made to face each other. It comes before `min_angle`.",
};

pub(crate) const SPACING: OptionSpec = OptionSpec {
    key: "spacing",
    kind: Real { default: 1.25, low: 0.05, high: 4.0 },
    help: "The distance between curve vertices, in length scales. The length scale is about \
           0.74 h; the paper's spacing is 1.",
};

pub(crate) const MAX_SPACING: OptionSpec = OptionSpec {
    key: "max_spacing",
    kind: Real { default: f64::INFINITY, low: 0.0, high: f64::INFINITY },
    help: "The longest curve edge, in the mesh's units. The mesh is graded towards a finer \
           curve.",
};

pub(crate) const KEEP_POINTS: OptionSpec = OptionSpec {
    key: "keep_points",
    kind: Flag { default: false },
    help: "The curve's given points, and its junctions, are exactly its vertices.",
};

pub(crate) const CLEARING: OptionSpec = OptionSpec {
    key: "clearing",
    kind: Real { default: 0.35, low: 0.0, high: 1.0 },
    help: "Vertices nearer to the curve than this many h, or than the altitude sought, are \
           removed. The paper's value is about 0.37.",
};

pub(crate) const CHORD_TOLERANCE: OptionSpec = OptionSpec {
    key: "chord_tolerance",
    kind: Real { default: 0.1, low: 1e-6, high: 1.0 },
    help: "How far the curve may stray from its edges, in h.",
};

pub(crate) const SNAP_TOLERANCE: OptionSpec = OptionSpec {
    key: "snap_tolerance",
    kind: Real { default: 0.01, low: 1e-6, high: 0.1 },
    help: "A curve that comes within this many h of a feature meets it. `chord_tolerance` caps it.",
};

pub(crate) const SIZE_FLOOR: OptionSpec = OptionSpec {
    key: "size_floor",
    kind: Real { default: 0.04, low: 1e-4, high: 1.0 },
    help: "Refinement makes no edge shorter than this many h, except to grade the mesh up from \
           a shorter edge that the input has.",
};

pub(crate) const ALTITUDE_RATIO: OptionSpec = OptionSpec {
    key: "altitude_ratio",
    kind: Real { default: 0.55, low: 0.0, high: 1.0 },
    help: "The shortest altitude sought, as a fraction of the shortest one nearby in the \
           background. The angle comes first.",
};

pub(crate) const REACH: OptionSpec = OptionSpec {
    key: "reach",
    kind: Real { default: 3.0, low: 1.0, high: 20.0 },
    help: "How far from the curve, in h, vertices may be changed.",
};

pub(crate) const WORK_LIMIT: OptionSpec = OptionSpec {
    key: "work_limit",
    kind: Real { default: 20.0, low: 0.0, high: 1e6 },
    help: "Trial edits allowed for each curve edge, on average; about 1 is usual.",
};

pub(crate) const GROWTH_LIMIT: OptionSpec = OptionSpec {
    key: "growth_limit",
    kind: Real { default: 5.0, low: 0.0, high: 1e3 },
    help: "Vertices that refinement may add for each h of curve, or for each 1.7 edges if that is more. \
           As many again may be added to meet `max_angle`.",
};

pub(crate) const KEEP_COUNTS: OptionSpec = OptionSpec {
    key: "keep_counts",
    kind: Flag { default: false },
    help: "The counts never fall below the background's, so nothing of the background is \
           renumbered.",
};

pub(crate) const HARD_MIN_ANGLE: OptionSpec = OptionSpec {
    key: "hard_min_angle",
    kind: Real { default: 0.0, low: 0.0, high: 60.0 },
    help: "Refuse the call if a changed cell has a smaller angle, in degrees.",
};

pub(crate) const HARD_MAX_ANGLE: OptionSpec = OptionSpec {
    key: "hard_max_angle",
    kind: Real { default: 180.0, low: 60.0, high: 180.0 },
    help: "Refuse the call if a changed cell has a larger angle, in degrees.",
};

pub(crate) const HARD_MIN_ALTITUDE: OptionSpec = OptionSpec {
    key: "hard_min_altitude",
    kind: Real { default: 0.0, low: 0.0, high: f64::INFINITY },
    help: "Refuse the call if a changed cell has a shorter altitude, in the mesh's units.",
};

pub(crate) const MAX_VERTICES: OptionSpec = OptionSpec {
    key: "max_vertices",
    kind: Integer { default: i32::MAX, low: 3, high: i32::MAX },
    help: "Refuse the call if the mesh would have more vertices.",
};

pub(crate) const MAX_TRIANGLES: OptionSpec = OptionSpec {
    key: "max_triangles",
    kind: Integer { default: i32::MAX, low: 1, high: i32::MAX },
    help: "Refuse the call if the mesh would have more triangles.",
};

pub(crate) const MAX_CURVE_VERTICES: OptionSpec = OptionSpec {
    key: "max_curve_vertices",
    kind: Integer { default: 10_000_000, low: 2, high: 100_000_000 },
    help: "Refuse at once curves that would need more vertices.",
};
