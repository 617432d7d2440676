//! C calls for curves.

use super::arguments::{base, counted, from_host, input, optional_input, output, rows};
use super::guard::{call_host, guard};
use super::handle::{self, Handle};
use crate::curve::{Curve, CurveSample, check_point};
use crate::error::{Entity, Error, Result, ordinal, refusal, try_collect, try_with_capacity};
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

/// Serves a call that gives a list of reals and its count.
pub(super) unsafe fn give_list(
    list: &[f64],
    name: &str,
    capacity: i32,
    values: *mut f64,
    count: *mut i32,
) -> Result<()> {
    unsafe {
        counted(capacity, list.len(), count, || {
            rows(values, capacity, list.len(), name)?.fill(list.iter().copied());
            Ok(())
        })
    }
}

/// Says which of a list of things an error is about.
fn about_item(error: Error, index: usize, what: &str) -> Error {
    error.within(format!("the {} {what}", ordinal(index))).about(Entity::Item(index as i64 + 1))
}

unsafe fn borrow_pieces(n: i32, pieces: *const *const inlay_curve) -> Result<Vec<Curve>> {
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

/// Gives the whole arc length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_get_length(
    curve: *const inlay_curve,
    length: *mut f64,
) -> i32 {
    guard(|| unsafe {
        output(length, "length")?.set(handle::borrow(curve)?.length());
        Ok(())
    })
}

/// Gives the number of separate pieces, and how many of them are closed. A chain is one piece.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_get_counts(
    curve: *const inlay_curve,
    n_pieces: *mut i32,
    n_closed: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let paths = handle::borrow(curve)?.paths();
        let (n_pieces, n_closed) = (output(n_pieces, "n_pieces")?, output(n_closed, "n_closed")?);
        n_pieces.set(paths.len() as i32);
        n_closed.set(paths.iter().filter(|path| path.is_closed()).count() as i32);
        Ok(())
    })
}

/// Gives the corners. The ends of an open piece are not among them.
///
/// - `arc_lengths[capacity]`: receives their arc lengths, rising.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_get_corners(
    curve: *const inlay_curve,
    capacity: i32,
    arc_lengths: *mut f64,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe {
        give_list(&handle::borrow(curve)?.corners(), "arc_lengths", capacity, arc_lengths, count)
    })
}

/// Gives the points that the option "keep_points" makes vertices.
///
/// - `arc_lengths[capacity]`: receives their arc lengths, rising.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_get_given_points(
    curve: *const inlay_curve,
    capacity: i32,
    arc_lengths: *mut f64,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe {
        give_list(
            &handle::borrow(curve)?.given_points(),
            "arc_lengths",
            capacity,
            arc_lengths,
            count,
        )
    })
}

/// Serves a call that gives one part of the curve's sample at each arc length.
unsafe fn evaluate<T>(
    curve: *const inlay_curve,
    n: i32,
    arc_lengths: *const f64,
    (values, name): (*mut T, &str),
    part: fn(CurveSample) -> T,
) -> i32 {
    guard(|| {
        let (curve, arc_lengths) =
            unsafe { (handle::borrow(curve)?, input(arc_lengths, n, "arc_lengths")?) };
        let values = unsafe { rows(values, n, arc_lengths.len(), name)? };
        let mut found = try_with_capacity(arc_lengths.len())?;
        for (index, &s) in arc_lengths.iter().enumerate() {
            found.push(part(curve.evaluate(s).map_err(|error| about_item(error, index, "value"))?));
        }
        values.fill(found);
        Ok(())
    })
}

/// Gives points by arc length. That wraps on a single closed piece, and must otherwise lie between
/// 0 and the length.
///
/// - `arc_lengths[n]`: where to evaluate.
/// - `xy[n][2]`: receives the points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_get_points(
    curve: *const inlay_curve,
    n: i32,
    arc_lengths: *const f64,
    xy: *mut f64,
) -> i32 {
    unsafe { evaluate(curve, n, arc_lengths, (xy.cast(), "xy"), |sample| sample.point) }
}

/// Gives unit tangents by arc length; at a corner, the one that leaves it.
///
/// - `arc_lengths[n]`: where to evaluate.
/// - `tangents[n][2]`: receives the tangents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_get_tangents(
    curve: *const inlay_curve,
    n: i32,
    arc_lengths: *const f64,
    tangents: *mut f64,
) -> i32 {
    unsafe {
        evaluate(curve, n, arc_lengths, (tangents.cast(), "tangents"), |sample| sample.tangent)
    }
}

/// Gives curvatures by arc length, positive where the curve turns left.
///
/// - `arc_lengths[n]`: where to evaluate.
/// - `curvatures[n]`: receives the curvatures.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_get_curvatures(
    curve: *const inlay_curve,
    n: i32,
    arc_lengths: *const f64,
    curvatures: *mut f64,
) -> i32 {
    unsafe {
        evaluate(curve, n, arc_lengths, (curvatures, "curvatures"), |sample| sample.curvature)
    }
}

/// Gives the caller's own parameter by arc length. It counts the points of a polyline or spline
/// from 0, and is the angle on an arc. Each piece of a chain or group keeps its own.
///
/// - `arc_lengths[n]`: where to evaluate.
/// - `parameters[n]`: receives the parameters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_get_parameters(
    curve: *const inlay_curve,
    n: i32,
    arc_lengths: *const f64,
    parameters: *mut f64,
) -> i32 {
    unsafe {
        evaluate(curve, n, arc_lengths, (parameters, "parameters"), |sample| sample.parameter)
    }
}

/// Finds the closest point of the curve to each of some points.
///
/// - `xy[n][2]`: the points.
/// - `arc_lengths[n]`: receives the arc length of each closest point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_find_closest(
    curve: *const inlay_curve,
    n: i32,
    xy: *const f64,
    arc_lengths: *mut f64,
) -> i32 {
    guard(|| {
        let (curve, points) = unsafe { (handle::borrow(curve)?, input(xy.cast(), n, "xy")?) };
        let arc_lengths = unsafe { rows(arc_lengths, n, points.len(), "arc_lengths")? };
        let mut found = try_with_capacity(points.len())?;
        for (index, &point) in points.iter().enumerate() {
            found.push(curve.closest_to(check_point(point, index)?)?);
        }
        arc_lengths.fill(found);
        Ok(())
    })
}

/// Frees the curve. NULL is allowed. A mesh that it was placed on keeps its own copy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_destroy(curve: *mut inlay_curve) {
    unsafe { handle::destroy(curve) }
}
