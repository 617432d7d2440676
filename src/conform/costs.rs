//! What a choice of vertices and edges is expected to cost in quality, before any vertex moves.
//!
//! The unit is the cost of moving one vertex by h.

use super::band::Local;
use crate::geometry::{Metric, Point, cross};
use std::f64::consts::{FRAC_PI_3, PI};

/// The cost of a fan that would be flat. It is finite, so that a trial can still mend the place.
const FLAT_FAN: f64 = 400.0;

/// One way of choosing. The first is the plain one, and trials take the others.
#[derive(Clone, Copy, Debug)]
pub(super) struct Variant(pub u32);

impl Variant {
    pub const PLAIN: Self = Self(0);

    /// The cost of `count` triangles that share `angle` at one vertex.
    #[inline]
    pub fn fan_cost(self, count: usize, angle: f64) -> f64 {
        const WEIGHTS: [f64; 4] = [1.0, 3.0, 0.3, 1.0];
        let each = angle / count as f64;
        // Within a tenth of 1/Q - 1 for the best triangle that has such an angle.
        let loss = 1.45 * (each - FRAC_PI_3) * (each - FRAC_PI_3) / (each * (PI - each));
        if !(each > 0.0 && each < PI) {
            return FLAT_FAN;
        }
        let cost = WEIGHTS[self.0 as usize % 4] * loss * (1.0 + 6.0 * loss);
        // A smooth cap keeps the order of fans at the sharpest tips.
        cost * FLAT_FAN / (cost + FLAT_FAN)
    }

    /// A cost that depends only on the variant and the background's vertex, to shake up the choice.
    #[inline]
    pub fn jitter(self, origin: u32) -> f64 {
        if self.0 < 3 {
            return 0.0;
        }
        let mixed =
            (u64::from(origin) << 32 | u64::from(self.0)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mixed = (mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        f64::from(1 + self.0 % 3) * 0.6 * (mixed >> 40) as f64 / f64::from(1 << 24)
    }
}

/// The angle from `u` to `v` in `metric`, between -π and π.
#[inline]
pub(super) fn turn(metric: &Metric, u: Point, v: Point) -> f64 {
    let (u, v) = (metric.apply(u), metric.apply(v));
    libm::atan2(cross(u, v), u.dot(&v))
}

/// The greatest Q of a triangle that has this angle.
pub(super) fn quality_cap(angle: f64) -> f64 {
    3f64.sqrt() * libm::sin(angle) / (2.0 - libm::cos(angle))
}

/// The steps counterclockwise from one spoke of a ring of `size` to another; all, to itself.
#[inline]
pub(super) fn steps(from: usize, to: usize, size: usize) -> usize {
    if to > from { to - from } else { to + size - from }
}

/// The cheapest of some choices, if any is possible.
pub(super) fn cheapest(choices: impl Iterator<Item = (Local, f64)>) -> Option<Local> {
    choices.filter(|one| one.1.is_finite()).min_by(|a, b| a.1.total_cmp(&b.1)).map(|one| one.0)
}
