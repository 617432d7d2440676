//! Finds the gauge of each cell from the background and the seams around it, and judges it.

use super::Improver;
use super::gauge::{Gauge, Verdict};
use crate::geometry::{Metric, centroid, least};
use crate::mesh::{CellId, Frame, Mobility, Side};

/// What a cell costs for missing the target angle at all. Cells that meet it cost less in sum.
pub(super) const SHARP_COST: f32 = 0.1;

/// What it costs for missing the target altitude at all.
const LOW_COST: f32 = 0.04;

/// How much sharper than the background's a stretched cell may be in the plane.
const STRETCHED_SHARPENING: f64 = 1.1;

impl Improver<'_> {
    /// The gauge of a cell whose nodes are open.
    #[inline]
    pub(super) fn gauge(&mut self, cell: CellId) -> Gauge {
        self.with_gauge(cell, |_, gauge| *gauge)
    }

    /// As `gauge`. `read` is compiled apart for a plain cell, which nearly all are.
    #[inline(always)]
    pub(super) fn with_gauge<T>(
        &mut self,
        cell: CellId,
        mut read: impl FnMut(&mut Self, &Gauge) -> T,
    ) -> T {
        let (nodes, record) = (&self.store.nodes, &self.store.cells[cell]);
        let [a, b, c] = record.nodes;
        let (a, b, c) = (&nodes[a].scale, &nodes[b].scale, &nodes[c].scale);
        let altitude = self.targets.altitude_ratio * least([a.altitude, b.altitude, c.altitude]);
        let plain = Gauge { bar: self.bars.plain, altitude, stretching: None, forced: 0 };
        let is_stretched = a.is_stretched | b.is_stretched | c.is_stretched;
        if is_stretched || record.seam_count() >= 2 {
            let gauge = self.unusual_gauge(cell, altitude, is_stretched);
            read(self, &gauge)
        } else {
            read(self, &plain)
        }
    }

    #[cold]
    fn unusual_gauge(&mut self, cell: CellId, altitude: f64, is_stretched: bool) -> Gauge {
        let stretching = if is_stretched { self.stretching(cell) } else { None };
        let bar = match stretching {
            None => self.bars.plain,
            Some((metric, _)) if (Frame { metric, size: 0.0 }).is_thin() => self.bars.thin,
            Some(_) => self.bars.stretched,
        };
        Gauge { bar, altitude, stretching, forced: self.forced_corners(cell) }
    }

    fn stretching(&mut self, cell: CellId) -> Option<(Metric, f64)> {
        let (centre, node) = (centroid(self.store.corners(cell)), self.store.cells[cell].nodes[0]);
        let under =
            self.store.background().walk_towards(self.store.nodes[node].home.triangle(), centre);
        if let Some(&known) = self.stretchings.get(&under) {
            return known;
        }
        let frame = self.store.frame_at(under, centre);
        let sharpest = self.store.background().sharpness(under);
        let limit = (STRETCHED_SHARPENING * sharpest).max(self.bars.stretched.required);
        *self
            .stretchings
            .entry(under)
            .or_insert(frame.is_stretched().then_some((frame.metric, limit)))
    }

    fn forced_corners(&mut self, cell: CellId) -> u8 {
        let seams = cell.sides().map(|side| self.store.seam(side));
        let mut is_forced = |k: usize| {
            seams[k].is_some() && seams[(k + 2) % 3].is_some() && {
                let node = self.store.start(Side::new(cell, k));
                let star = self.store.star(node);
                matches!(self.store.mobility(node, &star), Mobility::Fixed)
            }
        };
        (0..3).map(|k| u8::from(is_forced(k)) << k).sum()
    }

    /// A dead cell, or one of the background's own, costs nothing.
    #[inline]
    pub(super) fn judge(&mut self, cell: CellId) -> Verdict {
        if !self.store.cells[cell].is_alive || self.store.is_pristine(cell) {
            return Verdict::default();
        }
        let [a, b, c] = self.store.corners(cell);
        let mut verdict = self.with_gauge(
            cell,
            #[inline(always)]
            |_, gauge| gauge.judge(b - a, c - a),
        );
        verdict.cost += if verdict.is_low { LOW_COST } else { 0.0 };
        verdict.cost = if verdict.is_sharp {
            verdict.cost + SHARP_COST
        } else {
            verdict.cost.min(0.99 * SHARP_COST)
        };
        verdict
    }

    /// Whether the cell missed the target angle when it was last judged.
    #[inline]
    pub(super) fn is_sharp(&self, cell: CellId) -> bool {
        self.store.cells[cell].cost >= SHARP_COST
    }
}
