//! Report keys of partitioned meshes.

use super::ReportKey;

pub(super) const ALL: &[&ReportKey] = &[
    &BAND_TRIANGLES,
    &BAND_RINGS,
    &BAND_RENEWED,
    &LEAD_RANK,
    &RANKS_PATCHED,
    &BYTES_SENT,
    &BYTES_RECEIVED,
];

pub(crate) const BAND_TRIANGLES: ReportKey = ReportKey {
    key: "band_triangles",
    help: "Triangles of the background in the band around the curves.",
};

pub(crate) const BAND_RINGS: ReportKey =
    ReportKey { key: "band_rings", help: "Rings of cells that the band has on either side." };

pub(crate) const BAND_RENEWED: ReportKey =
    ReportKey { key: "band_renewed", help: "1 if the operation gathered the band anew." };

pub(crate) const LEAD_RANK: ReportKey =
    ReportKey { key: "lead_rank", help: "The rank that holds the band, and did the meshing." };

pub(crate) const RANKS_PATCHED: ReportKey = ReportKey {
    key: "ranks_patched",
    help: "Ranks with cells at or beside the changed ones. Only these exchange field values.",
};

pub(crate) const BYTES_SENT: ReportKey = ReportKey {
    key: "bytes_sent",
    help: "What this rank sent to others in the operation, apart from collectives.",
};

pub(crate) const BYTES_RECEIVED: ReportKey =
    ReportKey { key: "bytes_received", help: "What this rank received, likewise." };
