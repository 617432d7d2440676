//! Checks of the lists of values that callers give.

use crate::error::{Entity, Error, Result, ordinal, refusal};
use crate::geometry::{MAX_COORDINATE, MIN_LENGTH};

/// Two computations of one value, such as an end of the range, differ by this many roundings.
const ROUNDINGS: f64 = 8.0;

/// A caller's sum of a million steps misses the end by less than this fraction of the range.
const END_TOLERANCE: f64 = 1e-10;

/// How far rounding may have moved a value between these ends.
pub(super) fn rounding([first, last]: [f64; 2]) -> f64 {
    ROUNDINGS * f64::EPSILON * first.abs().max(last.abs())
}

/// How far a value may be from an end, and still be meant as that end.
pub(super) fn end_tolerance(ends: [f64; 2]) -> f64 {
    END_TOLERANCE * (ends[1] - ends[0]).abs() + rounding(ends)
}

pub(super) fn ends(values: &[f64]) -> [f64; 2] {
    [values[0], values[values.len() - 1]]
}

pub(super) fn about(error: Error, index: usize) -> Error {
    error.about(Entity::Item(index as i64 + 1))
}

pub(super) fn check_finite(values: &[f64], what: &str) -> Result<()> {
    let is_usable = |value: &f64| value.abs() <= MAX_COORDINATE;
    let Some(index) = values.iter().position(|value| !is_usable(value)) else { return Ok(()) };
    let error = refusal!(
        Argument,
        "the {} {what} is {:?}; it must be finite and at most {MAX_COORDINATE:e}",
        ordinal(index),
        values[index]
    );
    Err(about(error, index))
}

/// Refuses a list that does not rise strictly from one end to another.
pub(super) fn check_rising(values: &[f64], what: &str) -> Result<()> {
    if values.len() < 2 {
        let count = values.len();
        return Err(refusal!(
            Argument,
            "each end needs a {what}, so give two at least, not {count}"
        ));
    }
    check_finite(values, what)?;
    if let Some(index) = (1..values.len()).find(|&index| values[index] <= values[index - 1]) {
        let (which, value, before) = (ordinal(index), values[index], values[index - 1]);
        let error = if value == before {
            refusal!(Argument, "the {which} {what}, {value:?}, repeats the one before it; drop one")
        } else {
            refusal!(
                Argument,
                "the {which} {what}, {value:?}, is less than the one before it, {before:?}; sort them"
            )
        };
        return Err(about(error, index));
    }
    let [first, last] = ends(values);
    if last - first < MIN_LENGTH {
        return Err(refusal!(
            Argument,
            "the range from {first:?} to {last:?} is too small; scale it"
        ));
    }
    Ok(())
}
