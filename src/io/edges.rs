//! Relates tagged edges to the triangles beside them.

use super::limits::filled;
use crate::error::{Result, try_collect};
use crate::memory::no_memory_for;
use crate::mesh::MeshData;
use std::collections::HashMap;

/// The same for both directions of an edge.
pub(super) fn edge_key([a, b]: [u32; 2]) -> [u32; 2] {
    [a.min(b), a.max(b)]
}

pub(super) fn sides([a, b, c]: [u32; 3]) -> [[u32; 2]; 3] {
    [[a, b], [b, c], [c, a]]
}

pub(super) fn region_of(data: &MeshData, triangle: usize) -> i32 {
    data.regions.get(triangle).copied().unwrap_or(0)
}

/// For each row of the tagged edges, the first triangle that has it as a side.
pub(super) fn triangles_beside(data: &MeshData) -> Result<Vec<Option<u32>>> {
    let mut is_end = filled(false, data.vertices.len())?;
    let mut beside = HashMap::new();
    let count = data.tagged_edges.len();
    beside.try_reserve(count).map_err(|_| no_memory_for(count))?;
    for edge in &data.tagged_edges {
        edge.vertices.iter().for_each(|&vertex| is_end[vertex as usize] = true);
        beside.insert(edge_key(edge.vertices), None);
    }
    for (triangle, &corners) in data.triangles.iter().enumerate() {
        for side in sides(corners) {
            if side.iter().all(|&vertex| is_end[vertex as usize])
                && let Some(found) = beside.get_mut(&edge_key(side))
            {
                found.get_or_insert(triangle as u32);
            }
        }
    }
    try_collect(data.tagged_edges.iter().map(|edge| beside[&edge_key(edge.vertices)]))
}
