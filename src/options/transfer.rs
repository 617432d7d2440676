//! Options of field transfer.

use super::{OptionKind::*, OptionSpec};

pub(super) const ALL: &[&OptionSpec] = &[
    &TRANSFER_ORDER,
    &VERTEX_TRANSFER,
    &SAME_SIDE,
    &SYMMETRY_AXIS,
    &ENTITY_STRIDE,
    &COMPONENT_STRIDE,
];

pub(crate) const TRANSFER_ORDER: OptionSpec = OptionSpec {
    key: "transfer_order",
    kind: Integer { default: 1, low: 1, high: 2 },
    help: "1 takes a field as constant in each old cell or dual cell. 2 gives it a limited slope \
           there, which smears it far less, and keeps mass and bounds too.",
};

pub(crate) const VERTEX_TRANSFER: OptionSpec = OptionSpec {
    key: "vertex_transfer",
    kind: Choice(&["interpolate", "conservative"]),
    help: "Vertex values are interpolated, which is exact for linear fields, or taken as averages \
           over median dual cells, which keeps mass.",
};

pub(crate) const SAME_SIDE: OptionSpec = OptionSpec {
    key: "same_side",
    kind: Flag { default: false },
    help: "Draw only from the same region and the same side of each placed curve. Materials are \
           then not mixed, but mass is not kept.",
};

pub(crate) const SYMMETRY_AXIS: OptionSpec = OptionSpec {
    key: "symmetry_axis",
    kind: Choice(&["none", "x", "y"]),
    help: "The axis of an axisymmetric problem. Averages and masses are then weighted by the \
           distance from it.",
};

pub(crate) const ENTITY_STRIDE: OptionSpec = OptionSpec {
    key: "entity_stride",
    kind: Integer { default: 0, low: 0, high: i32::MAX },
    help: "The step in a field's array from one vertex or cell to the next, in values. 0 means \
           `n_components`, or 1 if `component_stride` is above 1.",
};

pub(crate) const COMPONENT_STRIDE: OptionSpec = OptionSpec {
    key: "component_stride",
    kind: Integer { default: 1, low: 1, high: i32::MAX },
    help: "The step in a field's array from one component to the next, in values. For Fortran's \
           `u(n, k)` it is `n`.",
};
