//! Measures lengths and angles as if stretched cells were not.

use super::{Matrix, Point};

/// A linear map that keeps areas. Vectors are measured after it is applied.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Metric(Matrix);

impl Metric {
    pub const IDENTITY: Self = Self(Matrix::IDENTITY);

    /// The metric in which a counterclockwise triangle is equilateral.
    pub fn of_triangle([a, b, c]: [Point; 3]) -> Self {
        let (u, v) = (b - a, c - a);
        let height = 0.5 * 3f64.sqrt();
        let scale = 1.0 / (height * super::cross(u, v)).sqrt();
        Self(
            Matrix(Point::new(v.y - 0.5 * u.y, 0.5 * u.x - v.x), Point::new(-u.y, u.x) * height)
                * scale,
        )
    }

    /// This metric, corrected so that vectors with `spread` in it are spread evenly.
    pub fn evening_out(self, spread: Spread) -> Self {
        let root = spread.determinant().sqrt();
        let scale = 1.0 / (spread.yy * root).sqrt();
        Self(Matrix(Point::new(spread.yy, -spread.xy), Point::new(0.0, root)) * scale * self.0)
    }

    #[inline]
    pub fn apply(&self, vector: Point) -> Point {
        self.0 * vector
    }

    /// The vector that `apply` takes to `image`.
    #[inline]
    pub fn undo(&self, image: Point) -> Point {
        let Matrix(top, bottom) = self.0;
        Point::new(bottom.y * image.x - top.y * image.y, top.x * image.y - bottom.x * image.x)
    }

    /// The gradient in the plane of a function with this gradient in the metric.
    #[inline]
    pub fn pull_back(&self, gradient: Point) -> Point {
        self.0.transpose() * gradient
    }

    #[inline]
    pub fn length(&self, vector: Point) -> f64 {
        self.apply(vector).norm()
    }

    /// No vector of length 1 in this metric is longer than this in the plane.
    pub fn longest_unit(&self) -> f64 {
        // The singular values are σ and 1/σ, and their squares add up to those of the entries.
        let squares = (self.0.0.norm_squared() + self.0.1.norm_squared()).max(2.0);
        0.5 * ((squares + 2.0).sqrt() + (squares - 2.0).sqrt())
    }

    /// The fraction along the segment that is nearest to `point`, not clamped, and the distance
    /// from `point` to the segment.
    #[inline]
    pub fn project(&self, a: Point, b: Point, point: Point) -> (f64, f64) {
        let (side, offset) = (self.apply(b - a), self.apply(point - a));
        let fraction = super::fraction_along(Point::zeros(), side, offset);
        (fraction, (offset - side * fraction.clamp(0.0, 1.0)).norm())
    }
}

/// The second moments of some vectors: which way they are stretched, and how much.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Spread {
    xx: f64,
    xy: f64,
    yy: f64,
}

impl Spread {
    #[inline]
    pub fn of_sides([a, b, c]: [Point; 3]) -> Self {
        let (u, v, w) = (b - a, c - b, a - c);
        Self {
            xx: u.x * u.x + v.x * v.x + w.x * w.x,
            xy: u.x * u.y + v.x * v.y + w.x * w.y,
            yy: u.y * u.y + v.y * v.y + w.y * w.y,
        }
    }

    #[inline]
    pub fn add(&mut self, other: Self, weight: f64) {
        self.xx += weight * other.xx;
        self.xy += weight * other.xy;
        self.yy += weight * other.yy;
    }

    #[inline]
    pub fn trace(&self) -> f64 {
        self.xx + self.yy
    }

    #[inline]
    fn determinant(&self) -> f64 {
        self.xx * self.yy - self.xy * self.xy
    }

    /// Whether the vectors reach more than `ratio` times as far one way as across it.
    #[inline]
    pub fn is_stretched_beyond(&self, ratio: f64) -> bool {
        let bound = ratio + 1.0 / ratio;
        self.trace() * self.trace() > bound * bound * self.determinant()
    }
}
