//! C calls that create a mesh, and read its arrays and its report.

use super::arguments::{base, counted, from_host, input, output, rows, text, to_host};
use super::guard::guard;
use super::handle::{self, Handle};
use crate::error::{Result, refusal};
use crate::mesh::{Background, MeshData, Pattern};
use crate::placement::Mesh;
use crate::report::Report;
use libc::c_char;

/// The caller's background mesh, and the curves placed on it.
pub struct inlay_mesh;

impl Handle for inlay_mesh {
    type Value = Mesh;
    const KIND: &'static str = "mesh";
}

/// Squares, each cut along its rising diagonal.
pub const INLAY_PATTERN_CARTESIAN: i32 = 0;
/// Rows of equilateral triangles, with half of one at either end.
pub const INLAY_PATTERN_EQUILATERAL: i32 = 1;

/// Serves a call that makes a mesh.
pub(super) unsafe fn create_mesh(
    out: *mut *mut inlay_mesh,
    make: impl FnOnce() -> Result<Mesh>,
) -> i32 {
    guard(|| {
        let out = unsafe { output(out, "out")? };
        out.set(handle::create(make()?));
        Ok(())
    })
}

/// Creates a mesh from arrays, which are checked and copied. Triangles may turn either way.
/// Unused vertices, coincident ones, pinch points and separate pieces are all kept.
///
/// - `xy[n_vertices][2]`: the coordinates.
/// - `triangles[n_triangles][3]`: the vertices of each triangle, counted from `index_base`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_create(
    n_vertices: i32,
    xy: *const f64,
    n_triangles: i32,
    triangles: *const i32,
    index_base: i32,
    out: *mut *mut inlay_mesh,
) -> i32 {
    let make = || {
        let base = base(index_base)?;
        let points = unsafe { input(xy.cast::<[f64; 2]>(), n_vertices, "xy")? };
        let triangles = unsafe { input(triangles.cast::<[i32; 3]>(), n_triangles, "triangles")? };
        let triangles = triangles.iter().map(|row| row.map(|vertex| from_host(vertex, base)));
        Background::new(points, triangles, base).map(Mesh::from_background)
    };
    unsafe { create_mesh(out, make) }
}

/// Creates a mesh of a rectangle, with edges as near to `size` as fills it exactly. `pattern` is
/// one of `INLAY_PATTERN_*`. The bottom, right, top and left sides get the tags 1 to 4.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_create_rectangle(
    x_min: f64,
    y_min: f64,
    x_max: f64,
    y_max: f64,
    size: f64,
    pattern: i32,
    index_base: i32,
    out: *mut *mut inlay_mesh,
) -> i32 {
    let make = || {
        let base = base(index_base)?;
        let pattern = match pattern {
            INLAY_PATTERN_CARTESIAN => Pattern::Cartesian,
            INLAY_PATTERN_EQUILATERAL => Pattern::Equilateral,
            _ => return Err(refusal!(Argument, "pattern is {pattern}; see INLAY_PATTERN_*")),
        };
        Mesh::from_data(&MeshData::rectangle([x_min, y_min], [x_max, y_max], size, pattern)?, base)
    };
    unsafe { create_mesh(out, make) }
}

/// Gives the numbers of vertices and triangles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_counts(
    mesh: *const inlay_mesh,
    n_vertices: *mut i32,
    n_triangles: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow(mesh)?;
        let outputs = (output(n_vertices, "n_vertices")?, output(n_triangles, "n_triangles")?);
        outputs.0.set(mesh.vertex_count() as i32);
        outputs.1.set(mesh.triangle_count() as i32);
        Ok(())
    })
}

/// Gives the number that the mesh's indices count from: 0 or 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_index_base(mesh: *const inlay_mesh, base: *mut i32) -> i32 {
    guard(|| unsafe {
        output(base, "base")?.set(handle::borrow(mesh)?.index_base() as i32);
        Ok(())
    })
}

/// Gives the coordinates of all vertices.
///
/// - `capacity`: at least `n_vertices` of `inlay_mesh_get_counts`.
/// - `xy[capacity][2]`: receives them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_vertices(
    mesh: *const inlay_mesh,
    capacity: i32,
    xy: *mut f64,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow(mesh)?;
        rows(xy.cast::<[f64; 2]>(), capacity, mesh.vertex_count(), "xy")?.fill(mesh.vertices());
        Ok(())
    })
}

/// Gives the vertices of all triangles.
///
/// - `capacity`: at least `n_triangles` of `inlay_mesh_get_counts`.
/// - `triangles[capacity][3]`: receives them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_triangles(
    mesh: *const inlay_mesh,
    capacity: i32,
    triangles: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow(mesh)?;
        let base = mesh.index_base();
        rows(triangles.cast::<[i32; 3]>(), capacity, mesh.triangle_count(), "triangles")?
            .fill(mesh.triangles().map(|row| row.map(|vertex| to_host(vertex, base))));
        Ok(())
    })
}

/// Gives the region of every triangle: 0 unless one was set.
///
/// - `capacity`: at least `n_triangles` of `inlay_mesh_get_counts`.
/// - `regions[capacity]`: receives them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_regions(
    mesh: *const inlay_mesh,
    capacity: i32,
    regions: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow(mesh)?;
        rows(regions, capacity, mesh.triangle_count(), "regions")?.fill(mesh.regions());
        Ok(())
    })
}

/// Gives the tagged edges, sorted by tag. An edge has a row for each of its tags, a placed
/// curve's included, and runs the way that it was given.
///
/// - `edges[capacity][2]`: receives the two vertices of each row.
/// - `tags[capacity]`: receives its tag.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_edge_tags(
    mesh: *const inlay_mesh,
    capacity: i32,
    edges: *mut i32,
    tags: *mut i32,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let mesh = handle::borrow(mesh)?;
        let (found, base) = (mesh.try_tagged_edges()?, mesh.index_base());
        counted(capacity, found.len(), count, || {
            let edges = rows(edges.cast::<[i32; 2]>(), capacity, found.len(), "edges")?;
            rows(tags, capacity, found.len(), "tags")?.fill(found.iter().map(|row| row.tag));
            edges.fill(found.iter().map(|row| row.vertices.map(|vertex| to_host(vertex, base))));
            Ok(())
        })
    })
}

/// Gives a figure of the last operation that succeeded. docs/report.md lists the keys.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_report_real(
    mesh: *const inlay_mesh,
    key: *const c_char,
    value: *mut f64,
) -> i32 {
    guard(|| unsafe {
        output(value, "value")?.set(handle::borrow(mesh)?.report().value(text(key, "key")?)?);
        Ok(())
    })
}

/// Gives a count, or a yes or no as 1 or 0, of the last operation that succeeded. A figure that
/// is not whole is refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_report_integer(
    mesh: *const inlay_mesh,
    key: *const c_char,
    value: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let figure = whole_figure(handle::borrow(mesh)?.report(), text(key, "key")?)?;
        output(value, "value").map(|value| value.set(figure))
    })
}

pub(super) fn whole_figure(report: &Report, key: &str) -> Result<i32> {
    let figure = report.value(key)?;
    Some(figure as i32).filter(|&whole| f64::from(whole) == figure).ok_or_else(|| {
        refusal!(Argument, "\"{key}\" is {figure}, which is no 32-bit integer; read it as a real")
    })
}

/// Gives the places that go with a figure of the report, such as where a target was missed.
///
/// - `xy[capacity][2]`: receives them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_get_report_places(
    mesh: *const inlay_mesh,
    key: *const c_char,
    capacity: i32,
    xy: *mut f64,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe { get_places(handle::borrow(mesh)?.report(), key, capacity, xy, count) })
}

pub(super) unsafe fn get_places(
    report: &Report,
    key: *const c_char,
    capacity: i32,
    xy: *mut f64,
    count: *mut i32,
) -> Result<()> {
    unsafe {
        let places = report.places(text(key, "key")?)?;
        counted(capacity, places.len(), count, || {
            rows(xy.cast::<[f64; 2]>(), capacity, places.len(), "xy")?.fill(places.iter().copied());
            Ok(())
        })
    }
}

/// Frees the mesh. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_destroy(mesh: *mut inlay_mesh) {
    unsafe { handle::destroy(mesh) }
}
