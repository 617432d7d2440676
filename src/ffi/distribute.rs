//! C calls that place vertices on a curve under constraints.

use super::arguments::{counted, input, output, rows};
use super::curve::{inlay_curve, optional_flags};
use super::distribution::{give_values, inlay_distribution};
use super::guard::{call_host, guard};
use super::handle::{self, Handle};
use super::options::{inlay_options, options_or_default};
use crate::distribute::{Constraints, Distribution, Fit};
use crate::error::{Result, refusal};
use libc::c_void;

/// Hardpoints, where a vertex must lie, and locked intervals between them, where none may.
pub struct inlay_constraints;

impl Handle for inlay_constraints {
    type Value = Constraints;
    const KIND: &'static str = "constraints";
}

/// One vertex moves to each hardpoint and the others stay, with the least sum of squared moves.
pub const INLAY_FIT_SNAP: i32 = 1;
/// Each interval between hardpoints gets its fairest share of the edges, stretched to fit.
pub const INLAY_FIT_SMOOTH: i32 = 2;

/// Gives the measure, such as the arc length, of each value. It must rise strictly with the value.
/// A status other than 0 fails the call.
///
/// - `values[n]`: where the measure is wanted.
/// - `measures[n]`: receives the measures.
pub type inlay_measure_function = Option<
    unsafe extern "C" fn(
        context: *mut c_void,
        n: i32,
        values: *const f64,
        measures: *mut f64,
    ) -> i32,
>;

fn fit_of(fit: i32) -> Result<Fit> {
    match fit {
        INLAY_FIT_SNAP => Ok(Fit::Snap),
        INLAY_FIT_SMOOTH => Ok(Fit::Smooth),
        _ => Err(refusal!(Argument, "fit is {fit}; give INLAY_FIT_SNAP or INLAY_FIT_SMOOTH")),
    }
}

unsafe fn solve(
    constraints: *const inlay_constraints,
    fit: Fit,
    n: i32,
    proposed: *const f64,
    options: *const inlay_options,
) -> Result<Distribution> {
    unsafe {
        let (proposed, options) = (input(proposed, n, "proposed")?, options_or_default(options)?);
        handle::borrow(constraints)?.solve(fit, proposed, &options)
    }
}

/// Creates constraints on a range of values.
///
/// - `hardpoints[n_hardpoints]`: rising values, with both ends of the range.
/// - `is_locked[n_hardpoints - 1]` or NULL: not 0 where the interval is to be a single edge.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_constraints_create(
    n_hardpoints: i32,
    hardpoints: *const f64,
    is_locked: *const i32,
    out: *mut *mut inlay_constraints,
) -> i32 {
    guard(|| unsafe {
        let (hardpoints, out) =
            (input(hardpoints, n_hardpoints, "hardpoints")?, output(out, "out")?);
        let is_locked = optional_flags(is_locked, (n_hardpoints - 1).max(0), "is_locked")?;
        out.set(handle::create(Constraints::new(hardpoints, is_locked.as_deref())?));
        Ok(())
    })
}

/// Creates constraints in the arc length of a curve. Its corners and ends are hardpoints, and so is
/// the start of a closed curve. The curve may be destroyed afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_constraints_create_on_curve(
    curve: *const inlay_curve,
    out: *mut *mut inlay_constraints,
) -> i32 {
    guard(|| unsafe {
        output(out, "out")?.set(handle::create(Constraints::on_curve(handle::borrow(curve)?)?));
        Ok(())
    })
}

/// Adds hardpoints. One within "hardpoint_tolerance" of an earlier one is that one.
///
/// - `values[n]`: the hardpoints, in any order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_constraints_add_hardpoints(
    constraints: *mut inlay_constraints,
    n: i32,
    values: *const f64,
    options: *const inlay_options,
) -> i32 {
    guard(|| unsafe {
        let (values, options) = (input(values, n, "values")?, options_or_default(options)?);
        handle::borrow_mut(constraints)?.add_hardpoints(values, &options)
    })
}

/// Adds a hardpoint at the closest point of the curve to each of some points.
///
/// - `xy[n][2]`: the points, in any order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_constraints_add_points(
    constraints: *mut inlay_constraints,
    n: i32,
    xy: *const f64,
    options: *const inlay_options,
) -> i32 {
    guard(|| unsafe {
        let (xy, options) = (input(xy.cast(), n, "xy")?, options_or_default(options)?);
        handle::borrow_mut(constraints)?.add_points(xy, &options)
    })
}

/// Prescribes the mesh on a piece: its vertices become hardpoints, and the intervals between them
/// are locked. Pieces may meet, and may overlap where they agree.
///
/// - `values[n]`: the vertices of the piece, rising.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_constraints_fix_values(
    constraints: *mut inlay_constraints,
    n: i32,
    values: *const f64,
    options: *const inlay_options,
) -> i32 {
    guard(|| unsafe {
        let (values, options) = (input(values, n, "values")?, options_or_default(options)?);
        handle::borrow_mut(constraints)?.fix_values(values, &options)
    })
}

/// Prescribes the mesh on a piece of the curve, at its closest points to some points.
///
/// - `xy[n][2]`: the vertices of the piece, in either direction along the curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_constraints_fix_points(
    constraints: *mut inlay_constraints,
    n: i32,
    xy: *const f64,
    options: *const inlay_options,
) -> i32 {
    guard(|| unsafe {
        let (xy, options) = (input(xy.cast(), n, "xy")?, options_or_default(options)?);
        handle::borrow_mut(constraints)?.fix_points(xy, &options)
    })
}

/// Gives the hardpoints and the locks.
///
/// - `hardpoints[capacity]`: receives the hardpoints, rising.
/// - `is_locked[capacity]`: receives 1 where the interval after a hardpoint is locked, and else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_constraints_get_hardpoints(
    constraints: *const inlay_constraints,
    capacity: i32,
    hardpoints: *mut f64,
    is_locked: *mut i32,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let constraints = handle::borrow(constraints)?;
        let needed = constraints.hardpoints().len();
        counted(capacity, needed, count, || {
            let hardpoints = rows(hardpoints, capacity, needed, "hardpoints")?;
            let is_locked = rows(is_locked, capacity, needed, "is_locked")?;
            hardpoints.fill(constraints.hardpoints().iter().copied());
            is_locked.fill(constraints.locks().iter().map(|&flag| flag.into()).chain([0]));
            Ok(())
        })
    })
}

/// Moves one vertex to each hardpoint and leaves the others, with the least sum of squared moves.
///
/// - `proposed[n]`: vertices that rise from the first hardpoint to the last.
/// - `result[n]`: receives the vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_constraints_solve_snap(
    constraints: *const inlay_constraints,
    n: i32,
    proposed: *const f64,
    options: *const inlay_options,
    result: *mut f64,
) -> i32 {
    guard(|| unsafe {
        let distribution = solve(constraints, Fit::Snap, n, proposed, options)?;
        give_values(&distribution, n, result, "result")
    })
}

/// Gives each interval between hardpoints its fairest share of the edges, stretched to fit.
///
/// - `proposed[n]`: vertices that rise from the first hardpoint to the last.
/// - `result[n]`: receives the vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_constraints_solve_smooth(
    constraints: *const inlay_constraints,
    n: i32,
    proposed: *const f64,
    options: *const inlay_options,
    result: *mut f64,
) -> i32 {
    guard(|| unsafe {
        let distribution = solve(constraints, Fit::Smooth, n, proposed, options)?;
        give_values(&distribution, n, result, "result")
    })
}

/// Solves as `inlay_constraints_solve_snap` or `inlay_constraints_solve_smooth` does, by `fit`, and
/// keeps the whole solution: its values, points, mapping and cost.
///
/// - `proposed[n]`: vertices that rise from the first hardpoint to the last. On a closed curve the
///   last is the first again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_constraints_solve(
    constraints: *const inlay_constraints,
    fit: i32,
    n: i32,
    proposed: *const f64,
    options: *const inlay_options,
    out: *mut *mut inlay_distribution,
) -> i32 {
    guard(|| unsafe {
        let out = output(out, "out")?;
        out.set(handle::create(solve(constraints, fit_of(fit)?, n, proposed, options)?));
        Ok(())
    })
}

/// Like `inlay_constraints_solve`, with distances taken in the parametrisation that a function
/// gives. The function is not called after this call returns.
///
/// - `proposed[n]`: vertices that rise from the first hardpoint to the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_constraints_solve_measured(
    constraints: *const inlay_constraints,
    fit: i32,
    n: i32,
    proposed: *const f64,
    measure_function: inlay_measure_function,
    context: *mut c_void,
    options: *const inlay_options,
    out: *mut *mut inlay_distribution,
) -> i32 {
    let measure = |values: &[f64], measures: &mut [f64]| {
        let function =
            measure_function.ok_or_else(|| refusal!(Argument, "measure_function is null"))?;
        let n = i32::try_from(values.len())
            .map_err(|_| refusal!(Limit, "{} values do not fit a 32-bit count", values.len()))?;
        match call_host(|| unsafe { function(context, n, values.as_ptr(), measures.as_mut_ptr()) })
        {
            0 => Ok(()),
            status => Err(refusal!(Callback, "the measure function returned the status {status}")),
        }
    };
    guard(|| unsafe {
        let (proposed, options) = (input(proposed, n, "proposed")?, options_or_default(options)?);
        let (constraints, out) = (handle::borrow(constraints)?.clone(), output(out, "out")?);
        out.set(handle::create(constraints.solve_measured(
            fit_of(fit)?,
            proposed,
            measure,
            &options,
        )?));
        Ok(())
    })
}

/// Frees the constraints. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_constraints_destroy(constraints: *mut inlay_constraints) {
    unsafe { handle::destroy(constraints) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ffi::distribution::{inlay_distribution_destroy, inlay_distribution_get_mapping};
    use crate::ffi::status::{INLAY_ERROR_ARGUMENT, INLAY_ERROR_CALLBACK, INLAY_OK};
    use std::ptr::{null, null_mut};

    /// The square of each value. The context holds the status to return.
    unsafe extern "C" fn square(
        context: *mut c_void,
        n: i32,
        from: *const f64,
        to: *mut f64,
    ) -> i32 {
        unsafe {
            (0..n as usize).for_each(|k| *to.add(k) = *from.add(k) * *from.add(k));
            *context.cast()
        }
    }

    #[test]
    fn a_measure_is_called_back_and_a_failed_call_writes_nothing() {
        let (mut constraints, mut solution, mut mapping) = (null_mut(), null_mut(), [-1; 3]);
        let (hardpoints, proposed) = ([0.0, 1.55, 3.0], [0.0, 1.0, 2.0, 3.0]);
        unsafe {
            let status = inlay_constraints_create(3, hardpoints.as_ptr(), null(), &mut constraints);
            assert_eq!(status, INLAY_OK);
            let mut solve = |fit, function, mut status: i32| {
                let (t, context, out) =
                    (proposed.as_ptr(), (&raw mut status).cast(), &raw mut solution);
                let status = inlay_constraints_solve_measured(
                    constraints,
                    fit,
                    4,
                    t,
                    function,
                    context,
                    null(),
                    out,
                );
                (status, solution.is_null())
            };
            assert_eq!(solve(0, Some(square), 0), (INLAY_ERROR_ARGUMENT, true));
            assert_eq!(solve(INLAY_FIT_SNAP, None, 0), (INLAY_ERROR_ARGUMENT, true));
            assert_eq!(solve(INLAY_FIT_SNAP, Some(square), 5), (INLAY_ERROR_CALLBACK, true));
            assert_eq!(solve(INLAY_FIT_SNAP, Some(square), 0), (INLAY_OK, false));
            inlay_constraints_destroy(constraints);

            let status = inlay_distribution_get_mapping(solution, 1, 2, mapping.as_mut_ptr());
            assert_eq!((status, mapping), (INLAY_ERROR_ARGUMENT, [-1; 3]));
            // 1.55 is nearer to 2 than to 1, but its square is nearer to 1 than to 4.
            let status = inlay_distribution_get_mapping(solution, 1, 3, mapping.as_mut_ptr());
            assert_eq!((status, mapping), (INLAY_OK, [1, 2, 4]));
            inlay_distribution_destroy(solution);
        }
    }
}
