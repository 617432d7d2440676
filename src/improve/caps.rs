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
use crate::mesh::{CellId, Mobility, NodeId, Side};

/// A split makes at most one new cap, beyond the next curve, so this bounds the curves crossed.
const MAX_ROUNDS: usize = 16;

/// Smoothing draws vertices along a gap, which makes new caps, so the later rounds do without it.
const SMOOTHED_ROUNDS: usize = 2;

impl Improver<'_> {
    /// Splits the long sides that are seams and, if `is_last_resort`, the others too.
    pub(super) fn split_wide_cells(&mut self, is_last_resort: bool) -> Result<()> {
        for round in 0..MAX_ROUNDS {
            let mut has_edited = false;
            for cell in self.poor.clone() {
                self.step()?;
                if self.is_wide(cell) && self.split_wide_cell(cell, is_last_resort) {
                    self.absorb();
                    has_edited = true;
                }
            }
            if !has_edited {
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
        let spans_gap =
            self.store.cells[cell].nodes.into_iter().all(|node| self.store.is_on_seam(node));
        let is_split = if is_seam || !spans_gap {
            self.split_side(longest, fraction)
        } else {
            self.split_if_no_cap_is_left(longest, fraction)
        };
        if is_split {
            self.matches_left -= 1;
            self.max_vertices = self.max_vertices.saturating_add(1);
        }
        // A free apex between a chord and its curve is in the way of every split.
        is_split || is_seam && self.remove_free_apex(apex)
    }

    /// Both pieces are longer than the cap is high, so the size floor need not hold.
    fn split_side(&mut self, side: Side, fraction: f64) -> bool {
        let on_curve = self.store.point_on_side(side, fraction);
        on_curve.is_some_and(|place| self.add_on_side(side, &place, 0.0)) || {
            // Beside a contact the true curve may run nearer to the apex than its edge does.
            let on_edge = self.store.snapped_point_on_chord(side, fraction);
            on_edge.is_some_and(|place| self.add_on_side(side, &place, 0.0))
        }
    }

    /// A free node within a thin gap may only move the cap on, and would then start a knot of nodes.
    fn split_if_no_cap_is_left(&mut self, side: Side, fraction: f64) -> bool {
        let Some(place) = self.store.point_on_side(side, fraction) else { return false };
        let (mark, total) = (self.store.mark(), self.total);
        let (poor, noted) = (self.poor.len(), self.noted.len());
        let is_mended = self.add_on_side(side, &place, 0.0) && {
            self.absorb();
            (poor..self.poor.len())
                .all(|k| !self.is_wide(self.poor[k]) || self.rests_on_seam(self.poor[k]))
        };
        if is_mended {
            self.store.keep(mark);
        } else {
            self.store.undo(mark);
            self.total = total;
            self.poor.truncate(poor);
            self.noted.truncate(noted);
        }
        is_mended
    }

    /// Whether the cell's longest side is a seam, which the next round can split.
    fn rests_on_seam(&self, cell: CellId) -> bool {
        self.store.seam(self.store.longest_side(cell)).is_some()
    }

    fn remove_free_apex(&mut self, apex: NodeId) -> bool {
        let star = self.store.star(apex);
        self.store.nodes[apex].is_changed
            && matches!(self.store.mobility(apex, &star), Mobility::Free)
            && self.may_shrink()
            && self.store.remove_node(apex, &Mobility::Free)
    }
}
