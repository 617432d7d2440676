//! From the caller's own parameter back to arc length.

use super::OVERRUN;
use super::path::{Path, Place};
use crate::error::{Entity, Result, ordinal, refusal, try_with_capacity};

/// The arc length at each value of the caller's own parameter.
pub(super) fn arc_lengths_at(path: &Path, parameters: &[f64]) -> Result<Vec<f64>> {
    let links = &path.links;
    let [first, last] = [links[0].parameters[0], links[links.len() - 1].parameters[1]];
    let sign = (last - first).signum();
    if !links.iter().flat_map(|link| link.parameters).is_sorted_by_key(|value| sign * value) {
        return Err(refusal!(
            Curve,
            "the curve's parameter takes some values twice, as on a chain; ask one of its pieces"
        ));
    }
    let slack = OVERRUN * (last - first).abs();
    let mut arc_lengths = try_with_capacity(parameters.len())?;
    for (index, &value) in parameters.iter().enumerate() {
        if !(first.min(last) - slack..=first.max(last) + slack).contains(&value) {
            let error = refusal!(
                Argument,
                "the {} parameter is {value:?}, but the curve's runs from {first:?} to {last:?}",
                ordinal(index)
            );
            return Err(error.about(Entity::Item(index as i64 + 1)));
        }
        let link = links[1..].partition_point(|link| sign * link.parameters[0] <= sign * value);
        let [low, high] = links[link].parameters;
        let u = if low == high { 0.0 } else { ((value - low) / (high - low)).clamp(0.0, 1.0) };
        arc_lengths.push(path.arc_length_of(Place { link, u }));
    }
    Ok(arc_lengths)
}
