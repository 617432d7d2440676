//! Hardpoints and locked intervals, on a range of values or on a curve, and the ways to add to them.

use super::values::{about, check_finite, check_rising, end_tolerance, ends, rounding};
use crate::curve::{Curve, Path, check_point};
use crate::error::{Error, Result, ordinal, refusal, try_collect, try_with_capacity};
use crate::geometry::{Point, rounding_at};
use crate::options::{Options, distribution::HARDPOINT_TOLERANCE};
use std::{borrow::Cow, sync::Arc};

/// A new hardpoint moves no more than this fraction of the way to the next new one when it merges
/// with an old one, so that a fine boundary layer does not collapse.
const MAX_MERGE: f64 = 0.25;

/// The hardpoints, where a vertex must lie, and the locked intervals between them, where none may.
///
/// Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Constraints {
    lists: Arc<Lists>,
    path: Option<Arc<Path>>,
}

#[derive(Debug)]
struct Lists {
    hardpoints: Vec<f64>,
    is_locked: Vec<bool>,
    /// For each hardpoint on a curve, its exact point if it has one. Empty without a curve.
    points: Vec<Option<Point>>,
}

/// A hardpoint to be added.
#[derive(Clone, Copy)]
struct Entry {
    value: f64,
    point: Option<Point>,
    /// Its place in the caller's list.
    index: usize,
}

impl Constraints {
    /// `hardpoints` rise, and include both ends. `is_locked` has a flag for each interval between.
    pub fn new(hardpoints: &[f64], is_locked: Option<&[bool]>) -> Result<Self> {
        check_rising(hardpoints, "hardpoint")?;
        let intervals = hardpoints.len() - 1;
        if let Some(count) = is_locked.map(<[_]>::len).filter(|&count| count != intervals) {
            return Err(refusal!(Argument, "there are {intervals} intervals but {count} flags"));
        }
        let lists = Lists {
            hardpoints: try_collect(hardpoints.iter().copied())?,
            is_locked: try_collect(
                (0..intervals).map(|j| is_locked.is_some_and(|flags| flags[j])),
            )?,
            points: Vec::new(),
        };
        Ok(Self { lists: Arc::new(lists), path: None })
    }

    /// Constraints in the arc length of a curve. Its corners and ends are hardpoints, and so is the
    /// start of a closed curve.
    pub fn on_curve(curve: &Curve) -> Result<Self> {
        let path = curve.only_path()?;
        let mut hardpoints = try_with_capacity(path.corners().len() + 2)?;
        hardpoints.extend([&[0.0], path.corners(), &[path.length()]].into_iter().flatten());
        hardpoints.dedup();
        let lists = Lists {
            is_locked: try_collect(std::iter::repeat_n(false, hardpoints.len() - 1))?,
            points: try_collect(hardpoints.iter().map(|&s| Some(path.point(s))))?,
            hardpoints,
        };
        Ok(Self { lists: Arc::new(lists), path: Some(path.clone()) })
    }

    /// The hardpoints, rising.
    pub fn hardpoints(&self) -> &[f64] {
        &self.lists.hardpoints
    }

    /// Whether each interval between hardpoints is locked.
    pub fn locks(&self) -> &[bool] {
        &self.lists.is_locked
    }

    /// The first hardpoint and the last, between which a proposal runs.
    pub fn range(&self) -> [f64; 2] {
        ends(self.hardpoints())
    }

    /// Adds hardpoints, in any order.
    pub fn add_hardpoints(&mut self, values: &[f64], options: &Options) -> Result<()> {
        self.add(self.entries(values, options)?, options)
    }

    /// Adds a hardpoint at the closest point of the curve to each of `points`.
    pub fn add_points(&mut self, points: &[[f64; 2]], options: &Options) -> Result<()> {
        self.add(self.project(points, options)?, options)
    }

    /// Prescribes the mesh from the first of the rising `values` to the last: they become
    /// hardpoints, and the intervals between them are locked.
    pub fn fix_values(&mut self, values: &[f64], options: &Options) -> Result<()> {
        check_rising(values, "fixed value")?;
        self.merge(&self.entries(values, options)?, true, options)
    }

    /// Like [`Self::fix_values`], at the closest points of the curve to `points`. They may run
    /// either way along it.
    pub fn fix_points(&mut self, points: &[[f64; 2]], options: &Options) -> Result<()> {
        let mut entries = self.project(points, options)?;
        if entries.len() < 2 {
            return Err(refusal!(
                Argument,
                "a fixed piece needs two points, not {}",
                entries.len()
            ));
        }
        if self.is_closed() {
            self.settle_seam(&mut entries, options);
        }
        let rises = entries.windows(2).filter(|pair| pair[0].value < pair[1].value).count();
        let is_forward = 2 * rises >= entries.len() - 1;
        // On a closed curve an edge takes the shorter way round.
        let longest = if self.is_closed() { 0.5 * self.range()[1] } else { f64::INFINITY };
        let is_in_order =
            |a: f64, b: f64| a != b && (a < b) == is_forward && (a - b).abs() <= longest;
        if let Some(pair) = entries.windows(2).find(|p| !is_in_order(p[0].value, p[1].value)) {
            let seam = "; if they pass the start of the closed curve, start that elsewhere";
            let error = refusal!(
                Argument,
                "the {} fixed point falls at arc length {:?}, and the one before it at {:?}; give \
                 distinct points in their order along the curve{}",
                ordinal(pair[1].index),
                pair[1].value,
                pair[0].value,
                if self.is_closed() { seam } else { "" }
            );
            return Err(about(error, pair[1].index).at(points[pair[1].index]));
        }
        if !is_forward {
            entries.reverse();
        }
        self.merge(&entries, true, options)
    }

    /// A piece that begins or ends at the start of a closed curve does so on its own side of it.
    fn settle_seam(&self, entries: &mut [Entry], options: &Options) {
        let ([_, length], last) = (self.range(), entries.len() - 1);
        for (end, inward) in [(0, [1, 2]), (last, [last - 1, last.wrapping_sub(2)])] {
            let value = entries[end].value;
            if value.min(length - value) <= self.tolerance(options) {
                let next = entries[inward[0]].value;
                let beyond = entries.get(inward[1]);
                let is_low = beyond.map_or(next < 0.5 * length, |beyond| next < beyond.value);
                entries[end].value = if is_low { 0.0 } else { length };
            }
        }
    }

    /// The distance within which two hardpoints are one.
    fn tolerance(&self, options: &Options) -> f64 {
        let [first, last] = self.range();
        let of_points = self.path.as_ref().map_or(0.0, |path| {
            let bounds = path.bounds();
            rounding_at(bounds.low).max(rounding_at(bounds.high))
        });
        options.real(&HARDPOINT_TOLERANCE) * (last - first) + rounding([first, last]) + of_points
    }

    fn entries(&self, values: &[f64], options: &Options) -> Result<Vec<Entry>> {
        check_finite(values, "value")?;
        let ([first, last], tolerance) = (self.range(), self.tolerance(options));
        let is_outside = |&value: &f64| value < first - tolerance || value > last + tolerance;
        if let Some(index) = values.iter().position(is_outside) {
            let error = refusal!(
                Argument,
                "the {} value, {:?}, is outside the range from {first:?} to {last:?}",
                ordinal(index),
                values[index]
            );
            return Err(about(error, index));
        }
        let entry = |(index, value): (usize, &f64)| Entry {
            value: value.clamp(first, last),
            point: None,
            index,
        };
        try_collect(values.iter().enumerate().map(entry))
    }

    fn project(&self, points: &[[f64; 2]], options: &Options) -> Result<Vec<Entry>> {
        let (path, tolerance) = (self.path()?, self.tolerance(options));
        let mut entries = try_with_capacity(points.len())?;
        for (index, &point) in points.iter().enumerate() {
            let point = check_point(point, index)?;
            let value = path.closest(point);
            let is_on_curve = (path.point(value) - point).norm() <= tolerance;
            entries.push(Entry { value, point: is_on_curve.then_some(point), index });
        }
        Ok(entries)
    }

    fn add(&mut self, mut entries: Vec<Entry>, options: &Options) -> Result<()> {
        let tolerance = self.tolerance(options);
        entries.sort_unstable_by(|a, b| a.value.total_cmp(&b.value).then(a.index.cmp(&b.index)));
        entries.dedup_by(|later, earlier| later.value - earlier.value <= tolerance);
        self.merge(&entries, false, options)
    }

    /// Takes in entries that rise. If `is_piece`, the intervals between them are locked.
    fn merge(&mut self, entries: &[Entry], is_piece: bool, options: &Options) -> Result<()> {
        let settled = self.settle(entries, is_piece, self.tolerance(options))?;
        let (old, room) = (&*self.lists, self.hardpoints().len() + entries.len());
        let (mut hardpoints, mut is_locked) = (try_with_capacity(room)?, try_with_capacity(room)?);
        let mut points = try_with_capacity(if self.path.is_some() { room } else { 0 })?;
        let piece =
            if is_piece { settled[0].value..settled[settled.len() - 1].value } else { 0.0..0.0 };
        let mut push = |value: f64, point: Option<Point>, was_locked: bool| {
            hardpoints.push(value);
            is_locked.push(was_locked || piece.contains(&value));
            points.extend(self.path.is_some().then_some(point));
        };
        let mut new = settled.iter().peekable();
        for (j, &value) in old.hardpoints.iter().enumerate() {
            while let Some(entry) = new.next_if(|entry| entry.value < value) {
                push(entry.value, entry.point, false);
            }
            let mut point = old.points.get(j).copied().flatten();
            while let Some(entry) = new.next_if(|entry| entry.value == value) {
                point = point.or(entry.point);
            }
            push(value, point, old.is_locked.get(j) == Some(&true));
        }
        is_locked.pop();
        self.lists = Arc::new(Lists { hardpoints, is_locked, points });
        Ok(())
    }

    /// Moves each entry onto the hardpoint that it means, if there is one, and refuses conflicts.
    fn settle(&self, entries: &[Entry], is_piece: bool, tolerance: f64) -> Result<Vec<Entry>> {
        let old = self.hardpoints();
        let mut settled: Vec<Entry> = try_with_capacity(entries.len())?;
        for (k, &entry) in entries.iter().enumerate() {
            let gap = |k: usize| entries.get(k).map(|other| (other.value - entry.value).abs());
            let gaps = [k.wrapping_sub(1), k + 1].into_iter().filter(|_| is_piece).filter_map(gap);
            let reach = gaps.fold(tolerance, |reach, gap| reach.min(MAX_MERGE * gap));
            let interval = old[1..old.len() - 1].partition_point(|&h| h <= entry.value);
            let (start, end) = (old[interval], old[interval + 1]);
            let nearest = if entry.value - start <= end - entry.value { start } else { end };
            let is_old = (nearest - entry.value).abs() <= reach;
            if !is_old && self.locks()[interval] {
                let fault = format!(
                    "is locked, so the {} new hardpoint cannot lie at {:?}; move it to a vertex \
                     of that piece, or raise hardpoint_tolerance if it is meant as one",
                    ordinal(entry.index),
                    entry.value
                );
                return Err(self.infeasible(interval, &fault));
            }
            let entry = Entry { value: if is_old { nearest } else { entry.value }, ..entry };
            if let Some(&before) = settled.last().filter(|_| is_piece) {
                self.check_fixed_edge(before, entry)?;
            }
            settled.push(entry);
        }
        Ok(settled)
    }

    fn check_fixed_edge(&self, start: Entry, end: Entry) -> Result<()> {
        let old = self.hardpoints();
        let next = old.get(old.partition_point(|&h| h <= start.value));
        let (first, second) = (start.index.min(end.index), start.index.max(end.index));
        let (first_name, second_name) = (ordinal(first), ordinal(second));
        let error = match next {
            _ if start.value == end.value => refusal!(
                Argument,
                "the {first_name} and {second_name} fixed values both fall on the end {:?}",
                end.value
            ),
            Some(&inside) if inside < end.value => self.located(
                refusal!(
                    Infeasible,
                    "the hardpoint {inside:?} lies between the {first_name} and {second_name} \
                     vertices of the fixed piece, at {:?} and {:?}; give the piece a vertex there, \
                     or raise hardpoint_tolerance if one is meant to be",
                    start.value,
                    end.value
                ),
                inside,
            ),
            _ => return Ok(()),
        };
        Err(about(error, second))
    }

    /// Checks a proposal, and gives it the very ends of the hardpoints.
    pub(super) fn check_proposal<'a>(&self, proposed: &'a [f64]) -> Result<Cow<'a, [f64]>> {
        const WHAT: &str = "proposed value";
        check_rising(proposed, WHAT)?;
        let (range, count, needed) = (self.range(), proposed.len(), self.hardpoints().len());
        let mut proposed = Cow::Borrowed(proposed);
        for (index, end, name) in [(0, range[0], "first"), (count - 1, range[1], "last")] {
            if (proposed[index] - end).abs() > end_tolerance(range) {
                let error = refusal!(
                    Argument,
                    "the {} {WHAT} is {:?}, but the {name} hardpoint is {end:?}; the ends must agree",
                    ordinal(index),
                    proposed[index]
                );
                return Err(about(error, index));
            }
        }
        if ends(&proposed) != range {
            let mut copy = try_collect(proposed.iter().copied())?;
            [copy[0], copy[count - 1]] = range;
            check_rising(&copy, WHAT)?;
            proposed = Cow::Owned(copy);
        }
        if count < needed {
            let error = refusal!(
                Argument,
                "the {} hardpoint has no vertex: there are {needed} hardpoints but {count} proposed \
                 vertices; propose {needed} at least",
                ordinal(count)
            );
            return Err(about(error, count));
        }
        Ok(proposed)
    }

    /// A refusal that names an interval; `fault` completes the sentence.
    pub(super) fn infeasible(&self, interval: usize, fault: &str) -> Error {
        let (start, end) = (self.hardpoints()[interval], self.hardpoints()[interval + 1]);
        let which = ordinal(interval);
        let error =
            refusal!(Infeasible, "the {which} interval, from {start:?} to {end:?}, {fault}");
        self.located(about(error, interval), start.midpoint(end))
    }

    fn located(&self, error: Error, value: f64) -> Error {
        match &self.path {
            Some(path) => error.at(path.point(value)),
            None => error,
        }
    }

    pub(super) fn path(&self) -> Result<&Path> {
        self.path.as_deref().ok_or_else(|| {
            refusal!(Argument, "these constraints have no points; create them on a curve for that")
        })
    }

    pub(super) fn is_closed(&self) -> bool {
        self.path.as_deref().is_some_and(Path::is_closed)
    }

    pub(super) fn given_points(&self) -> &[Option<Point>] {
        &self.lists.points
    }
}
