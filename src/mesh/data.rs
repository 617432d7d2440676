//! A mesh as plain arrays: what files and generators give, before any check.

use std::collections::BTreeMap;

/// One tag on one edge. An edge with several tags has a row for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TaggedEdge {
    /// The edge's ends.
    pub vertices: [u32; 2],
    /// Its tag.
    pub tag: i32,
}

impl TaggedEdge {
    /// What lists are sorted by. It is the same in both directions.
    pub(super) fn order(&self) -> (i32, u32, u32) {
        let [a, b] = self.vertices;
        (self.tag, a.min(b), a.max(b))
    }
}

/// The names that files give to numbers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Names {
    /// By region number.
    pub regions: BTreeMap<i32, String>,
    /// By edge tag.
    pub tags: BTreeMap<i32, String>,
}

/// A mesh as plain arrays, numbered from 0.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct MeshData {
    /// The coordinates of each vertex.
    pub vertices: Vec<[f64; 2]>,
    /// The vertices of each triangle, turning either way.
    pub triangles: Vec<[u32; 3]>,
    /// The region of each triangle; empty if all are 0.
    pub regions: Vec<i32>,
    /// The tagged edges.
    pub tagged_edges: Vec<TaggedEdge>,
    /// The names of regions and tags.
    pub names: Names,
}

impl MeshData {
    /// A mesh with no regions or tags.
    pub fn new(vertices: Vec<[f64; 2]>, triangles: Vec<[u32; 3]>) -> Self {
        Self { vertices, triangles, ..Self::default() }
    }
}
