//! The primitive edits: flip an edge, add a node, move a node. The caller asks first whether an
//! edit is legal. Each keeps the cells' links to the background, and lists them as dirty.

use super::background::Triangle;
use super::loading::LinkKey;
use super::{Cell, CellId, HalfEdge, NONE, Node, NodeId, Scale, Seam, SeamId, Side, Store};
use crate::geometry::{Point, is_sound};

/// What lies across a side, and on it.
pub(super) type Rim = (Side, SeamId);

impl Store {
    #[inline]
    pub(super) fn rim(&self, side: Side) -> Rim {
        let cell = &self.cells[side.cell()];
        (cell.twins[side.corner()], cell.seams[side.corner()])
    }

    /// Readies a cell for an edit: its neighbours are loaded, and it is no longer the background's.
    #[inline]
    pub(super) fn release(&mut self, cell: CellId) {
        let Cell { nodes, origin, .. } = self.cells[cell];
        if origin != NONE {
            nodes.into_iter().for_each(|node| self.open(node));
            self.cut_link(LinkKey::Triangle(origin), cell.0);
        }
    }

    /// Gives a released cell its new nodes, and joins it to its neighbours.
    #[inline]
    pub(super) fn write(&mut self, cell: CellId, nodes: [NodeId; 3], rims: [Rim; 3]) {
        let edge = self.half_edge_with(nodes);
        let record = &mut self.cells[cell];
        record.nodes = nodes;
        record.twins = [rims[0].0, rims[1].0, rims[2].0];
        record.seams = [rims[0].1, rims[1].1, rims[2].1];
        record.origin = edge.map_or(NONE, HalfEdge::triangle);
        if let Some(edge) = edge {
            let origin = edge.triangle();
            record.first = [0, 2, 1][edge.corner()];
            record.is_clockwise = self.background.has_flag(origin, Triangle::CLOCKWISE);
            self.set_link(LinkKey::Triangle(origin), cell.0);
        }
        for corner in 0..3 {
            let (side, twin) = (Side::new(cell, corner), rims[corner].0);
            if twin.exists() && self.rim(twin).0 != side {
                self.cells[twin.cell()].twins[twin.corner()] = side;
            }
            self.nodes[nodes[corner]].side = side;
        }
        self.dirty.push(cell);
    }

    /// In the background triangle with these vertices, the half-edge that leaves the first.
    #[inline]
    fn half_edge_with(&self, [a, b, c]: [NodeId; 3]) -> Option<HalfEdge> {
        let (a, b, c) = (&self.nodes[a], &self.nodes[b], &self.nodes[c]);
        if a.origin.max(b.origin).max(c.origin) == NONE {
            return None;
        }
        // This spares most walks through the background, which would miss the cache.
        let [p, q, r] = [Node::bit(a.origin), Node::bit(b.origin), Node::bit(c.origin)];
        if a.strangers & (q | r) | b.strangers & (r | p) | c.strangers & (p | q) != 0 {
            return None;
        }
        let background = &self.background;
        let edge = background.fan(a.home).find(|&edge| background.turn(edge).0 == c.origin);
        edge.filter(|&edge| background.end(edge) == b.origin)
    }

    /// A cell yet to be written, in the region of `model` and turning its way.
    #[inline]
    fn cell_like(&mut self, model: CellId) -> CellId {
        self.counts[1] += 1;
        self.cells.add(Cell {
            slot: NONE,
            origin: NONE,
            cost: 0.0,
            is_poor: false,
            ..self.cells[model]
        })
    }

    /// Whether the edge is no seam, and the other diagonal of its two cells leaves them sound.
    #[inline]
    pub fn can_flip(&mut self, side: Side) -> bool {
        self.seam(side).is_none()
            && self.twin(side).is_some_and(|twin| {
                let [a, b] = self.segment(side);
                let (c, d) = (self.point(self.apex(side)), self.point(self.apex(twin)));
                is_sound(c, a, d)
                    && is_sound(d, b, c)
                    && !self.is_straight_between(side.previous(), twin.next())
                    && !self.is_straight_between(twin.previous(), side.next())
            })
    }

    /// Whether one straight feature runs along both sides, the second of which starts where the
    /// first ends. A cell on both would be flat, however its rounded corners turn.
    #[inline]
    pub(super) fn is_straight_between(&mut self, before: Side, after: Side) -> bool {
        self.is_feature(before) && self.is_feature(after) && {
            self.open(self.start(after));
            !self.nodes[self.start(after)].is_fixed
        }
    }

    /// Replaces an edge by the other diagonal, and gives that.
    pub fn flip(&mut self, side: Side) -> Side {
        let twin = self.twin(side).expect("an edge that can be flipped has two cells");
        let (one, other) = (side.cell(), twin.cell());
        self.release(one);
        self.release(other);
        let (a, b, c, d) = (self.start(side), self.end(side), self.apex(side), self.apex(twin));
        let [ca, ad] = [self.rim(side.previous()), self.rim(twin.next())];
        let [db, bc] = [self.rim(twin.previous()), self.rim(side.next())];
        self.write(one, [c, a, d], [ca, ad, (Side::new(other, 2), SeamId::NONE)]);
        self.write(other, [d, b, c], [db, bc, (Side::new(one, 2), SeamId::NONE)]);
        Side::new(one, 2)
    }

    /// A node that a split is to give its cells. `home` is a background triangle near it.
    #[inline]
    pub fn new_node(&mut self, point: Point, scale: Scale, home: u32) -> NodeId {
        self.counts[0] += 1;
        self.nodes.add(Node {
            point,
            scale,
            side: Side::NONE,
            origin: NONE,
            home: HalfEdge::new(home, 0),
            strangers: 0,
            slot: NONE,
            drift: 0.0,
            is_alive: true,
            is_open: true,
            is_fixed: false,
            is_changed: true,
            is_corner: false,
        })
    }

    /// As `new_node`, with the background's scale, graded towards a finer `neighbour`.
    pub fn new_node_near(&mut self, neighbour: NodeId, point: Point) -> NodeId {
        let home = self.background.walk_towards(self.nodes[neighbour].home.triangle(), point);
        let mut scale = self.scale_at(home, point);
        if self.nodes[neighbour].is_open && !scale.is_stretched {
            let Node { point: from, scale: near, .. } = self.nodes[neighbour];
            scale = scale.capped(near.size + (point - from).norm());
        }
        self.new_node(point, scale, home)
    }

    /// As `new_node`, for the removed background vertex that `edge` leaves.
    pub(super) fn revived_node(&mut self, edge: HalfEdge) -> NodeId {
        let (origin, home) = (self.background.start(edge), self.background.first_of_fan(edge));
        let node = self.new_node(self.background.point(origin), self.background.scale(home), 0);
        let record = &mut self.nodes[node];
        (record.origin, record.home, record.is_changed) = (origin, home, false);
        self.set_link(LinkKey::Vertex(origin), node.0);
        node
    }

    #[inline]
    pub fn can_split_cell(&self, cell: CellId, point: Point) -> bool {
        let [a, b, c] = self.corners(cell);
        is_sound(a, b, point) && is_sound(b, c, point) && is_sound(c, a, point)
    }

    /// Whether the cell is a background triangle that the caller has locked.
    #[inline]
    pub fn is_cell_locked(&self, cell: CellId) -> bool {
        let origin = self.cells[cell].origin;
        origin != NONE && self.background.is_triangle_locked(origin)
    }

    /// Joins a new node to the corners of a cell.
    pub fn split_cell(&mut self, cell: CellId, node: NodeId) {
        self.release(cell);
        let (nodes, rims) = (self.cells[cell].nodes, cell.sides().map(|side| self.rim(side)));
        let cells = [cell, self.cell_like(cell), self.cell_like(cell)];
        for k in 0..3 {
            let (next, previous) = ((k + 1) % 3, (k + 2) % 3);
            let ahead = (Side::new(cells[next], 2), SeamId::NONE);
            let behind = (Side::new(cells[previous], 1), SeamId::NONE);
            self.write(cells[k], [nodes[k], nodes[next], node], [rims[k], ahead, behind]);
        }
    }

    /// Whether the edge is not locked, and a node at `point` would leave its cells sound.
    pub fn can_split_side(&mut self, side: Side, point: Point) -> bool {
        !self.is_side_locked(side)
            && [Some(side), self.twin(side)].into_iter().flatten().all(|side| {
                let ([a, b], c) = (self.segment(side), self.point(self.apex(side)));
                is_sound(a, point, c) && is_sound(point, b, c)
            })
    }

    pub fn is_side_locked(&self, side: Side) -> bool {
        self.seam(side).is_some_and(|seam| {
            self.seams[seam].is_feature()
                && self.background.is_edge_locked(self.seams[seam].feature)
        })
    }

    /// Puts a new node on an edge. `arc_lengths` has the node's place on each ride of the edge.
    pub fn split_side(&mut self, side: Side, node: NodeId, arc_lengths: &[f64]) {
        let twin = self.twin(side);
        self.release(side.cell());
        if let Some(twin) = twin {
            self.release(twin.cell());
        }
        let [first, second] = match self.seam(side) {
            Some(seam) => self.split_seam(seam, self.start(side), node, arc_lengths),
            None => [SeamId::NONE; 2],
        };
        let left = [side.cell(), self.cell_like(side.cell())];
        let right = twin.map(|twin| [twin.cell(), self.cell_like(twin.cell())]);
        let across = |cells: Option<[CellId; 2]>, k: usize| {
            cells.map_or(Side::NONE, |cells| Side::new(cells[k], 0))
        };
        // Both cells are read before either is written, since writing joins them.
        let far = twin.map(|twin| self.wing(twin));
        let halves = [(across(right, 1), first), (across(right, 0), second)];
        self.write_halves(left, self.wing(side), node, halves);
        if let (Some(right), Some(far)) = (right, far) {
            let halves = [(across(Some(left), 1), second), (across(Some(left), 0), first)];
            self.write_halves(right, far, node, halves);
        }
    }

    /// The nodes of a side's cell from its start, and the rims of the other two sides.
    fn wing(&self, side: Side) -> ([NodeId; 3], [Rim; 2]) {
        let nodes = [self.start(side), self.end(side), self.apex(side)];
        (nodes, [self.rim(side.next()), self.rim(side.previous())])
    }

    fn write_halves(
        &mut self,
        cells: [CellId; 2],
        ([a, b, c], [bc, ca]): ([NodeId; 3], [Rim; 2]),
        node: NodeId,
        halves: [Rim; 2],
    ) {
        self.write(cells[0], [a, node, c], [halves[0], (Side::new(cells[1], 2), SeamId::NONE), ca]);
        self.write(cells[1], [node, b, c], [halves[1], bc, (Side::new(cells[0], 1), SeamId::NONE)]);
    }

    /// Cuts a seam at `node`. The half that ends at `start` comes first.
    fn split_seam(&mut self, seam: SeamId, start: NodeId, node: NodeId, at: &[f64]) -> [SeamId; 2] {
        let whole = self.seams[seam].clone();
        let half = |end: usize| {
            let mut half = whole.clone();
            half.nodes[end] = node;
            half.rides.iter_mut().zip(at).for_each(|(ride, &s)| ride.at[end] = s);
            self.with_own_feature(half)
        };
        let (low, high) = (half(1), half(0));
        self.seams[seam] = low;
        let other = self.seams.add(high);
        if whole.nodes[0] == start { [seam, other] } else { [other, seam] }
    }

    /// A seam that has become an edge of the background again takes that edge's tags.
    pub(super) fn with_own_feature(&self, mut seam: Seam) -> Seam {
        let [a, b] = seam.nodes.map(|node| self.nodes[node].origin);
        if seam.is_feature() && a != NONE && b != NONE {
            let edge = self.background.edge_between(a, b);
            if let Some(edge) = edge.filter(|&edge| self.background.is_feature(edge)) {
                seam.feature = self.background.key(edge);
            }
        }
        seam
    }

    /// Whether the node's cells would be sound with it at `point`.
    #[inline]
    pub fn can_move(&self, star: &[Side], point: Point) -> bool {
        let Some(&first) = star.first() else { return true };
        let mut last = self.point(self.end(first));
        star.iter().all(|&side| {
            let next = self.point(self.apex(side));
            is_sound(point, std::mem::replace(&mut last, next), next)
        })
    }

    /// Moves a node, whose star is given. This alone does not move the rides that end at it.
    pub fn move_node(&mut self, node: NodeId, star: &[Side], point: Point) {
        self.open_around(node, star);
        self.dirty.extend(star.iter().map(|side| side.cell()));
        if let Some(&wall) = star.first().filter(|&&side| self.is_boundary(side)) {
            // The faces of cracks are matched wherever a call has written their seams.
            self.seams.touch(self.rim(wall).1);
            self.seams.touch(self.rim(star[star.len() - 1].previous()).1);
        }
        let Node { origin, is_changed, point: from, .. } = self.nodes[node];
        let is_changed = match is_changed {
            false => from != point,
            true => origin == NONE || self.background.point(origin) != point,
        };
        let record = &mut self.nodes[node];
        (record.point, record.is_changed) = (point, is_changed);
    }
}
