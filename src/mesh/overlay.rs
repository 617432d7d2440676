//! The regions that closed curves give to the cells inside them, over the background's.
//!
//! What covers a slot follows from its centroid and the curves' outlines. After a call it is
//! worked out again for the slots that were written, and outwards from those for as far as it
//! comes out differently. So the cost is that of the cells whose cover changes.

use super::outline::Outline;
use super::retraction::Overwritten;
use super::{NONE, Outcome, Store, TrackId};
use crate::error::Result;
use crate::geometry::{Bounds, BoxTree, centroid};
use crate::memory::{TryGrow, ensure_room, no_memory_for};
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
pub(super) type Cover = SmallVec<[(i32, i32); 2]>;

pub(super) type OutlinedCurve = (Inside, Outline);

#[derive(Clone, Debug, Default)]
pub(super) struct Overlay {
    curves: BTreeMap<i32, OutlinedCurve>,
    covers: FxHashMap<u32, Cover>,
}

impl Overlay {
    #[inline]
    pub fn region(&self, slot: u32) -> Option<i32> {
        self.covers.get(&slot)?.last().map(|top| top.1)
    }

    /// Puts back what was overwritten, which is given oldest first.
    pub fn restore(
        &mut self,
        covers: Vec<(u32, Option<Cover>)>,
        curves: Vec<(i32, Option<OutlinedCurve>)>,
    ) {
        for (slot, cover) in covers.into_iter().rev() {
            self.set_cover(slot, cover);
        }
        for (tag, curve) in curves.into_iter().rev() {
            self.set_curve(tag, curve);
        }
    }

    /// Gives the cover that the slot had.
    fn set_cover(&mut self, slot: u32, cover: Option<Cover>) -> Option<Cover> {
        match cover {
            Some(cover) => self.covers.insert(slot, cover),
            None => self.covers.remove(&slot),
        }
    }

    fn set_curve(&mut self, tag: i32, curve: Option<OutlinedCurve>) -> Option<OutlinedCurve> {
        match curve {
            Some(curve) => self.curves.insert(tag, curve),
            None => self.curves.remove(&tag),
        }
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

    /// Refuses unless there is memory for the regions of the `named` curves to come or go. A move is
    /// taken to sweep no more cells than it writes.
    pub(super) fn expect_regions(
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

    /// Takes the regions off the slots that are about to be written, and gives those slots. It gives
    /// nothing if no curve has a region.
    pub(super) fn uncover(
        &mut self,
        outcome: &Outcome,
        named: &[(i32, Option<Inside>)],
        log: &mut Overwritten,
    ) -> Result<Option<Vec<u32>>> {
        if self.overlay.curves.is_empty() && named.iter().all(|one| one.1.is_none()) {
            return Ok(None);
        }
        let written: Vec<u32> = outcome.cells.iter().map(|one| self.cells[one.0].slot).collect();
        for slot in written.iter().copied().chain(self.counts[1]..self.view.counts[1]) {
            if self.is_covered(slot) {
                self.change_cover(slot, None, log)?;
            }
        }
        Ok(Some(written))
    }

    /// Lays the regions over the slots that were written, and over all that has changed sides.
    pub(super) fn cover(
        &mut self,
        written: Vec<u32>,
        named: Vec<(i32, Option<Inside>)>,
        log: &mut Overwritten,
    ) -> Result<()> {
        let mut seeds = self.renew_outlines(&written, named, log);
        seeds.extend(written.iter().flat_map(|&slot| self.shown_neighbours(slot)));
        seeds.extend(written);
        self.spread_covers(seeds, |store, slot, cover| store.change_cover(slot, cover, log))
    }

    /// Lays the regions of curves over a store that has none, without telling the journal.
    pub fn restore_regions(&mut self, curves: Vec<(i32, Option<Inside>)>) -> Result<()> {
        let mut seeds = self.renew_outlines(&[], curves, &mut Overwritten::default());
        seeds.extend(self.view.triangles.slots());
        self.spread_covers(seeds, |store, slot, cover| {
            store.overlay.set_cover(slot, cover);
            Ok(())
        })
    }

    /// Sets a slot's cover, and tells the journal if that changes its region.
    fn change_cover(
        &mut self,
        slot: u32,
        cover: Option<Cover>,
        log: &mut Overwritten,
    ) -> Result<()> {
        #[cfg(test)]
        super::validate::burn_fuse();
        let (covers, region) =
            (&mut self.overlay.covers, cover.as_ref().and_then(|one| one.last()));
        covers.try_reserve(1).map_err(|_| no_memory_for(covers.len()))?;
        log.covers.make_room(1)?;
        if region.map(|top| top.1) != self.overlay.region(slot)
            && !self.journal.triangles.contains(slot)
        {
            self.journal.triangles.try_reserve(1)?;
            log.sources[1].try_push((slot, None))?;
            self.note_triangle(slot);
        }
        log.covers.push((slot, self.overlay.set_cover(slot, cover)));
        Ok(())
    }

    /// Outlines the named curves again, and those that run along written slots. Gives the boundary
    /// triangles near the named ones, since a whole piece of the mesh may have changed sides.
    fn renew_outlines(
        &mut self,
        written: &[u32],
        named: Vec<(i32, Option<Inside>)>,
        log: &mut Overwritten,
    ) -> Vec<u32> {
        let shown = written.iter().filter_map(|slot| self.view.triangles.get(*slot));
        let tags = shown.flat_map(|entry| &entry.0.tags).filter(|one| one.is_curve);
        let mut touched: BTreeSet<i32> = tags.map(|one| one.tag).collect();
        let mut swept: Vec<Bounds> = Vec::new();
        for (tag, inside) in named {
            touched.remove(&tag);
            let inside = inside.filter(|inside| !inside.tracks.is_empty());
            let new = inside.map(|inside| (inside.clone(), self.outline(&inside.tracks)));
            swept.extend(
                self.overlay.curves.get(&tag).into_iter().chain(&new).map(|one| one.1.bounds),
            );
            log.outlines.push((tag, self.overlay.set_curve(tag, new)));
        }
        for tag in touched {
            if let Some((inside, _)) = self.overlay.curves.get(&tag) {
                let new = (inside.clone(), self.outline(&inside.tracks));
                log.outlines.push((tag, self.overlay.set_curve(tag, Some(new))));
            }
        }
        let rim = swept.into_iter().flat_map(|bounds| self.background.boundary_near(bounds));
        rim.filter_map(|edge| self.slot_near(edge.triangle())).collect()
    }

    /// Works out the covers of these slots, and of their neighbours wherever one differs. `change`
    /// must set each that does.
    fn spread_covers(
        &mut self,
        mut pending: Vec<u32>,
        mut change: impl FnMut(&mut Self, u32, Option<Cover>) -> Result<()>,
    ) -> Result<()> {
        let tags: Vec<i32> = self.overlay.curves.keys().copied().collect();
        let boxes = BoxTree::new(self.overlay.curves.values().map(|curve| curve.1.bounds));
        pending.sort_unstable();
        pending.dedup();
        while let Some(slot) = pending.pop() {
            if slot == NONE {
                continue;
            }
            let centre = centroid(self.shown_corners(slot));
            let mut cover = Cover::new();
            for tag in boxes.meeting(Bounds::around([centre])).into_iter().map(|k| tags[k]) {
                let (inside, outline) = &self.overlay.curves[&tag];
                if outline.encloses(centre) {
                    cover.push((tag, inside.region));
                }
            }
            let cover = if cover.is_empty() { None } else { Some(cover) };
            if self.overlay.covers.get(&slot) != cover.as_ref() {
                change(self, slot, cover)?;
                pending.try_extend(self.shown_neighbours(slot))?;
            }
        }
        Ok(())
    }
}
