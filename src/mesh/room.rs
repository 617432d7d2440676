//! Upper bounds on the bytes that the store's edits take, for `ensure_room` to try beforehand.
//!
//! They allow for a list that doubles while its old block is still held. The memory test of the
//! hosts fails if one is too low.

use super::background::Background;
use super::{HalfEdge, Journal, Stage, Store};

/// A feature's entries in the table and the search trees, while those are rebuilt.
const PER_FEATURE: usize = 200;
/// An entry in a set of indices.
const PER_INDEX: usize = 24;
/// A triangle of a difference in both states, its share of the vertices, and the lists that find it.
const PER_TILE: usize = 256;
/// A tag of a triangle in both states.
const PER_TAG: usize = 80;
/// An entry of the journal or of the overlay, with its place in the index.
const PER_ENTRY: usize = 200;
/// A triangle that a commit writes, and what joins it to its neighbours.
const PER_WRITTEN: usize = 400;

/// A difference has at most so many triangles, its halo included, for each that is noted.
const TILES_PER_NOTED: usize = 4;

impl Background {
    /// To list, copy or edit the features and locks, and to add `more` features.
    pub fn room_for_features(&self, more: usize) -> usize {
        PER_FEATURE * (self.feature_count() + more)
            + PER_INDEX * self.features.locked_vertices.len()
    }

    /// For `lock`. By Euler's formula, a mesh has about as many edges as vertices and triangles.
    pub fn room_for_locks(&self, vertices: &[u32], edges: &[HalfEdge], triangles: &[u32]) -> usize {
        let all_edges = self.vertices.len() + self.triangles.len();
        let more = (edges.len() + 3 * triangles.len()).min(all_edges);
        self.room_for_features(more) + PER_INDEX * vertices.len()
    }

    /// To take these regions, one for each triangle.
    pub fn room_for_regions(&self, regions: &[i32]) -> usize {
        let mut border_sides = 0;
        for (triangle, region) in self.triangles.iter().zip(regions) {
            for twin in triangle.twins {
                let across = regions.get(twin.triangle() as usize);
                border_sides += usize::from(across.is_some_and(|across| across != region));
            }
        }
        self.room_for_features(border_sides / 2)
    }
}

impl Journal {
    fn entry_count(&self) -> usize {
        self.vertices.len() + self.triangles.len()
    }

    fn net_entry_count(&self) -> usize {
        self.earlier.as_ref().map_or(0, |earlier| earlier.net.entry_count())
    }

    fn staged_count(&self) -> usize {
        let stages = self.earlier.as_ref().and_then(|earlier| earlier.stages.as_deref());
        stages.unwrap_or_default().iter().map(Stage::size).sum()
    }

    /// To copy it, or to write it as words.
    pub fn room_for_copy(&self) -> usize {
        PER_ENTRY * (self.entry_count() + self.net_entry_count()) + PER_TILE * self.staged_count()
    }
}

impl Store {
    fn room_for_difference(&self, journal: &Journal) -> usize {
        let noted = journal.triangles.len();
        let tiles = (TILES_PER_NOTED * noted).min(noted.max(self.counts[1] as usize));
        let olds = journal.triangles.values().filter_map(|past| past.old.as_ref());
        PER_TILE * tiles + PER_TAG * olds.map(|old| old.tags.len()).sum::<usize>()
    }

    /// For `close_stage`.
    pub fn room_for_stage(&self) -> usize {
        let journal = &self.journal;
        if journal.entry_count() == 0 {
            return 0;
        }
        let entries = journal.entry_count() + journal.net_entry_count();
        self.room_for_difference(journal) + PER_ENTRY * entries
    }

    /// For `take_journal`.
    pub fn room_for_change(&self) -> usize {
        let pending = self.room_for_difference(&self.journal);
        let Some(earlier) = &self.journal.earlier else { return pending };
        let net = pending + self.room_for_difference(&earlier.net);
        self.room_for_stage() + net + PER_INDEX * self.journal.staged_count()
    }

    /// To list what a commit will write.
    pub fn room_for_planning(&self) -> usize {
        PER_WRITTEN * self.view.triangles.len() + PER_INDEX * self.overlay.covered_count()
    }

    /// To write that, once the background's arrays have their room.
    pub fn room_for_revision(&self) -> usize {
        let written = self.view.triangles.len();
        PER_WRITTEN * written + self.background.room_for_features(written)
    }

    /// The same, with the ride that follows it, since neither can be taken back.
    pub fn room_for_ride(&self) -> usize {
        self.room_for_revision() + self.room_for_stage()
    }

    /// To copy all but the background.
    pub fn room_for_copy(&self) -> usize {
        let patch = size_of_val(&self.nodes.records[..]) + size_of_val(&self.cells.records[..]);
        let entries = self.view.triangles.len() + self.overlay.covered_count();
        2 * patch + PER_ENTRY * entries + self.journal.room_for_copy()
    }

    /// For curves to give their regions to every triangle, without telling the journal.
    pub fn room_for_restoring_regions(&self) -> usize {
        PER_ENTRY * self.counts[1] as usize
    }

    /// For so many triangles to get a region from a curve, and for the journal to note that.
    pub fn room_for_covers(count: usize) -> usize {
        2 * PER_ENTRY * count
    }
}
