//! Readies the way for one chord: refines what is too coarse to tell a contact, and clears the
//! free nodes near it.

use super::chord::{Chord, Tolerance};
use super::{Head, Layer, MAX_GAP, Role, Station, Strand};
use crate::geometry::{Point, between, distance_to_segment};
use crate::mesh::{Mobility, NodeId, SeamId, Side, Step};

/// Two arcs from one node may meet again if the end of one is this many sags from the other's
/// chord. For circles it is 4.
const WEDGE_SAGS: f64 = 5.0;

/// The clearing widens with a chord that is longer than the first of these many h, up to the second.
const LONG_CHORD: [f64; 2] = [1.2, 4.0];

/// A node this many h from a soft station is there already. Meshers place points about this well.
pub(crate) const SAME_POINT: f64 = 1e-9;

/// A node is not reused for a station whose cells are to be finer than this share of its own.
const LIKE_SIZE: f64 = 0.7;

/// Near the hub of a fan, a chord may cross hundreds of edges. Flipping more than these out of its
/// way would leave slivers along the rim.
const MAX_CROSSED: usize = 32;

/// The state of the way to a station.
pub(super) enum Way {
    /// The chord must be halved first.
    TooCoarse,
    /// Likewise, and its middle must stay a vertex.
    TooLong,
    /// Nothing is in the way, and this node lies at the station.
    Ready(NodeId),
    Cleared,
}

impl Layer<'_> {
    pub(super) fn tolerance(&mut self, node: NodeId, station: &Station) -> Tolerance {
        let point = self.store.point(node);
        let mut frame = self.store.frame_near(node, point);
        if frame.is_stretched() {
            // The node's own triangle may lie behind it.
            let share = frame.size / frame.metric.length(station.point - point).max(frame.size);
            frame = self.store.frame_near(node, between(point, station.point, 0.5 * share));
        }
        Tolerance::new(frame, station, &self.store.track(self.track).rules)
    }

    pub(super) fn approach(&mut self, head: Head, from: &Station, to: &Station) -> Way {
        let (tolerance, origin) = (self.tolerance(head.node, to), self.store.point(head.node));
        if to.s - from.s <= tolerance.snap && tolerance.distance(origin, to.point) <= tolerance.snap
        {
            return Way::Cleared;
        }
        if (to.ends_edge || self.store.track(self.track).rules.keeps_points)
            && let Some(node) = self.end_of_feature(head.node, to, &tolerance)
        {
            self.laid.pivots.push(node);
            return Way::Ready(node);
        }
        let (frame, track) = (tolerance.frame, self.store.track(self.track));
        let rules = track.rules;
        let allowed =
            (rules.chord_tolerance * frame.size).max(tolerance.fine().min(frame.size * 1e-6));
        let (span, ends) = ([from.s, to.s], [from.point, to.point]);
        let mut sag = track.sag(span, ends, frame, allowed);
        let can_halve = !rules.keeps_points && from.is_apart_from(to);
        if sag > allowed {
            if can_halve {
                return Way::TooCoarse;
            }
            self.laid.strays.push(between(origin, to.point, 0.5));
        }
        // The edge will start at the head, which snapping or merging has put off the chord.
        let is_off = !head.is_held && (head.s < from.s || origin != from.point);
        if is_off
            && can_halve
            && tolerance
                .distance(from.point, to.point)
                .max((to.s - from.s) / frame.metric.longest_unit())
                > allowed.max(tolerance.merging)
            && track.sag([head.s.min(from.s), to.s], [origin, to.point], frame, allowed) > allowed
        {
            return Way::TooCoarse;
        }
        if rules.keeps_points {
            sag = 0.0;
        }

        let chord = Chord::new(origin, to.point, &frame.metric);
        let widening =
            (chord.length / frame.size).clamp(LONG_CHORD[0], LONG_CHORD[1]) / LONG_CHORD[0];
        let clearing =
            rules.clearing * frame.size * if to.role == Role::Temporary { 1.0 } else { widening };
        // A nearer node would make a cell lower than is sought, as it does among equilateral cells.
        let clearing = clearing.max(rules.altitude_ratio * to.scale.altitude);
        // Without its node at a bend, a thin row would cut through its neighbours.
        let keeps_all = frame.is_thin() && !self.store.background().is_remeshed();
        let clearing = if keeps_all { 0.0 } else { clearing };
        let margin = clearing.max(sag + tolerance.snap + rules.chord_tolerance * frame.size);
        let star = self.store.star(head.node);
        let behind = if head.is_first { margin } else { 0.0 };
        self.survey.run(self.store, &star, &chord, margin, behind);

        if self.survey.cell_count > MAX_CROSSED + 4 * self.survey.nodes.len()
            && can_halve
            && chord.length > tolerance.merging
            && self.crosses_many_edges(head.node, &star, to.point)
        {
            return Way::TooLong;
        }
        let is_crowded =
            self.meet_seams(&chord, sag, &tolerance) | self.meets_node(&chord, sag, &tolerance);
        if is_crowded && can_halve {
            let track = self.store.track(self.track);
            if track.sag(span, ends, frame, tolerance.fine()) > tolerance.fine() {
                return Way::TooCoarse;
            }
        }
        let leaves = self.store.is_boundary(star[0])
            && self.store.first_step(head.node, &star, to.point) == Step::Outside;
        if leaves {
            Way::Cleared
        } else {
            self.clear(head.node, &chord, clearing, &tolerance, to, is_crowded)
        }
    }

    fn crosses_many_edges(&mut self, start: NodeId, star: &[Side], target: Point) -> bool {
        let mut step = self.store.first_step(start, star, target);
        for _ in 0..MAX_CROSSED {
            let Step::Side(side) = step else { return false };
            step = self.store.next_step(side, self.store.point(start), target);
        }
        true
    }

    /// The far end of the feature from `start` that the curve lies on up to a station. That edge is
    /// as near to the curve as any need be, so the two are not told apart.
    fn end_of_feature(
        &mut self,
        start: NodeId,
        to: &Station,
        tolerance: &Tolerance,
    ) -> Option<NodeId> {
        let (star, store) = (self.store.star(start), &*self.store);
        let gap = |node: NodeId| tolerance.distance(store.point(node), to.point);
        let ends =
            store.spokes(&star).filter(|spoke| store.is_feature(spoke.0)).map(|spoke| spoke.1);
        ends.filter(|&end| gap(end) <= MAX_GAP * tolerance.snap)
            .min_by(|&a, &b| gap(a).total_cmp(&gap(b)))
    }

    /// Says whether the curve may touch a surveyed seam. Those that are too coarse to tell are
    /// lifted, to be laid again in halves.
    fn meet_seams(&mut self, chord: &Chord, sag: f64, tolerance: &Tolerance) -> bool {
        let mut is_crowded = false;
        for k in 0..self.survey.seams.len() {
            let id = self.survey.seams[k];
            let seam = &self.store.seams[id];
            let segment = seam.nodes.map(|node| self.store.point(node));
            let Some((gap, sags)) = gap_to(chord, segment.map(|p| chord.local(p)), tolerance.snap)
            else {
                continue;
            };
            if !seam.is_alive {
                continue;
            }
            let its_sag = self.sag_of(id, tolerance);
            if gap <= sags * (sag + its_sag) + tolerance.snap {
                is_crowded = true;
                self.lift_if_coarse(id, its_sag, tolerance);
            }
        }
        is_crowded
    }

    /// How far a seam strays from the curve that gives it its shape.
    pub(super) fn sag_of(&self, seam: SeamId, tolerance: &Tolerance) -> f64 {
        let seam = &self.store.seams[seam];
        let Some(ride) = seam.rides.first().filter(|_| !seam.is_feature()) else { return 0.0 };
        let (track, span) = (self.store.track(ride.track), ride.span());
        if track.rules.keeps_points {
            return 0.0;
        }
        track.sag(span, span.map(|s| track.path.point(s)), tolerance.frame, tolerance.fine())
    }

    pub(super) fn lift_if_coarse(&mut self, seam: SeamId, sag: f64, tolerance: &Tolerance) {
        let [a, b] = self.store.seams[seam].nodes.map(|node| self.store.point(node));
        // The middle of a short seam would merge with an end, and bring the same seam back.
        let is_long = tolerance.distance(a, b) > 2.5 * tolerance.snap;
        if sag <= tolerance.fine() || !is_long {
            return;
        }
        if self.lifts_left == 0 {
            self.laid.inexact.push(between(a, b, 0.5));
        } else {
            self.lifts_left -= 1;
            self.lift(seam);
        }
    }

    /// Whether the curve may touch a surveyed node that must stay, between the chord's ends.
    fn meets_node(&mut self, chord: &Chord, sag: f64, tolerance: &Tolerance) -> bool {
        (0..self.survey.nodes.len()).any(|k| {
            let (node, place) = self.survey.nodes[k];
            place.y.abs() <= sag + tolerance.snap
                && (tolerance.snap..chord.length - tolerance.snap).contains(&place.x)
                && !self.is_loose(node)
        })
    }

    fn lift(&mut self, id: SeamId) {
        let seam = self.store.seams[id].clone();
        let strands = seam.rides.iter().map(|ride| {
            let [from, to] = if ride.is_forward() { [0, 1] } else { [1, 0] }
                .map(|end| Station::at_node(self.store, ride.track, seam.nodes[end], ride.at[end]));
            let middle =
                Station { role: Role::Firm, ..from.halfway_to(&to, self.store, ride.track) };
            from.is_apart_from(&to)
                .then(|| Strand { track: ride.track, stations: vec![from, middle, to] })
        });
        if let Some(strands) = strands.collect::<Option<Vec<Strand>>>() {
            self.store.lift_rides(id, |_| true);
            strands.into_iter().for_each(|strand| self.enqueue(strand));
        }
    }

    /// Removes the free nodes near the chord, as the paper does. The one nearest to the station is
    /// moved there instead, which saves a removal and an insertion.
    fn clear(
        &mut self,
        start: NodeId,
        chord: &Chord,
        clearing: f64,
        tolerance: &Tolerance,
        to: &Station,
        is_crowded: bool,
    ) -> Way {
        let (mut near, mut way) = (std::mem::take(&mut self.survey.nodes), Way::Cleared);
        let gap = |place: Point| (place - chord.end()).norm_squared();
        near.retain(|&(node, place)| chord.distance(place) < clearing && self.is_loose(node));
        if tolerance.frame.is_thin() {
            // Those that committed curves have left are at no bend, and would pile up.
            near.retain(|&(node, _)| {
                let record = &self.store.nodes[node];
                !record.is_changed && self.store.background().is_left_by_curve(record.home)
            });
        }
        near.sort_unstable_by(|one, other| gap(other.1).total_cmp(&gap(one.1)));
        if let Some(&(node, place)) = near.last() {
            if gap(place) <= tolerance.snap * tolerance.snap {
                // It stays if it can be moved there. If the curve lies along its edge, all do.
                let star = self.store.star(node);
                if self.store.can_move(&star, to.point) {
                    let is_along = self.store.spoke_to(&star, start).is_some();
                    near.truncate(if is_along { 0 } else { near.len() - 1 });
                }
            } else if !is_crowded
                && self.survey.seams.is_empty()
                && place.x > 0.5 * chord.length
                && self.reuse(node, to)
            {
                near.pop();
                way = Way::Ready(node);
            }
        }
        for &(node, _) in &near {
            if !self.store.remove_node(node, &Mobility::Free) {
                way = Way::Cleared;
            }
        }
        self.survey.nodes = near;
        way
    }

    fn reuse(&mut self, node: NodeId, to: &Station) -> bool {
        let star = self.store.star(node);
        let suits = matches!(to.role, Role::Ordinary | Role::Hard)
            && to.scale.size >= LIKE_SIZE * self.store.nodes[node].scale.size
            && self.store.can_move(&star, to.point);
        if suits {
            self.store.move_node(node, &star, to.point);
        }
        suits
    }
}

/// The gap between the chord and a seam in its coordinates, and how many sags may close it. Where
/// they share an end, it is the gap at the other end, and there is none if they part.
fn gap_to(chord: &Chord, [a, b]: [Point; 2], snap: f64) -> Option<(f64, f64)> {
    for (own, far) in [(Point::zeros(), chord.end()), (chord.end(), Point::zeros())] {
        for (near, other) in [(a, b), (b, a)] {
            if (near - own).norm_squared() <= snap * snap {
                let gap = || chord.distance(other).min(distance_to_segment(a, b, far));
                return ((other - near).dot(&(far - own)) > 0.0).then(|| (gap(), WEDGE_SAGS));
            }
        }
    }
    Some((chord.distance_to_segment(a, b), 1.0))
}
