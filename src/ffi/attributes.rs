//! C calls for a mesh's regions, tags, names and locks.

use super::arguments::{counted, from_host, input, rows, text};
use super::guard::guard;
use super::handle;
use super::mesh::inlay_mesh;
use super::time_loop::indices;
use crate::error::{Result, try_collect};
use crate::mesh::TaggedEdge;
use libc::c_char;
use std::collections::BTreeMap;

/// A list of the host's edges, counted from 0.
pub(super) unsafe fn edge_list(edges: *const i32, n: i32, base: u32) -> Result<Vec<[u32; 2]>> {
    let edges = unsafe { input(edges.cast::<[i32; 2]>(), n, "edges")? };
    try_collect(edges.iter().map(|ends| ends.map(|vertex| from_host(vertex, base))))
}

/// Sets the region of every triangle. Borders between regions keep their shape from then on. A
/// triangle that a placed curve has made or encloses must be given the region that it has.
///
/// - `regions[n_triangles]`: any numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_set_regions(
    mesh: *mut inlay_mesh,
    n_triangles: i32,
    regions: *const i32,
) -> i32 {
    guard(|| unsafe {
        handle::borrow_mut(mesh)?.set_regions(input(regions, n_triangles, "regions")?)
    })
}

/// Adds tags to edges, which keep the ones that they have. Tagged edges keep their shape, and
/// their tags through every split. An edge that a placed curve has made is refused.
///
/// - `edges[n][2]`: the two vertices of each edge.
/// - `tags[n]`: its tag.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_add_edge_tags(
    mesh: *mut inlay_mesh,
    n: i32,
    edges: *const i32,
    tags: *const i32,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow_mut(mesh)?;
        let rows = edge_list(edges, n, mesh.index_base())?.into_iter().zip(input(tags, n, "tags")?);
        mesh.add_edge_tags(&try_collect(rows.map(|(vertices, &tag)| TaggedEdge { vertices, tag }))?)
    })
}

/// Takes a tag off all its edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_remove_edge_tag(mesh: *mut inlay_mesh, tag: i32) -> i32 {
    guard(|| unsafe { handle::borrow_mut(mesh)?.remove_edge_tag(tag) })
}

fn set_name(names: &mut BTreeMap<i32, String>, number: i32, name: &str) {
    if name.is_empty() {
        names.remove(&number);
    } else {
        names.insert(number, name.to_owned());
    }
}

unsafe fn give_name(
    found: Option<&String>,
    capacity: i32,
    name: *mut c_char,
    count: *mut i32,
) -> Result<()> {
    let bytes = found.map_or(&[][..], |found| found.as_bytes());
    unsafe {
        counted(capacity, bytes.len() + 1, count, || {
            let room = rows(name.cast::<u8>(), capacity, bytes.len() + 1, "name")?;
            room.fill(bytes.iter().copied().chain([0]));
            Ok(())
        })
    }
}

/// Names a region, for files. An empty name clears it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_set_region_name(
    mesh: *mut inlay_mesh,
    region: i32,
    name: *const c_char,
) -> i32 {
    guard(|| unsafe {
        set_name(&mut handle::borrow_mut(mesh)?.names_mut().regions, region, text(name, "name")?);
        Ok(())
    })
}

/// Gives the name of a region, which is empty if it has none.
///
/// - `name[capacity]`: receives it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_region_name(
    mesh: *const inlay_mesh,
    region: i32,
    capacity: i32,
    name: *mut c_char,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe {
        give_name(handle::borrow(mesh)?.names().regions.get(&region), capacity, name, count)
    })
}

/// Names a tag, for files. An empty name clears it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_set_tag_name(
    mesh: *mut inlay_mesh,
    tag: i32,
    name: *const c_char,
) -> i32 {
    guard(|| unsafe {
        set_name(&mut handle::borrow_mut(mesh)?.names_mut().tags, tag, text(name, "name")?);
        Ok(())
    })
}

/// Gives the name of a tag, which is empty if it has none.
///
/// - `name[capacity]`: receives it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_tag_name(
    mesh: *const inlay_mesh,
    tag: i32,
    capacity: i32,
    name: *mut c_char,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe {
        give_name(handle::borrow(mesh)?.names().tags.get(&tag), capacity, name, count)
    })
}

/// Keeps curves from moving or removing these vertices. Like every lock, it is refused for what a
/// placed curve has made or moved.
///
/// - `vertices[n]`: those to lock.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_lock_vertices(
    mesh: *mut inlay_mesh,
    n: i32,
    vertices: *const i32,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow_mut(mesh)?;
        mesh.lock_vertices(&indices(vertices, n, "vertices", mesh.index_base())?)
    })
}

/// Keeps curves from moving, splitting or removing these edges.
///
/// - `edges[n][2]`: the two vertices of each edge.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_lock_edges(
    mesh: *mut inlay_mesh,
    n: i32,
    edges: *const i32,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow_mut(mesh)?;
        mesh.lock_edges(&edge_list(edges, n, mesh.index_base())?)
    })
}

/// Keeps curves from changing these triangles.
///
/// - `triangles[n]`: those to lock.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_lock_triangles(
    mesh: *mut inlay_mesh,
    n: i32,
    triangles: *const i32,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow_mut(mesh)?;
        mesh.lock_triangles(&indices(triangles, n, "triangles", mesh.index_base())?)
    })
}

/// Locks the edges that now have this tag.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_lock_tag(mesh: *mut inlay_mesh, tag: i32) -> i32 {
    guard(|| unsafe { handle::borrow_mut(mesh)?.lock_tag(tag) })
}

/// Locks the triangles that are now in this region.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_lock_region(mesh: *mut inlay_mesh, region: i32) -> i32 {
    guard(|| unsafe { handle::borrow_mut(mesh)?.lock_region(region) })
}

/// Locks every edge of the boundary.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_lock_boundary(mesh: *mut inlay_mesh) -> i32 {
    guard(|| unsafe { handle::borrow_mut(mesh)?.lock_boundary() })
}

/// Lifts every lock.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_unlock_all(mesh: *mut inlay_mesh) -> i32 {
    guard(|| unsafe { handle::borrow_mut(mesh)?.try_unlock_all() })
}
