//! Curves from a level set: the contours of a field that is linear on each triangle.
//!
//! A value equal to the level counts as above it. So a triangle holds one segment or none, and
//! segments join by the edges that they cross, with no tolerance.

mod shaping;
mod specks;

use super::Mesh;
use crate::curve::Curve;
use crate::error::{Entity, Result, refusal, try_collect};
use crate::geometry::{Point, between, signed_area};
use crate::memory::{TryGrow, try_filled, try_gather};
use crate::mesh::{NONE, Store};
use crate::options::{Options, time_loop};
use crate::report::time_loop::CONTOURS_DROPPED;
use shaping::Station;

/// A crossed edge, by its vertices below and above the level; or a boundary vertex, twice.
type Gate = [u32; 2];

/// A piece of a contour within one triangle, with the lower values on its left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Segment {
    from: Gate,
    to: Gate,
    triangle: u32,
    is_on_boundary: bool,
}

struct Field<'a> {
    store: &'a Store,
    values: &'a [f64],
    level: f64,
    /// The side of each vertex: that of its value, unless it lay in a speck.
    is_below: Vec<bool>,
}

impl Mesh {
    /// The contours at `level` of a field with a value for each vertex, as one curve of as many
    /// pieces as there are, perhaps none. The lower values lie on its left.
    ///
    /// Contours thinner than `min_contour_width` are left out. The call that places or moves the
    /// curve reports them under `contours_dropped`.
    pub fn level_set(&self, values: &[f64], level: f64, options: &Options) -> Result<Curve> {
        self.check_field(values, level)?;
        let is_below = try_collect(values.iter().map(|&value| value < level))?;
        let mut field = Field { store: &self.store, values, level, is_below };
        let follows_boundary = options.flag(&time_loop::CLOSE_LEVEL_SET);
        let mut segments = field.segments(follows_boundary)?;
        let dropped = field.drop_specks(&segments, options.real(&time_loop::MIN_CONTOUR_WIDTH))?;
        if !dropped.is_empty() {
            segments = field.segments(follows_boundary)?;
        }
        let passes = options.integer(&time_loop::LEVEL_SET_SMOOTHING) as usize;
        let mut paths = Vec::new();
        for chain in chains(&segments)? {
            let is_closed = chain[0].from == chain[chain.len() - 1].to;
            if let Some(curve) = shaping::curve(field.stations(&chain)?, is_closed, passes)? {
                paths.try_extend(curve.paths().iter().cloned())?;
            }
        }
        Curve::from_contours(paths, Some(dropped))
    }

    /// Adds to the report what `level_set` left out of the curves that a call was given.
    pub(super) fn report_dropped_contours(&mut self, curves: &[(&Curve, i32)]) {
        if let Some(places) = Curve::dropped_from(curves.iter().map(|&(curve, _)| curve)) {
            self.report.set_with_places(&CONTOURS_DROPPED, places.len() as f64, places);
        }
    }

    fn check_field(&self, values: &[f64], level: f64) -> Result<()> {
        let (given, count) = (values.len(), self.vertex_count());
        if given != count {
            return Err(refusal!(Argument, "there are {given} values for {count} vertices"));
        }
        if !level.is_finite() {
            return Err(refusal!(Argument, "the level is {level}; it must be finite"));
        }
        let is_bad = |&(vertex, value): &(u32, &f64)| {
            !value.is_finite() && !self.store.shown_star(vertex).is_empty()
        };
        (0..).zip(values).find(is_bad).map_or(Ok(()), |(vertex, value)| {
            let name = self.store.background().named(vertex);
            let error =
                refusal!(Argument, "the value at vertex {name} is {value}; it must be finite");
            Err(error.about(Entity::Vertex(name)).at(self.store.shown_point(vertex)))
        })
    }
}

impl Field<'_> {
    fn is_below(&self, vertex: u32) -> bool {
        self.is_below[vertex as usize]
    }

    /// All segments, sorted.
    fn segments(&self, follows_boundary: bool) -> Result<Vec<Segment>> {
        let mut segments = Vec::new();
        for triangle in 0..self.store.counts()[1] {
            let given = self.store.shown_vertices(triangle);
            let below = given.iter().filter(|&&vertex| self.is_below(vertex)).count();
            if below == 0 || below == 3 && !follows_boundary {
                continue;
            }
            let ([a, b, c], mut across) = (
                self.store.shown_counterclockwise(triangle),
                self.store.shown_neighbours(triangle),
            );
            if b != given[1] {
                across.reverse();
            }
            let (mut from, mut to) = (None, None);
            for ([start, end], across) in [[a, b], [b, c], [c, a]].into_iter().zip(across) {
                let along = match (self.is_below(start), self.is_below(end)) {
                    (true, true) => [[start; 2], [end; 2]],
                    (true, false) => [[start; 2], *from.insert([start, end])],
                    (false, true) => [*to.insert([end, start]), [end; 2]],
                    (false, false) => continue,
                };
                if follows_boundary && across == NONE {
                    let [from, to] = along;
                    segments.try_push(Segment { from, to, triangle, is_on_boundary: true })?;
                }
            }
            if let (Some(from), Some(to)) = (from, to) {
                segments.try_push(Segment { from, to, triangle, is_on_boundary: false })?;
            }
        }
        segments.sort_unstable();
        Ok(segments)
    }

    /// The fraction of the way along a crossed edge at which the field has the level.
    fn crossing(&self, from: u32, to: u32) -> f64 {
        // Halved, so that no difference overflows.
        let [start, end] = [from, to].map(|vertex| 0.5 * self.values[vertex as usize]);
        if start != end {
            (start - 0.5 * self.level) / (start - end)
        } else {
            // Halving has merged two subnormal values, so the upper one stands for the level.
            f64::from(self.is_below(from))
        }
    }

    fn point(&self, [below, above]: Gate) -> Point {
        let [a, b] = [above, below].map(|vertex| self.store.shown_point(vertex));
        if below == above { a } else { between(a, b, self.crossing(above, below)) }
    }

    /// The start of each segment, and the end of the last.
    fn stations(&self, chain: &[Segment]) -> Result<Vec<Station>> {
        let station = |gate: Gate, segment: &Segment| Station {
            point: self.point(gate),
            size: (2.0 * signed_area(self.store.shown_corners(segment.triangle)).abs()).sqrt(),
            leads_along_boundary: segment.is_on_boundary,
        };
        let last = chain.last().map(|last| station(last.to, last));
        try_gather(chain.iter().map(|segment| station(segment.from, segment)).chain(last))
    }
}

/// Joins sorted segments end to end: the open chains, and then the closed ones.
fn chains(segments: &[Segment]) -> Result<Vec<Vec<Segment>>> {
    let mut ends = try_collect(segments.iter().map(|segment| segment.to))?;
    ends.sort_unstable();
    let is_head = |&index: &usize| ends.binary_search(&segments[index].from).is_err();
    let (mut is_used, mut chains) = (try_filled(false, segments.len())?, Vec::new());
    for first in (0..segments.len()).filter(is_head).chain(0..segments.len()) {
        if is_used[first] {
            continue;
        }
        let (mut next, mut chain) = (Some(first), Vec::new());
        while let Some(index) = next {
            is_used[index] = true;
            chain.try_push(segments[index])?;
            let gate = segments[index].to;
            // Several leave a pinch point.
            let leaving = segments.partition_point(|segment| segment.from < gate)..segments.len();
            next = leaving.take_while(|&k| segments[k].from == gate).find(|&k| !is_used[k]);
        }
        chains.try_push(chain)?;
    }
    Ok(chains)
}
