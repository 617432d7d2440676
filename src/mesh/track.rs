//! A placed path, the rules that stay with it, and its arc lengths.

use super::Frame;
use crate::curve::Path;
use crate::geometry::Point;
use crate::options::{Options, insertion};
use std::sync::Arc;

/// Two arc lengths this near, relative to the path's length, differ by the rounding of a lap.
const SAME_PLACE: f64 = 1e-13;

/// The snap tolerance is at most this share of a curve's length, or of its finest spacing, so that
/// a small curve keeps its shape.
pub(crate) const SNAP_PER_LENGTH: f64 = 1.0 / 32.0;

/// One connected path of a placed curve.
#[derive(Clone, Debug)]
pub(crate) struct Track {
    pub path: Arc<Path>,
    pub tag: i32,
    pub rules: Rules,
}

/// The options that stay with a curve, whichever call meshes it again.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rules {
    pub spacing: f64,
    pub max_spacing: f64,
    pub clearing: f64,
    pub altitude_ratio: f64,
    pub chord_tolerance: f64,
    pub snap_tolerance: f64,
    pub keeps_points: bool,
}

impl Rules {
    pub fn from_options(options: &Options) -> Self {
        Self {
            spacing: options.real(&insertion::SPACING),
            max_spacing: options.real(&insertion::MAX_SPACING),
            clearing: options.real(&insertion::CLEARING),
            altitude_ratio: options.real(&insertion::ALTITUDE_RATIO),
            chord_tolerance: options.real(&insertion::CHORD_TOLERANCE),
            snap_tolerance: options
                .real(&insertion::SNAP_TOLERANCE)
                .min(options.real(&insertion::CHORD_TOLERANCE)),
            keeps_points: options.flag(&insertion::KEEP_POINTS),
        }
    }
}

impl Track {
    /// The arc lengths that must become vertices.
    pub fn hardpoints(&self) -> &[f64] {
        if self.rules.keeps_points { self.path.given_points() } else { self.path.corners() }
    }

    /// The hardpoints from `low` to `high`, both included. On a closed path the range may lie a
    /// lap off.
    pub fn hardpoints_between(&self, low: f64, high: f64) -> impl Iterator<Item = f64> + '_ {
        let (all, length) = (self.hardpoints(), self.path.length());
        let lap = |s: f64| if self.path.is_closed() { (s / length).floor() as i32 } else { 0 };
        (lap(low)..=lap(high)).flat_map(move |lap| {
            let shift = f64::from(lap) * length;
            let first = all.partition_point(|&s| s + shift < low);
            all[first..].iter().map(move |&s| s + shift).take_while(move |&s| s <= high)
        })
    }

    /// The hardpoint or open end that `s` is, as the path itself has it. A lap may have rounded `s`.
    pub fn hardpoint_at(&self, s: f64) -> Option<f64> {
        let (all, length, own) = (self.hardpoints(), self.path.length(), self.wrapped(s));
        if !self.path.is_closed() {
            let is_end = s <= 0.0 || s >= length;
            return (is_end || all.binary_search_by(|one| one.total_cmp(&s)).is_ok())
                .then(|| s.clamp(0.0, length));
        }
        let slack = 8.0 * f64::EPSILON * (length + s.abs());
        let next = all.get(all.partition_point(|&one| one < own - slack)).or(all.first());
        next.copied().filter(|&one| (self.unwrapped(one, own) - own).abs() <= slack)
    }

    /// The snap tolerance near a point at which h is `size`, in h.
    pub fn snap_near(&self, point: Point, size: f64) -> f64 {
        let mut finest = self.path.length().min(self.rules.max_spacing);
        if self.rules.keeps_points {
            let s = self.path.closest(point);
            let near: Vec<f64> =
                self.hardpoints_between(s - size.min(finest), s + size.min(finest)).collect();
            finest = near.windows(2).map(|pair| pair[1] - pair[0]).fold(finest, f64::min);
        }
        self.rules.snap_tolerance.min(SNAP_PER_LENGTH * finest / size)
    }

    /// `s` within the path's own range.
    pub fn wrapped(&self, s: f64) -> f64 {
        if self.path.is_closed() { s.rem_euclid(self.path.length()) } else { s }
    }

    /// The arc length that is the same place as `s`, and nearest to `reference`.
    #[inline]
    pub fn unwrapped(&self, s: f64, reference: f64) -> f64 {
        let length = self.path.length();
        if !self.path.is_closed() || (reference - s).abs() < 0.5 * length {
            return s;
        }
        s + ((reference - s) / length).round() * length
    }

    /// Whether two arc lengths are one place, though they may be a lap apart.
    #[inline]
    pub fn is_same_place(&self, s: f64, other: f64) -> bool {
        (self.unwrapped(s, other) - other).abs() <= SAME_PLACE * self.path.length()
    }

    /// How far the path strays from a segment between two arc lengths, in `frame`. Under
    /// `negligible` it may be an upper bound.
    pub fn sag(
        &self,
        [low, high]: [f64; 2],
        [a, b]: [Point; 2],
        frame: Frame,
        negligible: f64,
    ) -> f64 {
        // An arc lies within the ellipse about its ends whose major axis is its length.
        let (arc, chord) = (high - low, b - a);
        let bound =
            0.5 * (arc * arc - chord.norm_squared()).abs().sqrt() * frame.metric.longest_unit();
        let length = chord.norm();
        if bound <= 0.9 * negligible || length == 0.0 {
            return bound;
        }
        let along = chord / length;
        let stretch = frame.metric.length(along);
        let (right, left) = self.path.extent_across(low, high, a, along);
        let across = left.max(-right) / stretch;
        if arc - length <= negligible / stretch {
            return across;
        }
        let normal = Point::new(along.y, -along.x);
        let (behind, ahead) = self.path.extent_across(low, high, a, normal);
        let beyond = (-behind).max(ahead - length).max(0.0) * stretch;
        (across * across + beyond * beyond).sqrt()
    }
}
