//! Exact orientation tests. Every decision about validity goes through these.

use super::Point;

/// Positive if `c` lies left of the line from `a` to `b`, zero if on it. The sign is exact, and
/// the value is about twice the triangle's area.
#[inline]
pub(crate) fn orientation(a: Point, b: Point, c: Point) -> f64 {
    // Well above the rounding error of the two products and their difference.
    const FILTER: f64 = 4.0 * f64::EPSILON;
    let (left, right) = ((a.x - c.x) * (b.y - c.y), (a.y - c.y) * (b.x - c.x));
    let estimate = left - right;
    if estimate.abs() > FILTER * (left.abs() + right.abs()) { estimate } else { exact(a, b, c) }
}

#[cold]
fn exact(a: Point, b: Point, c: Point) -> f64 {
    let coord = |p: Point| robust::Coord { x: p.x, y: p.y };
    robust::orient2d(coord(a), coord(b), coord(c))
}

/// Whether the triangle turns counterclockwise, and has an area.
#[inline]
pub(crate) fn turns_left(a: Point, b: Point, c: Point) -> bool {
    orientation(a, b, c) > 0.0
}

/// Whether `point` lies in the counterclockwise triangle or on its rim.
#[inline]
pub(crate) fn holds([a, b, c]: [Point; 3], point: Point) -> bool {
    orientation(a, b, point) >= 0.0
        && orientation(b, c, point) >= 0.0
        && orientation(c, a, point) >= 0.0
}

/// Twice the signed area, or 0 if plain arithmetic from any corner could get its sign wrong. A
/// solver cannot use a triangle that is flat in this sense.
#[inline]
pub(crate) fn clear_orientation([a, b, c]: [Point; 3]) -> f64 {
    let (u, v, w) = ((b - a).abs(), (c - a).abs(), (c - b).abs());
    let products = super::greatest([u.x, v.x, w.x]) * super::greatest([u.y, v.y, w.y]);
    let turn = super::cross(b - a, c - a);
    if turn.abs() > 8.0 * f64::EPSILON * products { turn } else { 0.0 }
}

/// Whether the triangle turns counterclockwise, and clearly so.
#[inline]
pub(crate) fn is_sound(a: Point, b: Point, c: Point) -> bool {
    clear_orientation([a, b, c]) > 0.0
}
