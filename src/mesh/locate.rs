//! Finds the background triangle under a point, by walking from a sparse sample of triangles.

use super::background::{Background, HalfEdge};
use super::box_index::BoxIndex;
use super::triangulation::Triangulation;
use crate::geometry::{
    Bounds, Point, centroid, distance_to_segment, holds, is_usable, orientation,
};

/// The sample has one triangle from each block of this many. A walk then crosses about ten.
const SAMPLE_STRIDE: u32 = 256;

impl Background {
    /// The triangle that stands for a block in the sample.
    fn sampled(&self, block: u32) -> u32 {
        // An uneven offset, so that the sample of a structured grid does not fall on a few lines.
        let offset = block.wrapping_mul(0x9E37_79B9) >> 24;
        (block * SAMPLE_STRIDE + offset).min(self.triangle_count() - 1)
    }

    fn sampled_centre(&self, block: u32) -> Point {
        centroid(self.corners(self.sampled(block)))
    }

    /// Brings the sample up to date, after `changed` were rewritten or reshaped in a mesh that had
    /// `old_count` triangles.
    pub(super) fn renew_sample(&mut self, changed: &[u32], old_count: u32) {
        let count = self.triangle_count();
        let mut blocks = Vec::new();
        for &triangle in changed {
            if self.sampled(triangle / SAMPLE_STRIDE) == triangle {
                blocks.push(triangle / SAMPLE_STRIDE);
            }
        }
        if count != old_count {
            let (low, high) = (count.min(old_count), count.max(old_count));
            blocks.extend(low / SAMPLE_STRIDE..high.div_ceil(SAMPLE_STRIDE));
        }
        blocks.sort_unstable();
        blocks.dedup();
        let mut in_use = blocks.clone();
        in_use.retain(|&block| block * SAMPLE_STRIDE < count);
        let mut sample: BoxIndex = std::mem::take(&mut self.sample);
        sample.update(&blocks, in_use, |block| Bounds::around([self.sampled_centre(block)]));
        self.sample = sample;
    }

    /// The lowest triangle that holds `point`, its rim included.
    pub fn locate(&self, point: Point) -> Option<u32> {
        if !is_usable(point) {
            return None;
        }
        let distance = |block: u32| (self.sampled_centre(block) - point).norm();
        let (nearest, _) = self.sample.nearest(point, distance)?;
        let found = self.locate_from(self.sampled(nearest), point)?;
        // On a rim there are several answers, and the one given must not depend on the walk.
        let around = self.vertices_of(found).into_iter().flat_map(|vertex| self.star(vertex));
        around
            .chain(self.boundary_near(Bounds::around([point])))
            .map(HalfEdge::triangle)
            .filter(|&triangle| holds(self.corners(triangle), point))
            .min()
    }

    /// A triangle that holds `point`, at a cost that grows with its distance from `start`.
    pub fn locate_from(&self, start: u32, point: Point) -> Option<u32> {
        let corners = self.corners(start);
        if holds(corners, point) {
            return Some(start);
        }
        let origin = centroid(corners);
        self.walk(start, origin, point).ok().or_else(|| self.reenter(origin, point))
    }

    /// The triangle that holds `point`, or the last one before the boundary on the way to it.
    pub fn walk_towards(&self, start: u32, point: Point) -> u32 {
        Triangulation::walk_towards(self, start, point)
    }

    /// Takes the walk up again wherever its line comes back into the mesh.
    fn reenter(&self, origin: Point, point: Point) -> Option<u32> {
        self.boundary_near(Bounds::around([origin, point])).find_map(|edge| {
            let [a, b] = self.segment(edge);
            let enters = orientation(origin, point, a) >= 0.0
                && orientation(origin, point, b) < 0.0
                && orientation(a, b, point) >= 0.0;
            if holds(self.corners(edge.triangle()), point) {
                Some(edge.triangle())
            } else {
                enters.then(|| self.walk(edge.triangle(), origin, point).ok())?
            }
        })
    }

    /// The boundary edge nearest to `point`, and its distance.
    pub fn nearest_boundary(&self, point: Point) -> (HalfEdge, f64) {
        let distance = |key: u32| {
            let [a, b] = self.segment(HalfEdge(key));
            distance_to_segment(a, b, point)
        };
        let nearest = self.features.boundary.nearest(point, distance);
        let (key, least) = nearest.expect("a plane mesh has a rim");
        (HalfEdge(key), least)
    }
}
