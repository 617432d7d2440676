//! Options of the time loop.

use super::{OptionKind::*, OptionSpec};

pub(super) const ALL: &[&OptionSpec] = &[
    &INSIDE_REGION,
    &ADOPT_SHAPE,
    &ADOPT_CORNER_ANGLE,
    &LEVEL_SET_SMOOTHING,
    &CLOSE_LEVEL_SET,
    &MIN_CONTOUR_WIDTH,
];

pub(crate) const INSIDE_REGION: OptionSpec = OptionSpec {
    key: "inside_region",
    kind: Integer { default: 0, low: i32::MIN, high: i32::MAX },
    help: "If it is set, the cells inside a closed curve have this region, which follows the \
           curve. Inside several curves, the one with the highest tag decides.",
};

pub(crate) const ADOPT_SHAPE: OptionSpec = OptionSpec {
    key: "adopt_shape",
    kind: Choice(&["polyline", "spline"]),
    help: "The shape of an adopted curve between its vertices.",
};

pub(crate) const ADOPT_CORNER_ANGLE: OptionSpec = OptionSpec {
    key: "adopt_corner_angle",
    kind: Real { default: 30.0, low: 0.0, high: 180.0 },
    help: "An adopted curve has a corner where its edges turn by more than this, in degrees.",
};

pub(crate) const LEVEL_SET_SMOOTHING: OptionSpec = OptionSpec {
    key: "level_set_smoothing",
    kind: Integer { default: 0, low: 0, high: 1000 },
    help: "Passes of smoothing over the contours of a level set, which then become splines. With \
           0 they are the exact polylines.",
};

pub(crate) const CLOSE_LEVEL_SET: OptionSpec = OptionSpec {
    key: "close_level_set",
    kind: Flag { default: false },
    help: "Contours that reach the boundary run on along it, around the lower values, so that \
           all are closed and `inside_region` can be used.",
};

/// The default is about the narrowest speck that is meshed at the default `min_angle`.
pub(crate) const MIN_CONTOUR_WIDTH: OptionSpec = OptionSpec {
    key: "min_contour_width",
    kind: Real { default: 0.05, low: 0.0, high: 0.5 },
    help: "A speck, hole or film of a level set is dropped if it is thinner than this many h in \
           every cell that it touches. 0 keeps all.",
};
