//! Ends a call: gives its entities their slots, and shows the host its net effect.
//!
//! `prepare` finds the effect, so that a limit can still refuse it, and `publish` shows it. Both run
//! inside the transaction. `finish` runs after it, and only frees records.

use super::foresight::BATCH;
use super::journal::{note, source_of};
use super::retraction::Overwritten;
use super::slots::{Claim, Homing, assign};
use super::stamps::Stamps;
use super::view::FORESIGHT;
use super::{Cell, CellId, Id, Inside, NONE, Node, NodeId, SeamId, Shown, Store};
use crate::error::Result;
use crate::geometry::Point;
use prefetch_index::prefetch_index;

/// The net effect of a call.
#[derive(Debug, Default)]
pub(crate) struct Outcome {
    pub vertices_removed: usize,
    pub vertices_inserted: usize,
    pub vertices_moved: usize,
    /// The slots, as they were before the call, of the triangles that it replaced or reshaped.
    pub old_triangles: Vec<u32>,
    /// The cells that took their place.
    pub new_cells: Vec<CellId>,
    /// Each entity that may look different, and the slot that it had.
    nodes: Vec<(NodeId, u32)>,
    pub(super) cells: Vec<(CellId, u32)>,
    /// The cells of the background that it may have put in other slots than their own.
    strays: Vec<CellId>,
    /// The records that the call has killed, in order.
    dead: (Vec<NodeId>, Vec<CellId>),
}

impl Store {
    pub fn prepare(&mut self, homing: Homing) -> Outcome {
        let mut outcome = Outcome::default();
        let (mut nodes, mut moved) = self.claim_nodes(homing);
        moved.retain(|&id| self.has_moved(&self.nodes[id]));
        let mut reshaped = self.cells_at(&moved);
        if homing == Homing::Always {
            for &cell in &self.view.stray_cells {
                if self.cells[cell].origin < self.counts[1] {
                    self.cells.touch(cell);
                }
            }
        }
        let (mut cells, retagged) = self.claim_cells(homing);

        outcome.vertices_removed = nodes.gone.len();
        outcome.vertices_inserted = nodes.claims.iter().filter(|claim| claim.from == NONE).count();
        outcome.vertices_moved = moved.len();
        outcome.old_triangles = std::mem::take(&mut cells.gone);
        reshaped.retain(|&cell| self.cells[cell].slot != NONE);
        outcome.old_triangles.extend(reshaped.iter().map(|&cell| self.cells[cell].slot));
        let new = cells.claims.iter().filter(|claim| claim.from == NONE);
        outcome.new_cells =
            new.map(|claim| CellId(claim.id)).chain(reshaped.iter().copied()).collect();

        let mut others = reshaped;
        others.extend(self.place_nodes(&mut nodes.claims, &nodes.empty, homing));
        others.extend(&retagged);
        self.place_cells(&mut cells.claims, &cells.empty, homing);
        outcome.nodes = with_former_slots(&nodes.claims, moved, &mut self.seen_nodes, |node| {
            self.nodes[node].slot
        });
        outcome.cells = with_former_slots(&cells.claims, others, &mut self.seen_cells, |cell| {
            self.cells[cell].slot
        });
        let strays = cells.claims.iter().filter(|claim| claim.own != NONE && claim.own != claim.to);
        outcome.strays = strays.map(|claim| CellId(claim.id)).chain(retagged).collect();
        outcome.dead = (nodes.dead, cells.dead);
        outcome
    }

    fn has_moved(&self, node: &Node) -> bool {
        match self.view.vertices.get(node.slot) {
            Some(shown) => shown.0 != node.point,
            None => node.slot != NONE && node.is_changed,
        }
    }

    /// The cells at these nodes, each once.
    pub fn cells_at(&mut self, nodes: &[NodeId]) -> Vec<CellId> {
        let mut cells = Vec::with_capacity(6 * nodes.len());
        self.seen_cells.clear();
        for batch in nodes.chunks(BATCH) {
            self.foresee_stars(batch.iter().copied());
            for &node in batch {
                let star = self.star(node);
                cells.extend(
                    star.iter()
                        .map(|side| side.cell())
                        .filter(|&cell| self.seen_cells.insert(cell)),
                );
            }
        }
        cells
    }

    /// Gives the nodes their slots, and lists the cells of those that were renumbered.
    fn place_nodes(
        &mut self,
        claims: &mut Vec<Claim>,
        empty: &[u32],
        homing: Homing,
    ) -> Vec<CellId> {
        assign(claims, empty, [self.view.counts[0], self.counts[0]], homing, |slot| {
            let node = self.node_in(slot).unwrap_or_else(|| self.nodes_of(slot)[0]);
            Claim::new(node.0, slot, self.nodes[node].origin, NONE)
        });
        let mut renumbered = Vec::new();
        for claim in claims.iter() {
            self.nodes[NodeId(claim.id)].slot = claim.to;
            if claim.from != NONE && claim.from != claim.to {
                let fans = if claim.own == NONE {
                    vec![NodeId(claim.id)]
                } else {
                    self.nodes_of(claim.own)
                };
                fans.iter().for_each(|&node| self.nodes[node].slot = claim.to);
                renumbered.extend(fans);
            }
        }
        self.cells_at(&renumbered)
    }

    fn place_cells(&mut self, claims: &mut Vec<Claim>, empty: &[u32], homing: Homing) {
        assign(claims, empty, [self.view.counts[1], self.counts[1]], homing, |slot| {
            let cell =
                self.cell_in(slot).or_else(|| self.cell_of(slot)).expect("the slot is in use");
            Claim::new(cell.0, slot, self.cells[cell].origin, NONE)
        });
        for claim in claims.iter() {
            self.cells[CellId(claim.id)].slot = claim.to;
        }
    }

    /// Shows the host the outcome of a call, or else leaves what the host sees as it was. `named`
    /// has the curves that it placed, moved or removed, each with the region that it gives, if any.
    pub fn publish(&mut self, outcome: &Outcome, named: Vec<(i32, Option<Inside>)>) -> Result<()> {
        self.expect_regions(outcome, &named)?;
        self.retractably(|store, log| {
            let uncovered = store.uncover(outcome, &named, log)?;
            store.publish_vertices(&outcome.nodes, log);
            store.publish_triangles(&outcome.cells, log);
            store.view.counts = store.counts;
            store.list_strays(outcome);
            store.list_seams();
            uncovered.map_or(Ok(()), |written| store.cover(written, named, log))
        })
    }

    /// Frees what a call that has succeeded no longer needs.
    pub fn finish(&mut self, outcome: &Outcome) {
        self.settle(&outcome.dead.0, &outcome.dead.1);
        self.unload_idle();
    }

    fn publish_vertices(&mut self, nodes: &[(NodeId, u32)], log: &mut Overwritten) {
        log.vertices.reserve(nodes.len());
        log.sources[0].reserve(nodes.len());
        let sources: Vec<u32> =
            nodes.iter().map(|n| source_of(&self.journal.vertices, n.1)).collect();
        let (count, background) = (self.view.counts[0], &self.background);
        let (view, pasts) = (&mut self.view.vertices, &mut self.journal.vertices);
        view.reserve(nodes.len());
        pasts.reserve(nodes.len());
        let mut write = |slot: u32, source: u32, entry: Option<(Point, NodeId)>| {
            let old = match entry {
                Some(entry) => view.insert(slot, entry),
                None => view.remove(slot),
            };
            let own = || (slot < count).then(|| background.point(slot));
            log.vertices.push((slot, old));
            log.sources[0]
                .push((slot, note(pasts, slot, source, || old.map(|old| old.0).or_else(own))));
        };
        for (k, (&(id, _), source)) in nodes.iter().zip(sources).enumerate() {
            if let Some(ahead) = nodes.get(k + FORESIGHT) {
                prefetch_index(&background.vertices, self.nodes[ahead.0].slot as usize);
            }
            nodes.get(k + 2 * FORESIGHT).inspect(|far| self.nodes.foresee(far.0));
            let node = &self.nodes[id];
            let is_own = node.slot == node.origin && !node.is_changed;
            write(node.slot, source, (!is_own).then_some((node.point, id)));
        }
        (self.counts[0]..count).for_each(|slot| write(slot, NONE, None));
    }

    fn publish_triangles(&mut self, cells: &[(CellId, u32)], log: &mut Overwritten) {
        log.triangles.reserve(cells.len());
        log.sources[1].reserve(cells.len());
        let sources: Vec<u32> =
            cells.iter().map(|c| source_of(&self.journal.triangles, c.1)).collect();
        self.view.triangles.reserve(cells.len());
        self.journal.triangles.reserve(cells.len());
        for (k, (&(cell, _), source)) in cells.iter().zip(sources).enumerate() {
            if k % BATCH == 0 {
                let batch = cells[k..].iter().take(BATCH).map(|entry| entry.0);
                self.foresee_cells(batch.clone());
                let slots = batch.map(|cell| self.cells[cell].slot);
                slots.clone().for_each(|slot| self.journal.triangles.foresee(slot));
                self.foresee_shown(slots);
            }
            let (Cell { slot, origin, .. }, shown) = (self.cells[cell], self.to_show(cell));
            let is_own = origin == slot && shown == self.background.shown(slot);
            self.write_slot(slot, source, (!is_own).then_some((shown, cell)), log);
        }
        (self.counts[1]..self.view.counts[1])
            .for_each(|slot| self.write_slot(slot, NONE, None, log));
    }

    /// With no entry, the slot shows the background's triangle or nothing.
    #[inline(always)]
    fn write_slot(
        &mut self,
        slot: u32,
        source: u32,
        entry: Option<(Shown, CellId)>,
        log: &mut Overwritten,
    ) {
        #[cfg(test)]
        super::validate::burn_fuse();
        let old = match entry {
            Some(entry) => self.view.triangles.insert(slot, entry),
            None => self.view.triangles.remove(slot),
        };
        let own = || (slot < self.view.counts[1]).then(|| self.background.shown(slot));
        let shown = || old.as_ref().map(|old| old.0.clone()).or_else(own);
        log.sources[1].push((slot, note(&mut self.journal.triangles, slot, source, shown)));
        log.triangles.push((slot, old));
    }

    fn list_strays(&mut self, outcome: &Outcome) {
        let (nodes, cells, view) = (&self.nodes, &self.cells, &mut self.view);
        let is_stray = |is_alive: bool, own: u32, slot: u32| is_alive && own != NONE && own != slot;
        view.stray_nodes.extend(outcome.nodes.iter().map(|entry| entry.0));
        view.stray_nodes.retain(|&n| is_stray(nodes[n].is_alive, nodes[n].origin, nodes[n].slot));
        view.stray_nodes.sort_unstable();
        view.stray_nodes.dedup();
        view.stray_cells.extend(&outcome.strays);
        view.stray_cells.retain(|&c| is_stray(cells[c].is_alive, cells[c].origin, cells[c].slot));
        view.stray_cells.sort_unstable();
        view.stray_cells.dedup();
    }

    fn list_seams(&mut self) {
        self.seams_by_track.resize_with(self.tracks.extent(), Default::default);
        let mut grown = Vec::new();
        for seam in self.seams.touched() {
            for ride in self.seams[seam].rides.iter().filter(|_| self.seams[seam].is_alive) {
                let (listed, sifted) = &mut self.seams_by_track[ride.track.index()];
                listed.push(seam);
                if listed.len() == 2 * *sifted + 16 {
                    grown.push(ride.track);
                }
            }
        }
        for track in grown.into_iter().chain(self.tracks.touched()) {
            let seams: Vec<SeamId> = self.seams_of(track);
            self.seams_by_track[track.index()].1 = seams.len();
            self.seams_by_track[track.index()].0 = seams;
        }
    }

    /// Makes the call's edits final, and frees the records that it killed.
    pub(super) fn settle(&mut self, dead_nodes: &[NodeId], dead_cells: &[CellId]) {
        self.nodes.settle(dead_nodes.iter().copied());
        self.cells.settle(dead_cells.iter().copied());
        let mut seams = self.seams.touched();
        seams.retain(|&seam| !self.seams[seam].is_alive);
        self.seams.settle(seams.into_iter());
        let mut tracks = self.tracks.touched();
        tracks.retain(|&track| self.tracks[track].is_none());
        self.tracks.settle(tracks.into_iter());
        self.link_log.clear();
    }
}

/// The entities of the claims and `others`, each once, with the slot that it had before the call.
fn with_former_slots<I: Id>(
    claims: &[Claim],
    others: Vec<I>,
    seen: &mut Stamps<I>,
    slot: impl Fn(I) -> u32,
) -> Vec<(I, u32)> {
    seen.clear();
    let claimed = claims.iter().map(|claim| (I::from_index(claim.id as usize), claim.from));
    let mut all = Vec::with_capacity(claims.len() + others.len());
    all.extend(
        claimed
            .chain(others.into_iter().map(|id| (id, slot(id))))
            .filter(|entry| seen.insert(entry.0)),
    );
    all
}
