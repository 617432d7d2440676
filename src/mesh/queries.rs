//! Searches of the mesh as the host sees it. They take and give slots, and load nothing.

use super::background::{GONE, UNLOADED};
use super::foresight::BATCH;
use super::{HalfEdge, NONE, NodeId, Store};
use crate::geometry::{Point, distance_to_segment, holds, is_usable, rounding_at, turns_left};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// A point this near a triangle, relative to its size, is in it. That is how far from a straight
/// boundary a vertex that was added to it may lie.
const ON_RIM: f64 = 1e-11;

impl Store {
    /// The link of the vertex that `edge` leaves.
    fn link_at(&self, edge: HalfEdge) -> u32 {
        self.background.link(self.background.link_key(self.background.start(edge), edge))
    }

    /// The triangles at a vertex.
    pub fn shown_star(&self, slot: u32) -> SmallVec<[u32; 12]> {
        let of_node = |node: NodeId| {
            self.loaded_star(node).into_iter().map(|side| self.cells[side.cell()].slot)
        };
        let node = self.view.vertices.get(slot).map(|entry| entry.1);
        let origin = node.map_or(slot, |node| self.nodes[node].origin);
        if let (Some(node), NONE) = (node, origin) {
            return of_node(node).collect();
        }
        let mut star = SmallVec::new();
        for first in self.background.fans_of(origin) {
            match self.link_at(first) {
                link if link < GONE && self.nodes[NodeId(link)].is_open => {
                    star.extend(of_node(NodeId(link)));
                }
                _ => star.extend(
                    self.background.fan(first).map(|edge| self.slot_of_triangle(edge.triangle())),
                ),
            }
        }
        star
    }

    /// Visits the triangles at each of many vertices, in no particular order.
    pub(super) fn each_shown_star(&self, slots: &[u32], mut visit: impl FnMut(u32)) {
        let mut nodes = Vec::with_capacity(slots.len());
        for &slot in slots {
            match self.node_in(slot) {
                Some(node) => nodes.push(u64::from(node.0) << 32 | u64::from(slot)),
                None => self.shown_star(slot).into_iter().for_each(&mut visit),
            }
        }
        // In this order the patch is read from end to end.
        nodes.sort_unstable();
        let node_of = |key: &u64| NodeId((key >> 32) as u32);
        for (k, key) in nodes.iter().enumerate() {
            if k % BATCH == 0 {
                self.foresee_stars(nodes[k..].iter().map(node_of));
            }
            let (node, slot) = (node_of(key), *key as u32);
            if self.nodes[node].is_open
                && self.background.fan_range(self.nodes[node].origin).is_empty()
            {
                self.loaded_star(node).iter().for_each(|side| visit(self.cells[side.cell()].slot));
            } else {
                self.shown_star(slot).into_iter().for_each(&mut visit);
            }
        }
    }

    /// The vertices of a triangle, counterclockwise.
    pub fn shown_counterclockwise(&self, slot: u32) -> [u32; 3] {
        let [a, b, c] = self.shown_vertices(slot);
        let [p, q, r] = [a, b, c].map(|vertex| self.shown_point(vertex));
        if turns_left(p, q, r) { [a, b, c] } else { [a, c, b] }
    }

    /// The triangles left and right of the line from `a` to `b`. Both are none if it is no edge.
    pub fn shown_sides(&self, [a, b]: [u32; 2]) -> [u32; 2] {
        let mut sides = [NONE; 2];
        for slot in if a < self.counts[0] { self.shown_star(a) } else { SmallVec::new() } {
            let vertices = self.shown_counterclockwise(slot);
            let corner = vertices.iter().position(|&vertex| vertex == a).unwrap_or(0);
            for (side, step) in sides.iter_mut().zip([1, 2]) {
                if vertices[(corner + step) % 3] == b {
                    *side = slot;
                }
            }
        }
        sides
    }

    /// The background vertex in a slot, unless a curve has made or moved what is there.
    pub fn own_vertex(&self, slot: u32) -> Option<u32> {
        let node = self.view.vertices.get(slot).map(|entry| &self.nodes[entry.1]);
        node.map_or(Some(slot), |node| (!node.is_changed).then_some(node.origin))
    }

    /// The background triangle in a slot, unless a curve has made or reshaped what is there.
    pub fn own_triangle(&self, slot: u32) -> Option<u32> {
        let cell = self.cell_in(slot);
        cell.map_or(Some(slot), |cell| self.is_pristine(cell).then_some(self.cells[cell].origin))
    }

    /// Whether a background edge is still there, and in its place.
    pub fn is_intact(&self, edge: HalfEdge) -> bool {
        let slot = |edge: HalfEdge| match self.link_at(edge) {
            GONE => None,
            UNLOADED => Some(self.background.start(edge)),
            link => Some(&self.nodes[NodeId(link)]).filter(|n| !n.is_changed).map(|n| n.slot),
        };
        let (Some(a), Some(b)) = (slot(edge), slot(edge.next())) else { return false };
        !self.is_replaced(edge.triangle()) || self.shown_sides([a, b])[0] != NONE
    }

    /// A triangle that holds `point`: the lowest of those that share the edge or vertex there.
    pub fn locate(&self, point: Point) -> Option<u32> {
        let slack = |corners: [Point; 3]| {
            ON_RIM * (corners[1] - corners[0]).norm() + 2.0 * rounding_at(point)
        };
        let background = &self.background;
        let below = background.locate(point).or_else(|| {
            let (edge, distance) = is_usable(point).then(|| background.nearest_boundary(point))?;
            (distance <= slack(background.corners(edge.triangle()))).then_some(edge.triangle())
        })?;
        let found = self.search(self.slot_near(below)?, point, slack(background.corners(below)));
        let around = self.shown_vertices(found).into_iter().flat_map(|v| self.shown_star(v));
        Some(around.filter(|&slot| self.distance_from(slot, point) == 0.0).min().unwrap_or(found))
    }

    fn distance_from(&self, slot: u32, point: Point) -> f64 {
        let [a, b, c] = self.shown_corners(slot);
        if holds([a, b, c], point) || holds([a, c, b], point) {
            return 0.0;
        }
        let to = |a: Point, b: Point| distance_to_segment(a, b, point);
        to(a, b).min(to(b, c)).min(to(c, a)).max(f64::MIN_POSITIVE)
    }

    /// Spreads from `start`, nearest first, to a triangle that holds `point` or is within `slack`.
    fn search(&self, start: u32, point: Point, slack: f64) -> u32 {
        // Distances are not negative, so their bits order them.
        let entry = |slot: u32| Reverse((self.distance_from(slot, point).to_bits(), slot));
        let mut best = entry(start).0;
        if best.0 == 0 {
            return start;
        }
        let mut queue = BinaryHeap::from([Reverse(best)]);
        let mut seen = FxHashSet::from_iter([start, NONE]);
        while let Some(Reverse(next)) = queue.pop() {
            best = best.min(next);
            if best.0 == 0 || best.0 <= slack.to_bits() && next.0 > slack.to_bits() {
                break;
            }
            let neighbours = self.shown_neighbours(next.1).into_iter();
            queue.extend(neighbours.filter(|&slot| seen.insert(slot)).map(entry));
        }
        best.1
    }

    /// The slot of a background triangle, or one at the nearest vertex that is still there. Only
    /// a damaged checkpoint could have none.
    pub(super) fn slot_near(&self, triangle: u32) -> Option<u32> {
        let (mut queue, mut seen) = (VecDeque::new(), FxHashSet::default());
        let mut next = triangle;
        while self.is_replaced(next) {
            for edge in HalfEdge::all_of(next) {
                if self.link_at(edge) < GONE {
                    let side = self.nodes[NodeId(self.link_at(edge))].side;
                    return side.exists().then(|| self.cells[side.cell()].slot);
                }
                let neighbour = self.background.twin(edge).map(HalfEdge::triangle);
                queue.extend(neighbour.filter(|&neighbour| seen.insert(neighbour)));
            }
            next = queue.pop_front()?;
        }
        Some(self.slot_of_triangle(next))
    }
}
