//! One region as a mesh of its own.

use super::Mesh;
use crate::error::{Result, refusal, try_collect, try_with_capacity};
use crate::memory::{TryGrow, ensure_room};
use crate::mesh::{Background, HalfEdge, NONE, TaggedEdge};
use std::iter::repeat_n;

impl Mesh {
    /// The triangles of a region, rising: the parent of each triangle of [`Mesh::extract_region`].
    pub fn region_triangles(&self, region: i32) -> Result<Vec<u32>> {
        let found = || (0..).zip(self.regions()).filter(|one| one.1 == region).map(|one| one.0);
        Some(listed(found)?)
            .filter(|triangles| !triangles.is_empty())
            .ok_or_else(|| refusal!(Argument, "no triangle is in region {region}"))
    }

    /// The vertices of a region, rising: the parent of each vertex of [`Mesh::extract_region`].
    pub fn region_vertices(&self, region: i32) -> Result<Vec<u32>> {
        self.vertices_of(&self.region_triangles(region)?)
    }

    fn vertices_of(&self, triangles: &[u32]) -> Result<Vec<u32>> {
        let mut is_used = try_collect(repeat_n(false, self.vertex_count()))?;
        for vertex in triangles.iter().flat_map(|&slot| self.store.shown_vertices(slot)) {
            is_used[vertex as usize] = true;
        }
        listed(|| (0..).zip(&is_used).filter(|one| *one.1).map(|one| one.0))
    }

    /// A mesh of the triangles of one region, with their tags, locks and names. Placed curves are
    /// tagged edges in it.
    pub fn extract_region(&self, region: i32) -> Result<Self> {
        let triangles = self.region_triangles(region)?;
        let vertices = self.vertices_of(&triangles)?;
        let mut numbers = try_collect(repeat_n(NONE, self.vertex_count()))?;
        (0..).zip(&vertices).for_each(|(number, &vertex)| numbers[vertex as usize] = number);
        let number = |vertex: u32| numbers[vertex as usize];

        let parent = self.store.committed()?;
        let points: Vec<[f64; 2]> = try_collect(vertices.iter().map(|&v| parent.point(v).into()))?;
        let rows = triangles.iter().map(|&triangle| parent.given_vertices_of(triangle).map(number));
        let mut part = Background::new(&points, rows, self.index_base())?;
        part.set_regions(try_collect(repeat_n(region, triangles.len()))?)?;

        let (mut tags, mut locked_edges) = (Vec::new(), Vec::new());
        for (index, &triangle) in (0..).zip(&triangles) {
            for (own, edge) in HalfEdge::all_of(index).into_iter().zip(HalfEdge::all_of(triangle)) {
                let renumbered =
                    |row: TaggedEdge| TaggedEdge { vertices: row.vertices.map(number), ..row };
                tags.try_extend(parent.tags_of(edge).map(renumbered))?;
                if parent.is_edge_locked(edge) {
                    locked_edges.try_push(own)?;
                }
            }
        }
        part.add_tags(&tags)?;
        let chosen = |all: &[u32], is_locked: fn(&Background, u32) -> bool| {
            listed(|| (0..).zip(all).filter(|one| is_locked(&parent, *one.1)).map(|one| one.0))
        };
        let locked_vertices = chosen(&vertices, Background::is_vertex_locked)?;
        let locked_triangles = chosen(&triangles, Background::is_triangle_locked)?;
        ensure_room(part.room_for_locks(&locked_vertices, &locked_edges, &locked_triangles))?;
        part.lock(&locked_vertices, &locked_edges, &locked_triangles);
        Ok(Self { names: self.names.clone(), ..Self::from_background(part) })
    }
}

/// Counts the indices, and then collects them unless there is no memory.
fn listed<I: Iterator<Item = u32>>(indices: impl Fn() -> I) -> Result<Vec<u32>> {
    let mut all = try_with_capacity(indices().count())?;
    all.extend(indices());
    Ok(all)
}
