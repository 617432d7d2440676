//! Decides what a file leaves unsaid: whether its points close, where the corners are, and whether
//! they sample a smooth curve.

use super::{Layout, Part};
use crate::curve::{Curve, check_point};
use crate::error::{Result, place_text, refusal, try_collect};
use crate::geometry::{Bounds, Point, cross};
use crate::io::notes::Notes;
use crate::options::Options;
use crate::options::files::{CLOSED, CORNER_ANGLE, CURVE_SHAPE};

/// Ends this near, in diagonals, are one point that was rounded twice to single precision.
const SAME_POINT: f64 = 2e-7;

/// A gap between the ends could be one more step, if it is at most this many times the longest.
const GAP_IN_STEPS: f64 = 1.2;

/// It is taken for one if it is also under this fraction of the length; a U's is a third.
const GAP_IN_LENGTHS: f64 = 0.26;

/// Fewer points do not sample a curve: each is meant.
const MIN_SAMPLES: usize = 8;

/// Smooth samples turn sharply at no more than this fraction of their points.
const MAX_SHARP_FRACTION: f64 = 0.125;

/// A turn is a kink if it is this many times those beside it. Curvature changes more slowly.
const KINK_RATIO: f64 = 4.0;

/// In degrees. Rounded coordinates turn by less.
const MIN_KINK: f64 = 5.0;

/// No sample of a smooth curve turns by this many degrees, nor a coarse airfoil's nose by the second.
const SURE_CORNER: [f64; 2] = [75.0, 120.0];

/// A spline would swing wide where a step is this many times the next, and the points turn.
const MAX_STEP_RATIO: f64 = 4.0;

/// In degrees: points that turn by less lie in line.
const STRAIGHT: f64 = 0.01;

pub(super) fn step(from: [f64; 2], to: [f64; 2]) -> f64 {
    (Point::from(to) - Point::from(from)).norm()
}

/// Whether the points end on the first.
pub(super) fn is_ring(points: &[[f64; 2]]) -> bool {
    let &[first, _, .., before_last, last] = points else { return false };
    let size = Bounds::around(points.iter().map(|&point| point.into())).diagonal();
    step(first, last) <= (SAME_POINT * size).min(0.1 * step(before_last, last))
}

/// The curve through the part's points, and whether it is a spline. Repeats are taken out.
pub(super) fn join(part: &mut Part, options: &Options, notes: &mut Notes) -> Result<(Curve, bool)> {
    for (index, &point) in part.points.iter().enumerate() {
        check_point(point, index)?;
    }
    part.points.dedup();
    if let [only] = part.points[..] {
        return Err(refusal!(
            Curve,
            "a curve needs 2 distinct points, but there is only {}",
            place_text(only)
        ));
    }
    let repeats = is_ring(&part.points);
    let closed = match (options.text(&CLOSED), part.layout) {
        ("no", _) => false,
        ("yes", _) | (_, Layout::Airfoil | Layout::Ring) => true,
        (_, layout) => repeats || layout == Layout::Columns && nearly_closes(&part.points, notes),
    };
    if closed && repeats {
        part.points.pop();
    }
    let outline = Outline::new(&part.points, closed)?;
    let sharp = options.real(&CORNER_ANGLE);
    let is_sampled = part.layout == Layout::Airfoil || outline.is_sampled(sharp);
    let is_corner = try_collect((0..part.points.len()).map(|index| {
        let turn = outline.turns[index];
        if options.is_set(&CORNER_ANGLE) {
            turn >= sharp
        } else if part.layout == Layout::Airfoil {
            let is_trailing = index == 0 || index + 1 == part.points.len() && !repeats;
            is_trailing || turn >= SURE_CORNER[1] || turn >= sharp && outline.is_kink(index)
        } else if part.points.len() < MIN_SAMPLES {
            turn > STRAIGHT
        } else {
            outline.is_kink(index) || turn >= if is_sampled { SURE_CORNER[0] } else { sharp }
        }
    }))?;
    let is_spline = match (options.text(&CURVE_SHAPE), part.layout) {
        ("auto", Layout::Columns) => is_sampled && outline.is_even(&is_corner),
        ("auto", layout) => layout == Layout::Airfoil,
        (shape, _) => shape == "spline",
    };
    let make = if is_spline { Curve::spline } else { Curve::polyline };
    let curve = make(&part.points, Some(&is_corner), closed)?;
    let is_meant = options.is_set(&CORNER_ANGLE)
        || part.layout == Layout::Airfoil
        || part.points.len() < MIN_SAMPLES;
    Ok((if is_meant { curve } else { curve.with_corners_guessed()? }, is_spline))
}

fn nearly_closes(points: &[[f64; 2]], notes: &mut Notes) -> bool {
    let &[first, _, .., last] = points else { return false };
    let steps = || points.windows(2).map(|two| step(two[0], two[1]));
    let gap = step(first, last);
    if gap > GAP_IN_STEPS * steps().fold(0.0, f64::max) {
        return false;
    }
    let closes = points.len() > 4 && gap <= GAP_IN_LENGTHS * steps().sum::<f64>();
    notes.add(match closes {
        true => "the ends are a step apart, so the curve is taken as closed; the option closed overrides that",
        false => "the last point is not the first, so the curve is taken as open; the option closed overrides that",
    });
    closes
}

struct Outline<'a> {
    points: &'a [[f64; 2]],
    /// At each point, in degrees either way; 0 at the ends of an open curve.
    turns: Vec<f64>,
    closed: bool,
}

impl<'a> Outline<'a> {
    fn new(points: &'a [[f64; 2]], closed: bool) -> Result<Self> {
        let mut outline = Self { points, turns: Vec::new(), closed };
        let turn = |index| {
            outline
                .steps_at(index)
                .map_or(0.0, |[u, v]| libm::atan2(cross(u, v).abs(), u.dot(&v)).to_degrees())
        };
        outline.turns = try_collect((0..points.len()).map(turn))?;
        Ok(outline)
    }

    fn neighbours(&self, index: usize) -> Option<[usize; 2]> {
        let count = self.points.len();
        (self.closed || index > 0 && index + 1 < count)
            .then(|| [(index + count - 1) % count, (index + 1) % count])
    }

    /// The steps to a point and from it.
    fn steps_at(&self, index: usize) -> Option<[Point; 2]> {
        let [before, after] = self.neighbours(index)?;
        let [a, b, c] = [before, index, after].map(|i| Point::from(self.points[i]));
        Some([b - a, c - b])
    }

    fn is_kink(&self, index: usize) -> bool {
        let turn = self.turns[index];
        turn >= MIN_KINK
            && self.neighbours(index).is_some_and(|both| {
                both.iter().all(|&other| turn >= KINK_RATIO * self.turns[other])
            })
    }

    fn is_sampled(&self, sharp: f64) -> bool {
        let (count, sharp) =
            (self.points.len(), self.turns.iter().filter(|&&turn| turn >= sharp).count());
        count >= MIN_SAMPLES && sharp as f64 <= MAX_SHARP_FRACTION * count as f64
    }

    fn is_even(&self, is_corner: &[bool]) -> bool {
        let bends = (0..self.points.len())
            .filter(|&index| !is_corner[index] && self.turns[index] > STRAIGHT);
        let mut steps = bends
            .filter_map(|index| self.steps_at(index))
            .map(|steps| steps.map(|one| one.norm()))
            .peekable();
        steps.peek().is_some() && steps.all(|[a, b]| a.max(b) <= MAX_STEP_RATIO * a.min(b))
    }
}
