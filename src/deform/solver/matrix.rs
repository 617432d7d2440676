//! Symmetric sparse matrices with a 2 × 2 block for each pair of vertices that share a cell.

use crate::error::{Result, refusal, try_collect, try_with_capacity};
use crate::geometry::Point;
use std::iter::repeat_n;
use std::ops::Range;

/// Two columns.
pub(crate) type Block = [[f64; 2]; 2];

pub(crate) const ZERO: Block = [[0.0; 2]; 2];

/// Adds u vᵀ.
#[inline]
pub(crate) fn add_outer(block: &mut Block, u: Point, v: Point) {
    block[0][0] += u.x * v.x;
    block[0][1] += u.y * v.x;
    block[1][0] += u.x * v.y;
    block[1][1] += u.y * v.y;
}

#[inline]
pub(super) fn times(block: &Block, v: Point) -> Point {
    Point::new(block[0][0] * v.x + block[1][0] * v.y, block[0][1] * v.x + block[1][1] * v.y)
}

#[inline]
pub(super) fn transposed(block: &Block) -> Block {
    [[block[0][0], block[1][0]], [block[0][1], block[1][1]]]
}

/// `count` copies of `value`.
pub(crate) fn filled<T: Clone>(value: T, count: usize) -> Result<Vec<T>> {
    try_collect(repeat_n(value, count))
}

/// Where the blocks are: both halves, by rows, with sorted columns and the whole diagonal.
#[derive(Debug, PartialEq)]
pub(crate) struct Pattern {
    pub(super) starts: Vec<u32>,
    pub(super) columns: Vec<u32>,
}

impl Pattern {
    pub fn of(vertex_count: usize, cells: &[[u32; 3]]) -> Result<Self> {
        let room = vertex_count + 6 * cells.len();
        if room > i32::MAX as usize {
            return Err(refusal!(Limit, "{} cells are too many to deform at once", cells.len()));
        }
        let mut ends = filled(1, vertex_count)?;
        cells.as_flattened().iter().for_each(|&vertex| ends[vertex as usize] += 2);
        let mut total = 0;
        for end in &mut ends {
            total += std::mem::replace(end, total);
        }
        let mut listed = filled(0, room)?;
        let pairs =
            cells.iter().flat_map(|&[a, b, c]| [[a, b], [a, c], [b, c], [b, a], [c, a], [c, b]]);
        for [row, column] in pairs.chain((0..vertex_count as u32).map(|vertex| [vertex; 2])) {
            listed[ends[row as usize]] = column;
            ends[row as usize] += 1;
        }
        let (mut starts, mut columns) =
            (try_with_capacity(vertex_count + 1)?, try_with_capacity(room)?);
        let mut start = 0;
        starts.push(0);
        for end in ends {
            let row = &mut listed[std::mem::replace(&mut start, end)..end];
            row.sort_unstable();
            columns.extend(row.chunk_by(|a, b| a == b).map(|same| same[0]));
            starts.push(columns.len() as u32);
        }
        Ok(Self { starts, columns: try_collect(columns.into_iter())? })
    }

    pub fn size(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn block_count(&self) -> usize {
        self.columns.len()
    }

    #[inline]
    pub(super) fn row(&self, row: usize) -> Range<usize> {
        self.starts[row] as usize..self.starts[row + 1] as usize
    }

    /// The position of a block among a matrix's blocks.
    #[inline]
    pub fn slot(&self, row: u32, column: u32) -> usize {
        let row = self.row(row as usize);
        row.start + self.columns[row].partition_point(|&other| other < column)
    }

    pub(super) fn multiply(&self, matrix: &[Block], vector: &[Point], product: &mut [Point]) {
        for (row, sum) in product.iter_mut().enumerate() {
            let blocks = matrix[self.row(row)].iter().zip(&self.columns[self.row(row)]);
            *sum = blocks.fold(Point::zeros(), |sum, (block, &column)| {
                sum + times(block, vector[column as usize])
            });
        }
    }
}
