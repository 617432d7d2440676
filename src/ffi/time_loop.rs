//! C calls of the time loop: commit and adopt, coordinates, cracks, level sets and checkpoints.

use super::arguments::{from_host, input, output};
use super::curve::{create_curve, inlay_curve};
use super::guard::guard;
use super::handle;
use super::inspection::give_indices;
use super::mesh::{create_mesh, inlay_mesh};
use super::options::{inlay_options, options_or_default};
use crate::error::{Result, refusal, try_collect};
use crate::placement::Mesh;
use libc::c_void;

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
    unsafe { create_mesh(out, || handle::borrow(mesh)?.try_clone()) }
}

/// Commits, and opens the mesh along the edges with a tag, a placed curve's or the caller's. The
/// vertices keep the left face, and copies at the end of the array get the right one. A tip inside
/// the mesh stays whole, an end on the boundary is doubled, and where k branches meet there are k
/// vertices. Both faces have the tag.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_open_crack(mesh: *mut inlay_mesh, tag: i32) -> i32 {
    guard(|| unsafe { handle::borrow_mut(mesh)?.open_crack(tag) })
}

/// Gives the vertices that face each other across an opened crack. Faces are matched by their
/// coordinates, so ask before moving them apart.
///
/// - `pairs[capacity][2]`: receives the vertex on the left face, and that on the right.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_crack_pairs(
    mesh: *const inlay_mesh,
    tag: i32,
    capacity: i32,
    pairs: *mut i32,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow(mesh)?;
        let list = mesh.crack_pairs(tag)?.into_iter();
        give_indices(list, mesh.index_base(), "pairs", capacity, pairs, count)
    })
}

/// Makes the edges with a tag a placed curve, which can then be moved or removed like an inserted
/// one. It has a piece for each chain of edges between ends and branches. No vertex or triangle
/// changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_adopt_curve(
    mesh: *mut inlay_mesh,
    tag: i32,
    options: *const inlay_options,
) -> i32 {
    guard(|| unsafe { handle::borrow_mut(mesh)?.adopt_curve(tag, &*options_or_default(options)?) })
}

/// Creates the contours at `level` of a vertex field, as one curve of as many pieces as there are,
/// perhaps none. The lower values lie on its left.
///
/// - `values[n_vertices]`: the field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_create_from_level_set(
    mesh: *const inlay_mesh,
    n_vertices: i32,
    values: *const f64,
    level: f64,
    options: *const inlay_options,
    out: *mut *mut inlay_curve,
) -> i32 {
    unsafe {
        create_curve(out, || {
            let values = input(values, n_vertices, "values")?;
            handle::borrow(mesh)?.level_set(values, level, &*options_or_default(options)?)
        })
    }
}

fn byte_count(count: i64, name: &str) -> Result<usize> {
    usize::try_from(count).map_err(|_| refusal!(Argument, "{name} is out of range ({count})"))
}

/// Saves the whole state: the background, the placed curves with their options, the report, and
/// the change that has not been taken. The bytes are the same on any processor.
///
/// - `bytes[capacity]`: receives the checkpoint.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_save_checkpoint(
    mesh: *const inlay_mesh,
    capacity: i64,
    bytes: *mut c_void,
    count: *mut i64,
) -> i32 {
    guard(|| unsafe {
        let (mesh, count) = (handle::borrow(mesh)?, output(count, "count")?);
        let room = byte_count(capacity, "capacity")?;
        if room > 0 {
            output(bytes.cast::<u8>(), "bytes")?;
        }
        let saved = mesh.save_checkpoint()?;
        let needed = saved.len();
        count.set(needed as i64);
        if room >= needed {
            bytes.cast::<u8>().copy_from_nonoverlapping(saved.as_ptr(), needed);
        } else if room > 0 {
            return Err(refusal!(Argument, "bytes has room for {room}, but {needed} are needed"));
        }
        Ok(())
    })
}

/// Creates the mesh that was saved, on which the same calls give the same bits. A checkpoint that
/// is damaged, cut short or of a later format is refused with `INLAY_ERROR_FILE`.
///
/// - `bytes[n_bytes]`: the checkpoint. Anything after its end is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_load_checkpoint(
    n_bytes: i64,
    bytes: *const c_void,
    out: *mut *mut inlay_mesh,
) -> i32 {
    let load = || {
        let length = byte_count(n_bytes, "n_bytes")?;
        if bytes.is_null() {
            return Err(refusal!(Argument, "bytes is null"));
        }
        Mesh::load_checkpoint(unsafe { std::slice::from_raw_parts(bytes.cast(), length) })
    };
    unsafe { create_mesh(out, load) }
}
