//! Measures of segments and triangles, in plain floating point.

use super::Point;

#[inline]
pub(crate) fn cross(u: Point, v: Point) -> f64 {
    u.x * v.y - u.y * v.x
}

/// The larger of two numbers. This is one instruction, which `f64::max` is not, for NaN's sake.
#[inline(always)]
pub(crate) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
pub(crate) fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline(always)]
pub(crate) fn greatest([a, b, c]: [f64; 3]) -> f64 {
    larger(larger(a, b), c)
}

#[inline(always)]
pub(crate) fn least([a, b, c]: [f64; 3]) -> f64 {
    smaller(smaller(a, b), c)
}

/// The point a fraction `t` of the way from `a` to `b`. A coordinate that they share is kept.
#[inline]
pub(crate) fn between(a: Point, b: Point, t: f64) -> Point {
    a + (b - a) * t
}

/// The fraction of the way from `a` to `b` at which the line through them is nearest to `point`.
#[inline]
pub(crate) fn fraction_along(a: Point, b: Point, point: Point) -> f64 {
    let side = b - a;
    let length_squared = side.norm_squared();
    if length_squared > 0.0 { side.dot(&(point - a)) / length_squared } else { 0.0 }
}

#[inline]
pub(crate) fn distance_to_segment(a: Point, b: Point, point: Point) -> f64 {
    (point - a - (b - a) * fraction_along(a, b, point).clamp(0.0, 1.0)).norm()
}

/// Positive for a counterclockwise triangle.
#[inline]
pub(crate) fn signed_area([a, b, c]: [Point; 3]) -> f64 {
    0.5 * cross(b - a, c - a)
}

#[inline]
pub(crate) fn centroid([a, b, c]: [Point; 3]) -> Point {
    a + ((b - a) + (c - a)) * (1.0 / 3.0)
}

/// The squared sides; side k runs from corner k to the next.
#[inline]
pub(crate) fn squared_sides([a, b, c]: [Point; 3]) -> [f64; 3] {
    [(b - a).norm_squared(), (c - b).norm_squared(), (a - c).norm_squared()]
}

/// The cotangent of the smallest angle, which orders triangles without trigonometry.
#[inline]
pub(crate) fn largest_cotangent(corners: [Point; 3]) -> f64 {
    let [p, q, r] = squared_sides(corners);
    (p + q + r - 2.0 * p.min(q).min(r)) / (4.0 * signed_area(corners).abs())
}

pub(crate) fn degrees_of_cotangent(cotangent: f64) -> f64 {
    libm::atan2(1.0, cotangent).to_degrees()
}

/// The smallest angle, in degrees.
pub(crate) fn smallest_angle(corners: [Point; 3]) -> f64 {
    degrees_of_cotangent(largest_cotangent(corners))
}

#[inline]
pub(crate) fn shortest_altitude(corners: [Point; 3]) -> f64 {
    let [p, q, r] = squared_sides(corners);
    2.0 * signed_area(corners).abs() / p.max(q).max(r).sqrt()
}

/// Q = 4√3 · area / Σ side²: 1 if equilateral, 0 if flat, and negative if clockwise.
#[inline]
pub(crate) fn shape_quality(corners: [Point; 3]) -> f64 {
    let [p, q, r] = squared_sides(corners);
    4.0 * 3f64.sqrt() * signed_area(corners) / (p + q + r)
}

/// The weights of the corners that give `point`.
#[inline]
pub(crate) fn barycentric([a, b, c]: [Point; 3], point: Point) -> [f64; 3] {
    let (u, v, w) = (b - a, c - a, point - a);
    let scale = 1.0 / cross(u, v);
    let (second, third) = (cross(w, v) * scale, cross(u, w) * scale);
    [1.0 - second - third, second, third]
}
