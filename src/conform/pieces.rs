//! Where a short piece of a path crosses or touches a line or another piece, on the true curves.

use super::sampling::Sample;
use crate::curve::{Path, rising_root};
use crate::geometry::{Bounds, Point, cross, rounding_at};

/// Lines that meet at a smaller sine run along each other, and do not cross.
const SHALLOWEST_CROSSING: f64 = 2e-3;

const NEWTON_STEPS: usize = 12;

/// A piece that turns by a smaller sine runs along what is beside it, and touches it at no one place.
const SLIGHTEST_TURN: f64 = 2e-4;

const BISECTIONS: usize = 20;

/// The part of a path between two samples.
pub(super) struct Piece<'a> {
    pub index: usize,
    pub path: &'a Path,
    pub ends: [&'a Sample; 2],
    pub snap: f64,
    /// It holds all that is within `snap` of the piece.
    pub bounds: Bounds,
}

impl Piece<'_> {
    fn arc(&self) -> f64 {
        self.ends[1].s - self.ends[0].s
    }

    /// Where it crosses or touches the line through `origin` along a unit vector.
    pub fn meet_line(&self, origin: Point, along: Point) -> Option<Point> {
        let (start, arc) = (self.ends[0].s, self.arc());
        let [first, last] = self.ends.map(|end| cross(along, end.point - origin));
        if first.min(last) > 0.0
            || first.max(last) < 0.0
            || (last - first).abs() <= SHALLOWEST_CROSSING * arc
        {
            return self.touch(|point| (origin + along * along.dot(&(point - origin)), along));
        }
        let rising = along * (last - first).signum();
        let fraction = rising_root(first / (first - last), |t| {
            let (point, tangent) = self.path.point_and_tangent(start + t * arc);
            (cross(rising, point - origin), arc * cross(rising, tangent))
        });
        Some(self.path.point(start + fraction * arc))
    }

    /// Where it crosses or touches a later piece, other than at an end that they share.
    pub fn meet(&self, other: &Self) -> Option<Point> {
        let ([a, b], [c, d]) = (self.ends, other.ends);
        let around =
            if self.path.is_closed() { self.path.length() - d.s + a.s } else { f64::INFINITY };
        let apart = if self.index == other.index { (c.s - b.s).min(around) } else { f64::INFINITY };
        if apart <= 0.0 {
            return None;
        }
        let nearest = |point: Point| {
            let s = other.path.closest_between(point, c.s - other.arc(), d.s + other.arc());
            other.path.point_and_tangent(s)
        };
        crossing(self, other)
            .or_else(|| (apart > 2.0 * other.arc()).then(|| self.touch(nearest))?)
    }

    /// Where it comes within the tolerance of a curve and turns away again. `nearest` gives that
    /// curve's nearest point and its tangent.
    fn touch(&self, nearest: impl Fn(Point) -> (Point, Point)) -> Option<Point> {
        let height_and_slope = |(point, tangent): (Point, Point)| {
            let (foot, along) = nearest(point);
            (cross(along, point - foot), cross(along, tangent))
        };
        let [mut low, mut high] = self.ends.map(|end| end.s);
        let first = height_and_slope(self.path.point_and_tangent(low));
        let last = height_and_slope((self.ends[1].point, self.path.tangent_before(high)));
        let (side, slack) = ((last.1 - first.1).signum(), rounding_at(self.ends[0].point));
        let turns = first.1 * last.1 <= 0.0 && (last.1 - first.1).abs() > SLIGHTEST_TURN;
        (turns && (side * first.0).min(side * last.0) >= -slack).then_some(())?;
        for _ in 0..BISECTIONS {
            let middle = 0.5 * (low + high);
            let slope = height_and_slope(self.path.point_and_tangent(middle)).1;
            *(if side * slope < 0.0 { &mut low } else { &mut high }) = middle;
        }
        let point = self.path.point(low);
        ((nearest(point).0 - point).norm() <= self.snap).then_some(point)
    }
}

/// Where two pieces cross on their true paths, by Newton's method from the crossing of their chords.
fn crossing(one: &Piece, other: &Piece) -> Option<Point> {
    /// A chord stands for this much more than its piece, since the two differ.
    const OVERLAP: f64 = 0.25;
    let meet = |(p, u): (Point, Point), (q, v): (Point, Point)| {
        let sine = cross(u, v);
        let is_steep = sine * sine
            > SHALLOWEST_CROSSING * SHALLOWEST_CROSSING * u.norm_squared() * v.norm_squared();
        is_steep.then(|| [cross(q - p, v) / sine, cross(q - p, u) / sine])
    };
    let [[a, b], [c, d]] = [one.ends, other.ends];
    let fractions = meet((a.point, b.point - a.point), (c.point, d.point - c.point))?;
    fractions.iter().all(|t| (-OVERLAP..=1.0 + OVERLAP).contains(t)).then_some(())?;
    let within = |s: f64, [from, to]: [&Sample; 2]| s.clamp(from.s, to.s.next_down().max(from.s));
    let (mut s, mut t) = (a.s + fractions[0] * (b.s - a.s), c.s + fractions[1] * (d.s - c.s));
    for _ in 0..NEWTON_STEPS {
        let steps = meet(
            one.path.point_and_tangent(within(s, one.ends)),
            other.path.point_and_tangent(within(t, other.ends)),
        )?;
        (s, t) = (within(s, one.ends) + steps[0], within(t, other.ends) + steps[1]);
    }
    let point = one.path.point(within(s, one.ends));
    let gap = (other.path.point(within(t, other.ends)) - point).norm();
    (gap <= (1e-3 * one.snap).max(4.0 * rounding_at(point))).then_some(point)
}
