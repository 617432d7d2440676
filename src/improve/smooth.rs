//! Moves one node to lower the cost of its cells, by damped Gauss-Newton steps. A node on a rail
//! slides along it.

use super::Improver;
use super::gauge::{Gauge, Slope};
use crate::geometry::{Point, cross};
use crate::mesh::{Mobility, NodeId, Rail, Star};
use smallvec::SmallVec;

const STEPS: usize = 2;
const HALVINGS: usize = 4;

/// A step that gains less than this share of the cost is not worth its cells' new judgement.
const MIN_GAIN: f64 = 0.02;

/// In one step a node slides no more than this share of the way to its neighbour.
const MAX_SLIDE: f64 = 0.6;

/// The far corners of each cell at the node, from the node.
struct Ring(SmallVec<[(Point, Point, Gauge); 8]>);

impl Ring {
    /// None where a cell would be folded.
    #[inline]
    fn slope(&self, offset: Point) -> Option<Slope> {
        let mut slope = Slope::default();
        for (b, c, gauge) in &self.0 {
            let (b, c) = (b - offset, c - offset);
            if cross(b, c) <= 0.0 {
                return None;
            }
            gauge.add_slope(b, c, &mut slope);
        }
        Some(slope)
    }

    /// The best offset that is found, along `line` if there is one, and the cost there.
    fn descend(&self, mut slope: Slope, line: Option<Point>) -> (Point, f64) {
        let mut offset = Point::zeros();
        for _ in 0..STEPS {
            let (g, [xx, xy, yy]) = (slope.gradient, slope.matrix);
            let mut step = match line {
                Some(t) => {
                    t * (-g.dot(&t) / (xx * t.x * t.x + 2.0 * xy * t.x * t.y + yy * t.y * t.y))
                }
                None => Point::new(xy * g.y - yy * g.x, xy * g.x - xx * g.y) / (xx * yy - xy * xy),
            };
            // Half of this is the gain that the model promises. It is not a number if rounding won.
            let is_promising = -g.dot(&step) > 2.0 * MIN_GAIN * slope.cost;
            let better = (0..if is_promising { HALVINGS } else { 0 }).find_map(|_| {
                let found = self.slope(offset + step).filter(|found| found.cost < slope.cost);
                step *= if found.is_some() { 1.0 } else { 0.5 };
                found
            });
            let Some(better) = better else { break };
            (offset, slope) = (offset + step, better);
        }
        (offset, slope.cost)
    }
}

impl Improver<'_> {
    /// Says whether the node moved. A last attempt seeks the target angle with little margin.
    pub(super) fn smooth(&mut self, node: NodeId, star: &Star, is_last_attempt: bool) -> bool {
        let rail = match self.store.mobility(node, star) {
            Mobility::Fixed => return false,
            Mobility::Free => None,
            Mobility::Rail(rail) => Some(rail),
        };
        let (origin, mut ring) = (self.store.point(node), Ring(SmallVec::new()));
        for &side in star {
            let (b, c) = (self.store.end(side), self.store.apex(side));
            self.store.open(b);
            self.store.open(c);
            let gauge = self.gauge(side.cell()).seen_from(side.corner());
            let gauge = if is_last_attempt { gauge.narrowed() } else { gauge };
            ring.0.push((self.store.point(b) - origin, self.store.point(c) - origin, gauge));
        }
        let Some(slope) = ring.slope(Point::zeros()).filter(|slope| slope.cost > 0.0) else {
            return false;
        };
        if let Some(rail) = rail {
            return self.slide(&rail, star, &ring, slope);
        }
        let (offset, cost) = ring.descend(slope, None);
        let moves =
            cost < (1.0 - MIN_GAIN) * slope.cost && self.store.can_move(star, origin + offset);
        if moves {
            self.store.move_node(node, star, origin + offset);
        }
        moves
    }

    fn slide(&mut self, rail: &Rail, star: &Star, ring: &Ring, slope: Slope) -> bool {
        let (origin, velocity) =
            (self.store.point(rail.node), self.store.point_and_velocity_on(rail.guide, rail.at).1);
        let (offset, cost) = ring.descend(slope, Some(velocity));
        let enough = (1.0 - MIN_GAIN) * slope.cost;
        if cost >= enough {
            return false;
        }
        let [one, other] = rail.ends.map(|end| MAX_SLIDE * (end - rail.at));
        let shift = (offset.dot(&velocity) / velocity.norm_squared())
            .max(one.min(other))
            .min(one.max(other));
        [shift, 0.4 * shift].into_iter().any(|shift| {
            let at = rail.at + shift;
            let point = self.store.point_on(rail.guide, at);
            !rail.ends.contains(&at)
                && ring.slope(point - origin).is_some_and(|found| found.cost < enough)
                && self.store.can_move(star, point)
                && self.store.slide(rail, star, at, point)
        })
    }
}
