//! Refines where features pinch the mesh: in narrow gaps, and beside edges much shorter than h.
//!
//! No single edit gains there, so this is plain Delaunay refinement with Üngör's off-centres. It
//! stops at the size floor, the reach and the limit on growth. It goes under the floor only beside
//! an edge that is shorter still.

use super::adding::Site;
use super::{Improver, relax};
use crate::error::Result;
use crate::geometry::{
    Metric, Point, between, centroid, cross, holds, largest_cotangent, orientation, squared_sides,
};
use crate::mesh::{CellId, Mobility, NONE, NodeId, Side};

/// Cells are refined if their smallest angle has a larger cotangent than this: 22°. Trial edits
/// mend the rest with fewer vertices.
const PINCHED_COTANGENT: f64 = 2.475;

/// Where the mesh is being graded they are refined up to 31°, beyond which refinement runs away.
/// That is at nodes that refinement made, across a gap between features, and at edges under this
/// many h.
const GRADING_COTANGENT: f64 = 1.664;
const FINE_EDGE: f64 = 0.3;

/// An off-centre stands this many times its base from it, and sees the base at 39°.
const OFF_CENTRE_HEIGHT: f64 = 1.4;

/// A seam is split nearer to its end than this share of it only to match a node across a gap.
const END_SHARE: f64 = 0.3;

/// A point that sees a seam at an angle with a smaller cotangent, 105°, splits the seam instead.
const ENCROACHING_COTANGENT: f64 = -0.27;

/// Each round at least halves the gap between the sizes, which are less than 2⁶⁴ apart.
const MAX_ROUNDS: usize = 64;

/// The way to an off-centre crosses no more cells than this.
const MAX_WALK: usize = 32;

impl Improver<'_> {
    pub(super) fn needs_refining(&mut self) -> bool {
        (0..self.poor.len()).any(|k| self.is_pinched(self.poor[k]) || self.is_wide(self.poor[k]))
    }

    pub(super) fn refine(&mut self) -> Result<()> {
        for _ in 0..MAX_ROUNDS {
            let (mut cells, count) = (self.poor.clone(), self.store.counts()[0]);
            cells.retain(|&cell| self.is_pinched(cell));
            cells.sort_by(|&one, &other| {
                self.store.cells[other].cost.total_cmp(&self.store.cells[one].cost)
            });
            for cell in cells {
                self.step()?;
                if self.is_pinched(cell)
                    && self.may_grow()
                    && self.site_for(cell).is_some_and(|site| self.add_node_for(cell, site))
                {
                    self.absorb();
                }
            }
            if self.store.counts()[0] == count {
                break;
            }
            self.relax(relax::BRIEF);
        }
        Ok(())
    }

    /// Whether the cell is very sharp and not stretched, and nothing of the background is to blame.
    fn is_pinched(&mut self, cell: CellId) -> bool {
        if !self.is_sharp(cell) {
            return false;
        }
        let metric = self.gauge(cell).metric();
        let [a, b, c] = self.store.corners(cell);
        let cotangent = largest_cotangent([a, b, c]);
        if cotangent <= GRADING_COTANGENT || metric != Metric::IDENTITY || self.is_in_thin_gap(cell)
        {
            return false;
        }
        let (store, base) = (&*self.store, self.sides_by_length(cell, &metric)[0]);
        let (ends, [a, b]) = ([store.start(base), store.end(base)], store.segment(base));
        let is_on_seam = |node: NodeId| store.is_on_seam(node);
        if !ends.into_iter().all(|node| store.nodes[node].origin == NONE || is_on_seam(node)) {
            return false;
        }
        let is_added = |node: NodeId| store.nodes[node].slot == NONE && !is_on_seam(node);
        let nodes = store.cells[cell].nodes;
        let seams = cell.sides().into_iter().filter(|&side| store.seam(side).is_some());
        cotangent > PINCHED_COTANGENT
            || nodes.into_iter().any(is_added)
            || seams.count() == 1 && nodes.into_iter().all(is_on_seam)
            || metric.length(b - a) < FINE_EDGE * self.store.frame_near(ends[0], a).size
    }

    /// Whether the cell spans a gap that is narrower than the size floor. Refining that would take
    /// vertices all along it, whereas a short edge, or two close corners, take few.
    pub(super) fn is_in_thin_gap(&mut self, cell: CellId) -> bool {
        let metric = self.gauge(cell).metric();
        let base = self.sides_by_length(cell, &metric)[0];
        let (ends, [a, b]) =
            ([self.store.start(base), self.store.end(base)], self.store.segment(base));
        let floor = self.targets.size_floor * self.store.frame_near(ends[0], a).size;
        metric.length(b - a) < floor
            && largest_cotangent(self.store.corners(cell)) > PINCHED_COTANGENT
            && self.store.seam(base).is_none()
            && ends.into_iter().all(|node| self.store.is_on_seam(node))
            && !ends.into_iter().all(|node| self.is_fixed(node))
    }

    pub(super) fn is_fixed(&self, node: NodeId) -> bool {
        self.store.nodes[node].is_fixed
            || matches!(self.store.mobility(node, &self.store.loaded_star(node)), Mobility::Fixed)
    }

    /// The shortest first.
    pub(super) fn sides_by_length(&self, cell: CellId, metric: &Metric) -> [Side; 3] {
        let ([a, b, c], mut sides) = (self.store.corners(cell), cell.sides());
        let lengths = squared_sides([Point::zeros(), metric.apply(b - a), metric.apply(c - a)]);
        for k in [0, 1, 0] {
            if lengths[sides[k].corner()] > lengths[sides[k + 1].corner()] {
                sides.swap(k, k + 1);
            }
        }
        sides
    }

    /// Where a new node would mend the cell.
    pub(super) fn site_for(&mut self, cell: CellId) -> Option<Site> {
        let metric = self.gauge(cell).metric();
        let [base, _, longest] = self.sides_by_length(cell, &metric);
        let apex = self.store.point(self.store.apex(longest));
        if self.is_encroached(longest, apex, &metric) {
            return Some(self.matching_site(longest, apex, &metric));
        }
        let ([a, b], c) = (self.store.segment(base), self.store.point(self.store.apex(base)));
        let (u, p, q) = (metric.apply(b - a), metric.apply(a - c), metric.apply(b - c));
        let height = (0.5 * p.dot(&q) / cross(p, q)).min(OFF_CENTRE_HEIGHT);
        let point = between(a, b, 0.5) + metric.undo(Point::new(-u.y, u.x) * height);
        let (origin, mut cell) = (centroid([a, b, c]), cell);
        for _ in 0..MAX_WALK {
            let corners = self.store.corners(cell);
            if holds(corners, point) {
                let encroached =
                    cell.sides().into_iter().find(|&side| self.is_encroached(side, point, &metric));
                return Some(
                    encroached.map_or(Site::Cell(cell, point), |side| Site::Side(side, 0.5)),
                );
            }
            let is_left = corners.map(|corner| orientation(origin, point, corner) >= 0.0);
            let exit = Side::new(cell, (0..3).find(|&k| !is_left[k] && is_left[(k + 1) % 3])?);
            if self.store.seam(exit).is_some() {
                return Some(Site::Side(exit, 0.5));
            }
            cell = self.store.twin(exit)?.cell();
        }
        None
    }

    fn is_encroached(&self, side: Side, point: Point, metric: &Metric) -> bool {
        let [u, v] = self.store.segment(side).map(|end| metric.apply(end - point));
        self.store.seam(side).is_some() && u.dot(&v) < ENCROACHING_COTANGENT * cross(u, v).abs()
    }

    /// The place on a side that faces `apex`, or its middle if that would make a short piece.
    pub(super) fn matching_site(&self, side: Side, apex: Point, metric: &Metric) -> Site {
        let [a, b] = self.store.segment(side);
        let (fraction, gap) = metric.project(a, b, apex);
        let least = (gap / metric.length(b - a)).min(END_SHARE);
        Site::Side(side, if fraction.min(1.0 - fraction) >= least { fraction } else { 0.5 })
    }
}
