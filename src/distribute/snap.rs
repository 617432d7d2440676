//! The snapping solution: one vertex moves to each hardpoint, with the least sum of squared moves.
//!
//! It is found by choosing the vertices that stay. If the k-th of those lies in interval j, it is
//! vertex j + k + 1. A choice is valid just when each stays strictly inside an unlocked interval and
//! j never falls as k rises. The cost is a sum with one term for each k, which depends on its j alone.
//!
//! Two sweeps give the first and last interval open to each k, and most have only one. The rest form
//! runs that share no choice. In a run the best j for each k rises of itself, so bisection finds them
//! all. The one exception is a break, where a lock denies k an interval just before one that is open
//! to k + 1. Only if the best choices then fall is dynamic programming needed. Memory is in
//! proportion to the vertices in either case.

use super::{Problem, Solution, values::ends};
use crate::error::{Error, Result, try_collect, try_with_capacity};
use crate::options::Options;
use std::ops::Range;

/// The caller hears of the progress after about this many steps, a few milliseconds' work.
const STEPS_PER_REPORT: usize = 1 << 22;

pub(super) fn solve(problem: &Problem, options: &Options) -> Result<Solution> {
    let choices = Choices::new(problem)?;
    let (is_break, count) = (choices.breaks()?, choices.first.len());
    let mut chosen = try_collect(choices.first.iter().copied())?;
    for run in split(0..count, |k| choices.last[k] <= choices.first[k + 1]) {
        if choices.first[run.start] == choices.last[run.end - 1] {
            continue;
        }
        for part in split(run.clone(), |k| is_break[k]) {
            choices.choose_by_bisection(part, 0, usize::MAX, &mut chosen);
        }
        if !chosen[run.clone()].is_sorted() {
            choices.choose_together(run, options, &mut chosen)?;
        }
    }
    snapped(problem, &chosen)
}

/// Cuts a range after each index for which `is_last` holds.
fn split(
    mut rest: Range<usize>,
    is_last: impl Fn(usize) -> bool,
) -> impl Iterator<Item = Range<usize>> {
    std::iter::from_fn(move || {
        let (start, end) = (rest.start, rest.end);
        rest.find(|&k| k + 1 == end || is_last(k)).map(|last| start..last + 1)
    })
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
    /// The first and last interval open to each vertex that stays, given that the others must too.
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

    /// Whether interval j holds both the k-th, if it stayed there, and the vertex after it.
    fn holds_two(&self, k: usize, j: usize) -> bool {
        let Problem { proposed, hardpoints, .. } = self.problem;
        hardpoints[j] < proposed[j + k + 1] && proposed[j + k + 2] <= hardpoints[j + 1]
    }

    /// Names the lock that leaves the k-th no interval from `start` on. There always is one: the last
    /// interval that starts below the vertex in question.
    fn stuck(&self, k: usize, start: usize) -> Error {
        let problem = self.problem;
        let j = (start..problem.is_locked.len()).find(|&j| self.holds_two(k, j)).unwrap_or(start);
        let count = problem.count_inside(&problem.hardpoints[j..]);
        let fault = format!(
            "is locked but holds {count} of the proposed vertices, and too few hardpoints are near \
             to take them; use the smooth solution, propose fewer vertices there, or fix a finer piece"
        );
        problem.constraints.infeasible(j, &fault)
    }

    /// For each k, whether its best interval might lie after that of k + 1.
    ///
    /// If k + 1 likes interval j better than a later one, then so would k, and k likes still better
    /// the last interval up to j that `holds_two`. So a break needs that interval to be locked.
    fn breaks(&self) -> Result<Vec<bool>> {
        let Problem { proposed, hardpoints, is_locked, .. } = self.problem;
        let mut is_break = try_collect(self.first.iter().map(|_| false))?;
        let mut is_denied = try_collect(is_break.iter().copied())?;
        let mut j = 0;
        for (vertex, &value) in proposed.iter().enumerate().skip(1) {
            while hardpoints[j + 1] < value {
                j += 1;
            }
            let Some(k) = vertex.checked_sub(j + 1).filter(|&k| k < is_break.len()) else {
                continue;
            };
            if k > 0 && is_denied[k - 1] && self.is_open(k, j) {
                is_break[k - 1] = true;
            }
            if self.holds_two(k, j) {
                is_denied[k] = is_locked[j];
            }
        }
        Ok(is_break)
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
    fn choose_by_bisection(
        &self,
        run: Range<usize>,
        low: usize,
        high: usize,
        chosen: &mut [usize],
    ) {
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
        chosen[k] = best.1;
        self.choose_by_bisection(run.start..k, low, best.1, chosen);
        self.choose_by_bisection(k + 1..run.end, best.1, high, chosen);
    }

    fn choose_together(
        &self,
        run: Range<usize>,
        options: &Options,
        chosen: &mut [usize],
    ) -> Result<()> {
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
            chosen[k] = step.interval;
            step = steps[step.previous];
        }
        Ok(())
    }
}
