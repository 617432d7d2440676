//! Closed chains of segments: where they cross, and what they enclose.

use crate::geometry::{
    Bounds, BoxTree, Point, between, distance_to_segment, orientation, rounding_at,
};

pub(super) struct Outline {
    pub segments: Vec<[Point; 2]>,
    tree: BoxTree,
}

impl Outline {
    pub fn new(segments: Vec<[Point; 2]>) -> Self {
        let tree = BoxTree::new(segments.iter().map(|&segment| Bounds::around(segment)));
        Self { segments, tree }
    }

    /// The segments whose boxes meet `bounds`.
    pub fn near(&self, bounds: Bounds) -> Vec<usize> {
        self.tree.meeting(bounds)
    }

    /// Each pair of segments whose boxes come within some `roundings` of each other, once.
    pub fn close_pairs(&self, roundings: f64) -> impl Iterator<Item = [usize; 2]> + '_ {
        self.segments.iter().enumerate().flat_map(move |(i, &[a, b])| {
            let bounds =
                Bounds::around([a, b]).grown(roundings * rounding_at(a).max(rounding_at(b)));
            self.near(bounds).into_iter().filter(move |&j| j > i).map(move |j| [i, j])
        })
    }

    pub fn distance(&self, point: Point) -> f64 {
        let distance =
            |i: usize| distance_to_segment(self.segments[i][0], self.segments[i][1], point);
        self.tree.nearest(point, distance).map_or(f64::INFINITY, |nearest| nearest.1)
    }

    /// How often the segments that `counts` picks go counterclockwise round `point`.
    pub fn winding(&self, point: Point, counts: impl Fn(usize) -> bool) -> i32 {
        let ray = Bounds { low: point, high: Point::new(f64::MAX, point.y) };
        let turn = |i: usize| {
            let [a, b] = self.segments[i];
            match (a.y <= point.y, b.y <= point.y) {
                (true, false) => i32::from(orientation(a, b, point) > 0.0),
                (false, true) => -i32::from(orientation(a, b, point) < 0.0),
                _ => 0,
            }
        };
        self.near(ray).into_iter().filter(|&i| counts(i)).map(turn).sum()
    }
}

/// Where two segments cross, if each reaches more than `slack` to both sides of the other.
pub(super) fn crossing([a, b]: [Point; 2], [c, d]: [Point; 2], slack: f64) -> Option<Point> {
    let straddle = |p: Point, q: Point, [u, v]: [Point; 2]| {
        let (one, other, least) =
            (orientation(u, v, p), orientation(u, v, q), slack * (v - u).norm());
        (one.max(other) > least && one.min(other) < -least).then(|| one / (one - other))
    };
    straddle(c, d, [a, b]).and(straddle(a, b, [c, d])).map(|fraction| between(a, b, fraction))
}
