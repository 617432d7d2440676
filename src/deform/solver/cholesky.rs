//! Left-looking supernodal Cholesky factorisation, in 2 × 2 blocks.
//!
//! Every sum is taken in the order written here. The compiler may put independent sums side by
//! side in a vector register, but may neither reorder nor fuse them.

use super::analysis::{Analysis, Panel};
use super::matrix::{Block, ZERO, filled, times, transposed};
use crate::error::{Result, try_collect};
use crate::geometry::Point;
use crate::mesh::NONE;

/// A pivot under this fraction of its entry in the matrix is all rounding. The entry takes its
/// place, which holds that unknown back and leaves the factor positive.
const LOST_PIVOT: f64 = 16.0 * f64::EPSILON;

/// The blocks of L, panel by panel. Those on the diagonal are stored inverted.
#[derive(Debug)]
pub(super) struct Factor(Vec<Block>);

impl Factor {
    /// Factors `matrix`, in the room of `old` if there is one.
    pub fn of(analysis: &Analysis, matrix: &[Block], old: Option<Self>) -> Result<Self> {
        let mut blocks =
            old.map_or_else(|| filled(ZERO, analysis.block_count()), |old| Ok(old.0))?;
        let mut position = filled(0, analysis.order.len())?;
        let mut queues = Queues::new(analysis)?;
        for (index, panel) in analysis.panels.iter().enumerate() {
            let (done, own) = blocks[..panel.blocks.end].split_at_mut(panel.blocks.start);
            for (place, &row) in analysis.rows[panel.rows.clone()].iter().enumerate() {
                position[row as usize] = place * panel.columns.len();
            }
            let mut target = Target { panel, blocks: own, position: &position };
            let entries = target.load(analysis, matrix);
            while let Some((source, used)) = queues.pop(index) {
                let from = &analysis.panels[source];
                let rows = &analysis.rows[from.rows.clone()][used..];
                let width = from.columns.len();
                let met = rows.partition_point(|&row| (row as usize) < panel.columns.end);
                target.subtract(&done[from.blocks.clone()][used * width..], width, rows, met);
                queues.push(source, used + met);
            }
            target.factor(&entries);
            queues.push(index, panel.columns.len());
        }
        Ok(Self(blocks))
    }

    /// Overwrites a right-hand side with its solution.
    pub fn solve(&self, analysis: &Analysis, vector: &mut [Point]) -> Result<()> {
        let mut ordered =
            try_collect(analysis.order.iter().map(|&vertex| vector[vertex as usize]))?;
        for panel in &analysis.panels {
            self.forward(panel, &analysis.rows[panel.rows.clone()], &mut ordered);
        }
        for panel in analysis.panels.iter().rev() {
            self.backward(panel, &analysis.rows[panel.rows.clone()], &mut ordered);
        }
        for (&vertex, value) in analysis.order.iter().zip(ordered) {
            vector[vertex as usize] = value;
        }
        Ok(())
    }

    fn forward(&self, panel: &Panel, rows: &[u32], vector: &mut [Point]) {
        let blocks = self.0[panel.blocks.clone()].chunks_exact(panel.columns.len());
        for (place, (blocks, &row)) in blocks.zip(rows).enumerate() {
            let known = blocks.iter().zip(&vector[panel.columns.clone()]).take(place);
            let rest = known.fold(vector[row as usize], |rest, (block, &x)| rest - times(block, x));
            vector[row as usize] = blocks.get(place).map_or(rest, |inverse| times(inverse, rest));
        }
    }

    fn backward(&self, panel: &Panel, rows: &[u32], vector: &mut [Point]) {
        let blocks = self.0[panel.blocks.clone()].chunks_exact(panel.columns.len());
        for (place, (blocks, &row)) in blocks.zip(rows).enumerate().rev() {
            let rest = vector[row as usize];
            let x = blocks.get(place).map_or(rest, |inverse| times(&transposed(inverse), rest));
            vector[row as usize] = x;
            for (block, rest) in blocks.iter().zip(&mut vector[panel.columns.clone()]).take(place) {
                *rest -= times(&transposed(block), x);
            }
        }
    }
}

/// For each panel, the finished panels whose next unused rows are columns of it.
struct Queues<'a> {
    analysis: &'a Analysis,
    first: Vec<u32>,
    /// The next panel in the same queue, and how many of this panel's rows are used.
    links: Vec<(u32, usize)>,
}

impl<'a> Queues<'a> {
    fn new(analysis: &'a Analysis) -> Result<Self> {
        let count = analysis.panels.len();
        Ok(Self { analysis, first: filled(NONE, count)?, links: filled((NONE, 0), count)? })
    }

    fn push(&mut self, source: usize, used: usize) {
        let Analysis { rows, panels, panel_of, .. } = self.analysis;
        if let Some(&row) = rows[panels[source].rows.clone()].get(used) {
            let first = &mut self.first[panel_of[row as usize] as usize];
            self.links[source] = (std::mem::replace(first, source as u32), used);
        }
    }

    fn pop(&mut self, panel: usize) -> Option<(usize, usize)> {
        let source = self.first[panel] as usize;
        let &(next, used) = self.links.get(source)?;
        self.first[panel] = next;
        Some((source, used))
    }
}

/// The panel being factored.
struct Target<'a> {
    panel: &'a Panel,
    blocks: &'a mut [Block],
    /// Where each of its rows starts in `blocks`.
    position: &'a [usize],
}

impl Target<'_> {
    /// Copies the matrix in, and gives its diagonal blocks.
    fn load(&mut self, analysis: &Analysis, matrix: &[Block]) -> Vec<Block> {
        self.blocks.fill(ZERO);
        let load_column = |(place, column): (usize, usize)| {
            for slot in analysis.pattern.row(analysis.order[column] as usize) {
                let row = analysis.rank[analysis.pattern.columns[slot] as usize] as usize;
                if row >= column {
                    self.blocks[self.position[row] + place] = transposed(&matrix[slot]);
                }
            }
            self.blocks[self.position[column] + place]
        };
        self.panel.columns.clone().enumerate().map(load_column).collect()
    }

    /// Subtracts the products of a finished panel's `rows` with the first `met` of them. An odd
    /// last row is paired with itself, and its second product dropped.
    fn subtract(&mut self, source: &[Block], width: usize, rows: &[u32], met: usize) {
        let row = |i: usize| &source[i * width..][..width];
        for i in (0..rows.len()).step_by(2) {
            let pair = &rows[i..rows.len().min(i + 2)];
            let left = [row(i), row(i + pair.len() - 1)];
            for j in (0..met.min(i + 2)).step_by(2) {
                let columns = &rows[j..met.min(j + 2)];
                let sums = products(left, [row(j), row(j + columns.len() - 1)]);
                for (&row, sums) in pair.iter().zip(&sums) {
                    let start = self.position[row as usize];
                    for (&column, sum) in columns.iter().zip(sums) {
                        let block =
                            &mut self.blocks[start + (column as usize - self.panel.columns.start)];
                        *block = difference(block, sum);
                    }
                }
            }
        }
    }

    fn factor(&mut self, entries: &[Block]) {
        let width = entries.len();
        for (place, entry) in entries.iter().enumerate() {
            let (above, row) = self.blocks.split_at_mut(place * width);
            eliminate(above, width, &mut row[..place]);
            let pivot = less_product(row[place], &row[..place], &row[..place]);
            row[place] = inverse_root(&pivot, entry);
        }
        let (square, below) = self.blocks.split_at_mut(width * width);
        below.chunks_exact_mut(width).for_each(|row| eliminate(square, width, row));
    }
}

/// Divides `row` by the transpose of the finished triangle `square`.
fn eliminate(square: &[Block], width: usize, row: &mut [Block]) {
    for (column, finished) in square.chunks_exact(width).enumerate().take(row.len()) {
        let rest = less_product(row[column], &row[..column], finished);
        row[column] = ZERO;
        add_product(&mut row[column], &rest, &finished[column]);
    }
}

/// Adds a bᵀ.
#[inline(always)]
fn add_product(sum: &mut Block, a: &Block, b: &Block) {
    for column in 0..2 {
        for row in 0..2 {
            sum[column][row] += a[0][row] * b[0][column] + a[1][row] * b[1][column];
        }
    }
}

#[inline]
fn difference(a: &Block, b: &Block) -> Block {
    [[a[0][0] - b[0][0], a[0][1] - b[0][1]], [a[1][0] - b[1][0], a[1][1] - b[1][1]]]
}

#[inline]
fn less_product(block: Block, left: &[Block], right: &[Block]) -> Block {
    let mut sum = ZERO;
    left.iter().zip(right).for_each(|(a, b)| add_product(&mut sum, a, b));
    difference(&block, &sum)
}

/// Each of two rows times the transpose of each of two others. Most of the time is spent here.
#[inline(never)]
fn products(left: [&[Block]; 2], right: [&[Block]; 2]) -> [[Block; 2]; 2] {
    let mut sums = [[ZERO; 2]; 2];
    for ((a, b), (c, d)) in left[0].iter().zip(left[1]).zip(right[0].iter().zip(right[1])) {
        add_product(&mut sums[0][0], a, c);
        add_product(&mut sums[1][0], b, c);
        add_product(&mut sums[0][1], a, d);
        add_product(&mut sums[1][1], b, d);
    }
    sums
}

/// The inverse of the Cholesky factor of `pivot`.
fn inverse_root(pivot: &Block, entry: &Block) -> Block {
    let scale = |pivot: f64, entry: f64| {
        1.0 / if pivot > LOST_PIVOT * entry { pivot } else { entry }.sqrt()
    };
    let first = scale(pivot[0][0], entry[0][0]);
    let below = pivot[0][1] * first;
    let second = scale(pivot[1][1] - below * below, entry[1][1]);
    [[first, -below * first * second], [0.0, second]]
}
