//! Arc length along a link. A link is cut into spans, on each of which a quintic gives the link's
//! parameter from the arc length, so that evaluation needs no iteration.
//!
//! The quintic's error moves a point along the curve, never off it.

use super::link::{Form, Link};
use super::roots::rising_root;

/// The error allowed in arc length, as a fraction of the link's length.
const LENGTH_TOLERANCE: f64 = 1e-9;

/// A quintic whose speed is further than this from the true one might run backwards.
const MAX_SPEED_ERROR: f64 = 0.05;

/// Next to a cusp no quintic fits, but spans are within the tolerance long before this depth.
const MAX_DEPTH: u32 = 28;

/// The five-point Gauss-Legendre rule on 0 to 1: places and weights.
const GAUSS: [(f64, f64); 5] = [
    (0.046_910_077_030_668_004, 0.118_463_442_528_094_54),
    (0.230_765_344_947_158_45, 0.239_314_335_249_683_23),
    (0.5, 0.284_444_444_444_444_44),
    (0.769_234_655_052_841_5, 0.239_314_335_249_683_23),
    (0.953_089_922_969_332, 0.118_463_442_528_094_54),
];

/// The link's parameter as a polynomial in the fraction of the span's length; constant term first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span([f64; 6]);

impl Span {
    fn linear(first: f64, last: f64) -> Self {
        Self([first, last - first, 0.0, 0.0, 0.0, 0.0])
    }

    /// Matches the value and two derivatives of the true map at each end.
    fn quintic(link: &Link, first: f64, last: f64, length: f64) -> Self {
        let [(slope, bend), (end_slope, end_bend)] = [first, last].map(|u| {
            let velocity = link.velocity(u);
            let inverse = 1.0 / velocity.norm_squared();
            let slope = length * inverse.sqrt();
            (slope, -slope * slope * velocity.dot(&link.acceleration(u)) * inverse)
        });
        let (a, b, c) =
            (last - first - slope - 0.5 * bend, end_slope - slope - bend, end_bend - bend);
        let high =
            [10.0 * a - 4.0 * b + 0.5 * c, 7.0 * b - 15.0 * a - c, 6.0 * a - 3.0 * b + 0.5 * c];
        Self([first, slope, 0.5 * bend, high[0], high[1], high[2]])
    }

    pub fn first(&self) -> f64 {
        self.0[0]
    }

    #[inline]
    pub fn parameter(&self, x: f64) -> f64 {
        let ([a, b, c, d, e, f], square) = (self.0, x * x);
        a + b * x + square * (c + d * x + square * (e + f * x))
    }

    fn slope(&self, x: f64) -> f64 {
        let [_, b, c, d, e, f] = self.0;
        b + x * (2.0 * c + x * (3.0 * d + x * (4.0 * e + x * 5.0 * f)))
    }

    /// The inverse of [`Self::parameter`].
    pub fn fraction(&self, u: f64) -> f64 {
        let guess = ((u - self.first()) / (self.parameter(1.0) - self.first())).clamp(0.0, 1.0);
        rising_root(guess, |x| (self.parameter(x) - u, self.slope(x)))
    }
}

/// Gives `emit` each span of the link in turn, with its length.
pub(super) fn measure(link: &Link, emit: &mut impl FnMut(Span, f64)) {
    match link.form {
        Form::Line | Form::Arc { .. } => emit(Span::linear(0.0, 1.0), link.velocity(0.0).norm()),
        Form::Cubic { .. } => {
            let length = length_between(link, 0.0, 1.0);
            subdivide(link, [0.0, 1.0], length, LENGTH_TOLERANCE * length, MAX_DEPTH, emit);
        }
    }
}

fn length_between(link: &Link, first: f64, last: f64) -> f64 {
    let terms = GAUSS.map(|(x, weight)| weight * link.velocity(first + (last - first) * x).norm());
    (last - first) * terms.iter().sum::<f64>()
}

fn subdivide(
    link: &Link,
    [first, last]: [f64; 2],
    length: f64,
    tolerance: f64,
    depth: u32,
    emit: &mut impl FnMut(Span, f64),
) {
    if length <= tolerance || depth == 0 {
        return emit(Span::linear(first, last), length);
    }
    let span = Span::quintic(link, first, last, length);
    // The error in length, which is 0 at both ends, stays under half the error in speed.
    let allowed = (2.0 * tolerance).min(MAX_SPEED_ERROR * length);
    let speed = |x: f64| link.velocity(span.parameter(x)).norm() * span.slope(x);
    if [0.25, 0.5, 0.75].into_iter().all(|x| (speed(x) - length).abs() <= allowed) {
        return emit(span, length);
    }
    let middle = 0.5 * (first + last);
    for half in [[first, middle], [middle, last]] {
        subdivide(link, half, length_between(link, half[0], half[1]), tolerance, depth - 1, emit);
    }
}
