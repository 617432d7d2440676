//! The background's features: its boundary, region borders, tagged edges and locks.

use super::TaggedEdge;
use super::background::{Background, HalfEdge, Triangle};
use super::box_index::BoxIndex;
use crate::error::{Entity, Result, refusal};
use crate::geometry::{Bounds, Point, cross, rounding_at};
use crate::memory::{ensure_room, try_results};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::collections::BTreeSet;

/// What an edge carries. An edge on the boundary or between regions is a feature without any.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Feature {
    /// Sorted. The flag says whether the caller gave the edge in the key's direction.
    pub tags: SmallVec<[(i32, bool); 2]>,
    pub is_locked: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Features {
    /// By the lower of an edge's half-edges.
    by_key: FxHashMap<HalfEdge, Feature>,
    pub locked_vertices: FxHashSet<u32>,
    /// The keys, searchable by place.
    pub boundary: BoxIndex,
    inner: BoxIndex,
    /// Each tag with the key of each edge that has it.
    by_tag: BTreeSet<(i32, HalfEdge)>,
    /// The keys that have come, gone or moved since the features were last indexed.
    touched: Vec<u32>,
}

/// How a vertex may move without changing the shape of a feature.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Freedom {
    Free,
    /// It lies on a straight, unlocked feature between these two vertices.
    Straight([u32; 2]),
    Fixed,
}

/// A vertex this near the line through its neighbours, relative to their distance, is on it.
/// Meshers place points on straight lines about this well.
const STRAIGHTNESS: f64 = 1e-12;

impl Background {
    /// The half-edge that stands for an edge.
    #[inline]
    pub fn key(&self, edge: HalfEdge) -> HalfEdge {
        self.twin(edge).map_or(edge, |twin| twin.min(edge))
    }

    #[inline]
    pub fn is_feature(&self, edge: HalfEdge) -> bool {
        self.has_flag(edge.triangle(), Triangle::FEATURE << edge.corner())
    }

    pub fn feature(&self, edge: HalfEdge) -> Option<&Feature> {
        self.is_feature(edge).then(|| self.features.by_key.get(&self.key(edge)))?
    }

    /// The keys of all features: the boundary, then the rest.
    pub fn feature_edges(&self) -> impl Iterator<Item = HalfEdge> + '_ {
        self.boundary().into_iter().chain(self.features.inner.keys().into_iter().map(HalfEdge))
    }

    /// The boundary edges, rising.
    pub fn boundary(&self) -> Vec<HalfEdge> {
        self.features.boundary.keys().into_iter().map(HalfEdge).collect()
    }

    /// The boundary edges whose boxes meet `bounds`.
    pub fn boundary_near(&self, bounds: Bounds) -> impl Iterator<Item = HalfEdge> + '_ {
        self.features.boundary.meeting(bounds).into_iter().map(HalfEdge)
    }

    /// The features whose boxes meet `bounds`.
    pub fn features_near(&self, bounds: Bounds) -> impl Iterator<Item = HalfEdge> + '_ {
        let inner = self.features.inner.meeting(bounds);
        self.boundary_near(bounds).chain(inner.into_iter().map(HalfEdge))
    }

    /// The features and their tags, by which their memory is bounded.
    pub(super) fn feature_count(&self) -> usize {
        self.features.by_key.len() + self.features.by_tag.len()
    }

    pub fn is_edge_locked(&self, edge: HalfEdge) -> bool {
        self.feature(edge).is_some_and(|feature| feature.is_locked)
    }

    pub fn is_triangle_locked(&self, triangle: u32) -> bool {
        self.has_flag(triangle, Triangle::LOCKED)
    }

    /// Whether the vertex itself was locked; the ends of a locked edge are fixed too.
    pub fn is_vertex_locked(&self, vertex: u32) -> bool {
        self.features.locked_vertices.contains(&vertex)
    }

    pub fn has_tag(&self, tag: i32) -> bool {
        self.keys_with(tag).next().is_some()
    }

    /// The keys of the edges with a tag, in the order of `feature_edges`.
    pub fn edges_with(&self, tag: i32) -> Vec<HalfEdge> {
        let mut keys: Vec<HalfEdge> = self.keys_with(tag).collect();
        keys.sort_by_key(|&key| self.twin(key).is_some());
        keys
    }

    fn keys_with(&self, tag: i32) -> impl Iterator<Item = HalfEdge> + '_ {
        self.features.by_tag.range((tag, HalfEdge(0))..=(tag, HalfEdge::NONE)).map(|&(_, key)| key)
    }

    /// The rows of the edge's tags, directed as the caller gave them.
    pub fn tags_of(&self, edge: HalfEdge) -> impl Iterator<Item = TaggedEdge> + '_ {
        let tags = self.feature(edge).map_or(&[][..], |feature| &feature.tags);
        tags.iter().map(move |&(tag, is_forward)| {
            let key = self.key(edge);
            let (a, b) = (self.start(key), self.end(key));
            TaggedEdge { vertices: if is_forward { [a, b] } else { [b, a] }, tag }
        })
    }

    /// Every tag of every edge, sorted by tag and then by vertices.
    pub fn tagged_edges(&self) -> Vec<TaggedEdge> {
        let mut rows: Vec<_> = self.feature_edges().flat_map(|key| self.tags_of(key)).collect();
        rows.sort_unstable_by_key(TaggedEdge::order);
        rows
    }

    pub fn freedom(&self, vertex: u32) -> Freedom {
        let first = self.vertices[vertex as usize].edge;
        if first == HalfEdge::NONE || self.is_pinched(first) || self.is_vertex_locked(vertex) {
            return Freedom::Fixed;
        }
        let mut along: SmallVec<[(HalfEdge, u32); 4]> = SmallVec::new();
        for edge in self.fan(first) {
            if self.is_feature(edge) {
                along.push((edge, self.end(edge)));
            }
            if self.twin(edge.previous()).is_none() {
                along.push((edge.previous(), self.start(edge.previous())));
            }
        }
        match along[..] {
            [] => Freedom::Free,
            [(one, a), (other, b)]
                if self.are_alike(one, other)
                    && is_straight(self.point(a), self.point(vertex), self.point(b)) =>
            {
                Freedom::Straight([a, b])
            }
            _ => Freedom::Fixed,
        }
    }

    fn are_alike(&self, one: HalfEdge, other: HalfEdge) -> bool {
        let tags = |edge| self.tags_of(edge).map(|row| row.tag);
        !self.is_edge_locked(one) && !self.is_edge_locked(other) && tags(one).eq(tags(other))
    }

    pub(super) fn set_boundary(&mut self, boundary: &[HalfEdge]) {
        for &edge in boundary {
            self.feature_mut(edge);
        }
        self.index_features();
    }

    pub fn set_regions(&mut self, regions: Vec<i32>) -> Result<()> {
        if regions.len() != self.triangles.len() {
            let (given, count) = (regions.len(), self.triangles.len());
            return Err(refusal!(Argument, "there are {given} regions for {count} triangles"));
        }
        ensure_room(self.room_for_regions(&regions))?;
        self.regions = regions;
        self.list_borders(0..self.triangle_count());
        self.index_features();
        Ok(())
    }

    pub fn change_regions(&mut self, regions: &[(u32, i32)]) {
        regions.iter().for_each(|&(triangle, region)| self.write_region(triangle, region));
        self.list_borders(regions.iter().map(|one| one.0));
        self.index_features();
    }

    /// Sets one region. Its borders must then be listed.
    pub(super) fn write_region(&mut self, triangle: u32, region: i32) {
        if region != self.region(triangle) {
            self.regions.resize(self.triangles.len(), 0);
            self.regions[triangle as usize] = region;
        }
    }

    /// Makes features of the borders of these triangles, and has their other features looked at
    /// again. They must then be indexed.
    pub(super) fn list_borders(&mut self, triangles: impl Iterator<Item = u32>) {
        for edge in triangles.flat_map(HalfEdge::all_of) {
            if self.is_border(edge) || self.is_feature(edge) {
                self.feature_mut(edge);
            }
        }
    }

    /// Adds all the rows, or none.
    pub fn add_tags(&mut self, rows: &[TaggedEdge]) -> Result<()> {
        let edges = self.find_edges(rows.iter().map(|row| row.vertices))?;
        ensure_room(self.room_for_features(2 * rows.len()))?;
        edges.into_iter().zip(rows).for_each(|(edge, &row)| self.add_tag(edge, row));
        self.index_features();
        Ok(())
    }

    /// Tags one edge, unless it has the tag. It must then be indexed.
    pub(super) fn add_tag(&mut self, edge: HalfEdge, row: TaggedEdge) {
        let is_forward = self.start(self.key(edge)) == row.vertices[0];
        let tags = &mut self.feature_mut(edge).tags;
        if let Err(place) = tags.binary_search_by_key(&row.tag, |one| one.0) {
            tags.insert(place, (row.tag, is_forward));
            self.features.by_tag.insert((row.tag, self.key(edge)));
        }
    }

    pub fn remove_tag(&mut self, tag: i32) {
        for key in self.edges_with(tag) {
            self.feature_mut(key).tags.retain(|one| one.0 != tag);
            self.features.by_tag.remove(&(tag, key));
        }
        self.index_features();
    }

    /// A half-edge for each pair of vertices.
    pub fn find_edges(&self, pairs: impl Iterator<Item = [u32; 2]>) -> Result<Vec<HalfEdge>> {
        let find = |(row, [a, b]): (u32, [u32; 2])| {
            let is_pair = a != b && a.max(b) < self.vertex_count();
            is_pair.then(|| self.edge_between(a, b)).flatten().ok_or_else(|| {
                let (row, a, b) = (self.named(row), self.named(a), self.named(b));
                refusal!(Mesh, "edge {row}, from vertex {a} to {b}, is no edge of the mesh")
                    .about(Entity::Edge(row))
            })
        };
        try_results((0..).zip(pairs).map(find))
    }

    pub fn lock(&mut self, vertices: &[u32], edges: &[HalfEdge], triangles: &[u32]) {
        self.features.locked_vertices.extend(vertices);
        for &edge in edges {
            self.feature_mut(edge).is_locked = true;
        }
        for &triangle in triangles {
            self.triangles[triangle as usize].flags |= Triangle::LOCKED;
            for corner in 0..3 {
                self.feature_mut(HalfEdge::new(triangle, corner)).is_locked = true;
            }
        }
        if edges.len() + triangles.len() > 0 {
            self.index_features();
        }
    }

    pub fn unlock(&mut self) {
        self.features.locked_vertices.clear();
        for key in self.feature_edges().collect::<Vec<_>>() {
            self.feature_mut(key).is_locked = false;
            for edge in [Some(key), self.twin(key)].into_iter().flatten() {
                self.triangles[edge.triangle() as usize].flags &= !Triangle::LOCKED;
            }
        }
        self.index_features();
    }

    /// Whether the edge lies on the boundary or between two regions.
    fn is_border(&self, edge: HalfEdge) -> bool {
        let region = self.region(edge.triangle());
        self.twin(edge).is_none_or(|twin| self.region(twin.triangle()) != region)
    }

    /// The edge's feature, which is made if need be. It must then be indexed.
    pub(super) fn feature_mut(&mut self, edge: HalfEdge) -> &mut Feature {
        let key = self.key(edge);
        self.features.touched.push(key.0);
        self.features.by_key.entry(key).or_default()
    }

    /// Forgets what an edge carries, before its triangle is rewritten.
    pub(super) fn drop_feature(&mut self, edge: HalfEdge) {
        let key = self.key(edge);
        if let Some(feature) = self.features.by_key.remove(&key) {
            self.features.touched.push(key.0);
            for (tag, _) in feature.tags {
                self.features.by_tag.remove(&(tag, key));
            }
        }
    }

    /// Has the features of a triangle indexed again, after its vertices have moved.
    pub(super) fn touch_features(&mut self, triangle: u32) {
        for edge in HalfEdge::all_of(triangle) {
            if self.is_feature(edge) {
                self.features.touched.push(self.key(edge).0);
            }
        }
    }

    /// Of the features that were touched, drops those that have lost their cause, and flags and
    /// indexes the rest.
    pub(super) fn index_features(&mut self) {
        let mut touched = std::mem::take(&mut self.features.touched);
        touched.sort_unstable();
        touched.dedup();
        let (mut on_boundary, mut inside) = (Vec::new(), Vec::new());
        for key in touched.iter().copied().map(HalfEdge) {
            let Some(feature) = self.features.by_key.get(&key) else { continue };
            let stays = self.is_border(key) || *feature != Feature::default();
            for edge in [Some(key), self.twin(key)].into_iter().flatten() {
                self.set_flag(edge.triangle(), Triangle::FEATURE << edge.corner(), stays);
            }
            if !stays {
                self.features.by_key.remove(&key);
            } else if self.twin(key).is_none() {
                on_boundary.push(key.0);
            } else {
                inside.push(key.0);
            }
        }
        let mut features = std::mem::take(&mut self.features);
        let bounds = |key: u32| Bounds::around(self.segment(HalfEdge(key)));
        features.boundary.update(&touched, on_boundary, bounds);
        features.inner.update(&touched, inside, bounds);
        self.features = features;
    }
}

fn is_straight(a: Point, middle: Point, b: Point) -> bool {
    let span = (b - a).norm();
    let slack = STRAIGHTNESS * span + rounding_at(middle);
    (middle - a).dot(&(b - middle)) > 0.0 && cross(b - a, middle - a).abs() <= slack * span
}
