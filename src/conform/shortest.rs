//! Selects a chain as the cheapest path over directed edges that advances along the curve.
//!
//! A chain pays for the distance of its vertices from the curve, for edges that run across it, and
//! at each vertex for fans of triangles that do not suit the angles on its two sides. Since that
//! depends on the edge that arrives, Dijkstra's search runs over directed edges.

use super::band::Band;
use super::candidates::{Candidate, Candidates};
use super::corners::SpokeCosts;
use super::costs::{Variant, steps};
use crate::geometry::cross;
use crate::mesh::NONE;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f64::consts::PI;
use std::ops::Range;

/// The cost of an edge that would have to grow by its own length, or shrink to nothing.
const STRAIN_COST: f64 = 1.0;

/// An edge advances along the curve by at least and at most these multiples of its length.
const ADVANCE: [f64; 2] = [-0.5, 4.0];

/// The cost of leaving a neighbour that cannot give way on the wrong side of the chain.
const WRONG_SIDE_COST: f64 = 30.0;

/// The search for one gap's chain. Chains are lists of candidates, the gap's ends included.
pub(super) struct Search<'a> {
    pub band: &'a Band<'a>,
    pub candidates: &'a Candidates,
    pub range: Range<usize>,
    /// For the spokes of the gap's two ends.
    pub end_costs: &'a [SpokeCosts; 2],
    pub variant: Variant,
}

/// The cheapest way known to each directed edge: a candidate, and the spoke that arrives at it.
struct Ways {
    first_of_candidate: Vec<u32>,
    ways: Vec<Way>,
    /// Costs are not negative, so their bits order them.
    queue: BinaryHeap<Reverse<(u64, u32)>>,
}

#[derive(Clone, Copy)]
struct Way {
    cost: f64,
    candidate: u32,
    before: u32,
}

impl Search<'_> {
    /// The cheapest chain, or the candidate farthest along that any chain reaches.
    pub fn cheapest(&self) -> Result<Vec<usize>, usize> {
        let (start, all) = (self.range.start, &self.candidates.all);
        let mut ways = Ways {
            first_of_candidate: vec![NONE; self.range.len()],
            ways: Vec::with_capacity(4 * self.range.len()),
            queue: BinaryHeap::new(),
        };
        for (spoke, &cost) in self.end_costs[0].iter().enumerate() {
            self.extend(&mut ways, NONE, start, spoke, cost);
        }
        let mut farthest = start;
        while let Some(Reverse((bits, index))) = ways.queue.pop() {
            let Way { cost, candidate, .. } = ways.ways[index as usize];
            let candidate = candidate as usize;
            if bits > cost.to_bits() {
                continue;
            }
            if candidate == start + 1 {
                let before = |&k: &u32| Some(ways.ways[k as usize].before).filter(|&k| k != NONE);
                let back = std::iter::successors(Some(index), before);
                let mut chain: Vec<usize> =
                    back.map(|k| ways.ways[k as usize].candidate as usize).chain([start]).collect();
                chain.reverse();
                return Ok(chain);
            }
            farthest = if all[candidate].s > all[farthest].s { candidate } else { farthest };
            let arriving = (index - ways.first_of_candidate[candidate - start]) as usize;
            for leaving in 0..self.band.ring(all[candidate].vertex).len() {
                if leaving != arriving {
                    self.extend(&mut ways, index, candidate, leaving, cost);
                }
            }
        }
        Err(farthest)
    }

    /// Offers the way that goes on from `before`, which ends at the candidate `from`, by a spoke.
    #[inline]
    fn extend(&self, ways: &mut Ways, before: u32, from: usize, leaving: usize, cost: f64) {
        let Some((to, step)) = self.step(from, leaving) else { return };
        let (start, here) = (self.range.start, &self.candidates.all[from]);
        let vertex = self.candidates.all[to].vertex;
        let Some(arriving) = self.band.spoke_to(vertex, here.vertex) else { return };
        let first = &mut ways.first_of_candidate[to - start];
        if *first == NONE {
            *first = ways.ways.len() as u32;
            let unreached = Way { cost: f64::INFINITY, candidate: to as u32, before: NONE };
            ways.ways.extend(std::iter::repeat_n(unreached, self.band.ring(vertex).len()));
        }
        let index = *first + arriving as u32;
        let mut cost =
            cost + step + if to == start + 1 { self.end_costs[1][arriving] } else { 0.0 };
        let way = &mut ways.ways[index as usize];
        if cost < way.cost && before != NONE {
            let came = (before - ways.first_of_candidate[from - start]) as usize;
            cost += passage_cost(self.band, here, came, leaving, self.variant);
        }
        if cost < way.cost {
            (way.cost, way.before) = (cost, before);
            ways.queue.push(Reverse((cost.to_bits(), index)));
        }
    }

    /// The candidate at the end of a spoke, and the cost of going there, if a chain may.
    #[inline]
    pub fn step(&self, from: usize, spoke: usize) -> Option<(usize, f64)> {
        let here = &self.candidates.all[from];
        let vertex = self.band.ring(here.vertex)[spoke].to;
        let to = self.candidates.find(self.band, &self.range, vertex, here.s)?;
        let there = &self.candidates.all[to];
        let is_end = to == self.range.start + 1;
        if !(is_end || there.cost.is_finite() && self.band[vertex].is_idle()) {
            return None;
        }
        let (metric, edge) = (&self.band[vertex].frame.metric, there.point - here.point);
        let unit = metric.apply(there.direction).norm_squared() / there.direction.norm_squared();
        let advance = (there.s - here.s) * (unit / metric.apply(edge).norm_squared()).sqrt();
        let strain = STRAIN_COST * (advance - 1.0) * (advance - 1.0);
        let cost = strain + if is_end { 0.0 } else { there.cost };
        (ADVANCE[0]..=ADVANCE[1]).contains(&advance).then_some((to, cost))
    }

    /// The cost of any chain, if it is possible.
    pub fn price(&self, chain: &[usize]) -> Option<f64> {
        let all = &self.candidates.all;
        let spoke = |from: usize, to: usize| self.band.spoke_to(all[from].vertex, all[to].vertex);
        let last = chain.len() - 1;
        let mut total = self.end_costs[0][spoke(chain[0], chain[1])?];
        total += self.end_costs[1][spoke(chain[last], chain[last - 1])?];
        for k in 0..last {
            let leaving = spoke(chain[k], chain[k + 1])?;
            total += self.step(chain[k], leaving)?.1;
            if k > 0 {
                let arriving = spoke(chain[k], chain[k - 1])?;
                total += passage_cost(self.band, &all[chain[k]], arriving, leaving, self.variant);
            }
        }
        total.is_finite().then_some(total)
    }
}

/// The cost of a chain's passing through a candidate by two of its spokes.
#[inline]
pub(super) fn passage_cost(
    band: &Band,
    candidate: &Candidate,
    arriving: usize,
    leaving: usize,
    variant: Variant,
) -> f64 {
    let ring = band.ring(candidate.vertex);
    let on_left = steps(leaving, arriving, ring.len());
    let mut cost = variant.fan_cost(on_left, PI - candidate.turn)
        + variant.fan_cost(ring.len() - on_left, PI + candidate.turn);
    for (k, spoke) in ring.iter().enumerate().filter(|&(k, _)| k != arriving && k != leaving) {
        let neighbour = &band[spoke.to];
        if neighbour.is_firm() {
            let side = cross(candidate.direction, neighbour.state.point - candidate.foot);
            if (side > 0.0) != (steps(leaving, k, ring.len()) < on_left) {
                cost += WRONG_SIDE_COST;
            }
        }
    }
    cost
}
