//! Plane geometry that knows no mesh: exact predicates, triangle measures, boxes and metrics.

mod box_tree;
mod measures;
mod metric;
mod point;
mod predicates;
#[cfg(test)]
mod tests;

pub(crate) use box_tree::{Bounds, BoxTree};
pub(crate) use measures::*;
pub(crate) use metric::{Metric, Spread};
pub(crate) use point::{Matrix, Point};
pub(crate) use predicates::*;

/// Coordinates are refused above this, so that products of four of their differences are finite.
pub(crate) const MAX_COORDINATE: f64 = 1e60;

/// Lengths are refused below this, so that products of four of them do not underflow.
pub(crate) const MIN_LENGTH: f64 = 1e-60;

/// Whether both coordinates are finite, and small enough to compute with.
pub(crate) fn is_usable(point: Point) -> bool {
    point.x.abs() <= MAX_COORDINATE && point.y.abs() <= MAX_COORDINATE
}

/// How far rounding may have put a constructed point near `point` from its true place.
pub(crate) fn rounding_at(point: Point) -> f64 {
    4.0 * f64::EPSILON * point.x.abs().max(point.y.abs())
}
