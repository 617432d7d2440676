//! What the host's slots held when it last took a change, and how fields get from there to here.
//!
//! While curves are placed and moved, fields stay where they are in space. When the host moves
//! vertices or opens a crack, they ride with their slots. So the edits before a ride are closed
//! off as a stage, with the geometry that they had, and fields go through the stages in turn.

use super::slot_map::SlotMap;
use super::{Difference, Motion, NONE, Shown, Store};
use crate::error::Result;
use crate::geometry::Point;
use crate::memory::ensure_room;
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// Closed stages may hold this many triangles for each of the mesh's, and the spare ones. Beyond
/// that they are dropped, so that a host that never takes a change does not run out of memory.
const STAGED_PER_TRIANGLE: usize = 2;
const SPARE_STAGED: usize = 1 << 18;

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
    pub vertices: SlotMap<Past<Point>>,
    pub triangles: SlotMap<Past<Shown>>,
    /// If there has been a ride, what led up to the entries above.
    pub(super) earlier: Option<Box<Earlier>>,
}

/// From the last change taken to the end of the last ride.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Earlier {
    /// It has no earlier part of its own.
    pub net: Journal,
    /// Nothing once they have been dropped.
    pub stages: Option<Vec<Stage>>,
}

/// One step on the way of a field. A motion needs none, since it leaves each value in its slot.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Stage {
    Remeshing(Arc<Difference>),
    /// The slots from `first` on are filled with copies of these vertices.
    Doubling {
        first: u32,
        originals: Vec<u32>,
    },
}

impl Stage {
    pub(super) fn size(&self) -> usize {
        match self {
            Self::Remeshing(difference) => difference.new.tiles.len(),
            Self::Doubling { originals, .. } => originals.len(),
        }
    }
}

impl Journal {
    pub fn new(counts: [u32; 2]) -> Self {
        let (vertices, triangles) = Default::default();
        Self { counts, vertices, triangles, earlier: None }
    }
}

impl Store {
    /// Tells the journal that a slot's region or tags are about to change.
    pub fn note_triangle(&mut self, slot: u32) {
        if !self.journal.triangles.contains(slot) {
            let old = Some(self.shown(slot));
            self.journal.triangles.insert(slot, Past { old, source: slot });
        }
    }

    /// Makes room to note a motion, so that a lack of memory is found before anything changes.
    pub fn expect_motion(&mut self, motion: &Motion) -> Result<()> {
        let journal = &mut self.journal;
        let (is_first, pending) =
            (journal.earlier.is_none(), [journal.vertices.len(), journal.triangles.len()]);
        let net = &mut earlier_of(journal).net;
        let outcome = (net.vertices.try_reserve(pending[0] + motion.moves.len()))
            .and_then(|()| net.triangles.try_reserve(pending[1] + motion.triangles.len()));
        let outcome = outcome.and_then(|()| ensure_room(self.room_for_ride()));
        if outcome.is_err() && is_first {
            self.journal.earlier = None;
        }
        outcome
    }

    /// Tells the journal of a motion that is about to be carried out, after a commit.
    pub(super) fn note_motion(&mut self, motion: &Motion) {
        self.close_stage();
        let (background, net) = (&self.background, &mut earlier_of(&mut self.journal).net);
        for &(slot, _) in &motion.moves {
            keep(&mut net.vertices, slot, || background.point(slot));
        }
        for &slot in &motion.triangles {
            keep(&mut net.triangles, slot, || background.shown(slot));
        }
    }

    /// Tells the journal of a crack that is about to be opened, after a commit. The copies of
    /// `originals` will follow the last vertex. `triangles` has those of both faces.
    pub fn note_crack(&mut self, triangles: &[u32], originals: &[u32]) {
        self.close_stage();
        let (background, first) = (&self.background, self.counts[0]);
        let count = first + originals.len() as u32;
        let Earlier { net, stages } = earlier_of(&mut self.journal);
        (first..count).for_each(|slot| _ = note(&mut net.vertices, slot, NONE, || None));
        for &slot in triangles {
            keep(&mut net.triangles, slot, || background.shown(slot));
        }
        if let Some(stages) = stages {
            stages.push(Stage::Doubling { first, originals: originals.to_vec() });
        }
        self.journal.counts[0] = count;
    }

    /// Ends the stage of the edits so far, so that what follows has no bearing on their transfer.
    pub fn close_stage(&mut self) {
        if self.journal.vertices.is_empty() && self.journal.triangles.is_empty() {
            return;
        }
        let difference = self.difference(&self.journal, &Default::default());
        let room = STAGED_PER_TRIANGLE * self.counts[1] as usize + SPARE_STAGED;
        let vertices = std::mem::take(&mut self.journal.vertices);
        let triangles = std::mem::take(&mut self.journal.triangles);
        let earlier = earlier_of(&mut self.journal);
        append(&mut earlier.net.vertices, vertices);
        append(&mut earlier.net.triangles, triangles);
        if let Some(stages) = earlier.stages.as_mut().filter(|_| !difference.is_empty()) {
            stages.push(Stage::Remeshing(Arc::new(difference)));
            if stages.iter().map(Stage::size).sum::<usize>() > room && stages.len() > 1 {
                earlier.stages = None;
            }
        }
        self.journal.counts = self.counts;
    }

    /// Gives the net effect of all that the journal holds and, unless they were dropped, the
    /// stages of a field's way. The journal starts afresh.
    pub fn take_journal(&mut self) -> (Arc<Difference>, Option<Vec<Stage>>) {
        if self.journal.earlier.is_some() {
            self.close_stage();
        }
        let taken = match &self.journal.earlier {
            Some(earlier) => {
                let remeshed = listed_by(earlier.stages.as_deref().unwrap_or_default());
                (Arc::new(self.difference(&earlier.net, &remeshed)), earlier.stages.clone())
            }
            None => {
                let net = Arc::new(self.difference(&self.journal, &Default::default()));
                (net.clone(), Some(vec![Stage::Remeshing(net)]))
            }
        };
        self.journal = Journal::new(self.counts);
        taken
    }
}

/// The slots of vertices and of triangles whose values these stages may alter.
fn listed_by(stages: &[Stage]) -> [FxHashSet<u32>; 2] {
    let mut slots: [FxHashSet<u32>; 2] = Default::default();
    for stage in stages {
        if let Stage::Remeshing(difference) = stage {
            slots[0].extend(difference.listed_vertices());
            slots[1].extend(difference.new.listed().iter().map(|tile| tile.slot));
        }
    }
    slots
}

fn earlier_of(journal: &mut Journal) -> &mut Earlier {
    let start = Earlier { net: Journal::new(journal.counts), stages: Some(Vec::new()) };
    journal.earlier.get_or_insert_with(|| Box::new(start))
}

/// Extends `pasts` by what happened next.
fn append<T>(pasts: &mut SlotMap<Past<T>>, mut later: SlotMap<Past<T>>) {
    later.values_mut().for_each(|past| past.source = source_of(pasts, past.source));
    for (slot, Past { old, source }) in later.into_entries() {
        note(pasts, slot, source, || old);
    }
}

/// Records that the entity in `slot` is altered, and stays there.
fn keep<T>(pasts: &mut SlotMap<Past<T>>, slot: u32, old: impl FnOnce() -> T) {
    pasts.enter(slot, || Past { old: Some(old()), source: slot });
}

/// The slot that the entity now in `slot` had when the journal began.
#[inline]
pub(super) fn source_of<T>(pasts: &SlotMap<Past<T>>, slot: u32) -> u32 {
    pasts.get(slot).map_or(slot, |past| past.source)
}

/// Records that `slot` is written. `old` gives what it holds until then. Gives the source that it
/// had, if it had an entry.
#[inline]
pub(super) fn note<T>(
    pasts: &mut SlotMap<Past<T>>,
    slot: u32,
    source: u32,
    old: impl FnOnce() -> Option<T>,
) -> Option<u32> {
    let count = pasts.len();
    let past = pasts.get_or_insert_with(slot, || Past { old: old(), source });
    let former = std::mem::replace(&mut past.source, source);
    (pasts.len() == count).then_some(former)
}
