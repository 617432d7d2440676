//! Paired edges: two boundary edges that lie on each other, as the faces of a crack or a slit do.
//!
//! Pairs are found by their coordinates when they are needed, so a mesh that arrives with a slit
//! has them too.

use super::{Background, Freedom, HalfEdge, Seam, Side, Store};
use crate::geometry::{Bounds, Point, between, distance_to_segment, rounding_at};

/// A point of one face lies within this share of an edge's length from the other.
const ON_FACE: f64 = 1e-9;

impl Background {
    fn partner(&self, edge: HalfEdge) -> Option<HalfEdge> {
        let [a, b] = self.segment(edge);
        if self.twin(edge).is_some() {
            return None;
        }
        self.boundary_near(Bounds::around([a])).find(|&other| self.segment(other) == [b, a])
    }

    /// The partners of the boundary edges that leave and that reach a vertex with one fan.
    fn partners_at(&self, vertex: u32) -> [Option<HalfEdge>; 2] {
        let first = self.fans_of(vertex)[0];
        let last = self.fan(first).last().unwrap_or(first);
        [first, last.previous()].map(|edge| self.partner(edge))
    }

    /// Whether a vertex that could slide has a partner that could not follow it, or lies where the
    /// faces part.
    pub(super) fn is_held_by_partner(&self, vertex: u32) -> bool {
        match self.partners_at(vertex) {
            [None, None] => false,
            [Some(one), Some(other)] if self.end(one) == self.start(other) => {
                self.freedom(self.end(one)) == Freedom::Fixed
            }
            _ => true,
        }
    }

    /// A paired edge that holds `point`, and runs against `direction`.
    fn paired_edge_at(&self, point: Point, direction: Point) -> Option<HalfEdge> {
        let slack = ON_FACE * direction.norm() + 4.0 * rounding_at(point);
        self.boundary_near(Bounds::around([point]).grown(slack)).find(|&edge| {
            let [a, b] = self.segment(edge);
            (b - a).dot(&direction) < 0.0
                && distance_to_segment(a, b, point) <= slack + ON_FACE * (b - a).norm()
                && self.partner(edge).is_some()
        })
    }
}

impl Store {
    /// Whether the seam lies on a paired edge.
    pub fn is_paired(&self, seam: &Seam) -> bool {
        seam.is_feature() && self.background.twin(seam.feature).is_none() && {
            let ([a, b], [p, q]) =
                (seam.nodes.map(|node| self.point(node)), self.background.segment(seam.feature));
            self.background.paired_edge_at(between(a, b, 0.5), q - p).is_some()
        }
    }

    /// The side of the other face at `point`, which lies on the boundary `side` or on its line.
    pub fn side_facing(&mut self, side: Side, point: Point) -> Option<Side> {
        let [a, b] = self.segment(side);
        let edge = self.background.paired_edge_at(point, b - a)?;
        Some(self.find_wall(edge, point))
    }
}
