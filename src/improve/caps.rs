//! Splits the cells that are wider than `max_angle`, as those in a thin gap are.
//!
//! ```text
//!  ------a------          ------a------
//!      /   \       ->         / | \
//!  ---b-----c---          ---b--+--c---
//! ```
//!
//! A vertex that faces the middle of an edge across a gap makes a cap. With a vertex opposite it,
//! the gap has right-angled cells instead, however thin it is and with no refinement.

use super::{Improver, relax};
use crate::error::Result;
use crate::mesh::CellId;

/// A split makes at most one new cap, beyond the next curve, so this bounds the curves crossed.
const MAX_ROUNDS: usize = 16;

/// Smoothing draws vertices along a gap, which makes new caps, so the later rounds do without it.
const SMOOTHED_ROUNDS: usize = 2;

impl Improver<'_> {
    /// Splits the long sides that are seams and, if `is_last_resort`, the others too.
    pub(super) fn split_wide_cells(&mut self, is_last_resort: bool) -> Result<()> {
        for round in 0..MAX_ROUNDS {
            let count = self.store.counts()[0];
            for cell in self.poor.clone() {
                self.step()?;
                if self.is_wide(cell) && self.split_wide_cell(cell, is_last_resort) {
                    self.absorb();
                }
            }
            if self.store.counts()[0] == count {
                break;
            }
            if round < SMOOTHED_ROUNDS {
                self.relax(relax::BRIEF);
            }
        }
        Ok(())
    }

    pub(super) fn is_wide(&mut self, cell: CellId) -> bool {
        self.is_sharp(cell) && self.judge(cell).is_wide
    }

    /// Whether one of the cell's sides must stay whole.
    pub(super) fn has_whole_side(&self, cell: CellId) -> bool {
        cell.sides().into_iter().any(|side| {
            self.store.is_side_locked(side)
                || self.store.has_given_edge(side)
                || self.is_held_side(side)
        })
    }

    fn split_wide_cell(&mut self, cell: CellId, is_last_resort: bool) -> bool {
        let gauge = self.gauge(cell);
        let longest = self.sides_by_length(cell, &gauge.metric())[2];
        let is_seam = self.store.seam(longest).is_some();
        if !(is_seam || is_last_resort && gauge.stretching.is_none()) {
            return false;
        }
        // Beside an edge that cannot be split, splitting would only move the cap on, and lower it.
        let mut near = self.store.star(self.store.apex(longest));
        if !is_seam {
            near.extend(self.store.twin(longest));
        }
        if near.iter().any(|side| self.has_whole_side(side.cell())) {
            return false;
        }
        if self.matches_left == 0 {
            self.is_limit_reached = true;
            return false;
        }
        let ([a, b], apex) = (self.store.segment(longest), self.store.apex(longest));
        let fraction = gauge.metric().project(a, b, self.store.point(apex)).0;
        // Both pieces are longer than the cap is high, so the size floor need not hold.
        let on_curve = self.store.point_on_side(longest, fraction);
        let is_split = on_curve.is_some_and(|place| self.add_on_side(longest, &place, 0.0)) || {
            // Beside a contact the true curve may run nearer to the apex than its edge does.
            let on_edge = self.store.snapped_point_on_chord(longest, fraction);
            on_edge.is_some_and(|place| self.add_on_side(longest, &place, 0.0))
        };
        if is_split {
            self.matches_left -= 1;
            self.max_vertices = self.max_vertices.saturating_add(1);
        }
        is_split
    }
}
