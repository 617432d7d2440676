//! The paper's selection: the positive side of each segment, and its positive edges.

use super::costs::turn;
use super::network::{Course, Network};
use super::shortest::Search;
use crate::geometry::Metric;
use std::collections::VecDeque;
use std::f64::consts::{FRAC_PI_2, PI};

/// A corner this near to a right or a straight angle, in radians, is one but for rounding.
const ANGLE_TOLERANCE: f64 = 1e-6;

/// A loop that one edge closes is sought among this many vertices of a chain.
const LONGEST_LOOP: usize = 12;

/// Whether the positive side is the left, at the start and at the end of a segment. Where they
/// differ, the segment is split at a corner of angle π.
pub(super) type Sides = [bool; 2];

/// Chooses the sides by the paper's corner rules: (a) away from the inside of an acute corner, and
/// (b) alternating at any other. At a junction only the first applies.
pub(super) fn positive_sides(network: &Network) -> Vec<Sides> {
    let mut sides = vec![[None; 2]; network.segments.len()];
    let mut partners = vec![[None; 2]; network.segments.len()];
    for corner in &network.corners {
        for (k, arm) in corner.arms.iter().enumerate() {
            let others = corner.arms.iter().enumerate().filter(|other| other.0 != k);
            let angles =
                others.map(|(_, one)| (turn(&Metric::IDENTITY, arm.tangent, one.tangent), one));
            match angles.min_by(|a, b| a.0.abs().total_cmp(&b.0.abs())) {
                Some((angle, _)) if angle.abs() < FRAC_PI_2 - ANGLE_TOLERANCE => {
                    sides[arm.segment][arm.end] = Some((angle < 0.0) == (arm.end == 0));
                }
                Some((angle, other))
                    if corner.arms.len() == 2 && angle.abs() < PI - ANGLE_TOLERANCE =>
                {
                    partners[arm.segment][arm.end] = Some((other.segment, other.end));
                }
                _ => {}
            }
        }
    }
    let mut order: Vec<usize> = (0..sides.len()).collect();
    order.retain(|&segment| network.segments[segment].course == Course::Own);
    order.sort_by_key(|&segment| sides[segment] == [None; 2]);
    let mut pending: Vec<usize> = order.into_iter().rev().collect();
    while let Some(segment) = pending.pop() {
        let [first, last] = sides[segment];
        let chosen = [first.or(last).unwrap_or(true), last.or(first).unwrap_or(true)];
        sides[segment] = chosen.map(Some);
        for (end, partner) in partners[segment].into_iter().enumerate() {
            if let Some((other, its_end)) = partner.filter(|one| sides[one.0][one.1].is_none()) {
                // Two segments that run the same way through the corner take opposite sides.
                sides[other][its_end] = Some(chosen[end] == (end == its_end));
                pending.push(other);
            }
        }
    }
    sides.into_iter().map(|ends| ends.map(|side| side.unwrap_or(true))).collect()
}

impl Search<'_> {
    /// The chain of positive edges, if they join the gap's ends.
    pub fn positive(&self, sides: Sides) -> Option<Vec<usize>> {
        let (start, all) = (self.range.start, &self.candidates.all);
        let mut chain = if sides[0] == sides[1] {
            self.positive_between([start, start + 1], sides[0])?
        } else {
            let (middle, quarter) =
                ((all[start].s + all[start + 1].s) / 2.0, (all[start + 1].s - all[start].s) / 4.0);
            let central = (start + 2..self.range.end)
                .filter(|&k| all[k].cost.is_finite() && (all[k].s - middle).abs() <= quarter);
            let split =
                central.min_by(|&a, &b| all[a].offset.abs().total_cmp(&all[b].offset.abs()))?;
            let mut chain = self.positive_between([start, split], sides[0])?;
            chain.extend(&self.positive_between([split, start + 1], sides[1])?[1..]);
            chain
        };
        self.close_loops(&mut chain);
        Some(chain)
    }

    /// Follows the edges whose ends lie on the positive side, in a triangle whose third vertex
    /// does not. The two ends lie on the curve, which counts as positive.
    fn positive_between(&self, ends: [usize; 2], is_left: bool) -> Option<Vec<usize>> {
        let (start, all) = (self.range.start, &self.candidates.all);
        let is_positive = |k: usize| {
            ends.contains(&k) || if is_left { all[k].offset >= 0.0 } else { all[k].offset <= 0.0 }
        };
        let mut before = vec![None; self.range.len()];
        let mut queue = VecDeque::from([ends[0]]);
        while let Some(here) = queue.pop_front() {
            let ring = self.band.ring(all[here].vertex);
            for spoke in 0..ring.len() {
                // The curve lies to the right of the positive edges on its left.
                let apex = ring[(spoke + if is_left { ring.len() - 1 } else { 1 }) % ring.len()].to;
                let apex = self.candidates.find(self.band, &self.range, apex, all[here].s);
                let next =
                    apex.filter(|&apex| !is_positive(apex)).and_then(|_| self.step(here, spoke));
                if let Some((next, _)) = next.filter(|next| is_positive(next.0))
                    && next != ends[0]
                    && before[next - start].is_none()
                {
                    before[next - start] = Some(here);
                    queue.push_back(next);
                }
            }
        }
        before[ends[1] - start]?;
        let mut chain: Vec<usize> =
            std::iter::successors(Some(ends[1]), |&k| before[k - start]).collect();
        chain.reverse();
        Some(chain)
    }

    /// Replaces each run of edges that one other edge closes into a loop by that edge.
    fn close_loops(&self, chain: &mut Vec<usize>) {
        let (all, mut kept, mut here) = (&self.candidates.all, vec![chain[0]], 0);
        while here + 1 < chain.len() {
            let vertex = all[chain[here]].vertex;
            let closes = |&there: &usize| {
                let spoke = self.band.spoke_to(vertex, all[chain[there]].vertex);
                spoke.and_then(|k| self.step(chain[here], k)).is_some_and(|to| to.0 == chain[there])
            };
            here =
                (here + 2..chain.len().min(here + LONGEST_LOOP)).rfind(closes).unwrap_or(here + 1);
            kept.push(chain[here]);
        }
        *chain = kept;
    }
}
