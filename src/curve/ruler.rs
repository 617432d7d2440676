//! Finds which interval of a rising list holds a value: in constant time where the intervals are
//! of like size, and logarithmic time at worst.

use crate::error::{Result, try_collect};

#[derive(Clone, Debug)]
pub(super) struct Ruler {
    /// The ends of the intervals, rising from 0.
    ticks: Vec<f64>,
    /// How many intervals start before each of some equal buckets.
    before: Vec<u32>,
    buckets_per_length: f64,
}

impl Ruler {
    /// There must be at least two ticks, and fewer than 2³².
    pub fn new(ticks: Vec<f64>) -> Result<Self> {
        let count = ticks.len() - 1;
        let buckets_per_length = count as f64 / ticks[count];
        let mut before = try_collect(std::iter::repeat_n(0, count + 2))?;
        for tick in &ticks[..count] {
            before[((tick * buckets_per_length) as usize).min(count) + 1] += 1;
        }
        for bucket in 1..before.len() {
            before[bucket] += before[bucket - 1];
        }
        Ok(Self { ticks, before, buckets_per_length })
    }

    #[inline]
    pub fn ticks(&self) -> &[f64] {
        &self.ticks
    }

    /// The last interval that starts at or before `value`, or else the first.
    #[inline]
    pub fn interval(&self, value: f64) -> usize {
        let bucket = ((value * self.buckets_per_length) as u32 as usize).min(self.ticks.len() - 1);
        let (first, end) = (self.before[bucket] as usize, self.before[bucket + 1] as usize);
        (first + self.ticks[first..end].partition_point(|&tick| tick <= value)).saturating_sub(1)
    }
}
