//! The mesh as the host sees it, by slot: the background, overlaid where a call has changed it.

use super::background::{Background, Triangle};
use super::slot_map::SlotMap;
use super::{CellId, HalfEdge, NONE, NodeId, SeamId, Side, Store, TaggedEdge};
use crate::geometry::Point;
use prefetch_index::prefetch_index;
use smallvec::SmallVec;

/// How many entries ahead a loop asks the processor for what it will read from the background.
pub(super) const FORESIGHT: usize = 12;

/// One tag on one side of a shown triangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SideTag {
    /// The side runs from this vertex of the triangle to the next, in the host's order.
    pub side: u8,
    pub tag: i32,
    /// The tagged edge, or the curve, runs the way of the side.
    pub is_forward: bool,
    pub is_curve: bool,
}

/// What a slot of the host's triangles holds.
#[derive(Debug, PartialEq)]
pub(crate) struct Shown {
    /// In the host's order.
    pub vertices: [u32; 3],
    pub region: i32,
    /// Sorted.
    pub tags: Tags,
}

type Tags = SmallVec<[SideTag; 2]>;

impl Clone for Shown {
    /// The derived one copies the tags one by one, which takes several times as long.
    #[inline]
    fn clone(&self) -> Self {
        let tags = if self.tags.is_empty() { Tags::new() } else { Tags::from_slice(&self.tags) };
        Self { tags, ..*self }
    }
}

impl Shown {
    /// The rows of the tags on its sides. An inner edge's rows also come from its other triangle.
    pub fn tagged_edges(&self) -> impl Iterator<Item = TaggedEdge> + '_ {
        self.tags.iter().map(|one| {
            let side = usize::from(one.side);
            let (a, b) = (self.vertices[side], self.vertices[(side + 1) % 3]);
            TaggedEdge { vertices: if one.is_forward { [a, b] } else { [b, a] }, tag: one.tag }
        })
    }
}

/// The slots whose content is not the background's, as of the last call that succeeded.
#[derive(Clone, Debug)]
pub(super) struct View {
    pub counts: [u32; 2],
    pub vertices: SlotMap<(Point, NodeId)>,
    pub triangles: SlotMap<(Shown, CellId)>,
    /// The nodes and cells of the background that are away from their own slots.
    pub stray_nodes: Vec<NodeId>,
    pub stray_cells: Vec<CellId>,
}

impl View {
    pub fn new(counts: [u32; 2]) -> Self {
        Self {
            counts,
            vertices: SlotMap::default(),
            triangles: SlotMap::default(),
            stray_nodes: Vec::new(),
            stray_cells: Vec::new(),
        }
    }
}

impl Background {
    #[inline(always)]
    pub(super) fn shown(&self, triangle: u32) -> Shown {
        let has_features = self.has_flag(triangle, Triangle::FEATURE * 0b111);
        let tags = if has_features { self.shown_tags(triangle) } else { Tags::new() };
        Shown { vertices: self.given_vertices_of(triangle), region: self.region(triangle), tags }
    }

    /// Asks the processor for what `shown` will read. The triangle need not exist.
    #[inline(always)]
    pub(super) fn foresee(&self, triangle: u32) {
        prefetch_index(&self.triangles, triangle as usize);
        if !self.regions.is_empty() {
            prefetch_index(&self.regions, triangle as usize);
        }
    }

    /// Asks for triangles that are some way down a list, and for what lies around nearer ones.
    #[inline(always)]
    pub(super) fn foresee_in_turn(&self, coming: &[u32]) {
        if let Some(&far) = coming.get(FORESIGHT) {
            self.foresee(far);
            let near = &self.triangles[coming[FORESIGHT / 2] as usize];
            for k in 0..3 {
                prefetch_index(&self.vertices, near.vertices[k] as usize);
                prefetch_index(&self.triangles, near.twins[k].triangle() as usize);
            }
        }
    }

    #[cold]
    fn shown_tags(&self, triangle: u32) -> Tags {
        let (vertices, mut tags) = (self.given_vertices_of(triangle), Tags::new());
        for edge in (0..3).map(|corner| HalfEdge::new(triangle, corner)) {
            if self.is_feature(edge) {
                tags.extend(self.tags_of(edge).map(|row| side_tag(vertices, row, false)));
            }
        }
        tags.sort_unstable();
        tags
    }
}

fn side_tag(vertices: [u32; 3], row: TaggedEdge, is_curve: bool) -> SideTag {
    let apex = vertices.iter().position(|vertex| !row.vertices.contains(vertex)).unwrap_or(0);
    let side = (apex + 1) % 3;
    SideTag {
        side: side as u8,
        tag: row.tag,
        is_forward: vertices[side] == row.vertices[0],
        is_curve,
    }
}

impl Store {
    #[inline]
    pub fn shown_point(&self, slot: u32) -> Point {
        self.view.vertices.get(slot).map_or_else(|| self.background.point(slot), |entry| entry.0)
    }

    #[inline]
    pub fn shown_vertices(&self, slot: u32) -> [u32; 3] {
        match self.view.triangles.get(slot) {
            Some(entry) => entry.0.vertices,
            None => self.background.given_vertices_of(slot),
        }
    }

    /// In the host's order.
    #[inline]
    pub fn shown_corners(&self, slot: u32) -> [Point; 3] {
        let [a, b, c] = self.shown_vertices(slot);
        [self.shown_point(a), self.shown_point(b), self.shown_point(c)]
    }

    /// As `shown_corners` for many slots, whose cache misses then overlap.
    pub fn each_shown_corners(&self, slots: &[u32], mut visit: impl FnMut([Point; 3])) {
        let mut coming = [[0; 3]; FORESIGHT];
        for k in 0..slots.len() + FORESIGHT {
            let vertices = &mut coming[k % FORESIGHT];
            if k >= FORESIGHT {
                let [a, b, c] = *vertices;
                visit([self.shown_point(a), self.shown_point(b), self.shown_point(c)]);
            }
            if let Some(&ahead) = slots.get(k + FORESIGHT) {
                prefetch_index(&self.background.triangles, ahead as usize);
            }
            if let Some(&slot) = slots.get(k) {
                *vertices = self.shown_vertices(slot);
                for &vertex in &*vertices {
                    prefetch_index(&self.background.vertices, vertex as usize);
                }
            }
        }
    }

    #[inline]
    pub fn shown_region(&self, slot: u32) -> i32 {
        self.overlay.region(slot).unwrap_or_else(|| {
            let entry = self.view.triangles.get(slot);
            entry.map_or_else(|| self.background.region(slot), |entry| entry.0.region)
        })
    }

    #[inline]
    pub fn shown(&self, slot: u32) -> Shown {
        let mut shown = self.shown_uncovered(slot);
        shown.region = self.overlay.region(slot).unwrap_or(shown.region);
        shown
    }

    /// With the background's region, whatever curves lie around it.
    #[inline]
    pub(super) fn shown_uncovered(&self, slot: u32) -> Shown {
        let entry = self.view.triangles.get(slot);
        entry.map_or_else(|| self.background.shown(slot), |entry| entry.0.clone())
    }

    /// Every tag of every edge, sorted by tag and then by vertices.
    pub fn shown_tagged_edges(&self) -> Vec<TaggedEdge> {
        self.shown_rows(self.background.feature_edges(), |_| true)
    }

    /// As `shown_tagged_edges` for one tag, at the cost of its edges and the patch.
    pub fn shown_edges_with(&self, tag: i32) -> Vec<TaggedEdge> {
        self.shown_rows(self.background.edges_with(tag).into_iter(), |row| row.tag == tag)
    }

    /// The wanted rows of the patch, and of those of the background's `keys` that still show.
    fn shown_rows(
        &self,
        keys: impl Iterator<Item = HalfEdge>,
        is_wanted: impl Fn(&TaggedEdge) -> bool,
    ) -> Vec<TaggedEdge> {
        let is_own = |&slot: &u32| slot < self.counts[1] && !self.view.triangles.contains(slot);
        let mut rows: Vec<TaggedEdge> = Vec::new();
        for key in keys {
            let sides = [Some(key), self.background.twin(key)].into_iter().flatten();
            if sides.map(HalfEdge::triangle).any(|slot| is_own(&slot)) {
                rows.extend(self.background.tags_of(key));
            }
        }
        rows.extend(self.view.triangles.values().flat_map(|entry| entry.0.tagged_edges()));
        rows.retain(is_wanted);
        rows.sort_unstable_by_key(|row| (row.order(), row.vertices));
        rows.dedup_by_key(|row| row.order());
        rows
    }

    /// Whether the triangles at a vertex go all the way round it.
    pub(super) fn is_inner_vertex(&self, slot: u32) -> bool {
        let (mut leaving, mut arriving) = (Vec::new(), Vec::new());
        for triangle in self.shown_star(slot) {
            let [_, next, previous] = self.shown_from(triangle, slot);
            leaving.push(next);
            arriving.push(previous);
        }
        leaving.sort_unstable();
        arriving.sort_unstable();
        leaving == arriving
    }

    /// As `shown_counterclockwise`, but the background's own triangles need no predicate.
    #[inline]
    pub(super) fn shown_turning_left(&self, slot: u32) -> [u32; 3] {
        if self.view.triangles.contains(slot) {
            self.shown_counterclockwise(slot)
        } else {
            self.background.vertices_of(slot)
        }
    }

    /// The vertices of a triangle, counterclockwise from one of them.
    #[inline]
    pub(super) fn shown_from(&self, slot: u32, vertex: u32) -> [u32; 3] {
        match self.shown_turning_left(slot) {
            [a, b, c] if b == vertex => [b, c, a],
            [a, b, c] if c == vertex => [c, a, b],
            vertices => vertices,
        }
    }

    /// The cell in a slot, if it is in the patch; otherwise it is the background's own triangle.
    #[inline]
    pub fn cell_in(&self, slot: u32) -> Option<CellId> {
        self.view.triangles.get(slot).map(|entry| entry.1).or_else(|| self.loaded_cell_of(slot))
    }

    /// The node in a slot, if it is in the patch and no pinch point in its own slot.
    pub fn node_in(&self, slot: u32) -> Option<NodeId> {
        self.view.vertices.get(slot).map(|entry| entry.1).or_else(|| self.loaded_node_of(slot))
    }

    /// The slot of a background triangle that has not been replaced.
    #[inline]
    pub fn slot_of_triangle(&self, triangle: u32) -> u32 {
        self.loaded_cell_of(triangle).map_or(triangle, |cell| self.cells[cell].slot)
    }

    /// The slot of the triangle across a side; none on the boundary.
    pub fn slot_across(&self, side: Side) -> u32 {
        match self.loaded_twin(side) {
            Some(twin) => self.cells[twin.cell()].slot,
            None if self.is_boundary(side) => NONE,
            None => self.half_edge_of(side).map_or(NONE, |edge| self.slot_across_edge(edge)),
        }
    }

    fn slot_across_edge(&self, edge: HalfEdge) -> u32 {
        self.background.twin(edge).map_or(NONE, |twin| self.slot_of_triangle(twin.triangle()))
    }

    /// The triangles across the sides of a slot; side k runs from its vertex k to the next.
    pub fn shown_neighbours(&self, slot: u32) -> [u32; 3] {
        let (across, is_clockwise) = match self.cell_in(slot) {
            Some(cell) => {
                let first = usize::from(self.cells[cell].first);
                let across = |k: usize| self.slot_across(Side::new(cell, (first + k) % 3));
                ([0, 1, 2].map(across), self.cells[cell].is_clockwise)
            }
            None => (
                [0, 1, 2].map(|k| self.slot_across_edge(HalfEdge::new(slot, k))),
                self.background.given_vertices_of(slot) != self.background.vertices_of(slot),
            ),
        };
        if is_clockwise { [across[2], across[1], across[0]] } else { across }
    }

    /// How a cell is to be shown, once its nodes have their slots.
    #[inline(always)]
    pub(super) fn to_show(&self, cell: CellId) -> Shown {
        let record = &self.cells[cell];
        let first = Side::new(cell, record.first.into());
        let slot = |k: usize| self.nodes[record.nodes[first.corner_on(k)]].slot;
        let vertices = if record.is_clockwise {
            [slot(0), slot(2), slot(1)]
        } else {
            [slot(0), slot(1), slot(2)]
        };
        let tags = if record.seam_count() == 0 {
            SmallVec::new()
        } else {
            self.tags_to_show(record.seams, vertices)
        };
        Shown { vertices, region: record.region, tags }
    }

    fn tags_to_show(&self, seams: [SeamId; 3], vertices: [u32; 3]) -> Tags {
        let mut tags = Tags::new();
        for seam in seams.into_iter().filter(|&seam| seam != SeamId::NONE) {
            let seam = &self.seams[seam];
            let [a, b] = seam.nodes.map(|node| &self.nodes[node]);
            let mut push = |tag: i32, is_forward: bool, is_curve: bool| {
                let ends = if is_forward { [a.slot, b.slot] } else { [b.slot, a.slot] };
                tags.push(side_tag(vertices, TaggedEdge { vertices: ends, tag }, is_curve));
            };
            if seam.is_feature() {
                for row in self.background.tags_of(seam.feature) {
                    let [p, q] = row.vertices.map(|vertex| self.background.point(vertex));
                    push(row.tag, (q - p).dot(&(b.point - a.point)) > 0.0, false);
                }
            }
            for ride in &seam.rides {
                push(self.track(ride.track).tag, ride.is_forward(), true);
            }
        }
        if tags.len() > 1 {
            tags.sort_unstable();
            tags.dedup();
        }
        tags
    }
}
