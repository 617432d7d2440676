//! The size and stretching of a mesh's cells, which every length and tolerance is relative to.

use super::background::HalfEdge;
use super::triangulation::Triangulation;
use crate::geometry::{
    Metric, Point, Spread, cross, greatest, larger, largest_cotangent, signed_area, smaller,
};
use std::f64::consts::TAU;

/// Zaide and Ollivier-Gooch's length scale, over the side of an equilateral mesh: √(√3/π).
pub(crate) const LENGTH_SCALE_PER_SIZE: f64 = 0.742_515_249_285_691;

/// Cells are followed, not mended, where they are stretched the same way by more than this.
const STRETCH_THRESHOLD: f64 = 2.8;

/// The squared sides of one triangle that is so stretched, over twice its area. A fan is not
/// stretched unless one of its triangles is.
const STRETCHED_SIDES: f64 = 1.732 * (STRETCH_THRESHOLD + 1.0 / STRETCH_THRESHOLD);

/// The stretching beyond which cells are thin.
const THIN: f64 = 20.0;

/// A neighbour that looks more stretched than this, in a cell's own metric, is not like the cell.
/// That is so at the bends of a thin boundary layer.
const LIKENESS: f64 = 3.5;

/// The background around a vertex. It is packed so that a node fits a cache line.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C, packed)]
pub(crate) struct Scale {
    /// h: the side of equilateral triangles of the same area as these.
    pub size: f64,
    /// The shortest altitude.
    pub altitude: f64,
    pub is_stretched: bool,
}

impl Scale {
    /// The scale at the place with these barycentric weights, from those at a triangle's corners.
    /// The size is interpolated, as in the paper's equation 2.
    #[inline]
    pub(super) fn between(corners: [Self; 3], weights: [f64; 3]) -> Self {
        let (mut size, mut total, mut altitude, mut stretched) = (0.0, 0.0, f64::INFINITY, 0);
        for (scale, weight) in corners.into_iter().zip(weights) {
            size += weight.max(0.0) * scale.size;
            total += weight.max(0.0);
            altitude = altitude.min(scale.altitude);
            stretched += u8::from(scale.is_stretched);
        }
        Self { size: size / total, altitude, is_stretched: stretched >= 2 }
    }

    /// The scale of like cells that are no larger than `size`.
    #[inline]
    pub fn capped(self, size: f64) -> Self {
        if size >= self.size {
            self
        } else {
            Self { size, altitude: self.altitude * size / self.size, ..self }
        }
    }
}

/// How to measure at a place: in `metric`, against `size`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Frame {
    pub metric: Metric,
    pub size: f64,
}

impl Frame {
    pub fn plain(size: f64) -> Self {
        Self { metric: Metric::IDENTITY, size }
    }

    pub fn is_stretched(&self) -> bool {
        self.metric != Metric::IDENTITY
    }

    /// Whether the cells are so thin that the slightest bend in their layer changes the metric
    /// altogether, so that it says nothing of a shape that spans two of them.
    pub fn is_thin(&self) -> bool {
        self.is_stretched() && self.metric.longest_unit() > THIN.sqrt()
    }
}

/// The scale of the fan that starts with `first`. The size is the paper's equation 1.
pub(super) fn scale_of_fan(mesh: &impl Triangulation, first: HalfEdge) -> Scale {
    let centre = mesh.corner(first, 0);
    let (mut twice_sum, mut altitude_squared, mut stretching) = (0.0, f64::INFINITY, 0.0);
    let (mut one, mut edge) = (mesh.corner(first, 1) - centre, first);
    let mut p = one.norm_squared();
    loop {
        let (vertices, twins) = mesh.triangle(edge.triangle());
        let (apex, next) = (vertices[edge.corner_on(2)], twins[edge.corner_on(2)]);
        let other = mesh.point(apex) - centre;
        let (q, r, twice) = ((other - one).norm_squared(), other.norm_squared(), cross(one, other));
        twice_sum += twice;
        altitude_squared = smaller(altitude_squared, twice * twice / greatest([p, q, r]));
        stretching = larger(stretching, p + q + r - STRETCHED_SIDES * twice);
        (one, p, edge) = (other, r, next);
        if edge == first || edge == HalfEdge::NONE {
            break;
        }
    }
    let (area, may_be_stretched) = (0.5 * twice_sum, stretching > 0.0);
    let angle = if edge == first { TAU } else { open_angle(mesh, first) };
    Scale {
        size: (4.0 / 3.0 * area / angle).sqrt() / LENGTH_SCALE_PER_SIZE,
        altitude: altitude_squared.sqrt(),
        is_stretched: may_be_stretched && is_stretched(mesh, first),
    }
}

fn is_stretched(mesh: &impl Triangulation, first: HalfEdge) -> bool {
    let mut spread = Spread::default();
    for edge in mesh.fan(first) {
        let sides = Spread::of_sides(mesh.corners(edge.triangle()));
        spread.add(sides, 1.0 / sides.trace());
    }
    spread.is_stretched_beyond(STRETCH_THRESHOLD)
}

fn open_angle(mesh: &impl Triangulation, first: HalfEdge) -> f64 {
    let angle = |edge: HalfEdge| {
        let centre = mesh.corner(edge, 0);
        let (u, v) = (mesh.corner(edge, 1) - centre, mesh.corner(edge, 2) - centre);
        libm::atan2(cross(u, v).abs(), u.dot(&v))
    };
    mesh.fan(first).map(angle).sum()
}

/// The frame of a triangle among stretched ones: its own shape, blended with the shapes of those
/// neighbours that are like it.
pub(super) fn frame_of_triangle(mesh: &impl Triangulation, triangle: u32) -> Frame {
    let own = Metric::of_triangle(mesh.corners(triangle));
    let (mut spread, mut area, mut count) = (Spread::default(), 0.0, 0.0);
    for one in mesh.with_neighbours(triangle) {
        let [a, b, c] = mesh.corners(one);
        let sides = Spread::of_sides([Point::zeros(), own.apply(b - a), own.apply(c - a)]);
        if one == triangle || !sides.is_stretched_beyond(LIKENESS) {
            spread.add(sides, 1.0 / sides.trace());
            area += signed_area([a, b, c]);
            count += 1.0;
        }
    }
    Frame { metric: own.evening_out(spread), size: (4.0 / 3f64.sqrt() * area / count).sqrt() }
}

/// The cotangent of the sharpest angle in a triangle and its neighbours.
pub(super) fn sharpness_around(mesh: &impl Triangulation, triangle: u32) -> f64 {
    let cotangents = mesh.with_neighbours(triangle).map(|one| largest_cotangent(mesh.corners(one)));
    cotangents.fold(0.0, f64::max)
}
