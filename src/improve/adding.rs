//! Adds one node, unless that would break a limit or leave a cell that nothing can mend.

use super::Improver;
use crate::geometry::{Metric, Point, shortest_altitude};
use crate::mesh::{CellId, NodeId, SeamPoint, Side};

/// A new cell at a seam must have this `Store::fullness`, or it would be mended as flat.
const MIN_FULLNESS: f64 = 0.5;

/// A new cell across a gap must be this high, as a share of the shortest edge that may be made.
const GAP_SHARE: f64 = 0.7;

/// A place for a new node.
#[derive(Clone, Copy, Debug)]
pub(super) enum Site {
    Cell(CellId, Point),
    /// This fraction of the way along.
    Side(Side, f64),
}

impl Improver<'_> {
    /// Adds a node to mend a cell. Its edges may be under the size floor if the cell has a shorter
    /// one, so that the mesh is graded up from the input's own detail.
    pub(super) fn add_node_for(&mut self, cell: CellId, site: Site) -> bool {
        let metric = self.gauge(cell).metric();
        let base = self.sides_by_length(cell, &metric)[0];
        let is_detail = self.is_detail(base);
        let [a, b] = self.store.segment(base);
        let shortest =
            if is_detail && metric == Metric::IDENTITY { (b - a).norm() } else { f64::INFINITY };
        match site {
            Site::Cell(cell, point) => self.add_in_cell(cell, point, shortest),
            Site::Side(side, fraction) => {
                let place = self.store.point_on_side(side, fraction);
                place.is_some_and(|place| self.add_on_side(side, &place, shortest))
            }
        }
    }

    /// Whether the input makes an edge as short as it is: it joins two corners, lies on a curve
    /// that is smaller than a cell, or was made in grading the mesh up from such an edge.
    fn is_detail(&self, side: Side) -> bool {
        let (store, ends) = (&*self.store, [self.store.start(side), self.store.end(side)]);
        let is_on_small_curve = |node: NodeId| {
            let seams = store.seams_at(&store.loaded_star(node));
            let mut rides = seams.iter().flat_map(|&seam| &store.seams[seam].rides);
            rides.any(|ride| store.track(ride.track).path.length() < store.nodes[node].scale.size)
        };
        ends.into_iter().all(|node| {
            self.is_fixed(node) || self.graded.contains(&node) || is_on_small_curve(node)
        })
    }

    fn add_in_cell(&mut self, cell: CellId, point: Point, shortest: f64) -> bool {
        let nodes = self.store.cells[cell].nodes;
        !self.store.is_cell_locked(cell)
            && self.store.can_split_cell(cell, point)
            && self.add_among(&nodes, point, shortest, |improver, node| {
                improver.store.split_cell(cell, node);
            })
    }

    /// The new edges must be longer than the size floor, or than `shortest`.
    pub(super) fn add_on_side(&mut self, side: Side, place: &SeamPoint, shortest: f64) -> bool {
        let ends = [self.store.start(side), self.store.end(side)];
        !self.store.has_given_edge(side)
            && !self.is_held_side(side)
            && self.store.can_split_side(side, place.point)
            && self.add_among(&ends, place.point, shortest, |improver, node| {
                improver.store.split_side(side, node, &place.arc_lengths);
            })
    }

    fn add_among(
        &mut self,
        neighbours: &[NodeId],
        point: Point,
        shortest: f64,
        split: impl FnOnce(&mut Self, NodeId),
    ) -> bool {
        neighbours.iter().for_each(|&node| self.store.open(node));
        let size = |node: &&NodeId| self.store.nodes[**node].scale.size;
        let finest = neighbours.iter().min_by(|one, other| size(one).total_cmp(&size(other)));
        let Some(&finest) = finest else { return false };
        let frame = self.store.frame_near(finest, point);
        let distance = |&node: &NodeId| frame.metric.length(self.store.point(node) - point);
        let room = neighbours.iter().map(distance).fold(f64::INFINITY, f64::min);
        let floor = self.targets.size_floor * frame.size;
        if room < floor.min(shortest) || !self.is_within_reach(finest, point) {
            return false;
        }
        let mark = self.store.mark();
        let node = self.store.new_node_near(finest, point);
        split(self, node);
        // Refinement must not creep along a gap that is thinner than its edges may be.
        let altitude = if frame.is_stretched() { 0.0 } else { GAP_SHARE * floor.min(shortest) };
        let is_good = self.has_full_cells(node, altitude) && self.keeps_chords(node);
        if is_good {
            self.store.keep(mark)
        } else {
            self.store.undo(mark)
        }
        if is_good && shortest < floor {
            self.graded.insert(node);
        }
        is_good
    }

    /// Whether the curves at the node keep their chord tolerance. On a winding curve, half an edge
    /// may stray further than the whole did.
    fn keeps_chords(&mut self, node: NodeId) -> bool {
        let seams = self.store.seams_at(&self.store.loaded_star(node));
        seams.into_iter().all(|id| {
            let seam = self.store.seams[id].clone();
            seam.is_feature() || self.store.fits(&seam)
        })
    }

    /// Whether no cell between the node and a seam is nearly flat, and none that spans a gap is
    /// lower than `altitude`. Other cells can be mended by flips.
    fn has_full_cells(&self, node: NodeId, altitude: f64) -> bool {
        let store = &*self.store;
        store.loaded_star(node).iter().map(|side| side.cell()).all(|cell| {
            let record = &store.cells[cell];
            let is_low = || {
                shortest_altitude(store.corners(cell)) < altitude
                    && record.nodes.into_iter().all(|node| store.is_on_seam(node))
            };
            record.seam_count() == 0
                || store.fullness(cell) >= MIN_FULLNESS && !(altitude > 0.0 && is_low())
        })
    }
}
