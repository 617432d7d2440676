//! Gives a station, or a crossing, its node. Every constructed point is checked before it is used.

use super::approach::SAME_POINT;
use super::chord::{Chord, Tolerance};
use super::{Layer, Role, Station};
use crate::error::{Entity, Error, Result, place_text, refusal};
use crate::geometry::{Point, between, cross, signed_area};
use crate::mesh::{CellId, NodeId, Side};
use smallvec::{SmallVec, smallvec};

/// Attempts to split an edge, with a flip after each that fails.
const MAKING_ROOM: usize = 4;

pub(super) enum Snapped {
    Node(NodeId),
    /// The station lies on a locked edge, which the curve may yet run along.
    Locked,
    /// It lies inside a locked cell.
    Barred,
}

/// The nearest of each kind within the tolerance of a point, with its distance.
#[derive(Default)]
struct Surroundings {
    node: Option<(NodeId, f64)>,
    seam: Option<(Side, f64)>,
}

impl Layer<'_> {
    pub(super) fn is_near(&self, side: Side, point: Point, tolerance: &Tolerance) -> bool {
        let [a, b] = self.store.segment(side);
        tolerance.frame.metric.project(a, b, point).1 <= tolerance.snap
    }

    /// Whether a station may do without a node of its own, when its curve has one this near. At a
    /// tight bend it may not, since the next chord would then start well off the curve.
    pub(super) fn merges(&self, station: &Station, distance: f64, tolerance: &Tolerance) -> bool {
        station.is_soft() && distance <= tolerance.merging && {
            let track = self.store.track(self.track);
            let tangent = track.path.point_and_tangent(station.s).1;
            let reach = tolerance.merging / tolerance.frame.metric.length(tangent);
            let mut span = [station.s - reach, station.s + reach];
            if !track.path.is_closed() {
                span = span.map(|s| s.clamp(0.0, track.path.length()));
            }
            let ends = span.map(|s| track.path.point(s));
            track.sag(span, ends, tolerance.frame, tolerance.snap) <= tolerance.snap
        }
    }

    pub(super) fn barred(&self, place: Point) -> Error {
        let tag = self.store.track(self.track).tag;
        let text = place_text(place);
        refusal!(
            Infeasible,
            "curve {tag} cannot pass {text} without splitting a locked edge or cell; lead it \
             through a vertex there, or unlock the place"
        )
        .about(Entity::Tag(tag.into()))
        .at(place)
    }

    /// The node for a station in a cell: one that is there, one on a seam nearby, or a new one.
    pub(super) fn snap_in(
        &mut self,
        cell: CellId,
        station: &Station,
        tolerance: &Tolerance,
    ) -> Snapped {
        let point = station.point;
        let at_hand =
            self.store.cells[cell].nodes.into_iter().find(|&node| self.store.point(node) == point);
        let found = match at_hand {
            Some(node) => Surroundings { node: Some((node, 0.0)), seam: None },
            None => self.surroundings(cell, point, tolerance),
        };
        if let Some((node, distance)) = found.node {
            let is_loose = self.is_loose(node);
            if is_loose || found.seam.is_none() || self.store.is_on_seam(node) {
                let slack = if station.role != Role::Hard {
                    SAME_POINT * tolerance.frame.size
                } else {
                    0.0
                };
                let star = self.store.star(node);
                if is_loose
                    && found.seam.is_none()
                    && distance > slack
                    && self.store.can_move(&star, point)
                {
                    self.store.move_node(node, &star, point);
                } else if !is_loose || distance > slack {
                    self.laid.pivots.push(node);
                }
                return Snapped::Node(node);
            }
        }
        if let Some((side, _)) = found.seam {
            return self.snap_onto(side, station, tolerance);
        }
        if self.store.is_cell_locked(cell) {
            return Snapped::Barred;
        }
        Snapped::Node(self.insert_in(cell, station, tolerance))
    }

    /// Lifts the seam that a point would snap onto, if it is too coarse to tell a contact.
    pub(super) fn refine_under(&mut self, cell: CellId, point: Point, tolerance: &Tolerance) {
        let found = self.surroundings(cell, point, tolerance).seam;
        if let Some(seam) = found.and_then(|(side, _)| self.store.seam(side)) {
            self.lift_if_coarse(seam, self.sag_of(seam, tolerance), tolerance);
        }
    }

    fn surroundings(&mut self, cell: CellId, point: Point, tolerance: &Tolerance) -> Surroundings {
        let (mut found, metric) = (Surroundings::default(), &tolerance.frame.metric);
        let (mut cells, mut next): (SmallVec<[CellId; 8]>, usize) = (smallvec![cell], 0);
        self.store.seen_cells.clear();
        self.store.seen_cells.insert(cell);
        while let Some(&cell) = cells.get(next) {
            next += 1;
            for side in cell.sides() {
                let [a, b] = self.store.segment(side);
                // The metric keeps areas, so this tells the far sides without a root.
                let area = cross(b - a, point - a);
                if area * area
                    > tolerance.snap * tolerance.snap * metric.apply(b - a).norm_squared()
                {
                    continue;
                }
                let gap = metric.project(a, b, point).1;
                if gap > tolerance.snap {
                    continue;
                }
                for node in [self.store.start(side), self.store.end(side)] {
                    let distance = tolerance.distance(self.store.point(node), point);
                    if distance <= found.node.map_or(tolerance.snap, |best| best.1) {
                        found.node = Some((node, distance));
                    }
                }
                if self.store.seam(side).is_some() {
                    if found.seam.is_none_or(|best| gap < best.1) {
                        found.seam = Some((side, gap));
                    }
                } else if let Some(twin) =
                    self.store.twin(side).filter(|twin| self.store.seen_cells.insert(twin.cell()))
                {
                    cells.push(twin.cell());
                }
            }
        }
        found
    }

    /// A new node at the station, or the cell's nearest if rounding leaves no room for one.
    fn insert_in(&mut self, cell: CellId, station: &Station, tolerance: &Tolerance) -> NodeId {
        let (point, nodes) = (station.point, self.store.cells[cell].nodes);
        let side = match self.store.can_split_cell(cell, point) {
            true => None,
            false => {
                let is_open = |side: &Side| {
                    self.store.seam(*side).is_none() && self.store.can_split_side(*side, point)
                };
                let Some(side) = cell.sides().into_iter().find(is_open) else {
                    let distance =
                        |node: &NodeId| tolerance.distance(self.store.point(*node), point);
                    let nearest =
                        nodes.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
                    self.laid.inexact.push(point);
                    return nearest.unwrap_or(nodes[0]);
                };
                Some(side)
            }
        };
        let node = if matches!(station.role, Role::Temporary | Role::Firm) {
            self.store.open(nodes[0]);
            let node = self.store.new_node_near(nodes[0], point);
            self.laid.temporaries.push(node);
            node
        } else {
            self.store.new_node(point, station.scale, station.home)
        };
        match side {
            Some(side) => self.store.split_side(side, node, &[]),
            None => self.store.split_cell(cell, node),
        }
        node
    }

    /// The node for a station that is within the tolerance of a seam.
    pub(super) fn snap_onto(
        &mut self,
        side: Side,
        station: &Station,
        tolerance: &Tolerance,
    ) -> Snapped {
        let [a, b] = self.store.segment(side);
        let fraction = tolerance.frame.metric.project(a, b, station.point).0.clamp(0.0, 1.0);
        let end = if fraction < 0.5 { self.store.start(side) } else { self.store.end(side) };
        let distance = tolerance.distance(self.store.point(end), between(a, b, fraction));
        let passes = || {
            let (path, point) = (&self.store.track(self.track).path, self.store.point(end));
            let window = tolerance.merging * tolerance.frame.metric.longest_unit();
            let s = path.closest_between(point, station.s - window, station.s + window);
            tolerance.distance(path.point(s), point) <= tolerance.snap
        };
        let merges = self.merges(station, distance, tolerance) && passes();
        if distance > tolerance.snap && !merges {
            if self.store.is_side_locked(side) {
                return Snapped::Locked;
            }
            return Snapped::Node(self.node_on(side, fraction));
        }
        self.laid.pivots.push(end);
        Snapped::Node(end)
    }

    /// The node at which the chord crosses an edge, and the fraction of the chord up to it.
    pub(super) fn cross(&mut self, side: Side, chord: &Chord) -> Result<(NodeId, f64)> {
        let [a, b] = self.store.segment(side);
        let [p, q] = [a, b].map(|point| chord.local(point));
        let fraction = if p.y == q.y { 0.5 } else { (p.y / (p.y - q.y)).clamp(0.0, 1.0) };
        if self.store.is_side_locked(side) {
            return Err(self.barred(between(a, b, fraction)));
        }
        let node = self.node_on(side, fraction);
        Ok((node, (chord.local(self.store.point(node)).x / chord.length).clamp(0.0, 1.0)))
    }

    /// A new node on an edge, or its nearer end if even flips leave no room for one.
    fn node_on(&mut self, mut side: Side, fraction: f64) -> NodeId {
        let ends = [self.store.start(side), self.store.end(side)];
        for _ in 0..MAKING_ROOM {
            if let Some(node) = self.split(side, fraction) {
                return node;
            }
            self.flip_flatter_beside(side);
            side = self.store.side_between(ends[0], ends[1]).expect("the edge was not flipped");
        }
        let end = ends[usize::from(fraction >= 0.5)];
        self.laid.pivots.push(end);
        self.laid.inexact.push(self.store.point(end));
        end
    }

    /// Flips another side of the flatter cell at an edge. Points in a row leave cells so flat that
    /// rounding folds their halves.
    fn flip_flatter_beside(&mut self, side: Side) {
        let area = |layer: &Self, side: Side| signed_area(layer.store.corners(side.cell()));
        let twin = self.store.twin(side).filter(|&twin| area(self, twin) < area(self, side));
        let side = twin.unwrap_or(side);
        if let Some(other) =
            [side.next(), side.previous()].into_iter().find(|&other| self.store.can_flip(other))
        {
            self.store.flip(other);
        }
    }

    /// Puts a node on an edge, unless it would leave a flat cell.
    fn split(&mut self, side: Side, fraction: f64) -> Option<NodeId> {
        let (place, start) = (self.store.point_on_chord(side, fraction)?, self.store.start(side));
        let (point, arc_lengths) = (place.point, place.arc_lengths);
        self.store.can_split_side(side, point).then(|| {
            self.store.open(start);
            let node = self.store.new_node_near(start, point);
            self.store.split_side(side, node, &arc_lengths);
            self.laid.temporaries.push(node);
            self.laid.pivots.push(node);
            node
        })
    }
}
