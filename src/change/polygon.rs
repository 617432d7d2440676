//! Small convex polygons: clipping, and their measure and centre, planar or about an axis.
//!
//! Their points are offsets from a place nearby, so that map coordinates lose no digits.

use crate::geometry::{Point, cross};

/// A triangle cut by another and by two dual cells has at most ten corners. The rest is room for
/// those that rounding adds, and for writing a cut polygon behind the one that is being read.
const RING: usize = 16;

/// The axis of symmetry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Axis {
    None,
    X,
    Y,
}

impl Axis {
    /// The distance from the axis, which is negative beyond it; 1 in the plane.
    #[inline]
    pub fn radius(self, point: Point) -> f64 {
        match self {
            Self::None => 1.0,
            Self::X => point.y,
            Self::Y => point.x,
        }
    }
}

/// The integral of the radius over some part of the plane, and the centre under that weight.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Volume {
    pub measure: f64,
    pub centre: Point,
}

impl Volume {
    pub fn add(&mut self, other: Self) {
        self.measure += other.measure;
        if self.measure > 0.0 {
            self.centre += (other.centre - self.centre) * (other.measure / self.measure);
        }
    }
}

/// Counterclockwise. Its corners lie in a ring, so that a cut needs no second array.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Polygon {
    ring: [Point; RING],
    start: usize,
    end: usize,
}

impl Polygon {
    #[inline]
    pub fn triangle(corners: [Point; 3]) -> Self {
        let mut polygon = Self::default();
        polygon.set_triangle(corners);
        polygon
    }

    #[inline]
    pub fn set_triangle(&mut self, [a, b, c]: [Point; 3]) {
        (self.ring[0], self.ring[1], self.ring[2], self.start, self.end) = (a, b, c, 0, 3);
    }

    /// Whether it has been cut away, or down to a line.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.end < self.start + 3
    }

    /// Keeps what lies left of the line from `a` to `b`. A corner at either is exactly on it.
    #[inline]
    pub fn keep_left(&mut self, a: Point, b: Point) {
        if self.is_empty() {
            return;
        }
        let (side, mut end) = (b - a, self.end);
        let mut last = self.ring[(end - 1) % RING];
        let mut last_height = cross(side, last - a);
        for k in self.start..self.end {
            let point = self.ring[k % RING];
            let height = cross(side, point - a);
            if last_height * height < 0.0 {
                self.ring[end % RING] =
                    last + (point - last) * (last_height / (last_height - height));
                end += 1;
            }
            self.ring[end % RING] = point;
            end += usize::from(height >= 0.0);
            (last, last_height) = (point, height);
        }
        (self.start, self.end) = (self.end, end);
    }

    pub fn keep_inside(&mut self, [a, b, c]: [Point; 3]) {
        [(a, b), (b, c), (c, a)].into_iter().for_each(|(from, to)| self.keep_left(from, to));
    }

    /// Keeps what the median dual cell of a corner has of a triangle that holds the polygon.
    pub fn keep_dual(&mut self, corners: [Point; 3], corner: usize) {
        let (a, b, c) = (corners[corner], corners[(corner + 1) % 3], corners[(corner + 2) % 3]);
        self.keep_left((a + b) * 0.5, c);
        self.keep_left(b, (a + c) * 0.5);
    }

    /// `origin` is the place that the points are offsets from. The centre is an offset too.
    #[inline]
    pub fn volume(&self, axis: Axis, origin: Point) -> Volume {
        let first = self.ring[self.start % RING];
        let (mut measure, mut moment) = (0.0, Point::zeros());
        for k in self.start + 2..self.end {
            let (u, v) = (self.ring[(k - 1) % RING] - first, self.ring[k % RING] - first);
            let area = 0.5 * cross(u, v);
            if axis == Axis::None {
                measure += area;
                moment += (u + v) * (area * (1.0 / 3.0));
            } else {
                let radii = [Point::zeros(), u, v].map(|p| axis.radius(origin + (first + p)));
                let sum = radii[0] + radii[1] + radii[2];
                measure += area * sum / 3.0;
                moment += (u * (sum + radii[1]) + v * (sum + radii[2])) * (area / 12.0);
            }
        }
        let centre = if measure > 0.0 { first + moment * (1.0 / measure) } else { first };
        Volume { measure, centre }
    }
}

/// The corners as offsets from `origin`.
#[inline]
pub(super) fn offsets([a, b, c]: [Point; 3], origin: Point) -> [Point; 3] {
    [a - origin, b - origin, c - origin]
}

/// A whole triangle, with its centre as an offset from its first corner.
pub(super) fn volume_of(corners: [Point; 3], axis: Axis) -> Volume {
    Polygon::triangle(offsets(corners, corners[0])).volume(axis, corners[0])
}

/// The part of a triangle in a corner's dual cell, with its centre as an offset from that corner.
pub(super) fn dual_volume_of(corners: [Point; 3], corner: usize, axis: Axis) -> Volume {
    let origin = corners[corner];
    let (u, v) = (corners[(corner + 1) % 3] - origin, corners[(corner + 2) % 3] - origin);
    let mut kite = Polygon::triangle([Point::zeros(), u * 0.5, (u + v) * (1.0 / 3.0)]);
    (kite.ring[3], kite.end) = (v * 0.5, 4);
    kite.volume(axis, origin)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn points(all: [[f64; 2]; 3]) -> [Point; 3] {
        all.map(Point::from)
    }

    #[test]
    fn a_star_of_two_triangles_leaves_a_hexagon() {
        let mut polygon = Polygon::triangle(points([[0.0, 0.0], [6.0, 0.0], [3.0, 6.0]]));
        polygon.keep_inside(points([[6.0, 4.0], [0.0, 4.0], [3.0, -2.0]]));
        let volume = polygon.volume(Axis::None, Point::zeros());
        assert_eq!(polygon.end - polygon.start, 6);
        assert!((volume.measure - 12.0).abs() < 1e-14);
        assert!((volume.centre - Point::new(3.0, 2.0)).norm() < 1e-14);
    }

    #[test]
    fn triangles_that_share_an_edge_share_no_area() {
        let [a, b, c] = points([[0.1, 0.7], [1.3, 0.2], [0.9, 1.9]]);
        let mut polygon = Polygon::triangle([a, b, c]);
        polygon.keep_inside([b, a, Point::new(0.3, -1.0)]);
        assert_eq!(polygon.volume(Axis::None, Point::zeros()).measure, 0.0);
    }

    #[test]
    fn a_cone_has_its_volume_and_centre() {
        let cone = volume_of(points([[0.0, 0.0], [2.0, 0.0], [0.0, 3.0]]), Axis::Y);
        let volume = std::f64::consts::TAU * cone.measure;
        assert!((volume - 4.0 * std::f64::consts::PI).abs() < 1e-14);
        assert!((cone.centre - Point::new(1.0, 0.75)).norm() < 1e-15);
    }

    #[test]
    fn each_dual_cell_has_a_third() {
        let corners = points([[0.0, 0.0], [3.0, 1.0], [0.0, 2.0]]);
        for corner in 0..3 {
            assert!((dual_volume_of(corners, corner, Axis::None).measure - 1.0).abs() < 1e-15);
        }
    }
}
