//! The order of elimination and the shape of the factor. All of it is integer work.

use super::matrix::{Pattern, filled};
use super::{dissection, supernodes};
use crate::error::{Result, try_with_capacity};
use std::ops::Range;

/// Wider supernodes are cut into panels, so that nearly all the work is products of whole rows.
const PANEL_WIDTH: usize = 32;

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
        let (order, rank) = dissection::order(&pattern)?;
        let columns_of = |row: usize| {
            pattern.columns[pattern.row(order[row] as usize)].iter().map(|&v| rank[v as usize])
        };
        let supernodes = supernodes::find(size, columns_of)?;
        let mut rows: Vec<u32> =
            try_with_capacity(size + supernodes.iter().map(|one| one.depth).sum::<usize>())?;
        let mut panels = try_with_capacity(supernodes.len() + size / PANEL_WIDTH)?;
        // A supernode hands its rows to the one with the first of them. Each column keeps a chain
        // of those handed to it.
        let mut handed: Vec<(Range<usize>, Option<u32>)> = try_with_capacity(supernodes.len())?;
        let mut chains = filled(None, size)?;
        let mut listed_until = filled(0, size)?;
        for supernode in supernodes {
            let (first_row, end) = (rows.len(), supernode.columns.end as u32);
            rows.extend(supernode.columns.start as u32..end);
            let first_below = rows.len();
            let mut list = |rows: &mut Vec<u32>, row: u32| {
                if row >= end && std::mem::replace(&mut listed_until[row as usize], end) != end {
                    rows.push(row);
                }
            };
            for column in supernode.columns.clone() {
                columns_of(column).for_each(|row| list(&mut rows, row));
                let mut link = chains[column];
                while let Some((stretch, next)) = link.map(|at: u32| handed[at as usize].clone()) {
                    for at in stretch {
                        let row = rows[at];
                        list(&mut rows, row);
                    }
                    link = next;
                }
            }
            debug_assert_eq!(rows.len() - first_below, supernode.depth);
            rows[first_below..].sort_unstable();
            if let Some(&parent) = rows.get(first_below) {
                let next = chains[parent as usize].replace(handed.len() as u32);
                handed.push((first_below..rows.len(), next));
            }
            cut_into_panels(supernode.columns, first_row..rows.len(), &mut panels);
        }
        let mut panel_of = filled(0, size)?;
        (0..).zip(&panels).for_each(|(index, panel)| panel_of[panel.columns.clone()].fill(index));
        Ok(Self { pattern, order, rank, panels, panel_of, rows })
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

fn cut_into_panels(columns: Range<usize>, rows: Range<usize>, panels: &mut Vec<Panel>) {
    for start in columns.clone().step_by(PANEL_WIDTH) {
        let rows = rows.start + start - columns.start..rows.end;
        let columns = start..columns.end.min(start + PANEL_WIDTH);
        let first_block = panels.last().map_or(0, |panel| panel.blocks.end);
        let blocks = first_block..first_block + rows.len() * columns.len();
        panels.push(Panel { columns, rows, blocks });
    }
}
