//! Options of deformation, and of meshing contours.

use super::{OptionKind::*, OptionSpec};

pub(super) const ALL: &[&OptionSpec] = &[
    &BOUNDARY_MOTION,
    &BORDER_MOTION,
    &STIFFENING,
    &SIZE_WEIGHT,
    &SIZE_TOLERANCE,
    &STEP_STRAIN,
    &MAX_STEPS,
    &RESET_REFERENCE,
    &KEEP_FACTOR,
    &JOIN_SEAMS,
    &CONTOUR_SIDE,
    &CONTOUR_MARGIN,
    &CONTOUR_MAX_EDGE,
    &CONTOUR_GROWTH,
];

pub(crate) const BOUNDARY_MOTION: OptionSpec = OptionSpec {
    key: "boundary_motion",
    kind: Choice(&["auto", "stay", "slide"]),
    help: "Whether boundary vertices that have no target stay, or slide where the boundary is \
           straight. By default they slide only in a call with sizes.",
};

pub(crate) const BORDER_MOTION: OptionSpec = OptionSpec {
    key: "border_motion",
    kind: Choice(&["auto", "stay", "slide", "free"]),
    help: "The same for region borders and tagged edges inside the mesh, which may also move \
           freely. By default they are free on the way to targets, and keep their shape in sizing.",
};

pub(crate) const STIFFENING: OptionSpec = OptionSpec {
    key: "stiffening",
    kind: Integer { default: 4, low: 1, high: 8 },
    help: "On the way to targets, a cell resists with this power of its distortion. A higher one \
           spares the worst cells, and takes more steps.",
};

pub(crate) const SIZE_WEIGHT: OptionSpec = OptionSpec {
    key: "size_weight",
    kind: Real { default: 1.0, low: 0.01, high: 100.0 },
    help: "How much the sizes count against the shapes of the cells. Under 1, areas are less \
           exact and cells less skewed.",
};

pub(crate) const SIZE_TOLERANCE: OptionSpec = OptionSpec {
    key: "size_tolerance",
    kind: Real { default: 0.002, low: 1e-6, high: 1.0 },
    help: "Sizing ends when the root mean square of the relative area error is under this, or no \
           longer falls.",
};

pub(crate) const STEP_STRAIN: OptionSpec = OptionSpec {
    key: "step_strain",
    kind: Real { default: 0.5, low: 0.001, high: 0.9 },
    help: "The most that one step may change an edge, as a fraction of its length.",
};

pub(crate) const MAX_STEPS: OptionSpec = OptionSpec {
    key: "max_steps",
    kind: Integer { default: 200, low: 1, high: 1_000_000 },
    help: "The most steps to the targets, and to the sizes. Targets not reached by then are \
           refused; sizes are left as near as they came.",
};

pub(crate) const RESET_REFERENCE: OptionSpec = OptionSpec {
    key: "reset_reference",
    kind: Flag { default: false },
    help: "Measure shapes and areas against the mesh as it now is, and forget earlier \
           deformations. Sizes then compound.",
};

pub(crate) const KEEP_FACTOR: OptionSpec = OptionSpec {
    key: "keep_factor",
    kind: Flag { default: true },
    help: "Hold the factored matrix for the next deformation. It takes 1 to 2 kB a vertex.",
};

pub(crate) const JOIN_SEAMS: OptionSpec = OptionSpec {
    key: "join_seams",
    kind: Flag { default: true },
    help: "On creating a block: points of its rim that coincide, as along the cut of an O-grid or \
           a C-grid, move as one, and the cut is no boundary.",
};

pub(crate) const CONTOUR_SIDE: OptionSpec = OptionSpec {
    key: "contour_side",
    kind: Choice(&["interior", "exterior"]),
    help: "Mesh what the contours enclose, or the rest of a box around them.",
};

pub(crate) const CONTOUR_MARGIN: OptionSpec = OptionSpec {
    key: "contour_margin",
    kind: Real { default: 1.0, low: 0.0, high: 1e4 },
    help: "How far the box of an exterior mesh reaches beyond the contours, in their largest \
           extent. It reaches at least 1.5 of their longest edges.",
};

pub(crate) const CONTOUR_MAX_EDGE: OptionSpec = OptionSpec {
    key: "contour_max_edge",
    kind: Real { default: 0.0, low: 0.0, high: f64::INFINITY },
    help: "About the longest edge away from the contours. With 0, an exterior has no limit, and an \
           interior that of the contours' longest edge, or what gives some 120 cells a node.",
};

pub(crate) const CONTOUR_GROWTH: OptionSpec = OptionSpec {
    key: "contour_growth",
    kind: Real { default: 0.25, low: 0.01, high: 1.0 },
    help: "How fast edges lengthen with the distance from a contour.",
};
