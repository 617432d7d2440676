//! A solver's own copy of the mesh, which it keeps up through change records alone.

use crate::{FieldLocation, Mesh, MeshData, TaggedEdge};
use std::collections::BTreeSet;

pub struct Host {
    vertices: Vec<[f64; 2]>,
    triangles: Vec<[u32; 3]>,
    regions: Vec<i32>,
    tags: BTreeSet<TaggedEdge>,
}

impl Host {
    pub fn of(mesh: &Mesh) -> Self {
        let MeshData { vertices, triangles, tagged_edges, .. } = mesh.to_data();
        let (regions, tags) = (mesh.regions().collect(), tagged_edges.into_iter().collect());
        Self { vertices, triangles, regions, tags }
    }

    /// Takes the change, applies it, and checks that nothing was missing from it.
    pub fn catch_up(&mut self, mesh: &mut Mesh) {
        let change = mesh.take_change();
        self.vertices.resize(change.new_count(FieldLocation::Vertices), [f64::NAN; 2]);
        self.triangles.resize(change.new_count(FieldLocation::Cells), [0; 3]);
        self.regions.resize(self.triangles.len(), i32::MIN);
        change.vertices().for_each(|(slot, point)| self.vertices[slot as usize] = point);
        change.triangles().for_each(|(slot, row)| self.triangles[slot as usize] = row);
        change.regions().for_each(|(slot, region)| self.regions[slot as usize] = region);
        for row in change.removed_edge_tags() {
            assert!(self.tags.remove(&row), "the change removes {row:?}, which the host lacks");
        }
        for row in change.added_edge_tags() {
            assert!(self.tags.insert(row), "the change adds {row:?}, which the host has");
        }
        let truth = Self::of(mesh);
        assert!(self.vertices == truth.vertices, "the host's vertices are out of step");
        assert!(self.triangles == truth.triangles, "the host's triangles are out of step");
        assert!(self.regions == truth.regions, "the host's regions are out of step");
        let wrong: Vec<_> = self.tags.symmetric_difference(&truth.tags).collect();
        assert!(wrong.is_empty(), "the host's tags are out of step: {wrong:?}");
    }
}
