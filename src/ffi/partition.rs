//! C calls that create a rank's part of a mesh, and place, move and remove curves on all parts.

use super::arguments::{base, from_host, input, optional_input, output};
use super::communicator::{collective, inlay_communicator};
use super::curve::inlay_curve;
use super::handle::{self, Handle};
use super::options::inlay_options;
use super::part_change::inlay_part_change;
use super::placement::tagged_curves;
use crate::curve::Curve;
use crate::error::{Result, try_collect};
use crate::mesh::{MeshData, TaggedEdge};
use crate::options::Options;
use crate::partition::{Lock, Part, Request};
use crate::placement::Method;

/// One rank's part of a mesh that is divided among several. docs/mpi.md describes its use.
pub struct inlay_part;

impl Handle for inlay_part {
    type Value = Part;
    const KIND: &'static str = "part";
}

/// Creates this rank's part, from arrays that are checked and copied. Each triangle of the mesh is
/// given on one rank, so ghost cells are left out. A rank may have none. Global ids run from 0 to
/// 2^62, and may have gaps.
///
/// - `xy[n_vertices][2]`: the coordinates, with the same bits on each rank that has the vertex.
/// - `vertex_ids[n_vertices]`: the global id of each vertex.
/// - `triangles[n_triangles][3]`: the vertices of each, as indices of `xy` from `index_base`.
/// - `triangle_ids[n_triangles]`: the global id of each triangle.
/// - `regions[n_triangles]` or NULL: the region of each; without them, 0.
/// - `edges[n_edges][2]` or NULL: the ends of tagged edges. One between two ranks need only be
///   given on one of them.
/// - `tags[n_edges]` or NULL: the tag of each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_create(
    communicator: *const inlay_communicator,
    n_vertices: i32,
    xy: *const f64,
    vertex_ids: *const i64,
    n_triangles: i32,
    triangles: *const i32,
    triangle_ids: *const i64,
    regions: *const i32,
    n_edges: i32,
    edges: *const i32,
    tags: *const i32,
    index_base: i32,
    out: *mut *mut inlay_part,
) -> i32 {
    let arguments = || unsafe {
        let base = base(index_base)?;
        let own = |vertex: i32| from_host(vertex, base);
        let triangles = input(triangles.cast::<[i32; 3]>(), n_triangles, "triangles")?;
        let regions = optional_input(regions, n_triangles, "regions")?.unwrap_or_default();
        let edges = input(edges.cast::<[i32; 2]>(), n_edges, "edges")?.iter();
        let edges = edges.zip(input(tags, n_edges, "tags")?);
        let edges = edges.map(|(ends, &tag)| TaggedEdge { vertices: ends.map(own), tag });
        let data = MeshData {
            vertices: try_collect(input(xy.cast(), n_vertices, "xy")?.iter().copied())?,
            triangles: try_collect(triangles.iter().map(|row| row.map(own)))?,
            regions: try_collect(regions.iter().copied())?,
            tagged_edges: try_collect(edges)?,
            ..MeshData::default()
        };
        let vertex_ids = input(vertex_ids, n_vertices, "vertex_ids")?;
        let ids = [vertex_ids, input(triangle_ids, n_triangles, "triangle_ids")?];
        Ok((data, ids, base, output(out, "out")?))
    };
    unsafe {
        collective(communicator, |team| {
            let (data, ids, base, out) = team.admit(arguments)?;
            out.set(handle::create(Part::new(team, &data, ids, base)?));
            Ok(())
        })
    }
}

/// Serves a call that changes the curves.
unsafe fn operate<'a>(
    (part, communicator): (*mut inlay_part, *const inlay_communicator),
    out: *mut *mut inlay_part_change,
    request: impl FnOnce() -> Result<Request<'a>>,
) -> i32 {
    unsafe {
        collective(communicator, |team| {
            let arguments = || Ok((handle::borrow_mut(part)?, request()?, output(out, "out")?));
            let (part, request, out) = team.admit(arguments)?;
            out.set(handle::create(part.operate(team, &request)?));
            Ok(())
        })
    }
}

/// The request to place curves by a method or, with none, to move them.
unsafe fn request<'a>(
    method: Option<Method>,
    curves: Result<Vec<(&'a Curve, i32)>>,
    options: *const inlay_options,
) -> Result<Request<'a>> {
    let options: Option<&Options> =
        (!options.is_null()).then(|| unsafe { handle::borrow(options) }).transpose()?;
    Ok(match method {
        Some(method) => Request::Place(method, curves?, options.cloned().unwrap_or_default()),
        None => Request::Move(curves?, options),
    })
}

unsafe fn one<'a>(curve: *const inlay_curve, tag: i32) -> Result<Vec<(&'a Curve, i32)>> {
    Ok(vec![(unsafe { handle::borrow(curve)? }, tag)])
}

/// As `inlay_mesh_insert_curve`, on all parts. Gives the change of this rank's arrays.
/// Every rank gives the whole curve, and the same options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_insert_curve(
    part: *mut inlay_part,
    communicator: *const inlay_communicator,
    curve: *const inlay_curve,
    tag: i32,
    options: *const inlay_options,
    out: *mut *mut inlay_part_change,
) -> i32 {
    unsafe {
        operate((part, communicator), out, || {
            request(Some(Method::Insertion), one(curve, tag), options)
        })
    }
}

/// As `inlay_part_insert_curve`, for several curves in one change.
///
/// - `curves[n]`: the curves.
/// - `tags[n]`: a different tag for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_insert_curves(
    part: *mut inlay_part,
    communicator: *const inlay_communicator,
    n: i32,
    curves: *const *const inlay_curve,
    tags: *const i32,
    options: *const inlay_options,
    out: *mut *mut inlay_part_change,
) -> i32 {
    unsafe {
        operate((part, communicator), out, || {
            request(Some(Method::Insertion), tagged_curves(n, curves, tags), options)
        })
    }
}

/// As `inlay_mesh_conform_curve`, on all parts. Gives the change of this rank's arrays.
/// No count, index, id or owner changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_conform_curve(
    part: *mut inlay_part,
    communicator: *const inlay_communicator,
    curve: *const inlay_curve,
    tag: i32,
    options: *const inlay_options,
    out: *mut *mut inlay_part_change,
) -> i32 {
    unsafe {
        operate((part, communicator), out, || {
            request(Some(Method::Conforming), one(curve, tag), options)
        })
    }
}

/// As `inlay_part_conform_curve`, for several curves in one change.
///
/// - `curves[n]`: the curves.
/// - `tags[n]`: a different tag for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_conform_curves(
    part: *mut inlay_part,
    communicator: *const inlay_communicator,
    n: i32,
    curves: *const *const inlay_curve,
    tags: *const i32,
    options: *const inlay_options,
    out: *mut *mut inlay_part_change,
) -> i32 {
    unsafe {
        operate((part, communicator), out, || {
            request(Some(Method::Conforming), tagged_curves(n, curves, tags), options)
        })
    }
}

/// As `inlay_mesh_move_curve`, on all parts. Gives the change of this rank's arrays.
/// NULL options mean the curve's own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_move_curve(
    part: *mut inlay_part,
    communicator: *const inlay_communicator,
    curve: *const inlay_curve,
    tag: i32,
    options: *const inlay_options,
    out: *mut *mut inlay_part_change,
) -> i32 {
    unsafe { operate((part, communicator), out, || request(None, one(curve, tag), options)) }
}

/// As `inlay_part_move_curve`, for several curves in one change.
///
/// - `curves[n]`: the curves.
/// - `tags[n]`: a different tag for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_move_curves(
    part: *mut inlay_part,
    communicator: *const inlay_communicator,
    n: i32,
    curves: *const *const inlay_curve,
    tags: *const i32,
    options: *const inlay_options,
    out: *mut *mut inlay_part_change,
) -> i32 {
    unsafe {
        operate((part, communicator), out, || {
            request(None, tagged_curves(n, curves, tags), options)
        })
    }
}

/// As `inlay_mesh_remove_curve`, on all parts. Removing the last curve gives each rank its arrays
/// back as it gave them, global ids included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_remove_curve(
    part: *mut inlay_part,
    communicator: *const inlay_communicator,
    tag: i32,
    out: *mut *mut inlay_part_change,
) -> i32 {
    unsafe { operate((part, communicator), out, || Ok(Request::Remove(tag))) }
}

/// Serves a call that adds a lock or, with none, lifts them all.
unsafe fn lock(
    part: *mut inlay_part,
    communicator: *const inlay_communicator,
    lock: Option<Lock>,
) -> i32 {
    unsafe {
        collective(communicator, |team| team.admit(|| handle::borrow_mut(part))?.lock(team, lock))
    }
}

/// Keeps curves from moving, splitting or removing the edges with this tag, on all parts. Locks
/// can be changed only while no curve is placed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_lock_tag(
    part: *mut inlay_part,
    communicator: *const inlay_communicator,
    tag: i32,
) -> i32 {
    unsafe { lock(part, communicator, Some(Lock::Tag(tag))) }
}

/// Keeps curves from changing the triangles of this region, on all parts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_lock_region(
    part: *mut inlay_part,
    communicator: *const inlay_communicator,
    region: i32,
) -> i32 {
    unsafe { lock(part, communicator, Some(Lock::Region(region))) }
}

/// Locks every edge of the whole mesh's boundary. Borders between ranks are none of it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_lock_boundary(
    part: *mut inlay_part,
    communicator: *const inlay_communicator,
) -> i32 {
    unsafe { lock(part, communicator, Some(Lock::Boundary)) }
}

/// Lifts every lock, on all parts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_unlock_all(
    part: *mut inlay_part,
    communicator: *const inlay_communicator,
) -> i32 {
    unsafe { lock(part, communicator, None) }
}

/// Frees the part. The call is not collective. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_destroy(part: *mut inlay_part) {
    unsafe { handle::destroy(part) }
}
