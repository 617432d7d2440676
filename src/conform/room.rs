//! How much room the curves leave around each of their points, and so the edge length that suits.

use super::network::{Course, Network, Segment};
use crate::curve::{Curve, Path};
use crate::geometry::{Bounds, BoxTree, Point, between, fraction_along};
use crate::mesh::Background;
use std::sync::Arc;

/// A ball counts as empty if nothing is nearer to its centre than this share of its radius. Then
/// the slight bends of a polyline that stands for a smooth curve do not count as corners.
const EMPTY_SHARE: f64 = 0.95;

const SHRINKINGS: usize = 30;

/// The edge that suits a place, over its distance from the medial axis. On an equilateral mesh the
/// paper's condition 5 asks for half the radius of curvature.
const SIZE_PER_ROOM: f64 = 0.5;

pub(super) struct Room<'a> {
    background: &'a Background,
    network: &'a Network,
    curve: Curve,
    /// For each true corner its index, and half its distance from the next: condition 3.
    pub balls: Vec<(usize, f64)>,
    tree: BoxTree,
}

impl<'a> Room<'a> {
    pub fn new(background: &'a Background, network: &'a Network, paths: &[Arc<Path>]) -> Self {
        let corners = &network.corners;
        let sharp: Vec<usize> = (0..corners.len()).filter(|&k| !corners[k].is_smooth).collect();
        let tree = BoxTree::new(sharp.iter().map(|&k| Bounds::around([corners[k].point])));
        let radius = |&k: &usize| {
            let distance =
                |other: usize| match (corners[sharp[other]].point - corners[k].point).norm() {
                    0.0 => f64::INFINITY,
                    distance => distance,
                };
            let nearest =
                tree.nearest(corners[k].point, distance).map_or(f64::INFINITY, |one| one.1);
            let spans = corners[k].arms.iter().map(|arm| network.segments[arm.segment].span);
            // A segment from a corner back to itself must leave that corner's ball.
            (
                k,
                0.5 * spans
                    .map(|[low, high]| 0.5 * (high - low))
                    .filter(|_| nearest.is_infinite())
                    .fold(nearest, f64::min),
            )
        };
        let balls = sharp.iter().map(radius).collect();
        Self { background, network, curve: Curve::from_paths(paths.to_vec()), balls, tree }
    }

    /// The position in `balls` of the corner nearest to a point, and its distance.
    pub fn nearest_ball(&self, point: Point) -> Option<(usize, f64)> {
        self.tree.nearest(point, |k| (self.network.corners[self.balls[k].0].point - point).norm())
    }

    /// The point of the curves that is nearest to `point`.
    pub fn nearest_on_curves(&self, point: Point) -> Point {
        let sample = self.curve.closest_to(point).and_then(|s| self.curve.evaluate(s));
        sample.map_or(point, |sample| sample.point.into())
    }

    /// The same, among the curves and the features within `reach`.
    fn nearest_obstacle(&self, point: Point, reach: f64) -> Point {
        let features = self.background.features_near(Bounds::around([point]).grown(reach));
        let feet = features.map(|edge| {
            let [a, b] = self.background.segment(edge);
            between(a, b, fraction_along(a, b, point).clamp(0.0, 1.0))
        });
        let nearer =
            |p: Point, q: Point| if (q - point).norm() < (p - point).norm() { q } else { p };
        feet.fold(self.nearest_on_curves(point), nearer)
    }

    /// The edge length, up to `largest`, that suits a segment at `s`.
    pub fn size_at(&self, segment: &Segment, s: f64, largest: f64) -> f64 {
        let (point, tangent) = segment.path.point_and_tangent(s);
        let limit = largest / SIZE_PER_ROOM;
        let ball = self.nearest_ball(point).map(|(ball, distance)| (self.balls[ball].1, distance));
        let (radius, distance) = ball.unwrap_or((0.0, f64::INFINITY));
        let room = if distance < radius || segment.course == Course::Feature {
            radius.max(distance).min(limit).min(1.0 / segment.path.curvature(s).abs())
        } else {
            let normal = Point::new(-tangent.y, tangent.x);
            let nearest = |centre: Point| self.nearest_obstacle(centre, limit);
            empty_radius(point, -normal, empty_radius(point, normal, limit, nearest), nearest)
        };
        SIZE_PER_ROOM * room
    }

    /// The edge length to advise at a place where edges of `size` have failed.
    pub fn size_needed(&self, place: Point, size: f64) -> f64 {
        let mut needed = 0.5 * size;
        for segment in &self.network.segments {
            for sample in
                segment.samples.iter().filter(|one| (one.point - place).norm() <= 2.0 * size)
            {
                needed = needed.min(self.size_at(segment, sample.s, size).max(1e-3 * size));
            }
        }
        needed
    }
}

/// The radius, up to `limit`, of the largest ball that touches `point` from the side of `normal`
/// and holds nothing. That is the distance to the medial axis of what `nearest` finds.
pub(super) fn empty_radius(
    point: Point,
    normal: Point,
    limit: f64,
    nearest: impl Fn(Point) -> Point,
) -> f64 {
    let mut radius = limit;
    for _ in 0..SHRINKINGS {
        let centre = point + normal * radius;
        let found = nearest(centre);
        let height = (found - point).dot(&normal);
        if (found - centre).norm() >= EMPTY_SHARE * radius || height <= 0.0 {
            break;
        }
        radius = (found - point).norm_squared() / (2.0 * height);
    }
    radius
}
