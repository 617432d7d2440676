//! The cheap repairs: flips, and smoothing of nodes that are changed already.

use super::Improver;
use crate::geometry::{Metric, Point, cross};
use crate::mesh::{CellId, Side};

/// How many rounds of smoothing to run, and how many of them are last attempts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Effort {
    rounds: usize,
    last_attempts: usize,
}

/// For all that was laid, and for the few cells of one trial.
pub(super) const FIRST: Effort = Effort { rounds: 4, last_attempts: 1 };
pub(super) const TRIAL: Effort = Effort { rounds: 3, last_attempts: 1 };
pub(super) const FINAL: Effort = Effort { rounds: 8, last_attempts: 6 };

/// Cotangents that sum to less than this fail Delaunay's test by more than rounding, so the
/// diagonals of a rectangle are left as they are.
const DELAUNAY_SLACK: f64 = -1e-6;

/// Flips for each dirty cell. They end by themselves in one metric, but metrics vary by cell.
const FLIPS_PER_CELL: usize = 16;

impl Improver<'_> {
    /// Judges the dirty cells, and mends what it can of those and of the poor ones.
    pub(super) fn relax(&mut self, effort: Effort) {
        self.absorb();
        let (mut cells, mut nodes) = std::mem::take(&mut self.scratch);
        for round in 0..effort.rounds {
            self.sift();
            if self.poor.is_empty() {
                break;
            }
            cells.clear();
            cells.extend(&self.poor);
            nodes.clear();
            self.store.seen_nodes.clear();
            let is_last_attempt = round + effort.last_attempts >= effort.rounds;
            for &cell in &cells {
                for node in self.store.cells[cell].nodes {
                    let is_wanted =
                        self.is_sharp(cell) || round == 0 && self.store.cells[cell].is_alive;
                    if is_wanted
                        && self.store.nodes[node].is_changed
                        && self.store.seen_nodes.insert(node)
                    {
                        let star = self.store.loaded_star(node);
                        if self.smooth(node, &star, is_last_attempt) {
                            nodes.push(node);
                            self.absorb();
                        }
                    }
                }
            }
            if nodes.is_empty() && is_last_attempt {
                break;
            }
        }
        self.scratch = (cells, nodes);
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
            let verdict = self.judge(cell);
            if verdict.is_sharp && flips > 0 && self.flip_if_better(cell) {
                flips -= 1;
                continue;
            }
            let (is_poor, record) = (verdict.is_sharp || verdict.is_low, &self.store.cells[cell]);
            if (record.cost, record.is_poor) != (verdict.cost, is_poor) {
                self.total += f64::from(verdict.cost) - f64::from(record.cost);
                let record = &mut self.store.cells[cell];
                (record.cost, record.is_poor) = (verdict.cost, is_poor);
            }
            if is_poor {
                self.poor.push(cell);
            } else if verdict.forced != 0 {
                self.noted.push(cell);
            }
        }
    }

    fn flip_if_better(&mut self, cell: CellId) -> bool {
        let is_stretched = self.store.cells[cell]
            .nodes
            .iter()
            .any(|&node| self.store.nodes[node].scale.is_stretched);
        let metric = is_stretched.then(|| self.gauge(cell).metric());
        cell.sides().into_iter().any(|side| {
            let flips = !self.is_delaunay(side, metric) && self.store.can_flip(side);
            if flips {
                self.store.flip(side);
            }
            flips
        })
    }

    #[inline]
    fn is_delaunay(&mut self, side: Side, metric: Option<Metric>) -> bool {
        let Some(twin) = self.store.loaded_twin(side).filter(|_| self.store.seam(side).is_none())
        else {
            return true;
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
        near.0 * far.1 + far.0 * near.1 >= DELAUNAY_SLACK * near.1 * far.1
    }
}
