//! The regions that closed curves give to the cells inside them, over the background's.
//!
//! What covers a slot follows from its centroid and the curves' outlines. After a call it is
//! worked out again for the slots that were written, and outwards from those for as far as it
//! comes out differently. So the cost is that of the cells whose cover changes.

use super::outline::Outline;
use super::{NONE, Outcome, Store, TrackId};
use crate::error::Result;
use crate::geometry::{Bounds, BoxTree, centroid};
use crate::memory::{ensure_room, no_memory_for};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::collections::{BTreeMap, BTreeSet};

/// So many triangles are looked at to tell what part of the mesh a new curve may enclose.
const SAMPLES: u32 = 512;

/// The closed tracks of a curve, and the region that it gives.
#[derive(Clone, Debug)]
pub(crate) struct Inside {
    pub region: i32,
    pub tracks: Vec<TrackId>,
}

/// The tag and region of each curve around a cell, by rising tag. The last one shows.
type Cover = SmallVec<[(i32, i32); 2]>;

#[derive(Clone, Debug, Default)]
pub(super) struct Overlay {
    curves: BTreeMap<i32, (Inside, Outline)>,
    covers: FxHashMap<u32, Cover>,
}

impl Overlay {
    #[inline]
    pub fn region(&self, slot: u32) -> Option<i32> {
        self.covers.get(&slot)?.last().map(|top| top.1)
    }

    pub fn covered_count(&self) -> usize {
        self.covers.len()
    }

    /// Every covered slot with its region, in no order.
    pub fn regions(&self) -> impl Iterator<Item = (u32, i32)> + '_ {
        self.covers.iter().filter_map(|(&slot, cover)| Some((slot, cover.last()?.1)))
    }
}

impl Store {
    /// Whether a slot has its region from a curve around it.
    pub fn is_covered(&self, slot: u32) -> bool {
        self.overlay.covers.contains_key(&slot)
    }

    /// Whether the curve under `tag` gives a region to the background's triangle.
    pub fn is_enclosed(&self, tag: i32, triangle: u32) -> bool {
        let centre = centroid(self.background.corners(triangle));
        self.overlay.curves.get(&tag).is_some_and(|curve| curve.1.encloses(centre))
    }

    /// Refuses unless there is memory for the regions of the `named` curves to come or go, since
    /// `publish_with_regions` cannot fail. A move is taken to sweep no more cells than it writes.
    pub fn expect_regions(
        &mut self,
        outcome: &Outcome,
        named: &[(i32, Option<Inside>)],
    ) -> Result<()> {
        let (mut arriving, mut is_any_leaving) = (Vec::new(), false);
        for (tag, inside) in named {
            match (inside, self.overlay.curves.contains_key(tag)) {
                (Some(inside), false) => {
                    arriving.extend(inside.tracks.iter().map(|&id| self.track(id).path.bounds()))
                }
                (None, true) => is_any_leaving = true,
                _ => {}
            }
        }
        let covered = self.overlay.covered_count();
        if !arriving.is_empty() || is_any_leaving {
            return ensure_room(Self::room_for_covers(covered + self.triangles_within(arriving)));
        }
        if covered > 0 {
            self.overlay
                .covers
                .try_reserve(outcome.cells.len())
                .map_err(|_| no_memory_for(covered))?;
        }
        Ok(())
    }

    /// About how many of the background's triangles lie in these boxes.
    fn triangles_within(&self, boxes: Vec<Bounds>) -> usize {
        let (tree, count) = (BoxTree::new(boxes.into_iter()), self.background.triangle_count());
        let mut hits = 0;
        for k in 0..SAMPLES {
            // Steps of the golden ratio fall in with no numbering by rows.
            let triangle = (u64::from(k.wrapping_mul(0x9E37_79B9)) * u64::from(count)) >> 32;
            let centre = centroid(self.background.corners(triangle as u32));
            hits += tree.some_meeting(Bounds::around([centre]), 1).len();
        }
        hits * count as usize / SAMPLES as usize
    }

    /// As `publish`. `named` has the curves that the call placed, moved or removed, each with the
    /// region that it now gives, if any.
    pub fn publish_with_regions(&mut self, outcome: &Outcome, named: Vec<(i32, Option<Inside>)>) {
        if self.overlay.curves.is_empty() && named.iter().all(|one| one.1.is_none()) {
            return self.publish(outcome);
        }
        let written: Vec<u32> = outcome.cells.iter().map(|one| self.cells[one.0].slot).collect();
        for slot in written.iter().copied().chain(self.counts[1]..self.view.counts[1]) {
            if self.is_covered(slot) {
                self.note_triangle(slot);
                self.overlay.covers.remove(&slot);
            }
        }
        self.publish(outcome);
        let mut seeds = self.renew_outlines(&written, named);
        seeds.extend(written.iter().flat_map(|&slot| self.shown_neighbours(slot)));
        seeds.extend(written);
        self.spread_covers(seeds, true);
    }

    /// Lays the regions of curves over a store that has none, without telling the journal.
    pub fn restore_regions(&mut self, curves: Vec<(i32, Option<Inside>)>) {
        let mut seeds = self.renew_outlines(&[], curves);
        seeds.extend(self.view.triangles.slots());
        self.spread_covers(seeds, false);
    }

    /// Outlines the named curves again, and those that run along written slots. Gives the boundary
    /// triangles near the named ones, since a whole piece of the mesh may have changed sides.
    fn renew_outlines(&mut self, written: &[u32], named: Vec<(i32, Option<Inside>)>) -> Vec<u32> {
        let shown = written.iter().filter_map(|slot| self.view.triangles.get(*slot));
        let tags = shown.flat_map(|entry| &entry.0.tags).filter(|one| one.is_curve);
        let mut touched: BTreeSet<i32> = tags.map(|one| one.tag).collect();
        let mut swept: Vec<Bounds> = Vec::new();
        for (tag, inside) in named {
            touched.remove(&tag);
            swept.extend(self.overlay.curves.remove(&tag).map(|old| old.1.bounds));
            if let Some(inside) = inside.filter(|inside| !inside.tracks.is_empty()) {
                let outline = self.outline(&inside.tracks);
                swept.push(outline.bounds);
                self.overlay.curves.insert(tag, (inside, outline));
            }
        }
        for tag in touched {
            if let Some((inside, _)) = self.overlay.curves.remove(&tag) {
                let outline = self.outline(&inside.tracks);
                self.overlay.curves.insert(tag, (inside, outline));
            }
        }
        let rim = swept.into_iter().flat_map(|bounds| self.background.boundary_near(bounds));
        let rim = rim.map(|edge| edge.triangle()).filter(|&triangle| !self.is_replaced(triangle));
        rim.map(|triangle| self.slot_of_triangle(triangle)).collect()
    }

    fn spread_covers(&mut self, mut pending: Vec<u32>, is_noted: bool) {
        let curves = std::mem::take(&mut self.overlay.curves);
        let listed: Vec<_> = curves.iter().collect();
        let boxes = BoxTree::new(listed.iter().map(|(_, (_, outline))| outline.bounds));
        pending.sort_unstable();
        pending.dedup();
        while let Some(slot) = pending.pop() {
            if slot == NONE {
                continue;
            }
            let centre = centroid(self.shown_corners(slot));
            let near = boxes.meeting(Bounds::around([centre])).into_iter().map(|k| listed[k]);
            let around = near.filter(|(_, (_, outline))| outline.encloses(centre));
            let cover: Cover = around.map(|(&tag, (inside, _))| (tag, inside.region)).collect();
            if self.overlay.covers.get(&slot).map_or(cover.is_empty(), |old| *old == cover) {
                continue;
            }
            if is_noted && cover.last().map(|top| top.1) != self.overlay.region(slot) {
                self.note_triangle(slot);
            }
            if cover.is_empty() {
                self.overlay.covers.remove(&slot);
            } else {
                self.overlay.covers.insert(slot, cover);
            }
            pending.extend(self.shown_neighbours(slot));
        }
        self.overlay.curves = curves;
    }
}
