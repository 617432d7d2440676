//! The energy of the cells at one vertex, as a function of where that vertex goes.
//!
//! It is the sum of (1/Q)⁸, which is ruled by the worst cell but, unlike the maximum, is smooth, so
//! sweeps do not stall at its creases. Below a small area, 1/area is continued as a straight line.
//! A folded cell then has a large, finite energy that falls as it unfolds.

use crate::geometry::{Metric, Point, cross};

pub(super) const POWER: f64 = 8.0;

/// 1/area is continued below this share of the cell's area in the background.
const SMALLEST_AREA: f64 = 0.01;

/// This multiple of that area is added to the squared sides, so that no cell gains by vanishing.
const SIZE_GUARD: f64 = 0.07;

const AREA_SCALE: f64 = 6.928_203_230_275_509;

#[inline]
pub(super) fn raised(value: f64) -> f64 {
    let fourth = value * value * (value * value);
    fourth * fourth
}

/// A symmetric matrix.
#[derive(Clone, Copy, Default)]
pub(super) struct Form {
    xx: f64,
    xy: f64,
    yy: f64,
}

impl Form {
    /// The symmetric part of u vᵀ.
    #[inline]
    pub fn product(u: Point, v: Point) -> Self {
        Self { xx: u.x * v.x, xy: 0.5 * (u.x * v.y + u.y * v.x), yy: u.y * v.y }
    }

    #[inline]
    pub fn add(&mut self, other: Self, weight: f64) {
        self.xx += weight * other.xx;
        self.xy += weight * other.xy;
        self.yy += weight * other.yy;
    }

    #[inline]
    pub fn apply(&self, v: Point) -> Point {
        Point::new(self.xx * v.x + self.xy * v.y, self.xy * v.x + self.yy * v.y)
    }

    /// The vector that it takes to `image`, if it is positive definite.
    #[inline]
    pub fn solve(&self, image: Point) -> Option<Point> {
        let determinant = self.xx * self.yy - self.xy * self.xy;
        let adjugate = Self { xx: self.yy, xy: -self.xy, yy: self.xx };
        (determinant > 0.0).then(|| adjugate.apply(image) / determinant)
    }
}

/// One cell. Its squared sides are quadratic in the vertex's step, and its area is linear.
#[derive(Clone, Copy)]
pub(super) struct Term {
    sides: f64,
    sides_slope: Point,
    sides_form: Form,
    /// Scaled, so that `area / sides` is Q.
    area: f64,
    area_slope: Point,
    smallest_area: f64,
}

/// An energy with its first two derivatives, both divided by the power.
#[derive(Clone, Copy, Default)]
pub(super) struct Expansion {
    pub value: f64,
    pub slope: Point,
    pub curvature: Form,
}

impl Term {
    /// `p` and `q` lead to the cell's other corners, and `area` is the one it had.
    #[inline]
    pub fn new(p: Point, q: Point, metric: Option<&Metric>, area: f64) -> Self {
        let sides_form = metric.map_or(Form { xx: 1.0, xy: 0.0, yy: 1.0 }, |metric| {
            let (x, y) = (metric.apply(Point::x()), metric.apply(Point::y()));
            Form { xx: x.dot(&x), xy: x.dot(&y), yy: y.dot(&y) }
        });
        let (formed_p, formed_q) = (sides_form.apply(p), sides_form.apply(q));
        Self {
            sides: 2.0 * (p.dot(&formed_p) + q.dot(&formed_q) - p.dot(&formed_q))
                + SIZE_GUARD * area,
            sides_slope: (formed_p + formed_q) * -2.0,
            sides_form,
            area: 0.5 * AREA_SCALE * cross(p, q),
            area_slope: Point::new(p.y - q.y, q.x - p.x) * (0.5 * AREA_SCALE),
            smallest_area: SMALLEST_AREA * AREA_SCALE * area,
        }
    }

    #[inline]
    pub fn quality(&self) -> f64 {
        self.area / self.sides
    }

    /// 1/area, and minus its derivative over itself.
    #[inline]
    fn reciprocal(&self, area: f64) -> (f64, f64) {
        if area >= self.smallest_area {
            let reciprocal = 1.0 / area;
            return (reciprocal, reciprocal);
        }
        let depth = 2.0 * self.smallest_area - area;
        (depth / (self.smallest_area * self.smallest_area), 1.0 / depth)
    }

    #[inline]
    pub fn value(&self, step: Point) -> f64 {
        let sides = self.sides + (self.sides_slope + self.sides_form.apply(step) * 2.0).dot(&step);
        raised(sides * self.reciprocal(self.area + self.area_slope.dot(&step)).0)
    }

    #[inline]
    pub fn add_to(&self, sum: &mut Expansion) {
        let ((reciprocal, decay), per_sides) = (self.reciprocal(self.area), 1.0 / self.sides);
        let (value, shrinking) = (raised(self.sides * reciprocal), self.area_slope * decay);
        // The derivatives of 1/Q, over 1/Q.
        let slope = self.sides_slope * per_sides - shrinking;
        sum.value += value;
        sum.slope += slope * value;
        sum.curvature.add(self.sides_form, 4.0 * per_sides * value);
        sum.curvature.add(Form::product(slope, slope * (POWER - 1.0) - shrinking * 2.0), value);
    }
}

impl Expansion {
    /// The slope and curvature of the energy's eighth root, over that root. Newton's steps on the
    /// root are not cut short by the high power.
    #[inline]
    pub fn of_root(&self) -> (Point, Form) {
        let slope = self.slope / self.value;
        let mut curvature = Form::default();
        curvature.add(self.curvature, 1.0 / self.value);
        curvature.add(Form::product(slope, slope), 1.0 - POWER);
        (slope, curvature)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_derivatives_match_differences() {
        let metric =
            Metric::of_triangle([Point::zeros(), Point::new(3.0, 0.2), Point::new(1.0, 0.7)]);
        for metric in [None, Some(&metric)] {
            let term = Term::new(Point::new(1.1, 0.1), Point::new(0.2, 0.6), metric, 0.4);
            let mut sum = Expansion::default();
            term.add_to(&mut sum);
            for step in [Point::new(1e-5, 0.0), Point::new(0.0, 1e-5), Point::new(1e-5, 1e-5)] {
                let (ahead, behind) = (term.value(step), term.value(-step));
                let slope = (ahead - behind) / (2.0 * POWER * sum.slope.dot(&step));
                let bend = (ahead + behind - 2.0 * sum.value)
                    / (POWER * step.dot(&sum.curvature.apply(step)));
                assert!((slope - 1.0).abs() < 1e-5 && (bend - 1.0).abs() < 1e-3, "{slope} {bend}");
            }
        }
    }
}
