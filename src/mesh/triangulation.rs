//! What walks and the size field need of a mesh, so that they also run on the reference mesh.

use super::background::{Background, HalfEdge};
use crate::geometry::{Point, centroid, holds, orientation};

/// Counterclockwise triangles with their neighbours.
pub(super) trait Triangulation {
    fn point(&self, vertex: u32) -> Point;

    /// A triangle's vertices, and the twins of the half-edges that leave them.
    fn triangle(&self, triangle: u32) -> (&[u32; 3], &[HalfEdge; 3]);

    /// The corner that lies up to two steps counterclockwise from the start of `edge`.
    #[inline(always)]
    fn corner(&self, edge: HalfEdge, steps: usize) -> Point {
        self.point(self.triangle(edge.triangle()).0[edge.corner_on(steps)])
    }

    #[inline]
    fn corners(&self, triangle: u32) -> [Point; 3] {
        let &[a, b, c] = self.triangle(triangle).0;
        [self.point(a), self.point(b), self.point(c)]
    }

    #[inline]
    fn twin(&self, edge: HalfEdge) -> Option<HalfEdge> {
        let twin = self.triangle(edge.triangle()).1[edge.corner()];
        (twin != HalfEdge::NONE).then_some(twin)
    }

    /// The neighbours of a triangle, and then itself.
    fn with_neighbours(&self, triangle: u32) -> impl Iterator<Item = u32> {
        let twins = HalfEdge::all_of(triangle).into_iter().filter_map(|edge| self.twin(edge));
        twins.map(HalfEdge::triangle).chain([triangle])
    }

    /// The half-edges that leave a vertex, counterclockwise from `first` to the end of its fan.
    fn fan(&self, first: HalfEdge) -> impl Iterator<Item = HalfEdge> {
        std::iter::successors(Some(first), move |edge| {
            self.twin(edge.previous()).filter(|&next| next != first)
        })
    }

    /// The first half-edge of the fan that `edge` is in: on the boundary, or else the highest.
    fn first_of_fan(&self, edge: HalfEdge) -> HalfEdge {
        let (mut latest, mut highest) = (edge, edge);
        while let Some(twin) = self.twin(latest) {
            latest = twin.next();
            if latest == edge {
                return highest;
            }
            highest = highest.max(latest);
        }
        latest
    }

    /// Follows the line from `origin` to `point`, and gives the triangle that holds `point`, or as
    /// an error the last before the boundary. A vertex on the line counts as left of it.
    fn walk(&self, mut triangle: u32, origin: Point, point: Point) -> Result<u32, u32> {
        loop {
            let corners = self.corners(triangle);
            let is_left = |k: usize| orientation(origin, point, corners[k]) >= 0.0;
            let is_left = [is_left(0), is_left(1), is_left(2)];
            let exit = (0..3).find(|&k| !is_left[k] && is_left[(k + 1) % 3]);
            match exit.filter(|&k| orientation(corners[k], corners[(k + 1) % 3], point) < 0.0) {
                Some(k) => {
                    triangle = self.twin(HalfEdge::new(triangle, k)).ok_or(triangle)?.triangle()
                }
                None if holds(corners, point) => return Ok(triangle),
                None => return Err(triangle),
            }
        }
    }

    /// The triangle that holds `point`, or the last one before the boundary on the way to it.
    fn walk_towards(&self, start: u32, point: Point) -> u32 {
        self.walk(start, centroid(self.corners(start)), point).unwrap_or_else(|last| last)
    }
}

impl Triangulation for Background {
    #[inline(always)]
    fn point(&self, vertex: u32) -> Point {
        self.vertices[vertex as usize].point
    }

    #[inline(always)]
    fn triangle(&self, triangle: u32) -> (&[u32; 3], &[HalfEdge; 3]) {
        let record = &self.triangles[triangle as usize];
        (&record.vertices, &record.twins)
    }
}
