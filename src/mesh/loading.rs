//! Copies background triangles into the patch as they are needed.

use super::background::{Background, GONE, HalfEdge, Triangle, UNLOADED};
use super::edits::Rim;
use super::{Cell, CellId, Frame, Freedom, NONE, Node, NodeId, Scale, Seam, SeamId, Side, Store};
use crate::geometry::{Point, barycentric};
use prefetch_index::prefetch_index;
use smallvec::SmallVec;

/// A vertex with more triangles than these is the hub of a fan. Removing it would leave slivers all
/// round the rim, and moving it would change every cell of the fan.
const MAX_STAR: usize = 64;

/// Names the link from a background entity to its copy.
#[derive(Clone, Copy, Debug)]
pub(super) enum LinkKey {
    Vertex(u32),
    Fan(u32),
    Triangle(u32),
}

impl Background {
    /// Whether insertion must leave a vertex where it is.
    pub(super) fn is_fixed(&self, vertex: u32) -> bool {
        self.star(vertex).nth(MAX_STAR).is_some()
            || match self.freedom(vertex) {
                Freedom::Free => false,
                Freedom::Straight(_) => self.is_held_by_partner(vertex),
                Freedom::Fixed => true,
            }
    }

    #[inline]
    pub(super) fn link(&self, key: LinkKey) -> u32 {
        match key {
            LinkKey::Vertex(i) => self.vertices[i as usize].link,
            LinkKey::Fan(i) => self.fans[i as usize].link,
            LinkKey::Triangle(i) => self.triangles[i as usize].link,
        }
    }

    #[inline]
    pub(super) fn link_mut(&mut self, key: LinkKey) -> &mut u32 {
        match key {
            LinkKey::Vertex(i) => &mut self.vertices[i as usize].link,
            LinkKey::Fan(i) => &mut self.fans[i as usize].link,
            LinkKey::Triangle(i) => &mut self.triangles[i as usize].link,
        }
    }

    /// The key of `vertex`, in the fan that `edge` leaves it by.
    #[inline]
    pub(super) fn link_key(&self, vertex: u32, edge: HalfEdge) -> LinkKey {
        if self.fans.is_empty() || edge == HalfEdge::NONE || !self.is_pinched(edge) {
            return LinkKey::Vertex(vertex);
        }
        self.fan_key(vertex, edge)
    }

    #[cold]
    fn fan_key(&self, vertex: u32, edge: HalfEdge) -> LinkKey {
        let first = self.first_of_fan(edge);
        let fan = self.fan_range(vertex).find(|&fan| self.fans[fan].edge == first);
        LinkKey::Fan(fan.expect("a pinch point lists its fans") as u32)
    }
}

impl Store {
    #[inline]
    pub(super) fn set_link(&mut self, key: LinkKey, link: u32) {
        let old = std::mem::replace(self.background.link_mut(key), link);
        self.link_log.push((key, old));
    }

    /// Marks an entity as gone. Its old link is given, since reading it could miss the cache.
    #[inline]
    pub(super) fn cut_link(&mut self, key: LinkKey, old: u32) {
        debug_assert_eq!(self.background.link(key), old);
        *self.background.link_mut(key) = GONE;
        self.link_log.push((key, old));
    }

    /// The cell of a background triangle, unless it has been replaced.
    #[inline]
    pub fn cell_of(&mut self, triangle: u32) -> Option<CellId> {
        match self.background.link(LinkKey::Triangle(triangle)) {
            GONE => None,
            UNLOADED => Some(self.load(triangle)),
            cell => Some(CellId(cell)),
        }
    }

    /// The cell of a background triangle, if it has one now.
    #[inline]
    pub fn loaded_cell_of(&self, triangle: u32) -> Option<CellId> {
        let link = self.background.link(LinkKey::Triangle(triangle));
        (link < GONE).then_some(CellId(link))
    }

    /// Whether edits have replaced the background triangle.
    #[inline]
    pub fn is_replaced(&self, triangle: u32) -> bool {
        self.background.link(LinkKey::Triangle(triangle)) == GONE
    }

    /// The node of the vertex that `edge` leaves, unless it has been removed.
    #[inline]
    pub fn node_of(&mut self, edge: HalfEdge) -> Option<NodeId> {
        let key = self.background.link_key(self.background.start(edge), edge);
        if self.background.link(key) == UNLOADED {
            self.load(edge.triangle());
        }
        let link = self.background.link(key);
        (link != GONE).then_some(NodeId(link))
    }

    /// The node of a vertex that is no pinch point, if it has one now.
    #[inline]
    pub fn loaded_node_of(&self, vertex: u32) -> Option<NodeId> {
        let link = self.background.link(LinkKey::Vertex(vertex));
        (link < GONE).then_some(NodeId(link))
    }

    /// The nodes of a vertex that has not been removed: several if it is a pinch point.
    pub(super) fn nodes_of(&mut self, vertex: u32) -> Vec<NodeId> {
        let fans = self.background.fans_of(vertex);
        if fans.is_empty() {
            return vec![self.load_node(vertex, HalfEdge::NONE, Side::NONE)];
        }
        fans.into_iter().filter_map(|edge| self.node_of(edge)).collect()
    }

    /// Loads all the node's cells, and learns its scale and freedom.
    #[inline]
    pub fn open(&mut self, node: NodeId) {
        if !self.nodes[node].is_open {
            self.load_star(node);
        }
    }

    /// Opens the neighbours of a node, whose star is given. Those of a changed one are open already.
    #[inline]
    pub fn open_around(&mut self, node: NodeId, star: &[Side]) {
        if let Some(&first) = star.first().filter(|_| !self.nodes[node].is_changed) {
            self.open(self.end(first));
            star.iter().for_each(|&side| self.open(self.apex(side)));
        }
    }

    fn load_star(&mut self, node: NodeId) {
        let Node { origin, home, .. } = self.nodes[node];
        let (mut edge, mut is_plain, mut neighbours, mut count) = (home, true, 0, 0);
        let mut unloaded: SmallVec<[u32; 8]> = SmallVec::new();
        while edge != HalfEdge::NONE {
            let record = &self.background.triangles[edge.triangle() as usize];
            let (apex, next) = self.background.turn(edge);
            count += 1;
            is_plain &= record.flags & Triangle::FEATURE << edge.corner() == 0;
            neighbours |= Node::bit(record.vertices[edge.corner_on(1)]) | Node::bit(apex);
            // These misses overlap with those of the walk, so the cells are loaded after it.
            prefetch_index(&self.background.vertices, apex as usize);
            let beyond = record.twins[edge.corner_on(1)];
            prefetch_index(&self.background.triangles, beyond.triangle() as usize);
            if record.link == UNLOADED {
                unloaded.push(edge.triangle());
            }
            edge = if next == home { HalfEdge::NONE } else { next };
        }
        unloaded.iter().for_each(|&triangle| _ = self.load(triangle));
        let is_free = is_plain && count <= MAX_STAR && !self.background.is_vertex_locked(origin);
        let is_fixed = !is_free && self.background.is_fixed(origin);
        let is_used = home != HalfEdge::NONE;
        let scale = if is_used { self.background.scale(home) } else { Scale::default() };
        let node = &mut self.nodes[node];
        (node.is_open, node.is_fixed, node.scale, node.strangers) =
            (true, is_fixed, scale, !neighbours);
    }

    pub(super) fn load_across(&mut self, side: Side) {
        let edge = self.half_edge_of(side).expect("only a background triangle lies at the rim");
        let twin = self.background.twin(edge).expect("an unloaded neighbour exists");
        self.load(twin.triangle());
    }

    /// The half-edge that `side` is, if its cell is a background triangle.
    pub fn half_edge_of(&self, side: Side) -> Option<HalfEdge> {
        let Cell { origin, first, .. } = self.cells[side.cell()];
        (origin != NONE)
            .then(|| HalfEdge::new(origin, side.corner_on([0, 2, 1][usize::from(first)])))
    }

    pub(super) fn load(&mut self, triangle: u32) -> CellId {
        let record = self.background.triangles[triangle as usize];
        // Its neighbours are likely to follow, and are seldom in the cache.
        for twin in record.twins {
            prefetch_index(&self.background.triangles, twin.triangle() as usize);
        }
        let cell = self.cells.next_id();
        let mut node = |k: usize| self.load_corner(&record, HalfEdge::new(triangle, k), cell);
        let [(a, had_a), (b, had_b), (c, had_c)] = [node(0), node(1), node(2)];
        let mut rim = |k: usize, ends: [NodeId; 2], had_ends: bool| {
            self.join(&record, HalfEdge::new(triangle, k), cell, ends, had_ends)
        };
        let rims = [
            rim(0, [a, b], had_a & had_b),
            rim(1, [b, c], had_b & had_c),
            rim(2, [c, a], had_c & had_a),
        ];
        self.set_link(LinkKey::Triangle(triangle), cell.0);
        self.cells.add(Cell {
            nodes: [a, b, c],
            twins: [rims[0].0, rims[1].0, rims[2].0],
            seams: [rims[0].1, rims[1].1, rims[2].1],
            region: self.background.region(triangle),
            origin: triangle,
            slot: triangle,
            cost: 0.0,
            is_poor: false,
            is_alive: true,
            is_clockwise: record.flags & Triangle::CLOCKWISE != 0,
            first: 0,
        })
    }

    /// The node that `edge` leaves, for a cell yet to be added, and whether it was loaded before.
    #[inline(always)]
    fn load_corner(&mut self, record: &Triangle, edge: HalfEdge, cell: CellId) -> (NodeId, bool) {
        let (corner, vertex) = (edge.corner(), record.vertices[edge.corner()]);
        let (link, side) =
            (self.background.vertices[vertex as usize].link, Side::new(cell, corner));
        if record.flags & Triangle::PINCH << corner != 0 {
            (self.load_node(vertex, edge, side), true)
        } else if link == UNLOADED {
            let home = self.background.vertices[vertex as usize].edge;
            (self.add_node(LinkKey::Vertex(vertex), vertex, home, side), false)
        } else {
            (NodeId(link), true)
        }
    }

    /// Joins a side of a cell yet to be added to its neighbour, which is loaded only if both ends were.
    #[inline(always)]
    fn join(
        &mut self,
        record: &Triangle,
        edge: HalfEdge,
        cell: CellId,
        ends: [NodeId; 2],
        had_ends: bool,
    ) -> Rim {
        let twin = record.twins[edge.corner()];
        let mut rim =
            (if twin == HalfEdge::NONE { Side::NONE } else { Side::UNLOADED }, SeamId::NONE);
        if had_ends
            && twin != HalfEdge::NONE
            && let Some(other) = self.loaded_cell_of(twin.triangle())
        {
            let neighbour = &mut self.cells[other];
            let corner = neighbour.corner_of(ends[1]);
            neighbour.twins[corner] = Side::new(cell, edge.corner());
            rim = (Side::new(other, corner), neighbour.seams[corner]);
        }
        if record.flags & Triangle::FEATURE << edge.corner() != 0 && rim.1 == SeamId::NONE {
            rim.1 = self.load_seam(edge, ends);
        }
        rim
    }

    #[cold]
    fn load_node(&mut self, vertex: u32, edge: HalfEdge, side: Side) -> NodeId {
        let key = self.background.link_key(vertex, edge);
        match self.background.link(key) {
            UNLOADED if !side.exists() => self.add_node(key, vertex, edge, side),
            UNLOADED => self.add_node(key, vertex, self.background.first_of_fan(edge), side),
            link => NodeId(link),
        }
    }

    #[inline(always)]
    fn add_node(&mut self, key: LinkKey, vertex: u32, home: HalfEdge, side: Side) -> NodeId {
        let node = self.nodes.add(Node {
            point: self.background.point(vertex),
            scale: Scale::default(),
            side,
            origin: vertex,
            home,
            strangers: 0,
            slot: vertex,
            drift: 0.0,
            is_alive: true,
            is_open: false,
            is_fixed: true,
            is_changed: false,
            is_corner: false,
        });
        self.set_link(key, node.0);
        node
    }

    /// A seam for the feature `edge`, whose start and end are `nodes`.
    #[cold]
    pub(super) fn load_seam(&mut self, edge: HalfEdge, nodes: [NodeId; 2]) -> SeamId {
        let feature = self.background.key(edge);
        self.seams.add(Seam { nodes, feature, rides: Default::default(), is_alive: true })
    }

    /// The size field's scale at `point`, which lies in or near `triangle`.
    pub fn scale_at(&mut self, triangle: u32, point: Point) -> Scale {
        let mut corners = [Scale::default(); 3];
        for (edge, scale) in HalfEdge::all_of(triangle).into_iter().zip(&mut corners) {
            *scale = match self.node_of(edge) {
                Some(node) => {
                    self.open(node);
                    self.nodes[node].scale
                }
                None => self.background.scale(self.background.first_of_fan(edge)),
            };
        }
        self.background.reference_scale_at(triangle, point).unwrap_or_else(|| {
            Scale::between(corners, barycentric(self.background.corners(triangle), point))
        })
    }

    /// How to measure at `point`, which lies in or near `triangle`.
    pub fn frame_at(&mut self, triangle: u32, point: Point) -> Frame {
        let scale = self.scale_at(triangle, point);
        if scale.is_stretched {
            self.background.stretched_frame(triangle)
        } else {
            Frame::plain(scale.size)
        }
    }

    /// How to measure at `point`, which lies near `node`.
    #[inline]
    pub fn frame_near(&mut self, node: NodeId, point: Point) -> Frame {
        self.open(node);
        let Node { scale, home, .. } = self.nodes[node];
        if !scale.is_stretched {
            return Frame::plain(scale.size);
        }
        self.frame_at(self.background.walk_towards(home.triangle(), point), point)
    }
}
