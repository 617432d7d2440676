//! What one operation has done to one rank's arrays.

use super::rows::{Borders, GlobalId, Route};
use crate::change::{Change, Renumbering};
use crate::mesh::TaggedEdge;

/// What a slot of the vertices holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct VertexRow {
    pub slot: u32,
    pub id: GlobalId,
    pub point: [f64; 2],
}

/// What a slot of the triangles holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct CellRow {
    pub slot: u32,
    pub id: GlobalId,
    pub vertices: [u32; 3],
    pub region: i32,
}

#[derive(Default)]
pub(crate) struct PartChange {
    pub index_base: u32,
    /// Of vertices, and of triangles.
    pub old_counts: [u32; 2],
    pub new_counts: [u32; 2],
    pub renumbering: [Vec<Renumbering>; 2],
    /// The slots that differ, rising.
    pub vertices: Vec<VertexRow>,
    pub cells: Vec<CellRow>,
    /// The rows to remove, and those to add.
    pub tags: [Vec<TaggedEdge>; 2],
    pub borders: [Borders; 2],
    /// In the rank's own slots.
    pub(super) routes: [Route<u32>; 2],
    /// The lead, if it has sent this rank a patch.
    pub(super) lead: Option<u32>,
    /// On the lead alone.
    pub(super) hub: Option<Hub>,
    /// That of the part, just after the operation.
    pub(super) history: i64,
}

/// What the lead needs to transfer fields.
pub(super) struct Hub {
    /// That of the band.
    pub change: Change,
    /// For each rank that had a patch, rising, its routes in the band's slots.
    pub routes: Vec<(u32, [Route<u32>; 2])>,
}
