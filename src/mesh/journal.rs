//! What the host's slots held when it last took a change.

use super::{NONE, Shown};
use crate::geometry::Point;
use rustc_hash::FxHashMap;

/// The past of one slot.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Past<T> {
    /// What it held; nothing if it lay beyond the count.
    pub old: Option<T>,
    /// The slot that its present entity had; none if that is new, or if the slot is now empty.
    pub source: u32,
}

/// Has an entry for every slot that was written, emptied or, for a triangle, reshaped by a vertex
/// that moved. An entry may equal the present content, if a later call undid an earlier one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Journal {
    /// The vertices and triangles that there were.
    pub counts: [u32; 2],
    pub vertices: FxHashMap<u32, Past<Point>>,
    pub triangles: FxHashMap<u32, Past<Shown>>,
}

impl Journal {
    pub fn new(counts: [u32; 2]) -> Self {
        Self { counts, vertices: FxHashMap::default(), triangles: FxHashMap::default() }
    }
}

/// The slot that the entity now in `slot` had when the journal began.
#[inline]
pub(super) fn source_of<T>(pasts: &FxHashMap<u32, Past<T>>, slot: u32) -> u32 {
    if slot == NONE { NONE } else { pasts.get(&slot).map_or(slot, |past| past.source) }
}

/// Records that `slot` is written. `old` gives what it holds until then.
#[inline]
pub(super) fn note<T>(
    pasts: &mut FxHashMap<u32, Past<T>>,
    slot: u32,
    source: u32,
    old: impl FnOnce() -> Option<T>,
) {
    pasts.entry(slot).or_insert_with(|| Past { old: old(), source }).source = source;
}
