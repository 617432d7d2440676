//! A segment as the axis of coordinates in the local metric, and the tolerances around it.

use super::Station;
use crate::geometry::{Metric, Point, cross, distance_to_segment, rounding_at};
use crate::mesh::{Frame, Rules};

/// A chord is as good as its curve, for finding contacts, when it is this share of the snap
/// tolerance from it.
const FINE_SHARE: f64 = 0.25;

/// A soft station this many tolerances from a node that its curve passes through merges with it.
/// Otherwise two curves that cross at over 20° could share an edge hardly longer than the tolerance.
const MERGING: f64 = 6.0;
/// Nor does a station merge over more than this many h, whatever the tolerance.
const MAX_MERGING: f64 = 0.08;

/// How near is near, at one place.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tolerance {
    pub frame: Frame,
    pub snap: f64,
    /// Within this a soft station merges with a node.
    pub merging: f64,
}

impl Tolerance {
    #[inline]
    pub fn new(mut frame: Frame, station: &Station, rules: &Rules) -> Self {
        let mut most = station.max_tolerance;
        if frame.is_stretched() {
            most /= frame.metric.longest_unit();
        } else {
            frame.size = frame.size.min(station.scale.size);
        }
        let snap = (rules.snap_tolerance * frame.size).min(most);
        let snap = snap.max(4.0 * rounding_at(station.point));
        let merging = (MERGING * snap).min(MAX_MERGING * frame.size).min(most).max(snap);
        Self { frame, snap, merging }
    }

    #[inline]
    pub fn fine(&self) -> f64 {
        FINE_SHARE * self.snap
    }

    #[inline]
    pub fn distance(&self, a: Point, b: Point) -> f64 {
        self.frame.metric.length(b - a)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Chord {
    origin: Point,
    /// The gradients of the two coordinates.
    along: Point,
    across: Point,
    pub length: f64,
}

impl Chord {
    #[inline]
    pub fn new(origin: Point, end: Point, metric: &Metric) -> Self {
        let image = metric.apply(end - origin);
        let length = image.norm();
        let unit = if length > 0.0 { image * (1.0 / length) } else { Point::x() };
        let (along, across) =
            (metric.pull_back(unit), metric.pull_back(Point::new(-unit.y, unit.x)));
        Self { origin, along, across, length }
    }

    /// The distance along the chord, and that to its left.
    #[inline]
    pub fn local(&self, point: Point) -> Point {
        let offset = point - self.origin;
        Point::new(self.along.dot(&offset), self.across.dot(&offset))
    }

    /// The chord's far end, in its own coordinates.
    #[inline]
    pub fn end(&self) -> Point {
        Point::new(self.length, 0.0)
    }

    /// From a point in the chord's coordinates.
    #[inline]
    pub fn distance(&self, local: Point) -> f64 {
        Point::new(local.x - local.x.clamp(0.0, self.length), local.y).norm()
    }

    /// Where a segment in the chord's coordinates crosses it: the fraction along each.
    pub fn crossing(&self, a: Point, b: Point) -> Option<[f64; 2]> {
        if a.y.min(b.y) > 0.0 || a.y.max(b.y) < 0.0 || a.y == b.y {
            return None;
        }
        let along = cross(a, b) / (b.y - a.y) / self.length;
        (0.0..=1.0).contains(&along).then_some([along, a.y / (a.y - b.y)])
    }

    /// From a segment in the chord's coordinates.
    pub fn distance_to_segment(&self, a: Point, b: Point) -> f64 {
        if self.crossing(a, b).is_some() {
            return 0.0;
        }
        let ends =
            distance_to_segment(a, b, Point::zeros()).min(distance_to_segment(a, b, self.end()));
        ends.min(self.distance(a)).min(self.distance(b))
    }
}
