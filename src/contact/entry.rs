//! Starts a chain: at the first station of a strand, or where a chord enters the mesh.

use super::chord::{Chord, Tolerance};
use super::snap::Snapped;
use super::{Head, Layer, Role, Station};
use crate::error::Result;
use crate::geometry::{Bounds, Metric, Point, between, fraction_along, rounding_at};
use crate::mesh::{Frame, HalfEdge};

/// Where a chord crosses or touches a boundary edge.
struct Door {
    edge: HalfEdge,
    /// The fraction of the chord.
    along: f64,
    point: Point,
    crosses: bool,
}

/// What the present chord has tried, to enter the mesh.
#[derive(Default)]
pub(super) struct Attempts {
    edges: Vec<HalfEdge>,
    /// Where it has touched a locked edge.
    locked: Option<Point>,
    has_restarted: bool,
}

/// How far a point of the background's boundary may lie from the patch's, in snap tolerances.
const BOUNDARY_SLACK: f64 = 1e-6;

/// A point this many snap tolerances from the boundary neither grazes it nor runs along it.
const CLEAR_DEPTH: f64 = 2.0;

impl Layer<'_> {
    /// The head at a station, if that is in the mesh.
    pub(super) fn start_at(&mut self, station: &Station) -> Result<Option<Head>> {
        let node = if let Role::Anchor(node) = station.role {
            self.laid.pivots.push(node);
            node
        } else {
            let found = self.store.background().locate_from(station.home, station.point);
            let Some(triangle) = found else { return Ok(None) };
            match self.snap_in_triangle(triangle, station) {
                Snapped::Node(node) => node,
                Snapped::Locked if station.role != Role::Hard => return Ok(None),
                _ => return Err(self.barred(station.point)),
            }
        };
        Ok(Some(Head::new(node, station.s, station.role == Role::Hard)))
    }

    fn snap_in_triangle(&mut self, triangle: u32, station: &Station) -> Snapped {
        let tolerance = self.tolerance_in(triangle, station.point, station);
        let slack = BOUNDARY_SLACK * tolerance.snap + 4.0 * rounding_at(station.point);
        let cell = self.store.find_cell(triangle, station.point, slack);
        self.refine_under(cell, station.point, &tolerance);
        self.snap_in(cell, station, &tolerance)
    }

    fn tolerance_in(&mut self, triangle: u32, point: Point, station: &Station) -> Tolerance {
        let frame = self.store.frame_at(triangle, point);
        Tolerance::new(frame, station, &self.store.track(self.track).rules)
    }

    /// The boundary edges within `sag` and a snap tolerance or two of the chord.
    fn walls_near(&self, from: &Station, to: &Station, sag: f64) -> Vec<HalfEdge> {
        let snap =
            self.store.track(self.track).rules.snap_tolerance * from.scale.size.max(to.scale.size);
        let (background, margin) =
            (self.store.background(), sag + 2.0 * snap + 4.0 * rounding_at(to.point));
        let chord = Chord::new(from.point, to.point, &Metric::IDENTITY);
        let is_near = |&edge: &HalfEdge| {
            let [a, b] = background.segment(edge).map(|point| chord.local(point));
            chord.distance_to_segment(a, b) <= margin
        };
        background
            .boundary_near(Bounds::around([from.point, to.point]).grown(margin))
            .filter(is_near)
            .collect()
    }

    /// Whether a chord outside the mesh is too far from its curve to tell if that enters.
    pub(super) fn is_too_coarse_outside(&mut self, from: &Station, to: &Station) -> bool {
        let track = self.store.track(self.track);
        if track.rules.keeps_points || !from.is_apart_from(to) {
            return false;
        }
        let (span, ends) = ([from.s, to.s], [from.point, to.point]);
        let sag = track.sag(span, ends, Frame::plain(0.0), 0.0);
        self.walls_near(from, to, sag).into_iter().any(|edge| {
            let [a, b] = self.store.background().segment(edge);
            let tolerance = self.tolerance_in(edge.triangle(), between(a, b, 0.5), to);
            self.store.track(self.track).sag(span, ends, tolerance.frame, tolerance.fine())
                > tolerance.fine()
        })
    }

    /// Whether a chord runs inside the mesh before it comes to a door, as it may beside a slit or a
    /// pinch point. Halving it keeps the gap short.
    pub(super) fn is_lost(&mut self, from: &Station, to: &Station, tried: &Attempts) -> bool {
        let is_open = |edge: &HalfEdge| !self.store.background().is_edge_locked(*edge);
        let walls = self.walls_near(from, to, 0.0);
        if walls.is_empty() || !walls.iter().all(is_open) || !from.is_apart_from(to) {
            return false;
        }
        let along = self.doors(walls, from, to, tried).first().map_or(1.0, |door| door.along);
        let end = between(from.point, to.point, along);
        self.tolerance_inside(from, end)
            .is_some_and(|tolerance| tolerance.distance(from.point, end) > tolerance.merging)
    }

    /// The tolerance where the way from a station to `end` runs clear of the boundary, inside the
    /// mesh, if it does.
    fn tolerance_inside(&mut self, from: &Station, end: Point) -> Option<Tolerance> {
        [0.25, 0.5, 0.75, 1.0].into_iter().find_map(|share| {
            let (point, background) = (between(from.point, end, share), self.store.background());
            let triangle = background.locate_from(from.home, point)?;
            let [a, b] = background.segment(background.nearest_boundary(point).0);
            let tolerance = self.tolerance_in(triangle, point, from);
            let depth = tolerance.frame.metric.project(a, b, point).1;
            (depth > CLEAR_DEPTH * tolerance.snap).then_some(tolerance)
        })
    }

    /// The chord's doors in those of the walls that it has not tried, the first first.
    fn doors(
        &mut self,
        walls: Vec<HalfEdge>,
        from: &Station,
        to: &Station,
        tried: &Attempts,
    ) -> Vec<Door> {
        let untried = walls.into_iter().filter(|edge| !tried.edges.contains(edge));
        let mut doors: Vec<Door> = untried.filter_map(|edge| self.door(edge, from, to)).collect();
        doors.sort_by(|one, other| one.along.total_cmp(&other.along));
        doors
    }

    /// The head at the first place where the chord meets a boundary edge not yet tried.
    pub(super) fn enter(
        &mut self,
        from: &Station,
        to: &Station,
        tried: &mut Attempts,
    ) -> Result<Option<Head>> {
        let walls = self.walls_near(from, to, 0.0);
        for Door { edge, along, point, crosses } in self.doors(walls, from, to, tried) {
            tried.edges.push(edge);
            let is_hard = along == 0.0 && from.role == Role::Hard && self.is_at(from, point, edge);
            let role = if is_hard { Role::Hard } else { Role::Temporary };
            let s = from.s + along * (to.s - from.s);
            let (side, tolerance) =
                (self.store.find_wall(edge, point), self.tolerance_in(edge.triangle(), point, to));
            match self.snap_onto(side, &Station { s, point, role, ..*to }, &tolerance) {
                Snapped::Node(node) => {
                    self.check_not_past(tried.locked, from, point)?;
                    self.laid.pivots.push(node);
                    return Ok(Some(Head::new(node, s, is_hard)));
                }
                _ if crosses => return Err(self.barred(point)),
                _ => tried.locked = Some(point),
            }
        }
        self.check_not_past(tried.locked, from, to.point)?;
        // A chord that has found no door may still end inside, as beyond a pinch point.
        if std::mem::replace(&mut tried.has_restarted, true) {
            return Ok(None);
        }
        match (self.start_at(to)?, tried.locked) {
            (Some(head), Some(place)) if self.store.nodes[head.node].is_changed => {
                Err(self.barred(place))
            }
            (head, _) => Ok(head),
        }
    }

    /// Refuses a chord that has only touched a locked edge, yet runs well inside the mesh on its
    /// way to `end`. It may have started just behind that edge.
    fn check_not_past(&mut self, locked: Option<Point>, from: &Station, end: Point) -> Result<()> {
        match locked {
            Some(place) if self.tolerance_inside(from, end).is_some() => Err(self.barred(place)),
            _ => Ok(()),
        }
    }

    /// Whether the station's own point of the curve is within the tolerance of a door.
    fn is_at(&mut self, station: &Station, point: Point, edge: HalfEdge) -> bool {
        let tolerance = self.tolerance_in(edge.triangle(), point, station);
        tolerance.distance(station.point, point) <= tolerance.snap
    }

    fn door(&mut self, edge: HalfEdge, from: &Station, to: &Station) -> Option<Door> {
        let [a, b] = self.store.background().segment(edge);
        let nearest = between(a, b, fraction_along(a, b, to.point).clamp(0.0, 1.0));
        let tolerance = self.tolerance_in(edge.triangle(), nearest, to);
        let chord = Chord::new(from.point, to.point, &tolerance.frame.metric);
        let [p, q] = [a, b].map(|point| chord.local(point));
        // The mesh lies left of the edge, so a chord that enters has the edge's start on its left.
        let crossing = chord.crossing(p, q).filter(|_| p.y > q.y);
        let touch = |along: f64, point: Point| {
            let (fraction, gap) = tolerance.frame.metric.project(a, b, point);
            (gap <= tolerance.snap).then_some([along, fraction.clamp(0.0, 1.0)])
        };
        let corner = |place: Point, fraction: f64| {
            let along =
                if chord.length > 0.0 { (place.x / chord.length).clamp(0.0, 1.0) } else { 0.0 };
            (chord.distance(place) <= tolerance.snap).then_some([along, fraction])
        };
        let places = [
            touch(0.0, from.point),
            corner(p, 0.0),
            corner(q, 1.0),
            crossing,
            touch(1.0, to.point),
        ];
        let [along, fraction] =
            places.into_iter().flatten().min_by(|one, other| one[0].total_cmp(&other[0]))?;
        let point = if fraction == 1.0 { b } else { between(a, b, fraction) };
        let crosses = crossing.is_some() && touch(1.0, to.point).is_none();
        Some(Door { edge, along, point, crosses })
    }
}
