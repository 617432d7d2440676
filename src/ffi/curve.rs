//! C calls that make curves.

use super::arguments::{base, from_host, input, optional_input, output};
use super::guard::{call_host, guard};
use super::handle::{self, Handle};
use crate::curve::Curve;
use crate::error::{Entity, Error, Result, ordinal, refusal, try_collect};
use libc::c_void;

/// A plane curve, in one piece or several. It never changes once it is made.
pub struct inlay_curve;

impl Handle for inlay_curve {
    type Value = Curve;
    const KIND: &'static str = "curve";
}

/// Gives the point of a curve at each parameter. A status other than 0 fails the call.
///
/// - `parameters[n]`: where the curve is wanted, in no order.
/// - `xy[n][2]`: receives the points.
pub type inlay_curve_function = Option<
    unsafe extern "C" fn(context: *mut c_void, n: i32, parameters: *const f64, xy: *mut f64) -> i32,
>;

/// Serves a call that makes a curve.
pub(super) unsafe fn create_curve(
    out: *mut *mut inlay_curve,
    make: impl FnOnce() -> Result<Curve>,
) -> i32 {
    guard(|| {
        let out = unsafe { output(out, "out")? };
        out.set(handle::create(make()?));
        Ok(())
    })
}

/// Flags that may be absent; any value but 0 is true.
pub(super) unsafe fn optional_flags(
    flags: *const i32,
    n: i32,
    name: &str,
) -> Result<Option<Vec<bool>>> {
    let flags = unsafe { optional_input(flags, n, name)? };
    flags.map(|flags| try_collect(flags.iter().map(|&flag| flag != 0))).transpose()
}

/// Says which of a list of things an error is about.
pub(super) fn about_item(error: Error, index: usize, what: &str) -> Error {
    error.within(format!("the {} {what}", ordinal(index))).about(Entity::Item(index as i64 + 1))
}

pub(super) unsafe fn borrow_pieces(
    n: i32,
    pieces: *const *const inlay_curve,
) -> Result<Vec<Curve>> {
    let pieces = unsafe { input(pieces, n, "pieces")? }.iter().enumerate();
    let borrow = |(index, &piece)| unsafe {
        handle::borrow::<inlay_curve>(piece)
            .cloned()
            .map_err(|error| about_item(error, index, "piece"))
    };
    pieces.map(borrow).collect()
}

/// Creates a curve of straight lines. Corners, and the ends of an open curve, become mesh vertices;
/// the other points only shape the curve. Repeated points count once.
///
/// - `xy[n][2]`: the points, in order. A closed curve need not repeat its first.
/// - `is_corner[n]` or NULL: not 0 at a corner. With NULL, every point is one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_create_polyline(
    n: i32,
    xy: *const f64,
    is_corner: *const i32,
    closed: i32,
    out: *mut *mut inlay_curve,
) -> i32 {
    unsafe {
        create_curve(out, || {
            let points = input(xy.cast(), n, "xy")?;
            Curve::polyline(
                points,
                optional_flags(is_corner, n, "is_corner")?.as_deref(),
                closed != 0,
            )
        })
    }
}

/// Creates the interpolating cubic spline in chord length: C2 between corners, and periodic if it
/// is closed and has none. Repeated points count once.
///
/// - `xy[n][2]`: the points, in order. A closed curve need not repeat its first.
/// - `is_corner[n]` or NULL: not 0 at a corner. With NULL, no point is one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_create_spline(
    n: i32,
    xy: *const f64,
    is_corner: *const i32,
    closed: i32,
    out: *mut *mut inlay_curve,
) -> i32 {
    unsafe {
        create_curve(out, || {
            let points = input(xy.cast(), n, "xy")?;
            Curve::spline(
                points,
                optional_flags(is_corner, n, "is_corner")?.as_deref(),
                closed != 0,
            )
        })
    }
}

/// Creates a circular arc from the angle `start`, in radians, counterclockwise if `sweep` is
/// positive. A sweep of 2 pi gives a closed circle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_create_arc(
    centre_x: f64,
    centre_y: f64,
    radius: f64,
    start: f64,
    sweep: f64,
    out: *mut *mut inlay_curve,
) -> i32 {
    unsafe { create_curve(out, || Curve::arc([centre_x, centre_y], radius, start, sweep)) }
}

/// Creates a curve by sampling a smooth function from the parameter `first` to `last`. It stays
/// within the distance `tolerance` of the function; 0 stands for 1e-8 of the curve's size. The
/// function is not called after this call returns. For corners, chain several curves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_create_parametric(
    curve_function: inlay_curve_function,
    context: *mut c_void,
    first: f64,
    last: f64,
    closed: i32,
    tolerance: f64,
    out: *mut *mut inlay_curve,
) -> i32 {
    let sample = |parameters: &[f64], points: &mut [[f64; 2]]| {
        let function =
            curve_function.ok_or_else(|| refusal!(Argument, "curve_function is null"))?;
        let (n, xy) = (parameters.len() as i32, points.as_mut_ptr().cast());
        match call_host(|| unsafe { function(context, n, parameters.as_ptr(), xy) }) {
            0 => Ok(()),
            status => Err(refusal!(Callback, "the curve's function returned the status {status}")),
        }
    };
    unsafe {
        create_curve(out, || Curve::parametric(sample, [first, last], closed != 0, tolerance))
    }
}

/// Creates one curve from open ones that meet end to end. A joint is a corner unless the tangents
/// agree there. The pieces may be destroyed afterwards.
///
/// - `pieces[n]`: the curves, in order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_create_chain(
    n: i32,
    pieces: *const *const inlay_curve,
    closed: i32,
    out: *mut *mut inlay_curve,
) -> i32 {
    unsafe { create_curve(out, || Curve::chain(&borrow_pieces(n, pieces)?, closed != 0)) }
}

/// Creates one curve from separate ones, to be placed under one tag. Arc length runs on through
/// the pieces, which may be destroyed afterwards.
///
/// - `pieces[n]`: the curves, open or closed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_create_group(
    n: i32,
    pieces: *const *const inlay_curve,
    out: *mut *mut inlay_curve,
) -> i32 {
    unsafe { create_curve(out, || Curve::group(&borrow_pieces(n, pieces)?)) }
}

/// Creates the same curve run backwards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_create_reversed(
    curve: *const inlay_curve,
    out: *mut *mut inlay_curve,
) -> i32 {
    unsafe { create_curve(out, || handle::borrow(curve)?.reversed()) }
}

/// Creates the stretch of a curve from the arc length `first` to `last`. On a closed curve it may
/// pass the start, and one whole turn gives the closed curve with a new start.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_create_part(
    curve: *const inlay_curve,
    first: f64,
    last: f64,
    out: *mut *mut inlay_curve,
) -> i32 {
    unsafe { create_curve(out, || handle::borrow(curve)?.part(first, last)) }
}

/// Creates the same shape with other given points, which the option "keep_points" makes the mesh's
/// vertices. Corners, and the ends of an open curve, are added to them.
///
/// - `arc_lengths[n]`: where the points lie, rising.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_create_with_given_points(
    curve: *const inlay_curve,
    n: i32,
    arc_lengths: *const f64,
    out: *mut *mut inlay_curve,
) -> i32 {
    unsafe {
        create_curve(out, || {
            handle::borrow(curve)?.with_given_points(input(arc_lengths, n, "arc_lengths")?)
        })
    }
}

/// Creates a curve from one of the separate pieces of another.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_create_piece(
    curve: *const inlay_curve,
    piece: i32,
    index_base: i32,
    out: *mut *mut inlay_curve,
) -> i32 {
    unsafe {
        create_curve(out, || {
            let paths = handle::borrow(curve)?.paths();
            let path =
                paths.get(from_host(piece, base(index_base)?) as usize).ok_or_else(|| {
                    let count = paths.len();
                    refusal!(
                        Argument,
                        "there is no piece {piece}; the curve has {count}, from {index_base}"
                    )
                })?;
            Ok(Curve::from_paths(vec![path.clone()]))
        })
    }
}

/// Frees the curve. NULL is allowed. A mesh that it was placed on keeps its own copy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_destroy(curve: *mut inlay_curve) {
    unsafe { handle::destroy(curve) }
}
