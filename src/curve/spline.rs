//! The interpolating cubic spline in chord length: C² between corners, periodic if it has none.
//!
//! The link next to a corner or an end is a parabola. That is an order more accurate than a natural
//! end, and unlike a not-a-knot end it does not swing out when the points are unevenly spaced.

use super::link::{Form, Link};
use crate::error::{Result, try_collect, try_with_capacity};
use crate::geometry::Point;

/// Bends straight links into the spline through their ends.
pub(super) fn bend(links: &mut [Link], closed: bool) -> Result<()> {
    let first_corner = if closed { links.iter().position(|link| link.is_corner) } else { Some(0) };
    let Some(first_corner) = first_corner else { return bend_loop(links) };
    links.rotate_left(first_corner);
    for run in links.chunk_by_mut(|_, next| !next.is_corner).filter(|run| run.len() > 1) {
        bend_run(run)?;
    }
    links.rotate_right(first_corner);
    Ok(())
}

/// One equation in the slopes at three consecutive points.
#[derive(Clone, Copy)]
struct Row {
    before: f64,
    own: f64,
    after: f64,
    value: Point,
}

impl Row {
    /// The second derivative is continuous between two links, each given with its length.
    fn smooth((arriving, h): (&Link, f64), (leaving, k): (&Link, f64)) -> Self {
        let value = (arriving.chord() * (k / h) + leaving.chord() * (h / k)) * 3.0;
        Self { before: k, own: 2.0 * (h + k), after: h, value }
    }
}

fn chord_lengths(links: &[Link]) -> Result<Vec<f64>> {
    try_collect(links.iter().map(|link| link.chord().norm()))
}

fn bend_run(links: &mut [Link]) -> Result<()> {
    let (count, lengths) = (links.len(), chord_lengths(links)?);
    let at = |index: usize| (&links[index], lengths[index]);
    let parabola = |index: usize| {
        let length = lengths[index];
        Row { before: length, own: length, after: length, value: links[index].chord() * 2.0 }
    };
    let rows = (0..count + 1).map(|index| match index {
        0 => Row { before: 0.0, ..parabola(0) },
        _ if index == count => Row { after: 0.0, ..parabola(count - 1) },
        _ => Row::smooth(at(index - 1), at(index)),
    });
    let slopes = solve(rows)?;
    shape(links, &lengths, |index| slopes[index].0);
    Ok(())
}

fn bend_loop(links: &mut [Link]) -> Result<()> {
    let (count, lengths) = (links.len(), chord_lengths(links)?);
    let row = |i: usize, j: usize| Row::smooth((&links[i], lengths[i]), (&links[j], lengths[j]));
    // The other slopes follow from the first, which the equation at the seam then fixes.
    let others = solve((1..count).map(|index| row(index - 1, index)))?;
    let (seam, next, previous) = (row(count - 1, 0), others[0], others[count - 2]);
    let first = (seam.value - previous.0 * seam.before - next.0 * seam.after)
        / (seam.own + previous.1 * seam.before + next.1 * seam.after);
    shape(links, &lengths, |index| match others.get(index.wrapping_sub(1)) {
        Some(&(fixed, share)) => fixed + first * share,
        None => first,
    });
    Ok(())
}

/// Thomas's algorithm. Each slope is a fixed part plus a share of the one slope that lies both
/// before the first row and after the last.
fn solve(rows: impl ExactSizeIterator<Item = Row>) -> Result<Vec<(Point, f64)>> {
    // The shares decay along the rows; below this they are dropped, to spare subnormal arithmetic.
    const NEGLIGIBLE: f64 = 1e-100;
    let flushed = |share: f64| if share.abs() < NEGLIGIBLE { 0.0 } else { share };
    let (mut slopes, mut ratios) = (try_with_capacity(rows.len())?, try_with_capacity(rows.len())?);
    let (mut fixed, mut share, mut ratio) = (Point::zeros(), 1.0, 0.0);
    for row in rows {
        let inverse = 1.0 / (row.own - row.before * ratio);
        fixed = (row.value - fixed * row.before) * inverse;
        (share, ratio) = (flushed(-share * row.before * inverse), row.after * inverse);
        slopes.push((fixed, share));
        ratios.push(ratio);
    }
    let mut next = (Point::zeros(), 1.0);
    for (slope, ratio) in slopes.iter_mut().zip(ratios).rev() {
        next = (slope.0 - next.0 * ratio, flushed(slope.1 - next.1 * ratio));
        *slope = next;
    }
    Ok(slopes)
}

fn shape(links: &mut [Link], lengths: &[f64], slope: impl Fn(usize) -> Point) {
    for (index, (link, &length)) in links.iter_mut().zip(lengths).enumerate() {
        let lead = slope(index) * length - link.chord();
        link.form = Form::Cubic { lead, trail: link.chord() - slope(index + 1) * length };
    }
}
