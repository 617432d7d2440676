//! Lets the host follow and cancel a long call, and ends one that cannot stay within its limits.

use crate::error::{Result, refusal};
use crate::options::{Options, insertion};
use std::cell::Cell;

/// The host's callback is called once in this many steps, each of which takes about a microsecond.
const STEPS_PER_CALL: u32 = 256;

pub(crate) struct Watch<'a> {
    options: &'a Options,
    /// The most vertices and triangles that the host allows.
    limits: [u32; 2],
    steps: Cell<u32>,
    /// The largest fraction told so far. A second attempt at a move must not turn the bar back.
    done: Cell<f64>,
}

impl<'a> Watch<'a> {
    pub fn new(options: &'a Options) -> Self {
        let limits = [&insertion::MAX_VERTICES, &insertion::MAX_TRIANGLES];
        let limits = limits.map(|spec| options.integer(spec) as u32);
        Self { options, limits, steps: Cell::new(0), done: Cell::new(0.0) }
    }

    /// Counts one step of work. It fails if the host cancels.
    #[inline]
    pub fn step(&self, fraction_done: impl FnOnce() -> f64) -> Result<()> {
        let steps = self.steps.replace(self.steps.get().wrapping_add(1));
        if !steps.is_multiple_of(STEPS_PER_CALL) {
            return Ok(());
        }
        self.done.set(fraction_done().clamp(self.done.get(), 1.0));
        self.options.progress(self.done.get())
    }

    /// Refuses counts of vertices and triangles that would be over the limits even if `removable`
    /// vertices were yet to go, each with two triangles.
    #[inline]
    pub fn check_counts(&self, [vertices, triangles]: [u32; 2], removable: u32) -> Result<()> {
        let least = [
            vertices.saturating_sub(removable),
            triangles.saturating_sub(removable.saturating_mul(2)),
        ];
        let Some(k) = (0..2).find(|&k| least[k] > self.limits[k]) else { return Ok(()) };
        let (name, count, limit) = (["vertices", "triangles"][k], least[k], self.limits[k]);
        let bound = if removable > 0 { "at least " } else { "" };
        Err(refusal!(
            Limit,
            "the mesh would have {bound}{count} {name}, but max_{name} is {limit}; raise it, or ask \
             for a smaller min_angle or a wider spacing"
        ))
    }
}
