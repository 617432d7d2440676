//! Circular arcs, as a few exact links.

use super::link::{Form, Link};
use super::path::Path;
use super::points::resolution;
use crate::error::{Result, place_text, refusal};
use crate::geometry::{Bounds, Point, is_usable};
use std::f64::consts::TAU;

/// An arc that turns less than this is lost in the rounding of its own ends.
pub(super) const MIN_SWEEP: f64 = 1e-15;

/// A multiple of four, so that a circle from angle 0 has points at its four extremes.
const LINKS_PER_TURN: f64 = 16.0;

/// A sweep this near to 2π is a full turn; that much is lost when π is held in single precision.
const FULL_TURN_TOLERANCE: f64 = 1e-6;

pub(super) fn arc(centre: Point, radius: f64, start: f64, sweep: f64) -> Result<Path> {
    if !(radius > 0.0 && is_usable(centre.abs().add_scalar(radius)) && start.is_finite()) {
        return Err(refusal!(
            Curve,
            "the arc has centre {}, radius {radius:?} and start angle {start:?}; all must be \
             finite, and the radius positive",
            place_text(centre)
        ));
    }
    if !(MIN_SWEEP..=TAU + FULL_TURN_TOLERANCE).contains(&sweep.abs()) {
        return Err(refusal!(
            Curve,
            "the arc's sweep is {sweep:?}; give it in radians, not 0, and at most 2 pi either way"
        ));
    }
    let closed = sweep.abs() >= TAU - FULL_TURN_TOLERANCE;
    let sweep = if closed { TAU.copysign(sweep) } else { sweep };
    let count = libm::ceil(sweep.abs() / TAU * LINKS_PER_TURN) as usize;
    let step = sweep / count as f64;
    let angle = |index: usize| start + sweep * (index as f64 / count as f64);
    let point = |index: usize| {
        let (sine, cosine) = libm::sincos(angle(if closed { index % count } else { index }));
        centre + Point::new(cosine, sine) * radius
    };
    let links: Vec<_> = (0..count)
        .map(|index| Link {
            from: point(index),
            to: point(index + 1),
            form: Form::arc(step),
            parameters: [angle(index), angle(index + 1)],
            is_corner: false,
            is_guessed: false,
        })
        .collect();
    let is_lost = |link: &Link| link.chord().norm() <= resolution(Bounds::around([link.from]));
    if links.iter().any(is_lost) {
        let error = refusal!(
            Curve,
            "an arc of radius {radius:?} and sweep {sweep:?} is lost in the rounding of its centre \
             {} or of its start angle {start:?}",
            place_text(centre)
        );
        return Err(error.at(centre));
    }
    Path::new(links, closed, None)
}
