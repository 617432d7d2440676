//! The caller's mesh, numbered as it was given, with every triangle turned counterclockwise.

use super::{NONE, box_index::BoxIndex, features::Features, reference::Reference};
use crate::error::{Result, try_collect};
use crate::geometry::Point;
use crate::memory::ensure_room;
use smallvec::SmallVec;

/// A directed edge of a background triangle, which lies on its left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct HalfEdge(pub u32);

impl HalfEdge {
    pub const NONE: Self = Self(NONE);

    /// The half-edge that leaves `corner` of `triangle`.
    #[inline]
    pub fn new(triangle: u32, corner: usize) -> Self {
        Self(triangle << 2 | corner as u32)
    }

    #[inline]
    pub fn all_of(triangle: u32) -> [Self; 3] {
        [0, 1, 2].map(|corner| Self::new(triangle, corner))
    }

    #[inline]
    pub fn triangle(self) -> u32 {
        self.0 >> 2
    }

    #[inline]
    pub fn corner(self) -> usize {
        self.corner_on(0)
    }

    /// The corner that lies up to two steps counterclockwise from its own.
    #[inline(always)]
    pub fn corner_on(self, steps: usize) -> usize {
        use Corner::*;
        const CYCLE: &[Corner; 6] = &[First, Second, Third, First, Second, Third];
        CYCLE[(self.0 & 3) as usize + steps] as usize
    }

    #[inline]
    pub fn next(self) -> Self {
        Self(self.0 & !3 | self.corner_on(1) as u32)
    }

    #[inline]
    pub fn previous(self) -> Self {
        Self(self.0 & !3 | self.corner_on(2) as u32)
    }
}

/// Read from a table, it is known to be in range, so that no index needs a check.
#[derive(Clone, Copy)]
enum Corner {
    First,
    Second,
    Third,
}

/// A link of an entity that has no copy in the patch.
pub(super) const UNLOADED: u32 = NONE;
/// A link of an entity that the patch has removed or replaced.
pub(super) const GONE: u32 = NONE - 1;

#[derive(Clone, Copy, Debug)]
pub(super) struct Vertex {
    pub point: Point,
    /// Leaves the vertex; on the boundary, the first counterclockwise. None if it is unused.
    pub edge: HalfEdge,
    /// Its node in the patch.
    pub link: u32,
}

/// All that a walk needs of a triangle, in half a cache line.
#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
pub(super) struct Triangle {
    pub vertices: [u32; 3],
    pub twins: [HalfEdge; 3],
    /// Its cell in the patch.
    pub link: u32,
    pub flags: u32,
}

impl Triangle {
    /// Shifted left by a corner: the half-edge that leaves it is a feature.
    pub const FEATURE: u32 = 1;
    /// Shifted left by a corner: its vertex is a pinch point.
    pub const PINCH: u32 = 1 << 3;
    /// The caller gave the last two vertices in the other order.
    pub const CLOCKWISE: u32 = 1 << 6;
    pub const LOCKED: u32 = 1 << 7;
}

/// One of the separate fans of triangles that meet at a pinch point. Each has a node of its own.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fan {
    pub vertex: u32,
    pub edge: HalfEdge,
    pub link: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Background {
    pub(super) vertices: Vec<Vertex>,
    pub(super) triangles: Vec<Triangle>,
    /// Empty while all are 0.
    pub(super) regions: Vec<i32>,
    /// Sorted by vertex.
    pub(super) fans: Vec<Fan>,
    pub(super) features: Features,
    /// The blocks of triangles, each by the place of one of them, from which walks start.
    pub(super) sample: BoxIndex,
    pub(super) reference: Reference,
    pub(super) index_base: u32,
}

impl Background {
    /// As `clone`, but a lack of memory is a refusal.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            vertices: try_collect(self.vertices.iter().copied())?,
            triangles: try_collect(self.triangles.iter().copied())?,
            regions: try_collect(self.regions.iter().copied())?,
            fans: self.fans.clone(),
            features: ensure_room(self.room_for_features(0)).map(|()| self.features.clone())?,
            sample: self.sample.clone(),
            reference: self.reference.try_clone()?,
            index_base: self.index_base,
        })
    }

    pub fn vertex_count(&self) -> u32 {
        self.vertices.len() as u32
    }

    pub fn triangle_count(&self) -> u32 {
        self.triangles.len() as u32
    }

    pub fn index_base(&self) -> u32 {
        self.index_base
    }

    /// An index as messages give it.
    pub fn named(&self, index: u32) -> i64 {
        named(index, self.index_base)
    }

    #[inline]
    pub fn point(&self, vertex: u32) -> Point {
        self.vertices[vertex as usize].point
    }

    /// Counterclockwise.
    #[inline]
    pub fn vertices_of(&self, triangle: u32) -> [u32; 3] {
        self.triangles[triangle as usize].vertices
    }

    /// In the order that the caller gave.
    #[inline]
    pub fn given_vertices_of(&self, triangle: u32) -> [u32; 3] {
        let [a, b, c] = self.vertices_of(triangle);
        if self.has_flag(triangle, Triangle::CLOCKWISE) { [a, c, b] } else { [a, b, c] }
    }

    /// Counterclockwise.
    #[inline]
    pub fn corners(&self, triangle: u32) -> [Point; 3] {
        let [a, b, c] = self.vertices_of(triangle);
        [self.point(a), self.point(b), self.point(c)]
    }

    #[inline]
    pub fn region(&self, triangle: u32) -> i32 {
        self.regions.get(triangle as usize).copied().unwrap_or(0)
    }

    #[inline]
    pub(super) fn has_flag(&self, triangle: u32, flag: u32) -> bool {
        self.triangles[triangle as usize].flags & flag != 0
    }

    pub(super) fn set_flag(&mut self, triangle: u32, flag: u32, is_set: bool) {
        let flags = &mut self.triangles[triangle as usize].flags;
        *flags = if is_set { *flags | flag } else { *flags & !flag };
    }

    #[inline]
    pub fn start(&self, edge: HalfEdge) -> u32 {
        self.triangles[edge.triangle() as usize].vertices[edge.corner()]
    }

    #[inline]
    pub fn end(&self, edge: HalfEdge) -> u32 {
        self.triangles[edge.triangle() as usize].vertices[edge.corner_on(1)]
    }

    /// The third vertex of the edge's triangle, and the next half-edge of its fan or none.
    #[inline(always)]
    pub(super) fn turn(&self, edge: HalfEdge) -> (u32, HalfEdge) {
        let record = &self.triangles[edge.triangle() as usize];
        (record.vertices[edge.corner_on(2)], record.twins[edge.corner_on(2)])
    }

    #[inline]
    pub fn segment(&self, edge: HalfEdge) -> [Point; 2] {
        [self.point(self.start(edge)), self.point(self.end(edge))]
    }

    /// The same edge in the neighbouring triangle; none on the boundary.
    #[inline]
    pub fn twin(&self, edge: HalfEdge) -> Option<HalfEdge> {
        let twin = self.triangles[edge.triangle() as usize].twins[edge.corner()];
        (twin != HalfEdge::NONE).then_some(twin)
    }

    /// The half-edges that leave a vertex, counterclockwise from `first` to the end of its fan.
    #[inline]
    pub fn fan(&self, first: HalfEdge) -> impl Iterator<Item = HalfEdge> + '_ {
        let start = (first != HalfEdge::NONE).then_some(first);
        std::iter::successors(start, move |&edge| {
            Some(self.turn(edge).1).filter(|&next| next != first && next != HalfEdge::NONE)
        })
    }

    /// The first half-edge of each fan at `vertex`: none if it is unused, several at a pinch point.
    pub fn fans_of(&self, vertex: u32) -> SmallVec<[HalfEdge; 2]> {
        let edge = self.vertices[vertex as usize].edge;
        if edge == HalfEdge::NONE {
            SmallVec::new()
        } else if self.is_pinched(edge) {
            self.fans[self.fan_range(vertex)].iter().map(|fan| fan.edge).collect()
        } else {
            smallvec::smallvec![edge]
        }
    }

    /// Every half-edge that leaves `vertex`.
    pub fn star(&self, vertex: u32) -> impl Iterator<Item = HalfEdge> + '_ {
        self.fans_of(vertex).into_iter().flat_map(|first| self.fan(first))
    }

    /// Whether `edge` leaves a pinch point.
    #[inline]
    pub(super) fn is_pinched(&self, edge: HalfEdge) -> bool {
        self.has_flag(edge.triangle(), Triangle::PINCH << edge.corner())
    }

    pub(super) fn fan_range(&self, vertex: u32) -> std::ops::Range<usize> {
        self.fans.partition_point(|fan| fan.vertex < vertex)
            ..self.fans.partition_point(|fan| fan.vertex <= vertex)
    }

    /// The first half-edge of the fan that `edge` is in.
    #[inline]
    pub fn first_of_fan(&self, mut edge: HalfEdge) -> HalfEdge {
        if !self.is_pinched(edge) {
            return self.vertices[self.start(edge) as usize].edge;
        }
        while let Some(twin) = self.twin(edge) {
            edge = twin.next();
        }
        edge
    }

    /// A half-edge between two vertices, in either direction.
    pub fn edge_between(&self, a: u32, b: u32) -> Option<HalfEdge> {
        self.star(a).find_map(|edge| {
            [edge, edge.previous()].into_iter().find(|&e| self.start(e) == b || self.end(e) == b)
        })
    }
}

/// An index as messages give it. One that wrapped below the base comes back as the host wrote it.
pub(super) fn named(index: u32, index_base: u32) -> i64 {
    i64::from(index.wrapping_add(index_base) as i32)
}
