//! Moves one node to lower the cost of its cells, by damped Gauss-Newton steps. A node on a rail
//! slides along it.

use super::Improver;
use super::lanes::Lanes;
use super::ring::{Ring, Slope};
use crate::geometry::Point;
use crate::mesh::{Mobility, NodeId, Rail, Star, Store};
use wide::f64x4;

const STEPS: usize = 3;
const HALVINGS: usize = 4;

/// A move that gains less than this share of the cost is not worth its cells' new judgement.
const MIN_GAIN: f64 = 0.02;

/// A step is not tried unless it promises this share.
const MIN_PROMISE: f64 = 0.1;

/// In one step a node slides no more than this share of the way to its neighbour.
const MAX_SLIDE: f64 = 0.6;

/// Cells that are flatter or smaller than this, as `Ring::is_fuller_than` measures, are beyond
/// single precision.
const SLIVER: f64 = 1e-3;

/// A node that may move, and the unit of its ring.
struct Mover<'a> {
    node: NodeId,
    star: &'a Star,
    rail: Option<&'a Rail>,
    size: f64,
}

impl Improver<'_> {
    /// Says whether the node moved. A last attempt seeks the target angle with little margin.
    pub(super) fn smooth(&mut self, node: NodeId, star: &Star, is_last_attempt: bool) -> bool {
        if self.is_held(star) {
            return false;
        }
        let mobility = self.store.mobility(node, star);
        let rail = match &mobility {
            Mobility::Fixed => return false,
            Mobility::Free => None,
            Mobility::Rail(rail) => Some(rail),
        };
        self.store.open_around(node, star);
        let (origin, size) = (self.store.point(node), self.store.nodes[node].scale.size);
        self.fan.restart(size);
        for &side in star {
            let b = self.store.point(self.store.end(side)) - origin;
            let c = self.store.point(self.store.apex(side)) - origin;
            self.with_gauge(
                side.cell(),
                #[inline(always)]
                |improver, gauge| {
                    gauge.demands(
                        side.corner(),
                        is_last_attempt,
                        #[inline(always)]
                        |demand| improver.fan.push(b, c, demand),
                    );
                    // Sliding to the end of an edge that stays whole would turn a cap into a needle.
                    if let Some(demand) = gauge.width_demand(b, c)
                        && !improver.has_whole_side(side.cell())
                    {
                        improver.fan.push(b, c, demand);
                    }
                },
            );
        }
        let mover = Mover { node, star, rail, size };
        self.ring.fill(&self.fan);
        if !self.fan.is_stretched() && self.ring.is_fuller_than(SLIVER) {
            return mover.improve(self.store, &self.ring);
        }
        let mut ring = Ring::<f64x4>::default();
        ring.fill(&self.fan);
        mover.improve(self.store, &ring)
    }
}

impl Mover<'_> {
    fn improve(&self, store: &mut Store, ring: &Ring<impl Lanes>) -> bool {
        let Some(slope) = ring.slope(Point::zeros()).filter(|slope| slope.cost > 0.0) else {
            return false;
        };
        let (origin, enough) = (store.point(self.node), (1.0 - MIN_GAIN) * slope.cost);
        let Some(rail) = self.rail else {
            let (offset, cost) = descend(ring, slope, None);
            let point = origin + offset * self.size;
            let moves = cost < enough && store.can_move(self.star, point);
            if moves {
                store.move_node(self.node, self.star, point);
            }
            return moves;
        };
        let velocity = store.point_and_velocity_on(rail.guide, rail.at).1;
        let (offset, cost) = descend(ring, slope, Some(velocity));
        if cost >= enough {
            return false;
        }
        let [one, other] = rail.ends.map(|end| MAX_SLIDE * (end - rail.at));
        let shift = (self.size * offset.dot(&velocity) / velocity.norm_squared())
            .max(one.min(other))
            .min(one.max(other));
        [shift, 0.4 * shift].into_iter().any(|shift| {
            let at = rail.at + shift;
            let point = store.point_on(rail.guide, at);
            !rail.ends.contains(&at)
                && ring.cost((point - origin) / self.size).is_some_and(|cost| cost < enough)
                && store.can_move(self.star, point)
                && store.slide(rail, self.star, at, point)
        })
    }
}

/// The best offset that is found, along `line` if there is one, and the cost there.
fn descend(ring: &Ring<impl Lanes>, mut slope: Slope, line: Option<Point>) -> (Point, f64) {
    let mut offset = Point::zeros();
    for steps_left in (0..STEPS).rev() {
        let (g, [xx, xy, yy]) = (slope.gradient, slope.matrix);
        let mut step = match line {
            Some(t) => t * (-g.dot(&t) / (xx * t.x * t.x + 2.0 * xy * t.x * t.y + yy * t.y * t.y)),
            None => Point::new(xy * g.y - yy * g.x, xy * g.x - xx * g.y) / (xx * yy - xy * xy),
        };
        // Half of this is the gain that the model promises. It is not a number if rounding won.
        let is_promising = -g.dot(&step) > 2.0 * MIN_PROMISE * slope.cost;
        let better = (0..if is_promising { HALVINGS } else { 0 }).find_map(|_| {
            let found = match steps_left {
                0 => ring.cost(offset + step).map(|cost| Slope { cost, ..slope }),
                _ => ring.slope(offset + step),
            };
            let found = found.filter(|found| found.cost < slope.cost);
            step *= if found.is_some() { 1.0 } else { 0.5 };
            found
        });
        let Some(better) = better else { break };
        (offset, slope) = (offset + step, better);
    }
    (offset, slope.cost)
}
