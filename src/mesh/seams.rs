//! What seams allow: which nodes may move, along what, and whether a seam still follows its curves.

use super::{Frame, NodeId, Ride, Seam, SeamId, Side, Star, Store, TrackId};
use crate::geometry::{Point, between, fraction_along};
use smallvec::SmallVec;

/// How a node may move, or be removed, without changing a feature or a curve.
#[derive(Clone, Debug)]
pub(crate) enum Mobility {
    Free,
    Rail(Rail),
    Fixed,
}

/// What gives a seam its shape: the feature if it has one, and otherwise its first curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Guide {
    /// Its parameter is 0 and 1 at these points.
    Line([Point; 2]),
    /// Its parameter is the arc length.
    Track(TrackId),
}

/// The two seams at a node through which everything runs straight on.
#[derive(Clone, Debug)]
pub(crate) struct Rail {
    pub node: NodeId,
    pub seams: [SeamId; 2],
    pub guide: Guide,
    /// The guide's parameter at the node, and at the far end of each seam.
    pub at: f64,
    pub ends: [f64; 2],
    /// For each ride of the first seam, the ride of the second that continues it.
    partners: SmallVec<[u8; 8]>,
}

/// A place on a seam, with its arc length on each of the seam's rides.
pub(crate) struct SeamPoint {
    pub point: Point,
    pub arc_lengths: SmallVec<[f64; 2]>,
}

impl Store {
    /// The seams at a node.
    #[inline]
    pub fn seams_at(&self, star: &Star) -> SmallVec<[SeamId; 4]> {
        let mut seams = SmallVec::new();
        let last = star.last().map(|side| side.previous()).filter(|&side| self.is_boundary(side));
        for &side in star {
            if let Some(seam) = self.seam(side) {
                seams.push(seam);
            }
        }
        if let Some(seam) = last.and_then(|side| self.seam(side)) {
            seams.push(seam);
        }
        seams
    }

    /// Whether a curve runs along an edge at the star's node.
    pub fn has_rides_at(&self, star: &Star) -> bool {
        let mut seams = self.spokes(star).filter_map(|(side, _)| self.seam(side));
        seams.any(|seam| !self.seams[seam].rides.is_empty())
    }

    pub fn mobility(&self, node: NodeId, star: &Star) -> Mobility {
        if self.nodes[node].is_fixed || self.nodes[node].is_corner {
            return Mobility::Fixed;
        }
        // As `seams_at`, with no branch that the processor could guess wrong.
        let (mut seams, mut count) = ([SeamId::NONE; 4], 0);
        let mut note = |side: Side| {
            seams[count % 4] = self.rim(side).1;
            count += usize::from(seams[count % 4] != SeamId::NONE);
        };
        star.iter().copied().for_each(&mut note);
        star.last()
            .map(|side| side.previous())
            .into_iter()
            .filter(|&side| self.is_boundary(side))
            .for_each(note);
        match count {
            0 => Mobility::Free,
            2 => self.rail(node, [seams[0], seams[1]]).map_or(Mobility::Fixed, Mobility::Rail),
            _ => Mobility::Fixed,
        }
    }

    fn rail(&self, node: NodeId, seams: [SeamId; 2]) -> Option<Rail> {
        let (one, other) = (&self.seams[seams[0]], &self.seams[seams[1]]);
        let count = one.rides.len();
        if one.is_feature() != other.is_feature() || count != other.rides.len() || count > 255 {
            return None;
        }
        let (near, far) = (one.end_of(node), other.end_of(node));
        let mut partners: SmallVec<[u8; 8]> = SmallVec::new();
        for ride in &one.rides {
            let continues = |&k: &u8| {
                let next = &other.rides[usize::from(k)];
                let (track, s) = (self.track(ride.track), ride.at[near]);
                next.track == ride.track
                    && (s > ride.at[1 - near]) == (next.at[1 - far] > next.at[far])
                    && track.is_same_place(next.at[far], s)
                    && !partners.contains(&k)
            };
            partners.push((0..count as u8).find(continues)?);
        }
        let guide = self.guide(one);
        let (at, ends) = match guide {
            Guide::Line([a, b]) => {
                let along = |node: NodeId| fraction_along(a, b, self.point(node));
                (along(node), [along(one.nodes[1 - near]), along(other.nodes[1 - far])])
            }
            Guide::Track(_) => {
                let (ride, next) = (one.rides[0].at, other.rides[usize::from(partners[0])].at);
                (ride[near], [ride[1 - near], next[1 - far] + (ride[near] - next[far])])
            }
        };
        Some(Rail { node, seams, guide, at, ends, partners })
    }

    #[inline]
    pub fn guide(&self, seam: &Seam) -> Guide {
        if seam.is_feature() {
            Guide::Line(self.background.segment(seam.feature))
        } else {
            Guide::Track(seam.rides[0].track)
        }
    }

    #[inline]
    pub fn point_on(&self, guide: Guide, at: f64) -> Point {
        match guide {
            Guide::Line([a, b]) => between(a, b, at),
            Guide::Track(track) => self.track(track).path.point(at),
        }
    }

    /// The point at a guide's parameter, and its derivative.
    #[inline]
    pub fn point_and_velocity_on(&self, guide: Guide, at: f64) -> (Point, Point) {
        match guide {
            Guide::Line([a, b]) => (between(a, b, at), b - a),
            Guide::Track(track) => self.track(track).path.point_and_tangent(at),
        }
    }

    /// The seam that would replace the rail's two.
    pub fn joined(&self, rail: &Rail) -> Seam {
        let (mut seam, other) = (self.seams[rail.seams[0]].clone(), &self.seams[rail.seams[1]]);
        let (near, far) = (seam.end_of(rail.node), other.end_of(rail.node));
        seam.nodes[near] = other.nodes[1 - far];
        for (ride, &partner) in seam.rides.iter_mut().zip(&rail.partners) {
            let next = other.rides[usize::from(partner)].at;
            ride.at[near] = next[1 - far] + (ride.at[near] - next[far]);
        }
        seam
    }

    /// Slides a node to `point`, which is the guide's at `at`, unless a curve would then stray
    /// from its seams. The caller has checked that the cells stay sound.
    pub fn slide(&mut self, rail: &Rail, star: &[Side], at: f64, point: Point) -> bool {
        let mut seams = [self.seams[rail.seams[0]].clone(), self.seams[rail.seams[1]].clone()];
        let ends = [seams[0].end_of(rail.node), seams[1].end_of(rail.node)];
        let frame = self.frame_near(rail.node, point);
        for (k, &partner) in rail.partners.iter().enumerate() {
            let (ride, next) = (seams[0].rides[k], &mut seams[1].rides[usize::from(partner)]);
            let lap = next.at[ends[1]] - ride.at[ends[0]];
            let range = Ride { at: [ride.at[1 - ends[0]], next.at[1 - ends[1]] - lap], ..ride };
            let leads = k == 0 && matches!(rail.guide, Guide::Track(_));
            let Some(s) = (if leads { Some(at) } else { self.snapped(range, point, frame) }) else {
                return false;
            };
            next.at[ends[1]] = s + lap;
            seams[0].rides[k].at[ends[0]] = s;
        }
        let fits = |(seam, end): (&Seam, usize)| {
            let mut segment = seam.nodes.map(|node| self.point(node));
            segment[end] = point;
            self.follows(seam, segment, frame)
        };
        if !(fits((&seams[0], ends[0])) && fits((&seams[1], ends[1]))) {
            return false;
        }
        if !rail.partners.is_empty() {
            [self.seams[rail.seams[0]], self.seams[rail.seams[1]]] = seams;
        }
        self.move_node(rail.node, star, point);
        true
    }

    /// The arc length strictly within a ride that is nearest to `point`, if it is near enough to
    /// share that point.
    fn snapped(&self, ride: Ride, point: Point, frame: Frame) -> Option<f64> {
        let (track, [low, high]) = (self.track(ride.track), ride.span());
        let s = track.path.closest_between(point, low, high);
        let gap = frame.metric.length(track.path.point(s) - point);
        (low < s && s < high && gap <= track.rules.snap_tolerance * frame.size).then_some(s)
    }

    /// The point of the seam's guide at a fraction of the way along a side, if every curve on the
    /// seam passes through it.
    pub fn point_on_side(&mut self, side: Side, fraction: f64) -> Option<SeamPoint> {
        let [a, b] = self.segment(side);
        let Some(seam) = self.seam(side) else {
            return Some(SeamPoint {
                point: between(a, b, fraction),
                arc_lengths: SmallVec::new(),
            });
        };
        let frame = self.frame_near(self.start(side), between(a, b, fraction));
        let seam = &self.seams[seam];
        let t = if seam.nodes[0] == self.start(side) { fraction } else { 1.0 - fraction };
        let mut arc_lengths = SmallVec::new();
        let point = match self.guide(seam) {
            Guide::Line([p, q]) => between(p, q, fraction_along(p, q, between(a, b, fraction))),
            guide => {
                let [from, to] = seam.rides[0].at;
                arc_lengths.push(from + t * (to - from));
                self.point_on(guide, arc_lengths[0])
            }
        };
        for &ride in &seam.rides[arc_lengths.len()..] {
            arc_lengths.push(self.snapped(ride, point, frame)?);
        }
        Some(SeamPoint { point, arc_lengths })
    }

    /// As `point_on_side`, but the point lies on the straight side, whatever its curves do.
    pub fn point_on_chord(&self, side: Side, fraction: f64) -> Option<SeamPoint> {
        let [a, b] = self.segment(side);
        let mut place = SeamPoint { point: between(a, b, fraction), arc_lengths: SmallVec::new() };
        if let Some(seam) = self.seam(side).map(|seam| &self.seams[seam]) {
            if let Guide::Line([p, q]) = self.guide(seam) {
                place.point = between(p, q, fraction_along(p, q, place.point));
            }
            let share = if seam.nodes[0] == self.start(side) { fraction } else { 1.0 - fraction };
            for ride in &seam.rides {
                let (s, [low, high]) =
                    (ride.at[0] + share * (ride.at[1] - ride.at[0]), ride.span());
                if s <= low || high <= s {
                    return None;
                }
                place.arc_lengths.push(s);
            }
        }
        Some(place)
    }

    /// As `point_on_chord`, if every curve on the side passes within its snap tolerance of that.
    pub fn snapped_point_on_chord(&mut self, side: Side, fraction: f64) -> Option<SeamPoint> {
        let point = self.point_on_chord(side, fraction)?.point;
        let frame = self.frame_near(self.start(side), point);
        let rides = self.seams[self.seam(side)?].rides.iter();
        let arc_lengths =
            rides.map(|&ride| self.snapped(ride, point, frame)).collect::<Option<_>>()?;
        Some(SeamPoint { point, arc_lengths })
    }

    /// Splits a side at `point_on_side`, if its cells stay sound.
    pub fn split_on_guide(&mut self, side: Side, fraction: f64) -> Option<NodeId> {
        let place = self.point_on_side(side, fraction)?;
        self.can_split_side(side, place.point).then(|| {
            let node = self.new_node_near(self.start(side), place.point);
            self.split_side(side, node, &place.arc_lengths);
            node
        })
    }

    /// Whether the side joins two of the caller's own points, which must stay neighbours.
    pub fn has_given_edge(&self, side: Side) -> bool {
        let rides = self.seam(side).map_or(&[][..], |seam| &self.seams[seam].rides);
        rides.iter().any(|ride| self.track(ride.track).rules.keeps_points)
    }

    /// Whether the seam, where it now lies, keeps the rules of its curves.
    pub fn fits(&mut self, seam: &Seam) -> bool {
        let segment = seam.nodes.map(|node| self.point(node));
        let frame = self.frame_near(seam.nodes[0], between(segment[0], segment[1], 0.5));
        self.follows(seam, segment, frame)
    }

    fn follows(&self, seam: &Seam, segment: [Point; 2], frame: Frame) -> bool {
        let size = seam.nodes.iter().fold(frame.size, |least, &node| {
            if frame.is_stretched() { least } else { least.min(self.nodes[node].scale.size) }
        });
        seam.rides.iter().all(|ride| {
            let (track, [low, high]) = (self.track(ride.track), ride.span());
            let allowed = track.rules.chord_tolerance * size;
            track.rules.keeps_points
                || (segment[1] - segment[0]).norm() <= track.rules.max_spacing
                    && track.sag([low, high], segment, frame, allowed) <= allowed
        })
    }

    /// Lays a stretch of a curve on an edge. `at` has its arc lengths at `from` and at the other end.
    pub fn add_ride(&mut self, side: Side, from: NodeId, track: TrackId, at: [f64; 2]) -> SeamId {
        let nodes = [self.start(side), self.end(side)];
        nodes.into_iter().for_each(|node| self.open(node));
        let seam = self.seam(side).unwrap_or_else(|| {
            let feature = super::HalfEdge::NONE;
            self.seams.add(Seam { nodes, feature, rides: SmallVec::new(), is_alive: true })
        });
        // The cells are written in any case, so that they are shown with the new tag.
        self.set_seam(side, seam);
        let record = &mut self.seams[seam];
        let at = if record.nodes[0] == from { at } else { [at[1], at[0]] };
        record.rides.push(Ride { track, at });
        seam
    }

    /// Takes the rides that `is_lifted` picks off a seam, which ends if nothing else is on it.
    pub fn lift_rides(&mut self, seam: SeamId, is_lifted: impl Fn(&Ride) -> bool) {
        let record = &mut self.seams[seam];
        record.rides.retain(|ride| !is_lifted(ride));
        record.is_alive = record.is_feature() || !record.rides.is_empty();
        let ([a, b], is_alive) = (record.nodes, record.is_alive);
        let side = self.side_between(a, b).expect("a seam is an edge");
        self.set_seam(side, if is_alive { seam } else { SeamId::NONE });
    }

    pub(super) fn set_seam(&mut self, side: Side, seam: SeamId) {
        for side in [Some(side), self.twin(side)].into_iter().flatten() {
            self.cells[side.cell()].seams[side.corner()] = seam;
        }
    }
}
