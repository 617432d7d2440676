//! Places a fixed number of vertices on a curve that several blocks share, as near to a proposal as
//! the hardpoints and locked intervals allow.
//!
//! After S. D. Herring, "Constrained mesh generation on shared boundary curves", 25th International
//! Meshing Roundtable, 2016. Both solutions are exactly optimal, rise strictly, and hold each
//! hardpoint bit for bit. `docs/distribution.md` says where the algorithms differ from the paper's.

mod constraints;
mod cubic;
mod measure;
mod proposal;
mod smooth;
mod snap;
mod values;

#[cfg(test)]
mod tests;

pub use constraints::Constraints;
pub use proposal::Proposal;

use crate::curve::Curve;
use crate::error::{Result, refusal, try_collect};
use crate::geometry::Point;
use crate::options::Options;

/// What "as near to the proposal as possible" means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fit {
    /// One vertex moves to each hardpoint and the others stay, with the least sum of squared moves.
    Snap,
    /// Each interval between hardpoints gets its fairest share of the edges, stretched to fit.
    Smooth,
}

/// The vertices that meet some [`Constraints`].
#[derive(Clone, Debug)]
pub struct Distribution {
    solution: Solution,
    constraints: Constraints,
}

#[derive(Clone, Debug)]
struct Solution {
    values: Vec<f64>,
    mapping: Vec<usize>,
    cost: f64,
}

/// Checked input: both lists rise strictly between the same ends, and the proposal is no shorter.
#[derive(Clone, Copy)]
struct Problem<'a> {
    proposed: &'a [f64],
    hardpoints: &'a [f64],
    is_locked: &'a [bool],
    /// In the caller's own parametrisation, which `hardpoints` need not be.
    constraints: &'a Constraints,
}

impl Constraints {
    /// The distribution nearest to `proposed`, which rises from the first hardpoint to the last.
    /// It has as many vertices. On a closed curve the last is the first again.
    pub fn solve(&self, fit: Fit, proposed: &[f64], options: &Options) -> Result<Distribution> {
        let proposed = self.check_proposal(proposed)?;
        self.finish(self.problem(&proposed, self.hardpoints()).solve(fit, options)?)
    }

    /// Like [`Self::solve`], with distances taken in another parametrisation. `measure` fills in
    /// that, such as the arc length, for a batch of values. It must rise strictly.
    pub fn solve_measured(
        &self,
        fit: Fit,
        proposed: &[f64],
        mut measure: impl FnMut(&[f64], &mut [f64]) -> Result<()>,
        options: &Options,
    ) -> Result<Distribution> {
        let proposed = self.check_proposal(proposed)?;
        let table = measure::Table::new(&mut measure, &proposed, self.hardpoints())?;
        let (measured, hardpoints) =
            (table.measures(&proposed)?, table.measures(self.hardpoints())?);
        let mut solution = self.problem(&measured, &hardpoints).solve(fit, options)?;
        solution.values = match fit {
            Fit::Snap => try_collect(proposed.iter().copied())?,
            Fit::Smooth => table.invert(&mut measure, &solution.values)?,
        };
        for (&vertex, &hardpoint) in solution.mapping.iter().zip(self.hardpoints()) {
            solution.values[vertex] = hardpoint;
        }
        self.finish(solution)
    }

    fn problem<'a>(&'a self, proposed: &'a [f64], hardpoints: &'a [f64]) -> Problem<'a> {
        Problem { proposed, hardpoints, is_locked: self.locks(), constraints: self }
    }

    fn finish(&self, solution: Solution) -> Result<Distribution> {
        if let Some(edge) = solution.values.windows(2).position(|pair| pair[0] >= pair[1]) {
            let interval = solution.mapping.partition_point(|&vertex| vertex <= edge) - 1;
            let edges = solution.mapping[interval + 1] - solution.mapping[interval];
            let fault = format!(
                "must take {edges} edges, and some are lost in rounding; propose fewer or more \
                 even ones, or unlock another interval"
            );
            return Err(self.infeasible(interval, &fault));
        }
        Ok(Distribution { solution, constraints: self.clone() })
    }
}

impl Problem<'_> {
    fn solve(&self, fit: Fit, options: &Options) -> Result<Solution> {
        let (vertices, hardpoints) = (self.proposed.len(), self.hardpoints.len());
        if vertices > hardpoints && !self.is_locked.contains(&false) {
            let holding = self.hardpoints.windows(2).position(|ends| self.count_inside(ends) > 0);
            let fault = format!(
                "is locked, like every other, so there is room for {hardpoints} vertices and not \
                 {vertices}; unlock one, or propose {hardpoints}"
            );
            return Err(self.constraints.infeasible(holding.unwrap_or(0), &fault));
        }
        match fit {
            Fit::Snap => snap::solve(self, options),
            Fit::Smooth => smooth::solve(self, options),
        }
    }

    /// How many proposed vertices lie strictly between two values.
    fn count_inside(&self, ends: &[f64]) -> usize {
        self.proposed.partition_point(|&t| t < ends[1])
            - self.proposed.partition_point(|&t| t <= ends[0])
    }
}

impl Distribution {
    /// The vertices, rising. On a curve they are arc lengths.
    pub fn values(&self) -> &[f64] {
        &self.solution.values
    }

    /// The vertex of each hardpoint.
    pub fn mapping(&self) -> &[usize] {
        &self.solution.mapping
    }

    /// What was made least: the sum of squared moves in snapping, and otherwise the sum over the
    /// intervals of (share − edges)² / edges. It is 0 if the proposal met the constraints.
    pub fn cost(&self) -> f64 {
        self.solution.cost
    }

    /// The vertices as points, if the constraints lie on a curve. A hardpoint that was given as a
    /// point on the curve comes back bit for bit, unless it merged with an earlier one.
    pub fn points(&self) -> Result<Vec<[f64; 2]>> {
        let path = self.constraints.path()?;
        let point = |&s: &f64| -> Point { path.point(path.as_given(s)) };
        let mut points = try_collect(self.values().iter().map(point).map(Into::into))?;
        for (&vertex, given) in self.mapping().iter().zip(self.constraints.given_points()) {
            points[vertex] = given.map_or(points[vertex], Into::into);
        }
        Ok(points)
    }

    /// A copy of the curve whose given points are these vertices. Inserted with the option
    /// `keep_points`, it has them as its mesh vertices.
    pub fn curve(&self) -> Result<Curve> {
        let (path, edges) = (self.constraints.path()?, self.values().len() - 1);
        if path.is_closed() && edges < 3 {
            return Err(refusal!(Curve, "a closed curve needs 3 edges, not {edges}; propose more"));
        }
        path.with_marks_at(self.values()).map(Curve::from_path)
    }
}
