//! Assembles the normal equations of the least-squares problem.

use super::cell::Row;
use super::domain::{Domain, Motion};
use super::solver::{Block, Pattern, ZERO, add_outer, filled};
use crate::error::{Result, try_collect};
use crate::geometry::Point;

pub(super) struct System {
    pub matrix: Vec<Block>,
    pub right: Vec<Point>,
}

impl System {
    /// `given` has the velocities that are known, and zero elsewhere. Where a vertex may not move,
    /// the solution is zero.
    pub fn assemble(
        domain: &Domain,
        pattern: &Pattern,
        given: &[Point],
        rows_of: impl Fn(usize) -> [Row; 4],
    ) -> Result<Self> {
        let matrix = filled(ZERO, pattern.block_count())?;
        let mut system = Self { matrix, right: filled(Point::zeros(), given.len())? };
        let is_free = try_collect(domain.motions.iter().map(|&one| one == Motion::Free))?;
        for (index, &cell) in domain.cells.iter().enumerate() {
            let mut rows = rows_of(index);
            for (corner, vertex) in cell.into_iter().enumerate() {
                if is_free[vertex as usize] {
                    continue;
                }
                for row in &mut rows {
                    let coefficient = &mut row.coefficients[corner];
                    row.goal -= coefficient.dot(&given[vertex as usize]);
                    *coefficient = domain.motions[vertex as usize].allowed(*coefficient);
                }
            }
            system.add(pattern, cell, &rows);
        }
        for (vertex, motion) in (0..).zip(&domain.motions) {
            hold(&mut system.matrix[pattern.slot(vertex, vertex)], motion);
        }
        Ok(system)
    }

    #[inline]
    fn add(&mut self, pattern: &Pattern, cell: [u32; 3], rows: &[Row; 4]) {
        for i in 0..3 {
            let weighted: [Point; 4] =
                std::array::from_fn(|k| rows[k].coefficients[i] * rows[k].weight);
            for (row, weighted) in rows.iter().zip(weighted) {
                self.right[cell[i] as usize] += weighted * row.goal;
            }
            for j in 0..3 {
                let block = &mut self.matrix[pattern.slot(cell[i], cell[j])];
                for (row, weighted) in rows.iter().zip(weighted) {
                    add_outer(block, weighted, row.coefficients[j]);
                }
            }
        }
    }
}

/// Gives a diagonal block a stiffness of its own size in the directions that are barred.
fn hold(block: &mut Block, motion: &Motion) {
    match motion {
        Motion::Free => {}
        Motion::Slides([a, b]) => {
            let normal = Point::new(a.y - b.y, b.x - a.x).normalize();
            add_outer(block, normal * (block[0][0] + block[1][1]), normal);
        }
        Motion::Given => *block = [[1.0, 0.0], [0.0, 1.0]],
    }
}
