//! Solves the positive definite systems of deformation, by sparse Cholesky factorisation.
//!
//! Libraries of dense kernels choose vector widths and fused multiply-adds by the processor they
//! run on, so the arithmetic is done in [`cholesky`] instead: the bits are the same everywhere,
//! and no thread starts.
//!
//! The matrix changes a little at each step. An old factor then preconditions conjugate gradients,
//! until that would cost more than a new one. Every such choice rests on counts, never on time.

mod analysis;
mod cholesky;
mod dissection;
mod matrix;
mod supernodes;

pub(super) use matrix::{Block, Pattern, ZERO, add_outer, filled};

use crate::error::{Result, try_collect};
use crate::geometry::Point;
use analysis::Analysis;
use cholesky::Factor;
use std::sync::Arc;

/// An iterative solution is taken when its error is this fraction of it, in the matrix's norm, ...
const RELATIVE_ERROR: f64 = 0.02;

/// ... and no more than this. The norm sums squared strains, so it bounds the error of every cell.
const STRAIN_ERROR: f64 = 0.05;

/// What later calls on the same mesh start from.
#[derive(Clone, Debug, Default)]
pub(super) struct Cache {
    /// The matrix that was last factored, or none, and the key of its problem.
    matrix: Arc<Vec<Block>>,
    key: u32,
    /// These two are made again, to the bit, when they are missing.
    analysis: Option<Arc<Analysis>>,
    factor: Option<Arc<Factor>>,
}

impl Cache {
    /// A copy that has taken the factor, so that there are never two. Should the call fail, the
    /// next one makes it again.
    pub fn lend(&mut self) -> Self {
        Self { factor: self.factor.take(), ..self.clone() }
    }

    pub fn saved(&self) -> (u32, &[Block]) {
        (self.key, &self.matrix)
    }

    pub fn restored(key: u32, matrix: Vec<Block>) -> Self {
        Self { matrix: Arc::new(matrix), key, analysis: None, factor: None }
    }
}

pub(super) struct Solver {
    analysis: Arc<Analysis>,
    key: u32,
    /// The matrix that was last factored; empty before the first.
    matrix: Arc<Vec<Block>>,
    factor: Option<Arc<Factor>>,
    factorisations: usize,
}

impl Solver {
    pub fn new(vertex_count: usize, cells: &[[u32; 3]], key: u32, cache: Cache) -> Result<Self> {
        let pattern = Pattern::of(vertex_count, cells)?;
        let is_same_problem = key == cache.key && cache.matrix.len() == pattern.block_count();
        let factor = cache.factor.filter(|_| is_same_problem);
        let (analysis, factor) = match cache.analysis {
            Some(known) if known.pattern == pattern => (known, factor),
            _ => (Arc::new(Analysis::of(pattern)?), None),
        };
        let matrix = if is_same_problem { cache.matrix } else { Arc::default() };
        Ok(Self { analysis, key, matrix, factor, factorisations: 0 })
    }

    pub fn into_cache(self, keeps_factor: bool) -> Cache {
        let (matrix, factor) =
            if keeps_factor { (self.matrix, self.factor) } else { Default::default() };
        Cache { matrix, key: self.key, analysis: Some(self.analysis), factor }
    }

    pub fn pattern(&self) -> &Pattern {
        &self.analysis.pattern
    }

    /// How many matrices this solver has factored, not counting one from the cache.
    pub fn factorisations(&self) -> usize {
        self.factorisations
    }

    pub fn solve(&mut self, matrix: Vec<Block>, mut right: Vec<Point>) -> Result<Vec<Point>> {
        if self.factor.is_none() && !self.matrix.is_empty() {
            self.factor = Some(Arc::new(Factor::of(&self.analysis, &self.matrix, None)?));
        }
        if let Some(factor) = &self.factor
            && let Some(solution) = self.iterate(&matrix, factor, &right)?
        {
            return Ok(solution);
        }
        self.matrix = Arc::new(matrix);
        let factor =
            Factor::of(&self.analysis, &self.matrix, self.factor.take().and_then(Arc::into_inner))?;
        factor.solve(&self.analysis, &mut right)?;
        self.factor = Some(Arc::new(factor));
        self.factorisations += 1;
        Ok(right)
    }

    /// Preconditioned conjugate gradients, given up when a new factor would have been as quick.
    fn iterate(
        &self,
        matrix: &[Block],
        factor: &Factor,
        right: &[Point],
    ) -> Result<Option<Vec<Point>>> {
        let zeros = || filled(Point::zeros(), right.len());
        let (mut solution, mut direction, mut work) = (zeros()?, zeros()?, zeros()?);
        let mut residual = try_collect(right.iter().copied())?;
        let (mut energy, mut last_error) = (0.0, f64::INFINITY);
        for _ in 0..self.analysis.solves_per_factorisation() {
            work.copy_from_slice(&residual);
            factor.solve(&self.analysis, &mut work)?;
            let error = dot(&residual, &work);
            if error == 0.0 {
                return Ok(Some(solution));
            }
            let kept = error / std::mem::replace(&mut last_error, error);
            direction.iter_mut().zip(&work).for_each(|(old, new)| *old = new + *old * kept);
            self.pattern().multiply(matrix, &direction, &mut work);
            let length = error / dot(&direction, &work);
            solution.iter_mut().zip(&direction).for_each(|(x, step)| *x += step * length);
            residual.iter_mut().zip(&work).for_each(|(r, step)| *r -= step * length);
            let gain = length * error;
            energy += gain;
            if gain.sqrt() <= STRAIN_ERROR.min(RELATIVE_ERROR * energy.sqrt()) {
                return Ok(Some(solution));
            }
        }
        Ok(None)
    }
}

fn dot(a: &[Point], b: &[Point]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a.x * b.x + a.y * b.y).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A matrix of random cells, which fills enough to make supernodes of several panels.
    fn random_system(size: u32, seed: u64) -> (Solver, Vec<Block>) {
        let mut random = fastrand::Rng::with_seed(seed);
        let cells: Vec<[u32; 3]> =
            (0..size).map(|v| [v, random.u32(..size), random.u32(..size)]).collect();
        let solver = Solver::new(size as usize, &cells, 0, Cache::default()).unwrap();
        let mut matrix = vec![ZERO; solver.pattern().block_count()];
        for cell in cells.iter().cycle().take(6 * cells.len()) {
            let row = cell.map(|v| (v, Point::new(random.f64() - 0.5, random.f64() - 0.5)));
            for ((i, u), (j, v)) in row.iter().flat_map(|&a| row.map(|b| (a, b))) {
                add_outer(&mut matrix[solver.pattern().slot(i, j)], u, v);
            }
        }
        (solver, matrix)
    }

    fn error_of(solver: &mut Solver, matrix: &[Block]) -> f64 {
        let wanted: Vec<_> =
            (0..solver.pattern().size()).map(|i| Point::new(1.0, (i % 3) as f64)).collect();
        let mut right = wanted.clone();
        solver.pattern().multiply(matrix, &wanted, &mut right);
        let found = solver.solve(matrix.to_vec(), right).unwrap();
        found.iter().zip(&wanted).map(|(a, b)| (a - b).norm()).fold(0.0, f64::max)
    }

    #[test]
    fn a_new_factor_solves_to_rounding() {
        for (seed, size) in (0..).zip([1, 2, 3, 10, 77, 600]) {
            let (mut solver, matrix) = random_system(size, seed);
            assert!(error_of(&mut solver, &matrix) < 1e-10);
        }
    }

    #[test]
    fn an_old_factor_serves_a_nearby_matrix() {
        let (mut solver, mut matrix) = random_system(600, 1);
        error_of(&mut solver, &matrix);
        (0..600).for_each(|v| matrix[solver.pattern().slot(v, v)][0][0] *= 1.02);
        assert!(error_of(&mut solver, &matrix) < 0.01);
        assert_eq!(solver.factorisations(), 1);
    }
}
