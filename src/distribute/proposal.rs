//! The distributions that block meshers propose. Given end spacings are met exactly, as the lengths
//! of the end edges and not only as slopes.

use super::cubic::Ramp;
use super::values::{check_finite, check_rising, end_tolerance, ends};
use crate::error::{Result, refusal, try_collect};
use std::f64::consts::PI;

/// No list of distinct values has edges that differ by a larger factor than e to this power.
const MAX_GROWTH: f64 = 700.0;

/// A rule for spacing values between two ends.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Proposal<'a> {
    /// Equal edges.
    Uniform,
    /// Each edge is this many times as long as the one before.
    Ratio(f64),
    /// Edges in a constant ratio. Of the lengths of the first and the last, one is given and the
    /// other is 0.
    Geometric([f64; 2]),
    /// Vinokur's hyperbolic tangent, with these lengths of the first and last edges. A 0 leaves that
    /// end free.
    Tanh([f64; 2]),
    /// The proportions of another distribution. With half its edges every second vertex is kept;
    /// with twice, all are, and the new ones follow its grading. Any other count works too.
    Copy {
        /// Rising values, over any range.
        source: &'a [f64],
        /// Whether its last edge becomes the first.
        reversed: bool,
    },
}

/// A place as fractions of the range from its start and from its end. The smaller is the accurate
/// one, so edges are as fine as asked at both ends.
type Place = [f64; 2];

impl Proposal<'_> {
    /// `count` rising values from the first of `range` to the second.
    pub fn values(&self, range: [f64; 2], count: usize) -> Result<Vec<f64>> {
        check_rising(&range, "end of the range")?;
        if count < 2 {
            return Err(refusal!(Argument, "a proposal needs two vertices at least, not {count}"));
        }
        let edges = count - 1;
        match *self {
            Self::Uniform => geometric(range, edges, 0.0),
            Self::Ratio(ratio) if ratio > 0.0 && ratio.is_finite() => {
                geometric(range, edges, libm::log(ratio))
            }
            Self::Ratio(ratio) => {
                Err(refusal!(Argument, "the ratio is {ratio:?}; it must be above 0"))
            }
            Self::Geometric(spacings) => {
                if spacings.iter().filter(|&&spacing| spacing == 0.0).count() != 1 {
                    return Err(refusal!(
                        Argument,
                        "a geometric proposal takes the spacing at one end and 0 at the other, not \
                         {spacings:?}; a tanh proposal takes both"
                    ));
                }
                geometric(range, edges, growth_for(end_fractions(spacings, range, edges)?, edges))
            }
            Self::Tanh(spacings) => tanh(range, edges, end_fractions(spacings, range, edges)?),
            Self::Copy { source, reversed } => copy(source, reversed, range, edges),
        }
    }
}

fn fill([first, last]: [f64; 2], edges: usize, place: impl Fn(usize) -> Place) -> Result<Vec<f64>> {
    let values = try_collect((0..edges + 1).map(|index| match index {
        0 => first,
        _ if index == edges => last,
        _ => match place(index) {
            [from_start, from_end] if from_start <= from_end => first + (last - first) * from_start,
            [_, from_end] => last - (last - first) * from_end,
        },
    }))?;
    let is_rising = |pair: &[f64]| pair[0] < pair[1];
    match values.windows(2).find(|pair| !is_rising(pair)) {
        Some(pair) => Err(refusal!(
            Infeasible,
            "of {edges} edges, those near {:?} are lost in rounding; grade them less, or use fewer",
            pair[0]
        )),
        None => Ok(values),
    }
}

/// The end spacings as fractions of the range, if that many edges can have them.
fn end_fractions(spacings: [f64; 2], range: [f64; 2], edges: usize) -> Result<[f64; 2]> {
    check_finite(&spacings, "end spacing")?;
    if spacings.iter().any(|&spacing| spacing < 0.0) {
        return Err(refusal!(Argument, "the end spacings are {spacings:?}; none may be negative"));
    }
    let (length, sum) = (range[1] - range[0], spacings[0] + spacings[1]);
    let given = spacings.iter().filter(|&&spacing| spacing > 0.0).count();
    let is_possible = if edges > given {
        sum < length
    } else {
        (sum * edges as f64 / given as f64 - length).abs() <= end_tolerance(range)
            && (edges == given || spacings[0] == spacings[1])
    };
    if !is_possible {
        let remedy = if edges > given { "shorten them" } else { "use more edges" };
        return Err(refusal!(
            Infeasible,
            "the end spacings {spacings:?} cannot fill a length of {length:?} with {} vertices; \
             {remedy}",
            edges + 1
        ));
    }
    Ok(spacings.map(|spacing| spacing / length))
}

/// Where a falling function passes `target`, by bisection to the last digit.
fn falls_to(target: f64, [mut low, mut high]: [f64; 2], function: impl Fn(f64) -> f64) -> f64 {
    /// Enough to narrow any bracket here to 10⁻²⁷.
    const HALVINGS: usize = 100;
    for _ in 0..HALVINGS {
        let middle = low.midpoint(high);
        *(if function(middle) > target { &mut low } else { &mut high }) = middle;
    }
    low.midpoint(high)
}

/// The part of the range that the first `index` edges cover, if each is e^growth times the last.
fn geometric_fraction(growth: f64, index: usize, edges: usize) -> f64 {
    let (index, edges) = (index as f64, edges as f64);
    if growth == 0.0 {
        return index / edges;
    }
    let fraction = libm::expm1(-growth.abs() * index) / libm::expm1(-growth.abs() * edges);
    if growth > 0.0 { fraction * libm::exp(growth * (index - edges)) } else { fraction }
}

fn growth_for([first, last]: [f64; 2], edges: usize) -> f64 {
    let first_edge = |growth| geometric_fraction(growth, 1, edges);
    let growth = falls_to(first + last, [-MAX_GROWTH, MAX_GROWTH], first_edge);
    if first > 0.0 { growth } else { -growth }
}

fn geometric(range: [f64; 2], edges: usize, growth: f64) -> Result<Vec<f64>> {
    fill(range, edges, |index| {
        [
            geometric_fraction(growth, index, edges),
            geometric_fraction(-growth, edges - index, edges),
        ]
    })
}

/// The odds s / (1 − s) of a symmetric distribution at one vertex. A positive `strength` is δ of the
/// hyperbolic tangent. A negative one, down to −π, is that of the tangent, for coarse ends.
fn odds(strength: f64, index: usize, edges: usize) -> f64 {
    let [before, after] = [index, edges - index].map(|count| count as f64 / edges as f64);
    if strength > 0.0 {
        libm::sinh(strength * before) / libm::sinh(strength * after)
    } else if strength < 0.0 {
        libm::sin(strength * before) / libm::sin(strength * after)
    } else {
        before / after
    }
}

fn strength_for(first_odds: f64, edges: usize) -> f64 {
    falls_to(first_odds, [-PI, MAX_GROWTH], |strength| odds(strength, 1, edges))
}

fn tanh(range: [f64; 2], edges: usize, [first, last]: [f64; 2]) -> Result<Vec<f64>> {
    let odds_of = |fraction: f64| fraction / (1.0 - fraction);
    if first > 0.0 && last > 0.0 {
        // Vinokur's second step multiplies the odds by a constant, so the ends separate.
        let [first, last] = [first, last].map(|fraction| odds_of(fraction).sqrt());
        let (strength, bias) = (strength_for(first * last, edges), first / last);
        return fill(range, edges, |index| {
            let odds = bias * odds(strength, index, edges);
            [odds / (1.0 + odds), 1.0 / (1.0 + odds)]
        });
    }
    if first + last == 0.0 {
        return geometric(range, edges, 0.0);
    }
    // With one end free, it is half of a symmetric distribution.
    let strength = strength_for(odds_of(0.5 * (first + last)), 2 * edges);
    let from_fixed_end = |index: usize| {
        let odds = odds(strength, index, 2 * edges);
        [2.0 * odds / (1.0 + odds), (1.0 - odds) / (1.0 + odds)]
    };
    fill(range, edges, |index| turned(last > 0.0, edges, index, from_fixed_end))
}

/// The place of a vertex, with the distribution turned end for end if `reversed`.
fn turned(reversed: bool, edges: usize, index: usize, place: impl Fn(usize) -> Place) -> Place {
    let [a, b] = place(if reversed { edges - index } else { index });
    if reversed { [b, a] } else { [a, b] }
}

fn copy(source: &[f64], reversed: bool, range: [f64; 2], edges: usize) -> Result<Vec<f64>> {
    check_rising(source, "value to copy")?;
    let [start, end] = ends(source);
    let value = |index: usize| {
        let position = index as u128 * (source.len() - 1) as u128;
        let (edge, rest) = ((position / edges as u128) as usize, position % edges as u128);
        if rest == 0 {
            return source[edge];
        }
        let fraction = Ramp::on_edge(source, edge).at(rest as f64 / edges as f64);
        source[edge] + (source[edge + 1] - source[edge]) * fraction
    };
    let place = |index: usize| {
        let value = value(index);
        [value - start, end - value].map(|length| length / (end - start))
    };
    let mut values = fill(range, edges, |index| turned(reversed, edges, index, place))?;
    if range == [start, end] && !reversed {
        // Nothing is scaled, so shared vertices can keep their bits.
        values.iter_mut().enumerate().for_each(|(index, slot)| *slot = value(index));
    }
    Ok(values)
}
