//! Points and 2 by 2 matrices, as plain numbers. Nearly every function uses them, and a generic
//! linear algebra crate in their place multiplies the time that the library takes to compile.

use std::ops::{
    Add, AddAssign, Div, DivAssign, Index, IndexMut, Mul, MulAssign, Neg, Sub, SubAssign,
};

/// A point or a vector.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    #[inline(always)]
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    #[inline(always)]
    pub const fn repeat(value: f64) -> Self {
        Self::new(value, value)
    }

    #[inline(always)]
    pub const fn zeros() -> Self {
        Self::repeat(0.0)
    }

    /// The unit vector along x.
    pub const fn x() -> Self {
        Self::new(1.0, 0.0)
    }

    /// The unit vector along y.
    pub const fn y() -> Self {
        Self::new(0.0, 1.0)
    }

    #[inline(always)]
    pub fn dot(self, other: &Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    #[inline(always)]
    pub fn norm_squared(self) -> f64 {
        self.x * self.x + self.y * self.y
    }

    #[inline(always)]
    pub fn norm(self) -> f64 {
        self.norm_squared().sqrt()
    }

    #[inline]
    pub fn normalize(self) -> Self {
        self / self.norm()
    }

    /// The unit vector, if this one is longer than `least`.
    #[inline]
    pub fn try_normalize(self, least: f64) -> Option<Self> {
        let length = self.norm();
        (length > least).then(|| self / length)
    }

    #[inline]
    pub fn abs(self) -> Self {
        Self::new(self.x.abs(), self.y.abs())
    }

    /// The larger magnitude of the two coordinates.
    #[inline]
    pub fn amax(self) -> f64 {
        self.x.abs().max(self.y.abs())
    }

    #[inline]
    pub fn add_scalar(self, value: f64) -> Self {
        self + Self::repeat(value)
    }

    #[inline]
    pub fn map(self, each: impl Fn(f64) -> f64) -> Self {
        Self::new(each(self.x), each(self.y))
    }

    #[inline]
    pub fn max(self) -> f64 {
        self.x.max(self.y)
    }

    #[inline]
    pub fn min(self) -> f64 {
        self.x.min(self.y)
    }

    #[inline]
    pub fn sum(self) -> f64 {
        self.x + self.y
    }

    pub fn component_mul(self, other: &Self) -> Self {
        Self::new(self.x * other.x, self.y * other.y)
    }

    pub fn component_div(self, other: &Self) -> Self {
        Self::new(self.x / other.x, self.y / other.y)
    }

    /// The larger of each coordinate.
    #[inline]
    pub fn sup(self, other: &Self) -> Self {
        Self::new(self.x.max(other.x), self.y.max(other.y))
    }
}

/// An operator and its assigning form, from how it makes each coordinate.
macro_rules! operator {
    ($name:ident $method:ident, $assign:ident $assigning:ident, $other:ident: $kind:ty, $x:expr, $y:expr, $sign:tt) => {
        impl $name<$kind> for Point {
            type Output = Point;

            #[inline(always)]
            fn $method(self, $other: $kind) -> Point {
                Point { x: self.x $sign $x, y: self.y $sign $y }
            }
        }

        impl $name<$kind> for &Point {
            type Output = Point;

            #[inline(always)]
            fn $method(self, $other: $kind) -> Point {
                *self $sign $other
            }
        }

        impl $assign<$kind> for Point {
            #[inline(always)]
            fn $assigning(&mut self, $other: $kind) {
                *self = *self $sign $other;
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, other: Point, other.x, other.y, +);
operator!(Add add, AddAssign add_assign, other: &Point, other.x, other.y, +);
operator!(Sub sub, SubAssign sub_assign, other: Point, other.x, other.y, -);
operator!(Sub sub, SubAssign sub_assign, other: &Point, other.x, other.y, -);
operator!(Mul mul, MulAssign mul_assign, factor: f64, factor, factor, *);
operator!(Div div, DivAssign div_assign, divisor: f64, divisor, divisor, /);

impl Mul<Point> for f64 {
    type Output = Point;

    #[inline(always)]
    fn mul(self, point: Point) -> Point {
        point * self
    }
}

impl Neg for Point {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

impl std::iter::Sum for Point {
    fn sum<I: Iterator<Item = Self>>(points: I) -> Self {
        points.fold(Self::zeros(), Add::add)
    }
}

impl Index<usize> for Point {
    type Output = f64;

    #[inline]
    fn index(&self, axis: usize) -> &f64 {
        [&self.x, &self.y][axis]
    }
}

impl IndexMut<usize> for Point {
    #[inline]
    fn index_mut(&mut self, axis: usize) -> &mut f64 {
        [&mut self.x, &mut self.y][axis]
    }
}

impl From<[f64; 2]> for Point {
    #[inline(always)]
    fn from([x, y]: [f64; 2]) -> Self {
        Self { x, y }
    }
}

impl From<Point> for [f64; 2] {
    #[inline(always)]
    fn from(point: Point) -> Self {
        [point.x, point.y]
    }
}

/// A linear map of the plane, by rows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Matrix(pub Point, pub Point);

impl Matrix {
    pub const IDENTITY: Self = Self(Point::x(), Point::y());

    #[inline]
    pub fn transpose(self) -> Self {
        Self(Point::new(self.0.x, self.1.x), Point::new(self.0.y, self.1.y))
    }
}

impl Mul<Point> for Matrix {
    type Output = Point;

    #[inline(always)]
    fn mul(self, vector: Point) -> Point {
        Point::new(self.0.dot(&vector), self.1.dot(&vector))
    }
}

impl Mul<f64> for Matrix {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

impl Mul for Matrix {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self(other.transpose() * self.0, other.transpose() * self.1)
    }
}
