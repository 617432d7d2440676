//! Paths derived from a path: a stretch of it, or a copy with other given points.

use super::OVERRUN;
use super::link::{Form, Link};
use super::path::{Path, Place};
use super::points::resolution;
use crate::error::{Entity, Result, ordinal, refusal, try_with_capacity};
use crate::geometry::Bounds;

/// A cut this many resolutions from the end of a link falls on that end. A shorter link would have
/// no direction to speak of.
const SLIVER: f64 = 16.0;

/// An arc length this near to a corner, as a fraction of the length, is that corner computed anew.
const CORNER_TOLERANCE: f64 = 1e-12;

/// The stretch between two arc lengths. On a closed path it may pass the start, and one whole turn is
/// closed again.
pub(super) fn part(path: &Path, from: f64, to: f64) -> Result<Path> {
    let (length, slack) = (path.length(), OVERRUN * path.length());
    let fits = if path.is_closed() {
        to - from <= length + slack
    } else {
        from >= -slack && to <= length + slack
    };
    if !(from < to && fits) {
        return Err(refusal!(
            Argument,
            "there is no part from {from:?} to {to:?}; they must rise, within the length {length:?}"
        ));
    }
    let closed = path.is_closed() && to - from >= length - slack;
    let start = if path.is_closed() { from.rem_euclid(length) } else { from.max(0.0) };
    let (end, count) = (start + (to - from), path.links.len());
    let first = cut(path, start);
    let last = match path.is_closed() && end > length {
        _ if closed => Place { link: first.link + count, ..first },
        true => Place { link: cut(path, end - length).link + count, ..cut(path, end - length) },
        false => cut(path, end),
    };
    let mut links = try_with_capacity((last.link + 1).saturating_sub(first.link))?;
    for index in first.link..=last.link {
        let low = if index == first.link { first.u } else { 0.0 };
        let high = if index == last.link { last.u } else { 1.0 };
        links.extend((low < high).then(|| trimmed(&path.links[index % count], low, high)));
    }
    let part = Path::new(links, closed, None)?;
    if path.chosen.is_none() {
        return Ok(part);
    }
    let turns = [0.0, length].into_iter().take(1 + usize::from(path.is_closed()));
    let shifted = turns.flat_map(|turn| path.given_points().iter().map(move |s| s + turn - start));
    let mut inside = try_with_capacity(path.given_points().len())?;
    inside.extend(shifted.filter(|&s| slack < s && s < part.length() - slack));
    with_given_points(&part, &inside)
}

fn cut(path: &Path, s: f64) -> Place {
    let Place { link, u } = path.place(s);
    let Link { from, to, .. } = path.links[link];
    let sliver = OVERRUN + SLIVER * resolution(Bounds::around([from, to])) / (to - from).norm();
    Place { link, u: if u.min(1.0 - u) <= sliver { u.round() } else { u } }
}

fn trimmed(link: &Link, low: f64, high: f64) -> Link {
    let form = match link.form {
        form if high - low == 1.0 => form,
        Form::Cubic { .. } => {
            let chord = link.offset(high) - link.offset(low);
            let [leaving, arriving] = [low, high].map(|u| link.velocity(u) * (high - low));
            Form::Cubic { lead: leaving - chord, trail: chord - arriving }
        }
        Form::Arc { sweep, .. } if sweep.abs() * (high - low) >= super::arc::MIN_SWEEP => {
            Form::arc(sweep * (high - low))
        }
        _ => Form::Line,
    };
    Link {
        from: link.point(low),
        to: link.point(high),
        form,
        parameters: [low, high].map(|u| link.parameter(u)),
        is_corner: link.is_corner && low == 0.0,
        is_guessed: link.is_guessed && low == 0.0,
    }
}

/// A copy whose given points are these rising arc lengths, its corners, and its ends if it is open.
pub(super) fn with_given_points(path: &Path, arc_lengths: &[f64]) -> Result<Path> {
    let (length, slack) = (path.length(), OVERRUN * path.length());
    let mut all = try_with_capacity(arc_lengths.len() + path.corners().len() + 2)?;
    all.extend(path.corners());
    all.extend([0.0, length].into_iter().filter(|_| !path.is_closed()));
    all.sort_unstable_by(f64::total_cmp);
    let required = all.len();
    for (index, &s) in arc_lengths.iter().enumerate() {
        if !(-slack..=length + slack).contains(&s) || (index > 0 && s <= arc_lengths[index - 1]) {
            let error = refusal!(
                Argument,
                "the {} arc length is {s:?}; they must rise strictly, within 0 to {length:?}",
                ordinal(index)
            );
            return Err(error.about(Entity::Item(index as i64 + 1)));
        }
        let is_at_end = s.min(length - s) <= CORNER_TOLERANCE * length;
        let s = if is_at_end { 0.0 } else { s };
        let next = all[..required].partition_point(|&other| other < s - CORNER_TOLERANCE * length);
        if all[..required].get(next).is_none_or(|&other| other > s + CORNER_TOLERANCE * length) {
            all.push(s);
        }
    }
    all.sort_unstable_by(f64::total_cmp);
    all.dedup();
    if path.is_closed() && all.len() < 3 {
        return Err(refusal!(
            Argument,
            "a closed curve needs 3 distinct points, not {}",
            all.len()
        ));
    }
    path.with_marks_at(&all)
}
