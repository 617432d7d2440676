//! The cheap repairs: flips, and smoothing of nodes that are changed already.

use super::Improver;
use crate::geometry::{Metric, Point, cross, squared_sides};
use crate::mesh::{BATCH, CellId, Side};

/// How many rounds of smoothing to run, and how many of them are last attempts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Effort {
    rounds: usize,
    last_attempts: usize,
}

/// After each edit, and for the cells that edits have not mended.
pub(super) const BRIEF: Effort = Effort { rounds: 2, last_attempts: 0 };
pub(super) const FINAL: Effort = Effort { rounds: 6, last_attempts: 4 };

/// Cotangents that sum to less than this fail Delaunay's test by more than rounding, so the
/// diagonals of a rectangle are left as they are.
const DELAUNAY_SLACK: f64 = -1e-6;

/// A low cell whose sides are under this many times the altitude sought was made small on purpose.
const REFINED: f64 = 1.5;

/// Flips for each dirty cell. They end by themselves in one metric, but metrics vary by cell.
const FLIPS_PER_CELL: usize = 16;

impl Improver<'_> {
    /// Judges the dirty cells, and mends what it can of those and of the poor ones.
    pub(super) fn relax(&mut self, effort: Effort) {
        self.absorb();
        let mut cells = std::mem::take(&mut self.spare_cells);
        for round in 0..effort.rounds {
            self.sift();
            if self.poor.is_empty() {
                break;
            }
            cells.clone_from(&self.poor);
            self.store.seen_nodes.clear();
            let is_last_attempt = round + effort.last_attempts >= effort.rounds;
            let mut has_moved = false;
            for &cell in &cells {
                for node in self.store.cells[cell].nodes {
                    let is_wanted =
                        self.is_sharp(cell) || round == 0 && self.store.cells[cell].is_poor;
                    if is_wanted
                        && self.store.nodes[node].is_changed
                        && self.store.seen_nodes.insert(node)
                        && self.smooth(node, &self.store.loaded_star(node), is_last_attempt)
                    {
                        has_moved = true;
                        self.absorb();
                    }
                }
            }
            if !has_moved && (is_last_attempt || effort.last_attempts == 0) {
                break;
            }
        }
        self.spare_cells = cells;
        self.sift();
    }

    /// Leaves in the list of poor cells those that may still be, once each.
    fn sift(&mut self) {
        let store = &mut *self.store;
        store.seen_cells.clear();
        self.poor.retain(|&cell| store.cells[cell].is_poor && store.seen_cells.insert(cell));
    }

    /// Judges the dirty cells, and flips the edges of the sharp ones that are not Delaunay.
    pub(super) fn absorb(&mut self) {
        let mut flips = FLIPS_PER_CELL * self.store.dirty.len();
        if self.store.dirty.len() > 16 {
            let store = &mut *self.store;
            store.seen_cells.clear();
            store.dirty.retain(|&cell| store.seen_cells.insert(cell));
            store.dirty.reverse();
        }
        while let Some(cell) = self.store.dirty.pop() {
            let left = self.store.dirty.len();
            if left.is_multiple_of(BATCH) && left > 0 {
                self.store.foresee_cells(self.store.dirty[left - BATCH..].iter().copied());
            }
            let verdict = self.judge(cell);
            let is_misshapen = verdict.is_sharp || verdict.is_wide;
            if is_misshapen && flips > 0 && self.flip_if_better(cell) {
                flips -= 1;
                continue;
            }
            let (is_poor, record) =
                (is_misshapen || verdict.is_low && !self.is_refined(cell), &self.store.cells[cell]);
            if (record.cost, record.is_poor) != (verdict.cost, is_poor) {
                self.total += f64::from(verdict.cost) - f64::from(record.cost);
                let record = &mut self.store.cells[cell];
                (record.cost, record.is_poor) = (verdict.cost, is_poor);
            }
            if is_poor {
                self.poor.push(cell);
            } else if verdict.forced != 0 || verdict.is_low || verdict.may_be_flat {
                self.noted.push(cell);
            }
        }
    }

    /// Whether a cell is too small to have the altitude sought, whatever its shape.
    fn is_refined(&mut self, cell: CellId) -> bool {
        let longest =
            squared_sides(self.store.corners(cell)).into_iter().fold(0.0, f64::max).sqrt();
        longest < REFINED * self.gauge(cell).altitude
    }

    fn flip_if_better(&mut self, cell: CellId) -> bool {
        let is_stretched = self.store.cells[cell]
            .nodes
            .iter()
            .any(|&node| self.store.nodes[node].scale.is_stretched);
        let metric = is_stretched.then(|| self.gauge(cell).metric());
        cell.sides().into_iter().any(|side| {
            let flips =
                self.delaunay_margin(side, metric) < DELAUNAY_SLACK && self.store.can_flip(side);
            if flips {
                self.store.flip(side);
            }
            flips
        })
    }

    /// The sum of the cotangents across an edge, which is negative if it is not Delaunay.
    #[inline]
    pub(super) fn delaunay_margin(&self, side: Side, metric: Option<Metric>) -> f64 {
        let Some(twin) = self.store.loaded_twin(side).filter(|_| self.store.seam(side).is_none())
        else {
            return f64::INFINITY;
        };
        let [a, b] = self.store.segment(side);
        let seen_from = |apex: Point| {
            let (u, v) = (a - apex, b - apex);
            let dot =
                metric.map_or_else(|| u.dot(&v), |metric| metric.apply(u).dot(&metric.apply(v)));
            (dot, cross(u, v).abs())
        };
        let (near, far) = (
            seen_from(self.store.point(self.store.apex(side))),
            seen_from(self.store.point(self.store.apex(twin))),
        );
        (near.0 * far.1 + far.0 * near.1) / (near.1 * far.1)
    }
}
