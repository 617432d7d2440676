//! Closest points and extents over a stretch of a path, by branch and bound.
//!
//! Each run of 2ᵏ links lies in a sleeve around its chord. On a smooth path a sleeve thins with the
//! square of its length, so a search opens only a few on each level. They are made on first use.

use super::link::Link;
use super::path::{Path, Place};
use crate::geometry::{Point, cross, distance_to_segment};

/// Up to this many links are examined one by one, which is quicker than pruning them.
const SHORT_RUN: usize = 4;

/// The radius of each sleeve, by level; level 0 has one for each link.
#[derive(Clone, Debug)]
pub(super) struct Sleeves(Vec<Vec<f64>>);

/// The ends of the chord of a run.
fn chord(links: &[Link], level: usize, index: usize) -> [Point; 2] {
    [links[index << level].from, links[((index + 1) << level).min(links.len()) - 1].to]
}

impl Sleeves {
    fn new(links: &[Link]) -> Self {
        let mut levels = vec![links.iter().map(Link::bulge).collect::<Vec<_>>()];
        while let Some(below) = levels.last().filter(|below| below.len() > 1) {
            let level = levels.len();
            let radii = below.chunks(2).enumerate().map(|(index, halves)| {
                let [from, to] = chord(links, level, index);
                let [_, middle] = chord(links, level - 1, 2 * index);
                distance_to_segment(from, to, middle) + halves[0].max(halves[halves.len() - 1])
            });
            levels.push(radii.collect());
        }
        Self(levels)
    }
}

/// What a search looks for.
trait Goal {
    /// The most that the points within `radius` of `chord` could improve on what has been found.
    fn promise(&self, chord: [Point; 2], radius: f64) -> f64;
    /// Takes in the link with this index, between two values of its parameter.
    fn examine(&mut self, index: usize, link: &Link, first: f64, last: f64);
}

struct Closest {
    target: Point,
    distance: f64,
    place: Place,
}

impl Goal for Closest {
    fn promise(&self, [from, to]: [Point; 2], radius: f64) -> f64 {
        self.distance + radius - distance_to_segment(from, to, self.target)
    }

    fn examine(&mut self, index: usize, link: &Link, first: f64, last: f64) {
        let target = self.target;
        let mut offer = |u: f64| {
            if (first..=last).contains(&u) {
                let away =
                    if u < 1.0 { link.from - target + link.offset(u) } else { link.to - target };
                if away.norm() < self.distance {
                    (self.distance, self.place) = (away.norm(), Place { link: index, u });
                }
            }
        };
        offer(first);
        offer(last);
        link.approaches(target, offer);
    }
}

struct Extent {
    origin: Point,
    direction: Point,
    scale: f64,
    least: f64,
    greatest: f64,
}

impl Extent {
    fn height(&self, point: Point) -> f64 {
        cross(self.direction, point - self.origin)
    }

    fn include(&mut self, point: Point) {
        let height = self.height(point);
        (self.least, self.greatest) = (self.least.min(height), self.greatest.max(height));
    }
}

impl Goal for Extent {
    fn promise(&self, chord: [Point; 2], radius: f64) -> f64 {
        let [a, b] = chord.map(|end| self.height(end));
        (self.least - a.min(b)).max(a.max(b) - self.greatest) + radius * self.scale
    }

    fn examine(&mut self, _: usize, link: &Link, first: f64, last: f64) {
        self.include(link.point(first));
        self.include(link.point(last));
        for u in link.parallels(self.direction) {
            if first < u && u < last {
                self.include(link.point(u));
            }
        }
    }
}

/// The part of a path between two places, the first no later than the second.
struct Stretch<'a> {
    path: &'a Path,
    first: Place,
    last: Place,
}

impl Stretch<'_> {
    fn search(&self, goal: &mut impl Goal) {
        let (first, last) = (self.first.link, self.last.link);
        if last - first < SHORT_RUN {
            return (first..=last).for_each(|link| self.examine(link, goal));
        }
        let sleeves = self.path.sleeves.get_or_init(|| Sleeves::new(&self.path.links));
        let level = (first ^ last).ilog2() as usize + 1;
        self.descend(sleeves, level, first >> level, goal);
    }

    fn examine(&self, link: usize, goal: &mut impl Goal) {
        let first = if link == self.first.link { self.first.u } else { 0.0 };
        let last = if link == self.last.link { self.last.u } else { 1.0 };
        goal.examine(link, &self.path.links[link], first, last.max(first));
    }

    /// Recurses once for each level, so at most 32 deep.
    fn descend<G: Goal>(&self, sleeves: &Sleeves, level: usize, index: usize, goal: &mut G) {
        let Some(level) = level.checked_sub(1) else { return self.examine(index, goal) };
        let (left, right) = (2 * index, 2 * index + 1);
        if left < self.first.link >> level {
            return self.descend(sleeves, level, right, goal);
        }
        if right > self.last.link >> level {
            return self.descend(sleeves, level, left, goal);
        }
        let promise = |goal: &G, half: usize| {
            goal.promise(chord(&self.path.links, level, half), sleeves.0[level][half])
        };
        let (on_left, on_right) = (promise(goal, left), promise(goal, right));
        let (better, other) = if on_right > on_left { (right, left) } else { (left, right) };
        if on_left.max(on_right) > 0.0 {
            self.descend(sleeves, level, better, goal);
            if on_left.min(on_right) > 0.0 && promise(goal, other) > 0.0 {
                self.descend(sleeves, level, other, goal);
            }
        }
    }
}

impl Path {
    /// Covers `low..=high` with one stretch, or two if it crosses the start of a closed path. Each
    /// comes with what must be added to its arc lengths.
    fn stretches(&self, low: f64, high: f64) -> impl Iterator<Item = (Stretch<'_>, f64)> {
        let length = self.length();
        let is_shifted = self.is_closed() && !(0.0..length).contains(&low);
        let shift = if is_shifted { libm::floor(low / length) * length } else { 0.0 };
        let count = if self.is_closed() && high - shift > length { 2 } else { 1 };
        [shift, shift + length].into_iter().take(count).map(move |shift| {
            let (first, last) = (self.place(low - shift), self.place(high.max(low) - shift));
            let last = if last.link < first.link { first } else { last };
            (Stretch { path: self, first, last }, shift)
        })
    }

    /// The arc length of the closest point; on a closed path, less than the length.
    pub fn closest(&self, target: Point) -> f64 {
        let s = self.closest_between(target, 0.0, self.length());
        if self.is_closed() && s >= self.length() { 0.0 } else { s }
    }

    /// The arc length in `low..=high` of the closest point there. The range may run past either end
    /// of a closed path.
    pub fn closest_between(&self, target: Point, low: f64, high: f64) -> f64 {
        let mut goal =
            Closest { target, distance: f64::INFINITY, place: Place { link: 0, u: 0.0 } };
        let mut best_shift = 0.0;
        for (stretch, shift) in self.stretches(low, high) {
            let before = goal.distance;
            stretch.search(&mut goal);
            if goal.distance < before {
                best_shift = shift;
            }
        }
        (self.arc_length_of(goal.place) + best_shift).min(high).max(low)
    }

    /// The least and greatest of `cross(direction, point(s) - origin)` for s in `low..=high`, which
    /// may run past either end of a closed path.
    pub fn extent_across(
        &self,
        low: f64,
        high: f64,
        origin: Point,
        direction: Point,
    ) -> (f64, f64) {
        let (least, greatest) = (f64::INFINITY, f64::NEG_INFINITY);
        let mut goal = Extent { origin, direction, scale: direction.norm(), least, greatest };
        self.stretches(low, high).for_each(|(stretch, _)| stretch.search(&mut goal));
        (goal.least, goal.greatest)
    }
}
