//! C calls that read what an operation did to a rank's arrays. None of them sends a message.

use super::arguments::{output, to_host};
use super::guard::guard;
use super::handle::{self, Handle};
use super::part_arrays::{Table, get_edge_tags};
use crate::change::FieldLocation;
use crate::error::Result;
use crate::mesh::NONE;
use crate::partition::PartChange;

/// What one operation did to a rank's part. It owns its data, and stays usable after the part has
/// changed again or is gone.
pub struct inlay_part_change;

impl Handle for inlay_part_change {
    type Value = PartChange;
    const KIND: &'static str = "part change";
}

unsafe fn read(
    change: *const inlay_part_change,
    body: impl FnOnce(&PartChange) -> Result<()>,
) -> i32 {
    guard(|| body(unsafe { handle::borrow(change)? }))
}

/// Gives the numbers of this rank's vertices and triangles before and after the change.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_change_get_counts(
    change: *const inlay_part_change,
    old_vertices: *mut i32,
    old_triangles: *mut i32,
    new_vertices: *mut i32,
    new_triangles: *mut i32,
) -> i32 {
    unsafe {
        read(change, |change| {
            let old =
                [output(old_vertices, "old_vertices")?, output(old_triangles, "old_triangles")?];
            let new =
                [output(new_vertices, "new_vertices")?, output(new_triangles, "new_triangles")?];
            let counts = change.old_counts.into_iter().chain(change.new_counts);
            old.iter().chain(&new).zip(counts).for_each(|(out, count)| out.set(count as i32));
            Ok(())
        })
    }
}

/// Gives the vertex slots that differ, rising, with their new content.
///
/// - `indices[capacity]`: the slots.
/// - `ids[capacity]`: the global id of the vertex in each.
/// - `xy[capacity][2]`: its coordinates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_change_get_vertices(
    change: *const inlay_part_change,
    capacity: i32,
    indices: *mut i32,
    ids: *mut i64,
    xy: *mut f64,
    count: *mut i32,
) -> i32 {
    unsafe {
        read(change, |PartChange { vertices, index_base, .. }| {
            Table::counted(capacity, vertices.len(), count, |table| {
                let (indices, ids) = (table.column(indices, "indices")?, table.column(ids, "ids")?);
                table.column(xy.cast(), "xy")?.fill(vertices.iter().map(|row| row.point));
                indices.fill(vertices.iter().map(|row| to_host(row.slot, *index_base)));
                ids.fill(vertices.iter().map(|row| row.id as i64));
                Ok(())
            })
        })
    }
}

/// Gives the triangle slots that differ, rising, with their new content. A triangle differs if its
/// id, its vertex numbers, its shape or its region do.
///
/// - `indices[capacity]`: the slots.
/// - `ids[capacity]`: the global id of the triangle in each.
/// - `triangles[capacity][3]`: its vertices.
/// - `regions[capacity]`: its region.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_change_get_triangles(
    change: *const inlay_part_change,
    capacity: i32,
    indices: *mut i32,
    ids: *mut i64,
    triangles: *mut i32,
    regions: *mut i32,
    count: *mut i32,
) -> i32 {
    unsafe {
        read(change, |PartChange { cells, index_base, .. }| {
            let host = |index: u32| to_host(index, *index_base);
            Table::counted(capacity, cells.len(), count, |table| {
                let (indices, ids) = (table.column(indices, "indices")?, table.column(ids, "ids")?);
                let triangles = table.column(triangles.cast(), "triangles")?;
                table.column(regions, "regions")?.fill(cells.iter().map(|row| row.region));
                indices.fill(cells.iter().map(|row| host(row.slot)));
                ids.fill(cells.iter().map(|row| row.id as i64));
                triangles.fill(cells.iter().map(|row| row.vertices.map(host)));
                Ok(())
            })
        })
    }
}

unsafe fn get_map(
    change: *const inlay_part_change,
    centring: FieldLocation,
    capacity: i32,
    [old, new]: [*mut i32; 2],
    count: *mut i32,
) -> i32 {
    unsafe {
        read(change, |change| {
            let rows = &change.renumbering[centring as usize];
            let host = |slot: Option<u32>| to_host(slot.unwrap_or(NONE), change.index_base);
            Table::counted(capacity, rows.len(), count, |table| {
                let old = table.column(old, "old_indices")?;
                table.column(new, "new_indices")?.fill(rows.iter().map(|row| host(row.new)));
                old.fill(rows.iter().map(|row| host(row.old)));
                Ok(())
            })
        })
    }
}

/// Gives the vertices that have left this rank or are renumbered, rising, and then those that have
/// come. Every other vertex has kept its index.
///
/// - `old_indices[capacity]`: the index before, or the index base minus 1 for one that has come.
/// - `new_indices[capacity]`: the index after, or the index base minus 1 for one that has left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_change_get_vertex_map(
    change: *const inlay_part_change,
    capacity: i32,
    old_indices: *mut i32,
    new_indices: *mut i32,
    count: *mut i32,
) -> i32 {
    unsafe { get_map(change, FieldLocation::Vertices, capacity, [old_indices, new_indices], count) }
}

/// Gives the triangles that have left this rank or are renumbered, rising, and then those that have
/// come. Every other triangle has kept its index.
///
/// - `old_indices[capacity]`: the index before, or the index base minus 1 for one that has come.
/// - `new_indices[capacity]`: the index after, or the index base minus 1 for one that has left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_change_get_triangle_map(
    change: *const inlay_part_change,
    capacity: i32,
    old_indices: *mut i32,
    new_indices: *mut i32,
    count: *mut i32,
) -> i32 {
    unsafe { get_map(change, FieldLocation::Cells, capacity, [old_indices, new_indices], count) }
}

/// Gives the rows that `inlay_part_get_edge_tags` gave before the change, and gives no longer.
///
/// - `edges[capacity][2]`: the ends of each edge, in the old numbering.
/// - `tags[capacity]`: its tag.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_change_get_removed_edge_tags(
    change: *const inlay_part_change,
    capacity: i32,
    edges: *mut i32,
    tags: *mut i32,
    count: *mut i32,
) -> i32 {
    unsafe {
        read(change, |change| {
            let [removed, _] = &change.tags;
            get_edge_tags((removed, change.index_base), capacity, [edges, tags], count)
        })
    }
}

/// Gives the rows that `inlay_part_get_edge_tags` gives after the change, and did not before.
///
/// - `edges[capacity][2]`: the ends of each edge.
/// - `tags[capacity]`: its tag.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_change_get_added_edge_tags(
    change: *const inlay_part_change,
    capacity: i32,
    edges: *mut i32,
    tags: *mut i32,
    count: *mut i32,
) -> i32 {
    unsafe {
        read(change, |change| {
            let [_, added] = &change.tags;
            get_edge_tags((added, change.index_base), capacity, [edges, tags], count)
        })
    }
}

/// The flags of a table that has the rows to remove, and then those to add.
fn flags<T>([removed, added]: [&Vec<T>; 2]) -> impl Iterator<Item = i32> {
    std::iter::repeat_n(0, removed.len()).chain(std::iter::repeat_n(1, added.len()))
}

unsafe fn get_links(
    change: *const inlay_part_change,
    centring: FieldLocation,
    capacity: i32,
    (ids, ranks, is_added): (*mut i64, *mut i32, *mut i32),
    count: *mut i32,
) -> i32 {
    unsafe {
        read(change, |change| {
            let lists =
                change.borders.each_ref().map(|all| [&all.shared, &all.exports][centring as usize]);
            let links = || lists.into_iter().flatten();
            Table::counted(capacity, links().count(), count, |table| {
                let (ids, ranks) = (table.column(ids, "ids")?, table.column(ranks, "ranks")?);
                table.column(is_added, "is_added")?.fill(flags(lists));
                ids.fill(links().map(|link| link.id as i64));
                ranks.fill(links().map(|link| link.rank as i32));
                Ok(())
            })
        })
    }
}

/// Gives the rows that `inlay_part_get_shared_vertices` has lost, and then those that it has
/// gained. They are in global ids, so a vertex that is only renumbered is not among them.
///
/// - `ids[capacity]`: the global id of the vertex.
/// - `ranks[capacity]`: the other rank.
/// - `is_added[capacity]`: whether the row is gained.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_change_get_shared_vertices(
    change: *const inlay_part_change,
    capacity: i32,
    ids: *mut i64,
    ranks: *mut i32,
    is_added: *mut i32,
    count: *mut i32,
) -> i32 {
    unsafe { get_links(change, FieldLocation::Vertices, capacity, (ids, ranks, is_added), count) }
}

/// Gives the rows that `inlay_part_get_exports` has lost, and then those that it has
/// gained. They are in global ids, so a triangle that is only renumbered is not among them.
///
/// - `ids[capacity]`: the global id of the triangle.
/// - `ranks[capacity]`: the other rank.
/// - `is_added[capacity]`: whether the row is gained.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_change_get_exports(
    change: *const inlay_part_change,
    capacity: i32,
    ids: *mut i64,
    ranks: *mut i32,
    is_added: *mut i32,
    count: *mut i32,
) -> i32 {
    unsafe { get_links(change, FieldLocation::Cells, capacity, (ids, ranks, is_added), count) }
}

/// Gives the rows that `inlay_part_get_ghosts` has lost, and then those that it has gained. A ghost
/// cell that has changed its shape is among both.
///
/// - `ids[capacity]`: the global id of the ghost cell.
/// - `ranks[capacity]`: its owner.
/// - `vertex_ids[capacity][3]`: the global ids of its vertices.
/// - `xy[capacity][6]`: the two coordinates of each of them.
/// - `is_added[capacity]`: whether the row is gained.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_change_get_ghosts(
    change: *const inlay_part_change,
    capacity: i32,
    ids: *mut i64,
    ranks: *mut i32,
    vertex_ids: *mut i64,
    xy: *mut f64,
    is_added: *mut i32,
    count: *mut i32,
) -> i32 {
    unsafe {
        read(change, |change| {
            let lists = change.borders.each_ref().map(|all| &all.ghosts);
            Table::counted(capacity, lists[0].len() + lists[1].len(), count, |table| {
                let is_added = table.column(is_added, "is_added")?;
                table.fill_ghosts(lists.into_iter().flatten(), (ids, ranks, vertex_ids, xy))?;
                is_added.fill(flags(lists));
                Ok(())
            })
        })
    }
}

/// Frees the change. The call is not collective. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_change_destroy(change: *mut inlay_part_change) {
    unsafe { handle::destroy(change) }
}
