//! Finds the runs of the factor's columns that can share their rows. All of it is integer work.

use super::matrix::filled;
use crate::error::{Result, try_with_capacity};
use std::ops::Range;

/// Supernodes are merged up to these widths while under these fractions of their blocks are zero.
const MERGING: [(usize, f64); 4] = [(2, 0.5), (8, 0.2), (24, 0.1), (usize::MAX, 0.03)];

const NO_PARENT: u32 = u32::MAX;

#[derive(Debug, PartialEq)]
pub(super) struct Supernode {
    pub columns: Range<usize>,
    /// How many rows it has below its own columns.
    pub depth: usize,
    /// How many of its blocks elimination fills.
    filled: usize,
}

impl Supernode {
    fn is_dense_enough(&self) -> bool {
        let width = self.columns.len();
        let blocks = width * (width + 1) / 2 + width * self.depth;
        let zeros = (blocks - self.filled) as f64 / blocks as f64;
        MERGING.iter().any(|&(widest, most_zeros)| width <= widest && zeros < most_zeros)
    }
}

/// The supernodes of the factor of a symmetric matrix, in order. `columns_of` lists a row's blocks.
pub(super) fn find<Columns: Iterator<Item = u32>>(
    size: usize,
    columns_of: impl Fn(usize) -> Columns,
) -> Result<Vec<Supernode>> {
    let (parents, depths) = eliminate(size, columns_of)?;
    let mut supernodes: Vec<Supernode> = try_with_capacity(size)?;
    let (mut start, mut filled) = (0, 0);
    for (column, &depth) in depths.iter().enumerate() {
        let end = column + 1;
        filled += 1 + depth as usize;
        if parents[column] as usize == end && depths[end] + 1 == depth {
            continue;
        }
        let mut own = Supernode { columns: start..end, depth: depth as usize, filled };
        (start, filled) = (end, 0);
        while let Some(child) = supernodes.last()
            && (parents[child.columns.end - 1] as usize) < end
        {
            let columns = child.columns.start..end;
            let merged = Supernode { columns, filled: child.filled + own.filled, ..own };
            if !merged.is_dense_enough() {
                break;
            }
            supernodes.pop();
            own = merged;
        }
        supernodes.push(own);
    }
    Ok(supernodes)
}

/// For each column of the factor, its first row below the diagonal and the number of such rows.
fn eliminate<Columns: Iterator<Item = u32>>(
    size: usize,
    columns_of: impl Fn(usize) -> Columns,
) -> Result<(Vec<u32>, Vec<u32>)> {
    let (mut parents, mut depths) = (filled(NO_PARENT, size)?, filled(0, size)?);
    let mut last_rows = filled(0, size)?;
    for row in 0..size as u32 {
        // A row of the factor holds every column on the paths from the matrix's blocks up to it.
        for mut column in columns_of(row as usize) {
            while column < row && std::mem::replace(&mut last_rows[column as usize], row) != row {
                depths[column as usize] += 1;
                let parent = &mut parents[column as usize];
                *parent = row.min(*parent);
                column = *parent;
            }
        }
    }
    Ok((parents, depths))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shapes(size: usize, pairs: &[[u32; 2]]) -> Vec<(Range<usize>, usize)> {
        let columns_of = |row| pairs.iter().filter(move |p| p[0] == row as u32).map(|p| p[1]);
        find(size, columns_of).unwrap().into_iter().map(|one| (one.columns, one.depth)).collect()
    }

    #[test]
    fn an_arrow_that_points_up_fills_the_whole_factor() {
        let pairs: Vec<_> = (1..40).map(|row| [row, 0]).collect();
        assert_eq!(shapes(40, &pairs), [(0..40, 0)]);
    }

    #[test]
    fn an_arrow_that_points_down_merges_only_its_last_columns() {
        let pairs: Vec<_> = (0..5).map(|column| [5, column]).collect();
        assert_eq!(shapes(6, &pairs), [(0..1, 1), (1..2, 1), (2..3, 1), (3..6, 0)]);
    }

    #[test]
    fn separate_pieces_share_no_supernode() {
        assert_eq!(shapes(5, &[[1, 0], [4, 3]]), [(0..2, 0), (2..3, 0), (3..5, 0)]);
    }
}
