//! Samples paths about twice in each background triangle that they cross.

use super::Settings;
use crate::curve::Path;
use crate::error::{Result, refusal};
use crate::geometry::{Metric, Point, shortest_altitude, signed_area};
use crate::mesh::{Background, NONE};

/// The step, in edges of the triangle at hand.
const STEP: f64 = 0.5;

/// A step is halved, down to the first of these shares of it, while the path may stray from its
/// chord by the second.
const SHORTEST_STEP: f64 = 0.125;
const STRAY: f64 = 0.04;

#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    pub s: f64,
    pub point: Point,
    /// The triangle that holds it, or else the nearest.
    pub triangle: u32,
    /// How far outside the mesh it is.
    pub outside: f64,
    /// A corner, or an end of an open path.
    pub is_corner: bool,
}

impl Sample {
    /// `near` is a triangle not far from the place, or none.
    pub fn at(background: &Background, path: &Path, s: f64, near: u32) -> Self {
        let point = path.point(s);
        let (triangle, outside) = locate(background, point, near);
        Self { s, point, triangle, outside, is_corner: false }
    }
}

/// The triangle that holds `point` or else is nearest, and the distance to it.
pub(super) fn locate(background: &Background, point: Point, near: u32) -> (u32, f64) {
    let found =
        if near == NONE { background.locate(point) } else { background.locate_from(near, point) };
    found.map(|triangle| (triangle, 0.0)).unwrap_or_else(|| {
        let (edge, distance) = background.nearest_boundary(point);
        (edge.triangle(), distance.max(f64::MIN_POSITIVE))
    })
}

/// h: the side of an equilateral triangle of the same area.
pub(super) fn size_of(background: &Background, triangle: u32) -> f64 {
    (4.0 / 3f64.sqrt() * signed_area(background.corners(triangle))).sqrt()
}

/// The h that tolerances are relative to. In a stretched cell it is a length across it.
pub(super) fn thickness_of(background: &Background, triangle: u32) -> f64 {
    size_of(background, triangle).min(2.0 * shortest_altitude(background.corners(triangle)))
}

/// Samples from the start of the path to its end, with one at each corner.
pub(super) fn sample(
    background: &Background,
    path: &Path,
    settings: &Settings,
) -> Result<Vec<Sample>> {
    let is_corner = !path.is_closed() || path.corners().first() == Some(&0.0);
    let mut samples = vec![Sample { is_corner, ..Sample::at(background, path, 0.0, NONE) }];
    for stop in path.corners().iter().copied().chain([path.length()]) {
        while let Some(&last) = samples.last().filter(|last| last.s < stop) {
            let mut next = step_from(background, path, &last, stop);
            next.is_corner = next.s == stop && (stop < path.length() || is_corner);
            if samples.len() / 4 > settings.max_curve_vertices || samples.try_reserve(1).is_err() {
                return Err(refusal!(
                    Limit,
                    "the curve would need more than {} vertices; raise max_curve_vertices, or \
                     simplify it",
                    samples.len() / 4
                ));
            }
            samples.push(next);
        }
    }
    Ok(samples)
}

fn step_from(background: &Background, path: &Path, last: &Sample, stop: f64) -> Sample {
    let tangent = path.point_and_tangent(last.s).1;
    let step_in = |sample: &Sample| {
        let stretch = Metric::of_triangle(background.corners(sample.triangle)).length(tangent);
        (STEP * size_of(background, sample.triangle) / stretch).max(sample.outside)
    };
    let (full, shortest) = (step_in(last), 4.0 * f64::EPSILON * path.length());
    let (mut step, rest) = (full.max(shortest), stop - last.s);
    loop {
        let s = if rest <= step { stop } else { last.s + step.min(0.5 * rest) };
        let near = if last.outside > 0.0 { NONE } else { last.triangle };
        let (next, arc) = (Sample::at(background, path, s, near), s - last.s);
        let stray_squared = 0.25 * (arc * arc - (next.point - last.point).norm_squared());
        let is_bent = stray_squared > STRAY * STRAY * full * full && arc > SHORTEST_STEP * full;
        let is_clear = arc <= last.outside;
        if is_clear || arc <= 2.0 * shortest || !(is_bent || arc > 2.0 * step_in(&next)) {
            return next;
        }
        step = 0.5 * arc;
    }
}
