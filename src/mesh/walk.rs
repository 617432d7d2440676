//! Walks through the patch: along a ray, to a point, and to make an edge between two nodes.

use super::{CellId, HalfEdge, NodeId, Side, Store};
use crate::geometry::{Point, distance_to_segment, holds, orientation};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// What a ray meets next on its way to a target.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Step {
    /// The target lies in this cell or on its rim.
    Inside(CellId),
    /// A node exactly on the ray, which may lie beyond the target.
    Node(NodeId),
    /// A side that it crosses, which runs from its right to its left.
    Side(Side),
    /// The ray leaves the mesh.
    Outside,
}

impl Store {
    /// The first step of the ray from a node, whose star is given.
    pub fn first_step(&self, node: NodeId, star: &[Side], target: Point) -> Step {
        let origin = self.point(node);
        for &side in star {
            let (right, left) = (self.end(side), self.apex(side));
            let to_right = orientation(origin, self.point(right), target);
            if to_right >= 0.0 {
                let to_left = orientation(origin, self.point(left), target);
                match (to_right == 0.0, to_left) {
                    (true, ..0.0) => return Step::Node(right),
                    (false, 0.0) => return Step::Node(left),
                    (false, ..0.0) => return self.leave_by(side.next(), target),
                    _ => {}
                }
            }
        }
        Step::Outside
    }

    /// The step after crossing `side`.
    #[inline]
    pub fn next_step(&mut self, side: Side, origin: Point, target: Point) -> Step {
        let Some(twin) = self.twin(side) else { return Step::Outside };
        let turn = orientation(origin, target, self.point(self.apex(twin)));
        if turn == 0.0 && !holds(self.corners(twin.cell()), target) {
            return Step::Node(self.apex(twin));
        }
        self.leave_by(if turn > 0.0 { twin.next() } else { twin.previous() }, target)
    }

    #[inline]
    fn leave_by(&self, side: Side, target: Point) -> Step {
        let [a, b] = self.segment(side);
        if orientation(a, b, target) >= 0.0 { Step::Inside(side.cell()) } else { Step::Side(side) }
    }

    /// Makes an edge between two nodes by flips, and gives it. There is none if a seam or a node
    /// is in the way, or if it would take a flat triangle; the mesh is valid even then.
    pub fn recover_edge(&mut self, a: NodeId, b: NodeId) -> Option<Side> {
        let star = self.star(a);
        if let Some(side) = self.spoke_to(&star, b) {
            return Some(side);
        }
        let (origin, target) = (self.point(a), self.point(b));
        let mut crossing: SmallVec<[[NodeId; 2]; 8]> = SmallVec::new();
        let mut step = self.first_step(a, &star, target);
        while let Step::Side(side) = step {
            self.seam(side).is_none().then_some(())?;
            crossing.push([self.start(side), self.end(side)]);
            step = self.next_step(side, origin, target);
        }
        matches!(step, Step::Inside(cell) if self.cells[cell].nodes.contains(&b)).then_some(())?;
        // Sloan's method: some crossing edge can always be flipped, and the crossings run out.
        let (mut next, mut rounds) = (0, 8 + 2 * crossing.len() * crossing.len());
        while !crossing.is_empty() {
            rounds = rounds.checked_sub(1)?;
            next %= crossing.len();
            let side = self.side_between(crossing[next][0], crossing[next][1])?;
            if self.can_flip(side) {
                let side = self.flip(side);
                let turns = self.segment(side).map(|point| orientation(origin, target, point));
                if turns[0].min(turns[1]) >= 0.0 || turns[0].max(turns[1]) <= 0.0 {
                    crossing.remove(next);
                    continue;
                }
                crossing[next] = [self.start(side), self.end(side)];
            }
            next += 1;
        }
        self.side_between(a, b)
    }

    /// The cell that holds `point`, which lies in or on the background's `triangle`. Rounding may
    /// leave it outside them all; then it is one within `slack`, or the nearest.
    pub fn find_cell(&mut self, triangle: u32, point: Point, slack: f64) -> CellId {
        let start = self.cell_near(triangle);
        let distance = |store: &Self, cell: CellId| {
            let [a, b, c] = store.corners(cell);
            let to = |a: Point, b: Point| distance_to_segment(a, b, point);
            if holds([a, b, c], point) { 0.0 } else { to(a, b).min(to(b, c)).min(to(c, a)) }
        };
        let mut best = (distance(self, start), start);
        if best.0 == 0.0 {
            return start;
        }
        // Distances are not negative, so their bits order them.
        let mut queue = BinaryHeap::from([Reverse((best.0.to_bits(), start))]);
        let mut seen = FxHashSet::from_iter([start]);
        while let Some(Reverse((bits, cell))) = queue.pop() {
            let found = f64::from_bits(bits);
            if found < best.0 {
                best = (found, cell);
            }
            if found == 0.0 || best.0 <= slack && found > slack {
                break;
            }
            for side in cell.sides() {
                if let Some(twin) = self.twin(side).filter(|twin| seen.insert(twin.cell())) {
                    queue.push(Reverse((distance(self, twin.cell()).to_bits(), twin.cell())));
                }
            }
        }
        best.1
    }

    /// The boundary side that holds `point`, which lies on the background's boundary `edge`. It is
    /// found along the boundary, so it is on the right face of a slit.
    pub fn find_wall(&mut self, edge: HalfEdge, point: Point) -> Side {
        let mut known = edge;
        let mut node = loop {
            match self.node_of(known) {
                Some(node) => break node,
                None => known = self.background.fan(known).last().unwrap_or(known).previous(),
            }
        };
        let [a, b] = self.background.segment(edge);
        let is_before =
            |store: &Self, node: NodeId| (point - store.point(node)).dot(&(b - a)) > 0.0;
        // Only nodes within a straight stretch are removed or slid, so both walks keep to one.
        loop {
            let star = self.star(node);
            if self.nodes[node].is_fixed || is_before(self, node) {
                break;
            }
            node = self.apex(star[star.len() - 1]);
        }
        loop {
            let side = self.star(node)[0];
            node = self.end(side);
            self.open(node);
            if self.nodes[node].is_fixed || !is_before(self, node) {
                return side;
            }
        }
    }

    /// The triangle's own cell, or one at the nearest background vertex that is still there.
    fn cell_near(&mut self, triangle: u32) -> CellId {
        if let Some(cell) = self.cell_of(triangle) {
            return cell;
        }
        let (mut queue, mut seen) = (VecDeque::new(), FxHashSet::default());
        let mut next = triangle;
        loop {
            for edge in (0..3).map(|corner| HalfEdge::new(next, corner)) {
                if let Some(node) = self.node_of(edge) {
                    return self.nodes[node].side.cell();
                }
                let neighbour = self.background.twin(edge).map(HalfEdge::triangle);
                queue.extend(neighbour.filter(|&neighbour| seen.insert(neighbour)));
            }
            next = queue.pop_front().expect("the corners of a piece are never removed");
        }
    }
}
