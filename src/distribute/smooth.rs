//! The smooth solution: the edges are apportioned to the intervals by the Huntington-Hill method,
//! and the proposal is stretched so that its vertices meet the hardpoints.

use super::cubic::Ramp;
use super::{Problem, Solution};
use crate::error::{Result, try_collect, try_with_capacity};
use crate::options::Options;
use crate::options::distribution::{RESCALING, SHARES};
use std::{cmp::Reverse, collections::BinaryHeap};

pub(super) fn solve(problem: &Problem, options: &Options) -> Result<Solution> {
    let shares = shares(problem, options.text(&SHARES) == "cubic")?;
    let edges = apportion(&shares, problem.is_locked, problem.proposed.len() - 1)?;
    let mut mapping = try_with_capacity(edges.len() + 1)?;
    mapping.push(0);
    for (j, count) in edges.iter().enumerate() {
        mapping.push(mapping[j] + count);
    }
    let misfit = |(share, &edges): (&f64, &usize)| {
        let edges = edges as f64;
        (share - edges) * (share - edges) / edges
    };
    let cost = shares.iter().zip(&edges).map(misfit).sum();
    let values = rescale(problem, &mapping, options.text(&RESCALING) == "cubic")?;
    Ok(Solution { values, mapping, cost })
}

/// How many proposed edges each interval holds, by the paper's equation 5 or by a cubic.
fn shares(problem: &Problem, is_cubic: bool) -> Result<Vec<f64>> {
    let proposed = problem.proposed;
    // The whole edges and the fraction are kept apart, so that a tiny share keeps its digits.
    let (mut edge, mut fraction) = (0, 0.0);
    try_collect(problem.hardpoints[1..].iter().map(|&hardpoint| {
        let (start_edge, start_fraction) = (edge, fraction);
        while proposed[edge + 1] < hardpoint {
            edge += 1;
        }
        fraction = (hardpoint - proposed[edge]) / (proposed[edge + 1] - proposed[edge]);
        if is_cubic && fraction < 1.0 {
            fraction = Ramp::on_edge(proposed, edge).inverse(fraction);
        }
        ((edge - start_edge) as f64 + (fraction - start_fraction)).max(0.0)
    }))
}

/// The counts of edges with the least sum of share² / edges: one for a locked interval, and at least
/// one for the others. Some interval must be unlocked if there are edges to spare.
fn apportion(shares: &[f64], is_locked: &[bool], total: usize) -> Result<Vec<usize>> {
    let unlocked = || (0..shares.len()).filter(|&j| !is_locked[j]);
    let sum = unlocked().map(|j| shares[j]).sum::<f64>().max(f64::MIN_POSITIVE);
    // No interval ends with less than its part of the spare edges, rounded down. Starting there
    // leaves two edges for each interval at most to be handed out one by one.
    let spare = (total - shares.len()) as f64;
    let start =
        |j: usize| if is_locked[j] { 1 } else { ((shares[j] / sum * spare) as usize).max(1) };
    let mut edges = try_collect((0..shares.len()).map(start))?;

    // Numbers that are not negative are ordered as their bits are. Ties go to the earlier interval.
    let claim = |j: usize, count: usize| {
        let priority = shares[j] / (count as f64 * (count + 1) as f64).sqrt();
        (priority.abs().to_bits(), Reverse(j))
    };
    let mut claims = try_with_capacity(shares.len())?;
    claims.extend(unlocked().map(|j| claim(j, edges[j])));
    let mut claims = BinaryHeap::from(claims);
    for _ in edges.iter().sum()..total {
        if let Some(mut best) = claims.peek_mut() {
            let (_, Reverse(j)) = *best;
            edges[j] += 1;
            *best = claim(j, edges[j]);
        }
    }
    Ok(edges)
}

/// The paper's equation 3, or a monotone cubic through the same points.
fn rescale(problem: &Problem, mapping: &[usize], is_cubic: bool) -> Result<Vec<f64>> {
    let Problem { proposed, hardpoints, .. } = problem;
    let mut values = try_with_capacity(proposed.len())?;
    for (j, ends) in mapping.windows(2).enumerate() {
        let (own, inside) = (Interval::new(problem, mapping, j), &proposed[ends[0] + 1..ends[1]]);
        let ramp = if is_cubic {
            Ramp::new([j, j + 1].map(|j| stretch_at(problem, mapping, j) / own.stretch()))
        } else {
            Ramp::STRAIGHT
        };
        values.push(hardpoints[j]);
        let (from, to) = (proposed[ends[0]], hardpoints[j]);
        if ramp == Ramp::STRAIGHT && from == to && proposed[ends[1]] == hardpoints[j + 1] {
            values.extend(inside);
        } else {
            values.extend(inside.iter().map(|t| to + ramp.at((t - from) / own.before) * own.after));
        }
    }
    values.push(hardpoints[mapping.len() - 1]);
    Ok(values)
}

/// An interval's length in the proposal and in the solution.
#[derive(Clone, Copy)]
struct Interval {
    before: f64,
    after: f64,
    is_one_edge: bool,
}

impl Interval {
    fn new(problem: &Problem, mapping: &[usize], j: usize) -> Self {
        Self {
            before: problem.proposed[mapping[j + 1]] - problem.proposed[mapping[j]],
            after: problem.hardpoints[j + 1] - problem.hardpoints[j],
            is_one_edge: mapping[j + 1] == mapping[j] + 1,
        }
    }

    fn stretch(self) -> f64 {
        self.after / self.before
    }
}

/// The stretch that the cubic aims for on both sides of hardpoint j.
fn stretch_at(problem: &Problem, mapping: &[usize], j: usize) -> f64 {
    let count = mapping.len() - 1;
    if (j == 0 || j == count) && !problem.constraints.is_closed() {
        // The proposal's end spacings are kept.
        return 1.0;
    }
    let [left, right] = [j + count - 1, j].map(|j| Interval::new(problem, mapping, j % count));
    match (left.is_one_edge, right.is_one_edge) {
        // A single edge cannot adapt, so its neighbour must.
        (true, _) => left.stretch(),
        (_, true) => right.stretch(),
        // A harmonic mean, in which the shorter interval counts for more, as it has less room.
        _ => {
            let weight = right.before / (left.before + right.before);
            let [left, right] = [left, right].map(Interval::stretch);
            let mean = right / (1.0 + weight * (right / left - 1.0));
            mean.min(Ramp::MAX_SLOPE * left.min(right))
        }
    }
}
