//! Keeps the changes near the curves.

use super::Improver;
use crate::geometry::Point;
use crate::mesh::NodeId;
use smallvec::{SmallVec, smallvec};

/// Among this many changed nodes within the reach, the mesh is fine enough to count as near.
const MAX_SEARCH: usize = 48;

impl Improver<'_> {
    /// Whether a curve's node is within the reach of `point`, which lies at or beside `start`. The
    /// search leads through changed nodes only, since those join every change to its curve.
    pub(super) fn is_within_reach(&mut self, start: NodeId, point: Point) -> bool {
        if self.targets.reach == f64::INFINITY {
            return true;
        }
        let frame = self.store.frame_near(start, point);
        let (mut nodes, mut next): (SmallVec<[NodeId; 16]>, usize) = (smallvec![start], 0);
        while let Some(&node) = nodes.get(next) {
            let star = self.store.star(node);
            // On the far face of a crack, the changes start from the face and not from a curve.
            if self.store.has_rides_at(&star)
                || self.store.nodes[node].is_changed && self.is_held(&star)
            {
                return true;
            }
            for (_, end) in self.store.spokes(&star) {
                let record = &self.store.nodes[end];
                let is_near =
                    || frame.metric.length(record.point - point) <= self.targets.reach * frame.size;
                if (record.is_changed || next == 0) && !nodes.contains(&end) && is_near() {
                    nodes.push(end);
                }
                if nodes.len() > MAX_SEARCH {
                    return true;
                }
            }
            next += 1;
        }
        false
    }
}
