//! One connected piece of a curve, by arc length.
//!
//! Arc lengths wrap on a closed path and are clamped on an open one. The ends of the links come
//! back bit for bit.

use super::link::Link;
use super::ruler::Ruler;
use super::search::Sleeves;
use super::span::{Span, measure};
use crate::error::{Result, refusal, try_collect, try_with_capacity};
use crate::geometry::{Bounds, MIN_LENGTH, Point, is_usable};
use prefetch_index::prefetch_index;
use std::sync::OnceLock;

/// A link and its own parameter.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub link: usize,
    pub u: f64,
}

/// A link and a fraction of its length. Unlike an arc length, it stays true when paths are joined.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    pub link: usize,
    pub fraction: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Path {
    // What defines the path.
    pub(super) links: Vec<Link>,
    is_closed: bool,
    /// The given points, unless they are the ends of the links.
    pub(super) chosen: Option<Vec<Mark>>,

    // What follows from that.
    pub(super) has_guessed_corners: bool,
    length: f64,
    /// Each with its link.
    spans: Vec<(Span, u32)>,
    /// For each link, and one past the last.
    first_spans: Vec<u32>,
    /// The arc lengths at the ends of the spans.
    ruler: Ruler,
    corners: Vec<f64>,
    given_points: Vec<f64>,
    pub(super) sleeves: OnceLock<Sleeves>,
    bounds: OnceLock<Bounds>,
}

impl Path {
    /// Each link must start where the one before it ends.
    pub(super) fn new(
        mut links: Vec<Link>,
        is_closed: bool,
        chosen: Option<Vec<Mark>>,
    ) -> Result<Self> {
        let first = links.first_mut().ok_or_else(|| refusal!(Curve, "the curve has no length"))?;
        first.is_corner &= is_closed;
        first.is_guessed &= is_closed;
        let mut spans = try_with_capacity(links.len())?;
        let mut first_spans = try_with_capacity(links.len() + 1)?;
        let mut ticks = try_with_capacity(links.len() + 1)?;
        let mut length = 0.0;
        ticks.push(length);
        for (index, link) in links.iter().enumerate() {
            first_spans.push(spans.len() as u32);
            let (start, mut has_room) = (length, true);
            measure(link, &mut |span, span_length| {
                has_room &= spans.len() < i32::MAX as usize
                    && spans.try_reserve(1).is_ok()
                    && ticks.try_reserve(1).is_ok();
                if has_room {
                    // Rounding must not leave a span without an arc length of its own.
                    length = (length + span_length).max(f64::next_up(length));
                    spans.push((span, index as u32));
                    ticks.push(length);
                }
            });
            if !has_room {
                return Err(refusal!(Limit, "there is no memory for a curve of so many points"));
            }
            if !(is_usable(link.from) && is_usable(link.to) && (length - start).is_finite()) {
                return Err(refusal!(Curve, "the curve runs beyond coordinates of 1e60; scale it"));
            }
        }
        if length < MIN_LENGTH {
            return Err(refusal!(Curve, "the curve is shorter than {MIN_LENGTH:e}; scale it"));
        }
        first_spans.push(spans.len() as u32);
        let mut path = Self {
            has_guessed_corners: links.iter().any(|link| link.is_guessed),
            links,
            is_closed,
            chosen,
            length,
            spans,
            first_spans,
            ruler: Ruler::new(ticks)?,
            corners: Vec::new(),
            given_points: Vec::new(),
            sleeves: OnceLock::new(),
            bounds: OnceLock::new(),
        };
        path.list_points()?;
        Ok(path)
    }

    /// The same path with other flags on its links.
    pub(super) fn with_links(&self, links: Vec<Link>) -> Result<Self> {
        Self::new(links, self.is_closed, self.chosen.clone())
    }

    fn list_points(&mut self) -> Result<()> {
        let corners = || (0..self.links.len()).filter(|&link| self.links[link].is_corner);
        let mut arc_lengths = try_with_capacity(corners().count())?;
        arc_lengths.extend(corners().map(|link| self.link_start(link)));
        self.corners = arc_lengths;
        self.given_points = try_collect(self.marks().map(|mark| self.arc_length_of_mark(mark)))?;
        self.given_points.dedup();
        if self.is_closed && self.given_points.last() == Some(&self.length) {
            self.given_points.pop();
        }
        Ok(())
    }

    /// The given points.
    pub(super) fn marks(&self) -> impl ExactSizeIterator<Item = Mark> + DoubleEndedIterator {
        let last = self.links.len() - 1;
        let count = self.chosen.as_ref().map_or(last + 2 - usize::from(self.is_closed), Vec::len);
        (0..count).map(move |index| match &self.chosen {
            Some(marks) => marks[index],
            None => Mark { link: index.min(last), fraction: f64::from(index > last) },
        })
    }

    /// A copy whose given points lie at these rising arc lengths, to within rounding.
    pub fn with_marks_at(&self, arc_lengths: &[f64]) -> Result<Self> {
        let marks = try_collect(arc_lengths.iter().map(|&s| self.mark_at(s)))?;
        Self::new(try_collect(self.links.iter().copied())?, self.is_closed, Some(marks))
    }

    /// What rounding makes of `s` in [`Self::with_marks_at`].
    pub fn as_given(&self, s: f64) -> f64 {
        self.arc_length_of_mark(self.mark_at(s))
    }

    fn mark_at(&self, s: f64) -> Mark {
        let link = self.spans[self.ruler.interval(s)].1 as usize;
        let (start, end) = (self.link_start(link), self.link_start(link + 1));
        Mark { link, fraction: (s - start) / (end - start) }
    }

    fn link_start(&self, link: usize) -> f64 {
        self.ruler.ticks()[self.first_spans[link] as usize]
    }

    fn arc_length_of_mark(&self, Mark { link, fraction }: Mark) -> f64 {
        part_way(self.link_start(link), self.link_start(link + 1), fraction)
    }

    pub(super) fn arc_length_of(&self, Place { link, u }: Place) -> f64 {
        if u >= 1.0 {
            return self.link_start(link + 1);
        }
        let (first, end) = (self.first_spans[link] as usize, self.first_spans[link + 1] as usize);
        let index =
            first + self.spans[first + 1..end].partition_point(|(span, _)| span.first() <= u);
        let ticks = self.ruler.ticks();
        part_way(ticks[index], ticks[index + 1], self.spans[index].0.fraction(u))
    }

    /// The place at `s`, which is clamped even on a closed path.
    #[inline]
    pub(super) fn place(&self, s: f64) -> Place {
        if s >= self.length {
            return Place { link: self.links.len() - 1, u: 1.0 };
        }
        let index = self.ruler.interval(s);
        let (ticks, (span, link)) = (self.ruler.ticks(), &self.spans[index]);
        // Most callers are on their way along the path.
        for ahead in [4, 5] {
            prefetch_index(&self.spans, index + ahead);
            prefetch_index(&self.links, *link as usize + ahead);
        }
        let fraction = (s - ticks[index]).max(0.0) / (ticks[index + 1] - ticks[index]);
        Place { link: *link as usize, u: span.parameter(fraction) }
    }

    #[inline]
    fn wrapped(&self, s: f64) -> f64 {
        if !self.is_closed || (0.0..self.length).contains(&s) {
            s
        } else if (self.length..2.0 * self.length).contains(&s) {
            s - self.length
        } else {
            s.rem_euclid(self.length)
        }
    }

    #[inline]
    fn locate(&self, s: f64) -> (&Link, f64) {
        let Place { link, u } = self.place(self.wrapped(s));
        (&self.links[link], u)
    }

    #[inline]
    pub fn length(&self) -> f64 {
        self.length
    }

    #[inline]
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// The smallest box around the path.
    pub fn bounds(&self) -> Bounds {
        *self.bounds.get_or_init(|| {
            let [x, y] = [-Point::y(), Point::x()]
                .map(|direction| self.extent_across(0.0, self.length, Point::zeros(), direction));
            Bounds { low: Point::new(x.0, y.0), high: Point::new(x.1, y.1) }
        })
    }

    #[inline]
    pub fn point(&self, s: f64) -> Point {
        let (link, u) = self.locate(s);
        link.point(u)
    }

    /// The tangent has unit length, and at a corner it is the one that leaves.
    #[inline]
    pub fn point_and_tangent(&self, s: f64) -> (Point, Point) {
        let (link, u) = self.locate(s);
        (link.point(u), link.tangent(u))
    }

    /// The unit tangent that arrives at `s`; at the start of an open path, the one that leaves.
    pub fn tangent_before(&self, s: f64) -> Point {
        let Place { link, u } = self.place(self.wrapped(s));
        if u <= 0.0 && (link > 0 || self.is_closed) {
            self.links[link.checked_sub(1).unwrap_or(self.links.len() - 1)].tangent(1.0)
        } else {
            self.links[link].tangent(u)
        }
    }

    /// Positive where the path turns left. A polyline has none, even where it bends.
    pub fn curvature(&self, s: f64) -> f64 {
        let (link, u) = self.locate(s);
        link.curvature(u)
    }

    /// The caller's own parameter.
    pub fn parameter(&self, s: f64) -> f64 {
        let (link, u) = self.locate(s);
        link.parameter(u)
    }

    /// The rising arc lengths of the corners, without the ends of an open path.
    pub fn corners(&self) -> &[f64] {
        &self.corners
    }

    /// The rising arc lengths of the caller's points, with both ends of an open path and without
    /// the length of a closed one. Arcs and parametric curves give their samples.
    pub fn given_points(&self) -> &[f64] {
        &self.given_points
    }
}

fn part_way(start: f64, end: f64, fraction: f64) -> f64 {
    if fraction >= 1.0 { end } else { (start + (end - start) * fraction).min(end) }
}
