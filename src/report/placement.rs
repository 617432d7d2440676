//! Report keys of placing, moving and removing curves.

use super::ReportKey;

pub(super) const ALL: &[&ReportKey] = &[
    &VERTICES_REMOVED,
    &VERTICES_INSERTED,
    &VERTICES_MOVED,
    &TRIANGLES_REMOVED,
    &TRIANGLES_INSERTED,
    &CURVE_EDGES,
    &MIN_ANGLE_BEFORE,
    &MIN_ANGLE_AFTER,
    &MAX_ANGLE_BEFORE,
    &MAX_ANGLE_AFTER,
    &MIN_ALTITUDE_BEFORE,
    &MIN_ALTITUDE_AFTER,
    &ANGLE_MET,
    &MAX_ANGLE_MET,
    &ALTITUDE_MET,
    &CHORD_MET,
    &FORCED_ANGLES,
    &JUNCTIONS,
    &WORK_LIMIT_REACHED,
    &FLAT_CELLS_MENDED,
    &INEXACT_CONTACTS,
    &SLIDES_UNDONE,
];

pub(crate) const VERTICES_REMOVED: ReportKey =
    ReportKey { key: "vertices_removed", help: "Vertices that the operation removed." };

pub(crate) const VERTICES_INSERTED: ReportKey =
    ReportKey { key: "vertices_inserted", help: "Vertices that it added." };

pub(crate) const VERTICES_MOVED: ReportKey =
    ReportKey { key: "vertices_moved", help: "Vertices that it moved." };

pub(crate) const TRIANGLES_REMOVED: ReportKey =
    ReportKey { key: "triangles_removed", help: "Triangles that it replaced or reshaped." };

pub(crate) const TRIANGLES_INSERTED: ReportKey =
    ReportKey { key: "triangles_inserted", help: "Triangles that took their place." };

pub(crate) const CURVE_EDGES: ReportKey =
    ReportKey { key: "curve_edges", help: "Edges of the curves that the call named." };

pub(crate) const MIN_ANGLE_BEFORE: ReportKey = ReportKey {
    key: "min_angle_before",
    help: "The smallest angle among the triangles replaced, in degrees; 60 if there are none.",
};

pub(crate) const MIN_ANGLE_AFTER: ReportKey = ReportKey {
    key: "min_angle_after",
    help: "The smallest angle among the new triangles, in degrees; 60 if there are none. The background's own, restored, do not count.",
};

pub(crate) const MAX_ANGLE_BEFORE: ReportKey = ReportKey {
    key: "max_angle_before",
    help: "The largest angle among the triangles replaced, in degrees; 60 if there are none.",
};

pub(crate) const MAX_ANGLE_AFTER: ReportKey = ReportKey {
    key: "max_angle_after",
    help: "The largest angle among the new triangles, in degrees; 60 if there are none.",
};

pub(crate) const MIN_ALTITUDE_BEFORE: ReportKey = ReportKey {
    key: "min_altitude_before",
    help: "The shortest altitude among the triangles replaced; 0 if there are none.",
};

pub(crate) const MIN_ALTITUDE_AFTER: ReportKey = ReportKey {
    key: "min_altitude_after",
    help: "The shortest altitude among the new triangles; 0 if there are none.",
};

pub(crate) const ANGLE_MET: ReportKey = ReportKey {
    key: "angle_met",
    help: "1 if every new triangle meets `min_angle` in the local metric. Its places are the \
           centres of those that do not, worst first.",
};

pub(crate) const MAX_ANGLE_MET: ReportKey = ReportKey {
    key: "max_angle_met",
    help: "1 if every new triangle meets `max_angle` in the local metric; cells stretched more \
           than 20 times are exempt. Its places are the centres of those that do not.",
};

pub(crate) const ALTITUDE_MET: ReportKey = ReportKey {
    key: "altitude_met",
    help: "1 if every new triangle meets `altitude_ratio`. Its places are the centres of those \
           that do not.",
};

pub(crate) const CHORD_MET: ReportKey = ReportKey {
    key: "chord_met",
    help: "1 if every new curve edge meets `chord_tolerance`. Its places are the middles of \
           those that do not.",
};

pub(crate) const FORCED_ANGLES: ReportKey = ReportKey {
    key: "forced_angles",
    help: "Angles under `min_angle` that lie between two features, so that no mesh can mend \
           them. Its places are their vertices.",
};

pub(crate) const JUNCTIONS: ReportKey = ReportKey {
    key: "junctions",
    help: "Vertices of the new cells at which a curve meets another feature or itself. Its \
           places are those vertices.",
};

pub(crate) const WORK_LIMIT_REACHED: ReportKey = ReportKey {
    key: "work_limit_reached",
    help: "1 if improvement stopped at `work_limit` or `growth_limit`.",
};

pub(crate) const FLAT_CELLS_MENDED: ReportKey = ReportKey {
    key: "flat_cells_mended",
    help: "Flat cells that were mended beyond the limits on work, if need be by making the curves \
           there meet. Its places are where they were.",
};

pub(crate) const INEXACT_CONTACTS: ReportKey = ReportKey {
    key: "inexact_contacts",
    help: "Contacts that lie off their true place: rounding left no room for a vertex there, or the \
           junction could not be moved to where the true curves cross. Its places are their vertices.",
};

pub(crate) const SLIDES_UNDONE: ReportKey = ReportKey {
    key: "slides_undone",
    help: "Vertices whose sliding left a poor cell, so that the move inserted their stretches \
           afresh. Its places are where they had slid to.",
};
