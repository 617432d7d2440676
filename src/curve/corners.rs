//! Corners that were only guessed from a file's points, and which of them a mesh can make out.
//!
//! A survey's jitter turns sharply at every point, but none of those turns shows at the scale of a
//! cell. So a guessed corner stays only if it stands apart from the others, or if Douglas and
//! Peucker's simplification keeps it.

use super::{Curve, Path};
use crate::error::Result;
use crate::geometry::{Point, distance_to_segment};
use crate::memory::{TryGrow, try_copy, try_results};
use std::sync::Arc;

/// A corner with no other within this many h costs no vertex that the curve would not have anyway.
const APART: f64 = 0.5;

/// The share of the chord tolerance within which a corner is noise.
const NOISE_SHARE: f64 = 0.5;

/// A corner or an end, with h there.
#[derive(Clone, Copy)]
struct Turn {
    link: usize,
    point: Point,
    size: f64,
    stays: bool,
}

impl Curve {
    /// The same curve, with its corners marked as guesses.
    pub(crate) fn with_corners_guessed(&self) -> Result<Self> {
        self.with_each_path(|path| {
            let mut links = try_copy(&path.links)?;
            links.iter_mut().for_each(|link| link.is_guessed = link.is_corner);
            path.with_links(links)
        })
    }

    /// The same curve with no guessed corners: each is a corner or none at the scale of `size_at`,
    /// which gives h. The tolerance is in h.
    pub(crate) fn at_scale(
        &self,
        tolerance: f64,
        size_at: &mut dyn FnMut(Point) -> f64,
    ) -> Result<Self> {
        if !self.paths().iter().any(|path| path.has_guessed_corners) {
            return Ok(self.clone());
        }
        self.with_each_path(|path| {
            let mut turns = turns_of(path, size_at)?;
            keep_those_apart(&mut turns);
            simplify(&mut turns, NOISE_SHARE * tolerance)?;
            let mut links = try_copy(&path.links)?;
            for turn in &turns[..turns.len() - 1] {
                links[turn.link].is_corner &= turn.stays;
                links[turn.link].is_guessed = false;
            }
            path.with_links(links)
        })
    }

    fn with_each_path(&self, mut change: impl FnMut(&Path) -> Result<Path>) -> Result<Self> {
        let paths = try_results(self.paths().iter().map(|path| change(path).map(Arc::new)))?;
        Self::from_contours(paths, Self::dropped_from([self].into_iter()))
    }
}

/// The corners in order, between the ends of an open path. A closed one starts and ends at the
/// corner farthest from its start, which lies on its hull and so is the likeliest to be a true one.
fn turns_of(path: &Path, size_at: &mut dyn FnMut(Point) -> f64) -> Result<Vec<Turn>> {
    let mut turns = Vec::new();
    for (link, record) in path.links.iter().enumerate() {
        if record.is_corner || link == 0 && !path.is_closed() {
            let point = record.from;
            turns.try_push(Turn {
                link,
                point,
                size: size_at(point),
                stays: !record.is_guessed,
            })?;
        }
    }
    let last = if path.is_closed() {
        let distance = |k: usize| (turns[k].point - path.links[0].from).norm_squared();
        let first = (0..turns.len()).max_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        turns.rotate_left(first.unwrap_or(0));
        turns.iter_mut().take(1).for_each(|first| first.stays = true);
        turns.first().copied()
    } else {
        None
    };
    let end = path.links[path.links.len() - 1].to;
    turns.try_push(last.unwrap_or(Turn {
        link: 0,
        point: end,
        size: size_at(end),
        stays: true,
    }))?;
    Ok(turns)
}

fn keep_those_apart(turns: &mut [Turn]) {
    for k in 1..turns.len().saturating_sub(1) {
        let is_apart =
            |other: usize| (turns[other].point - turns[k].point).norm() >= APART * turns[k].size;
        turns[k].stays |= is_apart(k - 1) && is_apart(k + 1);
    }
}

/// Between each two turns that stay, keeps the one farthest from their chord, until the rest are
/// within `noise` h of a chord.
fn simplify(turns: &mut [Turn], noise: f64) -> Result<()> {
    let mut runs = Vec::new();
    let mut first = 0;
    for last in (1..turns.len()).filter(|&k| turns[k].stays) {
        runs.try_push([std::mem::replace(&mut first, last), last])?;
    }
    while let Some([first, last]) = runs.pop() {
        let [a, b] = [turns[first].point, turns[last].point];
        let height = |k: usize| distance_to_segment(a, b, turns[k].point) / turns[k].size;
        // Among equals the middle one is taken, or a zigzag would take quadratic time.
        let middle = (first + last) / 2;
        let farthest = (first + 1..last).max_by(|&one, &other| {
            height(one)
                .total_cmp(&height(other))
                .then(other.abs_diff(middle).cmp(&one.abs_diff(middle)))
        });
        if let Some(k) = farthest.filter(|&k| height(k) > noise) {
            turns[k].stays = true;
            runs.try_extend([[first, k], [k, last]])?;
        }
    }
    Ok(())
}
