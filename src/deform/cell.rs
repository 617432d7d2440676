//! One cell's part in the least-squares problem for the velocity.
//!
//! A cell has two errors against its reference: its distortion D = |F|² / (2 det F), where F is the
//! Jacobian, and r = ln(area / wanted area). Its energy is (Dᵖ − 1) / p + λ r² / 2. The rows below
//! are the divergence, the two shears and the curl of the velocity, each weighted by the energy's
//! curvature and aimed at undoing the error that it governs.

use crate::geometry::{Point, cross};

/// The curl costs no energy, so its weight is only what makes the matrix safely definite.
const CURL_WEIGHT: f64 = 0.01;

/// A cell's reference shape: the triangle (0, 0), (base, 0), (offset, height).
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Shape {
    pub base: f64,
    pub offset: f64,
    pub height: f64,
}

impl Shape {
    pub fn of([a, b, c]: [Point; 3]) -> Self {
        let (u, v) = (b - a, c - a);
        let base = u.norm();
        Self { base, offset: u.dot(&v) / base, height: cross(u, v) / base }
    }

    pub fn area(&self) -> f64 {
        0.5 * self.base * self.height
    }

    pub fn scaled(&self, factor: f64) -> Self {
        Self {
            base: self.base * factor,
            offset: self.offset * factor,
            height: self.height * factor,
        }
    }

    /// The distortion of a triangle, and the part of F Fᵀ / det F that has no trace.
    #[inline]
    fn strain(&self, [a, b, c]: [Point; 3]) -> (f64, Point) {
        let first = (b - a) / self.base;
        let second = (c - a - first * self.offset) / self.height;
        let scale = self.area() / cross(b - a, c - a);
        let (xx, yy) =
            (first.x * first.x + second.x * second.x, first.y * first.y + second.y * second.y);
        let xy = first.x * first.y + second.x * second.y;
        ((xx + yy) * scale, Point::new(xx - yy, 2.0 * xy) * scale)
    }

    /// 1 for a similar triangle, and about half the stretch for a much stretched one.
    #[inline]
    pub fn distortion(&self, corners: [Point; 3]) -> f64 {
        self.strain(corners).0
    }
}

/// The exponent p and the weight λ of the energy.
#[derive(Clone, Copy, Debug)]
pub(super) struct Material {
    pub stiffening: i32,
    pub area_weight: f64,
}

/// One equation: the sum over the corners of `coefficients` · velocity should be `goal`.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub coefficients: [Point; 3],
    pub goal: f64,
    pub weight: f64,
}

impl Material {
    /// Dᵖ⁻¹.
    #[inline]
    fn stiffness(&self, distortion: f64) -> f64 {
        (1..self.stiffening).fold(1.0, |power, _| power * distortion)
    }

    #[inline]
    pub fn shape_energy(&self, distortion: f64) -> f64 {
        (self.stiffness(distortion) * distortion - 1.0) / f64::from(self.stiffening)
    }

    /// `slope` is the gradient of the logarithm of the size function f. With it the first row is
    /// f div(V / f), which is the paper's f div U.
    #[inline]
    pub fn rows(
        &self,
        shape: &Shape,
        corners: [Point; 3],
        area_error: f64,
        slope: Point,
    ) -> [Row; 4] {
        let gradients = gradients(corners);
        let (distortion, deviator) = shape.strain(corners);
        let excess = deviator.norm();
        let major = major_axis(deviator, excess);
        let minor = Point::new(-major.y, major.x);
        let stretch = distortion + excess;
        let stiffness = self.stiffness(distortion);
        let curvature = distortion + f64::from(self.stiffening - 1) * excess * excess / distortion;
        let pull = excess / curvature;
        let row = |weight: f64, goal: f64, of: &dyn Fn(Point) -> Point| Row {
            coefficients: [of(gradients[0]), of(gradients[1]), of(gradients[2])],
            goal,
            weight,
        };
        let (wide, narrow) = (0.5 * (1.0 + stretch), 0.5 * (1.0 + 1.0 / stretch));
        [
            row(self.area_weight, -area_error, &|g| g - slope / 3.0),
            row(stiffness * curvature, -pull, &|g| major * g.dot(&major) - minor * g.dot(&minor)),
            row(stiffness, 0.0, &|g| {
                major * (narrow * g.dot(&minor)) + minor * (wide * g.dot(&major))
            }),
            row(CURL_WEIGHT, 0.0, &|g| Point::new(-g.y, g.x)),
        ]
    }
}

/// The direction in which a cell is most stretched; `excess` is the deviator's length.
#[inline]
fn major_axis(deviator: Point, excess: f64) -> Point {
    if excess < f64::EPSILON {
        Point::x()
    } else if deviator.x >= 0.0 {
        Point::new(excess + deviator.x, deviator.y).normalize()
    } else {
        Point::new(deviator.y, excess - deviator.x).normalize()
    }
}

/// The gradients of the three linear functions that are 1 at one corner and 0 at the others.
#[inline]
pub(super) fn gradients([a, b, c]: [Point; 3]) -> [Point; 3] {
    let scale = 1.0 / cross(b - a, c - a);
    let across = |side: Point| Point::new(-side.y, side.x) * scale;
    [across(c - b), across(a - c), across(b - a)]
}

/// The most that moving the corners changes any line in the cell, relative to its length. Under 1
/// the cell cannot fold.
#[inline]
pub(super) fn largest_strain(corners: [Point; 3], [u, v, w]: [Point; 3]) -> f64 {
    let [_, second, third] = gradients(corners);
    let along_x = (v - u) * second.x + (w - u) * third.x;
    let along_y = (v - u) * second.y + (w - u) * third.y;
    let similar = Point::new(along_x.x + along_y.y, along_x.y - along_y.x);
    let shearing = Point::new(along_x.x - along_y.y, along_x.y + along_y.x);
    0.5 * (similar.norm() + shearing.norm())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::signed_area;

    #[test]
    fn the_rows_descend_the_energy() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut noise = || [(); 3].map(|()| Point::new(random.f64(), random.f64()) * 0.4);
        let upright = [Point::zeros(), Point::x(), Point::y()];
        let moved =
            |from: [Point; 3], by: [Point; 3], t: f64| [0, 1, 2].map(|k| from[k] + by[k] * t);
        for stiffening in 1..=8 {
            let material = Material { stiffening, area_weight: 3.0 };
            let shape = Shape::of(moved(upright, noise(), 1.0));
            let (corners, velocity) = (moved(upright, noise(), 1.0), noise());
            let error = |corners| libm::log(signed_area(corners) / shape.area());
            let energy = |t: f64| {
                let corners = moved(corners, velocity, t);
                material.shape_energy(shape.distortion(corners))
                    + 1.5 * error(corners) * error(corners)
            };
            let rate =
                |row: &Row| (0..3).map(|k| row.coefficients[k].dot(&velocity[k])).sum::<f64>();
            let rows = material.rows(&shape, corners, error(corners), Point::zeros());
            let slope: f64 = rows.iter().map(|row| -row.weight * row.goal * rate(row)).sum();
            assert!((slope - (energy(1e-6) - energy(-1e-6)) / 2e-6).abs() < 1e-7);
        }
    }
}
