//! The vertices near a stretch of a segment, each with its projection onto it.

use super::band::{Band, Local, Nature};
use super::costs::{Variant, turn};
use super::fitting::Fitting;
use super::network::Segment;
use super::sampling::Sample;
use crate::geometry::{Point, cross};
use crate::mesh::NONE;
use std::ops::Range;

/// No vertex is moved onto a curve from farther than this many h.
const FARTHEST: f64 = 1.4;

/// A vertex that is met again within this many samples is met by the same pass of the curve.
const SAME_PASS: usize = 4;

/// The cost of taking a vertex that is nearer by h to another part of the curves. It keeps the
/// chains in a narrow gap apart, and in their order.
const TRESPASS_COST: f64 = 4.0;

/// A stretch of a segment that needs a chain, between two vertices that have their places.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gap {
    pub segment: usize,
    pub ends: [Local; 2],
    pub span: [f64; 2],
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Candidate {
    pub vertex: Local,
    pub point: Point,
    pub s: f64,
    /// From the curve, in h; positive on its left.
    pub offset: f64,
    /// The curve's point at `s`, its direction, and how far it turns left within an edge of it.
    pub foot: Point,
    pub direction: Point,
    pub turn: f64,
    /// Of taking it; infinite if it cannot be.
    pub cost: f64,
    /// The sample that it was last met from, and whether its neighbours were met too.
    sample: usize,
    is_expanded: bool,
    /// The vertex's entry before this one.
    earlier: u32,
}

/// The candidates of several gaps. The first two of a gap are its ends.
pub(super) struct Candidates {
    pub all: Vec<Candidate>,
    pub of_gap: Vec<Range<usize>>,
}

impl Candidates {
    pub fn gather(fitting: &mut Fitting, gaps: &[Gap], variant: Variant) -> Self {
        let mut found = Self { all: Vec::new(), of_gap: Vec::new() };
        for gap in gaps {
            let start = found.all.len();
            found.gather_gap(&mut fitting.band, &fitting.network.segments[gap.segment], gap);
            found.of_gap.push(start..found.all.len());
        }
        for index in 0..found.all.len() {
            let Candidate { vertex, offset, .. } = found.all[index];
            let distances = found.of(&fitting.band, vertex).map(|one| found.all[one].offset.abs());
            let trespass = offset.abs() - distances.fold(f64::INFINITY, f64::min);
            found.all[index].cost += offset * offset
                + TRESPASS_COST * trespass
                + variant.jitter(fitting.band[vertex].origin);
        }
        found
    }

    /// Clears the band's links into this list.
    pub fn release(self, band: &mut Band) {
        self.all.iter().for_each(|candidate| band[candidate.vertex].candidate = NONE);
    }

    #[inline]
    fn of(&self, band: &Band, vertex: Local) -> impl Iterator<Item = usize> {
        let listed = |index: u32| (index != NONE).then_some(index as usize);
        std::iter::successors(listed(band[vertex].candidate), move |&k| listed(self.all[k].earlier))
    }

    /// The entry of `vertex` among those of a gap that projects nearest to `s`.
    #[inline]
    pub fn find(&self, band: &Band, gap: &Range<usize>, vertex: Local, s: f64) -> Option<usize> {
        let away = |index: usize| (self.all[index].s - s).abs();
        let entries = self.of(band, vertex).filter(|index| gap.contains(index));
        entries.reduce(|one, other| if away(other) < away(one) { other } else { one })
    }

    fn gather_gap(&mut self, band: &mut Band, segment: &Segment, gap: &Gap) {
        let (start, samples) = (self.all.len(), segment.samples_over(gap.span));
        for (vertex, s) in gap.ends.into_iter().zip(gap.span) {
            self.push(band, segment, vertex, (s, 0.0), true);
        }
        let mut last = NONE;
        for (index, sample) in samples.iter().enumerate() {
            if std::mem::replace(&mut last, sample.triangle) == sample.triangle {
                continue;
            }
            for origin in band.background().vertices_of(sample.triangle) {
                let vertex = band.local(origin);
                let meet = |found: &mut Self, band: &mut Band, vertex: Local| {
                    found.meet(band, (segment, gap, start), vertex, samples, index)
                };
                let entry = meet(self, band, vertex);
                if entry.is_none_or(|k| !std::mem::replace(&mut self.all[k].is_expanded, true)) {
                    for neighbour in band.neighbours(vertex) {
                        meet(self, band, neighbour);
                    }
                }
            }
        }
    }

    /// The vertex's entry for this pass of the curve, which is made if need be. The ends have none.
    fn meet(
        &mut self,
        band: &mut Band,
        (segment, gap, start): (&Segment, &Gap, usize),
        vertex: Local,
        samples: &[Sample],
        index: usize,
    ) -> Option<usize> {
        if gap.ends.contains(&vertex) {
            return None;
        }
        let latest =
            Some(band[vertex].candidate as usize).filter(|&k| k >= start && k < self.all.len());
        if let Some(k) = latest.filter(|&k| index <= self.all[k].sample + SAME_PASS) {
            self.all[k].sample = index;
            return latest;
        }
        band.open(vertex);
        let (s, offset) = project(band, vertex, samples, index);
        let s = s.clamp(gap.span[0], gap.span[1]);
        if latest.is_none_or(|k| self.all[k].s != s) {
            let is_usable = band[vertex].nature == Nature::Free && offset.abs() <= FARTHEST;
            self.push(band, segment, vertex, (s, offset), is_usable);
        }
        let entry = band[vertex].candidate as usize;
        self.all[entry].sample = index;
        Some(entry)
    }

    fn push(
        &mut self,
        band: &mut Band,
        segment: &Segment,
        vertex: Local,
        at: (f64, f64),
        is_usable: bool,
    ) {
        let ((s, offset), frame) = (at, band[vertex].frame);
        let mut candidate = Candidate {
            vertex,
            point: band.point(vertex),
            s,
            offset,
            foot: Point::zeros(),
            direction: Point::zeros(),
            turn: 0.0,
            cost: f64::INFINITY,
            sample: 0,
            is_expanded: false,
            earlier: std::mem::replace(&mut band[vertex].candidate, self.all.len() as u32),
        };
        if is_usable {
            let (foot, tangent) = segment.path.point_and_tangent(s);
            let edge = frame.size / frame.metric.length(tangent);
            let behind = foot - segment.path.point((s - edge).max(segment.span[0]));
            let ahead = segment.path.point((s + edge).min(segment.span[1])) - foot;
            (candidate.foot, candidate.direction, candidate.cost) = (foot, behind + ahead, 0.0);
            if s > segment.span[0] && s < segment.span[1] {
                candidate.turn = turn(&frame.metric, behind, ahead);
            }
        }
        self.all.push(candidate);
    }
}

/// The arc length and signed distance, in h, of the nearest point on the samples' chords that is
/// reached by going downhill from the sample `index`.
fn project(band: &Band, vertex: Local, samples: &[Sample], index: usize) -> (f64, f64) {
    let (point, frame) = (band.point(vertex), band[vertex].frame);
    let onto = |k: usize| frame.metric.project(samples[k].point, samples[k + 1].point, point);
    let mut chord = index.min(samples.len() - 2);
    let mut best = onto(chord);
    loop {
        let next = match best.0 {
            ..0.0 if chord > 0 => chord - 1,
            1.0.. if chord + 2 < samples.len() => chord + 1,
            _ => break,
        };
        let found = onto(next);
        if found.1 >= best.1 {
            break;
        }
        (chord, best) = (next, found);
    }
    let (from, to) = (&samples[chord], &samples[chord + 1]);
    let side = cross(to.point - from.point, point - from.point);
    let distance = if side < 0.0 { -best.1 } else { best.1 };
    (from.s + best.0.clamp(0.0, 1.0) * (to.s - from.s), distance / frame.size)
}
