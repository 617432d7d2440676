//! C calls that deform meshes and structured blocks, and mesh contours.

use super::arguments::{
    base, counted, from_host, input, length, optional_input, output, rows, text,
};
use super::guard::{call_host, guard};
use super::handle::{self, Handle};
use super::mesh::{create_mesh, inlay_mesh, whole_figure};
use super::options::{inlay_options, options_or_default};
use crate::deform::{Block, Sizes};
use crate::error::{Result, refusal, try_collect};
use crate::options::Options;
use crate::placement::Mesh;
use libc::{c_char, c_void};
use std::ptr::{null, null_mut};

/// A structured grid of `ni` by `nj` points, for deformation.
pub struct inlay_block;

impl Handle for inlay_block {
    type Value = Block;
    const KIND: &'static str = "block";
}

/// Gives the relative cell area at each place. Only ratios matter. A status other than 0 fails the
/// call. It must not use the mesh or block of that call.
///
/// - `xy[n][2]`: the places.
/// - `sizes[n]`: receives a positive number for each.
pub type inlay_size_function = Option<
    unsafe extern "C" fn(context: *mut c_void, n: i32, xy: *const f64, sizes: *mut f64) -> i32,
>;

/// The arguments of the general calls.
struct Wishes {
    n: i32,
    indices: *const i32,
    xy: *const f64,
    n_sizes: i32,
    sizes: *const f64,
    size_function: inlay_size_function,
    context: *mut c_void,
    options: *const inlay_options,
}

impl Wishes {
    unsafe fn serve(
        self,
        index_base: u32,
        deform: impl FnOnce(&[(u32, [f64; 2])], Option<Sizes>, &Options) -> Result<()>,
    ) -> Result<()> {
        let indices = unsafe { input(self.indices, self.n, "the list of indices")? };
        let places = unsafe { input(self.xy.cast::<[f64; 2]>(), self.n, "xy")? };
        let targets =
            indices.iter().zip(places).map(|(&index, &xy)| (from_host(index, index_base), xy));
        let values = match self.n_sizes {
            0 => None,
            n => unsafe { optional_input(self.sizes, n, "sizes")? },
        };
        let mut function = self.size_function.map(|size| {
            move |xy: &[[f64; 2]], sizes: &mut [f64]| {
                let n = xy.len() as i32;
                match call_host(|| unsafe {
                    size(self.context, n, xy.as_ptr().cast(), sizes.as_mut_ptr())
                }) {
                    0 => Ok(()),
                    status => {
                        Err(refusal!(Callback, "the size function failed with status {status}"))
                    }
                }
            }
        });
        let sizes = match (values, &mut function) {
            (Some(_), Some(_)) => {
                return Err(refusal!(Argument, "give sizes or a size function, not both"));
            }
            (Some(values), None) => Some(Sizes::AtVertices(values)),
            (None, Some(function)) => Some(Sizes::Function(function)),
            (None, None) => None,
        };
        deform(&try_collect(targets)?, sizes, &*unsafe { options_or_default(self.options)? })
    }
}

fn missing(what: &str) -> i32 {
    guard(|| Err(refusal!(Argument, "{what}")))
}

/// Commits, and deforms the mesh so that the listed vertices, on the boundary or inside, reach
/// their targets exactly. No triangle folds. Other boundary vertices stay, unless the option
/// `boundary_motion` lets them slide.
///
/// - `vertices[n]`: those that have targets.
/// - `xy[n][2]`: the targets.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_deform_to_targets(
    mesh: *mut inlay_mesh,
    n: i32,
    vertices: *const i32,
    xy: *const f64,
    options: *const inlay_options,
) -> i32 {
    unsafe { inlay_mesh_deform(mesh, n, vertices, xy, 0, null(), None, null_mut(), options) }
}

/// Commits, and deforms the mesh so that each triangle's area, relative to its area before any
/// sizing, is in proportion to the function at its new place. So repeated calls do not compound.
/// Boundary vertices slide where the boundary is straight.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_deform_to_sizes(
    mesh: *mut inlay_mesh,
    size_function: inlay_size_function,
    context: *mut c_void,
    options: *const inlay_options,
) -> i32 {
    if size_function.is_none() {
        return missing("the size function is null");
    }
    unsafe {
        inlay_mesh_deform(mesh, 0, null(), null(), 0, null(), size_function, context, options)
    }
}

/// As `inlay_mesh_deform_to_sizes`, with the function that is linear between the vertices as they
/// now lie.
///
/// - `sizes[n_vertices]`: a positive number for each vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_deform_to_vertex_sizes(
    mesh: *mut inlay_mesh,
    n_vertices: i32,
    sizes: *const f64,
    options: *const inlay_options,
) -> i32 {
    if sizes.is_null() || n_vertices == 0 {
        return missing("there are no sizes; give one for each vertex");
    }
    unsafe {
        inlay_mesh_deform(mesh, 0, null(), null(), n_vertices, sizes, None, null_mut(), options)
    }
}

/// Deforms to targets and to sizes in one call, for adaptation on a moving domain. The sizes are
/// values or a function, and both may be absent.
///
/// - `vertices[n]`: those that have targets.
/// - `xy[n][2]`: the targets.
/// - `sizes[n_sizes]` or NULL: a positive number for each vertex.
/// - `size_function` or NULL: the size function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_deform(
    mesh: *mut inlay_mesh,
    n: i32,
    vertices: *const i32,
    xy: *const f64,
    n_sizes: i32,
    sizes: *const f64,
    size_function: inlay_size_function,
    context: *mut c_void,
    options: *const inlay_options,
) -> i32 {
    let wishes =
        Wishes { n, indices: vertices, xy, n_sizes, sizes, size_function, context, options };
    guard(|| unsafe {
        let mesh = handle::borrow_mut(mesh)?;
        wishes.serve(mesh.index_base(), |targets, sizes, options| {
            mesh.deform(targets, sizes, options)
        })
    })
}

/// Meshes the inside of closed contours, in any order and direction; nesting decides what is a
/// hole. Their nodes are the first vertices, and their edges exactly the boundary, with the tag 1
/// for the first contour and so on. A last point that repeats the first is left out.
///
/// - `counts[n_contours]`: the number of points of each contour.
/// - `xy[sum(counts)][2]`: the points, one contour after another.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_create_from_contours(
    n_contours: i32,
    counts: *const i32,
    xy: *const f64,
    index_base: i32,
    options: *const inlay_options,
    out: *mut *mut inlay_mesh,
) -> i32 {
    let make = || unsafe {
        let counts = input(counts, n_contours, "counts")?;
        let total = counts.iter().try_fold(0i32, |total, &count| {
            length(count, "the count of a contour")?;
            total
                .checked_add(count)
                .ok_or_else(|| refusal!(Limit, "the contours have too many points"))
        })?;
        let mut rest = input(xy.cast::<[f64; 2]>(), total, "xy")?;
        let contours: Vec<_> =
            counts.iter().filter_map(|&count| rest.split_off(..count as usize)).collect();
        Mesh::from_contours(&contours, base(index_base)?, &*options_or_default(options)?)
    };
    unsafe { create_mesh(out, make) }
}

/// Creates a block from a grid of points, of either hand, which is copied. Its points are numbered
/// from `index_base`, with i running fastest.
///
/// - `xy[nj][ni][2]`: the coordinates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_block_create(
    ni: i32,
    nj: i32,
    xy: *const f64,
    index_base: i32,
    options: *const inlay_options,
    out: *mut *mut inlay_block,
) -> i32 {
    guard(|| unsafe {
        let (out, counts) =
            (output(out, "out")?, [length(ni, "ni")? as u32, length(nj, "nj")? as u32]);
        let count = ni
            .checked_mul(nj)
            .ok_or_else(|| refusal!(Limit, "{ni} by {nj} points are too many"))?;
        let (points, options) = (input(xy.cast(), count, "xy")?, options_or_default(options)?);
        out.set(handle::create(Block::new(counts, points, base(index_base)?, &options)?));
        Ok(())
    })
}

/// Gives the numbers of points along i and j.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_block_get_counts(
    block: *const inlay_block,
    ni: *mut i32,
    nj: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let (counts, outputs) =
            (handle::borrow(block)?.counts(), [output(ni, "ni")?, output(nj, "nj")?]);
        outputs.iter().zip(counts).for_each(|(output, count)| output.set(count as i32));
        Ok(())
    })
}

/// Gives the coordinates of all points. `ni` and `nj` must be the block's.
///
/// - `xy[nj][ni][2]`: receives them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_block_get_points(
    block: *const inlay_block,
    ni: i32,
    nj: i32,
    xy: *mut f64,
) -> i32 {
    guard(|| unsafe {
        let block = handle::borrow(block)?;
        let count = point_count(block, ni, nj)?;
        rows(xy.cast(), count, block.points().len(), "xy")?.fill(block.points().iter().copied());
        Ok(())
    })
}

fn point_count(block: &Block, ni: i32, nj: i32) -> Result<i32> {
    match block.counts().map(|count| count as i32) {
        counts if counts == [ni, nj] => Ok(ni * nj),
        [i, j] => Err(refusal!(Argument, "the array is {ni} by {nj}, but the block is {i} by {j}")),
    }
}

/// As `inlay_mesh_deform_to_targets`. No quadrilateral folds, and convex ones stay convex.
///
/// - `points[n]`: the numbers of those that have targets.
/// - `xy[n][2]`: the targets.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_block_deform_to_targets(
    block: *mut inlay_block,
    n: i32,
    points: *const i32,
    xy: *const f64,
    options: *const inlay_options,
) -> i32 {
    unsafe { inlay_block_deform(block, n, points, xy, 0, null(), None, null_mut(), options) }
}

/// As `inlay_mesh_deform_to_sizes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_block_deform_to_sizes(
    block: *mut inlay_block,
    size_function: inlay_size_function,
    context: *mut c_void,
    options: *const inlay_options,
) -> i32 {
    if size_function.is_none() {
        return missing("the size function is null");
    }
    unsafe {
        inlay_block_deform(block, 0, null(), null(), 0, null(), size_function, context, options)
    }
}

/// As `inlay_mesh_deform_to_vertex_sizes`.
///
/// - `sizes[nj][ni]`: a positive number for each point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_block_deform_to_point_sizes(
    block: *mut inlay_block,
    ni: i32,
    nj: i32,
    sizes: *const f64,
    options: *const inlay_options,
) -> i32 {
    guard(|| unsafe {
        let block = handle::borrow_mut(block)?;
        let sizes = Sizes::AtVertices(input(sizes, point_count(block, ni, nj)?, "sizes")?);
        block.deform(&[], Some(sizes), &*options_or_default(options)?)
    })
}

/// As `inlay_mesh_deform`.
///
/// - `points[n]`: the numbers of those that have targets.
/// - `xy[n][2]`: the targets.
/// - `sizes[n_sizes]` or NULL: a positive number for each point.
/// - `size_function` or NULL: the size function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_block_deform(
    block: *mut inlay_block,
    n: i32,
    points: *const i32,
    xy: *const f64,
    n_sizes: i32,
    sizes: *const f64,
    size_function: inlay_size_function,
    context: *mut c_void,
    options: *const inlay_options,
) -> i32 {
    let wishes = Wishes { n, indices: points, xy, n_sizes, sizes, size_function, context, options };
    guard(|| unsafe {
        let block = handle::borrow_mut(block)?;
        wishes.serve(block.index_base(), |targets, sizes, options| {
            block.deform(targets, sizes, options)
        })
    })
}

/// Gives a figure of the last deformation that succeeded. docs/report.md lists the keys.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_block_get_report_real(
    block: *const inlay_block,
    key: *const c_char,
    value: *mut f64,
) -> i32 {
    guard(|| unsafe {
        output(value, "value")?.set(handle::borrow(block)?.report().value(text(key, "key")?)?);
        Ok(())
    })
}

/// Gives a count, or a yes or no as 1 or 0, of the last deformation that succeeded. A figure that
/// is not whole is refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_block_get_report_integer(
    block: *const inlay_block,
    key: *const c_char,
    value: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let figure = whole_figure(handle::borrow(block)?.report(), text(key, "key")?)?;
        output(value, "value").map(|value| value.set(figure))
    })
}

/// Gives the places that go with a figure of the report, such as that of the worst cell.
///
/// - `xy[capacity][2]`: receives them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_block_get_report_places(
    block: *const inlay_block,
    key: *const c_char,
    capacity: i32,
    xy: *mut f64,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let places = handle::borrow(block)?.report().places(text(key, "key")?)?;
        counted(capacity, places.len(), count, || {
            rows(xy.cast(), capacity, places.len(), "xy")?.fill(places.iter().copied());
            Ok(())
        })
    })
}

/// Frees the block. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_block_destroy(block: *mut inlay_block) {
    unsafe { handle::destroy(block) }
}
