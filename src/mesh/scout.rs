//! Walks a little ahead of a curve, and asks the processor for the triangles and vertices there.
//!
//! In a large mesh nearly every one is a cache miss, and a walk meets them one after another. The
//! scout reads only what it asked for on its last move, so the misses overlap with the work that is
//! done between moves. No result depends on it.

use super::background::{Background, HalfEdge};
use crate::geometry::{Point, cross};
use prefetch_index::prefetch_index;

/// It aims this many strides ahead, and hurries while it is under the second figure.
const AIM: f64 = 5.0;
const LEAST_LEAD: f64 = 1.5;

/// The most moves in a hurry.
const HURRY: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Scout {
    /// By this it has entered its triangle; none if it has lost its way.
    edge: HalfEdge,
}

impl Scout {
    pub fn new() -> Self {
        Self { edge: HalfEdge::NONE }
    }

    /// Moves on, for a curve that has come by `stride` to `point` in the triangle `home`.
    #[inline]
    pub fn advance(&mut self, background: &Background, home: u32, point: Point, stride: Point) {
        if self.edge == HalfEdge::NONE {
            self.edge = HalfEdge::new(home, 0);
        }
        let least_lead = LEAST_LEAD * stride.norm_squared();
        for _ in 0..HURRY {
            let Some(apex) = self.move_towards(background, point + stride * AIM) else { return };
            if (apex - point).dot(&stride) >= least_lead {
                return;
            }
        }
        self.edge = HalfEdge::NONE;
    }

    /// Enters the next triangle unless it is there, and gives the corner that it has passed.
    #[inline]
    fn move_towards(&mut self, background: &Background, target: Point) -> Option<Point> {
        let record = background.triangles.get(self.edge.triangle() as usize)?;
        let corner = |k: usize| background.point(record.vertices[self.edge.corner_on(k)]) - target;
        let (a, b, c) = (corner(0), corner(1), corner(2));
        let [right, left] = [cross(b, c), cross(c, a)];
        if right >= 0.0 && left >= 0.0 {
            // The target is here, or the curve has turned back.
            if cross(a, b) < 0.0 {
                self.edge = HalfEdge::NONE;
            }
            return None;
        }
        let exits = [record.twins[self.edge.corner_on(1)], record.twins[self.edge.corner_on(2)]];
        for edge in exits {
            if let Some(next) = background.triangles.get(edge.triangle() as usize) {
                prefetch_index(&background.vertices, next.vertices[edge.corner_on(2)] as usize);
                for k in [1, 2] {
                    let beyond = next.twins[edge.corner_on(k)];
                    prefetch_index(&background.triangles, beyond.triangle() as usize);
                }
            }
        }
        self.edge = exits[usize::from(left < right)];
        Some(c + target)
    }
}
