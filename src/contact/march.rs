//! Lays one chord, from the head of the chain to a station.
//!
//! The march looks along the line to its goal. A node near the line, or a new one where the line
//! crosses a seam, becomes a nearer goal. When nothing is in the way, flips make the edge.

use super::chord::{Chord, Tolerance};
use super::snap::Snapped;
use super::{Head, Layer, Role, Station};
use crate::error::{Entity, Error, Result, place_text, refusal};
use crate::geometry::Point;
use crate::mesh::{CellId, Mobility, NodeId, Side, Step};
use smallvec::SmallVec;

/// The call is refused after this many steps that bring it no nearer. Only rounding among
/// cells that are all but flat can cause that.
const MAX_STALLS: u32 = 100;

/// Where a march ended: at its station, or else where the curve leaves the mesh.
pub(super) struct Arrival {
    pub head: Head,
    pub is_there: bool,
}

/// The first thing on the way to a goal.
enum Sight {
    /// A node within the tolerance of the line, this fraction of the way along it.
    Node(NodeId, f64),
    Seam(Side),
    /// Nothing, and the goal is in this cell or on its rim.
    Clear(CellId),
    Outside,
}

/// Nodes to pass through, with their arc lengths, the nearest last.
type Goals = SmallVec<[(NodeId, f64); 4]>;

impl Layer<'_> {
    /// `from` is the point of the curve at which the chord starts; the head may be a little off it.
    pub(super) fn march(&mut self, mut head: Head, from: Point, to: &Station) -> Result<Arrival> {
        let tolerance = self.tolerance(head.node, to);
        if head.is_held && self.turns_back(head.node, from, to.point, &tolerance) {
            return Err(self.barred(from));
        }
        let (axis, mut goals) = (Chord::new(from, to.point, &tolerance.frame.metric), Goals::new());
        if let Role::Anchor(node) = to.role {
            self.laid.pivots.push(node);
            goals.push((node, to.s));
        }
        let (mut stalls, mut nearest) = (0, f64::INFINITY);
        while stalls < MAX_STALLS {
            let origin = self.store.point(head.node);
            let distance = tolerance.distance(origin, to.point);
            (stalls, nearest) =
                if distance < nearest { (0, distance) } else { (stalls + 1, nearest) };
            if goals.is_empty()
                && (distance <= tolerance.snap || self.merges(to, distance, &tolerance))
            {
                return Ok(self.arrive(head, to));
            }
            let goal = goals.last().copied();
            let (target, s) =
                goal.map_or((to.point, to.s), |(node, s)| (self.store.point(node), s));
            let chord = Chord::new(origin, target, &tolerance.frame.metric);
            let part_way = |fraction: f64| head.s + fraction * (s - head.s);
            let snapped = match (
                self.look(head.node, target, [&chord, &axis], goal.is_some(), &tolerance),
                goal,
            ) {
                (_, Some((node, _))) if target == origin && node != head.node => {
                    goals.pop();
                    continue;
                }
                (Sight::Clear(_), Some((node, _))) => {
                    if !self.connect(&mut head, node, s) {
                        match self.detour(head.node, target, &chord) {
                            Some((node, fraction)) => {
                                goals.push((node, head.s + fraction * (s - head.s)))
                            }
                            // The node is out of sight, as on the far face of a slit.
                            None => _ = goals.pop(),
                        }
                    } else if goals.pop().is_some() && goals.is_empty() && s == to.s {
                        return Ok(self.arrive(head, to));
                    }
                    continue;
                }
                (Sight::Node(node, fraction), _) => {
                    let is_goal = goals.iter().any(|goal| goal.0 == node);
                    if !is_goal
                        && self.is_loose(node)
                        && self.store.remove_node(node, &Mobility::Free)
                    {
                        stalls = 0;
                    } else {
                        self.laid.pivots.push(node);
                        goals.push((node, part_way(fraction).min(s.next_down())));
                    }
                    continue;
                }
                (Sight::Clear(cell), None) => self.snap_in(cell, to, &tolerance),
                (Sight::Seam(side), None) if self.is_near(side, to.point, &tolerance) => {
                    self.snap_onto(side, to, &tolerance)
                }
                (Sight::Seam(side), _) => {
                    let (node, fraction) = self.cross(side, &chord)?;
                    goals.push((node, part_way(fraction).min(s.next_down())));
                    continue;
                }
                (Sight::Outside, _) => {
                    match goal.is_none().then(|| self.wall_near(head.node, to, &tolerance)) {
                        Some(Some(side)) => self.snap_onto(side, to, &tolerance),
                        _ => return Ok(Arrival { head, is_there: false }),
                    }
                }
            };
            match snapped {
                Snapped::Node(node) if node != head.node => {
                    // The way to the station's own point has just been seen to be clear.
                    let is_exact = self.store.point(node) == to.point;
                    if let Some(arrival) = is_exact.then(|| self.reach(head, node, to)).flatten() {
                        return Ok(arrival);
                    }
                    goals.push((node, to.s));
                }
                Snapped::Barred => return Err(self.barred(to.point)),
                Snapped::Locked if to.role == Role::Hard => return Err(self.barred(to.point)),
                Snapped::Locked => return Ok(self.arrive(Head { is_held: true, ..head }, to)),
                Snapped::Node(_) => return Ok(self.arrive(head, to)),
            }
        }
        Err(self.stalled(self.store.point(head.node)))
    }

    fn stalled(&self, place: Point) -> Error {
        let (tag, text) = (self.store.track(self.track).tag, place_text(place));
        let error = refusal!(
            Internal,
            "curve {tag} found no way through the cells at {text}; shift it slightly, and please \
             report this with the input"
        );
        error.about(Entity::Tag(tag.into())).at(place)
    }

    /// Whether a curve that has run from a node to `tip` turns back there, too far away to do
    /// without a vertex.
    fn turns_back(&self, node: NodeId, tip: Point, next: Point, tolerance: &Tolerance) -> bool {
        let reach = |point: Point| tolerance.distance(self.store.point(node), point);
        let allowed = self.store.track(self.track).rules.chord_tolerance * tolerance.frame.size;
        reach(tip) > allowed && reach(next) < reach(tip) - tolerance.snap
    }

    /// Goes straight to the station's node, if flips can make the edge.
    pub(super) fn reach(&mut self, mut head: Head, node: NodeId, to: &Station) -> Option<Arrival> {
        self.connect(&mut head, node, to.s).then(|| self.arrive(head, to))
    }

    fn arrive(&mut self, mut head: Head, to: &Station) -> Arrival {
        head.is_hard |= to.role == Role::Hard;
        if head.is_hard && !head.is_first {
            self.make_corner(&mut head);
        }
        Arrival { head, is_there: true }
    }

    fn make_corner(&mut self, head: &mut Head) {
        self.store.nodes[head.node].is_corner = true;
        self.laid.pivots.push(head.node);
        head.is_hard = false;
    }

    /// Makes the edge from the head to `node`, and puts the curve on it.
    fn connect(&mut self, head: &mut Head, node: NodeId, s: f64) -> bool {
        if node == head.node {
            return true;
        }
        let Some(side) = self.store.recover_edge(head.node, node) else { return false };
        let s = s.max(head.s.next_up());
        self.store.add_ride(side, head.node, self.track, [head.s, s]);
        if head.is_hard {
            self.make_corner(head);
        }
        if head.is_first && self.laid.tracks.last() != Some(&self.track) {
            self.laid.tracks.push(self.track);
        }
        *head = Head { is_first: false, ..Head::new(node, s, false) };
        true
    }

    fn look(
        &mut self,
        start: NodeId,
        target: Point,
        [chord, axis]: [&Chord; 2],
        is_node: bool,
        tolerance: &Tolerance,
    ) -> Sight {
        if chord.length == 0.0 {
            return Sight::Clear(self.store.star(start)[0].cell());
        }
        let (origin, star) = (self.store.point(start), self.store.star(start));
        // A node at the station itself is left to snapping.
        let spared = if is_node { 0.0 } else { tolerance.snap };
        let on_the_way = |node: NodeId, point: Point| {
            let place = chord.local(point);
            let is_near = place.y.abs() <= tolerance.snap
                && place.norm_squared() < chord.length * chord.length
                && point != target;
            let rest = || (place - chord.end()).norm();
            (is_near && rest() < chord.length && rest() > spared)
                .then_some((node, place.x / chord.length))
        };
        // Measured from the head alone, a row of nodes could lead the chain ever further astray.
        let beside_the_way = |node: NodeId, point: Point| {
            on_the_way(node, point).filter(|_| axis.local(point).y.abs() <= tolerance.snap)
        };
        let neighbours = self
            .store
            .spokes(&star)
            .filter_map(|(_, node)| beside_the_way(node, self.store.point(node)));
        if let Some((node, fraction)) = neighbours.min_by(|one, other| one.1.total_cmp(&other.1)) {
            return Sight::Node(node, fraction);
        }
        let mut step = self.store.first_step(start, &star, target);
        let mut cell = None;
        loop {
            match step {
                Step::Inside(cell) => return Sight::Clear(cell),
                Step::Outside => return Sight::Outside,
                Step::Node(node) => {
                    if let Some((node, fraction)) = on_the_way(node, self.store.point(node)) {
                        return Sight::Node(node, fraction);
                    }
                    let beside = star
                        .iter()
                        .find(|side| self.store.cells[side.cell()].nodes.contains(&node));
                    return Sight::Clear(
                        cell.or(beside.map(|side| side.cell())).unwrap_or(star[0].cell()),
                    );
                }
                Step::Side(side) if self.store.seam(side).is_some() => return Sight::Seam(side),
                Step::Side(side) => {
                    let Some(twin) = self.store.twin(side) else { return Sight::Outside };
                    let apex = self.store.apex(twin);
                    if let Some((node, fraction)) = beside_the_way(apex, self.store.point(apex)) {
                        return Sight::Node(node, fraction);
                    }
                    cell = Some(twin.cell());
                    step = self.store.next_step(side, origin, target);
                }
            }
        }
    }

    /// A node on the first edge across the way, for when flips cannot clear it.
    fn detour(&mut self, start: NodeId, target: Point, chord: &Chord) -> Option<(NodeId, f64)> {
        let star = self.store.star(start);
        match self.store.first_step(start, &star, target) {
            Step::Side(side) => self.cross(side, chord).ok(),
            Step::Node(node) => {
                let place = chord.local(self.store.point(node));
                (place.x < chord.length && self.store.point(node) != target)
                    .then_some((node, place.x / chord.length))
            }
            _ => None,
        }
    }

    /// Where a chord truly leaves the mesh, if it has snapped to a corner of the boundary and runs
    /// on just inside the next wall.
    pub(super) fn later_exit(
        &mut self,
        node: NodeId,
        from: &Station,
        to: &Station,
    ) -> Option<Station> {
        let (tolerance, star) = (self.tolerance(node, to), self.store.star(node));
        let (store, chord) =
            (&*self.store, Chord::new(from.point, to.point, &tolerance.frame.metric));
        let is_wall = |side: &Side| store.is_boundary(*side) && !store.is_side_locked(*side);
        store.spokes(&star).map(|spoke| spoke.0).filter(is_wall).find_map(|side| {
            let [p, q] = store.segment(side).map(|point| chord.local(point));
            let [along, _] = chord.crossing(p, q).filter(|_| p.y < q.y)?;
            let exit = from.at(from.s + along * (to.s - from.s), store, self.track);
            let is_apart = |point: Point| tolerance.distance(point, exit.point) > tolerance.merging;
            ([store.point(node), from.point].into_iter().all(is_apart)
                && exit.is_apart_from(to)
                && tolerance.distance(exit.point, to.point) > tolerance.snap
                && self.is_near(side, exit.point, &tolerance))
            .then_some(exit)
        })
    }

    /// The boundary edge at a node that the station is within the tolerance of.
    fn wall_near(&mut self, node: NodeId, to: &Station, tolerance: &Tolerance) -> Option<Side> {
        let star = self.store.star(node);
        let mut sides = self.store.spokes(&star).map(|spoke| spoke.0);
        sides.find(|&side| self.store.is_boundary(side) && self.is_near(side, to.point, tolerance))
    }
}
