//! A caller's function, sampled once into cubic links.
//!
//! Each link passes through four evenly spaced samples, and is halved until it also meets the three
//! between them to the tolerance. The function is called once for each round of halving.

use super::chain::{GAP_TOLERANCE, SMOOTH_TURN, turn};
use super::link::{Form, Link};
use super::path::Path;
use super::points::resolution;
use crate::error::{Result, place_text, refusal, try_collect, try_with_capacity};
use crate::geometry::{Bounds, Point, is_usable};

/// A prime, so that the first samples do not fall in step with a periodic function.
const FIRST_LINKS: usize = 61;

/// The default tolerance, as a fraction of the curve's size.
const DEFAULT_TOLERANCE: f64 = 1e-8;

/// The error of a fit is itself known only to a few times the resolution of the samples.
const MIN_TOLERANCE_IN_RESOLUTIONS: f64 = 2.0;

/// A function that needs more links than this is noisy at the tolerance.
const MAX_LINKS: usize = 1 << 20;

/// Between parameters too close to part, a step above this fraction of the curve's size is a jump.
/// A smaller one is the foot of a root, such as √t at the nose of an airfoil.
const MAX_STEP: f64 = 1e-4;

/// A link's end tangent may be off by this many tolerances over its length, up to `MAX_SEAM_TURN`.
const TANGENT_ERROR: f64 = 40.0;
const MAX_SEAM_TURN: f64 = 0.05;

pub(super) type Function<'a> = dyn FnMut(&[f64], &mut [[f64; 2]]) -> Result<()> + 'a;

/// Samples at 0, ⅓, ⅔ and 1 of a range of the parameter.
#[derive(Clone, Copy)]
struct Fit {
    range: [f64; 2],
    samples: [Point; 4],
}

impl Fit {
    fn link(&self) -> Link {
        let [from, a, b, to] = self.samples;
        let (a, b) = (a - from - (to - from) / 3.0, b - to + (to - from) / 3.0);
        let form = Form::Cubic { lead: a * 9.0 - b * 4.5, trail: b * 9.0 - a * 4.5 };
        Link { from, to, form, parameters: self.range, is_corner: false, is_guessed: false }
    }
}

const CHECKS: [f64; 3] = [1.0 / 6.0, 0.5, 5.0 / 6.0];

fn part_way([first, last]: [f64; 2], fraction: f64) -> f64 {
    if fraction < 1.0 { first + (last - first) * fraction } else { last }
}

fn sample(function: &mut Function, parameters: &[f64]) -> Result<Vec<Point>> {
    let mut points = try_collect(parameters.iter().map(|_| [f64::NAN; 2]))?;
    function(parameters, &mut points)?;
    match points.iter().zip(parameters).find(|&(&point, _)| !is_usable(point.into())) {
        Some((&point, t)) => Err(refusal!(
            Curve,
            "the function gives {} at parameter {t:?}; it must be finite over the whole range",
            place_text(point)
        )),
        None => try_collect(points.into_iter().map(Point::from)),
    }
}

pub(super) fn parametric(
    function: &mut Function,
    range: [f64; 2],
    closed: bool,
    tolerance: f64,
) -> Result<Path> {
    let [first, last] = range;
    if !((last - first).is_finite() && first != last) {
        return Err(refusal!(
            Argument,
            "the parameter runs from {first:?} to {last:?}; give two different finite values"
        ));
    }
    if !(0.0..f64::INFINITY).contains(&tolerance) {
        return Err(refusal!(Argument, "the tolerance is {tolerance:?}; give a distance, or 0"));
    }
    let steps = 3 * FIRST_LINKS;
    let parameters: Vec<_> =
        (0..=steps).map(|k| part_way(range, k as f64 / steps as f64)).collect();
    let points = sample(function, &parameters)?;
    let bounds = Bounds::around(points.iter().copied());
    let (size, resolution) = (bounds.diagonal(), resolution(bounds));
    let tolerance = if tolerance > 0.0 { tolerance } else { DEFAULT_TOLERANCE * size };
    let tolerance = tolerance.max(MIN_TOLERANCE_IN_RESOLUTIONS * resolution);

    let fits = (0..steps).step_by(3).map(|k| Fit {
        range: [parameters[k], parameters[k + 3]],
        samples: std::array::from_fn(|j| points[k + j]),
    });
    let mut links = refine(function, fits.collect(), range, tolerance, size)?;
    links.sort_by(|a, b| a.parameters[0].total_cmp(&b.parameters[0]));
    if last < first {
        links.reverse();
    }
    drop_pauses(&mut links, resolution, points[steps]);
    if closed && !links.is_empty() {
        close(&mut links, tolerance, size)?;
    }
    Path::new(links, closed, None)
}

/// Halves the fits until each holds, and gives them in no order.
fn refine(
    function: &mut Function,
    mut fits: Vec<Fit>,
    [first, last]: [f64; 2],
    tolerance: f64,
    size: f64,
) -> Result<Vec<Link>> {
    // Six distinct steps must fit in a range that is to be checked.
    let finest = (16.0 * f64::EPSILON * first.abs().max(last.abs())).max(f64::MIN_POSITIVE);
    let mut links = Vec::new();
    while !fits.is_empty() {
        if links.len() + fits.len() > MAX_LINKS {
            return Err(refusal!(
                Limit,
                "{MAX_LINKS} cubics do not follow the function to within {tolerance:e}; if it is \
                 noisy or in single precision, give a larger tolerance"
            ));
        }
        let parameters =
            try_collect(fits.iter().map(|fit| CHECKS.map(|u| part_way(fit.range, u))))?;
        let points = sample(function, parameters.as_flattened())?;
        let mut halves = try_with_capacity(2 * fits.len())?;
        for (fit, found) in fits.iter().zip(points.chunks_exact(3)) {
            let (link, [start, end], [a, b, c, d]) = (fit.link(), fit.range, fit.samples);
            if CHECKS
                .iter()
                .zip(found)
                .all(|(&u, &p)| (link.point(u) - p).norm() <= 0.5 * tolerance)
            {
                links.push(link);
            } else if (end - start).abs() > finest {
                let middle = part_way(fit.range, 0.5);
                halves.push(Fit { range: [start, middle], samples: [a, found[0], b, found[1]] });
                halves.push(Fit { range: [middle, end], samples: [found[1], c, found[2], d] });
            } else if link.chord().norm() <= (MAX_STEP * size).max(tolerance) {
                links.push(Link { form: Form::Line, ..link });
            } else {
                let (from, to) = (place_text(a), place_text(d));
                let error = refusal!(
                    Curve,
                    "the function jumps from {from} to {to} at parameter {start:?}; make a curve \
                     of each side"
                );
                return Err(error.at(a));
            }
        }
        fits = halves;
    }
    Ok(links)
}

/// Removes the links over which the function stands still.
fn drop_pauses(links: &mut Vec<Link>, resolution: f64, end: Point) {
    let mut reached = links[0].from;
    links.retain_mut(|link| {
        link.from = reached;
        let moves = link.chord().norm() + link.bulge() > resolution;
        if moves {
            reached = link.to;
        }
        moves
    });
    if let Some(last) = links.last_mut() {
        last.to = end;
    }
}

fn close(links: &mut [Link], tolerance: f64, size: f64) -> Result<()> {
    let last = links.len() - 1;
    let (arriving, leaving) = (links[last], links[0]);
    if (arriving.to - leaving.from).norm() > tolerance.max(GAP_TOLERANCE * size) {
        let (start, end) = (place_text(leaving.from), place_text(arriving.to));
        let error = refusal!(
            Curve,
            "the function starts at {start} and ends at {end}, so it is not closed; check the range"
        );
        return Err(error.at(arriving.to));
    }
    let shorter = arriving.chord().norm().min(leaving.chord().norm());
    let doubt = (TANGENT_ERROR * tolerance / shorter).min(MAX_SEAM_TURN);
    links[0].is_corner = turn(&arriving, &leaving) > SMOOTH_TURN + doubt;
    links[last].to = leaving.from;
    Ok(())
}
