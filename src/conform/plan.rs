//! Reads the result out of a fitting, and checks it: no cell is folded, and the curves are followed.

use super::Selection;
use super::band::{Duty, Local};
use super::fitting::Fitting;
use super::network::{Course, Segment};
use crate::geometry::{Point, centroid, is_sound};
use crate::mesh::{HalfEdge, Track};

/// The mesh is too coarse for a curve that strays from its edges by more than this many h.
const FARTHEST_STRAY: f64 = 0.5;

/// What is to be done to the mesh. A vertex is named by a half-edge that leaves it.
#[derive(Debug, Default)]
pub(crate) struct Plan {
    pub moves: Vec<(HalfEdge, Point)>,
    pub corners: Vec<HalfEdge>,
    pub edges: Vec<CurveEdge>,
    pub findings: Findings,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct CurveEdge {
    pub edge: HalfEdge,
    /// Its position in the list that was given.
    pub track: usize,
    /// The arc lengths at the half-edge's start and end.
    pub at: [f64; 2],
}

/// What the report is to say.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    /// The least Q of a changed cell, and that cell's centre.
    pub worst: Option<(f64, Point)>,
    /// The cells that miss the target: the share of it that each has, and its centre.
    pub misses: Vec<(f64, Point)>,
    /// The middles of the edges that miss the chord tolerance.
    pub strays: Vec<Point>,
    /// The corners too sharp for the target.
    pub forced: Vec<Point>,
    pub junctions: Vec<Point>,
    pub positive_edges: usize,
    pub path_edges: usize,
    pub trials: usize,
}

/// Why a fitting is of no use, and where.
#[derive(Clone, Copy, Debug)]
pub(super) struct Failure {
    pub cause: Cause,
    pub place: Point,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Cause {
    NoVertex,
    NoChain,
    Fold,
    Poor(f64),
    Stray,
}

impl Fitting<'_> {
    /// The vertices that serve the curves, then the moved ones that are joined to those by moved
    /// ones, nearest first.
    pub fn involved(&mut self) -> Vec<Local> {
        let mut found: Vec<Local> = self.band.all().filter(|&v| !self.band[v].is_idle()).collect();
        found.iter().for_each(|&vertex| self.band[vertex].is_queued = true);
        let mut next = 0;
        while let Some(&vertex) = found.get(next) {
            for other in self.band.neighbours(vertex) {
                let record = &mut self.band[other];
                if record.is_involved() && !std::mem::replace(&mut record.is_queued, true) {
                    found.push(other);
                }
            }
            next += 1;
        }
        found.iter().for_each(|&vertex| self.band[vertex].is_queued = false);
        found
    }

    /// Moved vertices that are cut off from the curves share no cell with the others, so they can
    /// be left out. Removal then finds every moved vertex by walking from its curve.
    pub fn plan(&mut self, tracks: &[Track], trials: usize) -> Result<Plan, Failure> {
        let mut plan =
            Plan { findings: Findings { trials, ..Findings::default() }, ..Plan::default() };
        for vertex in self.involved() {
            self.judge_cells(vertex, &mut plan.findings)?;
            let (record, edge) = (&self.band[vertex], self.band.ring(vertex)[0].edge);
            if record.state.point != record.home {
                plan.moves.push((edge, record.state.point));
            }
            if let Duty::Corner(corner) = record.state.duty {
                let corner = &self.network.corners[corner];
                let is_forced = corner.quality_cap < self.settings.min_quality;
                plan.corners.extend((!corner.is_smooth).then_some(edge));
                plan.findings.junctions.extend(corner.is_junction.then_some(corner.point));
                plan.findings.forced.extend(is_forced.then_some(corner.point));
            }
        }
        for (index, segment) in self.network.segments.iter().enumerate() {
            let failure = Failure { cause: Cause::NoChain, place: segment.samples[1].point };
            for pair in self.course(index).ok_or(failure)?.windows(2) {
                self.add_edge(segment, &tracks[segment.path_index], [pair[0], pair[1]], &mut plan)?;
            }
        }
        Ok(plan)
    }

    /// Judges the changed cells of which this is the lowest moved vertex.
    fn judge_cells(&self, vertex: Local, findings: &mut Findings) -> Result<(), Failure> {
        let has_moved = |vertex: Local| self.band.point(vertex) != self.band[vertex].home;
        for (spoke, third) in self.band.cells(vertex) {
            if !has_moved(vertex) || [spoke.to, third].iter().any(|&v| v < vertex && has_moved(v)) {
                continue;
            }
            let corners @ [a, b, c] = self.corners_of([vertex, spoke.to, third]);
            let (place, quality) = (centroid(corners), self.band.quality(spoke, corners));
            if !is_sound(a, b, c) {
                return Err(Failure { cause: Cause::Fold, place });
            }
            if findings.worst.is_none_or(|worst| quality < worst.0) {
                findings.worst = Some((quality, place));
            }
            if quality < self.settings.min_quality {
                let expected = self.appraise(vertex, spoke, third).1;
                if quality < self.settings.floor(expected) {
                    return Err(Failure { cause: Cause::Poor(quality), place });
                }
                let share = quality / expected.min(self.settings.min_quality);
                findings.misses.extend((share < 1.0).then_some((share, place)));
            }
        }
        Ok(())
    }

    /// The vertices along a segment with their arc lengths, whoever's edges it follows.
    fn course(&mut self, index: usize) -> Option<Vec<(Local, f64)>> {
        let segment = &self.network.segments[index];
        let mut chain = match segment.course {
            Course::Own => return self.chain(index),
            Course::Feature => self.along_feature(segment)?,
            Course::Shared(other, true) => self.chain(other)?,
            Course::Shared(other, false) => self.chain(other)?.into_iter().rev().collect(),
        };
        let last = chain.len() - 1;
        (chain[0].1, chain[last].1) = (segment.span[0], segment.span[1]);
        for k in 1..last {
            let [before, point] = [k - 1, k].map(|k| self.band.point(chain[k].0));
            let high = (chain[k - 1].1 + 2.0 * (point - before).norm()).min(segment.span[1]);
            chain[k].1 = segment.path.closest_between(point, chain[k - 1].1, high);
        }
        Some(chain)
    }

    /// A feature's bends are corners, so between two it runs straight.
    fn along_feature(&mut self, segment: &Segment) -> Option<Vec<(Local, f64)>> {
        let [start, goal] = segment.corners.map(|corner| self.corner_vertex(corner));
        let (mut here, goal) = (start?, goal?);
        let mut chain = vec![(here, 0.0)];
        while here != goal {
            let (band, rest) = (&self.band, self.band.point(goal) - self.band.point(here));
            let features = band.ring(here).iter().filter(|spoke| spoke.is_feature);
            let heading = |to: Local| (band.point(to) - band.point(here)).normalize().dot(&rest);
            let next = features
                .map(|spoke| spoke.to)
                .max_by(|&a, &b| heading(a).total_cmp(&heading(b)))?;
            (heading(next) > 0.0 && (band.point(goal) - band.point(next)).norm() < rest.norm())
                .then_some(())?;
            here = self.band.open(next);
            chain.push((here, 0.0));
        }
        (chain.len() > 1).then_some(chain)
    }

    fn add_edge(
        &self,
        segment: &Segment,
        track: &Track,
        [(from, low), (to, high)]: [(Local, f64); 2],
        plan: &mut Plan,
    ) -> Result<(), Failure> {
        let (band, ends) = (&self.band, [self.band.point(from), self.band.point(to)]);
        let failure = |cause| Failure { cause, place: 0.5 * (ends[0] + ends[1]) };
        let lap = if track.path.is_closed() && low >= track.path.length() {
            track.path.length()
        } else {
            0.0
        };
        let (low, high) = (low - lap, high - lap);
        let spoke =
            band.spoke_to(from, to).filter(|_| low < high).ok_or(failure(Cause::NoChain))?;
        let frame = [from, to].map(|vertex| band[vertex].frame);
        let frame = if frame[0].size > frame[1].size { frame[0] } else { frame[1] };
        let allowed = track.rules.chord_tolerance * frame.size;
        let sag = track.sag([low, high], ends, frame, allowed);
        if sag > allowed.max(FARTHEST_STRAY * frame.size) {
            return Err(failure(Cause::Stray));
        }
        let findings = &mut plan.findings;
        findings.strays.extend((sag > allowed).then_some(failure(Cause::Stray).place));
        let is_path =
            |v: Local| matches!(band[v].state.duty, Duty::Station(one) if !one.is_positive);
        if segment.course == Course::Own {
            let papers = self.settings.selection != Selection::ShortestPath
                && !is_path(from)
                && !is_path(to);
            *(if papers { &mut findings.positive_edges } else { &mut findings.path_edges }) += 1;
        }
        let spoke = band.ring(from)[spoke];
        let at = if spoke.has_cell() { [low, high] } else { [high, low] };
        plan.edges.push(CurveEdge { edge: spoke.edge, track: segment.path_index, at });
        Ok(())
    }
}
