//! Finds which entities a call has made, and which it has only rebuilt as they were.

use super::foresight::BATCH;
use super::slot_map::SlotMap;
use super::slots::{Claim, Homing};
use super::{Cell, CellId, Id, NONE, Node, NodeId, SeamId, Store};
use crate::geometry::{Point, turns_left};
use rustc_hash::FxHashMap;

/// The entities in need of slots, and the slots that they and the dead have left.
pub(super) struct Claims<I> {
    pub claims: Vec<Claim>,
    pub empty: Vec<u32>,
    /// The slots whose entities are gone for good.
    pub gone: Vec<u32>,
    /// Every record that the call has killed, in order.
    pub dead: Vec<I>,
}

impl<I> Claims<I> {
    fn new() -> Self {
        Self { claims: Vec::new(), empty: Vec::new(), gone: Vec::new(), dead: Vec::new() }
    }

    /// Lists the empty slots that no claim comes from.
    fn find_gone(&mut self) {
        let from = self.claims.iter().map(|claim| claim.from).filter(|&slot| slot != NONE);
        let kept: SlotMap<()> = from.map(|slot| (slot, ())).collect();
        self.gone = self.empty.iter().copied().filter(|&slot| !kept.contains(slot)).collect();
    }
}

fn bits(point: Point) -> [u64; 2] {
    [point.x.to_bits(), point.y.to_bits()]
}

#[inline]
fn sorted([a, b, c]: [u32; 3]) -> [u32; 3] {
    let (low, high) = (a.min(b).min(c), a.max(b).max(c));
    [low, a ^ b ^ c ^ low ^ high, high]
}

impl Store {
    /// A new node is an old one if it has the same origin or, lacking that, the same place. Such a
    /// node gets the old one's slot at once, so that its cells can be recognised.
    /// The list beside the claims has the living nodes that may have moved.
    pub(super) fn claim_nodes(&mut self, homing: Homing) -> (Claims<NodeId>, Vec<NodeId>) {
        let (mut found, mut dead, mut new, mut astir) =
            (Claims::new(), Vec::new(), Vec::new(), Vec::new());
        for id in self.nodes.touched() {
            let Node { slot, is_alive, is_changed, .. } = self.nodes[id];
            if !is_alive {
                found.dead.push(id);
                dead.extend((slot != NONE).then_some(id));
            } else if is_changed || slot == NONE || self.view.vertices.contains(slot) {
                astir.push(id);
                new.extend((slot == NONE).then_some(id));
            }
        }
        let mut by_place: FxHashMap<[u64; 2], u32> = FxHashMap::default();
        for &id in &dead {
            let Node { origin, slot, .. } = self.nodes[id];
            found.empty.push(slot);
            if origin == NONE {
                // Two at one place, on the faces of a crack, cannot be told apart.
                by_place
                    .entry(bits(self.shown_point(slot)))
                    .and_modify(|s| *s = NONE)
                    .or_insert(slot);
            } else if let Some(revived) = self.loaded_node_of(origin) {
                self.nodes[revived].slot = slot;
            }
        }
        for &id in &new {
            if self.nodes[id].origin == NONE && !by_place.is_empty() {
                self.nodes[id].slot = by_place.remove(&bits(self.point(id))).unwrap_or(NONE);
            }
            found.claims.push(Claim::new(id.0, self.nodes[id].slot, self.nodes[id].origin, NONE));
        }
        found.find_gone();
        self.find_heirs(&dead, &new, &mut found);
        if homing == Homing::Always {
            for &id in &self.view.stray_nodes {
                let Node { origin, slot, is_alive, .. } = self.nodes[id];
                if is_alive && origin < self.counts[0] {
                    found.claims.push(Claim::new(id.0, slot, origin, NONE));
                    found.empty.push(slot);
                }
            }
        }
        (found, astir)
    }

    fn is_homeless(&self, node: NodeId) -> bool {
        self.nodes[node].is_alive && self.nodes[node].slot == NONE
    }

    /// Offers each dead node's slot to a new node beside it. When the background's vertex comes
    /// back, its slot is then held by a node that goes at the same time.
    fn find_heirs(&self, dead: &[NodeId], new: &[NodeId], found: &mut Claims<NodeId>) {
        let gone: SlotMap<()> = found.gone.iter().map(|&slot| (slot, ())).collect();
        for &id in dead {
            let (side, slot) = (self.nodes[id].side, self.nodes[id].slot);
            if !side.exists() || !gone.contains(slot) {
                continue;
            }
            let cells = side.cell().sides().into_iter().filter_map(|side| self.loaded_twin(side));
            let near =
                [side].into_iter().chain(cells).flat_map(|side| self.cells[side.cell()].nodes);
            let heir = near
                .filter(|&node| self.is_homeless(node))
                .filter_map(|node| new.binary_search(&node).ok())
                .find(|&k| found.claims[k].hint == NONE);
            if let Some(k) = heir {
                found.claims[k].hint = slot;
            }
        }
    }

    /// A cell is an old one if it has the same vertices, whichever record now holds them.
    /// Each that claims a slot is left with the one that it comes from. The list beside the claims
    /// has the other cells whose tags may differ. The improver's costs are cleared on the way.
    pub(super) fn claim_cells(&mut self, homing: Homing) -> (Claims<CellId>, Vec<CellId>) {
        let (mut found, mut retagged) = (Claims::new(), Vec::new());
        // The slots that were left, by their vertices unless they showed the background's triangle.
        let mut by_vertices: FxHashMap<[u32; 3], u32> = FxHashMap::default();
        let mut homes = Vec::new();
        let touched = self.cells.touched();
        for (k, &id) in touched.iter().enumerate() {
            if k % BATCH == 0 && !self.view.triangles.is_empty() {
                let batch = touched[k..].iter().take(BATCH).copied();
                self.foresee_cells(batch.clone());
                let slots = batch.map(|cell| self.cells[cell].slot);
                self.foresee_shown(slots.filter(|&slot| slot != NONE));
            }
            let record = &mut self.cells.records[id.index()];
            (record.cost, record.is_poor) = (0.0, false);
            let Cell { slot, origin, is_alive, .. } = *record;
            let shown = self.view.triangles.get(slot).map(|entry| sorted(entry.0.vertices));
            let is_same = match shown {
                Some(vertices) => is_alive && vertices == sorted(self.node_slots(id)),
                None => origin == slot && slot != NONE,
            };
            let goes_home = homing == Homing::Always && origin != slot && origin < self.counts[1];
            if is_same && !goes_home {
                if shown.is_some() {
                    self.turn_like(id, slot);
                }
                if shown.is_some() || self.has_rides_at_sides(id) {
                    retagged.push(id);
                }
                continue;
            }
            if slot != NONE {
                found.empty.push(slot);
                match shown {
                    Some(vertices) => _ = by_vertices.insert(vertices, slot),
                    None => homes.push(slot),
                }
            }
            if is_alive {
                found.claims.push(Claim::new(id.0, NONE, origin, slot));
                self.cells[id].slot = NONE;
            } else {
                found.dead.push(id);
            }
        }
        homes.sort_unstable();
        for claim in &mut found.claims {
            let cell = CellId(claim.id);
            if claim.own != NONE && homes.binary_search(&claim.own).is_ok() {
                claim.from = claim.own;
            } else if !by_vertices.is_empty()
                && let Some(&slot) = by_vertices.get(&sorted(self.node_slots(cell)))
            {
                claim.from = slot;
                self.turn_like(cell, slot);
            } else {
                continue;
            }
            self.cells[cell].slot = claim.from;
        }
        found.find_gone();
        (found, retagged)
    }

    #[inline]
    fn has_rides_at_sides(&self, cell: CellId) -> bool {
        let has_rides = |seam: SeamId| seam != SeamId::NONE && !self.seams[seam].rides.is_empty();
        self.cells[cell].seam_count() > 0 && self.cells[cell].seams.into_iter().any(has_rides)
    }

    fn node_slots(&self, cell: CellId) -> [u32; 3] {
        let [a, b, c] = self.cells[cell].nodes;
        [self.nodes[a].slot, self.nodes[b].slot, self.nodes[c].slot]
    }

    /// Makes a cell turn as the triangle in `slot` does, and start at the same vertex.
    fn turn_like(&mut self, cell: CellId, slot: u32) {
        let (old, now) = (self.shown_vertices(slot), self.node_slots(cell));
        let first = now.iter().position(|&vertex| vertex == old[0]).unwrap_or(0);
        let record = &self.cells[cell];
        let mut is_clockwise = now[(first + 1) % 3] != old[1];
        if is_clockwise != record.is_clockwise {
            // The same three vertices lie the other way round once one has passed the others.
            let [a, b, c] = self.shown_corners(slot);
            is_clockwise = !turns_left(a, b, c);
        }
        let turn = (first as u8, is_clockwise);
        if record.origin == NONE && turn != (record.first, record.is_clockwise) {
            let record = &mut self.cells[cell];
            (record.first, record.is_clockwise) = turn;
        }
    }
}
