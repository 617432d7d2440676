//! C calls for conforming.

use super::arguments::{base, counted, rows, to_host};
use super::curve::{borrow_pieces, inlay_curve};
use super::guard::guard;
use super::handle;
use super::mesh::{create_mesh, inlay_mesh};
use super::options::{inlay_options, options_or_default};
use super::placement::tagged_curves;
use crate::mesh::MeshData;
use crate::placement::Mesh;

/// Makes the mesh follow a curve by moving the vertices near it; the connectivity stays. The
/// curve's edges get `tag`, which must not be in use. What lies outside the mesh is clipped. A mesh
/// too coarse for the curve gets `INLAY_ERROR_INFEASIBLE`, with the place and the size needed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_conform_curve(
    mesh: *mut inlay_mesh,
    curve: *const inlay_curve,
    tag: i32,
    options: *const inlay_options,
) -> i32 {
    guard(|| unsafe {
        handle::borrow_mut(mesh)?.conform_curve(
            handle::borrow(curve)?,
            tag,
            &*options_or_default(options)?,
        )
    })
}

/// Conforms to several curves, all or none. Their order does not matter.
///
/// - `curves[n]`: the curves.
/// - `tags[n]`: a different tag for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_conform_curves(
    mesh: *mut inlay_mesh,
    n: i32,
    curves: *const *const inlay_curve,
    tags: *const i32,
    options: *const inlay_options,
) -> i32 {
    guard(|| unsafe {
        handle::borrow_mut(mesh)?
            .conform_curves(&tagged_curves(n, curves, tags)?, &*options_or_default(options)?)
    })
}

/// Tests the background against conditions 2 to 7 of Kim and Lew for a curve, and changes nothing.
/// There is a row for each condition that a cell breaks. Conforming often succeeds even then.
///
/// - `triangles[capacity]`: receives the triangles of the background, rising.
/// - `conditions[capacity]`: receives the number of the condition that each breaks.
/// - `sizes[capacity]`: receives the longest edge with which each would pass, or 0 if it needs an
///   acute angle instead.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_check_conforming(
    mesh: *const inlay_mesh,
    curve: *const inlay_curve,
    options: *const inlay_options,
    capacity: i32,
    triangles: *mut i32,
    conditions: *mut i32,
    sizes: *mut f64,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow(mesh)?;
        let found =
            mesh.check_conforming(handle::borrow(curve)?, &*options_or_default(options)?)?;
        counted(capacity, found.len(), count, || {
            let triangles = rows(triangles, capacity, found.len(), "triangles")?;
            let conditions = rows(conditions, capacity, found.len(), "conditions")?;
            let sizes = rows(sizes, capacity, found.len(), "sizes")?;
            triangles.fill(found.iter().map(|one| to_host(one.triangle, mesh.index_base())));
            conditions.fill(found.iter().map(|one| one.condition.into()));
            sizes.fill(found.iter().map(|one| one.size));
            Ok(())
        })
    })
}

/// Creates a graded mesh of a rectangle that can conform to each of some curves in turn. No edge is
/// longer than `largest`. Curves that are to be placed at the same time go in as one group. The
/// bottom, right, top and left sides get the tags 1 to 4.
///
/// - `curves[n]`: the family of curves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_create_for_curves(
    x_min: f64,
    y_min: f64,
    x_max: f64,
    y_max: f64,
    largest: f64,
    n: i32,
    curves: *const *const inlay_curve,
    index_base: i32,
    options: *const inlay_options,
    out: *mut *mut inlay_mesh,
) -> i32 {
    let make = || {
        let base = base(index_base)?;
        let (curves, options) =
            unsafe { (borrow_pieces(n, curves)?, options_or_default(options)?) };
        Mesh::from_data(
            &MeshData::for_curves([x_min, y_min], [x_max, y_max], largest, &curves, &options)?,
            base,
        )
    };
    unsafe { create_mesh(out, make) }
}
