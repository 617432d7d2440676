//! Curves.

use crate::Curve;
use std::f64::consts::TAU;

pub fn line(points: &[[f64; 2]]) -> Curve {
    Curve::polyline(points, None, false).unwrap()
}

pub fn circle(centre: [f64; 2], radius: f64) -> Curve {
    Curve::arc(centre, radius, 0.0, TAU).unwrap()
}

pub fn polar([x, y]: [f64; 2], radius: f64, angle: f64) -> [f64; 2] {
    [x + radius * libm::cos(angle), y + radius * libm::sin(angle)]
}

/// Five petals, about a radius of 0.25.
pub fn flower(centre: [f64; 2], turn: f64) -> Curve {
    let point = |angle: f64| polar(centre, 0.25 + 0.06 * libm::cos(5.0 * angle), angle + turn);
    Curve::spline(
        &(0..100).map(|k| point(f64::from(k) * TAU / 100.0)).collect::<Vec<_>>(),
        None,
        true,
    )
    .unwrap()
}

/// Ten corners, the sharpest of 49°.
pub fn star(centre: [f64; 2], turn: f64) -> Curve {
    let point = |k: u8| {
        polar(
            centre,
            if k.is_multiple_of(2) { 0.35 } else { 0.17 },
            turn + f64::from(k) * TAU / 10.0,
        )
    };
    Curve::polyline(&(0..10).map(point).collect::<Vec<_>>(), None, true).unwrap()
}

/// An open spline that ends inside the square.
pub fn wave([x, y]: [f64; 2]) -> Curve {
    Curve::spline(
        &[[x - 0.3, y], [x - 0.1, y + 0.1], [x + 0.1, y - 0.1], [x + 0.3, y]],
        None,
        false,
    )
    .unwrap()
}
