//! The two layouts of airfoil files, known by their shape, since titles and counts mislead.
//!
//! Selig's runs from the trailing edge over the nose and back. Lednicer's gives two counts, and
//! then each surface from the nose to the trailing edge.

use super::outline::step;
use super::table::line_error;
use crate::error::{Result, try_collect};
use crate::geometry::{Bounds, Point};
use crate::io::notes::Notes;
use crate::io::text::whole;

/// Both surfaces end within this many chords of each other. Few trailing edges are half as thick.
const TRAILING_GAP: f64 = 0.06;

/// In chords. A thicker shape is taken for something else.
const MAX_THICKNESS: f64 = 0.6;

/// An airfoil narrows to at most this fraction of its thickness. A slot or a wedge does not.
const MAX_TAPER: f64 = 0.9;

/// Fewer points are a polygon.
const MIN_POINTS: usize = 12;

fn chord_and_thickness(points: &[[f64; 2]]) -> (f64, f64) {
    let bounds = Bounds::around(points.iter().map(|&point| point.into()));
    (bounds.high.x - bounds.low.x, bounds.high.y - bounds.low.y)
}

pub(super) fn is_selig(points: &[[f64; 2]]) -> bool {
    let &[first, second, .., before_last, last] = points else { return false };
    let (chord, thickness) = chord_and_thickness(points);
    let nose = points.windows(2).take_while(|two| two[1][0] <= two[0][0]).count();
    let direction = |from: [f64; 2], to: [f64; 2]| Point::from(to) - Point::from(from);
    points.len() >= MIN_POINTS
        && points[nose..].is_sorted_by_key(|point| point[0])
        && step(first, last) <= (TRAILING_GAP * chord).min(MAX_TAPER * thickness)
        && thickness <= MAX_THICKNESS * chord
        // An ellipse has no sharp edge.
        && direction(first, second).dot(&direction(before_last, last)) < 0.0
}

/// The points in Selig's order, if they are in Lednicer's. The first of them is on `line`.
pub(super) fn from_lednicer(
    all: &[[f64; 2]],
    line: usize,
    notes: &mut Notes,
) -> Result<Option<Vec<[f64; 2]>>> {
    let counts = find_counts(all);
    let points = &all[usize::from(counts.is_some())..];
    let (chord, _) = chord_and_thickness(points);
    // The surfaces part where x falls back to the nose.
    let falls = |two: &[[f64; 2]]| two[0][0] - two[1][0] > 0.5 * chord;
    let (upper, lower) =
        points.split_at(points.windows(2).position(falls).map_or(points.len(), |at| at + 1));
    let meet = |a: Option<&[f64; 2]>, b: Option<&[f64; 2]>| {
        a.zip(b).is_some_and(|(&a, &b)| step(a, b) <= TRAILING_GAP * chord)
    };
    let is_whole = meet(upper.first(), lower.first())
        && meet(upper.last(), lower.last())
        && !lower.windows(2).any(falls);
    let (above, below) = (upper.len() as i64, lower.len() as i64);
    match counts {
        Some([a, b]) if is_whole && [a, b] == [above, below] => {}
        Some([a, b]) if is_whole && a + b <= above + below => {
            notes.add(format_args!(
                "line {line} counts {a} and {b} points, but the surfaces have {above} and {below}"
            ));
        }
        Some([a, b]) if a as f64 > chord && starts_at_nose(upper, chord) => {
            let message = format!(
                "this looks like the counts of a Lednicer airfoil, {a} and {b}, but {above} and \
                 {below} points follow; the file is cut short, or that line needs a #"
            );
            return Err(line_error(line, message));
        }
        None if is_whole && points.len() >= MIN_POINTS && upper[0] == lower[0] => {
            notes.add("the points are read as two surfaces that both start at the nose");
        }
        _ => return Ok(None),
    }
    let order = (0..points.len()).map(|i| upper.len().checked_sub(i + 1).unwrap_or(i));
    try_collect(order.map(|index| points[index])).map(Some)
}

/// The first point, if it could be two counts. They lie further from the nose than a step.
fn find_counts(all: &[[f64; 2]]) -> Option<[i64; 2]> {
    let &[header, nose, next, _, _, ..] = all else { return None };
    match header.map(whole) {
        [Some(upper @ 2..), Some(lower @ 2..)] if step(header, nose) > 2.0 * step(nose, next) => {
            Some([upper, lower])
        }
        _ => None,
    }
}

/// Whether the points rise in x from about 0, as one surface does.
fn starts_at_nose(surface: &[[f64; 2]], chord: f64) -> bool {
    2 * surface.len() >= MIN_POINTS
        && surface[0][0].abs() <= TRAILING_GAP * chord
        && surface.is_sorted_by_key(|point| point[0])
}
