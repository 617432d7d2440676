//! Monotone cubic interpolation.

use crate::curve::rising_root;

/// A cubic that rises from 0 to 1 as its argument does, given by its slopes at those ends.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Ramp([f64; 2]);

impl Ramp {
    /// No end slope exceeds this many times the mean slope. Monotony allows 3, but the slope may then
    /// fall to 0 between the ends; with 2 an edge there is at least half as long as the mean.
    pub const MAX_SLOPE: f64 = 2.0;

    pub const STRAIGHT: Self = Self([1.0; 2]);

    pub fn new(slopes: [f64; 2]) -> Self {
        Self(slopes.map(|slope| slope.min(Self::MAX_SLOPE)))
    }

    /// The ramp on one edge of rising `values`, as a function of their index. Its slopes are harmonic
    /// means of the edges that meet, and at an end of the list that of a parabola.
    pub fn on_edge(values: &[f64], edge: usize) -> Self {
        let length = |edge: usize| Some(*values.get(edge.checked_add(1)?)? - values[edge]);
        let own = values[edge + 1] - values[edge];
        let slope = |other: usize| length(other).map(|other| 2.0 * (other / (own + other)));
        Self::new(match [edge.wrapping_sub(1), edge + 1].map(slope) {
            [Some(start), Some(end)] => [start, end],
            [Some(start), None] => [start, 2.0 - start],
            [None, Some(end)] => [2.0 - end, end],
            [None, None] => [1.0; 2],
        })
    }

    #[inline]
    pub fn at(self, x: f64) -> f64 {
        let [start, end] = self.0;
        x + x * (1.0 - x) * ((start - 1.0) * (1.0 - x) - (end - 1.0) * x)
    }

    pub fn inverse(self, y: f64) -> f64 {
        let [start, end] = self.0;
        rising_root(y, |x| {
            let bend =
                (start - 1.0) * (1.0 - x) * (1.0 - 3.0 * x) + (end - 1.0) * x * (3.0 * x - 2.0);
            (self.at(x) - y, 1.0 + bend)
        })
    }
}
