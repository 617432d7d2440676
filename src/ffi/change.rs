//! C calls that take a change, and read what it lists.

use super::arguments::{counted, output, rows, to_host};
use super::guard::guard;
use super::handle::{self, Handle};
use super::mesh::inlay_mesh;
use crate::change::{Change, FieldLocation};
use crate::error::Result;
use crate::mesh::{NONE, TaggedEdge};

/// Everything that happened to a mesh between two calls of `inlay_mesh_take_change`. It owns its
/// data, and stays usable after the mesh is gone.
pub struct inlay_change;

impl Handle for inlay_change {
    type Value = Change;
    const KIND: &'static str = "change";
}

/// Gives all that has happened to the mesh since the last change was taken, or since creation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_take_change(
    mesh: *mut inlay_mesh,
    out: *mut *mut inlay_change,
) -> i32 {
    guard(|| {
        let (mesh, out) = unsafe { (handle::borrow_mut(mesh)?, output(out, "out")?) };
        out.set(handle::create(mesh.try_take_change()?));
        Ok(())
    })
}

/// Gives the numbers of vertices and triangles before and after the change.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_get_counts(
    change: *const inlay_change,
    old_vertices: *mut i32,
    old_triangles: *mut i32,
    new_vertices: *mut i32,
    new_triangles: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let change = handle::borrow(change)?;
        let old = [output(old_vertices, "old_vertices")?, output(old_triangles, "old_triangles")?];
        let new = [output(new_vertices, "new_vertices")?, output(new_triangles, "new_triangles")?];
        for (k, centring) in [FieldLocation::Vertices, FieldLocation::Cells].into_iter().enumerate()
        {
            old[k].set(change.old_count(centring) as i32);
            new[k].set(change.new_count(centring) as i32);
        }
        Ok(())
    })
}

/// Tells whether a count, or the vertex numbers of any triangle, changed. If not, vertices have
/// at most moved: a solver can keep its matrix pattern, and use a grid velocity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_get_reconnected(
    change: *const inlay_change,
    is_reconnected: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let change = handle::borrow(change)?;
        output(is_reconnected, "is_reconnected")?.set(change.is_reconnected().into());
        Ok(())
    })
}

/// Serves a call that gives a table of two columns, each with its name. `table` is given the
/// change, and the function that turns an index into the host's.
unsafe fn get_table<A: Copy, B: Copy>(
    change: *const inlay_change,
    capacity: i32,
    (first, first_name): (*mut A, &str),
    (second, second_name): (*mut B, &str),
    count: *mut i32,
    table: impl FnOnce(&Change, &dyn Fn(u32) -> i32) -> Vec<(A, B)>,
) -> i32 {
    guard(|| unsafe {
        let change = handle::borrow(change)?;
        change.expect_records()?;
        let table = table(change, &|index| to_host(index, change.index_base()));
        counted(capacity, table.len(), count, || -> Result<()> {
            let first = rows(first, capacity, table.len(), first_name)?;
            let second = rows(second, capacity, table.len(), second_name)?;
            first.fill(table.iter().map(|row| row.0));
            second.fill(table.iter().map(|row| row.1));
            Ok(())
        })
    })
}

/// Gives the vertex slots that differ, rising, with their new content.
///
/// - `indices[capacity]`: the slots.
/// - `xy[capacity][2]`: their coordinates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_get_vertices(
    change: *const inlay_change,
    capacity: i32,
    indices: *mut i32,
    xy: *mut f64,
    count: *mut i32,
) -> i32 {
    unsafe {
        get_table(
            change,
            capacity,
            (indices, "indices"),
            (xy.cast(), "xy"),
            count,
            |change, host| change.vertices().map(|(slot, point)| (host(slot), point)).collect(),
        )
    }
}

/// Gives the triangle slots that differ, rising, with their new content. A triangle differs if its
/// vertex numbers, its shape or its region do.
///
/// - `indices[capacity]`: the slots.
/// - `triangles[capacity][3]`: their vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_get_triangles(
    change: *const inlay_change,
    capacity: i32,
    indices: *mut i32,
    triangles: *mut i32,
    count: *mut i32,
) -> i32 {
    let (indices, triangles) = ((indices, "indices"), (triangles.cast(), "triangles"));
    unsafe {
        get_table(change, capacity, indices, triangles, count, |change, host| {
            change.triangles().map(|(slot, vertices)| (host(slot), vertices.map(host))).collect()
        })
    }
}

/// Gives the same slots as `inlay_change_get_triangles`, with their new regions.
///
/// - `indices[capacity]`: the slots.
/// - `regions[capacity]`: their regions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_get_regions(
    change: *const inlay_change,
    capacity: i32,
    indices: *mut i32,
    regions: *mut i32,
    count: *mut i32,
) -> i32 {
    let (indices, regions) = ((indices, "indices"), (regions, "regions"));
    unsafe {
        get_table(change, capacity, indices, regions, count, |change, host| {
            change.regions().map(|(slot, region)| (host(slot), region)).collect()
        })
    }
}

/// Gives the triangles whose vertex numbers or neighbours differ, rising, with their neighbours.
/// Some of them are not listed by `inlay_change_get_triangles`.
///
/// - `indices[capacity]`: the triangles.
/// - `neighbours[capacity][3]`: the triangle across the side from each vertex to the next, or
///   the index base minus 1 on the boundary.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_get_neighbours(
    change: *const inlay_change,
    capacity: i32,
    indices: *mut i32,
    neighbours: *mut i32,
    count: *mut i32,
) -> i32 {
    let (indices, neighbours) = ((indices, "indices"), (neighbours.cast(), "neighbours"));
    unsafe {
        get_table(change, capacity, indices, neighbours, count, |change, host| {
            let row = |across: [Option<u32>; 3]| across.map(|slot| host(slot.unwrap_or(NONE)));
            change
                .neighbours()
                .into_iter()
                .map(|(slot, across)| (host(slot), row(across)))
                .collect()
        })
    }
}

unsafe fn get_map(
    change: *const inlay_change,
    centring: FieldLocation,
    capacity: i32,
    [old, new]: [*mut i32; 2],
    count: *mut i32,
) -> i32 {
    let (old, new) = ((old, "old_indices"), (new, "new_indices"));
    unsafe {
        get_table(change, capacity, old, new, count, |change, host| {
            let host = |slot: Option<u32>| host(slot.unwrap_or(NONE));
            change.renumbering(centring).iter().map(|row| (host(row.old), host(row.new))).collect()
        })
    }
}

/// Gives the vertices that are gone or renumbered, rising, and then those that are new. Every
/// other vertex has kept its index.
///
/// - `old_indices[capacity]`: the index before, or the index base minus 1 for a new vertex.
/// - `new_indices[capacity]`: the index after, or the index base minus 1 for one that is gone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_get_vertex_map(
    change: *const inlay_change,
    capacity: i32,
    old_indices: *mut i32,
    new_indices: *mut i32,
    count: *mut i32,
) -> i32 {
    unsafe { get_map(change, FieldLocation::Vertices, capacity, [old_indices, new_indices], count) }
}

/// Gives the triangles that are gone or renumbered, rising, and then those that are new. A
/// triangle stays the same one while it joins the same vertices, even if they move.
///
/// - `old_indices[capacity]`: the index before, or the index base minus 1 for a new triangle.
/// - `new_indices[capacity]`: the index after, or the index base minus 1 for one that is gone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_get_triangle_map(
    change: *const inlay_change,
    capacity: i32,
    old_indices: *mut i32,
    new_indices: *mut i32,
    count: *mut i32,
) -> i32 {
    unsafe { get_map(change, FieldLocation::Cells, capacity, [old_indices, new_indices], count) }
}

unsafe fn get_edge_tags(
    change: *const inlay_change,
    which: fn(&Change) -> Vec<TaggedEdge>,
    capacity: i32,
    [edges, tags]: [*mut i32; 2],
    count: *mut i32,
) -> i32 {
    unsafe {
        get_table(
            change,
            capacity,
            (edges.cast(), "edges"),
            (tags, "tags"),
            count,
            |change, host| {
                which(change).iter().map(|row| (row.vertices.map(host), row.tag)).collect()
            },
        )
    }
}

/// Gives the rows that `inlay_mesh_get_edge_tags` gave before the change, and gives no longer.
///
/// - `edges[capacity][2]`: the ends of each edge, in the old numbering.
/// - `tags[capacity]`: its tag.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_get_removed_edge_tags(
    change: *const inlay_change,
    capacity: i32,
    edges: *mut i32,
    tags: *mut i32,
    count: *mut i32,
) -> i32 {
    unsafe { get_edge_tags(change, Change::removed_edge_tags, capacity, [edges, tags], count) }
}

/// Gives the rows that `inlay_mesh_get_edge_tags` gives after the change, and did not before.
///
/// - `edges[capacity][2]`: the ends of each edge.
/// - `tags[capacity]`: its tag.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_get_added_edge_tags(
    change: *const inlay_change,
    capacity: i32,
    edges: *mut i32,
    tags: *mut i32,
    count: *mut i32,
) -> i32 {
    unsafe { get_edge_tags(change, Change::added_edge_tags, capacity, [edges, tags], count) }
}

/// Frees the change. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_destroy(change: *mut inlay_change) {
    unsafe { handle::destroy(change) }
}
