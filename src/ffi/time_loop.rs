//! C calls that commit, set coordinates, and save or copy a mesh's whole state.

use super::arguments::{from_host, input};
use super::guard::guard;
use super::handle;
use super::mesh::{create_mesh, inlay_mesh};
use crate::error::{Result, try_collect};

/// A list of the host's indices, counted from 0.
pub(super) unsafe fn indices(list: *const i32, n: i32, name: &str, base: u32) -> Result<Vec<u32>> {
    try_collect(unsafe { input(list, n, name)? }.iter().map(|&index| from_host(index, base)))
}

/// Makes the present mesh the background, and its placed curves ordinary tagged edges. No index
/// or coordinate changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_commit(mesh: *mut inlay_mesh) -> i32 {
    guard(|| unsafe { handle::borrow_mut(mesh)?.commit() })
}

/// Commits, and gives every vertex a new place, as a Lagrangian or ALE solver does. Fields ride
/// with their vertices and cells. It is refused if a triangle would be flat or folded.
///
/// - `xy[n_vertices][2]`: the new coordinates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_set_vertices(
    mesh: *mut inlay_mesh,
    n_vertices: i32,
    xy: *const f64,
) -> i32 {
    guard(|| unsafe { handle::borrow_mut(mesh)?.set_vertices(input(xy.cast(), n_vertices, "xy")?) })
}

/// As `inlay_mesh_set_vertices`, for the listed vertices alone.
///
/// - `vertices[n]`: those to move.
/// - `xy[n][2]`: their new coordinates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_move_vertices(
    mesh: *mut inlay_mesh,
    n: i32,
    vertices: *const i32,
    xy: *const f64,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow_mut(mesh)?;
        let vertices = indices(vertices, n, "vertices", mesh.index_base())?;
        mesh.move_vertices(&vertices, input(xy.cast(), n, "xy")?)
    })
}

/// Creates a copy with the same curves, report and untaken change, for instance to retry a step.
/// The same calls on either then give the same bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_clone(
    mesh: *const inlay_mesh,
    out: *mut *mut inlay_mesh,
) -> i32 {
    unsafe { create_mesh(out, || handle::borrow(mesh).cloned()) }
}
