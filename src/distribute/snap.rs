//! The snapping solution: one vertex moves to each hardpoint, with the least sum of squared moves.
//!
//! It is found by choosing the vertices that stay. If the k-th of those lies in interval j, it is
//! vertex j + k + 1. A choice is valid just when each stays strictly inside an unlocked interval and
//! j never falls as k rises. The cost is a sum with one term for each k, which depends on its j alone.
//!
//! Two sweeps give the first and last interval open to each k, and most have only one. The rest form
//! runs that share no choice. In a run the best j for each k rises of itself, so bisection finds
//! them all, unless a locked interval with several proposed vertices stands in the way. Only then is
//! dynamic programming needed. Memory is in proportion to the vertices in either case.

use super::{Problem, Solution, values::ends};
use crate::error::{Error, Result, try_collect, try_with_capacity};
use crate::options::Options;
use std::ops::Range;

/// The caller hears of the progress after about this many steps, a few milliseconds' work.
const STEPS_PER_REPORT: usize = 1 << 22;

pub(super) fn solve(problem: &Problem, options: &Options) -> Result<Solution> {
    let mut choices = Choices::new(problem)?;
    let is_hindered = choices.hindered()?;
    let (count, mut start) = (choices.first.len(), 0);
    while start < count {
        let is_apart = |&k: &usize| choices.last[k - 1] <= choices.first[k];
        let end = (start + 1..count).find(is_apart).unwrap_or(count);
        if is_hindered[start..end].contains(&true) {
            choices.choose_together(start..end, options)?;
        } else {
            choices.choose_by_bisection(start..end, 0, usize::MAX);
        }
        start = end;
    }
    snapped(problem, &choices.first)
}

/// The paper's equations 2 and 4, given the interval of each vertex that stays.
fn snapped(problem: &Problem, intervals: &[usize]) -> Result<Solution> {
    let mut values = try_collect(problem.proposed.iter().copied())?;
    let mut mapping = try_with_capacity(problem.hardpoints.len())?;
    let (mut staying, mut cost) = (0, 0.0);
    for (j, &hardpoint) in problem.hardpoints.iter().enumerate() {
        staying += intervals[staying..].iter().take_while(|&&interval| interval < j).count();
        let shift = std::mem::replace(&mut values[j + staying], hardpoint) - hardpoint;
        cost += shift * shift;
        mapping.push(j + staying);
    }
    Ok(Solution { values, mapping, cost })
}

struct Choices<'a> {
    problem: &'a Problem<'a>,
    /// The first interval open to each vertex that stays, and in the end the one chosen.
    first: Vec<usize>,
    last: Vec<usize>,
    /// Brings lengths near 1, so that their products do not underflow.
    scale: f64,
}

/// One choice in the dynamic program.
#[derive(Clone, Copy)]
struct Step {
    interval: usize,
    /// The best step for the vertex before.
    previous: usize,
}

impl<'a> Choices<'a> {
    fn new(problem: &'a Problem<'a>) -> Result<Self> {
        let count = problem.proposed.len() - problem.hardpoints.len();
        let [start, end] = ends(problem.hardpoints);
        let (first, last) = (try_with_capacity(count)?, try_with_capacity(count)?);
        let mut choices = Self { problem, first, last, scale: 1.0 / (end - start) };
        let (intervals, mut j) = (problem.is_locked.len(), 0);
        for k in 0..count {
            j = (j..intervals)
                .find(|&j| choices.is_open(k, j))
                .ok_or_else(|| choices.stuck(k, j))?;
            choices.first.push(j);
        }
        j = intervals - 1;
        for k in (0..count).rev() {
            while !choices.is_open(k, j) {
                j -= 1;
            }
            choices.last.push(j);
        }
        choices.last.reverse();
        Ok(choices)
    }

    /// Whether the k-th vertex that stays may do so in interval j.
    #[inline]
    fn is_open(&self, k: usize, j: usize) -> bool {
        let Problem { proposed, hardpoints, is_locked, .. } = self.problem;
        let vertex = proposed[j + k + 1];
        hardpoints[j] < vertex && vertex < hardpoints[j + 1] && !is_locked[j]
    }

    /// Whether interval j would be open to the k-th, but for a lock on it and on the next vertex too.
    fn is_barred(&self, k: usize, j: usize) -> bool {
        let Problem { proposed, hardpoints, is_locked, .. } = self.problem;
        is_locked[j]
            && hardpoints[j] < proposed[j + k + 1]
            && proposed[j + k + 2] <= hardpoints[j + 1]
    }

    /// Names the lock that leaves the k-th no interval from `start` on. There always is one: the last
    /// interval that starts below the vertex in question.
    fn stuck(&self, k: usize, start: usize) -> Error {
        let problem = self.problem;
        let j = (start..problem.is_locked.len()).find(|&j| self.is_barred(k, j)).unwrap_or(start);
        let count = problem.count_inside(&problem.hardpoints[j..]);
        let fault = format!(
            "is locked but holds {count} of the proposed vertices, and too few hardpoints are near \
             to take them; use the smooth solution, propose fewer vertices there, or fix a finer piece"
        );
        problem.constraints.infeasible(j, &fault)
    }

    /// For each vertex that stays, whether it is barred from an interval among those it may choose.
    fn hindered(&self) -> Result<Vec<bool>> {
        let Problem { proposed, hardpoints, is_locked, .. } = self.problem;
        let mut is_hindered = try_collect(self.first.iter().map(|_| false))?;
        let mut j = 0;
        for (vertex, &value) in proposed.iter().enumerate().skip(1) {
            while hardpoints[j + 1] < value {
                j += 1;
            }
            let k = vertex.wrapping_sub(j + 1);
            if is_locked[j] && k < is_hindered.len() && (self.first[k]..self.last[k]).contains(&j) {
                is_hindered[k] |= self.is_barred(k, j);
            }
        }
        Ok(is_hindered)
    }

    /// Visits the intervals from `low` to `high` that are open to the k-th, each with its cost
    /// relative to `low`.
    #[inline]
    fn each_open(&self, k: usize, low: usize, high: usize, mut visit: impl FnMut(usize, f64)) {
        let Problem { proposed, hardpoints, .. } = self.problem;
        let mut cost = 0.0;
        for j in low..=high {
            if j > low {
                // Hardpoint j now takes the vertex before the one that it had.
                let (taken, freed, hardpoint) =
                    (proposed[j + k], proposed[j + k + 1], hardpoints[j]);
                cost += (freed - taken) * self.scale * ((hardpoint - taken) + (hardpoint - freed));
            }
            if self.is_open(k, j) {
                visit(j, cost);
            }
        }
    }

    /// Recurses once for each halving of the run.
    fn choose_by_bisection(&mut self, run: Range<usize>, low: usize, high: usize) {
        if run.is_empty() {
            return;
        }
        let k = run.start + run.len() / 2;
        let (from, to) = (low.max(self.first[k]), high.min(self.last[k]));
        let mut best = (f64::INFINITY, from);
        self.each_open(k, from, to, |j, cost| {
            if cost < best.0 {
                best = (cost, j);
            }
        });
        self.first[k] = best.1;
        self.choose_by_bisection(run.start..k, low, best.1);
        self.choose_by_bisection(k + 1..run.end, best.1, high);
    }

    fn choose_together(&mut self, run: Range<usize>, options: &Options) -> Result<()> {
        // No proposed vertex is a step twice, and no interval is twice among the records of one k.
        let width = self.last[run.end - 1] - self.first[run.start] + 1;
        let mut steps = try_with_capacity(run.len() + width)?;
        // The steps that cost less than all in earlier intervals, with their costs.
        let (mut records, mut earlier) = (try_with_capacity(width)?, try_with_capacity(width)?);
        steps.push(Step { interval: 0, previous: 0 });
        earlier.push((0, 0.0));
        let mut work = 0;
        for k in run.clone() {
            let (mut usable, least) = (0, earlier[earlier.len() - 1].1);
            self.each_open(k, self.first[k], self.last[k], |interval, own| {
                let is_usable = |&&(step, _): &&(usize, f64)| steps[step].interval <= interval;
                usable += earlier[usable..].iter().take_while(is_usable).count();
                let (previous, before) = earlier[usable - 1];
                let cost = own + (before - least);
                if records.last().is_none_or(|&(_, record)| cost < record) {
                    records.push((steps.len(), cost));
                    steps.push(Step { interval, previous });
                }
            });
            std::mem::swap(&mut records, &mut earlier);
            records.clear();
            work += self.last[k] - self.first[k];
            if work > STEPS_PER_REPORT {
                options.progress(k as f64 / self.first.len() as f64)?;
                work = 0;
            }
        }
        let mut step = steps[earlier[earlier.len() - 1].0];
        for k in run.rev() {
            self.first[k] = step.interval;
            step = steps[step.previous];
        }
        Ok(())
    }
}
