//! C calls that measure a mesh, search it, read along its curves, and take a region out of it.

use super::arguments::{counted, input, output, rows, text, to_host};
use super::attributes::edge_list;
use super::curve::{create_curve, inlay_curve};
use super::guard::guard;
use super::handle;
use super::mesh::{create_mesh, inlay_mesh};
use crate::error::{Result, refusal, try_collect};
use crate::mesh::NONE;
use libc::c_char;

/// Serves a call that gives rows of indices, and their count.
pub(super) unsafe fn give_indices<const WIDTH: usize>(
    list: impl ExactSizeIterator<Item = [u32; WIDTH]>,
    base: u32,
    name: &str,
    capacity: i32,
    indices: *mut i32,
    count: *mut i32,
) -> Result<()> {
    unsafe {
        counted(capacity, list.len(), count, || {
            rows(indices.cast::<[i32; WIDTH]>(), capacity, list.len(), name)?
                .fill(list.map(|row| row.map(|index| to_host(index, base))));
            Ok(())
        })
    }
}

fn or_none(index: Option<u32>, base: u32) -> i32 {
    to_host(index.unwrap_or(NONE), base)
}

/// Measures all triangles. The keys are `min_angle` and `max_angle` in degrees, `min_altitude`,
/// `min_edge`, `max_edge`, `min_area`, `max_area`, `min_quality`, `mean_quality` and `area`.
/// `triangle` is where a least or greatest value is reached, and otherwise none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_quality(
    mesh: *const inlay_mesh,
    key: *const c_char,
    value: *mut f64,
    triangle: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let (mesh, key) = (handle::borrow(mesh)?, text(key, "key")?);
        let (value, triangle) = (output(value, "value")?, output(triangle, "triangle")?);
        let figure = mesh.quality().get(key)?;
        value.set(figure.0);
        triangle.set(or_none(figure.1, mesh.index_base()));
        Ok(())
    })
}

/// Finds the triangle that holds each point; on an edge or a vertex, the lowest of those there.
///
/// - `xy[n][2]`: the points.
/// - `triangles[n]`: receives the triangles, and none for a point outside the mesh.
/// - `weights[n][3]` or NULL: receives the weights of the triangle's vertices, or zeros.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_locate_points(
    mesh: *const inlay_mesh,
    n: i32,
    xy: *const f64,
    triangles: *mut i32,
    weights: *mut f64,
) -> i32 {
    guard(|| unsafe {
        let (mesh, points) = (handle::borrow(mesh)?, input(xy.cast::<[f64; 2]>(), n, "xy")?);
        let triangles = rows(triangles, n, points.len(), "triangles")?;
        let wanted = if weights.is_null() { 0 } else { points.len() };
        let weights = rows(weights.cast::<[f64; 3]>(), n, wanted, "weights")?;
        let found = try_collect(points.iter().map(|&point| mesh.locate(point)))?;
        let base = mesh.index_base();
        triangles.fill(found.iter().map(|one| or_none(one.map(|one| one.triangle), base)));
        weights.fill(found.iter().map(|one| one.map_or([0.0; 3], |one| one.weights)));
        Ok(())
    })
}

/// Gives the triangles across the sides of every triangle, and none on the boundary. Side k runs
/// from its k-th vertex to the next.
///
/// - `capacity`: at least `n_triangles` of `inlay_mesh_get_counts`.
/// - `neighbours[capacity][3]`: receives them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_neighbours(
    mesh: *const inlay_mesh,
    capacity: i32,
    neighbours: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow(mesh)?;
        rows(neighbours.cast::<[i32; 3]>(), capacity, mesh.triangle_count(), "neighbours")?
            .fill(mesh.neighbours().map(|row| row.map(|one| or_none(one, mesh.index_base()))));
        Ok(())
    })
}

/// Gives the triangles left and right of any edges, and none beyond the boundary.
///
/// - `edges[n][2]`: the start and end of each edge.
/// - `triangles[n][2]`: receives the left one, and the right.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_edge_sides(
    mesh: *const inlay_mesh,
    n: i32,
    edges: *const i32,
    triangles: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow(mesh)?;
        let sides = mesh.edge_sides(&edge_list(edges, n, mesh.index_base())?)?;
        rows(triangles.cast::<[i32; 2]>(), n, sides.len(), "triangles")?
            .fill(sides.iter().map(|row| row.map(|one| or_none(one, mesh.index_base()))));
        Ok(())
    })
}

/// Creates a mesh of the triangles of one region, with their tags, locks and names. Placed curves
/// are tagged edges in it. `inlay_mesh_get_region_vertices` and
/// `inlay_mesh_get_region_triangles` give its maps to the parent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_extract_region(
    mesh: *const inlay_mesh,
    region: i32,
    out: *mut *mut inlay_mesh,
) -> i32 {
    unsafe { create_mesh(out, || handle::borrow(mesh)?.extract_region(region)) }
}

/// Gives the vertices of a region, in rising order, which is the order of the extracted mesh.
///
/// - `vertices[capacity]`: receives them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_region_vertices(
    mesh: *const inlay_mesh,
    region: i32,
    capacity: i32,
    vertices: *mut i32,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow(mesh)?;
        let list = mesh.region_vertices(region)?.into_iter().map(|vertex| [vertex]);
        give_indices(list, mesh.index_base(), "vertices", capacity, vertices, count)
    })
}

/// Gives the triangles of a region, in rising order, which is the order of the extracted mesh.
///
/// - `triangles[capacity]`: receives them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_region_triangles(
    mesh: *const inlay_mesh,
    region: i32,
    capacity: i32,
    triangles: *mut i32,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow(mesh)?;
        let list = mesh.region_triangles(region)?.into_iter().map(|triangle| [triangle]);
        give_indices(list, mesh.index_base(), "triangles", capacity, triangles, count)
    })
}

/// Creates a copy of a placed curve, such as one that was adopted or came from a checkpoint.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_extract_curve(
    mesh: *const inlay_mesh,
    tag: i32,
    out: *mut *mut inlay_curve,
) -> i32 {
    unsafe { create_curve(out, || handle::borrow(mesh)?.curve(tag).cloned()) }
}

/// Gives the triangles beside each edge of `inlay_mesh_get_curve_edges`, and none beyond the
/// boundary.
///
/// - `triangles[capacity][2]`: receives the left one, and the right.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_curve_sides(
    mesh: *const inlay_mesh,
    tag: i32,
    capacity: i32,
    triangles: *mut i32,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow(mesh)?;
        let sides = mesh.curve_sides(tag)?.into_iter().map(|row| row.map(|t| t.unwrap_or(NONE)));
        give_indices(sides, mesh.index_base(), "triangles", capacity, triangles, count)
    })
}

/// Gives points of the true curve along each edge of `inlay_mesh_get_curve_edges`: the nodes of
/// curved elements. `count` is the number of edges.
///
/// - `fractions[n_fractions]`: of an edge's arc length, such as 1/2, or 1/3 and 2/3.
/// - `xy[capacity][n_fractions][2]`: receives the points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_curve_edge_points(
    mesh: *const inlay_mesh,
    tag: i32,
    n_fractions: i32,
    fractions: *const f64,
    capacity: i32,
    xy: *mut f64,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let (mesh, fractions) =
            (handle::borrow(mesh)?, input(fractions, n_fractions, "fractions")?);
        let (edges, points) =
            (mesh.curve_edges(tag)?.len(), mesh.curve_edge_points(tag, fractions)?);
        counted(capacity, edges, count, || {
            if (capacity as usize) < edges {
                return Err(refusal!(
                    Argument,
                    "xy has room for {capacity} edges, but {edges} are needed"
                ));
            }
            let room = capacity.saturating_mul(n_fractions);
            rows(xy.cast::<[f64; 2]>(), room, points.len(), "xy")?.fill(points);
            Ok(())
        })
    })
}
