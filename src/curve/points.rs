//! Polylines through a caller's points, which are checked and freed of repeats.

use super::link::{Form, Link};
use crate::error::{Entity, Result, ordinal, place_text, refusal, try_with_capacity};
use crate::geometry::{Bounds, MAX_COORDINATE, MIN_LENGTH, Point, is_usable, rounding_at};

/// Points this many roundings apart are one point that was computed twice, as at 0 and 2π. The
/// direction between them is noise, and would throw a spline off its course.
const REPEAT_ROUNDINGS: f64 = 4.0;

/// The distance within which points of a curve inside `bounds` count as the same.
pub(super) fn resolution(bounds: Bounds) -> f64 {
    (REPEAT_ROUNDINGS * rounding_at(bounds.low).max(rounding_at(bounds.high))).max(MIN_LENGTH)
}

/// Refuses a point that cannot be computed with.
pub(crate) fn check_point(point: [f64; 2], index: usize) -> Result<Point> {
    if is_usable(point.into()) {
        return Ok(point.into());
    }
    let (which, place) = (ordinal(index), place_text(point));
    let error = refusal!(
        Curve,
        "the {which} point is {place}; coordinates must be finite and at most {MAX_COORDINATE:e}"
    );
    Err(error.about(Entity::Item(index as i64 + 1)))
}

/// Straight links through the points. The parameter counts the points as they were given, from 0.
pub(super) fn straight_links(
    points: &[[f64; 2]],
    is_corner: Option<&[bool]>,
    is_corner_by_default: bool,
    closed: bool,
) -> Result<Vec<Link>> {
    let count = points.len();
    if let Some(flags) = is_corner.filter(|flags| flags.len() != count) {
        return Err(refusal!(
            Argument,
            "there are {count} points but {} corner flags",
            flags.len()
        ));
    }
    for (index, &point) in points.iter().enumerate() {
        check_point(point, index)?;
    }
    let resolution = resolution(Bounds::around(points.iter().map(|&point| point.into())));
    let flag = |index: usize| is_corner.map_or(is_corner_by_default, |flags| flags[index % count]);

    let mut links = try_with_capacity(count)?;
    let mut from = Point::from(points.first().copied().unwrap_or_default());
    let (mut is_corner, mut to) = (count > 0 && flag(0), from);
    for (index, &point) in points.iter().chain(points.first().filter(|_| closed)).enumerate() {
        to = point.into();
        if (to - from).norm_squared() > resolution * resolution {
            let parameters = [(index - 1) as f64, index as f64];
            links.push(Link {
                from,
                to,
                form: Form::Line,
                parameters,
                is_corner,
                is_guessed: false,
            });
            (from, is_corner) = (to, false);
        }
        is_corner |= flag(index);
    }

    let (needed, kind) = if closed { (3, "a closed") } else { (2, "an open") };
    let distinct = (links.len() + usize::from(!closed)).max(1).min(count);
    if distinct < needed {
        return Err(refusal!(
            Curve,
            "{kind} curve needs {needed} distinct points, but the {count} given hold {distinct}"
        ));
    }
    // Of a run of repeats the first is kept, except at the very end.
    let last = links.len() - 1;
    links[last].to = to;
    links[0].is_corner |= closed && is_corner;
    Ok(links)
}
