//! What each new cell or vertex draws from the old ones.

use super::polygon::Volume;
use super::rows::Rows;

/// What one old cell or vertex gives to one new one.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Share {
    /// The index of an old tile or vertex.
    pub donor: u32,
    /// The part that they have in common. Its centre is an offset from the donor, or from its first
    /// corner. In interpolation the measure is a weight.
    pub volume: Volume,
}

/// A row for each listed new cell, or for each vertex of the sheets; an empty row leaves a value
/// alone. A row of one share copies its donor, whatever its measure.
pub(super) type Shares = Rows<Share>;

impl Share {
    /// Hands on the donor's own value, where the two have nothing in common.
    pub fn copy(donor: u32) -> Self {
        Self { donor, volume: Volume::default() }
    }
}

/// The weighted mean of the shares' values. It lies between the least and the greatest of them,
/// so a constant is kept to the bit.
#[inline]
pub(super) fn mean(shares: &[Share], value: impl Fn(&Share) -> f64) -> f64 {
    if let [only] = shares {
        return value(only);
    }
    let (mut mass, mut measure) = (0.0, 0.0);
    let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
    for share in shares {
        let value = value(share);
        mass += share.volume.measure * value;
        measure += share.volume.measure;
        low = if value < low { value } else { low };
        high = if value > high { value } else { high };
    }
    within(mass / measure, low, high)
}

/// Unlike `clamp`, this lets a NaN through on either side.
#[inline]
pub(super) fn within(value: f64, low: f64, high: f64) -> f64 {
    if value < low {
        low
    } else if value > high {
        high
    } else {
        value
    }
}

/// The label whose shares are largest in all; of equals, the lowest.
pub(super) fn majority(shares: &[Share], label: impl Fn(&Share) -> i32) -> i32 {
    let mut totals: smallvec::SmallVec<[(i32, f64); 8]> = smallvec::SmallVec::new();
    for share in shares {
        let label = label(share);
        match totals.iter_mut().find(|total| total.0 == label) {
            Some(total) => total.1 += share.volume.measure,
            None => totals.push((label, share.volume.measure)),
        }
    }
    let best = totals.into_iter().max_by(|a, b| a.1.total_cmp(&b.1).then(b.0.cmp(&a.0)));
    best.map_or(0, |total| total.0)
}
