//! The size field: the size, altitude and stretching of the caller's cells, at any place.
//!
//! Where no commit has changed the cells, it is read from the background. Elsewhere it is read from
//! the reference mesh at the material point, so no number of commits can alter or blur it. Once
//! vertices have moved, the reference cells are first deformed as the background around the place
//! has been, which is exact for an affine motion.

use super::background::{Background, HalfEdge};
use super::reference::ReferenceMesh;
use super::scale::{Frame, Scale, frame_of_triangle, scale_of_fan, sharpness_around};
use super::triangulation::Triangulation;
use crate::geometry::{Matrix, Point, barycentric, cross, least};

/// A deformation that flattens one direction beyond this, relative to the other, is taken for a
/// fold. The material points of new vertices are interpolated, so a rough motion can fold them.
const LEAST_ASPECT: f64 = 1e-9;

/// The reference mesh near a material point, as motions have deformed it.
struct Deformed<'a> {
    mesh: ReferenceMesh<'a>,
    origin: Point,
    /// The deformation gradient; none if no vertex has moved.
    gradient: Option<Matrix>,
}

impl Triangulation for Deformed<'_> {
    #[inline]
    fn point(&self, vertex: u32) -> Point {
        let point = self.mesh.point(vertex);
        self.gradient.map_or(point, |gradient| gradient * (point - self.origin))
    }

    #[inline]
    fn triangle(&self, triangle: u32) -> (&[u32; 3], &[HalfEdge; 3]) {
        self.mesh.triangle(triangle)
    }
}

impl Deformed<'_> {
    /// The scale at its material point, which lies in or near the reference triangle.
    fn scale(&self, triangle: u32) -> Scale {
        let at_corner =
            |k: usize| scale_of_fan(self, self.first_of_fan(HalfEdge::new(triangle, k)));
        let corners = self.mesh.corners(triangle);
        match corners.iter().position(|&corner| corner == self.origin) {
            Some(corner) => at_corner(corner),
            None => Scale::between([0, 1, 2].map(at_corner), barycentric(corners, self.origin)),
        }
    }
}

impl Background {
    /// The scale at the vertex whose fan starts with `first`.
    #[inline]
    pub fn scale(&self, first: HalfEdge) -> Scale {
        if self.reference.is_kept()
            && let Some(scale) = self.reference_scale(first)
        {
            return scale;
        }
        scale_of_fan(self, first)
    }

    /// The least h at the triangle nearest to `point`; among stretched cells, the least altitude.
    pub fn least_size_near(&self, point: Point) -> f64 {
        let triangle =
            self.locate(point).unwrap_or_else(|| self.nearest_boundary(point).0.triangle());
        let scales = self.fans_at(triangle).map(|first| self.scale(first));
        least(scales.map(|scale| if scale.is_stretched { scale.altitude } else { scale.size }))
    }

    /// None if the fan is still the caller's.
    fn reference_scale(&self, first: HalfEdge) -> Option<Scale> {
        let parent = self.fan(first).find_map(|edge| self.reference.parent(edge.triangle()))?;
        let origin = self.material_point(self.start(first));
        Some(
            self.deformed(origin, &[first])?
                .scale(ReferenceMesh(self).walk_towards(parent, origin)),
        )
    }

    /// The scale at `point`, which lies in or near `triangle`; none if that is still the caller's.
    #[inline]
    pub(super) fn reference_scale_at(&self, triangle: u32, point: Point) -> Option<Scale> {
        self.reference.parent(triangle)?;
        let origin = self.material_point_at(triangle, point);
        let deformed = self.deformed(origin, &self.fans_at(triangle))?;
        Some(deformed.scale(self.reference_triangle(triangle, origin)))
    }

    /// The frame of a triangle among stretched ones.
    pub fn stretched_frame(&self, triangle: u32) -> Frame {
        match self.reference_around(triangle) {
            Some((deformed, parent)) => frame_of_triangle(&deformed, parent),
            None => frame_of_triangle(self, triangle),
        }
    }

    /// The cotangent of the sharpest angle that the caller's cells have at and beside a triangle.
    pub fn sharpness(&self, triangle: u32) -> f64 {
        match self.reference_around(triangle) {
            Some((deformed, parent)) => sharpness_around(&deformed, parent),
            None => sharpness_around(self, triangle),
        }
    }

    /// The reference mesh at a triangle, and the triangle of it that lies there. None if the
    /// triangle and its neighbours are still the caller's.
    fn reference_around(&self, triangle: u32) -> Option<(Deformed<'_>, u32)> {
        let is_written = |one: u32| self.reference.parent(one).is_some();
        if !self.reference.is_kept() || !self.with_neighbours(triangle).any(is_written) {
            return None;
        }
        let origin = self.material_point(self.vertices_of(triangle)[0]);
        let parent = self.reference.parent(triangle).unwrap_or(triangle);
        Some((self.deformed(origin, &self.fans_at(triangle))?, parent))
    }

    fn fans_at(&self, triangle: u32) -> [HalfEdge; 3] {
        HalfEdge::all_of(triangle).map(|edge| self.first_of_fan(edge))
    }

    /// The reference mesh under the mean deformation of some fans; none if that is a fold.
    fn deformed(&self, origin: Point, fans: &[HalfEdge]) -> Option<Deformed<'_>> {
        let gradient =
            if self.reference.has_moved { Some(self.deformation_gradient(fans)?) } else { None };
        Some(Deformed { mesh: ReferenceMesh(self), origin, gradient })
    }

    /// The inverse of the mean gradient of the material points, by area. That mean depends only on
    /// the rims of the fans, so a sliver among their cells does not disturb it.
    fn deformation_gradient(&self, fans: &[HalfEdge]) -> Option<Matrix> {
        let (mut of_x, mut of_y, mut twice_area) = (Point::zeros(), Point::zeros(), 0.0);
        for &first in fans {
            let centre = self.point(self.start(first));
            let material_centre = self.material_point(self.start(first));
            let spoke = |vertex: u32| {
                (self.point(vertex) - centre, self.material_point(vertex) - material_centre)
            };
            let (mut u, mut material_u) = spoke(self.end(first));
            for edge in self.fan(first) {
                let (v, material_v) = spoke(self.turn(edge).0);
                let (across_v, across_u) = (Point::new(v.y, -v.x), Point::new(-u.y, u.x));
                of_x += across_v * material_u.x + across_u * material_v.x;
                of_y += across_v * material_u.y + across_u * material_v.y;
                twice_area += cross(u, v);
                (u, material_u) = (v, material_v);
            }
        }
        let (of_x, of_y) = (of_x * (1.0 / twice_area), of_y * (1.0 / twice_area));
        let determinant = cross(of_x, of_y);
        if determinant <= LEAST_ASPECT * (of_x.norm_squared() + of_y.norm_squared()) {
            return None;
        }
        Some(Matrix(Point::new(of_y.y, -of_x.y), Point::new(-of_y.x, of_x.x)) * (1.0 / determinant))
    }
}
