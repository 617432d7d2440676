//! Four numbers at a time, in single or double precision.
//!
//! Only operations that IEEE 754 rounds exactly are used, in a fixed order, so the bits are the
//! same on every processor.

use std::ops::{Add, Div, Mul, Neg, Sub};
use wide::{f32x4, f64x4};

pub(super) const WIDTH: usize = 4;

/// One number, or one in each lane.
pub(super) trait Real:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    fn constant(value: f64) -> Self;
}

impl Real for f64 {
    #[inline(always)]
    fn constant(value: f64) -> Self {
        value
    }
}

pub(super) trait Lanes: Real {
    const IS_DOUBLE: bool;

    fn of(values: [f64; WIDTH]) -> Self;
    fn total(self) -> f64;
    fn root(self) -> Self;
    /// Neither may be NaN, for which processors differ.
    fn larger(self, other: Self) -> Self;
    /// In each lane, `value` if this is above `other`, and otherwise 0.
    fn if_above(self, other: Self, value: Self) -> Self;
    fn is_all_above(self, other: Self) -> bool;
}

macro_rules! lanes {
    ($lanes:ty, $number:ty) => {
        impl Real for $lanes {
            #[inline(always)]
            fn constant(value: f64) -> Self {
                Self::splat(value as $number)
            }
        }

        impl Lanes for $lanes {
            const IS_DOUBLE: bool = size_of::<$number>() == size_of::<f64>();

            #[inline(always)]
            fn of([a, b, c, d]: [f64; WIDTH]) -> Self {
                Self::from_array([a as $number, b as $number, c as $number, d as $number])
            }

            #[inline(always)]
            fn total(self) -> f64 {
                let [a, b, c, d] = self.to_array();
                ((a + c) + (b + d)).into()
            }

            #[inline(always)]
            fn root(self) -> Self {
                self.sqrt()
            }

            #[inline(always)]
            fn larger(self, other: Self) -> Self {
                self.fast_max(other)
            }

            #[inline(always)]
            fn if_above(self, other: Self, value: Self) -> Self {
                self.simd_gt(other) & value
            }

            #[inline(always)]
            fn is_all_above(self, other: Self) -> bool {
                self.simd_gt(other).all()
            }
        }
    };
}

lanes!(f32x4, f32);
lanes!(f64x4, f64);

/// A vector in each lane.
#[derive(Clone, Copy)]
pub(super) struct Vectors<L> {
    pub x: L,
    pub y: L,
}

impl<L: Real> Vectors<L> {
    #[inline(always)]
    pub fn dot(self, other: Self) -> L {
        self.x * other.x + self.y * other.y
    }

    #[inline(always)]
    pub fn cross(self, other: Self) -> L {
        self.x * other.y - self.y * other.x
    }

    /// Turned a right angle to the left.
    #[inline(always)]
    pub fn left(self) -> Self {
        Self { x: -self.y, y: self.x }
    }

    #[inline(always)]
    pub fn map(self, each: impl Fn(L) -> L) -> Self {
        Self { x: each(self.x), y: each(self.y) }
    }
}

impl<L: Real> Add for Vectors<L> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl<L: Real> Sub for Vectors<L> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl<L: Real> Mul<L> for Vectors<L> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: L) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}
