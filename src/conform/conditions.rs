//! Tests the paper's conditions 2 to 7, under which positive edges project one to one onto a curve.
//!
//! They suffice for that selection, and are far from necessary for the shortest path. The tube of
//! condition 4 is measured at each cell and not once for a segment, and condition 6 is asked of
//! the cells that the curve cuts.

use super::Settings;
use super::costs::turn;
use super::network::{Arm, Corner, Course, Network, Segment};
use super::positive::positive_sides;
use super::room::{Room, empty_radius};
use crate::curve::Curve;
use crate::error::{Result, refusal};
use crate::geometry::{
    Metric, Point, cross, distance_to_segment, holds, orientation, squared_sides,
};
use crate::mesh::{Background, HalfEdge};
use crate::options::Options;
use rustc_hash::FxHashSet;

/// Steps in which the curvature is sampled over a cell, or a corner's ball is sought.
const STEPS: u32 = 16;

/// An angle whose cosine is less is a right angle but for rounding.
const RIGHT_COSINE: f64 = 1e-9;

/// A cell of the background that breaks one of the conditions of Kim and Lew.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Breach {
    /// The triangle.
    pub triangle: u32,
    /// The number of the paper's equation, from 2 to 7.
    pub condition: u8,
    /// The longest edge with which it would pass; 0 if it needs an acute angle instead.
    pub size: f64,
}

/// A triangle that a segment cuts.
struct Cut {
    triangle: u32,
    corners: [Point; 3],
    /// For each vertex, the arc length of its projection, and its distance to the left of that.
    feet: [(f64, f64); 3],
    /// Its conditioning angle, if it is positively cut.
    angle: Option<f64>,
    segment: usize,
}

struct Check<'a> {
    background: &'a Background,
    network: &'a Network,
    room: Room<'a>,
    found: Vec<Breach>,
}

/// The breaches, by triangle and then by condition.
pub(crate) fn breaches(
    background: &Background,
    curve: &Curve,
    options: &Options,
) -> Result<Vec<Breach>> {
    let network = &Network::new(background, curve.paths(), &Settings::from_options(options))?;
    if network.segments.is_empty() && !curve.paths().is_empty() {
        return Err(refusal!(
            Curve,
            "the curve lies outside the mesh; check its place and its units"
        ));
    }
    let room = Room::new(background, network, curve.paths());
    let mut check = Check { background, network, room, found: Vec::new() };
    let cuts = check.cuts();
    let radii = check.corner_balls(&cuts);
    for cut in &cuts {
        let is_in_ball = |point: Point| {
            check
                .room
                .nearest_ball(point)
                .is_some_and(|(ball, _)| check.distance(ball, cut.triangle) < radii[ball])
        };
        let is_near_corner = cut.corners.into_iter().any(is_in_ball);
        check.cut_cell(cut, is_near_corner);
    }
    let mut found = check.found;
    found.sort_by(|a, b| {
        (a.triangle, a.condition).cmp(&(b.triangle, b.condition)).then(a.size.total_cmp(&b.size))
    });
    found.dedup_by_key(|breach| (breach.triangle, breach.condition));
    Ok(found)
}

fn diameter(corners: [Point; 3]) -> f64 {
    squared_sides(corners).into_iter().fold(0.0, f64::max).sqrt()
}

/// The greatest curvature between two arc lengths.
fn curvature_over(segment: &Segment, low: f64, high: f64) -> f64 {
    let (low, high) = (low.max(segment.span[0]), high.min(segment.span[1]));
    let place = |k: u32| low + (high - low) * (f64::from(k) + 0.5) / f64::from(STEPS);
    (0..STEPS).map(|k| segment.path.curvature(place(k)).abs()).fold(0.0, f64::max)
}

impl Check<'_> {
    /// The triangles joined to `start` through those that `belongs`.
    fn flood(&self, start: u32, belongs: impl Fn(u32) -> bool) -> Vec<u32> {
        let (mut found, mut seen, mut next) = (vec![start], FxHashSet::from_iter([start]), 0);
        while let Some(&triangle) = found.get(next) {
            let twins = (0..3).filter_map(|k| self.background.twin(HalfEdge::new(triangle, k)));
            found.extend(
                twins.map(HalfEdge::triangle).filter(|&one| seen.insert(one) && belongs(one)),
            );
            next += 1;
        }
        found
    }

    fn cuts(&self) -> Vec<Cut> {
        let (mut cuts, sides) = (Vec::new(), positive_sides(self.network));
        for (index, segment) in self.network.segments.iter().enumerate() {
            let mut seen = FxHashSet::default();
            for pair in segment.samples.windows(2).filter(|_| segment.course == Course::Own) {
                let (p, q) = (pair[0].point, pair[1].point);
                let is_cut = |triangle: u32| {
                    let corners = self.background.corners(triangle);
                    let parts = |k: usize| {
                        [p, q]
                            .iter()
                            .all(|&end| orientation(corners[k], corners[(k + 1) % 3], end) < 0.0)
                    };
                    let turns = corners.map(|corner| orientation(p, q, corner));
                    !((0..3).any(parts)
                        || turns.iter().all(|&t| t > 0.0)
                        || turns.iter().all(|&t| t < 0.0))
                };
                let half = usize::from(2.0 * pair[0].s > segment.span[0] + segment.span[1]);
                let triangles = self
                    .flood(pair[0].triangle, is_cut)
                    .into_iter()
                    .filter(|&one| seen.insert(one));
                cuts.extend(
                    triangles
                        .map(|triangle| self.cut(triangle, index, pair[0].s, sides[index][half])),
                );
            }
        }
        cuts
    }

    fn cut(&self, triangle: u32, index: usize, s: f64, is_left_positive: bool) -> Cut {
        let (corners, segment) = (self.background.corners(triangle), &self.network.segments[index]);
        let (reach, [low, high]) = (2.0 * diameter(corners), segment.span);
        let is_loop = self.network.corners[segment.corners[0]].is_smooth;
        let range = if is_loop {
            [s - reach, s + reach]
        } else {
            [low.max(s - reach), high.min(s + reach)]
        };
        let feet = corners.map(|corner| {
            let s = segment.path.closest_between(corner, range[0], range[1]);
            let inner = if is_loop { s } else { s.min(high - 1e-9 * (high - low)) };
            let (foot, tangent) = segment.path.point_and_tangent(inner);
            (inner, cross(tangent, corner - foot))
        });
        let height = |k: usize| if is_left_positive { feet[k].1 } else { -feet[k].1 };
        let positive: Vec<usize> = (0..3).filter(|&k| height(k) >= 0.0).collect();
        let angle = <[usize; 2]>::try_from(positive).ok().map(|[one, other]| {
            let k = if height(one) <= height(other) { one } else { other };
            turn(
                &Metric::IDENTITY,
                corners[(k + 1) % 3] - corners[k],
                corners[(k + 2) % 3] - corners[k],
            )
        });
        Cut { triangle, corners, feet, angle, segment: index }
    }

    fn distance(&self, ball: usize, triangle: u32) -> f64 {
        let point = self.network.corners[self.room.balls[ball].0].point;
        let corners @ [a, b, c] = self.background.corners(triangle);
        let to = |a: Point, b: Point| distance_to_segment(a, b, point);
        if holds(corners, point) { 0.0 } else { to(a, b).min(to(b, c)).min(to(c, a)) }
    }

    /// Lists the breaches of conditions 2, 3 and 7, and gives the radius of each corner's ball.
    fn corner_balls(&mut self, cuts: &[Cut]) -> Vec<f64> {
        let mut angles = vec![Vec::new(); self.room.balls.len()];
        for cut in cuts {
            if let (Some(angle), Some((ball, _))) =
                (cut.angle, self.room.nearest_ball(cut.corners[0]))
            {
                angles[ball].push((self.distance(ball, cut.triangle), angle));
            }
        }
        let mut radii = Vec::new();
        for (ball, (corner, apart)) in self.room.balls.clone().into_iter().enumerate() {
            let corner = &self.network.corners[corner];
            let radius = self.ball_radius(corner, apart, &angles[ball]);
            let cause = if radius < apart { 2 } else { 3 };
            let in_ball = |cut: &u32| self.distance(ball, *cut) <= radius;
            // No cell is too large for a ball unless one that is near the corner's own is.
            let near = radius.min(8.0 * diameter(self.background.corners(corner.triangle)));
            let mut cells = self.flood(corner.triangle, |one| self.distance(ball, one) <= near);
            cells.retain(|one| in_ball(one) && diameter(self.background.corners(*one)) >= radius);
            for triangle in cells {
                self.found.extend([cause, 7].map(|condition| Breach {
                    triangle,
                    condition,
                    size: radius,
                }));
            }
            radii.push(radius);
        }
        radii
    }

    /// The largest radius up to `apart` that meets condition 2. `angles` has the distances and
    /// conditioning angles of the positively cut triangles near the corner.
    fn ball_radius(&self, corner: &Corner, apart: f64, angles: &[(f64, f64)]) -> f64 {
        let meets = |radius: f64| {
            let bend = |arm: &Arm| {
                let segment = &self.network.segments[arm.segment];
                let s = segment.span[arm.end];
                let turning = radius * curvature_over(segment, s - radius, s + radius);
                if turning < 1.0 { turning / (1.0 - turning) } else { f64::INFINITY }
            };
            let mut bends: Vec<f64> = corner.arms.iter().map(bend).collect();
            bends.sort_by(|a, b| b.total_cmp(a));
            let widest =
                angles.iter().filter(|one| one.0 <= radius).map(|one| one.1).fold(0.0, f64::max);
            0.5 * bends.iter().take(2).sum::<f64>() < libm::cos(widest) - RIGHT_COSINE
        };
        if !apart.is_finite() || meets(apart) {
            return apart;
        }
        let (mut low, mut high) = (0.0, apart);
        for _ in 0..STEPS {
            let middle = 0.5 * (low + high);
            *(if meets(middle) { &mut low } else { &mut high }) = middle;
        }
        low
    }

    /// Lists the breaches of conditions 4, 5 and 6.
    fn cut_cell(&mut self, cut: &Cut, is_near_corner: bool) {
        let (segment, size) = (&self.network.segments[cut.segment], diameter(cut.corners));
        let (path, [low, high]) = (&segment.path, segment.span);
        let mut breach = |condition: u8, size: f64| {
            self.found.push(Breach { triangle: cut.triangle, condition, size })
        };
        for (s, height) in cut.feet {
            let (foot, tangent) = path.point_and_tangent(s);
            let normal = Point::new(-tangent.y, tangent.x) * height.signum();
            let on_segment = |point: Point| path.point(path.closest_between(point, low, high));
            let tube = empty_radius(
                foot,
                -normal,
                empty_radius(foot, normal, 2.0 * size, on_segment),
                on_segment,
            );
            if height.abs() >= tube {
                breach(4, tube);
            }
            let axis =
                empty_radius(foot, normal, 2.0 * size, |point| self.room.nearest_on_curves(point));
            if height.abs() >= axis && !is_near_corner {
                breach(6, axis);
            }
        }
        if let Some(angle) = cut.angle {
            let places = cut.feet.map(|foot| foot.0);
            let [first, last] =
                [f64::min, f64::max].map(|pick| pick(pick(places[0], places[1]), places[2]));
            let (curvature, bound) = (
                curvature_over(segment, first, last),
                libm::cos(angle).min(libm::sin(0.5 * angle)),
            );
            // Equation 5, solved for the size.
            let largest = if bound > RIGHT_COSINE {
                2.0 * bound / ((1.0 + 2.0 * bound) * curvature)
            } else {
                0.0
            };
            if size >= largest {
                breach(5, largest);
            }
        }
    }
}
