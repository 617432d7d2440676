//! The order of elimination and the shape of the factor, from `faer`. All of it is integer work.

use super::matrix::{Pattern, filled};
use crate::error::{Result, refusal, try_collect, try_with_capacity};
use faer::Side;
use faer::sparse::SymbolicSparseColMatRef;
use faer::sparse::linalg::cholesky::{
    CholeskySymbolicParams, SymbolicCholeskyRaw, SymmetricOrdering, factorize_symbolic_cholesky,
};
use faer::sparse::linalg::{SupernodalThreshold, SymbolicSupernodalParams};
use std::ops::Range;

/// Wider supernodes are cut into panels, so that nearly all the work is products of whole rows.
const PANEL_WIDTH: usize = 32;

/// Supernodes are merged up to these widths while under these fractions of their blocks are zero.
const MERGING: &[(usize, f64)] = &[(2, 0.5), (8, 0.2), (24, 0.1), (usize::MAX, 0.03)];

/// Consecutive columns of the factor that have the same rows. Its blocks are stored by rows.
#[derive(Debug)]
pub(super) struct Panel {
    pub columns: Range<usize>,
    /// Its stretch of `Analysis::rows`, which starts with its own columns.
    pub rows: Range<usize>,
    pub blocks: Range<usize>,
}

#[derive(Debug)]
pub(super) struct Analysis {
    pub pattern: Pattern,
    /// The vertices, in the order of elimination.
    pub order: Vec<u32>,
    /// Each vertex's place in that order.
    pub rank: Vec<u32>,
    pub panels: Vec<Panel>,
    pub panel_of: Vec<u32>,
    pub rows: Vec<u32>,
}

impl Analysis {
    pub fn of(pattern: Pattern) -> Result<Self> {
        let size = pattern.size();
        let matrix = SymbolicSparseColMatRef::new_checked(
            size,
            size,
            &pattern.starts,
            None,
            &pattern.columns,
        );
        let parameters = CholeskySymbolicParams {
            supernodal_flop_ratio_threshold: SupernodalThreshold(-1.0),
            supernodal_params: SymbolicSupernodalParams { relax: Some(MERGING) },
            ..Default::default()
        };
        let symbolic =
            factorize_symbolic_cholesky(matrix, Side::Lower, SymmetricOrdering::Amd, parameters)
                .map_err(|_| refusal!(Limit, "there is no memory to deform {size} vertices"))?;
        let (SymbolicCholeskyRaw::Supernodal(supernodes), Some(permutation)) =
            (symbolic.raw(), symbolic.perm())
        else {
            return Err(refusal!(Internal, "the analysis of the matrix gave no supernodes"));
        };
        let (order, rank) = permutation.arrays();
        let mut analysis = Self {
            pattern,
            order: try_collect(order.iter().copied())?,
            rank: try_collect(rank.iter().copied())?,
            panels: try_with_capacity(supernodes.n_supernodes() + size / PANEL_WIDTH)?,
            panel_of: filled(0, size)?,
            rows: try_with_capacity(size + supernodes.row_idx().len())?,
        };
        for (index, &end) in supernodes.supernode_end().iter().enumerate() {
            let supernode = supernodes.supernode(index);
            analysis.add_supernode(supernode.start()..end as usize, supernode.pattern());
        }
        Ok(analysis)
    }

    fn add_supernode(&mut self, columns: Range<usize>, rows_below: &[u32]) {
        let first_row = self.rows.len();
        self.rows.extend(columns.clone().map(|column| column as u32));
        self.rows.extend(rows_below);
        self.rows[first_row + columns.len()..].sort_unstable();
        for start in columns.clone().step_by(PANEL_WIDTH) {
            let rows = first_row + start - columns.start..self.rows.len();
            let columns = start..columns.end.min(start + PANEL_WIDTH);
            let blocks = self.block_count()..self.block_count() + rows.len() * columns.len();
            self.panel_of[columns.clone()].fill(self.panels.len() as u32);
            self.panels.push(Panel { columns, rows, blocks });
        }
    }

    /// Blocks in the factor.
    pub fn block_count(&self) -> usize {
        self.panels.last().map_or(0, |panel| panel.blocks.end)
    }

    /// About how many solves take as long as one factorisation.
    pub fn solves_per_factorisation(&self) -> usize {
        // Measured: what a factorisation spends on each block beside its products, and how many
        // such products take as long as a solve takes over one block.
        const OVERHEAD: usize = 3;
        const PRODUCTS_PER_SOLVE: usize = 6;
        let products: usize =
            self.panels.iter().map(|one| one.blocks.len() * one.rows.len() / 2).sum();
        OVERHEAD + products / (PRODUCTS_PER_SOLVE * self.block_count())
    }
}
