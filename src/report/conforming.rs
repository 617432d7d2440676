//! Report keys of conforming.

use super::ReportKey;

pub(super) const ALL: &[&ReportKey] = &[
    &WORST_QUALITY,
    &QUALITY_MET,
    &POSITIVE_EDGES,
    &SHORTEST_PATH_EDGES,
    &SELECTIONS_TRIED,
    &NEIGHBOURS_KEPT,
];

pub(crate) const WORST_QUALITY: ReportKey = ReportKey {
    key: "worst_quality",
    help: "The least Q of the cells that differ from the background, in the local metric; 1 if \
           there are none. Its place is that cell's centre.",
};

pub(crate) const QUALITY_MET: ReportKey = ReportKey {
    key: "quality_met",
    help: "1 if each of those cells meets `min_quality`, or is nearly as good as its corner or \
           its background allows. Its places are the centres of the others, worst first.",
};

pub(crate) const POSITIVE_EDGES: ReportKey =
    ReportKey { key: "positive_edges", help: "Curve edges that the paper's rule selected." };

pub(crate) const SHORTEST_PATH_EDGES: ReportKey =
    ReportKey { key: "shortest_path_edges", help: "Curve edges that the shortest path selected." };

pub(crate) const SELECTIONS_TRIED: ReportKey = ReportKey {
    key: "selections_tried",
    help: "Other selections that were tried around poor cells.",
};

pub(crate) const NEIGHBOURS_KEPT: ReportKey = ReportKey {
    key: "neighbours_kept",
    help: "After a removal, 1 if the conformed curves beside it could not be conformed afresh, and \
           so kept the cells that they had.",
};
