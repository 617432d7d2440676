//! Backgrounds and curves.

pub use crate::scenarios::shapes::{circle, line, polar};
use crate::{Curve, Mesh, MeshData, Pattern};
use std::f64::consts::TAU;

pub fn square(size: f64, pattern: Pattern) -> MeshData {
    MeshData::rectangle([0.0; 2], [1.0; 2], size, pattern).unwrap()
}

pub fn lattice(size: f64) -> Mesh {
    Mesh::from_data(&square(size, Pattern::Equilateral), 0).unwrap()
}

/// A Cartesian mesh whose inner vertices are shaken, so that it has obtuse angles.
pub fn shaken(size: f64) -> MeshData {
    let (mut data, mut random) = (square(size, Pattern::Cartesian), fastrand::Rng::with_seed(3));
    for point in data.vertices.iter_mut().filter(|point| point.iter().all(|&x| x > 0.0 && x < 1.0))
    {
        *point = point.map(|x| x + 0.25 * size * (random.f64() - 0.5));
    }
    data
}

pub fn flower(centre: [f64; 2], turn: f64) -> Curve {
    let angles = (0..200).map(|k| f64::from(k) * TAU / 200.0);
    let points: Vec<_> =
        angles.map(|a| polar(centre, 0.28 + 0.06 * libm::cos(5.0 * a), a + turn)).collect();
    Curve::spline(&points, None, true).unwrap()
}

pub fn polygon(points: &[[f64; 2]]) -> Curve {
    Curve::polyline(points, None, true).unwrap()
}

pub fn wedge(tip: [f64; 2], turn: f64, degrees: f64) -> Curve {
    polygon(&[tip, polar(tip, 0.4, turn), polar(tip, 0.4, turn + degrees.to_radians())])
}
