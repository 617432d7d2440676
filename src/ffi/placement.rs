//! C calls that insert, move and remove curves, and list their edges.

use super::arguments::{counted, input, rows, to_host};
use super::curve::inlay_curve;
use super::guard::guard;
use super::handle;
use super::mesh::inlay_mesh;
use super::options::{inlay_options, options_or_default};
use crate::curve::Curve;
use crate::error::{Result, ordinal};

/// Pairs each curve of an array with its tag.
pub(super) unsafe fn tagged_curves<'a>(
    n: i32,
    curves: *const *const inlay_curve,
    tags: *const i32,
) -> Result<Vec<(&'a Curve, i32)>> {
    let (curves, tags) = unsafe { (input(curves, n, "curves")?, input(tags, n, "tags")?) };
    let pair = |(k, (&curve, &tag))| {
        let curve = unsafe { handle::borrow(curve) };
        Ok((curve.map_err(|error| error.within(format_args!("the {} curve", ordinal(k))))?, tag))
    };
    curves.iter().zip(tags).enumerate().map(pair).collect()
}

/// The options behind a handle that may be null.
pub(super) unsafe fn given<'a>(
    options: *const inlay_options,
) -> Result<Option<&'a crate::options::Options>> {
    (!options.is_null()).then(|| unsafe { handle::borrow(options) }).transpose()
}

/// Makes the mesh follow a curve by remeshing the cells near it. The curve's edges get `tag`,
/// which must not be in use. What lies outside the mesh is clipped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_insert_curve(
    mesh: *mut inlay_mesh,
    curve: *const inlay_curve,
    tag: i32,
    options: *const inlay_options,
) -> i32 {
    guard(|| unsafe {
        handle::borrow_mut(mesh)?.insert_curve(
            handle::borrow(curve)?,
            tag,
            &*options_or_default(options)?,
        )
    })
}

/// Inserts several curves, all or none. They are spaced and improved as a whole, and their order
/// does not matter.
///
/// - `curves[n]`: the curves.
/// - `tags[n]`: a different tag for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_insert_curves(
    mesh: *mut inlay_mesh,
    n: i32,
    curves: *const *const inlay_curve,
    tags: *const i32,
    options: *const inlay_options,
) -> i32 {
    guard(|| unsafe {
        handle::borrow_mut(mesh)?
            .insert_curves(&tagged_curves(n, curves, tags)?, &*options_or_default(options)?)
    })
}

/// Gives a placed curve a new shape, by the method that placed it. Null options mean the curve's
/// own. A small step moves vertices, and keeps most of the connectivity. A move that is refused
/// leaves the old curve in place.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_move_curve(
    mesh: *mut inlay_mesh,
    curve: *const inlay_curve,
    tag: i32,
    options: *const inlay_options,
) -> i32 {
    guard(|| unsafe {
        handle::borrow_mut(mesh)?.move_curve(handle::borrow(curve)?, tag, given(options)?)
    })
}

/// Moves several placed curves, all or none. With null options each keeps its own, and the cells
/// are improved to those of the lowest tag.
///
/// - `curves[n]`: the new shapes.
/// - `tags[n]`: the tag of each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_move_curves(
    mesh: *mut inlay_mesh,
    n: i32,
    curves: *const *const inlay_curve,
    tags: *const i32,
    options: *const inlay_options,
) -> i32 {
    guard(|| unsafe {
        handle::borrow_mut(mesh)?.move_curves(&tagged_curves(n, curves, tags)?, given(options)?)
    })
}

/// Takes a placed curve off the mesh. Removing the last one gives the background back, bit for bit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_remove_curve(mesh: *mut inlay_mesh, tag: i32) -> i32 {
    guard(|| unsafe { handle::borrow_mut(mesh)?.remove_curve(tag) })
}

/// Gives the tags of the placed curves.
///
/// - `tags[capacity]`: receives them, rising.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_curve_tags(
    mesh: *const inlay_mesh,
    capacity: i32,
    tags: *mut i32,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let found = handle::borrow(mesh)?.curve_tags();
        counted(capacity, found.len(), count, || {
            rows(tags, capacity, found.len(), "tags").map(|rows| rows.fill(found.iter().copied()))
        })
    })
}

/// Gives the edges of a placed curve, directed and ordered along it. A clipped curve has several
/// chains: one ends where an edge's second vertex is not the next edge's first.
///
/// - `edges[capacity][2]`: receives the vertices of each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_curve_edges(
    mesh: *const inlay_mesh,
    tag: i32,
    capacity: i32,
    edges: *mut i32,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow(mesh)?;
        let (found, base) = (mesh.curve_edges(tag)?, mesh.index_base());
        counted(capacity, found.len(), count, || {
            let edges = rows(edges.cast::<[i32; 2]>(), capacity, found.len(), "edges")?;
            edges.fill(found.iter().map(|edge| edge.map(|vertex| to_host(vertex, base))));
            Ok(())
        })
    })
}

/// Gives the vertices of a placed curve, in order. One that the curve passes twice is listed
/// twice, but a closed chain does not repeat its first.
///
/// - `vertices[capacity]`: receives the vertices.
/// - `arc_lengths[capacity]`: receives the arc length of each on the curve.
/// - `parameters[capacity]`: receives the curve's own parameter at each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_curve_vertices(
    mesh: *const inlay_mesh,
    tag: i32,
    capacity: i32,
    vertices: *mut i32,
    arc_lengths: *mut f64,
    parameters: *mut f64,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow(mesh)?;
        let (found, base) = (mesh.curve_vertices(tag)?, mesh.index_base());
        counted(capacity, found.len(), count, || {
            let vertices = rows(vertices, capacity, found.len(), "vertices")?;
            let arc_lengths = rows(arc_lengths, capacity, found.len(), "arc_lengths")?;
            let parameters = rows(parameters, capacity, found.len(), "parameters")?;
            vertices.fill(found.iter().map(|one| to_host(one.vertex, base)));
            arc_lengths.fill(found.iter().map(|one| one.arc_length));
            parameters.fill(found.iter().map(|one| one.parameter));
            Ok(())
        })
    })
}
