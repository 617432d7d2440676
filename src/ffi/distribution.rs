//! C calls that read a solved distribution of vertices.

use super::arguments::{base, output, rows, to_host};
use super::curve::{create_curve, inlay_curve};
use super::guard::guard;
use super::handle::{self, Handle};
use crate::distribute::Distribution;
use crate::error::Result;

/// Vertices that meet some constraints.
pub struct inlay_distribution;

impl Handle for inlay_distribution {
    type Value = Distribution;
    const KIND: &'static str = "distribution";
}

pub(super) unsafe fn give_values(
    from: &Distribution,
    capacity: i32,
    to: *mut f64,
    name: &str,
) -> Result<()> {
    unsafe { rows(to, capacity, from.values().len(), name)? }.fill(from.values().iter().copied());
    Ok(())
}

/// Gives the numbers of vertices and hardpoints.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_distribution_get_counts(
    distribution: *const inlay_distribution,
    n_vertices: *mut i32,
    n_hardpoints: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let distribution = handle::borrow(distribution)?;
        let n_hardpoints = output(n_hardpoints, "n_hardpoints")?;
        output(n_vertices, "n_vertices")?.set(distribution.values().len() as i32);
        n_hardpoints.set(distribution.mapping().len() as i32);
        Ok(())
    })
}

/// Gives the vertices as values; on a curve, as arc lengths.
///
/// - `capacity`: at least `n_vertices` of `inlay_distribution_get_counts`.
/// - `values[capacity]`: receives them, rising.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_distribution_get_values(
    distribution: *const inlay_distribution,
    capacity: i32,
    values: *mut f64,
) -> i32 {
    guard(|| unsafe { give_values(handle::borrow(distribution)?, capacity, values, "values") })
}

/// Gives the vertices as points, if the constraints were on a curve. A hardpoint that was given as a
/// point on the curve comes back bit for bit, unless it merged with an earlier one.
///
/// - `capacity`: at least `n_vertices` of `inlay_distribution_get_counts`.
/// - `xy[capacity][2]`: receives the points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_distribution_get_points(
    distribution: *const inlay_distribution,
    capacity: i32,
    xy: *mut f64,
) -> i32 {
    guard(|| unsafe {
        let points = handle::borrow(distribution)?.points()?;
        rows(xy.cast(), capacity, points.len(), "xy")?.fill(points);
        Ok(())
    })
}

/// Gives the vertex of each hardpoint.
///
/// - `capacity`: at least `n_hardpoints` of `inlay_distribution_get_counts`.
/// - `vertices[capacity]`: receives their indices, from `index_base`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_distribution_get_mapping(
    distribution: *const inlay_distribution,
    index_base: i32,
    capacity: i32,
    vertices: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let (mapping, base) = (handle::borrow(distribution)?.mapping(), base(index_base)?);
        rows(vertices, capacity, mapping.len(), "vertices")?
            .fill(mapping.iter().map(|&vertex| to_host(vertex as u32, base)));
        Ok(())
    })
}

/// Gives what was made least: the sum of squared moves in snapping, and otherwise the sum over the
/// intervals of (share - edges)^2 / edges. It is 0 if the proposal met the constraints.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_distribution_get_cost(
    distribution: *const inlay_distribution,
    cost: *mut f64,
) -> i32 {
    guard(|| unsafe {
        output(cost, "cost")?.set(handle::borrow(distribution)?.cost());
        Ok(())
    })
}

/// Creates a copy of a distribution's curve, whose given points are its vertices. Inserted with the
/// option "keep_points", it has them as its mesh vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_create_from_distribution(
    distribution: *const inlay_distribution,
    out: *mut *mut inlay_curve,
) -> i32 {
    unsafe { create_curve(out, || handle::borrow(distribution)?.curve()) }
}

/// Frees the distribution. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_distribution_destroy(distribution: *mut inlay_distribution) {
    unsafe { handle::destroy(distribution) }
}
