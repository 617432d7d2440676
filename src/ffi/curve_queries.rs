//! C calls that measure and evaluate curves.

use super::arguments::{counted, input, output, rows};
use super::curve::{about_item, inlay_curve};
use super::guard::guard;
use super::handle;
use crate::curve::{CurveSample, check_point};
use crate::error::{Result, try_with_capacity};

/// Serves a call that gives a list of reals and its count.
unsafe fn give_list(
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

/// Gives arc lengths by the caller's own parameter, which must take no value twice.
///
/// - `parameters[n]`: values as `inlay_curve_get_parameters` gives them.
/// - `arc_lengths[n]`: receives the arc lengths.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_get_arc_lengths(
    curve: *const inlay_curve,
    n: i32,
    parameters: *const f64,
    arc_lengths: *mut f64,
) -> i32 {
    guard(|| unsafe {
        let found = handle::borrow(curve)?.arc_lengths_at(input(parameters, n, "parameters")?)?;
        rows(arc_lengths, n, found.len(), "arc_lengths")?.fill(found);
        Ok(())
    })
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
