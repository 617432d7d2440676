//! Finds which entities a call has made, and which it has only rebuilt as they were.

use super::slots::{Claim, Homing};
use super::{Cell, CellId, NONE, Node, NodeId, Store};
use crate::geometry::Point;
use rustc_hash::FxHashMap;

/// The entities in need of slots, and the slots that they and the dead have left.
#[derive(Default)]
pub(super) struct Claims {
    pub claims: Vec<Claim>,
    pub empty: Vec<u32>,
    /// The slots whose entities are gone for good.
    pub gone: Vec<u32>,
}

fn bits(point: Point) -> [u64; 2] {
    [point.x.to_bits(), point.y.to_bits()]
}

fn sorted(mut vertices: [u32; 3]) -> [u32; 3] {
    vertices.sort_unstable();
    vertices
}

impl Store {
    /// A new node is an old one if it has the same origin or, lacking that, the same place. Such a
    /// node gets the old one's slot at once, so that its cells can be recognised.
    pub(super) fn claim_nodes(&mut self, touched: &[NodeId], homing: Homing) -> Claims {
        let is_dead = |node: &Node| !node.is_alive && node.slot != NONE;
        let dead: Vec<NodeId> =
            touched.iter().copied().filter(|&n| is_dead(&self.nodes[n])).collect();
        let new: Vec<NodeId> = touched.iter().copied().filter(|&n| self.is_homeless(n)).collect();
        let mut by_place: FxHashMap<[u64; 2], u32> = FxHashMap::default();
        let mut found = Claims::default();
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
        found.gone = left_over(&found);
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
        found
    }

    fn is_homeless(&self, node: NodeId) -> bool {
        self.nodes[node].is_alive && self.nodes[node].slot == NONE
    }

    /// Offers each dead node's slot to a new node beside it. When the background's vertex comes
    /// back, its slot is then held by a node that goes at the same time.
    fn find_heirs(&self, dead: &[NodeId], new: &[NodeId], found: &mut Claims) {
        for &id in dead {
            let (side, slot) = (self.nodes[id].side, self.nodes[id].slot);
            if !side.exists() || found.gone.binary_search(&slot).is_err() {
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
    pub(super) fn claim_cells(&mut self, touched: &[CellId], homing: Homing) -> Claims {
        let mut found = Claims::default();
        let mut by_vertices: FxHashMap<[u32; 3], u32> = FxHashMap::default();
        for &id in touched {
            let Cell { slot, origin, is_alive, .. } = self.cells[id];
            let shown = self.view.triangles.get(&slot).map(|entry| sorted(entry.0.vertices));
            let is_same = match shown {
                Some(vertices) => is_alive && vertices == sorted(self.node_slots(id)),
                None => origin == slot && slot != NONE,
            };
            let goes_home = homing == Homing::Always && origin != slot && origin < self.counts[1];
            if is_same && !goes_home {
                if shown.is_some() {
                    self.turn_like(id, slot);
                }
                continue;
            }
            if slot != NONE {
                found.empty.push(slot);
                by_vertices.extend(shown.map(|vertices| (vertices, slot)));
            }
            if is_alive {
                found.claims.push(Claim::new(id.0, NONE, origin, slot));
            }
        }
        found.empty.sort_unstable();
        for claim in &mut found.claims {
            let was_home = |own: &u32| {
                !self.view.triangles.contains_key(own) && found.empty.binary_search(own).is_ok()
            };
            if claim.own != NONE && was_home(&claim.own) {
                claim.from = claim.own;
            } else if !by_vertices.is_empty() {
                let cell = CellId(claim.id);
                if let Some(&slot) = by_vertices.get(&sorted(self.node_slots(cell))) {
                    claim.from = slot;
                    self.turn_like(cell, slot);
                }
            }
        }
        found.gone = left_over(&found);
        found
    }

    fn node_slots(&self, cell: CellId) -> [u32; 3] {
        let [a, b, c] = self.cells[cell].nodes;
        [self.nodes[a].slot, self.nodes[b].slot, self.nodes[c].slot]
    }

    /// Makes a cell show its vertices in the order that they have in `slot`.
    fn turn_like(&mut self, cell: CellId, slot: u32) {
        let (old, now) = (self.shown_vertices(slot), self.node_slots(cell));
        let first = now.iter().position(|&vertex| vertex == old[0]).unwrap_or(0);
        let turn = (first as u8, now[(first + 1) % 3] != old[1]);
        let record = &self.cells[cell];
        if record.origin == NONE && turn != (record.first, record.is_clockwise) {
            let record = &mut self.cells[cell];
            (record.first, record.is_clockwise) = turn;
        }
    }
}

/// The empty slots that no claim comes from, sorted.
fn left_over(found: &Claims) -> Vec<u32> {
    let mut kept: Vec<u32> = found.claims.iter().map(|c| c.from).filter(|&s| s != NONE).collect();
    kept.sort_unstable();
    let is_gone = |slot: &u32| kept.binary_search(slot).is_err();
    let mut gone: Vec<u32> = found.empty.iter().copied().filter(is_gone).collect();
    gone.sort_unstable();
    gone
}
